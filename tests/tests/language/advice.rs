//! Advice that must be right or silent: the programs of `tests/programs/advice`.

use crate::rules::{self, Rule, Rule::*};
use expect_test::expect_file;
use libtest_mimic::Trial;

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

pub(crate) fn trials() -> Vec<Trial> {
    rules::trials("advice", RESULTS, expect_file!["../../programs/advice.txt"])
}
