//! Huge and pathological programs. Each is followed by a mistake that must still be found.

use smelt_tests::command::Folder;
use std::process::Command;

/// The unoptimised build takes a smaller dose of the same.
fn dose() -> usize {
    smelt_tests::amount(10_000, 100_000)
}

const LAST: &str = "\nval last : string = 0\n";

/// The codes of the diagnostics before that of the last line, under a cap on memory.
fn check(program: &str) -> Vec<String> {
    let folder = Folder::with([("a.sml", format!("{program}{LAST}"))]);
    let mut command = capped();
    command.args(["check", "--format=json", "a.sml"]);
    let output = command.current_dir(folder.path()).output().unwrap();
    assert_eq!(output.status.code(), Some(1), "{}", String::from_utf8_lossy(&output.stderr));
    let lines =
        serde_json::Deserializer::from_slice(&output.stdout).into_iter::<serde_json::Value>();
    let mut codes: Vec<_> =
        lines.map(|it| it.unwrap()["code"].as_str().unwrap().to_owned()).collect();
    assert_eq!(codes.pop().as_deref(), Some("type-mismatch"));
    codes
}

/// Only Linux enforces the cap.
fn capped() -> Command {
    if !cfg!(target_os = "linux") {
        return Command::new(smelt_tests::binary());
    }
    let mut shell = Command::new("sh");
    shell.args(["-c", "ulimit -v 8000000; exec \"$0\" \"$@\""]).arg(smelt_tests::binary());
    shell
}

fn many(item: impl Fn(usize) -> String) -> String {
    (0..dose()).map(item).collect()
}

const NONE: [&str; 0] = [];

#[test]
fn deep_nesting_is_one_diagnostic() {
    assert_eq!(
        check(&format!("val x = {}1{}", "(".repeat(dose()), ")".repeat(dose()))),
        ["limit-exceeded"]
    );
    assert_eq!(
        check(&format!("val x = {}1{}", "let val y = 1 in ".repeat(dose()), " end".repeat(dose()))),
        ["limit-exceeded"]
    );
}

#[test]
fn long_expressions_check() {
    assert_eq!(check(&format!("val x = [{}0]", many(|it| format!("{it}, ")))), NONE);
    assert_eq!(check(&format!("val x = {}nil", many(|it| format!("{it} :: ")))), NONE);
    assert_eq!(check(&format!("fun f x = {}x", many(|_| "x + ".to_owned()))), NONE);
    assert_eq!(
        check(&format!("fun f x = {}0", many(|it| format!("if x = {it} then {it} else\n")))),
        NONE
    );
    assert_eq!(
        check(&format!("val x = let {} in 0 end", many(|it| format!("val x{it} = {it}\n")))),
        NONE
    );
    assert_eq!(check(&format!("val x = ({}0)", many(|it| format!("{it}, ")))), NONE);
}

#[test]
fn long_matches_check() {
    assert_eq!(
        check(&format!("fun f x = case x of {}_ => 0", many(|it| format!("{it} => {it} |\n")))),
        NONE
    );
    let datatype = format!("datatype t = {}Last\n", many(|it| format!("C{it} | ")));
    assert_eq!(
        check(&format!("{datatype}fun {}f Last = 0", many(|it| format!("f C{it} = {it} |\n")))),
        NONE
    );
    assert_eq!(check(&format!("fun f [{}0] = 1 | f _ = 0", many(|it| format!("{it}, ")))), NONE);
}

#[test]
fn a_mistake_in_a_long_list_is_found() {
    assert_eq!(
        check(&format!("val x = [{}\"last\"]", many(|it| format!("{it}, ")))),
        ["type-mismatch"]
    );
}

#[test]
fn many_mistakes_are_reported_up_to_a_limit_for_each_declaration() {
    assert_eq!(check(&many(|it| format!("val x{it} : string = {it}\n"))).len(), dose());
    assert_eq!(check(&format!("val x = [{}0]", many(|it| format!("y{it},\n")))).len(), 200);
    assert_eq!(check(&format!("val x = ({}0)", many(|it| format!("not {it};\n")))).len(), 200);
}

#[test]
fn the_items_of_a_list_that_all_fail_alike_are_one_mistake() {
    let items = many(|it| format!("{it},\n"));
    assert_eq!(check(&format!("val x : string list = [{items}\"\"]")), ["type-mismatch"]);
    assert_eq!(check(&format!("val x : string list list = [[{items}0], [1]]")), ["type-mismatch"]);
    assert_eq!(check(&format!("val x : string list = [{items}true]")), ["type-mismatch"; 2]);
}

fn doubling(first: &str, next: impl Fn(usize, usize) -> String) -> String {
    (1..=60).fold(first.to_owned(), |text, level| text + "\n" + &next(level, level - 1))
}

#[test]
fn doubling_types_stop_at_the_limit() {
    let pairs = |level, before| format!("val f{level} = (f{before}, f{before})");
    assert_eq!(check(&doubling("val f0 = 1", pairs)), NONE);
    assert_eq!(check(&doubling("val f0 = fn x => x", pairs)), ["limit-exceeded"]);
    let calls = doubling("fun f0 x = (x, x)", |level, before| {
        format!("fun f{level} x = f{before} (f{before} x)")
    });
    assert_eq!(check(&calls), ["limit-exceeded"]);
    assert_eq!(check(&format!("val x = let {calls} in 0 end")), ["limit-exceeded"]);
    let aliases = doubling("type 'a t0 = 'a * 'a", |level, before| {
        format!("type 'a t{level} = 'a t{before} t{before}")
    });
    assert_eq!(check(&aliases), ["limit-exceeded"]);
}

#[test]
fn doubling_modules_stay_small() {
    let structures =
        doubling("structure S0 = struct datatype t = T val r = ref [] end", |level, before| {
            format!("structure S{level} = struct structure A = S{before} and B = S{before} end")
        });
    assert_eq!(check(&structures), NONE);
    let functors =
        doubling("functor F0 (type t) = struct type t = t * t list end", |level, before| {
            format!("functor F{level} (type t) = F{before} (F{before} (type t = t))")
        });
    assert_eq!(
        check(&format!("{functors} structure A = F60 (type t = int) val a : A.t = 1")),
        ["limit-exceeded"]
    );
    let signatures = doubling("signature S0 = sig type t end", |level, before| {
        format!("signature S{level} = sig structure A : S{before} and B : S{before} end")
    });
    assert_eq!(check(&signatures), ["limit-exceeded"]);
}

#[test]
fn an_intricate_match_is_given_up() {
    let width = 60;
    let rule = |first: usize| {
        let column = |at: usize| if at == first || at == first + width / 2 { "true" } else { "_" };
        format!("f ({}) = 0", (0..width).map(column).collect::<Vec<_>>().join(", "))
    };
    let rules: Vec<_> = (0..width / 2).map(rule).collect();
    assert_eq!(check(&format!("fun {}", rules.join("\n| "))), ["limit-exceeded"]);
}

#[test]
fn files_that_load_each_other_are_a_diagnostic() {
    let folder = Folder::with([
        ("a.sml", "use \"b.sml\";"),
        ("b.sml", "use \"a.sml\";"),
        ("a.mlb", "b.mlb"),
        ("b.mlb", "a.mlb"),
    ]);
    for path in ["a.sml", "a.mlb"] {
        assert_eq!(
            folder.check(path).iter().map(|it| &it["code"]).collect::<Vec<_>>(),
            ["project-cycle"]
        );
    }
}
