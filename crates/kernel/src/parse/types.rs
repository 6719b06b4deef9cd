//! Types and their binders.

use super::Parser;
use crate::{Binder, Class, Name, Result, Type, fail, lexer::Kind, numbered};
use std::collections::HashSet;

impl Parser<'_> {
    pub(super) fn ty(&mut self) -> Result<Type> {
        self.nested(|this| {
            if this.eat("forall") {
                let binders = this.binders(".")?;
                return Ok(Type::forall(&binders, this.ty()?));
            }
            let mut items = this.separated("*", |this| this.nested(Self::applied_type))?;
            let left =
                if items.len() == 1 { items.remove(0) } else { Type::record(numbered(items)) };
            Ok(if this.eat("->") { Type::arrow(left, this.ty()?) } else { left })
        })
    }

    fn applied_type(&mut self) -> Result<Type> {
        let mut arguments = if self.eat("(") {
            self.until(")", Self::ty)?
        } else if self.eat("{") {
            vec![Type::record(self.fields(|this| this.after(":", Self::ty))?)]
        } else if self.peek().kind == Kind::Name {
            Vec::new()
        } else {
            vec![Type::Variable(self.take(Kind::TypeVariable, "a type")?)]
        };
        while self.peek().kind == Kind::Name || arguments.len() != 1 {
            self.deepen()?;
            arguments = vec![match self.take(Kind::Name, "a type constructor")? {
                name if &*name == "unit" && arguments.is_empty() => Type::record(Vec::new()),
                name => Type::Construct(name, arguments.into()),
            }];
        }
        Ok(arguments.remove(0))
    }

    pub(super) fn label(&mut self) -> Result<Name> {
        let numeral = Kind::Literal(Class::Int);
        self.take(if self.peek().kind == numeral { numeral } else { Kind::Name }, "a label")
    }

    /// What follows `{`, to the `}`.
    pub(super) fn fields<T>(
        &mut self,
        value: impl Fn(&mut Self) -> Result<T>,
    ) -> Result<Vec<(Name, T)>> {
        let mut seen = HashSet::new();
        self.until("}", |this| Ok((this.new_label(&mut seen)?, value(this)?)))
    }

    pub(super) fn new_label(&mut self, seen: &mut HashSet<Name>) -> Result<Name> {
        let (span, label) = (self.peek().span, self.label()?);
        if !seen.insert(label.clone()) {
            return fail(span, format!("the label `{label}` is repeated"));
        }
        Ok(label)
    }

    /// `'a` or `('a : int | real)`.
    pub(super) fn binder(&mut self) -> Result<Binder> {
        let has_classes = self.eat("(");
        let mut binder = Binder::new(self.take(Kind::TypeVariable, "a type variable")?);
        if has_classes {
            let classes = self.after(":", |this| this.separated("|", Self::class))?;
            binder.classes =
                Class::ALL.into_iter().filter(|class| classes.contains(class)).collect();
            self.expect(")")?;
        }
        Ok(binder)
    }

    /// One binder or more, and then `closer`.
    pub(super) fn binders(&mut self, closer: &str) -> Result<Vec<Binder>> {
        let mut binders = vec![self.binder()?];
        while self.peek().kind == Kind::TypeVariable || self.sees("(") {
            self.deepen()?;
            binders.push(self.binder()?);
        }
        self.expect(closer)?;
        Ok(binders)
    }

    /// Those before the name of a type that is being declared.
    pub(super) fn parameters(&mut self) -> Result<Vec<Binder>> {
        match self.peek().kind {
            Kind::TypeVariable => Ok(vec![self.binder()?]),
            _ if self.eat("(") => self.until(")", Self::binder),
            _ => Ok(Vec::new()),
        }
    }

    pub(super) fn class(&mut self) -> Result<Class> {
        let Some(class) = Class::ALL.into_iter().find(|class| class.name() == self.peek().text)
        else {
            return self.expected("`int`, `word`, `real`, `string` or `char`");
        };
        self.at += 1;
        Ok(class)
    }
}
