//! How records pass through signatures and functors.
//!
//! A specification is laid beside the binding that meets it, and the type at which a member is used
//! beside the one that it was declared with. Where one side has an abstract type and the other a
//! record, the record goes into that abstract type:
//!
//! ```sml
//! functor Box (type t val v : t) = struct val w = v end
//! structure B = Box (type t = {n : int} val v = {n = 1})
//! val n = #n B.w
//! ```
//!
//! Applications of a functor are not told apart, so all records with the same labels that go into
//! one abstract type count as one.

use super::{
    Flow,
    positions::{Position, fields, parts, walk},
};
use crate::Analysis;
use rustc_hash::{FxHashMap, FxHashSet};
use smelt_hir::{Node, Path, SigExpr, Spec};
use smelt_infer::Cursor;
use smelt_types::{Entry, FileId, Fingerprint, Flags, Kind, Namespace, Scheme, Shape, Site, Type};

/// How many pairs of parts of two types are compared.
const BUDGET: usize = 10_000;

#[derive(Default)]
pub(super) struct Modules {
    links: Vec<(Site, Site)>,
    seen_links: FxHashSet<(Site, Site)>,
    /// The types at which names have been used, which are yet to meet their declared types.
    views: Vec<(Site, Type, Position)>,
    seen_views: FxHashSet<Position>,
    declared: FxHashMap<Site, Declared>,
    read: FxHashSet<(FileId, Fingerprint)>,
    /// The types that signatures leave open.
    abstract_types: FxHashSet<Site>,
    /// Pairs of types of which one is realised by the other.
    realisations: Vec<(Site, Site)>,
    /// Each record that has gone into an abstract type, with a hash of its labels.
    absorbed: Vec<(Site, Fingerprint, Position)>,
}

#[derive(Clone)]
struct Declared {
    ty: Type,
    is_type: bool,
}

/// What the signatures in one declaration specify.
struct Specified {
    entries: Vec<Entry>,
    abstract_types: Vec<Site>,
}

impl Specified {
    fn new(cursor: &Cursor<'_>) -> Self {
        let inference = cursor.inference();
        let binders = inference.uses().map(|(_, usage)| usage).filter(|usage| usage.binds);
        let typed = binders.filter(|it| matches!(it.namespace, Namespace::Value | Namespace::Type));
        let mut abstract_types = Vec::new();
        for spec in cursor.unit().specs.values() {
            let Spec::Type { bindings, .. } = spec else { continue };
            let open = bindings.iter().filter(|binding| binding.ty.is_none());
            abstract_types.extend(open.filter_map(|it| inference.use_of(it.name)?.entry.site()));
        }
        Self { entries: typed.map(|usage| usage.entry.clone()).collect(), abstract_types }
    }
}

/// One of two types that are laid side by side.
#[derive(Clone, Copy)]
struct Side<'a> {
    ty: &'a Type,
    position: Position,
}

impl Flow {
    /// The owner that stands for `site` where it has the type `ty`.
    pub(super) fn view(&mut self, site: Site, ty: &Type) -> Position {
        let position = Position::of_site(site).variant(ty.fingerprint());
        if self.classes.holds(ty) && self.modules.seen_views.insert(position) {
            self.modules.views.push((site, ty.clone(), position));
        }
        position
    }

    pub(super) fn add_links(&mut self, links: &[(Site, Site)]) {
        let new = links.iter().filter(|link| self.modules.seen_links.insert(**link));
        self.modules.links.extend(new);
    }

    /// Takes in each `where type` and `sharing type`.
    pub(super) fn add_type_equations(&mut self, cursor: &Cursor<'_>) {
        let (unit, inference) = (cursor.unit(), cursor.inference());
        let named = |path: &Path| {
            let definition =
                inference.use_of(path.clone().next_back()?)?.entry.type_definition()?;
            definition.function.as_tycon()?.naming.site
        };
        for signature in unit.sig_exprs.values() {
            if let SigExpr::WhereType { path, ty, .. } = signature
                && let Some((open, definition)) = named(path).zip(cursor.type_of(Node::Ty(*ty)))
            {
                let position = Position::of_node(cursor, Node::Ty(*ty));
                self.realise(open, Side { ty: &definition, position });
            }
        }
        for spec in unit.specs.values() {
            if let Spec::ShareTypes(paths) = spec {
                let site = |path: &Path| inference.use_of(path.clone().next_back()?)?.entry.site();
                let sites: Vec<_> = paths.iter().filter_map(site).collect();
                self.modules.realisations.extend(sites.windows(2).map(|pair| (pair[0], pair[1])));
            }
        }
    }

    pub(super) fn match_signatures(&mut self, project: Analysis<'_>) {
        for (site, ty, position) in std::mem::take(&mut self.modules.views) {
            if let Some(declared) = self.declared(project, site) {
                let own = Side { ty: &declared.ty, position: Position::of_site(site) };
                self.meet(Side { ty: &ty, position }, own, false);
            }
        }
        for (specification, binding) in std::mem::take(&mut self.modules.links) {
            let Some(specified) = self.declared(project, specification) else { continue };
            let Some(actual) = self.declared(project, binding) else { continue };
            let has_label = self.classes.holds(&specified.ty) || self.classes.holds(&actual.ty);
            if has_label {
                self.wanted.extend([specification, binding]);
            }
            let (above, below) = (Position::of_site(specification), Position::of_site(binding));
            let actual = Side { ty: &actual.ty, position: below };
            if specified.is_type && self.modules.abstract_types.contains(&specification) {
                self.realise(specification, actual);
            } else if has_label {
                self.meet(Side { ty: &specified.ty, position: above }, actual, !specified.is_type);
            }
        }
    }

    fn declared(&mut self, project: Analysis<'_>, site: Site) -> Option<Declared> {
        if self.modules.read.insert((site.file, site.declaration)) {
            let cursor = project.declaration(site)?;
            if cursor
                .exports()
                .iter()
                .any(|(_, it)| it.site() == Some(site) && it.structure().is_none())
            {
                cursor.exports().iter().for_each(|(_, entry)| self.declare(&cursor, entry));
            } else {
                let specified = cursor.remember(0, Specified::new);
                specified.entries.iter().for_each(|entry| self.declare(&cursor, entry));
                self.modules.abstract_types.extend(&specified.abstract_types);
            }
        }
        self.modules.declared.get(&site).cloned()
    }

    fn declare(&mut self, cursor: &Cursor<'_>, entry: &Entry) {
        let declared = match (entry.value(), entry.type_definition()) {
            (Some(value), _) => {
                Declared { ty: cursor.file().settle(&with_records(&value.scheme)), is_type: false }
            }
            (_, Some(definition)) => {
                Declared { ty: definition.function.body.clone(), is_type: true }
            }
            _ => return,
        };
        if let Some(site) = entry.site().filter(|site| site.declaration == cursor.identity()) {
            self.modules.declared.insert(site, declared);
        }
    }

    /// The abstract type `open` is defined as `definition`.
    fn realise(&mut self, open: Site, definition: Side<'_>) {
        definition.ty.visit(Flags::DECLARED, &mut |part| {
            if let Kind::Construct(tycon, _) = part.kind() {
                self.modules.realisations.extend(tycon.naming.site.map(|site| (open, site)));
            }
        });
        self.absorb(open, definition);
    }

    fn absorb(&mut self, open: Site, side: Side<'_>) {
        walk(side.ty, [side.position], |part, [position]| {
            if self.classes.is_record(part) {
                let labels = fields(part).into_iter().flatten();
                let hash = labels.fold(Fingerprint::default(), |sum, field| sum.name(field.0));
                self.modules.absorbed.push((open, hash, position));
            }
            self.classes.holds(part)
        });
    }

    /// Lays two types side by side. If the second `may_be_general`, all that meets one of its
    /// variables meets too, as `t` and the record do in `val make : {n : int} -> t` over `fun make x = x`.
    fn meet(&mut self, one: Side<'_>, other: Side<'_>, may_be_general: bool) {
        let (mut waiting, mut instances) = (vec![(one, other)], FxHashMap::default());
        for _ in 0..BUDGET {
            let Some((one, other)) = waiting.pop() else { return };
            if may_be_general && let Kind::Parameter(index) = other.ty.unaliased().kind() {
                self.meet(one, *instances.entry(index).or_insert(one), false);
                continue;
            }
            if !may_be_general && !self.classes.holds(one.ty) && !self.classes.holds(other.ty) {
                continue;
            }
            if !have_same_form(one.ty, other.ty) {
                let tycons = [one, other].map(|side| side.ty.as_construct());
                let open = tycons.into_iter().flatten().filter_map(|(tycon, _)| tycon.naming.site);
                for open in open.collect::<Vec<_>>() {
                    self.absorb(open, one);
                    self.absorb(open, other);
                }
                continue;
            }
            if self.classes.is_record(one.ty) {
                self.classes.join(one.position, other.position);
            }
            let counterparts = parts(other.ty);
            for (step, ours) in parts(one.ty) {
                let Some((_, theirs)) = counterparts.iter().find(|it| it.0 == step) else {
                    continue;
                };
                let ours = Side { ty: ours, position: one.position.then(step) };
                waiting.push((ours, Side { ty: theirs, position: other.position.then(step) }));
            }
        }
    }

    pub(super) fn join_abstract_types(&mut self) {
        let Modules { abstract_types, realisations, absorbed, .. } = &self.modules;
        // The position of a type's own site holds no record, so it can stand for the type.
        let key = |site: Site| Position::of_site(site).variant(Fingerprint::default());
        for (one, other) in realisations {
            if abstract_types.contains(one) && abstract_types.contains(other) {
                self.classes.join(key(*one), key(*other));
            }
        }
        for (open, labels, position) in absorbed {
            let class = self.classes.find(key(*open));
            self.classes.join(class.variant(*labels), *position);
        }
    }
}

/// The body of a scheme, with its flexible records in their places.
fn with_records(scheme: &Scheme) -> Type {
    let mut arguments = Vec::new();
    for (index, parameter) in scheme.parameters().iter().enumerate() {
        arguments.push(match parameter.shape {
            Shape::Record(_) => {
                let constraint = parameter.map(|ty| ty.substitute(&arguments));
                Type::unknown(Fingerprint(index as u64), constraint)
            }
            _ => Type::parameter(index),
        });
    }
    scheme.body.substitute(&arguments)
}

/// Whether the parts of the two correspond. Those of an abstract type and its realisation do if they
/// are alike, as in `'a t` and `'a list`.
fn have_same_form(one: &Type, other: &Type) -> bool {
    let steps = |ty: &Type| Vec::from_iter(parts(ty).iter().map(|part| part.0));
    match (one.as_construct(), other.as_construct()) {
        (Some((ours, _)), Some((theirs, _))) if ours.naming.site == theirs.naming.site => true,
        (Some((_, ours)), Some((_, theirs))) => ours.iter().map(steps).eq(theirs.iter().map(steps)),
        (None, None) => {
            one.as_arrow().and(other.as_arrow()).is_some()
                || fields(one).and(fields(other)).is_some()
        }
        _ => false,
    }
}
