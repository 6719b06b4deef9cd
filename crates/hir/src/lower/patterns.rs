//! Patterns.

use super::Lowerer;
use super::infix::{Operand, span};
use super::names::{literal, simple_name};
use super::restrictions::restriction;
use crate::{LiteralKind, Pat, PatId, Path};
use smelt_syntax::ast::{Element, Form, Parts, PatForm, Sort};
use smelt_syntax::{Fix, SyntaxError, SyntaxKind as Kind, TextRange};

impl Lowerer<'_> {
    pub(super) fn next_pat(&mut self, parts: &mut Parts) -> PatId {
        match parts.phrase(Sort::Pattern) {
            Some(element) => self.pat(element),
            None => self.pats.add(Pat::Missing, parts.gap()),
        }
    }

    pub(super) fn pat(&mut self, element: Element) -> PatId {
        if let Form::Pat(form) = element.kind.form() {
            return self.deeper(|this| this.compound_pat(form, element));
        }
        let pat = match literal(element) {
            Some(literal) if literal.kind == LiteralKind::Real && !self.real_patterns => {
                let message = "a real number cannot be a pattern, because reals have no equality; \
                               compare with `Real.==` or `<=` in an `if` instead";
                self.problems.push(restriction(element.range, message));
                Pat::Missing
            }
            Some(literal) => Pat::Literal(literal),
            None if element.kind == Kind::Underscore => Pat::Wildcard,
            None => self.path(element).map_or(Pat::Missing, Pat::Path),
        };
        self.pats.add(pat, element.range)
    }

    fn compound_pat(&mut self, form: PatForm, element: Element) -> PatId {
        let parts = &mut element.parts();
        let pat = match form {
            PatForm::Flat => return self.resolve(&parts.collect::<Vec<_>>()),
            PatForm::Layered => return self.layers(parts),
            PatForm::Typed => {
                let mut pat = self.next_pat(parts);
                while parts.eat(Kind::Colon).is_some() {
                    let typed = Pat::Typed(pat, self.next_ty(parts));
                    pat = self.pats.add(typed, parts.gap().cover_offset(element.range.start()));
                }
                return pat;
            }
            PatForm::Record => self.record_pat(element),
            PatForm::Paren => match self.items(parts, Sort::Pattern, Self::next_pat) {
                items if items.len() == 1 => Pat::Paren(items[0]),
                items => Pat::Tuple(items),
            },
            PatForm::List => Pat::List(self.items(parts, Sort::Pattern, Self::next_pat)),
            PatForm::Vector => Pat::Vector(self.items(parts, Sort::Pattern, Self::next_pat)),
            PatForm::Or => {
                let mut alternatives = vec![self.next_pat(parts)];
                while parts.eat(Kind::Bar).is_some() {
                    alternatives.push(self.next_pat(parts));
                }
                Pat::Or(alternatives.into())
            }
        };
        self.pats.add(pat, element.range)
    }

    fn record_pat(&mut self, element: Element) -> Pat {
        let mut rest = element.parts();
        let ellipsis = rest.find(|part| part.kind == Kind::Ellipsis);
        if let Some(ellipsis) = ellipsis
            && rest.peek() == Some(Kind::Comma)
        {
            self.problems.push(restriction(ellipsis.range, "`...` comes last in a record pattern"));
        }
        let fields = self.fields(element, |this, label, parts| {
            if parts.eat(Kind::Equals).is_some() || label.kind == Kind::Int {
                return this.next_pat(parts);
            }
            let ty = parts.eat(Kind::Colon).map(|_| this.next_ty(parts));
            let pat = match (parts.eat(Kind::As), ty) {
                (Some(_), _) => {
                    Pat::Layered { name: this.ident(label), ty, pat: this.next_pat(parts) }
                }
                (None, Some(ty)) => Pat::Typed(this.pat(label), ty),
                (None, None) => return this.pat(label),
            };
            this.pats.add(pat, label.range.cover(parts.gap()))
        });
        Pat::Record { fields, flexible: ellipsis.is_some() }
    }

    /// `x as y as p`
    fn layers(&mut self, parts: &mut Parts) -> PatId {
        let mut layers = Vec::new();
        let innermost = loop {
            let (element, gap) = (parts.phrase(Sort::Pattern), parts.gap());
            match (element, parts.eat(Kind::As)) {
                (Some(element), Some(_)) => layers.push((self.layer(element), element.range)),
                (None, Some(_)) => {}
                (Some(element), None) => break self.pat(element),
                (None, None) => break self.pats.add(Pat::Missing, gap),
            }
        };
        layers.into_iter().rfold(innermost, |pat, (layer, range)| {
            let layered = match layer {
                Layer::Variable(name, ty) => Pat::Layered { name, ty, pat },
                Layer::Other(other) => Pat::Broken([other, pat].into()),
            };
            self.pats.add(layered, range.cover(self.pats.range(pat)))
        })
    }

    fn layer(&mut self, element: Element) -> Layer {
        if let Some(name) = simple_name(element) {
            return Layer::Variable(self.ident(name), None);
        }
        let mut parts = element.parts();
        if element.kind == Kind::TypedPat
            && let Some(name) = parts.next().and_then(simple_name)
            && parts.clone().count() <= 2
        {
            return Layer::Variable(self.ident(name), Some(self.ty_after(Kind::Colon, &mut parts)));
        }
        let message = "only a variable can stand before `as`, as in `whole as first :: rest`";
        self.problems.push(restriction(element.range, message));
        Layer::Other(self.pat(element))
    }
}

/// What stands before an `as`.
enum Layer {
    Variable(crate::IdentId, Option<crate::TyId>),
    Other(PatId),
}

/// Whether a name is written as constructors usually are.
pub(super) fn looks_like_constructor(item: Element) -> bool {
    item.kind == Kind::LongName
        || item.kind == Kind::Name && item.text().starts_with(char::is_uppercase)
}

fn too_many_items(items: &[Element]) -> SyntaxError {
    let (head, arguments) = (items[0], &items[1..]);
    if !looks_like_constructor(head) {
        let message =
            "these patterns stand side by side; separate them with `,` in a tuple or list";
        return SyntaxError::new(span(items), message);
    }
    let message =
        format!("`{}` takes one argument, so these patterns need parentheses", head.text());
    let mut fix = Fix::parenthesize(span(arguments));
    if !(arguments.len() == 2 && looks_like_constructor(arguments[0])) {
        let commas = arguments[..arguments.len() - 1].iter();
        let commas = commas.map(|item| (TextRange::empty(item.range.end()), ",".to_owned()));
        fix.edits.splice(1..1, commas);
        fix.title = "Make them a tuple".to_owned();
    }
    SyntaxError::new(span(arguments), message).with_fix(fix)
}

impl Operand for PatId {
    fn juxtapose(lowerer: &mut Lowerer, items: &[Element]) -> Self {
        if let [only] = *items {
            return lowerer.pat(only);
        }
        if let [constructor, argument] = *items
            && let Some(path) = lowerer.path(constructor)
        {
            let pat = Pat::Construct(path, lowerer.pat(argument));
            return lowerer.pats.add(pat, span(items));
        }
        lowerer.problems.push(too_many_items(items));
        let pieces = items.iter().filter(|&&item| !looks_like_constructor(item));
        let pieces = pieces.map(|&item| lowerer.pat(item)).collect();
        Self::broken(lowerer, pieces, span(items))
    }

    fn infix(lowerer: &mut Lowerer, left: Self, operator: Element, right: Self) -> Self {
        let name = lowerer.ident(operator);
        let operator = Path::new_inclusive(name..=name);
        lowerer.pats.join(Pat::Infix { left, operator, right }, left, right)
    }

    fn broken(lowerer: &mut Lowerer, pieces: Box<[Self]>, range: TextRange) -> Self {
        lowerer.pats.add(Pat::Broken(pieces), range)
    }
}
