//! Turns each bundled module into SML that a compiler accepts only if it has the same module.
//!
//! Bundled signatures are declared under a prefix, so that they can be set against the compiler's.
//! The structures they mention are the compiler's own.

use super::members::{self, Members};
use super::messages::mismatches;
use super::modules::{Module, named};
use super::{Finding, Kind};
use crate::oracle::compiler::{Compiler, Outcome};
use anyhow::{Result, ensure};
use smelt_project::library::{Group, ModuleKind, find};
use std::collections::BTreeSet;

#[derive(Default)]
pub(super) struct Answers {
    pub(super) findings: BTreeSet<Finding>,
    /// How many modules both sides have.
    pub(super) modules: usize,
    /// How many members both sides have in those that are structures.
    pub(super) members: usize,
}

pub(super) fn ask(compiler: Compiler, modules: &[Module]) -> Result<Answers> {
    let (prelude, listing, groups): (_, _, &[_]) = match compiler {
        Compiler::PolyMl => (
            include_str!("polyml-prelude.sml"),
            "Oracle.modules ()",
            &[Group::Basis, Group::Proposals, Group::PolyMl],
        ),
        Compiler::Smlnj => (
            include_str!("smlnj-prelude.sml"),
            "CM.State.showBindings ()",
            &[
                Group::Basis,
                Group::Proposals,
                Group::SmlnjLib,
                Group::MlYacc,
                Group::Smlnj,
                Group::Unsafe,
            ],
        ),
    };
    let compared: Vec<_> = modules
        .iter()
        .filter(|module| groups.contains(&module.group) && module.name != "BasisTypes")
        .collect();

    let mut setup = vec![prelude.to_owned(), listing.to_owned(), top_level(modules)];
    let mut declared = BTreeSet::new();
    for module in compared.iter().filter(|module| module.kind == ModuleKind::Signature) {
        declare_signature(module, modules, &mut declared, &mut setup);
    }
    let questions: Vec<_> = compared.iter().map(|module| questions(compiler, module)).collect();
    let pieces: Vec<_> =
        setup.iter().chain(questions.iter().flatten()).map(String::as_str).collect();
    let outcomes = compiler.load(&pieces)?;
    for outcome in &outcomes[..3] {
        ensure!(outcome.accepted, "{} failed to set up:\n{}", compiler.name(), outcome.output);
    }

    let mut answers = Answers::default();
    answers.look_up_modules(&outcomes[1].output);
    for (module, outcomes) in compared.iter().zip(outcomes[setup.len()..].chunks(3)) {
        answers.read(compiler, module, outcomes, modules);
    }
    Ok(answers)
}

/// Gathers the compiler's unqualified names into the structure that smelt describes them by.
fn top_level(modules: &[Module]) -> String {
    let signature =
        named(modules, ModuleKind::Structure, "TopLevel").map_or("", |module| &module.signature);
    let body: Vec<_> = members::of(signature, modules)
        .iter()
        .map(|(keyword, name)| match *keyword {
            "val" => format!("val op {name} = op {name}"),
            "exception" => format!("exception {name} = {name}"),
            _ if signature.contains(&format!(" type {name}")) => format!("type {name} = {name}"),
            _ => format!("datatype {name} = datatype {name}"),
        })
        .collect();
    format!("structure TopLevel = struct\n{}\nend", body.join("\n"))
}

/// Declares a signature after those it mentions. One that the compiler rejects stays unbound, which
/// fails every question that needs it.
fn declare_signature<'a>(
    module: &'a Module,
    modules: &'a [Module],
    declared: &mut BTreeSet<&'a str>,
    pieces: &mut Vec<String>,
) {
    if declared.insert(module.name) {
        for word in members::words(&module.signature) {
            if let Some(needed) = named(modules, ModuleKind::Signature, word) {
                declare_signature(needed, modules, declared, pieces);
            }
        }
        pieces.push(format!("signature Our{} = {}", module.name, translate(&module.signature)));
    }
}

/// Rewrites bundled text to mention the prefixed signatures and the compiler's own types.
fn translate(text: &str) -> String {
    let text = text
        .replace("BasisTypes.Word64.", "LargeWord.")
        .replace("BasisTypes.", "")
        .replace("NativeInt.", "Int64.")
        .replace("NativeWord.", "LargeWord.");
    let mut previous = ":";
    let words: Vec<_> = text
        .split_whitespace()
        .map(|word| {
            let is_signature =
                matches!(previous, ":" | "include") && find(ModuleKind::Signature, word).is_some();
            previous = word;
            if is_signature { format!("Our{word}") } else { word.to_owned() }
        })
        .collect();
    words.join(" ")
}

/// Whether the compiler has the module, whether it offers all that ours does, and what else it has.
fn questions(compiler: Compiler, module: &Module) -> [String; 3] {
    let name = module.name;
    let signature = translate(&module.signature);
    match module.kind {
        ModuleKind::Structure => [
            format!("local structure Probe = {name} in end"),
            format!("local structure Probe : {signature} = {name} in end"),
            match compiler {
                Compiler::PolyMl => format!("Oracle.members \"{name}\""),
                Compiler::Smlnj => format!("structure Probe = struct open {name} end"),
            },
        ],
        ModuleKind::Signature => [
            format!("signature Probe = {name}"),
            format!("functor Probe (It : {name}) : Our{name} = It"),
            format!("functor Probe (It : Our{name}) : {name} = It"),
        ],
        ModuleKind::Functor => {
            let parameter = translate(&module.parameter);
            let application = match parameter.split_once(" : ") {
                Some((argument, _)) if !argument.contains(' ') => {
                    format!("functor Probe ({parameter}) : {signature} = {name} ({argument})")
                }
                _ => format!(
                    "functor Probe (It : sig {parameter} end) = \
                     let open It in {name} (It) : {signature} end"
                ),
            };
            let exists = match compiler {
                Compiler::PolyMl => format!("valOf (#lookupFunct Oracle.global \"{name}\")"),
                Compiler::Smlnj => format!("functor Probe = {name}"),
            };
            [exists, application, String::new()]
        }
    }
}

impl Answers {
    fn note(&mut self, module: &str, member: &str, kind: Kind, detail: &str) {
        let (module, member, detail) = (module.into(), member.into(), detail.into());
        self.findings.insert(Finding { module, member, kind, detail });
    }

    fn look_up_modules(&mut self, listing: &str) {
        for line in listing.lines() {
            let (kind, name) = match members::words(line)[..] {
                ["structure", name, ..] => (ModuleKind::Structure, name),
                ["signature", name, ..] => (ModuleKind::Signature, name),
                ["functor", name, ..] => (ModuleKind::Functor, name),
                _ => continue,
            };
            if name != "Oracle" && find(kind, name).is_none() {
                self.note(name, "", Kind::OnlyCompiler, "");
            }
        }
    }

    fn read(&mut self, compiler: Compiler, module: &Module, outcomes: &[Outcome], all: &[Module]) {
        let [exists, offers, extra] = outcomes else { return };
        if !exists.accepted {
            return self.note(module.name, "", Kind::OnlySmelt, "");
        }
        self.modules += 1;
        // A structure's absent members are found by listing, which gives their whole paths.
        let listed = module.kind == ModuleKind::Structure;
        for (outcome, absence) in [(offers, Kind::OnlySmelt), (extra, Kind::OnlyCompiler)] {
            if outcome.accepted {
                continue;
            }
            for mismatch in mismatches(compiler, &outcome.output) {
                if !mismatch.absent {
                    self.note(module.name, &mismatch.member, Kind::Type, &mismatch.message);
                } else if !listed {
                    self.note(module.name, &mismatch.member, absence, "");
                }
            }
        }
        if listed {
            let printed = extra.output.split_once("structure Probe :");
            let theirs = members::of(printed.map_or(&extra.output, |(_, text)| text), &[]);
            let ours = members::of(&module.signature, all);
            self.members += ours.intersection(&theirs).count();
            self.note_surplus(module.name, &ours, &theirs, Kind::OnlySmelt);
            self.note_surplus(module.name, &theirs, &ours, Kind::OnlyCompiler);
        }
    }

    /// Notes what `these` has and `those` lacks, a substructure standing for all that is in it.
    fn note_surplus(&mut self, module: &str, these: &Members, those: &Members, kind: Kind) {
        for (_, path) in these.difference(those) {
            let parent = path.rsplit_once('.').map(|(parent, _)| ("structure", parent.to_owned()));
            if parent.is_none_or(|parent| those.contains(&parent)) {
                self.note(module, path, kind, "");
            }
        }
    }
}
