//! Standard ML text to a lossless syntax tree.
//!
//! Parsing never fails, and the tree knows nothing of names, fixity or types. A `SourceFile`
//! holds one `DecList`; so do `struct ... end`, each half of a structure-level `local`, a
//! structure-level `let` and `F (declarations)`. The nodes in a `DecList` are its declarations,
//! which neither start nor end with trivia.

pub mod ast;
mod code;
mod depth;
mod error;
mod features;
mod grammar;
mod helpers;
mod kind;
mod lexer;
mod literal;
mod parse;
mod pieces;
mod relex;
mod reparse;
mod skeleton;
mod tree;
mod unfinished;

pub use code::{CODES, Code, Severity};
pub use depth::{MAX_NESTING, chain_limit, limit_depth};
pub use error::{Fix, SyntaxError};
pub use features::{Feature, Features};
pub use helpers::{Helpers, NewThreads};
pub use kind::{KEYWORDS, Sml, SyntaxKind, SyntaxNode, SyntaxToken};
pub use lexer::{Token, lex};
pub use literal::{number_value, text_value};
pub use parse::{Parse, parse};
pub use pieces::{parse_on_threads, parse_with_helpers};
pub use rowan::{GreenNode, GreenNodeData, GreenTokenData, NodeOrToken, TextRange, TextSize};
pub use unfinished::without_unfinished_keyword;

/// A stack on which a tree of [`MAX_NESTING`] levels can be walked recursively and dropped, even
/// in a debug build.
pub const STACK_SIZE: usize = 256 << 20;
