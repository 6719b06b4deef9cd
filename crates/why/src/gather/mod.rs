//! From a declaration to its equations, solving them on the way to see what is generalised.

mod calls;
mod declarations;
mod expressions;
mod patterns;

use super::{
    problem::{Equation, EquationId, Label, NameUse, Phrase, PhraseId, Problem, Role},
    solver::{Node as TypeNode, Sort, Ty},
};
use crate::head::Head;
use rustc_hash::FxHashMap;
use smelt_hir::{DecId, IdentId, Literal, LiteralKind, Node, TyId, Unit};
use smelt_infer::Cursor;
use smelt_types::{
    Class, Constraint, Fingerprint, Flags, Kind, Name, Scheme, Shape, Site, TyCon, Type, grow,
    print::variable_letters,
};
use text_size::TextRange;

/// The equations of the declaration at `cursor`. A local function is one fact where it is used,
/// unless it holds `focus`.
pub(super) fn gather<'a>(
    cursor: &'a Cursor<'a>,
    root: DecId,
    focus: Option<TextRange>,
) -> Gatherer<'a> {
    let (problem, bindings, unknowns, scopes) = Default::default();
    let unit = cursor.unit();
    let mut gatherer = Gatherer { cursor, unit, problem, bindings, unknowns, scopes, focus };
    gatherer.declaration(root);
    gatherer
}

pub(super) struct Gatherer<'a> {
    cursor: &'a Cursor<'a>,
    unit: &'a Unit,
    pub(super) problem: Problem,
    bindings: FxHashMap<Site, Binding>,
    /// The written type variables, and the unknowns in the types of outer names.
    unknowns: FxHashMap<Fingerprint, Ty>,
    /// The type variables that each enclosing value declaration scopes. Its length is the rank.
    scopes: Vec<Vec<Name>>,
    focus: Option<TextRange>,
}

/// A variable that the declaration binds.
#[derive(Clone)]
struct Binding {
    ident: IdentId,
    /// Its place in [`Problem::variables`].
    index: usize,
    /// For a function declared by `fun`, the types of its parameters and of its result.
    signature: Option<(Vec<Ty>, Ty)>,
    /// Once its type is taken as known, the unknowns in it that each use renews.
    general: Option<Vec<Ty>>,
}

/// The type of some code, and the phrase that says the most about it.
#[derive(Clone, Copy)]
struct Value {
    ty: Ty,
    range: TextRange,
    phrase: Option<PhraseId>,
}

/// A place that needs a type.
#[derive(Clone, Copy)]
struct Slot {
    ty: Ty,
    label: Option<Label>,
}

impl Gatherer<'_> {
    fn rank(&self) -> u32 {
        self.scopes.len() as u32
    }

    fn fresh(&mut self) -> Ty {
        self.unknown(Sort::default())
    }

    fn unknown(&mut self, sort: Sort) -> Ty {
        self.problem.solver.add(TypeNode::Unknown(Sort { rank: self.rank(), ..sort }))
    }

    fn construct(&mut self, head: Head, arguments: &[Ty]) -> Ty {
        self.problem.solver.add(TypeNode::Apply(head, arguments.into(), None))
    }

    fn arrows(&mut self, parameters: &[Ty], result: Ty) -> Ty {
        parameters
            .iter()
            .rfold(result, |ty, parameter| self.construct(Head::Arrow, &[*parameter, ty]))
    }

    fn record(&mut self, fields: impl Iterator<Item = (Name, Ty)>) -> Ty {
        let (head, types) = Head::record(fields);
        self.construct(head, &types)
    }

    fn flexible_record(&mut self, mut fields: Vec<(Name, Ty)>) -> Ty {
        fields.sort_by(|one, other| smelt_types::compare_labels(one.0, other.0));
        self.unknown(Sort { fields: Some(fields.into()), ..Sort::default() })
    }

    fn phrase(&mut self, range: TextRange, is_evident: bool) -> PhraseId {
        self.problem.phrases.push(Phrase { range, result: None, consumer: None, is_evident });
        PhraseId(self.problem.phrases.len() - 1)
    }

    fn add(&mut self, equation: Equation) -> EquationId {
        let id = EquationId(self.problem.equations.len());
        if self.problem.solver.unify(equation.found, equation.needed).is_err() {
            self.problem.failed.push(id);
        }
        self.problem.equations.push(equation);
        id
    }

    /// Says that the code at `range` has the type `ty` by itself.
    fn source(&mut self, ty: Ty, range: TextRange, role: Role, phrase: PhraseId) -> Value {
        let needed = self.fresh();
        self.add(Equation { found: ty, needed, range, role, phrase, labels: [None; 2] });
        Value { ty: needed, range, phrase: Some(phrase) }
    }

    /// A source that is a phrase of its own.
    fn evident(&mut self, ty: Ty, range: TextRange, role: Role) -> Value {
        let phrase = self.phrase(range, true);
        self.source(ty, range, role, phrase)
    }

    /// Says that `value` is used where `slot` needs a type.
    fn join(&mut self, value: Value, slot: Slot, role: Role, phrase: Option<PhraseId>) {
        let phrase = phrase.unwrap_or_else(|| self.phrase(value.range, false));
        let labels = [Some(Label::Code(value.range)), slot.label];
        let (found, needed, range) = (value.ty, slot.ty, value.range);
        let id = self.add(Equation { found, needed, range, role, phrase, labels });
        if let Some(own) = value.phrase.filter(|own| *own != phrase) {
            self.problem.phrases[own.0].consumer.get_or_insert(id);
        }
    }

    /// Holds `value` to a type that the language fixes. `noun` is what it then is.
    fn demand(&mut self, value: Value, ty: &Type, noun: &'static str, rule: &'static str) {
        let (ty, phrase) = (self.import(ty, &[]), self.phrase(value.range, false));
        let ty = self.source(ty, value.range, Role::Rule(rule), phrase).ty;
        self.join(value, Slot { ty, label: None }, Role::Demanded(noun), Some(phrase));
    }

    /// A tuple, record, list or vector, whose `items` go to the places that `build` is given.
    fn compound(
        &mut self,
        range: TextRange,
        noun: &'static str,
        items: Vec<Value>,
        build: impl FnOnce(&mut Self, &[Ty]) -> Ty,
    ) -> Value {
        let places: Vec<_> = items.iter().map(|_| self.fresh()).collect();
        let ty = build(self, &places);
        let whole = self.evident(ty, range, Role::Form(noun));
        for (item, ty) in items.into_iter().zip(places) {
            self.join(item, Slot { ty, label: None }, Role::Item(range), whole.phrase);
        }
        whole
    }

    fn tuple(&mut self, range: TextRange, items: Vec<Value>) -> Value {
        let noun = ["the empty tuple", "a tuple", "a pair", "a triple"]
            .get(items.len())
            .unwrap_or(&"a tuple");
        self.compound(range, noun, items, |this, places| {
            this.record((0..).map(smelt_types::tuple_label).zip(places.iter().copied()))
        })
    }

    /// A list or a vector.
    fn sequence(&mut self, range: TextRange, tycon: &TyCon, items: Vec<Value>) -> Value {
        let noun = if tycon.naming.name == "list" { "a list" } else { "a vector" };
        let item = self.fresh();
        let ty = self.construct(Head::Named(tycon.clone()), &[item]);
        let whole = self.evident(ty, range, Role::Form(noun));
        for value in items {
            self.join(value, Slot { ty: item, label: None }, Role::Item(range), whole.phrase);
        }
        whole
    }

    /// A constant is of its usual type, unless inference found another of its class.
    fn constant(&mut self, node: Node, literal: &Literal) -> Value {
        let class = match literal.kind {
            LiteralKind::Int => Class::INT,
            LiteralKind::Word => Class::WORD,
            LiteralKind::Real => Class::REAL,
            LiteralKind::Char => Class::CHAR,
            LiteralKind::String => Class::STRING,
        };
        let (usual, inferred) = (class.default_type(), self.cursor.type_of(node));
        let ty = match inferred.filter(|ty| ty.as_construct().is_some() && !ty.same(&usual)) {
            Some(_) => self.unknown(Sort { class: Some(class), ..Sort::default() }),
            None => self.import(&usual, &[]),
        };
        self.evident(ty, self.cursor.range_of(node), Role::Constant)
    }

    fn annotate(&mut self, value: Value, annotation: TyId) -> Value {
        let range = self.cursor.range_of(Node::Ty(annotation));
        let written = self.cursor.type_of(Node::Ty(annotation)).unwrap_or_else(Type::error);
        let ty = self.import(&written, &[]);
        let annotated = self.evident(ty, range, Role::Annotation);
        let slot = Slot { ty: annotated.ty, label: None };
        self.join(value, slot, Role::Annotated(range), annotated.phrase);
        Value { range: value.range.cover(range), ..annotated }
    }

    /// Annotates a parameter or a result, which the code at `range` only stands for.
    fn annotate_place(&mut self, ty: Ty, label: Label, range: TextRange, annotation: TyId) {
        self.annotate(Value { ty, range, phrase: None }, annotation);
        if let Some(join) = self.problem.equations.last_mut() {
            join.labels[0] = Some(label);
        }
    }

    /// Demands that the member of type `ty` at `binder` has the type that a signature gives it.
    pub(super) fn specify(&mut self, ty: Ty, binder: TextRange, at: TextRange, member: NameUse) {
        let Some(scheme) =
            member.entry.as_ref().and_then(|entry| Some(entry.value()?.scheme.clone()))
        else {
            return;
        };
        // The member's own type variables are no longer rigid, as it is now being used.
        self.problem.solver.reset();
        for unknown in self.unknowns.values() {
            self.problem.solver.release(*unknown);
        }
        let fitting: Vec<_> =
            self.problem.ids().filter(|id| !self.problem.failed.contains(id)).collect();
        for id in fitting {
            let (found, needed) = (self.problem[id].found, self.problem[id].needed);
            let _ = self.problem.solver.unify(found, needed);
        }
        let rigid = scheme.parameters().iter().enumerate().map(|(index, constraint)| {
            let rigid = Some(Name::from(&format!("'{}", variable_letters(index))));
            self.unknown(Sort { rigid, equality: constraint.equality, ..Sort::default() })
        });
        let rigid: Vec<_> = rigid.collect();
        let (specified, phrase) = (self.import(&scheme.body, &rigid), self.phrase(at, false));
        let needed = self.source(specified, at, Role::Specification(member), phrase).ty;
        let value = Value { ty, range: binder, phrase: None };
        self.join(value, Slot { ty: needed, label: None }, Role::Specified, Some(phrase));
    }

    pub(super) fn instantiate(&mut self, scheme: &Scheme) -> Ty {
        let mut parameters = Vec::new();
        for constraint in scheme.parameters() {
            let sort = self.import_sort(constraint, &parameters);
            parameters.push(self.unknown(sort));
        }
        self.import(&scheme.body, &parameters)
    }

    /// `ty` as it is solved so far, with fresh unknowns for those in `general`.
    fn renew(&mut self, ty: Ty, general: &[Ty]) -> Ty {
        fn copy(
            this: &mut Gatherer<'_>,
            ty: Ty,
            general: &[Ty],
            done: &mut FxHashMap<Ty, Ty>,
        ) -> Ty {
            let ty = this.problem.solver.head(ty);
            if let Some(copied) = done.get(&ty) {
                return *copied;
            }
            let copied = grow(|| match this.problem.solver.node(ty).clone() {
                TypeNode::Apply(head, arguments, None) if this.problem.solver.spend() => {
                    let arguments: Vec<_> =
                        arguments.iter().map(|part| copy(this, *part, general, done)).collect();
                    this.construct(head, &arguments)
                }
                TypeNode::Unknown(sort) if general.contains(&ty) => {
                    let fields = sort.fields.as_ref().map(|fields| {
                        fields
                            .iter()
                            .map(|(label, field)| (*label, copy(this, *field, general, done)))
                            .collect()
                    });
                    this.unknown(Sort { fields, rigid: None, ..sort })
                }
                _ => ty,
            });
            done.insert(ty, copied);
            copied
        }
        copy(self, ty, general, &mut FxHashMap::default())
    }

    fn import(&mut self, ty: &Type, parameters: &[Ty]) -> Ty {
        let kind = ty.unaliased().kind();
        let head = match kind {
            _ if !self.problem.solver.spend() => return self.fresh(),
            Kind::Parameter(index) if (*index as usize) < parameters.len() => {
                return parameters[*index as usize];
            }
            Kind::Unknown(unknown) => {
                if let Some(known) = self.unknowns.get(&unknown.id) {
                    return *known;
                }
                let sort = self.import_sort(&unknown.constraint, parameters);
                let scope = |name| self.scopes.iter().rposition(|scope| scope.contains(&name));
                let rank = sort.rigid.and_then(scope).map_or(0, |index| index as u32 + 1);
                let imported = self.problem.solver.add(TypeNode::Unknown(Sort { rank, ..sort }));
                self.unknowns.insert(unknown.id, imported);
                return imported;
            }
            Kind::Construct(tycon, _) => Head::Named(tycon.clone()),
            Kind::Record(fields) => Head::Record(fields.iter().map(|field| field.0).collect()),
            Kind::Arrow(..) => Head::Arrow,
            _ => {
                self.problem.has_forall |= ty.has(Flags::FORALL);
                return self.fresh();
            }
        };
        let parts = grow(|| kind.children().map(|part| self.import(part, parameters)).collect());
        let open = Flags::PARAMETER | Flags::UNKNOWN | Flags::ERROR | Flags::FORALL;
        self.problem.solver.add(TypeNode::Apply(head, parts, (!ty.has(open)).then(|| ty.clone())))
    }

    fn import_sort(&mut self, constraint: &Constraint, parameters: &[Ty]) -> Sort {
        let mut sort = Sort { equality: constraint.equality, ..Sort::default() };
        match &constraint.shape {
            Shape::Any | Shape::Quantified(_) => {}
            Shape::Overloaded(class) => sort.class = Some(*class),
            Shape::Rigid(name) => sort.rigid = Some(*name),
            Shape::Record(record) => {
                let fields = record.fields.iter();
                sort.fields = Some(grow(|| {
                    fields.map(|(label, field)| (*label, self.import(field, parameters))).collect()
                }));
            }
        }
        sort
    }
}
