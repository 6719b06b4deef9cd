//! Two declarations that should be one.
//!
//! ```text
//! fun even 0 = true | even n = odd (n - 1)
//! fun odd 0 = false | odd n = even (n - 1)
//! ==> fun even 0 = true | even n = odd (n - 1)
//! and odd 0 = false | odd n = even (n - 1)
//! ----
//! fun f 0 = 1
//! fun f n = n * f (n - 1)
//! ==> fun f 0 = 1
//!   | f n = n * f (n - 1)
//! ```

use crate::{
    declaration::Declaration,
    proposal::{Proposal, replace},
    tokens::Tokens,
};
use smelt_hir::{Dec, Item, Node};
use smelt_infer::{Failure, Fault};
use smelt_syntax::{SyntaxKind, TextRange};
use smelt_types::Key;

pub(super) fn propose(declaration: &Declaration<'_>, failure: &Failure) -> Vec<Proposal> {
    let binds = |next: &Declaration<'_>, key: Key| {
        next.cursor.exports().iter().any(|export| export.0 == key)
    };
    Vec::from_iter(match (&failure.fault, failure.node) {
        (Fault::Unbound(namespace, None), Node::Ident(ident)) => {
            let next = declaration
                .next()
                .filter(|next| binds(next, Key::new(*namespace, declaration.name(ident))));
            next.and_then(|next| join(declaration, &next, "and"))
        }
        (Fault::Inexhaustive(..), Node::Ident(ident)) => {
            let key = Key::new(smelt_types::Namespace::Value, declaration.name(ident));
            let next =
                declaration.next().filter(|next| binds(declaration, key) && binds(next, key));
            let note = "the next `fun` hides this function rather than adding to it; clauses are joined with `|`";
            next.and_then(|next| join(declaration, &next, "|"))
                .map(|proposal| proposal.with_note(note))
        }
        _ => None,
    })
}

fn keyword(declaration: &Declaration<'_>) -> Option<&'static str> {
    let Item::Core(id) = declaration.unit.root else { return None };
    match declaration.unit.decs[id] {
        Dec::Fun(..) => Some("fun"),
        Dec::Datatype(_) => Some("datatype"),
        _ => None,
    }
}

/// Puts `word` for the keyword of `next`.
fn join(own: &Declaration<'_>, next: &Declaration<'_>, word: &str) -> Option<Proposal> {
    let keyword = keyword(own).filter(|own| Some(*own) == keyword(next))?;
    let gap = TextRange::new(own.cursor.range().end(), next.cursor.range().start());
    let text = own.context.text(gap);
    let tokens = Tokens::new(&text, gap.start(), own.features());
    let semicolons = tokens
        .all
        .iter()
        .filter(|token| token.kind == SyntaxKind::Semicolon)
        .map(|token| replace(token.range, ""));
    let edits = semicolons.chain([replace(
        TextRange::at(gap.end(), smelt_syntax::TextSize::of(keyword)),
        format!("{word:>3}"),
    )]);
    let proposal =
        Proposal::evident(format!("Replace the next `{keyword}` with `{word}`"), edits.collect());
    Some(Proposal { reach: Some(next.cursor.range()), ..proposal })
}
