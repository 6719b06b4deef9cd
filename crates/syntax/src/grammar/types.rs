//! Types.

use super::atoms::{label, path};
use super::combinators::*;
use crate::{Feature, SyntaxKind::*};
use chumsky::prelude::*;

/// A type, which is reported if missing.
pub(super) fn ty<'a>() -> Rule<'a> {
    let ty = recursive(|ty| {
        let ty = ty.boxed();
        let some_ty = required(ty.clone(), "a type");
        let field = node(Field, sequence![label(), expect(Colon), some_ty.clone()]);
        let arguments = separated(some_ty.clone(), Comma);
        let atom = choice((
            path(),
            token(TypeVariable),
            node(ParenTy, enclosed(LeftParen, arguments, RightParen)),
            node(RecordTy, enclosed(LeftBrace, comma_list(field, "a label"), RightBrace)),
        ));
        let applied = chain(ApplyTy, atom.boxed(), path());
        let factor = sequence![token(Star), required(applied.clone(), "a type")];
        let tuple = chain(TupleTy, applied, factor);
        let quantified = sequence![
            extension(Name, Feature::HigherRank, "a `forall` type"),
            token(TypeVariable).repeated(),
            expect(Dot),
            some_ty,
        ];
        let forall = sequence![
            when(|state| {
                state.next() == Name
                    && state.peek(1) == TypeVariable
                    && state.text(state.position) == "forall"
            }),
            node(ForallTy, nested(Name, quantified)),
        ];
        let operand = forall.or(tuple).boxed();
        chain(ArrowTy, operand.clone(), sequence![token(Arrow), required(operand, "a type")])
    });
    required(ty, "a type")
}
