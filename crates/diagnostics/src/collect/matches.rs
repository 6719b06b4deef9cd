//! Rules that are never reached.

use crate::{
    declaration::Declaration,
    finding::{Cause, Finding, Location, Remark},
};
use smelt_hir::{Dec, Expr, IdentId, Node, Pat, PatId};
use smelt_infer::{Failure, resembles};
use smelt_types::{Entry, Namespace, print::Visible};

pub(super) fn redundant(declaration: &Declaration<'_>, failure: &Failure) -> Finding {
    let (earlier, names) =
        (earlier_variables(declaration, failure.node), declaration.names(failure.node));
    let constructors = || {
        let values = names.keys().into_iter().filter(|key| key.namespace == Namespace::Value);
        values
            .filter(|key| names.get(*key).as_ref().is_some_and(Entry::is_constructor))
            .map(|key| key.name)
    };
    let slip = earlier.iter().find_map(|ident| {
        Some((
            Node::Ident(*ident),
            constructors().find(|constructor| resembles(&declaration.name(*ident), constructor))?,
        ))
    });
    if let Some((variable, constructor)) = slip {
        let mut finding = Finding::new(
            Cause::MisspeltConstructor { variable, constructor },
            declaration.range(variable),
        );
        finding.relate(Location::Range(declaration.head(failure.node)), Remark::NeverReached);
        return finding;
    }
    let mut finding = Finding::new(Cause::Failure(failure.clone()), declaration.head(failure.node));
    if let [ident] = earlier[..] {
        finding.relate(
            Location::Range(declaration.range(Node::Ident(ident))),
            Remark::CatchesAll(ident),
        );
    }
    finding
}

/// The variables that are whole patterns in the rules before that of `node`, if those are few.
fn earlier_variables(declaration: &Declaration<'_>, node: Node) -> Vec<IdentId> {
    const SEARCHED_RULES: usize = 100;
    let rules: Vec<&[PatId]> = match declaration.container(node) {
        Some(Node::Dec(id)) => {
            let Dec::Fun(_, functions) = &declaration.unit.decs[id] else { return Vec::new() };
            let clauses = functions.iter().map(|function| {
                function.clauses.iter().take(SEARCHED_RULES).map(|clause| &clause.parameters[..])
            });
            let mut functions = clauses.map(Vec::from_iter);
            functions
                .find(|rules| {
                    rules.iter().any(|rule| rule.first().copied().map(Node::Pat) == Some(node))
                })
                .unwrap_or_default()
        }
        container => match container.and_then(|container| declaration.expr(container)) {
            Some(Expr::Case(_, arms) | Expr::Fn(arms) | Expr::Handle(_, arms)) => {
                arms.iter().take(SEARCHED_RULES).map(|arm| std::slice::from_ref(&arm.pat)).collect()
            }
            _ => Vec::new(),
        },
    };
    let earlier =
        rules.into_iter().take_while(|rule| rule.first().copied().map(Node::Pat) != Some(node));
    let variables = earlier.flatten().filter_map(|pat| match declaration.bare(Node::Pat(*pat)) {
        Node::Pat(id) => {
            if let Pat::Path(path) = &declaration.unit.pats[id] {
                path.clone().next()
            } else {
                None
            }
        }
        _ => None,
    });
    variables
        .filter(|ident| declaration.inference().use_of(*ident).is_some_and(|name| name.binds))
        .collect()
}
