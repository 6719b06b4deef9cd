//! The interpreter beside Poly/ML, and the server's answers while a program runs.

use super::{
    editing::KEYSTROKE,
    generate,
    process::{self, median, megabytes, milliseconds_since},
    server::{Program, Server},
    table::{self, Measures},
};
use anyhow::{Context, Result, ensure};
use serde_json::json;
use std::{fs, process::Command, thread, time::Instant};

const ROUNDS: usize = 3;
const EDITS: usize = 60;

/// Each declares `main`, which gives an `int`.
const PROGRAMS: [(&str, &str); 5] = [
    ("Calls", include_str!("../../benchmarks/calls.sml")),
    ("Lists", include_str!("../../benchmarks/lists.sml")),
    ("Trees", include_str!("../../benchmarks/trees.sml")),
    ("Arrays", include_str!("../../benchmarks/arrays.sml")),
    ("Strings", include_str!("../../benchmarks/strings.sml")),
];

/// Poly/ML takes long to end, so it times `main` itself, without its start and its compiling.
const TIMED: &str = r#"val timer = Timer.startCPUTimer ()
val () = print (Int.toString (main ()) ^ "\n")
val {usr, sys} = Timer.checkCPUTimer timer
val () = print (LargeInt.toString (Time.toMilliseconds (Time.+ (usr, sys))))"#;

const ENDLESS: &str = r#"fun spin n = spin n : int
fun grow xs = grow (0 :: xs) : int
fun dive n = 1 + dive n
fun shout n = (print "again"; shout n) : int
"#;

pub(super) fn compare(smelt: &Program) -> Result<()> {
    let folder = tempfile::tempdir()?;
    let path = folder.path().canonicalize()?.join("main.sml");
    let (mut ours, mut theirs) = (Measures::new(), Measures::new());
    for (name, text) in PROGRAMS {
        let mut times = [Vec::new(), Vec::new()];
        for _ in 0..ROUNDS {
            fs::write(&path, format!("{text}{TIMED}"))?;
            let printed = Command::new("poly")
                .arg("--script")
                .arg(&path)
                .output()
                .context("cannot run `poly`")?;
            let printed = String::from_utf8(printed.stdout)?;
            let (answer, time) = printed.split_once('\n').context("Poly/ML gave no answer")?;
            times[1].push(time.parse().with_context(|| printed.clone())?);

            fs::write(&path, format!("{text}val () = print (Int.toString (main ()))"))?;
            let before = process::children_time();
            let own = smelt.run(&path).output()?;
            times[0].push(process::children_time() - before);
            ensure!(own.stdout == answer.as_bytes(), "the answers of {name} differ");
        }
        let [own, other] = times.map(median);
        ours.push((name, "ms", own));
        theirs.push((name, "ms", other));
    }
    for measures in [&mut ours, &mut theirs] {
        let logarithms = measures.iter().map(|(.., time)| time.ln());
        measures.push((
            "Geometric mean",
            "ms",
            (logarithms.sum::<f64>() / PROGRAMS.len() as f64).exp(),
        ));
    }
    table::compare("Processor time", ("Poly/ML", &theirs), Some(("smelt run", &ours)));

    let calls = "val 0 = spin 0\nval 0 = grow []\nval 0 = dive 0\nval 0 = shout 0\n".repeat(10);
    let text = format!("val edited = 1 + 1\n{ENDLESS}{calls};\n{}", generate::program(2000));
    fs::write(&path, &text)?;
    let [idle, busy] = [false, true].map(|runs| typing(smelt, &path, &text, runs));
    table::compare("Typing above 40 endless tests", ("Not run", &idle?), Some(("Run", &busy?)));
    Ok(())
}

/// With `runs`, each key interrupts a run, and then one is left to come to its end.
fn typing(smelt: &Program, path: &std::path::Path, text: &str, runs: bool) -> Result<Measures> {
    let mut server = Server::start(smelt, path.parent().unwrap_or(path), path, text, false)?;
    let document =
        json!({ "textDocument": { "uri": server.uri }, "position": { "line": 0, "character": 5 } });
    server.request("textDocument/hover", &document)?;
    let range =
        json!({ "start": { "line": 0, "character": 17 }, "end": { "line": 0, "character": 18 } });
    let mut times = Vec::new();
    for edit in 0..EDITS {
        if runs {
            server.send(json!({ "id": format!("run {edit}"), "method": "smelt/values", "params": document }))?;
        }
        thread::sleep(KEYSTROKE);
        let start = Instant::now();
        server.change(&range, if edit % 2 == 0 { "z" } else { "1" })?;
        times.push(milliseconds_since(start));
    }
    let mut measures = vec![("Edit to diagnostics", "ms", median(times))];
    if runs {
        measures.push(("A whole run", "ms", server.timed_request("smelt/values", &document)?.1));
    }
    measures
        .extend(megabytes(server.process.id(), "VmHWM").map(|peak| ("Peak memory", "MB", peak)));
    Ok(measures)
}
