use super::*;
use crate::fixture::Fixture;
use expect_test::{Expect, expect};

const PROJECT: &str = "--- p.mlb
a.sml b.sml
--- a.sml
signature SHAPE = sig
  datatype t = Dot | Box of {width : int, height : int}
  (* How much it covers. *)
  val area : t -> int
  val name : string
end
structure Shape : SHAPE = struct
  datatype t = Dot | Box of {width : int, height : int}
  fun area _ = 0
  val name = \"\"
  val private = 0
end
functor Shapes () = Shape
--- b.sml
val count = 1 val title = \"\"
";

/// The first five items for each line, written after the project.
fn check(lines: &[&str], expected: Expect) {
    let answers = lines.iter().map(|line| {
        let mut fixture = Fixture::new(&format!("{PROJECT}{line}"));
        let offset = fixture.range.start();
        let items = complete(fixture.analysis(), offset).items.into_iter().take(5).map(|item| {
            let detail = item.detail.filter(|_| item.kind != Some(SymbolKind::Type));
            let detail = detail.map(|detail| format!(" : {detail}")).unwrap_or_default();
            format!(" {}{}{detail};", item.label, if item.snippet.is_some() { "…" } else { "" })
        });
        format!("{line}\n  ={}\n", items.collect::<String>())
    });
    expected.assert_eq(&answers.collect::<String>());
}

#[test]
fn names_that_fit_come_first() {
    check(
        &[
            "val x : int = $0",
            "val x = size $0",
            "val x = size t$0",
            "val x = size ($0)",
            "val x = 1 + $0",
            "val x = 1 + c$0",
            "fun f (flag : bool, other : int) = if $0",
            "fun f first = let val second = [first + 1] in length $0 end",
            "fun f outer = let val inner = 1 in in$0 end",
            "val x = Shape.area $0",
            "val x = valO$0 val later = 1",
            "val x = cnt$0",
        ],
        expect![[r#"
            val x : int = $0
              = count : int; abs : int -> int; ceil : real -> int; floor : real -> int; length : 'a list -> int;
            val x = size $0
              = title : string; concat : string list -> string; exnMessage : exn -> string; exnName : exn -> string; implode : char list -> string;
            val x = size t$0
              = title : string; true : bool; tl : 'a list -> 'a list; trunc : real -> int; then;
            val x = size ($0)
              = title : string; concat : string list -> string; exnMessage : exn -> string; exnName : exn -> string; implode : char list -> string;
            val x = 1 + $0
              = count : int; abs : int -> int; ceil : real -> int; floor : real -> int; length : 'a list -> int;
            val x = 1 + c$0
              = count : int; ceil : real -> int; chr : int -> char; concat : string list -> string; case;
            fun f (flag : bool, other : int) = if $0
              = flag : bool; false : bool; true : bool; isSome : 'a option -> bool; not : bool -> bool;
            fun f first = let val second = [first + 1] in length $0 end
              = second : int list; nil : 'a list; explode : string -> char list; map : ('a -> 'b) -> 'a list -> 'b list; rev : 'a list -> 'a list;
            fun f outer = let val inner = 1 in in$0 end
              = in; inner : int; IntInf; Int; Bind : exn;
            val x = Shape.area $0
              = Shape.Dot : Shape.t; Shape.Box : {height : int, width : int} -> Shape.t; title : string; count : int; false : bool;
            val x = valO$0 val later = 1
              = valOf : 'a option -> 'a;
            val x = cnt$0
              = count : int; concat : string list -> string;
        "#]],
    );
}

#[test]
fn a_dot_offers_the_members_that_the_signature_shows() {
    check(
        &[
            "val x = Shape.$0",
            "val x : string = Shape.$0\nval y = 1",
            "val x = Shape.a$0rea",
            "val x : Shape.$0",
            "val x = OS.Path.joinD$0",
            "fun f (Shape.$0) = 1",
            "open OS.$0",
            "structure S = struct Shape.$0 end",
            "val x = Missing.$0",
        ],
        expect![[r#"
            val x = Shape.$0
              = Dot : Shape.t; Box : {height : int, width : int} -> Shape.t; area : Shape.t -> int; name : string;
            val x : string = Shape.$0
            val y = 1
              = name : string; Dot : Shape.t; Box : {height : int, width : int} -> Shape.t; area : Shape.t -> int;
            val x = Shape.a$0rea
              = area : Shape.t -> int; name : string;
            val x : Shape.$0
              = t;
            val x = OS.Path.joinD$0
              = joinDirFile : {dir : string, file : string} -> string;
            fun f (Shape.$0) = 1
              = Dot : Shape.t; Box : {height : int, width : int} -> Shape.t;
            open OS.$0
              = FileSys; IO; Path; Process;
            structure S = struct Shape.$0 end
              = Dot : Shape.t; Box : {height : int, width : int} -> Shape.t; area : Shape.t -> int; name : string;
            val x = Missing.$0
              =
        "#]],
    );
}

#[test]
fn patterns_offer_constructors() {
    check(
        &[
            "fun f (s : Shape.t) = case s of $0",
            "fun f s = case s of Shape.Dot => 1 | B$0",
            "fun f NONE = 1 | f (S$0",
            "fun first NONE = 1 and second NONE = 2 | $0",
            "val x = 1 handle Ov$0",
        ],
        expect![[r#"
            fun f (s : Shape.t) = case s of $0
              = Shape.Dot : Shape.t; Shape.Box : {height : int, width : int} -> Shape.t; false : bool; true : bool; nil : 'a list;
            fun f s = case s of Shape.Dot => 1 | B$0
              = Shape.Box : {height : int, width : int} -> Shape.t; Bind : exn; Bool;
            fun f NONE = 1 | f (S$0
              = SOME : 'a -> 'a option; Size : exn; Span : exn; Subscript : exn; Shape;
            fun first NONE = 1 and second NONE = 2 | $0
              = second : 'a option -> int;
            val x = 1 handle Ov$0
              = Overflow : exn;
        "#]],
    );
}

#[test]
fn a_new_name_is_not_completed_to_an_old_one() {
    check(
        &[
            "val su$0",
            "val S$0",
            "val rec co$0",
            "fun f n$0",
            "fun f (a, co$0) = 1",
            "val f = fn t$0 => 1",
            "val x = case 1 of n$0",
            "val x = case [1] of n$0",
            "type 'a t$0",
            "datatype t = S$0",
            "exception Ov$0",
            "structure Li$0",
            "signature S = sig val co$0 end",
        ],
        expect![[r#"
            val su$0
              =
            val S$0
              =
            val rec co$0
              =
            fun f n$0
              =
            fun f (a, co$0) = 1
              =
            val f = fn t$0 => 1
              =
            val x = case 1 of n$0
              =
            val x = case [1] of n$0
              = nil : 'a list;
            type 'a t$0
              =
            datatype t = S$0
              =
            exception Ov$0
              =
            structure Li$0
              =
            signature S = sig val co$0 end
              =
        "#]],
    );
}

#[test]
fn a_rare_structure_waits_for_the_start_of_its_name() {
    check(
        &["val x = R$0", "val x = Ran$0", "val x = ran$0", "val x = lis$0"],
        expect![[r#"
            val x = R$0
              = Real; ref : 'a -> 'a ref; real : int -> real; rev : 'a list -> 'a list; round : real -> int;
            val x = Ran$0
              = Rand; Random;
            val x = ran$0
              =
            val x = lis$0
              = ListPair; List;
        "#]],
    );
}

#[test]
fn records_offer_their_fields() {
    check(
        &[
            "val x = Shape.Box {$0}",
            "val x = Shape.Box {width = 1, $0",
            "val x = Shape.Box {h$0 = 1, width = 2}",
            "fun f (Shape.Box {width, $0}) = 1",
            "fun f (r : {left : int, right : real}) = #r$0 r",
            "fun f (r : {left : int, right : real}) = #$0",
        ],
        expect![[r#"
            val x = Shape.Box {$0}
              = height : int; width : int;
            val x = Shape.Box {width = 1, $0
              = height : int;
            val x = Shape.Box {h$0 = 1, width = 2}
              = height : int;
            fun f (Shape.Box {width, $0}) = 1
              = height : int;
            fun f (r : {left : int, right : real}) = #r$0 r
              = right : real;
            fun f (r : {left : int, right : real}) = #$0
              = left : int; right : real;
        "#]],
    );
}

#[test]
fn each_place_has_its_own_names_and_keywords() {
    check(
        &[
            "fu$0",
            "structure S = struct\n  da$0\nend",
            "signature S = sig\n  type t\n  e$0\nend",
            "val x = ca$0",
            "val x = if true th$0",
            "val x : str$0",
            "structure S : SH$0",
            "structure S = Sha$0",
            "structure S : $0",
            "open Sha$0",
            "fun $0",
            "fun co$0",
            "(* co$0 *)",
            "val x = \"co$0\"",
        ],
        expect![[r#"
            fu$0
              = fun; fun…; functor; functor…;
            structure S = struct
              da$0
            end
              = datatype; datatype…;
            signature S = sig
              type t
              e$0
            end
              = eqtype; exception; end; type; datatype;
            val x = ca$0
              = case; case…; concat : string list -> string;
            val x = if true th$0
              = then; length : 'a list -> int;
            val x : str$0
              = string; String; substring;
            structure S : SH$0
              = SHAPE;
            structure S = Sha$0
              = Shapes; Shape;
            structure S : $0
              = SHAPE; sig; sig…; ARRAY_SLICE; ARRAY;
            open Sha$0
              = Shape;
            fun $0
              =
            fun co$0
              =
            (* co$0 *)
              =
            val x = "co$0"
              =
        "#]],
    );
}

#[test]
fn an_item_replaces_the_last_name_and_has_its_documentation() {
    let mut fixture = Fixture::new(&format!("{PROJECT}val x = Shape.ar$0"));
    let offset = fixture.range.start();
    let analysis = fixture.analysis();
    let found = complete(analysis, offset);
    assert_eq!(analysis.text().slice(found.range), "ar");
    let origin = found.items[0].origin.unwrap().to_string().parse().unwrap();
    assert_eq!(completion_documentation(analysis, origin).unwrap(), "How much it covers.");
}

#[test]
fn a_long_list_says_that_it_is_cut() {
    let cut = |source| {
        let mut fixture = Fixture::new(source);
        let offset = fixture.range.start();
        complete(fixture.analysis(), offset).is_cut
    };
    assert_eq!([cut("open $0"), cut("val x = List.$0")], [true, false]);
}

#[test]
fn each_name_is_offered_while_a_program_is_typed() {
    let program = "functor Sized (Given : SHAPE) : sig type size val total : Given.t list -> size end = struct
  open Given
  type size = int
  exception Huge of {limit : size}
  fun check area = if area > count then raise Huge {limit = count} else area
  fun total [] = count
    | total (first :: rest) =
        let val own = case first of Dot => count | Box {width, height} => width * height
        in check (own + total rest) handle Huge record => #limit record end
end
structure Result = Sized (Shape)";
    let mut fixture = Fixture::new(&format!("{PROJECT}$0"));
    let (file, start) = (fixture.file, fixture.range.start());
    let uses: Vec<_> = {
        let mut whole = Fixture::new(&format!("{PROJECT}{program}"));
        assert_eq!(whole.errors(), Vec::<String>::new());
        let (analysis, range) = (whole.analysis(), TextRange::at(start, TextSize::of(program)));
        let tokens = crate::semantic_tokens(analysis, range, &crate::Unsupervised).unwrap();
        let is_word = |range: &TextRange| analysis.text().slice(*range).starts_with(is_letter);
        let is_use =
            |token: &&crate::SemanticToken| !token.binds && token.kind != SymbolKind::Label;
        tokens.iter().filter(is_use).map(|token| token.range).filter(is_word).collect()
    };
    let mut missed = Vec::new();
    for (index, typed) in program.match_indices(|_| true) {
        let offset = start + TextSize::new(index as u32);
        fixture.workspace.edit(file, TextRange::empty(offset), typed);
        let (analysis, end) = (fixture.analysis(), offset + TextSize::of(typed));
        let items = complete(analysis, end).items;
        let name =
            uses.iter().find(|range| range.start() == offset).map(|range| &program[*range - start]);
        if name.is_some_and(|name| items.iter().all(|item| item.label != name)) {
            missed.push(program[..=index].lines().last().unwrap());
        }
    }
    assert!(uses.len() > 25);
    assert_eq!(missed, Vec::<&str>::new());
}

#[test]
fn a_member_of_the_programs_structures_is_offered_with_its_qualifier() {
    check(
        &[
            "val x = are$0",
            "val arena = 1 val x = are$0",
            "val x = pri$0",
            "open Shape val x = are$0",
        ],
        expect![[r#"
            val x = are$0
              = Shape.area : Shape.t -> int;
            val arena = 1 val x = are$0
              = arena : int; Shape.area : Shape.t -> int;
            val x = pri$0
              = print : string -> unit;
            open Shape val x = are$0
              = area : t -> int;
        "#]],
    );
}
