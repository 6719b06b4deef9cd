use super::*;
use crate::{Location, Severity, Unsupervised, fixture::Fixture};
use expect_test::{Expect, expect};

const PROJECT: &str = "--- p.mlb
a.sml b.sml
--- a.sml
structure Tree = struct datatype 'a t = Leaf | One of 'a | Fork of 'a t * 'a t end
signature STORE = sig
  eqtype key
  type 'a t
  datatype a = A of b and b = B of a | Stop
  exception Absent of key
  val empty : 'a t
  val find : 'a t * key -> ('a -> bool) -> 'a
  val size : int
  structure Keys : sig type set = key list val all : set end
end
--- b.sml
";

/// Shows each source after the action whose title starts with `title`. Apart from holes, it must
/// leave no error or warning that was not there, and must not be offered again.
fn check(title: &str, sources: &[&str], expected: Expect) {
    let results = sources.iter().map(|source| {
        let mut fixture = Fixture::new(&format!("{PROJECT}{source}"));
        let (file, range) = (fixture.file, fixture.range);
        let offered = |fixture: &mut Fixture| {
            let analysis = fixture.analysis();
            let all = [completing_actions(analysis, range), rewriting_actions(analysis, range)];
            all.concat().into_iter().find(|action| action.title.starts_with(title))
        };
        let codes = |fixture: &mut Fixture| {
            let found = fixture.workspace.diagnostics(file, &Unsupervised).unwrap().into_iter();
            let found = found.filter(|diagnostic| {
                diagnostic.code != "hole" && diagnostic.severity != Severity::Hint
            });
            found.map(|diagnostic| diagnostic.code).collect::<Vec<_>>()
        };
        let Some(action) = offered(&mut fixture) else { return "(not offered)\n".to_owned() };
        let before = codes(&mut fixture);
        let place = |offset| Location { file, range: TextRange::empty(offset) };
        fixture.apply(action.insertions.into_iter().map(|(offset, text)| (place(offset), text)));
        let (text, after) = (fixture.analysis().text().to_string(), codes(&mut fixture));
        assert!(after.iter().all(|code| before.contains(code)), "{after:?} in {text}");
        assert_eq!(offered(&mut fixture), None, "{text}");
        text.replace('\r', "␍") + "\n"
    });
    expected.assert_eq(&results.collect::<Vec<_>>().join("\n"));
}

#[test]
fn an_empty_case_is_filled_in() {
    check(
        "Fill",
        &[
            "fun f (t : int Tree.t) = case t of $0",
            "fun f (l : int list) =\n  case$0 l\nval next = 1",
            "open Tree\r\nfun f (t : int t, b : bool) = (case (b, t, 1) of$0)",
            "fun f (n : int) = case n of $0",
        ],
        expect![[r#"
            fun f (t : int Tree.t) = case t of
                Tree.Leaf => _
              | Tree.One _ => _
              | Tree.Fork (_, _) => _ 

            fun f (l : int list) =
              case l of
                [] => _
              | _ :: _ => _
            val next = 1

            open Tree␍
            fun f (t : int t, b : bool) = (case (b, t, 1) of␍
                (false, Leaf, _) => _␍
              | (false, One _, _) => _␍
              | (false, Fork (_, _), _) => _␍
              | (true, Leaf, _) => _␍
              | (true, One _, _) => _␍
              | (true, Fork (_, _), _) => _)

            (not offered)
        "#]],
    );
}

#[test]
fn a_match_is_completed() {
    check(
        "Add the missing",
        &[
            "fun f t =\n  $0case t of\n      Tree.Leaf => 0\n    | Tree.One NONE => 1",
            "fun f t = $0case t of SOME 0 => case t of _ => 1",
            "val f = $0fn {a = true, b} => unbound",
            "fun $0f (Tree.One x) = x",
            "fun f [] _ = 0\nand $0g true NONE = _",
            "infix ++ datatype t = E | ++ of t * t\nfun $0f E = 1",
            "fun f t = $0case t of SOME _ => 1 | NONE => 0",
        ],
        expect![[r#"
            fun f t =
              case t of
                  Tree.Leaf => 0
                | Tree.One NONE => 1
                | Tree.Fork _ => _
                | Tree.One (SOME _) => _

            fun f t = case t of SOME 0 => (case t of _ => 1)
              | NONE => _
              | SOME _ => _

            val f = fn {a = true, b} => unbound
              | {a = false, ...} => _

            fun f (Tree.One x) = x
              | f Tree.Leaf = _
              | f (Tree.Fork _) = _

            fun f [] _ = 0
            and g true NONE = _
              | g false _ = _
              | g true (SOME _) = _

            infix ++ datatype t = E | ++ of t * t
            fun f E = 1
              | f (op ++ _) = _

            (not offered)
        "#]],
    );
}

#[test]
fn a_binding_is_annotated() {
    check(
        "Annotate",
        &[
            "val $0n = 1",
            "val $0t = Tree.One [1]\nval broken = (",
            "fun $0f (a, b) c = if a then [b] else c",
            "fun f a $0b = a + b",
            "fun f a = $0a",
            "local datatype t = T in val t = T end val $0hidden = t",
        ],
        expect![[r#"
            val n: int = 1

            val t: int list Tree.t = Tree.One [1]
            val broken = (

            fun f (a: bool, b: 'a) (c: 'a list): 'a list = if a then [b] else c

            fun f a (b: int) = a + b

            (not offered)

            (not offered)
        "#]],
    );
}

#[test]
fn the_signature_of_a_structure_is_written() {
    check(
        "Write",
        &[
            "(* Queues. *)
structure $0TwoLists = struct
  type 'a t = 'a list * 'a list
  datatype even = Zero | Even of odd and odd = Odd of even
  exception Empty of string
  val empty : 'a t = ([], [])
  fun ** (x, y) = x = y
  structure Inner = struct val tree = Tree.One Zero end
end",
            "structure Outer = struct\n  $0structure A = struct val x = 1 end\nend\nval broken = (",
            "structure $0A = struct local datatype t = T in val x = T end end",
            "structure $0A = struct local datatype t = T in type u = t list val x : u = [T] end end",
            "structure $0A : sig end = struct end",
            "structure $0A = struct datatype t = Lost datatype t = Kept end",
        ],
        expect![[r#"
            signature TWO_LISTS = sig
              type 'a t = 'a list * 'a list
              datatype even = Zero | Even of odd
              and odd = Odd of even
              exception Empty of string
              val empty : 'a t
              val ** : ''a * ''a -> bool
              structure Inner : sig
                val tree : even Tree.t
              end
            end

            (* Queues. *)
            structure TwoLists : TWO_LISTS = struct
              type 'a t = 'a list * 'a list
              datatype even = Zero | Even of odd and odd = Odd of even
              exception Empty of string
              val empty : 'a t = ([], [])
              fun ** (x, y) = x = y
              structure Inner = struct val tree = Tree.One Zero end
            end

            structure Outer = struct
              structure A : sig
                val x : int
              end = struct val x = 1 end
            end
            val broken = (

            (not offered)

            signature A = sig
              eqtype u
              val x : u
            end

            structure A : A = struct local datatype t = T in type u = t list val x : u = [T] end end

            (not offered)

            (not offered)
        "#]],
    );
}

#[test]
fn missing_members_are_stubbed() {
    check(
        "Add the missing members",
        &[
            "structure S :> $0STORE = struct\n    val size = (1 +)\nend",
            "functor F (type t val x : t) = struct end\nstructure S = $0F (type t = int)",
            "structure $0S : sig val @ : unit -> int end = struct end",
            "structure Empty = struct end structure $0S : STORE = Empty",
            "structure $0S : STORE = struct\n  val size = (1)",
        ],
        expect![[r#"
            structure S :> STORE = struct
                val size = (1 +)
                type key = unit
                type 'a t = unit
                datatype a = A of b
                and b = B of a | Stop
                exception Absent of key
                val empty : 'a t = _
                fun find (_ : 'a t, _ : key) (_ : 'a -> bool) : 'a = _
                structure Keys = struct
                  type set = key list
                  val all : set = _
                end
            end

            functor F (type t val x : t) = struct end
            structure S = F (type t = int
              val x : t = _
            )

            structure S : sig val @ : unit -> int end = struct 
              fun op @ () : int = _
            end

            (not offered)

            (not offered)
        "#]],
    );
}

#[test]
fn added_clauses_mean_what_is_missing() {
    check(
        "Add the missing",
        &[
            "structure Light = struct datatype t = Red | Green end open Light
datatype wine = Red | White
fun $0go Green = true",
            "structure Light = struct datatype t = Red | Green end datatype wine = Red | White
fun $0both (Light.Green, White) = 1",
            "datatype t = A | B val b = B datatype u = A
fun $0hidden B = 1",
            "datatype ride = Bus | Taxi\nfun $0cost Bus = 3 (* a ticket *)\n(* Next. *)",
            "datatype ride = Bus | Taxi\nfun $0cost Bus = fn x => x (* one *) (* two *)",
            "datatype t = ** of int | A | %*\nfun $0f (SOME A) = 1",
        ],
        expect![[r#"
            structure Light = struct datatype t = Red | Green end open Light
            datatype wine = Red | White
            fun go Green = true
              | go Light.Red = _

            structure Light = struct datatype t = Red | Green end datatype wine = Red | White
            fun both (Light.Green, White) = 1
              | both (Light.Red, _) = _
              | both (Light.Green, Red) = _

            datatype t = A | B val b = B datatype u = A
            fun hidden B = 1
              | hidden _ = _

            datatype ride = Bus | Taxi
            fun cost Bus = 3 (* a ticket *)
              | cost Taxi = _
            (* Next. *)

            datatype ride = Bus | Taxi
            fun cost Bus = (fn x => x) (* one *) (* two *)
              | cost Taxi = _

            datatype t = ** of int | A | %*
            fun f (SOME A) = 1
              | f NONE = _
              | f (SOME ( ** _)) = _
              | f (SOME %* ) = _
        "#]],
    );
    check(
        "Fill in",
        &["datatype t = ** of int | A\nfun f p = $0case (p : t * bool) of"],
        expect![[r#"
            datatype t = ** of int | A
            fun f p = case (p : t * bool) of
                ( ** _, false) => _
              | ( ** _, true) => _
              | (A, false) => _
              | (A, true) => _
        "#]],
    );
}

#[test]
fn a_replicated_datatype_is_not_declared_again() {
    let d = "datatype d = P | Q\n";
    let sources = [
        "structure S : sig datatype t = datatype d datatype u = U of t end = $0struct end",
        "structure S : sig datatype t = P | Q end where type t = d = $0struct end",
        "structure S : sig datatype t = datatype Tree.t datatype b = datatype bool end = $0struct end",
    ];
    check(
        "Add the missing members",
        &sources.map(|source| format!("{d}{source}")).each_ref().map(String::as_str),
        expect![[r#"
            datatype d = P | Q
            structure S : sig datatype t = datatype d datatype u = U of t end = struct 
              datatype t = datatype d
              datatype u = U of d
            end

            datatype d = P | Q
            structure S : sig datatype t = P | Q end where type t = d = struct 
              datatype t = datatype d
            end

            datatype d = P | Q
            structure S : sig datatype t = datatype Tree.t datatype b = datatype bool end = struct 
              datatype t = datatype Tree.t
              datatype b = datatype bool
            end
        "#]],
    );
}
