//! The requests that lead from place to place, and a sweep of all requests.

use serde_json::{Value, json};
use smelt_tests::{
    client::{Client, range},
    sweep::sweep,
};

const PROJECT: [(&str, &str); 3] = [
    ("p.mlb", "a.sml b.sml"),
    (
        "a.sml",
        "signature S = sig type t val x : t end\nstructure A :> S = struct\n  type t = int\n  val x = 1\nend",
    ),
    ("b.sml", "val (* 🙂 *) y = A.x"),
];

fn location(client: &Client, name: &str, ends: [u32; 4]) -> Value {
    json!({ "uri": client.uri(name), "range": range(ends) })
}

#[test]
fn a_name_leads_to_its_binding_its_specification_and_its_type() {
    let mut client = Client::start(&PROJECT);
    for (method, ends) in [
        ("definition", [3, 6, 3, 7]),
        ("implementation", [3, 6, 3, 7]),
        ("declaration", [0, 29, 0, 30]),
        ("typeDefinition", [0, 23, 0, 24]),
    ] {
        let found = client.request(&format!("textDocument/{method}"), client.at("b.sml", 0, 19));
        assert_eq!(found, json!([location(&client, "a.sml", ends)]), "{method}");
    }
}

#[test]
fn a_library_name_opens_a_readable_copy() {
    let mut client = Client::start(&[("a.sml", "val n = List.nth")]);
    let found = client.request("textDocument/definition", client.at("a.sml", 0, 14));
    let line = found[0]["range"]["start"]["line"].as_u64().unwrap() as usize;
    assert_eq!(
        Client::read(&found[0]["uri"]).lines().nth(line),
        Some("  val nth : 'a list * int -> 'a")
    );
}

#[test]
fn references_reach_later_files_and_highlights_do_not() {
    let mut client = Client::start(&PROJECT);
    let mut params = client.at("a.sml", 3, 6);
    params["context"] = json!({ "includeDeclaration": false });
    assert_eq!(
        client.request("textDocument/references", params.clone()),
        json!([location(&client, "b.sml", [0, 19, 0, 20])])
    );
    assert_eq!(
        client.request("textDocument/documentHighlight", params),
        json!([{ "range": range([0, 29, 0, 30]), "kind": 3 }, { "range": range([3, 6, 3, 7]), "kind": 3 }])
    );
}

#[test]
fn a_path_is_a_link_and_has_a_definition() {
    let mut client = Client::start(&PROJECT);
    let links = client.request("textDocument/documentLink", client.document("p.mlb"));
    assert_eq!(links[1], json!({ "range": range([0, 6, 0, 11]), "target": client.uri("b.sml") }));
    let found = client.request("textDocument/definition", client.at("p.mlb", 0, 7));
    assert_eq!(found, json!([location(&client, "b.sml", [0; 4])]));
}

#[test]
fn symbols_nest_only_for_a_client_that_can_show_it() {
    let mut client = Client::start(&PROJECT);
    let flat = client.request("textDocument/documentSymbol", client.document("a.sml"));
    assert_eq!([&flat[5]["name"], &flat[5]["containerName"]], ["x", "A"]);
    let found = client.request("workspace/symbol", json!({ "query": "a.x" }));
    assert_eq!(found[0]["location"], location(&client, "a.sml", [3, 6, 3, 7]));

    let mut client = Client::spawn(&PROJECT);
    let symbols = json!({ "documentSymbol": { "hierarchicalDocumentSymbolSupport": true } });
    client.initialize(json!({ "capabilities": { "textDocument": symbols } }));
    let nested = client.request("textDocument/documentSymbol", client.document("a.sml"));
    assert_eq!(nested[1]["children"][1]["selectionRange"], range([3, 6, 3, 7]));
}

#[test]
fn a_structure_folds_and_a_selection_grows() {
    let mut client = Client::start(&PROJECT);
    let folds = client.request("textDocument/foldingRange", client.document("a.sml"));
    assert_eq!(folds, json!([{ "startLine": 1, "endLine": 3 }]));
    let mut params = client.document("b.sml");
    params["positions"] = json!([{ "line": 0, "character": 19 }]);
    let found = client.request("textDocument/selectionRange", params);
    assert_eq!(
        [&found[0]["range"], &found[0]["parent"]["range"]],
        [&range([0, 19, 0, 20]), &range([0, 17, 0, 20])]
    );
}

#[test]
fn values_are_found_by_type() {
    let mut client = Client::start(&PROJECT);
    let mut params = client.at("b.sml", 0, 0);
    params["query"] = "A.t".into();
    let found = client.request("smelt/searchByType", params.clone());
    let member = json!({ "name": "A.x", "type": "A.t", "documentation": null, "location": location(&client, "a.sml", [3, 6, 3, 7]) });
    assert!(found.as_array().unwrap().contains(&member), "{found}");
    params["query"] = "->".into();
    assert_eq!(client.try_request("smelt/searchByType", params), Err(-32803));
}

#[test]
fn every_request_holds_at_every_place() {
    let broken = "functor F (X : S) = struct open X val pair = (x, \"é🙂\", #a {a = x}) end\r
datatype 'a t = N | C of 'a * 'a t\r
structure B = struct fun f (C (x, _)) = SOME x end\r
fun g {a, b : 'b} = case B.f (C (a, N)) of\r
val h = let val z = A. in length (z,";
    let client = Client::spawn(&[PROJECT[0], PROJECT[1], ("b.sml", broken)]);
    let (folder, project) = (client.path(""), client.path("p.mlb"));
    let report = sweep(client, &folder, &project, usize::MAX, 0);
    assert_eq!(report.faults, Vec::<String>::new());
    assert!(report.positions > 200 && report.definitions > 50);
    let silent: Vec<_> = report.requests.iter().filter(|(_, counts)| counts.1 == 0).collect();
    assert_eq!(silent, []);
}
