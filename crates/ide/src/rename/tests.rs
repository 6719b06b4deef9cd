use super::*;
use crate::{Unsupervised, fixture::Fixture, top_level_bindings};
use expect_test::{Expect, expect};
use smelt_types::{Flags, Naming, Step, TyCon, TyConData, TypeFunction};

/// Shows the lines that each rename changes, or why it is refused.
fn check(cases: &[(&str, &str)], expected: Expect) {
    let mut shown = String::new();
    for (source, new) in cases {
        let mut fixture = Fixture::new(source);
        let (file, offset) = (fixture.file, fixture.range.start());
        let listed = fixture.workspace.project_files();
        let files = [listed, fixture.workspace.source_files(), vec![file]].concat();
        let texts = |fixture: &mut Fixture| {
            let files = indexmap::IndexSet::<_>::from_iter(files.iter().copied()).into_iter();
            files
                .map(|file| fixture.workspace.text(file).to_string())
                .collect::<Vec<_>>()
                .join("\n")
        };
        let before = texts(&mut fixture);
        let result = rename(&mut fixture.workspace, file, offset, new, &Unsupervised);
        assert_eq!(texts(&mut fixture), before, "the trial is taken back");
        match result {
            Err(error) => shown += &format!("{error:?}\n"),
            Ok(edits) => {
                fixture.apply(edits);
                let after = texts(&mut fixture);
                let changed = after.lines().zip(before.lines()).filter(|(new, old)| *new != *old);
                shown +=
                    &format!("{}\n", changed.map(|(new, _)| new).collect::<Vec<_>>().join("\n  "));
            }
        }
    }
    expected.assert_eq(&shown);
}

#[test]
fn a_name_is_followed_through_signatures_and_functors() {
    let project = "--- p.mlb
local a.sml in signature S structure A structure B = A functor F end b.sml
--- a.sml
signature S = sig datatype t = C val x : t end
structure A :> S = struct datatype t = C val x = C end
functor F (P : S) = struct val y = P.x end
--- b.sml
structure R = F (struct datatype t = datatype B.t val x = B.C end)
structure Apart = struct val x = 1 end
val broken = let open A in (x, Apart.x,
";
    let at = |place: &str| project.replacen(&place.replace("$0", ""), place, 1);
    check(
        &[(&at("P.$0x"), "z"), (&at("B.$0C"), "D"), (&at("open $0A"), "Z"), (&at("$0B.C"), "Z")],
        expect![[r#"
        signature S = sig datatype t = C val z : t end
          structure A :> S = struct datatype t = C val z = C end
          functor F (P : S) = struct val y = P.z end
          structure R = F (struct datatype t = datatype B.t val z = B.C end)
          val broken = let open A in (z, Apart.x,
        signature S = sig datatype t = D val x : t end
          structure A :> S = struct datatype t = D val x = D end
          structure R = F (struct datatype t = datatype B.t val x = B.D end)
        structure Z :> S = struct datatype t = C val x = C end
          val broken = let open Z in (x, Apart.x,
          local a.sml in signature S structure Z structure B = Z functor F end b.sml
        Refused("no declaration in a source file writes the name `B`")
    "#]],
    );
}

#[test]
fn a_module_is_renamed_in_a_cm_export_list() {
    let project = "--- p.cm\nLibrary structure A structure B is $/basis.cm A.sml b.sml\n--- A.sml\nstructure $0A = struct end\n--- b.sml\nstructure B = A\n";
    check(
        &[(project, "Z")],
        expect![[r#"
        structure Z = struct end
          structure B = Z
          Library structure Z structure B is $/basis.cm A.sml b.sml
    "#]],
    );
}

#[test]
fn every_project_that_lists_an_edited_file_is_changed() {
    let both = "--- p.mlb
local a.sml in structure A end
--- p.cm
Library structure A is a.sml nj.sml
--- a.sml
structure $0A = struct end
--- nj.sml
structure Nj = A
";
    // `three` lists neither the file of the request nor that of the signature.
    let chain = "--- one.mlb
s.sml one.sml
--- two.mlb
s.sml two.sml
--- three.mlb
loose.sml two.sml three.sml
--- s.sml
signature S = sig val x : int end
--- loose.sml
signature S = sig end
--- one.sml
structure One : S = struct val $0x = 1 end
--- two.sml
structure Raw = struct val x = 2 end structure Two : S = Raw
--- three.sml
val {x = three} = {x = Raw.x}
";
    let platforms = "--- unix.mlb
unix.sml main.sml
--- windows.mlb
windows.sml main.sml
--- unix.sml
val $0slash = 47
--- windows.sml
val {slash} = {slash = 92}
--- main.sml
val main = slash
";
    let scripts = "--- shared.sml
infix ++ fun a $0++ b = a
--- one.sml
use \"shared.sml\"; val one = 1 ++ 1
--- two.sml
use \"shared.sml\"; val two = 2 ++ 2
";
    let library = "--- smelt.toml
libraries = [\"course.mlb\"]
--- course.mlb
course.sml
--- course.sml
val $0given = 1
--- lone.sml
val lone = given
--- p.mlb
listed.sml
--- listed.sml
val listed = given
";
    check(
        &[(both, "Z"), (chain, "z"), (platforms, "z"), (scripts, "plus"), (library, "z")],
        expect![[r#"
            structure Z = struct end
              local a.sml in structure Z end
              structure Nj = Z
              Library structure Z is a.sml nj.sml
            val {x = three} = {x = Raw.z}
              structure Raw = struct val z = 2 end structure Two : S = Raw
              structure One : S = struct val z = 1 end
              signature S = sig val z : int end
            val main = z
              val z = 47
              val {slash = z} = {slash = 92}
            use "shared.sml"; val one = 1 plus 1
              infix plus fun a plus b = a
              use "shared.sml"; val two = 2 plus 2
            val z = 1
              val listed = z
              val lone = z
        "#]],
    );
}

#[test]
fn a_rename_that_would_break_another_project_is_refused() {
    let project = |shared: &str, before: &str, after: &str| {
        format!(
            "--- one.mlb\nshared.sml a.sml b.sml c.sml\n--- two.mlb\nbefore.sml shared.sml after.sml
--- a.sml\n--- b.sml\n--- c.sml
--- shared.sml\n{shared}\n--- before.sml\n{before}\n--- after.sml\n{after}\n"
        )
    };
    check(
        &[
            (&project("val $0x = 1", "val z = 2", "val y = z"), "z"),
            (&project("fun f $0x = x", "datatype t = z", ""), "z"),
            (&project("structure S = struct val $0x = 1 end", "", "val y = S.x"), "z"),
        ],
        expect![[r#"
            Refused("in two.mlb, renaming `x` to `z` would change what a name means at after.sml:1")
            Refused("in two.mlb, renaming `x` to `z` would change what a name means at shared.sml:1")
            structure S = struct val z = 1 end
              val y = S.z
        "#]],
    );
}

#[test]
fn the_text_around_a_name_is_kept_sound() {
    check(
        &[
            ("fun f {$0x, y} = x + y", "z"),
            ("fun f {$0x : int as 1} = x", "z"),
            ("fun $0f 0 = 0 | f n = f(n-1)", "g"),
            ("fun f ((SOME $0x, _) | (_, SOME x)) = x | f _ = 0", "y"),
            ("infix 5 ++ fun a $0++ b = a val c = 1++2 val d = op++", "plus"),
            ("infix ++ fun a $0++ b = a val c = 1 ++ 2 fun a ++ b = b", "**"),
            ("val $0x = 1 val y = (x)+x", "**"),
            ("fun f (x : $0'a) : 'a = x fun g (x : 'a) = x", "'b"),
            ("exception $0E val x = (raise E) handle E => 1", "Stop"),
        ],
        expect![[r#"
            fun f {x = z, y} = z + y
            fun f {x = z : int as 1} = z
            fun g 0 = 0 | g n = g(n-1)
            fun f ((SOME y, _) | (_, SOME y)) = y | f _ = 0
            infix 5 plus fun a plus b = a val c = 1 plus 2 val d = op plus
            infix ++ ** fun a ** b = a val c = 1 ** 2 fun a ++ b = b
            val ** = 1 val y = ( ** )+ **
            fun f (x : 'b) : 'b = x fun g (x : 'a) = x
            exception Stop val x = (raise Stop) handle Stop => 1
        "#]],
    );
}

#[test]
fn a_rename_that_would_change_the_program_is_refused() {
    check(
        &[
            ("val y = 1 fun f $0x = x + y", "y"),
            ("val $0x = 1 fun f y = x + y", "y"),
            ("fun f $0x = length x", "length"),
            ("fun f $0x = 1", "NONE"),
            ("datatype t = $0A fun f b = b", "b"),
            ("fun f ($0x, y) = 1", "y"),
            ("fun $0f x = x val y = f 1", "div"),
            ("structure A = struct val $0x = 1 end val y = 2 open A val z = y", "y"),
            ("structure A : sig val $0x : int end = struct val x = 1 val y = 2 end", "y"),
            ("val n = $0length []", "size"),
            ("val n = 1 $0+ 2", "plus"),
            (
                "structure K : ORD_KEY = struct type ord_key = int val $0compare = Int.compare end",
                "c",
            ),
            ("1; val x = $0it", "y"),
            ("val r = {$0a = 1}", "b"),
            ("val x = $01", "b"),
            ("val $0x = 1", "end"),
            ("val $0x = 1", "a b"),
            ("val $0x = 1", "A.b"),
            ("structure $0A = struct end", "++"),
            ("fun f (x : $0'a, y : 'b) = x", "'b"),
            ("fun f (x : $0'a) = x", "''a"),
        ],
        expect![[r#"
            Refused("renaming `x` to `y` would change what a name means at main.sml:1")
            Refused("renaming `x` to `y` would change what a name means at main.sml:1")
            Refused("renaming `x` to `length` would change what a name means at main.sml:1")
            Refused("renaming `x` to `NONE` would change what a name means at main.sml:1")
            Refused("renaming `A` to `b` would change what a name means at main.sml:1")
            Refused("renaming `x` to `y` would change what a name means at main.sml:1")
            Refused("renaming `f` to `div` would cause an error at main.sml:1")
            Refused("renaming `x` to `y` would change what a name means at main.sml:1")
            Refused("renaming `x` to `y` would let another binding meet the specification at main.sml:1")
            Refused("`length` belongs to a library")
            Refused("`+` belongs to a library")
            Refused("`compare` is tied by a signature to a name in a library")
            Refused("no declaration in a source file writes the name `it`")
            val r = {b = 1}
            Refused("there is no name here to rename")
            Refused("`end` is reserved")
            Refused("`a b` is not an identifier")
            Refused("`A.b` is not an identifier")
            Refused("the name of a module starts with a letter")
            Refused("`'b` is already used in this declaration")
            Refused("only one of `'a` and `''a` is an equality type variable")
        "#]],
    );
}

/// Few names, bound over and over in every way, so that a wrong rename would show in the types.
const PROGRAM: &str = "--- p.mlb
a.sml b.sml
--- a.sml
signature S = sig type t datatype u = C | D of t exception E val x : t val f : t -> u end
structure A :> S = struct
  type t = int datatype u = C | D of t exception E val x = 1
  fun f 0 = C | f y = let val x = y + x in if x > 9 then raise E else D x end
end
structure B = struct type t = string val x = \"b\" val y = 1.0 structure A = A end
functor F (A : S) = struct val y = A.f A.x fun g A.C = NONE | g (A.D x) = SOME x end
--- b.sml
structure G = F (B.A)
val x = true
infix 5 ++
fun y ++ g = (y, g, x)
fun f {x, y = g as (y, _)} = x ++ y ++ g
local open B in val g = (x, y) end
val y = let open A val g = fn D x => [x] | C => [] in g (f x) handle E => [] end
datatype 'a t = C of 'a | D of 'a t
val rec h = fn C x => x | D y => h y
val all = (x, y, g, G.g G.y, h (D (C B.x)), f {x = (), y = (#\"c\", 0w1)})
";

#[test]
fn renaming_random_bindings_keeps_the_types() {
    let (mut accepted, mut refused) = (0, 0);
    for seed in 0..12 {
        let (mut random, mut fixture) = (fastrand::Rng::with_seed(seed), Fixture::new(PROGRAM));
        let mut types = shapes(&mut fixture);
        for step in 0..15 {
            let analysis = fixture.analysis();
            let file = analysis.other(random.choice(analysis.files()).unwrap());
            let cursors = file.touching(TextRange::up_to(file.text().end()));
            let binders = cursors.iter().flat_map(|cursor| {
                let binders = cursor.inference().uses().filter(|(_, name)| name.binds);
                binders.map(|(ident, _)| cursor.range_of(Node::Ident(ident)).start())
            });
            let (offset, file) = (random.choice(binders.collect::<Vec<_>>()).unwrap(), file.file());
            let fresh = format!("fresh{step}");
            let taken = ["x", "y", "f", "g", "t", "u", "A", "B", "C", "D", "E", "SOME", "o"];
            let new = if random.bool() { &fresh } else { random.choice(taken).unwrap() };
            match rename(&mut fixture.workspace, file, offset, new, &Unsupervised) {
                Ok(edits) => {
                    accepted += 1;
                    fixture.apply(edits);
                }
                Err(error) => {
                    refused += 1;
                    assert_ne!(new, fresh, "seed {seed}, step {step}: {error:?}");
                }
            }
            let before = std::mem::replace(&mut types, shapes(&mut fixture));
            assert_eq!(
                types,
                before,
                "seed {seed}, step {step}: {:#?}",
                top_level_bindings(fixture.analysis())
            );
        }
    }
    assert!(accepted > 90 && refused > 5, "{accepted} accepted and {refused} refused");
}

/// The type of every expression of the project, with its declared types numbered in order of
/// appearance. There must be no error.
fn shapes(fixture: &mut Fixture) -> Vec<String> {
    let (analysis, mut declared, mut shapes) =
        (fixture.analysis(), indexmap::IndexSet::new(), Vec::new());
    for file in analysis.files().into_iter().map(|file| analysis.other(file)) {
        let cursors = file.checks().flat_map(|checked| checked.with_findings());
        assert!(cursors.into_iter().all(|it| !crate::syntax_at::has_error(&it)), "{}", file.text());
        assert!(file.parse().is_none_or(|parse| parse.errors().is_empty()), "{}", file.text());
        for cursor in file.touching(TextRange::up_to(file.text().end())) {
            let exprs =
                cursor.unit().exprs.iter().filter_map(|(id, _)| cursor.type_of(Node::Expr(id)));
            shapes.extend(exprs.map(|ty| {
                let numbered = ty.without_aliases().rewrite(Flags::ALL, &mut |ty| {
                    let Some((tycon, _)) = ty.as_construct() else { return Step::Descend };
                    let name = Name::from(&format!("t{}", declared.insert_full(tycon.stamp).0));
                    let naming = Naming { qualifiers: [].into(), name, site: None };
                    let tycon = TyCon::new(TyConData { naming, ..(**tycon).clone() });
                    Step::Apply(TypeFunction::of(&tycon))
                });
                format!("{numbered:?}")
            }));
        }
    }
    shapes
}
