//! Formatting through `smlfmt`. Its output is used only if it has the tokens of its input.

use crate::{Supervisor, Text, difference, normalize};
use smelt_syntax::{Feature, Features, SyntaxKind, TextRange, lex, text_value};
use std::{
    ffi::OsStr,
    fs::{self, File},
    io,
    path::PathBuf,
    process::{Child, Command, ExitStatus},
    thread,
    time::{Duration, Instant},
};

const PATIENCE: Duration = Duration::from_secs(20);
const LONGEST_COMPLAINT: usize = 400;

/// An installed `smlfmt`.
#[derive(Debug, Clone)]
pub struct Formatter(PathBuf);

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum FormatError {
    /// With the reason, as a sentence for the user.
    Failed(String),
    Cancelled,
}

impl From<io::Error> for FormatError {
    fn from(error: io::Error) -> Self {
        Self::Failed(format!("cannot run smlfmt: {error}"))
    }
}

impl Formatter {
    /// The first on `search_path`, a value of `PATH`. Opening a project must not run its programs,
    /// so relative entries are passed over, and so is whatever lies in or leads into `folders`.
    pub fn find(search_path: &OsStr, folders: &[PathBuf]) -> Option<Self> {
        let folders: Vec<_> = folders.iter().map(|folder| normalize(folder)).collect();
        let is_outside =
            |path: &PathBuf| !folders.iter().any(|folder| normalize(path).starts_with(folder));
        let entries = std::env::split_paths(search_path)
            .filter(|folder| folder.is_absolute() && is_outside(folder));
        let mut programs =
            entries.filter_map(|folder| which::which_in("smlfmt", Some(&folder), &folder).ok());
        programs.find(is_outside).map(Self)
    }

    /// The one replacement that formats `text`, or `None` if it is formatted.
    pub fn format(
        &self,
        text: &Text,
        supervisor: &dyn Supervisor,
    ) -> Result<Option<(TextRange, String)>, FormatError> {
        // Files, unlike pipes, never fill up and leave both programs waiting.
        let folder = tempfile::tempdir()?;
        let [input, output, errors] =
            ["input", "output", "errors"].map(|name| folder.path().join(name));
        let old = text.to_string();
        fs::write(&input, old.replace("\r\n", "\n"))?;
        let mut command = Command::new(&self.0);
        command.args(["-allow-successor-ml", "true"]).current_dir(folder.path());
        command
            .stdin(File::open(input)?)
            .stdout(File::create(&output)?)
            .stderr(File::create(&errors)?);

        if !wait(command.spawn()?, supervisor)?.success() {
            let said = [fs::read(errors)?, fs::read(output)?].concat();
            let said: String =
                String::from_utf8_lossy(&said).trim().chars().take(LONGEST_COMPLAINT).collect();
            return Err(FormatError::Failed(format!("smlfmt failed: {said}")));
        }
        let new =
            String::from_utf8(fs::read(output)?).ok().filter(|new| tokens(new) == tokens(&old));
        let Some(new) = new else {
            return Err(FormatError::Failed(
                "smlfmt changed more than the layout, so its output is not used".to_owned(),
            ));
        };
        let new =
            without_comment_ends(&new).replace("\r\n", "\n").replace('\n', text.line_ending());
        Ok(difference(&old, &new).map(|(range, text)| (range, text.to_owned())))
    }
}

fn wait(mut child: Child, supervisor: &dyn Supervisor) -> Result<ExitStatus, FormatError> {
    let start = Instant::now();
    let error = loop {
        match child.try_wait()? {
            Some(status) => return Ok(status),
            None if supervisor.is_cancelled() => break FormatError::Cancelled,
            None if start.elapsed() > PATIENCE => {
                break FormatError::Failed(format!("smlfmt took more than {PATIENCE:?}"));
            }
            None => thread::sleep(Duration::from_millis(2)),
        }
    };
    child.kill()?;
    child.wait()?;
    Err(error)
}

/// smlfmt writes `(op * )` as `(op*)`, in which SML/NJ sees the end of a comment.
fn without_comment_ends(text: &str) -> String {
    let mut spaced = String::with_capacity(text.len());
    for token in lex(text, Features::default()) {
        if token.kind == SyntaxKind::RightParen && spaced.ends_with('*') {
            spaced.push(' ');
        }
        spaced += &text[token.range];
    }
    spaced
}

/// The tokens of `text` without what layout can change: blanks, even those in comments and in the
/// gaps of strings.
fn tokens(text: &str) -> Vec<(SyntaxKind, String)> {
    let features = Features::default().with(Feature::ExtendedConstants, true);
    let tokens = lex(text, features).into_iter().filter(|token| !token.kind.is_whitespace());
    let contents = |kind, text: &str| match kind {
        SyntaxKind::Comment => text.split_whitespace().collect(),
        SyntaxKind::String => text_value(text),
        _ => text.to_owned(),
    };
    tokens.map(|token| (token.kind, contents(token.kind, &text[token.range]))).collect()
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;
    use crate::Unsupervised;
    use std::{os::unix::fs::symlink, path::Path};
    use tempfile::TempDir;

    /// Another process writes the script. One that this process had open could be inherited by the
    /// child of another test, and then could not be run.
    fn install(folder: &Path, script: &str) {
        fs::create_dir_all(folder).unwrap();
        let write = "printf '#!/bin/sh\\n%s\\n' \"$0\" > smlfmt && chmod +x smlfmt";
        assert!(
            Command::new("sh")
                .args(["-c", write, script])
                .current_dir(folder)
                .status()
                .unwrap()
                .success()
        );
    }

    fn run(script: &str, source: &str, supervisor: &dyn Supervisor) -> Result<String, FormatError> {
        let (folder, mut text) = (TempDir::new().unwrap(), Text::new(source));
        install(folder.path(), script);
        let formatter = Formatter::find(folder.path().as_os_str(), &[]).unwrap();
        if let Some((range, replacement)) = formatter.format(&text, supervisor)? {
            text.replace(range, &replacement);
        }
        Ok(text.to_string())
    }

    #[test]
    fn only_a_change_of_layout_is_used() {
        let altered = "smlfmt changed more than the layout, so its output is not used";
        for (script, source, expected) in [
            ("tr -s ' '", "val  x =  1 (*  é *)\n", Ok("val x = 1 (* é *)\n")),
            ("tr -s ' '", "val  x = 1\r\nval  y = 2\r\n", Ok("val x = 1\r\nval y = 2\r\n")),
            ("tr -s ' '", "val x = \"a  b\"", Err(altered)),
            ("true", "val x = 1", Err(altered)),
            ("echo val x = 1", "val x = 1 (* kept *)", Err(altered)),
            (
                "echo val; echo no parse >&2; exit 1",
                "val x = (",
                Err("smlfmt failed: no parse\nval"),
            ),
        ] {
            let expected = expected
                .map(str::to_owned)
                .map_err(|message| FormatError::Failed(message.to_owned()));
            assert_eq!(run(script, source, &Unsupervised), expected, "{script} on {source}");
        }
    }

    #[test]
    fn a_star_is_kept_apart_from_a_closing_bracket() {
        let source = "val p = ((op * ), (op ** ), (1 ), \"*)\") (* a *)\n";
        let expected = "val p = ((op * ), (op ** ), (1), \"*)\") (* a *)\n";
        assert_eq!(run("sed 's/ )/)/g'", source, &Unsupervised), Ok(expected.to_owned()));
    }

    #[test]
    fn a_withdrawn_request_stops_the_formatter() {
        struct Withdrawn;
        impl Supervisor for Withdrawn {
            fn is_cancelled(&self) -> bool {
                true
            }
        }
        assert_eq!(run("exec sleep 1000", "", &Withdrawn), Err(FormatError::Cancelled));
    }

    #[test]
    fn a_program_in_the_workspace_is_passed_over() {
        let home = TempDir::new().unwrap();
        let [workspace, linked, installed] =
            ["workspace", "linked", "installed"].map(|name| home.path().join(name));
        install(&workspace.join("bin"), "true");
        install(&installed, "true");
        fs::create_dir(&linked).unwrap();
        symlink(workspace.join("bin/smlfmt"), linked.join("smlfmt")).unwrap();
        let find = |entries: &[PathBuf]| {
            let path = std::env::join_paths(entries).unwrap();
            Formatter::find(&path, std::slice::from_ref(&workspace)).map(|formatter| formatter.0)
        };
        let entries = [workspace.join("bin"), linked, "bin".into(), "".into(), installed.clone()];
        assert_eq!(find(&entries[..4]), None);
        assert_eq!(find(&entries), Some(installed.join("smlfmt")));
    }
}
