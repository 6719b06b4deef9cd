//! The grammar of Standard ML, over the kinds of the significant tokens.

mod atoms;
mod combinators;
mod declarations;
mod expressions;
mod higher_order;
mod lookahead;
mod messages;
mod modules;
mod patterns;
mod signatures;
mod state;
mod types;

pub(crate) use state::{Source, State};

use crate::SyntaxKind;
use chumsky::prelude::*;
use combinators::{Rule, Stream};
use std::cell::OnceCell;

/// Where a `DecList` stands.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum List {
    File,
    Struct,
    /// Before the `in` of a `local` or `let`.
    Hidden,
    /// After the `in` of a `local`.
    Shown,
    /// The argument of a functor.
    Argument,
}

impl List {
    fn ends_at(self, kind: SyntaxKind) -> bool {
        match kind {
            SyntaxKind::End => self != Self::File,
            SyntaxKind::In => matches!(self, Self::Hidden | Self::Argument),
            SyntaxKind::RightParen | SyntaxKind::Signature | SyntaxKind::Functor => {
                self == Self::Argument
            }
            _ => false,
        }
    }
}

/// Parses declarations of a list at nesting `depth`, until the list ends or the position `limit`
/// is reached.
pub(crate) fn run<'a>(source: &'a Source<'a>, list: List, depth: usize, limit: usize) -> State<'a> {
    let position = custom(|input: &mut Stream<'a, '_>| Ok(input.state().position));
    let declarations = kept_grammar(list).ignore_then(position).lazy();
    let mut state = State::new(source, depth, limit);
    // The grammar cannot fail: it recovers from everything, and reports through the state.
    let stop = declarations.parse_with_state(&source.kinds[..], &mut state).into_output();
    state.position = stop.unwrap_or_default();
    state
}

fn grammar<'a>(list: List) -> Rule<'a> {
    let ty = types::ty();
    let pattern = patterns::pattern(&ty);
    let expression = expressions::expression(&pattern, &ty);
    let phrases = declarations::Phrases::new(expression, &pattern, &ty);
    modules::declarations(&phrases, list)
}

/// [`grammar`], built once for each thread. Building it takes as long as parsing a hundred lines.
fn kept_grammar<'a>(list: List) -> Rule<'a> {
    thread_local! {
        static KEPT: [OnceCell<Rule<'static>>; List::Argument as usize + 1] = Default::default();
    }
    let rule = KEPT.with(|kept| kept[list as usize].get_or_init(|| grammar(list)).clone());
    // SAFETY: `grammar` makes the same value for any lifetime, from nothing that is borrowed. No rule
    // keeps anything of a parse: all that changes is in the `State`, which each parse has to itself.
    unsafe { std::mem::transmute::<Rule<'static>, Rule<'a>>(rule) }
}
