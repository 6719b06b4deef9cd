//! The inputs of ML-Lex and ML-Yacc.
//!
//! A [`Specification`] is one such file, parsed. It knows its own [mistakes](Mistake) and
//! conflicts, and has a [`Translation`] for each file that the tool would write: Standard ML that
//! declares the same modules and puts each action in the same scope, with a map back to the input.
//! Parsing never fails, and nothing here knows about types.

mod conflicts;
mod expected;
mod mistake;
mod names;
mod output;
mod parse;
mod specification;
mod symbols;
mod tool;
mod translate;
mod tree;

pub use expected::Expected;
pub use mistake::Mistake;
pub use output::Output;
pub use specification::Specification;
pub use symbols::{Mention, Section, Symbol, SymbolKind, Variable};
pub use tool::Tool;
pub use translate::{Place, Translation};
pub use tree::{Token, TokenKind};
