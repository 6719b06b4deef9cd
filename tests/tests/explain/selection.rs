//! What a position or a range explains, and the limits.

use crate::{explain, smelt};
use expect_test::{Expect, expect};

const PROGRAM: &str = "\
structure S = struct
  datatype t = T of int
  fun f (T n, 🙂) = n
  fun g (T n) x =
    let val pair = (\"é🙂\", x) in (n + 1, pair) end
  fun h x = String.size (x + 1)
end
";

fn check(program: &str, places: &str, expected: Expect) {
    let results = places.split(' ').map(|place| {
        let output = smelt(&["explain", "--format", "json", "--", &format!("-:{place}")], program);
        let outcome = if output.out.is_empty() {
            output.err.lines().last().unwrap().to_owned()
        } else {
            format!("{} gives {}", output.json()["source"], output.json()["outcome"]["lines"][0])
        };
        format!("{place}: {outcome}, exit {}\n", output.status)
    });
    expected.assert_eq(&results.collect::<String>());
}

#[test]
fn a_position_takes_its_declaration_and_a_range_its_expression() {
    check(
        PROGRAM,
        "4:7 5:14 5:33-5:46 5:34-5:35 5:19-5:29",
        expect![[r#"
        4:7: "fun g (T n) x =\n    let val pair = (\"é🙂\", x) in (n + 1, pair) end" gives "val g : t -> 'a -> int * (string * 'a)", exit 0
        5:14: "val pair = (\"é🙂\", x)" gives "val pair : string * 'a", exit 0
        5:33-5:46: "(n + 1, pair)" gives "int * (string * 'a)", exit 0
        5:34-5:35: "n + 1" gives "int", exit 0
        5:19-5:29: "(\"é🙂\", x)" gives "string * 'a", exit 0
    "#]],
    );
}

#[test]
fn an_error_widens_the_selection_until_it_gets_stuck() {
    check(
        PROGRAM,
        "6:26-6:31",
        expect![[r#"
        6:26-6:31: "String.size (x + 1)" gives "string and int are different types.", exit 1
    "#]],
    );
}

#[test]
fn places_with_nothing_to_explain() {
    check(
        PROGRAM,
        "1:3 2:5 3:7 99:1 0:1 1",
        expect![[r#"
        1:3: smelt: there is no expression or value declaration here, exit 2
        2:5: smelt: there is no expression or value declaration here, exit 2
        3:7: smelt: this declaration has a syntax error, which must be mended first, exit 1
        99:1: smelt: the file has no line 99, exit 2
        0:1: smelt: `-:0:1` is not of the form FILE:LINE:COL, exit 2
        1: smelt: `-:1` is not of the form FILE:LINE:COL, exit 2
    "#]],
    );
}

#[test]
fn ranges_count_in_bytes_characters_and_utf16() {
    let document = explain("w", "json", "(* 🙂 *)\r\n(\"é🙂\", 1)").json();
    expect![[r#"{"end":{"column":9,"line":2,"offset":24,"utf16":19},"start":{"column":8,"line":2,"offset":23,"utf16":18}}"#]].assert_eq(&document["steps"][2]["range"].to_string());
}

#[test]
fn large_inputs_fold_or_stop() {
    let list = |count| format!("val x = [(1, 2), {}]", vec!["(0, 0)"; count].join(", "));
    let doubling: String = (0..7).map(|n| format!("fun f{} x = f{n} (f{n} x) ", n + 1)).collect();
    let sum = format!("fn x => x{}", " + x".repeat(160));
    let programs = [
        ("rewrite", list(1000)),
        ("w", format!("{}1{}", "SOME (".repeat(700), ")".repeat(700))),
        ("w", format!("let fun f0 x = (x, x) {doubling} in f7 end")),
        ("rewrite", sum),
        ("rewrite", "(* smelt: higher-rank *) fn (f : forall 'a. 'a) => f".into()),
    ];
    let endings = programs.map(|(view, code)| explain(view, "text", &code)).map(|output| {
        format!(
            "{}, exit {}\n",
            output.out.lines().chain(output.err.lines()).last().unwrap(),
            output.status
        )
    });
    expect![[r#"
        smelt: this has more than 500 parts, the most that a view takes; select a smaller expression, exit 2
        smelt: this has more than 500 parts, the most that a view takes; select a smaller expression, exit 2
        smelt: the types here are too large, or too many, to show step by step, exit 2
        121 steps after the first 1000 were taken but are not shown., exit 0
        smelt: this uses `forall` types, which only the views `bidirectional` and `explicit` show, exit 2
    "#]].assert_eq(&endings.concat());
    check(
        &list(1000),
        "1:11",
        expect![[r#"
        1:11: "(1, 2)" gives "int * int", exit 0
    "#]],
    );
}

#[test]
fn a_view_says_when_the_checker_knows_better() {
    let output = smelt(
        &["explain", "--compare", "-"],
        "val ok = 1\nval escape = let datatype t = T in T end",
    );
    expect![[r#"
        <stdin>:2:1: the checker differs from rewrite, equations, w, derivation, bidirectional
        declarations: 1 agree, 1 differ, 0 beyond the limits
        exit 1
    "#]]
    .assert_eq(&output.transcript());
    let output = explain("w", "text", "let datatype t = T in T end");
    expect!["smelt's own checker finds an error or another type here, by a rule that this view leaves out."].assert_eq(output.out.lines().last().unwrap());
}

#[test]
fn comparing_looks_inside_a_declaration_that_is_too_large() {
    let program =
        format!("val x = let {} in 1 end", "fun f y = let val z = y in z end ".repeat(100));
    let output = smelt(&["explain", "--compare", "-"], &program);
    assert_eq!(output.out, "declarations: 100 agree, 0 differ, 1 beyond the limits\n");
}
