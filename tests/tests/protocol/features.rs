//! Hover, hints and what comes with a diagnostic, each reached through the protocol.

use serde_json::{Value, json};
use smelt_tests::client::{Client, range};

fn labels(client: &mut Client, name: &str) -> Vec<Value> {
    let hints = client.request("textDocument/inlayHint", client.within(name, [0, 0, 99, 0]));
    hints.as_array().unwrap().iter().map(|hint| hint["label"].clone()).collect()
}

#[test]
fn names_and_comments_stay_text_in_a_hover() {
    let mut client = Client::start(&[]);
    client.open("a.sml", "(* <b>[x](y)</b> *)\nval ``` = 1");
    assert_eq!(client.hover("a.sml", 1, 4), "````sml\nval ``` : int\n````\n\n\\<b>\\[x](y)\\</b>");
}

#[test]
fn a_hint_has_a_tooltip_and_an_edit() {
    let mut client = Client::spawn(&[]);
    client.initialize(json!({ "initializationOptions": { "hints": { "maxLength": 6 } } }));
    client.open("a.sml", "val x = [1]");
    let hint = json!({
        "position": { "line": 0, "character": 5 }, "kind": 1, "label": ": … list", "tooltip": "int list",
        "textEdits": [{ "range": range([0, 5, 0, 5]), "newText": ": int list" }],
    });
    assert_eq!(
        client.request("textDocument/inlayHint", client.within("a.sml", [0, 0, 1, 0])),
        json!([hint])
    );
}

#[test]
fn settings_apply_at_once_unless_they_are_wrong() {
    let mut client = Client::start(&[]);
    client.open("a.sml", "fun f (x) = [x + 1]");
    let configure = |client: &mut Client, settings| {
        client.notify("workspace/didChangeConfiguration", json!({ "settings": settings }))
    };
    configure(&mut client, json!({ "smelt": { "hints": { "parameters": false } } }));
    assert_eq!(client.receive("workspace/inlayHint/refresh").get("params"), None);
    configure(&mut client, Value::Null);
    configure(&mut client, json!({ "smelt": { "hints": { "results": "no" } } }));
    assert!(
        client.receive("window/showMessage")["params"]["message"]
            .to_string()
            .contains("expected true, false or")
    );
    assert_eq!(labels(&mut client, "a.sml"), [": int list"]);
}

#[test]
fn hints_are_refreshed_when_another_file_changes_them() {
    let mut client = Client::start(&[("p.mlb", "a.sml b.sml"), ("a.sml", ""), ("b.sml", "")]);
    client.open("b.sml", "val b = a");
    client.open("a.sml", "val a = 1");
    assert_eq!(labels(&mut client, "b.sml"), [": int"]);
    client.edit("a.sml", [0, 8, 0, 9], "()");
    client.receive("workspace/inlayHint/refresh");
    assert_eq!(labels(&mut client, "b.sml"), [": unit"]);
}

#[test]
fn a_selection_has_a_type_and_grows() {
    let mut client = Client::start(&[("a.sml", "val x = [1 + 2]")]);
    let mut params = client.within("a.sml", [0, 9, 0, 14]);
    assert_eq!(
        client.request("smelt/typeOfSelection", params.clone()),
        json!({ "range": range([0, 9, 0, 14]), "type": "int" })
    );
    params["grow"] = true.into();
    assert_eq!(
        client.request("smelt/typeOfSelection", params),
        json!({ "range": range([0, 8, 0, 15]), "type": "int list" })
    );
}

#[test]
fn a_fix_is_a_code_action_on_the_open_version() {
    let mut client = Client::start(&[]);
    let version = client.open("a.sml", "val fine = 1\nval x =\u{a0}1");
    let mut params = client.within("a.sml", [1, 7, 1, 7]);
    params["context"]["only"] = json!(["quickfix"]);
    let actions = client.request("textDocument/codeAction", params.clone());
    assert_eq!(actions[0]["diagnostics"], json!(client.diagnostics("a.sml", version)));
    let edit = json!({
        "textDocument": { "uri": client.uri("a.sml"), "version": version },
        "edits": [{ "range": range([1, 7, 1, 8]), "newText": " " }],
    });
    assert_eq!(actions[0]["edit"], json!({ "documentChanges": [edit] }));
    params["context"]["only"] = json!(["source"]);
    assert_eq!(client.request("textDocument/codeAction", params), json!([]));
}

#[test]
fn a_code_links_to_a_read_only_copy_of_its_entry() {
    let mut client = Client::start(&[]);
    for away in ["../first", "../second"] {
        let version = client.open("a.sml", "val x = nowhere");
        let link = &client.diagnostics("a.sml", version)[0]["codeDescription"]["href"];
        assert!(Client::read(link).starts_with("# unbound-name\n"));
        let path = url::Url::parse(link.as_str().unwrap()).unwrap().to_file_path().unwrap();
        assert!(path.metadata().unwrap().permissions().readonly());
        // A cache may be emptied at any time.
        std::fs::rename(path, client.path(away)).unwrap();
    }
}

#[test]
fn related_places_are_linked_or_else_listed() {
    let text = "fun f (x : int) = x\nval y = f \"one\"";
    let mut client = Client::start(&[]);
    let version = client.open("a.sml", text);
    let linked = client.diagnostics("a.sml", version).remove(0);
    let note = &linked["relatedInformation"][0];
    assert_eq!(note["location"]["uri"], client.uri("a.sml"));

    let mut client = Client::spawn(&[]);
    client.initialize(json!({ "capabilities": {} }));
    let version = client.open("a.sml", text);
    let listed = client.diagnostics("a.sml", version).remove(0);
    assert_eq!(listed.get("relatedInformation"), None);
    assert!(listed["message"].as_str().unwrap().contains(note["message"].as_str().unwrap()));
}

#[test]
fn other_suspects_are_left_to_the_why_view() {
    let text = "fun count [] = 0 | count (_ :: rest) = 1 + count rest
fun f x = if x then count [1, 2] ^ \"s\" else size x";
    let others: Vec<_> = smelt_tests::command::check(text)
        .iter()
        .flat_map(|error| error["alternatives"].as_array().unwrap().clone())
        .map(|other| other["message"].as_str().unwrap().to_owned())
        .collect();
    assert!(!others.is_empty());
    let mut client = Client::start(&[]);
    let version = client.open("a.sml", text);
    let mut told = String::new();
    for error in client.diagnostics("a.sml", version) {
        let notes = error["relatedInformation"].as_array().cloned().unwrap_or_default();
        assert!(notes.iter().all(|note| others.iter().all(|other| note["message"] != *other)));
        let mut params = client.document("a.sml");
        (params["range"], params["view"]) = (error["range"].clone(), "why".into());
        told += client.request("smelt/explain", params)["text"].as_str().unwrap();
    }
    assert!(told.contains("If the mistake is elsewhere"), "{told}");
}

#[test]
fn a_note_gives_the_type_that_a_name_is_declared_with() {
    let mut client = Client::start(&[]);
    let text = "fun count [] = 0 | count (_ :: rest) = 1 + count rest\nval s : string = count [1]";
    let version = client.open("a.sml", text);
    let notes = client.diagnostics("a.sml", version)[0]["relatedInformation"].to_string();
    assert!(notes.contains("`count` is declared here with type `'a list -> int`"), "{notes}");
}

#[test]
fn a_message_uses_no_abbreviation_of_an_unrelated_structure() {
    let seq = "structure Seq :> sig type 'a t = 'a ArraySlice.slice type 'a seq = 'a t
        val nth : 'a seq -> int -> 'a end = struct
        type 'a t = 'a ArraySlice.slice type 'a seq = 'a t fun nth s i = ArraySlice.sub (s, i) end";
    let mut client = Client::start(&[
        ("p.mlb", "$(SML_LIB)/basis/basis.mlb search.sml seq.sml client.sml"),
        ("search.sml", "structure Search = struct type 'a seq = 'a ArraySlice.slice end"),
        ("seq.sml", seq),
        ("client.sml", ""),
    ]);
    let version = client.open("client.sml", "val bad = Seq.nth 1 0");
    let error = client.diagnostics("client.sml", version).remove(0).to_string();
    assert!(error.contains("'a Seq.seq") && !error.contains("Search"), "{error}");
    // The message follows what the file writes, even further down.
    let version = client.edit("client.sml", [0, 21, 0, 21], " type u = int Seq.t");
    let error = client.diagnostics("client.sml", version).remove(0).to_string();
    assert!(error.contains("'a Seq.t") && !error.contains("Seq.seq"), "{error}");
}
