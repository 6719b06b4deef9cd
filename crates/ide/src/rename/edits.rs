//! The text that a rename writes: puns expanded, neighbours kept apart, and fixity carried over.

use crate::{
    Analysis, Location,
    occurrences::Extent,
    syntax_at::{is_infix, is_letter, is_symbol},
};
use smelt_hir::{Dec, Node};
use smelt_syntax::{
    TextRange, TextSize,
    ast::{self, AstNode},
};
use smelt_types::{Key, Namespace};

/// `renamed` and `kept` are the places of the old name that change and that do not.
pub(super) fn edits(
    projects: &[Analysis<'_>],
    extent: Extent,
    [old, new]: [Key; 2],
    renamed: &[Location],
    kept: &[Location],
) -> Vec<(Location, String)> {
    let expanded =
        |location: &Location| match projects.iter().any(|project| is_pun(*project, *location)) {
            true => (*location, format!("{} = {}", old.name, new.name)),
            false => (*location, new.name.to_string()),
        };
    let mut edits: Vec<_> = renamed.iter().map(expanded).collect();

    let is_operator = |location: &Location| {
        projects.iter().any(|project| is_under_fixity(*project, *location, old))
    };
    let fixities: Vec<_> =
        projects.iter().flat_map(|project| fixities(*project, extent, old)).collect();
    if !fixities.is_empty() && renamed.iter().any(is_operator) {
        // A fixity belongs to a spelling and not to a binding, so others may still need it.
        let is_shared = kept.iter().any(is_operator);
        let text =
            if is_shared { format!("{} {}", old.name, new.name) } else { new.name.to_string() };
        edits.extend(fixities.into_iter().map(|location| (location, text.clone())));
    }
    edits.sort_by_key(|(location, _)| (location.file, location.range.start()));
    edits.dedup_by_key(|(location, _)| *location);
    edits
        .into_iter()
        .map(|(location, text)| (location, padded(projects[0], location, text)))
        .collect()
}

fn is_pun(analysis: Analysis<'_>, Location { file, range }: Location) -> bool {
    analysis.other(file).token_after(range.start()).is_some_and(|token| {
        let field = token.parent().and_then(ast::Field::cast);
        token.text_range().start() == range.start()
            && field.is_some_and(|field| field.starts_with(&token))
    })
}

/// Whether the name is infix at this place, where it has no qualifier.
fn is_under_fixity(analysis: Analysis<'_>, Location { file, range }: Location, key: Key) -> bool {
    let file = analysis.other(file);
    let is_bare = file.token_after(range.start()).is_some_and(|token| token.text_range() == range);
    let Some(cursor) = file.covering(range).filter(|_| is_bare) else { return false };
    if !matches!(cursor.unit().root, smelt_hir::Item::Core(_)) {
        return false;
    }
    let ident = cursor.nodes().find(|(node, own)| matches!(*node, Node::Ident(_)) && *own == range);
    ident.is_some_and(|(node, _)| is_infix(&cursor.names(node), key.name))
}

fn fixities(analysis: Analysis<'_>, extent: Extent, key: Key) -> Vec<Location> {
    let mut found = Vec::new();
    let is_value = |_: &_| key.namespace == Namespace::Value;
    for cursor in extent.mentioning(analysis, key.name).into_iter().filter(is_value) {
        let unit = cursor.unit();
        let declared = unit.decs.values().flat_map(|dec| match dec {
            Dec::Fixity(_, names) => &names[..],
            _ => &[],
        });
        found.extend(declared.filter(|ident| unit.idents[**ident] == key.name).map(|ident| {
            Location { file: cursor.file_id(), range: cursor.range_of(Node::Ident(*ident)) }
        }));
    }
    found
}

/// `text` with a blank at each end where it would join its neighbour in a token or a comment mark.
fn padded(analysis: Analysis<'_>, Location { file, range }: Location, text: String) -> String {
    let (source, one) = (analysis.other(file).text(), TextSize::new(1));
    let before = source
        .slice(TextRange::new(range.start().checked_sub(one).unwrap_or_default(), range.start()));
    let after = source.slice(TextRange::at(range.end(), one));
    let gap = |left: &str, right: &str| {
        let joins = left.ends_with(is_letter) && right.starts_with(is_letter)
            || left.ends_with(is_symbol) && right.starts_with(is_symbol)
            || left.ends_with('(') && right.starts_with('*')
            || left.ends_with('*') && right.starts_with(')');
        if joins { " " } else { "" }
    };
    format!("{}{text}{}", gap(&before, &text), gap(&text, &after))
}
