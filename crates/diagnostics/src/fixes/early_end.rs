//! An `end` that closes a structure before its last members. The parser only finds the one after
//! them to be too many, and if the members are not indented, only their errors tell the two apart.
//!
//! ```text
//! structure Box : sig val side : int val area : int end = struct
//! val side = 2
//! end
//! val area = side * side
//! end
//! ==> structure Box : sig val side : int val area : int end = struct
//! val side = 2
//! val area = side * side
//! end
//! ```

use crate::{
    code::Code,
    declaration::Declaration,
    dependency::{Dependency, syntax_of_declaration},
    proposal::{Proposal, replace},
};
use smelt_syntax::{SyntaxError, SyntaxKind as Kind, TextRange};

pub(super) fn propose(declaration: &Declaration<'_>, error: &SyntaxError) -> Option<Proposal> {
    if error.range.len() != 3.into() || declaration.context.text(error.range) != "end" {
        return None;
    }
    let stray = syntax_of_declaration(declaration.parse?, error.range)?;
    declaration.depend_on(Dependency::Everything);
    let mut earlier = std::iter::successors(stray.prev_sibling(), |node| node.prev_sibling());
    let (module, end) = earlier.find_map(|node| {
        let end = node.last_token().filter(|token| token.kind() == Kind::End)?;
        if end.parent()?.first_token()?.kind() == Kind::Struct { Some((node, end)) } else { None }
    })?;
    module.next_sibling().filter(|next| *next != stray)?;
    let blank = end.prev_token().filter(|token| token.kind() == Kind::Whitespace);
    let range = blank.map_or(end.text_range(), |blank| blank.text_range().cover(end.text_range()));
    let message = "this `end` closes the structure too early, so the declarations after it are not its members";
    let proposal = Proposal::evident("Remove the `end`", vec![replace(range, "")])
        .diagnosing(Code::Syntax, end.text_range(), message)
        .relating(error.range, "this `end` is then left with nothing to close");
    Some(Proposal { reach: Some(TextRange::cover(module.text_range(), error.range)), ..proposal })
}
