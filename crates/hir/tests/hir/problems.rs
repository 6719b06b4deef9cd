//! Misplaced operators and syntactic restrictions.

use crate::lower_first;
use expect_test::expect_file;
use std::ops::Range;

const PROGRAMS: &[&str] = &[
    "val x = -5",
    "val x = 2 * - y",
    "val x = fold + ",
    "val x = map * + 1",
    "val x = let infix 5 ++ in a ++ b :: c end",
    "fun total [] = 0 | total n :: rest = n",
    "fun f NONE = 0 | f SOME x = x",
    "fun f x = 0 | f x y = x",
    "fun f 0 = 0 | g n = n",
    "fun f = 1",
    "fun (f x y) z = 1",
    "val Node left right = t",
    "val SOME SOME x = t",
    "val [a b c] = t",
    "val (a, b) as c = t",
    "val {..., a} = t",
    "val 0.5 = t",
    "val rec f = g",
    "val r = {a = 1, b = 2, a = 3}",
    "type t = (int, string)",
    "type ('a, 'a) t = int",
    "datatype t = A withtype t = int",
    "datatype t = A and u = A",
    "exception it",
    "exception E and E",
    "structure A = B and A = C",
    "infix 10 x",
];

/// Each program has one problem, and each fix removes it.
#[test]
fn each_is_reported_once() {
    let mut report = String::new();
    for &text in PROGRAMS {
        let problems = lower_first(text).problems;
        let [problem] = &problems[..] else { panic!("{text}\n{problems:#?}") };
        let Range { start, end } = Range::<usize>::from(problem.range);
        report += &format!("{}«{}»{}\n", &text[..start], &text[start..end], text[end..].trim_end());
        report += &format!("--> {}: {}\n", problem.code, problem.message);
        for fix in &problem.fixes {
            let mut mended = text.trim_end().to_owned();
            for (range, new) in fix.edits.iter().rev() {
                mended.replace_range(Range::<usize>::from(*range), new);
            }
            let lowered = lower_first(&mended);
            assert!(lowered.problems.is_empty() && !lowered.unit.damaged, "{mended}");
            report += &format!("--> {}\n{mended}\n", fix.title);
        }
        report += "\n";
    }
    expect_file!["problems.txt"].assert_eq(&report);
}
