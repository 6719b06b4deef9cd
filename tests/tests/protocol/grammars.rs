//! Lexers and grammars as documents.

use crate::fenced;
use serde_json::{Value, json};
use smelt_tests::client::{Client, range};

const GRAMMAR: &str = include_str!("../../grammars/tiny/tiny.grm");
const LEXER: &str = include_str!("../../grammars/tiny/tiny.lex");
const TINY: [(&str, &str); 6] = [
    ("sources.cm", include_str!("../../grammars/tiny/sources.cm")),
    ("ast.sml", include_str!("../../grammars/tiny/ast.sml")),
    ("eval.sml", include_str!("../../grammars/tiny/eval.sml")),
    ("main.sml", include_str!("../../grammars/tiny/main.sml")),
    ("tiny.grm", GRAMMAR),
    ("tiny.lex", LEXER),
];

/// The range of `part` in the first `around` of `text`.
fn find(text: &str, around: &str, part: &str) -> [u32; 4] {
    let before = &text[..text.find(around).unwrap() + around.find(part).unwrap()];
    let (line, column) = (before.matches('\n').count(), before.rsplit('\n').next().unwrap().len());
    [line, column, line, column + part.len()].map(|number| number as u32)
}

fn codes(diagnostics: &[Value]) -> Vec<&str> {
    diagnostics.iter().map(|own| own["code"].as_str().unwrap()).collect()
}

#[test]
fn an_error_its_fix_and_its_explanation_stand_in_the_action() {
    let mut client = Client::start(&TINY);
    let version = client.open("tiny.grm", GRAMMAR);
    assert_eq!(client.diagnostics("tiny.grm", version), [""; 0]);
    let version = client.edit("tiny.grm", find(GRAMMAR, "SOME stm2", "SOME "), "");
    let text = GRAMMAR.replace("SOME stm2", "stm2");
    let place = find(&text, "stm2", "stm2");
    let found = client.diagnostics("tiny.grm", version);
    assert_eq!((codes(&found), &found[0]["range"]), (vec!["type-mismatch"], &range(place)));

    let actions = client.request("textDocument/codeAction", client.within("tiny.grm", place));
    let change = &actions[0]["edit"]["documentChanges"][0];
    assert_eq!(
        change["textDocument"],
        json!({ "uri": client.uri("tiny.grm"), "version": version })
    );
    assert_eq!(change["edits"][0]["range"]["start"], range(place)["start"]);
    assert!(actions.to_string().contains("Explain this type error"));

    let mut params = client.within("tiny.grm", place);
    params["view"] = "why".into();
    let why = client.request("smelt/explain", params);
    assert!(why["text"].as_str().unwrap().starts_with("`stm2` is `Ast.stm`, but"), "{why}");
    assert!(
        why["steps"].as_array().unwrap().iter().any(|step| step["range"] == range(place)),
        "{why}"
    );
}

#[test]
fn hints_and_hovers_are_in_the_users_code_alone() {
    let mut client = Client::start(&TINY);
    client.open("tiny.grm", GRAMMAR);
    let [line, start, _, end] = find(GRAMMAR, "val right", "right");
    assert_eq!(client.hover("tiny.grm", line, start), fenced("val right : Ast.exp"));
    let hints = client.request("textDocument/inlayHint", client.within("tiny.grm", [1, 0, 99, 0]));
    let positions: Vec<_> =
        hints.as_array().unwrap().iter().map(|hint| &hint["position"]).collect();
    assert_eq!(positions, [&json!({ "line": line, "character": end })]);
    let mut params = client.within("tiny.grm", [0, 0, 99, 0]);
    params["options"] = json!({ "tabSize": 2, "insertSpaces": true });
    assert_eq!(client.request("textDocument/formatting", params), Value::Null);
}

#[test]
fn an_unsaved_token_reaches_the_lexer_whatever_the_output_says() {
    let stale = [("tiny.grm.sig", "signature Tiny_TOKENS = sig end"), ("tiny.grm.sml", "val")];
    let mut client = Client::start(&[&TINY[..], &stale].concat());
    client.open("tiny.lex", &format!("{LEXER}\"do\" => (Tokens.DO (yypos, yypos));\n"));
    assert_eq!(codes(&client.await_diagnostics("tiny.lex", 1)), ["unbound-name"]);
    client.open("tiny.grm", &GRAMMAR.replace("| EOF", "| DO | EOF"));
    client.await_diagnostics("tiny.lex", 0);
    assert_eq!(codes(&client.await_diagnostics("tiny.grm", 1)), ["unused-symbol"]);

    // The output is no source, even while it is open.
    client.open("tiny.grm.sml", "val");
    assert_eq!(codes(&client.await_diagnostics("tiny.grm.sml", 1)), ["not-checked"]);
    let [line, column, ..] = find(LEXER, "Tokens.PLUS", "PLUS");
    let found = client.request("textDocument/definition", client.at("tiny.lex", line, column));
    let declared = range(find(GRAMMAR, "PLUS", "PLUS"));
    assert_eq!(found, json!([{ "uri": client.uri("tiny.grm"), "range": declared }]));
}

#[test]
fn the_conflicts_of_a_large_grammar_follow_its_errors() {
    let names = || (0..150).map(|number| format!("T{number}"));
    let rules: String = names().map(|name| format!("| e {name} e ()\n")).collect();
    let terminals = names().collect::<Vec<_>>().join(" | ");
    let text = format!(
        "%%\n%name G %pos int %term X | {terminals}\n%nonterm s | e\n%%\ns : e ()\ne : X (nope)\n{rules}"
    );
    let mut client = Client::start(&[("g.grm", "")]);
    let version = client.open("g.grm", &text);
    assert_eq!(codes(&client.diagnostics("g.grm", version)), ["unbound-name"]);
    client.await_diagnostics("g.grm", 151);
    // An edit of an action keeps them.
    let version = client.edit("g.grm", find(&text, "nope", "nope"), "");
    assert_eq!(client.diagnostics("g.grm", version).len(), 150);
}

#[test]
fn the_note_on_an_old_output_follows_the_disk() {
    let lexer = "type lexresult = int fun eof () = 0\n%%\n%%\na => (1 + 1);\n";
    let mut client =
        Client::start(&[("p.mlb", "w.lex.sml"), ("w.lex", lexer), ("w.lex.sml", "(1)")]);
    client.open("w.lex", lexer);
    assert_eq!(codes(&client.await_diagnostics("w.lex", 1)), ["stale-output"]);
    client.write("w.lex.sml", "(1 +\n1)");
    client.await_diagnostics("w.lex", 0);
    let links = client.request("textDocument/documentLink", client.document("p.mlb"));
    assert_eq!(links[0]["target"], client.uri("w.lex"));
}

#[test]
fn an_input_that_goes_leaves_its_output_as_the_source() {
    let lexer = "type lexresult = int fun eof () = 0\n%%\n%%\n";
    let output = "structure Mlex = struct val n = 1 end";
    let mut client = Client::start(&[
        ("p.mlb", "w.lex.sml a.sml"),
        ("w.lex", lexer),
        ("w.lex.sml", output),
        ("a.sml", ""),
    ]);
    client.open("a.sml", "val n = Mlex.n");
    client.await_diagnostics("a.sml", 1);
    std::fs::remove_file(client.path("w.lex")).unwrap();
    client.await_diagnostics("a.sml", 0);
    client.write("w.lex", lexer);
    client.await_diagnostics("a.sml", 1);
}

#[test]
fn a_rule_is_a_caller() {
    let mut client = Client::start(&TINY);
    let item = client.request("textDocument/prepareCallHierarchy", client.at("tiny.grm", 0, 5));
    let calls = client.request("callHierarchy/incomingCalls", json!({ "item": item[0] }));
    let calls = calls.as_array().unwrap();
    assert!(calls.iter().all(|call| call["from"]["name"] == "exp"), "{calls:?}");
    let ranges: Vec<_> = calls.iter().map(|call| &call["fromRanges"][0]).collect();
    let expected = ["negate exp2", "negate exp)"].map(|call| range(find(GRAMMAR, call, "negate")));
    assert_eq!(ranges, [&expected[0], &expected[1]]);
}

#[test]
fn a_courses_rules_cover_the_actions_and_not_the_tools_code() {
    let settings = "[severity]\nstyle = \"warning\"\n[forbid]\nforms = [\"ref\"]\n";
    let lexer = "type lexresult = bool fun eof () = true\n%%\n%%\na => (if yypos > 0 then true else false);\nb => (!(ref true));\n";
    let mut client = Client::start(&[("smelt.toml", settings), ("w.lex", lexer)]);
    let version = client.open("w.lex", lexer);
    assert_eq!(codes(&client.diagnostics("w.lex", version)), ["redundant-if", "forbidden"]);
    let cuts = ["if ", " then true else false"].map(|cut| find(lexer, cut, cut));
    let actions = client.request("textDocument/codeAction", client.within("w.lex", cuts[0]));
    let edits = cuts.map(|cut| json!({ "range": range(cut), "newText": "" }));
    assert_eq!(actions[0]["edit"]["documentChanges"][0]["edits"], json!(edits));
}
