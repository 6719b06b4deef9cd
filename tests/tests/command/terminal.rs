//! Nothing in a file or its name can drive the terminal.

use smelt_tests::command::Folder;

const NAME: &str = if cfg!(windows) { "a\u{9b}2J.sml" } else { "a\x1b[2J\u{9b}.sml" };
const SOURCE: &str =
    "val s = \"\u{9b}2J\" (* \x1b[2J \u{9b} *)\nval n = lenght \"\u{9b}\" (* \x1b \u{7f} *)\n";

#[test]
fn control_characters_are_never_printed() {
    let folder = Folder::with([(NAME, SOURCE)]);
    let (absent, flag) = (format!("no-{NAME}"), format!("--{NAME}"));
    let place = format!("{NAME}:1:9");
    for arguments in [
        &["check"][..],
        &["check", "--format", "short"],
        &["check", "--format", "json"],
        &["check", "--verify", NAME],
        &["check", &absent],
        &["check", &flag],
        &["plan"],
        &["plan", NAME],
        &["plan", &absent],
        &["types", NAME],
        &["types", &absent],
        &["search", NAME],
        &["explain", "--view", "why", &place],
        &["explain", "--view", "eval", &place],
        &["explain", "--format", "json", &place],
        &["explain", "--format", "html", &place],
        &["explain", "--format", "latex", &place],
        &["elaborate", NAME],
        &["verify", NAME],
    ] {
        let output = folder.run(arguments);
        let text = output.stdout + &output.stderr;
        assert!(!text.is_empty(), "{arguments:?}");
        assert!(text.chars().all(|it| it == '\n' || !it.is_control()), "{arguments:?}: {text:?}");
    }
}

#[test]
fn json_keeps_the_true_name() {
    assert_eq!(Folder::with([(NAME, SOURCE)]).check(".")[0]["file"], NAME);
}
