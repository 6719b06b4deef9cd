//! `smelt/values`

use expect_test::expect;
use serde_json::{Value, json};
use smelt_tests::client::Client;

fn labels(answer: &Value) -> String {
    let label = |item: &Value| {
        let [kind, label] = ["kind", "label"].map(|key| item[key].as_str().unwrap());
        format!("{} {kind}: {label}\n", item["range"]["end"]["line"])
    };
    answer["items"].as_array().unwrap().iter().map(label).collect()
}

fn values(client: &mut Client, name: &str) -> Value {
    let document = client.document(name);
    client.request("smelt/values", document)
}

#[test]
fn each_declaration_has_its_value_or_says_why_not() {
    let text = r#"use "lib.sml";
val (a, b) = (half * 2, "b")
val test1 = first [5] = 4
val 1 = first []
val wrong = a + b
val next = wrong + 1
val f = fn x => x
val () = print "hi\n"
val line = TextIO.inputLine TextIO.stdIn
structure S = struct val long = List.tabulate (30, fn n => n) end
val true = a = 42"#;
    let mut client = Client::start(&[("lib.sml", "val half = 21\nfun first xs = hd xs")]);
    client.open("main.sml", text);
    let answer = values(&mut client, "main.sml");
    expect![[r#"
        1 value: a = 42
        1 value: b = "b"
        2 failed: ✗ got 5, expected 4
        3 failed: ✗ uncaught exception Empty
        5 skipped: not run: `wrong` has no value
        7 value: prints "hi\n"
        8 skipped: stopped: input can be read only in a full run
        9 value: = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16,…
        10 passed: ✓ passed
    "#]]
    .assert_eq(&labels(&answer));
    assert_eq!(answer["output"], "hi\n");
    let raised = &answer["items"][3];
    assert_eq!(raised["trace"][0]["location"]["uri"], client.uri("lib.sml"));
    assert_eq!(raised["trace"][0]["message"], "raised in first");

    assert!(client.hover("main.sml", 9, 26).contains("28, 29]"));
    client.edit("main.sml", [9, 47, 9, 49], "20");
    assert!(!client.hover("main.sml", 9, 26).contains("[0, 1"), "the value is out of date");
}

#[test]
fn a_failed_test_offers_the_stepper_on_its_call() {
    let mut client = Client::start(&[]);
    client.open("main.sml", "fun f n = n + 3\nval test1 = 4 = f 2");
    values(&mut client, "main.sml");
    let mut params = client.within("main.sml", [1, 0, 1, 0]);
    params["context"] = json!({ "diagnostics": [] });
    let actions = client.request("textDocument/codeAction", params);
    let subject = actions.as_array().unwrap().last().unwrap()["command"]["arguments"][0].clone();
    assert_eq!(subject["range"], smelt_tests::client::range([1, 16, 1, 19]));
    assert!(client.request("smelt/explain", subject)["text"].as_str().unwrap().contains("2 + 3"));
}

#[test]
fn an_edit_ends_a_run_and_requests_are_answered_meanwhile() {
    let mut client = Client::start(&[]);
    let endless = format!("fun loop n = loop n : int\n{}", "val 0 = loop 0\n".repeat(1000));
    client.open("main.sml", &endless);
    let mut params = client.document("main.sml");
    params["when"] = "tests".into();
    let running = client.ask("smelt/values", params);
    assert!(client.hover("main.sml", 0, 5).contains("loop"));
    client.change("main.sml", json!([{ "text": "val x = 1" }]));
    assert_eq!(client.answer(&running), Err(-32801));
    assert_eq!(labels(&values(&mut client, "main.sml")), "0 value: = 1\n");
}

#[test]
fn the_setting_and_the_length_of_the_program_decide_whether_it_runs() {
    let mut client = Client::start(&[]);
    client.open("long.sml", &format!("val x = 1{}", "\n".repeat(5001)));
    client.open("short.sml", &format!("val x = 1{}", "\n".repeat(5000)));
    for (setting, expected) in
        [(json!("auto"), [false, true]), (json!(true), [true; 2]), (json!(false), [false; 2])]
    {
        let settings = json!({ "settings": { "smelt": { "values": setting } } });
        client.notify("workspace/didChangeConfiguration", settings);
        assert_eq!(
            ["long.sml", "short.sml"].map(|name| !values(&mut client, name).is_null()),
            expected
        );
    }
}
