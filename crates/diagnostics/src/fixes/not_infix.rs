//! A function of a pair written between its arguments, where it is not infix.
//!
//! ```text
//! fun plus (a, b) = a + b
//! val three = 1 plus 2
//! ==> fun plus (a, b) = a + b
//! val three = plus (1, 2)
//! ```

use super::subject::between;
use crate::{
    code::Code,
    declaration::Declaration,
    dependency::Dependency,
    proposal::{Proposal, insert, replace},
};
use smelt_hir::{Expr, ExprId, Node};
use smelt_infer::{Failure, Fault};
use smelt_syntax::{SyntaxKind, SyntaxToken, TextRange};

pub(super) fn propose(declaration: &Declaration<'_>, failures: &[Failure]) -> Vec<Proposal> {
    let applied = failures.iter().filter_map(|failure| match (&failure.fault, failure.node) {
        (Fault::NotFunction(_), Node::Expr(id)) => Some(id),
        _ => None,
    });
    applied.filter_map(|left| prefix_form(declaration, left)).take(2).collect()
}

fn prefix_form(declaration: &Declaration<'_>, left: ExprId) -> Option<Proposal> {
    let whole = declaration.whole_call(left);
    let (taken, arguments) = (declaration.call(left).1.len(), declaration.call(whole).1);
    let &[operator, right, ..] = arguments.get(taken..)? else { return None };
    if !matches!(&declaration.unit.exprs[operator], Expr::Path(path) if path.len() == 1) {
        return None;
    }
    let (parameter, _) = declaration.referent(operator)?.entry.value()?.scheme.body.as_arrow()?;
    parameter.as_tuple().filter(|items| items.len() == 2)?;
    let (name, whole) = (declaration.text(operator), declaration.range(whole));
    let edits = vec![
        insert(whole.start(), format!("{name} (")),
        replace(between(declaration.range(left), declaration.range(right)), ", "),
        insert(whole.end(), ")"),
    ];
    let proposal = Proposal::evident(format!("Write `{name}` before its arguments"), edits);
    let (code, range) = (Code::NotAFunction, declaration.range(operator));
    Some(match ended_infix(declaration, &name, range) {
        Some((keyword, block)) => proposal
            .diagnosing(
                code,
                range,
                format!("`{name}` is not infix here, because its `infix` ended with the `{block}`"),
            )
            .relating(keyword, format!("this holds only inside the `{block}`")),
        None => proposal.diagnosing(
            code,
            range,
            format!("`{name}` is not infix here, so it cannot stand between its arguments"),
        ),
    })
}

/// The last `infix` for `name` before `place` whose block has ended, and the keyword of that block.
fn ended_infix(
    declaration: &Declaration<'_>,
    name: &str,
    place: TextRange,
) -> Option<(TextRange, String)> {
    declaration.depend_on(Dependency::Everything);
    let tokens = declaration
        .parse?
        .syntax()
        .descendants_with_tokens()
        .filter_map(|element| element.into_token());
    let earlier = tokens.take_while(|token| token.text_range().start() < place.start());
    let declares = |keyword: &SyntaxToken| {
        matches!(keyword.kind(), SyntaxKind::Infix | SyntaxKind::Infixr)
            && keyword.parent().is_some_and(|dec| {
                dec.text().to_string().split_whitespace().any(|word| word == name)
            })
    };
    let keyword = earlier.filter(declares).last()?;
    let opens_block = |token: &SyntaxToken| {
        matches!(token.kind(), SyntaxKind::Let | SyntaxKind::Local | SyntaxKind::Struct)
    };
    let (block, opener) = keyword
        .parent_ancestors()
        .find_map(|node| node.first_token().filter(opens_block).map(|opener| (node, opener)))?;
    if block.text_range().contains_range(place) {
        None
    } else {
        Some((keyword.text_range(), opener.text().to_owned()))
    }
}
