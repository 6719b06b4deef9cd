//! Terms and patterns.

use super::Parser;
use crate::{
    Arm, Collection, Pattern, PatternKind, Result, Term, TermKind, Type, lexer::Kind, numbered,
};
use std::collections::HashSet;

impl Parser<'_> {
    pub(super) fn term(&mut self) -> Result<Term> {
        self.nested(|this| {
            let first = this.at;
            let kind = if this.eat("fn") {
                TermKind::Lambda(this.arms()?)
            } else if this.eat("tfn") {
                let (binders, body) = (this.binders("=>")?, this.term()?);
                let wrap = |body, binder| this.since(first, TermKind::TypeLambda(binder, body));
                return Ok(binders.into_iter().rfold(body, wrap));
            } else if this.eat("if") {
                TermKind::If(
                    this.term()?,
                    this.after("then", Self::term)?,
                    this.after("else", Self::term)?,
                )
            } else if this.eat("while") {
                TermKind::While(this.term()?, this.after("do", Self::term)?)
            } else if this.eat("case") {
                TermKind::Case(this.term()?, this.after("of", Self::arms)?)
            } else if this.eat("raise") {
                TermKind::Raise(this.bracketed_type()?, this.term()?)
            } else {
                let term = this.application()?;
                if this.eat(":") {
                    TermKind::Annotated(term, this.ty()?)
                } else if this.eat("handle") {
                    TermKind::Handle(term, this.arms()?)
                } else {
                    return Ok(term);
                }
            };
            Ok(this.since(first, kind))
        })
    }

    fn arms(&mut self) -> Result<Vec<Arm>> {
        self.separated("|", |this| Ok((this.pattern()?, this.after("=>", Self::term)?)))
    }

    fn bracketed_type(&mut self) -> Result<Type> {
        let ty = self.after("[", Self::ty)?;
        self.expect("]")?;
        Ok(ty)
    }

    fn sees_atom(&self, openers: &[&str]) -> bool {
        matches!(self.peek().kind, Kind::Name | Kind::Literal(_))
            || ["(", "{", "[", "#["].iter().chain(openers).any(|opener| self.sees(opener))
    }

    fn application(&mut self) -> Result<Term> {
        let (first, mut term) = (self.at, self.atom()?);
        while self.sees_atom(&["#", "let"]) {
            self.deepen()?;
            // A list and a type application start alike, and differ after their first type.
            let bracket = self.at;
            if self.optional("[", Self::ty)?.is_none() || self.sees("|") {
                self.at = bracket;
                let argument = self.atom()?;
                term = self.since(first, TermKind::Apply(term, argument));
                continue;
            }
            self.at = bracket + 1;
            for ty in self.until("]", Self::ty)? {
                self.deepen()?;
                term = self.since(first, TermKind::TypeApply(term, ty));
            }
        }
        Ok(term)
    }

    fn collection(&mut self) -> Option<Collection> {
        if self.eat("[") {
            Some(Collection::List)
        } else if self.eat("#[") {
            Some(Collection::Vector)
        } else {
            None
        }
    }

    fn atom(&mut self) -> Result<Term> {
        let first = self.at;
        let kind = if let kind @ Kind::Literal(class) = self.peek().kind {
            TermKind::Literal(class, self.take(kind, "a constant")?)
        } else if let Some(collection) = self.collection() {
            let item = self.ty()?;
            TermKind::Collection(
                collection,
                item,
                self.after("|", |this| this.until("]", Self::term))?,
            )
        } else if self.eat("#") {
            TermKind::Selector(self.label()?, self.bracketed_type()?)
        } else if self.eat("{") {
            TermKind::Record(self.fields(|this| this.after("=", Self::term))?)
        } else if self.eat("let") {
            let kind = TermKind::Let(self.declarations()?, self.after("in", Self::term)?);
            self.expect("end")?;
            kind
        } else if self.eat("(") {
            let (mut items, separator) = self.parenthesized(";", Self::term)?;
            match separator {
                _ if items.len() == 1 => return Ok(items.remove(0)),
                "," => TermKind::Record(numbered(items)),
                _ => TermKind::Sequence(items),
            }
        } else {
            TermKind::Variable(self.take(Kind::Name, "a term")?)
        };
        Ok(self.since(first, kind))
    }

    /// What follows `(`: items between commas or between `other`, and which it was.
    fn parenthesized<T>(
        &mut self,
        other: &'static str,
        item: fn(&mut Self) -> Result<T>,
    ) -> Result<(Vec<T>, &'static str)> {
        let mut items = if self.sees(")") { Vec::new() } else { vec![item(self)?] };
        let separator = if self.sees(other) { other } else { "," };
        while self.eat(separator) {
            items.push(item(self)?);
        }
        self.expect(")")?;
        Ok((items, separator))
    }

    pub(super) fn pattern(&mut self) -> Result<Pattern> {
        self.nested(|this| {
            let (first, mut pattern) = (this.at, this.atomic_pattern()?);
            if let PatternKind::Name(name) = &*pattern.kind {
                if this.eat("as") {
                    let kind = PatternKind::Layered(name.clone(), this.pattern()?);
                    return Ok(this.since(first, kind));
                } else if this.sees_atom(&["_"]) {
                    let kind = PatternKind::Construct(name.clone(), this.atomic_pattern()?);
                    pattern = this.since(first, kind);
                }
            }
            Ok(match this.optional(":", Self::ty)? {
                Some(ty) => this.since(first, PatternKind::Annotated(pattern, ty)),
                None => pattern,
            })
        })
    }

    fn atomic_pattern(&mut self) -> Result<Pattern> {
        let first = self.at;
        let kind = if let kind @ Kind::Literal(class) = self.peek().kind {
            PatternKind::Literal(class, self.take(kind, "a constant")?)
        } else if let Some(collection) = self.collection() {
            PatternKind::Collection(collection, self.until("]", Self::pattern)?)
        } else if self.eat("_") {
            PatternKind::Wildcard
        } else if self.eat("{") {
            let mut seen = HashSet::new();
            let fields = self.until("}", |this| {
                if this.eat("...") {
                    Ok(None)
                } else {
                    Ok(Some((this.new_label(&mut seen)?, this.after("=", Self::pattern)?)))
                }
            })?;
            let flexible = fields.iter().any(Option::is_none);
            PatternKind::Record { fields: fields.into_iter().flatten().collect(), flexible }
        } else if self.eat("(") {
            let (mut items, separator) = self.parenthesized("|", Self::pattern)?;
            match separator {
                _ if items.len() == 1 => return Ok(items.remove(0)),
                "," => PatternKind::Record { fields: numbered(items), flexible: false },
                _ => PatternKind::Or(items),
            }
        } else {
            PatternKind::Name(self.take(Kind::Name, "a pattern")?)
        };
        Ok(self.since(first, kind))
    }
}
