//! The features of a candidate.

use super::{
    features::{Clash, Demand, Feature, Feature::*, Form, Position, Term, bucket},
    search::{Candidate, Search},
    vocabulary::{form, role, shape},
};
use crate::declaration::Declaration;
use smelt_hir::Node;
use smelt_infer::{ConflictKind, Fault, Reason, Use};
use smelt_types::Unifier;

/// What holds of `candidate` whatever fixes are found.
pub(crate) fn own_terms(
    search: &Search<'_, '_>,
    candidate: &Candidate,
    is_used_later: bool,
) -> Vec<Term> {
    let (home, node) = (search.home(candidate), candidate.node);
    let (is, role) = (Is(form(home, node)), As(role(home, node)));
    let (has, needs) = (Has(shape(&candidate.found)), Needs(shape(&candidate.needed)));
    let (lies, fails) = (Lies(position(search, candidate)), Fails(clash(search)));
    let parts = MendingParts(bucket(mending_parts(search, candidate).count(), &[0, 1, 2]));
    let fewest = search.candidates.iter().map(|other| other.remaining).min().unwrap_or_default();
    let size = Size(bucket(size(home, node), &[1, 3, 5, 8, 14, 25, 50]));
    let leaves = LeavesErrors(bucket(candidate.remaining - fewest, &[0, 1]));
    let pairs = [
        (is, role),
        (has, needs),
        (is, needs),
        (is, has),
        (role, lies),
        (is, parts),
        (is, lies),
        (role, has),
        (is, fails),
        (lies, fails),
        (role, needs),
        (role, fails),
        (is, leaves),
        (lies, needs),
        (is, size),
    ];
    let mut terms: Vec<_> = pairs.into_iter().map(|(one, other)| Term(one, other)).collect();
    terms.extend([is, role, has, needs, lies, parts, size, leaves].map(Term::alone));
    let (wanted, count) = (
        WantedBy(demand(search)),
        Candidates(bucket(
            search.candidates.iter().filter(|other| other.earlier.is_none()).count(),
            &[4, 8, 16],
        )),
    );
    terms
        .extend([is, role, lies].into_iter().flat_map(|own| [Term(own, wanted), Term(own, count)]));
    if let Some(parent) = home.parent(node) {
        let around = if search.find(candidate, parent).is_some() { InMending } else { In };
        terms.extend([role, is].map(|own| Term(own, around(form(home, parent)))));
        terms.push(Term(In(form(home, parent)), mending_siblings(search, candidate, parent)));
    }
    // A beginner's last function and a working library go wrong in different ways.
    if is_used_later {
        terms.extend([is, role, lies, size, parts].map(|feature| Term(feature, UsedLater)));
    }
    for fact in facts(search, candidate).into_iter().chain(other_uses(search, candidate)) {
        terms.extend([Term(is, fact), Term::alone(fact)]);
    }
    terms
}

fn descendants(home: &Declaration<'_>, node: Node) -> Vec<Node> {
    const MOST: usize = 200;
    let (mut nodes, mut next) = (vec![node], 0);
    while next < nodes.len().min(MOST) {
        home.unit.children(nodes[next], |child| nodes.push(child));
        next += 1;
    }
    nodes
}

fn size(home: &Declaration<'_>, node: Node) -> usize {
    let counts = |part: &Node| !matches!(part, Node::Ident(_)) && home.bare(*part) == *part;
    descendants(home, node).into_iter().filter(counts).count()
}

fn mends_as_much(search: &Search<'_, '_>, candidate: &Candidate, other: Node) -> bool {
    search.find(candidate, other).is_some_and(|other| other.remaining <= candidate.remaining)
}

/// The candidates directly inside, that mend as much.
fn mending_parts(search: &Search<'_, '_>, candidate: &Candidate) -> impl Iterator<Item = Node> {
    let home = search.home(candidate);
    let parts = home.children(candidate.node).into_iter().map(|part| home.bare(part));
    parts.filter(|part| mends_as_much(search, candidate, *part))
}

fn mending_siblings(search: &Search<'_, '_>, candidate: &Candidate, parent: Node) -> Feature {
    let home = search.home(candidate);
    let siblings = home.children(parent).into_iter().map(|sibling| home.bare(sibling));
    let mending = siblings
        .filter(|sibling| *sibling != candidate.node && mends_as_much(search, candidate, *sibling));
    MendingSiblings(bucket(mending.count(), &[0, 1]))
}

pub(super) fn position(search: &Search<'_, '_>, candidate: &Candidate) -> Position {
    let (declaration, failure) = (search.declaration, search.failure.node);
    let (own, failed) = (search.range(candidate), declaration.range(declaration.bare(failure)));
    match () {
        () if candidate.earlier.is_some() => Position::InEarlierDeclaration,
        () if own == failed => Position::AtFailure,
        () if declaration.parent(failure) == Some(candidate.node) => Position::JustAround,
        () if own.contains_range(failed) => Position::Around,
        () if failed.contains_range(own) => Position::Inside,
        () if own.start() >= failed.end() => Position::After,
        () if declaration.line(own.end()) == declaration.line(failed.start()) => {
            Position::JustBefore
        }
        () => Position::Before,
    }
}

fn demand(search: &Search<'_, '_>) -> Demand {
    let Fault::Mismatch(mismatch) = &search.failure.fault else { return Demand::ByOther };
    match mismatch.reason {
        Reason::Argument(_) => Demand::ByCall,
        Reason::Operand(_) => Demand::ByOperator,
        Reason::Branch(_) | Reason::Item(_) => Demand::ByBranch,
        Reason::Matched(_) | Reason::Rule(_) | Reason::Bound(_) => Demand::ByPattern,
        Reason::Result(_) => Demand::ByResult,
        _ => Demand::ByOther,
    }
}

pub(super) fn clash(search: &Search<'_, '_>) -> Clash {
    use super::features::Shape::{FunctionType, TupleType};
    let Fault::Mismatch(mismatch) = &search.failure.fault else { return Clash::NotFunction };
    let conflict = &mismatch.conflict;
    match (&conflict.kind, shape(&conflict.found), shape(&conflict.expected)) {
        (ConflictKind::Infinite, ..) => Clash::Infinite,
        (ConflictKind::Equality(_), ..) => Clash::Equality,
        (_, FunctionType, _) => Clash::StrayFunction,
        (_, TupleType, _) | (_, _, TupleType) => Clash::OfTuple,
        _ => Clash::OtherClash,
    }
}

fn facts(search: &Search<'_, '_>, candidate: &Candidate) -> Vec<Feature> {
    let (home, node, range) = (search.home(candidate), candidate.node, search.range(candidate));
    let peers = || {
        search.candidates.iter().filter(|peer| {
            peer.earlier == candidate.earlier && peer.remaining <= candidate.remaining
        })
    };
    let least = peers().map(|peer| peer.generality).min().unwrap_or_default();
    let smallest: Vec<_> = peers()
        .filter(|peer| mending_parts(search, peer).next().is_none())
        .map(|peer| peer.node)
        .collect();
    let decided = match (&search.failure.fault, candidate.earlier) {
        (Fault::Mismatch(mismatch), None) => {
            [mismatch.conflict.expected_origin, mismatch.conflict.found_origin]
        }
        _ => [None; 2],
    };
    let parts = descendants(home, node);
    let mut names = parts.iter().filter_map(|part| match part {
        Node::Ident(ident) => home.inference().use_of(*ident),
        _ => None,
    });
    let is_local = |name: &Use| {
        name.entry.site().is_some_and(|site| site.declaration == home.cursor.identity())
    };
    let mut unused = home.locals_at(node);
    unused.retain(|binder| home.is_variable(*binder) && home.is_unused(*binder));
    let fits = |binder: &_| {
        let value =
            search.inference_for(candidate).use_of(*binder).and_then(|name| name.entry.value());
        value.is_some_and(|value| {
            Unifier::default().unify(
                &search.inference_for(candidate).export(&value.scheme.open()),
                &candidate.needed,
            )
        })
    };
    let facts = [
        (WrongInside, !candidate.only_its_type),
        (KeepsDeclaredType, candidate.earlier.is_none() && !candidate.changes_exports),
        (LoosensDeclaredType, candidate.generality > least),
        (LoosensDeclaredTypeMuch, candidate.generality > least + 1),
        (DecidedOneSide, decided.into_iter().flatten().any(|origin| home.bare(origin) == node)),
        (FirstOfSmallest, smallest.first() == Some(&node)),
        (LastOfSmallest, smallest.last() == Some(&node)),
        (HoldsAllSmallest, smallest.iter().all(|other| range.contains_range(home.range(*other)))),
        (UsesNoLocalName, matches!(node, Node::Expr(_)) && !names.any(is_local)),
        (Recurs, parts.iter().any(|part| form(home, *part) == Form::RecursiveName)),
        (SpansLines, home.line(range.start()) != home.line(range.end())),
        (UnusedNameInScope, !unused.is_empty()),
        (UnusedNameFits, unused.iter().any(fits)),
    ];
    facts.into_iter().filter_map(|(fact, holds)| holds.then_some(fact)).collect()
}

/// How many other uses of the same name side with the candidate, and how many against it.
fn other_uses(search: &Search<'_, '_>, candidate: &Candidate) -> Vec<Feature> {
    let (home, node) = (search.home(candidate), candidate.node);
    let Node::Expr(id) = node else { return Vec::new() };
    let Some(site) = home.referent(id).and_then(|name| name.entry.site()) else {
        return Vec::new();
    };
    let uses = home.references(site).iter().filter_map(|ident| home.container(Node::Ident(*ident)));
    let others = uses.filter(|other| *other != node && matches!(other, Node::Expr(_)));
    let (mending, settled): (Vec<_>, Vec<_>) =
        others.partition(|other| mends_as_much(search, candidate, *other));
    vec![
        OtherUses(bucket(settled.len(), &[0, 1, 3])),
        OtherMendingUses(bucket(mending.len(), &[0, 1])),
    ]
}
