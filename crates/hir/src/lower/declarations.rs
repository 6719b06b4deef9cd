//! Core declarations.

use super::Lowerer;
use super::restrictions::restriction;
use crate::*;
use smelt_syntax::SyntaxKind as Kind;
use smelt_syntax::ast::{DecForm, Element, Form, Parts, Sort};
use ustr::UstrSet;

impl Lowerer<'_> {
    /// The declarations that follow `keyword`.
    pub(super) fn decs_after(&mut self, keyword: Kind, parts: &mut Parts) -> Box<[DecId]> {
        parts.eat(keyword);
        let mut decs = Vec::new();
        loop {
            if let Some(element) = parts.phrase(Sort::Declaration) {
                decs.push(self.deeper(|this| this.dec(element)));
            } else if parts.eat(Kind::Semicolon).is_none() {
                return decs.into();
            }
        }
    }

    pub(super) fn dec(&mut self, element: Element) -> DecId {
        let Form::Dec(form) = element.kind.form() else {
            // Tokens that fit nowhere, or a module where the parser has reported one.
            return self.decs.add(Dec::Missing, element.range);
        };
        let parts = &mut element.parts();
        let dec = match form {
            DecForm::Val => {
                parts.eat(Kind::Val);
                let recursive = parts.eat(Kind::Rec).is_some();
                self.value_dec(parts, Dec::Val, |this, parts| this.val_bindings(parts, recursive))
            }
            DecForm::Fun => {
                parts.eat(Kind::Fun);
                self.value_dec(parts, Dec::Fun, |this, parts| this.bindings(parts, Self::function))
            }
            DecForm::Expr => self.value_dec(parts, Dec::Expr, Self::next_expr),
            DecForm::Do => {
                self.value_dec(parts, Dec::Do, |this, parts| this.expr_after(Kind::Do, parts))
            }
            DecForm::Overload => self.value_dec(parts, Dec::Val, Self::overload),
            DecForm::Type => {
                parts.next();
                let bindings = self.type_bindings(parts, false);
                self.check_distinct(
                    bindings.iter().map(|binding| binding.name),
                    "type",
                    "declaration",
                );
                Dec::Type(bindings)
            }
            DecForm::Datatype => {
                parts.next();
                Dec::Datatype(self.declared_datatypes(parts))
            }
            DecForm::Replication => self
                .replication(parts)
                .map_or(Dec::Missing, |(name, path)| Dec::Replicate(name, path)),
            DecForm::Abstype => {
                parts.next();
                Dec::Abstype(self.declared_datatypes(parts), self.decs_after(Kind::With, parts))
            }
            DecForm::Exception => self.exceptions(parts),
            DecForm::Local => {
                let outer = self.local_fixities.len();
                let hidden = self.decs_after(Kind::Local, parts);
                let inner = self.local_fixities.len();
                let shown = self.decs_after(Kind::In, parts);
                self.local_fixities.drain(outer..inner);
                Dec::Local(hidden, shown)
            }
            DecForm::Open => Dec::Open(parts.filter_map(|part| self.path(part)).collect()),
            DecForm::Fixity => self.fixity_dec(parts),
        };
        self.decs.add(dec, element.range)
    }

    /// A declaration that may scope type variables, and so guards those inside it.
    fn value_dec<T>(
        &mut self,
        parts: &mut Parts,
        dec: fn(TypeVariables, T) -> Dec,
        contents: impl FnOnce(&mut Self, &mut Parts) -> T,
    ) -> Dec {
        let explicit = self.type_parameters(parts);
        let outer = self.unguarded_variables.len();
        let contents = contents(self, parts);
        let mut seen = UstrSet::default();
        let unguarded = self.unguarded_variables.drain(outer..).filter(|&name| seen.insert(name));
        dec(TypeVariables { explicit, unguarded: unguarded.collect() }, contents)
    }

    fn val_bindings(&mut self, parts: &mut Parts, mut recursive: bool) -> Box<[ValBinding]> {
        self.bindings(parts, |this, binding| {
            let parts = &mut binding.parts();
            while parts.eat(Kind::Rec).is_some() {
                recursive = true;
            }
            let is_lazy = parts.eat(Kind::Lazy).is_some();
            let pat = this.next_pat(parts);
            let expr = this.expr_after(Kind::Equals, parts);
            if recursive && !is_lazy {
                this.check_recursive(pat, expr);
            }
            Some(ValBinding { recursive, pat, expr })
        })
    }

    /// In a signature, repeats are found with those between specifications, during inference.
    fn declared_datatypes(&mut self, parts: &mut Parts) -> Datatypes {
        let Datatypes { bindings, with_types } = self.datatypes(parts);
        let names = bindings.iter().map(|binding| binding.name);
        let names = names.chain(with_types.iter().map(|binding| binding.name));
        self.check_distinct(names, "type", "declaration");
        let constructors = bindings.iter().flat_map(|binding| &binding.constructors);
        self.check_distinct(constructors.map(|binding| binding.name), "constructor", "declaration");
        Datatypes { bindings, with_types }
    }

    /// MLton's `_overload f : ty as a and b`, read as giving `f` the written type.
    fn overload(&mut self, parts: &mut Parts) -> Box<[ValBinding]> {
        parts.next();
        parts.eat(Kind::Int);
        let pat = self.next_pat(parts);
        let ty = self.ty_after(Kind::Colon, parts);
        let expr = self.exprs.add(Expr::Foreign(ty), self.tys.range(ty));
        [ValBinding { recursive: false, pat, expr }].into()
    }

    /// `datatype t = datatype u`
    pub(super) fn replication(&mut self, parts: &mut Parts) -> Option<(IdentId, Path)> {
        let name = parts.nth(1)?;
        let path = self.path(parts.nth(2)?)?;
        Some((self.ident(name), path))
    }

    fn exceptions(&mut self, parts: &mut Parts) -> Dec {
        parts.next();
        let bindings = self.bindings(parts, |this, binding| {
            let parts = &mut binding.parts();
            let constructor = this.constructor(parts)?;
            Some(match parts.eat(Kind::Equals).and_then(|_| this.next_path(parts)) {
                Some(path) => ExceptionBinding::Alias(constructor.name, path),
                None => ExceptionBinding::New(constructor),
            })
        });
        let names = bindings.iter().map(|binding| match binding {
            ExceptionBinding::New(ConstructorBinding { name, .. })
            | ExceptionBinding::Alias(name, _) => *name,
        });
        self.check_distinct(names, "exception", "declaration");
        Dec::Exception(bindings)
    }

    fn fixity_dec(&mut self, parts: &mut Parts) -> Dec {
        let keyword = parts.next().map(|keyword| keyword.kind);
        let precedence = parts.eat(Kind::Int).map_or(0, |token| match token.text().as_bytes() {
            &[digit] => digit - b'0',
            _ => {
                self.problems.push(restriction(token.range, "a precedence is one digit, 0 to 9"));
                9
            }
        });
        let fixity = match keyword {
            Some(Kind::Infix) => Fixity::Left(precedence),
            Some(Kind::Infixr) => Fixity::Right(precedence),
            _ => Fixity::Nonfix,
        };
        let names: Box<[_]> = parts.map(|token| self.ident(token)).collect();
        self.local_fixities.extend(names.iter().map(|&name| (self.idents.arena[name], fixity)));
        Dec::Fixity(fixity, names)
    }
}
