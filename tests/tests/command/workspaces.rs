//! Whole folders as a new user opens them. The layouts are model-written and model-labelled.

use smelt_tests::command::{Folder, apply, span};
use std::fs;

/// Each file starts with a line `--- NAME`.
pub(crate) fn folder(files: &str) -> Folder {
    Folder::with(files.split("--- ").skip(1).map(|file| file.split_once('\n').unwrap()))
}

/// Expects one `SEVERITY CODE FILE TEXT` for each diagnostic, and gives the messages.
#[track_caller]
pub(crate) fn check(files: &str, expected: &[&str]) -> String {
    let folder = folder(files);
    let diagnostics = folder.check(".");
    let describe = |diagnostic: &serde_json::Value| {
        let [severity, code, file] =
            ["severity", "code", "file"].map(|key| diagnostic[key].as_str().unwrap());
        let text = fs::read_to_string(folder.path().join(file)).unwrap();
        let file = file.replace('\\', "/");
        format!("{severity} {code} {file} {}", &text[span(diagnostic)]).trim_end().to_owned()
    };
    let mut found: Vec<_> = diagnostics.iter().map(describe).collect();
    found.sort();
    let messages: String =
        diagnostics.iter().map(|diagnostic| diagnostic["message"].to_string()).collect();
    assert_eq!(found, expected, "{messages}");
    messages
}

#[test]
fn modules_come_from_the_folder_in_any_order() {
    check(
        "--- a.sml\nval n = Stack.depth Stack.none val m = Stack.depth \"deep\" val k = Stakc.none
         --- stack.sml\nstructure Stack :> STACK = struct type t = int val none = 0 fun depth n = n end
         --- z.sig\nsignature STACK = sig type t val none : t val depth : t -> int end",
        &["error type-mismatch a.sml \"deep\"", "error unbound-name a.sml Stakc"],
    );
}

#[test]
fn a_project_comes_before_the_folder_and_that_before_the_workspace() {
    check(
        "--- app/all.cm\nLibrary structure Main is main.sml die.sml
         --- app/main.sml\nstructure Main = struct end
         --- app/die.sml\nstructure Die = struct val sides = 6 end
         --- app/old.sml\nstructure Die = struct val sides = () end structure Cup = struct val n = 1 end
         --- far/cup.sml\nstructure Cup = struct val n = () end structure Mat = struct val n = 2 end
         --- app/new.sml\nval sum = Die.sides + Cup.n + Mat.n val no = not Die.sides",
        &["error type-mismatch app/new.sml Die.sides"],
    );
}

#[test]
fn a_neighbour_hides_a_bundled_module_but_not_the_basis() {
    check(
        "--- atom.sml\nstructure Atom = struct val mass = 1 end
         --- exercise.sml\nstructure List = struct end
         --- all.mlb\nstubs/poly.sml\n--- stubs/poly.sml\nstructure PolyML = struct end
         --- user.sml\nval n = Atom.mass + List.length [PolyML.print_depth]",
        &[],
    );
}

#[test]
fn a_sibling_adds_to_the_basis_but_does_not_change_it() {
    check(
        "--- puzzle.sml\nstructure List = struct open List fun second xs = nth (xs, 1)
           fun exists (xs, test) = List.exists test xs end
         --- die.sml\nstructure Die = struct val sides = [6] end
         --- user.sml\nval a = List.exists (fn n => n > 1) Die.sides
           val b = List.exists (Die.sides, fn n => n > 1)
           val c = List.second 8 val d = List.null 7",
        &[
            "error type-mismatch user.sml 7",
            "error type-mismatch user.sml 8",
            "information not-checked user.sml exists",
        ],
    );
}

#[test]
fn what_a_neighbour_opens_does_not_replace_the_basis() {
    check(
        "--- text.sml\nstructure Text2 = struct structure String = struct val none = 0 end end open Text2
         --- user.sml\nval n = Text2.String.none + String.size \"a\" + String.none val b = String.size 1",
        &["error type-mismatch user.sml 1"],
    );
}

#[test]
fn a_bundled_module_is_meant_if_its_namesake_lacks_a_member() {
    check(
        "--- own/rand.sml\nstructure Rand = struct val seed = 1 end
         --- a/user.sml\nval next = Rand.random 0w1\n--- b/user.sml\nval n = not Rand.seed",
        &["error type-mismatch b/user.sml Rand.seed"],
    );
}

#[test]
fn a_source_beside_a_namesake_of_the_basis_may_name_the_members_of_either() {
    check(
        "--- all.mlb\ntimer.sml\n--- timer.sml\nstructure Timer = struct open Bool val delay = 1 end
         structure Log = struct val level = 1 end
         --- own.sml\nval n = not Timer.delay
         --- bench.sml\nval level = Log.level val wrong = Timer.checkCPUTimer 0
         --- mixed.sml\nval n = Timer.delay val start = Timer.startCPUTimer () val no = Timer.stop",
        &[
            "error type-mismatch bench.sml 0",
            "error type-mismatch own.sml Timer.delay",
            "error unbound-name mixed.sml stop",
        ],
    );
}

#[test]
fn a_projects_version_of_the_basis_is_only_for_sources_that_build_on_the_project() {
    check(
        "--- all.mlb\nlib/list.sml
         --- lib/list.sml\nstructure List = struct open List fun map (l, f) = List.map f l end
         structure Log = struct val level = 1 end
         --- tests/alone.sml\nval l = List.map not [Unsafe.cast 1]
         --- tests/own.sml\nstructure List = struct open List val spare = 1 end
         val l = List.map not [List.spare = 1]
         --- lib/new.sml\nval l = List.map ([Unsafe.cast 1], not)
         --- tests/client.sml\nval l = List.map ([Log.level], not)",
        &["error type-mismatch tests/client.sml not"],
    );
}

#[test]
fn a_library_that_the_nearest_project_lists_comes_before_the_workspace() {
    check(
        "--- far/set.sig\nsignature ORD_SET = sig type t end
         --- app/all.cm\nGroup is $/smlnj-lib.cm main.sml\n--- app/main.sml\nstructure Main = struct end
         --- app/new.sml\nstructure Names : ORD_SET = AtomSet
         --- other/new.sml\nstructure Names : ORD_SET = struct type t = int end",
        &[],
    );
}

#[test]
fn a_source_that_a_script_names_by_a_constant_sees_what_the_script_has_opened() {
    check(
        "--- main.sml\nstructure Syntax = struct datatype term = Atom end open Syntax;
         val answer = \"mine.sml\"; use answer;
         --- mine.sml\nval a : term = Atom val b : term = 1",
        &["error type-mismatch mine.sml 1"],
    );
}

#[test]
fn a_grammar_may_end_in_yacc() {
    check(
        "--- sum.yacc\n%%\n%name Sum\n%term EOF\n%nonterm all\n%pos int\n%%\nall : EOF ()
         --- load.sml\nuse \"sum.yacc.sig\"; use \"sum.yacc.sml\";
         structure Sum = SumLrValsFun (structure Token = LrParser.Token) val t = Sum.Tokens.EOF 1",
        &["error type-mismatch load.sml 1"],
    );
}

#[test]
fn a_module_that_is_bound_to_itself_means_a_neighbours() {
    check(
        "--- main.sml\nstructure Main = struct val n = 1 end
         --- bind.sml\nstructure Main = Main val b = not Main.n",
        &["error type-mismatch bind.sml Main.n"],
    );
}

#[test]
fn a_missing_folder_is_one_error() {
    let messages = check(
        "--- all.mlb\nsrc/gone/a.sml src/gone/deep/b.sml src/c.sml src/d.sml src/here.sml
         --- src/here.sml\n",
        &[
            "error missing-file all.mlb src/c.sml",
            "error missing-file all.mlb src/d.sml",
            "error missing-file all.mlb src/gone/a.sml",
        ],
    );
    assert_eq!(messages.matches("there is no folder `src/gone`").count(), 1, "{messages}");
}

#[test]
fn a_text_that_is_no_cm_file_is_one_error() {
    check("--- notes.cm\nold.cm: a.sml b.sml", &["error project-syntax notes.cm old.cm"]);
    check(
        "--- bare.cm\na.sml",
        &["error missing-file bare.cm a.sml", "error project-syntax bare.cm a.sml"],
    );
}

#[test]
fn a_part_of_a_type_that_is_lost_may_have_told_a_records_fields() {
    check(
        "--- all.cm\nGroup is $/absent.cm a.sml
         --- a.sml\nstructure Table :> sig val sub : 'a Absent.table * int -> 'a end = Absent
         structure A = struct fun get (t, n) = Table.sub (t, n) fun size t = #size (get (t, 0)) end",
        &["information not-checked a.sml Absent", "warning unknown-library all.cm $/absent.cm"],
    );
}

#[test]
fn two_candidates_and_a_cycle_are_no_error() {
    check(
        "--- one.sml\nstructure Clock = struct val now = 1 end
         --- two.sml\nstructure Clock = struct val now = 1.0 end
         --- user.sml\nval t = Clock.now + 1.0
         --- hen.sml\nstructure Hen = struct val n = Egg.n end
         --- egg.sml\nstructure Egg = struct val n = Hen.n end",
        &[
            "information not-checked egg.sml n",
            "information not-checked hen.sml n",
            "information not-checked user.sml Clock",
            "warning project-cycle egg.sml",
            "warning project-cycle hen.sml",
        ],
    );
}

#[test]
fn a_file_that_is_loaded_and_a_neighbour_has_one_set_of_types() {
    check(
        "--- suit.sml\nstructure Suit = struct datatype t = Club end
         --- deck.sml\nstructure Deck = struct val top = Suit.Club end
         --- game.sml\nuse \"suit.sml\"; val same = Deck.top = Suit.Club",
        &[],
    );
}

#[test]
fn values_and_types_come_from_a_sibling_with_one_warning() {
    check(
        "--- pet.sml\ndatatype pet = Cat | Fish of int
         --- legs.sml\nfun legs (Fish _ : pet) = 0 | legs Cat = 4",
        &["warning missing-use legs.sml Fish"],
    );
}

#[test]
fn a_variable_does_not_hide_the_type_that_it_is_named_after() {
    for user in [
        "fun f (pet : pet) = pet",
        "fun f {pet} : pet = pet",
        "val pet : pet list = []",
        "fun f pet = pet : pet",
        "type pets = pet list fun f pet = pet",
        "datatype home = Home of pet fun f (Home pet) = pet",
    ] {
        let files = format!("--- kinds.sml\ndatatype pet = Cat\n--- user.sml\n{user}");
        check(&files, &["warning missing-use user.sml pet"]);
    }
}

#[test]
fn what_an_open_of_the_basis_supplies_is_not_taken_from_a_sibling() {
    check(
        "--- grid.sml\ninfix sub fun tabulate x = x fun a sub b = a
         --- main.sml\nopen Array val n = sub (tabulate (1, fn i => i), 0)",
        &[],
    );
}

#[test]
fn a_test_takes_its_subject_and_the_fix_loads_it() {
    let test = "(* Week 2 *)\nval a = triple 1 = 3\nval b = triple 2 = 6\n";
    let folder = Folder::with([
        ("hw1.sml", "fun triple text = text ^ text ^ text"),
        ("hw2.sml", "fun triple n = 3 * n"),
        ("hw2test.sml", test),
    ]);
    for path in [".", "hw2test.sml"] {
        let [warning] = &folder.check(path)[..] else { panic!("{:?}", folder.check(path)) };
        assert_eq!(warning["code"], "missing-use");
        assert!(
            apply(test, &warning["fixes"][0]).starts_with("(* Week 2 *)\nuse \"hw2.sml\";\nval")
        );
    }
    folder.write("hw2test.sml", apply(test, &folder.check(".")[0]["fixes"][0]));
    assert_eq!(folder.check("."), [(); 0].map(|()| serde_json::Value::Null));
}

#[test]
fn an_unknown_name_is_reported_once_in_a_file() {
    check(
        "--- a.sml\nval a = Gone.x val b = Gone.y val c = absent val d = absent",
        &["error unbound-name a.sml Gone", "error unbound-name a.sml absent"],
    );
}

#[test]
fn a_file_is_checked_in_the_main_project_with_or_without_a_workspace() {
    let folder = folder(
        "--- build/main.mlb\n../a.sml ../b.sml ../c.sml ../part/shared.sml gone.sml
         --- a.sml\nval n = 1\n--- b.sml\n--- c.sml\n--- part/shared.sml\nval m = n + 1
         --- part/side.mlb\nshared.sml",
    );
    assert_eq!(folder.check(".").len(), 1);
    assert_eq!(folder.check("part/shared.sml").len(), 0);
    assert_eq!(folder.check("part/side.mlb").len(), 1);
}

#[test]
fn an_anchor_comes_from_a_pathconfig() {
    check(
        "--- lib/pathconfig\nOTHER nowhere\nCLASS shared\n--- lib/shared/all.cm\nGroup is inc.sml
         --- lib/shared/inc.sml\nstructure Inc = struct fun by n = n + 1 end
         --- work/all.cm\nGroup is $CLASS/all.cm work.sml
         --- work/work.sml\nstructure Work = struct val n = Inc.by true end",
        &["error type-mismatch work/work.sml true"],
    );
}

#[test]
fn an_anchor_is_bound_for_one_member_and_what_that_includes() {
    check(
        "--- all.cm\nGroup is pen/pen.cm (bind:(anchor:ink value:blue)) cap/cap.cm
         --- blue/ink.cm\nGroup is ink.sml\n--- blue/ink.sml\nstructure Ink = struct val n = 1 end
         --- pen/pen.cm\nGroup is nib.cm\n--- pen/nib.cm\nGroup is $ink/ink.cm nib.sml
         --- pen/nib.sml\nstructure Nib = struct val no = not Ink.n end
         --- cap/cap.cm\nGroup is $ink/ink.cm",
        &["error type-mismatch pen/nib.sml Ink.n", "warning path-variable cap/cap.cm $ink/ink.cm"],
    );
}

#[test]
fn an_unset_variable_is_matched_against_the_disk() {
    check(
        "--- all.mlb\nsys.$(KIND).sml main.sml
         --- sys.aaa.sml\nval cores = ()
         --- sys.mlton.sml\nval cores = 2
         --- main.sml\nval n = cores + 1 val b = not cores",
        &["error type-mismatch main.sml cores"],
    );
    check("--- build/all.cm\nGroup is $(TOP)/src/a.sml\n--- src/a.sml\nstructure A = List", &[]);
}

const CALCULATOR: &str =
    "--- all.cm\nGroup is $/basis.cm $/ml-yacc-lib.cm tree.sml c.grm c.lex run.sml
--- tree.sml\nstructure Tree = struct datatype t = Leaf of int end
--- c.grm\nstructure T = Tree (* %% *)\n%%\n%name Calc\n%term NUM of int (* | NO *) | EOF
%nonterm all of T.t\n%eop EOF\n%pos int\n%arg (name) : string\n%%\nall : NUM (T.Leaf NUM)
--- c.lex\ntype pos = int type svalue = Tokens.svalue type ('a, 'b) token = ('a, 'b) Tokens.token
type lexresult = (svalue, pos) token type arg = bool fun eof _ = Tokens.EOF (0, 0)
%%\n%header (functor CalcLexFun (structure Tokens : Calc_TOKENS));\n%arg (loud : bool);\n%%
--- run.sml
structure Run = struct
  structure Values = CalcLrValsFun (structure Token = LrParser.Token)
  structure Parser = JoinWithArg (structure ParserData = Values.ParserData
    structure Lex = CalcLexFun (structure Tokens = Values.Tokens) structure LrParser = LrParser)
  fun parse name = #1 (Parser.parse (0, Parser.makeLexer (fn _ => \"\") true, ignore, name))
  val Tree.Leaf n = parse \"input\"
";

#[test]
fn the_types_of_a_parser_are_derived_from_its_grammar() {
    check(&format!("{CALCULATOR} end"), &[]);
    check(
        &format!("{CALCULATOR} val a = parse 1.5 val b = Values.Tokens.NO end"),
        &["error type-mismatch run.sml 1.5", "error unbound-name run.sml NO"],
    );
    let unlisted = CALCULATOR.replacen("all.cm", "notes.txt", 1);
    check(&format!("{unlisted} val a = parse 1.5 end"), &["error type-mismatch run.sml 1.5"]);
}

#[test]
fn a_lexer_that_is_not_generated_excuses_no_other_name() {
    check(
        "--- all.cm\nGroup is $/basis.cm w.lex main.sml
         --- w.lex\ntype lexresult = int fun eof () = 0\n%%\n%%\n
         --- main.sml\nstructure M = struct val n = Mlex.makeLexer (fn _ => \"\") () + Chr.n end",
        &["error unbound-name main.sml Chr"],
    );
}

#[test]
fn a_generated_file_is_a_neighbour_though_it_is_ignored() {
    check(
        "--- .gitignore\n*.lex.sml\n--- lexer/w.lex\n--- lexer/w.lex.sml\nstructure Mlex = struct val n = 1 end
         --- main.sml\nval b = not Mlex.n",
        &["error type-mismatch main.sml Mlex.n"],
    );
}

#[test]
fn a_template_stands_for_its_output() {
    check(
        "--- .gitignore\nconfig.*\n--- config.sml.in\nstructure Config = struct val home = \"@prefix@\" end
         --- main.sml\nval n = size Config.home val b = not Config.home",
        &["error type-mismatch main.sml Config.home"],
    );
}

#[test]
fn cm_members_may_be_folders_local_or_in_comments() {
    check(
        "--- all.cm\nGroup is $/basis.cm parts lib.cm (*) was:\n gone.sml *) main.sml
         --- parts/one.sml\nstructure One = struct val n = 1 end
         --- lib.cm\nLibrary source(-) is own.sml (local)
         --- own.sml\nstructure Int = struct end
         --- main.sml\nstructure Main = struct val s = Int.toString One.n end",
        &[],
    );
}

#[test]
fn ml_basis_files_mean_what_they_do_in_mlton() {
    let sources = "--- a.sml\nval a = 1\n--- b.sml\nval b = a\n";
    check(
        &format!(
            "{sources}--- p.mlb\nbasis P = bas a.sml end basis P = bas end and Q = P open Q b.sml"
        ),
        &[],
    );
    check(&format!("{sources}--- p.mlb\n(* (*) not *) closed\n*) a.sml b.sml"), &[]);
    let late = "--- a.sml\nfun twice x = x + x; val r = twice 0.5;\n--- p.mlb\n";
    check(&format!("{late}ann \"resolveScope program\" in a.sml end"), &[]);
    check(&format!("{late}a.sml"), &["error type-mismatch a.sml 0.5"]);
}

#[test]
fn millets_keys_switch_syntax_on() {
    check(
        "--- millet.toml\n[language.successor-ml]\nrecord-pun = true\nnum-underscore = true
         --- a.sml\nval big = 1_000 val r = {big}",
        &[],
    );
}

#[test]
fn an_unfetched_package_is_one_warning_and_may_extend_the_basis() {
    let message = check(
        "--- sml.pkg\n\n--- all.mlb\nlib/example.org/a/b/b.mlb lib/example.org/a/c/c.mlb main.sml
         --- main.sml\nval s = String.reverse \"a\" val n = size 1",
        &[
            "error type-mismatch main.sml 1",
            "information not-checked main.sml reverse",
            "warning unknown-library all.mlb lib/example.org/a/b/b.mlb",
        ],
    );
    assert!(message.contains("smlpkg sync"), "{message}");
}

#[test]
fn an_unfetched_submodule_is_one_warning() {
    let files = "--- .gitmodules\n[submodule \"kit\"]\n\tpath = kit\n--- all.mlb\nkit/a.mlb kit/b.sml main.sml
         --- main.sml\nval n = Kit.size 3 --- spare.sml\nval m = Kit.size 4 ";
    let message = check(
        files,
        &[
            "information not-checked main.sml Kit",
            "information not-checked spare.sml Kit",
            "warning unknown-library all.mlb kit/a.mlb",
        ],
    );
    assert!(message.contains("git submodule update --init"), "{message}");
    check(
        &format!("{files}--- kit/a.mlb\n"),
        &[
            "error missing-file all.mlb kit/b.sml",
            "error unbound-name spare.sml Kit",
            "information not-checked main.sml Kit",
        ],
    );
}

#[test]
fn after_a_missing_source_only_near_misses_are_reported() {
    check(
        "--- all.mlb\ngone.sml main.sml
         --- main.sml\nfun f count = Lsit.map (fn n => n + cuont) (unseen mapi)",
        &[
            "error missing-file all.mlb gone.sml",
            "information not-checked main.sml Lsit",
            "warning unbound-name main.sml Lsit",
            "warning unbound-name main.sml cuont",
        ],
    );
}

#[test]
fn after_a_missing_source_a_capitalised_value_is_still_bound() {
    check(
        "--- all.mlb\ngone.sml main.sml
         --- main.sml\nval Step = 0w2 fun next w = w + Step; val w = next 0w1 val b = not Step",
        &["error missing-file all.mlb gone.sml", "error type-mismatch main.sml Step"],
    );
}

#[test]
fn a_cm_project_never_means_the_threads_of_poly_ml() {
    check(
        "--- all.cm\nGroup is $cml/other.cm a.sml\n--- a.sml\nstructure A = struct val n = Thread.own end",
        &["information not-checked a.sml Thread", "warning unknown-library all.cm $cml/other.cm"],
    );
}

#[test]
fn a_script_switches_on_laziness_for_all_that_loads_it() {
    check(
        "--- on.sml\nControl.lazysml := true; open Lazy;
         --- a.sml\nuse \"on.sml\"; datatype lazy 'a s = C of 'a * 'a s fun lazy up n = C (n, up (n + 1))
         val rec lazy ones = C (1, ones) fun force ($ x) = x val n = force ($ 1) + 1 val b = up true
         --- plain.sml\nfun lazy f x = f x val n = lazy abs 1",
        &["error type-mismatch a.sml true"],
    );
}

#[test]
fn a_script_switches_on_quotations() {
    check(
        "--- a.sml\nControl.quotation := true; fun n (q : int SMLofNJ.frag list) = q; n `a. \"(* ^x`;
         --- plain.sml\nfun ` x = x val n = ` 1 + ` 2",
        &[],
    );
}

#[test]
fn moscow_ml_loads_its_library() {
    check(
        "--- a.sml\napp load [\"Listsort\", \"Regex\"]; val r = Regex.regcomp;
         val l = Listsort.sort Int.compare [2, 1] val m = Listsort.sort Int.compare 3
         --- plain.sml\nval n = load 1",
        &[
            "error type-mismatch a.sml 3",
            "error unbound-name plain.sml load",
            "information not-checked a.sml Regex",
        ],
    );
}
