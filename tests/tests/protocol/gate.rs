//! `allow` comments, `exclude` and the style rules in an editor.

use serde_json::{Value, json};
use smelt_tests::client::Client;

/// Applies the only edit of the action with this title on `line`, and gives the codes that are left.
fn apply(client: &mut Client, line: u32, title: &str) -> (Value, Vec<Value>) {
    let params = client.within("a.sml", [line, 0, line + 1, 0]);
    let actions = client.request("textDocument/codeAction", params);
    let action = actions.as_array().unwrap().iter().find(|action| action["title"] == title);
    let edit = &action.unwrap()["edit"]["documentChanges"][0]["edits"][0];
    let version =
        client.change("a.sml", json!([{"range": edit["range"], "text": edit["newText"]}]));
    let left = client.diagnostics("a.sml", version).into_iter().map(|it| it["code"].clone());
    (edit["newText"].clone(), left.collect())
}

#[test]
fn a_quick_fix_writes_the_comment_that_allows_a_warning() {
    let text =
        "structure S = struct\r\n  fun f 1 = 1\r\n  and g 1 = 1\r\n  fun h b = b = true\r\nend\r\n";
    let mut client =
        Client::start(&[("a.sml", text), ("smelt.toml", "severity.style = 'warning'")]);
    client.open("a.sml", text);
    let (written, left) = apply(&mut client, 2, "Allow `inexhaustive-match` in this declaration");
    assert_eq!(written, "(* smelt: allow inexhaustive-match *)\r\n  ");
    assert_eq!(left, ["inexhaustive-match", "bool-comparison"]);
    assert_eq!(apply(&mut client, 4, "Remove the comparison").1, ["inexhaustive-match"]);
    assert_eq!(apply(&mut client, 1, "Allow `inexhaustive-match` in this file").1, [""; 0]);
}

#[test]
fn an_excluded_file_has_no_diagnostics_until_the_settings_change() {
    let text = "val n = missing";
    let mut client = Client::start(&[("a.sml", text), ("smelt.toml", "exclude = ['a.sml']")]);
    let version = client.open("a.sml", text);
    assert_eq!(client.diagnostics("a.sml", version), [""; 0]);
    client.open("smelt.toml", "");
    assert_eq!(client.await_diagnostics("a.sml", 1)[0]["code"], "unbound-name");
}

#[test]
fn a_rule_follows_what_a_name_comes_to_mean() {
    let text = "fun size _ = 0\nfun f xs = length xs = 0 orelse hd xs\n";
    let settings = "severity.style = 'warning'\nforbid.names = ['List.hd']";
    let mut client = Client::start(&[("a.sml", text), ("smelt.toml", settings)]);
    let version = client.open("a.sml", text);
    assert_eq!(client.diagnostics("a.sml", version).len(), 2);
    let version = client.edit("a.sml", [0, 4, 0, 8], "hd _ = true and length");
    assert_eq!(client.diagnostics("a.sml", version), [""; 0]);
}
