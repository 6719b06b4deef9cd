//! The text that a rename writes: puns expanded, neighbours kept apart, and fixity carried over.

use crate::{
    Analysis, Location,
    occurrences::Extent,
    syntax_at::{is_infix, keep_apart},
};
use smelt_hir::{Dec, Node};
use smelt_syntax::ast::{self, AstNode};
use smelt_types::{Key, Name, Namespace};
use smelt_workspace::{Change, Piece, Retypes};

/// `renamed` and `kept` are the places of the old name that change and that do not.
pub(super) fn of_name(
    projects: &[Analysis<'_>],
    extent: Extent,
    [old, new]: [Key; 2],
    renamed: &[Location],
    kept: &[Location],
) -> Change {
    let respelt = |location: &Location| {
        let mut pieces = vec![Piece::new(new.name.as_str(), Some(*location))];
        if is_pun(projects, *location) {
            pieces.insert(0, Piece::new(format!("{} = ", old.name), None));
        }
        (*location, pieces)
    };
    let mut edits: Vec<_> = renamed.iter().map(respelt).collect();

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
        edits.extend(fixities.into_iter().map(|place| (place, vec![Piece::new(&text, None)])));
    }
    edits.sort_by_key(|(location, _)| (location.file, location.range.start()));
    edits.dedup_by_key(|(location, _)| *location);
    let mut change = change(projects[0], edits);
    if !matches!(extent, Extent::Declaration(_)) {
        change.watched = vec![old.name, new.name];
    }
    change
}

pub(super) fn of_label(
    projects: &[Analysis<'_>],
    old: Name,
    new: &str,
    places: &[Location],
) -> Change {
    let respelt = |location: &Location| {
        let mut pieces = vec![Piece::new(new, None)];
        if is_pun(projects, *location) {
            pieces.extend([Piece::new(" = ", None), Piece::new(old.as_str(), Some(*location))]);
        }
        (*location, pieces)
    };
    change(projects[0], places.iter().map(respelt).collect())
}

fn change(analysis: Analysis<'_>, edits: Vec<(Location, Vec<Piece>)>) -> Change {
    let mut change = Change::default();
    change.retypes = Retypes::Anything;
    for (location, mut pieces) in edits {
        keep_apart(analysis, location, &mut pieces);
        change.replace(location, pieces);
    }
    change
}

/// Whether the label or variable at `location` is both, as in `{x}`.
fn is_pun(projects: &[Analysis<'_>], Location { file, range }: Location) -> bool {
    let token = projects.iter().find_map(|project| project.other(file).token_after(range.start()));
    token.is_some_and(|token| {
        let field = token.parent().and_then(ast::Field::cast);
        token.text_range().start() == range.start()
            && field.is_some_and(|field| field.starts_with(&token) && field.is_pun())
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
    if key.namespace != Namespace::Value {
        return found;
    }
    for cursor in extent.mentioning(analysis, key.name) {
        // A name in a fixity declaration refers to nothing.
        if cursor.index().mentions_of(&[key.name]).all(|mention| mention.referent.is_some()) {
            continue;
        }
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
