//! The clauses of `fun`, whose heads can only be read once fixity is known.

use super::Lowerer;
use super::infix::span;
use super::names::{of_kind, simple_name};
use super::patterns::looks_like_constructor;
use super::restrictions::restriction;
use crate::{Clause, Function, IdentId, Pat, PatId};
use smelt_syntax::ast::Element;
use smelt_syntax::{Fix, SyntaxError, SyntaxKind as Kind};

type Head = (Option<IdentId>, Box<[PatId]>);

impl Lowerer<'_> {
    /// `None` if nothing of the function has been written.
    pub(super) fn function(&mut self, binding: Element) -> Option<Function> {
        let mut clauses: Vec<Clause> = Vec::new();
        // The name and number of parameters of the first clause with a sound head.
        let mut model = None;
        for element in of_kind(binding, Kind::Clause) {
            let parts = &mut element.parts();
            let items: Vec<_> =
                parts.eat(Kind::FlatPat).iter().flat_map(|head| head.parts()).collect();
            let reported = self.problems.len();
            let (name, parameters) = self.head(&items);
            if let Some(name) = name.filter(|_| self.problems.len() == reported) {
                match model {
                    Some(model) => self.check_agreement(model, (name, parameters.len()), &items),
                    None => {
                        self.check_value_name(name);
                        model = Some((name, parameters.len()));
                    }
                }
            }
            let result = parts.eat(Kind::Colon).map(|_| self.next_ty(parts));
            let body = self.expr_after(Kind::Equals, parts);
            clauses.push(Clause { name, parameters, result, body });
        }
        if clauses.is_empty() { None } else { Some(Function { clauses: clauses.into() }) }
    }

    fn head(&mut self, items: &[Element]) -> Head {
        let Some((&first, rest)) = items.split_first() else { return (None, Box::default()) };
        if let Some(head) = self.infix_head(items, &[]) {
            return head;
        }
        if first.kind == Kind::ParenPat
            && let [_, inside, _] = *first.parts().collect::<Vec<_>>()
            && inside.kind == Kind::FlatPat
            && let Some(head) = self.infix_head(&inside.parts().collect::<Vec<_>>(), rest)
        {
            return head;
        }
        let Some(name) = simple_name(first) else {
            let message = "a clause begins with the name of its function";
            self.problems.push(SyntaxError::new(first.range, message));
            let reported = self.problems.len();
            let parameters = self.parameters(items);
            self.problems.truncate(reported);
            return (None, parameters);
        };
        if rest.is_empty() {
            let message = format!(
                "`{0}` has no parameter; write `{0} ()` for a function, or use `val` for a value",
                name.text()
            );
            self.problems.push(SyntaxError::new(name.range, message));
        }
        (Some(self.ident(name)), self.parameters(rest))
    }

    /// `left operator right`, then more parameters.
    fn infix_head(&mut self, items: &[Element], more: &[Element]) -> Option<Head> {
        let [left, operator, right] = *items else { return None };
        if !self.is_infix(operator) {
            return None;
        }
        let pair = Pat::Tuple([self.pat(left), self.pat(right)].into());
        let pair = self.pats.add(pair, span(items));
        Some((
            Some(self.ident(operator)),
            [pair].into_iter().chain(self.parameters(more)).collect(),
        ))
    }

    /// Items joined by infix operators are reported, and read as the one parameter they were
    /// meant to be.
    fn parameters(&mut self, mut items: &[Element]) -> Box<[PatId]> {
        let mut parameters = Vec::with_capacity(items.len());
        while !items.is_empty() {
            let mut length = 1;
            while length + 1 < items.len() && self.is_infix(items[length]) {
                length += 2;
            }
            let (parameter, rest) = items.split_at(length);
            items = rest;
            parameters.push(match *parameter {
                [_, operator, ..] => {
                    let operator = operator.text();
                    let message = format!("a parameter that uses `{operator}` needs parentheses");
                    let problem = SyntaxError::new(span(parameter), message);
                    self.problems.push(problem.with_fix(Fix::parenthesize(span(parameter))));
                    self.resolve(parameter)
                }
                _ => self.pat(parameter[0]),
            });
        }
        parameters.into()
    }

    fn check_agreement(
        &mut self,
        (model, expected): (IdentId, usize),
        (ident, found): (IdentId, usize),
        items: &[Element],
    ) {
        let (function, name) = (self.idents.arena[model], self.idents.arena[ident]);
        if name != function {
            let range = self.idents.range(ident);
            let message =
                format!("this clause defines `{name}`, but the first one defines `{function}`");
            let fix = Fix::replace(format!("Rename to `{function}`"), range, function.as_str());
            self.problems.push(restriction(range, message).with_fix(fix));
        } else if found != expected {
            let plural = if found == 1 { "" } else { "s" };
            let message = format!(
                "this clause of `{name}` has {found} parameter{plural}, but the first one has {expected}"
            );
            let mut problem = restriction(span(items), message);
            let applied = items[1..].windows(2).filter(|pair| looks_like_constructor(pair[0]));
            if found == expected + 1 {
                problem.fixes.extend(applied.take(3).map(|pair| Fix::parenthesize(span(pair))));
            }
            if !problem.fixes.is_empty() {
                problem.message += "; a constructor and its argument need parentheses";
            }
            self.problems.push(problem);
        }
    }
}
