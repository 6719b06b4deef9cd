//! Explanations, for clients with a stepper and for the rest.

use serde_json::{Value, json};
use smelt_tests::client::{Client, range};

const FILES: [(&str, &str); 1] =
    [("a.sml", "(* 🙂 *) val n = (fn x => x) 5\nval wrong = 2 3\nstructure S = struct end")];

fn commands(client: &mut Client, params: Value) -> Vec<Value> {
    let actions = client.request("textDocument/codeAction", params);
    actions.as_array().unwrap().iter().filter_map(|action| action.get("command").cloned()).collect()
}

#[test]
fn steps_have_a_line_and_a_range_in_the_source() {
    let mut client = Client::start(&FILES);
    let views = client.capabilities["experimental"]["explainViews"].clone();
    assert_eq!(views[0]["name"], "rewrite");
    for view in views.as_array().unwrap() {
        let mut params = client.within("a.sml", [0, 17, 0, 30]);
        params["view"] = view["name"].clone();
        let answer = client.request("smelt/explain", params);
        let steps = answer["steps"].as_array().unwrap();
        assert!(steps.iter().all(|step| step["line"].is_u64()), "{answer}");
        let heading = answer["text"].as_str().unwrap().lines().next();
        if view["name"] == "why" {
            assert_eq!(heading, Some("(fn x => x) 5 : int"));
            continue;
        }
        assert_eq!(heading, view["title"].as_str());
        assert!(steps.iter().any(|step| step["range"] == range([0, 17, 0, 30])), "{answer}");
    }
}

#[test]
fn what_cannot_be_explained_is_refused() {
    let mut client = Client::start(&FILES);
    assert_eq!(
        client.try_request("smelt/explain", client.within("a.sml", [2, 0, 2, 0])),
        Err(-32803)
    );
    for field in ["view", "format"] {
        let mut params = client.within("a.sml", [0, 13, 0, 13]);
        params[field] = "unknown".into();
        assert_eq!(client.try_request("smelt/explain", params), Err(-32602));
    }
    for command in ["smelt.showExplanation", "other"] {
        assert_eq!(
            client.try_request("workspace/executeCommand", json!({ "command": command })),
            Err(-32602)
        );
    }
}

#[test]
fn the_action_is_offered_on_request_and_on_a_type_error() {
    let mut client = Client::start(&FILES);
    let (invoked, automatic) = (1, 2);
    for (ends, trigger, expected) in [
        ([0, 13, 0, 13], invoked, &["Explain this type"][..]),
        ([0, 13, 0, 13], automatic, &[]),
        ([1, 12, 1, 15], automatic, &["Explain this type error"]),
        ([2, 0, 2, 0], invoked, &[]),
    ] {
        let mut params = client.within("a.sml", ends);
        params["context"]["triggerKind"] = trigger.into();
        let titles: Vec<_> =
            commands(&mut client, params).iter().map(|command| command["title"].clone()).collect();
        assert_eq!(titles, expected);
    }
}

#[test]
fn the_command_shows_a_document() {
    let mut client = Client::start(&FILES);
    let params = client.within("a.sml", [0, 13, 0, 13]);
    let command = commands(&mut client, params).remove(0);
    client.request("workspace/executeCommand", command);
    let text = Client::read(&client.receive("window/showDocument")["params"]["uri"]);
    assert!(text.starts_with("n : int\n") && text.ends_with("val n : int\n"), "{text}");
}

#[test]
fn a_request_without_a_view_gets_rewriting() {
    let mut client = Client::start(&FILES);
    let answer = client.request("smelt/explain", client.within("a.sml", [0, 13, 0, 13]));
    assert_eq!(answer["view"], "rewrite");
}

const PROJECT: [(&str, &str); 3] = [
    ("sources.mlb", "$(SML_LIB)/basis/basis.mlb first.sml second.sml"),
    ("first.sml", "fun shout text = text ^ \"!\"\nsignature S = sig val n : int end"),
    (
        "second.sml",
        "val loud = shout \"a\"\nstructure A : S = struct val n = loud end\ntype t = int",
    ),
];

#[test]
fn a_fact_leads_to_the_explanation_of_a_name_in_another_file() {
    let mut client = Client::start(&PROJECT);
    let mut params = client.within("second.sml", [0, 4, 0, 4]);
    params["view"] = "why".into();
    let link = client.request("smelt/explain", params.clone())["steps"][0]["links"][0].take();
    assert_eq!(link["name"], "shout");
    let place = &link["location"];
    let followed =
        json!({ "textDocument": { "uri": place["uri"] }, "range": place["range"], "view": "why" });
    let text = client.request("smelt/explain", followed)["text"].take();
    assert!(text.as_str().unwrap().starts_with("shout : string -> string\n"), "{text}");

    params["view"] = "eval".into();
    let answer = client.request("smelt/explain", params);
    assert!(answer["text"].as_str().unwrap().contains("Term  \"a!\""), "{answer}");
    assert!(
        answer["steps"].as_array().unwrap().iter().all(|step| step["range"]["end"]["line"] == 0)
    );
}

#[test]
fn a_signature_mismatch_is_explained_by_a_code_action() {
    let mut client = Client::start(&PROJECT);
    let mut params = client.within("second.sml", [1, 0, 1, 41]);
    params["context"]["triggerKind"] = 2.into();
    let command = commands(&mut client, params).remove(0);
    let answer = client.request("smelt/explain", command["arguments"][0].clone());
    let rules: Vec<_> =
        answer["steps"].as_array().unwrap().iter().map(|step| &step["rule"]).collect();
    assert_eq!(rules, ["found", "needed", "conflict", "remark"], "{answer}");
}

#[test]
fn a_hover_can_ask_whether_there_is_a_reason() {
    let mut client = Client::start(&PROJECT);
    for (line, column, expected) in [(0, 5, true), (0, 18, true), (1, 10, false), (2, 10, false)] {
        let mut params = client.within("second.sml", [line, column, line, column]);
        params["checkOnly"] = true.into();
        assert_eq!(client.request("smelt/explain", params), json!({ "available": expected }));
    }
}

#[test]
fn what_is_too_large_is_refused_in_every_view() {
    let doubled = (0..5).map(|n| format!("type 'a t{} = 'a t{n} t{n}\n", n + 1));
    let shared =
        format!("type 'a t0 = 'a * 'a\n{}fun f (x : int t5) = x + 1", doubled.collect::<String>());
    let chain = format!("{}fun f x = x{}", "\n".repeat(6), " + x".repeat(20_000));
    let mut client = Client::start(&[]);
    let views = client.capabilities["experimental"]["explainViews"].clone();
    for text in [shared, chain] {
        client.open("a.sml", &text);
        let mut place = client.within("a.sml", [6, 4, 6, 4]);
        for view in views.as_array().unwrap() {
            place["view"] = view["name"].clone();
            assert_eq!(client.try_request("smelt/explain", place.clone()), Err(-32803), "{view}");
        }
        let mut on_error = client.within("a.sml", [6, 21, 6, 21]);
        on_error["context"] = json!({ "diagnostics": [] });
        assert!(!commands(&mut client, on_error).is_empty());
    }
}
