//! Structures, functors, and the root of a unit.

use super::Lowerer;
use crate::*;
use smelt_syntax::ast::{Element, Form, ModuleDecForm, Parts, Sort, StrForm};
use smelt_syntax::{GreenNode, SyntaxKind as Kind, TextRange};

impl Lowerer<'_> {
    pub(super) fn item(&mut self, element: Element) -> Item {
        let Form::ModuleDec(form) = element.kind.form() else {
            return Item::Core(self.dec(element));
        };
        let parts = &mut element.parts();
        parts.next();
        match form {
            ModuleDecForm::Local => {
                let hidden = self.next_block(parts);
                parts.eat(Kind::In);
                Item::Local(hidden, self.next_block(parts))
            }
            ModuleDecForm::Structure => {
                Item::Structure(self.module_bindings(parts, "structure", |this, name, parts| {
                    StructureBinding { name, body: this.module_body(parts) }
                }))
            }
            ModuleDecForm::Signature => {
                Item::Signature(self.module_bindings(parts, "signature", |this, name, parts| {
                    parts.eat(Kind::Equals);
                    SignatureBinding { name, body: this.next_signature(parts) }
                }))
            }
            ModuleDecForm::Functor => {
                Item::Functor(self.module_bindings(parts, "functor", Self::functor))
            }
        }
    }

    /// `binding` is given the name and the parts after it.
    fn module_bindings<T>(
        &mut self,
        parts: &mut Parts,
        what: &str,
        binding: fn(&mut Self, Option<IdentId>, &mut Parts) -> T,
    ) -> Box<[T]> {
        let mut names = Vec::new();
        let bindings = self.bindings(parts, |this, element| {
            let parts = &mut element.parts();
            let name = parts.eat(Kind::Name).map(|name| this.ident(name));
            names.extend(name);
            Some(binding(this, name, parts))
        });
        self.check_distinct(names, what, "declaration");
        bindings
    }

    fn functor(&mut self, name: Option<IdentId>, parts: &mut Parts) -> FunctorBinding {
        let original = parts.eat(Kind::Equals).and_then(|_| parts.eat(Kind::Name));
        let original = original.map(|name| self.ident(name));
        let first = parts.eat(Kind::FunctorParameter);
        // With several parameters, which is not supported, the body may use any name.
        let only = first.filter(|_| parts.peek() != Some(Kind::FunctorParameter));
        while parts.eat(Kind::FunctorParameter).is_some() {}
        let (parameter, signature) = match only {
            None => (None, self.sig_exprs.add(SigExpr::Missing, parts.gap())),
            Some(element) => {
                let inside = &mut element.parts();
                inside.next();
                if let Some(parameter) = inside.eat(Kind::Name) {
                    inside.eat(Kind::Colon);
                    (Some(self.ident(parameter)), self.next_signature(inside))
                } else {
                    let signature = self.specifications(element);
                    (None, self.sig_exprs.add(signature, element.range))
                }
            }
        };
        FunctorBinding { name, parameter, original, signature, body: self.module_body(parts) }
    }

    /// `: SIG = structure`. The range of the ascription runs from the `:` to the end.
    fn module_body(&mut self, parts: &mut Parts) -> StrExprId {
        let ascription = self.ascription(parts);
        parts.eat(Kind::Equals);
        let body = self.next_structure(parts);
        ascription.map_or(body, |ascription| self.ascribe(body, ascription))
    }

    fn ascription(&mut self, parts: &mut Parts) -> Option<Ascription> {
        let mark = parts.eat(Kind::Colon).or_else(|| parts.eat(Kind::ColonGreater))?;
        let signature = self.next_signature(parts);
        let range = mark.range.cover(parts.gap());
        Some(Ascription { signature, opaque: mark.kind == Kind::ColonGreater, range })
    }

    fn ascribe(&mut self, body: StrExprId, ascription: Ascription) -> StrExprId {
        let Ascription { signature, opaque, range } = ascription;
        let range = range.cover(self.str_exprs.range(body));
        self.str_exprs.add(StrExpr::Ascribe { body, signature, opaque }, range)
    }

    fn next_structure(&mut self, parts: &mut Parts) -> StrExprId {
        match parts.phrase(Sort::Structure) {
            Some(element) => self.deeper(|this| this.structure(element)),
            None => self.str_exprs.add(StrExpr::Missing, parts.gap()),
        }
    }

    fn structure(&mut self, element: Element) -> StrExprId {
        let Form::Str(form) = element.kind.form() else {
            let structure = match element.kind {
                Kind::Foreign => StrExpr::Primitive,
                _ => self.path(element).map_or(StrExpr::Missing, StrExpr::Path),
            };
            return self.str_exprs.add(structure, element.range);
        };
        let parts = &mut element.parts();
        let structure = match form {
            StrForm::Struct => {
                parts.next();
                StrExpr::Struct(self.next_block(parts))
            }
            StrForm::Ascribed => {
                let mut body = self.next_structure(parts);
                while let Some(ascription) = self.ascription(parts) {
                    body = self.ascribe(body, ascription);
                }
                return body;
            }
            StrForm::Apply => self.application(element).unwrap_or(StrExpr::Missing),
            StrForm::Let => {
                parts.next();
                let block = self.next_block(parts);
                parts.eat(Kind::In);
                StrExpr::Let(block, self.next_structure(parts))
            }
        };
        self.str_exprs.add(structure, element.range)
    }

    fn application(&mut self, element: Element) -> Option<StrExpr> {
        let parts = &mut element.parts();
        let functor = parts.next()?;
        let parenthesis = parts.eat(Kind::LeftParen)?;
        let argument = if parts.peek() == Some(Kind::DecList) {
            let declarations = StrExpr::Struct(self.next_block(parts));
            self.str_exprs.add(declarations, parenthesis.range.cover_offset(element.range.end()))
        } else {
            self.next_structure(parts)
        };
        if parts.any(|part| part.kind == Kind::LeftParen) {
            return None;
        }
        let path = self.path(functor)?;
        let name = path.clone().next_back()?;
        if path.len() > 1 {
            self.functor_paths.push((name, path));
        }
        Some(StrExpr::Apply(name, argument))
    }

    fn next_block(&mut self, parts: &mut Parts) -> BlockId {
        let list = parts.eat(Kind::DecList);
        let list = list.and_then(|list| Some((list.range.start(), list.node()?.to_owned())));
        let empty = || (parts.gap().start(), GreenNode::new(Kind::DecList.into(), []));
        self.blocks.push(list.unwrap_or_else(empty));
        BlockId(self.blocks.len() as u32 - 1)
    }
}

struct Ascription {
    signature: SigExprId,
    opaque: bool,
    range: TextRange,
}
