//! Constants, which are overloaded (appendix E).

use super::Expected;
use crate::{Fault, unit::Checker};
use smelt_hir::{Literal, LiteralKind, Node};
use smelt_types::{Class, Constraint, Shape, TyCon, Type, builtin};

impl<'a> Checker<'a> {
    pub(super) fn literal(
        &mut self,
        node: Node,
        literal: &'a Literal,
        expected: Expected<'_>,
    ) -> Type {
        let class = match literal.kind {
            LiteralKind::Int => Class::INT,
            LiteralKind::Word => Class::WORD,
            LiteralKind::Real => Class::REAL,
            LiteralKind::Char => Class::CHAR,
            LiteralKind::String => Class::STRING,
        };
        if class.overlaps(Class::WORD_INT) && literal.value.len() > 2 {
            self.large_constants.push((node, literal));
        }
        if let Some(head) = self.expected_head(expected)
            && head.as_construct().is_some_and(|(tycon, _)| tycon.class.overlaps(class))
        {
            return head.into_owned();
        }
        // Wide text is so rare that text constants are overloaded only where the type is known.
        match literal.kind {
            LiteralKind::Char => builtin::types().char.clone(),
            LiteralKind::String => builtin::types().string.clone(),
            _ => {
                self.out.store.cause = Some(node);
                self.out.store.fresh(self.rank, Constraint::of(Shape::Overloaded(class)))
            }
        }
    }

    /// Reports the constants that do not fit a type such as `Word8.word`. The width of `int` and
    /// `word` differs between compilers, so they take any constant.
    pub(crate) fn check_ranges(&mut self) {
        for (node, literal) in std::mem::take(&mut self.large_constants) {
            let Some(ty) = self.out.type_of(node).cloned() else { continue };
            let ty = self.out.store.head(&ty);
            let Some(bits) = ty.as_construct().and_then(|(tycon, _)| width(tycon)) else {
                continue;
            };
            let limit = 1_u128 << (bits - u32::from(literal.kind == LiteralKind::Int));
            let (is_negative, digits) = literal
                .value
                .strip_prefix('~')
                .map_or((false, &*literal.value), |digits| (true, digits));
            if digits
                .parse::<u128>()
                .ok()
                .is_none_or(|size| size >= limit + u128::from(is_negative))
            {
                self.fail(node, Fault::OutOfRange(ty.into_owned()));
            }
        }
    }
}

/// The number in the name of the library structure that declares an overloaded type.
fn width(tycon: &TyCon) -> Option<u32> {
    let structure = tycon.naming.qualifiers.last().filter(|_| tycon.class != Class::NONE)?;
    structure
        .trim_start_matches(char::is_alphabetic)
        .parse()
        .ok()
        .filter(|bits| (1..=64).contains(bits))
}
