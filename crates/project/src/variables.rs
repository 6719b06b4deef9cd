//! Path variables, which CM calls anchors: where they are set, and how they expand.
//!
//! With the line `LIB ../lib` in an `mlb-path-map`, `$(LIB)/$(TARGET_OS).sml` expands to
//! `../lib/linux.sml`, which is then looked for from the folder of that map.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use crate::scanner::is_line_break;

/// How many substitutions one path may take, which stops circular and doubling definitions.
const MAX_SUBSTITUTIONS: usize = 64;

/// What MLton sets when it compiles for 64-bit Linux. One fixed target gives every machine the
/// same diagnostics.
const DEFAULTS: [(&str, &str); 11] = [
    ("TARGET", "self"),
    ("TARGET_ARCH", "amd64"),
    ("TARGET_OS", "linux"),
    ("DEFAULT_CHAR", "char8"),
    ("DEFAULT_WIDECHAR", "widechar32"),
    ("DEFAULT_INT", "int32"),
    ("DEFAULT_REAL", "real64"),
    ("DEFAULT_WORD", "word32"),
    ("OBJPTR_REP", "rep64"),
    ("SEQINDEX_INT", "int64"),
    ("SML_COMPILER", "mlton"),
];

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Variable {
    pub(crate) text: String,
    pub(crate) base: Base,
}

/// What a variable is relative to when it begins a path.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Base {
    /// Only the file that mentions it.
    None,
    Folder(PathBuf),
    /// The folder of the root being planned.
    Root,
}

pub(crate) struct Expansion {
    pub(crate) text: String,
    pub(crate) base: Base,
}

pub(crate) enum ExpansionError {
    Undefined(String),
    Circular,
}

pub(crate) struct Variables(BTreeMap<String, Variable>);

/// What some anchors meant before they were bound.
pub(crate) struct Hidden(Vec<(String, Option<Variable>)>);

impl Variables {
    pub(crate) fn new() -> Self {
        let variable = |text: &str| Variable { text: text.to_owned(), base: Base::None };
        Self(DEFAULTS.iter().map(|&(name, text)| (name.to_owned(), variable(text))).collect())
    }

    pub(crate) fn extend(&mut self, variables: &BTreeMap<String, Variable>) {
        self.0.extend(variables.clone());
    }

    /// Each line of an `mlb-path-map` file is a name and its value.
    pub(crate) fn read_path_map(&mut self, folder: &Path, text: &str) {
        for line in text.split(is_line_break) {
            if let Some((name, value)) = line.trim().split_once(char::is_whitespace) {
                let base = Base::Folder(folder.to_owned());
                self.0.insert(name.to_owned(), Variable { text: value.trim().to_owned(), base });
            }
        }
    }

    /// Sets `name` if a `pathconfig`, whose lines are like those of a path map, has it.
    pub(crate) fn read_anchor(&mut self, name: &str, folder: &Path, text: &str) -> bool {
        let mut all = Self(BTreeMap::new());
        all.read_path_map(folder, text);
        self.0.extend(all.0.remove_entry(name));
        self.0.contains_key(name)
    }

    pub(crate) fn set(&mut self, name: &str, value: Option<String>) {
        match value {
            Some(text) => self.0.insert(name.to_owned(), Variable { text, base: Base::None }),
            None => self.0.remove(name),
        };
    }

    /// Makes each anchor stand for its folder, and gives what [`Variables::restore`] needs.
    pub(crate) fn bind(&mut self, anchors: &[(String, PathBuf)]) -> Hidden {
        let hidden = anchors.iter().map(|(name, folder)| {
            let variable = Variable { text: ".".to_owned(), base: Base::Folder(folder.clone()) };
            (name.clone(), self.0.insert(name.clone(), variable))
        });
        Hidden(hidden.collect())
    }

    pub(crate) fn restore(&mut self, Hidden(hidden): Hidden) {
        for (name, variable) in hidden.into_iter().rev() {
            match variable {
                Some(variable) => self.0.insert(name, variable),
                None => self.0.remove(&name),
            };
        }
    }

    /// Replaces each `$(NAME)`.
    pub(crate) fn expand(&self, written: &str) -> Result<Expansion, ExpansionError> {
        let mut expansion = Expansion { text: written.to_owned(), base: Base::None };
        for _ in 0..MAX_SUBSTITUTIONS {
            let Some((before, rest)) = expansion.text.split_once("$(") else {
                return Ok(expansion);
            };
            let (name, after) = rest.split_once(')').unwrap_or((rest, ""));
            let variable =
                self.0.get(name).ok_or_else(|| ExpansionError::Undefined(name.to_owned()))?;
            if before.is_empty() {
                expansion.base = variable.base.clone();
            }
            expansion.text = format!("{before}{}{after}", variable.text);
        }
        Err(ExpansionError::Circular)
    }

    /// The same for a path that may begin with an anchor.
    pub(crate) fn expand_written(&self, written: &str) -> Result<Expansion, ExpansionError> {
        self.expand(&self.anchor_to_variable(written))
    }

    /// Spells CM's `$NAME/path` as `$(NAME)/path`. `$/path` is short for the anchor named like
    /// the first component of `path`, unless the empty anchor itself is set.
    pub(crate) fn anchor_to_variable(&self, written: &str) -> String {
        let Some(rest) = written.strip_prefix('$').filter(|rest| !rest.starts_with('(')) else {
            return written.to_owned();
        };
        let (mut anchor, path) = rest.split_once('/').unwrap_or((rest, ""));
        if anchor.is_empty() && !self.0.contains_key("") {
            anchor = path.split('/').next().unwrap_or_default();
        }
        format!("$({anchor})/{path}")
    }
}
