use crate::{Location, Unsupervised, definition, fixture::Fixture, highlights, references, rename};
use expect_test::{Expect, expect};

/// Marks the references of each label. Renaming it must edit just those, and leave no error.
fn check(sources: &[&str], expected: Expect) {
    let shown = sources.iter().map(|source| {
        let mut fixture = Fixture::new(source);
        let (file, offset) = (fixture.file, fixture.range.start());
        let found = references(&mut fixture.workspace, file, offset, &Unsupervised).unwrap();
        let found: Vec<_> = found.into_iter().map(|(location, _)| location).collect();
        let own = highlights(fixture.analysis(), offset).into_iter();
        let own: Vec<_> = own.map(|(range, _)| Location { file, range }).collect();
        assert_eq!(
            own,
            Vec::from_iter(found.iter().copied().filter(|it| it.file == file)),
            "{source}"
        );
        let drawn = fixture.draw(found.clone());
        let edits = rename(&mut fixture.workspace, file, offset, "renamed", &Unsupervised).unwrap();
        assert_eq!(Vec::from_iter(edits.iter().map(|edit| edit.0)), found);
        fixture.apply(edits);
        assert_eq!(fixture.errors(), [""; 0], "{source}");
        drawn
    });
    expected.assert_eq(&shown.collect::<Vec<_>>().join("\n"));
}

#[test]
fn a_label_is_the_same_where_types_flow_together() {
    check(
        &[
            "datatype t = T of {$0size : int, name : string}
val v = T {size = 1, name = \"a\"}
fun f (T {size, ...}) = size
fun g (T r) = #size r
val other = {size = 2, name = \"b\"}",
            "type person = {name : string}
type pet = {name : string}
fun greet (p : person) = #$0name p
fun call (p : pet) = #name p
val all = map greet [{name = \"a\"}] @ map call [{name = \"b\"}]",
            "fun id x = x
val a = case SOME (id {$0n = 1}) of SOME {n} => n | NONE => 0
val b = case SOME (id {n = 2}) :: [] of SOME {n = m} :: _ => m | _ => 0",
            "fun get {$0n = 0} = 0
  | get {n = m} = m
val a = get {n = 1}",
            "exception E of {$0code : int}
exception F = E
val r = ref []
val () = r := [{code = 1}]
val a = (raise F (hd (!r))) handle E {code} => code",
            "val a = let fun get r = #x r in
  get {x = 1, $0y = 2} +
  get {x = 3, y = 4} end",
            "val a = let fun get {$0x = v, ...} = v in
  get {x = 1, y = 2} end",
        ],
        expect![[r#"
            datatype t = T of {‹size› : int, name : string}
            val v = T {‹size› = 1, name = "a"}
            fun f (T {‹size›, ...}) = size
            fun g (T r) = #‹size› r

            type person = {‹name› : string}
            fun greet (p : person) = #‹name› p
            val all = map greet [{‹name› = "a"}] @ map call [{name = "b"}]

            val a = case SOME (id {‹n› = 1}) of SOME {‹n›} => n | NONE => 0

            fun get {‹n› = 0} = 0
            | get {‹n› = m} = m
            val a = get {‹n› = 1}

            exception E of {‹code› : int}
            val () = r := [{‹code› = 1}]
            val a = (raise F (hd (!r))) handle E {‹code›} => code

            get {x = 1, ‹y› = 2} +
            get {x = 3, ‹y› = 4} end

            val a = let fun get {‹x› = v, ...} = v in
            get {‹x› = 1, y = 2} end
        "#]],
    );
}

#[test]
fn a_label_is_followed_through_signatures_and_functors() {
    check(
        &[
            "--- p.mlb
a.sig a.sml b.sml
--- a.sig
signature A = sig type t val make : {n : int} -> t val get : t -> int end
--- a.sml
structure A :> A = struct
  type t = {n : int}
  fun make {n = m} =
    {n = m}
  fun get (r : t) = #n r
end
--- b.sml
val x = A.make {$0n = 1}",
            "signature S = sig type t val zero : t val get : t -> int end
structure A :> S = struct
  type t = {$0n : int}
  val zero = {n = 0}
  fun get {n} = n
end
val other = {n = 1}",
            "functor Box (type t val v : t) = struct val w = [v] end
functor Twice (X : sig type u val x : u end) = Box (type t = X.u val v = X.x)
structure B = Twice (struct type u = {n : int}
  val x = {n = 1} end)
val n = #$0n (hd B.w)
val other = {n = 1}",
            "signature S = sig type t val v : t end
structure A :> S where type t = {n : int} = struct
  type t = {n : int}
  val v = {n = 1} end
val n = #$0n A.v",
            "structure A : sig val id : {$0n : int} ->
  {n : int} end = struct fun id x = x end",
            "structure A :> sig type t val make : {$0n : int} -> t end = struct
  type t = {n : int}
  fun make x = x
end",
            "structure Q : sig type 'a t val one : 'a -> 'a t val top : 'a t -> 'a end =
  struct type 'a t = 'a list fun one x = [x] val top = hd end
val a = #$0n (Q.top (Q.one {n = 1}))
val b = #n (Q.top (Q.one {n = 2}))",
        ],
        expect![[r#"
            val x = A.make {‹n› = 1}
            a.sig: signature A = sig type t val make : {‹n› : int} -> t val get : t -> int end
            a.sml: fun make {‹n› = m} =

            type t = {‹n› : int}
            val zero = {‹n› = 0}
            fun get {‹n›} = n

            structure B = Twice (struct type u = {‹n› : int}
            val x = {‹n› = 1} end)
            val n = #‹n› (hd B.w)

            structure A :> S where type t = {‹n› : int} = struct
            type t = {‹n› : int}
            val v = {‹n› = 1} end
            val n = #‹n› A.v

            structure A : sig val id : {‹n› : int} ->
            {‹n› : int} end = struct fun id x = x end

            structure A :> sig type t val make : {‹n› : int} -> t end = struct
            type t = {‹n› : int}

            val a = #‹n› (Q.top (Q.one {‹n› = 1}))
        "#]],
    );
}

#[test]
fn a_label_leads_to_the_type_that_writes_it() {
    let sources = [
        "val a = {n = 1}\ntype t = {n : int}\nfun f (r : t) = #$0n r + #n (if true then r else a)",
        "val a = {n = 1}\nval b = #$0n a",
        "type t = {n : int}\nfun f ({$0n} : t) = n",
    ];
    let shown = sources.map(|source| {
        let mut fixture = Fixture::new(source);
        let offset = fixture.range.start();
        let found = definition(fixture.analysis(), offset);
        fixture.draw(found)
    });
    expect![[r#"
        type t = {‹n› : int}
        val a = {‹n› = 1}
        type t = {‹n› : int}
    "#]]
    .assert_eq(&shown.concat());
}

#[test]
fn a_pun_is_written_out_and_a_harmful_rename_refused() {
    let cases = [
        ("fun f {n} = {n}\nval a = #n (f {$0n = 1})", "m"),
        ("val a = {$0n = 1, m = 2}", "m"),
        ("val a = #$0frac (Real.split 1.5)", "part"),
        ("val a = {$0n = 1}", "val"),
        ("val a = #$01 (1, 2)", "first"),
    ];
    let shown = cases.map(|(source, new)| {
        let mut fixture = Fixture::new(source);
        let (file, offset) = (fixture.file, fixture.range.start());
        match rename(&mut fixture.workspace, file, offset, new, &Unsupervised) {
            Ok(edits) => {
                fixture.apply(edits);
                format!("{}\n", fixture.analysis().text())
            }
            Err(error) => format!("{error:?}\n"),
        }
    });
    expect![[r#"
        fun f {m = n} = {n}
        val a = #n (f {m = 1})
        Refused("renaming `n` to `m` would cause an error at main.sml:1")
        Refused("`frac` is a label of a library's type")
        Refused("`val` is reserved")
        Refused("`1` has no binding here; numerals, fixity declarations and unbound names cannot be renamed")
    "#]].assert_eq(&shown.concat());
}
