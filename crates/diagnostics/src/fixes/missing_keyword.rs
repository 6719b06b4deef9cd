//! A line that begins something new, but is read as more arguments for the line before.
//!
//! ```text
//! val a = abs 1
//! twice x = x + x
//! ==> val a = abs 1
//! fun twice x = x + x
//! ----
//! fun f x = (print "a"
//!            print "b")
//! ==> fun f x = (print "a";
//!            print "b")
//! ```

use super::subject::ErrorSite;
use crate::{
    code::Code,
    declaration::Declaration,
    proposal::{Proposal, insert},
};
use smelt_hir::{Dec, Expr, ExprId, Node};
use smelt_infer::{Failure, Fault};
use smelt_syntax::{SyntaxKind as Kind, TextRange};

/// How many places in one declaration are tried.
const MOST_PLACES: usize = 12;
const CONTINUES: &str = "so it is read as more arguments for the line before";

fn message(word: &str) -> String {
    match word {
        "|" => format!("a `|` is missing before this clause, {CONTINUES}"),
        _ => format!("this declaration lacks its `{word}`, {CONTINUES}"),
    }
}

/// `f = fn x => x`, read as more of the line before until the `fn`.
pub(super) fn in_tokens(site: &ErrorSite<'_>) -> Vec<Proposal> {
    let tokens = &site.tokens;
    let equals = site.at().and_then(|at| at.checked_sub(1)).filter(|at| site.is(*at, Kind::Equals));
    let name = equals.and_then(|equals| (1..equals).rfind(|at| tokens.starts_line(*at)));
    let Some(name) =
        name.filter(|name| site.is(*name, Kind::Name) && tokens.kind(name - 1).ends_phrase())
    else {
        return Vec::new();
    };
    let is_defined =
        |at: usize| tokens.text(at) == tokens.text(name) && tokens.kind_before(at, 1) == Kind::Fun;
    let word = match tokens.kind(name + 1) {
        Kind::Equals | Kind::Colon => "val",
        _ if (0..name).any(is_defined) => "|",
        _ => "fun",
    };
    vec![site.insert(name, word).diagnosing(Code::Syntax, tokens.range(name), message(word))]
}

pub(super) fn in_declaration(declaration: &Declaration<'_>, failures: &[Failure]) -> Vec<Proposal> {
    let errors: Vec<_> = failures
        .iter()
        .filter(|failure| failure.fault.is_error())
        .map(|failure| declaration.range(failure.node))
        .collect();
    let has_error_near =
        |range: TextRange| errors.iter().any(|error| error.intersect(range).is_some());
    let breaks =
        declaration.unit.exprs.iter().filter(|_| !errors.is_empty()).filter_map(|(id, expr)| {
            let Expr::Apply(function, argument) = *expr else { return None };
            let is_break = has_error_near(declaration.range(declaration.whole_call(id)))
                && declaration.line(declaration.range(function).end())
                    < declaration.line(declaration.range(argument).start());
            is_break.then_some((function, argument))
        });
    breaks
        .take(MOST_PLACES)
        .flat_map(|(function, argument)| new_line(declaration, failures, function, argument))
        .collect()
}

fn new_line(
    declaration: &Declaration<'_>,
    failures: &[Failure],
    function: ExprId,
    argument: ExprId,
) -> Vec<Proposal> {
    let (node, range) = (Node::Expr(argument), declaration.range(argument));
    let column =
        |node: Node| declaration.context.line_and_column(declaration.range(node).start()).1;
    let Some(Node::Dec(dec)) =
        declaration.ancestors(node).find(|outer| matches!(outer, Node::Dec(_)))
    else {
        return Vec::new();
    };
    let name = declaration.ident(argument).map(|ident| declaration.name(ident));
    // A symbol that begins a line is an operator that goes on with the line above.
    if name.is_some_and(|name| name != "!" && !name.starts_with(char::is_alphabetic)) {
        return Vec::new();
    }
    let is_own_name = matches!(&declaration.unit.decs[dec], Dec::Fun(_, functions)
        if functions.iter().any(|function| function.clauses[0].name.map(|ident| declaration.name(ident)) == name && name.is_some()));
    // What follows a function is most likely meant as its argument.
    let is_complete = failures.iter().any(|failure| {
        failure.node == Node::Expr(function) && matches!(failure.fault, Fault::NotFunction(_))
    });
    let is_outdented = column(node) <= column(Node::Dec(dec));
    let is_undefined = |failure: &Failure| {
        matches!(failure.fault, Fault::Unbound(..)) && declaration.range(failure.node) == range
    };
    let is_new = is_outdented || failures.iter().any(is_undefined) || declaration.text(node) == "_";
    let is_aligned = is_complete && column(node) <= column(Node::Expr(function));
    let (end, call) = (declaration.range(function).end(), declaration.whole_call(function));
    // Outside parentheses and `let`, a `;` would end the whole declaration.
    let is_enclosed = declaration
        .ancestors(Node::Expr(call))
        .map_while(|outer| declaration.expr(outer))
        .any(|outer| matches!(outer, Expr::Paren(_) | Expr::Sequence(_) | Expr::Let(..)));
    let keyword =
        |word: &str| (format!("Insert `{word}`"), vec![insert(range.start(), format!("{word} "))]);
    let whole = declaration.range(call);
    let sequence = format!("a `;` is missing before this expression, {CONTINUES}");
    let attempts = [
        (is_own_name, keyword("|"), message("|")),
        (is_new, keyword("val"), message("val")),
        (is_new, keyword("fun"), message("fun")),
        (
            is_outdented && is_complete,
            keyword("val _ ="),
            format!(
                "an expression cannot follow a declaration without `;` or `val _ =`, {CONTINUES}"
            ),
        ),
        (
            is_aligned && is_enclosed,
            ("Insert `;`".to_owned(), vec![insert(end, ";")]),
            sequence.clone(),
        ),
        (
            is_aligned,
            (
                "Insert `;` and parentheses".to_owned(),
                vec![insert(whole.start(), "("), insert(end, ";"), insert(whole.end(), ")")],
            ),
            sequence,
        ),
    ];
    let attempts = attempts.into_iter().filter(|attempt| attempt.0);
    attempts
        .map(|(_, (title, edits), message)| {
            Proposal::evident(title, edits).diagnosing(
                Code::Syntax,
                declaration.head(node),
                message,
            )
        })
        .collect()
}
