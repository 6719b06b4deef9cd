//! The documentation of a name: the ordinary comment above its definition, or else at the end of
//! its line. A member without one has that of its specification.

use crate::{Analysis, syntax_at::functions};
use smelt_hir::Node;
use smelt_syntax::{
    SyntaxKind, SyntaxNode, SyntaxToken, TextSize,
    ast::{AstNode, DecForm, Definition, Form, PartForm, SpecForm},
};
use smelt_types::{Entry, Site};

pub(crate) fn documentation(analysis: Analysis<'_>, entry: &Entry) -> Option<String> {
    documentation_at(analysis, entry.site()?, entry.implementation())
}

pub(crate) fn documentation_at(
    analysis: Analysis<'_>,
    site: Site,
    implementation: Option<Site>,
) -> Option<String> {
    let written =
        || [site].into_iter().chain(implementation).find_map(|site| comment(analysis, site));
    written().or_else(|| {
        specifications(analysis, site).into_iter().find_map(|site| comment(analysis, site))
    })
}

/// What the signatures of the structures around `site` specify it as, the nearest first.
pub(crate) fn specifications(analysis: Analysis<'_>, site: Site) -> Vec<Site> {
    let Some(declaration) = analysis.declaration(site) else { return Vec::new() };
    let around = analysis.other(site.file).touching(declaration.range());
    let outer = around.iter().rev().filter(|cursor| cursor.depth() < declaration.depth());
    outer
        .flat_map(|cursor| cursor.inference().links())
        .filter(|link| link.1 == site)
        .map(|link| link.0)
        .collect()
}

fn comment(analysis: Analysis<'_>, site: Site) -> Option<String> {
    let (cursor, ident) = analysis.binder(site)?;
    let file = analysis.other(site.file);

    let is_function = functions(cursor.unit())
        .any(|function| function.clauses.iter().any(|clause| clause.name == Some(ident)));
    let name = file.token_after(cursor.range_of(Node::Ident(ident)).start())?;
    let comments = match name.parent().filter(is_replication) {
        Some(replication) => above(file, replication.text_range().start()),
        None => around(file, &definition(&name, is_function)?)?,
    };
    let text =
        comments.iter().map(|comment| contents(comment.text())).collect::<Vec<_>>().join("\n");
    let text = if file.is_library() { unwrapped(&text) } else { text };
    Some(text.trim().to_owned()).filter(|text| !text.is_empty())
}

fn around(file: Analysis<'_>, definition: &Definition) -> Option<Vec<SyntaxToken>> {
    let starts = [definition.syntax().text_range().start(), definition.introducer()];
    let mut runs = starts.into_iter().map(|start| above(file, start));
    runs.find(|run| !run.is_empty()).or_else(|| Some(vec![beside(file, definition)?]))
}

fn is_replication(node: &SyntaxNode) -> bool {
    matches!(
        node.kind().form(),
        Form::Dec(DecForm::Replication) | Form::Spec(SpecForm::Replication)
    )
}

/// The bundled comments break their lines only to fit, and before an example.
fn unwrapped(text: &str) -> String {
    text.replace('\n', " ").replace(" Example: ", "\nExample: ")
}

/// The binding or constructor that `name` names. Parameters have none.
fn definition(name: &SyntaxToken, is_function: bool) -> Option<Definition> {
    for node in name.parent_ancestors() {
        match node.kind().form() {
            Form::Part(PartForm::Binding | PartForm::Constructor) => return Definition::cast(node),
            Form::Part(PartForm::Arm | PartForm::FunctorParameter) => return None,
            Form::Part(PartForm::Clause) if !is_function => return None,
            _ => {}
        }
    }
    None
}

/// The run of comments that ends at `start` with no blank line, less one that ends a line of code.
pub(crate) fn above(file: Analysis<'_>, start: TextSize) -> Vec<SyntaxToken> {
    let (mut comments, mut on_own_lines, mut has_left_line) = (Vec::new(), 0, false);
    let mut tokens = std::iter::successors(file.token_before(start), |token| {
        file.token_before(token.text_range().start())
    });
    let reached_code = tokens.find_map(|token| match (token.kind(), line_breaks(token.text())) {
        (SyntaxKind::Comment, _) => {
            comments.push(token);
            None
        }
        (SyntaxKind::Whitespace, 0) => None,
        (SyntaxKind::Whitespace, 1) => {
            (on_own_lines, has_left_line) = (comments.len(), true);
            None
        }
        (kind, _) => Some(!kind.is_whitespace()),
    });
    if reached_code == Some(true) && has_left_line {
        comments.truncate(on_own_lines);
    }
    comments.reverse();
    comments
}

/// The comment after a definition of one line.
fn beside(file: Analysis<'_>, definition: &Definition) -> Option<SyntaxToken> {
    let range = definition.syntax().text_range();
    let mut tokens = std::iter::successors(file.token_after(range.end()), |token| {
        file.token_after(token.text_range().end())
    });
    let comment = tokens
        .find(|token| !matches!(token.kind(), SyntaxKind::Whitespace | SyntaxKind::Semicolon))?;
    let line = |offset| file.text().position(offset, crate::Encoding::Utf8).line;
    (comment.kind().is_comment() && line(range.start()) == line(comment.text_range().start()))
        .then_some(comment)
}

fn line_breaks(text: &str) -> usize {
    text.matches('\n').count().max(text.matches('\r').count())
}

/// A comment without its brackets, its margin of stars and its common indentation.
fn contents(comment: &str) -> String {
    let text = comment.strip_prefix("(*)").or(comment.strip_prefix("(*")).unwrap_or(comment);
    let text = text.strip_suffix("*)").unwrap_or(text).trim_matches('*').replace("\r\n", "\n");
    let mut lines = text.split(['\n', '\r']).map(str::trim_end);
    let first = lines.next().unwrap_or_default().trim_start();
    let mut rest: Vec<_> = lines.collect();
    if rest.iter().all(|line| line.is_empty() || line.trim_start().starts_with('*')) {
        rest.iter_mut().for_each(|line| *line = line.trim_start().trim_start_matches('*'));
    }
    let indentation = |line: &&str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let margin = rest.iter().filter(|line| !line.is_empty()).map(indentation).min().unwrap_or(0);
    let lines =
        [first].into_iter().chain(rest.iter().map(|line| line.get(margin..).unwrap_or_default()));
    lines.collect::<Vec<_>>().join("\n").trim_matches('\n').to_owned()
}
