//! `smelt run`, `smelt test` and `smelt repl`.

use expect_test::{Expect, expect};
use serde_json::{Value, json};
use smelt_tests::command::{Folder, Output};

fn transcript(output: &Output) -> String {
    format!("{}{}[{}]\n", output.stdout, output.stderr, output.status.unwrap())
}

fn check(arguments: &[&str], text: &str, expected: Expect) {
    let arguments = [arguments, &["main.sml"]].concat();
    expected.assert_eq(&transcript(&Folder::with([("main.sml", text)]).run(&arguments)));
}

fn check_prompt(input: &str, expected: Expect) {
    let folder =
        Folder::with([("lib/a.sml", "use \"b.sml\";\nval a = b + 1"), ("lib/b.sml", "val b = 1")]);
    expected.assert_eq(&transcript(&folder.pipe(&["repl"], input.as_bytes())));
}

#[test]
fn the_language_runs_as_the_definition_says() {
    check(
        &["test"],
        include_str!("../../running/language.sml"),
        expect![[r#"
        50 passed, 0 failed
        [0]
    "#]],
    );
}

#[test]
fn a_program_has_arguments_input_files_and_a_status() {
    let text = r#"
        val () = OS.Process.atExit (fn () => print "bye\n")
        val out = TextIO.openOut "copy.txt"
        val () = TextIO.output (out, valOf (TextIO.inputLine TextIO.stdIn))
        val () = TextIO.closeOut out
        val () = print (TextIO.inputAll (TextIO.openIn "copy.txt") ^ TextIO.inputAll TextIO.stdIn)
        val () = print (String.concatWith "|" (CommandLine.arguments ()) ^ "\n")
        val _ = TextIO.closeIn (TextIO.openIn "none") handle IO.Io {name, ...} => print (name ^ "\n")
        val () = OS.Process.exit OS.Process.failure
        val () = print "not reached""#;
    let output =
        Folder::with([("main.sml", text)]).pipe(&["run", "main.sml", "--help", "é"], b"one\ntwo\n");
    assert_eq!(transcript(&output), "one\ntwo\n--help|é\nnone\nbye\n[1]\n");
}

#[test]
fn a_trace_has_only_the_programs_own_places() {
    let text = "fun first xs = hd xs\nfun sum 0 = first []\n  | sum n = n + sum (n - 1)\n\
                val () = print \"before\\n\"\nval x = sum 3 handle Div => 0\nval () = print \"after\"";
    check(
        &["run"],
        text,
        expect![[r#"
        before
        uncaught exception Empty
          main.sml:1:16: raised in first
          main.sml:3:17: called in sum, 3 times
          main.sml:5:9: called here
        [1]
    "#]],
    );
}

#[test]
fn a_program_with_an_error_is_not_run() {
    check(
        &["run"],
        "val () = print \"ran\"\nval x = nope",
        expect![[r#"
        main.sml:2:9: error[unbound-name]: `nope` is not defined here; did you mean `NONE`?
        [1]
    "#]],
    );
}

#[test]
fn what_the_library_lacks_stops_a_run_only_when_it_is_reached() {
    let text =
        "val here = OS.FileSys.getDir\nfun f () = here ()\nval () = print \"ran\\n\"\nval x = f ()";
    check(
        &["run"],
        text,
        expect![[r#"
        ran
        smelt: stopped: smelt's interpreter does not have `OS.FileSys.getDir`
          main.sml:2:12: stopped in f
          main.sml:4:9: called here
        [2]
    "#]],
    );
}

#[test]
fn each_file_of_a_project_sees_what_the_plan_gives_it() {
    let folder = Folder::with([
        (
            "p.mlb",
            "$(SML_LIB)/basis/basis.mlb one.sml local two.sml in structure B = A end main.sml",
        ),
        (
            "one.sml",
            "structure A = struct val x = \"1\" end functor F (val x : string) = struct val y = x end",
        ),
        ("two.sml", "structure A = struct val x = \"2\" end"),
        ("main.sml", "structure C = F (B) val () = print (A.x ^ C.y)"),
        ("script.sml", "val x = \"a\"; use \"loaded.sml\"; val () = print x"),
        ("loaded.sml", "val x = x ^ \"b\""),
    ]);
    for (path, printed) in [("p.mlb", "12"), ("main.sml", "12"), ("script.sml", "ab")] {
        assert_eq!(transcript(&folder.run(&["run", path])), format!("{printed}[0]\n"));
    }
}

#[test]
fn deep_calls_and_deep_values_need_no_native_stack() {
    let text = "datatype t = Z | S of t * int\nfun make 0 = Z | make n = S (make (n - 1), n)\n\
                val deep = make 1000000\nval test1 = deep = make 1000000\nval Z = deep";
    let output = Folder::with([("main.sml", text)]).run(&["test", "main.sml"]);
    assert!(output.stdout.starts_with("main.sml:5:5: deep: got S (S (S ("));
    assert!(output.stdout.ends_with("…, expected Z\n1 passed, 1 failed\n"));
}

#[test]
fn tail_calls_take_no_memory() {
    let text = "fun even 0 = true | even n = odd (n - 1) and odd 0 = false | odd n = (fn k => k (n - 1)) even\n\
                val true = even 400000";
    check(
        &["test", "--memory", "1"],
        text,
        expect![[r#"
        1 passed, 0 failed
        [0]
    "#]],
    );
}

const HOMEWORK: &str = r#"fun double n = n + 3
fun loop n = loop n : int
fun broken n = n + "1"
val test1 = double 3 = 6
val test2 = double 2 = 4
val test3 = 4 = double 2
val SOME [4] = SOME [double 2]
val test4 = loop 1 = 1
val test5 = hd [] = 1
val test6 = broken 1 = 2
val slow = loop 2
val test7 = slow = 1
val latest = false
val () = print "hidden"
structure S = struct val true = double 0 > 0 end
"#;

#[test]
fn each_failure_is_shown_and_stops_no_other_test() {
    check(
        &["test", "--steps", "5000"],
        HOMEWORK,
        expect![[r#"
        main.sml:5:5: test2: got 5, expected 4
        main.sml:6:5: test3: got 5, expected 4
        main.sml:7:5: SOME [double 2]: got SOME [5], expected SOME [4]
        main.sml:8:5: test4: stopped after 5,000 steps
          main.sml:2:14: stopped in loop
          main.sml:8:13: called here
        main.sml:9:5: test5: uncaught exception Empty
          main.sml:9:13: raised here
        main.sml:10:5: test6: not run: `broken` has no value
          main.sml:10:13: stopped here
        main.sml:12:5: test7: not run: `slow` has no value
          main.sml:12:13: stopped here
        2 passed, 7 failed
        main.sml:3:20: error[type-mismatch]: `"1"` has type `string`, but a number is needed on the right of `+`
        main.sml:11:1: outside the tests: stopped after 5,000 steps
          main.sml:2:14: stopped in loop
          main.sml:11:12: called here
        [1]
    "#]],
    );
}

#[test]
fn tests_have_a_json_form() {
    let folder =
        Folder::with([("a.sml", "val 1 = 1\nval test2 = [1] = [2]"), ("b.sml", "val x = 1")]);
    let output = folder.run(&["test", "--format", "json"]);
    let lines: Vec<Value> = output.stdout.lines().map(|line| line.parse().unwrap()).collect();
    let expected = json!([
        { "file": "a.sml", "line": 1, "column": 5, "name": "1", "passed": true },
        { "file": "a.sml", "line": 2, "column": 5, "name": "test2", "passed": false,
          "message": "got [1], expected [2]", "got": "[1]", "expected": "[2]" },
        { "passed": 1, "failed": 1 },
    ]);
    assert_eq!((json!(lines), output.status), (expected, Some(1)));
}

#[test]
fn tests_are_sealed_and_bounded() {
    let text = r#"fun grow xs = grow (0 :: xs)
fun dive n = 1 + dive n
fun double s = double (s ^ s)
fun square (n : IntInf.int) = square (n * n)
fun shout () = (print "again and again"; shout ())
datatype t = L | N of t * t
fun share 0 = L | share n = let val t = share (n - 1) in N (t, t) end
val 0 = grow []
val 0 = dive 0
val 0 = double "a"
val 0 = square 2
val 0 = Array.length (Array.array (1000000000, 0))
val true = share 100 = share 100
val 0 = shout ()
val 0 = (TextIO.openOut "made"; 0)
val 0 = OS.Process.system "exit 0"
val NONE = OS.Process.getEnv "PATH"
val NONE = TextIO.inputLine TextIO.stdIn
val 0 = (Time.now (); 0)
val 2 = 1 + 1"#;
    let folder = Folder::with([("main.sml", text)]);
    let output = folder.run(&["test", "--steps", "2000000", "--memory", "2"]);
    let headings: Vec<_> = output.stdout.lines().filter(|line| !line.starts_with(' ')).collect();
    expect![[r#"
        main.sml:8:5: grow []: stopped: it needs more than 2 MB of memory
        main.sml:9:5: dive 0: stopped: it needs more than 2 MB of memory
        main.sml:10:5: double "a": stopped: it needs more than 2 MB of memory
        main.sml:11:5: square 2: stopped after 2,000,000 steps
        main.sml:12:5: Array.length (Array.array (1000000000, 0)): stopped: it needs more than 2 MB of memory
        main.sml:13:5: share 100 = share 100: stopped after 2,000,000 steps
        main.sml:14:5: shout (): stopped: it prints too much
        main.sml:15:5: (TextIO.openOut "made"; 0): stopped: files can be used only in a full run
        main.sml:16:5: OS.Process.system "exit 0": stopped: a command can be started only in a full run
        main.sml:17:5: OS.Process.getEnv "PATH": stopped: the environment can be read only in a full run
        main.sml:18:5: TextIO.inputLine TextIO.stdIn: stopped: input can be read only in a full run
        main.sml:19:5: (Time.now (); 0): stopped: the clock can be used only in a full run
        1 passed, 12 failed"#]].assert_eq(&headings.join("\n"));
    assert!(!folder.path().join("made").exists());
}

#[test]
fn a_folder_without_tests_does_not_pass() {
    check(
        &["test"],
        "val x = 1",
        expect![[r#"
        0 passed, 0 failed
        smelt: there are no tests, such as `val test1 = f 2 = 4` or `val 4 = f 2`
        [2]
    "#]],
    );
}

#[test]
fn values_are_printed_by_their_types() {
    let input = r#"datatype 'a t = L | N of {left : 'a t, item : 'a} | W of 'a option;
        val (t, u) = (N {left = W (SOME ~1), item = 2}, ());
        (size "é", "é\t\200", #"a", 0w255, ~1.5e20, 1.0 / 0.0, IntInf.pow (2, 70), #[ref 1], Array.fromList [LESS]);
        structure S :> sig type t val x : t end = struct type t = int val x = 1 end;
        (S.x, Fail "no", not);
        datatype loop = Loop of loop option ref;
        let val r = ref NONE in r := SOME (Loop r); r end;
        functor F (type t) = struct datatype box = Box of t end structure B = F (type t = int * int);
        B.Box (1, 2)"#;
    check_prompt(
        input,
        expect![[r#"
        datatype 'a t = L | N of {item : 'a, left : 'a t} | W of 'a option
        val t = N {item = 2, left = W (SOME ~1)} : int t
        val u = () : unit
        val it = (2, "é\t\200", #"a", 0wxFF, ~1.5E20, inf, 1180591620717411303424, #[ref 1], [|LESS|]) : int * string * char * word * real * real * IntInf.int * int ref vector * order array
        structure S : sig type t val x : t end
        val it = (-, Fail "no", fn) : S.t * exn * (bool -> bool)
        datatype loop = Loop of loop option ref
        val it = ref (SOME (Loop …)) : loop option ref
        functor F (type t) : sig datatype box = Box of t end
        structure B : sig datatype box = Box of int * int end
        val it = Box (1, 2) : B.box
        [0]
    "#]],
    );
}

#[test]
fn an_entry_that_fails_declares_nothing() {
    let input = "val x = 1;\nval x = \"a\"\nval y = 1 div 0;\nval x = nope;\nuse \"lib/a.sml\";\n\
                 TextIO.inputLine TextIO.stdIn;\nhello\nlet val y = a in y; x + y end;";
    check_prompt(
        input,
        expect![[r#"
        val x = 1 : int
        val b = 1 : int
        val a = 2 : int
        val it = SOME "hello\n" : string option
        val it = 3 : int
        uncaught exception Div
          <prompt>:2:9: raised here
        <prompt>:1:9: error: `nope` is not defined here
        did you mean `NONE`?
        [1]
    "#]],
    );
}
