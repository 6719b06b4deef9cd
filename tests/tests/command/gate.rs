//! What decides whether `smelt check` passes, and what it prints for CI.

use expect_test::expect;
use serde_json::{Value, json};
use smelt_tests::command::{Folder, Output};

const WARNS: &str = "fun first (x :: _) = x\n";
const FAILS: &str = "val n : int = missing\n";

/// The status, then all that is printed.
pub(crate) fn transcript(output: Output) -> String {
    format!("{}\n{}{}", output.status.unwrap(), output.stdout, output.stderr)
}

#[test]
fn warnings_fail_only_when_denied_and_quiet_prints_only_what_fails() {
    let folder = Folder::with([("a.sml", WARNS)]);
    assert_eq!(transcript(folder.run(&["check", "--quiet"])), "0\n");
    let denied = folder.run(&["check", "--quiet", "--deny-warnings"]);
    assert_eq!((denied.status, &*denied.stderr), (Some(1), "0 errors, 1 warning in 1 file\n"));
    assert!(denied.stdout.starts_with("warning[inexhaustive-match]"));
    folder.write("b.sml", FAILS);
    assert_eq!(
        transcript(folder.run(&["check", "--quiet", "--format=short"])),
        "1\nb.sml:1:15: error[unbound-name]: `missing` is not defined here\n"
    );
}

#[test]
fn statistics_count_by_code() {
    let folder = Folder::with([("a.sml", WARNS.repeat(10)), ("b.sml", FAILS.into())]);
    expect![[r#"
        1
        10  inexhaustive-match  warning
         1  unbound-name        error
        1 error, 10 warnings in 2 files
    "#]]
    .assert_eq(&transcript(folder.run(&["check", "--statistics"])));
    let failing = folder.run(&["check", "--statistics", "--quiet", "--format=json"]).stdout;
    let failing: Value = serde_json::from_str(&failing).unwrap();
    assert_eq!(failing, json!({"code": "unbound-name", "count": 1, "severity": "error"}));
    assert_eq!(folder.run(&["check", "--statistics", "--format=sarif"]).status, Some(2));
}

/// A message that quotes `reason`, in a file with an awkward name.
fn quoting(reason: &str) -> Folder {
    let settings = format!("[forbid]\nnames = ['hd']\nreason = {}", json!(reason));
    Folder::with([("a b,%é.sml", "(* 𝒳 *) val n = hd [1]"), ("smelt.toml", &settings)])
}

#[test]
fn an_annotation_is_one_line_whatever_it_quotes() {
    let output = quoting("100%\r\n::error::no\u{1b}").run(&["check", "--format=github"]);
    expect![[r#"
        1
        ::error file=a b%2C%25é.sml,line=1,endLine=1,col=17,endColumn=19,title=forbidden::a b,%25é.sml:1:17: `hd` is forbidden here: 100%25%0D%0A::error::no�
    "#]]
    .assert_eq(&transcript(output));
}

#[test]
fn sarif_is_one_document_in_which_text_stays_text() {
    let run = |folder: Folder| {
        let document = folder.run(&["check", "--format=sarif"]).stdout;
        let document: Value = serde_json::from_str(&document).unwrap();
        assert_eq!(document["version"], "2.1.0");
        document["runs"][0].clone()
    };
    assert_eq!(run(Folder::with([("a.sml", "")]))["results"], json!([]));
    let run = run(quoting("{0} [here](1)"));
    assert_eq!(run["tool"]["driver"]["rules"][0]["id"], "forbidden");
    let region = json!({"startLine": 1, "startColumn": 17, "endLine": 1, "endColumn": 19});
    let place = json!({"artifactLocation": {"uri": "a%20b%2C%25%C3%A9.sml"}, "region": region});
    let result = json!({
        "ruleId": "forbidden", "level": "error", "locations": [{"physicalLocation": place}],
        "message": {"text": "`hd` is forbidden here: {{0}} \\[here\\](1)"},
    });
    assert_eq!(run["results"], json!([result]));
}

#[test]
fn what_is_excluded_is_used_but_not_reported() {
    let folder = Folder::with([
        ("smelt.toml", "exclude = ['./vendor', '*.gen.sml', '!own.gen.sml']"),
        ("all.mlb", "vendor/lib/a.sml src/b.gen.sml src/own.gen.sml"),
        ("vendor/lib/smelt.toml", "dialect = 'mlton'"),
        ("vendor/lib/a.sml", WARNS),
        ("vendor/lib/alone.sml", FAILS),
        ("src/b.gen.sml", FAILS),
        ("src/own.gen.sml", "val s : string = first [1]"),
    ]);
    let files: Vec<_> = folder.check(".").iter().map(|it| it["file"].clone()).collect();
    assert_eq!(files, ["src/own.gen.sml"]);
    let named = folder.run(&["check", "src/b.gen.sml"]);
    assert_eq!(transcript(named), "0\n0 errors, 0 warnings in 1 file; 1 file excluded\n");
}

#[test]
fn a_bad_pattern_is_status_two() {
    for (pattern, cause) in [("src/[a", "unclosed"), ("{a", "unclosed"), ("../a", "inside")] {
        let settings = format!("exclude = ['{pattern}']");
        let output = Folder::with([("smelt.toml", &*settings), ("a.sml", "")]).run(&["check"]);
        let start = format!("smelt: smelt.toml:1:12: `{pattern}` is not a pattern");
        assert!(
            output.stderr.starts_with(&start) && output.stderr.contains(cause),
            "{}",
            output.stderr
        );
        assert_eq!(output.status, Some(2));
    }
}

#[test]
fn rule_prints_an_entry_or_a_list() {
    let folder = Folder::with([("", ""); 0]);
    let entry = folder.run(&["rule", "redundant-match"]).stdout;
    assert!(
        entry.starts_with("# redundant-match\n\nA rule is never reached.\n\n```sml"),
        "{entry}"
    );
    assert_eq!(folder.run(&["rule"]).stdout.lines().count(), smelt_diagnostics::CODES.len());
    assert!(folder.run(&["rule", "style"]).stdout.starts_with("redundant-if "));
    assert_eq!(
        transcript(folder.run(&["rule", "inexhaustive"])),
        "2\nsmelt: no diagnostic has the code `inexhaustive`; did you mean `inexhaustive-match`?\n"
    );
}

#[test]
fn the_schema_has_every_key_and_code() {
    let schema: Value =
        serde_json::from_str(include_str!("../../../docs/smelt.schema.json")).unwrap();
    let keys =
        |table: &Value| Vec::from_iter(table["properties"].as_object().unwrap().keys().cloned());
    // The warning of a key that resembles none lists them all.
    let listed = |settings: &str| {
        let found = Folder::with([("smelt.toml", settings), ("a.sml", "")]).check(".");
        let (_, list) = found[0]["message"].as_str().unwrap().split_once("one of").unwrap();
        let mut names: Vec<_> = list.split('`').skip(1).step_by(2).map(str::to_owned).collect();
        names.sort();
        names
    };
    let sorted = |mut names: Vec<String>| {
        names.sort();
        names
    };
    let strings = |list: &Value| serde_json::from_value::<Vec<String>>(list.clone()).unwrap();
    let (tables, shared) = (&schema["properties"], &schema["definitions"]);
    assert_eq!(sorted(keys(&schema)), listed("0 = 0"));
    assert_eq!(sorted(keys(&tables["features"])), listed("features.0 = 0"));
    assert_eq!(sorted(keys(&shared["ban"])), listed("forbid.0 = 0"));
    assert_eq!(sorted(strings(&shared["form"]["enum"])), listed("forbid.forms = '0'"));
    assert_eq!(sorted(strings(&tables["dialect"]["enum"])), listed("dialect = '0'"));
    let codes = smelt_diagnostics::CODES.iter().chain(&["style"]).map(|code| (*code).to_owned());
    assert_eq!(
        sorted(strings(&tables["severity"]["propertyNames"]["enum"])),
        sorted(codes.collect()),
        "docs/smelt.schema.json should list each code"
    );
}
