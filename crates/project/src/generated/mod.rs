//! Stand-ins for the output of ML-Lex and ML-Yacc. Each declares the modules that the tool would,
//! with the same types, and is derived from the declarations of the tool's input. A template that
//! `configure` fills in, such as `config.sml.in`, stands for its output as it is.

mod grammar;
mod lexer;

use std::path::{Path, PathBuf};

use crate::scanner::Scanner;
use crate::{Files, ReadError, paths, tools};

/// The text that stands for `output`, which does not exist. `read` gives the text of an input.
pub fn derive(output: &Path, read: impl FnOnce(&Path) -> Option<String>) -> Option<String> {
    let input = output.with_extension("");
    let write = match (tools::by_extension(&input), paths::extension(output).as_str()) {
        (Some("ml-lex"), "sml") => lexer::structure,
        (Some("ml-yacc"), "sig") => grammar::signatures,
        (Some("ml-yacc"), "sml") => grammar::functor,
        (None, "sml") => return read(&output.with_added_extension("in")),
        _ => return None,
    };
    write(&Specification::parse(&read(&input)?)?)
}

/// Whether stand-ins can be derived from a file with this name.
pub(crate) fn is_input(path: &Path) -> bool {
    matches!(paths::extension(path).as_str(), "lex" | "grm" | "yacc") || is_template(path)
}

fn is_template(path: &Path) -> bool {
    path.as_os_str().as_encoded_bytes().ends_with(b".sml.in")
}

pub(crate) fn outputs(input: &Path) -> Vec<PathBuf> {
    match tools::by_extension(input) {
        _ if is_template(input) => vec![input.with_extension("")],
        Some("ml-yacc") => {
            vec![input.with_added_extension("sig"), input.with_added_extension("sml")]
        }
        _ => vec![input.with_added_extension("sml")],
    }
}

pub(crate) fn is_derived(output: &Path, files: &dyn Files) -> bool {
    stand_in(output, files).is_some() && !files.exists(output)
}

/// The text of a source, be it real or derived.
pub(crate) fn source_text(path: &Path, files: &(impl Files + ?Sized)) -> Option<String> {
    match files.text(path) {
        Ok(text) => Some(text.to_string()),
        Err(ReadError::NotFound) => stand_in(path, files),
        Err(_) => None,
    }
}

fn stand_in(output: &Path, files: &(impl Files + ?Sized)) -> Option<String> {
    derive(output, |input| Some(files.text(input).ok()?.to_string()))
}

/// The two sections that come before the rules, in the input of either tool.
struct Specification<'a> {
    /// Standard ML.
    user: &'a str,
    /// Each keyword without its `%`, and the text up to the next, without comments.
    directives: Vec<(&'a str, String)>,
    /// The name that the rules begin with.
    first_rule: Option<&'a str>,
}

impl<'a> Specification<'a> {
    fn parse(text: &'a str) -> Option<Self> {
        let mut scanner = Scanner::without_line_comments(text);
        while !scanner.eat("%%") {
            if !scanner.skip_comment() && scanner.string().is_none() {
                scanner.bump()?;
            }
        }
        let user = &text[..scanner.offset() - 2];
        let mut directives: Vec<(&str, String)> = Vec::new();
        while !scanner.eat("%%") {
            if scanner.eat("%") {
                let keyword = scanner.take_while(|next| next.is_alphanumeric() || next == '_');
                directives.push((keyword, String::new()));
                continue;
            }
            // ML-Lex has regular expressions here, in which `(*` opens nothing.
            let is_comment = scanner.rest().starts_with("(*") && scanner.rest().contains("*)");
            let next = if is_comment && scanner.skip_comment() { ' ' } else { scanner.bump()? };
            if let Some((_, argument)) = directives.last_mut() {
                argument.push(next);
            }
        }
        scanner.skip_trivia();
        let first_rule =
            scanner.rest().split(|next: char| next == ':' || next.is_whitespace()).next();
        Some(Self { user, directives, first_rule })
    }

    fn directive(&self, keyword: &str) -> Option<&str> {
        self.directives.iter().find(|(own, _)| *own == keyword).map(|(_, text)| text.trim())
    }

    /// The name that a directive begins with.
    fn name(&self, keyword: &str) -> Option<&str> {
        let is_in_name = |next: char| next.is_alphanumeric() || matches!(next, '_' | '\'');
        self.directive(keyword)?.split(|next| !is_in_name(next)).next()
    }

    /// What is inside the parentheses that a directive begins with, and what follows them.
    fn code(&self, keyword: &str) -> Option<(&str, &str)> {
        let text = self.directive(keyword)?.strip_prefix('(')?;
        let mut depth = 1;
        let end = text.find(|next| {
            match next {
                '(' => depth += 1,
                ')' => depth -= 1,
                _ => {}
            }
            depth == 0
        })?;
        Some((&text[..end], &text[end + 1..]))
    }
}
