//! What a related place has to do with the mistake.

use super::words::{is_long, needed};
use crate::{
    declaration::Declaration,
    finding::{Peer, Remark},
};
use smelt_hir::{Expr, ExprId, Node};
use smelt_types::{Type, print::Printer};

/// A longer type would bury the message.
const LONGEST_TYPE: usize = 100;

pub(super) fn remark(
    declaration: &Declaration<'_>,
    printer: &mut Printer<'_>,
    remark: &Remark,
) -> String {
    let mut short = |ty: &Type| Some(printer.ty(ty)).filter(|shown| shown.len() <= LONGEST_TYPE);
    match remark {
        Remark::Peer(peer, ty) => {
            let noun = match peer {
                Peer::Branch => "branch",
                Peer::Item => "item",
                Peer::Pattern => "pattern",
                Peer::Value => "value",
            };
            short(ty).map_or_else(
                || format!("it must agree with this {noun}"),
                |shown| format!("this {noun} has type `{shown}`"),
            )
        }
        Remark::Annotation => "the annotation is here".to_owned(),
        Remark::Argument => "this is what does not fit".to_owned(),
        Remark::Declared(name, ty) => match ty.as_ref().and_then(short) {
            Some(shown) => format!("`{name}` is declared here with type `{shown}`"),
            None => format!("`{name}` is declared here"),
        },
        Remark::Specified(name) => format!("`{name}` is specified here"),
        Remark::Resembles { name, missing } => format!("`{name}` may be meant as `{missing}`"),
        Remark::Unsearched(1) => "this fails too, perhaps for the same reason".to_owned(),
        Remark::Unsearched(count) => {
            format!("{count} more places fail, from this one on, perhaps for the same reason")
        }
        Remark::Constraint => "the constraint is here".to_owned(),
        Remark::Fields => "the fields are asked for here".to_owned(),
        Remark::Loads(file) => format!("`{file}` is loaded here"),
        Remark::Hides => "this hides it".to_owned(),
        Remark::HiddenBy(signature) => format!("it is hidden by `{signature}`"),
        Remark::TypeDeclared { name, is_needed } => {
            format!(
                "the `{name}` that {} is declared here",
                if *is_needed { "is needed" } else { "it has" }
            )
        }
        Remark::Origin { cause, ty, variable } => {
            origin(declaration, printer, *cause, ty, *variable)
        }
        Remark::Failed | Remark::FirstAlternative => "the two types meet here".to_owned(),
        Remark::LikeItems(count) => {
            format!("the same goes for {count} more items, from this one on")
        }
        Remark::UsedAgain(name) => format!("`{name}` is used here too"),
        Remark::AlsoLacksArguments(name) => format!("`{name}` has none here either"),
        Remark::NeverReached => "so this rule is never reached".to_owned(),
        Remark::CatchesAll(ident) => {
            format!("`{}` is a new variable here, so it matches anything", declaration.name(*ident))
        }
    }
}

fn origin(
    declaration: &Declaration<'_>,
    printer: &mut Printer<'_>,
    cause: Node,
    ty: &Type,
    variable: Option<ExprId>,
) -> String {
    let shown = if is_long(ty) { "that type".to_owned() } else { needed(printer, ty) };
    let reason =
        variable.and_then(|id| Some((declaration.quote(id)?, treatment(declaration, id)?)));
    match (reason, declaration.quote(cause)) {
        (Some((name, treatment)), _) if is_long(ty) => {
            format!("{name} has that type because it is {treatment} here")
        }
        (Some((name, treatment)), _) if shown.starts_with('`') => {
            format!("{name} has type {shown} because it is {treatment} here")
        }
        (Some((name, treatment)), _) => format!("{name} is {shown} because it is {treatment} here"),
        (None, Some(quote)) if quote != shown => format!("{shown} comes from {quote} here"),
        (None, _) => format!("{shown} comes from here"),
    }
}

/// What is done to the expression `id`, to follow "because it is".
fn treatment(declaration: &Declaration<'_>, id: ExprId) -> Option<String> {
    let outer = declaration.parenthesized(Node::Expr(id));
    Some(match declaration.expr(declaration.container(outer)?)? {
        Expr::Infix { operator, .. } => {
            let operator = declaration.name(declaration.ident(*operator)?);
            match operator.as_str() {
                "+" => "added".to_owned(),
                "-" => "in a subtraction".to_owned(),
                "*" => "multiplied".to_owned(),
                "=" | "<>" | "<" | ">" | "<=" | ">=" => "compared".to_owned(),
                _ => format!("used with `{operator}`"),
            }
        }
        Expr::Apply(function, _) if Node::Expr(*function) == outer => "called".to_owned(),
        Expr::Apply(function, _) => {
            format!("passed to {}", declaration.quote(Node::Expr(declaration.call(*function).0))?)
        }
        Expr::If { condition, .. } | Expr::While(condition, _)
            if Node::Expr(*condition) == outer =>
        {
            "tested".to_owned()
        }
        Expr::Andalso(..) | Expr::Orelse(..) => "tested".to_owned(),
        Expr::If { .. } | Expr::Case(..) => "the result of a branch".to_owned(),
        Expr::Typed(..) => "annotated".to_owned(),
        Expr::List(_) => "put in a list".to_owned(),
        Expr::Raise(_) => "raised".to_owned(),
        _ => return None,
    })
}
