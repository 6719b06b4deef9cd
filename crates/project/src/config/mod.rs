//! The settings of a folder, from `smelt.toml` and `millet.toml`.

mod exclude;
mod forbid;
mod millet;
mod reader;
mod smelt;

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::{Path, PathBuf};

use smelt_syntax::{Code, Feature, Features, TextRange};

use crate::variables::Variable;
use crate::{Dialect, Files, Location, Problem, ReadError};
use exclude::Exclusion;
use forbid::Ban;
use reader::Reader;

/// In order of precedence.
const FILE_NAMES: [&str; 2] = ["smelt.toml", "millet.toml"];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
    Information,
    Hint,
    Off,
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Config {
    /// The workspace root: paths in the settings, and failing all else in a `use`, start here.
    pub folder: PathBuf,
    pub features: Features,
    /// By diagnostic code, with where the code is written, for reporting one that is unknown.
    pub severities: BTreeMap<String, (Severity, Location)>,
    /// Faults in the settings. No plan repeats them.
    pub problems: Vec<Problem>,
    pub(crate) dialect: Option<Dialect>,
    pub(crate) files: Vec<PathBuf>,
    /// Paths or glob patterns.
    pub(crate) roots: Vec<(String, Location)>,
    pub(crate) libraries: Vec<(String, Location)>,
    pub(crate) variables: BTreeMap<String, Variable>,
    /// These two also have what the settings of outer folders say.
    pub(crate) exclusions: Vec<Exclusion>,
    pub(crate) bans: Vec<Ban>,
}

impl Config {
    /// The settings of the nearest folder at or above `folder` that has any, else the defaults
    /// for `folder`, which must be normalised.
    pub fn load(folder: &Path, files: &dyn Files) -> Self {
        let folder = Self::settings_folder(folder, files).unwrap_or(folder);
        let mut config = Self { folder: folder.to_owned(), ..Self::default() };
        let [smelt_path, millet_path] = FILE_NAMES.map(|name| folder.join(name));
        config.read(&millet_path, files, millet::apply);
        config.read(&smelt_path, files, smelt::apply);
        config.drop_missing_roots(files);
        if !config.files.is_empty() {
            config.inherit(files);
        }
        config
    }

    /// A vendored library or a hand-in does not escape `exclude` and `[forbid]` by having settings.
    fn inherit(&mut self, files: &dyn Files) {
        for folder in self.folder.ancestors().skip(1) {
            let path = folder.join(FILE_NAMES[0]);
            if files.exists(&path) {
                let mut outer = Self { folder: folder.to_owned(), ..Self::default() };
                outer.read(&path, files, smelt::apply);
                self.exclusions.extend(outer.exclusions);
                self.bans.extend(outer.bans);
            }
        }
    }

    /// Whether a change to this file can change some folder's settings.
    pub fn is_settings_file(path: &Path) -> bool {
        path.file_name().is_some_and(|name| FILE_NAMES.iter().any(|known| name == *known))
    }

    /// The settings files that exist.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        self.files.iter().map(PathBuf::as_path)
    }

    /// What the settings give the code, or failing that its group.
    pub fn severity(&self, code: &str) -> Option<Severity> {
        let of_group = || self.severities.get(Code::from_name(code)?.group()?);
        self.severities.get(code).or_else(of_group).map(|(severity, _)| *severity)
    }

    /// One line for each setting that is not the default.
    pub fn summary(&self) -> Vec<String> {
        let roots = self.roots.iter().map(|(written, _)| format!("root {written}"));
        let libraries = self.libraries.iter().map(|(written, _)| format!("library {written}"));
        let variables = self.variables.iter();
        let variables =
            variables.map(|(name, value)| format!("path variable {name} = {}", value.text));
        let others = [Feature::HigherRank, Feature::Lazy, Feature::Quotations];
        let features = Feature::SUCCESSOR_ML.into_iter().chain(others);
        let features = features.filter(|feature| self.features.has(*feature));
        let features = features.filter_map(Feature::setting).map(|key| format!("feature {key}"));
        let severities = self.severities.iter().map(|(code, (severity, _))| {
            format!("severity {code} = {}", format!("{severity:?}").to_lowercase())
        });
        let dialect = self.dialect.map(|dialect| format!("dialect {}", dialect.setting()));
        let lines = roots.chain(libraries).chain(dialect).chain(variables);
        let excluded = self.exclusions.iter().flat_map(Exclusion::patterns);
        let excluded = excluded.map(|pattern| format!("exclude {pattern}"));
        let forbidden = self.forbidden_names().map(|(name, ..)| name);
        let forbidden = forbidden.chain(self.forbidden_forms().map(|(form, _)| form));
        let forbidden = forbidden.map(|name| format!("forbid {name}"));
        lines.chain(features).chain(severities).chain(excluded).chain(forbidden).collect()
    }

    /// Where `smelt.toml` is, or would be.
    pub fn own_file(&self) -> PathBuf {
        self.folder.join(FILE_NAMES[0])
    }

    /// The replacement in `text`, which is that of [`Config::own_file`], that adds a library last.
    pub fn library_edit(&self, library: &Path, text: &str) -> Option<(TextRange, String)> {
        let written = toml::Value::from(crate::relative_path(&self.folder, library));
        let Some((_, last)) = self.libraries.last() else {
            let has_key = toml::de::DeTable::parse(text).ok()?.get_ref().contains_key("libraries");
            return (!has_key)
                .then(|| (TextRange::default(), format!("libraries = [{written}]\n")));
        };
        let (before, own) =
            (text.get(..last.range.start().into())?, text.get(Range::from(last.range))?);
        if before.trim_end().ends_with('=') {
            Some((last.range, format!("[{own}, {written}]")))
        } else {
            Some((TextRange::empty(last.range.end()), format!(", {written}")))
        }
    }

    pub(crate) fn settings_folder<'a>(start: &'a Path, files: &dyn Files) -> Option<&'a Path> {
        start
            .ancestors()
            .find(|folder| FILE_NAMES.iter().any(|name| files.exists(&folder.join(name))))
    }

    fn read(&mut self, path: &Path, files: &dyn Files, apply: reader::Apply) {
        if files.exists(path) {
            self.files.push(path.to_owned());
        }
        match files.text(path) {
            Ok(text) => Reader::run(path, &text, self, apply),
            Err(ReadError::NotFound) => {}
            Err(error) => self.problems.push(Problem::warning(
                &Location::new(path, Default::default()),
                Code::UnreadableFile,
                format!("cannot read these settings: {error}"),
            )),
        }
    }

    fn drop_missing_roots(&mut self, files: &dyn Files) {
        self.roots.retain(|(written, location)| {
            let found = is_pattern(written)
                || files.exists(&crate::paths::resolve(&self.folder, written, files));
            if !found {
                let message = format!("cannot find the root `{written}`");
                self.problems.push(Problem::warning(location, Code::MissingFile, message));
            }
            found
        });
    }
}

pub(crate) fn is_pattern(root: &str) -> bool {
    root.contains(['*', '?', '[', '{'])
}
