//! A written path to the file or bundled library that it names.

use std::path::{Path, PathBuf};

use smelt_syntax::Code;

use crate::library::Group;
use crate::planner::Planner;
use crate::variables::{Base, ExpansionError};
use crate::{Location, Problem, generated, pasted, paths, tools, walk};

pub(crate) enum Target {
    File(PathBuf),
    Bundled(Group),
    /// The reason has been reported.
    Unknown,
}

/// The parts of the SML/NJ library that are bundled.
const SMLNJ_LIBRARIES: [&str; 5] =
    ["smlnj-lib", "pp-lib", "regexp-lib", "json-lib", "hash-cons-lib"];
/// Where a compiler keeps its own libraries.
const SYSTEM_PREFIXES: [&str; 7] =
    ["$(SML_LIB)/", "$SML_LIB/", "$(MLTON_ROOT)/", "$/", "$SMLNJ", "$smlnj", "$cml/"];

pub(crate) fn is_system(written: &str) -> bool {
    SYSTEM_PREFIXES.iter().any(|prefix| written.starts_with(prefix))
}

impl Planner<'_> {
    /// Finds what the text at `location` names, or reports why it cannot be found.
    pub(crate) fn look_up(&mut self, written: &str, location: &Location) -> Target {
        let written = written.replace('\\', "/");
        let is_system = is_system(&written);
        // CM once found its libraries by their bare names, along a search path.
        let bundled = if is_system || !written.contains('/') { bundled(&written) } else { None };
        // The sources of these are written against a compiler's primitives.
        if is_system
            && let Some(
                group @ (Group::Basis
                | Group::Pervasive
                | Group::Mlton
                | Group::Smlnj
                | Group::Unsafe),
            ) = bundled
        {
            return Target::Bundled(group);
        }
        if bundled.is_none() {
            self.set_from_disk(&written, location);
        }
        let candidates = self.candidates(&written, location);
        if let Ok(candidates) = &candidates
            && let Some(path) =
                self.first_existing(candidates, location).or_else(|| self.first_derived(candidates))
        {
            return Target::File(path);
        }
        if let Some(group) = bundled.filter(|_| is_system || written.ends_with(".cm")) {
            return Target::Bundled(group);
        }
        match candidates {
            _ if is_system => {
                let message = format!(
                    "`{written}` is not bundled, so its names are not checked; to check them, \
                     set its path variable in smelt.toml"
                );
                self.warn(location, Code::UnknownLibrary, message);
            }
            Ok(candidates) => match self.in_other_case(&written, &candidates, location) {
                Some(path) => return Target::File(path),
                None => {
                    if let Some(path) = self.follow_moved(&written, &candidates, location) {
                        return Target::File(path);
                    }
                    self.report_missing(&written, &candidates, location);
                }
            },
            Err(error) => self.report_expansion(error, location),
        }
        Target::Unknown
    }

    /// The paths that a written one may stand for, the likeliest first.
    pub(crate) fn candidates(
        &self,
        written: &str,
        location: &Location,
    ) -> Result<Vec<PathBuf>, ExpansionError> {
        let expansion = self.variables.expand_written(written)?;
        let base = match expansion.base {
            Base::None => None,
            Base::Folder(folder) => Some(folder),
            Base::Root => Some(self.folder_of(&self.plan.root)),
        };
        let folders = base.into_iter().chain([self.folder_of(&location.path)]);
        Ok(folders.map(|folder| paths::resolve(&folder, &expansion.text, self.files)).collect())
    }

    /// Records the link, and the absent files whose creation would change the answer.
    pub(crate) fn first_existing(
        &mut self,
        candidates: &[PathBuf],
        location: &Location,
    ) -> Option<PathBuf> {
        for path in candidates {
            if self.files.exists(path) {
                self.plan.links.push((location.clone(), path.clone()));
                return Some(path.clone());
            }
            self.plan.project_files.push(path.clone());
        }
        None
    }

    /// The output of a generator that has not been run, if its types can be derived.
    pub(crate) fn first_derived(&mut self, candidates: &[PathBuf]) -> Option<PathBuf> {
        let path = candidates.iter().find(|path| generated::is_derived(path, self.files))?;
        self.plan.derived.insert(path.clone());
        Some(path.clone())
    }

    /// The file that macOS and Windows would find, where the project was probably written.
    pub(crate) fn in_other_case(
        &mut self,
        written: &str,
        candidates: &[PathBuf],
        location: &Location,
    ) -> Option<PathBuf> {
        let found = candidates.iter().find_map(|path| walk::ignoring_case(path, self.files))?;
        let path = self.first_existing(&[found], location)?;
        let message = format!(
            "`{written}` differs from the path on disk in upper and lower case, so only some systems find it"
        );
        self.warn(location, Code::MissingFile, message);
        Some(path)
    }

    /// Reports a source as missing, and gives the one unlisted source that has its file name.
    fn follow_moved(
        &mut self,
        written: &str,
        candidates: &[PathBuf],
        location: &Location,
    ) -> Option<PathBuf> {
        let path = self.discovery?.only_unlisted_named(candidates.first()?.file_name()?)?;
        if self.report_unfetched(candidates, location) {
            return None;
        }
        let found = crate::relative_path(&self.folder_of(&location.path), path);
        let message = format!("cannot find `{written}`; `{found}` is checked in its place");
        self.error(location, Code::MissingFile, message);
        self.plan.neighbours.insert(path.clone());
        Some(path.clone())
    }

    pub(crate) fn report_missing(
        &mut self,
        written: &str,
        candidates: &[PathBuf],
        location: &Location,
    ) {
        if self.report_unfetched(candidates, location) {
            return;
        }
        let generator = |path: &PathBuf| {
            let input = path.with_extension("");
            Some((tools::by_extension(&input)?, input))
        };
        match candidates.iter().find_map(generator) {
            Some((tool, input)) => self.report_ungenerated(tool, &input, location),
            None => {
                let mut advice = String::new();
                if let Some(pasted) = pasted::advice(written) {
                    advice = format!("; {pasted}");
                } else if let Some(folder) = self.missing_folder(written, candidates) {
                    advice = format!("{}`{folder}`", Problem::NO_FOLDER);
                    self.details.missing_folders.push((location.clone(), folder.to_owned()));
                }
                self.error(location, Code::MissingFile, format!("cannot find `{written}`{advice}"));
            }
        }
    }

    /// The shortest beginning of `written` that is a folder for none of its `candidates`.
    fn missing_folder<'w>(&self, written: &'w str, candidates: &[PathBuf]) -> Option<&'w str> {
        let folders = written.rmatch_indices('/').map(|(end, _)| &written[..end]);
        let is_missing = |(up, folder): &(usize, &str)| {
            let mut places = candidates.iter().filter_map(|path| path.ancestors().nth(up + 1));
            !folder.is_empty()
                && !folder.ends_with(['.', '/'])
                && !places.any(|place| self.files.is_folder(place))
        };
        folders.enumerate().take_while(is_missing).last().map(|(_, folder)| folder)
    }

    /// One warning stands for all the outputs of a tool.
    pub(crate) fn report_ungenerated(&mut self, tool: &str, input: &Path, location: &Location) {
        let name = paths::file_name(input);
        let message = format!(
            "the code generated from `{name}` is missing, so its names are not checked; \
             run `{tool} {name}` to generate it"
        );
        let reported = |problem: &Problem| {
            problem.message == message && problem.location.path == location.path
        };
        if !self.plan.problems.iter().rev().take(2).any(reported) {
            self.warn(location, Code::NotGenerated, message);
        }
    }

    fn report_expansion(&mut self, error: ExpansionError, location: &Location) {
        let message = match error {
            ExpansionError::Undefined(name) => format!(
                "the path variable `{name}` is not set; \
                 give it a value under `[path-variables]` in smelt.toml"
            ),
            ExpansionError::Circular => "a path variable here is defined by itself".to_owned(),
        };
        self.warn(location, Code::PathVariable, message);
    }
}

fn bundled(written: &str) -> Option<Group> {
    let (folder, name) = written.rsplit_once('/').unwrap_or(("", written));
    Some(match name {
        "cml.cm" | "cml.mlb" => Group::Cml,
        // Concurrent ML's own Basis adds to the standard one.
        _ if folder == "$cml" => return None,
        "basis.cm" | "basis-2004.cm" => Group::Basis,
        "ml-lpt-lib.cm" | "ml-lpt-lib.mlb" | "mllpt-lib.mlb" => Group::MlLpt,
        _ if SMLNJ_LIBRARIES.contains(&name.trim_end_matches(".cm").trim_end_matches(".mlb")) => {
            Group::SmlnjLib
        }
        "ml-yacc-lib.cm" | "mlyacc-lib.mlb" | "ml-yacc-lib.mlb" => Group::MlYacc,
        _ if !folder.ends_with("/basis") => return None,
        "mlton.mlb" => Group::Mlton,
        "sml-nj.mlb" => Group::Smlnj,
        "unsafe.mlb" => Group::Unsafe,
        "equal.mlb" | "infixes.mlb" | "overloads.mlb" => Group::Pervasive,
        _ if name.starts_with("pervasive") => Group::Pervasive,
        _ if name.starts_with("basis") => Group::Basis,
        _ => return None,
    })
}
