//! The kinds of mistake that the histories of real programs show: `tests/programs/messages`.

use crate::{
    files,
    rules::{self, Rule, Rule::*},
    trial,
};
use expect_test::expect_file;
use libtest_mimic::Trial;
use smelt_tests::command::Folder;

/// What the comment at the top of each program asks for.
const RESULTS: &[(&str, &[Rule])] = &[
    (
        "added-argument",
        &[
            Marks(&["fail toks {pos = i}"]),
            Opens("`fail` is missing its first argument, of type `bool`"),
        ],
    ),
    (
        "assigning-to-a-plain-value",
        &[Marks(&["pile"]), Lines(&[6]), Says("read as `!pile`"), NeverOffers("ref pile")],
    ),
    ("bang-as-last-argument", &[EachLikely(&["= k) (!pool)", "> k) (!pool)", "^ names"])]),
    (
        "characters-joined-without-blanks",
        &[
            Marks(&["^#"]),
            Says("read as one name"),
            Says("not characters"),
            Likely("\"o\" ^ \"k\""),
        ],
    ),
    ("colon-in-record", &[Says("given its value with `=`"), Likely("{x = x, y = y,")]),
    (
        "cons-at-the-wrong-end",
        &[
            Marks(&["Link (turn rest, x)"]),
            Says("at the front only"),
            Likely("last (turn rest, x)"),
            NeverOffers("Link (x, turn"),
        ],
    ),
    (
        "constructor-missing-in-pattern",
        &[Lines(&[3]), Likely("val Flow {nodes, ...} = g"), NeverOffers("= live")],
    ),
    ("declared-type-is-an-instance", &[Lines(&[3]), NeverSays("int list -> int")]),
    ("early-end", &[Marks(&["end"]), Lines(&[5]), Says("too early")]),
    (
        "else-with-two-steps",
        &[Lines(&[7]), Says("`else` covers only this"), Likely("(while"), Likely("!acc)")],
    ),
    ("first-clause-cascade", &[Marks(&["code ="]), Lines(&[8]), Likely("{code = emit \"0\"")]),
    ("fun-rec", &[Marks(&["rec"]), Says("recursive already"), Likely("fun triangle")]),
    (
        "habits-from-elsewhere",
        &[
            Lines(&[3, 4, 5, 6, 7]),
            Likely("2 * x"),
            Says("Change to `real n`"),
            NeverOffers("round"),
            Says("Math.pow"),
            NeverOffers("x * 2"),
            Says("Change `length` to `size`"),
            NeverOffers(":="),
        ],
    ),
    ("hd-of-a-tuple", &[Marks(&["hd"]), Likely("#1 time")]),
    (
        "helper-calls-its-wrapper",
        &[
            Marks(&["count"]),
            Lines(&[3]),
            Likely("else countFrom (tl"),
            NeverOffers("and count"),
            NeverSays("joined with `and`"),
        ],
    ),
    (
        "hidden-type-used-as-its-definition",
        &[
            Marks(&["fromInt"]),
            Says("on the functor `Base`, `:>` hides that `t` is `int`"),
            Offers("Base () : COUNT"),
        ],
    ),
    (
        "index-in-brackets",
        &[Marks(&["primes[1]"]), Says("do not index"), Likely("List.nth (primes, 1)")],
    ),
    ("infix-word-in-capitals", &[Marks(&["MOD"]), Likely("17 mod 5")]),
    ("label-misspelt", &[Marks(&["move"]), Likely("isMove = [true]")]),
    (
        "likely-fix-makes-more-errors",
        &[
            // The three calls are wrong with the dot as without it.
            Lines(&[4, 5, 6, 7]),
            Says("a `.` is missing"),
            NeverOffers("andb (len"),
            Offers("IntInf.+"),
        ],
    ),
    (
        "member-renamed",
        &[Marks(&["startLevel"]), Says("it has `startLevel`"), Likely("val start = 0")],
    ),
    ("merge-conflict", &[Marks(&["<<<<<<<"]), Says("unresolved git merge conflict"), NoFix]),
    ("missing-end-inner", &[Marks(&["let"]), Lines(&[7]), Likely("in (env', [])\n\t\t    end")]),
    ("missing-field-selector", &[Marks(&["infer e"]), Likely("#ty (infer e)")]),
    (
        "missing-field",
        &[
            Lines(&[3, 5]),
            Opens("this record lacks the field `c`"),
            Offers("c = _"),
            Says("Add `c`"),
            Says("Ignore the other fields with `...`"),
        ],
    ),
    ("misspelt-name-hiding-a-second-mistake", &[Marks(&["Strng"]), Offers("String.size")]),
    (
        "op-as-variable",
        &[Marks(&["op"]), Says("`op` is a reserved word"), Likely("(oper, a, b) = case oper of")],
    ),
    ("operators-run-together", &[Marks(&[":=!"]), Says("read as one name"), Likely(":= !hits")]),
    ("parameters-without-a-comma", &[Marks(&["width height"]), Likely("(width, height)")]),
    ("real-list-compared-with-empty", &[Marks(&["="]), Likely("if null marks")]),
    (
        "record-elided",
        &[Opens("this pattern lacks the fields `label` and `level`"), NeverSays("{...}")],
    ),
    ("record-pattern-in-val", &[Marks(&["{name = n}"]), Likely("{name = n, ...}")]),
    ("record-pattern-lacks-fields", &[Likely("{name, ...}"), Says("ends in `...`")]),
    (
        "record-without-braces",
        &[Lines(&[3]), Says("named fields go in braces"), Likely("Var {name, init = NONE}")],
    ),
    ("ref-not-read", &[EachLikely(&["total (!todo)", "count (!seen)"]), Says("read with `!`")]),
    ("repl-prompt", &[Marks(&["-"]), Says("prompt"), NeverSays("`~`")]),
    ("result-pair-swapped", &[Lines(&[5]), Likely("= (x, (front, back))"), NeverSays("general")]),
    ("selector-misspelt", &[Marks(&["#agee"]), Likely("#age p")]),
    (
        "sharing-advice",
        &[
            Lines(&[7]),
            Says("`sharing type Src.Var.t = Dst.Var.t`"),
            Likely("IR sharing type Src.Var.t = Dst.Var.t end"),
        ],
    ),
    ("sharing-broken-in-a-chain", &[Marks(&["Same"]), Lines(&[10])]),
    (
        "sharing-cascade",
        &[Marks(&["S2"]), Lines(&[11]), Says("`sharing B.S = A`"), Says("`B.S` is `S1`")],
    ),
    (
        "swapped-arguments",
        &[EachLikely(&[
            "a1 = drop 1 xs",
            "a2 = drop 1 xs",
            "a3 = drop 1 xs",
            "a4 = drop 1 xs",
            "a5 = drop 1 xs",
            "a6 = drop 1 xs",
        ])],
    ),
    ("tilde-between-two-numbers", &[Marks(&["10 ~3"]), Likely("10 - 3"), NeverOffers("= 10\n")]),
    (
        "tuple-for-curried-and-ref",
        &[
            Marks(&["alloc (depth, escapes)"]),
            Says("takes its arguments one after another"),
            Likely("alloc depth (!escapes)"),
        ],
    ),
    (
        "tuple-pattern-swapped",
        &[Lines(&[5]), Likely("((_, Closed) : slot)"), Likely("((d, _) : slot)")],
    ),
    ("type-before-parameter", &[Marks(&["point p"]), Likely("(p : point)")]),
    ("unfinished-stub", &[Marks(&[])]),
    ("wrong-annotation-cascade", &[Marks(&["int list list"])]),
    (
        "wrong-functor-argument",
        &[Marks(&["Other"]), Lines(&[6]), Says("`Other` does not match `SB`")],
    ),
    ("wrong-result-annotation", &[Marks(&["string"])]),
];

pub(crate) fn trials() -> Vec<Trial> {
    let mut trials =
        rules::trials("messages", RESULTS, expect_file!["../../programs/messages.txt"]);
    trials.push(trial(&["messages", "loaded twice"], loaded_twice));
    trials
}

fn loaded_twice() {
    let found = Folder::with(files("tests/programs/messages/loaded-twice")).check("main.sml");
    let [error] = &found[..] else { panic!("{found:#?}") };
    assert!(
        error["message"].as_str().unwrap().starts_with("`shape.sml` is loaded twice"),
        "{error}"
    );
    let loads = error["related"].as_array().unwrap().iter();
    let loads = loads.filter(|place| place["message"] == "`shape.sml` is loaded here");
    assert_eq!(loads.map(|place| &place["file"]).collect::<Vec<_>>(), ["make.sml", "measure.sml"]);
}
