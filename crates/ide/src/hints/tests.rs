use super::*;
use crate::{Location, fixture::Fixture, top_level_bindings};
use expect_test::{Expect, expect};

/// Draws hints in ‹›, with `!` on those that cannot be accepted. Accepting any one of the others,
/// or all of them, must leave the errors and types as they were.
fn check(options: HintOptions, source: &str, expected: Expect) {
    let mut fixture = Fixture::new(source);
    let (range, file) = (fixture.range, fixture.file);
    let found = hints(fixture.analysis(), range, options);
    let mut drawn = fixture.analysis().text().to_string();
    for hint in found.iter().rev() {
        let mark = if hint.insertions.is_empty() && hint.label.contains(':') { "!" } else { "" };
        let whole = hint.whole.as_ref().map(|it| format!(" = {it}")).unwrap_or_default();
        drawn.insert_str(hint.offset.into(), &format!("‹{}{whole}{mark}›", hint.label));
    }
    expected.assert_eq(&drawn);

    let before = (fixture.errors(), top_level_bindings(fixture.analysis()));
    for accepted in found.chunks(1).chain([&found[..]]) {
        let mut fixture = Fixture::new(source);
        let insertions = accepted.iter().flat_map(|hint| hint.insertions.clone());
        fixture.apply(
            insertions
                .map(|(offset, text)| (Location { file, range: TextRange::empty(offset) }, text)),
        );
        assert_eq!(
            (fixture.errors(), top_level_bindings(fixture.analysis())),
            before,
            "{accepted:?}"
        );
    }
}

fn check_all(source: &str, expected: Expect) {
    check(HintOptions::default(), source, expected);
}

#[test]
fn each_variable_of_a_binding_has_a_hint() {
    check_all(
        r#"val doubled = map (fn n => n + n) [1]
val (a, b) = (1, [2])
val {x, y = z} = {x = [1], y = SOME 1.0}
val whole as SOME inner = SOME "a"
val ++ = size
val rec loop = fn 0 => 0 | n => loop (n - 1)
"#,
        expect![""],
    );
}

#[test]
fn parameters_get_the_parentheses_they_need() {
    check_all(
        "fun double n = n + n
fun add (x, y) = x + y
fun sum [] = 0 | sum (x :: xs) = x + sum xs
infix 5 +++ <+>
fun a +++ b = a ^ b
fun (a <+> b) = a ^ b
fun star ** = ** + 1
",
        expect![""],
    );
}

#[test]
fn nothing_annotated_or_evident_has_a_hint() {
    check_all(
        r#"val n = 1 val s = ("s") val t = true val u = ()
val annotated : int list = [] val inside = [] : int list
fun f (x : int) : int = x
fun g ((a, b) : int * int) = "constant"
fun h NONE = 0 | h (SOME _) : int = case 1 of n => n
"#,
        expect![""],
    );
}

#[test]
fn only_a_type_that_can_be_written_is_inserted() {
    check_all(
        "fun compose f g x = f (g x)
fun outer x = let fun inner y = (x, y) val copy = x in inner end
fun mixed (x : 'a) y = (x, y, y = y)
val count = length (map (fn x => x) [])
local datatype hidden = H in val h = H end
val secret = h
",
        expect![""],
    );
}

#[test]
fn hints_follow_the_options_and_the_range() {
    let all = HintOptions::default();
    let source = "fun f x = [x + 1] val y = f 1";
    check(HintOptions { bindings: false, ..all }, source, expect![""]);
    check(HintOptions { parameters: false, ..all }, source, expect![""]);
    check(HintOptions { results: false, ..all }, source, expect![""]);
    check(HintOptions { max_length: 5, ..all }, source, expect![""]);
    check(all, "val a = [1] $0val b = [1]$0 val c = [1]", expect![""]);
}

#[test]
fn hints_cross_files_and_survive_broken_code() {
    check_all(
        "--- a.mlb\na.sml b.sml\n--- a.sml\nstructure A = struct datatype t = T end\n--- b.sml
val t = A.T
structure B = struct open A val u = T end
val lost = missing
fun f x = (x + 1
val after = [t]
",
        expect![""],
    );
}
