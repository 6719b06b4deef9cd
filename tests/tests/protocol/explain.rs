//! Explanations, for clients with a stepper and for the rest.

use serde_json::{Value, json};
use smelt_tests::client::{Client, range};

const FILES: [(&str, &str); 1] =
    [("a.sml", "(* 🙂 *) val n = (fn x => x) 5\nval wrong = 2 3\nstructure S = struct end")];

fn commands(client: &mut Client, params: Value) -> Vec<Value> {
    let actions = client.request("textDocument/codeAction", params);
    actions.as_array().unwrap().iter().filter_map(|it| it.get("command").cloned()).collect()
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
        assert_eq!(answer["text"].as_str().unwrap().lines().next(), view["title"].as_str());
        let steps = answer["steps"].as_array().unwrap();
        assert!(steps.iter().all(|step| step["line"].is_u64()), "{answer}");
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
            commands(&mut client, params).iter().map(|it| it["title"].clone()).collect();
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
    assert!(text.ends_with("n : int\n"), "{text}");
}
