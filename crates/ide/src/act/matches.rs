//! Writes the rules that a `case`, `fn` or `fun` lacks, each with a hole for its body.
//!
//! ```text
//! fun f$0 [] = 0
//! ==> Add the missing clauses
//! fun f [] = 0
//!   | f (_ :: _) = _
//! ```

use super::{
    Action, indentation, indented, past_comments,
    patterns::{apart_from_brackets, spelled},
    starts_line,
};
use crate::{
    Analysis,
    constructors::{Constructor, constructors},
    syntax_at::{is_infix, nodes_around},
};
use smelt_hir::{Arm, Dec, Expr, ExprId, Function, Node, Pat};
use smelt_infer::{Cursor, Example, Fault, Probe};
use smelt_syntax::{
    SyntaxKind, SyntaxToken, TextRange, TextSize,
    ast::{self, AstNode, Form},
};
use smelt_types::{Type, print::Visible};

/// A tuple whose items have more combinations than this is not written out.
const MOST_COMBINATIONS: usize = 32;

pub(super) fn complete_match(analysis: Analysis<'_>, range: TextRange) -> Option<Action> {
    // An unfinished match ends before the blanks that the cursor is in.
    let is_blank = analysis.token_after(range.start()).is_none_or(|token| token.kind().is_trivia());
    let last = analysis.code_before(range.start()).filter(|_| is_blank);
    let range = last.map_or(range, |token| TextRange::empty(token.text_range().end()));
    let cursor = analysis.covering(range)?;
    let unit = cursor.unit();
    let mut missing = None;
    let mut examples = |node| {
        let all = missing.get_or_insert_with(|| missing_patterns(&cursor));
        all.iter().find(|(found, _): &&(Node, _)| *found == node).map(|(_, rows)| rows.clone())
    };
    nodes_around(&cursor, range).into_iter().find_map(|(node, whole)| match node {
        Node::Expr(id) => match &unit.exprs[id] {
            Expr::Case(value, arms) if matches!(arms[..], [only] if unit.pats[only.pat] == Pat::Missing) => {
                fill_case(analysis, &cursor, *value, whole)
            }
            Expr::Case(_, arms) | Expr::Fn(arms) => add_rules(analysis, &cursor, arms, &examples(node)?),
            _ => None,
        },
        Node::Dec(id) if let Dec::Fun(_, functions) = &unit.decs[id] => {
            let name = |function: &Function| function.clauses.first()?.name.map(Node::Ident);
            let starts_before = |function: &&Function| name(function).is_some_and(|node| cursor.range_of(node).start() <= range.start());
            let function = functions.iter().rfind(starts_before).or(functions.first())?;
            add_clauses(analysis, &cursor, function, &examples(name(function)?)?)
        }
        _ => None,
    })
}

/// Matches are not judged in a declaration with errors, so those parts are left out of it.
fn missing_patterns(cursor: &Cursor<'_>) -> Vec<(Node, Vec<Vec<Example>>)> {
    let faulty = cursor.inference().errors().filter_map(|failure| {
        let around = nodes_around(cursor, cursor.range_of(failure.node));
        around.into_iter().map(|(node, _)| node).find(|node| matches!(node, Node::Expr(_)))
    });
    let holes: rustc_hash::FxHashSet<_> = faulty.collect();
    let probed = (!holes.is_empty())
        .then(|| cursor.probe(&Probe { holes, warns: true, ..Probe::default() }));
    let inference = probed.as_ref().unwrap_or(cursor.inference());
    let failures = inference
        .failures()
        .iter()
        .filter(|failure| matches!(failure.fault, Fault::Inexhaustive(..)));
    failures.map(|failure| (failure.node, inference.unmatched(failure.node).to_vec())).collect()
}

fn fill_case(
    analysis: Analysis<'_>,
    cursor: &Cursor<'_>,
    value: ExprId,
    whole: TextRange,
) -> Option<Action> {
    let (names, ty) = (cursor.names(Node::Expr(value)), cursor.type_of(Node::Expr(value))?);
    let patterns = match ty.as_tuple().filter(|items| !items.is_empty()) {
        None => patterns_of(&names, &ty)?,
        Some(items) => {
            let mut rows = vec![Vec::new()];
            for (_, ty) in items {
                let column = patterns_of(&names, ty)
                    .filter(|column| column.len() * rows.len() <= MOST_COMBINATIONS);
                let column = column.unwrap_or(vec!["_".to_owned()]);
                let longer = rows.iter().flat_map(|row| {
                    column.iter().map(|pattern| [&row[..], std::slice::from_ref(pattern)].concat())
                });
                rows = longer.collect();
            }
            rows.iter().map(|row| apart_from_brackets(&format!("({})", row.join(", ")))).collect()
        }
    };
    let last = analysis.token_before(whole.end())?;
    let keyword = match last.kind() {
        SyntaxKind::Of => "",
        _ if whole.end() == cursor.range_of(Node::Expr(value)).end() => " of",
        _ => return None,
    };
    let rules = patterns
        .iter()
        .enumerate()
        .map(|(index, it)| format!("{} {it} => _", if index == 0 { ' ' } else { '|' }));
    let margin = indentation(analysis, whole.start())
        + if starts_line(analysis, whole.start()) { "" } else { "  " };
    let text = format!("{keyword}{}", indented(&rules.collect::<Vec<_>>(), &margin));
    Some(Action { title: "Fill in the rules".to_owned(), insertions: vec![(whole.end(), text)] })
}

/// One pattern for each constructor of `ty`.
fn patterns_of(names: &dyn Visible, ty: &Type) -> Option<Vec<String>> {
    let pattern = |Constructor { name, qualifier, is_infix, entry }: Constructor| {
        let argument = entry
            .value()
            .and_then(|value| value.scheme.body.as_arrow())
            .map(|(parameter, _)| parameter);
        let operator = if is_infix { "op " } else { "" };
        match argument.map(|ty| ty.as_tuple().map_or(1, <[_]>::len)) {
            None if name == "nil" => "[]".to_owned(),
            None => format!("{operator}{qualifier}{name}"),
            Some(2) if is_infix => format!("_ {name} _"),
            Some(1) => format!("{operator}{qualifier}{name} _"),
            Some(width) => format!("{operator}{qualifier}{name} ({})", vec!["_"; width].join(", ")),
        }
    };
    Some(constructors(names, ty)?.into_iter().map(pattern).collect())
}

fn add_rules(
    analysis: Analysis<'_>,
    cursor: &Cursor<'_>,
    arms: &[Arm],
    examples: &[Vec<Example>],
) -> Option<Action> {
    let pats: Vec<_> = arms.iter().map(|arm| arm.pat).collect();
    let rules = spelled(cursor, &pats, 1, examples, false)
        .into_iter()
        .map(|pattern| format!("| {pattern} => _"));
    let last = arms.last()?;
    let start = cursor.range_of(Node::Pat(last.pat)).start();
    Some(Action {
        title: "Add the missing rules".to_owned(),
        insertions: append(analysis, cursor, start, last.body, rules.collect())?,
    })
}

fn add_clauses(
    analysis: Analysis<'_>,
    cursor: &Cursor<'_>,
    function: &Function,
    examples: &[Vec<Example>],
) -> Option<Action> {
    let pats: Vec<_> =
        function.clauses.iter().flat_map(|clause| clause.parameters.iter().copied()).collect();
    let last = function.clauses.last()?;
    let name = cursor.unit().idents[last.name?];
    let operator = if is_infix(&cursor.names(Node::Expr(last.body)), name) { "op " } else { "" };
    let clauses = spelled(cursor, &pats, last.parameters.len(), examples, true)
        .into_iter()
        .map(|patterns| format!("| {operator}{name} {patterns} = _"));
    let token = analysis.token_after(cursor.range_of(Node::Ident(last.name?)).start())?;
    let start = token.parent_ancestors().find_map(ast::Clause::cast)?.syntax().text_range().start();
    Some(Action {
        title: "Add the missing clauses".to_owned(),
        insertions: append(analysis, cursor, start, last.body, clauses.collect())?,
    })
}

/// Puts `lines` after the last rule, which starts at `start` and has `body`.
fn append(
    analysis: Analysis<'_>,
    cursor: &Cursor<'_>,
    start: TextSize,
    body: ExprId,
    lines: Vec<String>,
) -> Option<Vec<(TextSize, String)>> {
    let before = analysis.code_before(start)?;
    let (own, body) = (indentation(analysis, start), cursor.range_of(Node::Expr(body)));
    let margin = match before.kind() {
        SyntaxKind::Bar if starts_line(analysis, before.text_range().start()) => {
            indentation(analysis, before.text_range().start())
        }
        _ if starts_line(analysis, start) => own.strip_suffix("  ").unwrap_or(&own).to_owned(),
        _ => own + "  ",
    };
    // A match at the end of the last body would take the new rules for its own.
    let ending = analysis.token_before(body.end())?.parent_ancestors();
    let is_open = ending.take_while(|node| body.contains_range(node.text_range())).any(|node| {
        matches!(node.kind().form(), Form::Expr(form) if form.ends_in_match())
            && node.text_range().end() == body.end()
    });
    let is_star = |token: Option<SyntaxToken>| token.is_some_and(|it| it.text().contains('*'));
    let mut insertions = Vec::new();
    if is_open {
        let opener = if is_star(analysis.token_after(body.start())) { "( " } else { "(" };
        let closer = if is_star(analysis.token_before(body.end())) { " )" } else { ")" };
        insertions.extend([(body.start(), opener.to_owned()), (body.end(), closer.to_owned())]);
    }
    insertions.push((past_comments(analysis, body.end()), indented(&lines, &margin)));
    Some(insertions)
}
