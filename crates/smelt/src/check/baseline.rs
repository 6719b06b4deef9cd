//! The diagnostics that a project already has, so that a check reports only new ones.
//!
//! ```text
//! {"format":"smelt-baseline","version":1}
//! {"file":"src/a.sml","in":"Queue.first","code":"inexhaustive-match","text":"first","message":"..."}
//! ```
//!
//! An entry has no line number, so it lasts while code moves. Each accounts for one diagnostic, and
//! the lines are sorted, so the file changes only where the diagnostics do.

use crate::{
    input::{Input, finished},
    output::without_high_controls,
    replace,
};
use anyhow::{Context, Result, anyhow, bail, ensure};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use smelt_ide::{Analysis, Diagnostic, FileId, TextRange, Unsupervised, decode, normalize};
use smelt_project::relative_path;
use smelt_syntax::{Features, lex};
use std::{
    collections::BTreeMap,
    fs,
    io::ErrorKind,
    path::{Path, PathBuf},
};

const FORMAT: &str = "smelt-baseline";
const VERSION: u64 = 1;

/// How many tokens of the marked text an entry keeps. An edit further on leaves it standing.
const TOKENS: usize = 12;

/// How much of the marked text is searched for them.
const LONGEST_TEXT: u32 = 2000;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
struct Entry {
    /// From the baseline's folder, with `/` on every system.
    file: String,
    /// The declaration, after the structures around it.
    #[serde(rename = "in")]
    declaration: String,
    code: String,
    /// The first tokens that are marked, without their layout.
    text: String,
    /// The first line.
    message: String,
}

pub(super) struct Baseline {
    folder: PathBuf,
    /// By file, how many there are of each.
    entries: BTreeMap<String, BTreeMap<Entry, usize>>,
    /// The file that is to be replaced.
    old: Option<Vec<u8>>,
    matched: usize,
    /// How many entries of the files that were checked have matched nothing.
    stale: usize,
}

impl Baseline {
    fn empty(path: &Path) -> Self {
        let folder = normalize(path).parent().map(Path::to_owned).unwrap_or_default();
        Self { folder, entries: BTreeMap::new(), old: None, matched: 0, stale: 0 }
    }

    pub(super) fn read(path: &Path) -> Result<Self> {
        let mut baseline = Self::empty(path);
        let text = smelt_project::read(path).map_err(anyhow::Error::from);
        let entries = text.and_then(|text| parse(&text));
        let entries =
            entries.with_context(|| format!("cannot read the baseline {}", path.display()))?;
        entries.into_iter().for_each(|entry| baseline.insert(entry));
        Ok(baseline)
    }

    /// Without its file's name, `--write-baseline main.sml` would destroy a source.
    pub(super) fn to_write(path: &Path) -> Result<Self> {
        let failure = || format!("cannot write the baseline {}", path.display());
        let old = match fs::metadata(path) {
            Ok(metadata) if !metadata.is_file() => {
                bail!("{}: it is not an ordinary file", failure())
            }
            Ok(_) => Some(fs::read(path).with_context(failure)?),
            Err(error) if error.kind() == ErrorKind::NotFound => None,
            Err(error) => return Err(error).with_context(failure),
        };
        // One with the marks of a merge conflict is written again too.
        let is_ours = |text: String| {
            text.trim().is_empty() || text.lines().any(|line| version(line).is_some())
        };
        ensure!(
            old.as_ref().is_none_or(|bytes| decode(bytes).is_ok_and(is_ours)),
            "{}: the file exists, and is not a baseline",
            failure()
        );
        Ok(Self { old, ..Self::empty(path) })
    }

    fn insert(&mut self, entry: Entry) {
        *self.entries.entry(entry.file.clone()).or_default().entry(entry).or_default() += 1;
    }

    pub(super) fn add(
        &mut self,
        input: &mut Input,
        file: FileId,
        found: &[Diagnostic],
    ) -> Result<()> {
        self.entries_for(input, file, found)?.into_iter().for_each(|entry| self.insert(entry));
        Ok(())
    }

    /// Gives the number of entries.
    pub(super) fn write(&self, path: &Path) -> Result<usize> {
        let mut lines = vec![format!("{{\"format\":\"{FORMAT}\",\"version\":{VERSION}}}\n")];
        for (entry, count) in self.entries.values().flatten() {
            let line = without_high_controls(&serde_json::to_string(entry)?, |code| {
                format!("\\u{code:04x}")
            });
            lines.extend(std::iter::repeat_n(line + "\n", *count));
        }
        replace::contents(path, self.old.as_deref(), lines.concat().as_bytes())
            .with_context(|| format!("cannot write the baseline {}", path.display()))?;
        Ok(lines.len() - 1)
    }

    /// Like [`Baseline::keep_new`], and counts for the summary.
    pub(super) fn account(
        &mut self,
        input: &mut Input,
        file: FileId,
        found: &mut Vec<Diagnostic>,
    ) -> Result<()> {
        let before = found.len();
        let listed = self.keep_new(input, file, found)?;
        self.matched += before - found.len();
        self.stale += listed - (before - found.len());
        Ok(())
    }

    /// Takes out the diagnostics that are listed, and gives how many entries the file has.
    pub(super) fn keep_new(
        &self,
        input: &mut Input,
        file: FileId,
        found: &mut Vec<Diagnostic>,
    ) -> Result<usize> {
        let Some(listed) = self.entries.get(&self.name(input, file)) else { return Ok(0) };
        let mut left = listed.clone();
        let entries = self.entries_for(input, file, found)?;
        for (mut diagnostic, entry) in std::mem::take(found).into_iter().zip(entries) {
            match left.get_mut(&entry) {
                Some(0) => {
                    diagnostic.message += "\nthe baseline has fewer like this in the declaration, \
                                           and the new one may be an earlier one";
                    found.push(diagnostic);
                }
                Some(count) => *count -= 1,
                None => found.push(diagnostic),
            }
        }
        Ok(listed.values().sum())
    }

    pub(super) fn summary(&self) -> String {
        match self.stale {
            0 => format!("{} in the baseline", self.matched),
            stale => {
                format!("{} in the baseline, which lists {stale} more than there are", self.matched)
            }
        }
    }

    fn name(&self, input: &Input, file: FileId) -> String {
        relative_path(&self.folder, input.workspace.path(file))
    }

    fn entries_for(
        &self,
        input: &mut Input,
        file: FileId,
        found: &[Diagnostic],
    ) -> Result<Vec<Entry>> {
        if found.is_empty() {
            return Ok(Vec::new());
        }
        let (name, text) = (self.name(input, file), input.workspace.text(file).clone());
        let analysis = if input.workspace.is_foreign(file) {
            None
        } else {
            Some(finished(input.workspace.analyze(file, &Unsupervised))?)
        };
        let entry = |diagnostic: &Diagnostic| {
            let start = diagnostic.range.start();
            let head = TextRange::at(start, diagnostic.range.len().min(LONGEST_TEXT.into()));
            Entry {
                file: name.clone(),
                declaration: analysis
                    .map(|it: Analysis<'_>| it.declaration_name(start))
                    .unwrap_or_default(),
                code: diagnostic.code.to_owned(),
                text: first_tokens(&text.slice(text.clamp(head))),
                message: self.portable(&diagnostic.message),
            }
        };
        Ok(found.iter().map(entry).collect())
    }

    /// The first line, without the place of this checkout.
    fn portable(&self, message: &str) -> String {
        let first = message.lines().next().unwrap_or_default();
        if self.folder.parent().is_none() {
            return first.to_owned();
        }
        first.replace(&*self.folder.to_string_lossy(), ".")
    }
}

fn first_tokens(text: &str) -> String {
    let tokens = lex(text, Features::default()).into_iter().filter(|token| !token.kind.is_trivia());
    let words: Vec<_> = tokens.take(TOKENS).map(|token| &text[token.range]).collect();
    words.join(" ").replace('\r', "")
}

/// What a first line says.
fn version(line: &str) -> Option<Value> {
    let header: Value = serde_json::from_str(line).ok()?;
    (header["format"] == FORMAT).then(|| header["version"].clone())
}

fn parse(text: &str) -> Result<Vec<Entry>> {
    let text = text.replace("\r\n", "\n");
    let mut lines = (1..).zip(text.split(['\n', '\r'])).filter(|(_, line)| !line.trim().is_empty());
    let Some(found) = lines.next().and_then(|(_, line)| version(line)) else {
        bail!("it does not start as a baseline does; --write-baseline makes one");
    };
    ensure!(
        found == VERSION,
        "it has format version {found}, and this smelt reads version {VERSION}"
    );
    let entry = |(number, line): (usize, &str)| {
        ensure!(!line.starts_with("<<<<<<<"), "line {number} starts a merge conflict");
        serde_json::from_str(line).map_err(|error| {
            let cause = error.to_string();
            anyhow!(
                "line {number} is not an entry: {}",
                cause.split(" at line ").next().unwrap_or(&cause)
            )
        })
    };
    lines.map(entry).collect()
}
