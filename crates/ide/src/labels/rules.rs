//! The equations of the typing rules of one declaration, as ties between positions.

use super::{
    Flow, Occurrence, Role,
    positions::{Position, walk},
};
use crate::Location;
use smelt_hir::{
    Arm, ConstructorBinding, Datatypes, Dec, DecId, ExceptionBinding, Expr, ExprId, IdentId, Node,
    Pat, PatId, Path, Spec, SpecId, Ty, TyId, TypeBinding,
};
use smelt_infer::{Cursor, Use};
use smelt_types::{Kind, Scheme, Shape, Type, tuple_label};

impl Flow {
    pub(super) fn replay(&mut self, cursor: &Cursor<'_>) {
        let unit = cursor.unit();
        let mut rules = Rules { flow: self, cursor };
        unit.exprs.iter().for_each(|(id, _)| rules.expression(id));
        unit.pats.iter().for_each(|(id, _)| rules.pattern(id));
        unit.tys.iter().for_each(|(id, _)| rules.annotation(id));
        unit.decs.iter().for_each(|(id, _)| rules.declaration(id));
        unit.specs.iter().for_each(|(id, _)| rules.specification(id));
        for (ident, _) in cursor.inference().uses().filter(|(_, usage)| usage.binds) {
            rules.flexible_binder(ident);
        }
    }
}

struct Rules<'a> {
    flow: &'a mut Flow,
    cursor: &'a Cursor<'a>,
}

impl Rules<'_> {
    /// The type of a value, or the definition of a type.
    fn scheme(&self, usage: &Use) -> Option<Scheme> {
        if let Some(definition) = usage.entry.type_definition() {
            return Some(Scheme::monomorphic(definition.function.body.clone()));
        }
        Some(usage.entry.value()?.scheme.map(|ty| self.cursor.display(ty)))
    }

    fn position(&self, node: Node) -> Position {
        Position::of_node(self.cursor, node)
    }

    fn binder(&self, ident: IdentId) -> Option<Position> {
        let usage = self.cursor.inference().use_of(ident).filter(|usage| usage.binds)?;
        usage.entry.site().map(Position::of_site)
    }

    /// The type of `node` is the one at `position`.
    fn equate(&mut self, position: Position, node: Node) {
        if let Some(ty) = self.cursor.type_of(node) {
            let own = self.position(node);
            self.flow.classes.tie(&ty, position, own);
        }
    }

    fn note(&mut self, label: IdentId, record: Position, role: Role) {
        if self.cursor.unit().idents[label] == self.flow.classes.label {
            let range = self.cursor.range_of(Node::Ident(label));
            let location = Location { file: self.cursor.file_id(), range };
            self.flow.occurrences.push((Occurrence { location, role }, record));
        }
    }

    fn record<T: Copy>(
        &mut self,
        here: Position,
        fields: &[(IdentId, T)],
        node: fn(T) -> Node,
        role: Role,
    ) {
        for &(label, value) in fields {
            self.note(label, here, role);
            self.equate(here.field(self.cursor.unit().idents[label]), node(value));
        }
    }

    fn tuple<T: Copy>(&mut self, here: Position, items: &[T], node: fn(T) -> Node) {
        for (index, item) in items.iter().enumerate() {
            self.equate(here.field(tuple_label(index)), node(*item));
        }
    }

    fn all<T: Copy>(&mut self, here: Position, items: &[T], node: fn(T) -> Node) {
        items.iter().for_each(|item| self.equate(here, node(*item)));
    }

    fn arms(&mut self, arms: &[Arm], subject: Position, result: Position) {
        for arm in arms {
            self.equate(subject, Node::Pat(arm.pat));
            self.equate(result, Node::Expr(arm.body));
        }
    }

    /// The value that `path` names is used at `here`.
    fn value(&mut self, path: &Path, here: Position) {
        if let Some(ident) = path.clone().next_back() {
            self.instance(ident, here, &self.arguments(ident));
        }
    }

    /// What the variables of a name's scheme stand for here.
    fn arguments(&self, ident: IdentId) -> Vec<(Type, Position)> {
        let own = self.position(Node::Ident(ident));
        let types = self.cursor.inference().use_of(ident).map_or(&[][..], |usage| &usage.arguments);
        let argument = |(index, ty)| (self.cursor.display(ty), own.variable(index));
        types.iter().enumerate().map(argument).collect()
    }

    /// The records in the scheme of `ident` are those of its binder. What stands for a type variable
    /// belongs to this use alone, so that two calls of `map` stay apart.
    fn instance(&mut self, ident: IdentId, here: Position, arguments: &[(Type, Position)]) {
        let Some(usage) = self.cursor.inference().use_of(ident) else { return };
        let Some(scheme) = self.scheme(usage) else { return };
        let has_label = self.flow.classes.is_in_scheme(&scheme);
        if !has_label && !arguments.iter().any(|(ty, _)| self.flow.classes.holds(ty)) {
            return;
        }
        let binder = match usage.entry.site() {
            Some(site) if site.declaration == self.cursor.identity() && self.is_core() => {
                Position::of_site(site)
            }
            Some(site) => {
                if has_label {
                    self.flow.wanted.extend([site].into_iter().chain(usage.entry.implementation()));
                }
                self.flow.view(site, &scheme.body)
            }
            None => here,
        };
        self.substitute(&scheme.body, [here, binder], arguments);
        for (index, (parameter, (ty, own))) in scheme.parameters().iter().zip(arguments).enumerate()
        {
            let Shape::Record(record) = &parameter.shape else { continue };
            // All instances of a flexible record have the same labels.
            let shared = usage.entry.site().map_or(binder, Position::of_site).variable(index);
            if self.flow.classes.is_record(ty) {
                self.flow.classes.join(*own, shared);
            }
            for (label, field) in &record.fields {
                self.substitute(field, [own.field(*label), shared.field(*label)], arguments);
            }
        }
    }

    /// Only modules realise the types of names.
    fn is_core(&self) -> bool {
        matches!(self.cursor.unit().root, smelt_hir::Item::Core(_))
    }

    fn substitute(&mut self, ty: &Type, owners: [Position; 2], arguments: &[(Type, Position)]) {
        let classes = &mut self.flow.classes;
        walk(ty, owners, |part, [here, binder]| {
            if let Kind::Parameter(index) = part.unaliased().kind()
                && let Some((argument, position)) = arguments.get(*index as usize)
            {
                classes.tie(argument, here, *position);
            } else if classes.is_record(part) {
                classes.join(here, binder);
            }
            true
        });
    }

    /// In `fun f r = #a r`, the record is generalised, and so is no part of the scheme's body.
    fn flexible_binder(&mut self, ident: IdentId) {
        let value = self.cursor.inference().use_of(ident).and_then(|usage| usage.entry.value());
        let parameters = value.map_or(&[][..], |value| value.scheme.parameters());
        if parameters.iter().any(|parameter| matches!(parameter.shape, Shape::Record(_)))
            && let Some(binder) = self.binder(ident)
        {
            self.instance(ident, binder, &self.arguments(ident));
        }
    }

    fn expression(&mut self, id: ExprId) {
        let here = self.position(Node::Expr(id));
        match &self.cursor.unit().exprs[id] {
            Expr::Path(path) => self.value(path, here),
            Expr::Record(fields) => self.record(here, fields, Node::Expr, Role::Construction),
            Expr::Selector(label) => {
                self.note(*label, here.parameter(), Role::Access);
                let field = here.parameter().field(self.cursor.unit().idents[*label]);
                let ty = self.cursor.type_of(Node::Expr(id));
                if let Some((_, result)) = ty.as_ref().and_then(Type::as_arrow) {
                    self.flow.classes.tie(result, field, here.result());
                }
            }
            Expr::Tuple(items) => self.tuple(here, items, Node::Expr),
            Expr::List(items) | Expr::Vector(items) => {
                self.all(here.argument(0), items, Node::Expr)
            }
            Expr::Sequence(items) => self.all(here, items.last().copied().as_slice(), Node::Expr),
            Expr::Paren(inner) | Expr::Let(_, inner) => self.equate(here, Node::Expr(*inner)),
            Expr::Apply(function, argument) => {
                let function = self.position(Node::Expr(*function));
                self.equate(function.parameter(), Node::Expr(*argument));
                self.equate(function.result(), Node::Expr(id));
            }
            Expr::Infix { left, operator, right } => {
                let function = self.position(Node::Expr(*operator));
                self.tuple(function.parameter(), &[*left, *right], Node::Expr);
                self.equate(function.result(), Node::Expr(id));
            }
            Expr::Typed(inner, ty) => {
                self.equate(here, Node::Expr(*inner));
                self.equate(here, Node::Ty(*ty));
            }
            Expr::Handle(subject, arms) => {
                self.equate(here, Node::Expr(*subject));
                arms.iter().for_each(|arm| self.equate(here, Node::Expr(arm.body)));
            }
            Expr::If { then, otherwise, .. } => self.all(here, &[*then, *otherwise], Node::Expr),
            Expr::Case(subject, arms) => self.arms(arms, self.position(Node::Expr(*subject)), here),
            Expr::Fn(arms) => self.arms(arms, here.parameter(), here.result()),
            Expr::Foreign(ty) => self.equate(here, Node::Ty(*ty)),
            Expr::Missing | Expr::Hole | Expr::Literal(_) | Expr::Broken(_) => {}
            Expr::Andalso(..) | Expr::Orelse(..) | Expr::Raise(_) | Expr::While(..) => {}
        }
    }

    fn pattern(&mut self, id: PatId) {
        let here = self.position(Node::Pat(id));
        // The constructor of an application, which is no node.
        let constructor = here.variant(Default::default());
        match &self.cursor.unit().pats[id] {
            Pat::Path(path) => match path.clone().next_back().and_then(|it| self.binder(it)) {
                Some(binder) => self.equate(binder, Node::Pat(id)),
                None => self.value(path, here),
            },
            Pat::Construct(path, argument) => {
                self.value(path, constructor);
                self.equate(constructor.parameter(), Node::Pat(*argument));
                self.equate(constructor.result(), Node::Pat(id));
            }
            Pat::Infix { left, operator, right } => {
                self.value(operator, constructor);
                self.tuple(constructor.parameter(), &[*left, *right], Node::Pat);
                self.equate(constructor.result(), Node::Pat(id));
            }
            Pat::Record { fields, .. } => self.record(here, fields, Node::Pat, Role::Access),
            Pat::Tuple(items) => self.tuple(here, items, Node::Pat),
            Pat::List(items) | Pat::Vector(items) => self.all(here.argument(0), items, Node::Pat),
            Pat::Or(items) => self.all(here, items, Node::Pat),
            Pat::Paren(inner) => self.equate(here, Node::Pat(*inner)),
            Pat::Typed(inner, ty) => {
                self.equate(here, Node::Pat(*inner));
                self.equate(here, Node::Ty(*ty));
            }
            Pat::Layered { name, ty, pat } => {
                self.equate(here, Node::Pat(*pat));
                self.all(here, ty.as_slice(), Node::Ty);
                self.bind(*name, Node::Pat(id));
            }
            Pat::Missing | Pat::Wildcard | Pat::Literal(_) | Pat::Broken(_) => {}
        }
    }

    fn annotation(&mut self, id: TyId) {
        let here = self.position(Node::Ty(id));
        match &self.cursor.unit().tys[id] {
            Ty::Record(fields) => {
                let role = if self.is_core() { Role::Type } else { Role::Specification };
                self.record(here, fields, Node::Ty, role);
            }
            Ty::Tuple(items) => self.tuple(here, items, Node::Ty),
            Ty::Construct(arguments, path) => {
                let argument = |id: &TyId| {
                    let ty = self.cursor.type_of(Node::Ty(*id)).unwrap_or_else(Type::error);
                    (ty, self.position(Node::Ty(*id)))
                };
                let arguments: Vec<_> = arguments.iter().map(argument).collect();
                if let Some(name) = path.clone().next_back() {
                    self.instance(name, here, &arguments);
                }
            }
            Ty::Arrow(from, to) => {
                self.equate(here.parameter(), Node::Ty(*from));
                self.equate(here.result(), Node::Ty(*to));
            }
            Ty::Paren(inner) | Ty::Forall(_, inner) => self.equate(here, Node::Ty(*inner)),
            Ty::Missing | Ty::Variable(_) => {}
        }
    }

    fn bind(&mut self, name: IdentId, node: Node) {
        if let Some(binder) = self.binder(name) {
            self.equate(binder, node);
        }
    }

    fn declaration(&mut self, id: DecId) {
        match &self.cursor.unit().decs[id] {
            Dec::Val(_, bindings) => {
                for binding in bindings {
                    self.equate(self.position(Node::Pat(binding.pat)), Node::Expr(binding.expr));
                }
            }
            Dec::Fun(_, functions) => {
                let clauses = functions
                    .iter()
                    .flat_map(|it| it.clauses.iter().map(|clause| (it.clauses[0].name, clause)));
                for (name, clause) in clauses {
                    let Some(mut rest) = name.and_then(|name| self.binder(name)) else { continue };
                    for parameter in &clause.parameters {
                        self.equate(rest.parameter(), Node::Pat(*parameter));
                        rest = rest.result();
                    }
                    self.equate(rest, Node::Expr(clause.body));
                    self.all(rest, clause.result.as_slice(), Node::Ty);
                }
            }
            Dec::Expr(_, expr) => {
                for it in self.cursor.exports().iter().filter_map(|(_, entry)| entry.site()) {
                    self.equate(Position::of_site(it), Node::Expr(*expr));
                }
            }
            Dec::Type(bindings) => self.abbreviations(bindings),
            Dec::Datatype(datatypes) | Dec::Abstype(datatypes, _) => self.datatypes(datatypes),
            Dec::Exception(bindings) => {
                for binding in bindings {
                    match binding {
                        ExceptionBinding::New(constructor) => self.constructor(constructor),
                        ExceptionBinding::Alias(name, path) => {
                            self.binder(*name).into_iter().for_each(|it| self.value(path, it));
                        }
                    }
                }
            }
            Dec::Missing | Dec::Do(..) | Dec::Replicate(..) | Dec::Local(..) => {}
            Dec::Open(_) | Dec::Fixity(..) => {}
        }
    }

    fn specification(&mut self, id: SpecId) {
        match &self.cursor.unit().specs[id] {
            Spec::Val(values) => {
                values.iter().for_each(|(name, ty)| self.bind(*name, Node::Ty(*ty)))
            }
            Spec::Type { bindings, .. } => self.abbreviations(bindings),
            Spec::Datatype(datatypes) => self.datatypes(datatypes),
            Spec::Exception(constructors) => {
                constructors.iter().for_each(|it| self.constructor(it))
            }
            Spec::Missing | Spec::Replicate(..) | Spec::Structure(_) | Spec::Include(_) => {}
            Spec::ShareTypes(_) | Spec::ShareStructures(_) => {}
        }
    }

    fn abbreviations(&mut self, bindings: &[TypeBinding]) {
        for binding in bindings {
            if let Some(ty) = binding.ty {
                self.bind(binding.name, Node::Ty(ty));
            }
        }
    }

    fn datatypes(&mut self, datatypes: &Datatypes) {
        self.abbreviations(&datatypes.with_types);
        for constructor in datatypes.bindings.iter().flat_map(|binding| &binding.constructors) {
            self.constructor(constructor);
        }
    }

    fn constructor(&mut self, constructor: &ConstructorBinding) {
        if let Some((binder, argument)) = self.binder(constructor.name).zip(constructor.argument) {
            self.equate(binder.parameter(), Node::Ty(argument));
        }
    }
}
