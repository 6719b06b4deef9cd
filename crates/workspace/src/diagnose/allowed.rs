//! What `(* smelt: allow CODE *)` does to the findings of a file, and what is wrong with such a comment.

use super::{Finding, LARGEST_WITH_FADING, finish::severity};
use crate::{Analysis, Diagnostic, Severity, Text};
use smelt_diagnostics::{Code, Fix};
use smelt_lints::{Allow, allowing, allowing_in_file, allows, allows_by_line};
use smelt_project::Config;
use smelt_syntax::{Parse, TextRange};
use std::ops::Range;

/// These say how far the check can be trusted, which a comment must not hide.
const ALWAYS_SHOWN: [Code; 2] = [Code::NotChecked, Code::Guessed];

const USAGE: &str = "expected `smelt: allow CODE` or `smelt: allow-file CODE`";

impl Analysis<'_> {
    /// The fixes that write a comment to silence `diagnostic`, if it is one that can be allowed.
    pub fn allowing(self, diagnostic: &Diagnostic) -> Vec<Fix> {
        let is_about_comment = |code| matches!(code, Code::UnusedAllow | Code::InvalidAllow);
        let code = Code::from_name(diagnostic.code)
            .filter(|code| !ALWAYS_SHOWN.contains(code) && !is_about_comment(*code));
        let is_warning = matches!(diagnostic.severity, Severity::Warning | Severity::Information);
        let Some(code) = code.filter(|_| is_warning) else { return Vec::new() };
        let line_ending = self.text().line_ending();
        if self.sources.specification(self.file).is_some() {
            return vec![allowing_in_file(code, None, line_ending)];
        }
        let fixes = |parse: &Parse| allowing(&parse.syntax(), diagnostic.range, code, line_ending);
        self.parse().map(fixes).unwrap_or_default()
    }
}

/// `found` is in source order, and stays so.
pub(super) fn apply(analysis: Analysis<'_>, found: &mut Vec<Finding>) {
    let (config, text) = (&*analysis.project.config, analysis.text());
    // Reading a long file after each key is not worth it for an unused comment alone.
    let is_long_and_open =
        text.end() > LARGEST_WITH_FADING && analysis.sources.is_open(analysis.file);
    if is_long_and_open && !found.iter().any(|finding| can_be_allowed(finding, config)) {
        return;
    }
    if let Some(parse) = analysis.parse().filter(|_| !analysis.is_derived()) {
        silence(&allows(&parse.syntax(), &text.contents()), config, found);
    }
}

/// The same for a lexer or grammar, whose translations have left its comments alone.
pub(crate) fn apply_to_grammar(text: &Text, config: &Config, found: &mut Vec<Finding>) {
    silence(&allows_by_line(&text.contents()), config, found);
}

fn silence(comments: &[Allow], config: &Config, found: &mut Vec<Finding>) {
    if comments.is_empty() {
        return;
    }
    // An error can keep a warning from being found.
    let is_sure = !found.iter().any(|finding| {
        finding.casts_doubt() || (finding.is_error() && finding.code != Code::Forbidden)
    });
    let mut is_allowed = vec![false; found.len()];
    let mut faults = Vec::new();
    for comment in comments {
        if comment.names.is_empty() {
            faults.push(Diagnostic::new(comment.comment, Code::InvalidAllow, USAGE.to_owned()));
        }
        for (range, name) in &comment.names {
            let codes = Code::named(name);
            let mut is_used = false;
            for index in covered(comment, found) {
                if codes.contains(&found[index].code) && can_be_allowed(&found[index], config) {
                    (is_allowed[index], is_used) = (true, true);
                }
            }
            if !is_used {
                faults.extend(fault(comment, (*range, name), &codes, config, is_sure));
            }
        }
    }
    let mut is_allowed = is_allowed.into_iter();
    found.retain(|_| is_allowed.next() != Some(true));
    found.extend(faults.into_iter().map(Finding::new));
    found.sort_by_key(Finding::start);
}

fn covered(comment: &Allow, found: &[Finding]) -> Range<usize> {
    let index = |offset| found.partition_point(|finding| finding.start() < offset);
    index(comment.scope.start())..index(comment.scope.end())
}

fn can_be_allowed(finding: &Finding, config: &Config) -> bool {
    !ALWAYS_SHOWN.contains(&finding.code)
        && severity(finding, config, false) != Some(Severity::Error)
}

/// Why a name in a comment has silenced nothing. A code that is off or only a hint may not have been
/// looked for, so nothing is said of it.
fn fault(
    comment: &Allow,
    (range, name): (TextRange, &str),
    codes: &[Code],
    config: &Config,
    is_sure: bool,
) -> Option<Diagnostic> {
    let invalid = |message| Some(Diagnostic::new(range, Code::InvalidAllow, message));
    let usual = |code: &Code| {
        let finding = Finding::new(Diagnostic::new(range, *code, String::new()));
        severity(&Finding { is_quiet: code.is_style(), ..finding }, config, false)
    };
    if codes.is_empty() {
        return invalid(format!(
            "no diagnostic has the code `{name}`\n`smelt rule` lists the codes"
        ));
    }
    if codes.iter().all(|code| ALWAYS_SHOWN.contains(code)) {
        return invalid(format!("`{name}` says what smelt does not know, and cannot be allowed"));
    }
    if codes.iter().all(|code| usual(code) == Some(Severity::Error)) {
        return invalid(format!("`{name}` is an error, and errors cannot be allowed"));
    }
    let is_looked_for =
        |code| matches!(usual(code), Some(Severity::Warning | Severity::Information));
    if !is_sure || !codes.iter().any(is_looked_for) {
        return None;
    }
    let message = format!("there is no `{name}` here for this comment to allow");
    let removal =
        (comment.names.len() == 1).then(|| Fix::replace("Remove the comment", comment.comment, ""));
    Some(Diagnostic {
        fixes: removal.into_iter().collect(),
        ..Diagnostic::new(range, Code::UnusedAllow, message)
    })
}
