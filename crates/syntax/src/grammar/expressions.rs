//! Expressions. Operators stay in flat sequences, so the tree does not depend on fixity.

use super::atoms::{constant, label, value_path};
use super::combinators::*;
use super::declarations::{self, Phrases};
use super::{lookahead, messages};
use crate::{Feature, SyntaxKind, SyntaxKind::*};
use chumsky::prelude::*;

/// An expression, which fails if none begins here.
pub(super) fn expression<'a>(pattern: &Rule<'a>, ty: &Rule<'a>) -> Rule<'a> {
    recursive(|expression| {
        let phrases = Phrases::new(expression.boxed(), pattern, ty);
        let open_ended = open_ended(&phrases);
        let atom = atom(&phrases);
        let bare_operand = sequence![
            when(|state| {
                state.next().starts_open_expression()
                    && (!state.at_line_start() || continues_line(state))
            }),
            after(open_ended.clone(), |state, first| {
                state.report(|state| messages::needs_parentheses(state, first));
            }),
        ];
        let flat = chain(FlatExpr, atom.clone(), atom.or(bare_operand).boxed());
        let typed = chain(TypedExpr, flat, sequence![token(Colon), ty.clone()]);
        let operand = typed.or(open_ended).boxed();
        let mistaken =
            when(lookahead::at_and_for_andalso).ignore_then(reject(messages::and_for_andalso));
        let conjunct =
            sequence![token(Andalso).or(mistaken), required(operand.clone(), "an expression")];
        let conjunction = chain(AndalsoExpr, operand, conjunct);
        let disjunct = sequence![token(Orelse), required(conjunction.clone(), "an expression")];
        let disjunction = chain(OrelseExpr, conjunction, disjunct);
        let handler = nested(Handle, matching(token(Handle).boxed(), &phrases));
        let stray =
            when(lookahead::at_stray_semicolon).ignore_then(reject(messages::stray_semicolon));
        let stray = stray
            .or(when(lookahead::at_stray_parenthesis)
                .ignore_then(reject(messages::stray_parenthesis)));
        or_lone_name(sequence![chain(HandleExpr, disjunction, handler), optional(stray)])
    })
    .boxed()
}

/// Whether the next token, which starts a line, is indented under the line before it or follows
/// an operator.
fn continues_line(state: &super::State) -> bool {
    let previous = state.position - 1;
    state.token(state.position).indent > state.token(previous).indent
        || state.kind(previous) == Name && !state.text(previous).starts_with(char::is_alphabetic)
}

fn atom<'a>(phrases: &Phrases<'a>) -> Rule<'a> {
    let Phrases { expression, some_expression, ty, .. } = phrases;
    let items = comma_list(expression.clone(), "an expression");
    let last_semicolon = sequence![
        when(lookahead::at_last_semicolon),
        extension(Semicolon, Feature::OptionalSemicolon, "a `;` after the last expression"),
    ];
    // After a missing `)` or `end`, a `;` before a declaration belongs to the outer list.
    let step = sequence![
        when(|state| state.next() == Semicolon && state.peek(1).starts_expression()),
        token(Semicolon),
        some_expression.clone(),
    ];
    let steps = step.or(last_semicolon).boxed();
    let component = choice((
        when(|state| state.next() == Comma && state.peek(1) == RightParen)
            .ignore_then(reject(messages::trailing_comma)),
        token(Comma).ignore_then(some_expression.clone()),
    ));
    let parenthesized = when(|state| state.next() == RightParen).or(sequence![
        some_expression.clone(),
        component.repeated().at_least(1).or(steps.clone().repeated()),
    ]);
    let pun = sequence![
        when(|state| matches!(state.next(), Comma | RightBrace) && state.previous() == Some(Name)),
        act(|state| {
            state.require(Feature::RecordPuns, state.position - 1, "a field without `= value`");
        }),
    ];
    let field = sequence![label(), pun.or(sequence![expect(Equals), some_expression.clone()])];
    let fields = comma_list(node(Field, field), "a label");
    let let_body = sequence![
        declarations::local_declarations(phrases),
        close(In),
        when(|state| state.previous() != Some(In))
            .or(sequence![some_expression.clone(), steps.repeated()]),
    ];
    let foreign = sequence![
        token(Foreign),
        token_if(|kind| matches!(kind, String | Star | Name)).repeated(),
        expect(Colon),
        ty.clone(),
        optional(sequence![token(Equals), required(constant().or(value_path()), "a constant")]),
        expect(Semicolon),
    ];
    let atom = choice((
        token_if(|kind| matches!(kind, Name | LongName | Equals | Underscore)),
        node(ParenExpr, enclosed(LeftParen, parenthesized.boxed(), RightParen)),
        constant(),
        node(ListExpr, enclosed(LeftBracket, items.clone(), RightBracket)),
        node(LetExpr, enclosed(Let, let_body, End)),
        node(RecordExpr, enclosed(LeftBrace, fields, RightBrace)),
        node(SelectorExpr, sequence![token(Hash), required(label(), "a label")]),
        node(VectorExpr, enclosed(HashBracket, items, RightBracket)),
        node(ForeignExpr, foreign),
        value_path(),
    ));
    sequence![when(|state| state.next().starts_atom()), atom]
}

/// The expressions that extend as far to the right as they can.
fn open_ended<'a>(phrases: &Phrases<'a>) -> Rule<'a> {
    let expression = &phrases.some_expression;
    let head = |keyword: SyntaxKind, divider: SyntaxKind| {
        sequence![open(keyword), expression.clone(), expect(divider), leave()]
    };
    let branch = sequence![head(If, Then), expression.clone()];
    let checked_branch = after(branch, |state, first| {
        if state.next() != Else {
            state.report(|state| messages::missing_else(state, first));
        }
    });
    let conditional = sequence![
        checked_branch.clone(),
        token(Else).then(checked_branch).repeated(),
        optional(token(Else).ignore_then(expression.clone())),
    ];
    let mistaken_fn = sequence![
        when(lookahead::at_fun_for_fn),
        nested(Fun, matching(reject(messages::fun_for_fn).boxed(), phrases)),
    ];
    choice((
        node(IfExpr, nested(If, conditional)),
        node(CaseExpr, nested(Case, matching(head(Case, Of), phrases))),
        node(FnExpr, nested(Fn, matching(token(Fn).boxed(), phrases))),
        node(RaiseExpr, nested(Raise, sequence![token(Raise), expression.clone()])),
        node(WhileExpr, nested(While, sequence![head(While, Do), expression.clone()])),
        node(FnExpr, mistaken_fn),
    ))
    .boxed()
}

/// `head`, then the rules of a match.
fn matching<'a>(head: Rule<'a>, phrases: &Phrases<'a>) -> Rule<'a> {
    let arm =
        sequence![phrases.some_pattern.clone(), expect(FatArrow), phrases.some_expression.clone()];
    let arms = alternatives(node(Arm, arm), when(|state| !lookahead::at_next_clause(state)));
    after(sequence![head, arms], |state, first| {
        if state.next() == Bar {
            state.report(|state| messages::swallowed_clause(state, first));
        }
    })
}
