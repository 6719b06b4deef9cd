//! Fits the weights that rank blame, and cross-validates them.

mod learn;

use crate::mutate;
use anyhow::{Context, Result};
use learn::{Example, Features, Weights};
use smelt_ide::{Evidence, Unsupervised, Workspace};
use std::{
    fs,
    io::Read,
    path::{Path, PathBuf},
};

const FOLDS: usize = 5;
const VAGUE_CREDIT: f64 = 0.6;
const WEIGHTS_FILE: &str = "crates/diagnostics/src/blame/weights.txt";
/// Apart from the seeds that `mutate` is run with.
const MUTATION_SEED: u64 = 0x5eed;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// Lines of JSON, gzipped or not, each with a `program` and the byte ranges `changed` to mend it
    data: PathBuf,
    /// Also learn from mutants of these well-typed projects
    #[arg(long, num_args = 1..)]
    mutants: Vec<PathBuf>,
    /// Mutants for each project
    #[arg(long, default_value_t = 700)]
    count: usize,
    /// How strongly weights are pushed to zero
    #[arg(long, default_value_t = 3.0)]
    sparsity: f64,
}

pub(crate) fn run(arguments: &Arguments) -> Result<()> {
    let mut features = Features::default();
    let programs = programs(&arguments.data, &mut features)?;
    let mut mutants = Vec::new();
    for path in &arguments.mutants {
        mutate::each_failing(path, MUTATION_SEED, arguments.count, &mut |mutant| {
            let evidence =
                if mutant.is_type_error() { mutant.analysis.blame_evidence() } else { Vec::new() };
            mutants.extend(
                (!evidence.is_empty()).then(|| {
                    example(&evidence, &mut features, |it| mutant.is_covered_by(it.range))
                }),
            );
        })?;
    }
    let fit = |examples: Vec<&Example>| Weights::fit(&examples, &features, arguments.sparsity);
    // Neighbouring programs are often by one student, so each fold is a contiguous block.
    let mut hits = [[0; 2]; 2];
    for fold in 0..FOLDS {
        let held_out = |examples: &[Example]| {
            fold * examples.len() / FOLDS..(fold + 1) * examples.len() / FOLDS
        };
        let sets = [&programs, &mutants];
        let weights = fit(sets
            .iter()
            .flat_map(|set| set[..held_out(set).start].iter().chain(&set[held_out(set).end..]))
            .collect());
        for (set, hits) in sets.iter().zip(&mut hits) {
            for rank in set[held_out(set)].iter().filter_map(|it| weights.rank(it)) {
                *hits = [hits[0] + usize::from(rank < 1), hits[1] + usize::from(rank < 3)];
            }
        }
    }
    for ((name, set), hits) in [("programs", &programs), ("mutants", &mutants)]
        .into_iter()
        .zip(hits)
        .filter(|it| !it.0.1.is_empty())
    {
        let share = |count: usize| count as f64 / set.len() as f64;
        let reachable = share(set.iter().filter(|it| it.is_solvable()).count());
        println!(
            "{} {name}, cross-validated: top-1 {:.3}, top-3 {:.3}; a candidate is right in {reachable:.3}",
            set.len(),
            share(hits[0]),
            share(hits[1])
        );
    }
    let table = fit(programs.iter().chain(&mutants).collect()).table(&features);
    println!("{} weights written to {WEIGHTS_FILE}", table.lines().count());
    Ok(fs::write(crate::root().join(WEIGHTS_FILE), table)?)
}

/// A right candidate with another inside it gets less credit, since the smaller says more.
fn example(
    evidence: &[Evidence],
    features: &mut Features,
    is_right: impl Fn(&Evidence) -> bool,
) -> Example {
    let credit = |outer: &Evidence| {
        let is_inside =
            |it: &Evidence| it.range != outer.range && outer.range.contains_range(it.range);
        let is_vague = evidence.iter().any(|it| is_inside(it) && is_right(it));
        f64::from(is_right(outer)) * if is_vague { VAGUE_CREDIT } else { 1.0 }
    };
    Example(
        evidence
            .iter()
            .map(|it| (it.features.iter().map(|name| features.index(name)).collect(), credit(it)))
            .collect(),
    )
}

fn programs(path: &Path, features: &mut Features) -> Result<Vec<Example>> {
    let bytes = fs::read(path).with_context(|| format!("cannot read {}", path.display()))?;
    let mut text = String::new();
    if path.extension().is_some_and(|it| it == "gz") {
        flate2::read::GzDecoder::new(&bytes[..]).read_to_string(&mut text)?;
    } else {
        text = String::from_utf8(bytes)?;
    }
    let mut workspace = Workspace::new(&[], Path::new(""));
    let file = workspace.untitled("program");
    let examples = text.lines().enumerate().map(|(index, line)| {
        let malformed = || format!("line {} has no `program` and `changed`", index + 1);
        let mut case: serde_json::Value = serde_json::from_str(line).with_context(malformed)?;
        let changed: Vec<(usize, usize)> =
            serde_json::from_value(case["changed"].take()).with_context(malformed)?;
        let program = case["program"].as_str().with_context(malformed)?;
        workspace.open(file, program);
        let evidence = workspace
            .analyze(file, &Unsupervised)
            .map(|it| it.blame_evidence())
            .unwrap_or_default();
        Ok(example(&evidence, features, |it| {
            // The data gives a tuple without its parentheses.
            let (start, end) = (usize::from(it.range.start()), usize::from(it.range.end()));
            changed.contains(&(start, end))
                || (program[start..].starts_with('(') && changed.contains(&(start + 1, end - 1)))
        }))
    });
    examples.collect()
}
