//! From paths on the command line to files of a workspace, and back.

use crate::{
    Outcome, output,
    render::{Format, Renderer},
};
use anyhow::{Context, Result, anyhow, bail};
use smelt_ide::{
    Cancelled, Encoding, FileId, Position, Severity, TextRange, Unsupervised, Workspace, decode,
    normalize,
};
use std::{
    collections::HashMap,
    env,
    io::{self, Read},
    mem::ManuallyDrop,
    path::{MAIN_SEPARATOR, Path, PathBuf},
};

pub(crate) struct Input {
    /// The process ends soon after it, so freeing it would only take time.
    pub(crate) workspace: ManuallyDrop<Workspace>,
    pub(crate) has_folders: bool,
    /// The files named on the command line, as they were spelt there.
    spellings: HashMap<FileId, String>,
    current: Option<PathBuf>,
}

impl Input {
    pub(crate) fn new(folders: &[PathBuf]) -> Self {
        let workspace = ManuallyDrop::new(Workspace::new(folders, Path::new("<library>")));
        let current = env::current_dir().ok().map(|folder| normalize(&folder));
        Self { workspace, has_folders: !folders.is_empty(), spellings: HashMap::new(), current }
    }

    /// A file that can be read. `-` is standard input.
    pub(crate) fn file(&mut self, path: &Path) -> Result<FileId> {
        if path == Path::new("-") {
            let mut bytes = Vec::new();
            io::stdin().read_to_end(&mut bytes).context("cannot read standard input")?;
            return Ok(self.text("stdin", &decode(&bytes).context("cannot read standard input")?));
        }
        let file = self.workspace.file(path);
        if let Some(error) = self.workspace.read_error(file) {
            bail!("cannot read {}: {error}", path.display());
        }
        self.spellings.entry(file).or_insert_with(|| path.display().to_string());
        Ok(file)
    }

    /// A file that has no path, shown as `<name>`.
    pub(crate) fn text(&mut self, name: &str, text: &str) -> FileId {
        let file = self.workspace.untitled(name);
        self.workspace.open(file, text);
        self.spellings.insert(file, format!("<{name}>"));
        file
    }

    /// Writes the errors of a file to standard error, one a line.
    pub(crate) fn report_errors(&mut self, file: FileId) -> Result<Outcome> {
        let mut errors = finished(self.workspace.diagnostics(file, &Unsupervised))?;
        errors.retain(|diagnostic| diagnostic.severity == Severity::Error);
        for error in &errors {
            output::notice(&Renderer::new(Format::Short).render(self, file, error));
        }
        Ok(if errors.is_empty() { Outcome::Clean } else { Outcome::Errors })
    }

    /// `FILE:LINE:COLUMN` of the start of `range`.
    pub(crate) fn place(&mut self, file: FileId, range: TextRange) -> String {
        let Position { line, column } =
            self.workspace.text(file).position(range.start(), Encoding::Utf32);
        output::inert(&format!("{}:{}:{}", self.name(file), line + 1, column + 1))
    }

    /// What to call a file: its spelling on the command line, or its path from the current folder.
    pub(crate) fn name(&self, file: FileId) -> String {
        let spelling = self.spellings.get(&file).cloned();
        spelling.unwrap_or_else(|| self.path_name(self.workspace.path(file)))
    }

    /// A normalised path as it is reached from the current folder, if it lies inside that, with
    /// `/` on every system.
    pub(crate) fn path_name(&self, path: &Path) -> String {
        let inside = self.current.as_ref().and_then(|current| path.strip_prefix(current).ok());
        inside.unwrap_or(path).to_string_lossy().replace(MAIN_SEPARATOR, "/")
    }
}

/// The command line never cancels work.
pub(crate) fn finished<T>(result: Result<T, Cancelled>) -> Result<T> {
    result.map_err(|Cancelled| anyhow!("the work was cancelled"))
}
