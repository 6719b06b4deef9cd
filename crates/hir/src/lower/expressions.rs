//! Expressions.

use super::Lowerer;
use super::infix::{Operand, too_long};
use super::names::{literal, of_kind};
use crate::{Arm, Expr, ExprId};
use smelt_syntax::ast::{Element, ExprForm, Form, Parts, Sort};
use smelt_syntax::{SyntaxKind as Kind, TextRange};

impl Lowerer<'_> {
    pub(super) fn next_expr(&mut self, parts: &mut Parts) -> ExprId {
        match parts.phrase(Sort::Expression) {
            Some(element) => self.expr(element),
            None => self.exprs.add(Expr::Missing, parts.gap()),
        }
    }

    /// The expression after `keyword`, which a syntax error may have left out.
    pub(super) fn expr_after(&mut self, keyword: Kind, parts: &mut Parts) -> ExprId {
        parts.eat(keyword);
        self.next_expr(parts)
    }

    fn expr(&mut self, element: Element) -> ExprId {
        if let Form::Expr(form) = element.kind.form() {
            return self.deeper(|this| this.compound_expr(form, element));
        }
        let expr = match element.kind {
            Kind::Underscore => Expr::Hole,
            // What a quotation holds is not checked.
            Kind::String if element.text().starts_with('`') => Expr::List(Box::default()),
            _ => match literal(element) {
                Some(literal) => Expr::Literal(literal),
                None => self.path(element).map_or(Expr::Missing, Expr::Path),
            },
        };
        self.exprs.add(expr, element.range)
    }

    fn compound_expr(&mut self, form: ExprForm, element: Element) -> ExprId {
        let parts = &mut element.parts();
        let expr = match form {
            ExprForm::Flat => return self.resolve(&parts.collect::<Vec<_>>()),
            ExprForm::Andalso => return self.connectives(element, Kind::Andalso, Expr::Andalso),
            ExprForm::Orelse => return self.connectives(element, Kind::Orelse, Expr::Orelse),
            ExprForm::Typed | ExprForm::Handle => return self.suffixed(element),
            ExprForm::If => return self.conditionals(element),
            ExprForm::Record => {
                Expr::Record(self.fields(element, |this, label, parts| match parts.peek() {
                    None if label.kind == Kind::Name => this.expr(label),
                    _ => this.expr_after(Kind::Equals, parts),
                }))
            }
            ExprForm::Selector => {
                parts.nth(1).map_or(Expr::Missing, |label| Expr::Selector(self.ident(label)))
            }
            ExprForm::Paren => match self.items(parts, Sort::Expression, Self::next_expr) {
                items if items.len() == 1 => match *self.steps(items[0], parts) {
                    [only] => Expr::Paren(only),
                    ref steps => Expr::Sequence(steps.into()),
                },
                items => Expr::Tuple(items),
            },
            ExprForm::List => Expr::List(self.items(parts, Sort::Expression, Self::next_expr)),
            ExprForm::Vector => Expr::Vector(self.items(parts, Sort::Expression, Self::next_expr)),
            ExprForm::Let => self.let_expr(parts),
            ExprForm::Raise => Expr::Raise(self.expr_after(Kind::Raise, parts)),
            ExprForm::While => {
                Expr::While(self.expr_after(Kind::While, parts), self.expr_after(Kind::Do, parts))
            }
            ExprForm::Case => {
                let subject = self.expr_after(Kind::Case, parts);
                Expr::Case(subject, self.arms(Kind::Of, parts))
            }
            ExprForm::Fn => Expr::Fn(self.arms(Kind::Fn, parts)),
            ExprForm::Foreign => {
                parts.find(|part| part.kind == Kind::Colon);
                Expr::Foreign(self.next_ty(parts))
            }
        };
        self.exprs.add(expr, element.range)
    }

    /// What stands between an opening bracket and its closer, separated by commas.
    pub(super) fn items<T>(
        &mut self,
        parts: &mut Parts,
        sort: Sort,
        item: fn(&mut Self, &mut Parts) -> T,
    ) -> Box<[T]> {
        parts.next();
        let mut items = Vec::new();
        if parts.at(sort) || parts.peek() == Some(Kind::Comma) {
            items.push(item(self, parts));
            while parts.eat(Kind::Comma).is_some() {
                items.push(item(self, parts));
            }
        }
        items.into()
    }

    /// `first; b; c`
    fn steps(&mut self, first: ExprId, parts: &mut Parts) -> Vec<ExprId> {
        let mut steps = vec![first];
        while parts.eat(Kind::Semicolon).is_some() && parts.at(Sort::Expression) {
            steps.push(self.next_expr(parts));
        }
        steps
    }

    fn let_expr(&mut self, parts: &mut Parts) -> Expr {
        let outer = self.local_fixities.len();
        let decs = self.decs_after(Kind::Let, parts);
        let first = self.expr_after(Kind::In, parts);
        let steps = self.steps(first, parts);
        self.local_fixities.truncate(outer);
        let body = match steps[..] {
            [_, second, ..] => {
                let start = if self.exprs.range(first).is_empty() { second } else { first };
                let last = steps[steps.len() - 1];
                self.exprs.join(Expr::Sequence(steps.into()), start, last)
            }
            _ => first,
        };
        Expr::Let(decs, body)
    }

    fn connectives(
        &mut self,
        element: Element,
        keyword: Kind,
        connect: fn(ExprId, ExprId) -> Expr,
    ) -> ExprId {
        let parts = &mut element.parts();
        let mut left = self.next_expr(parts);
        if let Some(problem) = too_long(of_kind(element, keyword).count(), element.range) {
            let mut pieces = vec![left];
            while parts.eat(keyword).is_some() || parts.at(Sort::Expression) {
                pieces.push(self.next_expr(parts));
            }
            self.problems.push(problem);
            return self.exprs.add(Expr::Broken(pieces.into()), element.range);
        }
        while parts.eat(keyword).is_some() || parts.at(Sort::Expression) {
            let right = self.next_expr(parts);
            left = self.exprs.join(connect(left, right), left, right);
        }
        left
    }

    /// An expression followed by type annotations or handlers.
    fn suffixed(&mut self, element: Element) -> ExprId {
        let parts = &mut element.parts();
        let mut expr = self.next_expr(parts);
        loop {
            let wrapped = match parts.peek() {
                Some(Kind::Colon) => Expr::Typed(expr, self.ty_after(Kind::Colon, parts)),
                Some(Kind::Handle) => Expr::Handle(expr, self.arms(Kind::Handle, parts)),
                _ => return expr,
            };
            expr = self.exprs.add(wrapped, parts.gap().cover_offset(element.range.start()));
        }
    }

    fn conditionals(&mut self, element: Element) -> ExprId {
        let parts = &mut element.parts();
        let mut branches = Vec::new();
        while let Some(keyword) = parts.eat(Kind::If) {
            let condition = self.next_expr(parts);
            branches.push((keyword.range, condition, self.expr_after(Kind::Then, parts)));
            parts.eat(Kind::Else);
        }
        let last = self.next_expr(parts);
        if let Some(problem) = too_long(branches.len(), element.range) {
            let pieces = branches.into_iter().flat_map(|(_, condition, then)| [condition, then]);
            self.problems.push(problem);
            return self.exprs.add(Expr::Broken(pieces.chain([last]).collect()), element.range);
        }
        branches.into_iter().rfold(last, |otherwise, (keyword, condition, then)| {
            let range = keyword.cover_offset(element.range.end());
            self.exprs.add(Expr::If { condition, then, otherwise }, range)
        })
    }

    /// Never empty.
    fn arms(&mut self, keyword: Kind, parts: &mut Parts) -> Box<[Arm]> {
        parts.eat(keyword);
        let mut arms = Vec::new();
        loop {
            if let Some(arm) = parts.eat(Kind::Arm) {
                arms.push(self.arm(&mut arm.parts()));
            } else if parts.eat(Kind::Bar).is_none() {
                break;
            }
        }
        if arms.is_empty() {
            arms.push(self.arm(parts));
        }
        arms.into()
    }

    fn arm(&mut self, parts: &mut Parts) -> Arm {
        Arm { pat: self.next_pat(parts), body: self.expr_after(Kind::FatArrow, parts) }
    }
}

impl Operand for ExprId {
    fn juxtapose(lowerer: &mut Lowerer, items: &[Element]) -> Self {
        let function = lowerer.expr(items[0]);
        items[1..].iter().fold(function, |function, &item| {
            let argument = lowerer.expr(item);
            lowerer.exprs.join(Expr::Apply(function, argument), function, argument)
        })
    }

    fn infix(lowerer: &mut Lowerer, left: Self, operator: Element, right: Self) -> Self {
        let operator = lowerer.expr(operator);
        lowerer.exprs.join(Expr::Infix { left, operator, right }, left, right)
    }

    fn broken(lowerer: &mut Lowerer, pieces: Box<[Self]>, range: TextRange) -> Self {
        lowerer.exprs.add(Expr::Broken(pieces), range)
    }
}
