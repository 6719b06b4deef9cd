//! A verdict depends on the program, and not on its comments, its company or how it is cut into files.

use crate::on_large_stack;
use fastrand::Rng;
use smelt_ide::Severity;
use smelt_workspace::{MemorySystem, Unsupervised, Workspace};
use std::{collections::BTreeMap, path::Path, sync::Arc};

const SEEDS: u64 = 200;

type Files = BTreeMap<String, String>;

/// The severities and codes that each file has. Layout may decide how many errors one mistake gives.
type Verdicts = BTreeMap<String, Vec<(Severity, &'static str)>>;

fn verdicts(files: &Files, is_together: bool) -> Verdicts {
    let system = MemorySystem::default();
    files.iter().for_each(|(name, text)| system.write(Path::new("/w").join(name), text));
    let mut workspace = Workspace::with_system(&["/w".into()], Path::new("/lib"), Arc::new(system));
    let ids: Vec<_> =
        files.keys().map(|name| workspace.file(&Path::new("/w").join(name))).collect();
    if is_together {
        workspace.check_together(&ids);
    }
    let verdict = |file| {
        let found = workspace.diagnostics(file, &Unsupervised).unwrap();
        let mut found: Vec<_> = found.iter().map(|it| (it.severity, it.code)).collect();
        found.sort_unstable();
        found.dedup();
        found
    };
    files.keys().cloned().zip(ids.into_iter().map(verdict)).collect()
}

fn has_error(verdicts: &Verdicts) -> bool {
    verdicts.values().flatten().any(|(severity, _)| *severity == Severity::Error)
}

/// Each `#` becomes `own`, and each `$` a number below `limit`.
fn fill(rng: &mut Rng, templates: &[&str], own: usize, limit: usize) -> String {
    let template = rng.choice(templates).unwrap().replace('#', &own.to_string());
    template.replace('$', &rng.usize(..limit).to_string())
}

/// Tokens are apart, so that a comment fits between any two.
const DECLARATIONS: [&str; 16] = [
    "structure S# = struct val x = 1 end",
    "structure S# = struct val x = S$.x end",
    "structure S# = struct val x = S$.x end",
    "val n# = S$.x + 1",
    "val n# = n$ + 1",
    "val n# = 1",
    "val s : string = n$",
    "datatype t# = C# of int",
    "fun f ( C$ x ) = x",
    "infix ++ fun a ++ b = a + b + #",
    "val sum = 1 ++ 2",
    "; load \"Math\" ; val same = 1.0 = 2.0",
    "; use \"f$.sml\" ;",
    "open S$",
    "local open boolLib in end",
    "; Control.quotation := true ;",
];

fn layout(rng: &mut Rng) -> Files {
    let count = rng.usize(2..7);
    let file = |own| {
        let folder = if rng.u8(..5) == 0 { "sub/" } else { "" };
        let lines: Vec<_> =
            (0..rng.usize(1..4)).map(|_| fill(rng, &DECLARATIONS, own, count)).collect();
        (format!("{folder}f{own}.sml"), lines.join(" \n "))
    };
    (0..count).map(file).collect()
}

/// `change` gives other files, of which those in the layout must have the same verdicts.
fn holds_for_layouts(change: fn(&mut Rng, &Files) -> Verdicts) {
    on_large_stack(move || {
        let mut passed = 0;
        for seed in 0..SEEDS {
            let mut rng = Rng::with_seed(seed);
            let files = layout(&mut rng);
            let (before, mut after) = (verdicts(&files, false), change(&mut rng, &files));
            after.retain(|name, _| files.contains_key(name));
            assert_eq!(before, after, "seed {seed}: {files:#?}");
            passed += u64::from(!has_error(&before));
        }
        assert!((1..SEEDS).contains(&passed), "{passed} layouts have no error");
    });
}

#[test]
fn comments_change_no_verdict() {
    const COMMENTS: [&str; 9] = [
        "open Abbrev HolKernel",
        "load \"Math\";",
        "quotation := true",
        "use \"f0.sml\";",
        "structure S0 = struct end val n0 = 1",
        "val q = `\n",
        "\n@header@\n",
        "prim_val _cast",
        "",
    ];
    holds_for_layouts(|rng, files| {
        let mut commented = files.clone();
        for text in commented.values_mut() {
            let mut with_comment = |token| match rng.choice(COMMENTS).filter(|_| rng.bool()) {
                Some(comment) => format!("(* {comment} *) {token} "),
                None => format!("{token} "),
            };
            *text = text.split(' ').map(&mut with_comment).collect();
        }
        verdicts(&commented, false)
    });
}

#[test]
fn unrelated_files_change_no_verdict() {
    const NAMES: [&str; 6] = ["other#", "test#", "f#_test", "sub/spec#", "far/f#", "mlton#"];
    const OTHERS: [&str; 4] = [
        "structure Other# = struct val x = true end",
        "val other# = 1 fun length x = x val x = other#",
        "load \"Regex\"; datatype other = x | a | b infix f",
        "val broken = ",
    ];
    holds_for_layouts(|rng, files| {
        let mut more = files.clone();
        for own in 10..rng.usize(11..22) {
            more.insert(fill(rng, &NAMES, own, 1) + ".sml", fill(rng, &OTHERS, own, 1));
        }
        verdicts(&more, false)
    });
}

#[test]
fn checking_unlisted_sources_together_changes_no_verdict() {
    holds_for_layouts(|_, files| verdicts(files, true));
}

/// Each declares `S#`, with a cell `r` whose type may be open.
const MODULES: [&str; 9] = [
    "structure S# = struct val r = ref [] end",
    "structure S# = struct val r = S$.r end",
    "structure S# = struct val r = S$.r val () = r := [1] end",
    "structure S# = struct val r = ref [] val () = S$.r := [true] end",
    "structure S# = struct val r = ref [] val () = S$.r := !r end",
    "structure S# = struct datatype t = T val r = ref [] val () = S$.r := [T] end",
    "structure S# : sig val r : int list ref end = S$",
    "functor F# (X : sig end) = struct val r = S$.r end structure S# = F# ()",
    "structure S# = struct open S$ fun twice x = x + x val n : int list = map twice (!r) end",
];

#[test]
fn a_program_that_is_cut_into_files_has_the_verdict_of_the_whole() {
    on_large_stack(|| {
        let mut passed = 0;
        for seed in 0..SEEDS {
            let mut rng = Rng::with_seed(seed);
            let mut modules = vec![MODULES[0].replace('#', "0")];
            modules.extend((1..rng.usize(2..7)).map(|own| fill(&mut rng, &MODULES, own, own)));
            let is_wrong =
                has_error(&verdicts(&[("all.sml".into(), modules.join("\n"))].into(), false));
            passed += u64::from(!is_wrong);
            let names: Vec<_> = (0..modules.len()).map(|own| format!("f{own}.sml")).collect();
            let uses: Vec<_> = names.iter().map(|name| format!("use \"{name}\";")).collect();
            let roots = [
                ("all.mlb", names.join(" ")),
                ("all.cm", format!("Group is $/basis.cm {}", names.join(" "))),
                ("all.sml", uses.join("\n")),
            ];
            for (root, text) in roots {
                let mut files: Files = names.iter().cloned().zip(modules.clone()).collect();
                files.insert(root.to_owned(), text);
                assert_eq!(
                    has_error(&verdicts(&files, false)),
                    is_wrong,
                    "seed {seed}: {files:#?}"
                );
            }
        }
        assert!((SEEDS / 10..SEEDS * 9 / 10).contains(&passed), "{passed} programs have no error");
    });
}

#[test]
fn an_anchor_comes_from_the_users_pathconfig() {
    on_large_stack(|| {
        let mut files = Files::from([
            ("all.cm".into(), "Group is $kit/kit.cm main.sml".into()),
            ("main.sml".into(), "structure Main = struct val b = not Kit.n end".into()),
            ("/home/sml/kit.cm".into(), "Group is kit.sml".into()),
            ("/home/sml/kit.sml".into(), "structure Kit = struct val n = 1 end".into()),
        ]);
        assert_eq!(verdicts(&files, false)["main.sml"], [(Severity::Information, "not-checked")]);
        files.insert("/home/.smlnj-pathconfig".into(), "kit sml\n".into());
        assert_eq!(verdicts(&files, false)["main.sml"], [(Severity::Error, "type-mismatch")]);
    });
}
