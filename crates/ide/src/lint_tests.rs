//! Tests of the lints that only an editor is given.

use crate::{Diagnostic, Location, UNUSED_VARIABLE, Unsupervised, fixture::Fixture};
use expect_test::expect;

fn unused(fixture: &mut Fixture) -> Vec<Diagnostic> {
    fixture.workspace.report_unused_variables();
    let mut found = fixture.workspace.diagnostics(fixture.file, &Unsupervised).unwrap();
    found.retain(|diagnostic| diagnostic.code == UNUSED_VARIABLE);
    found
}

#[test]
fn only_local_names_without_a_use_are_found() {
    let mut fixture = Fixture::new(
        "val top = 1 val (left, right) = (1, 2)
fun first (a, b) = a
fun length [] = 0 | length (x :: xs) = 1 + length xs
fun shadowed n = let val n = 2 val m = 3 fun loop 0 = 0 | loop k = 1 in n end
fun fields {name, grade} (whole as SOME inner) = (grade, inner)
val handled = (fn ignored => 1) 2 handle Fail why => 0
datatype t = A of int | B of int
fun each f [] = () | each f (y :: ys) = (f y; each f ys)
fun either (A i | B i) = i
structure S = struct val member = fn lost => () end
abstype u = U with fun make spare = U end
fun unfinished p = 1 + \"a\"
",
    );
    let (found, file) = (unused(&mut fixture), fixture.file);
    expect![[r#"
        fun first (a, ‹b›) = a
        fun length [] = 0 | length (‹x› :: xs) = 1 + length xs
        fun shadowed ‹n› = let val n = 2 val ‹m› = 3 fun ‹loop› 0 = 0 | loop ‹k› = 1 in n end
        fun fields {‹name›, grade} (‹whole› as SOME inner) = (grade, inner)
        val handled = (fn ‹ignored› => 1) 2 handle Fail ‹why› => 0
        structure S = struct val member = fn ‹lost› => () end
        abstype u = U with fun make ‹spare› = U end
    "#]]
    .assert_eq(
        &fixture.draw(found.iter().map(|diagnostic| Location { file, range: diagnostic.range })),
    );
}
