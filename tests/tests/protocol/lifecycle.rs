//! Starting, stopping and keeping up.

use crate::fenced;
use serde_json::{Value, json};
use smelt_tests::client::Client;

#[test]
fn only_initialize_is_served_first_and_only_once() {
    let mut client = Client::spawn(&[]);
    client.open("untitled:early", "val x = 1");
    for method in ["textDocument/hover", "shutdown", "no/such"] {
        assert_eq!(client.try_request(method, client.at("a.sml", 0, 0)), Err(-32002));
    }
    assert_eq!(client.try_request("initialize", json!({ "capabilities": 1 })), Err(-32602));
    client.initialize(json!({}));
    assert_eq!(client.hover("untitled:early", 0, 4), "");
    assert_eq!(client.try_request("initialize", json!({ "capabilities": {} })), Err(-32600));
}

#[test]
fn unknown_values_in_initialize_are_ignored() {
    let mut client = Client::spawn(&[]);
    let capabilities = json!({
        "general": { "positionEncodings": ["utf-7", "utf-8"], "markdown": 7 },
        "workspace": { "workspaceEdit": { "resourceOperations": ["copy"], "failureHandling": "shrug" } },
        "textDocument": {
            "foldingRange": { "foldingRangeKind": { "valueSet": ["comment", "docstring"] } },
            "hover": { "contentFormat": ["asciidoc", "markdown"] },
        },
    });
    client.initialize(json!({ "trace": "compact", "capabilities": capabilities }));
    assert_eq!(client.capabilities["positionEncoding"], "utf-8");
    client.open("a.sml", "val x = 1");
    assert_eq!(client.hover("a.sml", 0, 4), fenced("val x : int"));
}

#[test]
fn a_whole_conversation_may_be_sent_without_waiting() {
    let mut client = Client::spawn(&[]);
    client.ask("initialize", json!({ "capabilities": {} }));
    client.notify("initialized", Value::Null);
    client.open("a.sml", "val x = 1");
    client.ask("textDocument/hover", client.at("a.sml", 0, 4));
    client.ask("shutdown", Value::Null);
    client.notify("exit", Value::Null);
    let (status, messages) = client.ending();
    let answers: Vec<_> = messages.iter().filter_map(|it| it.get("result")).collect();
    assert_eq!((status, answers.len()), (Some(0), 3));
    assert_eq!(answers[1]["contents"], json!({ "kind": "plaintext", "value": "val x : int" }));
}

#[test]
fn nothing_is_served_after_shutdown() {
    for params in [Value::Null, json!({})] {
        let mut client = Client::start(&[]);
        assert_eq!(client.try_request("shutdown", params), Ok(Value::Null));
        for method in ["textDocument/hover", "shutdown", "no/such"] {
            assert_eq!(client.try_request(method, client.at("a.sml", 0, 0)), Err(-32600));
        }
        client.notify("exit", Value::Null);
        assert_eq!(client.ending().0, Some(0));
    }
}

#[test]
fn exit_without_shutdown_is_a_failure() {
    for mut client in [Client::spawn(&[]), Client::start(&[])] {
        client.notify("exit", Value::Null);
        assert_eq!(client.ending().0, Some(1));
    }
}

#[test]
fn the_end_of_input_ends_a_server_that_awaits_the_client() {
    let mut client = Client::start(&[]);
    client.is_answering = false;
    client.receive("client/registerCapability");
    client.open("a.sml", "val x = 1");
    assert_eq!(client.hover("a.sml", 0, 4), fenced("val x : int"));
    client.send_bytes(b"Content-Length: 100\r\n\r\n{");
    client.close_input();
    assert_eq!(client.ending().0, Some(1));
}

#[test]
fn a_late_or_unexpected_answer_is_harmless() {
    let mut client = Client::start(&[("a.sml", "val x = 1")]);
    client.is_answering = false;
    let id = client.receive("client/registerCapability")["id"].take();
    client.notify("$/cancelRequest", json!({ "id": id }));
    for id in [id.clone(), id, json!("never asked")] {
        client.send_body(
            json!({ "jsonrpc": "2.0", "id": id, "error": { "code": -1, "message": "no" } })
                .to_string(),
        );
    }
    assert_eq!(client.hover("a.sml", 0, 4), fenced("val x : int"));
}

#[test]
fn the_server_ends_with_the_editor() {
    use std::process::{Command, Stdio};
    // Any program that lasts until its input is closed will do.
    let mut editor = Command::new(smelt_tests::binary());
    let mut editor = editor.args(["types", "-"]).stdin(Stdio::piped()).spawn().unwrap();
    let mut client = Client::spawn(&[]);
    client.initialize(json!({ "processId": editor.id() }));
    client.open("a.sml", "val x = 1");
    assert_eq!(client.hover("a.sml", 0, 4), fenced("val x : int"));
    editor.wait().unwrap();
    assert_eq!(client.ending().0, Some(1));
}

#[test]
fn floods_of_edits_and_cancellations_keep_their_order() {
    let mut client = Client::start(&[]);
    let mut version = client.open("a.sml", "val x = ()");
    let mut asked = Vec::new();
    for round in 0..600 {
        let (text, ty) = [("12", "int"), ("\"\"", "string"), ("[]", "'a list")][round % 3];
        version = client.edit("a.sml", [0, 8, 0, 10], text);
        let id = client.ask("textDocument/hover", client.at("a.sml", 0, 4));
        if round % 2 == 0 {
            client.notify("$/cancelRequest", json!({ "id": id }));
        }
        asked.push((id, ty, round % 2 == 0));
    }
    for (id, ty, is_cancelled) in asked {
        match client.answer(&id) {
            Ok(hover) => assert_eq!(hover["contents"]["value"], fenced(&format!("val x : {ty}"))),
            Err(code) => assert_eq!((code, is_cancelled), (-32800, true)),
        }
    }
    assert_eq!(client.diagnostics("a.sml", version), [Value::Null; 0]);
}
