//! The Standard ML that stands for a tool's output.
//!
//! It has the types of the real output and none of its tables. What the user wrote is copied into
//! it; the rest is *scaffolding*. The user's declarations and each action stay on their lines, so
//! whatever counts lines needs no map, and each action is a declaration of its own where it can
//! be, so that an edit infers only that one again.
//!
//! ```text
//! exp : exp PLUS exp (exp1 + exp2)
//! val _ = fn (exp1 : int, exp2 : int) => (exp1 + exp2) : int
//! ```

mod grammar;
mod lexer;
mod map;
mod writer;

pub use map::{Place, Translation};

use crate::{Specification, Tool, tree::TokenId};
use smelt_syntax::TextRange;
use writer::Writer;

pub(crate) fn translate(specification: &Specification) -> Vec<Translation> {
    let writers: &[fn(&mut Writer<'_>)] = match specification.tool {
        Tool::Lex => &[lexer::structure],
        Tool::Yacc => &[grammar::functor, grammar::signatures],
    };
    let write = |contents: &fn(&mut Writer<'_>)| {
        let mut writer = Writer::new(specification);
        writer.write(map::NOWHERE);
        contents(&mut writer);
        writer.finish()
    };
    writers.iter().map(write).collect()
}

/// The translation of a grammar that differs from that of `old` inside one action. `moved` gives
/// the new place of a range of the input.
pub(crate) fn with_action(
    specification: &Specification,
    old: &Translation,
    action: TokenId,
    moved: &dyn Fn(TextRange) -> TextRange,
) -> Translation {
    let mut writer = Writer::new(specification);
    let mut alternatives = specification.tree.alternatives();
    if let Some((rule, alternative)) = alternatives.find(|(_, own)| own.action == Some(action)) {
        grammar::action(&mut writer, rule, alternative);
    }
    old.splice(action, writer.finish(), moved)
}
