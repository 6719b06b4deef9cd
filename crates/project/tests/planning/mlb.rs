use expect_test::expect;

use crate::fixture::check;

#[test]
fn every_form_of_declaration() {
    check(
        r#"@a.mlb: local $(SML_LIB)/basis/basis.mlb a.sml in structure A = B and C functor F end
           basis X = bas "b c.sml" end and Y = let a.sml in X end; open X Y (* a (* b *) *)
           @a.sml: @b c.sml:"#,
        expect![[r#"
            #0: local Basis a.sml in {Structure A=B, Structure C=C} {Functor F=F} end local basis new X = (b c.sml) basis new Y = (local a.sml in open X end) in basis X = (open new X) basis Y = (open new Y) end open X open Y
        "#]],
    );
}

#[test]
fn a_file_is_one_group_however_often_it_is_named() {
    check(
        r#"@a.mlb: lib/b.mlb c.mlb lib\b.mlb
           @c.mlb: ./lib/../lib/b.mlb @lib/b.mlb: B.SML @lib/B.SML:"#,
        expect![[r#"
            #0: lib/B.SML
            #1: #0
            #2: #0 #1 #0
        "#]],
    );
}

#[test]
fn annotations_cover_sources_but_not_other_projects() {
    check(
        r#"@a.mlb: ann "allowDoDecls true" "nonexhaustiveMatch ignore" "forceUsed" in
           a.sml b.mlb ann "allowDoDecls false" "redundantMatch ignore" in a.sml end
           end a.sml
           @b.mlb: a.sml @a.sml:"#,
        expect![[r#"
            #0: a.sml
            #1: a.sml+DoDeclarations-inexhaustive #0 a.sml-inexhaustive-redundant a.sml
        "#]],
    );
}

#[test]
fn path_variables_come_from_settings_then_maps_then_defaults() {
    check(
        r#"@a.mlb: $(A)/a.sml $(B)/a.sml $(C)/a.sml $(TARGET_OS).sml $(UNSET)/a.sml $(LOOP)
           @mlb-path-map: A wrong
           B two
           LOOP $(LOOP)
           @smelt.toml: path-variables.A = "one"
           @millet.toml: workspace.path-vars = { A = { path = "wrong" }, C = { value = "three" } }
           @one/a.sml: @two/a.sml: @three/a.sml: @linux.sml:"#,
        expect![[r#"
            #0: local hide in one/a.sml two/a.sml three/a.sml linux.sml ?? ?? end
            warning path-variable at a.mlb <$(UNSET)/a.sml>: the path variable `UNSET` is not set; give it a value under `[path-variables]` in smelt.toml
            warning path-variable at a.mlb <$(LOOP)>: a path variable here is defined by itself
        "#]],
    );
}

#[test]
fn library_sources_override_bundled_ones() {
    check(
        r#"@a.mlb: $(SML_LIB)/smlnj-lib/Util/smlnj-lib.mlb $(SML_LIB)/mlyacc-lib/mlyacc-lib.mlb
           $(SML_LIB)/basis/mlton.mlb $(SML_LIB)/ckit-lib/ckit-lib.mlb
           @smelt.toml: path-variables.SML_LIB = "lib"
           @lib/mlyacc-lib/mlyacc-lib.mlb: y.sml @lib/mlyacc-lib/y.sml:"#,
        expect![[r#"
            #0: lib/mlyacc-lib/y.sml
            #1: local hide in SmlnjLib #0 Mlton ? end
            warning unknown-library at a.mlb <$(SML_LIB)/ckit-lib/ckit-lib.mlb>: `$(SML_LIB)/ckit-lib/ckit-lib.mlb` is not bundled, so its names are not checked; to check them, set its path variable in smelt.toml
        "#]],
    );
}

#[test]
fn faults_leave_the_rest_loaded() {
    check(
        r#"@a.mlb: gone.sml b.mlb p.grm.sig p.grm.sml stray local a.sml
           @b.mlb: a.mlb @a.sml: @p.grm:"#,
        expect![[r#"
            #0: local hide in ? end
            #1: local hide in ?? #0 ? ? local a.sml in  end end
            error project-syntax at a.mlb <stray>: expected a file name or a declaration, found `stray`
            error project-syntax at a.mlb <local>: this `local` has no `in`
            error missing-file at a.mlb <gone.sml>: cannot find `gone.sml`
            error project-cycle at b.mlb <a.mlb>: this file loads itself: a.mlb -> b.mlb -> a.mlb
            warning not-generated at a.mlb <p.grm.sig>: the code generated from `p.grm` is missing, so its names are not checked; run `ml-yacc p.grm` to generate it
        "#]],
    );
}

#[cfg(target_os = "linux")]
#[test]
fn a_path_in_the_wrong_case_is_followed_with_a_warning() {
    check(
        "@p.mlb: ir/temp.sml @IR/Temp.sml:",
        expect![[r#"
        #0: IR/Temp.sml
        warning missing-file at p.mlb <ir/temp.sml>: `ir/temp.sml` differs from the path on disk in upper and lower case, so only some systems find it
    "#]],
    );
}

#[test]
fn mlkit_writes_its_library_without_parentheses() {
    check(
        "@p.mlb: $SML_LIB/basis/basis.mlb",
        expect![[r#"
        #0: Basis
    "#]],
    );
}
