//! Declarations. `fun` becomes `val rec`, and `local` and `abstype` become their contents.

use super::{Desugarer, arm, function, numbered, pattern};
use crate::term::{Form, Term, Variable};
use smelt_hir::{
    Clause, Dec, DecId, ExceptionBinding, ExprId, Function, Node, TypeVariables, ValBinding,
};
use smelt_infer::Coercion;
use smelt_types::{Entry, Flags, Kind, Name, Site, Type, builtin};
use text_size::TextRange;

impl Desugarer<'_> {
    pub(super) fn decs(&mut self, ids: &[DecId]) -> Vec<Term> {
        ids.iter().flat_map(|id| self.deeper(1, |this| this.dec(*id)).unwrap_or_default()).collect()
    }

    fn dec(&mut self, id: DecId) -> Vec<Term> {
        let range = self.cursor.range_of(Node::Dec(id));
        let declare = Term::new(Form::Declare(id, self.new_exceptions(id)), Vec::new(), range);
        match &self.unit.decs[id] {
            Dec::Val(variables, bindings) => {
                let groups = bindings.chunk_by(|one, other| one.recursive == other.recursive);
                groups
                    .map(|group| {
                        self.val(range, variables, group[0].recursive, |this| this.bindings(group))
                    })
                    .collect()
            }
            Dec::Fun(variables, functions) => {
                vec![self.val(range, variables, true, |this| this.functions(functions, range))]
            }
            Dec::Expr(variables, expr) => {
                vec![self.val(range, variables, false, |this| this.it(*expr))]
            }
            Dec::Do(variables, expr) => {
                let unit = Term {
                    inferred: Some(builtin::types().unit.clone()),
                    ..pattern(numbered(0), Vec::new(), range)
                };
                vec![self.val(range, variables, false, |this| vec![unit, this.expr(*expr)])]
            }
            Dec::Datatype(_) | Dec::Exception(_) => vec![declare],
            Dec::Abstype(_, body) => [declare].into_iter().chain(self.decs(body)).collect(),
            Dec::Local(hidden, shown) => self.decs(&[&hidden[..], shown].concat()),
            Dec::Missing | Dec::Type(_) | Dec::Replicate(..) | Dec::Open(_) | Dec::Fixity(..) => {
                Vec::new()
            }
        }
    }

    fn new_exceptions(&self, id: DecId) -> Vec<Site> {
        let Dec::Exception(bindings) = &self.unit.decs[id] else { return Vec::new() };
        let site = |binding: &ExceptionBinding| match binding {
            ExceptionBinding::New(new) => self.cursor.inference().use_of(new.name)?.entry.site(),
            ExceptionBinding::Alias(..) => None,
        };
        bindings.iter().filter_map(site).collect()
    }

    fn val(
        &mut self,
        range: TextRange,
        variables: &TypeVariables,
        recursive: bool,
        parts: impl FnOnce(&mut Self) -> Vec<Term>,
    ) -> Term {
        // One that is written further out is scoped there, even if that is outside the term.
        let explicit = variables.explicit.iter().map(|ident| self.unit.idents[*ident]);
        let implicit =
            variables.unguarded.iter().copied().filter(|name| !self.is_scoped_around(*name, range));
        self.scopes.push((explicit.chain(implicit).collect(), Vec::new()));
        let parts = parts(self);
        let scoped = self.scopes.pop().map(|scope| scope.1).unwrap_or_default();
        Term::new(Form::Val { recursive, scoped }, parts, range)
    }

    fn is_scoped_around(&self, name: Name, range: TextRange) -> bool {
        self.unit.decs.iter().any(|(id, dec)| {
            let (Dec::Val(variables, _)
            | Dec::Fun(variables, _)
            | Dec::Expr(variables, _)
            | Dec::Do(variables, _)) = dec
            else {
                return false;
            };
            let around = self.cursor.range_of(Node::Dec(id));
            (around != range && around.contains_range(range))
                && (variables.unguarded.contains(&name)
                    || variables.explicit.iter().any(|ident| self.unit.idents[*ident] == name))
        })
    }

    /// All patterns come first, so that recursive uses are seen to be bound.
    fn bindings(&mut self, bindings: &[ValBinding]) -> Vec<Term> {
        let patterns: Vec<_> = bindings.iter().map(|binding| self.pat(binding.pat)).collect();
        patterns
            .into_iter()
            .zip(bindings)
            .flat_map(|(pattern, binding)| [pattern, self.expr(binding.expr)])
            .collect()
    }

    fn it(&mut self, expr: ExprId) -> Vec<Term> {
        let (value, name) = (self.expr(expr), Name::from("it"));
        let entry = self
            .cursor
            .inference()
            .exports()
            .iter()
            .rfind(|(key, _)| key.name == name)
            .map(|(_, entry)| entry);
        let form = entry.and_then(|entry| {
            Some(Form::Bind(Variable { name, site: entry.site()? }, entry.clone()))
        });
        let instance = |ty| value.coercions.iter().fold(self.cursor.display(ty), instantiated);
        let inferred = value.inferred.as_ref().map(instance);
        vec![
            Term { inferred, ..pattern(form.unwrap_or(Form::Wildcard), Vec::new(), value.range) },
            value,
        ]
    }

    fn functions(&mut self, functions: &[Function], range: TextRange) -> Vec<Term> {
        let names = functions.iter().map(|function| {
            match function.clauses.iter().find_map(|clause| clause.name) {
                Some(name) => self.binder(name),
                None => pattern(Form::Wildcard, Vec::new(), range),
            }
        });
        let names: Vec<_> = names.collect();
        let pairs = names.into_iter().zip(functions).flat_map(|(name, function)| {
            let width = function.clauses.first().map_or(0, |first| first.parameters.len());
            let is_even =
                width > 0 && function.clauses.iter().all(|clause| clause.parameters.len() == width);
            let value = if is_even {
                self.deeper(width + 1, |this| this.clauses(&function.clauses))
            } else {
                None
            };
            let value = value.unwrap_or_else(|| Term::new(Form::Wildcard, Vec::new(), range));
            [name.clone(), Term { range: name.range.cover(value.range), arity: width, ..value }]
        });
        pairs.collect()
    }

    fn clause(&mut self, clause: &Clause) -> (Vec<Term>, Term) {
        let (parameters, body) = (self.pats(&clause.parameters), self.expr(clause.body));
        let Some(result) = clause.result else { return (parameters, body) };
        let range = self.cursor.range_of(Node::Ty(result)).cover(body.range);
        (parameters, Term::new(self.annotation(result), vec![body], range))
    }

    /// Appendix A, without the `case` where there is one clause or one parameter.
    fn clauses(&mut self, clauses: &[Clause]) -> Term {
        let mut clauses: Vec<_> = clauses.iter().map(|clause| self.clause(clause)).collect();
        let range =
            clauses.iter().fold(clauses[0].0[0].range, |range, clause| range.cover(clause.1.range));
        let (parameters, body) = if clauses.len() == 1 {
            clauses.remove(0)
        } else if clauses[0].0.len() == 1 {
            let (form, arms) = function(
                clauses.into_iter().map(|mut clause| arm(clause.0.remove(0), clause.1)).collect(),
            );
            return Term::new(form, arms, range);
        } else {
            let (parameters, uses): (Vec<_>, Vec<_>) =
                clauses[0].0.iter().map(|pattern| self.made_up_parameter(pattern)).unzip();
            let tuple = |parts: Vec<Term>| {
                let range =
                    parts.iter().fold(parts[0].range, |range, part| range.cover(part.range));
                Term {
                    is_pattern: parts[0].is_pattern,
                    ..Term::new(numbered(parts.len()), parts.clone(), range)
                }
            };
            let arms = clauses.into_iter().map(|(parameters, body)| arm(tuple(parameters), body));
            (
                parameters,
                Term::new(Form::Case, [tuple(uses)].into_iter().chain(arms).collect(), range),
            )
        };
        parameters
            .into_iter()
            .rfold(body, |body, parameter| Term { form: Form::Lambda, ..arm(parameter, body) })
    }

    /// A variable to stand for `parameter`, and a use of it.
    fn made_up_parameter(&mut self, parameter: &Term) -> (Term, Term) {
        self.made_up += 1;
        let mut name = format!("arg{}", self.made_up);
        while Name::from_existing(&name)
            .is_some_and(|name| self.unit.idents.values().any(|used| *used == name))
        {
            name.push('\'');
        }
        let site = Site {
            file: self.cursor.file_id(),
            declaration: Variable::MADE_UP,
            binder: self.made_up,
        };
        let variable = Variable { name: Name::from(&name), site };
        let leaf = |form| Term {
            inferred: parameter.inferred.clone(),
            ..Term::new(form, Vec::new(), parameter.range)
        };
        let binder = Term { is_pattern: true, ..leaf(Form::Bind(variable, Entry::marker())) };
        // A polymorphic parameter cannot be inferred, so its annotation must move out with it.
        let ty = parameter.inferred.as_ref().map(|ty| self.cursor.display(ty));
        let binder = match ty.filter(|ty| ty.has(Flags::FORALL)) {
            Some(ty) => Term { parts: vec![binder], is_pattern: true, ..leaf(Form::Typed(ty)) },
            None => binder,
        };
        (binder, leaf(Form::Variable(variable)))
    }
}

/// The type that is left of `ty` once `coercion` has stripped its quantifiers.
fn instantiated(ty: Type, coercion: &Coercion) -> Type {
    match (ty.unaliased().kind(), coercion) {
        (Kind::Forall(binders, body), Coercion::Instantiate(arguments, rest)) => {
            instantiated(body.substitute_quantified(binders, arguments), rest)
        }
        _ => ty,
    }
}
