//! The vocabulary of the grammar: chumsky parsers that record nodes and recover from errors.
//!
//! A rule fails only at its first token. After that it reports what is wrong and goes on.

use super::state::State;
use super::{lookahead, messages};
use crate::{Feature, Fix, SyntaxError, SyntaxKind, SyntaxKind::*, depth::nesting_limit};
use chumsky::error::EmptyErr;
use chumsky::input::InputRef;
use chumsky::prelude::*;

pub(super) type Tokens<'a> = &'a [SyntaxKind];
pub(super) type Extra<'a> = extra::Full<EmptyErr, State<'a>, ()>;
pub(super) type Rule<'a> = Boxed<'a, 'a, Tokens<'a>, (), Extra<'a>>;
pub(super) type Stream<'a, 'parse> = InputRef<'a, 'parse, Tokens<'a>, Extra<'a>>;

/// Any parser of this grammar.
pub(super) trait Piece<'a, O = ()>:
    Parser<'a, Tokens<'a>, O, Extra<'a>> + Clone + 'a
{
}

impl<'a, O, P: Parser<'a, Tokens<'a>, O, Extra<'a>> + Clone + 'a> Piece<'a, O> for P {}

/// Pieces one after another. Boxing keeps the types, and so the compile time, small.
macro_rules! sequence {
    ($($piece:expr),+ $(,)?) => { chumsky::primitive::group(($($piece,)+)).ignored().boxed() };
}
pub(super) use sequence;

pub(super) fn token<'a>(kind: SyntaxKind) -> impl Piece<'a> {
    just(kind).ignored()
}

pub(super) fn token_if<'a>(test: fn(SyntaxKind) -> bool) -> impl Piece<'a> {
    any().filter(move |&kind| test(kind)).ignored()
}

/// Succeeds without consuming anything if `test` holds.
pub(super) fn when<'a>(test: impl std::ops::Fn(&State<'a>) -> bool + Clone + 'a) -> impl Piece<'a> {
    custom(
        move |input: &mut Stream<'a, '_>| if test(input.state()) { Ok(()) } else { Err(failure()) },
    )
}

pub(super) fn act<'a>(action: impl std::ops::Fn(&mut State<'a>) + Clone + 'a) -> impl Piece<'a> {
    custom(move |input: &mut Stream<'a, '_>| {
        action(input.state());
        Ok(())
    })
}

pub(super) fn failure() -> EmptyErr {
    EmptyErr::default()
}

/// Runs `action` after `rule`, with the position at which the rule began.
pub(super) fn after<'a>(
    rule: impl Piece<'a>,
    action: impl std::ops::Fn(&mut State<'a>, usize) + Clone + 'a,
) -> Rule<'a> {
    // Unlike `map_with`, `validate` runs even when its output is unused.
    rule.validate(move |(), extra, _| {
        let first = extra.span().start;
        action(extra.state(), first);
    })
    .boxed()
}

pub(super) fn node<'a>(kind: SyntaxKind, rule: Rule<'a>) -> Rule<'a> {
    after(rule, move |state, first| state.record(kind, first, state.position))
}

/// `head` alone, or a node of `head` and all the `tail`s that follow it.
pub(super) fn chain<'a>(kind: SyntaxKind, head: Rule<'a>, tail: Rule<'a>) -> Rule<'a> {
    head.ignore_then(tail.repeated().count())
        .validate(move |tails, extra, _| {
            if tails > 0 {
                let span: SimpleSpan = extra.span();
                extra.state().record(kind, span.start, span.end);
            }
        })
        .boxed()
}

/// `rule`, with a short cut for a name that is all of an item in brackets. So many phrases are that
/// it pays to spare them the way down through every level of precedence.
pub(super) fn or_lone_name<'a>(rule: Rule<'a>) -> Rule<'a> {
    custom(move |input: &mut Stream<'a, '_>| {
        let state = input.state();
        if state.next() == Name
            && matches!(state.peek(1), Comma | RightParen | RightBracket | RightBrace)
        {
            input.skip();
            return Ok(());
        }
        input.check(&rule)
    })
    .boxed()
}

pub(super) fn optional<'a>(rule: impl Piece<'a>) -> impl Piece<'a> {
    rule.or_not().ignored()
}

/// One or more `item`s. The item must not fail.
pub(super) fn separated<'a>(item: Rule<'a>, separator: SyntaxKind) -> Rule<'a> {
    sequence![item.clone(), token(separator).then(item).repeated()]
}

/// `binding and binding and ...`
pub(super) fn bindings<'a>(binding: Rule<'a>) -> Rule<'a> {
    separated(node(Binding, binding), And)
}

/// `what` completes "expected ...".
pub(super) fn required<'a>(rule: impl Piece<'a>, what: &'static str) -> Rule<'a> {
    rule.or(missing(what)).boxed()
}

/// Skips declarations that stand where a block beginning with `opener` could.
pub(super) fn bare_block<'a>(opener: SyntaxKind) -> impl Piece<'a> {
    custom(move |input: &mut Stream<'a, '_>| {
        let count = lookahead::bare_block_length(input.state()).ok_or_else(failure)?;
        input.state().report(|state| messages::missing_opener(state, opener, count));
        skip(input, count);
        Ok(())
    })
}

fn missing<'a>(what: &'static str) -> impl Piece<'a> {
    act(move |state| state.report(|state| messages::expected(state, what)))
}

/// Makes an `Error` node of the next `count` tokens.
pub(super) fn skip(input: &mut Stream<'_, '_>, count: usize) {
    let first = input.state().position;
    (0..count).for_each(|_| input.skip());
    input.state().record(Error, first, first + count);
}

/// Reports the next token and makes an `Error` node of it.
pub(super) fn reject<'a>(error: fn(&State<'a>) -> SyntaxError) -> impl Piece<'a> {
    custom(move |input: &mut Stream<'a, '_>| {
        input.state().report(error);
        skip(input, 1);
        Ok(())
    })
}

/// A keyword or mark in the middle of a construct.
pub(super) fn expect<'a>(kind: SyntaxKind) -> impl Piece<'a> {
    token(kind).or(custom(move |input: &mut Stream<'a, '_>| {
        let state = input.state();
        if lookahead::is_mistaken_for(state, kind) {
            state.report(|state| messages::mistaken(state, kind));
            skip(input, 1);
        } else if let Some(count) = lookahead::distance_to(state, kind) {
            state.report(|state| messages::unexpected_before(state, kind));
            skip(input, count);
            input.skip();
        } else {
            state.report(|state| messages::missing_token(state, kind));
        }
        Ok(())
    }))
}

/// `opener body closer`, one level of nesting deeper.
pub(super) fn enclosed<'a>(opener: SyntaxKind, body: Rule<'a>, closer: SyntaxKind) -> Rule<'a> {
    nested(opener, sequence![open(opener), body, close(closer), leave()])
}

pub(super) fn open<'a>(opener: SyntaxKind) -> impl Piece<'a> {
    token(opener).ignore_then(act(|state| state.openers.push(state.position - 1)))
}

pub(super) fn leave<'a>() -> impl Piece<'a> {
    act(|state| {
        state.openers.pop();
    })
}

/// The `in`, `with`, `end` or bracket that the innermost opener awaits.
pub(super) fn close<'a>(closer: SyntaxKind) -> impl Piece<'a> {
    custom(move |input: &mut Stream<'a, '_>| {
        let state = input.state();
        if lookahead::at_closer(state, closer) {
            input.skip();
        } else if let Some(count) = lookahead::distance_to(state, closer) {
            state.report(|state| messages::unexpected_before(state, closer));
            skip(input, count);
            input.skip();
        } else if closer.closes_bracket() && lookahead::at_wrong_bracket(state) {
            state.report(|state| messages::mistaken(state, closer));
            skip(input, 1);
        } else {
            state.report(|state| messages::unclosed(state, closer));
        }
        Ok(())
    })
}

/// A rule that begins with `first` and may contain itself. Every cycle of the grammar passes
/// through here, which bounds the depth of the tree.
pub(super) fn nested<'a>(first: SyntaxKind, rule: Rule<'a>) -> Rule<'a> {
    custom(move |input: &mut Stream<'a, '_>| {
        let state = input.state();
        if state.next() != first {
            return Err(failure());
        }
        if state.depth >= nesting_limit() {
            state.report(messages::too_deep);
            let count = lookahead::junk_length(state, true);
            skip(input, count);
            return Ok(());
        }
        state.depth += 1;
        let result = stacker::maybe_grow(128 << 10, 4 << 20, || input.check(&rule));
        input.state().depth -= 1;
        result
    })
    .boxed()
}

/// Items between brackets, separated by commas.
pub(super) fn comma_list<'a>(item: Rule<'a>, what: &'static str) -> Rule<'a> {
    let trailing = when(|state| state.next() == Comma && state.peek(1).closes_bracket());
    let comma = choice((
        trailing.ignore_then(reject(messages::trailing_comma)),
        token(Comma).ignore_then(required(item.clone(), what)),
    ));
    let empty = when(|state| state.next().closes_bracket());
    empty.or(sequence![required(item, what), comma.repeated()]).boxed()
}

/// A token of Successor ML, which `what` describes.
pub(super) fn extension<'a>(kind: SyntaxKind, feature: Feature, what: &'static str) -> Rule<'a> {
    after(token(kind), move |state, position| {
        let reported = state.errors.len();
        state.require(feature, position, what);
        if matches!(kind, Bar | Semicolon) && state.errors.len() > reported {
            let title = format!("Remove the `{}`", state.text(position));
            let fix = Fix::replace(title, state.range(position), "");
            state.errors[reported].fixes.push(fix);
        }
    })
}

/// `item | item | ...`
pub(super) fn alternatives<'a>(item: Rule<'a>, more: impl Piece<'a>) -> Rule<'a> {
    sequence![
        optional(extension(Bar, Feature::OptionalBar, "a `|` before the first alternative")),
        item.clone(),
        group((more, token(Bar), item)).repeated(),
    ]
}
