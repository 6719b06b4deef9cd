//! One long file, or one large project, means the same on any number of threads, and each way
//! of sharing out the work is really taken.

use smelt_ide::{TextRange, TextSize, Unsupervised, Workspace};
use smelt_tests::command::Folder;
use std::{path::Path, process::Command};

/// The output, which must be the same on one thread and on several.
#[track_caller]
fn run(folder: &Folder, arguments: &[&str]) -> String {
    let [alone, two, many] = ["1", "2", "5"].map(|threads| {
        let mut command = Command::new(smelt_tests::binary());
        command.args(arguments).env("SMELT_THREADS", threads);
        let output = command.current_dir(folder.path()).output().unwrap();
        assert!(matches!(output.status.code(), Some(0 | 1)), "{output:?}");
        String::from_utf8(output.stdout).unwrap()
    });
    assert!(alone == two && alone == many, "{alone}\n\n{two}\n\n{many}");
    alone
}

/// The log of `smelt check` on so many threads.
fn log(folder: &Folder, path: &str, threads: &str) -> String {
    let mut command = Command::new(smelt_tests::binary());
    command.args(["check", path]).env("SMELT_THREADS", threads).env("SMELT_LOG", "debug");
    String::from_utf8(command.current_dir(folder.path()).output().unwrap().stderr).unwrap()
}

/// A helper may start too late to find any work, as on a busy machine. It must not do so every time.
const ATTEMPTS: usize = 100;

/// Each of `lines` must be in the log of some run.
#[track_caller]
fn expect_in_log(folder: &Folder, path: &str, lines: &[&str]) {
    let mut missing = lines.to_vec();
    for _ in 0..ATTEMPTS {
        let log = log(folder, path, "4");
        missing.retain(|line| !log.contains(line));
        if missing.is_empty() {
            return;
        }
    }
    panic!("never logged: {missing:?}");
}

/// Some 170 KB of modules. Lowering ahead guesses wrongly about `++` once the `local` has ended.
fn long_file() -> String {
    let module = |index| {
        format!(
            "structure S{index} = struct\n  fun ++ (a, b) = a @ b\n  \
             local infixr 5 ++ in val x = [1] ++ [2] end\n  val y = ++ (x, List.rev x)\n  \
             infix 9 -\n  val z = op - (1, 2) div 3 - 4\nend\n"
        )
    };
    (0..1000).map(module).collect()
}

#[test]
fn a_wrong_guess_at_a_fixity_does_not_show() {
    let text = long_file() + "val wrong : string = S999.y\n";
    let found = run(&Folder::with([("a.sml", text)]), &["check", "--format=short", "a.sml"]);
    assert!(found.starts_with("a.sml:7001:") && found.lines().count() == 1, "{found}");
}

#[test]
fn threads_help_with_a_long_file() {
    let settings = "[severity]\nstyle = \"warning\"\n".to_owned();
    let folder = Folder::with([("a.sml", long_file()), ("smelt.toml", settings)]);
    let lines = ["to parse a long file", "to check a long file", "to apply the style rules"];
    expect_in_log(&folder, "a.sml", &lines);
}

#[test]
fn threads_help_with_a_folder_of_projects() {
    let folder = libraries();
    folder.write("other.mlb", "base.sml");
    let lines = [
        "began to parse while the search goes on",
        "to read files",
        "to parse ahead",
        "to check a project",
        "to diagnose the files of a project",
    ];
    expect_in_log(&folder, ".", &lines);
}

/// The sum of a field over the lines of a log.
fn total(log: &str, field: &str) -> usize {
    let values = log.split_whitespace().filter_map(|word| word.strip_prefix(field));
    values.map(|value| value.parse::<usize>().unwrap()).sum()
}

/// It fails if a new version of `ustr` has tables of other sizes.
#[cfg(target_os = "linux")]
#[test]
fn the_allocator_recognises_the_tables_of_names() {
    let folder = Folder::with([("a.sml", "val x = 1"), ("a.mlb", "a.sml")]);
    let [source, project] =
        ["a.sml", "a.mlb"].map(|path| total(&log(&folder, path, "2"), "bytes="));
    assert_eq!((source, project >> 20), (0, 8));
}

/// `#` and `$` stand for digits, so that names are hidden again and again.
const MODULES: [&str; 8] = [
    "structure S# = struct datatype t = T of S$.t val x = T S$.x end",
    "structure S# = struct open S$ end and S$ = struct type t = int val x = 1 end",
    "structure S# :> G$ = S$",
    "signature G# = sig type t val x : t val y : u$ option end",
    "signature G# = sig type t val x : t end",
    "functor F# (X : G$) = struct type t = X.t * S$.t val x = (X.x, S$.x) end",
    "structure S# = F$ (S$)",
    "type u# = S$.t list",
];

/// After each of these, the modules can no longer be checked side by side.
const INTERRUPTIONS: [&str; 4] = [
    "",
    "structure R = struct val r = ref [] end\nstructure P = struct val () = R.r := [1] end
     structure Q = struct val () = R.r := [\"a\"] end",
    "structure = struct end\nstructure S1 S2 = struct val x = ( end",
    "val x = 1 infix T",
];

#[test]
fn modules_that_hide_and_use_each_other_mean_what_they_do_in_order() {
    for (seed, interruption) in (0..).zip(INTERRUPTIONS) {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut text: String = (0..6)
            .map(|n| {
                format!(
                    "structure S{n} = struct type t = unit val x = () end type u{n} = bool
                     signature G{n} = sig type t val x : t end functor F{n} (X : G{n}) = X\n"
                )
            })
            .collect();
        for index in 0..160 {
            let [own, used] = [(); 2].map(|()| random.usize(..6).to_string());
            text += &MODULES[random.usize(..MODULES.len())].replace('#', &own).replace('$', &used);
            text += &format!("\n(* {} *)\n", "-".repeat(400));
            // A comment inside a module makes a job of it, and the long one starts first.
            let length = if index == 130 { 60_000 } else { 1500 * (index % 2) };
            text += &format!(
                "structure U{index} = struct (* {} *) open S{used} end\n",
                "-".repeat(length)
            );
            text += if index == 140 { interruption } else { "" };
            text += "\n";
        }
        let folder = Folder::with([("a.sml", text + "structure Z = struct val z = not U3.x end")]);
        assert!(run(&folder, &["check", "--format=json", "a.sml"]).contains("U3.x"));
        assert!(run(&folder, &["types", "a.sml"]).contains("structure U159"));
    }
}

/// Eight libraries of ten sources, which all use `Base`; the last source uses them all.
fn libraries() -> Folder {
    let folder = Folder::with([
        ("base.sml", "structure Base = struct val x = 1 end"),
        ("base.mlb", "base.sml"),
    ]);
    let (mut project, mut main) = (String::new(), String::new());
    for library in 0..8 {
        let mut sources = String::new();
        for index in 0..10 {
            let name = format!("s{library}{index}.sml");
            let used = if index == 0 { "Base".to_owned() } else { format!("L{library}") };
            folder.write(&name, format!("structure L{library} = struct val x = {used}.x end"));
            sources += &format!("{name} ");
        }
        folder.write(format!("l{library}.mlb"), format!("local base.mlb in {sources} end"));
        project += &format!("l{library}.mlb ");
        main += &format!("val x{library} = not L{library}.x\n");
    }
    folder.write("all.mlb", project + "main.sml");
    folder.write("main.sml", main);
    folder
}

#[test]
fn a_large_project_is_checked_from_both_ends() {
    let folder = libraries();
    let found = run(&folder, &["check", "--format=short", "all.mlb"]);
    assert_eq!(found.matches("error[type-mismatch]").count(), 8, "{found}");
    // The log counts what the project inferred itself, and not what it took from the helper.
    let inferred = |threads| total(&log(&folder, "all.mlb", threads), "declarations=");
    let alone = inferred("1");
    assert!((0..ATTEMPTS).any(|_| inferred("4") < alone), "the helper never checked a file");
}

#[test]
fn an_edit_counts_though_the_helper_has_checked_the_text_before_it() {
    let folder = libraries();
    crate::on_large_stack(move || {
        let mut workspace = Workspace::new(&[folder.path().to_owned()], Path::new(""));
        let [base, main] =
            ["base.sml", "main.sml"].map(|it| workspace.file(&folder.path().join(it)));
        workspace.open(base, "structure Base = struct val x = 1 end");
        assert_eq!(workspace.diagnostics(base, &Unsupervised).unwrap(), []);
        let one = TextRange::at(TextSize::of("structure Base = struct val x = "), 1.into());
        workspace.edit(base, one, "true");
        assert_eq!(workspace.diagnostics(main, &Unsupervised).unwrap(), []);
    });
}
