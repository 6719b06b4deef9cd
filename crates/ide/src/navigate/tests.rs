use super::*;
use crate::{Analysis, Location, TextSize, Unsupervised, fixture::Fixture};
use expect_test::{Expect, expect};

const PROJECT: &str = "--- p.mlb
sig.sml impl.sml
local functor.sml in functor Twice end
main.sml
--- sig.sml
signature COUNTER = sig
  type t
  val next : t -> t
end
--- impl.sml
structure Up :> COUNTER = struct
  type t = int
  fun next 0 = 1 | next n = n + 1
  val one = next 0
end
structure Still : COUNTER = struct type t = unit fun next () = () end
--- functor.sml
functor Twice (C : COUNTER) = struct fun twice x = C.next (C.next x) end
--- main.sml
structure T = Twice (Up)
val still = Still.next ()
open Up
fun broken counter = (next counter,
";

/// Asks at each `‸` of `places`, which are otherwise stretches of `source`.
fn check<T: IntoIterator<Item = Location>>(
    feature: fn(Analysis<'_>, TextSize) -> T,
    source: &str,
    places: &[&str],
    expected: Expect,
) {
    let ask = |fixture: &mut Fixture| {
        let offset = fixture.range.start();
        feature(fixture.analysis(), offset).into_iter().collect()
    };
    check_fixture(ask, source, places, expected);
}

fn check_fixture(
    ask: impl Fn(&mut Fixture) -> Vec<Location>,
    source: &str,
    places: &[&str],
    expected: Expect,
) {
    let answers = places.iter().map(|place| {
        assert!(source.contains(&place.replace('‸', "")), "{place}");
        let mut fixture =
            Fixture::new(&source.replacen(&place.replace('‸', ""), &place.replace('‸', "$0"), 1));
        let found = ask(&mut fixture);
        let lines: String = fixture.draw(found).lines().map(|line| format!("  {line}\n")).collect();
        format!("{place}\n{lines}")
    });
    expected.assert_eq(&answers.collect::<String>());
}

fn all_references(fixture: &mut Fixture) -> Vec<Location> {
    let found =
        references(&mut fixture.workspace, fixture.file, fixture.range.start(), &Unsupervised);
    found.unwrap().into_iter().map(|(location, _)| location).collect()
}

#[test]
fn a_definition_lies_behind_signatures_and_open() {
    let places = [
        "(ne‸xt counter",
        "Still.‸next",
        "St‸ill.next",
        "C.next‸ x",
        "= Tw‸ice",
        "| ‸next n",
        "next ‸counter",
        "‸+ 1",
    ];
    check(
        definition,
        PROJECT,
        &places,
        expect![[r#"
        (ne‸xt counter
          impl.sml: fun ‹next› 0 = 1 | next n = n + 1
        Still.‸next
          impl.sml: structure Still : COUNTER = struct type t = unit fun ‹next› () = () end
        St‸ill.next
          impl.sml: structure ‹Still› : COUNTER = struct type t = unit fun next () = () end
        C.next‸ x
          sig.sml: val ‹next› : t -> t
        = Tw‸ice
          functor.sml: functor ‹Twice› (C : COUNTER) = struct fun twice x = C.next (C.next x) end
        | ‸next n
          fun ‹next› 0 = 1 | next n = n + 1
        next ‸counter
          fun broken ‹counter› = (next counter,
        ‸+ 1
    "#]],
    );
}

#[test]
fn a_declaration_is_the_specification() {
    check(
        declaration,
        PROJECT,
        &["(ne‸xt counter", "fun ‸next 0", "= ‸next 0", "val ‸one"],
        expect![[r#"
        (ne‸xt counter
          sig.sml: val ‹next› : t -> t
        fun ‸next 0
          sig.sml: val ‹next› : t -> t
        = ‸next 0
          sig.sml: val ‹next› : t -> t
        val ‸one
          val ‹one› = next 0
    "#]],
    );
}

#[test]
fn a_specification_has_implementations() {
    check(
        implementations,
        PROJECT,
        &["val ‸next", "C.‸next x", "Still.‸next"],
        expect![[r#"
        val ‸next
          impl.sml: fun ‹next› 0 = 1 | next n = n + 1
          impl.sml: structure Still : COUNTER = struct type t = unit fun ‹next› () = () end
        C.‸next x
          impl.sml: fun ‹next› 0 = 1 | next n = n + 1
          impl.sml: structure Still : COUNTER = struct type t = unit fun ‹next› () = () end
        Still.‸next
          impl.sml: structure Still : COUNTER = struct type t = unit fun ‹next› () = () end
    "#]],
    );
}

#[test]
fn a_library_name_leads_to_its_signature() {
    let source = "val n = List.length [SOME 1]";
    check(
        definition,
        source,
        &["List.‸length", "‸SOME"],
        expect![[r#"
            List.‸length
              list.sml: val ‹length› : 'a list -> int
            ‸SOME
              top-level.sml: | ‹SOME› of 'a (* A value that is present. A pattern such as `SOME x` takes it out again. *)
        "#]],
    );
}

#[test]
fn a_type_definition_is_each_type_of_the_program_in_the_type() {
    check(
        type_definitions,
        PROJECT,
        &["next ‸counter"],
        expect![[r#"
        next ‸counter
          sig.sml: type ‹t›
    "#]],
    );
    let source = "datatype a = A\ntype b = a list\nfun f (x : b) = SOME (x, A)\nval y = f []\nval z = SOME 1";
    check(
        type_definitions,
        source,
        &["val ‸y", "(‸x :", "val ‸z"],
        expect![[r#"
            val ‸y
              type ‹b› = a list
              datatype ‹a› = A
            (‸x :
              type ‹b› = a list
            val ‸z
              top-level.sml: datatype 'a ‹option› =
        "#]],
    );
}

#[test]
fn references_follow_signatures_but_keep_structures_apart() {
    let places = ["(ne‸xt counter", "fun ‸next ()", "val ‸next", "functor ‸Twice ("];
    check_fixture(
        all_references,
        PROJECT,
        &places,
        expect![[r#"
        (ne‸xt counter
          fun broken counter = (‹next› counter,
          sig.sml: val ‹next› : t -> t
          impl.sml: fun ‹next› 0 = 1 | ‹next› n = n + 1
          impl.sml: val one = ‹next› 0
          functor.sml: functor Twice (C : COUNTER) = struct fun twice x = C.‹next› (C.‹next› x) end
        fun ‸next ()
          structure Still : COUNTER = struct type t = unit fun ‹next› () = () end
          sig.sml: val ‹next› : t -> t
          functor.sml: functor Twice (C : COUNTER) = struct fun twice x = C.‹next› (C.‹next› x) end
          main.sml: val still = Still.‹next› ()
        val ‸next
          val ‹next› : t -> t
          impl.sml: fun ‹next› 0 = 1 | ‹next› n = n + 1
          impl.sml: val one = ‹next› 0
          impl.sml: structure Still : COUNTER = struct type t = unit fun ‹next› () = () end
          functor.sml: functor Twice (C : COUNTER) = struct fun twice x = C.‹next› (C.‹next› x) end
          main.sml: val still = Still.‹next› ()
          main.sml: fun broken counter = (‹next› counter,
        functor ‸Twice (
          functor ‹Twice› (C : COUNTER) = struct fun twice x = C.next (C.next x) end
          main.sml: structure T = ‹Twice› (Up)
          p.mlb: local functor.sml in functor ‹Twice› end
    "#]],
    );
}

#[test]
fn references_respect_scopes_and_namespaces() {
    let source = "type x = int
val x : x = 1 (* x *)
fun f {x} = let val x = x + x in x end
val y = x+x
fun 'a g (a : 'a) = let val b : 'a = a in b end fun h (a : 'a) = a
datatype 'a t = T of 'a and 'a u = U of 'a
signature S = sig val a : 'a -> 'a and b : 'a end";
    let places = ["val ‸x :", "type ‸x", "{‸x}", "x‸+x", "b : ‸'a =", "T of ‸'a", "-> ‸'a"];
    check_fixture(
        all_references,
        source,
        &places,
        expect![[r#"
        val ‸x :
          val ‹x› : x = 1 (* x *)
          val y = ‹x›+‹x›
        type ‸x
          type ‹x› = int
          val x : ‹x› = 1 (* x *)
        {‸x}
          fun f {‹x›} = let val x = ‹x› + ‹x› in x end
        x‸+x
          fun f {x} = let val x = x ‹+› x in x end
          val y = x‹+›x
        b : ‸'a =
          fun ‹'a› g (a : ‹'a›) = let val b : ‹'a› = a in b end fun h (a : 'a) = a
        T of ‸'a
          datatype ‹'a› t = T of ‹'a› and 'a u = U of 'a
        -> ‸'a
          signature S = sig val a : ‹'a› -> ‹'a› and b : 'a end
    "#]],
    );
}

#[test]
fn references_cover_every_project_that_lists_the_binding() {
    let source = "--- one.mlb
shared.sml one.sml
--- two.cm
Library structure Shared is $/basis.cm shared.sml two.sml
--- three.sml
use \"shared.sml\"; use \"shared.sml\"; val three = Shared.x
--- apart.mlb
apart.sml
--- apart.sml
structure Shared = struct val x = 0 end val apart = Shared.x
--- shared.sml
structure Shared = struct val x = 1 end
--- one.sml
val one = Shared.x
--- two.sml
structure Two = struct val two = Shared.x end
";
    check_fixture(
        all_references,
        source,
        &["one = Shared.‸x", "two = ‸Shared", "three = Shared.‸x"],
        expect![[r#"
            one = Shared.‸x
              val one = Shared.‹x›
              three.sml: use "shared.sml"; use "shared.sml"; val three = Shared.‹x›
              shared.sml: structure Shared = struct val ‹x› = 1 end
              two.sml: structure Two = struct val two = Shared.‹x› end
            two = ‸Shared
              structure Two = struct val two = ‹Shared›.x end
              three.sml: use "shared.sml"; use "shared.sml"; val three = ‹Shared›.x
              shared.sml: structure ‹Shared› = struct val x = 1 end
              two.cm: Library structure ‹Shared› is $/basis.cm shared.sml two.sml
              one.sml: val one = ‹Shared›.x
            three = Shared.‸x
              use "shared.sml"; use "shared.sml"; val three = Shared.‹x›
              shared.sml: structure Shared = struct val ‹x› = 1 end
              one.sml: val one = Shared.‹x›
              two.sml: structure Two = struct val two = Shared.‹x› end
        "#]],
    );
}

#[test]
fn a_file_that_is_checked_twice_has_one_set_of_references() {
    let source = "--- p.mlb\na.sml b.sml a.sml c.sml\n--- a.sml\nval a = 1\n--- b.sml\nval b = a\n--- c.sml\nval c = a\n";
    check_fixture(
        all_references,
        source,
        &["val ‸a"],
        expect![[r#"
        val ‸a
          val ‹a› = 1
          b.sml: val b = ‹a›
          c.sml: val c = ‹a›
    "#]],
    );
}

#[test]
fn highlights_stay_in_the_file() {
    let binders = |analysis: Analysis<'_>, offset, binds| {
        let found =
            highlights(analysis, offset).into_iter().filter(|(_, is_binder)| *is_binder == binds);
        found.map(|(range, _)| Location { file: analysis.file(), range }).collect::<Vec<_>>()
    };
    let mut fixture = Fixture::new(&PROJECT.replace("= next 0", "= $0next 0"));
    let offset = fixture.range.start();
    let drawn = [true, false].map(|binds| {
        let found = binders(fixture.analysis(), offset, binds);
        fixture.draw(found)
    });
    expect![[r#"
        fun ‹next› 0 = 1 | next n = n + 1
        --
        fun next 0 = 1 | ‹next› n = n + 1
        val one = ‹next› 0
    "#]]
    .assert_eq(&drawn.join("--\n"));
}

#[test]
fn a_selection_grows_by_precedence() {
    let grow = |analysis: Analysis<'_>, offset| {
        let ranges = selection_ranges(analysis, offset).into_iter();
        ranges.map(|range| analysis.text().slice(range)).collect::<Vec<_>>().join("\n") + "\n"
    };
    let mut fixture = Fixture::new("val a = 1 val b = [1 + Int.ab$0s 2 * 3, (");
    let offset = fixture.range.start();
    expect![[r#"
        abs
        Int.abs
        Int.abs 2
        Int.abs 2 * 3
        1 + Int.abs 2 * 3
        [1 + Int.abs 2 * 3, (
        b = [1 + Int.abs 2 * 3, (
        val b = [1 + Int.abs 2 * 3, (
        val a = 1 val b = [1 + Int.abs 2 * 3, (
    "#]]
    .assert_eq(&grow(fixture.analysis(), offset));
    assert_eq!(grow(Fixture::new("").analysis(), 0.into()), "\n");
}

#[test]
fn declarations_rules_and_comments_fold() {
    let source = "(* one
   two *)
structure A = struct
  fun f 0 =
        1
    | f n =
        let
          val m = n
        in m end
  val short = 1
end
val broken = [
  1,";
    let [found, others @ ..] = ["\n", "\r\n", "\r"]
        .map(|ending| crate::folds(Fixture::new(&source.replace('\n', ending)).analysis()));
    assert!(others.iter().all(|other| *other == found));
    let found = found.into_iter().map(|fold| (fold.first, fold.last, fold.is_comment));
    expect!["[(0, 1, true), (2, 9, false), (3, 8, false), (5, 8, false), (6, 8, false), (11, 12, false)]"].assert_eq(&format!("{:?}", found.collect::<Vec<_>>()));
}

#[test]
fn paths_are_links() {
    for (source, expected) in [
        (
            "--- p.mlb\n$0a.sml missing.sml local \"b.sml\"\n--- a.sml\n--- b.sml\n",
            "a.sml>a.sml \"b.sml\">b.sml",
        ),
        ("--- p.cm\n$0Group is $/basis.cm a.sml\n--- a.sml\n", "a.sml>a.sml"),
        ("--- a.sml\n--- b.sml\n$0use \"a.sml\"; val x = (\n", "\"a.sml\">a.sml"),
    ] {
        let mut fixture = Fixture::new(source);
        let analysis = fixture.analysis();
        let found = links(analysis).into_iter().map(|(range, path)| {
            format!("{}>{}", analysis.text().slice(range), path.file_name().unwrap().display())
        });
        assert_eq!(found.collect::<Vec<_>>().join(" "), expected);
    }
}

#[test]
fn the_outline_nests_and_survives_broken_code() {
    let mut fixture = Fixture::new(
        "signature S = sig type t val f : t -> t structure I : sig exception E end end
infix ++
structure A = struct
  datatype t = B | C of int and u = D
  val (x, SOME y, B) = (1, NONE, B)
  fun a ++ b = let val inner = 1 in
  local val hidden = 1 in val g = fn z => z end
end
functor F (val v : int) = struct exception E end",
    );
    let flat = Symbol::flatten(document_symbols(fixture.analysis(), &Unsupervised).unwrap());
    assert!(flat.iter().all(|(_, symbol)| symbol.range.contains_range(symbol.name_range)));
    let lines =
        flat.iter().map(|(path, symbol)| format!("{:?} {path}/{}\n", symbol.kind, symbol.name));
    expect![[r#"
        Signature /S
        Type S/t
        Function S/f
        Structure S/I
        Exception S.I/E
        Structure /A
        Type A/t
        Constructor A.t/B
        Constructor A.t/C
        Type A/u
        Constructor A.u/D
        Variable A/x
        Variable A/y
        Function A/++
        Variable A/hidden
        Function A/g
        Functor /F
        Variable F/v
        Exception F/E
    "#]]
    .assert_eq(&lines.collect::<String>());
}

#[test]
fn workspace_symbols_come_from_every_file() {
    let mut fixture = Fixture::new(&format!("{PROJECT}--- unlisted.sml\nval nextDoor = 1\n"));
    let mut find = |query| {
        let found = workspace_symbols(&mut fixture.workspace, query, &Unsupervised).unwrap();
        found
            .iter()
            .map(|(_, path, symbol)| format!("{path}/{}", symbol.name))
            .collect::<Vec<_>>()
            .join(" ")
    };
    assert_eq!(find("NEX"), "Up/next Still/next COUNTER/next /nextDoor");
    assert_eq!(find("up.nex"), "Up/next");
    assert_eq!(find("broken"), "/broken");
}

#[test]
fn matches_raises_and_handlers_are_found() {
    let source = "signature S = sig datatype t = A | B exception E end
structure M :> S = struct datatype t = A | B exception E fun own A = raise E | own _ = 1 end
exception F = M.E
fun nested (SOME M.A) = 1 | nested _ = raise F
fun lazy (x : M.t) = case x of _ => 0
fun other (x : M.t) = case 1 of _ => x
val handled = 1 handle F => 2 | M.E => 3";
    let found = |place: &str, sought| {
        let mut fixture = Fixture::new(source);
        let offset = TextSize::new(source.find(place).unwrap() as u32);
        match find(&mut fixture.workspace, fixture.file, offset, sought, &Unsupervised) {
            Ok(found) => fixture.draw(found),
            Err(error) => format!("{error:?}\n"),
        }
    };
    let shown = [
        found("A | B exception E fun", Sought::Matches),
        found("E fun", Sought::Raises),
        found("F =>", Sought::Handlers),
        found("own", Sought::Matches),
    ];
    expect![[r#"
        structure M :> S = struct datatype t = A | B exception E fun ‹own› A = raise E | own _ = 1 end
        fun ‹nested› (SOME M.A) = 1 | nested _ = raise F
        fun lazy (x : M.t) = ‹case x› of _ => 0

        structure M :> S = struct datatype t = A | B exception E fun own A = raise ‹E› | own _ = 1 end
        fun nested (SOME M.A) = 1 | nested _ = raise ‹F›

        val handled = 1 handle ‹F› => 2 | M.‹E› => 3

        Refused("put the cursor on a datatype, a constructor, or a variable of such a type")
    "#]].assert_eq(&shown.join("\n"));
}

#[test]
fn a_signature_leads_to_the_modules_that_match_it_and_back() {
    let source = "signature S = sig type t end
signature MORE = sig include S val x : t end
structure A :> S where type t = int = struct type t = int end
functor F (X : S) : MORE = struct type t = int val x = 1 end
structure Plain = struct type t = int end
structure B = F (Plain)
structure C = B";
    let at = |place: &str| TextSize::new(source.find(place).unwrap() as u32);
    let mut fixture = Fixture::new(source);
    let analysis = fixture.analysis();
    let found = [
        implementations(analysis, at("S = sig")),
        Vec::from_iter(declaration(analysis, at("A :>"))),
        type_definitions(analysis, at("C = B")),
        type_definitions(analysis, at("X : S")),
    ];
    expect![[r#"
        structure ‹A› :> S where type t = int = struct type t = int end
        functor ‹F› (X : S) : MORE = struct type t = int val x = 1 end
        structure ‹Plain› = struct type t = int end

        signature ‹S› = sig type t end

        signature ‹MORE› = sig include S val x : t end

        signature ‹S› = sig type t end
    "#]]
    .assert_eq(&found.map(|found| fixture.draw(found)).join("\n"));
}

#[test]
fn local_functions_are_symbols_and_names_match_by_abbreviation() {
    let source =
        "fun outer x = let fun addSomeOther y = y val add_some_old = fn y => y val n = 1 in x end
val also = 1 val bases = 2";
    let mut fixture = Fixture::new(source);
    let mut found = |query| {
        let symbols = workspace_symbols(&mut fixture.workspace, query, &Unsupervised).unwrap();
        Vec::from_iter(symbols.iter().map(|(_, path, symbol)| format!("{path}.{}", symbol.name)))
    };
    assert_eq!(found("aSO"), ["outer.addSomeOther", "outer.add_some_old"]);
    assert_eq!(found("addOth"), ["outer.addSomeOther"]);
    assert_eq!(found("as"), [".bases", "outer.addSomeOther", "outer.add_some_old"]);
}
