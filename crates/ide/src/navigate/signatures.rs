//! From a signature to the structures and functors that match it, and back.

use crate::{Analysis, Location, occurrences::reachable};
use smelt_hir::{IdentId, Item, Node, SigExpr, SigExprId, Spec, StrExpr, StrExprId};
use smelt_infer::Cursor;
use smelt_types::Site;

/// How many aliases of a structure are followed.
const MOST_ALIASES: usize = 16;

/// The named signatures that `id` is, refines or includes.
fn named(cursor: &Cursor<'_>, id: SigExprId) -> Vec<Site> {
    let (unit, mut waiting, mut found) = (cursor.unit(), vec![id], Vec::new());
    while let Some(id) = waiting.pop() {
        match &unit.sig_exprs[id] {
            SigExpr::Name(name) => {
                found.extend(cursor.inference().use_of(*name).and_then(|it| it.entry.site()))
            }
            SigExpr::WhereType { base, .. } | SigExpr::WhereStructure { base, .. } => {
                waiting.push(*base)
            }
            SigExpr::Sig(specs) => {
                for spec in specs {
                    if let Spec::Include(included) = &unit.specs[*spec] {
                        waiting.extend(included);
                    }
                }
            }
            SigExpr::Missing => {}
        }
    }
    found
}

fn bindings(cursor: &Cursor<'_>) -> Vec<(IdentId, StrExprId)> {
    match &cursor.unit().root {
        Item::Structure(all) => all.iter().filter_map(|it| Some((it.name?, it.body))).collect(),
        Item::Functor(all) => all.iter().filter_map(|it| Some((it.name?, it.body))).collect(),
        _ => Vec::new(),
    }
}

fn ascribed(cursor: &Cursor<'_>, mut body: StrExprId) -> Vec<Site> {
    let mut found = Vec::new();
    while let StrExpr::Ascribe { body: inner, signature, .. } = cursor.unit().str_exprs[body] {
        found.extend(named(cursor, signature));
        body = inner;
    }
    found
}

/// The modules that are ascribed `signature` or one built on it, and the arguments that functors take at it.
pub(super) fn matching(analysis: Analysis<'_>, signature: Site) -> Vec<Location> {
    let files = || analysis.files().into_iter().map(|file| analysis.other(file));
    let mut builds_on = Vec::new();
    for cursor in files().flat_map(Analysis::checks).flat_map(|it| it.touching(it.range())) {
        if cursor.exports().iter().any(|(_, entry)| entry.signature().is_some())
            && let Item::Signature(all) = &cursor.unit().root
        {
            for (binding, (_, entry)) in all.iter().zip(cursor.exports()) {
                builds_on.extend(
                    named(&cursor, binding.body)
                        .into_iter()
                        .filter_map(|base| Some((base, entry.site()?))),
                );
            }
        }
    }
    let family = reachable([signature], builds_on.into_iter());
    let is_in_family = |sites: Vec<Site>| sites.iter().any(|site| family.contains(site));
    let mut found = Vec::new();
    for cursor in files().flat_map(Analysis::module_declarations) {
        let place = |node| Location { file: cursor.file_id(), range: cursor.range_of(node) };
        let own = bindings(&cursor)
            .into_iter()
            .filter(|(_, body)| is_in_family(ascribed(&cursor, *body)));
        found.extend(own.map(|(name, _)| place(Node::Ident(name))));
        for structure in cursor.unit().str_exprs.values() {
            if let StrExpr::Apply(functor, argument) = *structure
                && parameter(analysis, &cursor, functor).is_some_and(is_in_family)
            {
                let definition =
                    last_name(&cursor, argument).and_then(|site| analysis.locate(site));
                found.push(definition.unwrap_or(place(Node::Ident(functor))));
            }
        }
    }
    found
}

fn parameter(analysis: Analysis<'_>, cursor: &Cursor<'_>, functor: IdentId) -> Option<Vec<Site>> {
    let (home, name) = analysis.binder(cursor.inference().use_of(functor)?.entry.site()?)?;
    let Item::Functor(all) = &home.unit().root else { return None };
    Some(named(&home, all.iter().find(|binding| binding.name == Some(name))?.signature))
}

/// The structure that `id` merely names.
fn last_name(cursor: &Cursor<'_>, id: StrExprId) -> Option<Site> {
    let StrExpr::Path(path) = &cursor.unit().str_exprs[id] else { return None };
    cursor.inference().use_of(path.clone().next_back()?)?.entry.implementation()
}

/// The named signatures of a structure or functor, through aliases and applications.
pub(super) fn signatures_of(analysis: Analysis<'_>, mut site: Site) -> Option<Vec<Location>> {
    for _ in 0..MOST_ALIASES {
        let (cursor, name) = analysis.binder(site)?;
        let sites = match bindings(&cursor).into_iter().find(|binding| binding.0 == name) {
            Some((_, body)) => match cursor.unit().str_exprs[body] {
                StrExpr::Path(_) => {
                    site = last_name(&cursor, body)?;
                    continue;
                }
                StrExpr::Apply(functor, _) => {
                    site = cursor.inference().use_of(functor)?.entry.site()?;
                    continue;
                }
                _ => ascribed(&cursor, body),
            },
            None => named(&cursor, specified(&cursor, name)?),
        };
        return Some(sites.into_iter().filter_map(|site| analysis.locate(site)).collect());
    }
    None
}

/// The signature of a functor's parameter, or of a structure in a signature.
fn specified(cursor: &Cursor<'_>, name: IdentId) -> Option<SigExprId> {
    if let Item::Functor(all) = &cursor.unit().root
        && let Some(functor) = all.iter().find(|it| it.parameter == Some(name))
    {
        return Some(functor.signature);
    }
    cursor.unit().specs.values().find_map(|spec| match spec {
        Spec::Structure(all) => all.iter().find(|it| it.0 == name).map(|it| it.1),
        _ => None,
    })
}
