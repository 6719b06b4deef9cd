//! Programs with a type error and its true mend, and what smelt observes of them.

use super::truth::{apply, distance, is_small, is_true_mend};
use crate::mutate::Mutant;
use anyhow::{Context, Result};
use smelt_diagnostics::fitting::{Model, Observation, observe};
use smelt_ide::{Analysis, TextRange, Unsupervised, Workspace};
use std::{fs, io::Read, path::Path};

/// A fix for a program that its author went on to rewrite is wrong, but was not quite asked for.
const REWRITE_IMPORTANCE: f64 = 0.15;

pub(super) struct Case {
    pub(super) program: String,
    pub(super) fixed: String,
    /// The expressions that were changed, as byte ranges.
    changed: Vec<(usize, usize)>,
}

/// An observation with the truth about it.
#[derive(Default)]
pub(super) struct Labelled {
    pub(super) observation: Observation,
    /// How right each place is, and each fix.
    pub(super) places: Vec<f64>,
    pub(super) fixes: Vec<bool>,
    /// That of the fixes.
    pub(super) importance: f64,
}

impl Case {
    pub(super) fn is_changed(&self, range: TextRange) -> bool {
        // The data gives a tuple without its parentheses.
        let (start, end) = (usize::from(range.start()), usize::from(range.end()));
        self.changed.contains(&(start, end))
            || (self.program[start..].starts_with('(')
                && self.changed.contains(&(start + 1, end - 1)))
    }

    pub(super) fn with_analysis<T>(
        &self,
        workspace: &mut Workspace,
        work: impl FnOnce(Analysis<'_>) -> Option<T>,
    ) -> Option<T> {
        let file = workspace.untitled("program");
        workspace.open(file, &self.program);
        work(workspace.analyze(file, &Unsupervised).ok()?)
    }

    pub(super) fn label(&self, workspace: &mut Workspace) -> Labelled {
        let observation = self
            .with_analysis(workspace, |analysis| first_type_error(analysis, TextRange::default()))
            .unwrap_or_default();
        let mended: Vec<_> =
            observation.fixes.iter().map(|fix| apply(&self.program, &fix.edits)).collect();
        let is_part_of_mend =
            |mended: &String| distance(mended, &self.fixed) < distance(&self.program, &self.fixed);
        let importance = match is_small(&self.program, &self.fixed) {
            true => 1.0,
            false if mended.iter().any(is_part_of_mend) => 0.0,
            false => REWRITE_IMPORTANCE,
        };
        let fixes =
            mended.iter().map(|mended| is_true_mend(&self.program, mended, &self.fixed)).collect();
        Labelled {
            places: credits(&observation, |mark| self.is_changed(mark)),
            fixes,
            importance,
            observation,
        }
    }
}

pub(super) fn label_mutant(mutant: &Mutant<'_>) -> Option<Labelled> {
    let observation =
        first_type_error(mutant.analysis, mutant.range).filter(|_| mutant.is_type_error())?;
    let fixes = observation.fixes.iter().map(|fix| mutant.is_undone_by(&fix.edits)).collect();
    Some(Labelled {
        places: credits(&observation, |mark| mutant.is_covered_by(mark)),
        fixes,
        importance: 1.0,
        observation,
    })
}

/// That of the part of the file that holds `range`.
fn first_type_error(analysis: Analysis<'_>, range: TextRange) -> Option<Observation> {
    let file =
        analysis.touching(range.cover(TextRange::up_to(analysis.text().end()))).first()?.file();
    file.with_findings()
        .iter()
        .find_map(|cursor| observe(cursor, &analysis, analysis.parse(), Model::shipped()))
}

fn credits(observation: &Observation, is_right: impl Fn(TextRange) -> bool) -> Vec<f64> {
    observation.places.iter().map(|place| f64::from(is_right(place.mark))).collect()
}

/// Lines of JSON, gzipped or not.
pub(super) fn read(path: &Path) -> Result<Vec<Case>> {
    let bytes = fs::read(path).with_context(|| format!("cannot read {}", path.display()))?;
    let mut text = String::new();
    if path.extension().is_some_and(|extension| extension == "gz") {
        flate2::read::GzDecoder::new(&bytes[..]).read_to_string(&mut text)?;
    } else {
        text = String::from_utf8(bytes)?;
    }
    let cases = text.lines().enumerate().map(|(index, line)| {
        let malformed = || format!("line {} has no `program` and `changed`", index + 1);
        let mut case: serde_json::Value = serde_json::from_str(line).with_context(malformed)?;
        let changed = serde_json::from_value(case["changed"].take()).with_context(malformed)?;
        let program = case["program"].as_str().with_context(malformed)?.to_owned();
        Ok(Case { program, fixed: case["fixed"].as_str().unwrap_or_default().to_owned(), changed })
    });
    cases.collect()
}

/// The textbook mistakes of the project's tests, which the other data seldom shows.
pub(super) fn textbook() -> Result<Vec<Case>> {
    let text = fs::read_to_string(crate::root().join("tests/programs/mistakes.txt"))?;
    let cases = text.split("----\n").filter_map(|case| {
        let (marked, fixed) = case.split_once("==>\n")?;
        let (start, end) = (marked.find('«')?, marked.find('»')? - '«'.len_utf8());
        Some(Case {
            program: marked.replace(['«', '»'], ""),
            fixed: fixed.to_owned(),
            changed: vec![(start, end)],
        })
    });
    Ok(cases.collect())
}
