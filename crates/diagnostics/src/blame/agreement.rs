//! The one place that many type errors are all set against.
//!
//! ```sml
//! fun sign 0 = "zero"      (* one error here, and not three below *)
//!   | sign 1 = 1
//!   | sign 2 = 1
//!   | sign _ = ~1
//! ```
//!
//! Each error names the places that decided its two types. A place that many name is made a hole
//! once, however large the declaration is, to see whether they all go.

use crate::declaration::{Declaration, type_errors};
use rustc_hash::{FxHashMap, FxHashSet};
use smelt_hir::{Node, Pat};
use smelt_infer::{Failure, Fault, Inference, Probe, Reason};

/// So many errors outweigh one place. An annotation says nothing but its type, so two outweigh it.
const MANY: usize = 3;
const MANY_FOR_ANNOTATION: usize = 2;
const MOST_TRIED: usize = 2;

pub(crate) struct Agreement {
    pub(crate) node: Node,
    /// How many errors go when it is a hole.
    pub(crate) errors: usize,
    /// The inference in which it is one.
    pub(crate) inference: Inference,
}

impl Agreement {
    /// The one that the first type error of `inference` is part of.
    pub(crate) fn find(
        declaration: &Declaration<'_>,
        probe: &Probe,
        inference: &Inference,
    ) -> Option<Self> {
        let first = type_errors(inference).next()?;
        let mut votes = FxHashMap::<Node, usize>::default();
        for failure in type_errors(inference) {
            sources(declaration, failure)
                .into_iter()
                .for_each(|it| *votes.entry(it).or_default() += 1);
        }
        let many = |node: &Node| if let Node::Ty(_) = node { MANY_FOR_ANNOTATION } else { MANY };
        let mut places = sources(declaration, first);
        places.retain(|node| votes[node] >= many(node));
        places.sort_by_key(|node| std::cmp::Reverse(votes[node]));
        places.into_iter().take(MOST_TRIED).find_map(|node| {
            let mut probe = declaration.complete(probe).into_owned();
            probe.holes.insert(node);
            let mended = declaration.cursor.probe(&probe);
            let left: FxHashSet<_> = type_errors(&mended).map(|failure| failure.node).collect();
            let errors =
                type_errors(inference).count().saturating_sub(type_errors(&mended).count());
            let before: FxHashSet<_> = type_errors(inference).map(|failure| failure.node).collect();
            let is_agreed =
                errors >= many(&node) && !left.contains(&first.node) && left.is_subset(&before);
            is_agreed.then_some(Self { node, errors, inference: mended })
        })
    }
}

/// The places apart from `failure` that decided one of its types.
pub(crate) fn sources(declaration: &Declaration<'_>, failure: &Failure) -> Vec<Node> {
    let Fault::Mismatch(mismatch) = &failure.fault else { return Vec::new() };
    let stated = match mismatch.reason {
        Reason::Annotation(ty) => Some(Node::Ty(ty)),
        Reason::Branch(id) => Some(Node::Expr(id)),
        Reason::Rule(id) => Some(Node::Pat(id)),
        Reason::Matched(id) => Some(Node::Expr(id)),
        _ => None,
    };
    // Without its parameter a function takes anything, whether or not the calls agree.
    let expected = mismatch
        .conflict
        .expected_origin
        .filter(|origin| !matches!((mismatch.reason, origin), (Reason::Argument(_), Node::Pat(_))));
    let all =
        [annotation(declaration, failure.node), stated, expected, mismatch.conflict.found_origin];
    let (failed, mut sources) = (declaration.range(failure.node), Vec::new());
    for node in all.into_iter().flatten().map(|node| declaration.bare(node)) {
        let is_phrase = matches!(node, Node::Expr(_) | Node::Pat(_) | Node::Ty(_));
        let range = declaration.range(node);
        if is_phrase
            && !range.contains_range(failed)
            && !failed.contains_range(range)
            && !sources.contains(&node)
        {
            sources.push(node);
        }
    }
    sources
}

/// That of the variable which `node` is.
fn annotation(declaration: &Declaration<'_>, node: Node) -> Option<Node> {
    let Node::Expr(id) = node else { return None };
    let variable = declaration.container(Node::Ident(declaration.binder_of(id)?))?;
    match declaration.pat(declaration.parent(variable)?)? {
        Pat::Typed(_, ty) => Some(Node::Ty(*ty)),
        _ => None,
    }
}
