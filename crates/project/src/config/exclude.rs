//! `exclude`: the files whose diagnostics are not reported, as patterns of the kind that git ignores by.

use std::path::Path;

use ignore::gitignore::{Gitignore, GitignoreBuilder};
use smelt_syntax::Code;

use super::Config;
use super::reader::{Reader, Value};
use crate::Problem;

/// The patterns of one settings file.
#[derive(Debug, Clone)]
pub(crate) struct Exclusion {
    patterns: Vec<String>,
    matcher: Gitignore,
    /// One for each pattern that cannot be read.
    faults: Vec<Problem>,
}

impl PartialEq for Exclusion {
    fn eq(&self, other: &Self) -> bool {
        self.patterns == other.patterns
            && self.matcher.path() == other.matcher.path()
            && self.faults == other.faults
    }
}

impl Eq for Exclusion {}

impl Exclusion {
    pub(super) fn patterns(&self) -> &[String] {
        &self.patterns
    }

    fn matches(&self, path: &Path) -> bool {
        path.starts_with(self.matcher.path())
            && self.matcher.matched_path_or_any_parents(path, false).is_ignore()
    }
}

impl Config {
    /// Whether `exclude` matches the file at this normalised path, or a folder that holds it.
    pub fn excludes(&self, path: &Path) -> bool {
        self.exclusions.iter().any(|exclusion| exclusion.matches(path))
    }

    /// What is wrong with each pattern of `exclude` that cannot be read.
    pub fn bad_patterns(&self) -> impl Iterator<Item = &Problem> {
        self.exclusions.iter().flat_map(|exclusion| &exclusion.faults)
    }
}

pub(super) fn read(reader: &mut Reader<'_>, value: &Value<'_>) {
    let mut builder = GitignoreBuilder::new(&reader.config.folder);
    builder.allow_unclosed_class(false);
    let (mut patterns, mut faults) = (Vec::new(), Vec::new());
    for (written, location) in reader.strings(value) {
        match add(&mut builder, &written) {
            Ok(()) => patterns.push(written),
            Err(cause) => {
                let message = format!("`{written}` is not a pattern for `exclude`: {cause}");
                faults.push(Problem::warning(&location, Code::ConfigBadValue, message));
            }
        }
    }
    let matcher = builder.build().unwrap_or_else(|error| {
        let message = format!("cannot use the patterns of `exclude`: {error}");
        faults.push(Problem::warning(
            &reader.location(value.span()),
            Code::ConfigBadValue,
            message,
        ));
        Gitignore::empty()
    });
    reader.config.problems.extend(faults.iter().cloned());
    reader.config.exclusions.push(Exclusion { patterns, matcher, faults });
}

fn add(builder: &mut GitignoreBuilder, written: &str) -> Result<(), String> {
    // Paths in the settings may be written as on Windows.
    let pattern = written.replace('\\', "/");
    if pattern.split('/').any(|part| part == "..") {
        return Err("it must stay inside the folder of the settings".to_owned());
    }
    let pattern = match pattern.strip_prefix("./") {
        Some(rest) => format!("/{rest}"),
        // In an ignore file this would start a comment.
        None if pattern.starts_with('#') => format!("\\{pattern}"),
        None => pattern,
    };
    match builder.add_line(None, &pattern) {
        Ok(_) => Ok(()),
        Err(ignore::Error::Glob { err, .. }) => Err(err),
        Err(error) => Err(error.to_string()),
    }
}
