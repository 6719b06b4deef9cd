//! An operator of another language. It is not infix, so it derails everything around it.
//!
//! ```text
//! fun isOrigin (x, y) = x == 0 && y == 0
//! ==> fun isOrigin (x, y) = x = 0 andalso y = 0
//! ----
//! val both = "a" ++ "b"
//! ==> val both = "a" ^ "b"
//! ```

use super::subject::spaced;
use crate::{
    code::Code,
    declaration::Declaration,
    proposal::{Proposal, replace},
};
use smelt_infer::{Failure, Fault};
use smelt_types::Namespace;

/// What other languages write, and what Standard ML does for one type or another.
const FOREIGN: [(&str, [&str; 2]); 15] = [
    ("==", ["="; 2]),
    ("===", ["="; 2]),
    ("!=", ["<>"; 2]),
    ("/=", ["<>"; 2]),
    ("&&", ["andalso"; 2]),
    ("||", ["orelse"; 2]),
    ("or", ["orelse"; 2]),
    ("%", ["mod"; 2]),
    ("MOD", ["mod"; 2]),
    ("DIV", ["div"; 2]),
    ("AND", ["andalso"; 2]),
    ("OR", ["orelse"; 2]),
    ("++", ["@", "^"]),
    ("<-", [":="; 2]),
    ("=<", ["<="; 2]),
];

pub(super) fn propose(declaration: &Declaration<'_>, failures: &[Failure]) -> Vec<Proposal> {
    let unbound = failures
        .iter()
        .filter(|failure| matches!(failure.fault, Fault::Unbound(Namespace::Value, None)));
    let found = unbound.filter_map(|failure| {
        let name = declaration.missing_name(failure)?;
        Some((declaration.range(failure.node), FOREIGN.iter().find(|foreign| name == foreign.0)?))
    });
    let mut found: Vec<_> = found.collect();
    found.sort_by_key(|(range, _)| range.start());
    let Some(&(range, (written, meanings))) = found.first() else { return Vec::new() };
    let mut others: Vec<_> =
        found.iter().map(|(_, foreign)| *foreign).filter(|foreign| foreign.0 != *written).collect();
    others.sort_unstable();
    others.dedup();
    let choices = if found.iter().any(|(_, foreign)| foreign.1[0] != foreign.1[1]) { 2 } else { 1 };
    let proposals = (0..choices).map(|choice| {
        let edits = found.iter().map(|(range, (_, meanings))| match meanings[choice] {
            word if word.starts_with(char::is_alphabetic) => spaced(declaration, *range, word),
            symbol => replace(*range, symbol),
        });
        let rest: String = others
            .iter()
            .map(|(other, meanings)| format!(", and `{}` for `{other}`", meanings[choice]))
            .collect();
        let message = format!(
            "`{written}` is not an operator of Standard ML; write `{}` instead{rest}",
            meanings[choice]
        );
        let title = if others.is_empty() {
            format!("Change `{written}` to `{}`", meanings[choice])
        } else {
            "Use Standard ML's operators".to_owned()
        };
        Proposal::evident(title, edits.collect()).diagnosing(Code::UnboundName, range, message)
    });
    proposals.collect()
}
