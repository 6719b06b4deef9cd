//! Patterns.

use super::atoms::{constant, label, value_path};
use super::combinators::*;
use crate::SyntaxKind::*;
use chumsky::prelude::*;

/// A pattern, which fails if none begins here.
pub(super) fn pattern<'a>(ty: &Rule<'a>) -> Rule<'a> {
    recursive(|pattern| {
        let atom = atomic_pattern(&pattern.boxed(), ty);
        let flat = chain(FlatPat, atom.clone(), atom);
        let typed = chain(TypedPat, flat, sequence![token(Colon), ty.clone()]);
        let layer = sequence![token(As), required(typed.clone(), "a pattern")];
        let layered = chain(LayeredPat, typed, layer);
        let alternative = sequence![token(Bar), required(layered.clone(), "a pattern")];
        or_lone_name(chain(OrPat, layered, alternative))
    })
    .boxed()
}

pub(super) fn atomic_pattern<'a>(pattern: &Rule<'a>, ty: &Rule<'a>) -> Rule<'a> {
    let some_pattern = required(pattern.clone(), "a pattern");
    let pun = sequence![
        when(|state| state.previous() != Some(Int)),
        optional(sequence![token(Colon), ty.clone()]),
        optional(sequence![token(As), some_pattern.clone()]),
    ];
    let value = sequence![expect(Equals), some_pattern];
    let field = sequence![label(), when(|state| state.next() != Equals).ignore_then(pun).or(value)];
    let fields = comma_list(token(Ellipsis).or(node(Field, field)).boxed(), "a label");
    let items = comma_list(pattern.clone(), "a pattern");
    let atom = choice((
        token_if(|kind| matches!(kind, Name | Underscore)),
        node(ParenPat, enclosed(LeftParen, items.clone(), RightParen)),
        constant(),
        node(ListPat, enclosed(LeftBracket, items.clone(), RightBracket)),
        node(RecordPat, enclosed(LeftBrace, fields, RightBrace)),
        node(VectorPat, enclosed(HashBracket, items, RightBracket)),
        value_path(),
    ));
    sequence![when(|state| state.next().starts_pattern()), atom]
}
