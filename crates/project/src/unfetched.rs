//! Files that are missing only because a submodule or a package has not been fetched.

use std::path::{Path, PathBuf};

use smelt_syntax::Code;

use crate::planner::Planner;
use crate::scanner::is_line_break;
use crate::{Files, Listing, Location};

impl Planner<'_> {
    /// Says whether one of `candidates` lies in something unfetched. One warning stands for all
    /// that one command fetches.
    pub(crate) fn report_unfetched(&mut self, candidates: &[PathBuf], location: &Location) -> bool {
        let files = self.files;
        let fetch = |path: &PathBuf| submodule(path, files).or_else(|| package(path, files));
        let Some(message) = candidates.iter().find_map(fetch) else { return false };
        self.plan.may_extend_basis = true;
        if self.plan.problems.iter().all(|problem| problem.message != message) {
            self.warn(location, Code::UnknownLibrary, message);
        }
        true
    }
}

fn submodule(path: &Path, files: &dyn Files) -> Option<String> {
    let has_submodules = |folder: &&Path| files.exists(&folder.join(".gitmodules"));
    let top = path.ancestors().skip(1).find(has_submodules)?;
    let text = files.text(&top.join(".gitmodules")).ok()?;
    let settings = text.split(is_line_break).filter_map(|line| line.split_once('='));
    let paths = settings.filter(|(key, _)| key.trim() == "path");
    let mut names = paths.map(|(_, value)| value.trim().trim_matches('"'));
    let name = names.find(|name| path.starts_with(top.join(name)))?;
    is_empty(&top.join(name), files).then(|| {
        format!(
            "the submodule `{name}` has not been fetched, so its names are not checked; \
             run `git submodule update --init --recursive`"
        )
    })
}

/// smlpkg puts a package in `lib/HOST/OWNER/NAME`, beside `sml.pkg`.
fn package(path: &Path, files: &dyn Files) -> Option<String> {
    let is_absent_package = |folder: &Path| {
        folder.ancestors().nth(3).is_some_and(|lib| {
            lib.ends_with("lib")
                && files.exists(&lib.with_file_name("sml.pkg"))
                && is_empty(folder, files)
        })
    };
    path.ancestors().skip(1).any(is_absent_package).then(|| {
        "the packages of `sml.pkg` have not been fetched, so their names are not checked; \
         run `smlpkg sync`"
            .to_owned()
    })
}

fn is_empty(folder: &Path, files: &dyn Files) -> bool {
    !files.is_folder(folder) || files.entries(folder, &Listing::Workspace).is_empty()
}
