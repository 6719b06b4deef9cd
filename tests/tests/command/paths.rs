//! How files are named on the command line and in the output, on every system.

use smelt_tests::command::Folder;

const WRONG: &str = "val n = missing\r\n";

fn folder() -> Folder {
    Folder::with([("all.mlb", "\"My Work\\\\a.sml\""), ("My Work/a.sml", WRONG)])
}

fn reported(folder: &Folder, path: &str) -> Vec<String> {
    folder.check(path).iter().map(|found| found["file"].as_str().unwrap().to_owned()).collect()
}

#[test]
fn a_file_is_printed_from_the_current_folder_with_slashes() {
    let folder = folder();
    let absolute = folder.path().to_str().unwrap();
    for path in [".", "all.mlb", absolute] {
        assert_eq!(reported(&folder, path), ["My Work/a.sml"], "{path}");
    }
}

#[test]
fn a_place_may_have_an_absolute_path() {
    let folder = Folder::with([("a.sml", "val n = 1 + 2")]);
    let place = format!("{}:1:5", folder.path().join("a.sml").display());
    let output = folder.run(&["explain", "--view=why", &place]);
    assert!(output.stdout.starts_with("n : int\n"), "{}{}", output.stdout, output.stderr);
}

#[cfg(windows)]
#[test]
fn every_spelling_of_a_path_names_one_file() {
    let folder = folder();
    let absolute = folder.path().to_str().unwrap();
    let others = [absolute.to_lowercase(), absolute.replace('\\', "/"), format!(r"\\?\{absolute}")];
    for path in others.iter().map(String::as_str).chain([r".\ALL.MLB", r"my work\"]) {
        assert_eq!(reported(&folder, path), ["My Work/a.sml"], "{path}");
    }
    let output = folder.run(&["check", "--format=short", r"My Work\a.sml", "my work/A.SML"]);
    assert_eq!(output.stdout.lines().count(), 1, "{}", output.stdout);
    assert!(output.stdout.starts_with(r"My Work\a.sml:1:9: error"), "{}", output.stdout);
}

#[cfg(windows)]
#[test]
fn a_pattern_is_expanded_because_no_shell_does_it() {
    let folder = Folder::with([("a.sml", WRONG), ("b.sml", WRONG), ("c.sig", WRONG)]);
    assert_eq!(reported(&folder, "*.sml"), ["a.sml", "b.sml"]);
}
