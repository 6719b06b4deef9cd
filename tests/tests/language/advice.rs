//! Advice that must be right or silent: the programs of `tests/programs/advice`, and the examples at
//! the top of each file in `crates/diagnostics/src/fixes`.

use expect_test::expect_file;
use serde_json::Value;
use smelt_tests::command::{Folder, apply, span};
use std::{fs, path::Path};

/// The name and text of each file in a folder of the repository, in order.
fn files(folder: &str) -> Vec<(String, String)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(folder);
    let mut paths: Vec<_> =
        fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
        .iter()
        .map(|path| {
            (path.file_name().unwrap().display().to_string(), fs::read_to_string(path).unwrap())
        })
        .collect()
}

/// The diagnostics of each program by itself, from one run of the binary.
pub(crate) fn check_each(programs: &[String]) -> Vec<Vec<Value>> {
    let names: Vec<_> = (0..programs.len()).map(|index| format!("{index}.sml")).collect();
    let folder = Folder::with(names.iter().zip(programs));
    let arguments: Vec<_> =
        ["check", "--format", "json"].into_iter().chain(names.iter().map(String::as_str)).collect();
    let all: Vec<Value> = folder
        .run(&arguments)
        .stdout
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    names
        .iter()
        .map(|name| all.iter().filter(|diagnostic| diagnostic["file"] == **name).cloned().collect())
        .collect()
}

fn fixes(diagnostic: &Value) -> &[Value] {
    diagnostic["fixes"].as_array().unwrap()
}

pub(crate) fn likely_fix(diagnostic: &Value) -> Option<&Value> {
    fixes(diagnostic).first().filter(|fix| fix["confidence"] == "likely")
}

enum Rule {
    /// The text of every mark, in order.
    Marks(&'static [&'static str]),
    /// The line of every mark.
    Lines(&'static [u64]),
    /// The likely fix of the first diagnostic gives a program with this in it.
    Likely(&'static str),
    /// So does exactly one of its fixes.
    Offers(&'static str),
    /// No fix of any diagnostic does.
    NeverOffers(&'static str),
    NoFix,
    /// In a message, a label or the title of a fix.
    Says(&'static str),
    NeverSays(&'static str),
}

use Rule::*;

const LACKS: Rule = NeverSays("missing an argument");

/// What the comment at the top of each program asks for.
const RESULTS: &[(&str, &[Rule])] = &[
    (
        "annotation-fix-title",
        &[
            Offers("real list list"),
            Says("annotation to `real list list`"),
            NeverSays("annotation to `real list`"),
        ],
    ),
    ("argument-in-a-chain", &[Likely("ones (n - 1)")]),
    ("branch-needs-some", &[Marks(&["hd xs"]), Likely("else SOME (hd xs)"), LACKS]),
    ("colon-for-cons", &[Marks(&[":"]), Says("with `::`"), Likely("(item + 1) :: stack")]),
    (
        "curried-fn-for-foldl",
        &[
            Marks(&["fn x => fn acc => x + acc"]),
            Says("`foldl` gives it a pair"),
            Likely("fn (x, acc) =>"),
        ],
    ),
    (
        "extra-argument-called",
        &[
            Says("takes 3 arguments, but is given 4"),
            NeverOffers("(k v"),
            NeverSays("`k` and what follows"),
        ],
    ),
    ("first-of-two-missing-else", &[Lines(&[5, 8]), NoFix]),
    ("foreign-operator-type", &[Likely("\"a\" ^ \"b\""), NeverSays("`@`")]),
    ("forgotten-recursive-call", &[Likely("1 + len xs")]),
    ("haskell-list-type", &[Says("`(string * int) list`"), Likely("stock : (string * int) list")]),
    ("head-for-tail", &[Likely("sum xs"), NeverOffers("sum [x]")]),
    ("hidden-type-fix", &[Says("`:>` hides that `Token.id` is `string`")]),
    (
        "infix-out-of-scope",
        &[Marks(&["%%"]), Says("not infix here, because its `infix` ended with the `let`")],
    ),
    ("mark-the-use", &[Marks(&["title"]), Lines(&[4]), Says("`title` is declared here")]),
    (
        "missing-argument-invented-hd",
        &[Offers("rows : string list list"), NeverOffers("hd []"), LACKS],
    ),
    ("missing-argument-invented-record", &[Marks(&["7"]), NoFix, NeverSays("pair")]),
    ("missing-cons", &[Likely("(row, col) :: seen")]),
    ("misspelt-handle", &[Marks(&["hadnle"]), Likely(") handle Div")]),
    ("mutual-recursion-no-and", &[Says("joined with `and`"), Lines(&[4, 5])]),
    ("one-mistake-hides-others", &[Marks(&["==", "\"a\"", "nowhere"])]),
    (
        "selector-result",
        &[Marks(&["#3 date"]), Says("has type `int`, but `string` is needed"), LACKS],
    ),
    ("tuple-fix-still-fails", &[Says("infinite type"), NeverOffers("#1 (p, q)")]),
    ("tyvar-renamed-in-label", &[Says("`'a -> 'a`"), NeverSays("'b")]),
    ("unchecked-syntax-fix", &[Says("no `else`"), NeverOffers("else ()")]),
    ("value-restriction-on-fun", &[Marks(&["join"]), NeverSays("`bind`")]),
    (
        "whole-case-marked",
        &[
            Lines(&[6, 7, 8]),
            Says("[weights l] @ [weights r]"),
            Says("[weights top] @ [weights low]"),
            NeverSays("`case"),
        ],
    ),
    (
        "whole-list-marked-sharing",
        &[Marks(&["Right.start"]), Says("lacks `sharing type Left.state = Right.state`")],
    ),
    ("wrong-list-is-not-extra", &[Says("`\"a\"` has type `string`"), NoFix, NeverSays("too many")]),
];

fn holds(rule: &Rule, program: &str, diagnostics: &[Value]) -> bool {
    let code = |text: &str| text.split_once("*)\n").unwrap().1.to_owned();
    let gives = |fix: &Value, text: &str| code(&apply(program, fix)).contains(text);
    let labels = |diagnostic: &Value| {
        [
            diagnostic["related"].as_array().unwrap(),
            fixes(diagnostic),
            std::slice::from_ref(diagnostic),
        ]
        .concat()
    };
    let says = |text: &str| {
        diagnostics
            .iter()
            .flat_map(labels)
            .any(|it| it["message"].as_str().or(it["title"].as_str()).unwrap().contains(text))
    };
    match *rule {
        Marks(marks) => diagnostics
            .iter()
            .map(|diagnostic| &program[span(diagnostic)])
            .eq(marks.iter().copied()),
        Lines(lines) => diagnostics.iter().map(|diagnostic| &diagnostic["start"]["line"]).eq(lines),
        Likely(text) => likely_fix(&diagnostics[0]).is_some_and(|fix| gives(fix, text)),
        Offers(text) => fixes(&diagnostics[0]).iter().filter(|fix| gives(fix, text)).count() == 1,
        NeverOffers(text) => !diagnostics.iter().flat_map(fixes).any(|fix| gives(fix, text)),
        NoFix => diagnostics.iter().all(|diagnostic| fixes(diagnostic).is_empty()),
        Says(text) => says(text),
        NeverSays(text) => !says(text),
    }
}

#[test]
fn each_program_gets_its_result() {
    let (names, programs): (Vec<_>, Vec<_>) = files("tests/programs/advice").into_iter().unzip();
    let mut stems: Vec<_> = RESULTS.iter().map(|result| format!("{}.sml", result.0)).collect();
    stems.sort();
    assert_eq!(names, stems);
    let mut faults = Vec::new();
    for ((name, program), diagnostics) in names.iter().zip(&programs).zip(check_each(&programs)) {
        let rules = RESULTS.iter().find(|result| format!("{}.sml", result.0) == *name).unwrap().1;
        let broken = rules.iter().position(|rule| !holds(rule, program, &diagnostics));
        faults.extend(
            broken.map(|index| format!("{name} breaks rule {index}: {}", Value::from(diagnostics))),
        );
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn the_programs_read_well() {
    let programs = files("tests/programs/advice");
    let arguments: Vec<_> =
        ["check"].into_iter().chain(programs.iter().map(|program| program.0.as_str())).collect();
    expect_file!["../../programs/advice.txt"]
        .assert_eq(&Folder::with(programs.clone()).run(&arguments).stdout);
}

#[test]
fn each_kind_of_fix_has_examples_that_hold() {
    let mut examples = Vec::new();
    for (name, source) in files("crates/diagnostics/src/fixes") {
        let header: String = source
            .lines()
            .map_while(|line| line.strip_prefix("//!"))
            .map(|line| format!("{}\n", line.strip_prefix(' ').unwrap_or(line)))
            .collect();
        let Some(block) =
            header.split("```text\n").nth(1).and_then(|rest| rest.split("```").next())
        else {
            assert!(matches!(name.as_str(), "mod.rs" | "subject.rs"), "{name} has no example");
            continue;
        };
        for example in block.split("----\n") {
            let (arrow, (program, result)) = ["==> ", "~~> ", "=/> "]
                .into_iter()
                .find_map(|arrow| Some((arrow, example.split_once(arrow)?)))
                .unwrap();
            examples.push((name.clone(), arrow, program.to_owned(), result.to_owned()));
        }
    }
    let programs: Vec<_> = examples.iter().map(|example| example.2.clone()).collect();
    let faults = examples.iter().zip(check_each(&programs)).filter_map(
        |((name, arrow, program, result), diagnostics)| {
            let first = diagnostics
                .first()
                .unwrap_or_else(|| panic!("{name}: nothing is wrong with\n{program}"));
            let results: Vec<_> = fixes(first).iter().map(|fix| apply(program, fix)).collect();
            let holds = match *arrow {
                "==> " => likely_fix(first).is_some() && results[0] == *result,
                arrow => results.contains(result) == (arrow == "~~> "),
            };
            (!holds).then(|| {
                format!(
                    "{name}: {program}{arrow}{result}but gets {results:?}, likely: {}",
                    likely_fix(first).is_some()
                )
            })
        },
    );
    let faults: Vec<_> = faults.collect();
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}

#[test]
fn a_fix_that_breaks_a_later_user_is_not_offered() {
    let alone = "fun half (n : int) = n / 2\n";
    let inside =
        |ty: &str| format!("structure S : sig val half : int -> {ty} end = struct {alone} end");
    let programs =
        [alone.to_owned(), format!("{alone}val y : real = half 3"), inside("int"), inside("real")];
    let offers_div = check_each(&programs).into_iter().map(|diagnostics| {
        diagnostics.iter().flat_map(fixes).any(|fix| fix["title"] == "Change `/` to `div`")
    });
    assert_eq!(offers_div.collect::<Vec<_>>(), [true, false, true, false]);
}

#[test]
fn a_member_gets_a_fix_that_meets_its_signature() {
    let program =
        "structure S : sig val label : int -> string end = struct fun label n = n + 4 end";
    let found = check_each(&[program.to_owned()]);
    assert!(apply(program, &fixes(&found[0][0])[0]).contains("Int.toString (n + 4)"));
}

#[test]
fn a_finding_hides_only_what_its_fix_removes() {
    let broken = "val f x = x + 1\nval a = f 1\n";
    let programs = [broken.to_owned(), format!("{broken}val b = 1 + \"one\" + f 2\n")];
    assert_eq!(check_each(&programs).iter().map(Vec::len).collect::<Vec<_>>(), [1, 2]);
}

#[test]
fn a_hole_of_any_type_lists_no_names() {
    let programs =
        ["fun f (a, b) = _".to_owned(), "fun f (a : int, b : string) : int = _".to_owned()];
    let messages: Vec<_> = check_each(&programs)
        .iter()
        .map(|found| found[0]["message"].as_str().unwrap().to_owned())
        .collect();
    assert_eq!(messages[0], "this hole needs an expression, and nothing here decides its type");
    assert!(messages[1].contains("these fit: `a`"), "{}", messages[1]);
}

#[test]
fn long_records_show_only_where_they_differ() {
    let record = |ty: &str| {
        format!(
            "{{name : string, street : string, city : string, zip : {ty}, country : string, phone : string}}"
        )
    };
    let found = check_each(&[format!(
        "fun f (r : {}) = r\nfun g (r : {}) = f r",
        record("int"),
        record("string")
    )]);
    let message = found[0][0]["message"].as_str().unwrap();
    assert!(
        message.contains("`{zip : string, ...}`")
            && message.contains("`{zip : int, ...}`")
            && !message.contains("street"),
        "{message}"
    );
}
