//! Changing a program: actions that are resolved, the call hierarchy, and project files that follow.

use serde_json::{Value, json};
use smelt_tests::client::{Client, range};

fn resolving(files: &[(&str, &str)]) -> Client {
    let mut client = Client::spawn(files);
    let actions = json!({
        "codeActionLiteralSupport": { "codeActionKind": { "valueSet": [] } },
        "resolveSupport": { "properties": ["edit"] },
    });
    let workspace = json!({ "workspaceEdit": { "documentChanges": true } });
    client.initialize(json!({ "capabilities": { "textDocument": { "codeAction": actions, "publishDiagnostics": { "tagSupport": { "valueSet": [1] } } }, "workspace": workspace } }));
    client
}

fn listed(client: &mut Client, params: Value, title: &str) -> Value {
    let actions = client.request("textDocument/codeAction", params);
    let found = actions.as_array().unwrap().iter().find(|action| action["title"] == title);
    found.unwrap_or_else(|| panic!("no {title} in {actions}")).clone()
}

fn file_name(uri: &Value) -> &str {
    uri.as_str().unwrap().rsplit('/').next().unwrap()
}

/// Each file that `edit` changes, by name, with its text afterwards.
fn edited(edit: &Value) -> Vec<(String, String)> {
    let apply = |document: &Value| {
        let uri = &document["textDocument"]["uri"];
        let mut text = Client::read(uri);
        for edit in document["edits"].as_array().unwrap().iter().rev() {
            let offset = |position: &Value| {
                let lines =
                    text.split_inclusive('\n').take(position["line"].as_u64().unwrap() as usize);
                lines.map(str::len).sum::<usize>()
                    + position["character"].as_u64().unwrap() as usize
            };
            let range = offset(&edit["range"]["start"])..offset(&edit["range"]["end"]);
            text.replace_range(range, edit["newText"].as_str().unwrap());
        }
        (file_name(uri).to_owned(), text)
    };
    let mut files: Vec<_> =
        edit["documentChanges"].as_array().into_iter().flatten().map(apply).collect();
    files.sort();
    files
}

fn texts(files: &[(&str, &str)]) -> Vec<(String, String)> {
    files.iter().map(|(name, text)| ((*name).to_owned(), (*text).to_owned())).collect()
}

#[test]
fn an_edit_is_made_on_resolve_in_every_project_and_keeps_line_ends() {
    let mut client = resolving(&[
        ("one.mlb", "lib.sml a.sml"),
        ("two.mlb", "lib.sml b.sml"),
        ("lib.sml", "fun add x y = x + y\r\nval z = 1 + 2 * 3\r\n"),
        ("a.sml", "val a = add 1 2"),
        ("b.sml", "val b = add 3 (add 4 5)"),
    ]);
    let params = client.within("lib.sml", [0, 5, 0, 5]);
    let action = listed(&mut client, params, "Convert `add` to take a tuple");
    assert_eq!(
        (&action["edit"], &action["data"]["id"]),
        (&Value::Null, &json!("convert-parameters"))
    );
    assert_eq!(
        edited(&client.request("codeAction/resolve", action)["edit"]),
        texts(&[
            ("a.sml", "val a = add (1, 2)"),
            ("b.sml", "val b = add (3, add (4, 5))"),
            ("lib.sml", "fun add (x, y) = x + y\r\nval z = 1 + 2 * 3\r\n"),
        ])
    );
    let params = client.within("lib.sml", [1, 12, 1, 17]);
    let action = listed(&mut client, params, "Extract a function");
    let text = "fun add x y = x + y\r\nfun helper () = 2 * 3\r\n\r\nval z = 1 + helper ()\r\n";
    assert_eq!(
        edited(&client.request("codeAction/resolve", action)["edit"]),
        texts(&[("lib.sml", text)])
    );
}

#[test]
fn a_refusal_is_shown_or_else_the_action_is_not_listed() {
    let files = [("a.sml", "val a = let val r = ref 0 in r := 1; !r end")];
    let mut client = resolving(&files);
    let params = client.within("a.sml", [0, 16, 0, 16]);
    let action = listed(&mut client, params, "Inline `r`");
    let resolved = client.request("codeAction/resolve", action);
    let reason = "that would change how often its effects happen";
    assert_eq!(
        (&resolved["edit"], &resolved["disabled"]["reason"]),
        (&Value::Null, &json!(reason))
    );
    assert_eq!(
        client.receive("window/showMessage")["params"]["message"],
        format!("Inline `r`: {reason}")
    );

    let mut client = Client::start(&files);
    let actions = client.request("textDocument/codeAction", client.within("a.sml", [0, 16, 0, 16]));
    assert!(!actions.to_string().contains("Inline"), "{actions}");
}

#[test]
fn calls_are_followed_through_signatures_and_functors() {
    let mut client = Client::start(&[
        ("p.mlb", "a.sml b.sml"),
        (
            "a.sml",
            "signature S = sig val next : int -> int end
structure Up : S = struct fun next 0 = Int.max (1, 0) + 1 | next n = n end
functor F (X : S) = struct fun twice n = let fun step m = X.next m in step (step n) end end",
        ),
        ("b.sml", "structure T = F (Up)\nval all = map Up.next [1]\nval () = ignore (Up.next 1)"),
    ]);
    let mut calls = |line, column, direction: &str, end: &str| {
        let item =
            client.request("textDocument/prepareCallHierarchy", client.at("a.sml", line, column));
        let calls =
            client.request(&format!("callHierarchy/{direction}Calls"), json!({ "item": item[0] }));
        let show = |call: &Value| {
            format!(
                "{} {}",
                call[end]["name"].as_str().unwrap(),
                call["fromRanges"].as_array().unwrap().len()
            )
        };
        calls.as_array().unwrap().iter().map(show).collect::<Vec<_>>()
    };
    assert_eq!(calls(1, 31, "incoming", "from"), ["step 1", "all 1", "(top level) 1"]);
    assert_eq!(calls(1, 31, "outgoing", "to"), ["max 1"]);
    assert_eq!(calls(1, 44, "incoming", "from"), ["next 1"]);
    assert_eq!(calls(2, 32, "outgoing", "to"), ["step 2"]);
    assert_eq!(calls(2, 50, "outgoing", "to"), ["next 1"]);
    assert_eq!(calls(2, 50, "incoming", "from"), ["twice 2"]);
}

#[test]
fn project_files_follow_files_and_folders() {
    let mut client = Client::start(&[
        (
            "smelt.toml",
            "roots = [\"app.mlb\", \"app.cm\", \"load.sml\"]\n[path-variables]\nLIB = \"lib\"\n",
        ),
        ("app.mlb", "local lib/lib.mlb in $(LIB)/b.sml \"main.sml\" end"),
        ("app.cm", "Group is\nlib/a.sml\n#if defined(NEVER)\nlib/b.sml\n#endif\n"),
        ("load.sml", "use \"lib/a.sml\"; use \"main.sml\";"),
        ("lib/lib.mlb", "a.sml ../main.sml"),
        ("lib/a.sml", "structure A = struct end"),
        ("lib/b.sml", ""),
        ("main.sml", ""),
    ]);
    let mut moving = |old: &str, new: &str| {
        let files = json!([{ "oldUri": client.uri(old), "newUri": client.uri(new) }]);
        edited(&client.request("workspace/willRenameFiles", json!({ "files": files })))
    };
    assert_eq!(
        moving("main.sml", "src/the start.sml"),
        texts(&[
            ("app.mlb", "local lib/lib.mlb in $(LIB)/b.sml \"src/the start.sml\" end"),
            ("lib.mlb", "a.sml \"../src/the start.sml\""),
            ("load.sml", "use \"lib/a.sml\"; use \"src/the start.sml\";"),
        ])
    );
    assert_eq!(
        moving("lib/b.sml", "lib/c.sml"),
        texts(&[
            ("app.cm", "Group is\nlib/a.sml\n#if defined(NEVER)\nlib/c.sml\n#endif\n"),
            ("app.mlb", "local lib/lib.mlb in $(LIB)/c.sml \"main.sml\" end"),
        ])
    );
    assert_eq!(
        moving("lib", "vendor/util"),
        texts(&[
            (
                "app.cm",
                "Group is\nvendor/util/a.sml\n#if defined(NEVER)\nvendor/util/b.sml\n#endif\n"
            ),
            ("app.mlb", "local vendor/util/lib.mlb in $(LIB)/b.sml \"main.sml\" end"),
            ("lib.mlb", "a.sml ../../main.sml"),
            ("load.sml", "use \"vendor/util/a.sml\"; use \"main.sml\";"),
            (
                "smelt.toml",
                "roots = [\"app.mlb\", \"app.cm\", \"load.sml\"]\n[path-variables]\nLIB = \"vendor/util\"\n"
            ),
        ])
    );
    assert_eq!(moving("app.mlb", "all.mlb").len(), 1);
    assert_eq!(moving("notes.txt", "old.txt"), []);
}

#[test]
fn the_outputs_of_a_lexer_follow_it() {
    let mut client = Client::start(&[("p.mlb", "a.lex.sml"), ("a.lex", "%%\n%%\n. => (());")]);
    let files = json!([{ "oldUri": client.uri("a.lex"), "newUri": client.uri("b.lex") }]);
    let edit = client.request("workspace/willRenameFiles", json!({ "files": files }));
    assert_eq!(edited(&edit), texts(&[("p.mlb", "b.lex.sml")]));
}

#[test]
fn a_file_that_cannot_be_found_is_offered_where_it_is_now() {
    let mut client = Client::start(&[("p.mlb", "a.sml\n"), ("src/a.sml", "")]);
    let version = client.open("p.mlb", "a.sml\n");
    let diagnostics = client.diagnostics("p.mlb", version);
    let params = json!({
        "textDocument": { "uri": client.uri("p.mlb") },
        "range": range([0, 1, 0, 1]),
        "context": { "diagnostics": diagnostics },
    });
    let action = listed(&mut client, params, "Change to `src/a.sml`");
    assert_eq!(edited(&action["edit"]), texts(&[("p.mlb", "src/a.sml\n")]));
}

#[test]
fn a_source_is_added_after_what_it_needs_and_before_its_first_user() {
    let added = |project: &str, main: &str| {
        let mut client = resolving(&[
            ("p.mlb", project),
            ("base.sml", "structure Base = struct val one = 1 end"),
            ("other.sml", "structure Other = struct end"),
            ("main.sml", main),
            ("new.sml", "structure New = struct val two = Base.one + 1 end"),
        ]);
        let params = client.within("new.sml", [0, 0, 0, 0]);
        let action = listed(&mut client, params, "Add this file to `p.mlb`");
        edited(&client.request("codeAction/resolve", action)["edit"]).remove(0).1
    };
    let (user, stranger) = ("val x = New.two", "val x = 1");
    assert_eq!(
        added("base.sml\nmain.sml\nother.sml\n", user),
        "base.sml\nnew.sml\nmain.sml\nother.sml\n"
    );
    assert_eq!(
        added("local base.sml in other.sml end main.sml", user),
        "local base.sml in other.sml new.sml end main.sml"
    );
    assert_eq!(
        added("local\n  base.sml\nin\n  other.sml\n  main.sml\nend\n", stranger),
        "local\n  base.sml\nin\n  other.sml\n  main.sml\n  new.sml\nend\n"
    );
}

#[test]
fn dead_code_is_faded_and_a_specification_is_told_from_its_binding() {
    let text = "structure S : sig val addSomeOther : int end = struct val addSomeOther = 1 fun spare x = x end";
    let mut client = resolving(&[("a.sml", text)]);
    let version = client.open("a.sml", text);
    let diagnostics = client.diagnostics("a.sml", version);
    assert_eq!(
        (&diagnostics[0]["code"], &diagnostics[0]["tags"]),
        (&json!("dead-code"), &json!([1]))
    );
    let symbols = client.request("workspace/symbol", json!({ "query": "aSO" }));
    let kinds: Vec<_> = symbols.as_array().unwrap().iter().map(|symbol| &symbol["kind"]).collect();
    assert_eq!(kinds, [13, 11]);
}
