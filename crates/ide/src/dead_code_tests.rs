//! Dead code, as an editor is told of it.

use crate::{Location, Unsupervised, fixture::Fixture};
use expect_test::{Expect, expect};

fn check(sources: &[&str], expected: Expect) {
    let shown = sources.iter().map(|source| {
        let mut fixture = Fixture::new(source);
        fixture.workspace.report_unused_variables();
        let (file, mut shown) = (fixture.file, String::new());
        for found in fixture.workspace.diagnostics(file, &Unsupervised).unwrap() {
            if ["dead-code", "unused-export"].contains(&found.code) {
                let line = fixture.draw([Location { file, range: found.range }]);
                shown += &format!("{}  -- {}\n", line.trim_end(), found.message);
            }
        }
        if shown.is_empty() { "nothing\n".to_owned() } else { shown }
    });
    expected.assert_eq(&shown.collect::<Vec<_>>().join("\n"));
}

#[test]
fn what_nothing_reaches_is_dead() {
    check(
        &[
            "structure U :> sig val clamp : int -> int end = struct
  exception Unraised
  exception Handled
  datatype dead = D1 | D2
  datatype half = Made | Unmade
  datatype tag = Tag
  type unwritten = int
  fun clauses 0 = 0 | clauses _ = 1
  fun even n = n = 0 orelse odd (n - 1)
  and odd n = even (n - 1)
  val table = ref [] : tag list ref
  val started = print \"hello\"
  fun clamp x = (case Made of Made => x | Unmade => 0) handle Handled => length (!table)
  local fun localDead y = y in val z = 1 end
end",
            "fun f x = let
  fun spin y = spin y
  fun unused y = y
  open List
  open Char
in isDigit x end",
            "structure Main = struct
  open TextIO
  open Math
  structure L = List
  structure A = Array
  val a = A.array (1, 0)
end
val pi = Main.pi",
            "open List open Char val a = isDigit #\"1\"",
        ],
        expect![[r#"
            exception ‹Unraised›  -- the exception `Unraised` is never raised
            exception ‹Handled›  -- the exception `Handled` is never raised
            datatype ‹dead› = D1 | D2  -- `dead` is never used
            datatype half = Made | ‹Unmade›  -- the constructor `Unmade` is never used to make a value
            type ‹unwritten› = int  -- `unwritten` is never used
            fun ‹clauses› 0 = 0 | clauses _ = 1  -- `clauses` is never used
            fun ‹even› n = n = 0 orelse odd (n - 1)  -- `even` is used only by code that is never used
            and ‹odd› n = even (n - 1)  -- `odd` is used only by code that is never used
            local fun ‹localDead› y = y in val z = 1 end  -- `localDead` is never used
            local fun localDead y = y in val ‹z› = 1 end  -- `z` is never used

            fun ‹spin› y = spin y  -- `spin` is used only by itself
            open ‹List›  -- nothing uses the names that opening `List` brings

            open ‹TextIO›  -- nothing uses the names that opening `TextIO` brings
            structure ‹L› = List  -- `L` is never used

            open ‹List› open Char val a = isDigit #"1"  -- nothing uses the names that opening `List` brings
        "#]],
    );
}

#[test]
fn what_may_be_wanted_is_not() {
    check(
        &[
            "fun f x = x\nfun f y = y",
            "structure S : sig val map : ('a -> 'b) -> 'a list -> 'b list end = struct open List end",
            "local structure A = struct fun f x = x end in structure B = A end",
            "local structure A = struct fun f x = x end in open A end",
            "functor F (val f : int -> int) = struct end\nstructure S = F (fun f x = x)",
            "functor F (val null : 'a list -> bool) = struct end\nstructure S : sig end = F (open List)",
            "structure Facade = struct structure L = List open Char end",
            "--- p.mlb\na.sml b.sml\n--- a.sml\n$0open List structure S = struct open Char val x = 1 end\n--- b.sml\n",
            "local datatype t = A | B fun get B = 1 in val x = get A end",
            "structure S : sig val a : int end = struct fun helper x = x val a = helper ( end",
            "structure S : UNKNOWN = struct fun helper x = x end",
            "--- p.mlb\n$(NOWHERE)/lib.mlb a.sml\n--- a.sml\nlocal fun f x = x in val a = Lib.x end",
        ],
        expect![[r#"
            nothing

            nothing

            nothing

            nothing

            nothing

            nothing

            nothing

            nothing

            nothing

            nothing

            nothing

            nothing
        "#]],
    );
}

#[test]
fn an_export_is_unused_if_no_project_uses_it() {
    check(
        &["--- smelt.toml
[severity]
unused-export = \"hint\"
--- lib.mlb
lib.sml
--- test.mlb
lib.mlb test.sml
--- lib.sml
$0signature S = sig val direct : int val given : int val never : int -> int end
structure A : S = struct
  val direct = 1
  val given = 2
  fun never x = never x
end
--- test.sml
functor F (X : S) = struct val _ = X.given end
structure B = F (A)
val _ = A.direct"],
        expect![[r#"
            fun ‹never› x = never x  -- nothing in the workspace uses `never`
        "#]],
    );
}
