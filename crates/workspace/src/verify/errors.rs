//! Whether an edited project has more errors than before. Holes do not count: actions write them
//! on purpose.

use super::Harm;
use crate::{
    Analysis, Change,
    change::{Origin, Origins},
};
use indexmap::IndexMap;
use smelt_infer::{CheckedFile, Cursor, Fault};
use smelt_syntax::TextSize;
use smelt_types::FileId;
use std::sync::Arc;

pub(super) struct Checks {
    files: IndexMap<FileId, Checked>,
    in_project_files: usize,
}

/// The checks themselves are kept, so that errors are counted only where a file was checked again.
#[derive(Default)]
struct Checked {
    checks: Vec<Arc<CheckedFile>>,
    /// Only for an edited file.
    syntax_errors: Vec<TextSize>,
}

impl Checks {
    pub(super) fn new(analysis: Analysis<'_>, change: &Change) -> Self {
        let (project, mut files) = (analysis.project, IndexMap::<_, Checked>::new());
        for instance in &project.instances {
            files.entry(instance.file).or_default().checks.extend(instance.checked.clone());
        }
        for file in change.files() {
            if let Some((parse, own)) = analysis.other(file).parse().zip(files.get_mut(&file)) {
                own.syntax_errors.extend(parse.errors().iter().map(|error| error.range.start()));
            }
        }
        let planning = project.plan.problems.iter().filter(|problem| problem.is_error).count();
        Self { files, in_project_files: planning + project.problems.len() }
    }

    /// A file that is new to the project is not compared.
    pub(super) fn new_error(&self, after: &Self, origins: &Origins<'_>) -> Option<Harm> {
        for (file, new) in &after.files {
            let Some(old) = self.files.get(file).filter(|old| !old.is_same(new)) else { continue };
            let new_errors = new.errors();
            if new_errors.is_empty() {
                continue;
            }
            let old_errors = old.errors();
            if new_errors.len() > old_errors.len() {
                let mut points = new_errors.iter().map(|offset| match origins.of(*file, *offset) {
                    Origin::Kept(old) | Origin::Written(old) => (*file, old),
                    Origin::Copied(other, old) => (other, old),
                });
                return Some(Harm::Error(points.find(|(_, old)| !old_errors.contains(old))));
            }
        }
        (after.in_project_files > self.in_project_files).then_some(Harm::Error(None))
    }
}

impl Checked {
    fn is_same(&self, other: &Self) -> bool {
        self.checks.iter().map(Arc::as_ptr).eq(other.checks.iter().map(Arc::as_ptr))
    }

    fn errors(&self) -> Vec<TextSize> {
        let own = self.checks.iter().flat_map(|checked| error_offsets(checked));
        self.syntax_errors.iter().copied().chain(own).collect()
    }
}

/// How many errors inference finds in the file.
pub(crate) fn count_errors(analysis: Analysis<'_>) -> usize {
    analysis.checks().map(|checked| error_offsets(checked).len()).sum()
}

fn error_offsets(checked: &CheckedFile) -> Vec<TextSize> {
    let offsets = |cursor: &Cursor<'_>| {
        let problems = cursor.problems().iter();
        let mut offsets: Vec<_> =
            problems.map(|it| cursor.range().start() + it.range.start()).collect();
        for failure in cursor.failures() {
            // A compiler may give such a value a type that nothing can use.
            let is_undetermined = matches!(failure.fault, Fault::Undetermined(_));
            if is_undetermined
                || (failure.fault.is_error() && !matches!(failure.fault, Fault::Hole))
            {
                offsets.push(cursor.range_of(failure.node).start());
            }
        }
        offsets
    };
    checked.with_findings().iter().flat_map(|cursor| cursor.briefly(offsets)).collect()
}
