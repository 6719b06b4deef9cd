//! Evaluation beyond the paper: earlier declarations, the library, exceptions and references.

use crate::{explain, smelt};
use expect_test::{Expect, expect};
use serde_json::Value;

fn panel(step: &Value, title: &str) -> Option<String> {
    let panel = step["panels"].as_array()?.iter().find(|panel| panel["title"] == title)?;
    let line = |line: &Value| {
        line.as_array()
            .unwrap()
            .iter()
            .map(|piece| piece["text"].as_str().unwrap())
            .collect::<String>()
    };
    Some(panel["lines"].as_array()?.iter().map(line).collect::<Vec<_>>().join(" / "))
}

/// Each step's rule and state. No step may lose the type.
fn trace(document: &Value) -> Vec<String> {
    let line = |step: &Value| {
        assert!(!panel(step, "Type").unwrap().starts_with("none"), "{step}");
        let state = ["Term", "Store", "Output"].into_iter().filter_map(|title| panel(step, title));
        let rule = step["rule"].as_str().unwrap();
        let reason = (rule == "stop").then(|| step["note"].as_str().unwrap().to_owned());
        format!("{rule}: {}\n", state.chain(reason).collect::<Vec<_>>().join(" | "))
    };
    document["steps"].as_array().unwrap().iter().map(line).collect()
}

fn check_endings(programs: &[&str], expected: Expect) {
    let ending = |program: &&str| trace(&explain("eval", "json", program).json()).pop().unwrap();
    expected.assert_eq(&programs.iter().map(ending).collect::<String>());
}

#[test]
fn a_library_call_is_one_step_unless_it_is_stepped_into() {
    let program = "fun inc x = x + 1; map inc [1, 2]";
    let whole = explain("eval", "json", program).json();
    assert_eq!(whole["steps"][0]["call"], "map");
    expect![[r#"
        ev-library: map inc [1, 2]
        value: [2, 3]
    "#]]
    .assert_eq(&trace(&whole).concat());
    let arguments =
        ["explain", "--view", "eval", "--format", "json", "--step-into", "map", "-e", program];
    expect![[r#"
        ev-call: map inc [1, 2]
        ev-call: inc 1 :: map inc [2]
        ev-prim: (1 + 1) :: map inc [2]
        ev-call: 2 :: map inc [2]
        ev-call: 2 :: (inc 2 :: map inc [])
        ev-prim: 2 :: ((2 + 1) :: map inc [])
        ev-call: 2 :: (3 :: map inc [])
        value: [2, 3]
    "#]]
    .assert_eq(&trace(&smelt(&arguments, "").json()).concat());
    let refused = smelt(&["explain", "--step-into", "map", "-e", "1"], "");
    assert!(
        refused.status == 2 && refused.err.contains("needs `--view eval`"),
        "{}",
        refused.transcript()
    );
}

#[test]
fn references_exceptions_and_output_are_shown() {
    let program = "val r = ref 1; (print \"a\\nb\"; r := 2; 1 + hd []) handle Empty => !r";
    expect![[r#"
        ev-prim: (print "a\nb"; r := 2; 1 + hd []) handle Empty => ! r
        ev-seq: ((); r := 2; 1 + hd []) handle Empty => ! r | a / b
        ev-name: (r := 2; 1 + hd []) handle Empty => ! r | a / b
        ev-prim: (ref#1 := 2; 1 + hd []) handle Empty => ! r | ref#1 holds 1 | a / b
        ev-seq: ((); 1 + hd []) handle Empty => ! r | a / b
        ev-library: 1 + hd [] handle Empty => ! r | a / b
        ev-raise: 1 + (raise Empty) handle Empty => ! r | a / b
        ev-handle: (raise Empty) handle Empty => ! r | a / b
        ev-name: ! r | a / b
        ev-prim: ! ref#1 | ref#1 holds 2 | a / b
        value: 2 | a / b
    "#]]
    .assert_eq(&trace(&explain("eval", "json", program).json()).concat());
}

#[test]
fn earlier_declarations_are_run_in_order() {
    check_endings(
        &[
            "val r = ref 1 val _ = r := 5 val _ = print \"earlier\" val x = !r",
            "val n = 1 fun get () = n val n = 2 val x = get () + n",
            "fun fib 0 = 0 | fib 1 = 1 | fib n = fib (n - 1) + fib (n - 2) val n = fib 12 val x = n",
            "fun add a b = a + b val inc = add 1 val x = (inc 2, add 1)",
            "structure S :> sig type t val zero : t val next : t -> t val read : t -> int end =
               struct type t = int val zero = 0 fun next n = n + 1 fun read n = n end
             val x = S.read (S.next S.zero)",
            "fun length _ = 7 val x = (length [1], List.length [1])",
            "fun loop x = loop x val lost = loop 1 + 1 val kept = 2 val x = kept",
        ],
        expect![[r#"
            value: 5
            value: 3
            value: 144
            value: (3, add 1)
            value: 1
            value: (7, 1)
            value: 2
        "#]],
    );
}

#[test]
fn exceptions_are_told_apart_as_the_language_says() {
    check_endings(
        &[
            "exception A exception B = A val x = (raise B) handle A => 1",
            "exception E fun old () = raise E exception E val x = old () handle E => 1",
            "valOf NONE handle Option.Option => 1",
            "fun make () = let exception E in (fn () => raise E, fn f => f () handle E => 1) end
             val (a, catch) = make () val (b, _) = make () val x = (catch a, catch b handle _ => 2)",
            "(fn 1 => 1) 2",
            "let val [x] = [] in x + 1 end",
        ],
        expect![[r#"
            value: 1
            uncaught: raise E
            value: 1
            value: (1, 2)
            uncaught: raise Match
            uncaught: raise Bind
        "#]],
    );
}

#[test]
fn nothing_outside_the_program_is_touched() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("made");
    let opened =
        explain("eval", "json", &format!("TextIO.openOut {:?}", path.display().to_string()));
    assert!(
        trace(&opened.json())[0].ends_with("does not know the value of TextIO.openOut.\n")
            && !path.exists()
    );
    check_endings(
        &[
            "OS.Process.exit OS.Process.failure",
            "val r = ref 1 val _ = Array.app (fn n => r := n) (Array.fromList [2]) val x = !r",
            "val input = TextIO.inputAll TextIO.stdIn val x = [input]",
            "OS.Path.dir \"a\"",
            "fun loop x = loop x; map loop [1]",
            "fun deep x = 1 + deep x; map deep [1]",
            "fun grow s = grow (s ^ s); map grow [\"a\"]",
        ],
        expect![[r#"
            stop: OS.Process.exit OS.Process.failure | Evaluation stops: this view does not know the value of OS.Process.exit.
            stop: ! ref#1 | ref#1 holds ? | Evaluation stops: earlier code that this view does not run may have changed this reference. The type is now more general; the earlier one is an instance of it.
            stop: [input] | Evaluation stops: this view does not know the value of input.
            stop: OS.Path.dir "a" | Evaluation stops: this view does not know the value of OS.Path.dir.
            stop: map loop [1] | Evaluation stops, as this takes too many steps.
            stop: map deep [1] | Evaluation stops, as this takes too many steps.
            stop: map grow ["a"] | Evaluation stops: the text is too long for this view.
        "#]],
    );
}

#[test]
fn plain_data_is_computed_as_the_interpreter_does() {
    check_endings(
        &[
            r#"(size "é", size "\233", "é" ^ "\233", explode "é")"#,
            "4611686018427387903 + 1",
            "(IntInf.pow (2, 70) + 1, 0w255 + 0w2 : Word8.word, valOf Int.maxInt)",
            r#"(String.tokens Char.isSpace "a b", Real.fmt (StringCvt.FIX (SOME 1)) 0.26)"#,
            r#"let open String in map Char.toUpper (concatWith "," ("a" :: nil)) end"#,
        ],
        expect![[r#"
            value: (2, 1, "é\233", [#"\195", #"\169"])
            uncaught: raise Overflow
            value: (1180591620717411303425, 0w1, 4611686018427387903)
            value: (["a", "b"], "0.3")
            value: "A"
        "#]],
    );
}

#[test]
fn every_rule_of_every_view_has_a_meaning() {
    let program = "let fun f (x as {a, ...}, [_]) = while a andalso true do (#a x; raise Div) | f _ = ()
                       val r = ref 1
                   in (case r of ref 1 => f ({a = false}, map ~ [1 : int]) | _ => ()) handle _ => if true then () else () end";
    for view in ["rewrite", "eval", "derivation", "equations", "w", "bidirectional", "explicit"] {
        for step in explain(view, "json", program).json()["steps"].as_array().unwrap() {
            assert!(step["meaning"].is_string(), "{view}: {}", step["rule"]);
        }
    }
}
