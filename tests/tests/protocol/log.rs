//! The log on standard error. The reader of standard output panics at anything but protocol.

use serde_json::{Value, json};
use smelt_tests::{binary, client::read_messages, command::Folder};
use std::{
    io::Write,
    process::{Command, Stdio},
    sync::mpsc::channel,
    thread,
};
use url::Url;

/// What a server logs that starts with `options`, opens a file and is asked for a hover, and then
/// is sent `later` settings and asked for a definition.
fn log(variable: &str, options: Value, later: Value) -> String {
    let folder = Folder::with([("all.mlb", "a.sml"), ("a.sml", "val x = 1")]);
    let mut command = Command::new(binary());
    command.arg("lsp").env("SMELT_LOG", variable);
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut server = command.spawn().unwrap();
    let (output, (sender, inbox)) = (server.stdout.take().unwrap(), channel());
    let reader = thread::spawn(move || read_messages(output, &sender, |message, _| message));
    let mut send = |id: Option<u32>, method: &str, params: Value| {
        let mut message = json!({ "jsonrpc": "2.0", "method": method, "params": params });
        id.inspect(|id| message["id"] = json!(id));
        let body = message.to_string();
        let input = server.stdin.as_mut().unwrap();
        write!(input, "Content-Length: {}\r\n\r\n{body}", body.len()).unwrap();
        id.inspect(|id| assert!(inbox.iter().any(|answer| answer["id"] == *id)));
    };
    let uri = |name| Url::from_file_path(folder.path().join(name)).unwrap().to_string();
    let document =
        json!({ "uri": uri("a.sml"), "languageId": "sml", "version": 1, "text": "val x = 1" });
    let place = json!({ "textDocument": document, "position": { "line": 0, "character": 4 } });
    let start = json!({ "rootUri": uri(""), "capabilities": {}, "initializationOptions": options });
    send(Some(1), "initialize", start);
    send(None, "textDocument/didOpen", json!({ "textDocument": document }));
    // Once a request is answered, the settings that came before it hold.
    send(Some(2), "textDocument/documentLink", place.clone());
    send(Some(3), "textDocument/hover", place.clone());
    send(None, "workspace/didChangeConfiguration", json!({ "settings": later }));
    send(Some(4), "textDocument/documentLink", place.clone());
    send(Some(5), "textDocument/definition", place.clone());
    send(Some(6), "no\n\x1b[2Jmethod", place);
    server.kill().unwrap();
    let log = server.wait_with_output().unwrap().stderr;
    reader.join().unwrap();
    String::from_utf8(log).unwrap()
}

fn level(name: &str) -> Value {
    json!({ "log": { "level": name } })
}

fn has_line(log: &str, parts: &[&str]) -> bool {
    log.lines().any(|line| parts.iter().all(|part| line.contains(part)))
}

#[test]
fn nothing_is_logged_unasked() {
    assert_eq!(log("", Value::Null, Value::Null), "");
}

#[test]
fn the_variable_logs_the_project_and_the_time_of_each_request() {
    let log = log("info", Value::Null, level("off"));
    assert!(has_line(&log, &["a.sml", "all.mlb", "because it is the main project"]), "{log}");
    assert!(has_line(&log, &["\"textDocument/hover\"", "time="]), "{log}");
    assert!(has_line(&log, &["\"textDocument/definition\"", "time="]), "{log}");
    assert!(has_line(&log, &[r#""no\n\u{1b}[2Jmethod""#, "error=-32601"]), "{log}");
    assert!(!log.contains("DEBUG"), "{log}");
}

#[test]
fn the_setting_starts_and_stops_the_log() {
    let stopped = log("", level("debug"), json!({ "smelt": level("off") }));
    assert!(has_line(&stopped, &["planned", "all.mlb", "sources=1"]), "{stopped}");
    assert!(stopped.contains("/hover") && !stopped.contains("/definition"), "{stopped}");
    let started = log("", Value::Null, json!({ "smelt": level("info") }));
    assert!(!started.contains("/hover") && started.contains("/definition"), "{started}");
}

#[test]
fn a_wrong_variable_is_one_complaint() {
    assert_eq!(
        log("loud", Value::Null, Value::Null),
        "smelt: SMELT_LOG is \"loud\", but must be `off`, `info` or `debug`\n"
    );
}
