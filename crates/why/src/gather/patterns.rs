//! Patterns.

use super::{Binding, Gatherer, Slot, Value, calls::Argument};
use crate::{
    problem::{Label, Role, Variable},
    solver::Ty,
};
use smelt_hir::{IdentId, Node, Pat, PatId, Path};
use smelt_types::{builtin, grow};

impl Gatherer<'_> {
    /// A pattern for the value in `slot`. A variable is that very value, which costs no fact.
    pub(super) fn matching(&mut self, id: PatId, slot: Slot) {
        self.problem.types.insert(Node::Pat(id), slot.ty);
        grow(|| match &self.unit.pats[id] {
            Pat::Missing | Pat::Wildcard => {}
            Pat::Paren(inner) => self.matching(*inner, slot),
            Pat::Path(path) if let Some(ident) = self.variable_in(path) => self.bind(ident, slot),
            Pat::Or(alternatives) => {
                alternatives.iter().for_each(|alternative| self.matching(*alternative, slot))
            }
            Pat::Typed(inner, annotation) => {
                let range = self.cursor.range_of(Node::Pat(*inner));
                let is_name = matches!(self.unit.pats[*inner], Pat::Path(_));
                let label = slot.label.filter(|_| !is_name).unwrap_or(Label::Code(range));
                self.annotate_place(slot.ty, label, range, *annotation);
                self.matching(*inner, slot);
            }
            Pat::Layered { name, ty, pat } => {
                self.bind(*name, slot);
                if let Some(annotation) = ty {
                    let range = self.cursor.range_of(Node::Ident(*name));
                    self.annotate(Value { ty: slot.ty, range, phrase: None }, *annotation);
                }
                self.matching(*pat, slot);
            }
            _ => {
                let value = self.pattern(id);
                self.join(value, slot, Role::Matched, None);
            }
        });
    }

    pub(super) fn pattern(&mut self, id: PatId) -> Value {
        let value = grow(|| self.pattern_form(id));
        self.problem.types.insert(Node::Pat(id), value.ty);
        value
    }

    fn patterns(&mut self, ids: &[PatId]) -> Vec<Value> {
        ids.iter().map(|id| self.pattern(*id)).collect()
    }

    fn pattern_form(&mut self, id: PatId) -> Value {
        let (unit, range) = (self.unit, self.cursor.range_of(Node::Pat(id)));
        match &unit.pats[id] {
            Pat::Paren(inner) => self.pattern(*inner),
            Pat::Literal(literal) => self.constant(Node::Pat(id), literal),
            Pat::Path(path) if self.variable_in(path).is_none() => self.name(path).value,
            Pat::Typed(inner, annotation) => {
                let value = self.pattern(*inner);
                self.annotate(value, *annotation)
            }
            Pat::Construct(path, argument) => {
                let callee = self.name(path);
                let given = match &unit.pats[*argument] {
                    Pat::Tuple(items) if callee.takes_tuple(0, items.len()) => {
                        let range = self.cursor.range_of(Node::Pat(*argument));
                        Argument::Items(range, self.patterns(items))
                    }
                    _ => Argument::Whole(self.pattern(*argument)),
                };
                let (value, places, _) = self.call(callee, vec![(given, range)], range, false);
                self.problem.types.entry(Node::Pat(*argument)).or_insert(places[0]);
                value
            }
            Pat::Infix { left, operator, right } => {
                let operator = self.name(operator);
                let operands = [self.pattern(*left), self.pattern(*right)];
                self.infix(operator, operands, range)
            }
            Pat::Record { fields, flexible } => {
                let items = fields.iter().map(|field| self.pattern(field.1)).collect();
                self.compound(range, "a record", items, |this, places| {
                    let fields =
                        fields.iter().map(|(label, _)| unit.idents[*label]).zip(places.to_vec());
                    if *flexible {
                        this.flexible_record(fields.collect())
                    } else {
                        this.record(fields)
                    }
                })
            }
            Pat::Tuple(items) => {
                let items = self.patterns(items);
                self.tuple(range, items)
            }
            Pat::List(items) => {
                let items = self.patterns(items);
                self.sequence(range, &builtin::types().list, items)
            }
            Pat::Vector(items) => {
                let items = self.patterns(items);
                self.sequence(range, &builtin::types().vector, items)
            }
            Pat::Broken(pieces) => {
                self.patterns(pieces);
                Value { ty: self.fresh(), range, phrase: None }
            }
            Pat::Layered { name, ty: None, pat } => {
                let value = self.pattern(*pat);
                self.bind(*name, Slot { ty: value.ty, label: None });
                value
            }
            Pat::Missing | Pat::Wildcard | Pat::Path(_) | Pat::Or(_) | Pat::Layered { .. } => {
                let ty = self.fresh();
                self.matching(id, Slot { ty, label: Some(Label::Code(range)) });
                Value { ty, range, phrase: None }
            }
        }
    }

    /// The identifier of `path`, unless it is a constructor.
    fn variable_in(&self, path: &Path) -> Option<IdentId> {
        let ident = path.clone().next_back()?;
        let used = self.cursor.inference().use_of(ident);
        used.is_none_or(|used| !used.entry.is_constructor()).then_some(ident)
    }

    fn bind(&mut self, ident: IdentId, slot: Slot) {
        let range = self.cursor.range_of(Node::Ident(ident));
        let site = self.cursor.inference().use_of(ident).and_then(|used| used.entry.site());
        // Each alternative of an or-pattern binds the same variable.
        if let Some(first) = site.and_then(|site| self.bindings.get(&site)) {
            let variable = &self.problem.variables[first.index];
            let earlier = Slot { ty: variable.ty, label: Some(Label::Code(variable.binder)) };
            let value = Value { ty: slot.ty, range, phrase: None };
            return self.join(value, earlier, Role::Matched, None);
        }
        self.declare(ident, slot.ty, None);
        let is_parameter = matches!(slot.label, Some(Label::Parameter { .. }));
        self.problem
            .variables
            .last_mut()
            .into_iter()
            .for_each(|variable| variable.is_parameter = is_parameter);
    }

    pub(super) fn declare(&mut self, ident: IdentId, ty: Ty, signature: Option<(Vec<Ty>, Ty)>) {
        let (name, binder) = (self.unit.idents[ident], self.cursor.range_of(Node::Ident(ident)));
        let (index, uses) = (self.problem.variables.len(), Vec::new());
        self.problem.types.insert(Node::Ident(ident), ty);
        let variable = Variable {
            name,
            ty,
            binder,
            uses,
            restricted_by: None,
            is_parameter: false,
            site: None,
        };
        self.problem.variables.push(variable);
        if let Some(site) = self.cursor.inference().use_of(ident).and_then(|used| used.entry.site())
        {
            self.bindings.insert(site, Binding { ident, index, signature, general: None });
            self.problem.variables[index].site = Some(site);
        }
    }
}
