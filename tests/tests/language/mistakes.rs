//! The common mistakes of `tests/programs/mistakes.txt`. Each is a program whose one diagnostic is
//! marked «so», and after `==>` what its likely fix makes of it. The weights are fitted to these
//! among others, so they guard against regressions and measure nothing.

use crate::trial;
use libtest_mimic::Trial;
use smelt_tests::command::{apply, check, fixes, likely_fix, span};

const MISTAKES: &str = include_str!("../../programs/mistakes.txt");

/// Each is named for the line that it starts on.
pub(crate) fn trials() -> Vec<Trial> {
    let mut line = 1;
    let trials = MISTAKES.split("----\n").map(|case| {
        let name = format!("line {line}");
        line += case.lines().count() + 1;
        trial(&["mistakes", &name], || run(case))
    });
    trials.collect()
}

fn run(case: &str) {
    let (marked, mended) = case.split_once("==>\n").unwrap();
    let text = marked.replace(['«', '»'], "");
    let diagnostics = check(&text);
    let [diagnostic] = &diagnostics[..] else { panic!("{text}has {diagnostics:#?}") };
    let mark = span(diagnostic);
    let found = format!("{}«{}»{}", &text[..mark.start], &text[mark.clone()], &text[mark.end..]);
    assert_eq!(found, marked);
    assert_eq!(likely_fix(diagnostic).map(|fix| apply(&text, fix)).as_deref(), Some(mended));
    for result in fixes(diagnostic).iter().map(|fix| apply(&text, fix)) {
        let is_mended = check(&result).iter().all(|left| left["severity"] != "error");
        assert!(is_mended, "an error is left in\n{result}");
    }
}
