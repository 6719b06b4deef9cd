//! Splits a variable or `_` in a pattern: one rule for each constructor that can still reach it, or
//! the fields of its record written out.
//!
//! ```text
//! datatype shape = Dot | Line of int * int | Box of {w : int, h : int}
//! fun f Dot = 0
//!   | f $0other = 1  (* the rest *)
//! ==> Split `other` into its constructors
//! datatype shape = Dot | Line of int * int | Box of {w : int, h : int}
//! fun f Dot = 0
//!   | f (Line (_, _)) = 1  (* the rest *)
//!   | f (Box {h, w}) = 1
//! ----
//! fun g xs = case rev xs of $0ys => length ys
//! ==> Split `ys` into its constructors
//! fun g xs = case rev xs of ys as [] => length ys | ys as _ :: _ => length ys
//! ----
//! fun h ($0r : {a : int, b : int}) a = #b r + a
//! ==> Split `r` into its fields
//! fun h ((r as {a = a2, b}) : {a : int, b : int}) a = #b r + a
//! ```

use super::{
    Offer, Request,
    code::{Fragment, Rewrite, Tightness, Tree, code},
    past_comments, starts_line,
};
use crate::constructors::{Constructor, constructors};
use smelt_hir::{Dec, Expr, ExprId, Node, Pat, PatId};
use smelt_infer::{Fault, Probe};
use smelt_syntax::{SyntaxKind, TextRange, parse};
use smelt_types::{Field, Type};
use smelt_workspace::Change;

pub(super) fn offer<'a>(request: &Request<'a>) -> Vec<Offer<'a>> {
    Vec::from_iter(find(request))
}

fn find<'a>(request: &Request<'a>) -> Option<Offer<'a>> {
    let tree = request.sound_tree()?.clone();
    let (pat, _) = tree.unit.pats.iter().find(|(id, pat)| {
        tree.pat_range(*id).contains_range(request.range)
            && (**pat == Pat::Wildcard || tree.variable(*id).is_some())
    })?;
    let is_alternative =
        |node| matches!(node, Node::Pat(id) if matches!(tree.unit.pats[id], Pat::Or(_)));
    if tree.ancestors(Node::Pat(pat)).any(is_alternative) {
        return None;
    }
    let (name, ty) =
        (tree.analysis.text().slice(tree.pat_range(pat)), tree.cursor.type_of(Node::Pat(pat))?);
    if let Some(fields) = ty.as_record().filter(|_| ty.as_tuple().is_none()) {
        let fields = fields.to_vec();
        return Some(Offer::new(format!("Split `{name}` into its fields"), move |_| {
            let mut rewrite = Rewrite::new(tree.analysis);
            rewrite.replace(
                tree.pat_range(pat),
                refined(&tree, pat, &(record(&tree, pat, &fields), true)),
            );
            Ok(rewrite.finish())
        }));
    }
    let (rule, family) =
        (Rule::around(&tree, pat)?, constructors(&tree.cursor.names(Node::Pat(pat)), &ty)?);
    Some(Offer::new(format!("Split `{name}` into its constructors"), move |_| {
        split(&tree, pat, rule, &family)
    }))
}

#[derive(Clone, Copy)]
struct Rule {
    range: TextRange,
    first: PatId,
    body: ExprId,
}

impl Rule {
    fn around(tree: &Tree<'_>, pat: PatId) -> Option<Self> {
        let range = tree.pat_range(pat);
        let holds = |pat: &PatId| tree.pat_range(*pat).contains_range(range);
        let (first, body) =
            match tree.ancestors(Node::Pat(pat)).find(|it| !matches!(it, Node::Pat(_)))? {
                Node::Expr(id)
                    if let Expr::Case(_, arms) | Expr::Fn(arms) | Expr::Handle(_, arms) =
                        &tree.unit.exprs[id] =>
                {
                    arms.iter().find(|arm| holds(&arm.pat)).map(|arm| (arm.pat, arm.body))?
                }
                Node::Dec(id) if let Dec::Fun(_, functions) = &tree.unit.decs[id] => {
                    let mut clauses = functions.iter().flat_map(|function| &function.clauses);
                    clauses
                        .find(|it| it.parameters.iter().any(holds))
                        .map(|it| (it.parameters[0], it.body))?
                }
                _ => return None,
            };
        Some(Self { range: Rewrite::new(tree.analysis).rule_at(range)?.text_range(), first, body })
    }
}

fn record(tree: &Tree<'_>, pat: PatId, fields: &[Field]) -> String {
    let body = Rule::around(tree, pat).map(|rule| rule.range);
    let mut fresh = tree.fresh_within(Node::Pat(pat), body.unwrap_or(tree.cursor.range()));
    // What a `val` binds is seen by the code after it.
    let field = |(label, _): &Field| match body.filter(|_| label.starts_with(char::is_alphabetic)) {
        Some(_) => Some(fresh.name(label))
            .filter(|name| name != &**label)
            .map_or(label.to_string(), |name| format!("{label} = {name}")),
        None => format!("{label} = _"),
    };
    format!("{{{}}}", fields.iter().map(field).collect::<Vec<_>>().join(", "))
}

/// A pattern, and whether it is atomic.
type Pattern = (String, bool);

fn pattern(tree: &Tree<'_>, pat: PatId, constructor: &Constructor) -> Pattern {
    let Constructor { name, qualifier, is_infix, entry } = constructor;
    let head = format!("{}{qualifier}{name}", if *is_infix { "op " } else { "" });
    let argument: Option<&Type> =
        entry.value().and_then(|it| it.scheme.body.as_arrow()).map(|it| it.0);
    match argument.map(|ty| (ty.as_tuple().map(<[_]>::len), ty.as_record())) {
        None if *name == "nil" => ("[]".to_owned(), true),
        None => (head, true),
        Some((Some(2), _)) if *is_infix => (format!("_ {name} _"), false),
        Some((Some(width), _)) => (format!("{head} ({})", vec!["_"; width].join(", ")), false),
        Some((None, Some(fields))) => (format!("{head} {}", record(tree, pat, fields)), false),
        Some((None, None)) => (format!("{head} _"), false),
    }
}

/// What replaces `pat`: the pattern, under the variable if that is still needed.
fn refined(tree: &Tree<'_>, pat: PatId, (text, is_atomic): &Pattern) -> Fragment {
    let site = tree.variable(pat).and_then(|it| tree.site(it));
    let is_used = site
        .is_some_and(|site| !tree.uses_of(site).is_empty() || Rule::around(tree, pat).is_none());
    let new = if is_used { code![tree.copy(Node::Pat(pat)), " as ", text] } else { code![text] };
    let new = new.parenthesized_if((is_used || !is_atomic) && !tree.admits_any_pattern(pat));
    if tree.is_pun(Node::Pat(pat)) {
        code![&tree.analysis.text().slice(tree.pat_range(pat)), " = ", new]
    } else {
        new
    }
}

fn split(
    tree: &Tree<'_>,
    pat: PatId,
    rule: Rule,
    family: &[Constructor],
) -> Result<Change, String> {
    let patterns =
        family.iter().map(|constructor| refined(tree, pat, &pattern(tree, pat, constructor)));
    let patterns: Vec<_> = patterns.filter(|new| is_reached(tree, pat, rule, new)).collect();
    let (analysis, body) = (tree.analysis, tree.expr_range(rule.body));
    let is_open = patterns.len() > 1 && tree.tightness(rule.body) >= Tightness::Match;
    let mut copies = patterns.into_iter().map(|new| {
        let mut inside = Rewrite::new(analysis);
        inside.replace(tree.pat_range(pat), new);
        inside.replace(body, tree.copy(Node::Expr(rule.body)).parenthesized_if(is_open));
        inside.take(rule.range)
    });
    let mut rewrite = Rewrite::new(analysis);
    let first = copies.next().ok_or("no value reaches this rule")?;
    let (column, end) =
        (rewrite.column(rule.range.start()), past_comments(analysis, rule.range.end()));
    let before =
        analysis.code_before(rule.range.start()).map(|it| (it.kind(), it.text_range().start()));
    let is_on_own_line = first.is_multiline()
        || starts_line(analysis, rule.range.start())
        || before
            .is_some_and(|(kind, start)| kind == SyntaxKind::Fun || starts_line(analysis, start));
    let separator = if is_on_own_line { "\n| " } else { " | " };
    let others = Fragment::listed(separator, copies.map(Fragment::without_comments), separator);
    rewrite.replace(rule.range, first);
    let shift = if is_on_own_line { column - 2 - rewrite.column(end) } else { 0 };
    rewrite.replace(TextRange::empty(end), others.shifted(shift));
    Ok(rewrite.finish())
}

/// Whether the earlier rules leave any value to this one, with `new` in the place of `pat`.
fn is_reached(tree: &Tree<'_>, pat: PatId, rule: Rule, new: &Fragment) -> bool {
    let (whole, features) =
        (tree.cursor.range(), tree.analysis.parse().map(|it| it.features()).unwrap_or_default());
    let mut text = tree.analysis.text().slice(whole);
    text.replace_range(
        std::ops::Range::<usize>::from(tree.pat_range(pat) - whole.start()),
        &format!("{} ", new.text()),
    );
    let declaration =
        parse(&text, features).syntax().first_child().and_then(|list| list.first_child());
    let probe = Probe { warns: true, ..Probe::default() };
    let Some((lowered, inference)) =
        declaration.and_then(|it| tree.cursor.try_instead(&it.green(), &probe))
    else {
        return true;
    };
    let start = tree.pat_range(rule.first).start() - whole.start();
    let mut redundant =
        inference.failures().iter().filter(|it| matches!(it.fault, Fault::Redundant));
    !redundant.any(|failure| lowered.source_map.range(failure.node).start() == start)
}
