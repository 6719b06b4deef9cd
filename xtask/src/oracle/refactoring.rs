//! What Poly/ML prints for a seeded random program, before and after some actions at random places.

use super::{compiler::Compiler, runnable};
use crate::sweep::Places;
use anyhow::{Result, ensure};
use smelt_ide::{
    ActionKind, FileId, Location, Unsupervised, Workspace, offered_actions, resolve_action,
};
use std::{collections::BTreeMap, path::Path};

const PROGRAMS: u64 = 400;
const ACTIONS_EACH: usize = 6;
const PLACES_EACH: usize = 12;

/// Gives each kind of action something to work on, with effects that show their order.
const PRELUDE: &str = "
fun say s x = (print s; x)
fun minus (a, b) = a - b
fun both {first, second} k = if k then first else say \"s\" second
fun pick (SOME n) _ = n | pick NONE d = say \"d\" d
fun sign n = case n of 0 => say \"0\" 0 | other => Int.sign other
structure Twice = struct fun apply f x = f (f x) end
";

fn program(seed: u64) -> String {
    let (declarations, expression) = runnable::program(seed);
    format!(
        "{declarations}{PRELUDE}
fun result () = let
  open Twice
  fun spare x = spare x
  val early = say \"e\" 1
  val count = minus (say \"a\" early, pick (say \"b\" NONE) (say \"c\" 2))
  val chosen = both {{first = say \"f\" count, second = sign count}} (say \"k\" false)
in ({expression}, apply (say \"t\") chosen, map minus [(1, 2)]) end\n"
    )
}

pub(super) fn run() -> Result<usize> {
    let mut workspace = Workspace::new(&[], Path::new(""));
    let (file, mut counts) = (workspace.untitled("program"), BTreeMap::new());
    let mut pairs = Vec::new();
    for seed in 0..PROGRAMS {
        let (before, mut random) = (program(seed), fastrand::Rng::with_seed(seed));
        workspace.open(file, &before);
        for _ in 0..ACTIONS_EACH {
            if let Some(id) = act(&mut workspace, file, &mut random, &counts) {
                *counts.entry(id).or_default() += 1;
            }
        }
        pairs.push([before, workspace.text(file).to_string()]);
    }
    let questions: Vec<_> = pairs.iter().flatten().map(|text| question(text)).collect();
    let outcomes =
        Compiler::PolyMl.load(&questions.iter().map(String::as_str).collect::<Vec<_>>())?;
    let mut disagreements = 0;
    for (seed, (texts, outcomes)) in pairs.iter().zip(outcomes.chunks(2)).enumerate() {
        let printed = |index: usize| outcomes[index].output.split_once("<<").map(|(_, own)| own);
        ensure!(
            printed(0).is_some(),
            "seed {seed} does not run:\n{}{}",
            texts[0],
            outcomes[0].output
        );
        if printed(0) != printed(1) {
            disagreements += 1;
            println!(
                "seed {seed}:\n{}\n{}\n{}\n{}",
                texts[0], outcomes[0].output, texts[1], outcomes[1].output
            );
        }
    }
    let counts: Vec<_> = counts.iter().map(|(id, count)| format!("{count} {id}")).collect();
    println!("Poly/ML: {PROGRAMS} random programs before and after {}", counts.join(", "));
    Ok(disagreements)
}

/// Applies the action that has been applied least, of those offered at a few places.
fn act(
    workspace: &mut Workspace,
    file: FileId,
    random: &mut fastrand::Rng,
    counts: &BTreeMap<&str, usize>,
) -> Option<&'static str> {
    let places = Places::of(workspace.analyze(file, &Unsupervised).ok()?, random);
    let lists = [&places.declared, &places.patterns, &places.references, &places.selections];
    let mut offers = Vec::new();
    for place in lists.into_iter().flat_map(|list| list.iter().take(PLACES_EACH)) {
        let own = offered_actions(workspace, file, place.range, &Unsupervised).ok()?.into_iter();
        offers.extend(
            own.filter(|it| it.kind != ActionKind::Fix || it.id == "remove-dead-code")
                .map(|it| (it.id, *place, it.title)),
        );
    }
    offers.extend(places.labels.first().map(|place| ("rename-label", *place, String::new())));
    offers.sort_by_key(|(id, ..)| counts.get(id));
    let (id, edits) = offers.into_iter().find_map(|(id, place, title)| {
        let edits = match id {
            "rename-label" => {
                smelt_ide::rename(workspace, file, place.range.start(), "another", &Unsupervised)
            }
            _ => resolve_action(workspace, place, (id, &title), &Unsupervised),
        };
        Some((id, edits.ok()?))
    })?;
    for (Location { range, .. }, text) in edits.into_iter().rev() {
        workspace.edit(file, range, &text);
    }
    Some(id)
}

/// A signature can be declared only at the top level, so this is no `local`.
fn question(text: &str) -> String {
    format!(
        "{text}\nval () = (print \"<<\"; print (PolyML.makestring (result ())) handle raised => print (exnName raised))"
    )
}
