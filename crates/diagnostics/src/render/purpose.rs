//! What wanted a type: the end of the sentence "this type is needed ...".

use super::words::ordinal;
use crate::declaration::Declaration;
use smelt_hir::{Arm, Dec, Expr, ExprId, Node, Pat};
use smelt_infer::Reason;

pub(super) fn purpose(declaration: &Declaration<'_>, node: Node, reason: Reason) -> String {
    let quote = |node: Node, otherwise: &str| {
        declaration.quote(node).unwrap_or_else(|| otherwise.to_owned())
    };
    match reason {
        Reason::Argument(function) => argument(declaration, node, function),
        Reason::Operand(operator) => {
            let is_left = declaration.range(node).end() <= declaration.range(operator).start();
            let name = quote(Node::Expr(operator), "the operator");
            if declaration.range(node).contains_range(declaration.range(operator)) {
                format!("by {name}")
            } else {
                format!("on the {} of {name}", if is_left { "left" } else { "right" })
            }
        }
        Reason::Annotation(_) => "by the annotation".to_owned(),
        Reason::Condition => "as a condition".to_owned(),
        Reason::Logical => "on each side of `andalso` and `orelse`".to_owned(),
        Reason::Branch(earlier) => format!("to match {}", branch(declaration, earlier)),
        Reason::Item(first) if first != declaration.parenthesized(node) => {
            "to match the 1st item".to_owned()
        }
        Reason::Item(_) => "as an item of the list".to_owned(),
        Reason::Exception => "here, since only exceptions are raised and handled".to_owned(),
        Reason::Unit => "after `do`".to_owned(),
        Reason::Matched(value) => {
            format!("to match {}", quote(Node::Expr(value), "the value examined"))
        }
        Reason::Rule(first) if declaration.range(first).contains_range(declaration.range(node)) => {
            "for what this parameter is given".to_owned()
        }
        Reason::Rule(_) => "to match the other patterns".to_owned(),
        Reason::Bound(pat) => {
            format!("by the pattern {}", quote(Node::Pat(pat), "that it is bound to"))
        }
        Reason::Result(Some(name)) => {
            let is_whole = is_result(declaration, node);
            format!(
                "{} the result of `{}`",
                if is_whole { "as" } else { "in" },
                declaration.name(name)
            )
        }
        Reason::Constructor(name) => {
            format!("in the argument of the constructor `{}`", declaration.name(name))
        }
        Reason::Result(None) | Reason::Use => by_position(declaration, node),
    }
}

/// "as the 2nd argument of `f`", or "as the 1st item of the argument of `f`".
fn argument(declaration: &Declaration<'_>, node: Node, function: ExprId) -> String {
    let (head, earlier) = declaration.call(function);
    let all = declaration.call(declaration.whole_call(function)).1;
    let name = declaration.quote(head).unwrap_or_else(|| "the function".to_owned());
    let whole = all.get(earlier.len()).map(|argument| declaration.bare(Node::Expr(*argument)));
    let item = match whole.and_then(|whole| declaration.expr(whole)) {
        Some(Expr::Tuple(items)) => {
            items.iter().position(|item| declaration.bare(Node::Expr(*item)) == node)
        }
        _ => None,
    };
    let which = if all.len() == 1 { String::new() } else { format!("{} ", ordinal(earlier.len())) };
    match item {
        Some(item) if all.len() == 1 => format!("as the {} argument of {name}", ordinal(item)),
        Some(item) => format!("as the {} item of the {which}argument of {name}", ordinal(item)),
        None => format!(
            "{} the {which}argument of {name}",
            if whole == Some(node) { "as" } else { "in" }
        ),
    }
}

fn branch(declaration: &Declaration<'_>, id: ExprId) -> String {
    let position = |arms: &[Arm]| arms.iter().position(|arm| arm.body == id);
    let index = match declaration.containing_expr(id) {
        Some(Expr::If { then, .. }) => {
            return format!("the `{}` branch", if *then == id { "then" } else { "else" });
        }
        Some(Expr::Handle(body, _)) if *body == id => {
            return "the expression before `handle`".to_owned();
        }
        Some(Expr::Case(_, arms) | Expr::Fn(arms) | Expr::Handle(_, arms)) => position(arms),
        _ => None,
    };
    index.map_or_else(
        || "the other branches".to_owned(),
        |index| format!("the {} branch", ordinal(index)),
    )
}

/// Whether the value of `node` is that of the function around it, and not just a part of it.
fn is_result(declaration: &Declaration<'_>, node: Node) -> bool {
    let mut around = declaration.ancestors(node).map_while(|outer| declaration.expr(outer));
    around.all(|outer| {
        matches!(
            outer,
            Expr::Paren(_)
                | Expr::If { .. }
                | Expr::Case(..)
                | Expr::Let(..)
                | Expr::Sequence(_)
                | Expr::Handle(..)
        )
    })
}

/// Nothing expected a type of `node` when it was inferred, so what came later is what wants one.
fn by_position(declaration: &Declaration<'_>, node: Node) -> String {
    let outer = declaration.parenthesized(node);
    let Some(parent) = declaration.container(outer) else { return "here".to_owned() };
    let position = |items: &mut dyn Iterator<Item = Node>| {
        ordinal(items.take_while(|item| *item != outer).count())
    };
    if let Node::Dec(id) = parent
        && let Dec::Val(_, bindings) = &declaration.unit.decs[id]
    {
        let binding = bindings.iter().find(|binding| Node::Expr(binding.expr) == outer);
        return match binding.map(|binding| declaration.quote(binding.pat)) {
            Some(Some(name)) => format!("where {name} is used"),
            Some(None) => "by the pattern that it is bound to".to_owned(),
            None => "to match the value that is bound".to_owned(),
        };
    }
    if let Some(Pat::Tuple(items)) = declaration.pat(parent) {
        return format!(
            "as the {} item of the tuple",
            position(&mut items.iter().copied().map(Node::Pat))
        );
    }
    match declaration.expr(parent) {
        Some(Expr::Apply(..)) if declaration.is_applied(node) => "for this call".to_owned(),
        Some(Expr::Apply(function, _)) => argument(declaration, node, *function),
        Some(Expr::Case(value, _)) if Node::Expr(*value) == outer => {
            "by the patterns of the `case`".to_owned()
        }
        Some(Expr::Fn(arms)) if arms.len() == 1 => "as the result of the `fn`".to_owned(),
        Some(Expr::If { .. } | Expr::Case(..) | Expr::Fn(_) | Expr::Handle(..)) => {
            "to match the other branches".to_owned()
        }
        Some(Expr::Tuple(items)) => format!(
            "as the {} item of the tuple",
            position(&mut items.iter().copied().map(Node::Expr))
        ),
        Some(Expr::Record(_)) => "as this field".to_owned(),
        Some(Expr::Infix { operator, .. }) => {
            purpose(declaration, node, Reason::Operand(*operator))
        }
        Some(Expr::Let(..) | Expr::Sequence(_)) => by_position(declaration, parent),
        _ => "here".to_owned(),
    }
}
