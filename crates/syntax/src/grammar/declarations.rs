//! Core declarations.

use super::atoms::{path, type_variables, value_name, value_path};
use super::combinators::*;
use super::patterns::atomic_pattern;
use super::state::{self, State};
use super::{lookahead, messages};
use crate::{Feature, SyntaxKind, SyntaxKind::*};
use chumsky::prelude::*;

/// The rules that declarations are made of. Those named `some_`, and `ty`, never fail.
pub(super) struct Phrases<'a> {
    pub(super) expression: Rule<'a>,
    pub(super) some_expression: Rule<'a>,
    pattern: Rule<'a>,
    pub(super) some_pattern: Rule<'a>,
    pub(super) ty: Rule<'a>,
}

impl<'a> Phrases<'a> {
    pub(super) fn new(expression: Rule<'a>, pattern: &Rule<'a>, ty: &Rule<'a>) -> Self {
        Self {
            some_expression: required(expression.clone().or(bare_block(Let)), "an expression"),
            expression,
            pattern: pattern.clone(),
            some_pattern: required(pattern.clone(), "a pattern"),
            ty: ty.clone(),
        }
    }
}

/// The declarations of a `let` expression, or of a `local` or `abstype` in one.
pub(super) fn local_declarations<'a>(phrases: &Phrases<'a>) -> Rule<'a> {
    recursive(|declarations| {
        let declarations = declarations.boxed();
        let halves = sequence![declarations.clone(), close(In), declarations.clone()];
        let declaration = choice((
            core_declaration(phrases, &declarations),
            node(LocalDec, enclosed(Local, halves, End)),
            without_keyword(phrases),
            junk("a declaration", false),
        ));
        items(declaration.boxed(), |state| matches!(state.next(), In | End))
    })
    .boxed()
}

/// Declarations or specifications with optional semicolons, until `ends` holds.
pub(super) fn items<'a>(
    item: Rule<'a>,
    ends: impl std::ops::Fn(&State<'a>) -> bool + Clone + 'a,
) -> Rule<'a> {
    let continues =
        when(move |state| !ends(state) && state.next() != EndOfFile && !lookahead::at_fence(state));
    let start_afresh = act(|state| {
        if state.next().starts_declaration() || state.next() == Semicolon {
            state.recovering = false;
        }
    });
    group((continues, start_afresh, token(Semicolon).or(item))).repeated().boxed()
}

/// Skips to where the next item of a list may begin.
pub(super) fn junk<'a>(what: &'static str, stop_at_bracket: bool) -> Rule<'a> {
    custom(move |input: &mut Stream<'a, '_>| {
        let state = input.state();
        state.report(|state| messages::junk(state, what));
        let stop_at_bracket = stop_at_bracket || lookahead::unclosed_opener(state).is_some();
        let count = lookahead::junk_length(state, stop_at_bracket);
        skip(input, count);
        Ok(())
    })
    .boxed()
}

/// A definition without its `val` or `fun`, or an expression where only declarations may stand.
pub(super) fn without_keyword<'a>(phrases: &Phrases<'a>) -> Rule<'a> {
    let lacking = |keyword: &'static str| {
        act(move |state| state.report(|state| messages::missing_keyword(state, keyword)))
    };
    let is_function = when(|state| state.next() == Name && state.peek(1).starts_pattern());
    let definition = sequence![
        when(|state| {
            state.next().starts_pattern() && lookahead::binding_at(state, state.position)
        }),
        choice((
            node(FunDec, sequence![is_function, lacking("fun"), function_bindings(phrases)]),
            node(ValDec, sequence![lacking("val"), value_bindings(phrases)]),
        )),
    ];
    let expression = after(phrases.expression.clone(), |state, first| {
        state.report(|state| messages::expression_as_declaration(state, first));
    });
    let stands_apart = when(|state| {
        state.next() != Equals
            && (state.at_line_start()
                || matches!(state.previous(), Some(Semicolon | Let | In | Struct)))
    });
    definition.or(node(ExprDec, sequence![stands_apart, expression])).boxed()
}

/// Every Core declaration but `local`. `inner` parses the declarations of an `abstype`.
pub(super) fn core_declaration<'a>(phrases: &Phrases<'a>, inner: &Rule<'a>) -> Rule<'a> {
    let ty = &phrases.ty;
    let type_binding = sequence![type_head(), expect(Equals), ty.clone()];
    let datatypes = datatype_bindings(ty);
    let exception = sequence![
        required(value_name(), "an exception name"),
        optional(choice((
            token(Of).ignore_then(ty.clone()),
            token(Equals).ignore_then(required(value_path(), "an exception name")),
        ))),
    ];
    let operator = token_if(|kind| matches!(kind, Name | Star | Equals));
    let fixity = sequence![
        token_if(|kind| matches!(kind, Infix | Infixr))
            .ignore_then(optional(token(Int)))
            .or(token(Nonfix)),
        required(operator.repeated().at_least(1), "a name"),
    ];
    let overload = sequence![
        token(Overload),
        optional(token(Int)),
        required(value_name(), "a name"),
        expect(Colon),
        ty.clone(),
        expect(As),
        separated(required(value_path(), "a name"), And),
    ];
    let abstype = sequence![datatypes.clone(), close(With), inner.clone()];
    let structures = required(path().repeated().at_least(1), "a structure name");
    let do_keyword = extension(Do, Feature::DoDeclarations, "a `do` declaration");
    choice((
        node(ValDec, sequence![token(Val), value_bindings(phrases)]),
        node(FunDec, sequence![token(Fun), type_variables(), function_bindings(phrases)]),
        node(TypeDec, sequence![token(Type), bindings(type_binding)]),
        replication(ReplicationDec),
        node(DatatypeDec, sequence![token(Datatype), datatypes]),
        node(ExceptionDec, sequence![token(Exception), bindings(exception)]),
        node(OpenDec, sequence![token(Open), structures]),
        node(FixityDec, fixity),
        node(AbstypeDec, enclosed(Abstype, abstype, End)),
        node(DoDec, sequence![do_keyword, phrases.some_expression.clone()]),
        node(OverloadDec, overload),
    ))
    .boxed()
}

fn value_bindings<'a>(phrases: &Phrases<'a>) -> Rule<'a> {
    // Compilers differ on whether `rec` comes before or after the type variables.
    let binding = sequence![
        token(Rec).repeated(),
        optional(token(Lazy)),
        phrases.some_pattern.clone(),
        expect(Equals),
        phrases.some_expression.clone(),
    ];
    let early_rec = when(|state| state.peek(1) == TypeVariable).ignore_then(token(Rec));
    sequence![
        optional(when(|state| state.next() == Rec).ignore_then(early_rec)),
        type_variables(),
        bindings(binding),
    ]
}

fn function_bindings<'a>(phrases: &Phrases<'a>) -> Rule<'a> {
    let parameters = atomic_pattern(&phrases.pattern, &phrases.ty).repeated().at_least(1);
    let head = sequence![
        required(node(FlatPat, parameters.boxed()), "a function name"),
        optional(token(Colon).ignore_then(phrases.ty.clone())),
        expect(Equals),
    ];
    let body = phrases.some_expression.clone();
    let clause = custom(move |input: &mut Stream<'a, '_>| {
        let name = input.state().position;
        input.check(&head)?;
        let state = input.state();
        let clause = state::Clause { name, body: state.position, openers: state.openers.len() };
        let outer = state.clause.replace(clause);
        let result = input.check(&body);
        input.state().clause = outer;
        result
    });
    lazy_bindings(alternatives(node(Clause, clause.boxed()), empty()))
}

/// Bindings that SML/NJ's `lazy` may precede, which does not change their types.
fn lazy_bindings<'a>(binding: Rule<'a>) -> Rule<'a> {
    separated(sequence![optional(token(Lazy)), node(Binding, binding)], And)
}

/// `('a, 'b) name`
pub(super) fn type_head<'a>() -> Rule<'a> {
    sequence![type_variables(), required(token(Name), "a type name")]
}

/// What follows `datatype` or `abstype`, with its `withtype`.
pub(super) fn datatype_bindings<'a>(ty: &Rule<'a>) -> Rule<'a> {
    let constructor = sequence![
        required(value_name(), "a constructor name"),
        optional(token(Of).ignore_then(ty.clone())),
    ];
    let constructors = alternatives(node(Constructor, constructor), empty());
    let abbreviation = sequence![type_head(), expect(Equals), ty.clone()];
    sequence![
        lazy_bindings(sequence![type_head(), expect(Equals), constructors]),
        optional(token(Withtype).ignore_then(bindings(abbreviation))),
    ]
}

/// `datatype t = datatype u`
pub(super) fn replication<'a>(kind: SyntaxKind) -> Rule<'a> {
    let is_replication = when(|state| {
        let mut ahead = [Datatype, Name, Equals, Datatype].into_iter().enumerate();
        // A half-typed `datatype t =` must not take the start of the next datatype.
        ahead.all(|(distance, kind)| state.peek(distance) == kind)
            && matches!(state.peek(4), Name | LongName | UnfinishedName)
            && state.peek(5) != Equals
    });
    node(
        kind,
        sequence![
            is_replication,
            token(Datatype),
            token(Name),
            token(Equals),
            token(Datatype),
            path()
        ],
    )
}
