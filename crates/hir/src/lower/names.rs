//! Identifiers, paths, labels and constants.

use super::Lowerer;
use crate::{IdentId, Literal, LiteralKind, Path, intern};
use smelt_syntax::ast::{Element, Parts, Sort};
use smelt_syntax::{SyntaxKind as Kind, TextRange, TextSize, number_value, text_value};

impl Lowerer<'_> {
    pub(super) fn ident(&mut self, token: Element) -> IdentId {
        self.idents.add(intern(token.text()), token.range)
    }

    /// `None` if the name is unfinished.
    pub(super) fn path(&mut self, element: Element) -> Option<Path> {
        let token = without_op(element)?;
        if token.kind != Kind::LongName {
            let only = self.ident(token);
            return Some(Path::new_inclusive(only..=only));
        }
        let mut start = token.range.start();
        let mut components = token.text().split('.').map(|written| {
            let component = written.trim_start();
            let end = start + TextSize::of(written);
            let range = TextRange::new(end - TextSize::of(component), end);
            start = range.end() + TextSize::of('.');
            self.idents.add(intern(component), range)
        });
        let first = components.next()?;
        let last = components.last().unwrap_or(first);
        Some(Path::new_inclusive(first..=last))
    }

    pub(super) fn next_path(&mut self, parts: &mut Parts) -> Option<Path> {
        self.path(parts.phrase(Sort::Path)?)
    }

    /// The next part, if it is an unqualified name with or without `op`.
    pub(super) fn next_name(&mut self, parts: &mut Parts) -> Option<IdentId> {
        let token = simple_name(parts.phrase(Sort::Path)?)?;
        Some(self.ident(token))
    }

    /// The labels and values of a record's `Field`s. `value` is given the label and what follows.
    pub(super) fn fields<T>(
        &mut self,
        record: Element,
        mut value: impl FnMut(&mut Self, Element, &mut Parts) -> T,
    ) -> Box<[(IdentId, T)]> {
        let fields = of_kind(record, Kind::Field).filter_map(|field| {
            let mut parts = field.parts();
            let label = parts.phrase(Sort::Label)?;
            Some((self.ident(label), value(self, label, &mut parts)))
        });
        let fields: Box<[_]> = fields.collect();
        self.check_distinct(fields.iter().map(|field| field.0), "label", "record");
        fields
    }
}

#[inline]
fn without_op(element: Element) -> Option<Element> {
    let token = if element.kind == Kind::OpName { element.parts().nth(1)? } else { element };
    matches!(token.kind, Kind::Name | Kind::LongName | Kind::Star | Kind::Equals).then_some(token)
}

/// The token of an unqualified name, with or without `op`.
pub(super) fn simple_name(element: Element) -> Option<Element> {
    without_op(element).filter(|token| token.kind != Kind::LongName)
}

pub(super) fn of_kind(element: Element, kind: Kind) -> impl Iterator<Item = Element> {
    element.parts().filter(move |part| part.kind == kind)
}

pub(super) fn literal(token: Element) -> Option<Literal> {
    let text = token.text();
    let (kind, value) = match token.kind {
        Kind::Int => (LiteralKind::Int, number_value(text)),
        Kind::Word => (LiteralKind::Word, number_value(text)),
        Kind::Real => (LiteralKind::Real, text.to_owned()),
        Kind::Char => (LiteralKind::Char, text_value(text)),
        Kind::String => (LiteralKind::String, text_value(text)),
        _ => return None,
    };
    Some(Literal { kind, value: value.into() })
}
