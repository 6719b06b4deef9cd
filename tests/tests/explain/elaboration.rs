//! `smelt elaborate`, `smelt verify` and `smelt check --verify`.

use crate::{explain, smelt};
use expect_test::{Expect, expect};
use std::path::Path;

/// What `elaborate` prints, which `verify` must accept.
fn check(program: &str, expected: Expect) {
    let output = smelt(&["elaborate", "-"], program);
    expected.assert_eq(&output.transcript());
    let verdict = smelt(&["verify", "-"], &output.out);
    assert_eq!(verdict.status, 0, "{}", verdict.transcript());
}

#[test]
fn id_is_used_at_three_instances() {
    check(
        "val x = let val id = fn x => x in id id id end",
        expect![[r#"
        exists '_a
        val x : '_a -> '_a =
          let
            val id : forall 'a. 'a -> 'a = tfn 'a => fn (x : 'a) => x
          in
            id [('_a -> '_a) -> '_a -> '_a] (id ['_a -> '_a]) (id ['_a])
          end
        exit 0
    "#]],
    );
}

#[test]
fn library_names_are_assumed() {
    check(
        "fun member x = List.exists (fn y => x = y)  val n = valOf (SOME 0w1) + Word8.fromInt 1",
        expect![[r#"
            assume val List.exists : forall 'b. ('b -> bool) -> 'b list -> bool
            assume val op= : forall ''b. ''b * ''b -> bool
            val rec member : forall ''a. ''a -> ''a list -> bool =
              tfn ''a => fn (x : ''a) => List.exists [''a] (fn (y : ''a) => op= [''a] (x, y))
            assume val op+ : forall ('a : int | word | real). 'a * 'a -> 'a
            assume eqtype Word8.word : word
            assume eqtype 'a option
            assume val valOf : forall 'a. 'a option -> 'a
            assume con SOME : forall 'a. 'a -> 'a option
            assume val Word8.fromInt : int -> Word8.word
            val n : Word8.word =
              op+ [Word8.word] (valOf [Word8.word] (SOME [Word8.word] (0w1 : Word8.word)), Word8.fromInt 1)
            exit 0
        "#]],
    );
}

#[test]
fn a_flexible_record_is_abstracted_over_its_other_fields() {
    check(
        "fun name {name, ...} = name  val x = name {name = 1, age = true}",
        expect![[r#"
        val rec name : forall 'a 'b. {age : 'a, name : 'b} -> 'b =
          tfn 'a 'b => fn ({name = name/2, ...} : {age : 'a, name : 'b}) => name/2
        val x : int = name [bool, int] {name = 1, age = true}
        exit 0
    "#]],
    );
}

#[test]
fn modules_are_flattened_and_signatures_trusted() {
    check(
        "structure A = struct fun id x = x end
         structure B :> sig type t val zero : t end = struct type t = int val zero = 0 end
         val x = A.id B.zero",
        expect![[r#"
            val rec A.id : forall 'a. 'a -> 'a = tfn 'a => fn (x : 'a) => x
            val B.zero : int = 0
            assume type B.t
            assume val B.zero/2 : B.t
            val x : B.t = A.id [B.t] B.zero/2
            exit 0
        "#]],
    );
}

#[test]
fn higher_rank_types_elaborate() {
    check(
        "(* smelt: higher-rank *)
         fun both (f : forall 'a. 'a -> 'a) x y = (f x, f y)
         val pair = both (fn x => x) 3 true
         val general : (forall 'a. 'a -> 'a) -> int = let fun g (f : int -> int) = f 1 in g end",
        expect![[r#"
            val rec both : forall 'a 'b. (forall 'c. 'c -> 'c) -> 'a -> 'b -> 'a * 'b =
              tfn 'a 'b => fn (f : forall 'c. 'c -> 'c) => fn (x : 'a) => fn (y : 'b) => (f ['a] x, f ['b] y)
            val pair : int * bool = both [int, bool] (tfn 'a => fn (x : 'a) => x) 3 true
            val general : (forall 'a. 'a -> 'a) -> int =
              let
                val rec g : (int -> int) -> int = fn (f : int -> int) => f 1
              in
                fn (argument : forall 'a. 'a -> 'a) => g (argument [int])
              end
            exit 0
        "#]],
    );
}

#[test]
fn what_has_an_error_is_left_out_and_assumed() {
    let output = smelt(&["elaborate", "-"], "val x : int = true\nval y = x");
    expect![[r#"
        assume val x : int
        val y : int = x
        <stdin>:1:1: left out, because it has an error
        exit 1"#]]
    .assert_eq(&format!(
        "{}{}\nexit {}",
        output.out,
        output.err.lines().last().unwrap(),
        output.status
    ));
}

#[test]
fn the_explicit_view_assumes_what_is_around_the_selection() {
    let output =
        smelt(&["explain", "--view", "explicit", "--", "-:1:12-1:18"], "fun f x = (rev [x], 1)");
    expect![[r#"
        assume val rev : forall 'a. 'a list -> 'a list
        exists '_a
        assume val x : '_a
        val it = rev ['_a] ['_a | x]

        The kernel accepts this.
        Result: val it : '_a list
        exit 0
    "#]]
    .assert_eq(output.transcript().split_once("\n\n").unwrap().1);
    assert_eq!(explain("explicit", "text", "1 + true").status, 1);
}

#[test]
fn damaged_witnesses_are_rejected() {
    let witness =
        smelt(&["elaborate", "-"], "fun id x = x  val n = id 1  val r = id (ref [1])").out;
    let damages = [
        ("id [int] 1", "id [bool] 1"),
        ("tfn 'a => ", ""),
        ("id [int] 1", "id ['a] 1"),
        (
            "r : int list ref = id [int list ref] (ref [int list] [int | 1])",
            "r = tfn 'a => ref ['a list] ['a |]",
        ),
    ];
    let verdicts = damages.map(|(sound, damaged)| {
        assert!(witness.contains(sound), "{witness}");
        smelt(&["verify", "-"], &witness.replace(sound, damaged)).transcript()
    });
    expect![[r#"
        <stdin>:2:25: error: expected `bool`, found `int`
        exit 1
        <stdin>:1:40: error: the type variable `'a` is not in scope
        exit 1
        <stdin>:2:15: error: the type variable `'a` is not in scope
        exit 1
        <stdin>:3:19: error: only a value can be abstracted over a type, and this may have an effect
        exit 1
    "#]]
    .assert_eq(&verdicts.concat());
}

#[test]
fn verify_prints_types_or_the_normal_form() {
    let text = "val k = (tfn 'a 'b => fn (x : 'a) => fn (y : 'b) => x) [int]  val same = k";
    let transcripts = [&["verify", "-"][..], &["verify", "--normalize", "-"]]
        .map(|arguments| smelt(arguments, text).transcript());
    expect![[r#"
        val k : forall 'b. int -> 'b -> int
        val same : forall 'b. int -> 'b -> int
        exit 0
        val k = tfn 'b => fn (x : int) => fn (y : 'b) => x
        val same = tfn 'b => k ['b]
        exit 0
    "#]]
    .assert_eq(&transcripts.concat());
}

#[test]
fn check_counts_what_it_verifies() {
    let deep = format!("val deep = {}[]", "1 :: ".repeat(600));
    let program = format!("datatype t = T\nfun f T = 1\n{deep}\nval n = length deep");
    expect![[r#"
        <stdin>:3:1: not verified, because it nests more than 500 levels deep
        verified 3 declarations; 1 could not be
        exit 0
    "#]]
    .assert_eq(&smelt(&["check", "--verify", "--format", "short", "-"], &program).transcript());
}

#[test]
fn every_form_verifies_and_every_view_agrees() {
    let transcripts = ["core", "modules", "higher-rank"].map(|name| {
        let program = std::fs::read_to_string(
            Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("elaboration/{name}.sml")),
        )
        .unwrap();
        let witness = smelt(&["elaborate", "-"], &program).out;
        let normal = smelt(&["verify", "--normalize", "-"], &witness).out;
        let verdict = smelt(&["verify", "-"], &normal);
        assert!(verdict.status == 0 && !verdict.out.is_empty(), "{}", verdict.transcript());
        smelt(&["check", "--verify", "--format", "short", "-"], &program).transcript()
            + &smelt(&["explain", "--compare", "-"], &program).out
    });
    expect![[r#"
        verified 36 declarations
        exit 0
        declarations: 33 agree, 0 differ, 0 beyond the limits
        verified 10 declarations
        exit 0
        declarations: 8 agree, 0 differ, 0 beyond the limits
        verified 18 declarations
        exit 0
        declarations: 17 agree, 0 differ, 0 beyond the limits
    "#]]
    .assert_eq(&transcripts.concat());
}

#[test]
fn the_kernel_accepts_all_that_smelt_accepts_in_this_repository() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let files = ignore::Walk::new(root).map(|entry| entry.unwrap().into_path());
    let is_program = |path: &Path| {
        path.extension().is_some_and(|extension| extension == "sml")
            && !["crates", "target"].iter().any(|folder| path.starts_with(root.join(folder)))
    };
    let programs: Vec<_> =
        files.filter(|path| is_program(path)).map(|path| path.display().to_string()).collect();
    let arguments: Vec<_> = ["check", "--verify", "--format", "short"]
        .into_iter()
        .chain(programs.iter().map(String::as_str))
        .collect();
    let output = smelt(&arguments, "");
    let verified = output
        .err
        .lines()
        .find_map(|line| line.strip_prefix("verified ")?.split(' ').next()?.parse::<usize>().ok());
    assert!(output.status != 2 && verified > Some(50), "{}", output.err);
}
