//! One operator for another.
//!
//! ```text
//! fun half (n : int) : int = n / 2
//! ==> fun half (n : int) : int = n div 2
//! ----
//! fun mean (a : real, b) = (a + b) div 2
//! ==> fun mean (a : real, b) = (a + b) / 2.0
//! ----
//! fun f (b : bool) = if !b then 1 else 0
//! ==> fun f (b : bool) = if not b then 1 else 0
//! ```

use super::subject::{Suspect, Term, head, spaced};
use crate::proposal::{Change, Detail, Proposal, insert};
use smelt_hir::{Expr, ExprId, LiteralKind, Node};
use smelt_syntax::TextRange;
use smelt_types::{Key, Namespace, print::Visible};

/// An operator, one that it is mistaken for, and the difference.
const CONFUSIONS: [(&str, &str, &str); 12] = [
    ("::", "@", "`::` puts one item in front of a list; `@` joins two lists"),
    ("@", "::", "`@` joins two lists; `::` puts one item in front of a list"),
    ("/", "div", "`/` divides reals; whole numbers are divided with `div`"),
    ("div", "/", "`div` divides whole numbers; reals are divided with `/`"),
    ("+", "^", "`+` adds numbers; strings are joined with `^`"),
    ("+", "@", "`+` adds numbers; lists are joined with `@`"),
    ("^", "@", "`^` joins strings; lists are joined with `@`"),
    ("@", "^", "`@` joins lists; strings are joined with `^`"),
    ("::", "^", "`::` puts an item in front of a list; strings are joined with `^`"),
    ("^", "+", "`^` joins strings; numbers are added with `+`"),
    ("=", ":=", "`=` compares; a reference is assigned with `:=`"),
    (":=", "=", "`:=` assigns to a reference; values are compared with `=`"),
];

pub(super) fn propose(suspect: &Suspect<'_>) -> Vec<Proposal> {
    if let Some(call) = suspect.as_call().filter(|call| suspect.text(call.head) == "!") {
        let edits = vec![spaced(suspect, suspect.range(call.head), "not")];
        let proposal = suspect.propose(Change::Idiom, edits, "Change `!` to `not`");
        return vec![
            proposal.with_note("`!` reads a reference; a condition is negated with `not`"),
        ];
    }
    let Some(&Expr::Infix { left, operator, right }) = suspect.containing_expr(suspect.node) else {
        return Vec::new();
    };
    let written = if Node::Expr(operator) == suspect.node {
        suspect.text(operator)
    } else {
        return Vec::new();
    };
    let (range, names) = (suspect.range(operator), suspect.names(suspect.node));
    let confusions = CONFUSIONS.iter().filter(|confusion| confusion.0 == written);
    let proposals = confusions.filter_map(|(_, other, note)| {
        // A comparison is no assignment unless it is of a reference.
        if *other == ":=" && head(&suspect.type_of(&Term::Written(left))) != "ref" {
            return None;
        }
        // Nor is an assignment a comparison unless its result is tested.
        if *other == "=" && suspect.needed.as_arrow().is_none_or(|it| head(it.1) != "bool") {
            return None;
        }
        let entry = names.get(Key::new(Namespace::Value, (*other).into()))?;
        // Another precedence would give the operator other operands.
        let is_in_chain = [left, right]
            .iter()
            .any(|side| matches!(suspect.unit.exprs[*side], Expr::Infix { .. }));
        let term =
            Term::Call(Box::new(Term::Named(entry)), vec![Term::Tuple(Term::all(&[left, right]))]);
        let edit = spaced(suspect, range, other);
        if !is_in_chain && !suspect.may_check(&term) || *other == "/" && is_numeral(suspect, right)
        {
            return if *other == "/" { real_division(suspect, edit, right, note) } else { None };
        }
        Some(
            Proposal::new(
                Change::ReplaceOperator,
                format!("Change `{written}` to `{other}`"),
                vec![edit],
            )
            .with_note(*note),
        )
    });
    proposals.collect()
}

fn is_numeral(suspect: &Suspect<'_>, id: ExprId) -> bool {
    matches!(&suspect.unit.exprs[id], Expr::Literal(literal) if literal.kind == LiteralKind::Int)
}

/// `x div 2` for `x / 2.0`.
fn real_division(
    suspect: &Suspect<'_>,
    operator: (TextRange, String),
    divisor: ExprId,
    note: &str,
) -> Option<Proposal> {
    if !is_numeral(suspect, divisor) {
        return None;
    }
    let edits = vec![operator, insert(suspect.range(divisor).end(), ".0")];
    let title = format!("Change to `/ {}.0`", suspect.text(divisor));
    Some(
        Proposal::new(Change::ReplaceOperator, title, edits)
            .with_detail(Detail::Twofold, true)
            .with_note(note),
    )
}
