//! Code for one prover or compiler that is not checked, and gets one note in place of its errors.

use crate::{Analysis, Diagnostic, Severity};
use smelt_project::{Foreign, Prover};
use smelt_syntax::{
    SyntaxError, SyntaxKind, SyntaxNode, SyntaxToken, TextRange,
    ast::{AstNode, DecList},
};
use std::path::Path;

/// How the forms begin that some compiler writes with an underscore.
const UNDERSCORE_FORMS: [&str; 10] =
    ["prim", "require", "interface", "use", "ffi", "sql", "builtin", "cast", "classtype", "ccall"];

pub(crate) fn whole_file_note(kind: Foreign) -> Diagnostic {
    let message = match kind {
        Foreign::Prover(Prover::Hol4) => {
            "this is written for HOL4, which smelt does not check; HOL4 has its own server"
        }
        Foreign::Prover(Prover::Isabelle) => {
            "this is Isabelle/ML, which smelt does not check; Isabelle has its own server"
        }
        Foreign::Bootstrap => {
            "`init.cmi` has SML/NJ compile this against its primitives, which smelt does not check"
        }
        Foreign::UnitInterface => {
            "this is an interface in Moscow ML's structure mode, which smelt does not check; \
             other compilers need `signature NAME = sig` and `end` around it"
        }
        Foreign::Template => "this is a template with `@placeholders@`, which smelt does not check",
    };
    note(TextRange::default(), message.to_owned())
}

fn note(range: TextRange, message: String) -> Diagnostic {
    let diagnostic = Diagnostic::error(range, SyntaxError::NOT_CHECKED, message);
    Diagnostic { severity: Severity::Information, ..diagnostic }
}

/// Whether it is an error that other libraries might not give.
fn depends_on_libraries(found: &Diagnostic) -> bool {
    found.severity == Severity::Error && !matches!(found.code, "syntax" | "unreadable-file")
}

/// A project that starts from MLton's primitives builds its own `string` and `int`, which smelt
/// cannot tell to be the types of constants.
pub(crate) fn excuse_for_primitives(found: &mut Vec<Diagnostic>) {
    if found.iter().any(depends_on_libraries) {
        found
            .retain(|found| !depends_on_libraries(found) && found.code != SyntaxError::NOT_CHECKED);
        let message = "this source's project builds on MLton's primitives with `_prim`, so only \
                       its syntax is checked";
        found.insert(0, note(TextRange::default(), message.to_owned()));
    }
}

/// The libraries of another platform or compiler version differ from those that a source was
/// checked against, so only its syntax errors are sure.
pub(crate) fn soften_for_other_platform(project: &Path, found: &mut Vec<Diagnostic>) {
    let doubtful = found.iter_mut().filter(|found| depends_on_libraries(found));
    if doubtful.map(|found| found.severity = Severity::Warning).count() > 0 {
        let message = format!(
            "`{}` has this source only for another platform or compiler version, whose libraries \
             may differ, so its errors are shown as warnings",
            project.file_name().unwrap_or_default().display()
        );
        found.insert(0, note(TextRange::default(), message));
    }
}

/// Leaves one warning for a file's higher-order functors, and one note for its primitives in
/// place of the errors of the declarations that have them.
pub(crate) fn summarize(analysis: Analysis<'_>, found: &mut Vec<Diagnostic>) {
    let (mut is_first, mut primitive) = (true, None);
    let mut last: Option<(TextRange, bool)> = None;
    let unbound = found.iter().filter(|diagnostic| diagnostic.code == "unbound-name");
    let lacks_prim =
        unbound.into_iter().any(|diagnostic| analysis.text().slice(diagnostic.range) == "prim");
    found.retain_mut(|diagnostic| {
        if diagnostic.code == SyntaxError::NOT_CHECKED {
            diagnostic.severity = Severity::Warning;
            return std::mem::take(&mut is_first);
        }
        let may_be_caused = matches!(diagnostic.code, "syntax" | "hole" | "unbound-name");
        let start = TextRange::empty(diagnostic.range.start());
        let Some(cursor) = may_be_caused.then(|| analysis.covering(start)).flatten() else {
            return true;
        };
        if last.is_none_or(|(range, _)| range != cursor.range()) {
            let own = first_primitive(&SyntaxNode::new_root(cursor.green().clone()), lacks_prim);
            last = Some((cursor.range(), own.is_some()));
            primitive = primitive.or(own.map(|range| range + cursor.range().start()));
        }
        last.is_none_or(|(_, has_primitive)| !has_primitive)
    });
    if let Some(range) = primitive {
        let text = analysis.text().to_string();
        let words: Vec<_> = text
            .split(|next: char| next.is_whitespace() || next == ':')
            .filter(|word| !word.is_empty())
            .collect();
        let declared: Vec<_> = words
            .windows(2)
            .filter(|pair| pair[0].starts_with("prim_"))
            .map(|pair| pair[1])
            .collect();
        found.retain(|diagnostic| {
            diagnostic.code != "unbound-name"
                || !declared.contains(&&*analysis.text().slice(diagnostic.range))
        });
        let message = format!(
            "`{}` is a primitive of one compiler, so the declarations that use such forms \
             are not fully checked",
            analysis.text().slice(range)
        );
        found.insert(
            found.partition_point(|diagnostic| diagnostic.range.start() < range.start()),
            note(range, message),
        );
    }
}

/// Leaves out the declarations nested in this one.
fn first_primitive(declaration: &SyntaxNode, lacks_prim: bool) -> Option<TextRange> {
    let mut waiting = vec![declaration.clone()];
    while let Some(node) = waiting.pop() {
        let mut tokens = node.children_with_tokens().filter_map(|child| child.into_token());
        if let Some(range) = tokens.find_map(|token| primitive(&token, lacks_prim)) {
            return Some(range);
        }
        waiting.extend(node.children().filter(|child| !DecList::can_cast(child.kind())));
    }
    None
}

fn primitive(token: &SyntaxToken, lacks_prim: bool) -> Option<TextRange> {
    match token.text() {
        "_" => {
            let name = token.next_token().filter(|next| next.kind() == SyntaxKind::Name)?;
            let is_form = |form: &&str| {
                name.text()
                    .strip_prefix(form)
                    .is_some_and(|rest| !rest.starts_with(char::is_lowercase))
            };
            UNDERSCORE_FORMS
                .iter()
                .any(is_form)
                .then(|| token.text_range().cover(name.text_range()))
        }
        // Moscow ML's.
        "prim_val" | "prim_type" | "prim_eqtype" | "prim_EQtype" => Some(token.text_range()),
        // MLKit's, which takes the name of the operation first.
        "prim" if lacks_prim => {
            let following = std::iter::successors(token.next_token(), SyntaxToken::next_token);
            let kinds = following.map(|next| next.kind()).filter(|kind| !kind.is_trivia());
            kinds
                .take(2)
                .eq([SyntaxKind::LeftParen, SyntaxKind::String])
                .then(|| token.text_range())
        }
        _ => None,
    }
}
