use super::*;
use crate::{Location, Unsupervised, fixture::Fixture, top_level_bindings};
use expect_test::{Expect, expect};

/// Draws hints in ‹›, with `!` on those that cannot be accepted. Accepting any one of the others,
/// or all of them, must leave the errors and types as they were.
fn check(options: HintOptions, source: &str, expected: Expect) {
    let mut fixture = Fixture::new(source);
    let (range, file) = (fixture.range, fixture.file);
    let found = hints(fixture.analysis(), range, options, &Unsupervised).unwrap();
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
        expect![[r#"
            val doubled‹: int list› = map (fn n‹: int› => n + n) [1]
            val (a, b‹: int list›) = (1, [2])
            val {x‹: int list›, y = z‹: real option›} = {x = [1], y = SOME 1.0}
            val whole‹: string option› as SOME ‹(›inner‹: string)› = SOME "a"
            val ++‹ : string -> int› = size
            val rec loop‹: int -> int› = fn 0 => 0 | n‹: int› => loop (n - 1)
        "#]],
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
        expect![[r#"
            fun double ‹(›n‹: int)›‹: int› = n + n
            fun add (x‹: int›, y‹: int›)‹: int› = x + y
            fun sum []‹: int› = 0 | sum (‹(›x‹: int)› :: ‹(›xs‹: int list)›) = x + sum xs
            infix 5 +++ <+>
            fun ‹(›a‹: string)› +++ ‹(›b‹: string)›‹: string› = a ^ b
            fun (‹(›a‹: string)› <+> ‹(›b‹: string)›)‹: string› = a ^ b
            fun star ‹( ›**‹ : int)›‹ : int› = ** + 1
        "#]],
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
        expect![[r#"
            val n = 1 val s = ("s") val t = true val u = ()
            val annotated : int list = [] val inside = [] : int list
            fun f (x : int) : int = x
            fun g ((a, b) : int * int) = "constant"
            fun h NONE = 0 | h (SOME _) : int = case 1 of n => n
        "#]],
    );
}

#[test]
fn a_foreign_value_states_its_own_type() {
    let source = r#"val f = _import "f" : int -> int;"#;
    check_all(source, expect![[r#"val f = _import "f" : int -> int;"#]]);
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
        expect![[r#"
            fun compose ‹(›f‹: 'a -> 'b)› ‹(›g‹: 'c -> 'a)› ‹(›x‹: 'c)›‹: 'b› = f (g x)
            fun outer ‹(›x‹: 'a)›‹: 'b -> 'a * 'b› = let fun inner ‹(›y‹: 'c)›‹: 'a * 'c!› = (x, y) val copy‹: 'a!› = x in inner end
            fun mixed (x : 'a) ‹(›y‹: ''b)›‹: 'a * ''b * bool› = (x, y, y = y)
            val count‹: int› = length (map (fn x‹: 'a!› => x) [])
            local datatype hidden = H in val h‹: hidden› = H end
            val secret‹: hidden!› = h
        "#]],
    );
}

#[test]
fn hints_follow_the_options_and_the_range() {
    let all = HintOptions::default();
    let source = "fun f x = [x + 1] val y = f 1";
    check(
        HintOptions { bindings: false, ..all },
        source,
        expect!["fun f ‹(›x‹: int)›‹: int list› = [x + 1] val y = f 1"],
    );
    check(
        HintOptions { parameters: false, ..all },
        source,
        expect!["fun f x‹: int list› = [x + 1] val y‹: int list› = f 1"],
    );
    check(
        HintOptions { results: false, ..all },
        source,
        expect!["fun f ‹(›x‹: int)› = [x + 1] val y‹: int list› = f 1"],
    );
    check(
        HintOptions { max_length: 5, ..all },
        source,
        expect!["fun f ‹(›x‹: int)›‹: … = int list› = [x + 1] val y‹: … = int list› = f 1"],
    );
    check(
        all,
        "val a = [1] $0val b = [1]$0 val c = [1]",
        expect!["val a = [1] val b‹: int list› = [1] val c = [1]"],
    );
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
        expect![[r#"
            val t‹: A.t› = A.T
            structure B = struct open A val u‹: A.t› = T end
            val lost = missing
            fun f x = (x + 1
            val after‹: A.t list› = [t]
        "#]],
    );
}

/// What an editor shows with the default settings, with the line above a function in «».
fn shown(fixture: &mut Fixture, shown: &mut ShownTypes) -> String {
    let (analysis, settings) = (fixture.analysis(), HintSettings::default());
    let whole = TextRange::up_to(analysis.text().end());
    let inline = shown.hints(analysis, whole, settings, &Unsupervised).unwrap();
    let above = shown.function_types(analysis, whole, settings, &Unsupervised).unwrap();
    let inline = inline.iter().map(|hint| (hint.offset, format!("‹{}›", hint.label)));
    let mut all: Vec<_> =
        above.iter().map(|hint| (hint.offset, format!("«{}»", hint.label))).chain(inline).collect();
    all.sort_by_key(|(offset, _)| *offset);
    let mut drawn = analysis.text().to_string();
    all.iter().rev().for_each(|(offset, label)| drawn.insert_str((*offset).into(), label));
    drawn
}

/// What is shown of each version of a text in turn, with the line that is being typed.
fn check_versions(versions: &[(&str, Option<u32>)], expected: Expect) {
    let (mut fixture, mut types) = (Fixture::new(""), ShownTypes::default());
    let drawn = versions.iter().map(|(text, typed)| {
        fixture.workspace.open(fixture.file, text);
        types.set_typed_line(*typed);
        shown(&mut fixture, &mut types).replace('\n', " ⏎ ") + "\n"
    });
    expected.assert_eq(&drawn.collect::<String>());
}

#[test]
fn a_function_with_clauses_or_patterns_shows_its_type_once() {
    let mut fixture = Fixture::new(
        "fun sum [] = 0
  | sum (x :: xs) = x + sum xs
fun named {name, age} = name ^ age
fun plain (a, _) (b : int) () = a + b
fun outer x = let fun inner 0 = x | inner n = inner (n - 1) val y = inner 1 in y end
val lambdas = (fn (a, b) => a + b, fn SOME c => c + 1 | NONE => 0)
",
    );
    expect![[r#"
        fun «sum : int list -> int»sum [] = 0
          | sum (x :: xs) = x + sum xs
        fun «named : {age : string, name : string} -> string»named {name, age} = name ^ age
        fun plain (a‹: int›, _) (b : int) ()‹: int› = a + b
        fun outer ‹(›x‹: 'a)›‹: 'a› = let fun «inner : int -> 'a»inner 0 = x | inner n = inner (n - 1) val y‹: 'a› = inner 1 in y end
        val lambdas‹: (int * int -> int) * (int option -> int)› = (fn (a‹: int›, b‹: int›) => a + b, fn SOME c => c + 1 | NONE => 0)
    "#]].assert_eq(&shown(&mut fixture, &mut ShownTypes::default()));
}

#[test]
fn a_declaration_with_an_error_keeps_what_it_showed() {
    check_versions(
        &[
            ("fun f 0 = [1] | f n = []\nval a = f 1\nval b = a", None),
            ("fun f 0 = [1] | f n = \"\"\nval a = f 1\nval b = a", None),
            ("fun f 0 = [1] | f n = []\nval a = f 1\nval b = a", None),
            ("\nfun f 0 = [1] | f n = []\nval a = f 1\nval b = a", None),
            ("\nfun f 0 = [1] | f n = []\nval a = g 1\nval b = a", None),
            ("\nfun f 0 = [1] | f n = []\nval a = g 1\nval b = a\nval c = [b] +", None),
        ],
        expect![[r#"
            fun «f : int -> int list»f 0 = [1] | f n = [] ⏎ val a‹: int list› = f 1 ⏎ val b‹: int list› = a
            fun «f : int -> int list»f 0 = [1] | f n = "" ⏎ val a‹: int list› = f 1 ⏎ val b‹: int list› = a
            fun «f : int -> int list»f 0 = [1] | f n = [] ⏎ val a‹: int list› = f 1 ⏎ val b‹: int list› = a
             ⏎ fun «f : int -> int list»f 0 = [1] | f n = [] ⏎ val a‹: int list› = f 1 ⏎ val b‹: int list› = a
             ⏎ fun «f : int -> int list»f 0 = [1] | f n = [] ⏎ val a‹: int list› = g 1 ⏎ val b‹: int list› = a
             ⏎ fun «f : int -> int list»f 0 = [1] | f n = [] ⏎ val a‹: int list› = g 1 ⏎ val b‹: int list› = a ⏎ val c = [b] +
        "#]],
    );
}

#[test]
fn the_typed_line_catches_up_when_it_is_left() {
    check_versions(
        &[
            ("fun f n = n + 1\nval a = f", None),
            ("fun f n = n + 1.0\nval a = f", Some(0)),
            ("fun f num = n + 1.0\nval a = f", Some(0)),
            ("fun f num = num + 1.0\nval a = f", Some(0)),
            ("fun f num = num + 1.0\nval a = f", None),
            ("fun f num = num + 1.0\nval a: = f", Some(1)),
        ],
        expect![[r#"
            fun f ‹(›n‹: int)›‹: int› = n + 1 ⏎ val a‹: int -> int› = f
            fun f ‹(›n‹: int)›‹: int› = n + 1.0 ⏎ val a‹: real -> real› = f
            fun f ‹(›num‹: int)›‹: int› = n + 1.0 ⏎ val a‹: 'a -> real› = f
            fun f ‹(›num‹: int)›‹: int› = num + 1.0 ⏎ val a‹: real -> real› = f
            fun f ‹(›num‹: real)›‹: real› = num + 1.0 ⏎ val a‹: real -> real› = f
            fun f ‹(›num‹: real)›‹: real› = num + 1.0 ⏎ val a: = f
        "#]],
    );
}

#[test]
fn a_shortened_hint_keeps_the_shape_of_its_type() {
    let source = "fun f (_ : (string * int) list) (_ : bool -> bool) = SOME {name = [1], age = 1.0}
val g = f
val wide = (g, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, [g])";
    let mut fixture = Fixture::new(source);
    let (range, analysis) = (fixture.range, fixture.analysis());
    let mut drawn = String::new();
    for max_length in 0..100 {
        let options = HintOptions { max_length, ..HintOptions::default() };
        for Hint { label, whole, .. } in hints(analysis, range, options, &Unsupervised).unwrap() {
            assert!(label.chars().count() <= ": ".len() + max_length.max(1), "{label}");
            assert_eq!(label.contains('…'), whole.is_some());
            if [10, 25, 40, 60].contains(&max_length) {
                drawn += &format!("{max_length}{label}\n");
            }
        }
    }
    expect![[r#"
        10: … option
        10: …
        10: … * … * …
        25: {age : real, …} option
        25: … -> (bool -> bool) -> …
        25: … * … * … list
        40: {age : real, name : int list} option
        40: … list -> (bool -> bool) -> … option
        40: (… -> (bool -> bool) -> …) * … * … list
        60: {age : real, name : int list} option
        60: … -> (bool -> bool) -> {age : real, name : int list} option
        60: … * int * int * int * … * … * … * … * … * … * … * … * … * …
    "#]]
    .assert_eq(&drawn);
}

#[test]
fn a_line_has_the_types_of_what_it_declares() {
    let mut fixture = Fixture::new(
        "fun square x = x * x
structure S = struct val (a, b) = (1, [square]) end
fun outer x =
  let val y = [x]
  in y end
datatype t = T;
square 2 > 1;
val wrong = square true",
    );
    let analysis = fixture.analysis();
    let show = |line| type_of_line(analysis, analysis.text().line(line), HintSettings::default());
    let shown: String = (0..8).map(|line| show(line).unwrap_or("-".into()) + "\n").collect();
    expect![[r#"
        square : int -> int
        a : int, b : (int -> int) list
        outer : 'a -> 'a list
        y : 'a list
        -
        -
        it : bool
        -
    "#]]
    .assert_eq(&shown);
}
