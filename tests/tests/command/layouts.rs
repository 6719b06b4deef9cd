//! Dialects, neighbours and project files that are easy to read wrongly. The layouts are
//! model-written and model-labelled.

use crate::workspaces::{check, folder};
use smelt_tests::command::{apply, fixes};

#[test]
fn a_comment_or_a_string_is_no_sign_of_a_dialect() {
    check(
        "--- hol.sml\n(* TODO: open Abbrev list *) val x : string = 1
         --- text.sml\nval s = \"open HolKernel\" val x : string = 2
         --- quote.sml\n(* quotation := true *) fun ` x = x + 1 val y = ` 2
         --- mosml.sml\n(* load \"Math\"; *) val () = quit ()
         --- thy.ML\n(* \\<open> *) val x : string = 3
         --- myScript.sml\n(* new_theory *) val x : string = 4",
        &[
            "error type-mismatch hol.sml 1",
            "error type-mismatch myScript.sml 4",
            "error type-mismatch text.sml 2",
            "error type-mismatch thy.ML 3",
            "error unbound-name mosml.sml quit",
        ],
    );
}

#[test]
fn a_name_is_a_sign_only_where_it_is_free() {
    let quit = ["error unbound-name main.sml quit"];
    check(
        "--- main.sml\nfun load name = size name val n = load \"config\" val () = quit ()",
        &quit,
    );
    check("--- main.sml\nfun f load = load \"config\" val () = quit ()", &quit);
    check(
        "--- all.mlb\na.sml main.sml\n--- a.sml\nval load = size\n--- main.sml\nload \"x\"; quit ()",
        &quit,
    );
    let mismatch = ["error type-mismatch main.sml n"];
    let own = "structure Abbrev = struct val n = 1 end\n";
    check(&format!("--- main.sml\n{own}open Abbrev val x : string = n"), &mismatch);
    check(&format!("--- short.sml\n{own}--- main.sml\nopen Abbrev val x : string = n"), &mismatch);
    check(
        "--- main.sml\nval quotation = ref false; quotation := true; fun ` x = x val y = ` 2",
        &[],
    );
}

#[test]
fn an_underscore_in_a_pattern_is_no_primitive() {
    let found = folder("--- main.sml\nfun first (x, _cast) = x + undefinedName").check(".");
    assert!(!found.is_empty() && found.iter().all(|it| it["severity"] == "error"), "{found:?}");
}

#[test]
fn the_settings_override_the_signs() {
    let with = |dialect: &str, text: &str| {
        format!("--- smelt.toml\ndialect = \"{dialect}\"\n--- a.sml\n{text}")
    };
    check(&with("standard", "load \"Math\";"), &["error unbound-name a.sml load"]);
    check(&with("mosml", "val same = 1.0 = 2.0; quit ();"), &[]);
    check(&with("mlton", "val n = Vector.length \"abc\""), &[]);
    check(
        &with("polyml", "structure A = bossLib local open bossLib in end"),
        &["error unbound-name a.sml bossLib"],
    );
    check(&with("moscow", ""), &["warning config-bad-value smelt.toml \"moscow\""]);
}

#[test]
fn moscow_ml_has_equality_on_reals() {
    let program = "val ok = Math.sqrt 4.0 = 2.0; fun isZero 0.0 = true | isZero _ = false;";
    check(&format!("--- main.sml\nload \"Math\"; {program}"), &[]);
    assert_eq!(folder(&format!("--- main.sml\n{program}")).check(".").len(), 2);
}

#[test]
fn an_ml_basis_file_may_list_sources_for_moscow_ml() {
    check(
        "--- all.mlb\n$(SML_LIB)/basis/basis.mlb util.sml day1.sml
         --- util.sml\nload \"Binarymap\"; fun twice x = 2 * x;
         --- day1.sml\nuse \"util.sml\"; val answer = twice 21;",
        &[],
    );
}

#[test]
fn a_script_for_smlnj_may_redefine_cons() {
    let program = "datatype cell = Done | More of int * cell Lazy.susp; fun a :: b = a;";
    check(&format!("--- main.sml\nControl.lazysml := true; {program}"), &[]);
    assert_eq!(folder(&format!("--- main.sml\n{program}")).check(".").len(), 1);
}

#[test]
fn a_string_is_a_vector_only_in_mlton() {
    let source = "--- main.sml\nval count = Vector.length \"text\"";
    check(&format!("--- app.mlb\n$(SML_LIB)/basis/basis.mlb main.sml\n{source}"), &[]);
    check(source, &["error type-mismatch main.sml \"text\""]);
}

#[test]
fn a_neighbour_never_supplies_what_the_file_declares() {
    let old = "--- hw_old.sml\nstructure U = struct val n = 1 end structure V = U fun f x = x\n";
    let late = "val x = U.n structure U = struct val n = 1 end";
    check(&format!("{old}--- hw.sml\n{late}"), &["error unbound-name hw.sml U"]);
    check(&format!("{old}--- hw.sml\nval v = V.n {late}"), &["error unbound-name hw.sml U"]);
    check(
        &format!("{old}--- new.sml\nval v = f V.n fun f x = x"),
        &["error unbound-name new.sml f"],
    );
    check(
        &format!("{old}--- new.sml\nstructure U = struct val m = U.n end"),
        &["error unbound-name new.sml U"],
    );
}

#[test]
fn values_come_from_a_folder_of_any_size_whatever_their_names() {
    for count in [0, 12] {
        let others: String =
            (0..count).map(|it| format!("--- part{it}.sml\nval n{it} = 1\n")).collect();
        check(
            &format!(
                "{others}--- shortest_paths.sml\nval v = \"1.0\"
                 --- app.sml\nfun main () = print v\n--- start.sml\nval _ = main ()"
            ),
            &["warning missing-use app.sml v", "warning missing-use start.sml main"],
        );
    }
}

#[test]
fn a_sibling_supplies_fixities_and_constructors() {
    let base =
        "--- base.sml\ninfixr ++ datatype 'a thunk = $ of 'a datatype colour = Red | Green\n";
    let append = "fun [] ++ ys = ys | (x :: xs) ++ ys = x :: (xs ++ ys)";
    check(
        &format!("{base}--- two.sml\n{append} val later = $ ([1] ++ [2])"),
        &["warning missing-use two.sml $"],
    );
    check(&format!("{base}--- two.sml\n{append}"), &[]);
    check(
        &format!("{base}--- two.sml\nfun isRed Red = true | isRed Green = false"),
        &["warning missing-use two.sml Red"],
    );
    check(
        &format!("{base}--- two.sml\nfun ++ (a, b) = a val n = ++ (1, 2) fun f Red = Red + 1"),
        &[],
    );
}

#[test]
fn neighbours_agree_on_one_copy_of_a_file() {
    let ast = "structure Ast = struct datatype exp = Num of int end";
    let stages = format!(
        "--- back/sources.cm\nGroup is $/basis.cm ast.sml checker.sml\n--- back/ast.sml\n{ast}
         --- back/checker.sml\nstructure Checker = struct fun check (Ast.Num n) = n end
         --- front/sources.cm\nGroup is $/basis.cm ast.sml reader.sml\n--- front/ast.sml\n{ast}
         --- front/reader.sml\nstructure Reader = struct fun read () = Ast.Num 1 end
         --- handout/main.sml\nval n = Checker.check (Reader.read ()) + Checker.check (Ast.Num 2)
         val wrong = Checker.check 3\n"
    );
    check(&stages, &["error type-mismatch handout/main.sml 3"]);
    check(
        &format!("{stages}--- handout/ast.sml\n{ast}"),
        &["error type-mismatch handout/main.sml 3"],
    );
}

#[test]
fn sources_that_need_each_other_are_told_so() {
    let messages = check(
        "--- a.sml\nstructure A = struct val x = B.y end\n--- b.sml\nstructure B = struct val y = A.x end",
        &[
            "information not-checked a.sml y",
            "information not-checked b.sml x",
            "warning project-cycle a.sml",
            "warning project-cycle b.sml",
        ],
    );
    assert!(messages.contains("a.sml -> b.sml -> a.sml"), "{messages}");
}

#[test]
fn an_error_names_the_file_that_declares_the_name_and_its_fix_loads_that() {
    let main = "need \"greet\";\nval total = List.sum [1, 2, 3];\n";
    let folder = folder(&format!(
        "--- app/main.sml\n{main}--- lib/base.sml
         structure Base = struct fun need name = use (\"lib/\" ^ name ^ \".sml\") end; open Base;
         structure List = struct open List fun sum xs = foldl op+ 0 xs end;"
    ));
    let errors = folder.check(".");
    let [error] = &errors[..] else { panic!("{errors:?}") };
    assert!(error["message"].as_str().unwrap().contains("`../lib/base.sml`"), "{error}");
    folder.write("app/main.sml", apply(main, fixes(error).last().unwrap()));
    assert_eq!(folder.check(".").len(), 0);
}

#[test]
fn a_value_that_two_siblings_declare_is_not_guessed() {
    let messages = check(
        "--- one.sml\nval total = 1\n--- two.sml\nval total = 2.0\n--- sum.sml\nval n = total",
        &["error unbound-name sum.sml total"],
    );
    assert!(messages.contains("`one.sml` and in `two.sml`"), "{messages}");
}

#[test]
fn a_source_that_has_moved_is_checked_in_its_place() {
    check(
        "--- demo/demo.mlb\n$(SML_LIB)/basis/basis.mlb stack.sml demo.sml
         --- demo/demo.sml\nval n = Stack.depth 7
         --- src/stack.sml\nstructure Stack = struct fun depth (s : int list) = length s end",
        &["error missing-file demo/demo.mlb stack.sml", "error type-mismatch demo/demo.sml 7"],
    );
}

#[test]
fn a_settlement_passes_from_file_to_file() {
    let first = "--- a.sml\nstructure S = struct val r = ref [] end\n";
    let (store, load) = ("val _ = S.r := [1]", "val s : string = hd (!S.r)");
    for rest in [
        format!("--- p.mlb\na.sml b.sml\n--- b.sml\n{store} {load}"),
        format!("--- p.mlb\na.sml c.sml b.sml\n--- c.sml\n{store}\n--- b.sml\n{load}"),
        format!(
            "--- p.mlb\nq.mlb b.sml\n--- q.mlb\na.sml local c.sml in end\n--- c.sml\n{store}\n--- b.sml\n{load}"
        ),
        format!("--- b.sml\nuse \"a.sml\"; {store}; {load}"),
        format!("--- b.sml\n{store} {load}"),
    ] {
        let found = folder(&format!("{first}{rest}")).check(".");
        let found: Vec<_> = found.iter().map(|it| [&it["file"], &it["code"]]).collect();
        assert_eq!(found, [["b.sml", "type-mismatch"]], "{rest}");
    }
}

#[test]
fn a_functors_value_cannot_take_a_younger_type() {
    let program = |body: &str| {
        format!(
            "--- main.sml\nfunctor Log () = struct {body} end structure L = Log () val () = L.seen := [L.Tick]"
        )
    };
    let found = folder(&program("val seen = ref [] datatype mark = Tick")).check(".");
    assert_eq!(found.iter().filter(|it| it["severity"] == "error").count(), 1, "{found:?}");
    check(&program("datatype mark = Tick val seen : mark list ref = ref []"), &[]);
}

#[test]
fn an_unfetched_library_may_declare_operators_and_any_member() {
    let project =
        "--- .gitmodules\n[submodule \"kit\"]\n\tpath = kit\n--- app.mlb\nkit/kit.mlb main.sml\n";
    let warning = "warning unknown-library app.mlb kit/kit.mlb";
    check(
        &format!("{project}--- main.sml\nfun shout s = s ^ \"!\" val () = print $ shout \"hello\""),
        &["information not-checked main.sml $", warning],
    );
    check(
        &format!("{project}--- main.sml\nopen Printer val hash = char #\"#\""),
        &["information not-checked main.sml Printer", warning],
    );
}

#[test]
fn a_condition_in_a_cm_file_rounds_down() {
    check(
        "--- p.cm\nLibrary source(-) is $/basis.cm m.sml
#if ~7 div 2 = ~4 andalso 7 div ~2 = ~4 andalso 7 mod ~2 = ~1 andalso ~7 mod 2 = 1 andalso ~7 div ~2 = 3
n.sml\n#endif
         --- m.sml\nstructure M = struct val z = N.x end\n--- n.sml\nstructure N = struct val x = 1 end",
        &[],
    );
}

#[test]
fn cm_refuses_a_source_without_modules() {
    check(
        "--- p.cm\nGroup is $/basis.cm b.sml\n--- b.sml\nval () = print \"ran\"",
        &["warning cm-error p.cm b.sml"],
    );
}

#[test]
fn each_annotation_on_matches_is_a_switch_of_its_own() {
    let (partial, binding) = ("fun f (SOME x) = x", "fun f y = let val SOME x = y in x end");
    let cases = [
        ("\"nonexhaustiveBind ignore\"", partial, Some("warning")),
        ("\"nonexhaustiveBind ignore\"", binding, None),
        ("\"nonexhaustiveBind error\"", binding, Some("error")),
        ("\"nonexhaustiveMatch error\"", partial, Some("error")),
        ("\"nonexhaustiveMatch ignore\" \"nonexhaustiveBind warn\"", partial, None),
        ("\"nonexhaustiveMatch ignore\"", binding, Some("warning")),
        ("\"nonexhaustiveExnMatch ignore\"", "fun f (Fail x) = x", None),
        ("\"nonexhaustiveExnMatch ignore\"", "fun f (SOME (Fail x)) = x | f NONE = \"\"", None),
        ("\"nonexhaustiveExnMatch ignore\"", "fun f (SOME (Fail x)) = x", Some("warning")),
        ("\"redundantMatch error\"", "fun f _ = 1 | f 0 = 2", Some("error")),
        ("\"redundantBind ignore\"", "fun f _ = 1 | f 0 = 2", Some("warning")),
    ];
    for (annotations, source, severity) in cases {
        let found =
            folder(&format!("--- p.mlb\nann {annotations} in a.sml end\n--- a.sml\n{source}"))
                .check(".");
        let found: Vec<_> = found.iter().map(|it| it["severity"].as_str().unwrap()).collect();
        assert_eq!(found, severity.as_slice(), "{annotations} {source}");
    }
}

#[test]
fn millets_annotations_leave_a_file_out_or_hide_its_diagnostics() {
    check(
        "--- p.mlb\na.sml ann \"milletIgnore true\" in b.sml gone.sml end
         ann \"milletDiagnosticsIgnore true\" in d.sml end c.sml
         --- a.sml\nval a = 3\n--- b.sml\nval a = true\n--- c.sml\nval _ = a + d\n--- d.sml\nval d = 1 val () = 2",
        &["information not-checked b.sml", "information not-checked d.sml"],
    );
}

#[test]
fn a_source_in_structure_mode_is_an_unchecked_structure() {
    check(
        "--- table.sig\nsignature table = sig end
         --- table.sml\nstructure table :> table = struct end
         --- error.sml\nfun fail why = raise Fail why
         --- main.sml\nopen error val n : int = fail \"no\"",
        &["information not-checked main.sml error"],
    );
}

#[test]
fn a_script_that_lacks_a_file_takes_no_module_from_afar() {
    check(
        "--- old/main.sml\nstructure Main = struct val run = 1 end
         --- test/run.sml\nuse \"gone.sml\"; Main.run ();",
        &[
            "error missing-file test/run.sml \"gone.sml\"",
            "information not-checked test/run.sml Main",
        ],
    );
}

#[test]
fn a_member_of_an_inner_namesake_does_not_ask_for_another_basis() {
    check(
        "--- all.mlb\nlib/list.sml
         --- lib/list.sml\nstructure List = struct fun map (xs, f) = xs end
         --- alone.sml\nval sizes = List.map size []
           structure Caml = struct structure List = struct val iter = app end end
           open Caml val () = List.iter print []",
        &[],
    );
}

#[test]
fn two_namesakes_that_are_both_in_use_are_no_copies() {
    check(
        "--- all.cm\nGroup is a/a.cm b/b.cm
         --- a/a.cm\nLibrary structure A is a.sml box.sml
         --- a/a.sml\nstructure A = Box\n--- a/box.sml\nstructure Box = struct val a = 1 end
         --- b/b.cm\nLibrary structure B is b.sml box.sml
         --- b/b.sml\nstructure B = Box\n--- b/box.sml\nstructure Box = struct val b = 1 end
         --- demo/demo.sml\nval n = A.a + B.b + Box.b",
        &["information not-checked demo/demo.sml Box"],
    );
}

#[test]
fn the_names_of_one_file_that_is_not_loaded_are_one_error() {
    check(
        "--- lib/tree.sml\ndatatype tree = Leaf fun depth Leaf = 0
         --- app/main.sml\nval t : tree = Leaf val n = depth t + other",
        &["error unbound-name app/main.sml other", "error unbound-name app/main.sml tree"],
    );
}
