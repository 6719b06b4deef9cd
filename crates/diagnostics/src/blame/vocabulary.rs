//! The coarse words in which features speak of nodes and types.

use super::features::{Form, Role, Shape};
use crate::declaration::Declaration;
use smelt_hir::{Dec, Expr, ExprId, LiteralKind, Node, Pat};
use smelt_types::{self as types, Class, Kind, Type, builtin};

pub(super) fn form(declaration: &Declaration<'_>, node: Node) -> Form {
    let id = match node {
        Node::Expr(id) => id,
        Node::Pat(id) => {
            return match declaration.unit.pats[id] {
                Pat::Tuple(_) | Pat::Record { .. } => Form::TuplePattern,
                Pat::Construct(..) | Pat::Infix { .. } => Form::ConstructorPattern,
                _ => Form::ConstantPattern,
            };
        }
        Node::Ty(_) => return Form::Annotation,
        _ => return Form::Binding,
    };
    match &declaration.unit.exprs[id] {
        Expr::Literal(literal) if literal.kind == LiteralKind::Int => Form::Integer,
        Expr::Literal(_) => Form::Literal,
        Expr::Path(_) => name(declaration, id),
        Expr::Tuple(items) if items.is_empty() => Form::Unit,
        Expr::List(items) if items.is_empty() => Form::EmptyList,
        Expr::Tuple(_) | Expr::Record(_) => Form::Tuple,
        Expr::List(_) | Expr::Vector(_) => Form::List,
        Expr::Apply(..) if declaration.whole_call(id) != id => Form::StartOfCall,
        Expr::Apply(..) => match name(declaration, declaration.call(id).0) {
            Form::RecursiveName => Form::RecursiveCall,
            Form::Constructor => Form::Construction,
            Form::Parameter | Form::MatchedVariable => Form::CallOfParameter,
            _ => Form::Call,
        },
        Expr::Infix { operator, .. } => match operator_form(declaration, *operator) {
            Form::ConstructorOperator => Form::InfixConstruction,
            Form::OverloadedOperator => Form::Arithmetic,
            _ => Form::Operation,
        },
        Expr::Fn(_) => Form::Lambda,
        Expr::If { .. } => Form::Conditional,
        Expr::Case(..) | Expr::Handle(..) => Form::Match,
        Expr::Let(..) | Expr::Sequence(_) => Form::Block,
        _ => Form::OtherExpression,
    }
}

fn operator_form(declaration: &Declaration<'_>, id: ExprId) -> Form {
    match declaration.referent(id) {
        Some(usage) if usage.entry.is_constructor() => Form::ConstructorOperator,
        Some(usage) if usage.entry.site().is_none() => Form::OverloadedOperator,
        _ => Form::OtherOperator,
    }
}

fn name(declaration: &Declaration<'_>, id: ExprId) -> Form {
    let Some(referent) = declaration.referent(id) else { return Form::OtherExpression };
    if role(declaration, Node::Expr(id)) == Role::Operator {
        return operator_form(declaration, id);
    }
    if referent.entry.is_constructor() {
        return Form::Constructor;
    }
    let Some(site) = referent.entry.site().filter(|site| site.file == declaration.cursor.file_id())
    else {
        return Form::OutsideName;
    };
    let Some(binder) = declaration.binder(site).map(Node::Ident) else { return Form::EarlierName };
    let mut around =
        std::iter::successors(declaration.container(binder), |node| declaration.container(*node));
    let owner = around.find(|node| !matches!(node, Node::Pat(_)));
    let is_function = matches!(declaration.container(binder), Some(Node::Dec(_)));
    match owner {
        Some(dec)
            if is_function
                && declaration.range(dec).contains_range(declaration.range(Node::Expr(id))) =>
        {
            Form::RecursiveName
        }
        Some(_) if is_function => Form::LocalFunction,
        Some(Node::Dec(dec)) if matches!(declaration.unit.decs[dec], Dec::Val(..)) => {
            Form::LocalValue
        }
        Some(Node::Expr(owner)) if !matches!(declaration.unit.exprs[owner], Expr::Fn(_)) => {
            Form::MatchedVariable
        }
        _ => Form::Parameter,
    }
}

pub(super) fn role(declaration: &Declaration<'_>, node: Node) -> Role {
    let outer = declaration.parenthesized(node);
    let (Node::Expr(id), Some(parent)) = (outer, declaration.container(outer)) else {
        return Role::PatternOrType;
    };
    if let Node::Dec(dec) = parent {
        return match &declaration.unit.decs[dec] {
            Dec::Fun(_, functions)
                if functions.iter().any(|function| {
                    function.clauses.len() == 1 && function.clauses[0].body == id
                }) =>
            {
                Role::Body
            }
            Dec::Fun(_, functions)
                if functions.iter().any(|function| function.clauses[0].body == id) =>
            {
                Role::FirstBranch
            }
            Dec::Fun(..) => Role::LaterBranch,
            _ => Role::BoundValue,
        };
    }
    let is_last = |parent: Node| matches!(parent, Node::Expr(parent) if declaration.whole_call(parent) == parent);
    match declaration.expr(parent) {
        Some(Expr::Apply(function, _)) if *function == id => Role::Function,
        Some(Expr::Apply(..)) if is_last(parent) => Role::LastArgument,
        Some(Expr::Apply(..)) => Role::EarlierArgument,
        Some(Expr::Infix { left, .. }) if *left == id => Role::LeftOperand,
        Some(Expr::Infix { right, .. }) if *right == id => Role::RightOperand,
        Some(Expr::Infix { .. }) => Role::Operator,
        Some(Expr::If { condition, .. }) if *condition == id => Role::Condition,
        Some(Expr::Andalso(..) | Expr::Orelse(..) | Expr::While(..)) => Role::Condition,
        Some(Expr::If { then, .. }) if *then == id => Role::ThenBranch,
        Some(Expr::If { .. }) => Role::ElseBranch,
        Some(Expr::Case(value, _)) if *value == id => Role::ExaminedValue,
        Some(Expr::Fn(arms)) if arms.len() == 1 => Role::Body,
        Some(Expr::Case(_, arms) | Expr::Fn(arms))
            if arms.first().is_some_and(|arm| arm.body == id) =>
        {
            Role::FirstBranch
        }
        Some(Expr::Case(..) | Expr::Fn(_) | Expr::Handle(..)) => Role::LaterBranch,
        Some(Expr::Tuple(_) | Expr::Record(_)) => Role::Field,
        Some(Expr::List(_) | Expr::Vector(_)) => Role::Item,
        Some(Expr::Let(..) | Expr::Sequence(_)) => Role::ResultOfBlock,
        _ => Role::OtherPart,
    }
}

pub(super) fn shape(ty: &Type) -> Shape {
    let known = builtin::types();
    match ty.unaliased().kind() {
        Kind::Unknown(unknown) => match unknown.constraint.shape {
            types::Shape::Overloaded(_) => Shape::NumberType,
            types::Shape::Record(_) => Shape::TupleType,
            _ => Shape::AnyType,
        },
        Kind::Arrow(..) => Shape::FunctionType,
        Kind::Record(fields) if fields.is_empty() => Shape::UnitType,
        Kind::Record(_) => Shape::TupleType,
        Kind::Construct(tycon, _) if *tycon == known.list => Shape::ListType,
        Kind::Construct(tycon, _) if tycon.class.overlaps(Class::NUMBER) => Shape::NumberType,
        Kind::Construct(tycon, _) if tycon.class != Class::NONE => Shape::TextType,
        Kind::Construct(..) if ty.same(&known.bool) => Shape::BoolType,
        Kind::Construct(..) => Shape::OtherType,
        _ => Shape::AnyType,
    }
}
