//! Code that parses, but not as its layout says that it was meant.

use super::{Edits, errors_after, failures_after, insert};
use crate::{diagnostic::Draft, scene::Scene};
use smelt_hir::{Arm, Dec, Expr, ExprId, Node};
use smelt_infer::{Failure, Fault};
use smelt_syntax::{Fix, TextRange, TextSize};

/// How many places in one declaration are tried.
const MOST_PLACES: usize = 12;

fn fixed(draft: Draft, title: &str, edits: Edits) -> Draft {
    draft.with_fix(Fix { title: title.to_owned(), edits })
}

fn line_and_column(scene: &Scene<'_>, node: Node) -> (u32, u32) {
    scene.surroundings.line_and_column(scene.range(node).start())
}

/// A line that begins something new, but is read as more arguments for the line before.
pub(super) fn missing_token(scene: &Scene<'_>, failures: &[Failure]) -> Option<Draft> {
    let has_error_near = |range: TextRange| {
        failures
            .iter()
            .any(|it| it.fault.is_error() && scene.range(it.node).intersect(range).is_some())
    };
    let breaks = scene.unit.exprs.iter().filter_map(|(id, expr)| {
        let Expr::Apply(function, argument) = *expr else { return None };
        let end = scene.range(Node::Expr(function)).end();
        let start = scene.range(Node::Expr(argument)).start();
        let is_break = start - end > TextSize::new(0)
            && has_error_near(scene.range(Node::Expr(scene.whole_call(id))))
            && scene.surroundings.line_and_column(end).0
                < scene.surroundings.line_and_column(start).0;
        is_break.then_some((function, argument))
    });
    breaks.take(MOST_PLACES).find_map(|(function, argument)| new_line(scene, function, argument))
}

fn new_line(scene: &Scene<'_>, function: ExprId, argument: ExprId) -> Option<Draft> {
    let node = Node::Expr(argument);
    let (range, column) = (scene.range(node), line_and_column(scene, node).1);
    let dec = std::iter::successors(Some(node), |it| scene.container(*it))
        .find_map(|it| if let Node::Dec(id) = it { Some(id) } else { None })?;
    let name = scene.ident(argument).map(|it| scene.name(it));
    let is_own_name = matches!(&scene.unit.decs[dec], Dec::Fun(_, functions)
        if functions.iter().any(|it| it.clauses[0].name.map(|it| scene.name(it)) == name && name.is_some()));
    // What follows a function is most likely meant as its argument.
    let is_complete = scene
        .inference()
        .failures()
        .iter()
        .any(|it| it.node == Node::Expr(function) && matches!(it.fault, Fault::NotFunction(_)));
    let is_outdented = column <= line_and_column(scene, Node::Dec(dec)).1;
    let is_undefined =
        |it: &Failure| matches!(it.fault, Fault::Unbound(..)) && scene.range(it.node) == range;
    let is_new = is_outdented
        || scene.inference().failures().iter().any(is_undefined)
        || scene.text(node) == "_";
    let is_aligned = is_complete && column <= line_and_column(scene, Node::Expr(function)).1;
    let continues = "so it is read as more arguments for the line before";
    let at_start = |text: &str| vec![insert(range.start(), text)];
    let end = scene.range(Node::Expr(function)).end();
    let whole = scene.range(Node::Expr(scene.whole_call(function)));
    let attempts = [
        (
            is_own_name,
            "Insert `|`",
            at_start("| "),
            format!("a `|` is missing before this clause, {continues}"),
        ),
        (
            is_new,
            "Insert `val`",
            at_start("val "),
            format!("`val` is missing before this declaration, {continues}"),
        ),
        (
            is_new,
            "Insert `fun`",
            at_start("fun "),
            format!("`fun` is missing before this declaration, {continues}"),
        ),
        (
            is_outdented && is_complete,
            "Insert `val _ =`",
            at_start("val _ = "),
            format!(
                "an expression cannot follow a declaration without `;` or `val _ =`, {continues}"
            ),
        ),
        (
            is_aligned,
            "Insert `;`",
            vec![insert(end, ";")],
            format!("a `;` is missing before this expression, {continues}"),
        ),
        (
            is_aligned,
            "Insert `;` and parentheses",
            vec![insert(whole.start(), "("), insert(end, ";"), insert(whole.end(), ")")],
            format!("a `;` is missing before this expression, {continues}"),
        ),
    ];
    // Outside parentheses, a `;` would end the whole declaration.
    let is_single = |edits: &Edits| {
        edits[0].1 != ";"
            || super::attempt(scene, edits, &Default::default()).is_some_and(|it| it.len() == 1)
    };
    let (_, title, edits, message) = attempts
        .into_iter()
        .find(|it| it.0 && errors_after(scene, &it.2) == Some(0) && is_single(&it.2))?;
    Some(fixed(Draft::error(scene.head(node), "syntax", message), title, edits))
}

/// `fun f SOME x = ...`, where the constructor and its argument are read as two parameters.
pub(super) fn bare_constructor(scene: &Scene<'_>, failures: &[Failure]) -> Option<Draft> {
    let mut bare =
        failures.iter().filter(|it| matches!(it.fault, Fault::ConstructorArgument { takes: true }));
    let ranges = bare.by_ref().take(MOST_PLACES).filter_map(|failure| {
        let siblings =
            scene.children(scene.container(failure.node).filter(|it| matches!(it, Node::Dec(_)))?);
        let next = siblings
            .iter()
            .skip_while(|it| **it != failure.node)
            .nth(1)
            .filter(|it| matches!(it, Node::Pat(_)))?;
        Some((failure.node, scene.range(failure.node).cover(scene.range(*next))))
    });
    let ranges: Vec<_> = ranges.collect();
    let edits: Edits = ranges.iter().flat_map(|it| Fix::parenthesize(it.1).edits).collect();
    let (node, range) = *ranges.first().filter(|_| errors_after(scene, &edits) == Some(0))?;
    let message = format!(
        "`{}` and its argument need parentheses here, or they are read as two parameters",
        scene.text(node)
    );
    Some(fixed(Draft::error(range, "invalid-pattern", message), "Add parentheses", edits))
}

/// The ways to end a match that stands bare at the end of a rule before one of its own rules:
/// the match, the range it would have, and the first rule that it would give up.
fn endings<'a>(scene: &'a Scene<'_>) -> impl Iterator<Item = (Node, TextRange, Node)> + 'a {
    let arms = |id: ExprId| -> &[Arm] {
        match &scene.unit.exprs[id] {
            Expr::Case(_, arms) | Expr::Fn(arms) | Expr::Handle(_, arms) => arms,
            _ => &[],
        }
    };
    let inner = scene.unit.exprs.iter().filter_map(move |(id, _)| {
        let mut last = arms(id).last()?.body;
        while arms(last).is_empty() {
            last = match scene.unit.exprs[last] {
                Expr::If { otherwise: next, .. }
                | Expr::Raise(next)
                | Expr::Andalso(_, next)
                | Expr::Orelse(_, next) => next,
                _ => return None,
            };
        }
        Some(last)
    });
    inner.flat_map(move |id| {
        let start = scene.range(Node::Expr(id)).start();
        let splits = arms(id).windows(2).rev().take(MOST_PLACES);
        splits.map(move |pair| {
            (
                Node::Expr(id),
                TextRange::new(start, scene.range(Node::Expr(pair[0].body)).end()),
                Node::Pat(pair[1].pat),
            )
        })
    })
}

fn swallowed(
    scene: &Scene<'_>,
    (inner, range, rule): (Node, TextRange, Node),
    is_error: bool,
) -> Draft {
    let keyword = match scene.expr(inner) {
        Some(Expr::Fn(_)) => "fn",
        Some(Expr::Handle(..)) => "handle",
        _ => "case",
    };
    let message = format!(
        "this rule belongs to the inner `{keyword}`, not the outer match: a match takes every rule after it unless it is in parentheses"
    );
    let mut draft = if is_error {
        Draft::error(scene.range(rule), "type-mismatch", message)
    } else {
        Draft::warning(scene.range(rule), "redundant-match", message)
    };
    draft.relate(
        scene.cursor.file_id(),
        scene.head(inner),
        format!("the inner `{keyword}` starts here"),
    );
    fixed(
        draft,
        &format!("Put the inner `{keyword}` in parentheses"),
        Fix::parenthesize(range).edits,
    )
}

/// A nested match that swallows the rules after it, and so fails to check.
pub(super) fn swallowed_rules(scene: &Scene<'_>, failures: &[Failure]) -> Option<Draft> {
    let first = failures.iter().find(|it| it.fault.is_error()).map(|it| scene.range(it.node))?;
    let likely = endings(scene)
        .filter(|it| scene.range(it.0).contains_range(first) && it.1.end() <= first.start());
    let mending = likely.take(MOST_PLACES).filter_map(|it| {
        Some((failures_after(scene, &Fix::parenthesize(it.1).edits).filter(|it| it.0 == 0)?, it))
    });
    Some(swallowed(scene, mending.min_by_key(|it| it.0)?.1, true))
}

/// A nested match that swallows the rules after it, and so causes every warning.
pub(crate) fn mend_swallowed_rules(scene: &Scene<'_>) -> Option<Draft> {
    let unreached = |rule: Node| scene.inference().failures().iter().any(|it| it.node == rule);
    let mut likely = endings(scene).filter(|it| unreached(it.2)).take(MOST_PLACES);
    Some(swallowed(
        scene,
        likely.find(|it| failures_after(scene, &Fix::parenthesize(it.1).edits) == Some((0, 0)))?,
        false,
    ))
}
