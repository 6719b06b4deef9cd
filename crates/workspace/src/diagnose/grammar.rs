//! The findings of a lexer or grammar: its own mistakes and conflicts, and those of its
//! translations, brought back to where the user wrote them.

use super::Finding;
use crate::{Cancelled, Diagnostic, Location, Sources, Supervisor, Text, Workspace};
use rustc_hash::{FxHashMap, FxHashSet};
use smelt_diagnostics::{Code, Confidence, Fix, Related};
use smelt_grammar::{Mistake, Output, Place, Specification, Tool};
use smelt_syntax::TextRange;
use smelt_types::FileId;
use std::cell::Cell;

/// The conflicts of an edited grammar come with its errors if they take no more steps than this,
/// which is about a millisecond. Otherwise they follow.
const PROMPT_STEPS: usize = 5000;

#[derive(Default)]
pub(crate) struct Grammars {
    /// Whether an editor is being served, which will come back for more.
    pub(crate) may_defer: bool,
    /// The open grammars whose conflicts were left for later.
    deferred: FxHashSet<FileId>,
    /// The generated files that have been compared with their inputs.
    outputs: FxHashMap<FileId, (Text, Output)>,
}

impl Workspace {
    /// `None` unless `file` is a generator's input, or an output that its input supersedes.
    pub(crate) fn grammar_findings(
        &mut self,
        file: FileId,
        supervisor: &dyn Supervisor,
    ) -> Result<Option<Vec<Finding>>, Cancelled> {
        let Some(specification) = self.sources.specification(file).cloned() else {
            return Ok(self.why_unchecked(file).map(|reason| {
                vec![Finding::new(Diagnostic::new(TextRange::default(), Code::NotChecked, reason))]
            }));
        };
        self.update(file, Some(file), supervisor)?;
        let mut mistakes = specification.mistakes();
        let has_bad_syntax = mistakes.iter().any(|mistake| mistake.code == Code::Syntax);
        let mut found = Vec::new();
        for output in Vec::from_iter(self.sources.outputs(file)) {
            let own = self.findings(output, supervisor)?;
            found.extend(brought_back(&self.sources, output, own, has_bad_syntax));
        }
        mistakes.extend(self.conflicts(file, &specification, supervisor)?);
        found.extend(mistakes.into_iter().map(|mistake| Finding::new(diagnostic(file, mistake))));
        found.extend(self.stale_output(file, &specification).map(Finding::new));

        // Some text is copied more than once, and a file has one note on what is not checked.
        let (mut seen, mut has_note) = (FxHashSet::default(), false);
        found.retain(|Finding { code, draft, is_quiet, .. }| {
            let is_second_note = *code == Code::NotChecked && has_note;
            has_note |= *code == Code::NotChecked && !is_quiet;
            !is_second_note
                && seen.insert((
                    draft.range,
                    *code,
                    draft.message.lines().next().map(str::to_owned),
                ))
        });
        found.sort_by_key(|finding| finding.draft.range.start());
        Ok(Some(found))
    }

    fn why_unchecked(&self, file: FileId) -> Option<String> {
        if let Some(input) = self.sources.superseding(file) {
            let name = self.path(input).file_name()?.display();
            return Some(format!(
                "this file is generated from `{name}`, which is checked in its place"
            ));
        }
        let tool = Tool::of(self.path(file)).filter(|_| self.sources.error(file).is_none())?;
        let text = self.sources.text(file).contents();
        Some(if tool.is_begun(&text) || !tool.accepts(&(text + "\n%%")) {
            format!(
                "this is written for another generator than {}, so smelt does not check it",
                tool.name()
            )
        } else {
            format!("this is checked as the input of {} once it has a `%%`", tool.name())
        })
    }

    fn conflicts(
        &mut self,
        file: FileId,
        specification: &Specification,
        supervisor: &dyn Supervisor,
    ) -> Result<Vec<Mistake>, Cancelled> {
        if !(self.grammars.may_defer && self.open.contains(&file)) {
            return specification.conflicts(&|| supervisor.is_cancelled()).ok_or(Cancelled);
        }
        let steps = Cell::new(0);
        let conflicts = specification.conflicts(&|| steps.replace(steps.get() + 1) > PROMPT_STEPS);
        if conflicts.is_none() {
            self.grammars.deferred.insert(file);
        }
        Ok(conflicts.unwrap_or_default())
    }

    /// Works out the conflicts that were left for later, and has their files reported again.
    pub(crate) fn find_deferred_conflicts(
        &mut self,
        supervisor: &dyn Supervisor,
    ) -> Result<(), Cancelled> {
        while let Some(&file) = self.grammars.deferred.iter().next() {
            if let Some(specification) = self.sources.specification(file) {
                specification.conflicts(&|| supervisor.is_cancelled()).ok_or(Cancelled)?;
            }
            self.grammars.deferred.remove(&file);
            self.reports.schedule([file].into_iter());
        }
        Ok(())
    }

    /// CM runs the tool itself, so only a project that names the output can build a stale one.
    fn stale_output(&mut self, file: FileId, specification: &Specification) -> Option<Diagnostic> {
        let (root, output) = (self.plan_for(file), self.sources.outputs(file).next()?);
        let path = self.path(output).as_os_str();
        self.projects[&root].plan.links.iter().find(|(_, target)| target.as_os_str() == path)?;
        let on_disk = self.sources.on_disk(output);
        if self.read_error(on_disk).is_some() {
            return None;
        }
        let text = self.sources.text(on_disk);
        if self.grammars.outputs.get(&on_disk).is_none_or(|(known, _)| known != text) {
            self.grammars.outputs.insert(on_disk, (text.clone(), Output::new(&text.contents())));
        }
        let difference = self.grammars.outputs[&on_disk].1.difference(specification)?;
        let [input, output] =
            [file, output].map(|own| self.path(own).file_name().unwrap_or_default().display());
        let command = specification.tool().name().to_lowercase();
        let message = format!(
            "`{output}` {difference} than this file; run `{command} {input}` before you build"
        );
        Some(Diagnostic::new(specification.heading(), Code::StaleOutput, message))
    }

    /// Moves the related places that lie in translations, and drops those that the user did not write.
    pub(crate) fn relate_to_written(&self, diagnostic: &mut Diagnostic) {
        diagnostic.related.retain_mut(|note| {
            let written =
                self.sources.written_location(Location { file: note.file, range: note.range });
            written.map(|place| (note.file, note.range) = (place.file, place.range)).is_some()
        });
    }
}

fn diagnostic(file: FileId, mistake: Mistake) -> Diagnostic {
    let Mistake { range, code, severity, message, related, fixes, .. } = mistake;
    let related = related.into_iter().map(|(range, message)| Related { file, range, message });
    Diagnostic {
        severity,
        related: related.collect(),
        fixes,
        ..Diagnostic::new(range, code, message)
    }
}

/// An error in the tool's own code is shown at what that code is there for, unless bad syntax
/// explains it. Other findings there concern nobody.
fn brought_back(
    sources: &Sources,
    output: FileId,
    found: Vec<Finding>,
    has_bad_syntax: bool,
) -> Vec<Finding> {
    let Some(translation) = sources.translation(output) else { return Vec::new() };
    let is_written =
        |finding: &Finding| matches!(translation.place(finding.draft.range), Place::Written(_));
    let mut is_explained =
        has_bad_syntax || found.iter().any(|own| own.code == Code::Syntax && is_written(own));
    let specification = sources.specification(sources.written(output));
    let is_symbol =
        |range: TextRange| specification.is_some_and(|own| own.mention_at(range.start()).is_some());
    let mut kept = Vec::new();
    for mut finding in found {
        let is_of_type = matches!(finding.code, Code::UnboundName | Code::TypeArity | Code::Syntax);
        let is_of_file = matches!(
            finding.code,
            Code::NotChecked | Code::Guessed | Code::MissingUse | Code::ProjectCycle
        );
        finding.draft.range = match translation.place(finding.draft.range) {
            // The name of a terminal or state is not the user's Standard ML.
            Place::Written(range) if !finding.is_error() && !is_of_file && is_symbol(range) => {
                continue;
            }
            Place::Written(range) => range,
            Place::Repeated { range, .. } if is_of_type || is_of_file => range,
            Place::Scaffolding { owner, .. } | Place::Derived(owner) if is_of_file => owner,
            _ if !finding.is_error() || finding.code == Code::Forbidden => continue,
            Place::Derived(owner) if finding.code == Code::InvalidPattern => {
                is_explained = true;
                finding.draft.message +=
                    "\nML-Yacc makes a variable of this name, so no constructor can have it";
                owner
            }
            Place::Repeated { owner, .. } | Place::Derived(owner) if !is_explained => owner,
            Place::Scaffolding { owner, purpose } if !is_explained => {
                is_explained = finding.code == Code::Syntax;
                if !purpose.is_empty() {
                    finding.draft.message = format!("{purpose}\n{}", finding.draft.message);
                }
                owner
            }
            _ => continue,
        };
        name_declarations(sources, output, &mut finding.draft);
        bring_back_advice(sources, output, &mut finding.draft);
        kept.push(finding);
    }
    kept
}

/// The translation states the types of symbols as annotations, which the user did not write as such.
fn name_declarations(sources: &Sources, output: FileId, draft: &mut Diagnostic) {
    const NOTE: &str = "the annotation is here";
    let (Some(translation), Some(specification)) =
        (sources.translation(output), sources.specification(sources.written(output)))
    else {
        return;
    };
    let note = draft.related.iter_mut().find(|note| note.file == output && note.message == NOTE);
    if note.as_ref().is_some_and(|note| !matches!(translation.place(note.range), Place::Written(_)))
    {
        let demand = match specification.tool() {
            Tool::Lex => "as the result of an action",
            _ => "by the symbol's declaration",
        };
        draft.message = draft.message.replace("by the annotation", demand);
        note.into_iter().for_each(|note| note.message = "the type is declared here".to_owned());
    }
}

fn bring_back_advice(sources: &Sources, output: FileId, draft: &mut Diagnostic) {
    draft.alternatives.retain_mut(|other| {
        let written = sources.written_location(Location { file: output, range: other.range });
        written.map(|place| other.range = place.range).is_some()
    });
    let fixes = std::mem::take(&mut draft.fixes).into_iter().map(|Fix { title, edits }| {
        let edits = edits.into_iter().map(|(range, text)| (Location { file: output, range }, text));
        let edits = sources.written_edits(edits.collect())?.into_iter();
        Some(Fix { title, edits: edits.map(|(place, text)| (place.range, text)).collect() })
    });
    let fixes: Vec<_> = fixes.collect();
    if fixes.first().is_some_and(Option::is_none) {
        draft.confidence = Confidence::Possible;
    }
    draft.fixes = fixes.into_iter().flatten().collect();
}
