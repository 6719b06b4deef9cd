//! Verdicts and top-level types against Poly/ML, on the test programs and on random ones.

use super::{compiler::Compiler, random};
use crate::checking::check;
use anyhow::Result;
use std::{collections::BTreeMap, fs, panic::resume_unwind, thread};

const RANDOM_PROGRAMS: u64 = 3000;
/// Poly/ML spends most of a short run waiting to exit.
const PARALLEL_PROCESSES: usize = 16;
const WIDE_LINES: &str = "PolyML.Compiler.lineLength := 100000; PolyML.print_depth 1000";

/// The programs of `tests/programs` on which Poly/ML differs, as `docs/accuracy.md` explains.
const UNLIKE: [&str; 6] = [
    "fixity-main.sml",
    "or-pattern.sml",
    "smlnj-lib.sml",
    "unicode-string.sml",
    "vector-literal.sml",
    "typefn-args-swapped.sml",
];

pub(super) fn run() -> Result<usize> {
    let mut programs: Vec<_> = smelt_tests::cases::all()
        .into_iter()
        .map(|case| (case.name, case.text, case.is_unlike_polyml))
        .collect();
    for verdict in ["accept", "warn", "reject"] {
        for entry in fs::read_dir(crate::root().join("tests/programs").join(verdict))? {
            let (name, path) =
                entry.map(|entry| (entry.file_name().display().to_string(), entry.path()))?;
            programs.push((
                name.clone(),
                fs::read_to_string(path)?,
                UNLIKE.contains(&name.as_str()),
            ));
        }
    }
    let mut disagreements = 0;
    let mut report = |name: &str, text: &str, difference: &str| {
        disagreements += 1;
        println!("{name}: {difference}\n{text}");
    };
    // Each gets a process of its own, since it may hide names and change fixities.
    let mut outputs = Vec::new();
    for batch in programs.chunks(PARALLEL_PROCESSES) {
        thread::scope(|scope| {
            let runs: Vec<_> =
                batch.iter().map(|(_, text, _)| scope.spawn(|| compile(&[text]))).collect();
            outputs.extend(
                runs.into_iter().map(|run| run.join().unwrap_or_else(|panic| resume_unwind(panic))),
            );
        });
    }
    for ((name, text, is_unlike), output) in programs.iter().zip(outputs) {
        match (difference(text, &output?[0])?, is_unlike) {
            (Some(difference), false) => report(name, text, &difference),
            (None, true) => report(name, text, "it is listed as a difference, but Poly/ML agrees"),
            _ => {}
        }
    }
    let random: Vec<_> = (0..RANDOM_PROGRAMS).map(random::program).collect();
    let outputs = compile(&random.iter().map(String::as_str).collect::<Vec<_>>())?;
    for (seed, (text, output)) in random.iter().zip(&outputs).enumerate() {
        difference(text, output)?
            .inspect(|difference| report(&format!("seed {seed}"), text, difference));
    }
    let (unlike, accepted) = (
        programs.iter().filter(|(_, _, is_unlike)| *is_unlike).count(),
        outputs.iter().filter(|output| !is_rejection(output)).count(),
    );
    println!(
        "Poly/ML: {} test programs with {unlike} listed differences; {RANDOM_PROGRAMS} random ones, {accepted} of them well typed",
        programs.len()
    );
    Ok(disagreements)
}

fn compile(programs: &[&str]) -> Result<Vec<String>> {
    let outcomes = Compiler::PolyMl.load(&[&[WIDE_LINES], programs].concat())?;
    Ok(outcomes.into_iter().skip(1).map(|outcome| outcome.output).collect())
}

/// A program that raises an exception has still been accepted.
fn is_rejection(output: &str) -> bool {
    output.contains(": error: ")
}

fn difference(text: &str, output: &str) -> Result<Option<String>> {
    let ours = check(text);
    match (&ours.error, is_rejection(output)) {
        (Some(error), false) => return Ok(Some(format!("only smelt rejects it: {error}"))),
        (None, true) => return Ok(Some(format!("only Poly/ML rejects it: {}", output.trim()))),
        (Some(_), true) => return Ok(None),
        (None, false) => {}
    }
    let ours: BTreeMap<_, _> = ours
        .bindings
        .iter()
        .filter_map(|line| line.strip_prefix("val ")?.split_once(" : "))
        .collect();
    let theirs: BTreeMap<_, _> = output.lines().filter_map(binding).collect();
    for (name, our_type) in ours {
        let Some(their_type) =
            theirs.get(name).filter(|theirs| theirs.replace(' ', "") != our_type.replace(' ', ""))
        else {
            continue;
        };
        // The two name variables and aliases differently, so each checks what the other printed.
        let ascribed = |ty: &str| {
            format!(
                "{text};\nstructure Check : sig val it : {ty} end = struct val it = op {name} end"
            )
        };
        if check(&ascribed(their_type)).error.is_some()
            || is_rejection(&compile(&[&ascribed(our_type)])?[0])
        {
            return Ok(Some(format!("`{name}` is `{our_type}`, but `{their_type}` in Poly/ML")));
        }
    }
    Ok(None)
}

/// The name and type in `val name = value: type`.
fn binding(line: &str) -> Option<(&str, &str)> {
    let (name, rest) = line.strip_prefix("val ")?.split_once(" = ")?;
    let mut depth = 0;
    let colon = rest.rfind(|character| {
        depth += i32::from(character == '}') - i32::from(character == '{');
        character == ':' && depth == 0
    })?;
    Some((name, rest[colon + 1..].trim()))
}
