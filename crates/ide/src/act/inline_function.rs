//! Replaces a call of a function of one clause by its body: the call at the cursor, or from the
//! binder all of them. An argument that may have an effect is bound first, so it runs once and in turn.
//!
//! ```text
//! fun $0scale (k, x) = k * x + x
//! val a = scale (2, scale (3, 4))
//! val b = map scale [(1, 2)]
//! ==> Inline `scale`
//! val a = let val x = 3 * 4 + 4 in 2 * x + x end
//! val b = map (fn (k, x) => k * x + x) [(1, 2)]
//! ----
//! fun second a b = b
//! val x = $0second (print "a") (print "b")
//! ==> Inline `second`
//! fun second a b = b
//! val x = let val a = print "a" and b = print "b" in b end
//! ----
//! fun add a b = a + b
//! fun f b = (map ($0add 1) [b], map (add b) [b])
//! ==> Inline `add`
//! fun add a b = a + b
//! fun f b = (map (fn b => 1 + b) [b], map (add b) [b])
//! ----
//! fun get (SOME x) = x
//! val y = $0get NONE + 1
//! ==> Inline `get`
//! fun get (SOME x) = x
//! val y = (fn (SOME x) => x) NONE + 1
//! ----
//! fun $0loop x = loop x
//! =/> Inline `loop`
//! ```

use super::{
    Offer, Request,
    code::{Fragment, Inlining, Rewrite, Tightness, Tree, code},
    extract_variable::let_expression,
};
use crate::Analysis;
use smelt_hir::{Clause, Expr, ExprId, Node, Pat, PatId};
use smelt_lints::{Effect, is_irrefutable};
use smelt_workspace::Change;

pub(super) fn offer<'a>(request: &Request<'a>) -> Vec<Offer<'a>> {
    let Some(inlining) = Inlining::at(request) else { return Vec::new() };
    let function = inlining.home.function_named(inlining.binder);
    let Some([clause]) = function.map(|(_, function)| &function.clauses[..]) else {
        return Vec::new();
    };
    if inlining.is_recursive_in(clause.body) {
        return Vec::new();
    }
    let title = format!("Inline `{}`", inlining.name);
    vec![Offer::new(title, move |projects| inline(projects, &inlining, clause))]
}

fn inline<'a>(
    projects: &[Analysis<'a>],
    inlining: &Inlining<'a>,
    clause: &Clause,
) -> Result<Change, String> {
    let (uses, removes_binding) = inlining.uses(projects)?;
    let mut rewrite = Rewrite::new(inlining.home.analysis);
    for (index, (tree, id)) in uses.iter().enumerate() {
        let keeps_comments = removes_binding && index + 1 == uses.len();
        rewrite.analysis = tree.analysis;
        let call = Call { home: &inlining.home, clause, tree, keeps_comments };
        let mut applications = tree.applications(*id);
        let matches_all =
            clause.parameters.iter().all(|it| is_irrefutable(&inlining.home.cursor, *it));
        // A `fn` would try its first pattern before it has the other arguments.
        if !matches_all && clause.parameters.len() > 1 {
            return Err("a parameter may fail to match, and would do so at another time".to_owned());
        }
        // A `val` that fails raises `Bind`, where a `fn` raises `Match` as the function does.
        applications.truncate(if matches_all { clause.parameters.len() } else { 0 });
        call.expand(&mut rewrite, *id, &applications);
    }
    Ok(inlining.finish(rewrite, removes_binding))
}

struct Call<'c, 'a> {
    home: &'c Tree<'a>,
    clause: &'c Clause,
    tree: &'c Tree<'a>,
    /// Whether this copy of the function has its comments.
    keeps_comments: bool,
}

impl Call<'_, '_> {
    fn of_function(&self, fragment: Fragment) -> Fragment {
        if self.keeps_comments { fragment } else { fragment.without_comments() }
    }

    fn annotated(&self, body: Fragment, tightness: Tightness) -> (Fragment, Tightness) {
        let Some(ty) = self.clause.result.filter(|ty| self.home.needs_annotation(*ty)) else {
            return (body, tightness);
        };
        let body = body.parenthesized_if(tightness > Tightness::Infix);
        (code!["(", body, " : ", self.home.copy(Node::Ty(ty)), ")"], Tightness::Atom)
    }

    /// Each pattern with its argument, a tuple item by item.
    fn pair(&self, pat: PatId, argument: ExprId, pairs: &mut Vec<(PatId, ExprId)>) {
        let (pat, argument) = (self.home.bare_pattern(pat), self.tree.unparenthesized(argument));
        match (&self.home.unit.pats[pat], &self.tree.unit.exprs[argument]) {
            (Pat::Tuple(pats), Expr::Tuple(items))
                if !self.tree.copy(Node::Expr(argument)).has_comment() =>
            {
                pats.iter().zip(items).for_each(|(pat, item)| self.pair(*pat, *item, pairs));
            }
            (Pat::Typed(inner, ty), _) if !self.home.needs_annotation(*ty) => {
                self.pair(*inner, argument, pairs)
            }
            _ => pairs.push((pat, argument)),
        }
    }

    /// A `fn` takes the arguments that `applications` do not give to `function`.
    fn expand(
        &self,
        rewrite: &mut Rewrite<'_>,
        function: ExprId,
        applications: &[(ExprId, ExprId)],
    ) {
        let (home, tree, mut pairs) = (self.home, self.tree, Vec::new());
        for (parameter, (_, argument)) in self.clause.parameters.iter().zip(applications) {
            self.pair(*parameter, *argument, &mut pairs);
        }
        let (mut inside, mut bindings) = (Rewrite::new(home.analysis), Vec::new());
        let body = home.unparenthesized(self.clause.body);
        let (mut tightness, missing) =
            (home.tightness(body), &self.clause.parameters[applications.len()..]);
        for (pat, argument) in pairs {
            let is_rewritten = rewrite.touches(tree.expr_range(argument));
            let value = rewrite.take(tree.expr_range(argument));
            let uses =
                home.variable(pat).and_then(|it| home.site(it)).map(|site| home.uses_of(site));
            let is_atom = matches!(tree.unit.exprs[argument], Expr::Path(_) | Expr::Literal(_))
                && !is_rewritten;
            let is_inert =
                tree.effect(Node::Expr(argument)) == Effect::None && !value.has_comment();
            match uses.filter(|uses| {
                is_inert && (is_atom || uses.len() <= 1) && !self.would_capture(argument, missing)
            }) {
                Some(uses) if uses.iter().all(|id| !home.is_operator(*id)) => {
                    let own =
                        if is_rewritten { Tightness::Match } else { tree.tightness(argument) };
                    for id in uses {
                        home.substitute(&mut inside, id, value.clone(), own);
                        tightness = tightness.max(if id == body { own } else { Tightness::Atom });
                    }
                }
                _ => {
                    bindings.push(code![self.of_function(home.copy(Node::Pat(pat))), " = ", value])
                }
            }
        }
        let whole = applications.last().map_or(function, |last| last.0);
        let (mut new, mut tightness) =
            self.annotated(self.of_function(inside.take(home.expr_range(body))), tightness);
        for parameter in missing.iter().rev() {
            let head = code!["fn ", self.of_function(home.copy(Node::Pat(*parameter))), " =>"];
            let gap = if new.is_multiline() { "\n  " } else { " " };
            (new, tightness) = (code![head, gap, new], Tightness::Match);
        }
        if !bindings.is_empty() {
            let separator =
                if bindings.iter().any(Fragment::is_multiline) { "\nand " } else { " and " };
            let column = rewrite.column(tree.expr_range(whole).start());
            new = let_expression(Fragment::listed("val ", bindings, separator), new, column);
            tightness = Tightness::Application;
        }
        tree.substitute(rewrite, whole, new, tightness);
    }

    /// Whether the argument writes a name that the body or the `missing` parameters bind.
    fn would_capture(&self, argument: ExprId, missing: &[PatId]) -> bool {
        let (home, tree, range) = (self.home, self.tree, self.tree.expr_range(argument));
        let body = home.expr_range(self.clause.body);
        let body = missing.first().map_or(body, |first| body.cover(home.pat_range(*first)));
        let binders =
            home.cursor.inference().uses().filter(|(ident, it)| {
                it.binds && body.contains_range(home.range(Node::Ident(*ident)))
            });
        let bound: Vec<_> = binders.map(|(ident, _)| home.unit.idents[ident]).collect();
        tree.unit.idents.iter().any(|(ident, name)| {
            bound.contains(name) && range.contains_range(tree.range(Node::Ident(ident)))
        })
    }
}
