//! Warnings about well-typed code. They wait until a declaration is known to have no error.

use super::coverage::coverage;
use crate::{Fault, Limit, MatchKind, example::Plain, unit::Checker};
use smelt_hir::{Clause, Expr, ExprId, IdentId, Node, Pat, PatId};
use smelt_types::{Class, Name, Shape, Site, Status};

#[derive(Default)]
pub(crate) struct PendingLints<'a> {
    matches: Vec<Match>,
    /// The function clauses around the expression being checked.
    clauses: Vec<(Option<IdentId>, &'a Clause)>,
    /// An operation, the call in it and that call's last argument.
    recursions: Vec<(ExprId, ExprId, ExprId)>,
}

struct Match {
    node: Node,
    kind: MatchKind,
    pats: Vec<PatId>,
    width: usize,
}

impl<'a> PendingLints<'a> {
    pub(super) fn enter(&mut self, name: Option<IdentId>, clause: &'a Clause) {
        self.clauses.push((name, clause));
    }

    pub(super) fn leave(&mut self) {
        self.clauses.pop();
    }
}

impl Checker<'_> {
    pub(super) fn queue_match_lint(
        &mut self,
        node: Node,
        kind: MatchKind,
        pats: Vec<PatId>,
        width: usize,
    ) {
        if self.probe.is_none_or(|probe| probe.warns) && width > 0 {
            self.lints.matches.push(Match { node, kind, pats, width });
        }
    }

    /// Notes `f n - 1` inside a clause `f n`, which recurs on the very same arguments.
    pub(super) fn queue_recursion_lint(
        &mut self,
        id: ExprId,
        left: ExprId,
        operator: ExprId,
        right: ExprId,
    ) {
        let exprs = &self.unit.exprs;
        let is_step = self
            .simple_name(operator)
            .is_some_and(|ident| matches!(self.name(ident).as_str(), "-" | "+" | "div"));
        let (Some((Some(name), clause)), true, Expr::Literal(_)) =
            (self.lints.clauses.last(), is_step, &exprs[right])
        else {
            return;
        };
        let mut call = left;
        while let Expr::Infix { right, .. } = exprs[call] {
            call = right;
        }
        let Expr::Apply(_, argument) = exprs[call] else { return };
        let mut function = call;
        for parameter in clause.parameters.iter().rev() {
            match exprs[function] {
                Expr::Apply(inner, argument)
                    if self.is_use_of(argument, self.variable(*parameter)) =>
                {
                    function = inner
                }
                _ => return,
            }
        }
        if self.is_use_of(function, Some(*name)) {
            self.lints.recursions.push((id, call, argument));
        }
    }

    fn simple_name(&self, id: ExprId) -> Option<IdentId> {
        let Expr::Path(path) = &self.unit.exprs[id] else { return None };
        path.clone().next().filter(|_| path.len() == 1)
    }

    fn variable(&self, mut id: PatId) -> Option<IdentId> {
        while let Pat::Paren(inner) | Pat::Typed(inner, _) = self.unit.pats[id] {
            id = inner;
        }
        let Pat::Path(path) = &self.unit.pats[id] else { return None };
        path.clone().next().filter(|ident| self.out.use_of(*ident).is_some_and(|usage| usage.binds))
    }

    fn site_of(&self, ident: Option<IdentId>) -> Option<Site> {
        self.out.use_of(ident?)?.entry.site()
    }

    fn is_use_of(&self, expr: ExprId, binder: Option<IdentId>) -> bool {
        self.site_of(binder).is_some_and(|site| self.site_of(self.simple_name(expr)) == Some(site))
    }

    pub(crate) fn report_lints(&mut self) {
        let PendingLints { matches, recursions, .. } = std::mem::take(&mut self.lints);
        for (id, call, argument) in recursions {
            // With any other argument, such as a stream, the call may well make progress.
            let ty = self.out.type_of(Node::Expr(argument)).map(|ty| self.out.export(ty));
            let is_number = ty.is_some_and(|ty| match ty.as_unknown() {
                Some(unknown) => {
                    matches!(unknown.constraint.shape, Shape::Any | Shape::Overloaded(_))
                }
                None => {
                    ty.as_construct().is_some_and(|(tycon, _)| tycon.class.overlaps(Class::NUMBER))
                }
            });
            if is_number {
                self.fail(Node::Expr(id), Fault::UnchangedRecursion { call, argument });
            }
        }
        for rules in matches {
            let before = self.out.failures.len();
            self.report_match(&rules);
            // Where unlisted names exist, what looks like a variable may be a constructor.
            if self.out.failures.len() > before && self.has(smelt_types::ScopeFlag::UnknownNames) {
                self.out.failures.truncate(before);
            }
        }
    }

    fn report_match(&mut self, rules: &Match) {
        if rules.pats.len() == rules.width && rules.pats.iter().all(|pat| self.is_irrefutable(*pat))
        {
            return;
        }
        if let Some((variable, constructor)) = self.misspelt_constructor(rules) {
            return self.fail(Node::Ident(variable), Fault::MisspeltConstructor(constructor));
        }
        let Some(coverage) = coverage(self.unit, &self.out, &rules.pats, rules.width) else {
            return self.fail(rules.node, Fault::Limit(Limit::Coverage));
        };
        if !coverage.missing.is_empty() && rules.kind != MatchKind::Handler {
            let written = coverage.missing.iter().map(|row| {
                row.iter().map(|example| example.write(&Plain, row.len() > 1)).collect()
            });
            self.fail(rules.node, Fault::Inexhaustive(rules.kind, written.collect()));
            if coverage.lacks_only_exceptions {
                self.out.open_to_exceptions.push(rules.node);
            }
            self.out.unmatched.push((rules.node, coverage.missing));
        }
        for (rule, _) in coverage.reached.iter().enumerate().filter(|(_, is_reached)| !*is_reached)
        {
            self.fail(Node::Pat(rules.pats[rule * rules.width]), Fault::Redundant);
        }
    }

    /// Whether it only takes tuples and records apart, as most patterns that stand alone do.
    fn is_irrefutable(&self, id: PatId) -> bool {
        smelt_types::grow(|| match &self.unit.pats[id] {
            Pat::Wildcard => true,
            Pat::Paren(inner) | Pat::Typed(inner, _) | Pat::Layered { pat: inner, .. } => {
                self.is_irrefutable(*inner)
            }
            Pat::Tuple(items) => items.iter().all(|item| self.is_irrefutable(*item)),
            Pat::Record { fields, .. } => fields.iter().all(|field| self.is_irrefutable(field.1)),
            _ => self.variable(id).is_some(),
        })
    }

    /// An unused variable that resembles a constructor which its column lacks.
    fn misspelt_constructor(&self, rules: &Match) -> Option<(IdentId, Name)> {
        (0..rules.width).find_map(|column| {
            let pats = || rules.pats.iter().skip(column).step_by(rules.width).copied();
            let constructors = || pats().filter_map(|pat| self.head_constructor(pat));
            let family = constructors().find_map(|ident| {
                match &self.out.use_of(ident)?.entry.value()?.status {
                    Status::Constructor(family) => Some(family),
                    _ => None,
                }
            })?;
            pats().filter_map(|pat| self.variable(pat)).find_map(|variable| {
                let (name, site) = (self.name(variable), self.site_of(Some(variable)));
                let (constructor, _) =
                    family.constructors().find(|(constructor, takes_argument)| {
                        !takes_argument
                            && resembles(&name, constructor)
                            && constructors().all(|ident| self.name(ident) != *constructor)
                    })?;
                let is_used =
                    self.out.uses().any(|(_, usage)| !usage.binds && usage.entry.site() == site);
                // A constructor that is only out of scope is worth the warning even so.
                (!is_used || name == constructor).then_some((variable, constructor))
            })
        })
    }

    fn head_constructor(&self, mut id: PatId) -> Option<IdentId> {
        while let Pat::Paren(inner) | Pat::Typed(inner, _) = self.unit.pats[id] {
            id = inner;
        }
        let (Pat::Path(path) | Pat::Construct(path, _)) = &self.unit.pats[id] else { return None };
        path.clone().next_back().filter(|ident| {
            self.out.use_of(*ident).is_some_and(|usage| usage.entry.is_constructor())
        })
    }
}

/// Whether `name` is probably a slip for `constructor`.
pub fn resembles(name: &str, constructor: &str) -> bool {
    let tolerance = if constructor.len() > 6 { 2 } else { usize::from(constructor.len() > 2) };
    let is_capital = |name: &str| name.starts_with(char::is_uppercase);
    name.len() > 2
        && (name.eq_ignore_ascii_case(constructor)
            || (is_capital(name) == is_capital(constructor)
                && strsim::osa_distance(name, constructor) <= tolerance))
}
