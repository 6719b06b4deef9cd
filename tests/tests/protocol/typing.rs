//! What a client is told while its user types.

use serde_json::{Value, json};
use smelt_tests::client::{Client, range};

const PROGRAMS: [&str; 2] =
    [include_str!("../../typing/homework.sml"), include_str!("../../typing/queue.sml")];

fn client_with(capabilities: Value, settings: Value) -> Client {
    let mut client = Client::spawn(&[]);
    client.initialize(json!({ "capabilities": capabilities, "initializationOptions": settings }));
    client
}

/// Each as `line:column label`.
fn hints(client: &mut Client) -> Vec<String> {
    let found = client.request("textDocument/inlayHint", client.within("a.sml", [0, 0, 999, 0]));
    let show = |hint: &Value| {
        let Value::String(label) = &hint["label"] else { panic!("{hint}") };
        format!("{}:{} {label}", hint["position"]["line"], hint["position"]["character"])
    };
    found.as_array().unwrap().iter().map(show).collect()
}

fn lenses(client: &mut Client) -> Vec<Value> {
    let found = client.request("textDocument/codeLens", client.document("a.sml"));
    found.as_array().unwrap().iter().map(|lens| lens["command"]["title"].clone()).collect()
}

#[test]
fn errors_and_hints_elsewhere_stay_as_they_are() {
    let (above, below) =
        ("val f = [1]\nfun square z = z * z\n\n", "\n\ndatatype u = U\nval u = [U]\n");
    let mut client = client_with(json!({ "textDocument": { "codeLens": {} } }), json!({}));
    for program in PROGRAMS {
        let mut before = above.to_owned();
        for declaration in program.trim().split("\n\n") {
            client.open("a.sml", &format!("{before}{below}"));
            lenses(&mut client);
            let (first, at_rest) = (before.lines().count() as u64, hints(&mut client));
            let own = |line: u64, typed: &str| {
                (first..=first + typed.matches('\n').count() as u64).contains(&line)
            };
            let labels = |all: Vec<String>, typed: &str| -> Vec<String> {
                let parts = all.iter().map(|hint| hint.split_once(':').unwrap());
                parts
                    .filter(|(line, _)| !own(line.parse().unwrap(), typed))
                    .map(|(_, rest)| rest.into())
                    .collect()
            };
            // An editor closes a comment as it is opened.
            let start = declaration
                .find("*)")
                .filter(|_| declaration.starts_with("(*"))
                .map_or(1, |at| at + 2);
            for typed in (start..=declaration.len()).map(|length| &declaration[..length]) {
                let version =
                    client.change("a.sml", json!([{ "text": format!("{before}{typed}{below}") }]));
                for error in client
                    .diagnostics("a.sml", version)
                    .iter()
                    .filter(|diagnostic| diagnostic["severity"] == 1)
                {
                    assert!(
                        own(error["range"]["start"]["line"].as_u64().unwrap(), typed),
                        "{typed}\n{error}"
                    );
                }
                assert_eq!(
                    labels(hints(&mut client), typed),
                    labels(at_rest.clone(), ""),
                    "{typed}"
                );
            }
            before += &format!("{declaration}\n\n");
        }
    }
}

#[test]
fn an_unfinished_keyword_is_the_only_error_on_its_line_or_above() {
    let mut client = Client::start(&[]);
    for (text, lines) in [
        ("val x = 1\n\nfu\nval y = x + 1", vec![2]),
        ("val f = 1\nval x = [1]\nf", vec![2]),
        ("val x = 1\n()", vec![1]),
        ("val x =\n  1 + length []\n  han", vec![2]),
        ("type t = int\nva", vec![1]),
        ("val x =\n  let\n    val a = 1\n    va\n  in a end", vec![3]),
        ("val x =\n  let val n = 1\n  in\n    real n / real n\n  en", vec![1]),
        ("structure S =\nstruct\n  val s = 1 :: []\nen", vec![1, 3]),
        ("signature S =\nsig\n\nfun f x = x\nval y = f 1", vec![1]),
        // Valid text means what it says, however it is laid out.
        ("val f = 1\nval x = SOME\n\nf\nval y = valOf x + 1", vec![]),
    ] {
        let version = client.open("a.sml", text);
        let found = client.diagnostics("a.sml", version);
        let found: Vec<_> = found
            .iter()
            .map(|diagnostic| diagnostic["range"]["start"]["line"].as_u64().unwrap())
            .collect();
        assert_eq!(found, lines, "{text}");
    }
}

#[test]
fn the_settings_choose_between_hints_and_the_line_above() {
    let lens = json!({ "textDocument": { "codeLens": {} } });
    let title = "first : 'a list -> 'a";
    let inline = ["0:11 (", "0:12 : 'a)", "0:18 : 'a"];
    for (capabilities, settings, expected, above) in [
        (lens.clone(), json!({}), vec![], vec![title]),
        (
            json!({}),
            json!({ "parameters": "auto" }),
            vec!["0:22 first : 'a list -> 'a"],
            vec![title],
        ),
        (json!({}), json!({ "functionTypes": false }), vec![], vec![]),
        (lens, json!({ "parameters": true, "results": true }), inline.to_vec(), vec![title]),
    ] {
        let draws_lenses = capabilities != json!({});
        let mut client = client_with(capabilities, json!({ "hints": settings }));
        client.open("a.sml", "fun first (x :: _) = x");
        if draws_lenses {
            lenses(&mut client);
        }
        assert_eq!(hints(&mut client), expected);
        assert_eq!(lenses(&mut client), above);
    }
}

#[test]
fn a_client_that_never_asks_for_lenses_gets_the_type_of_each_function() {
    let refresh = json!({ "inlayHint": { "refreshSupport": true } });
    let capabilities = json!({ "textDocument": { "codeLens": {} }, "workspace": refresh });
    let mut client = client_with(capabilities, json!({}));
    client.open("a.sml", "fun first (x :: _) = x");
    assert_eq!(hints(&mut client), ["0:22 first : 'a list -> 'a"]);
    assert_eq!(lenses(&mut client), ["first : 'a list -> 'a"]);
    client.receive("workspace/inlayHint/refresh");
    assert_eq!(hints(&mut client), [""; 0]);
}

#[test]
fn a_client_that_puts_lenses_in_a_menu_gets_the_type_of_each_function() {
    let mut client = Client::spawn(&[]);
    let capabilities = json!({ "textDocument": { "codeLens": {} } });
    client.initialize(json!({ "capabilities": capabilities, "clientInfo": { "name": "Zed" } }));
    client.open("a.sml", "fun first (x :: _) = x");
    lenses(&mut client);
    assert_eq!(hints(&mut client), ["0:22 first : 'a list -> 'a"]);
}

#[test]
fn the_typed_line_is_held_until_the_client_lets_go() {
    let mut client = Client::start(&[]);
    client.open("a.sml", "val a = [1]");
    assert_eq!(hints(&mut client), ["0:5 : int list"]);
    let mut typing = client.document("a.sml");
    typing["line"] = 0.into();
    client.notify("smelt/typing", typing.clone());
    client.edit("a.sml", [0, 10, 0, 10], ".0");
    assert_eq!(client.request("smelt/typeOfLine", typing), "a : real list");
    assert_eq!(hints(&mut client), ["0:5 : int list"]);
    client.notify("smelt/typing", client.document("a.sml"));
    client.receive("workspace/inlayHint/refresh");
    assert_eq!(hints(&mut client), ["0:5 : real list"]);
}

#[test]
fn indentation_is_served_on_type_by_range_and_whole() {
    let mut client = Client::start(&[]);
    client.open("a.sml", "fun f x =\n\nx\n");
    let mut params = client.at("a.sml", 1, 0);
    (params["ch"], params["range"]) = ("\n".into(), range([2, 0, 2, 1]));
    params["options"] = json!({ "tabSize": 4, "insertSpaces": true });
    for (method, line) in [("onTypeFormatting", 1), ("rangeFormatting", 2), ("formatting", 2)] {
        let edits = client.request(&format!("textDocument/{method}"), params.clone());
        assert_eq!(edits, json!([{ "range": range([line, 0, line, 0]), "newText": "    " }]));
    }
}

#[test]
fn a_completion_can_replace_the_rest_of_its_word() {
    let both = json!({ "insertReplaceSupport": true, "labelDetailsSupport": true });
    let (insert, replace) = (range([0, 13, 0, 16]), range([0, 13, 0, 22]));
    for (item, expected) in [
        (both, json!({ "insert": insert, "replace": replace, "newText": "partition" })),
        (json!({}), json!({ "range": replace, "newText": "partition" })),
    ] {
        let mut client = client_with(
            json!({ "textDocument": { "completion": { "completionItem": item } } }),
            json!({}),
        );
        client.open("a.sml", "val p = List.partition");
        let found = client.request("textDocument/completion", client.at("a.sml", 0, 16));
        assert_eq!(found["items"][0]["textEdit"], expected);
    }
}

#[test]
fn unused_variables_are_faded_in_open_files_only() {
    let text = "fun first (a, spare) = a";
    let mut client = Client::spawn(&[("a.sml", text), ("p.mlb", "a.sml")]);
    let fading = json!({ "publishDiagnostics": { "tagSupport": { "valueSet": [1] } } });
    client.initialize(json!({ "capabilities": { "textDocument": fading } }));
    let version = client.open("a.sml", text);
    let [hint] = &client.diagnostics("a.sml", version)[..] else { panic!() };
    assert_eq!(
        [&hint["severity"], &hint["tags"], &hint["range"]],
        [&json!(4), &json!([1]), &range([0, 14, 0, 19])]
    );
    client.close("a.sml");
    client.await_diagnostics("a.sml", 0);
}
