//! Files under the names and line endings that editors give them, above all on Windows.

use serde_json::{Value, json};
use smelt_tests::client::{Client, range};

const USER: &str = "(* uses it *)\r\nval four = double 2\r\n";
const FAULTY: &str = "My Work/lib é/Util.sml";
const PROJECT: [(&str, &str); 3] = [
    ("My Work/all.mlb", "\"lib é\\\\Util.sml\"\r\nmain.sml\r\n"),
    (FAULTY, "val bad = nowhere\r\nfun double x = 2 * x\r\n"),
    ("My Work/main.sml", USER),
];

fn open_project(client: &mut Client, root: &str) {
    client.initialize(json!({
        "initializationOptions": crate::whole_workspace(),
        "workspaceFolders": [{ "uri": root, "name": "workspace" }],
    }));
}

/// Opens the user of `double` as `uri`, which must put it in its project and be the name that comes back.
fn check_spelling(client: &mut Client, uri: &str) {
    let version = client.open(uri, USER);
    assert_eq!(client.diagnostics(uri, version), [Value::Null; 0], "{uri}");
    let mut params = client.at(uri, 1, 12);
    params["newName"] = "twice".into();
    let edit = client.request("textDocument/rename", params);
    let documents = edit["documentChanges"].as_array().unwrap();
    let (open, closed): (Vec<_>, Vec<_>) =
        documents.iter().partition(|document| document["textDocument"]["uri"] == uri);
    let ([open], [closed]) = (&open[..], &closed[..]) else { panic!("{uri}: {edit:#}") };
    assert_eq!(open["textDocument"]["version"], version);
    assert_eq!(open["edits"], json!([{ "range": range([1, 11, 1, 17]), "newText": "twice" }]));
    assert_eq!(Client::read(&closed["textDocument"]["uri"]), PROJECT[1].1);
    assert_eq!(closed["edits"], json!([{ "range": range([1, 4, 1, 10]), "newText": "twice" }]));
    client.close(uri);
}

#[test]
fn a_rename_crosses_files_with_spaces_backslashes_and_crlf() {
    let mut client = Client::start(&PROJECT);
    let uri = client.uri("My Work/main.sml");
    check_spelling(&mut client, &uri);
}

/// As Neovim and VS Code write it, and the two other ways.
#[cfg(windows)]
fn drive_spellings(uri: &str) -> [String; 4] {
    let (drive, rest) = uri.strip_prefix("file:///").unwrap().split_once(':').unwrap();
    let (upper, lower) = (drive.to_uppercase(), drive.to_lowercase());
    [(&upper, ":"), (&lower, "%3A"), (&lower, ":"), (&upper, "%3a")]
        .map(|(drive, colon)| format!("file:///{drive}{colon}{rest}"))
}

#[cfg(windows)]
#[test]
fn a_drive_may_be_spelt_one_way_in_the_folder_and_another_in_a_file() {
    for index in 0..4 {
        let mut client = Client::spawn(&PROJECT);
        let root = &drive_spellings(&client.uri(""))[index];
        open_project(&mut client, root);
        client.await_diagnostics(FAULTY, 1);
        for uri in drive_spellings(&client.uri("My Work/main.sml")) {
            check_spelling(&mut client, &uri);
        }
    }
}

#[cfg(windows)]
#[test]
fn diagnostics_move_to_the_spelling_that_is_opened() {
    let mut client = crate::start_with_whole_workspace(&PROJECT);
    client.await_diagnostics(FAULTY, 1);
    let [_, as_vscode, ..] = drive_spellings(&client.uri(FAULTY));
    client.open(&as_vscode, PROJECT[1].1);
    client.await_shown(&vec![as_vscode], |shown| shown.keys().cloned().collect());
}

#[cfg(any(windows, target_os = "macos"))]
#[test]
fn a_file_opened_in_another_case_is_the_same_file() {
    let mut client = Client::start(&PROJECT);
    let uri = client.uri("my work/MAIN.sml");
    check_spelling(&mut client, &uri);
}

#[test]
fn a_file_listed_in_another_case_is_the_one_that_is_edited_and_watched() {
    let mut client = crate::start_with_whole_workspace(&[
        ("p.mlb", "SRC/a.sml b.sml"),
        ("src/A.sml", "val a = nowhere"),
        ("b.sml", "val b = a + 1"),
    ]);
    client.await_diagnostics("src/A.sml", 1);
    client.write("src/A.sml", "val a = \"one\"");
    client.await_diagnostics("b.sml", 1);
    client.open("src/A.sml", "val a = 1");
    client.await_diagnostics("b.sml", 0);
}

#[cfg(target_os = "linux")]
#[test]
fn names_that_differ_only_in_case_are_two_files_where_the_disk_has_both() {
    let mut client = Client::start(&[("a.sml", "val x = 1"), ("A.sml", "val x = true")]);
    assert_eq!(client.hover("a.sml", 0, 4), crate::fenced("val x : int"));
    assert_eq!(client.hover("A.sml", 0, 4), crate::fenced("val x : bool"));
}

#[test]
fn a_change_deep_in_a_folder_is_seen() {
    let mut client = Client::spawn(&PROJECT);
    let root = client.uri("");
    open_project(&mut client, &root);
    client.await_diagnostics(FAULTY, 1);
    for (text, count) in [("fun double x = x", 0), (PROJECT[1].1, 1)] {
        client.write(FAULTY, text);
        client.await_diagnostics(FAULTY, count);
    }
}

#[test]
fn a_read_only_explanation_is_replaced_by_the_next() {
    let mut client = Client::start(&[]);
    for (text, expected) in [("val n = 1 + 2", "int"), ("val n = 1.0 + 2.0", "real")] {
        client.open("a.sml", text);
        let argument = client.within("a.sml", [0, 4, 0, 4]);
        let command = json!({ "command": "smelt.showExplanation", "arguments": [argument] });
        client.request("workspace/executeCommand", command);
        let shown = Client::read(&client.receive("window/showDocument")["params"]["uri"]);
        assert!(shown.contains(&format!("Result: val n : {expected}\n")), "{shown}");
    }
}
