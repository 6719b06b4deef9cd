//! The coarse words in which features speak of nodes and types.

use crate::scene::Scene;
use smelt_hir::{Dec, Expr, ExprId, LiteralKind, Node, Pat};
use smelt_types::{Class, Kind, Shape, Type, builtin};

pub(super) fn kind(scene: &Scene<'_>, node: Node) -> &'static str {
    let id = match node {
        Node::Expr(id) => id,
        Node::Pat(id) => {
            return match scene.unit.pats[id] {
                Pat::Tuple(_) | Pat::Record { .. } => "tuple pattern",
                Pat::Construct(..) | Pat::Infix { .. } => "constructor pattern",
                _ => "constant pattern",
            };
        }
        Node::Ty(_) => return "annotation",
        _ => return "declaration",
    };
    match &scene.unit.exprs[id] {
        Expr::Literal(literal) if literal.kind == LiteralKind::Int => "integer",
        Expr::Literal(_) => "literal",
        Expr::Path(_) => name(scene, id),
        Expr::Tuple(items) if items.is_empty() => "unit",
        Expr::List(items) if items.is_empty() => "empty list",
        Expr::Tuple(_) | Expr::Record(_) => "tuple",
        Expr::List(_) | Expr::Vector(_) => "list",
        Expr::Apply(..) if scene.whole_call(id) != id => "start of call",
        Expr::Apply(..) => match name(scene, scene.call(id).0) {
            "recursive name" => "recursive call",
            "constructor" => "construction",
            "parameter" | "matched variable" => "call of parameter",
            _ => "call",
        },
        Expr::Infix { operator, .. } => match operator_kind(scene, *operator) {
            "constructor operator" => "infix construction",
            "overloaded operator" => "arithmetic",
            _ => "operation",
        },
        Expr::Fn(_) => "lambda",
        Expr::If { .. } => "conditional",
        Expr::Case(..) | Expr::Handle(..) => "match",
        Expr::Let(..) | Expr::Sequence(_) => "block",
        _ => "other expression",
    }
}

fn operator_kind(scene: &Scene<'_>, id: ExprId) -> &'static str {
    match scene.referent(id) {
        Some(it) if it.entry.is_constructor() => "constructor operator",
        Some(it) if it.entry.site().is_none() => "overloaded operator",
        _ => "operator",
    }
}

fn name(scene: &Scene<'_>, id: ExprId) -> &'static str {
    let Some(referent) = scene.referent(id) else { return "other expression" };
    if role(scene, Node::Expr(id)) == "operator" {
        return operator_kind(scene, id);
    }
    if referent.entry.is_constructor() {
        return "constructor";
    }
    let Some(site) = referent.entry.site().filter(|it| it.file == scene.cursor.file_id()) else {
        return "outside name";
    };
    let Some(binder) = scene.binder(site).map(Node::Ident) else { return "earlier name" };
    let mut around = std::iter::successors(scene.container(binder), |it| scene.container(*it));
    let owner = around.find(|it| !matches!(it, Node::Pat(_)));
    let is_function = matches!(scene.container(binder), Some(Node::Dec(_)));
    match owner {
        Some(dec)
            if is_function && scene.range(dec).contains_range(scene.range(Node::Expr(id))) =>
        {
            "recursive name"
        }
        Some(_) if is_function => "local function",
        Some(Node::Dec(dec)) if matches!(scene.unit.decs[dec], Dec::Val(..)) => "local value",
        Some(Node::Expr(owner)) if !matches!(scene.unit.exprs[owner], Expr::Fn(_)) => {
            "matched variable"
        }
        _ => "parameter",
    }
}

pub(super) fn role(scene: &Scene<'_>, node: Node) -> &'static str {
    let outer = scene.parenthesized(node);
    let (Node::Expr(id), Some(parent)) = (outer, scene.container(outer)) else {
        return "pattern or type";
    };
    if let Node::Dec(dec) = parent {
        return match &scene.unit.decs[dec] {
            Dec::Fun(_, functions)
                if functions.iter().any(|it| it.clauses.len() == 1 && it.clauses[0].body == id) =>
            {
                "body"
            }
            Dec::Fun(_, functions) if functions.iter().any(|it| it.clauses[0].body == id) => {
                "first branch"
            }
            Dec::Fun(..) => "later branch",
            _ => "bound value",
        };
    }
    let is_last =
        |parent: Node| matches!(parent, Node::Expr(parent) if scene.whole_call(parent) == parent);
    match scene.expr(parent) {
        Some(Expr::Apply(function, _)) if *function == id => "function",
        Some(Expr::Apply(..)) if is_last(parent) => "last argument",
        Some(Expr::Apply(..)) => "earlier argument",
        Some(Expr::Infix { left, .. }) if *left == id => "left operand",
        Some(Expr::Infix { right, .. }) if *right == id => "right operand",
        Some(Expr::Infix { .. }) => "operator",
        Some(Expr::If { condition, .. }) if *condition == id => "condition",
        Some(Expr::Andalso(..) | Expr::Orelse(..) | Expr::While(..)) => "condition",
        Some(Expr::If { then, .. }) if *then == id => "then branch",
        Some(Expr::If { .. }) => "else branch",
        Some(Expr::Case(value, _)) if *value == id => "examined value",
        Some(Expr::Fn(arms)) if arms.len() == 1 => "body",
        Some(Expr::Case(_, arms) | Expr::Fn(arms))
            if arms.first().is_some_and(|it| it.body == id) =>
        {
            "first branch"
        }
        Some(Expr::Case(..) | Expr::Fn(_) | Expr::Handle(..)) => "later branch",
        Some(Expr::Tuple(_) | Expr::Record(_)) => "field",
        Some(Expr::List(_) | Expr::Vector(_)) => "item",
        Some(Expr::Let(..) | Expr::Sequence(_)) => "result of block",
        _ => "other part",
    }
}

pub(super) fn shape(ty: &Type) -> &'static str {
    let types = builtin::types();
    match ty.unaliased().kind() {
        Kind::Unknown(unknown) => match unknown.constraint.shape {
            Shape::Overloaded(_) => "number",
            Shape::Record(_) => "tuple",
            _ => "anything",
        },
        Kind::Arrow(..) => "function",
        Kind::Record(fields) if fields.is_empty() => "unit",
        Kind::Record(_) => "tuple",
        Kind::Construct(tycon, _) if *tycon == types.list => "list",
        Kind::Construct(tycon, _) if tycon.class.overlaps(Class::NUMBER) => "number",
        Kind::Construct(tycon, _) if tycon.class != Class::NONE => "text",
        Kind::Construct(..) if ty.same(&types.bool) => "bool",
        Kind::Construct(..) => "data",
        _ => "anything",
    }
}
