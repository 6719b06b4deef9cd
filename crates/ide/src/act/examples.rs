//! Runs the examples at the top of each action's file.

use super::{action_ids, offered_actions, resolve_action};
use crate::{Location, RenameError, Unsupervised, fixture::Fixture};
use std::{collections::BTreeSet, fs, path::Path};

/// What the action with `title` does to `program`, in the notation of the examples, and its id.
fn outcome(program: &str, title: &str) -> (String, Option<&'static str>) {
    let mut fixture = Fixture::new(program);
    let (file, range) = (fixture.file, fixture.range);
    let offered = offered_actions(&mut fixture.workspace, file, range, &Unsupervised).unwrap();
    let Some(action) = offered.iter().find(|action| action.title == title) else {
        return (format!("=/> {title}\n"), None);
    };
    let place = Location { file, range };
    let shown =
        match resolve_action(&mut fixture.workspace, place, (action.id, title), &Unsupervised) {
            Err(RenameError::Refused(reason)) => format!("=/> {title}: {reason}\n"),
            result => {
                let edits = result.unwrap();
                let files: BTreeSet<_> = edits.iter().map(|edit| edit.0.file).collect();
                fixture.apply(edits);
                let texts = files.into_iter().map(|file| fixture.workspace.text(file).to_string());
                format!("==> {title}\n{}", texts.collect::<String>())
            }
        };
    (shown, Some(action.id))
}

#[test]
fn every_action_does_what_its_examples_show() {
    let (mut faults, mut shown) = (String::new(), BTreeSet::new());
    for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("src/act")).unwrap() {
        let Ok(source) = fs::read_to_string(entry.unwrap().path()) else { continue };
        let header = source.lines().map_while(|line| line.strip_prefix("//!"));
        let header: String =
            header.map(|line| format!("{}\n", line.strip_prefix(' ').unwrap_or(line))).collect();
        let Some(block) =
            header.split("```text\n").nth(1).and_then(|rest| rest.split("```").next())
        else {
            continue;
        };
        for example in block.split("----\n") {
            let (program, expected) =
                example.split_at(example.find("==> ").or(example.find("=/> ")).unwrap());
            let first_line = &expected.lines().next().unwrap()[4..];
            let (found, id) = outcome(program, first_line.split(": ").next().unwrap());
            shown.extend(id);
            if found != expected {
                faults += &format!("{example}but it gives\n{found}\n");
            }
        }
    }
    assert!(faults.is_empty(), "{faults}");
    assert_eq!(shown, action_ids().collect());
}
