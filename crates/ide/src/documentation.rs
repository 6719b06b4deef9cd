//! The documentation of a name: the ordinary comment above its definition, or else at the end of
//! its line. A member without one has that of its specification.

use crate::{Analysis, syntax_at::functions};
use smelt_hir::Node;
use smelt_syntax::{SyntaxKind, SyntaxNode, SyntaxToken, TextSize};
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
        .any(|function| function.clauses.iter().any(|it| it.name == Some(ident)));
    let definition =
        definition(&file.token_after(cursor.range_of(Node::Ident(ident)).start())?, is_function)?;
    let own_start = definition.text_range().start();
    let mut comments =
        [own_start, introducer(&definition)].into_iter().map(|start| above(file, start));
    let comments =
        comments.find(|it| !it.is_empty()).or_else(|| Some(vec![beside(file, &definition)?]))?;
    let text = comments.iter().map(|it| contents(it.text())).collect::<Vec<_>>().join("\n");
    Some(text.trim().to_owned()).filter(|text| !text.is_empty())
}

/// The binding or constructor that `name` names. Parameters have none.
fn definition(name: &SyntaxToken, is_function: bool) -> Option<SyntaxNode> {
    use SyntaxKind::{Arm, Binding, Clause, Constructor, FunctorParameter};
    let found = name
        .parent_ancestors()
        .find(|node| matches!(node.kind(), Arm | Binding | Constructor | FunctorParameter))?;
    let is_parameter = !is_function
        && name
            .parent_ancestors()
            .take_while(|node| *node != found)
            .any(|node| node.kind() == Clause);
    (matches!(found.kind(), Binding | Constructor) && !is_parameter).then_some(found)
}

/// Where the `and`, `|` or keywords before a definition start.
fn introducer(definition: &SyntaxNode) -> TextSize {
    let mut earlier =
        std::iter::successors(definition.prev_sibling_or_token(), |it| it.prev_sibling_or_token());
    let separator = earlier.find(|it| {
        matches!(
            it.kind(),
            SyntaxKind::And | SyntaxKind::Bar | SyntaxKind::Equals | SyntaxKind::Withtype
        )
    });
    let whole = || definition.parent().unwrap_or_else(|| definition.clone()).text_range();
    separator.map_or_else(whole, |it| it.text_range()).start()
}

/// The run of comments that ends at `start` with no blank line, less one that ends a line of code.
pub(crate) fn above(file: Analysis<'_>, start: TextSize) -> Vec<SyntaxToken> {
    let (mut comments, mut on_own_lines, mut has_left_line) = (Vec::new(), 0, false);
    let mut tokens = std::iter::successors(file.token_before(start), |it| {
        file.token_before(it.text_range().start())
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
        (kind, _) => Some(kind != SyntaxKind::Whitespace),
    });
    if reached_code == Some(true) && has_left_line {
        comments.truncate(on_own_lines);
    }
    comments.reverse();
    comments
}

/// The comment after a definition of one line.
fn beside(file: Analysis<'_>, definition: &SyntaxNode) -> Option<SyntaxToken> {
    let range = definition.text_range();
    let mut tokens = std::iter::successors(file.token_after(range.end()), |it| {
        file.token_after(it.text_range().end())
    });
    let comment =
        tokens.find(|it| !matches!(it.kind(), SyntaxKind::Whitespace | SyntaxKind::Semicolon))?;
    let line = |offset| file.text().position(offset, crate::Encoding::Utf8).line;
    (comment.kind() == SyntaxKind::Comment
        && line(range.start()) == line(comment.text_range().start()))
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
