//! One variable for another.
//!
//! ```text
//! fun sum [] = 0 | sum (x :: xs) = x + sum x
//! ==> fun sum [] = 0 | sum (x :: xs) = x + sum xs
//! ----
//! fun sum [] = 0 | sum (x :: xs) = x + sum x
//! =/> fun sum [] = 0 | sum (x :: xs) = x + sum [x]
//! ```

use super::subject::{Suspect, is_free};
use crate::proposal::{Change, Detail, Proposal, replace};
use smelt_hir::{Expr, IdentId, Node};

const MOST_NAMES: usize = 3;

pub(super) fn propose(suspect: &Suspect<'_>) -> Vec<Proposal> {
    let (Node::Expr(id), Some(Expr::Path(path))) = (suspect.node, suspect.expr(suspect.node))
    else {
        return Vec::new();
    };
    let is_variable = suspect.referent(id).is_some_and(|name| !name.entry.is_constructor());
    if path.len() > 1 || !is_variable || suspect.is_operator(suspect.node) {
        return Vec::new();
    }
    let (written, own) = (suspect.text(id), suspect.binder_of(id));
    let mut values = suspect.values();
    // Of the names from outside, only one that is spelt alike is any evidence.
    let is_alike =
        |name: &str| written.len() > 2 && strsim::osa_distance(name, &written) <= written.len() / 3;
    values.retain(|(name, term, binder)| {
        *name != written && (binder.is_some() || is_alike(name)) && suspect.may_be(term)
    });
    let nearest = values.first().map(|value| value.0);
    let pattern = |binder: IdentId| {
        suspect
            .ancestors(Node::Ident(binder))
            .take_while(|node| matches!(node, Node::Pat(_)))
            .last()
    };
    let sibling = |binder: IdentId| {
        suspect.container(Node::Ident(binder)).and_then(|pat| suspect.container(pat))
    };
    let is_beside = |binder: Option<IdentId>| {
        binder.zip(own).is_some_and(|(one, other)| {
            pattern(one).is_some()
                && sibling(one) == sibling(other)
                && pattern(one) == pattern(other)
        })
    };
    values.sort_by_key(|(.., binder)| {
        (!binder.is_some_and(|binder| suspect.is_unused(binder)), !is_beside(*binder))
    });
    let phrase = suspect.parent(suspect.node).filter(|parent| {
        matches!(suspect.expr(*parent), Some(Expr::Apply(..) | Expr::Infix { .. } | Expr::Tuple(_)))
    });
    let proposals = values.into_iter().take(MOST_NAMES).map(|(name, term, binder)| {
        let is_unused =
            binder.is_some_and(|binder| suspect.is_variable(binder) && suspect.is_unused(binder));
        let note = if is_unused {
            format!("`{name}` would fit here, and nothing else uses it")
        } else {
            format!("`{name}` would fit here")
        };
        Proposal::new(
            Change::ReplaceVariable,
            format!("Change `{written}` to `{name}`"),
            vec![replace(suspect.range(id), name.as_str())],
        )
        .with_note(note)
        .with_detail(Detail::NearestName, Some(name) == nearest)
        .with_detail(Detail::SamePattern, is_beside(binder))
        .with_detail(
            Detail::RepeatsName,
            phrase.is_some_and(|phrase| suspect.mentions(phrase, name)),
        )
        .with_detail(Detail::OwnFunction, binder.is_some_and(|binder| !suspect.is_variable(binder)))
        .with_detail(Detail::OuterName, binder.is_none())
        .with_detail(Detail::FitsAnything, is_free(&suspect.type_of(&term)))
    });
    proposals.collect()
}
