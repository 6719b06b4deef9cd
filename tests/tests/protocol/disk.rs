//! Changes on disk that the client does not report, and projects that a walk does not find.

use serde_json::{Value, json};
use smelt_tests::client::{Client, range};
use std::fs;

const MAIN: &str = "use \"../lib/util.sml\";\nval four = double 2 + 0";
const UTIL: &str = "fun double x = 2 * x";

/// Waits until the server has watched and compared all that it has read, which it does last.
fn settle(client: &mut Client) {
    for (text, count) in [("val _ = nowhere", 1), ("", 0)] {
        client.write("settle/p.mlb", "a.sml");
        client.write("settle/a.sml", text);
        client.await_diagnostics("settle/a.sml", count);
    }
}

/// `main.sml` is open, and loads a file outside the workspace.
fn with_library() -> Client {
    let mut client =
        crate::start_with_whole_workspace(&[("main.sml", MAIN), ("../lib/util.sml", UTIL)]);
    let version = client.open("main.sml", MAIN);
    assert_eq!(client.diagnostics("main.sml", version), [] as [Value; 0]);
    client
}

/// The server starts to watch when it is told `initialized`.
fn unwatched(files: &[(&str, &str)]) -> Client {
    let mut client = Client::spawn(files);
    client.request("initialize", json!({ "capabilities": {}, "rootUri": client.uri("") }));
    client
}

#[test]
fn a_rename_works_from_what_is_on_disk() {
    let mut client = unwatched(&[("main.sml", MAIN), ("lib/util.sml", UTIL)]);
    client.open("hw/main.sml", MAIN);
    assert!(client.hover("hw/main.sml", 1, 12).contains("int -> int"));
    client.write("lib/util.sml", &format!("val limit = 1000000\n{UTIL}"));
    let mut params = client.at("hw/main.sml", 1, 12);
    params["newName"] = "twice".into();
    let edit = client.request("textDocument/rename", params);
    assert_eq!(
        edit["changes"][client.uri("lib/util.sml")],
        json!([{ "range": range([1, 4, 1, 10]), "newText": "twice" }])
    );
}

#[test]
fn a_fix_for_a_closed_file_works_from_what_is_on_disk() {
    let mut client = unwatched(&[("a.sml", "val n = lenght [1]")]);
    for line in 0..2 {
        client.write("a.sml", &format!("{}val n = lenght [1]", "\n".repeat(line as usize)));
        let params = client.within("a.sml", [0, 0, 9, 0]);
        let actions = client.request("textDocument/codeAction", params);
        let edits = &actions[0]["edit"]["changes"][client.uri("a.sml")];
        assert_eq!(edits[0]["range"], range([line, 8, line, 14]));
    }
}

#[test]
fn without_a_watch_an_edit_or_a_save_finds_the_change() {
    let mut client = unwatched(&[("lib/util.sml", UTIL)]);
    client.open("hw/main.sml", MAIN);
    client.await_diagnostics("hw/main.sml", 0);
    client.write("lib/util.sml", "");
    client.edit("hw/main.sml", [1, 99, 1, 99], " ");
    client.await_diagnostics("hw/main.sml", 1);
    client.write("lib/util.sml", UTIL);
    client.notify("textDocument/didSave", client.document("hw/main.sml"));
    client.await_diagnostics("hw/main.sml", 0);
}

#[test]
fn a_missing_file_is_found_once_it_is_created() {
    for (written, reason) in
        [("lib.sml", ""), ("../far/away/lib.sml", ", because there is no folder `../far`")]
    {
        let mut client = crate::start_with_whole_workspace(&[]);
        client.open("main.sml", &format!("use \"{written}\";"));
        let found = client.await_diagnostics("main.sml", 1);
        assert_eq!(found[0]["message"], format!("cannot find `{written}`{reason}"));
        settle(&mut client);
        client.write(written, "");
        client.await_diagnostics("main.sml", 0);
    }
}

#[test]
fn a_folder_that_moves_away_and_back_is_as_before() {
    let mut client = crate::start_with_whole_workspace(&[
        ("p.mlb", "src/a.sml b.sml"),
        ("src/a.sml", "val a = 1"),
        ("b.sml", "val b = a ^ \"\""),
    ]);
    client.await_diagnostics("b.sml", 1);
    fs::rename(client.path("src"), client.path("away")).unwrap();
    client.await_diagnostics("p.mlb", 1);
    fs::rename(client.path("away"), client.path("src")).unwrap();
    client.await_diagnostics("p.mlb", 0);
    assert!(client.hover("b.sml", 0, 8).contains("val a : int"));
    settle(&mut client);
    client.write("src/a.sml", "val a = nowhere");
    client.await_diagnostics("src/a.sml", 1);
}

#[test]
fn documents_that_stay_open_do_not_stand_for_a_renamed_folder() {
    const WRONG: &str = "val a = nowhere";
    let only_the_project_complains = |client: &mut Client| {
        client.await_shown(&vec![json!("missing-file")], |shown| {
            shown.values().flatten().map(|found| found["code"].clone()).collect()
        });
    };
    let mut client = Client::start(&[("p.mlb", "one/a.sml"), ("one/a.sml", WRONG)]);
    client.open("p.mlb", "one/a.sml");
    for (old, new) in [("one", "two"), ("two", "three")] {
        client.open(&format!("{old}/a.sml"), WRONG);
        client.await_diagnostics(&format!("{old}/a.sml"), 1);
        fs::rename(client.path(old), client.path(new)).unwrap();
        only_the_project_complains(&mut client);
    }
    fs::rename(client.path("three"), client.path("one")).unwrap();
    client.await_diagnostics("p.mlb", 0);
    client.await_diagnostics("one/a.sml", 1);

    let mut restarted = Client::start(&[("p.mlb", "one/a.sml"), ("three/a.sml", WRONG)]);
    for (name, text) in [("one/a.sml", WRONG), ("two/a.sml", WRONG), ("p.mlb", "one/a.sml")] {
        restarted.open(name, text);
    }
    only_the_project_complains(&mut restarted);
}

#[test]
fn a_new_file_in_a_folder_that_is_yet_to_be_made_is_checked() {
    let mut client = Client::start(&[("one/a.sml", "")]);
    client.open("two/a.sml", "");
    client.await_diagnostics("two/a.sml", 0);
    client.edit("two/a.sml", [0, 0, 0, 0], "val a = nowhere");
    client.await_diagnostics("two/a.sml", 1);
}

#[test]
fn a_write_that_keeps_the_size_and_time_is_seen() {
    let mut client = with_library();
    settle(&mut client);
    let path = client.path("../lib/util.sml");
    let time = fs::metadata(&path).unwrap().modified().unwrap();
    fs::write(&path, UTIL.replace("double", "treble")).unwrap();
    fs::File::options().write(true).open(&path).unwrap().set_modified(time).unwrap();
    client.await_diagnostics("main.sml", 1);
}

#[cfg(unix)]
#[test]
fn a_link_that_is_pointed_elsewhere_is_followed() {
    let mut client = Client::spawn(&[("../one/util.sml", ""), ("../two/util.sml", UTIL)]);
    let link = client.path("../lib");
    std::os::unix::fs::symlink("one", &link).unwrap();
    client.initialize(json!({ "initializationOptions": crate::whole_workspace() }));
    client.open("main.sml", MAIN);
    client.await_diagnostics("main.sml", 1);
    settle(&mut client);
    std::os::unix::fs::symlink("two", client.path("../next")).unwrap();
    fs::rename(client.path("../next"), link).unwrap();
    client.await_diagnostics("main.sml", 0);
}

#[test]
fn hints_and_tokens_are_refreshed_when_a_loaded_file_changes() {
    let mut client = Client::spawn(&[("main.sml", MAIN), ("../lib/util.sml", UTIL)]);
    let refresh = json!({ "refreshSupport": true });
    let workspace = json!({ "inlayHint": refresh, "semanticTokens": refresh });
    client.initialize(json!({ "initializationOptions": crate::whole_workspace(), "capabilities": { "workspace": workspace } }));
    client.open("main.sml", MAIN);
    client.request("textDocument/inlayHint", client.within("main.sml", [0, 0, 2, 0]));
    client.write("../lib/util.sml", "fun double x = x");
    client.receive("workspace/inlayHint/refresh");
    client.receive("workspace/semanticTokens/refresh");
}

#[test]
fn a_project_above_the_folder_or_ignored_is_found() {
    const USER: &str = "structure B = struct val b = A.a end";
    for (folder, ignored) in [("src", ""), ("", "*.cm")] {
        let mut client = Client::spawn(&[
            (".gitignore", ignored),
            ("sources.cm", "Group is $/basis.cm src/a.sml src/b.sml"),
            ("src/a.sml", "structure A = struct val a = 1 end"),
            ("src/b.sml", USER),
        ]);
        client.initialize(json!({ "initializationOptions": crate::whole_workspace(), "workspaceFolders": null, "rootUri": client.uri(folder) }));
        let version = client.open("src/b.sml", USER);
        assert_eq!(client.diagnostics("src/b.sml", version), [] as [Value; 0]);
        client.write("sources.cm", "Group is $/basis.cm src/b.sml");
        client.await_diagnostics("src/b.sml", 1);
    }
}

#[cfg(unix)]
#[test]
fn a_library_file_is_known_through_a_link_in_the_cache_path() {
    let mut client = Client::spawn_after(&[], |home| {
        fs::create_dir(home.join("elsewhere")).unwrap();
        std::os::unix::fs::symlink("elsewhere", home.join("cache")).unwrap();
    });
    client.initialize(json!({ "initializationOptions": crate::whole_workspace() }));
    client.open("a.sml", "val f = List.map");
    let target = client.request("textDocument/definition", client.at("a.sml", 0, 14))[0].take();
    let uri = &target["uri"];
    let path = url::Url::parse(uri.as_str().unwrap()).unwrap().to_file_path().unwrap();
    let real = url::Url::from_file_path(path.canonicalize().unwrap()).unwrap();
    client.open(real.as_str(), &Client::read(uri));
    let start = &target["range"]["start"];
    let place = json!({ "textDocument": { "uri": real.as_str() }, "position": start });
    assert_eq!(client.refusal("textDocument/prepareRename", place), "`map` belongs to a library");
    settle(&mut client);
    client.await_shown(&0, |shown| shown.len());
}

#[cfg(unix)]
#[test]
fn a_link_whose_target_appears_is_followed() {
    let mut client = Client::spawn(&[("../lib/other.sml", "")]);
    std::os::unix::fs::symlink("../far/away.sml", client.path("../lib/util.sml")).unwrap();
    client.initialize(json!({ "initializationOptions": crate::whole_workspace() }));
    client.open("main.sml", MAIN);
    client.await_diagnostics("main.sml", 2);
    settle(&mut client);
    client.write("../far/away.sml", UTIL);
    client.await_diagnostics("main.sml", 0);
}
