//! The programs under `tests/language`, with what is expected of each in its comments.
//!
//! A line `(* --- name *)` starts a program. Under a line of code, `(* ^^^ code *)` expects a
//! diagnostic with that code at the marked columns, and `(* ! code *)` one that starts anywhere on
//! the line. `(* : text *)` expects `smelt types` to print that line. `(* unlike Poly/ML: why *)`
//! says that Poly/ML's verdict or types differ on purpose.

use std::{fs, ops::Range, path::Path};

pub struct Case {
    /// The file and the program's own name.
    pub name: String,
    pub text: String,
    pub diagnostics: Vec<Expected>,
    pub types: Vec<String>,
    pub is_unlike_polyml: bool,
}

#[derive(Debug, PartialEq, Eq)]
pub struct Expected {
    /// Lines and columns count from 1.
    pub line: usize,
    pub columns: Option<Range<usize>>,
    pub code: String,
}

pub fn all() -> Vec<Case> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("language");
    let mut paths: Vec<_> =
        fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let cases = paths.iter().flat_map(|path| {
        let (file, text) = (path.file_name().unwrap().display(), fs::read_to_string(path).unwrap());
        let programs = text.split("(* --- ").skip(1).map(|part| part.split_once(" *)\n").unwrap());
        programs.map(|(name, text)| case(format!("{file}: {name}"), text)).collect::<Vec<_>>()
    });
    cases.collect()
}

fn case(name: String, text: &str) -> Case {
    let is_unlike_polyml = text.contains("(* unlike Poly/ML: ");
    let mut case = Case {
        name,
        text: text.to_owned(),
        diagnostics: Vec::new(),
        types: Vec::new(),
        is_unlike_polyml,
    };
    let mut line = 0;
    for (index, text) in text.lines().enumerate() {
        let comment = text.trim().strip_prefix("(*").and_then(|rest| rest.strip_suffix("*)"));
        match comment.and_then(|comment| comment.trim().split_once(' ')) {
            Some((":", ty)) => case.types.push(ty.to_owned()),
            Some((mark, code)) if mark.starts_with(['^', '!']) => {
                let columns = text.find('^').map(|start| start + 1..start + 1 + mark.len());
                case.diagnostics.push(Expected { line, columns, code: code.to_owned() });
            }
            _ => line = index + 1,
        }
    }
    case
}
