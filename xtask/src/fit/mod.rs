//! Fits the weights that rank places and fixes, and cross-validates them.

mod cases;
mod learn;
mod score;
pub(crate) mod truth;

use crate::mutate;
use anyhow::Result;
use cases::Labelled;
use learn::{Example, Penalty};
use score::Score;
use serde_json::json;
use smelt_diagnostics::fitting::{Model, Weights};
use smelt_ide::{Diagnostic, TextRange, Workspace};
use std::{
    fs,
    ops::Range,
    path::{Path, PathBuf},
};

const FOLDS: usize = 5;
const WEIGHTS_FILE: &str = "crates/diagnostics/src/blame/weights.rs";
/// Apart from the seeds that `mutate` is run with.
const MUTATION_SEED: u64 = 0x5eed;
/// How many of the programs one other example counts as: for places, and for fixes.
const MUTANT_IMPORTANCE: [f64; 2] = [0.1, 0.7];
const TEXTBOOK_IMPORTANCE: [f64; 2] = [2.0, 8.0];
/// A fix with a smaller chance is never likely, whatever the data says.
const LOWEST_LINE: f32 = 0.4;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// Lines of JSON, gzipped or not, each with a `program`, the byte ranges `changed` to mend it,
    /// and the `fixed` program
    data: PathBuf,
    /// Also learn from mutants of these well-typed projects
    #[arg(long, num_args = 1..)]
    mutants: Vec<PathBuf>,
    /// Mutants for each project
    #[arg(long, default_value_t = 700)]
    count: usize,
    /// How strongly the weights of places are pushed to zero
    #[arg(long, default_value_t = 1.2)]
    sparsity: f64,
    /// The same for the weights of fixes
    #[arg(long, default_value_t = 0.5)]
    fix_sparsity: f64,

    /// The share of likely fixes that should be the true mend, on programs that are held out
    #[arg(long, default_value_t = 0.73)]
    precision: f64,
    /// Write each program's first error, by weights that were fitted without it, as lines of JSON
    #[arg(long)]
    held_out: Option<PathBuf>,
}

pub(crate) fn run(arguments: &Arguments) -> Result<()> {
    let (cases, workspace) =
        (cases::read(&arguments.data)?, &mut Workspace::new(&[], Path::new("")));
    let programs: Vec<_> = cases.iter().map(|case| case.label(workspace)).collect();
    let textbook: Vec<_> = cases::textbook()?.iter().map(|case| case.label(workspace)).collect();
    let mut mutants = Vec::new();
    for path in &arguments.mutants {
        mutate::each_failing(path, MUTATION_SEED, arguments.count, true, &mut |mutant| {
            mutants.extend(cases::label_mutant(mutant))
        })?;
    }
    let fit_without = |held_out: Range<usize>| {
        let kept = programs[..held_out.start]
            .iter()
            .chain(&programs[held_out.end..])
            .map(|program| (program, [1.0; 2]));
        let mutants = mutants.iter().map(|mutant| (mutant, MUTANT_IMPORTANCE));
        let textbook = textbook.iter().map(|mistake| (mistake, TEXTBOOK_IMPORTANCE));
        fit(&kept.chain(mutants).chain(textbook).collect::<Vec<_>>(), arguments)
    };
    // Neighbouring programs are often by one student, so each fold is a contiguous block.
    let block = |fold: usize| fold * programs.len() / FOLDS..(fold + 1) * programs.len() / FOLDS;
    let models: Vec<_> = (0..FOLDS).map(|fold| fit_without(block(fold))).collect();
    let best: Vec<Vec<_>> = (0..FOLDS)
        .map(|fold| {
            programs[block(fold)]
                .iter()
                .filter_map(|program| best_fix(program, &models[fold]))
                .collect()
        })
        .collect();
    let (mut score, mut lines) = (Score::default(), String::new());
    for (fold, model) in models.iter().enumerate() {
        // The line is drawn without the block too.
        let others = [&best[..fold], &best[fold + 1..]].concat().concat();
        let model = Model { likely: line(others, arguments.precision), ..model.clone() };
        for case in &cases[block(fold)] {
            let error = score::first_error(case, workspace, &model);
            error.iter().for_each(|error| score.add(case, error));
            lines += &format!("{}\n", json!(error.as_ref().map(to_json)));
        }
    }
    print!("{} programs, cross-validated:\n{score}", cases.len());
    arguments.held_out.as_ref().map(|path| fs::write(path, lines)).transpose()?;
    let model = Model { likely: line(best.concat(), arguments.precision), ..fit_without(0..0) };
    println!(
        "with {} mutants, a fix is likely from a chance of {:.2}; written to {WEIGHTS_FILE}",
        mutants.len(),
        model.likely
    );
    Ok(fs::write(crate::root().join(WEIGHTS_FILE), model.source())?)
}

/// The places first, since how they are ranked is among the features of a fix.
fn fit(examples: &[(&Labelled, [f64; 2])], arguments: &Arguments) -> Model {
    let of_places = examples.iter().map(|(example, importance)| {
        let terms = example.observation.places.iter().map(|place| place.terms.clone());
        Example {
            choices: terms.zip(example.places.iter().copied()).collect(),
            importance: importance[0],
        }
    });
    let penalty = Penalty { sparsity: arguments.sparsity, ridge: 6.0 };
    let places: Weights = learn::fit(&of_places.collect::<Vec<_>>(), penalty).into_iter().collect();
    let of_fixes = examples.iter().filter(|(example, _)| !example.fixes.is_empty()).map(
        |(example, importance)| {
            let fixes = example
                .observation
                .terms_of_fixes(&places)
                .into_iter()
                .zip(example.fixes.iter().map(|is_right| f64::from(*is_right)));
            let none = (Vec::new(), f64::from(!example.fixes.contains(&true)));
            Example {
                choices: fixes.chain([none]).collect(),
                importance: importance[1] * example.importance,
            }
        },
    );
    let penalty = Penalty { sparsity: arguments.fix_sparsity, ridge: 5.0 };
    Model {
        fixes: learn::fit(&of_fixes.collect::<Vec<_>>(), penalty).into_iter().collect(),
        places,
        likely: 0.5,
    }
}

/// The chance that the model gives its best fix, and whether that is right, if the mend is small.
fn best_fix(example: &Labelled, model: &Model) -> Option<(f32, bool)> {
    let terms = example.observation.terms_of_fixes(&model.places);
    let chances = model.fixes.chances(terms.iter().map(Vec::as_slice)).into_iter();
    chances
        .zip(example.fixes.iter().copied())
        .max_by(|one, other| one.0.total_cmp(&other.0))
        .filter(|_| example.importance == 1.0)
}

/// The least chance from which `precision` of the fixes are right.
fn line(mut fixes: Vec<(f32, bool)>, precision: f64) -> f32 {
    fixes.sort_by(|one, other| other.0.total_cmp(&one.0));
    let (mut right, mut line) = (0, 1.0);
    for (index, (chance, is_right)) in fixes.into_iter().enumerate() {
        right += usize::from(is_right);
        if right as f64 >= precision * (index + 1) as f64 {
            line = chance;
        }
    }
    ((line * 100.0).round() / 100.0).max(LOWEST_LINE)
}

fn to_json(error: &Diagnostic) -> serde_json::Value {
    let at = |range: TextRange, mut value: serde_json::Value| {
        value["start"] = json!({"offset": u32::from(range.start())});
        value["end"] = json!({"offset": u32::from(range.end())});
        value
    };
    let fixes = error.fixes_with_confidence().map(|(fix, confidence)| {
        let edits: Vec<_> =
            fix.edits.iter().map(|(range, text)| at(*range, json!({"text": text}))).collect();
        json!({"title": fix.title, "confidence": confidence.as_str(), "edits": edits})
    });
    let alternatives: Vec<_> =
        error.alternatives.iter().map(|other| at(other.range, json!({}))).collect();
    at(
        error.range,
        json!({"message": error.message, "alternatives": alternatives, "fixes": fixes.collect::<Vec<_>>()}),
    )
}

#[cfg(test)]
mod tests {
    use super::line;

    #[test]
    fn the_line_is_as_low_as_the_precision_allows() {
        let fixes =
            vec![(0.9, true), (0.8, false), (0.7, true), (0.65, true), (0.6, false), (0.55, false)];
        assert_eq!(line(fixes.clone(), 0.75), 0.65);
        assert_eq!(line(fixes, 1.0), 0.9);
    }
}
