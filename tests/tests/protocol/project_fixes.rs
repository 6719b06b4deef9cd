//! Quick fixes that reach beyond one diagnostic or one file.

use serde_json::Value;
use smelt_tests::client::Client;

/// The action whose title has `words`, for line 0 of `b.sml`, as the new texts for each file.
fn action(files: &[(&str, &str)], words: &str) -> Option<Vec<(String, Vec<String>)>> {
    let mut client = Client::start(files);
    let params = client.within("b.sml", [0, 0, 1, 0]);
    let actions = client.request("textDocument/codeAction", params);
    let mut actions = actions.as_array().unwrap().iter();
    let action = actions.find(|action| action["title"].as_str().unwrap().contains(words))?;
    let text = |value: &Value| value.as_str().unwrap().to_owned();
    let documents = action["edit"]["documentChanges"].as_array().unwrap().iter().map(|document| {
        let name = text(&document["textDocument"]["uri"]).rsplit('/').next().unwrap().to_owned();
        let edits = document["edits"].as_array().unwrap().iter();
        (name, edits.map(|edit| text(&edit["newText"])).collect())
    });
    let mut documents: Vec<_> = documents.collect();
    documents.sort();
    Some(documents)
}

fn texts(name: &str, texts: &[&str]) -> (String, Vec<String>) {
    (name.to_owned(), texts.iter().map(|text| (*text).to_owned()).collect())
}

#[test]
fn a_fix_is_made_wherever_the_same_function_is_misused() {
    let files = [
        ("p.mlb", "a.sml b.sml c.sml"),
        ("a.sml", "fun pad (n : int) (s : string) = s\nfun cut (n : int) (s : string) = s"),
        ("b.sml", "val x = pad \"x\" 1"),
        ("c.sml", "val y = pad \"y\" 2\nval z = cut \"z\" 3"),
    ];
    assert_eq!(
        action(&files, "Swap the arguments, and likewise in all 2 places"),
        Some(vec![texts("b.sml", &["1", "\"x\""]), texts("c.sml", &["2", "\"y\""])])
    );
    assert_eq!(action(&[("p.mlb", "a.sml b.sml"), files[1], files[2]], "likewise"), None);
}

#[test]
fn a_hidden_member_is_specified_in_another_file_unless_that_breaks_a_structure() {
    let files = |other| {
        [
            ("p.mlb", "s.sig a.sml b.sml"),
            ("s.sig", "signature S = sig\n  type t\n  val one : t\nend"),
            ("a.sml", other),
            ("b.sml", "val x = A.same A.one"),
        ]
    };
    let own = "structure A :> S = struct datatype t = T val one = T fun same T = T end";
    assert_eq!(
        action(&files(own), "Add `val same : t -> t` to the signature in s.sig"),
        Some(vec![texts("s.sig", &["\n  val same : t -> t"])])
    );
    let both = format!("{own} structure B : S = struct type t = int val one = 1 end");
    assert_eq!(action(&files(&both), "to the signature"), None);
}
