//! The examples in the manual are what smelt prints.

use crate::trial;
use libtest_mimic::Trial;
use smelt_tests::command::Folder;

const DIAGNOSTICS: &str = include_str!("../../../docs/diagnostics.md");
const EXPLAIN: &str = include_str!("../../../docs/explain.md");
const EXPLICIT_TYPES: &str = include_str!("../../../docs/explicit-types.md");

/// No short text is an example of these; the tests of project files cover them.
const WITHOUT_EXAMPLES: [&str; 2] = ["project-limit", "unreadable-file"];

pub(crate) fn trials() -> Vec<Trial> {
    let entries: Vec<_> =
        DIAGNOSTICS.split("\n### ").skip(1).map(|entry| entry.split_once('\n').unwrap()).collect();
    let documented: Vec<_> = entries.iter().map(|(code, _)| *code).collect();
    let (commands, programs) = (blocks(EXPLAIN, "console"), blocks(EXPLICIT_TYPES, "sml"));
    let counts = (commands.len(), programs.len());
    let mut trials = vec![trial(&["manual", "is complete"], move || {
        assert_eq!(documented, smelt_diagnostics::CODES);
        assert_eq!(counts, (10, 2));
    })];
    for (code, entry) in entries.into_iter().filter(|(code, _)| !WITHOUT_EXAMPLES.contains(code)) {
        trials.push(trial(&["manual", code], move || fails_and_passes(code, entry)));
    }
    for (number, example) in (1..).zip(commands) {
        trials.push(trial(&["manual", &format!("explain {number}")], || prints(example)));
    }
    let witnesses = programs.into_iter().zip(blocks(EXPLICIT_TYPES, "text"));
    for (number, (program, witness)) in (1..).zip(witnesses) {
        trials.push(trial(&["manual", &format!("elaborate {number}")], move || {
            let output = Folder::with([("", ""); 0]).pipe(&["elaborate", "-"], program.as_bytes());
            assert_eq!((&*output.stdout, &*output.stderr, output.status), (witness, "", Some(0)));
        }));
    }
    trials
}

/// The language and text of each fenced block.
fn fenced(page: &str) -> impl Iterator<Item = (&str, &str)> {
    page.split("```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap())
}

fn blocks<'a>(page: &'a str, language: &str) -> Vec<&'a str> {
    fenced(page).filter(|(named, _)| *named == language).map(|(_, text)| text).collect()
}

/// The codes of the diagnostics of an example, in which a line `--- NAME` starts another file.
fn codes(example: &str) -> Vec<String> {
    let mut parts = example.split("--- ");
    let main = parts.next().map(|text| ("main.sml", text));
    let folder =
        Folder::with(main.into_iter().chain(parts.map(|part| part.split_once('\n').unwrap())));
    folder
        .check(".")
        .iter()
        .map(|diagnostic| diagnostic["code"].as_str().unwrap().to_owned())
        .collect()
}

fn fails_and_passes(code: &str, entry: &str) {
    let examples: Vec<_> = fenced(entry).map(|(_, text)| text).collect();
    let [failing, mended] = examples[..] else { panic!("there should be two examples") };
    assert_eq!(codes(failing), [code], "{failing}");
    assert_eq!(codes(mended), [""; 0], "{mended}");
}

/// `example` is a command and then its output, in which `…` stands for lines left out.
fn prints(example: &str) {
    let (command, shown) = example.split_once('\n').unwrap();
    let (options, code) = command.strip_prefix("$ smelt ").unwrap().split_once(" '").unwrap();
    let arguments: Vec<_> = options.split(' ').chain(code.strip_suffix('\'')).collect();
    let printed = Folder::with([("", ""); 0]).run(&arguments).stdout;
    for excerpt in shown.split("…\n") {
        assert!(printed.contains(excerpt), "{command} does not print\n{excerpt}\nbut\n{printed}");
    }
}
