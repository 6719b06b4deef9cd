//! What can be asked of the diagnostics of a program that opens with a comment.

use crate::{entries, trial};
use expect_test::ExpectFile;
use libtest_mimic::Trial;
use serde_json::Value;
use smelt_tests::command::{Folder, apply, check, fixes, likely_fix, span};
use std::fs;

#[derive(Debug)]
pub(crate) enum Rule {
    /// The text of every mark, in order.
    Marks(&'static [&'static str]),
    /// The line of every mark.
    Lines(&'static [u64]),
    /// The likely fix of the first diagnostic gives a program with this in it.
    Likely(&'static str),
    /// So does that of each diagnostic, in order.
    EachLikely(&'static [&'static str]),
    /// So does exactly one of its fixes.
    Offers(&'static str),
    /// No fix of any diagnostic does.
    NeverOffers(&'static str),
    NoFix,
    /// The first line of the first message.
    Opens(&'static str),
    /// In a message, a label or the title of a fix.
    Says(&'static str),
    NeverSays(&'static str),
}

use Rule::*;

fn holds(rule: &Rule, program: &str, diagnostics: &[Value]) -> bool {
    let code = |text: &str| text.split_once("*)\n").unwrap().1.to_owned();
    let gives = |fix: &Value, text: &str| code(&apply(program, fix)).contains(text);
    let labels = |diagnostic: &Value| {
        [
            diagnostic["related"].as_array().unwrap(),
            fixes(diagnostic),
            std::slice::from_ref(diagnostic),
        ]
        .concat()
    };
    let says = |text: &str| {
        diagnostics.iter().flat_map(labels).any(|label| {
            label["message"].as_str().or(label["title"].as_str()).unwrap().contains(text)
        })
    };
    match *rule {
        Marks(marks) => diagnostics
            .iter()
            .map(|diagnostic| &program[span(diagnostic)])
            .eq(marks.iter().copied()),
        Lines(lines) => diagnostics.iter().map(|diagnostic| &diagnostic["start"]["line"]).eq(lines),
        Likely(text) => likely_fix(&diagnostics[0]).is_some_and(|fix| gives(fix, text)),
        EachLikely(texts) => {
            let mut pairs = diagnostics.iter().zip(texts);
            diagnostics.len() == texts.len()
                && pairs.all(|(it, text)| likely_fix(it).is_some_and(|fix| gives(fix, text)))
        }
        Opens(text) => diagnostics[0]["message"].as_str().unwrap().lines().next() == Some(text),
        Offers(text) => fixes(&diagnostics[0]).iter().filter(|fix| gives(fix, text)).count() == 1,
        NeverOffers(text) => !diagnostics.iter().flat_map(fixes).any(|fix| gives(fix, text)),
        NoFix => diagnostics.iter().all(|diagnostic| fixes(diagnostic).is_empty()),
        Says(text) => says(text),
        NeverSays(text) => !says(text),
    }
}

/// A test for each program in `tests/programs/NAME`, and one for all their messages.
pub(crate) fn trials(
    suite: &'static str,
    results: &'static [(&str, &[Rule])],
    snapshot: ExpectFile,
) -> Vec<Trial> {
    let files = entries(format!("tests/programs/{suite}")).into_iter().filter(|it| it.1.is_file());
    let programs: Vec<_> =
        files.map(|(name, path)| (name, fs::read_to_string(path).unwrap())).collect();
    let each = programs.clone().into_iter().map(|(name, program)| {
        trial(&[suite, &name.clone()], move || {
            let result = results.iter().find(|(stem, _)| format!("{stem}.sml") == name);
            let diagnostics = check(&program);
            for rule in result.expect("the program has an entry in `RESULTS`").1 {
                assert!(holds(rule, &program, &diagnostics), "{rule:?} in {diagnostics:#?}");
            }
        })
    });
    let snapshot = trial(&[suite, "snapshot"], move || {
        assert_eq!(programs.len(), results.len());
        let names = programs.iter().map(|(name, _)| name.as_str());
        let arguments: Vec<_> = ["check"].into_iter().chain(names).collect();
        snapshot.assert_eq(&Folder::with(programs.clone()).run(&arguments).stdout);
    });
    each.chain([snapshot]).collect()
}
