//! Keeping texts in step, and the diagnostics that follow.

use crate::fenced;
use serde_json::{Value, json};
use smelt_tests::client::{Client, range};

fn codes(diagnostics: &[Value]) -> Vec<&str> {
    diagnostics.iter().map(|diagnostic| diagnostic["code"].as_str().unwrap()).collect()
}

#[test]
fn diagnostics_follow_unsaved_edits() {
    for name in ["a.sml", "not on disk é.sml", "untitled:Untitled-1"] {
        let mut client = Client::start(&[("a.sml", "saved text")]);
        let version = client.open(name, "val x = size 1\nval y = (");
        assert_eq!(codes(&client.diagnostics(name, version)), ["type-mismatch", "syntax"]);
        let version = client.edit(name, [1, 9, 1, 9], ")");
        assert_eq!(codes(&client.diagnostics(name, version)), ["type-mismatch"]);
        let version = client.change(name, json!([]));
        assert_eq!(codes(&client.diagnostics(name, version)), ["type-mismatch"]);
        client.close(name);
        client.await_diagnostics(name, 0);
    }
}

#[test]
fn the_changes_of_one_message_apply_in_turn() {
    let mut client = Client::start(&[]);
    client.open("a.sml", "gone");
    let changes = json!([
        { "text": "val a = 1\r\nval b = 2" },
        { "range": range([0, 9, 0, 9]), "text": "\rval c = ()" },
        { "range": range([2, 99, 2, 8]), "text": "c" },
        { "range": range([9, 0, 9, 9]), "text": "\nval d = [b]" },
    ]);
    let version = client.change("a.sml", changes);
    assert_eq!(codes(&client.diagnostics("a.sml", version)), [""; 0]);
    assert_eq!(client.hover("a.sml", 3, 4), fenced("val d : unit list"));
}

#[test]
fn columns_count_in_the_agreed_encoding() {
    for (offered, agreed, column) in
        [(json!(["utf-16"]), "utf-16", 18), (json!(["utf-16", "utf-8"]), "utf-8", 21)]
    {
        let mut client = Client::spawn(&[]);
        client
            .initialize(json!({ "capabilities": { "general": { "positionEncodings": offered } } }));
        assert_eq!(client.capabilities["positionEncoding"], agreed);
        let version = client.open("a.sml", "(* é🙂 *) val x = nowhere");
        assert_eq!(
            client.diagnostics("a.sml", version)[0]["range"],
            range([0, column, 0, column + 7])
        );
        client.edit("a.sml", [0, column, 0, column + 7], "1");
        assert_eq!(client.hover("a.sml", 0, column - 4), "val x : int\n\né🙂");
    }
}

#[test]
fn stray_positions_are_clamped() {
    let mut client = Client::start(&[]);
    client.open("a.sml", "val s = \"🙂\"\nval n = 1");
    assert_eq!(client.hover("a.sml", 0, 10), fenced("string"));
    assert_eq!(client.hover("a.sml", 0, u32::MAX), fenced("string"));
    assert_eq!(client.hover("a.sml", u32::MAX, 0), fenced("int"));
}

#[test]
fn unknown_documents_have_empty_answers() {
    let mut client = Client::start(&[]);
    for name in ["absent.sml", "untitled:absent", "other:/absent.sml", ""] {
        client.edit(name, [0, 0, 0, 0], "val x = 1");
        assert!(
            client.receive("window/logMessage")["params"]["message"]
                .to_string()
                .contains("not open")
        );
        client.close(name);
        assert_eq!(client.hover(name, 0, 4), "");
        assert_eq!(
            client.request("textDocument/inlayHint", client.within(name, [0, 0, 9, 0])),
            json!([])
        );
        assert_eq!(
            client.request("textDocument/codeAction", client.within(name, [0, 0, 9, 0])),
            json!([])
        );
    }
}

#[test]
fn every_spelling_of_a_uri_is_one_file() {
    let mut client = crate::start_with_whole_workspace(&[
        ("p.mlb", "\"a@.sml\" b.sml"),
        ("a@.sml", "val a = nowhere"),
        ("b.sml", "val b = a"),
    ]);
    client.await_diagnostics("a@.sml", 1);
    let escaped = client.uri("a@.sml").replace("a@.sml", "a%40.sml");
    let version = client.open(&escaped, "val a = \"\" val c = nowhere");
    assert_eq!(client.diagnostics(&escaped, version).len(), 1);
    client.await_diagnostics("a@.sml", 0);
    assert_eq!(client.hover("b.sml", 0, 4), fenced("val b : string"));

    client.open("a@.sml", "val a = ()");
    client.edit(&escaped, [0, 8, 0, 10], "1.0");
    assert_eq!(client.hover("a@.sml", 0, 4), fenced("val a : unit"));
    client.close("a@.sml");
    assert_eq!(client.hover("b.sml", 0, 4), fenced("val b : real"));
}
