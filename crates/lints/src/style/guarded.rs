//! An `if` that tests which constructor a variable has, and then takes it apart with functions that
//! can raise. The rules for lists and for options share this.

use super::{
    Subject,
    rewrite::{Edit, Level, between},
};
use crate::basis::value_key;
use smelt_diagnostics::Fix;
use smelt_hir::{Expr, ExprId, IdentId, Node, intern};
use smelt_syntax::{TextRange, lex};
use smelt_types::{Key, Namespace, print::Visible};

/// A type with one constructor that holds nothing and one that holds some parts.
pub(super) struct Shape {
    /// The function that tells them apart, and whether it is true of the empty one.
    pub(super) test: (&'static str, bool),
    /// The function that takes each part.
    pub(super) takers: &'static [&'static str],
    /// What the patterns name.
    pub(super) constructors: &'static [&'static str],
    pub(super) empty_pattern: &'static str,
    pub(super) full_pattern: fn(&[String]) -> String,
    /// Names to try for a part of the variable with some name, the best first.
    pub(super) names: fn(variable: &str, part: usize) -> Vec<String>,
    pub(super) message: &'static str,
}

struct Guard {
    whole: ExprId,
    condition: ExprId,
    variable: IdentId,
    /// `then` and `else`.
    branches: [ExprId; 2],
    is_empty_first: bool,
    /// For each part, the calls that take it.
    takings: Vec<Vec<ExprId>>,
}

pub(super) fn check(subject: &Subject<'_>, shape: &Shape) {
    for (id, _) in subject.exprs() {
        if let Some(guard) = guard(subject, shape, id) {
            let head = subject.keyword(id).cover(subject.range(guard.condition));
            subject.report(head, shape.message, as_case(subject, shape, &guard));
        }
    }
}

fn guard(subject: &Subject<'_>, shape: &Shape, whole: ExprId) -> Option<Guard> {
    let Expr::If { condition, then, otherwise } = subject.unit().exprs[whole] else { return None };
    let (test, is_true_of_empty) = shape.test;
    let (tested, is_negated) = match *subject.bare(condition) {
        Expr::Apply(function, inner) if subject.is_spelt(function, "not") => (inner, true),
        _ => (condition, false),
    };
    let variable = subject.plain_name(subject.argument_of(tested, test)?)?;
    if is_negated {
        subject.argument_of(condition, "not")?;
    }
    let is_empty_first = is_true_of_empty != is_negated;
    let full = if is_empty_first { otherwise } else { then };
    let calls_of = |taker: &&str| {
        let takes = |call: &ExprId| {
            matches!(subject.unit().exprs[*call], Expr::Apply(..))
                && subject
                    .argument_of(*call, taker)
                    .is_some_and(|it| subject.is_variable(it, variable))
        };
        subject.exprs_in(full).filter(takes).collect::<Vec<_>>()
    };
    let takings: Vec<_> = shape.takers.iter().map(calls_of).collect();
    let is_taken_apart = takings.iter().any(|calls| !calls.is_empty());
    let branches = [then, otherwise];
    is_taken_apart.then_some(Guard {
        whole,
        condition,
        variable,
        branches,
        is_empty_first,
        takings,
    })
}

fn as_case(subject: &Subject<'_>, shape: &Shape, guard: &Guard) -> Option<Fix> {
    if !shape.constructors.iter().all(|name| subject.has_basis_meaning(name, guard.whole)) {
        return None;
    }
    let (variable, mut edits, mut names) = (subject.name(guard.variable), Vec::new(), Vec::new());
    for (part, calls) in guard.takings.iter().enumerate() {
        if calls.is_empty() {
            names.push("_".to_owned());
            continue;
        }
        let is_fresh =
            |name: &String| !names.contains(name) && is_fresh(subject, guard, calls, name);
        let name = (shape.names)(&variable, part).into_iter().find(is_fresh)?;
        let places = calls.iter().map(|call| subject.range(subject.with_parentheses(*call)));
        edits.extend(places.map(|place| (place, name.clone())));
        names.push(name);
    }
    let mut patterns = [shape.empty_pattern.to_owned(), (shape.full_pattern)(&names)];
    if !guard.is_empty_first {
        patterns.reverse();
    }
    edits.extend(skeleton(subject, guard, &patterns)?);
    subject.fix("Use `case`", edits)
}

/// Whether a pattern can bind `name` for the `calls` without hiding anything or being hidden.
fn is_fresh(subject: &Subject<'_>, guard: &Guard, calls: &[ExprId], name: &str) -> bool {
    let is_name = matches!(lex(name, Default::default())[..], [token] if token.kind == smelt_syntax::SyntaxKind::Name);
    let is_written =
        subject.tokens_in(subject.range(guard.whole)).iter().any(|token| token.text == name);
    let meaning = |place: &ExprId| {
        let names = subject.cursor.names(Node::Expr(*place));
        names.get(value_key(name)).or_else(|| names.get(Key::new(Namespace::Fixity, intern(name))))
    };
    is_name
        && !is_written
        && calls.iter().chain([&guard.whole]).all(|place| meaning(place).is_none())
}

/// Turns the keywords of the `if` into those of a `case`, and leaves the branches where they are.
fn skeleton(
    subject: &Subject<'_>,
    guard: &Guard,
    [first, second]: &[String; 2],
) -> Option<Vec<Edit>> {
    let (whole, condition) = (subject.range(guard.whole), subject.range(guard.condition));
    let [then, otherwise] = guard.branches.map(|branch| subject.range(branch));
    let keyword = |start, end| {
        let tokens = subject.tokens_in(TextRange::new(start, end));
        let index = tokens.iter().position(|token| token.kind.is_keyword())?;
        let blank = tokens[..index].last().filter(|token| token.kind.is_whitespace());
        Some((tokens[index].range, blank.filter(|token| token.has_line_break())))
    };
    let (then_keyword, then_break) = keyword(condition.end(), then.start())?;
    let (else_keyword, else_break) = keyword(then.end(), otherwise.start())?;
    let mut head = format!("case {} of", subject.name(guard.variable));
    // The first pattern goes above the second, if that starts a line.
    let (head_end, first_rule) = match (then_break, else_break) {
        (Some(_), _) => (condition.end(), format!("  {first} =>")),
        (None, Some(blank)) => {
            let line_break = blank.text.trim_start_matches([' ', '\t']);
            (then_keyword.start(), format!("{line_break}  {first} =>"))
        }
        (None, None) => (then_keyword.start(), format!(" {first} =>")),
    };
    let mut edits = vec![(then_keyword, first_rule), (else_keyword, format!("| {second} =>"))];
    if subject.is_before_bar(guard.whole) {
        head.insert(0, '(');
        edits.push(between(whole.end(), whole.end(), ")"));
    }
    edits.push(between(whole.start(), head_end, head));
    if subject.level(guard.branches[0]) == Level::Match {
        edits.extend([
            between(then.start(), then.start(), "("),
            between(then.end(), then.end(), ")"),
        ]);
    }
    Some(edits)
}

/// `rest`, `rest2`, `rest3` and a few more.
pub(super) fn numbered(name: &str) -> impl Iterator<Item = String> {
    [name.to_owned()].into_iter().chain((2..10).map(move |number| format!("{name}{number}")))
}
