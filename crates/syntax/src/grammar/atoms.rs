//! Names, labels and constants.

use super::combinators::*;
use super::messages;
use crate::{Feature, SyntaxError, SyntaxKind::*, literal};
use chumsky::prelude::*;

/// A possibly qualified name of a type or structure.
pub(super) fn path<'a>() -> Rule<'a> {
    let unfinished =
        after(token(UnfinishedName), |state, _| state.report(messages::unfinished_name));
    token_if(|kind| matches!(kind, Name | LongName)).or(unfinished).boxed()
}

/// A possibly qualified name of a value, with or without `op`.
pub(super) fn value_path<'a>() -> Rule<'a> {
    let name = token_if(|kind| matches!(kind, Star | Equals)).or(path());
    choice((path(), token(Star), node(OpName, sequence![token(Op), required(name, "a name")])))
        .boxed()
}

/// The name that a declaration or specification gives to a value or constructor.
pub(super) fn value_name<'a>() -> Rule<'a> {
    let name = token_if(|kind| matches!(kind, Name | Star | Equals));
    let with_op = node(OpName, sequence![token(Op), required(name, "a name")]);
    token_if(|kind| matches!(kind, Name | Star)).or(with_op).boxed()
}

pub(super) fn label<'a>() -> Rule<'a> {
    let numeral = after(token(Int), |state, position| {
        let text = state.text(position);
        if text.starts_with('0') || !text.bytes().all(|byte| byte.is_ascii_digit()) {
            let message = "a numeric label counts from 1 and has no leading zero";
            state.report(|state| SyntaxError::new(state.range(position), message));
        }
    });
    token_if(|kind| matches!(kind, Name | Star)).or(numeral).boxed()
}

pub(super) fn constant<'a>() -> Rule<'a> {
    after(token_if(|kind| kind.is_literal()), |state, position| {
        let (kind, text) = (state.kind(position), state.text(position));
        if text.starts_with('`') {
            // A quotation may hold anything.
        } else if matches!(kind, String | Char) {
            if let Some(error) = literal::check_text(kind, text, state.range(position)) {
                state.report(|_| error);
            }
        } else if literal::is_extended_number(text) {
            let what = "a number in binary or with underscores";
            state.require(Feature::ExtendedConstants, position, what);
        }
    })
}

/// `'a` or `('a, 'b)` before a bound name; may be empty.
pub(super) fn type_variables<'a>() -> Rule<'a> {
    let several = sequence![
        when(|state| state.next() == LeftParen && state.peek(1) == TypeVariable),
        enclosed(LeftParen, comma_list(token(TypeVariable).boxed(), "a type variable"), RightParen),
    ];
    optional(node(TypeVariables, token(TypeVariable).or(several).boxed())).boxed()
}

/// `_prim`, with which the bundled library leaves a structure or signature unwritten.
pub(super) fn primitive<'a>() -> Rule<'a> {
    sequence![
        when(|state| state.has(crate::Feature::Primitives) && state.text(state.position) == "_prim"),
        token(Foreign),
    ]
}
