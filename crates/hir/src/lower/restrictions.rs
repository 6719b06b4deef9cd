//! The syntactic restrictions (Definition, sections 2.9 and 3.5) that need no environment.

use super::Lowerer;
use crate::{Expr, ExprId, IdentId, Pat, PatId};
use smelt_syntax::{SyntaxError, TextRange};
use ustr::UstrSet;

pub(super) fn restriction(range: TextRange, message: impl Into<String>) -> SyntaxError {
    SyntaxError::new(range, message).with_code(SyntaxError::RESTRICTION)
}

impl Lowerer<'_> {
    /// Reports each repeat among `names`, which are each a `what` of one `whole`.
    pub(super) fn check_distinct(
        &mut self,
        names: impl IntoIterator<Item = IdentId>,
        what: &str,
        whole: &str,
    ) {
        let mut names = names.into_iter();
        let Some(first) = names.next() else { return };
        let mut seen = UstrSet::default();
        for ident in names {
            let name = self.idents.arena[ident];
            if name == self.idents.arena[first] || !seen.insert(name) {
                let message = format!("the {what} `{name}` appears twice in this {whole}");
                let problem = SyntaxError::new(self.idents.range(ident), message);
                self.problems.push(problem.with_code(SyntaxError::DUPLICATE_NAME));
            }
        }
    }

    pub(super) fn check_value_name(&mut self, ident: IdentId) {
        let name = self.idents.arena[ident];
        if matches!(name.as_str(), "true" | "false" | "nil" | "::" | "ref") {
            self.redefinitions.push(ident);
        }
    }

    pub(super) fn check_constructor_name(&mut self, ident: IdentId) {
        self.check_value_name(ident);
        if self.idents.arena[ident] == "it" {
            let message = "`it` names the value of the last expression and cannot be a constructor";
            self.problems.push(restriction(self.idents.range(ident), message));
        }
    }

    pub(super) fn check_recursive(&mut self, mut pat: PatId, whole: ExprId) {
        while let Pat::Paren(inner) | Pat::Typed(inner, _) = self.pats.arena[pat] {
            pat = inner;
        }
        if let Pat::Path(path) = &self.pats.arena[pat]
            && path.len() == 1
        {
            path.clone().for_each(|name| self.check_value_name(name));
        }
        let mut expr = whole;
        while let Expr::Paren(inner) | Expr::Typed(inner, _) = self.exprs.arena[expr] {
            expr = inner;
        }
        if !matches!(self.exprs.arena[expr], Expr::Fn(_) | Expr::Hole) {
            let message =
                "only a function can be recursive: `val rec` needs a `fn` expression here";
            self.problems.push(restriction(self.exprs.range(whole), message));
        }
    }
}
