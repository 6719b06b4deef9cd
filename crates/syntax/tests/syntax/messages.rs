//! One mistake gives one error, in a user's words, and its fix gives a valid program.

use expect_test::{ExpectFile, expect_file};
use smelt_syntax::*;
use std::ops::Range;

/// Shows each program with its error marked, the message, and the program after each fix.
#[track_caller]
fn check(programs: &[&str], expected: ExpectFile) {
    let mut report = String::new();
    for &text in programs {
        let parsed = parse(text, Features::default());
        let [error] = parsed.errors() else { panic!("{text}\n{:#?}", parsed.errors()) };
        let Range { start, end } = Range::<usize>::from(error.range);
        report += &format!("{}«{}»{}\n", &text[..start], &text[start..end], &text[end..]);
        report += &format!("--> {}: {}\n", error.code, error.message);
        for fix in &error.fixes {
            let mended =
                fix.edits.iter().rfold(parsed.clone(), |tree, (range, new)| tree.edit(*range, new));
            assert_eq!(mended.errors(), [], "{}", mended.green());
            report += &format!("--> {}\n{}\n", fix.title, mended.green());
        }
        report += "\n";
    }
    expected.assert_eq(&report);
}

#[test]
fn missing_parts() {
    let programs = [
        "fun f x =\n  if x then print \"a\"\nval y = 1",
        "val x = if a 1 else 2",
        "val x = if a\n  f b\n  else 2",
        "val x = case y A => 1",
        "val x = case f y\n  SOME z => 1",
        "fun f x =\n  let val y = x\n  in y\nval z = 1",
        "val x = let val y = 1 in y",
        "val x = let val y = 1; y end",
        "fun cube n = let square = n * n in square * n end",
        "val x = let f y = y in f 1 end",
        "structure A = struct\n  val x = 1\n\nstructure B = A",
        "structure A = struct print \"a\" end",
        "val x = (1, 2\nval y = 3",
        "val x = 1 +\n  if a then b else c",
        "val x = map fn y => y",
        "val x =\nval y = 1",
        "fun f x =\n  val y = x",
        "fun f x =\n  val y = x\n  in y end",
        "signature S =\n  val x : int\n  type t\nend",
        "structure A =\n  val x = 1\nend",
        "val x = let val a =\n            val b = 1\n        in b end",
        "val end = 1",
        "datatype t =\ndatatype u = A",
        "val x = List.\nval y = 1",
        "functor F = struct end",
    ];
    check(&programs, expect_file!["messages/missing.txt"]);
}

#[test]
fn wrong_parts() {
    let programs = [
        "fun f x => x",
        "val f = fn x = x",
        "val x = case y of A => 1 | B -> 2",
        "val f = fun x => x",
        "fun teen age = age >= 13 and age <= 19",
        "val x = if a = 1 and b = 2 then 1 else 2",
        "fun f 0 = 1;\n  | f n = 2",
        "val x = if a then b; else c",
        "fun f [] = case a of A => 1 | B => case b of A => 2\n  | f _ = 3",
        "val x = [1, 2,]",
        "val x = [1; 2]",
        "val x = (1, 2]",
        "val x = f 1)",
        "val x = 1\nend",
        "val x = 1\n  else 2",
        "val c = 'a'",
        "val x = let structure A = B in 1 end",
        "signature S = sig fun f : int end",
        "signature S = sig val x = int end",
        "structure A = sig val x = 1 end",
        "val x = #01 y",
    ];
    check(&programs, expect_file!["messages/wrong.txt"]);
}

#[test]
fn characters() {
    let programs = [
        "val s = “hello”",
        "val s = \"hello”",
        "val\u{A0}x = 1",
        "val x = 2 – 1",
        "val x = 2 ∈ s",
        "val größe = 1",
        "val s = \"open\nval t = 1",
        "val s = \"C:\\dir\"",
        "val s = \"\\25\"",
        "val c = #\"ab\"",
        "structure A = struct val x = (* open\nend",
    ];
    check(&programs, expect_file!["messages/characters.txt"]);
}

#[test]
fn features_that_are_off() {
    let programs = [
        "do f ()",
        "val n = 1_000",
        "(*) note",
        "val f = fn | A => 1",
        "val x = (f (); g ();)",
        "val r = {x, y = 1}",
        "type t = forall 'a. 'a",
    ];
    check(&programs, expect_file!["messages/features.txt"]);
}
