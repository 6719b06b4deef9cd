//! Running the binary on files in a fresh folder.

use serde_json::Value;
use std::{
    fs,
    io::Write,
    path::Path,
    process::{Command, Stdio},
};
use tempfile::TempDir;

pub struct Folder(TempDir);

pub struct Output {
    /// `None` if a signal ended it.
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Folder {
    pub fn with<N: AsRef<Path>, T: AsRef<[u8]>>(files: impl IntoIterator<Item = (N, T)>) -> Self {
        let folder = Self(TempDir::new().unwrap());
        files.into_iter().for_each(|(name, contents)| folder.write(name, contents));
        folder
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn write(&self, name: impl AsRef<Path>, contents: impl AsRef<[u8]>) {
        let path = self.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }

    pub fn run(&self, arguments: &[&str]) -> Output {
        self.pipe(arguments, b"")
    }

    pub fn pipe(&self, arguments: &[&str], input: &[u8]) -> Output {
        let mut command = Command::new(crate::binary());
        command.args(arguments).current_dir(self.path());
        let mut child = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        child.stdin.take().unwrap().write_all(input).unwrap();
        let output = child.wait_with_output().unwrap();
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Output { status: output.status.code(), stdout, stderr }
    }

    /// The diagnostics of `smelt check`, which must be able to do its job.
    pub fn check(&self, path: &str) -> Vec<Value> {
        let output = self.run(&["check", "--format", "json", path]);
        let diagnostics: Vec<Value> =
            output.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
        let has_errors = diagnostics.iter().any(|diagnostic| diagnostic["severity"] == "error");
        assert_eq!(output.status, Some(has_errors.into()), "{}", output.stderr);
        diagnostics
    }
}

/// The diagnostics of one program.
pub fn check(text: &str) -> Vec<Value> {
    Folder::with([("main.sml", text)]).check("main.sml")
}

/// The text between the `start` and `end` of a diagnostic, a related place or an edit.
pub fn span(value: &Value) -> std::ops::Range<usize> {
    let offset = |end: &str| value[end]["offset"].as_u64().unwrap() as usize;
    offset("start")..offset("end")
}

/// `text` with a fix applied.
pub fn apply(text: &str, fix: &Value) -> String {
    let mut text = text.to_owned();
    for edit in fix["edits"].as_array().unwrap().iter().rev() {
        text.replace_range(span(edit), edit["text"].as_str().unwrap());
    }
    text
}

pub fn fixes(diagnostic: &Value) -> &[Value] {
    diagnostic["fixes"].as_array().unwrap()
}

pub fn likely_fix(diagnostic: &Value) -> Option<&Value> {
    fixes(diagnostic).first().filter(|fix| fix["confidence"] == "likely")
}
