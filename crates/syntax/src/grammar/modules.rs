//! Structures, functors, and the lists of declarations that are the unit of reuse.

use super::atoms::{path, primitive};
use super::combinators::*;
use super::declarations::{self, Phrases, items, junk};
use super::signatures::{signature, specifications};
use super::state::State;
use super::{List, higher_order, lookahead, messages};
use crate::tree::{Record, Role};
use crate::{SyntaxKind, SyntaxKind::*};
use chumsky::prelude::*;

/// The declarations of one list, without the `DecList` around them. They stop at the state's `limit`
/// if one ends there.
pub(super) fn declarations<'a>(phrases: &Phrases<'a>, list: List) -> Rule<'a> {
    let declaration = declaration(phrases);
    let unexpected = declarations::without_keyword(phrases);
    let item = if list == List::File {
        let is_separated = when(|state| state.previous().is_none_or(|kind| kind == Semicolon));
        let expression = node(ExprDec, sequence![is_separated, phrases.expression.clone()]);
        choice((declaration, expression, unexpected)).boxed()
    } else {
        declaration.or(unexpected).boxed()
    };
    items(unit(item, list), move |state| {
        state.position >= state.limit || list.ends_at(state.next())
    })
}

/// One child of a `DecList`, with any junk that follows it on its line.
fn unit<'a>(declaration: Rule<'a>, list: List) -> Rule<'a> {
    let junk = junk("a declaration such as `val` or `fun`", list == List::Argument);
    let declaration = declaration.or(junk.clone());
    custom(move |input: &mut Stream<'a, '_>| {
        let outer_has_error = std::mem::take(&mut input.state().has_error);
        input.check(&declaration)?;
        let record = input.state().records.pop();
        if at_trailing_junk(input.state(), list) {
            input.check(&junk)?;
        }
        let state = input.state();
        let role = Role::Declaration {
            has_error: std::mem::replace(&mut state.has_error, outer_has_error),
        };
        let last = state.position as u32;
        state.records.extend(record.map(|record| Record { last, role, ..record }));
        Ok(())
    })
    .boxed()
}

fn at_trailing_junk(state: &State, list: List) -> bool {
    let next = state.next();
    let continues = matches!(next, Bar | Then | Else | Of | FatArrow | Comma);
    let begins_another = next.starts_declaration() || matches!(next, Semicolon | Do);
    let ends_list = next == EndOfFile || list.ends_at(next) || lookahead::at_fence(state);
    (continues || !state.at_line_start()) && !begins_another && !ends_list
}

/// A `DecList` that `closer` should follow.
fn block<'a>(item: &Rule<'a>, list: List, closer: SyntaxKind) -> Rule<'a> {
    let declarations = items(unit(item.clone(), list), move |state| list.ends_at(state.next()));
    custom(move |input: &mut Stream<'a, '_>| {
        let state = input.state();
        let first = state.position as u32;
        // A list is parsed alike whatever went wrong before it, so that it can be reparsed alone.
        let was_recovering = std::mem::take(&mut state.recovering);
        let unclosed = lookahead::unclosed_opener(state).into_iter().collect();
        let openers = std::mem::replace(&mut state.openers, unclosed);
        if state.previous() == Some(In) || closer != End || list == List::Struct {
            input.check(&declarations)?;
        }
        let state = input.state();
        state.openers = openers;
        let (last, closed) = (state.position as u32, lookahead::at_closer(state, closer));
        state.records.push(Record { kind: DecList, first, last, role: Role::List { closed } });
        state.recovering = was_recovering || state.recovering && !closed;
        Ok(())
    })
    .boxed()
}

fn declaration<'a>(phrases: &Phrases<'a>) -> Rule<'a> {
    let core = declarations::core_declaration(phrases, &declarations::local_declarations(phrases));
    let signature = signature(&phrases.ty);
    recursive(|declaration| {
        let item = declaration.or(declarations::without_keyword(phrases)).boxed();
        let ascription =
            sequence![token_if(|kind| matches!(kind, Colon | ColonGreater)), signature.clone()];
        let body =
            sequence![optional(ascription.clone()), expect(Equals), structure(&item, ascription)];
        let structure_binding = sequence![required(token(Name), "a structure name"), body.clone()];
        let signature_binding =
            sequence![required(token(Name), "a signature name"), expect(Equals), signature.clone()];
        let named = sequence![token(Name), expect(Colon), signature.clone()];
        let parameter = named.or(specifications(&signature, &phrases.ty, RightParen));
        let parameter = node(FunctorParameter, enclosed(LeftParen, parameter.boxed(), RightParen));
        let functor_binding = sequence![
            required(token(Name), "a functor name"),
            higher_order::alias().or(sequence![
                required(parameter.clone(), "a parameter in parentheses"),
                higher_order::further_parameters(parameter),
                body,
            ]),
        ];
        let halves =
            sequence![block(&item, List::Hidden, In), close(In), block(&item, List::Shown, End)];
        choice((
            core,
            higher_order::functor_signature(),
            node(StructureDec, sequence![token(Structure), bindings(structure_binding)]),
            node(BlockLocalDec, enclosed(Local, halves, End)),
            node(SignatureDec, sequence![token(Signature), bindings(signature_binding)]),
            node(FunctorDec, sequence![token(Functor), bindings(functor_binding)]),
        ))
        .boxed()
    })
    .boxed()
}

/// A structure, which is reported if missing.
fn structure<'a>(item: &Rule<'a>, ascription: Rule<'a>) -> Rule<'a> {
    recursive(|structure| {
        let is_structure =
            when(|state| matches!(state.next(), Name | LongName | UnfinishedName | Struct | Let));
        let argument =
            is_structure.ignore_then(structure.clone()).or(block(item, List::Argument, RightParen));
        let argument = enclosed(LeftParen, argument.boxed(), RightParen);
        let application = sequence![
            when(|state| state.next() == Name && state.peek(1) == LeftParen),
            token(Name),
            argument.clone(),
            higher_order::further_arguments(argument.clone()),
        ];
        let let_body = sequence![block(item, List::Hidden, In), close(In), structure];
        let forgotten_struct = sequence![
            when(|state| state.next() == Sig),
            act(|state| state.report(|state| messages::mistaken(state, Struct))),
        ];
        let atom = choice((
            node(StructStr, enclosed(Struct, block(item, List::Struct, End), End)),
            node(ApplyStr, application.or(higher_order::member_application(argument)).boxed()),
            path(),
            node(LetStr, enclosed(Let, let_body, End)),
            primitive(),
            forgotten_struct,
        ));
        required(chain(AscribedStr, atom.boxed(), ascription).or(bare_block(Struct)), "a structure")
    })
    .boxed()
}
