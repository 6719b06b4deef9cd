//! The requests that help to write and change a program.

use serde_json::{Value, json};
use smelt_tests::client::{Client, range};

const LIBRARY: &str = "structure A = struct\n  (* Adds. *)\n  fun add (x, y) = x + y\nend";
const PROJECT: [(&str, &str); 3] = [("p.mlb", "a.sml b.sml"), ("a.sml", LIBRARY), ("b.sml", "")];

fn client_with(text_document: Value) -> Client {
    let mut client = Client::spawn(&PROJECT);
    client.initialize(json!({ "capabilities": { "textDocument": text_document } }));
    client
}

#[test]
fn references_and_rename_reach_a_second_project() {
    let mut client = Client::start(&[
        ("p.mlb", "local a.sml in structure A end"),
        ("p.cm", "Library structure A is a.sml"),
        ("a.sml", "structure A = struct end"),
    ]);
    let mut params = client.at("a.sml", 0, 10);
    params["context"] = json!({ "includeDeclaration": true });
    params["newName"] = "B".into();
    let uris = |list: &serde_json::Value, pointer| {
        let each =
            list.as_array().unwrap().iter().map(|item| item.pointer(pointer).unwrap().as_str());
        let mut uris: Vec<_> = each.map(|uri| uri.unwrap().to_owned()).collect();
        uris.sort();
        uris
    };
    let expected = ["a.sml", "p.cm", "p.mlb"].map(|name| client.uri(name));
    assert_eq!(uris(&client.request("textDocument/references", params.clone()), "/uri"), expected);
    let edit = client.request("textDocument/rename", params);
    assert_eq!(uris(&edit["documentChanges"], "/textDocument/uri"), expected);
}

#[test]
fn a_completion_has_a_type_and_resolves_to_its_comment() {
    let mut client = Client::start(&PROJECT);
    client.open("b.sml", "val n = A.a");
    let item =
        client.request("textDocument/completion", client.at("b.sml", 0, 11))["items"][0].take();
    assert_eq!(item["textEdit"], json!({ "range": range([0, 10, 0, 11]), "newText": "add" }));
    assert_eq!(item["detail"], "int * int -> int");
    assert_eq!(client.request("completionItem/resolve", item)["documentation"]["value"], "Adds.");
    let stale = json!({ "label": "add", "data": [client.uri("b.sml"), "99999 1 1 99999 1 1"] });
    assert_eq!(client.request("completionItem/resolve", stale.clone()), stale);
}

#[test]
fn snippets_go_only_to_a_client_that_expands_them() {
    for (has_snippets, second) in [(true, json!(2)), (false, Value::Null)] {
        let mut client = client_with(
            json!({ "completion": { "completionItem": { "snippetSupport": has_snippets } } }),
        );
        client.open("b.sml", "val n = cas");
        let items =
            client.request("textDocument/completion", client.at("b.sml", 0, 11))["items"].take();
        assert_eq!([&items[0]["label"], &items[1]["insertTextFormat"]], [&json!("case"), &second]);
    }
}

#[test]
fn signature_help_marks_the_argument() {
    let parameters = json!({ "parameterInformation": { "labelOffsetSupport": true } });
    let mut client =
        client_with(json!({ "signatureHelp": { "signatureInformation": parameters } }));
    client.open("b.sml", "val n = A.add (1, ");
    let signature = json!({
        "label": "A.add : int * int -> int",
        "documentation": { "kind": "plaintext", "value": "Adds." },
        "parameters": [{ "label": [8, 11] }, { "label": [14, 17] }],
    });
    assert_eq!(
        client.request("textDocument/signatureHelp", client.at("b.sml", 0, 18)),
        json!({ "signatures": [signature], "activeSignature": 0, "activeParameter": 1 })
    );
}

#[test]
fn a_rename_edits_every_file_or_is_refused() {
    let mut client = client_with(json!({}));
    client.open("b.sml", "val n = A.add (1, 2)");
    let mut params = client.at("b.sml", 0, 11);
    assert_eq!(client.request("textDocument/prepareRename", params.clone()), range([0, 10, 0, 13]));
    params["newName"] = "sum".into();
    let edit = |ends| json!([{ "range": range(ends), "newText": "sum" }]);
    let changes = json!({ client.uri("a.sml"): edit([2, 6, 2, 9]), client.uri("b.sml"): edit([0, 10, 0, 13]) });
    assert_eq!(
        client.request("textDocument/rename", params.clone()),
        json!({ "changes": changes })
    );
    assert!(client.hover("b.sml", 0, 11).contains("val add"));
    params["newName"] = "val".into();
    assert_eq!(client.try_request("textDocument/rename", params), Err(-32803));
}

#[test]
fn actions_come_under_their_kinds() {
    let mut client = Client::start(&[]);
    client.open("a.sml", "fun f true = 1");
    for (kind, title, text) in [
        ("quickfix", "Add the missing clauses", "\n  | f false = _"),
        ("refactor", "Annotate `f` with its type", ": int"),
    ] {
        let mut params = client.within("a.sml", [0, 4, 0, 4]);
        params["context"]["only"] = json!([kind]);
        let actions = client.request("textDocument/codeAction", params);
        let action =
            actions.as_array().unwrap().iter().find(|action| action["title"] == title).unwrap();
        assert_eq!(action["edit"]["documentChanges"][0]["edits"][0]["newText"], text);
    }
}

#[test]
fn semantic_tokens_count_from_one_another() {
    let mut client = Client::start(&[]);
    client.open("a.sml", "val (* 🙂 *) x = NONE\nexception E");
    let legend = client.capabilities["semanticTokensProvider"]["legend"]["tokenTypes"].clone();
    let [variable, constructor, exception] = ["variable", "enumMember", "event"]
        .map(|name| legend.as_array().unwrap().iter().position(|kind| kind == name));
    let full = client.request("textDocument/semanticTokens/full", client.document("a.sml"));
    assert_eq!(
        full["data"],
        json!([0, 13, 1, variable, 1, 0, 4, 4, constructor, 2, 1, 10, 1, exception, 1])
    );
    let part =
        client.request("textDocument/semanticTokens/range", client.within("a.sml", [1, 0, 2, 0]));
    assert_eq!(part["data"], json!([1, 10, 1, exception, 1]));
}

#[cfg(unix)]
#[test]
fn a_document_is_formatted_by_smlfmt_if_there_is_one() {
    let mut client = Client::spawn_after(&[], |home| {
        let script = "#!/bin/sh\nread -r line; case $line in *\\(*) exit 1;; esac; echo $line";
        // A file that this process had open could be inherited by another test's child, and then not run.
        let install = "mkdir bin && printf '%s\\n' \"$0\" > bin/smlfmt && chmod +x bin/smlfmt";
        let mut shell = std::process::Command::new("sh");
        assert!(shell.args(["-c", install, script]).current_dir(home).status().unwrap().success());
    });
    client.initialize(json!({}));
    assert_eq!(client.capabilities["documentFormattingProvider"], true);
    let mut params = client.document("a.sml");
    params["options"] = json!({ "tabSize": 2, "insertSpaces": true });
    client.open("a.sml", "val x =   1\n");
    let edits = client.request("textDocument/formatting", params.clone());
    assert_eq!(edits, json!([{ "range": range([0, 8, 0, 10]), "newText": "" }]));
    client.edit("a.sml", [0, 8, 0, 8], "(");
    assert_eq!(client.try_request("textDocument/formatting", params), Err(-32803));
}
