//! The places whose replacement by a hole mends a type error.
//!
//! A hole mends whatever a hole inside it would, so the search goes down from the top and leaves
//! out everything under a place that does not mend.
//!
//! ```sml
//! fun greet name = (print "hi"; size name + "!")
//! ```
//!
//! Inference fails at `"!"`. Each line below is one more run of it, called a probe:
//!
//! ```text
//! (print "hi"; size name + _)       checks: `"!"` is a candidate, where an `int` is needed
//! (print "hi"; _ (size name, "!"))  checks: so is `+`
//! (print "hi"; _ + "!")             fails, since `+` takes no string; `size` and `name` are never tried
//! (_; size name + "!")              fails; nor are `print` and `"hi"`
//! ```
//!
//! The search only finds the candidates. `rank` decides which is the likeliest.

use super::agreement::Agreement;
use crate::{
    declaration::{Declaration, type_errors},
    verify::Verifier,
};
use rustc_hash::FxHashSet;
use smelt_hir::{Dec, Expr, ExprId, Item, Node, Pat, Ty};
use smelt_infer::{Failure, Fault, Inference, Probe, Reason};
use smelt_syntax::TextRange;
use smelt_types::{Key, Name, Namespace, Site, Type, builtin};
use std::{cmp::Reverse, collections::BinaryHeap};

/// The length of text above which an expression is too large to be a useful answer.
const LARGEST_CANDIDATE: u32 = 480;
/// So few places are tested one by one.
const SMALLEST_GROUP: usize = 3;
const MOST_EARLIER: usize = 2;

pub(crate) struct Candidate {
    pub(crate) node: Node,
    /// The earlier declaration that it is in, if it is not in the failing one.
    pub(crate) earlier: Option<usize>,
    /// The type errors left when it is a hole.
    pub(crate) remaining: usize,
    pub(crate) found: Type,
    /// The type of the hole.
    pub(crate) needed: Type,
    /// Whether it is enough to let its place have another type, its inside staying as it is.
    pub(crate) only_its_type: bool,
    /// Whether the failure stays whatever type its place has, so nothing put around it can mend.
    pub(crate) fails_inside: bool,
    pub(crate) changes_exports: bool,
    /// How many type variables the declaration's names have when it is a hole.
    pub(super) generality: usize,
    /// That of its declaration when it is a hole, unless the budget did not reach to that.
    inference: Option<Inference>,
}

impl Candidate {
    /// Whether a probe has shown that, as a hole, it mends the whole of the failing declaration.
    pub(crate) fn leaves_no_error(&self) -> bool {
        let is_hole = self.earlier.is_none() && matches!(self.node, Node::Expr(_));
        is_hole && self.remaining == 0 && self.inference.is_some()
    }
}

/// A declaration whose type may be the cause, and the use of it.
pub(crate) struct Earlier<'a> {
    pub(crate) declaration: Declaration<'a>,
    pub(crate) name: Name,
    pub(crate) site: Site,
    pub(crate) usage: Node,
}

pub(crate) struct Search<'s, 'a> {
    pub(crate) declaration: &'s Declaration<'a>,
    pub(crate) verifier: &'s Verifier<'s>,
    pub(crate) probe: &'s Probe,
    pub(crate) inference: &'s Inference,
    /// The first type error.
    pub(crate) failure: &'s Failure,
    errors: usize,
    /// The type errors that may be the same mistake, `failure` among them. The others count for
    /// nothing in the ranking.
    pub(crate) related: Vec<&'s Failure>,
    /// How many errors agree against the candidates, if that is how they were found.
    pub(crate) agreeing: Option<usize>,
    pub(crate) earlier: Vec<Earlier<'a>>,
    pub(crate) candidates: Vec<Candidate>,
}

impl<'s, 'a> Search<'s, 'a> {
    /// `None` if `inference`, which is the result of `probe`, has no type error.
    pub(crate) fn run(
        declaration: &'s Declaration<'a>,
        verifier: &'s Verifier<'s>,
        probe: &'s Probe,
        inference: &'s Inference,
    ) -> Option<Self> {
        let mut search =
            Self::at(declaration, verifier, probe, inference, type_errors(inference).next()?);
        if verifier.can_infer(declaration) {
            search.candidates = verifier.with_share(50, || search.explore(None));
        }
        if search.candidates.is_empty() && !verifier.is_spent() {
            search.candidates = search.untested();
        }
        search.find_related();
        Some(search)
    }

    /// A search of the place that many errors agree against, for the parts that remove them all.
    pub(crate) fn within(
        declaration: &'s Declaration<'a>,
        verifier: &'s Verifier<'s>,
        probe: &'s Probe,
        inference: &'s Inference,
        agreement: Agreement,
    ) -> Option<Self> {
        let mut search =
            Self::at(declaration, verifier, probe, inference, type_errors(inference).next()?);
        let Agreement { node, errors, inference: mended } = agreement;
        let remaining = search.errors - errors;
        search.agreeing = Some(errors);
        search.candidates.push(search.candidate(None, node, remaining, mended));
        let mut waiting = declaration.children(node);
        verifier.with_share(50, || {
            while let Some(part) = waiting.pop() {
                match is_testable(declaration, part) {
                    Some(true) => match search.test(declaration, None, part) {
                        Some(Some(found)) if found.remaining <= remaining => {
                            search.candidates.push(found)
                        }
                        Some(_) => continue,
                        None => break,
                    },
                    Some(false) => {}
                    None => continue,
                }
                waiting.extend(declaration.children(part));
            }
        });
        search.find_related();
        Some(search)
    }

    /// The errors in the same call as the failure, and those that go along with it at some place.
    fn find_related(&mut self) {
        let call = |failure: &Failure| self.declaration.call_around(failure.node);
        let places = self.candidates.iter().filter(|candidate| self.is_place(candidate));
        let left: Vec<FxHashSet<_>> = places
            .filter_map(|candidate| candidate.inference.as_ref())
            .map(|mended| type_errors(mended).map(|failure| failure.node).collect())
            .collect();
        let related = type_errors(self.inference).filter(|other| {
            other.node == self.failure.node
                || (call(other).is_some() && call(other) == call(self.failure))
                || left.iter().any(|left| !left.contains(&other.node))
        });
        self.related = related.collect();
    }

    /// The failure and its operator, for a declaration that is too large to search.
    fn untested(&self) -> Vec<Candidate> {
        let Fault::Mismatch(mismatch) = &self.failure.fault else { return Vec::new() };
        let node = self.declaration.bare(self.failure.node);
        let operator = match mismatch.reason {
            Reason::Operand(operator) => Some((Node::Expr(operator), Type::error(), Type::error())),
            _ => None,
        };
        let candidate = |(node, found, needed)| Candidate {
            node,
            earlier: None,
            remaining: self.errors - 1,
            found,
            needed,
            only_its_type: true,
            fails_inside: false,
            changes_exports: true,
            generality: 0,
            inference: None,
        };
        operator
            .into_iter()
            .chain([(node, mismatch.found.clone(), mismatch.expected.clone())])
            .map(candidate)
            .collect()
    }

    /// The inference in which the candidate has misled nothing else.
    pub(crate) fn inference_for<'c>(&'c self, candidate: &'c Candidate) -> &'c Inference {
        candidate.inference.as_ref().unwrap_or(self.inference)
    }

    fn at(
        declaration: &'s Declaration<'a>,
        verifier: &'s Verifier<'s>,
        probe: &'s Probe,
        inference: &'s Inference,
        failure: &'s Failure,
    ) -> Self {
        let (errors, earlier, candidates) =
            (type_errors(inference).count(), Vec::new(), Vec::new());
        let (related, agreeing) = (vec![failure], None);
        Self {
            declaration,
            verifier,
            probe,
            inference,
            failure,
            errors,
            related,
            agreeing,
            earlier,
            candidates,
        }
    }

    /// `node` as a candidate for another `failure` of the same inference.
    pub(crate) fn candidate_for(&self, failure: &'s Failure, node: Node) -> Option<Candidate> {
        Self::at(self.declaration, self.verifier, self.probe, self.inference, failure).test(
            self.declaration,
            None,
            node,
        )?
    }

    pub(crate) fn home(&self, candidate: &Candidate) -> &Declaration<'a> {
        candidate.earlier.map_or(self.declaration, |index| &self.earlier[index].declaration)
    }

    pub(crate) fn range(&self, candidate: &Candidate) -> TextRange {
        self.home(candidate).range(candidate.node)
    }

    /// Whether a mark on it would tell the reader something. The mistake in a `case`, an `if` or
    /// a list that should be a list is in one of its parts.
    pub(crate) fn is_place(&self, candidate: &Candidate) -> bool {
        let needs_list = || {
            candidate.needed.as_construct().is_none_or(|(tycon, _)| *tycon == builtin::types().list)
                && candidate.needed.as_arrow().is_none()
                && candidate.needed.as_record().is_none()
        };
        let home = self.home(candidate);
        if !home.context.is_written(home.cursor.file_id(), self.range(candidate)) {
            return false;
        }
        match home.expr(candidate.node) {
            Some(
                Expr::If { .. }
                | Expr::Case(..)
                | Expr::Handle(..)
                | Expr::Let(..)
                | Expr::Sequence(_),
            ) => false,
            Some(Expr::List(items)) if items.len() > 1 => !needs_list(),
            _ => true,
        }
    }

    /// A hole in the failing declaration that mends what the candidate does.
    pub(crate) fn hole_for(&self, candidate: &Candidate) -> Node {
        candidate.earlier.map_or(candidate.node, |index| self.earlier[index].usage)
    }

    pub(crate) fn find(&self, like: &Candidate, node: Node) -> Option<&Candidate> {
        self.candidates
            .iter()
            .find(|candidate| candidate.earlier == like.earlier && candidate.node == node)
    }

    /// The candidates of the failing declaration or of an earlier one. The search starts at the
    /// failure, so that what the budget leaves out is far from it.
    fn explore(&self, earlier: Option<usize>) -> Vec<Candidate> {
        let declaration =
            earlier.map_or(self.declaration, |index| &self.earlier[index].declaration);
        let Item::Core(root) = declaration.unit.root else { return Vec::new() };
        let (failure, failed) =
            (self.declaration.bare(self.failure.node), self.declaration.range(self.failure.node));
        let priority = |node: Node| {
            let range = declaration.range(node);
            let gap =
                failed.start().checked_sub(range.end()).or(range.start().checked_sub(failed.end()));
            Reverse((gap.unwrap_or_default(), range.len()))
        };
        // The failure and the nodes that hold it are likeliest, and are each tested alone. Their other
        // children start as one group, which is split only if it turns out to matter.
        let around: FxHashSet<_> = match earlier {
            None => {
                std::iter::successors(Some(failure), |node| declaration.container(*node)).collect()
            }
            Some(_) => [Node::Dec(root)].into_iter().collect(),
        };
        let beside = around
            .iter()
            .flat_map(|node| declaration.children(*node))
            .filter(|node| !around.contains(node));
        let is_idle = |node: &Node| {
            is_testable(declaration, *node).is_none()
                || (earlier.is_none() && self.probe.holes.contains(node))
        };
        let group = |mut nodes: Vec<Node>| {
            nodes.retain(|node| !is_idle(node));
            nodes.sort_by_key(|node| (Reverse(priority(*node)), *node));
            Some((priority(*nodes.first()?), nodes))
        };
        let groups = around.iter().map(|node| vec![*node]).chain([beside.collect()]);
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
            let is_answer = declaration.range(node).len() <= LARGEST_CANDIDATE.into()
                || (earlier.is_none() && node == failure);
            if is_testable(declaration, node) == Some(true)
                && (is_answer || !around.contains(&node))
            {
                match self.test(declaration, earlier, node) {
                    // The budget is spent.
                    None => break,
                    // The variables of a pattern keep their types when it is cut off.
                    Some(None) if matches!(node, Node::Pat(_)) => {}
                    // It does not mend, so nothing inside it can.
                    Some(None) => continue,
                    Some(Some(candidate)) if is_answer => found.push(candidate),
                    Some(Some(_)) => {}
                }
            }
            if !around.contains(&node) {
                waiting.extend(group(declaration.children(node)));
            }
        }
        found.sort_by_key(|candidate| {
            (declaration.range(candidate.node).start(), declaration.range(candidate.node).end())
        });
        found
    }

    /// The probe so far, made to give up once the failure turns out to be still there.
    fn until_failure(&self) -> Probe {
        Probe { stops_at: Some(self.failure.node), ..self.probe.clone() }
    }

    /// Whether the failure goes away when all of `nodes` are holes at once.
    fn any_matters(&self, nodes: &[Node]) -> bool {
        let (mut probe, mut waiting) = (self.until_failure(), nodes.to_vec());
        probe.stops_after =
            self.declaration.ancestors(self.failure.node).find_map(|node| match node {
                Node::Dec(id) => Some(id),
                _ => None,
            });
        while let Some(node) = waiting.pop() {
            if matches!(node, Node::Dec(_) | Node::Pat(_)) {
                waiting.extend(
                    self.declaration
                        .children(node)
                        .into_iter()
                        .filter(|child| is_testable(self.declaration, *child).is_some()),
                );
            }
            probe.holes.insert(node);
        }
        self.verifier.probe(self.declaration, &probe).is_some_and(|inference| {
            type_errors(&inference).all(|error| error.node != self.failure.node)
        })
    }

    /// `None` if the budget is spent, and otherwise the candidate if a hole at `node` mends.
    fn test(
        &self,
        declaration: &Declaration<'a>,
        earlier: Option<usize>,
        node: Node,
    ) -> Option<Option<Candidate>> {
        let base = if earlier.is_some() { Probe::default() } else { self.until_failure() };
        // A hole drops the node. A cut still checks its inside, but frees its place from its type.
        let cut = Probe { cut: Some(node), ..base.clone() };
        let mut hole = base;
        hole.holes.insert(node);
        let run = |probe: &Probe| {
            let own = self.verifier.probe(declaration, probe)?;
            // A hole in an earlier declaration is judged by the failing one, given the new type.
            let later =
                match earlier.map(|index| Key::new(Namespace::Value, self.earlier[index].name)) {
                    None => None,
                    Some(key) => {
                        let overrides = own
                            .exports()
                            .iter()
                            .filter(|(exported, _)| *exported == key)
                            .cloned()
                            .collect();
                        Some(self.verifier.probe(
                            self.declaration,
                            &Probe { overrides, ..self.until_failure() },
                        )?)
                    }
                };
            let errors = || type_errors(later.as_ref().unwrap_or(&own));
            let mends = errors().count() < self.errors
                && errors().all(|error| error.node != self.failure.node);
            if !mends {
                return Some(None);
            }
            let remaining = errors().count();
            Some(Some((remaining, own)))
        };
        let Some((remaining, mended)) = run(if let Node::Pat(_) = node { &cut } else { &hole })?
        else {
            return Some(None);
        };
        let is_leaf = matches!(
            declaration.expr(node),
            None | Some(Expr::Path(_) | Expr::Literal(_) | Expr::Selector(_))
        );
        let left_by_cut = if is_leaf { None } else { run(&cut) };
        let fails_inside = matches!(left_by_cut, Some(None));
        let only_its_type =
            is_leaf || left_by_cut.flatten().is_some_and(|(left, _)| left <= remaining);
        Some(Some(Candidate {
            only_its_type,
            fails_inside,
            ..self.candidate(earlier, node, remaining, mended)
        }))
    }

    /// `mended` is the inference in which `node` is a hole.
    fn candidate(
        &self,
        earlier: Option<usize>,
        node: Node,
        remaining: usize,
        mended: Inference,
    ) -> Candidate {
        let before =
            earlier.map_or(self.inference, |index| self.earlier[index].declaration.inference());
        let type_in = |inference: &Inference| {
            inference.type_of(node).map_or_else(Type::error, |ty| inference.export(ty))
        };
        let schemes = |inference: &'_ Inference| {
            inference
                .exports()
                .iter()
                .filter_map(|(_, entry)| Some(entry.value()?.scheme.clone()))
                .collect::<Vec<_>>()
        };
        let (old, new) = (schemes(before), schemes(&mended));
        Candidate {
            node,
            earlier,
            remaining,
            found: type_in(before),
            needed: type_in(&mended),
            only_its_type: true,
            fails_inside: false,
            changes_exports: old.iter().zip(&new).any(|(old, new)| !old.same(new)),
            generality: new.iter().map(|scheme| scheme.parameters().len()).sum(),
            inference: Some(mended),
        }
    }

    /// Looks into the declarations without errors whose names are candidates.
    pub(crate) fn explore_earlier(&mut self) {
        let uses = self.candidates.iter().filter(|candidate| candidate.remaining == 0).filter_map(
            |candidate| match candidate.node {
                Node::Expr(id) => Some(id),
                _ => None,
            },
        );
        for id in uses.collect::<Vec<ExprId>>() {
            let Some(earlier) = self.earlier_home(id) else { continue };
            self.earlier.push(earlier);
            let found = self.explore(Some(self.earlier.len() - 1));
            self.candidates.extend(found);
        }
    }

    fn earlier_home(&self, id: ExprId) -> Option<Earlier<'a>> {
        let (name, entry) = (
            self.declaration.name(self.declaration.ident(id)?),
            &self.declaration.referent(id)?.entry,
        );
        let is_plain =
            matches!(&self.declaration.unit.exprs[id], Expr::Path(path) if path.len() == 1);
        let is_new = self.earlier.len() < MOST_EARLIER
            && self.earlier.iter().all(|earlier| earlier.name != name);
        let site = entry.site().filter(|_| is_plain && is_new && !entry.is_constructor())?;
        let home = self
            .declaration
            .home_of(site)
            .filter(|home| home.is_core() && home.inference().errors().next().is_none())?;
        Some(Earlier { declaration: home, name, site, usage: Node::Expr(id) })
    }
}

/// Whether `node` can be made a hole; `None` if nothing inside it can either.
fn is_testable(declaration: &Declaration<'_>, node: Node) -> Option<bool> {
    Some(match node {
        Node::Expr(_) => declaration.bare(node) == node,
        Node::Pat(id) => match &declaration.unit.pats[id] {
            Pat::Wildcard | Pat::Paren(_) | Pat::Typed(..) | Pat::Layered { .. } => false,
            Pat::Path(path) => !declaration.inference().use_of(path.clone().next_back()?)?.binds,
            _ => true,
        },
        Node::Ty(id) => !matches!(declaration.unit.tys[id], Ty::Paren(_)),
        Node::Dec(id) => match declaration.unit.decs[id] {
            Dec::Type(_) | Dec::Datatype(_) | Dec::Exception(_) => return None,
            _ => false,
        },
        _ => return None,
    })
}
