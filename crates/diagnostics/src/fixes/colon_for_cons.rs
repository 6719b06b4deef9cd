//! `:` for `::`.
//!
//! ```text
//! fun push (item : int, stack) = (item + 1) : stack
//! ==> fun push (item : int, stack) = (item + 1) :: stack
//! ----
//! fun len [] = 0 | len (_ : rest) = 1 + len rest
//! ==> fun len [] = 0 | len (_ :: rest) = 1 + len rest
//! ----
//! val l = 1 : [2]
//! ==> val l = 1 :: [2]
//! ```

use super::subject::ErrorSite;
use crate::{
    code::Code,
    declaration::Declaration,
    proposal::{Proposal, replace},
    tokens::Tokens,
};
use smelt_hir::Node;
use smelt_infer::{Failure, Fault};
use smelt_syntax::{SyntaxKind, TextRange};
use smelt_types::{Key, Namespace, print::Visible};

const MESSAGE: &str = "`:` is followed by a type; an item is put in front of a list with `::`";
/// How many tokens after the `:` may pass for a type before the parser objects.
const LONGEST_TYPE: usize = 6;

pub(super) fn in_tokens(site: &ErrorSite<'_>) -> Vec<Proposal> {
    let at = site.tokens.index_at(site.error.range.start());
    let colon =
        (at.saturating_sub(LONGEST_TYPE)..=at).rfind(|index| site.is(*index, SyntaxKind::Colon));
    Vec::from_iter(colon.map(|colon| site.replace(colon, "::", MESSAGE)))
}

pub(super) fn in_declaration(declaration: &Declaration<'_>, failures: &[Failure]) -> Vec<Proposal> {
    // `x : itn` would check too, binding `itn`; so the name must be a value, or be used as one.
    let is_value = |failure: &Failure| {
        declaration.missing_name(failure).is_some_and(|name| {
            let is_used = |other: &Failure| {
                matches!(other.fault, Fault::Unbound(Namespace::Value, None))
                    && declaration.missing_name(other) == Some(name)
            };
            failures.iter().any(is_used)
                || declaration.names(failure.node).get(Key::new(Namespace::Value, name)).is_some()
        })
    };
    let unknown = failures.iter().filter(|failure| {
        matches!(failure.fault, Fault::Unbound(Namespace::Type, None)) && is_value(failure)
    });
    let colons = unknown.filter_map(|failure| {
        let ty = declaration
            .ancestors(failure.node)
            .take_while(|outer| matches!(outer, Node::Ty(_)))
            .last()?;
        let typed = declaration
            .container(ty)
            .filter(|outer| matches!(outer, Node::Expr(_) | Node::Pat(_)))?;
        let gap = TextRange::new(
            declaration.range(*declaration.children(typed).first()?).end(),
            declaration.range(ty).start(),
        );
        let text = declaration.context.text(gap);
        let tokens = Tokens::new(&text, gap.start(), declaration.features());
        (tokens.kind(0) == SyntaxKind::Colon).then(|| tokens.range(0))
    });
    let mut colons: Vec<_> = colons.collect();
    colons.sort_by_key(|colon| colon.start());
    colons.dedup();
    let edits = colons.iter().map(|colon| replace(*colon, "::")).collect();
    Vec::from_iter(colons.first().map(|first| {
        Proposal::evident("Replace `:` with `::`", edits).diagnosing(Code::Syntax, *first, MESSAGE)
    }))
}
