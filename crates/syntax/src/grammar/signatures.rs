//! Signatures and specifications.

use super::atoms::{path, primitive, type_variables, value_name};
use super::combinators::*;
use super::declarations::{datatype_bindings, items, junk, replication, type_head};
use super::{higher_order, lookahead};
use crate::{SyntaxKind, SyntaxKind::*};
use chumsky::prelude::*;

/// A signature, which is reported if missing.
pub(super) fn signature<'a>(ty: &Rule<'a>) -> Rule<'a> {
    recursive(|signature| {
        let body = enclosed(Sig, specifications(&signature.boxed(), ty, End), End);
        let of_type = sequence![
            token(Type),
            type_variables(),
            required(path(), "a type name"),
            expect(Equals),
            ty.clone(),
        ];
        let of_type = node(Refinement, of_type);
        let of_structure = sequence![path(), expect(Equals), required(path(), "a structure name")];
        let of_structure = node(Refinement, of_structure);
        let another_structure = when(|state| {
            matches!(state.next(), Name | LongName)
                && state.peek(1) == Equals
                && matches!(state.peek(2), Name | LongName)
        });
        let more_structures = group((token(And), another_structure, of_structure.clone()));
        let refinement =
            choice((of_type.clone(), of_structure.then_ignore(more_structures.repeated())));
        let refinements = sequence![
            token(Where),
            required(refinement, "`type`"),
            token(And).then(of_type).repeated(),
        ];
        let atom = choice((token(Name), node(BodySig, body), primitive()));
        required(chain(WhereSig, atom.boxed(), refinements).or(bare_block(Sig)), "a signature")
    })
    .boxed()
}

pub(super) fn specifications<'a>(
    signature: &Rule<'a>,
    ty: &Rule<'a>,
    closer: SyntaxKind,
) -> Rule<'a> {
    let equality = when(|state| state.next() == Equals && state.peek(1) == Colon);
    let name = value_name().or(equality.ignore_then(token(Equals)));
    let value = sequence![required(name, "a name"), expect(Colon), ty.clone()];
    let abbreviation = sequence![type_head(), optional(token(Equals).ignore_then(ty.clone()))];
    let exception = sequence![
        required(value_name(), "an exception name"),
        optional(token(Of).ignore_then(ty.clone())),
    ];
    let structure = sequence![
        required(token(Name), "a structure name"),
        expect(Colon),
        signature.clone(),
        optional(token(Equals).ignore_then(required(path(), "a structure name"))),
    ];
    let some_path = required(path(), "a name");
    let shared = sequence![
        optional(token(Type)),
        some_path.clone(),
        expect(Equals),
        separated(some_path, Equals),
    ];
    let specification = choice((
        node(ValSpec, sequence![token(Val), bindings(value)]),
        node(TypeSpec, sequence![token(Type), bindings(abbreviation)]),
        node(TypeSpec, sequence![token(Eqtype), bindings(type_head())]),
        replication(ReplicationSpec),
        node(DatatypeSpec, sequence![token(Datatype), datatype_bindings(ty)]),
        node(ExceptionSpec, sequence![token(Exception), bindings(exception)]),
        node(StructureSpec, sequence![token(Structure), bindings(structure)]),
        node(IncludeSpec, sequence![token(Include), signature.clone(), token(Name).repeated()]),
        node(SharingSpec, sequence![token(Sharing), bindings(shared)]),
        higher_order::specification(closer),
        junk("a specification", closer == RightParen),
    ));
    items(specification.boxed(), move |state| {
        let next = state.next();
        next == closer
            || next == End
            || closer == RightParen && matches!(next, Signature | In)
            || closer == RightParen
                && next == Functor
                && lookahead::unclosed_opener(state).is_some()
    })
}
