//! A bad message gets an error, and the next one is served.

use crate::fenced;
use serde_json::{Value, json};
use smelt_tests::client::Client;

fn start() -> Client {
    Client::start(&[("a.sml", "val x = 1")])
}

#[test]
fn bad_bodies_get_errors() {
    let nested = "[".repeat(100_000);
    let cases: [(&[u8], Value, i64); 12] = [
        (b"{not json", Value::Null, -32700),
        (b"", Value::Null, -32700),
        (b"\"\xff\"", Value::Null, -32700),
        (nested.as_bytes(), Value::Null, -32700),
        (b"[]", Value::Null, -32600),
        (br#"{"jsonrpc":"2.0","id":[],"method":"shutdown"}"#, Value::Null, -32600),
        (br#"{"jsonrpc":"2.0","id":"a","method":"m","method":"m"}"#, json!("a"), -32600),
        (br#"{"jsonrpc":"1.0","id":"a","method":"shutdown"}"#, json!("a"), -32600),
        (br#"{"jsonrpc":"2.0","id":"a"}"#, json!("a"), -32600),
        (br#"{"jsonrpc":"2.0","id":"a","method":"no/such"}"#, json!("a"), -32601),
        (br#"{"jsonrpc":"2.0","id":"a","method":"$/unknown"}"#, json!("a"), -32601),
        (
            br#"{"jsonrpc":"2.0","id":"a","method":"textDocument/hover","params":{}}"#,
            json!("a"),
            -32602,
        ),
    ];
    let mut client = start();
    for (body, id, code) in cases {
        client.send_body(body);
        assert_eq!(client.answer(&id), Err(code), "{}", body.escape_ascii());
        assert_eq!(client.hover("a.sml", 0, 4), fenced("val x : int"));
    }
}

#[test]
fn bad_notifications_and_answers_are_dropped() {
    let mut client = start();
    client.notify("no/such", json!({}));
    client.notify("textDocument/didOpen", json!({ "textDocument": 1 }));
    client.send_body(r#"{"jsonrpc":"2.0","id":7,"error":"no"}"#);
    assert_eq!(client.hover("a.sml", 0, 4), fenced("val x : int"));
    client.close_input();
    assert!(client.ending().1.iter().all(|message| message.get("error").is_none()));
}

#[test]
fn headers_are_read_leniently() {
    let mut client = start();
    let body = r#"{"jsonrpc":"2.0","id":"a","method":"no/such"}"#;
    for headers in [
        "content-length:N\r\n\r\n",
        "\r\nCONTENT-LENGTH: N\n\n",
        "Content-Length: N\r\nContent-Type: text/json; charset=utf8\r\nOther: 1\r\n\r\n",
    ] {
        let message = headers
            .replace("N\r", &format!("{}\r", body.len()))
            .replace("N\n", &format!("{}\n", body.len()))
            + body;
        client.send_bytes(message.as_bytes());
        assert_eq!(client.answer(&json!("a")), Err(-32601), "{headers:?}");
    }
}

#[test]
fn a_wrong_length_costs_one_message() {
    let mut client = start();
    for header in
        ["Content-Length: 3", "Content-Length: many", "Content-Length: 99999999999999", "Other: 1"]
    {
        client.send_bytes(format!("{header}\r\n\r\n{{\"jsonrpc\":\"2.0\"}}").as_bytes());
        assert_eq!(client.hover("a.sml", 0, 4), fenced("val x : int"));
        assert_eq!(client.answer(&Value::Null), Err(-32700));
    }
}

#[test]
fn half_a_surrogate_pair_keeps_its_width() {
    let mut client = start();
    let text = r"(* \ud83d \\ud83d \ud83d\ude00 \ude00 *) val y = 2";
    let item = format!(r#"{{"uri":"untitled:a","languageId":"sml","version":1,"text":"{text}"}}"#);
    client.send_body(format!(
        r#"{{"jsonrpc":"2.0","method":"textDocument/didOpen","params":{{"textDocument":{item}}}}}"#
    ));
    let hover = client.request("textDocument/hover", client.at("untitled:a", 0, 24));
    assert_eq!(hover["range"], smelt_tests::client::range([0, 24, 0, 25]));
}
