//! The places whose replacement by a hole mends a type error.
//!
//! A hole mends whatever a hole inside it would, so the search goes down from the top and leaves
//! out everything under a place that does not mend.

use super::type_errors;
use crate::{
    repair::{self, Repair, error_count, errors_elsewhere},
    scene::Scene,
};
use rustc_hash::FxHashSet;
use smelt_hir::{Dec, Expr, ExprId, Item, Node, Pat, Ty};
use smelt_infer::{Failure, Inference, Probe};
use smelt_syntax::TextRange;
use smelt_types::{Key, Name, Namespace, Type};
use std::{cmp::Reverse, collections::BinaryHeap};

/// The length of text above which an expression is too large to be a useful answer.
const LARGEST_BLAME: u32 = 320;
/// So few places are tested one by one.
const SMALLEST_GROUP: usize = 3;
const MOST_EARLIER: usize = 2;

pub(super) struct Candidate {
    pub(super) node: Node,
    /// The earlier declaration that it is in, if it is not in the failing one.
    pub(super) earlier: Option<usize>,
    /// The type errors left when it is a hole.
    pub(super) remaining: usize,
    pub(super) found: Type,
    /// The type of the hole.
    pub(super) needed: Type,
    /// Whether it is enough to let its place have another type, its inside staying as it is.
    pub(super) only_its_type: bool,
    pub(super) changes_exports: bool,
    /// How many type variables the declaration's names have when it is a hole.
    pub(super) generality: usize,
    /// Those that have been checked to work.
    pub(super) repairs: Vec<Repair>,
}

/// A declaration whose type may be the cause, and the use of it.
pub(super) struct Earlier<'a> {
    pub(super) scene: Scene<'a>,
    pub(super) name: Name,
    pub(super) usage: Node,
}

pub(super) struct Search<'s, 'a> {
    pub(super) scene: &'s Scene<'a>,
    pub(super) probe: &'s Probe,
    pub(super) inference: &'s Inference,
    /// The first type error.
    pub(super) failure: &'s Failure,
    pub(super) errors: usize,
    pub(super) earlier: Vec<Earlier<'a>>,
    pub(super) candidates: Vec<Candidate>,
}

impl<'s, 'a> Search<'s, 'a> {
    /// `None` if `inference`, which is the result of `probe`, has no type error.
    pub(super) fn run(
        scene: &'s Scene<'a>,
        probe: &'s Probe,
        inference: &'s Inference,
    ) -> Option<Self> {
        let failure = type_errors(inference).next()?;
        let errors = type_errors(inference).count();
        let mut search = Self {
            scene,
            probe,
            inference,
            failure,
            errors,
            earlier: Vec::new(),
            candidates: Vec::new(),
        };
        if scene.spend(1) {
            search.candidates = scene.with_share(50, || search.explore(None));
            scene.with_share(60, || search.try_repairs());
            // What a small change here mends is seldom the fault of code that checks.
            if search
                .candidates
                .iter()
                .flat_map(|it| &it.repairs)
                .all(|it| it.is_blunt() || it.is_partial)
            {
                scene.with_share(70, || search.explore_earlier());
            }
        }
        Some(search)
    }

    pub(super) fn home(&self, candidate: &Candidate) -> &Scene<'a> {
        candidate.earlier.map_or(self.scene, |index| &self.earlier[index].scene)
    }

    pub(super) fn range(&self, candidate: &Candidate) -> TextRange {
        self.home(candidate).range(candidate.node)
    }

    pub(super) fn earlier_name(&self, candidate: &Candidate) -> Option<Name> {
        candidate.earlier.map(|index| self.earlier[index].name)
    }

    /// A hole in the failing declaration that mends what the candidate does.
    pub(super) fn hole_for(&self, candidate: &Candidate) -> Node {
        candidate.earlier.map_or(candidate.node, |index| self.earlier[index].usage)
    }

    pub(super) fn find(&self, like: &Candidate, node: Node) -> Option<&Candidate> {
        self.candidates.iter().find(|it| it.earlier == like.earlier && it.node == node)
    }

    /// The candidate that `repair` was tried at.
    pub(super) fn owner(&self, repair: &Repair) -> Option<&Candidate> {
        let owns = |it: &&Candidate| it.repairs.iter().any(|it| std::ptr::eq(it, repair));
        self.candidates.iter().find(owns)
    }

    /// The repairs at a candidate, then those of its parts.
    pub(super) fn repairs_within<'c>(
        &'c self,
        candidate: &'c Candidate,
    ) -> impl Iterator<Item = &'c Repair> {
        let is_part = |it: &&Candidate| {
            it.earlier == candidate.earlier && self.range(candidate).contains_range(self.range(it))
        };
        candidate
            .repairs
            .iter()
            .chain(self.candidates.iter().filter(is_part).flat_map(|it| &it.repairs))
    }

    /// The repairs at a candidate, then those of the call or operation that it is part of.
    pub(super) fn repairs_around<'c>(
        &'c self,
        candidate: &'c Candidate,
    ) -> impl Iterator<Item = &'c Repair> {
        let scene = self.home(candidate);
        let is_part = |node: &Node| {
            matches!(scene.expr(*node), Some(Expr::Apply(..) | Expr::Infix { .. } | Expr::Tuple(_)))
        };
        let around =
            std::iter::successors(scene.parent(candidate.node).filter(is_part), move |it| {
                scene.parent(*it).filter(is_part)
            });
        let operator = |node: Node| {
            if let Some(Expr::Infix { operator, .. }) = scene.expr(node) {
                Some(Node::Expr(*operator))
            } else {
                None
            }
        };
        let nodes = [candidate.node]
            .into_iter()
            .chain(around.take(6))
            .flat_map(move |it| [Some(it), operator(it)])
            .flatten();
        nodes.filter_map(|node| self.find(candidate, node)).flat_map(|it| &it.repairs)
    }

    /// The candidates of the failing declaration or of an earlier one. The search starts at the
    /// failure, so that what the budget leaves out is far from it.
    fn explore(&self, earlier: Option<usize>) -> Vec<Candidate> {
        let scene = earlier.map_or(self.scene, |index| &self.earlier[index].scene);
        let Item::Core(root) = scene.unit.root else { return Vec::new() };
        let (failure, failed) =
            (self.scene.bare(self.failure.node), self.scene.range(self.failure.node));
        let priority = |node: Node| {
            let range = scene.range(node);
            let gap =
                failed.start().checked_sub(range.end()).or(range.start().checked_sub(failed.end()));
            Reverse((gap.unwrap_or_default(), range.len()))
        };
        let around: FxHashSet<_> = match earlier {
            None => std::iter::successors(Some(failure), |it| scene.container(*it)).collect(),
            Some(_) => [Node::Dec(root)].into_iter().collect(),
        };
        let beside =
            around.iter().flat_map(|it| scene.children(*it)).filter(|it| !around.contains(it));
        let is_idle = |node: &Node| {
            is_testable(scene, *node).is_none()
                || (earlier.is_none() && self.probe.holes.contains(node))
        };
        let group = |mut nodes: Vec<Node>| {
            nodes.retain(|it| !is_idle(it));
            nodes.sort_by_key(|it| (Reverse(priority(*it)), *it));
            Some((priority(*nodes.first()?), nodes))
        };
        let groups = around.iter().map(|it| vec![*it]).chain([beside.collect()]);
        let (mut waiting, mut found) =
            (groups.filter_map(group).collect::<BinaryHeap<_>>(), Vec::new());
        while let Some((_, mut nodes)) = waiting.pop() {
            // One inference can show that none of many places matters.
            let [node] = nodes[..] else {
                if nodes.len() <= SMALLEST_GROUP || earlier.is_some() || self.any_matters(&nodes) {
                    let far = nodes.split_off(nodes.len().div_ceil(3));
                    waiting.extend([nodes, far].into_iter().filter_map(group));
                }
                continue;
            };
            let is_answer = is_small(scene, node) || (earlier.is_none() && node == failure);
            if is_testable(scene, node) == Some(true) && (is_answer || !around.contains(&node)) {
                match self.test(scene, earlier, node) {
                    None => break,
                    // The variables of a pattern keep their types when it is cut off.
                    Some(None) if matches!(node, Node::Pat(_)) => {}
                    Some(None) => continue,
                    Some(Some(candidate)) => found.extend(is_answer.then_some(candidate)),
                }
            }
            if !around.contains(&node) {
                waiting.extend(group(scene.children(node)));
            }
        }
        found.sort_by_key(|it| (scene.range(it.node).start(), scene.range(it.node).end()));
        found
    }

    /// Whether the failure goes away when all of `nodes` are holes at once.
    fn any_matters(&self, nodes: &[Node]) -> bool {
        let (mut probe, mut waiting) = (self.probe.clone(), nodes.to_vec());
        while let Some(node) = waiting.pop() {
            if matches!(node, Node::Dec(_) | Node::Pat(_)) {
                waiting.extend(
                    self.scene
                        .children(node)
                        .into_iter()
                        .filter(|it| is_testable(self.scene, *it).is_some()),
                );
            }
            probe.holes.insert(node);
        }
        self.scene
            .probe(&probe)
            .is_some_and(|it| type_errors(&it).all(|it| it.node != self.failure.node))
    }

    /// `None` if the budget is spent, and otherwise the candidate if a hole at `node` mends.
    fn test(
        &self,
        scene: &Scene<'a>,
        earlier: Option<usize>,
        node: Node,
    ) -> Option<Option<Candidate>> {
        let base = if earlier.is_some() { Probe::default() } else { self.probe.clone() };
        let cut = Probe { cut: Some(node), ..base.clone() };
        let mut hole = base;
        hole.holes.insert(node);
        let run = |probe: &Probe| {
            let own = scene.probe(probe)?;
            let later =
                match earlier.map(|index| Key::new(Namespace::Value, self.earlier[index].name)) {
                    None => None,
                    Some(key) => {
                        let overrides =
                            own.exports().iter().filter(|it| it.0 == key).cloned().collect();
                        Some(self.scene.probe(&Probe { overrides, ..self.probe.clone() })?)
                    }
                };
            let errors = || type_errors(later.as_ref().unwrap_or(&own));
            let mends =
                errors().count() < self.errors && errors().all(|it| it.node != self.failure.node);
            Some(mends.then(|| errors().count()).map(|remaining| (remaining, own)))
        };
        let Some((remaining, mended)) = run(if let Node::Pat(_) = node { &cut } else { &hole })?
        else {
            return Some(None);
        };
        let is_leaf = matches!(
            scene.expr(node),
            None | Some(Expr::Path(_) | Expr::Literal(_) | Expr::Selector(_))
        );
        let only_its_type = is_leaf || run(&cut).flatten().is_some_and(|it| it.0 <= remaining);
        let before = if earlier.is_some() { scene.inference() } else { self.inference };
        let type_in = |inference: &Inference| {
            inference.type_of(node).map_or_else(Type::error, |ty| inference.export(ty))
        };
        let schemes = |inference: &'_ Inference| {
            inference
                .exports()
                .iter()
                .filter_map(|it| Some(it.1.value()?.scheme.clone()))
                .collect::<Vec<_>>()
        };
        let (old, new) = (schemes(before), schemes(&mended));
        Some(Some(Candidate {
            node,
            earlier,
            remaining,
            found: type_in(before),
            needed: type_in(&mended),
            only_its_type,
            changes_exports: old.iter().zip(&new).any(|(old, new)| !old.same(new)),
            generality: new.iter().map(|it| it.parameters().len()).sum(),
            repairs: Vec::new(),
        }))
    }

    fn try_repairs(&mut self) {
        let (scene, before) = (self.scene, error_count(self.scene.inference()));
        let failed = scene.range(self.failure.node);
        let mut order: Vec<_> = self.candidates.iter_mut().collect();
        order.sort_by_key(|it| {
            (scene.range(it.node).intersect(failed).is_none(), scene.range(it.node).len())
        });
        for candidate in order {
            let phrase = scene
                .parent(candidate.node)
                .filter(|it| matches!(scene.expr(*it), Some(Expr::Apply(..) | Expr::Infix { .. })));
            let around = scene.range(phrase.unwrap_or(candidate.node));
            let allowed = before.saturating_sub(self.errors - candidate.remaining);
            for repair in
                repair::candidates(scene, candidate.node, &candidate.found, &candidate.needed)
            {
                let is_outdone = candidate
                    .repairs
                    .iter()
                    .any(|it| it.kind == repair.kind || repair.is_drastic());
                if !is_outdone
                    && let Some(left) = errors_elsewhere(scene, &repair.fix.edits, around)
                        .filter(|it| *it <= allowed)
                {
                    candidate.repairs.push(Repair { is_complete: left == 0, ..repair });
                }
            }
        }
    }

    /// Only a change that leaves no error in either declaration counts.
    fn try_earlier_repairs(&self, candidates: &mut [Candidate]) {
        for candidate in candidates.iter_mut().filter(|it| it.remaining == 0) {
            let home = self.home(candidate);
            let repairs =
                repair::candidates(home, candidate.node, &candidate.found, &candidate.needed);
            let mut sure = repairs.into_iter().filter(|it| it.is_sharp());
            let working = sure.find(|it| repair::mends_later(home, &it.fix.edits, self.scene));
            let name = self.earlier_name(candidate);
            candidate.repairs.extend(working.map(|mut repair| {
                repair.fix.title.extend(name.map(|it| format!(" in `{it}`")));
                Repair { is_complete: true, ..repair }
            }));
        }
    }

    /// Looks into the unannotated declarations whose names are candidates.
    fn explore_earlier(&mut self) {
        let uses = self
            .candidates
            .iter()
            .filter(|it| it.remaining == 0)
            .filter_map(|it| if let Node::Expr(id) = it.node { Some(id) } else { None });
        let uses: Vec<ExprId> = uses.collect();
        for id in uses {
            let Some((ident, referent)) = self.scene.ident(id).zip(self.scene.referent(id)) else {
                continue;
            };
            let is_plain = matches!(&self.scene.unit.exprs[id], Expr::Path(path) if path.len() == 1)
                && !referent.entry.is_constructor();
            let name = self.scene.name(ident);
            if !is_plain
                || self.earlier.len() == MOST_EARLIER
                || self.earlier.iter().any(|it| it.name == name)
            {
                continue;
            }
            let Some(scene) = referent.entry.site().and_then(|site| self.scene.earlier(site))
            else {
                continue;
            };
            if matches!(scene.unit.root, Item::Core(_))
                && scene.inference().errors().next().is_none()
            {
                self.earlier.push(Earlier { scene, name, usage: Node::Expr(id) });
                let mut found = self.explore(Some(self.earlier.len() - 1));
                self.try_earlier_repairs(&mut found);
                self.candidates.extend(found);
            }
        }
    }
}

/// Whether a mark on `node` is narrow enough to tell the reader something.
fn is_small(scene: &Scene<'_>, node: Node) -> bool {
    let is_block = matches!(scene.expr(node), Some(Expr::Let(..) | Expr::Sequence(_)));
    scene.range(node).len() <= LARGEST_BLAME.into()
        && !(is_block && scene.head(node) != scene.range(node))
}

/// Whether `node` can be made a hole; `None` if nothing inside it can either.
fn is_testable(scene: &Scene<'_>, node: Node) -> Option<bool> {
    Some(match node {
        Node::Expr(_) => scene.bare(node) == node,
        Node::Pat(id) => match &scene.unit.pats[id] {
            Pat::Wildcard | Pat::Paren(_) | Pat::Typed(..) | Pat::Layered { .. } => false,
            Pat::Path(path) => !scene.inference().use_of(path.clone().next_back()?)?.binds,
            _ => true,
        },
        Node::Ty(id) => !matches!(scene.unit.tys[id], Ty::Paren(_)),
        Node::Dec(id) => match scene.unit.decs[id] {
            Dec::Type(_) | Dec::Datatype(_) | Dec::Exception(_) => return None,
            _ => false,
        },
        _ => return None,
    })
}
