//! Tokens to declarations, by recursive descent.

mod terms;
mod types;

use crate::{
    Binding, Datatype, Declaration, DeclarationKind, Equality, Located, Name, Result, Span, fail,
    lexer::{Kind, Token, tokens},
    with_stack,
};

/// How deeply terms, patterns and types may nest.
pub const DEPTH_LIMIT: usize = 2_500;

pub fn parse(text: &str) -> Result<Vec<Declaration>> {
    let mut parser = Parser { tokens: tokens(text)?, at: 0, depth: 0 };
    with_stack(|| {
        let program = parser.declarations()?;
        if parser.peek().kind == Kind::End { Ok(program) } else { parser.expected("a declaration") }
    })
}

struct Parser<'a> {
    tokens: Vec<Token<'a>>,
    at: usize,
    depth: usize,
}

impl<'a> Parser<'a> {
    fn peek(&self) -> Token<'a> {
        self.tokens[self.at]
    }

    fn sees(&self, reserved: &str) -> bool {
        self.peek().kind == Kind::Reserved && self.peek().text == reserved
    }

    fn eat(&mut self, reserved: &str) -> bool {
        if !self.sees(reserved) {
            return false;
        }
        self.at += 1;
        true
    }

    fn expect(&mut self, reserved: &str) -> Result<()> {
        if self.eat(reserved) { Ok(()) } else { self.expected(&format!("`{reserved}`")) }
    }

    fn expected<T>(&self, what: &str) -> Result<T> {
        let token = self.peek();
        match token.kind {
            Kind::End => fail(token.span, format!("expected {what}, but the text ends here")),
            _ => fail(token.span, format!("expected {what}, found `{}`", token.text)),
        }
    }

    fn take(&mut self, kind: Kind, what: &str) -> Result<Name> {
        if self.peek().kind != kind {
            return self.expected(what);
        }
        self.at += 1;
        Ok(self.tokens[self.at - 1].text.into())
    }

    fn name(&mut self) -> Result<Name> {
        self.take(Kind::Name, "a name")
    }

    /// `kind`, spanning the tokens from `first` to the last one taken.
    fn since<T>(&self, first: usize, kind: T) -> Located<T> {
        let span =
            Span { start: self.tokens[first].span.start, end: self.tokens[self.at - 1].span.end };
        Located { kind: Box::new(kind), span }
    }

    /// Counts a level until the enclosing [`Parser::nested`] ends.
    fn deepen(&mut self) -> Result<()> {
        self.depth += 1;
        if self.depth > DEPTH_LIMIT {
            return fail(
                self.peek().span,
                format!("this nests more than {DEPTH_LIMIT} levels deep"),
            );
        }
        Ok(())
    }

    fn nested<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let depth = self.depth;
        self.deepen()?;
        let result = work(self);
        self.depth = depth;
        result
    }

    fn separated<T>(
        &mut self,
        separator: &str,
        mut item: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(separator) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// Any number of items between commas, and then `closer`.
    fn until<T>(
        &mut self,
        closer: &str,
        item: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        let items = if self.sees(closer) { Vec::new() } else { self.separated(",", item)? };
        self.expect(closer)?;
        Ok(items)
    }

    fn after<T>(&mut self, reserved: &str, item: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.expect(reserved)?;
        item(self)
    }

    fn optional<T>(
        &mut self,
        reserved: &str,
        item: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<Option<T>> {
        if self.eat(reserved) { Ok(Some(item(self)?)) } else { Ok(None) }
    }

    fn declarations(&mut self) -> Result<Vec<Declaration>> {
        let mut declarations = Vec::new();
        loop {
            let first = self.at;
            let kind = if self.eat("val") {
                let group =
                    if self.eat("rec") { DeclarationKind::Rec } else { DeclarationKind::Val };
                group(self.separated("and", Self::binding)?)
            } else if self.eat("datatype") {
                DeclarationKind::Datatype(self.separated("and", Self::datatype)?)
            } else if self.eat("exception") {
                DeclarationKind::Exception(self.name()?, self.optional("of", Self::ty)?)
            } else if self.eat("exists") {
                DeclarationKind::Exists(self.binder()?)
            } else if self.eat("assume") {
                self.assumption()?
            } else {
                return Ok(declarations);
            };
            declarations.push(self.since(first, kind));
        }
    }

    fn binding(&mut self) -> Result<Binding> {
        let has_binders = self.sees("[") && self.tokens[self.at + 1].kind == Kind::TypeVariable;
        let binders = if has_binders {
            self.after("[", |this| this.until("]", Self::binder))?
        } else {
            Vec::new()
        };
        Ok(Binding { binders, pattern: self.pattern()?, value: self.after("=", Self::term)? })
    }

    fn datatype(&mut self) -> Result<Datatype> {
        let (parameters, name) = (self.parameters()?, self.name()?);
        self.expect("=")?;
        let constructors =
            self.separated("|", |this| Ok((this.name()?, this.optional("of", Self::ty)?)))?;
        Ok(Datatype { name, parameters, constructors })
    }

    fn assumption(&mut self) -> Result<DeclarationKind> {
        let is_constructor = self.peek().text == "con";
        if is_constructor || self.sees("val") {
            self.at += 1;
            let (name, ty) = (self.name()?, self.after(":", Self::ty)?);
            return Ok(DeclarationKind::AssumeValue { name, ty, is_constructor });
        }
        let equality = if self.eat("type") {
            Equality::Never
        } else if !self.eat("eqtype") {
            return self.expected("`val`, `con`, `type` or `eqtype`");
        } else if self.eat("!") {
            Equality::Always
        } else {
            Equality::Arguments
        };
        let (parameters, name) = (self.parameters()?, self.name()?);
        let class = self.optional(":", Self::class)?;
        Ok(DeclarationKind::AssumeType { name, parameters, equality, class })
    }
}
