//! Unification that can be undone, so that many subsets of one set of equations can be tried.
//!
//! The step-by-step views have another solver, in `smelt-explain`, and the two are apart on purpose.
//! That one keeps types as trees and takes one visible step at a time, as the papers do; this one
//! shares them as a graph and keeps a trail, since a search solves and undoes thousands of subsets.
//! And [`audit`](crate::audit()) uses that one to check this one's answers.

use crate::head::Head;
use rustc_hash::{FxHashMap, FxHashSet};
use smelt_types::{Class, Equality, Name, Type, grow};
use std::{cell::Cell, rc::Rc};

/// How many parts of types one explanation may walk over.
const FUEL: usize = 30_000_000;

/// How many parts of types one explanation may build. A few lines can describe billions.
const MOST_NODES: usize = 200_000;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Ty(u32);

impl Ty {
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone)]
pub(super) enum Node {
    Unknown(Sort),
    Solved(Ty),
    /// The last field is the type as it was written, if it has no variables.
    Apply(Head, Rc<[Ty]>, Option<Type>),
}

/// What an unknown may stand for.
#[derive(Clone, Default)]
pub(super) struct Sort {
    pub(super) rank: u32,
    pub(super) equality: bool,
    pub(super) class: Option<Class>,
    /// A record with at least these fields.
    pub(super) fields: Option<Rc<[(Name, Ty)]>>,
    /// The name of a written type variable, which stands only for itself.
    pub(super) rigid: Option<Name>,
}

/// Why two types cannot be made equal.
#[derive(Clone, Copy)]
pub(super) enum Clash {
    /// The innermost parts that differ: the one found, then the one needed.
    Different(Ty, Ty),
    Infinite,
    /// This part does not allow `=`.
    Equality(Ty),
}

/// A state to come back to.
#[derive(Clone, Copy)]
pub(super) struct Mark(usize);

#[derive(Clone, Default)]
pub(super) struct Solver {
    nodes: Vec<Node>,
    trail: Vec<(Ty, Node)>,
    spent: Cell<usize>,
}

impl Solver {
    pub(super) fn add(&mut self, node: Node) -> Ty {
        self.nodes.push(node);
        Ty(self.nodes.len() as u32 - 1)
    }

    pub(super) fn head(&self, mut ty: Ty) -> Ty {
        while let Node::Solved(solution) = self.nodes[ty.index()] {
            // Undoing rules out shortening the chain, and it may be as long as the program.
            self.spend();
            ty = solution;
        }
        ty
    }

    /// Never [`Node::Solved`].
    pub(super) fn node(&self, ty: Ty) -> &Node {
        &self.nodes[self.head(ty).index()]
    }

    pub(super) fn sort(&self, ty: Ty) -> Option<&Sort> {
        if let Node::Unknown(sort) = self.node(ty) { Some(sort) } else { None }
    }

    pub(super) fn rank(&self, ty: Ty) -> u32 {
        self.sort(ty).map_or(0, |sort| sort.rank)
    }

    /// The arguments of a constructed type, or the required fields of an unknown.
    pub(super) fn parts(&self, ty: Ty) -> Vec<Ty> {
        match self.node(ty) {
            Node::Apply(_, arguments, _) => arguments.to_vec(),
            Node::Unknown(Sort { fields: Some(fields), .. }) => {
                fields.iter().map(|field| field.1).collect()
            }
            _ => Vec::new(),
        }
    }

    /// The arguments of `ty` if it was built with them, as opposed to solved.
    pub(super) fn stated_parts(&self, ty: Ty) -> &[Ty] {
        if let Node::Apply(_, arguments, None) = &self.nodes[ty.index()] { arguments } else { &[] }
    }

    /// The distinct unknowns in `types`, in order of appearance.
    pub(super) fn unknowns(&self, types: &[Ty]) -> Vec<Ty> {
        // Most equations are between these, which need no walk.
        if let [only] = *types {
            match self.node(only) {
                Node::Apply(.., Some(_)) => return Vec::new(),
                Node::Unknown(Sort { fields: None, .. }) => return vec![self.head(only)],
                _ => {}
            }
        }
        let (mut seen, mut found) = (FxHashSet::default(), Vec::new());
        let mut waiting: Vec<_> = types.iter().rev().copied().collect();
        while let Some(ty) = waiting.pop().map(|ty| self.head(ty)).filter(|_| self.spend()) {
            match self.node(ty) {
                Node::Apply(.., Some(_)) => {}
                node if seen.insert(ty) => {
                    if matches!(node, Node::Unknown(_)) {
                        found.push(ty);
                    }
                    waiting.extend(self.parts(ty).into_iter().rev());
                }
                _ => {}
            }
        }
        found
    }

    pub(super) fn mark(&self) -> Mark {
        Mark(self.trail.len())
    }

    pub(super) fn undo(&mut self, Mark(length): Mark) {
        for (ty, node) in self.trail.drain(length..).rev() {
            self.nodes[ty.index()] = node;
        }
    }

    /// Forgets every equation.
    pub(super) fn reset(&mut self) {
        self.undo(Mark(0));
    }

    /// Lets a written type variable stand for any type, for good.
    pub(super) fn release(&mut self, ty: Ty) {
        if let Node::Unknown(sort) = &mut self.nodes[ty.index()] {
            sort.rigid = None;
        }
    }

    /// Counts one part of a type, and says whether the walk may go on.
    pub(super) fn spend(&self) -> bool {
        self.spent.set(self.spent.get() + 1);
        !self.is_exhausted()
    }

    pub(super) fn spent(&self) -> usize {
        self.spent.get()
    }

    /// Once this holds, no result means anything.
    pub(super) fn is_exhausted(&self) -> bool {
        self.spent.get() > FUEL || self.nodes.len() > MOST_NODES
    }

    /// Makes the two equal, or else changes nothing.
    pub(super) fn unify(&mut self, found: Ty, needed: Ty) -> Result<(), Clash> {
        let mark = self.mark();
        self.equate(found, needed).inspect_err(|_| self.undo(mark))
    }

    /// Why the two cannot be made equal. It changes nothing.
    pub(super) fn clash(&mut self, found: Ty, needed: Ty) -> Option<Clash> {
        let mark = self.mark();
        let result = self.equate(found, needed);
        self.undo(mark);
        result.err()
    }

    fn set(&mut self, ty: Ty, node: Node) {
        let earlier = std::mem::replace(&mut self.nodes[ty.index()], node);
        self.trail.push((ty, earlier));
    }

    fn equate(&mut self, found: Ty, needed: Ty) -> Result<(), Clash> {
        let (found, needed) = (self.head(found), self.head(needed));
        if found == needed || !self.spend() {
            return Ok(());
        }
        let different = Clash::Different(found, needed);
        let is_open = |ty| self.sort(ty).is_some_and(|sort| sort.rigid.is_none());
        match (is_open(found), is_open(needed)) {
            // The older of two unknowns stands for both, so that it is one from further out.
            (true, true) if found < needed => return self.solve(needed, found, different),
            (true, _) => return self.solve(found, needed, different),
            (_, true) => return self.solve(needed, found, different),
            _ => {}
        }
        match (self.node(found).clone(), self.node(needed).clone()) {
            (Node::Apply(.., Some(ours)), Node::Apply(.., Some(theirs))) if ours.same(&theirs) => {
                Ok(())
            }
            (Node::Apply(head, ours, _), Node::Apply(other, theirs, _)) if head == other => {
                grow(|| ours.iter().zip(&*theirs).try_for_each(|(a, b)| self.equate(*a, *b)))
            }
            _ => Err(different),
        }
    }

    fn solve(&mut self, unknown: Ty, ty: Ty, different: Clash) -> Result<(), Clash> {
        let sort = self.sort(unknown).cloned().unwrap_or_default();
        let inside = self.unknowns(&[ty]);
        let is_in_own_field = sort.fields.is_some() && self.unknowns(&[unknown]).contains(&ty);
        if inside.contains(&unknown) || is_in_own_field {
            return Err(Clash::Infinite);
        }
        let shared_fields = self.restrict(ty, &sort).ok_or(different)?;
        self.set(unknown, Node::Solved(ty));
        let rank = self.sort(ty).map_or(sort.rank, |other| other.rank.min(sort.rank));
        if sort.fields.is_some() || inside.iter().any(|inner| self.rank(*inner) > rank) {
            self.lower(ty, rank);
        }
        if sort.equality || self.sort(ty).is_some_and(|other| other.equality) {
            self.require_equality(ty)?;
        }
        let is_found = matches!(different, Clash::Different(found, _) if found == unknown);
        shared_fields.into_iter().try_for_each(|(own, other)| {
            grow(|| if is_found { self.equate(own, other) } else { self.equate(other, own) })
        })
    }

    /// Holds `ty` to the class and the fields of `sort`, and pairs up the fields that both have.
    fn restrict(&mut self, ty: Ty, sort: &Sort) -> Option<Vec<(Ty, Ty)>> {
        if sort.class.is_none() && sort.fields.is_none() {
            return Some(Vec::new());
        }
        let required = sort.fields.as_deref().unwrap_or_default();
        match (self.node(ty).clone(), sort.class) {
            (Node::Apply(Head::Named(tycon), ..), Some(class)) => {
                tycon.class.overlaps(class).then(Vec::new)
            }
            (Node::Apply(Head::Record(labels), types, _), None) => (required.iter())
                .map(|(label, own)| {
                    Some((*own, types[labels.iter().position(|other| other == label)?]))
                })
                .collect(),
            (Node::Unknown(other @ Sort { rigid: None, fields: None, .. }), Some(class)) => {
                let class = other.class.map_or(class, |own| own.intersect(class));
                self.set(ty, Node::Unknown(Sort { class: Some(class), ..other }));
                (class != Class::NONE).then(Vec::new)
            }
            (Node::Unknown(other @ Sort { rigid: None, class: None, .. }), None) => {
                let mut fields = other.fields.as_deref().unwrap_or_default().to_vec();
                let mut shared = Vec::new();
                for (label, own) in required {
                    match fields.iter().find(|field| field.0 == *label) {
                        Some(field) => shared.push((*own, field.1)),
                        None => fields.push((*label, *own)),
                    }
                }
                fields.sort_by(|one, other| smelt_types::compare_labels(one.0, other.0));
                self.set(ty, Node::Unknown(Sort { fields: Some(fields.into()), ..other }));
                Some(shared)
            }
            _ => None,
        }
    }

    /// Gives the unknowns of `ty` a rank of at most `rank`, and says whether one had more.
    pub(super) fn lower(&mut self, ty: Ty, rank: u32) -> bool {
        let before = self.trail.len();
        for unknown in self.unknowns(&[ty]) {
            if let Some(sort) = self.sort(unknown).filter(|sort| sort.rank > rank) {
                self.set(unknown, Node::Unknown(Sort { rank, ..sort.clone() }));
            }
        }
        self.trail.len() > before
    }

    fn require_equality(&mut self, ty: Ty) -> Result<(), Clash> {
        let mut waiting = vec![ty];
        while let Some(ty) = waiting.pop().map(|ty| self.head(ty)).filter(|_| self.spend()) {
            let is_allowed = match self.node(ty).clone() {
                Node::Unknown(Sort { rigid: Some(_), equality, .. }) => equality,
                Node::Unknown(sort) => {
                    let class = sort.class.map(|class| class.intersect(Class::COMPARABLE));
                    waiting.extend(self.parts(ty));
                    self.set(ty, Node::Unknown(Sort { equality: true, class, ..sort }));
                    class != Some(Class::NONE)
                }
                Node::Apply(Head::Arrow, ..) => false,
                Node::Apply(Head::Named(tycon), ..) if tycon.equality != Equality::Arguments => {
                    tycon.equality == Equality::Always
                }
                _ => {
                    waiting.extend(self.parts(ty));
                    true
                }
            };
            if !is_allowed {
                return Err(Clash::Equality(ty));
            }
        }
        Ok(())
    }

    /// Whether as much is known of `ty` here as in `full`, which has solved these equations and more.
    pub(super) fn knows_as_much(&self, ty: Ty, full: &Self) -> bool {
        let (mut seen, mut images) = (FxHashSet::default(), FxHashMap::default());
        let mut waiting = vec![(ty, ty)];
        while let Some((ours, theirs)) = waiting.pop().filter(|_| self.spend()) {
            let (ours, theirs) = (self.head(ours), full.head(theirs));
            let is_alike = match (self.node(ours), full.node(theirs)) {
                (Node::Apply(.., Some(_)), _) => continue,
                (Node::Apply(..), _) => true,
                (Node::Unknown(own), Node::Unknown(other)) => {
                    let width = |sort: &Sort| sort.fields.as_ref().map(|fields| fields.len());
                    // Whatever the class, the type is its default, which allows `=` or does not.
                    let default =
                        |sort: &Sort| sort.class.map(|class| class.default_type().fingerprint());
                    *images.entry(theirs).or_insert(ours) == ours
                        && (own.equality == other.equality || own.class.is_some())
                        && (default(own), own.rigid, width(own))
                            == (default(other), other.rigid, width(other))
                }
                _ => false,
            };
            if !is_alike {
                return false;
            } else if seen.insert((ours, theirs)) {
                waiting.extend(self.parts(ours).into_iter().zip(full.parts(theirs)));
            }
        }
        true
    }
}
