//! Comments that silence warnings, and the code that each covers.
//!
//! ```sml
//! (* smelt: allow inexhaustive-match: the caller has checked *)
//! fun first (x :: _) = x
//! val SOME port = Int.fromString "80" (* smelt: allow inexhaustive-match *)
//! ```

use smelt_diagnostics::{Code, Fix};
use smelt_syntax::{
    Features, SyntaxKind, SyntaxNode, SyntaxToken, TextRange, TextSize,
    ast::{Form, PartForm},
    parse,
};
use std::iter::successors;

const PREFIX: &str = "smelt:";

/// A comment that is meant to allow something.
#[non_exhaustive]
pub struct Allow {
    pub comment: TextRange,
    /// A warning that starts in it is silenced.
    pub scope: TextRange,
    /// Each code or group as it is written. Empty if the comment is not well formed.
    pub names: Vec<(TextRange, String)>,
}

/// Those of the file with this `text`, in order.
pub fn allows(root: &SyntaxNode, text: &str) -> Vec<Allow> {
    let mut found = Vec::new();
    for offset in memchr::memmem::find_iter(text.as_bytes(), PREFIX) {
        let opening =
            text[..offset].trim_end().strip_suffix(')').unwrap_or(text[..offset].trim_end());
        let Some(before) = opening.strip_suffix('*').map(|it| it.trim_end_matches('*')) else {
            continue;
        };
        let comment = token_at(root, TextSize::of(&text[..offset]));
        // It may be quoted further on in a comment, or stand in a string.
        let is_opening = |token: &SyntaxToken| {
            token.kind().is_comment() && usize::from(token.text_range().start()) + 1 == before.len()
        };
        if let Some(comment) = comment.filter(is_opening) {
            found.extend(read(&comment, offset + PREFIX.len(), root));
        }
    }
    found
}

/// The same for a text that has Standard ML's comments but not its syntax, such as a grammar. There
/// `allow` covers its own line and the next.
pub fn allows_by_line(text: &str) -> Vec<Allow> {
    let mut found = Vec::new();
    for offset in memchr::memmem::find_iter(text.as_bytes(), PREFIX) {
        let Some(before) = text[..offset].trim_end().strip_suffix("(*") else { continue };
        let Some(length) = text[offset..].find("*)") else { break };
        let (start, end) = (TextSize::of(before), offset + length + "*)".len());
        let comment = &text[before.len()..end];
        let first_line = TextSize::of(before.trim_end_matches(|it| it != '\n'));
        let later_lines: TextSize =
            text[end..].split_inclusive('\n').take(2).map(TextSize::of).sum();
        for mut allow in allows(&parse(comment, Features::default()).syntax(), comment) {
            allow.comment += start;
            allow.names.iter_mut().for_each(|(range, _)| *range += start);
            allow.scope = if text[offset + PREFIX.len()..].trim_start().starts_with("allow-file") {
                TextRange::up_to(TextSize::of(text))
            } else {
                TextRange::new(first_line, allow.comment.end() + later_lines)
            };
            found.push(allow);
        }
    }
    found
}

fn token_at(root: &SyntaxNode, offset: TextSize) -> Option<SyntaxToken> {
    let range = TextRange::at(offset, 1.into());
    if !root.text_range().contains_range(range) {
        return None;
    }
    root.covering_element(range).into_token()
}

/// `start` is the offset in the file after the prefix. `(* smelt: higher-rank *)` and prose start so too.
fn read(comment: &SyntaxToken, start: usize, root: &SyntaxNode) -> Option<Allow> {
    let range = comment.text_range();
    let rest = comment.text().get(start - usize::from(range.start())..)?;
    let body = rest.strip_suffix("*)").unwrap_or(rest).trim_end_matches('*');
    let list =
        [":", "--", "("].iter().fold(body, |list, end| list.split(end).next().unwrap_or(list));
    let mut offset = start;
    let mut words = Vec::new();
    for piece in list.split_inclusive(|it: char| it == ',' || it.is_whitespace()) {
        let word = piece.trim_end_matches(|it: char| it == ',' || it.is_whitespace());
        if !word.is_empty() {
            words.push((
                TextRange::at(TextSize::try_from(offset).ok()?, TextSize::of(word)),
                word.to_owned(),
            ));
        }
        offset += piece.len();
    }
    let ((_, verb), names) = words.split_first()?;
    let is_code = |(_, name): &(TextRange, String)| Code::from_name(name).is_some();
    let (scope, names) = match verb.as_str() {
        "allow" => (scope(comment), names.to_vec()),
        "allow-file" => (root.text_range(), names.to_vec()),
        _ if verb.starts_with("allow") || names.iter().any(is_code) => (range, Vec::new()),
        _ => return None,
    };
    Some(Allow { comment: range, scope, names })
}

/// The next declaration, unless the comment ends a line of code or stands inside an expression.
fn scope(comment: &SyntaxToken) -> TextRange {
    let is_code = |token: &SyntaxToken| !token.kind().is_trivia();
    let earlier =
        || successors(previous(comment), previous).take_while(|token| !has_line_break(token));
    let later = || successors(next(comment), next);
    let ends_line =
        !later().take_while(|token| !has_line_break(token)).any(|token| is_code(&token));
    if (!ends_line || !earlier().any(|token| is_code(&token)))
        && let Some(declaration) = later().find(is_code).as_ref().and_then(started_by)
    {
        return declaration;
    }
    let on_line: Vec<_> = earlier().filter(is_code).collect();
    // The `;` after a declaration is no part of it.
    let around = match on_line.iter().find(|token| !token.kind().is_semicolon()) {
        Some(last) => last.parent_ancestors().find(is_declaration),
        None => comment.parent_ancestors().find(is_declaration).filter(is_core),
    };
    let ranges = on_line.iter().map(|token| started_by(token).unwrap_or(token.text_range()));
    ranges.chain(around.map(|node| node.text_range())).fold(comment.text_range(), TextRange::cover)
}

/// A comment after the last member of a structure does not cover the structure.
fn is_core(declaration: &SyntaxNode) -> bool {
    let whole = declaration.ancestors().find(|node| !is_binding(node));
    whole.is_some_and(|node| matches!(node.kind().form(), Form::Dec(_)))
}

/// The declaration that starts with `token` and the `;` after it, or the binding after an `and`.
fn started_by(token: &SyntaxToken) -> Option<TextRange> {
    if token.kind() == SyntaxKind::And {
        let mut later = successors(token.next_sibling_or_token(), |it| it.next_sibling_or_token());
        return later.find_map(|it| it.into_node()).map(|binding| binding.text_range());
    }
    let start = token.text_range().start();
    let nodes = token.parent_ancestors().take_while(|node| node.text_range().start() == start);
    let declaration = nodes.filter(|node| !is_binding(node)).find(is_declaration)?;
    let after = successors(declaration.next_sibling_or_token(), |it| it.next_sibling_or_token());
    let semicolon = after
        .take_while(|it| it.kind().is_trivia() || it.kind().is_semicolon())
        .find(|it| it.kind().is_semicolon());
    Some(semicolon.iter().fold(declaration.text_range(), |range, it| range.cover(it.text_range())))
}

fn is_binding(node: &SyntaxNode) -> bool {
    node.kind().form() == Form::Part(PartForm::Binding)
}

fn is_declaration(node: &SyntaxNode) -> bool {
    is_binding(node)
        || matches!(node.kind().form(), Form::Dec(_) | Form::ModuleDec(_) | Form::Spec(_))
}

fn has_line_break(token: &SyntaxToken) -> bool {
    token.text().contains(['\n', '\r'])
}

/// These go by offset, since the tree's own steps stop at an empty node.
fn previous(token: &SyntaxToken) -> Option<SyntaxToken> {
    token_at(&token.parent_ancestors().last()?, token.text_range().start().checked_sub(1.into())?)
}

fn next(token: &SyntaxToken) -> Option<SyntaxToken> {
    token_at(&token.parent_ancestors().last()?, token.text_range().end())
}

/// The fixes that allow `code` at `mark`: in its declaration, and in the file.
pub fn allowing(root: &SyntaxNode, mark: TextRange, code: Code, line_ending: &str) -> Vec<Fix> {
    let (name, mut fixes) = (code.as_str(), Vec::new());
    if let Some(first) = token_at(root, mark.start()).and_then(|token| introducer(&token)) {
        let blank = previous(&first).filter(|token| token.kind().is_whitespace());
        let margin = match blank.as_ref().map(|blank| blank.text().rsplit_once(['\n', '\r'])) {
            Some(Some((_, margin))) => format!("{line_ending}{margin}"),
            _ if first.text_range().start() == 0.into() => line_ending.to_owned(),
            _ => " ".to_owned(),
        };
        let place = TextRange::empty(first.text_range().start());
        let title = format!("Allow `{name}` in this declaration");
        fixes.push(Fix::replace(title, place, format!("(* {PREFIX} allow {name} *){margin}")));
    }
    // A script's `#!` must stay on the first line.
    let shebang = token_at(root, 0.into()).filter(|token| token.text().starts_with("#!"));
    fixes.push(allowing_in_file(code, shebang.map(|line| line.text_range().end()), line_ending));
    fixes
}

/// The comment goes on the line after `first_line_end`, or else on the first.
pub fn allowing_in_file(code: Code, first_line_end: Option<TextSize>, line_ending: &str) -> Fix {
    let comment = format!("(* {PREFIX} allow-file {} *)", code.as_str());
    let (place, text) = match first_line_end {
        Some(end) => (end, format!("{line_ending}{comment}")),
        None => (0.into(), format!("{comment}{line_ending}")),
    };
    Fix::replace(format!("Allow `{}` in this file", code.as_str()), TextRange::empty(place), text)
}

/// The keyword of the innermost declaration around `token`, or the `and` of its binding.
fn introducer(token: &SyntaxToken) -> Option<SyntaxToken> {
    let token = if token.kind().is_semicolon() {
        successors(previous(token), previous)
            .find(|it| !it.kind().is_trivia() && !it.kind().is_semicolon())?
    } else {
        token.clone()
    };
    let node = token.parent_ancestors().find(is_declaration)?;
    if !is_binding(&node) {
        return node.first_token();
    }
    let mut earlier = successors(node.prev_sibling_or_token(), |it| it.prev_sibling_or_token());
    match earlier.find(|it| it.kind() == SyntaxKind::And) {
        Some(and) => and.into_token(),
        None => node.parent()?.first_token(),
    }
}
