//! Resolves flat sequences of operands and operators by the fixities in scope.

use super::Lowerer;
use super::names::of_kind;
use super::restrictions::restriction;
use crate::{Fixity, intern};
use smelt_syntax::ast::Element;
use smelt_syntax::{Fix, SyntaxError, SyntaxKind as Kind, TextRange, chain_limit};

/// Expressions or patterns.
pub(super) trait Operand: Copy {
    /// One or more items side by side, none of them an operator.
    fn juxtapose(lowerer: &mut Lowerer, items: &[Element]) -> Self;
    fn infix(lowerer: &mut Lowerer, left: Self, operator: Element, right: Self) -> Self;
    fn broken(lowerer: &mut Lowerer, pieces: Box<[Self]>, range: TextRange) -> Self;
}

/// From the first of some items to the last.
pub(super) fn span(items: &[Element]) -> TextRange {
    let ends = items.first().zip(items.last());
    ends.map_or_else(TextRange::default, |(first, last)| first.range.cover(last.range))
}

/// The complaint about a chain with more links than inference has stack for.
pub(super) fn too_long(links: usize, range: TextRange) -> Option<SyntaxError> {
    let limit = chain_limit();
    if links <= limit {
        return None;
    }
    let message = format!("this chain has more than {limit} links, so each is checked alone");
    Some(SyntaxError::new(range, message).with_code(SyntaxError::LIMIT_EXCEEDED))
}

fn precedence(fixity: Fixity) -> Option<u8> {
    match fixity {
        Fixity::Nonfix => None,
        Fixity::Left(precedence) | Fixity::Right(precedence) => Some(precedence),
    }
}

impl Lowerer<'_> {
    /// Only an unqualified name without `op` can be an operator.
    fn fixity(&mut self, item: Element) -> Fixity {
        if !matches!(item.kind, Kind::Name | Kind::Star | Kind::Equals) {
            return Fixity::Nonfix;
        }
        let name = intern(item.text());
        match self.local_fixities.iter().rfind(|(local, _)| *local == name) {
            Some(&(_, fixity)) => fixity,
            None => *self.asked_fixities.entry(name).or_insert_with(|| (self.outer_fixity)(name)),
        }
    }

    pub(super) fn is_infix(&mut self, item: Element) -> bool {
        self.fixity(item) != Fixity::Nonfix
    }

    /// Iterative, since generated code has chains of any length.
    pub(super) fn resolve<T: Operand>(&mut self, items: &[Element]) -> T {
        let mut operators: Vec<(usize, Fixity)> = (items.iter().enumerate())
            .map(|(index, &item)| (index, self.fixity(item)))
            .filter(|&(_, fixity)| fixity != Fixity::Nonfix)
            .collect();
        // Poly/ML accepts `+ (a, b)` without `op`, and it can mean nothing else.
        if matches!(operators.first(), Some((0, _))) && items.get(1).is_some_and(is_tuple) {
            operators.remove(0);
        }
        let problem =
            misplaced(items, &operators).or_else(|| too_long(operators.len(), span(items)));
        if let Some(problem) = problem {
            self.problems.push(problem);
            let mut start = 0;
            let mut pieces = Vec::new();
            for end in operators.iter().map(|&(index, _)| index).chain([items.len()]) {
                if start < end {
                    pieces.push(T::juxtapose(self, &items[start..end]));
                }
                start = end + 1;
            }
            return T::broken(self, pieces.into(), span(items));
        }
        let mut pending: Vec<(T, Element, Fixity)> = Vec::new();
        let mut start = 0;
        for (index, fixity) in operators {
            let mut operand = T::juxtapose(self, &items[start..index]);
            while let Some(&(left, operator, earlier)) = pending.last()
                && self.binds_tighter((operator, earlier), (items[index], fixity))
            {
                pending.pop();
                operand = T::infix(self, left, operator, operand);
            }
            pending.push((operand, items[index], fixity));
            start = index + 1;
        }
        let last = T::juxtapose(self, &items[start..]);
        let pending = pending.into_iter();
        pending.rfold(last, |right, (left, operator, _)| T::infix(self, left, operator, right))
    }

    /// Whether the operand between two operators goes to the earlier one.
    fn binds_tighter(&mut self, earlier: (Element, Fixity), later: (Element, Fixity)) -> bool {
        if precedence(earlier.1) != precedence(later.1) {
            return precedence(earlier.1) > precedence(later.1);
        }
        if earlier.1 != later.1 {
            let message = format!(
                "`{}` and `{}` have the same precedence but associate in opposite directions; \
                 add parentheses",
                earlier.0.text(),
                later.0.text()
            );
            self.problems.push(restriction(later.0.range, message));
        }
        matches!(earlier.1, Fixity::Left(_))
    }
}

fn is_tuple(item: &Element) -> bool {
    matches!(item.kind, Kind::ParenExpr | Kind::ParenPat)
        && of_kind(*item, Kind::Comma).next().is_some()
}

/// The first operator that lacks an operand.
fn misplaced(items: &[Element], operators: &[(usize, Fixity)]) -> Option<SyntaxError> {
    let mut operand_start = 0;
    for &(index, _) in operators {
        if index == operand_start {
            return Some(no_left_operand(items, index));
        }
        operand_start = index + 1;
    }
    let last = items.last().filter(|_| operand_start == items.len())?;
    Some(lacks_operand(*last, "right"))
}

fn no_left_operand(items: &[Element], index: usize) -> SyntaxError {
    let operator = items[index];
    if operator.text() != "-" || index + 1 == items.len() {
        return lacks_operand(operator, "left");
    }
    let message = "negation is written with `~`; `-` only subtracts one number from another";
    SyntaxError::new(operator.range, message).with_fix(Fix::replace(
        "Replace `-` with `~`",
        operator.range,
        "~",
    ))
}

fn lacks_operand(operator: Element, side: &str) -> SyntaxError {
    let name = operator.text();
    let message = format!(
        "the infix operator `{name}` has no {side} operand; \
         to use it as an ordinary name, write `op {name}`"
    );
    let fix = Fix::insert(format!("Write `op {name}`"), operator.range.start(), "op ");
    SyntaxError::new(operator.range, message).with_fix(fix)
}
