use expect_test::expect;

use crate::fixture::check;

#[test]
fn a_use_splits_its_file() {
    check(
        r#"@a.sml: val x = 1; use "lib/b.sml"; val y = 2 val _ = use "c"
           @lib/b.sml: use "d.sml"; use "lib/d.sml"; @lib/d.sml: @c.ML:"#,
        expect![[r#"
            #0: a.sml[0] lib/b.sml[0] lib/d.sml[0] lib/b.sml[1] lib/d.sml[0] lib/b.sml[2] a.sml[1] c.ML[0] a.sml[2]
        "#]],
    );
}

#[test]
fn one_declaration_may_load_several_files() {
    check(
        r#"@a.sml: (use "b.sml"; PolyML.use ("c.sml")); List.app use ["c.sml", "b.sml"];
           if CM.make "p.cm" then () else ();
           @b.sml: @c.sml: @p.cm: Group is"#,
        expect![[r#"
            #0: local nj in {} end
            #1: a.sml[0] b.sml[0] c.sml[0] a.sml[1] c.sml[0] b.sml[0] a.sml[2] #0 a.sml[3]
        "#]],
    );
}

#[test]
fn a_computed_path_may_declare_anything() {
    check(
        r#"@a.sml: use (folder ^ "b.sml"); app (fn name => use name) names; @b.sml:"#,
        expect![[r#"
            #0: local hide in a.sml[0] ? a.sml[1] ? a.sml[2] end
        "#]],
    );
}

#[test]
fn a_path_is_put_together_from_constants() {
    check(
        r#"@a.sml: val top = "lib"; val folder = top ^ "/"; val last = "c.sml";
           use (folder ^ "b" ^ ".sml"); let val last = "gone.sml" in fn top => top end; use last;
           @lib/b.sml: @c.sml:"#,
        expect![[r#"
            #0: a.sml[0] lib/b.sml[0] a.sml[1] c.sml[0] a.sml[2]
        "#]],
    );
}

#[test]
fn a_constant_path_that_is_absent_or_hidden_is_no_fault() {
    check(
        r#"@a.sml: val name = "b.sml"; use ("installed/" ^ name); (fn name => use name) "c.sml";
           val name = other (); use name; @b.sml:"#,
        expect![[r#"
            #0: local hide in a.sml[0] ? a.sml[1] ? a.sml[2] ? a.sml[3] end
        "#]],
    );
}

#[test]
fn a_constant_that_doubles_without_end_counts_as_computed() {
    let doubling = "val s = s ^ s; ".repeat(100);
    check(
        &format!(r#"@a.sml: val s = "b"; {doubling} use s;"#),
        expect![[r#"
            #0: local hide in a.sml[0] ? a.sml[1] end
        "#]],
    );
}

#[test]
fn a_function_loads_when_it_is_called() {
    check(
        r#"@a.sml: fun load name = use name; val later = fn () => use "gone.sml";
           load "b.sml"; load "elsewhere.sml"; @b.sml:"#,
        expect![[r#"
            #0: local hide in a.sml[0] b.sml[0] a.sml[1] ? a.sml[2] end
        "#]],
    );
}

#[test]
fn other_things_called_use_load_nothing() {
    check(
        r#"@a.sml: val a = let val use = size in use "gone.sml" end val b = #use {use = 1} val c = M.use "x"
           fun use text = size text val d = use "gone.sml""#,
        expect![[r#"
            #0: a.sml[0]
        "#]],
    );
}

#[test]
fn escapes_in_a_path_are_read() {
    check(
        r#"@a.sml: use "lib\\\098\u002e\   \sml"; @lib/b.sml:"#,
        expect![[r#"
        #0: a.sml[0] lib/b.sml[0] a.sml[1]
    "#]],
    );
}

#[test]
fn missing_files_and_cycles_are_reported() {
    check(
        r#"@a.sml: use "gone.sml"; use "b.sml"; @b.sml: use "a.sml";"#,
        expect![[r##"
            #0: local hide in a.sml[0] ? a.sml[1] b.sml[0] ? b.sml[1] a.sml[2] end
            error missing-file at a.sml <"gone.sml">: cannot find `gone.sml`
            error project-cycle at b.sml <"a.sml">: this file loads itself: a.sml -> b.sml -> a.sml
        "##]],
    );
}

#[test]
fn a_file_that_names_itself_loads_its_namesake() {
    check(
        r#"@tool/build.sml: use "build.sml"; @build.sml:"#,
        expect![[r#"
            #0: tool/build.sml[0] build.sml[0] tool/build.sml[1]
        "#]],
    );
}
