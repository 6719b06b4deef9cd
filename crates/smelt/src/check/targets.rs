//! The files that the paths on the command line stand for.

use crate::{
    input::{Input, finished},
    progress::Progress,
};
use anyhow::{Result, bail};
use smelt_ide::{FileId, Supervisor};
use std::{collections::HashSet, path::PathBuf};

/// Those of one path.
pub(super) struct Files {
    pub(super) all: Vec<FileId>,
    /// Without those that are excluded, or that an earlier path has had.
    wanted: Vec<FileId>,
}

#[derive(Default)]
pub(super) struct Covered {
    pub(super) files: usize,
    pub(super) excluded: usize,
}

/// A path that cannot be read is an error once the others have been visited.
pub(super) fn each(
    paths: &[PathBuf],
    progress: &Progress,
    mut visit: impl FnMut(&mut Input, &Files) -> Result<()>,
) -> Result<Covered> {
    let (mut seen, mut covered) = (HashSet::new(), Covered::default());
    let mut visit = |input: &mut Input, all: Vec<FileId>| {
        let mut wanted = Vec::new();
        for &file in &all {
            if !seen.insert(input.workspace.path(file).to_owned()) {
                continue;
            }
            refuse_bad_patterns(input, file)?;
            if input.workspace.is_excluded(file) {
                covered.excluded += 1;
            } else {
                wanted.push(file);
            }
        }
        covered.files += wanted.len();
        visit(input, &Files { all, wanted })
    };
    let (mut named, mut failures) = (Input::new(&[]), Vec::new());
    for (index, path) in paths.iter().enumerate() {
        progress.progress(index, paths.len());
        if path.is_dir() {
            let mut input = Input::new(std::slice::from_ref(path));
            let mut files = input.workspace.project_files();
            files.extend(input.workspace.source_files());
            if files.is_empty() {
                failures.push(format!("there are no Standard ML files in {}", path.display()));
            }
            visit(&mut input, files)?;
        } else {
            match named.file(path) {
                Ok(file) => {
                    let files = named.workspace.covered_by(file);
                    visit(&mut named, files)?;
                }
                Err(error) => failures.push(format!("{error:#}")),
            }
        }
    }
    progress.clear();
    if !failures.is_empty() {
        bail!("{}", failures.join("\nsmelt: "));
    }
    Ok(covered)
}

/// With one, it is not known which files are meant to be reported, or fixed.
fn refuse_bad_patterns(input: &mut Input, file: FileId) -> Result<()> {
    if let Some(problem) = input.workspace.settings(file).bad_patterns().next() {
        let settings = input.workspace.file(&problem.location.path);
        bail!("{}: {}", input.place(settings, problem.location.range), problem.message);
    }
    Ok(())
}

impl Files {
    /// Visits each file that is wanted, once its diagnostics have been worked out with those of the next few.
    pub(super) fn prepared(
        &self,
        input: &mut Input,
        progress: &Progress,
        mut visit: impl FnMut(&mut Input, FileId) -> Result<()>,
    ) -> Result<()> {
        let is_project = self.all.len() > 2;
        let mut prepared = 0;
        for (index, &file) in self.wanted.iter().enumerate() {
            progress.progress(index, self.wanted.len());
            if is_project && index == prepared {
                // The sources that no project lists are done with.
                if input.has_folders {
                    input.workspace.forget_unused();
                }
                let rest = &self.wanted[index..];
                prepared += finished(input.workspace.prepare_diagnostics(rest, progress))?;
            }
            visit(input, file)?;
        }
        Ok(())
    }
}
