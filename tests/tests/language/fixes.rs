//! The common mistakes of `tests/programs/mistakes.txt`. Each is a program whose one diagnostic is
//! marked «so», and after `==>` what its likely fix makes of it. The weights are fitted to these
//! among others, so they guard against regressions and measure nothing.

use crate::advice::{check_each, likely_fix};
use smelt_tests::command::{apply, span};

const MISTAKES: &str = include_str!("../../programs/mistakes.txt");

#[test]
fn a_mistake_is_marked_once_and_mended() {
    let cases: Vec<_> =
        MISTAKES.split("----\n").map(|case| case.split_once("==>\n").unwrap()).collect();
    let programs: Vec<_> = cases.iter().map(|(marked, _)| marked.replace(['«', '»'], "")).collect();
    let (mut faults, mut results) = (Vec::new(), Vec::new());
    for (((marked, mended), text), diagnostics) in
        cases.iter().zip(&programs).zip(check_each(&programs))
    {
        let [diagnostic] = &diagnostics[..] else {
            faults.push(format!("{} diagnostics in\n{text}", diagnostics.len()));
            continue;
        };
        let mark = span(diagnostic);
        let found =
            format!("{}«{}»{}", &text[..mark.start], &text[mark.clone()], &text[mark.end..]);
        let result = likely_fix(diagnostic).map(|fix| apply(text, fix));
        if found != *marked || result.as_deref() != Some(mended) {
            faults.push(format!(
                "{marked}==>\n{mended}but found\n{found}==>\n{}",
                result.unwrap_or_default()
            ));
        }
        results.extend(diagnostic["fixes"].as_array().unwrap().iter().map(|fix| apply(text, fix)));
    }
    for (result, left) in results.iter().zip(check_each(&results)) {
        faults.extend(
            left.iter()
                .any(|it| it["severity"] == "error")
                .then(|| format!("an error is left in\n{result}")),
        );
    }
    assert!(faults.is_empty(), "{}", faults.join("\n----\n"));
}
