//! What evaluating an expression may do besides giving a value.
//!
//! The answer errs towards [`Effect::Any`], with two exceptions: arithmetic is taken not to
//! overflow, and a recursive function to end.

use rustc_hash::FxHashSet;
use smelt_hir::{Dec, DecId, Expr, ExprId, Function, Node, Pat, PatId};
use smelt_infer::{Cursor, Use};
use smelt_types::{FileId, Site, grow};

/// How many functions are looked into for one question.
const MOST_CALLEES: usize = 32;

/// The library's functions that always return, and touch no state.
const TOTAL: [&str; 31] = [
    "+", "-", "*", "/", "~", "<", ">", "<=", ">=", "=", "<>", "^", "@", "o", "abs", "concat",
    "explode", "getOpt", "ignore", "implode", "isSome", "length", "max", "min", "not", "null",
    "ord", "real", "rev", "size", "toString",
];

/// In rising order.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Effect {
    /// It may be evaluated at any time, and any number of times.
    None,
    /// It makes a reference or an exception, so it must be evaluated just as often.
    Allocates,
    Reads,
    Any,
}

impl Effect {
    /// Whether two evaluations can change places.
    pub fn commutes_with(self, other: Self) -> bool {
        self.min(other) <= Self::Allocates || self.max(other) < Self::Any
    }
}

pub struct Effects<'a> {
    is_library: fn(FileId) -> bool,
    declaration: &'a dyn Fn(Site) -> Option<Cursor<'a>>,
    /// The functions whose effects have been counted.
    callees: FxHashSet<Site>,
}

impl<'a> Effects<'a> {
    /// For one question. `declaration` finds a function that is called; without it, the call may do anything.
    pub fn new(
        is_library: fn(FileId) -> bool,
        declaration: &'a dyn Fn(Site) -> Option<Cursor<'a>>,
    ) -> Self {
        Self { is_library, declaration, callees: FxHashSet::default() }
    }

    /// Of an expression or a declaration.
    pub fn of(&mut self, cursor: &Cursor<'_>, node: Node) -> Effect {
        grow(|| match node {
            Node::Expr(id) => self.expression(cursor, id),
            Node::Dec(id) => self.declaration(cursor, id),
            _ => Effect::None,
        })
    }

    fn parts(&mut self, cursor: &Cursor<'_>, node: Node) -> Effect {
        let mut effect = Effect::None;
        cursor.unit().children(node, |child| {
            if effect < Effect::Any {
                effect = effect.max(self.of(cursor, child));
            }
        });
        effect
    }

    fn expression(&mut self, cursor: &Cursor<'_>, id: ExprId) -> Effect {
        let (unit, node) = (cursor.unit(), Node::Expr(id));
        match &unit.exprs[id] {
            Expr::Literal(_) | Expr::Path(_) | Expr::Selector(_) | Expr::Fn(_) => Effect::None,
            Expr::Missing | Expr::Hole | Expr::Broken(_) | Expr::Foreign(_) => Effect::Any,
            Expr::Raise(_) | Expr::While(..) => Effect::Any,
            Expr::Case(..) if !cursor.inference().unmatched(node).is_empty() => Effect::Any,
            Expr::Apply(..) => {
                let (mut function, mut count, mut effect) = (id, 0, Effect::None);
                while let Expr::Apply(inner, argument) = unit.exprs[function] {
                    effect = effect.max(self.of(cursor, Node::Expr(argument)));
                    (function, count) = (unit.unparenthesize(inner), count + 1);
                }
                effect.max(self.call(cursor, function, count))
            }
            Expr::Infix { operator, right, .. } => {
                let is_division = self
                    .library_name(cursor, *operator)
                    .is_some_and(|it| ["div", "mod"].contains(&it));
                let is_safe = is_division
                    && matches!(&unit.exprs[*right], Expr::Literal(it) if &*it.value != "0");
                let call = if is_safe { Effect::None } else { self.call(cursor, *operator, 1) };
                call.max(self.parts(cursor, node))
            }
            Expr::Record(_)
            | Expr::Tuple(_)
            | Expr::List(_)
            | Expr::Vector(_)
            | Expr::Sequence(_)
            | Expr::Paren(_)
            | Expr::Let(..)
            | Expr::Typed(..)
            | Expr::Andalso(..)
            | Expr::Orelse(..)
            | Expr::Handle(..)
            | Expr::If { .. }
            | Expr::Case(..) => self.parts(cursor, node),
        }
    }

    fn declaration(&mut self, cursor: &Cursor<'_>, id: DecId) -> Effect {
        match &cursor.unit().decs[id] {
            Dec::Val(_, bindings) if !bindings.iter().all(|it| is_irrefutable(cursor, it.pat)) => {
                Effect::Any
            }
            Dec::Val(..) | Dec::Local(..) | Dec::Abstype(..) | Dec::Expr(..) | Dec::Do(..) => {
                self.parts(cursor, Node::Dec(id))
            }
            Dec::Exception(_) => Effect::Allocates,
            Dec::Missing => Effect::Any,
            Dec::Fun(..)
            | Dec::Type(_)
            | Dec::Datatype(_)
            | Dec::Replicate(..)
            | Dec::Open(_)
            | Dec::Fixity(..) => Effect::None,
        }
    }

    fn library_name(&self, cursor: &Cursor<'_>, function: ExprId) -> Option<&'static str> {
        let Expr::Path(path) = &cursor.unit().exprs[function] else { return None };
        let ident = path.clone().next_back()?;
        let site = cursor.inference().use_of(ident)?.entry.implementation();
        site.is_none_or(|site| (self.is_library)(site.file))
            .then(|| cursor.unit().idents[ident].as_str())
    }

    /// Of giving `function` so many arguments, once those are evaluated.
    fn call(&mut self, cursor: &Cursor<'_>, function: ExprId, count: usize) -> Effect {
        let usage = match &cursor.unit().exprs[function] {
            Expr::Selector(_) if count == 1 => return Effect::None,
            Expr::Path(path) => {
                path.clone().next_back().and_then(|it| cursor.inference().use_of(it))
            }
            _ => None,
        };
        let Some(usage) = usage else { return Effect::Any };
        match self.library_name(cursor, function) {
            Some(_) if count < arrows(usage) => Effect::None,
            _ if count > 1 => self.own_call(cursor, usage, count),
            Some("ref") => Effect::Allocates,
            Some("!") => Effect::Reads,
            Some(name) if TOTAL.contains(&name) => Effect::None,
            _ if usage.entry.is_constructor() => Effect::None,
            _ => self.own_call(cursor, usage, count),
        }
    }

    fn own_call(&mut self, cursor: &Cursor<'_>, usage: &Use, count: usize) -> Effect {
        let Some(site) = usage.entry.implementation() else { return Effect::Any };
        let is_here = site.file == cursor.file_id() && site.declaration == cursor.identity();
        let elsewhere = if is_here { None } else { (self.declaration)(site) };
        let home = elsewhere.as_ref().unwrap_or(cursor);
        let Some(function) = function_at(home, site) else { return Effect::Any };
        let first = &function.clauses[0];
        if count < first.parameters.len() {
            return Effect::None;
        }
        let may_not_match =
            first.name.is_none_or(|it| !home.inference().unmatched(Node::Ident(it)).is_empty());
        if count > first.parameters.len() || may_not_match || self.callees.len() >= MOST_CALLEES {
            return Effect::Any;
        }
        if !self.callees.insert(site) {
            return Effect::None;
        }
        let bodies = function.clauses.iter().map(|clause| self.of(home, Node::Expr(clause.body)));
        bodies.max().unwrap_or(Effect::Any)
    }
}

fn arrows(usage: &Use) -> usize {
    let ty = usage.entry.value().map(|value| &value.scheme.body);
    std::iter::successors(ty, |ty| Some(ty.as_arrow()?.1)).count().saturating_sub(1)
}

/// The `fun` that binds `site` in a declaration.
fn function_at<'a>(cursor: &Cursor<'a>, site: Site) -> Option<&'a Function> {
    let binds =
        |name| cursor.inference().use_of(name).and_then(|usage| usage.entry.site()) == Some(site);
    crate::functions(cursor.unit()).find(|function| function.clauses[0].name.is_some_and(binds))
}

/// Whether a pattern only takes tuples and records apart.
pub fn is_irrefutable(cursor: &Cursor<'_>, pat: PatId) -> bool {
    let is_inner = |inner: &PatId| grow(|| is_irrefutable(cursor, *inner));
    match &cursor.unit().pats[pat] {
        Pat::Wildcard => true,
        Pat::Path(path) => {
            path.clone().all(|it| cursor.inference().use_of(it).is_some_and(|it| it.binds))
        }
        Pat::Record { fields, .. } => fields.iter().all(|field| is_inner(&field.1)),
        Pat::Tuple(items) => items.iter().all(is_inner),
        Pat::Paren(inner) | Pat::Typed(inner, _) | Pat::Layered { pat: inner, .. } => {
            is_inner(inner)
        }
        _ => false,
    }
}
