//! Many projects in one folder share their work, and are checked side by side.

use crate::work::structure;
use smelt_ide::{Cancelled, FileId, Supervisor, TextRange, TextSize, Unsupervised, Workspace};
use smelt_tests::command::Folder;
use std::{cell::Cell, collections::BTreeMap, path::Path, process::Command};

/// Cancels once it has been asked this often.
struct Impatient(Cell<usize>);

impl Supervisor for Impatient {
    fn is_cancelled(&self) -> bool {
        self.0.replace(self.0.get().saturating_sub(1)) == 0
    }
}

fn workspace(folder: &Folder) -> Workspace {
    Workspace::new(&[folder.path().to_owned()], Path::new(""))
}

const LIBRARY: &str = "structure Lib = struct val zero = 0 fun first (x :: _) = x end\n";

/// Projects of both kinds and unlisted sources, which all use one library and have an error each.
fn crowded() -> Folder {
    let folder = Folder::with([("lib.sml", LIBRARY)]);
    for index in 0..45 {
        let user = format!("structure U{index} = struct val x = Lib.zero ^ \"{index}\" end\n");
        folder.write(format!("u{index}.sml"), user);
        match index % 3 {
            0 => folder.write(format!("p{index}.mlb"), format!("lib.sml u{index}.sml")),
            1 => folder.write(format!("p{index}.cm"), format!("Group is u{index}.sml lib.sml")),
            _ => {}
        }
    }
    folder
}

#[test]
fn a_source_is_inferred_once_where_its_imports_mean_the_same() {
    let shared = structure() + "val own = Target.size\n";
    let folder = Folder::with([
        ("shared.sml", &*shared),
        ("one.sml", "structure Target = struct val size = 1 end"),
        ("two.sml", "structure Target = struct val size = 2.0 end"),
        ("one.mlb", "one.sml shared.sml"),
        ("two.cm", "Group is two.sml shared.sml"),
    ]);
    crate::on_large_stack(move || {
        let mut workspace = workspace(&folder);
        while workspace.next_report(&Unsupervised).unwrap().is_some() {}
        // The functions, `S` and `a` once; `own`, `Target` and `size` in each project.
        assert_eq!(workspace.inferred(), 1002 + 2 * 3);
    });
}

#[test]
fn a_neighbour_counts_once_an_edit_brings_its_module_to_the_top_level() {
    let folder = Folder::with([
        ("user.sml", "val n = Die.sides + 1"),
        ("far/die.sml", "structure Box = struct structure Die = struct val sides = () end end"),
    ]);
    crate::on_large_stack(move || {
        let mut workspace = workspace(&folder);
        let [user, die] =
            ["user.sml", "far/die.sml"].map(|name| workspace.file(&folder.path().join(name)));
        let codes = |workspace: &mut Workspace| -> Vec<_> {
            let found = workspace.diagnostics(user, &Unsupervised).unwrap();
            found.iter().map(|diagnostic| diagnostic.code).collect()
        };
        assert_eq!(codes(&mut workspace), ["unbound-name"]);
        workspace.open(die, "structure Die = struct val sides = () end");
        assert_eq!(codes(&mut workspace), ["type-mismatch"]);
    });
}

#[test]
fn background_work_stops_inside_a_file() {
    let folder = Folder::with([("a.sml", &*structure()), ("all.mlb", "a.sml")]);
    crate::on_large_stack(move || {
        let mut workspace = workspace(&folder);
        let file = workspace.file(&folder.path().join("a.sml"));
        assert_eq!(workspace.prepare_diagnostics(&[file], &Impatient(500.into())), Err(Cancelled));
        assert_eq!(workspace.inferred(), 0);
    });
}

#[test]
fn a_plan_that_is_given_up_at_any_point_leaves_no_trace() {
    let folder = Folder::with([
        ("lib/lib.sml", LIBRARY),
        ("lib/sources.cm", "Group is lib.sml"),
        ("far/die.sml", "structure Die = struct val sides = () end"),
        ("script.sml", "CM.make \"lib/sources.cm\"; val n = not Lib.zero"),
        ("lib/stray.sml", "val n = not Lib.zero val m = Die.sides + 1"),
    ]);
    crate::on_large_stack(move || {
        for patience in 0.. {
            let mut workspace = workspace(&folder);
            let files = ["script.sml", "lib/stray.sml"];
            let files = files.map(|name| workspace.file(&folder.path().join(name)));
            let outcome = workspace.prepare_diagnostics(&files, &Impatient(patience.into()));
            let found = files.map(|file| workspace.diagnostics(file, &Unsupervised).unwrap());
            let codes: Vec<_> = found.iter().flatten().map(|found| found.code).collect();
            assert_eq!(codes, ["type-mismatch"; 3], "after {patience} questions");
            if outcome.is_ok() {
                break;
            }
        }
    });
}

#[test]
fn the_output_does_not_depend_on_the_number_of_threads() {
    let folder = crowded();
    let check = |threads: &str| {
        let mut command = Command::new(smelt_tests::binary());
        command.args(["check", "--format=json"]).env("SMELT_THREADS", threads);
        let output = command.current_dir(folder.path()).output().unwrap();
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap())
    };
    let [alone, complaints] = check("1");
    assert_eq!((alone.matches("type-mismatch").count(), &*complaints), (45, ""));
    for threads in ["2", "3", "16"] {
        assert_eq!(check(threads), [&*alone, ""]);
    }
    let complaint = "smelt: SMELT_THREADS is \"0\", but must be a number from 1 up\n";
    assert_eq!(check("0"), [&*alone, complaint]);
}

#[test]
fn interrupted_reports_end_as_a_fresh_analysis_does() {
    type Shown = BTreeMap<std::path::PathBuf, Vec<String>>;
    fn report(workspace: &mut Workspace, shown: &mut Shown, supervisor: &dyn Supervisor) {
        while let Ok(Some((file, found))) = workspace.next_report(supervisor) {
            let lines = found.iter().map(|found| format!("{:?} {}", found.range, found.message));
            shown.insert(workspace.path(file).to_owned(), lines.collect());
        }
        shown.retain(|_, lines| !lines.is_empty());
    }
    let folder = crowded();
    crate::on_large_stack(move || {
        let open = |text: &str| -> (Workspace, FileId) {
            let mut workspace = workspace(&folder);
            let file = workspace.file(&folder.path().join("lib.sml"));
            workspace.open(file, text);
            (workspace, file)
        };
        let (mut random, mut shown) = (fastrand::Rng::with_seed(0), Shown::new());
        let ((mut edited, file), mut old) = (open(LIBRARY), "0");
        for step in 0..24 {
            let new = ["0", "\"\"", "0.5", "0 end structure More = struct"][random.usize(..4)];
            let start = TextSize::of("structure Lib = struct val zero = ");
            edited.edit(file, TextRange::at(start, TextSize::of(old)), new);
            old = new;
            let patience = random.usize(..if step % 2 == 0 { 200 } else { 2000 });
            report(&mut edited, &mut shown, &Impatient(patience.into()));
            if step % 3 == 2 {
                report(&mut edited, &mut shown, &Unsupervised);
                let ((mut fresh, _), mut expected) =
                    (open(&edited.text(file).to_string()), Shown::new());
                report(&mut fresh, &mut expected, &Unsupervised);
                assert_eq!(shown, expected, "step {step}");
            }
        }
    });
}

#[test]
fn a_file_that_a_request_has_checked_first_is_still_reported() {
    let folder = Folder::with([
        ("a.sml", "val one = 1"),
        ("b.sml", "val two = one + 1"),
        ("all.mlb", "a.sml b.sml"),
    ]);
    crate::on_large_stack(move || {
        let mut workspace = workspace(&folder);
        let [first, second] =
            ["a.sml", "b.sml"].map(|name| workspace.file(&folder.path().join(name)));
        workspace.open(first, "val one = 1");
        workspace.open(second, "val two = one + 1");
        while workspace.next_report(&Unsupervised).unwrap().is_some() {}

        workspace.open(first, "val one = ()");
        workspace.analyze(second, &Unsupervised).unwrap();
        let reports = std::iter::from_fn(|| workspace.next_report(&Unsupervised).unwrap());
        let counts: Vec<_> = reports.map(|(file, found)| (file, found.len())).collect();
        assert_eq!(counts, [(first, 0), (second, 1)]);
    });
}
