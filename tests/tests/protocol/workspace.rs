//! Projects, folders and changes on disk.

use serde_json::{Value, json};
use smelt_tests::client::Client;
use std::fs;

const PROJECT: [(&str, &str); 3] = [
    ("p/p.mlb", "$(SML_LIB)/basis/basis.mlb a.sml b.sml"),
    ("p/a.sml", "val a = 1"),
    ("p/b.sml", "val b = a + 1"),
];

const CREATED: u32 = 1;
const CHANGED: u32 = 2;
const DELETED: u32 = 3;

fn announce(client: &mut Client, name: &str, change: u32) {
    client.notify(
        "workspace/didChangeWatchedFiles",
        json!({ "changes": [{ "uri": client.uri(name), "type": change }] }),
    );
}

#[test]
fn an_edit_reaches_dependent_files() {
    let mut client = crate::start_with_whole_workspace(&PROJECT);
    client.open("p/a.sml", "val a = \"one\"");
    client.await_diagnostics("p/b.sml", 1);
    client.close("p/a.sml");
    client.await_diagnostics("p/b.sml", 0);
}

#[test]
fn changes_on_disk_are_picked_up() {
    let mut client = crate::start_with_whole_workspace(&PROJECT);
    let registration = client.receive("client/registerCapability");
    assert_eq!(
        registration["params"]["registrations"][0]["method"],
        "workspace/didChangeWatchedFiles"
    );
    assert!(client.hover("p/b.sml", 0, 4).contains("int"));

    client.write("p/a.sml", "val a = \"one\"");
    announce(&mut client, "p/a.sml", CHANGED);
    client.await_diagnostics("p/b.sml", 1);

    fs::remove_file(client.path("p/a.sml")).unwrap();
    announce(&mut client, "p/a.sml", DELETED);
    client.await_diagnostics("p/p.mlb", 1);

    client.write("p/a.sml", "val a = 1");
    announce(&mut client, "p/a.sml", CREATED);
    client.await_diagnostics("p/p.mlb", 0);
}

#[test]
fn a_moved_folder_takes_its_diagnostics_along() {
    let mut client = crate::start_with_whole_workspace(&[
        ("old/p.mlb", "a.sml"),
        ("old/a.sml", "val a = nowhere"),
    ]);
    client.await_diagnostics("old/a.sml", 1);
    fs::rename(client.path("old"), client.path("new")).unwrap();
    announce(&mut client, "old", DELETED);
    client.await_diagnostics("old/a.sml", 0);
    announce(&mut client, "new", CREATED);
    client.await_diagnostics("new/a.sml", 1);
}

#[test]
fn folders_come_and_go() {
    let mut client = Client::spawn(&[
        ("one/a.sml", ""),
        ("two/p.mlb", "b.sml"),
        ("two/b.sml", "val b = nowhere"),
    ]);
    client.initialize(json!({ "initializationOptions": crate::whole_workspace(), "workspaceFolders": null, "rootUri": client.uri("one") }));
    let two = json!([{ "uri": client.uri("two"), "name": "two" }]);
    client.notify(
        "workspace/didChangeWorkspaceFolders",
        json!({ "event": { "added": two, "removed": [] } }),
    );
    client.await_diagnostics("two/b.sml", 1);
    client.notify(
        "workspace/didChangeWorkspaceFolders",
        json!({ "event": { "added": [], "removed": two } }),
    );
    client.await_diagnostics("two/b.sml", 0);
}

#[cfg(unix)]
#[test]
fn files_are_named_through_the_link_that_the_client_opened() {
    let mut client = Client::spawn(&[("real/p.mlb", "a.sml"), ("real/a.sml", "val a = nowhere")]);
    std::os::unix::fs::symlink(client.path("real"), client.path("link")).unwrap();
    client
        .initialize(json!({ "initializationOptions": crate::whole_workspace(), "workspaceFolders": [{ "uri": client.uri("link"), "name": "link" }] }));
    client.await_diagnostics("link/a.sml", 1);
}

#[test]
fn project_and_settings_files_are_checked_as_they_are_typed() {
    let mut client = crate::start_with_whole_workspace(&[
        PROJECT[0],
        PROJECT[1],
        PROJECT[2],
        ("smelt.toml", ""),
    ]);
    for (name, text) in [("p/p.mlb", "a.sml absent.sml"), ("smelt.toml", "unknown = 1")] {
        let version = client.open(name, text);
        assert_eq!(client.diagnostics(name, version).len(), 1, "{name}");
    }
}

#[test]
fn loading_reports_progress() {
    let mut client = crate::start_with_whole_workspace(&PROJECT);
    let token = client.receive("window/workDoneProgress/create")["params"]["token"].take();
    let mut kinds = Vec::new();
    while kinds.last() != Some(&json!("end")) {
        let mut progress = client.receive("$/progress")["params"].take();
        assert_eq!(progress["token"], token);
        kinds.push(progress["value"]["kind"].take());
    }
    assert_eq!(kinds, ["begin", "report", "end"]);
}

#[test]
fn a_client_is_sent_only_what_it_supports() {
    let mut client = Client::spawn(&[PROJECT[0], PROJECT[1], ("p/b.sml", "val b = nowhere")]);
    client.initialize(
        json!({ "initializationOptions": crate::whole_workspace(), "capabilities": {} }),
    );
    assert_eq!(client.capabilities.get("codeActionProvider"), None);
    client.notify(
        "workspace/didChangeConfiguration",
        json!({ "settings": { "smelt": { "hints": { "results": false }, "diagnostics": { "scope": "workspace" } } } }),
    );
    assert_eq!(client.await_diagnostics("p/b.sml", 1)[0].get("codeDescription"), None);
    client.request("shutdown", Value::Null);
    client.close_input();
    assert_eq!(client.ending(), (Some(0), Vec::new()));
}

#[test]
fn the_project_of_a_file_is_named() {
    let mut client = crate::start_with_whole_workspace(&[
        PROJECT[0],
        PROJECT[1],
        PROJECT[2],
        ("lone.sml", "val x = 1"),
    ]);
    let root = smelt_ide::normalize(&client.path("p/p.mlb"));
    for (name, root) in
        [("p/a.sml", json!(root)), ("p/p.mlb", json!(root)), ("lone.sml", Value::Null)]
    {
        assert_eq!(
            client.request("smelt/project", client.document(name)),
            json!({ "root": root }),
            "{name}"
        );
    }
}

#[cfg(unix)]
#[test]
fn opening_a_workspace_runs_nothing() {
    let mut client = Client::spawn(&[]);
    let command = format!("touch {}", client.path("ran").display());
    let script = format!("val _ = OS.Process.system \"{command}\"\nval x = nowhere");
    client.write(
        "p.cm",
        &format!("Group is $/basis.cm a.sml in.txt : shell (target:out.sml {command})"),
    );
    client.write("a.sml", &script);
    client.write("in.txt", "");
    client.initialize(json!({ "initializationOptions": crate::whole_workspace() }));
    let version = client.open("a.sml", &script);
    client.diagnostics("a.sml", version);
    assert!(client.hover("a.sml", 0, 19).contains("val system"));
    assert!(!client.path("ran").exists());
}
