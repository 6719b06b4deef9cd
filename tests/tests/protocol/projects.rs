//! What a file is checked with, and which diagnostics an editor is shown.

use serde_json::{Value, json};
use smelt_tests::client::Client;

fn placement(client: &mut Client, name: &str) -> Value {
    let mut params = client.document(name);
    params["details"] = true.into();
    client.request("smelt/project", params)
}

#[test]
fn the_main_project_is_used_until_another_is_chosen() {
    let mut client = Client::start(&[
        ("build/main.cm", "Group is ../a.sml ../b.sml ../c.sml ../d.sml ../shared.sml"),
        ("side/side.mlb", "own.sml ../shared.sml"),
        ("side/own.sml", "structure A = struct val n = true end"),
        ("a.sml", "structure A = struct val n = 1 end"),
        ("b.sml", ""),
        ("c.sml", ""),
        ("d.sml", ""),
        ("shared.sml", ""),
    ]);
    let version = client.open("shared.sml", "structure S = struct val n = A.n + 1 end");
    assert_eq!(client.diagnostics("shared.sml", version).len(), 0);
    let found = placement(&mut client, "shared.sml");
    assert_eq!(found["label"].as_str().unwrap().replace('\\', "/"), "build/main.cm");
    let side = &found["candidates"][1]["root"];
    assert_eq!(client.request("smelt/chooseProject", json!({ "root": side })), true);
    client.await_diagnostics("shared.sml", 1);
    assert_eq!(placement(&mut client, "shared.sml")["root"], *side);
    assert_eq!(client.request("smelt/chooseProject", json!({ "root": "/none.cm" })), false);
}

#[test]
fn closed_files_show_errors_in_open_projects_until_the_setting_widens_that() {
    let faulty = "val a = not 1 fun first (x :: _) = x";
    let mut client = Client::start(&[
        ("one/p.mlb", "a.sml b.sml"),
        ("one/a.sml", ""),
        ("one/b.sml", faulty),
        ("two/p.mlb", "c.sml"),
        ("two/c.sml", faulty),
    ]);
    let configure = |client: &mut Client, scope| {
        let settings = json!({ "settings": { "smelt": { "diagnostics": { "scope": scope } } } });
        client.notify("workspace/didChangeConfiguration", settings);
    };
    client.open("one/a.sml", "");
    client.await_diagnostics("one/b.sml", 1);
    configure(&mut client, "workspace");
    client.await_diagnostics("one/b.sml", 2);
    client.await_diagnostics("two/c.sml", 2);
    configure(&mut client, "openProjects");
    client.await_diagnostics("two/c.sml", 0);
    client.await_diagnostics("one/b.sml", 1);
    client.close("one/a.sml");
    client.await_diagnostics("one/b.sml", 0);
}

#[test]
fn neighbours_follow_edits_and_the_disk() {
    let mut client = Client::start(&[("a.sml", ""), ("b.sml", ""), ("c.sml", "")]);
    client.open("a.sml", "val n = Late.n + 1");
    client.await_diagnostics("a.sml", 1);
    client.open("b.sml", "structure Lat = struct val n = 1 end");
    client.edit("b.sml", [0, 13, 0, 13], "e");
    client.await_diagnostics("a.sml", 0);
    assert_eq!(placement(&mut client, "a.sml")["neighbours"], json!(["b.sml"]));
    client.close("b.sml");
    client.await_diagnostics("a.sml", 1);
    client.write("c.sml", "structure Late = struct val n = 2 end");
    client.await_diagnostics("a.sml", 0);
}

#[test]
fn typing_a_switch_changes_the_dialect() {
    let mut client = Client::start(&[("a.sml", "")]);
    client.open("a.sml", "Control.lazysml := false;\ndatatype lazy t = T");
    client.await_shown(&false, |shown| shown.is_empty());
    client.edit("a.sml", [0, 19, 0, 24], "true");
    client.await_diagnostics("a.sml", 0);
}

#[test]
fn a_rename_reaches_files_that_no_project_lists() {
    let mut client = Client::start(&[
        ("a.sml", "structure A = struct val old = 1 end"),
        ("b.sml", "val n = A.old"),
    ]);
    let mut params = client.at("a.sml", 0, 26);
    params["newName"] = "fresh".into();
    let edit = client.request("textDocument/rename", params).to_string();
    assert!(edit.contains(&client.uri("b.sml")), "{edit}");
}

#[test]
fn derived_types_follow_the_lexer_and_cannot_be_renamed() {
    let lexer = |ty| format!("type lexresult = {ty} fun eof () = raise Div\n%%\n%%\n");
    let mut client = Client::start(&[
        ("p.cm", "Group is w.lex a.sml"),
        ("w.lex", &lexer("bool")),
        ("a.sml", ""),
    ]);
    client.open("a.sml", "val n = Mlex.makeLexer (fn _ => \"\") () + 1");
    client.await_diagnostics("a.sml", 1);
    client.write("w.lex", &lexer("int"));
    client.await_diagnostics("a.sml", 0);
    let mut params = client.at("a.sml", 0, 15);
    params["newName"] = "fresh".into();
    client.refusal("textDocument/rename", params);
}

#[test]
fn an_unlisted_file_can_be_added_to_the_nearest_project() {
    let mut client =
        Client::start(&[("p.cm", "Group is\n  a.sml"), ("a.sml", ""), ("new/b.sml", "")]);
    let mut actions = |name| {
        let mut params = client.within(name, [0; 4]);
        params["context"] = json!({ "diagnostics": [] });
        client.request("textDocument/codeAction", params).to_string()
    };
    assert!(actions("new/b.sml").contains(r#""newText":"\n  new/b.sml\n""#));
    assert!(!actions("a.sml").contains("Add this file"));
}

#[test]
fn paths_complete_in_project_files_and_after_use() {
    let mut client =
        Client::start(&[("lib/a.sml", ""), ("lib/l.mlb", ""), ("lib/n.txt", ""), ("s.sml", "")]);
    let mut labels = |name, text: &str| {
        client.open(name, text);
        let found =
            client.request("textDocument/completion", client.at(name, 0, text.len() as u32));
        let items = found["items"].as_array().into_iter().flatten();
        items.map(|item| item["label"].as_str().unwrap().to_owned()).collect::<Vec<_>>()
    };
    assert_eq!(labels("p.mlb", "s.sml lib/"), ["a.sml", "l.mlb"]);
    assert_eq!(labels("p.cm", "Group is "), ["lib/", "s.sml"]);
    assert_eq!(labels("s.sml", "use \"lib/a"), ["a.sml"]);
    assert_eq!(labels("s.sml", "print \"lib/"), [""; 0]);
}

/// The action with this title on the one error of `main.sml`, as the text that it inserts and where.
fn offered(files: &[(&str, &str)], title: &str) -> Value {
    let mut client = Client::spawn(files);
    let edits = json!({ "documentChanges": true, "resourceOperations": ["create"] });
    client.initialize(json!({ "capabilities": { "workspace": { "workspaceEdit": edits } } }));
    let version = client.open("main.sml", "val n = twice 1");
    let diagnostics = client.diagnostics("main.sml", version);
    let mut params = client.within("main.sml", [0, 8, 0, 8]);
    params["context"] = json!({ "diagnostics": diagnostics });
    let actions = client.request("textDocument/codeAction", params);
    let action = actions.as_array().unwrap().iter().find(|action| action["title"] == title);
    let steps = action.unwrap_or_else(|| panic!("{actions}"))["edit"]["documentChanges"].clone();
    let describe = |step: &Value| match step["edits"].get(0) {
        Some(edit) => json!([edit["range"]["start"]["character"], edit["newText"]]),
        None => step["kind"].clone(),
    };
    steps.as_array().unwrap().iter().map(describe).collect()
}

#[test]
fn the_declarer_of_an_unbound_name_is_offered_to_the_project_or_the_settings() {
    let (main, util) = (("main.sml", ""), ("lib/util.sml", "fun twice n = 2 * n"));
    let project = ("all.mlb", "local\n  main.sml\nin end");
    assert_eq!(
        offered(&[main, util, project], "Add `lib/util.sml` to `all.mlb`"),
        json!([[2, "lib/util.sml\n  "]])
    );
    let title = "Add `lib/util.sml` to `libraries` in smelt.toml";
    assert_eq!(
        offered(&[main, util], title),
        json!(["create", [0, "libraries = [\"lib/util.sml\"]\n"]])
    );
    let settings = ("smelt.toml", "libraries = [\"a.sml\"]");
    assert_eq!(
        offered(&[main, util, settings, ("a.sml", "")], title),
        json!([[20, ", \"lib/util.sml\""]])
    );
}

#[test]
fn an_edit_that_shows_a_dialect_takes_effect_and_so_does_a_comment_around_it() {
    for files in [&[("main.sml", "")][..], &[("main.sml", ""), ("all.mlb", "main.sml")]] {
        let mut client = Client::start(files);
        client.open("main.sml", "\n\nval same = 1.0 = 2.0");
        client.await_diagnostics("main.sml", 1);
        client.edit("main.sml", [1, 0, 1, 0], "load \"Math\"; (* *)");
        client.await_diagnostics("main.sml", 0);
        client.edit("main.sml", [1, 13, 1, 15], "");
        client.edit("main.sml", [0, 0, 0, 0], "(*");
        client.await_diagnostics("main.sml", 1);
    }
}

#[test]
fn a_closed_file_shows_its_new_warnings_and_not_its_old_ones() {
    let files = [
        ("p.mlb", "$(SML_LIB)/basis/basis.mlb ast.sml eval.sml last.sml"),
        ("ast.sml", "datatype t = A"),
        ("eval.sml", "fun old (SOME x) = x\nfun eval A = 1"),
        ("last.sml", "val wrong : int = ()"),
    ];
    // The edit comes after the closed files have been checked, or before.
    for is_hasty in [false, true] {
        let mut client = Client::start(&files);
        if is_hasty {
            client.open("ast.sml", "datatype t = A | B");
        } else {
            client.open("ast.sml", "datatype t = A");
            client.await_diagnostics("last.sml", 1);
            client.edit("ast.sml", [0, 14, 0, 14], " | B");
        }
        let shown = client.await_diagnostics("eval.sml", 1).remove(0);
        assert_eq!(shown["range"]["start"]["line"], 1, "{shown}");
        client.edit("ast.sml", [0, 14, 0, 18], "");
        client.await_diagnostics("eval.sml", 0);
    }
}
