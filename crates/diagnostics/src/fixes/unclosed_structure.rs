//! A `struct` without its `end`, whose members are not indented. The parser takes it to be empty,
//! as one is that has just been typed above other code; its signature shows that it is not.
//!
//! ```text
//! structure Box : sig val side : int end = struct
//! val side = 2
//! ==> structure Box : sig val side : int end = struct
//! val side = 2
//! end
//! ```

use crate::{
    declaration::Declaration,
    dependency::{Dependency, syntax_of_declaration},
    proposal::{Proposal, insert},
};
use smelt_syntax::{SyntaxError, SyntaxKind as Kind, SyntaxNode};

pub(super) fn propose(declaration: &Declaration<'_>, error: &SyntaxError) -> Option<Proposal> {
    if error.missing != Some(Kind::End) {
        return None;
    }
    let has = |node: &SyntaxNode, kinds: [Kind; 2]| {
        node.descendants_with_tokens().any(|part| kinds.contains(&part.kind()))
    };
    let module = syntax_of_declaration(declaration.parse?, error.range)?;
    let mut tokens = module.descendants_with_tokens().filter(|it| it.as_token().is_some());
    let is_empty = tokens.find(|token| token.text_range() == error.range)?.kind() == Kind::Struct
        && tokens.all(|token| token.kind().is_trivia() || token.text_range().is_empty());
    if !is_empty || !has(&module, [Kind::Colon, Kind::ColonGreater]) {
        return None;
    }
    declaration.depend_on(Dependency::Everything);
    let later = std::iter::successors(module.next_sibling(), SyntaxNode::next_sibling);
    let last = later.take_while(|node| !has(node, [Kind::Struct, Kind::Sig])).last()?;
    let reach = module.text_range().cover(last.text_range());
    let line_break = if declaration.context.text(reach).contains("\r\n") { "\r\n" } else { "\n" };
    let edit = insert(reach.end(), format!("{line_break}end"));
    Some(Proposal { reach: Some(reach), ..Proposal::evident("Insert `end`", vec![edit]) })
}
