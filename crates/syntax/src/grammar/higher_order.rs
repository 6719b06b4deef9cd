//! SML/NJ's higher-order functors, which are read only far enough to report each use once.

use super::combinators::*;
use super::lookahead;
use super::state::State;
use crate::{SyntaxError, SyntaxKind, SyntaxKind::*};
use chumsky::prelude::*;

impl SyntaxError {
    /// The code of a construct that some compiler accepts, and that is passed over.
    pub const NOT_CHECKED: &str = "not-checked";
}

/// Reports the construct that begins at the next token, if `begins` holds.
fn unsupported<'a>(what: &'static str, begins: fn(&State<'a>) -> bool) -> Rule<'a> {
    let error = move |state: &State| {
        let message = format!(
            "{what} belongs to SML/NJ's higher-order functors, which are not supported; \
             what depends on it is not checked"
        );
        SyntaxError::new(state.range(state.position), message).with_code(SyntaxError::NOT_CHECKED)
    };
    sequence![when(begins), act(move |state| state.report(error))]
}

fn skip_rest<'a>(stop_at_bracket: bool) -> impl Piece<'a> {
    custom(move |input: &mut Stream<'a, '_>| {
        let count = lookahead::junk_length(input.state(), stop_at_bracket);
        skip(input, count);
        Ok(())
    })
}

/// `funsig NAME (parameter) = signature`. Elsewhere `funsig` is an ordinary name.
pub(super) fn functor_signature<'a>() -> Rule<'a> {
    let begins = |state: &State| {
        state.next() == Name
            && state.text(state.position) == "funsig"
            && state.peek(1) == Name
            && state.peek(2) == LeftParen
    };
    sequence![unsupported("`funsig`", begins), skip_rest(false)]
}

/// `functor F : NAME` among specifications. It stands as the `include` of a missing signature,
/// which may specify anything.
pub(super) fn specification<'a>(closer: SyntaxKind) -> Rule<'a> {
    let report = unsupported("a functor in a signature", |state| state.next() == Functor);
    node(IncludeSpec, sequence![report, skip_rest(closer == RightParen)])
}

/// What follows `F` in `functor F = G`, which is supported, and in `functor F : NAME = G` and
/// `functor F = A.G`, which are not.
pub(super) fn alias<'a>() -> Rule<'a> {
    let is_plain =
        when(|state| state.next() == Equals && state.peek(1) == Name && state.peek(2) != LeftParen);
    let begins = |state: &State| {
        let equals = if state.next() == Colon && state.peek(1) == Name { 2 } else { 0 };
        state.peek(equals) == Equals && matches!(state.peek(equals + 1), Name | LongName)
    };
    let other = sequence![unsupported("this way of defining a functor", begins), skip_rest(true)];
    sequence![is_plain, token(Equals), token(Name)].or(other).boxed()
}

pub(super) fn further_parameters<'a>(parameter: Rule<'a>) -> impl Piece<'a> {
    let report = unsupported("a second functor parameter", |state| state.next() == LeftParen);
    optional(sequence![report, parameter.repeated()])
}

/// A parenthesis that begins a line is more likely an expression that lacks its `;`.
pub(super) fn further_arguments<'a>(argument: Rule<'a>) -> impl Piece<'a> {
    let begins = |state: &State| state.next() == LeftParen && !state.at_line_start();
    let report = unsupported("a second functor argument", begins);
    optional(sequence![report, argument.repeated()])
}

/// `A.F (argument)`
pub(super) fn member_application<'a>(argument: Rule<'a>) -> Rule<'a> {
    let begins = |state: &State| {
        state.next() == LongName
            && state.peek(1) == LeftParen
            && !state.token(state.position + 1).starts_line
    };
    sequence![when(begins), token(LongName), argument.clone(), further_arguments(argument)]
}
