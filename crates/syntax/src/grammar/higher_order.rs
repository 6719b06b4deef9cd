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
    let skip_definition = custom(|input: &mut Stream<'a, '_>| {
        let count = definition_length(input.state());
        skip(input, count);
        Ok(())
    });
    let other = sequence![unsupported("this way of defining a functor", begins), skip_definition];
    sequence![is_plain, token(Equals), token(Name)].or(other).boxed()
}

/// How many tokens `= G (argument) (argument)` has. An argument may hold declarations, so one that
/// is never closed ends only at a line that is indented no further than the functor's.
fn definition_length(state: &State) -> usize {
    let indent = state.token(state.position).indent;
    let mut position = state.position + if state.next() == Colon { 4 } else { 2 };
    let mut depth = 0_usize;
    loop {
        let (kind, token) = (state.kind(position), state.token(position));
        let is_outdented = token.starts_line && token.indent <= indent;
        match kind {
            RightParen if depth > 0 => depth -= 1,
            LeftParen if !is_outdented => depth += 1,
            _ if depth == 0 || is_outdented || kind == EndOfFile => {
                return position - state.position;
            }
            _ => {}
        }
        position += 1;
    }
}

pub(super) fn further_parameters<'a>(parameter: Rule<'a>) -> impl Piece<'a> {
    let report = unsupported("a second functor parameter", |state| state.next() == LeftParen);
    optional(sequence![report, parameter.repeated()])
}

/// A parenthesis in the first column is more likely an expression that lacks its `;`.
fn continues_application(state: &State, position: usize) -> bool {
    let token = state.token(position);
    state.kind(position) == LeftParen && (!token.starts_line || token.indent > 0)
}

pub(super) fn further_arguments<'a>(argument: Rule<'a>) -> impl Piece<'a> {
    let begins = |state: &State| continues_application(state, state.position);
    let report = unsupported("a second functor argument", begins);
    optional(sequence![report, argument.repeated()])
}

/// `A.F (argument)`
pub(super) fn member_application<'a>(argument: Rule<'a>) -> Rule<'a> {
    let begins = |state: &State| {
        state.next() == LongName && continues_application(state, state.position + 1)
    };
    sequence![when(begins), token(LongName), argument.clone(), further_arguments(argument)]
}
