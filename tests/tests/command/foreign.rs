//! Sources for one compiler, platform or tool. The layouts are model-written and model-labelled.

use crate::workspaces::check;

#[test]
fn provers_get_one_note() {
    check(
        "--- sumScript.sml\nTheory sum\nTheorem t: ∀n. n = n\nProof rw []\nQED
         --- sumLib.sml\nopen Parse HolKernel; val t = a THEN b
         --- thy/A.thy\n\n--- thy/a.ML\nval t = @{term x}
         --- poly/a.ML\nval n = not 1",
        &[
            "error type-mismatch poly/a.ML 1",
            "information not-checked sumLib.sml",
            "information not-checked sumScript.sml",
            "information not-checked thy/a.ML",
        ],
    );
}

#[test]
fn primitives_get_one_note_and_other_errors_stay() {
    check(
        "--- a.sml\nfun f n : int = _primCall \"f\" (n) fun g n : int = _primCall \"g\" (n) val h = _typo
         --- c.sml\nprim_val stop : bool -> unit = 1 \"stop\";\nval () = stop true
         --- b.sml\nfun f n : int = prim (\"f\", n) fun g n : int = prim (\"g\", n)",
        &[
            "error hole a.sml _",
            "error unbound-name a.sml typo",
            "information not-checked a.sml _primCall",
            "information not-checked b.sml prim",
            "information not-checked c.sml prim_val",
        ],
    );
}

#[test]
fn only_the_sources_that_a_bootstrap_list_names_are_left_out() {
    check(
        "--- init.cmi\nbind core = core.sml (primitive)
         --- core.sml\ntype t = word64\n--- hardcore.sml\ntype t = word64",
        &["error unbound-name hardcore.sml word64", "information not-checked core.sml"],
    );
}

#[test]
fn a_template_gets_one_note() {
    check(
        "--- form.sml\n@header@\n  = struct end
         --- about.sml\n(*\n@header@\n*) val n = not 1
         --- lists.sml\nfun join (a, b, c) = a\n@b@c\nval n = not 2",
        &[
            "error type-mismatch about.sml 1",
            "error type-mismatch lists.sml 2",
            "information not-checked form.sml",
        ],
    );
}

#[test]
fn a_folder_in_structure_mode_has_a_structure_for_each_file() {
    check(
        "--- units/Die.sig\ntype t\nval roll : t -> int\n--- units/Die.sml\nfun roll n = n
         --- units/Game.sml\nval n = Die.roll 1 val m = Cup.size
         --- plain/Hat.sig\nval size : int = 1\n--- plain/user.sml\nval n = Hat.size",
        &[
            "error unbound-name plain/user.sml Hat",
            "error unbound-name units/Game.sml Cup",
            "information not-checked units/Die.sig",
            "information not-checked units/Game.sml Die",
        ],
    );
}

#[test]
fn a_member_for_another_platform_has_warnings_for_its_type_errors() {
    let messages = check(
        "--- all.cm\nGroup is\n#if defined(OPSYS_WIN32)\nwin.sml broken.sml\n#else\nunix.sml\n#endif
         --- win.sml\nstructure Port = struct val n = not 1 end
         --- broken.sml\nval n =
         --- unix.sml\nstructure Port = struct val n = not 2 end",
        &[
            "error syntax broken.sml =",
            "error type-mismatch unix.sml 2",
            "information not-checked win.sml",
            "warning type-mismatch win.sml 1",
        ],
    );
    assert!(messages.contains("`all.cm` has this source only for another platform"), "{messages}");
}

#[test]
fn a_cm_project_has_the_laxer_basis_of_smlnj() {
    let source = "signature MODES = sig type mode include BIT_FLAGS where type flags = mode end
         functor Same (A : ARRAY) : ARRAY = struct open A type 'a vector = 'a A.vector end
         functor Plain (A : ARRAY) = struct fun same (a : int A.array) = a = a end
         structure Back = struct val all = revAppend ([1], [2]) end";
    check(
        &format!("--- a.cm\nGroup is $/basis.cm a.sml\n--- a.sml\n{source}"),
        &["error equality-type a.sml int A.array"],
    );
    check(
        &format!("--- a.mlb\na.sml\n--- a.sml\n{source}"),
        &["error invalid-constraint a.sml flags", "error unbound-name a.sml revAppend"],
    );
}

#[test]
fn the_random_numbers_of_moscow_ml_and_mlkit_have_their_types() {
    check(
        "--- a.sml\nval g : Random.generator = Random.newgenseed 1.0
         val n = Random.range (1, 7) g + 1 val wrong = Random.random 3",
        &["error type-mismatch a.sml 3"],
    );
}

#[test]
fn a_project_on_the_primitives_of_mlton_has_only_its_syntax_checked() {
    check(
        "--- basis.mlb\n_prim text.sml broken.sml fine.sml gone.sml
         --- text.sml\ntype string = char8 vector val a : string = \"a\" val b : string = \"b\"
         --- broken.sml\nval n =\n--- fine.sml\nval n = 1
         --- app/app.mlb\nmain.sml\n--- app/main.sml\nval n = not 1",
        &[
            "error missing-file basis.mlb gone.sml",
            "error syntax broken.sml =",
            "error type-mismatch app/main.sml 1",
            "information not-checked broken.sml",
            "information not-checked fine.sml",
            "information not-checked text.sml",
        ],
    );
}

#[test]
fn a_source_with_an_interface_for_sml_sharp_may_use_its_libraries() {
    check(
        "--- Main.smi\n_require \"reify.smi\"
         --- Main.sml\nval () = Dynamic.pp (not 1) val n = Lsit.length []
         --- plain.sml\nval () = Dynamic.pp 2",
        &[
            "error type-mismatch Main.sml 1",
            "error unbound-name plain.sml Dynamic",
            "information not-checked Main.sml Dynamic",
            "warning unbound-name Main.sml Lsit",
        ],
    );
}

#[test]
fn a_project_for_a_compiler_whose_libraries_are_not_bundled_is_not_preferred() {
    check(
        "--- all.mlkit.mlb\nkit.sml main.sml extra.sml\n--- all.mlb\nplain.sml main.sml
         --- kit.sml\nval size = ()\n--- plain.sml\nval size = 1\n--- extra.sml\nval n = 1
         --- main.sml\nval n = size + 1",
        &[],
    );
}
