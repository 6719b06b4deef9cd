//! What a client shows in a notification stays text.

use serde_json::json;
use smelt_tests::client::Client;

const LINK: &str = "[x](command:quit)";
const TEXT: &str = "[x] (command:quit)";

#[test]
fn a_bad_setting_makes_no_link() {
    let mut client = Client::spawn(&[]);
    client.initialize(json!({ "initializationOptions": { "hints": { "results": LINK } } }));
    let shown = client.receive("window/showMessage")["params"]["message"].take();
    assert!(shown.as_str().unwrap().contains(TEXT), "{shown}");
}

#[test]
fn a_refusal_makes_no_link_and_drives_no_terminal() {
    let mut client = Client::start(&[("a.sml", "val x = 1")]);
    let mut params = client.at("a.sml", 0, 4);
    params["newName"] = format!("{LINK}\x1b\u{9b}").into();
    assert_eq!(
        client.refusal("textDocument/rename", params),
        format!("`{TEXT}\u{fffd}\u{fffd}` is not an identifier")
    );
}

#[cfg(unix)]
#[test]
fn the_complaint_of_the_formatter_makes_no_link() {
    // A shell writes the script, because a file that this process has had open may not run yet.
    let install = "mkdir bin && printf '#!/bin/sh\\necho \"%s\"; exit 1' \"$0\" > bin/smlfmt \
                   && chmod +x bin/smlfmt";
    let mut client = Client::spawn_after(&[("a.sml", "val x = 1")], |home| {
        let mut shell = std::process::Command::new("sh");
        assert!(shell.args(["-c", install, LINK]).current_dir(home).status().unwrap().success());
    });
    client.initialize(json!({}));
    let mut params = client.document("a.sml");
    params["options"] = json!({ "tabSize": 2, "insertSpaces": true });
    assert_eq!(client.refusal("textDocument/formatting", params), format!("smlfmt failed: {TEXT}"));
}
