//! Advice that must be right or silent: the programs of `tests/programs/advice`.

use crate::{files, trial};
use expect_test::expect_file;
use libtest_mimic::Trial;
use serde_json::Value;
use smelt_tests::command::{Folder, apply, check, fixes, likely_fix, span};

#[derive(Debug)]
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
        diagnostics.iter().flat_map(labels).any(|label| {
            label["message"].as_str().or(label["title"].as_str()).unwrap().contains(text)
        })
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

pub(crate) fn trials() -> Vec<Trial> {
    let programs = files("tests/programs/advice");
    let each = programs.clone().into_iter().map(|(name, program)| {
        trial(&["advice", &name.clone()], move || {
            let result = RESULTS.iter().find(|(stem, _)| format!("{stem}.sml") == name);
            let diagnostics = check(&program);
            for rule in result.expect("the program has an entry in `RESULTS`").1 {
                assert!(holds(rule, &program, &diagnostics), "{rule:?} in {diagnostics:#?}");
            }
        })
    });
    let snapshot = trial(&["advice", "snapshot"], move || {
        assert_eq!(programs.len(), RESULTS.len());
        let names = programs.iter().map(|(name, _)| name.as_str());
        let arguments: Vec<_> = ["check"].into_iter().chain(names).collect();
        expect_file!["../../programs/advice.txt"]
            .assert_eq(&Folder::with(programs.clone()).run(&arguments).stdout);
    });
    each.chain([snapshot]).collect()
}
