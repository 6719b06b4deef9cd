//! Names, and their application to arguments in expressions and in patterns.

use super::{Gatherer, Slot, Value};
use crate::{
    problem::{Label, NameUse, PhraseId, Role},
    solver::Ty,
};
use smelt_hir::{Expr, ExprId, IdentId, Node, Path};
use smelt_types::{Type, builtin, tuple_label};
use text_size::TextRange;

/// An argument, by its items if it is written as a tuple.
pub(super) enum Argument {
    Whole(Value),
    Items(TextRange, Vec<Value>),
}

impl Argument {
    fn range(&self) -> TextRange {
        match self {
            Self::Whole(Value { range, .. }) | Self::Items(range, _) => *range,
        }
    }
}

/// What is applied.
pub(super) struct Callee {
    pub(super) value: Value,
    /// Its type, if it is a name from outside the declaration.
    declared: Option<Type>,
}

impl Gatherer<'_> {
    pub(super) fn path_range(&self, path: &Path) -> TextRange {
        let ranges = path.clone().map(|ident| self.cursor.range_of(Node::Ident(ident)));
        ranges.reduce(TextRange::cover).unwrap_or_default()
    }

    pub(super) fn name(&mut self, path: &Path) -> Callee {
        let range = self.path_range(path);
        let (inference, last) = (self.cursor.inference(), path.clone().next_back());
        let Some((ident, used)) = last.and_then(|ident| Some((ident, inference.use_of(ident)?)))
        else {
            return Value { ty: self.fresh(), range, phrase: None }.into();
        };
        let (name, site) = (self.unit.idents[ident], used.entry.site());
        let Some(binding) = site.and_then(|site| self.bindings.get(&site)).cloned() else {
            let entry = self.cursor.display_entry(&used.entry);
            let scheme = entry.value().map(|value| value.scheme.clone());
            // `/` is overloaded only among kinds of reals, which is of no interest at `real`.
            let is_real = |ty: &Type| self.cursor.display(ty).same(&builtin::types().real);
            let ty = match &scheme {
                Some(scheme)
                    if site.is_none() && name == "/" && used.arguments.iter().all(is_real) =>
                {
                    self.import(
                        &scheme.body.substitute(std::slice::from_ref(&builtin::types().real)),
                        &[],
                    )
                }
                Some(scheme) => self.instantiate(scheme),
                None => self.fresh(),
            };
            let phrase = self.phrase(range, entry.is_constructor());
            let role = Role::Name(NameUse { name, entry: Some(entry), declared: None, site });
            let declared = scheme.map(|scheme| scheme.body);
            return Callee { value: self.source(ty, range, role, phrase), declared };
        };
        let ty = self.problem.variables[binding.index].ty;
        if let Some(general) = &binding.general {
            let (ty, phrase) = (self.renew(ty, general), self.phrase(range, false));
            let declared = self.type_at_binder(binding.ident);
            let role = Role::Name(NameUse { name, entry: None, declared: declared.clone(), site });
            return Callee { value: self.source(ty, range, role, phrase), declared };
        }
        self.problem.variables[binding.index].uses.push(range);
        match binding.signature {
            Some((parameters, _)) => {
                self.evident(ty, range, Role::Function(name, parameters.len()))
            }
            None => Value { ty, range, phrase: None },
        }
        .into()
    }

    fn type_at_binder(&self, ident: IdentId) -> Option<Type> {
        crate::subject::bound_type(self.cursor, ident)
    }

    /// `f a b` is one call with two arguments.
    pub(super) fn application(&mut self, id: ExprId) -> Value {
        let (mut head, mut calls) = (id, Vec::new());
        while let Expr::Apply(function, argument) = self.unit.exprs[head] {
            calls.push((head, argument));
            head = function;
        }
        calls.reverse();
        let range = self.cursor.range_of(Node::Expr(id));
        if let Some(value) = self.call_of_local_function(head, &calls, range) {
            return value;
        }
        let callee = self.callee(head);
        let arguments = calls.iter().enumerate().map(|(index, (call, argument))| {
            let argument = match &self.unit.exprs[*argument] {
                Expr::Tuple(items) if callee.takes_tuple(index, items.len()) => Argument::Items(
                    self.cursor.range_of(Node::Expr(*argument)),
                    items.iter().map(|item| self.expression(*item)).collect(),
                ),
                _ => Argument::Whole(self.expression(*argument)),
            };
            (argument, self.cursor.range_of(Node::Expr(*call)))
        });
        let arguments = arguments.collect();
        let (value, places, results) = self.call(callee, arguments, range, false);
        for (((call, argument), place), result) in calls.into_iter().zip(places).zip(results) {
            self.problem.types.entry(Node::Expr(argument)).or_insert(place);
            self.problem.types.insert(Node::Expr(call), result);
        }
        value
    }

    pub(super) fn callee(&mut self, id: ExprId) -> Callee {
        let Expr::Path(path) = &self.unit.exprs[id] else { return self.expression(id).into() };
        let callee = self.name(path);
        self.problem.types.insert(Node::Expr(id), callee.value.ty);
        callee
    }

    /// A call that gives a function with one type all its parameters. Those are then the very
    /// places of the arguments, and the call's type is the function's result.
    fn call_of_local_function(
        &mut self,
        head: ExprId,
        calls: &[(ExprId, ExprId)],
        range: TextRange,
    ) -> Option<Value> {
        let Expr::Path(path) = &self.unit.exprs[head] else { return None };
        let site = self.cursor.inference().use_of(path.clone().next_back()?)?.entry.site()?;
        let binding = self.bindings.get(&site).filter(|binding| binding.general.is_none())?.clone();
        let (parameters, result) =
            binding.signature.filter(|(parameters, _)| parameters.len() == calls.len())?;
        let (function, count) = (self.path_range(path), calls.len());
        let variable = &mut self.problem.variables[binding.index];
        let binder = variable.binder;
        variable.uses.push(function);
        self.problem.types.insert(Node::Expr(head), variable.ty);
        let phrase = self.phrase(range, false);
        for (index, (call, argument)) in calls.iter().enumerate() {
            let value = self.expression(*argument);
            let label = Some(Label::Parameter { function: binder, index, count });
            let role = Role::Argument { function, index, count, item: None };
            self.join(value, Slot { ty: parameters[index], label }, role, Some(phrase));
            let rest = self.arrows(&parameters[index + 1..], result);
            self.problem.types.insert(Node::Expr(*call), rest);
        }
        Some(Value { ty: result, range, phrase: None })
    }

    pub(super) fn infix(
        &mut self,
        operator: Callee,
        operands: [Value; 2],
        range: TextRange,
    ) -> Value {
        self.call(operator, vec![(Argument::Items(range, operands.into()), range)], range, true).0
    }

    /// Each argument comes with the place of the call up to it. It gives the call's value, the type needed of each argument, and the type after each argument.
    pub(super) fn call(
        &mut self,
        callee: Callee,
        arguments: Vec<(Argument, TextRange)>,
        range: TextRange,
        is_infix: bool,
    ) -> (Value, Vec<Ty>, Vec<Ty>) {
        let takes = |ty: &Type| {
            std::iter::successors(ty.as_arrow(), |(_, result)| result.as_arrow()).count()
        };
        let function = callee.value.range;
        let count = callee.declared.as_ref().map_or(1, takes).max(1);
        let phrase = self.phrase_of_call(&callee, range);
        let (mut value, mut places, mut results) = (callee.value, Vec::new(), Vec::new());
        for (index, (argument, so_far)) in arguments.into_iter().enumerate() {
            let given = argument.range();
            let (place, items): (_, Vec<_>) = match argument {
                Argument::Whole(value) => {
                    let place = self.fresh();
                    (place, vec![(value, place)])
                }
                Argument::Items(_, items) => {
                    let items: Vec<_> =
                        items.into_iter().map(|item| (item, self.fresh())).collect();
                    (
                        self.record(
                            (0..).map(tuple_label).zip(items.iter().map(|(_, slot)| *slot)),
                        ),
                        items,
                    )
                }
            };
            let result = self.fresh();
            let slot = Slot { ty: self.arrows(&[place], result), label: None };
            self.join(value, slot, Role::Applied { arguments: given, is_infix }, Some(phrase));
            for (position, (item, ty)) in items.iter().copied().enumerate() {
                let role = if is_infix {
                    let other = items[1 - position].0.range;
                    Role::Operand { operator: function, other, is_left: position == 0 }
                } else {
                    let item = (items.len() > 1).then_some(position);
                    Role::Argument { function, index, count, item }
                };
                self.join(item, Slot { ty, label: None }, role, Some(phrase));
            }
            value = Value { ty: result, range: so_far, phrase: Some(phrase) };
            places.push(place);
            results.push(result);
        }
        self.problem.phrases[phrase.0].result = Some(value.ty);
        (Value { range, ..value }, places, results)
    }

    /// A name or a selector is told in one sentence with its call.
    fn phrase_of_call(&mut self, callee: &Callee, range: TextRange) -> PhraseId {
        let is_own = |id: &PhraseId| {
            callee.declared.is_some() && self.problem.phrases[id.0].result.is_none()
        };
        let phrase =
            callee.value.phrase.filter(is_own).unwrap_or_else(|| self.phrase(range, false));
        self.problem.phrases[phrase.0].range = range;
        phrase
    }
}

impl Callee {
    /// Whether its type shows that the argument at `index` is a tuple of `width` items.
    pub(super) fn takes_tuple(&self, index: usize, width: usize) -> bool {
        let parameter = || {
            let rest = (0..index).try_fold(self.declared.as_ref()?, |ty, _| Some(ty.as_arrow()?.1));
            rest?.as_arrow()?.0.as_tuple()
        };
        width > 1 && parameter().is_some_and(|fields| fields.len() == width)
    }
}

impl From<Value> for Callee {
    fn from(value: Value) -> Self {
        Self { value, declared: None }
    }
}
