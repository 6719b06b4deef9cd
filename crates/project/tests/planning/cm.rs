use expect_test::expect;

use crate::fixture::{Workspace, check, order};

#[test]
fn a_library_exports_only_its_list() {
    check(
        r#"@a.cm: Library structure A signature S is $/basis.cm $/smlnj-lib.cm a.sml g.cm
           @g.cm: Group is s.sig t.sig
           @a.sml: structure A : S = struct end structure Hidden = A
           @s.sig: signature S = sig end @t.sig: signature T = S"#,
        expect![[r#"
            #0: local nj s.sig t.sig in {Signature S=S, Signature T=T} end
            #1: local nj Basis SmlnjLib #0 a.sml in {Structure A=A, Signature S=S} end
        "#]],
    );
}

#[test]
fn export_lists_are_sets() {
    check(
        r#"@a.cm: Library source(-) - structure B library(l.cm) * (structure L structure A) is a.sml l.cm
           @l.cm: Library source(l.sml) is l.sml
           @a.sml: structure A = struct end and B = struct end
           @l.sml: structure L = struct end structure M = L"#,
        expect![[r#"
            #0: local nj l.sml in {Structure L=L, Structure M=M} end
            #1: local nj #0 a.sml in {Structure A=A, Structure L=L} end
        "#]],
    );
}

#[test]
fn top_level_values_reach_only_dependent_sources() {
    check(
        r#"@a.cm: Library structure B is b.sml a.sml
           @a.sml: infix ++ structure A = struct end
           @b.sml: structure B = A"#,
        expect![[r#"
            #0: local nj basis source 1 = (a.sml) local open source 1 in {Structure A=A} end local open source 1 in b.sml end in {Structure B=B} end
        "#]],
    );
}

#[test]
fn the_preprocessor_chooses_members() {
    check(
        r#"@a.cm: Group is a.sml
           #if defined(structure A) andalso SMLNJ_VERSION * 2 > 200 andalso not (defined(OPSYS_WIN32))
           b.sml
           #if 0
           #error unreachable
           #endif
           #elif true
           gone.sml
           #else
           gone.sml
           #endif
           @a.sml: structure A = struct end @b.sml: structure B = A"#,
        expect![[r#"
            #0: local nj a.sml b.sml in {Structure A=A, Structure B=B} end
        "#]],
    );
}

#[test]
fn tools_use_generated_files() {
    check(
        r#"@a.cm: Group is $/ml-yacc-lib.cm p.grm l.lex x.nw t.txt : sml
           @p.grm: @p.grm.sig: signature P = sig end @p.grm.sml: structure P = struct end
           @l.lex: @x.nw: @t.txt: structure T = struct end"#,
        expect![[r#"
            #0: local hide in local nj hide MlYacc ? p.grm.sig p.grm.sml t.txt in {Structure P=P, Structure T=T, Signature P=P} ? end end
            warning not-generated at a.cm <l.lex>: the code generated from `l.lex` is missing, so its names are not checked; run `ml-lex l.lex` to generate it
            warning unknown-tool at a.cm <x.nw>: no known tool turns `x.nw` into Standard ML, so its names are not checked
        "#]],
    );
}

#[test]
fn anchors_are_path_variables() {
    check(
        r#"@a.cm: Group is $lib/l.cm $/eXene.cm
           @smelt.toml: path-variables.lib = "vendor"
           @vendor/l.cm: Library structure L is l.sml @vendor/l.sml: structure L = struct end"#,
        expect![[r#"
            #0: local nj vendor/l.sml in {Structure L=L} end
            #1: local hide in local nj hide #0 ? in {} end end
            warning unknown-library at a.cm <$/eXene.cm>: `$/eXene.cm` is not bundled, so its names are not checked; to check them, set its path variable in smelt.toml
        "#]],
    );
}

#[test]
fn cycles_and_duplicates_are_reported() {
    check(
        r#"@a.cm: Group is a.sml b.sml c.sml
           @a.sml: structure A = B @b.sml: structure B = A @c.sml: signature S = sig end structure A = struct end"#,
        expect![[r#"
            #0: local hide in local nj ? b.sml a.sml c.sml in {Structure A=A, Structure B=B, Signature S=S} end end
            error duplicate-module at a.cm <c.sml>: `structure A` is defined both here and in `a.sml`
            error project-cycle at a.cm <a.sml>: these sources need each other, starting with `structure B`: a.sml -> b.sml -> a.sml
        "#]],
    );
}

/// `user.sml` is listed first, so it comes last only if it needs `m.sml`.
fn needs_definer(user: &str) -> bool {
    let fixture = format!(
        "@a.cm: Group is $/basis.cm user.sml m.sml @user.sml: {user}
         @m.sml: structure M = struct end signature S = sig end functor F () = struct end
                 structure Path = struct end"
    );
    // CM refuses a source that has no modules, but orders it all the same.
    match order(&fixture).trim_end_matches(" cm-error") {
        "m.sml user.sml" => true,
        "user.sml m.sml" => false,
        other => panic!("{user}: {other}"),
    }
}

#[test]
fn free_modules_are_dependencies() {
    for user in [
        "val x = M.x",
        "val x = 1 + op M.N.+ (1, 2)",
        "fun f (M.C x) = x",
        "val x : int M.t = y",
        "datatype t = datatype M.t",
        "exception E = M.E",
        "open List M",
        "val x = let open M in x end",
        "structure A = M",
        "structure A : S = struct end",
        "structure A = struct end :> S",
        "structure A = F ()",
        "structure A = G (M)",
        "structure A = G (val x = M.x)",
        "structure A = let in M end",
        "structure M' = struct structure M = M end",
        "structure A = struct structure M = List and N = M end",
        "signature T = sig include S end",
        "signature T = sig include U S end",
        "signature T = sig structure A : S end",
        "signature T = U where type t = M.t",
        "signature T = sig val x : M.t end",
        "functor G (A : S) = A",
        "functor G (type t = M.t) = struct end",
        "functor G () : S = struct end",
        "functor G (M : sig end) = M val x = M.x",
        "local structure M = List in end val x = M.x",
        "structure A = struct structure M = List end val x = M.x",
        "structure A = struct structure M = List end : sig end open A val x = M.x",
        "val x = let open OS in 1 end val y = Path.x",
        "val x = let open Unknown in M.x end",
        "val = ) val x = M.x",
    ] {
        assert!(needs_definer(user), "{user}");
    }
}

#[test]
fn bound_modules_and_other_names_are_not_dependencies() {
    for user in [
        "val M = S F (* M.x *) \"M.x\"",
        "structure A = List.M",
        "structure A = S signature T = M",
        "local structure M = List in val x = M.x end",
        "structure A = let structure M = List in M end",
        "functor G (M : sig end) = M",
        "functor G (structure M : sig end) : sig val x : M.t end = M",
        "signature T = sig structure M : sig end val x : M.t end",
        "signature T = sig structure M : U end where type M.t = int",
        "signature T = sig include U sharing type M.t = M.u sharing M = M end",
        "signature T = sig structure M : sig end end signature U = sig include T val x : M.t end",
        "structure A = struct structure M = List end open A val x = M.x",
        "functor G () = struct structure M = List end structure A = G () open A val x = M.x",
        "val x = let open OS in Path.x end",
    ] {
        assert!(!needs_definer(user), "{user}");
    }
}

#[test]
fn a_name_that_an_unknown_structure_may_supply_closes_no_cycle() {
    let fixture = "@a.cm: Group is b.sml a.sml
                   @a.sml: structure A = struct open Unknown val x = B.x end
                   @b.sml: structure B = A";
    assert_eq!(order(fixture), "a.sml b.sml");
}

#[test]
fn an_export_list_may_subtract_a_library_that_is_no_member() {
    check(
        "@a.cm: Library source(-) - library(l.cm) is a.sml @l.cm: Library structure A is l.sml
         @a.sml: structure A = struct end structure B = A @l.sml: structure A = struct end",
        expect![[r#"
            #0: local nj l.sml in {Structure A=A} end
            #1: local nj a.sml in {Structure B=B} end
        "#]],
    );
}

#[test]
fn another_name_for_a_functor_follows_the_functor() {
    let fixture =
        "@a.cm: Group is a.sml b.sml @a.sml: functor F = G @b.sml: functor G () = struct end";
    assert_eq!(order(fixture), "b.sml a.sml");
}

#[test]
fn successor_ml_is_a_class_as_well_as_an_option() {
    let describe = |member| Workspace::new(&format!("@a.cm: Group is {member} @a.sml:")).describe();
    assert!(describe("a.sml : succ-ml").contains("a.sml+DoDeclarations"));
    assert_eq!(describe("a.sml : succ-ml"), describe("a.sml (succ-ml)"));
}
