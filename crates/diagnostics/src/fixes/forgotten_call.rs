//! A value where the result of a function of it was meant.
//!
//! ```text
//! fun len [] = 0 | len (_ :: xs) = 1 + xs
//! ==> fun len [] = 0 | len (_ :: xs) = 1 + len xs
//! ```

use super::subject::{Suspect, Term, is_free};
use crate::proposal::{Change, Detail, Proposal};
use rustc_hash::FxHashSet;
use smelt_hir::{Expr, Node};
use smelt_types::{Key, Name, Namespace, print::Visible};

const MOST_NAMES: usize = 3;
/// The library's functions that are forgotten most often.
const LIBRARY: [&str; 6] = ["length", "hd", "size", "ord", "chr", "concat"];

pub(super) fn propose(suspect: &Suspect<'_>) -> Vec<Proposal> {
    let Some(id) = suspect.operand().filter(|_| !suspect.fails_inside) else { return Vec::new() };
    if !matches!(
        suspect.unit.exprs[id],
        Expr::Path(_) | Expr::Tuple(_) | Expr::Apply(..) | Expr::Infix { .. } | Expr::Record(_)
    ) {
        return Vec::new();
    }
    let names = suspect.names(suspect.node);
    let library = LIBRARY
        .map(Name::from)
        .into_iter()
        .filter(|name| *name != "hd" || suspect.ident(id).is_some())
        .filter_map(|name| {
            Some((
                name.to_string(),
                Term::Named(names.get(Key::new(Namespace::Value, name))?),
                Detail::LibraryName,
            ))
        });
    let own = suspect.values().into_iter().map(|(name, term, binder)| {
        let detail = match binder.map(|binder| suspect.container(Node::Ident(binder))) {
            Some(Some(dec @ Node::Dec(_)))
                if suspect.range(dec).contains_range(suspect.range(id)) =>
            {
                Detail::OwnFunction
            }
            Some(_) => Detail::LocalName,
            None => Detail::OuterName,
        };
        (name.to_string(), term, detail)
    });
    let is_vague = is_free(suspect.needed) && is_free(&suspect.type_of(&Term::Written(id)));
    let may_be_called = suspect.may_be_call_on(id);
    let mut functions: Vec<_> = own
        .chain(qualified(suspect))
        .chain(library)
        .filter(|(_, function, detail)| {
            let is_local = matches!(detail, Detail::OwnFunction | Detail::LocalName);
            let is_function = || match function {
                Term::Local(binder) if suspect.is_unused(*binder) => true,
                _ => suspect.type_of(function).as_arrow().is_some(),
            };
            (is_local || !is_vague) && may_be_called(function) && is_function()
        })
        .collect();
    let fits_anything = |function: &Term| {
        suspect
            .type_of(function)
            .as_arrow()
            .is_none_or(|(parameter, result)| is_free(parameter) || is_free(result))
    };
    functions.sort_by_key(|(_, function, detail)| {
        *detail != Detail::OwnFunction && fits_anything(function)
    });
    let mut seen = FxHashSet::default();
    functions.retain(|(name, ..)| seen.insert(name.clone()));
    let proposals = functions.into_iter().take(MOST_NAMES).enumerate().map(
        |(rank, (name, function, detail))| {
            suspect
                .propose(Change::AddCall, suspect.apply(&name), format!("Apply `{name}` to it"))
                .with_note(format!("a call of `{name}` on it would fit here"))
                .with_detail(detail, true)
                .with_detail(Detail::NearestName, rank == 0)
                .with_detail(Detail::FitsAnything, fits_anything(&function))
        },
    );
    proposals.collect()
}

/// The functions from other structures and files that the declaration calls elsewhere.
fn qualified(suspect: &Suspect<'_>) -> Vec<(String, Term, Detail)> {
    let callees = suspect.unit.exprs.values().filter_map(|expr| match expr {
        Expr::Apply(function, _) if matches!(suspect.unit.exprs[*function], Expr::Path(_)) => {
            Some(*function)
        }
        _ => None,
    });
    let is_foreign = |id: &_| {
        suspect.binder_of(*id).is_none()
            && suspect.referent(*id).is_some_and(|name| !name.entry.is_constructor())
    };
    let named = callees
        .filter(is_foreign)
        .take(40)
        .map(|id| (suspect.text(id), Term::Written(id), Detail::RepeatsName));
    named
        .filter(|(name, ..)| {
            name.starts_with(char::is_alphabetic) && !name.contains(' ') && name != "valOf"
        })
        .collect()
}
