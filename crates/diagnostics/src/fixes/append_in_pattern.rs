//! `@` for `::` in a pattern.
//!
//! ```text
//! fun sum [] = 0 | sum (x @ rest) = x + sum rest
//! ==> fun sum [] = 0 | sum (x :: rest) = x + sum rest
//! ```

use crate::{
    code::Code,
    declaration::Declaration,
    proposal::{Proposal, replace},
};
use smelt_infer::{Failure, Fault};

pub(super) fn propose(declaration: &Declaration<'_>, failures: &[Failure]) -> Vec<Proposal> {
    let is_append = |failure: &&Failure| {
        matches!(failure.fault, Fault::NotConstructor)
            && declaration.quote(failure.node).as_deref() == Some("`@`")
    };
    let mut operators: Vec<_> =
        failures.iter().filter(is_append).map(|failure| declaration.range(failure.node)).collect();
    operators.sort_by_key(|operator| operator.start());
    let edits = operators.iter().map(|operator| replace(*operator, "::")).collect();
    let message = "`@` cannot take a list apart; a first item and the rest are matched with `::`";
    Vec::from_iter(operators.first().map(|first| {
        Proposal::evident("Change `@` to `::`", edits).diagnosing(
            Code::InvalidPattern,
            *first,
            message,
        )
    }))
}
