//! What the rest of the workspace has to say about the dead code of a file.

use crate::{Analysis, Cancelled, Supervisor, Workspace, library, mentions::places_of_word};
use rustc_hash::{FxHashMap, FxHashSet};
use smelt_diagnostics::Code;
use smelt_infer::CheckedFile;
use smelt_lints::{Dead, DeadCodeSearch, Used};
use smelt_project::Severity;
use smelt_types::{FileId, Fingerprint, Name};
use std::sync::Arc;

impl Analysis<'_> {
    /// What nothing can reach in the file, and with `used` the exports that are not among those.
    pub(crate) fn dead_code(
        self,
        used: Option<&Used>,
        is_cancelled: &dyn Fn() -> bool,
    ) -> Result<Vec<Dead>, Cancelled> {
        let Some(parse) = self.parse().filter(|parse| !parse.ends_in_comment()) else {
            return Ok(Vec::new());
        };
        let is_last = self.project.instances.last().is_some_and(|last| last.file == self.file);
        let listings = if is_last { self.project_file_texts() } else { Vec::new() };
        let is_listed =
            |name: Name| listings.iter().any(|text| places_of_word(text, &name).next().is_some());
        let mut search =
            DeadCodeSearch::new(self.parts().collect(), parse.syntax(), library::holds);
        if is_last {
            search = search.in_last_source(&is_listed);
        }
        if used.is_some() {
            return search.run(used, is_cancelled);
        }
        // Besides the check, the result depends only on these.
        let variant = listings.iter().fold(Fingerprint(is_last.into()), |sum, it| sum.text(it));
        Ok(self.remember(variant.0, || search.run(None, is_cancelled))?.to_vec())
    }

    fn project_file_texts(self) -> Vec<String> {
        let files = self.plan().project_files.iter().filter_map(|path| self.sources.find(path));
        files.map(|file| self.sources.text(file).contents()).collect()
    }
}

impl Workspace {
    /// The dead code of `file`, and its unused exports if the settings ask for those.
    pub fn dead_code(
        &mut self,
        file: FileId,
        supervisor: &dyn Supervisor,
    ) -> Result<Vec<Dead>, Cancelled> {
        let used = self.used_bindings(file, supervisor)?;
        let analysis = self.analyze(file, supervisor)?;
        if analysis.checks().any(|checked| !checked.with_unchecked_names().is_empty()) {
            return Ok(Vec::new());
        }
        analysis.dead_code(used.as_deref(), &|| supervisor.is_cancelled())
    }

    /// What the projects of the workspace use, if the settings of `file` ask for unused exports.
    pub(crate) fn used_bindings(
        &mut self,
        file: FileId,
        supervisor: &dyn Supervisor,
    ) -> Result<Option<Arc<Used>>, Cancelled> {
        let severity = self.home(file).config.severity(Code::UnusedExport.as_str());
        if severity.is_none_or(|severity| severity == Severity::Off) {
            return Ok(None);
        }
        if self.used.is_none() {
            let checks = self.all_checks(file, supervisor)?;
            let checks = checks.values().map(Arc::as_ref);
            let used = Used::in_files(checks, library::holds, &|| supervisor.is_cancelled())?;
            self.used = Some(Arc::new(used));
        }
        Ok(self.used.clone())
    }

    /// Those of every project, of every source that none lists, and of `file`.
    fn all_checks(
        &mut self,
        file: FileId,
        supervisor: &dyn Supervisor,
    ) -> Result<FxHashMap<*const CheckedFile, Arc<CheckedFile>>, Cancelled> {
        let mut checks = FxHashMap::default();
        let mut add = |analysis: Analysis<'_>| {
            let own = analysis.project.instances.iter().filter_map(|it| it.checked.clone());
            checks.extend(own.map(|checked| (Arc::as_ptr(&checked), checked)));
        };
        let mut files = self.project_files();
        files.extend(self.source_files().into_iter().chain([file]));
        let mut roots = FxHashSet::default();
        for file in files {
            if roots.insert(self.plan_for(file)) {
                add(self.analyze_project(file, supervisor)?);
            }
        }
        Ok(checks)
    }
}
