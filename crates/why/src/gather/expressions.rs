//! Expressions.

use super::{Gatherer, Slot, Value};
use crate::problem::{Giver, Label, Role};
use smelt_hir::{Arm, Expr, ExprId, Node};
use smelt_types::{Type, builtin, grow};
use text_size::TextRange;

impl Gatherer<'_> {
    /// Joins each expression that can give the value of `id` straight to `slot`, so that an `if`
    /// or a `let` on the way costs no fact.
    pub(super) fn give(&mut self, id: ExprId, slot: Slot, giver: Giver) {
        let types = builtin::types();
        self.problem.types.insert(Node::Expr(id), slot.ty);
        grow(|| match &self.unit.exprs[id] {
            Expr::Paren(inner) => self.give(*inner, slot, giver),
            Expr::Let(declarations, body) => {
                declarations.iter().for_each(|declaration| self.declaration(*declaration));
                self.give(*body, slot, giver);
            }
            Expr::Sequence(items) if !items.is_empty() => {
                items[..items.len() - 1].iter().for_each(|item| _ = self.expression(*item));
                self.give(items[items.len() - 1], slot, giver);
            }
            Expr::If { condition, then, otherwise } => {
                let condition = self.expression(*condition);
                let rule = "the condition of `if` must be `bool`";
                self.demand(condition, &types.bool, "the condition of an `if`", rule);
                self.give(*then, slot, Giver::Then);
                self.give(*otherwise, slot, Giver::Else);
            }
            Expr::Case(scrutinee, arms) => {
                let Value { ty, range, .. } = self.expression(*scrutinee);
                self.rules(arms, Slot { ty, label: Some(Label::Code(range)) }, slot);
            }
            Expr::Handle(body, arms) => {
                self.give(*body, slot, Giver::Handled);
                for arm in arms {
                    let pattern = self.pattern(arm.pat);
                    let rule = "a handler matches exceptions";
                    self.demand(pattern, &types.exn, "the pattern of a handler", rule);
                    self.give(arm.body, slot, Giver::Handler(pattern.range));
                }
            }
            _ => {
                let value = self.expression(id);
                self.join(value, slot, Role::Given(giver), None);
            }
        });
    }

    fn rules(&mut self, arms: &[Arm], matched: Slot, result: Slot) {
        arms.iter().for_each(|arm| self.matching(arm.pat, matched));
        for arm in arms {
            self.give(arm.body, result, Giver::Rule(self.cursor.range_of(Node::Pat(arm.pat))));
        }
    }

    pub(super) fn expression(&mut self, id: ExprId) -> Value {
        let value = grow(|| self.form(id));
        self.problem.types.insert(Node::Expr(id), value.ty);
        value
    }

    fn expressions(&mut self, ids: &[ExprId]) -> Vec<Value> {
        ids.iter().map(|id| self.expression(*id)).collect()
    }

    fn form(&mut self, id: ExprId) -> Value {
        let (unit, types) = (self.unit, builtin::types());
        let range = self.cursor.range_of(Node::Expr(id));
        let anything = |this: &mut Self| Value { ty: this.fresh(), range, phrase: None };
        match &unit.exprs[id] {
            Expr::Missing | Expr::Hole => anything(self),
            Expr::Broken(pieces) => {
                self.expressions(pieces);
                anything(self)
            }
            Expr::Literal(literal) => self.constant(Node::Expr(id), literal),
            Expr::Foreign(annotation) => {
                let value = anything(self);
                Value { range, ..self.annotate(value, *annotation) }
            }
            Expr::Path(path) => self.name(path).value,
            Expr::Paren(inner) => self.expression(*inner),
            Expr::Apply(..) => self.application(id),
            Expr::Infix { left, operator, right } => {
                let operator = self.callee(*operator);
                let operands = [self.expression(*left), self.expression(*right)];
                self.infix(operator, operands, range)
            }
            Expr::Typed(inner, annotation) => {
                let value = self.expression(*inner);
                Value { range, ..self.annotate(value, *annotation) }
            }
            Expr::Selector(label) => {
                let field = self.fresh();
                let record = self.flexible_record(vec![(unit.idents[*label], field)]);
                let ty = self.arrows(&[record], field);
                self.evident(ty, range, Role::Form("a function that selects a field"))
            }
            Expr::Record(fields) => {
                let items = fields.iter().map(|field| self.expression(field.1)).collect();
                self.compound(range, "a record", items, |this, places| {
                    this.record(
                        fields.iter().map(|(label, _)| unit.idents[*label]).zip(places.to_vec()),
                    )
                })
            }
            Expr::Tuple(items) => {
                let items = self.expressions(items);
                self.tuple(range, items)
            }
            Expr::List(items) => {
                let items = self.expressions(items);
                self.sequence(range, &types.list, items)
            }
            Expr::Vector(items) => {
                let items = self.expressions(items);
                self.sequence(range, &types.vector, items)
            }
            Expr::Andalso(left, right) | Expr::Orelse(left, right) => {
                let [noun, rule, result] = if matches!(unit.exprs[id], Expr::Andalso(..)) {
                    ["an operand of `andalso`", "`andalso` takes `bool`", "`andalso` gives `bool`"]
                } else {
                    ["an operand of `orelse`", "`orelse` takes `bool`", "`orelse` gives `bool`"]
                };
                for operand in self.expressions(&[*left, *right]) {
                    self.demand(operand, &types.bool, noun, rule);
                }
                self.fixed(&types.bool, range, result)
            }
            Expr::While(condition, body) => {
                let condition = self.expression(*condition);
                let rule = "the condition of `while` must be `bool`";
                self.demand(condition, &types.bool, "the condition of a loop", rule);
                self.expression(*body);
                self.fixed(&types.unit, range, "a loop gives `unit`")
            }
            Expr::Raise(exception) => {
                let exception = self.expression(*exception);
                self.demand(exception, &types.exn, "raised", "only an exception can be raised");
                anything(self)
            }
            Expr::Fn(arms) => self.lambda(arms, range),
            Expr::Let(..)
            | Expr::Sequence(_)
            | Expr::If { .. }
            | Expr::Case(..)
            | Expr::Handle(..) => self.compound_expression(id, range),
        }
    }

    /// A `let` or a sequence is its last expression; the others have a place of their own.
    fn compound_expression(&mut self, id: ExprId, range: TextRange) -> Value {
        match &self.unit.exprs[id] {
            Expr::Let(declarations, body) => {
                declarations.iter().for_each(|declaration| self.declaration(*declaration));
                self.expression(*body)
            }
            Expr::Sequence(items) => {
                let last = self.expressions(items).pop();
                last.unwrap_or_else(|| Value { ty: self.fresh(), range, phrase: None })
            }
            _ => {
                let ty = self.fresh();
                self.give(id, Slot { ty, label: Some(Label::Code(range)) }, Giver::Body);
                Value { ty, range, phrase: None }
            }
        }
    }

    fn fixed(&mut self, ty: &Type, range: TextRange, rule: &'static str) -> Value {
        let ty = self.import(ty, &[]);
        self.evident(ty, range, Role::Rule(rule))
    }

    fn lambda(&mut self, arms: &[Arm], range: TextRange) -> Value {
        let label = Some(Label::Parameter { function: range, index: 0, count: 1 });
        let parameter = Slot { ty: self.fresh(), label };
        let result = Slot { ty: self.fresh(), label: Some(Label::Result(range)) };
        let ty = self.arrows(&[parameter.ty], result.ty);
        let value = self.evident(ty, range, Role::Form("a function"));
        if let [only] = arms {
            self.matching(only.pat, parameter);
            self.give(only.body, result, Giver::Body);
        } else {
            self.rules(arms, parameter, result);
        }
        value
    }
}
