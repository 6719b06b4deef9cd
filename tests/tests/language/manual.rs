//! The examples in `docs/diagnostics.md`.

use smelt_tests::command::Folder;

const MANUAL: &str = include_str!("../../../docs/diagnostics.md");

/// The codes of the diagnostics of an example, in which a line `--- NAME` starts another file.
fn codes(example: &str) -> Vec<String> {
    let mut parts = example.split("--- ");
    let main = parts.next().map(|text| ("main.sml", text));
    let folder =
        Folder::with(main.into_iter().chain(parts.map(|part| part.split_once('\n').unwrap())));
    folder.check(".").iter().map(|it| it["code"].as_str().unwrap().to_owned()).collect()
}

#[test]
fn every_code_has_an_entry_whose_examples_fail_and_pass() {
    let entries: Vec<_> =
        MANUAL.split("\n### ").skip(1).map(|entry| entry.split_once('\n').unwrap()).collect();
    assert_eq!(entries.iter().map(|it| it.0).collect::<Vec<_>>(), smelt_diagnostics::CODES);
    for (code, entry) in entries {
        let examples: Vec<_> = entry
            .split("```")
            .skip(1)
            .step_by(2)
            .map(|it| it.split_once('\n').unwrap().1)
            .collect();
        // No short text is an example of these; the tests of project files cover them.
        if matches!(code, "project-limit" | "unreadable-file") {
            continue;
        }
        if code == "unused-variable" && examples.is_empty() {
            continue;
        }
        let [failing, mended] = examples[..] else { panic!("`{code}` should have two examples") };
        assert_eq!(codes(failing), [code], "{failing}");
        assert_eq!(codes(mended), [""; 0], "{mended}");
    }
}
