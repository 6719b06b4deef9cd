//! What is true of a candidate. No feature depends on how a name is spelt.
//!
//! A feature is a phrase such as `is literal`, or two of them joined by a comma.

use super::{
    search::{Candidate, Search},
    vocabulary::{kind, role, shape},
};
use crate::{
    repair::{Repair, may_fit},
    scene::Scene,
};
use smelt_hir::{Expr, IdentId, Node};
use smelt_infer::{ConflictKind, Fault, Use};
use smelt_types::{Key, Namespace, Site, print::Visible};

pub(super) fn of(search: &Search<'_, '_>, candidate: &Candidate) -> Vec<String> {
    let (scene, node) = (search.home(candidate), candidate.node);
    let kind = format!("is {}", kind(scene, node));
    let role = format!("as {}", role(scene, node));
    let (found, needed) =
        (format!("has {}", shape(&candidate.found)), format!("needs {}", shape(&candidate.needed)));
    let place = format!("lies {}", place(search, candidate));
    let inside =
        format!("mending parts {}", bucket(mending_parts(search, candidate).count(), &[0, 1, 2]));
    let failure = format!("failure {}", failure(search));
    let pairs = [
        (&kind, &role),
        (&found, &needed),
        (&kind, &needed),
        (&kind, &found),
        (&role, &place),
        (&kind, &inside),
        (&kind, &place),
        (&role, &found),
        (&kind, &failure),
        (&place, &failure),
    ];
    let mut features: Vec<_> = pairs.iter().map(|(one, other)| format!("{one}, {other}")).collect();
    features.push(format!("size {}", bucket(size(scene, node), &[1, 3, 5, 8, 14, 25, 50])));
    features.push(format!(
        "leaves errors {}",
        bucket(candidate.remaining - fewest_remaining(search), &[0, 1])
    ));
    if let Some(parent) = scene.parent(node) {
        let mends = if search.find(candidate, parent).is_some() { "mending " } else { "" };
        features.push(format!("{role}, in {mends}{}", super::vocabulary::kind(scene, parent)));
    }
    facts(search, candidate, &mut |fact| {
        features.extend([format!("{kind}, {fact}"), fact.to_owned()])
    });
    // Code that checks can often be bent to fit one use, which shows nothing.
    if candidate.earlier.is_none() {
        repairs(search, candidate, &mut features);
    }
    agreement(search, candidate, &kind, &mut features);
    features.extend([kind, role, found, needed, place, inside]);
    features
}

/// The first of `limits` that `number` does not exceed.
fn bucket(number: usize, limits: &[usize]) -> String {
    let above = || format!("> {}", limits[limits.len() - 1]);
    limits.iter().find(|limit| number <= **limit).map_or_else(above, |limit| format!("<= {limit}"))
}

fn descendants(scene: &Scene<'_>, node: Node) -> Vec<Node> {
    const MOST: usize = 200;
    let mut nodes = vec![node];
    let mut next = 0;
    while next < nodes.len().min(MOST) {
        nodes.extend(scene.children(nodes[next]));
        next += 1;
    }
    nodes
}

fn size(scene: &Scene<'_>, node: Node) -> usize {
    descendants(scene, node)
        .into_iter()
        .filter(|it| !matches!(it, Node::Ident(_)) && scene.bare(*it) == *it)
        .count()
}

fn fewest_remaining(search: &Search<'_, '_>) -> usize {
    search.candidates.iter().map(|it| it.remaining).min().unwrap_or_default()
}

/// The candidates directly inside, that mend as much.
fn mending_parts<'s>(
    search: &'s Search<'_, '_>,
    candidate: &'s Candidate,
) -> impl Iterator<Item = &'s Candidate> {
    let scene = search.home(candidate);
    let parts = scene
        .children(candidate.node)
        .into_iter()
        .filter_map(|it| search.find(candidate, scene.bare(it)));
    parts.filter(|it| it.remaining <= candidate.remaining)
}

fn place(search: &Search<'_, '_>, candidate: &Candidate) -> &'static str {
    let scene = search.scene;
    let (own, failed) = (search.range(candidate), scene.range(scene.bare(search.failure.node)));
    let line = |offset| scene.surroundings.line_and_column(offset).0;
    match () {
        () if candidate.earlier.is_some() => "in an earlier declaration",
        () if own == failed => "at the failure",
        () if scene.parent(search.failure.node) == Some(candidate.node) => {
            "just around the failure"
        }
        () if own.contains_range(failed) => "around the failure",
        () if failed.contains_range(own) => "inside the failure",
        () if own.start() >= failed.end() => "after the failure",
        () if line(own.end()) == line(failed.start()) => "just before the failure",
        () => "before the failure",
    }
}

fn failure(search: &Search<'_, '_>) -> &'static str {
    let Fault::Mismatch(mismatch) = &search.failure.fault else { return "not a function" };
    let conflict = &mismatch.conflict;
    match (&conflict.kind, shape(&conflict.found), shape(&conflict.expected)) {
        (ConflictKind::Infinite, ..) => "infinite",
        (ConflictKind::Equality(_), ..) => "equality",
        (_, "function", _) => "stray function",
        (_, "tuple", _) | (_, _, "tuple") => "tuple",
        _ => "other",
    }
}

fn facts(search: &Search<'_, '_>, candidate: &Candidate, add: &mut dyn FnMut(&str)) {
    let (scene, node) = (search.home(candidate), candidate.node);
    let mut note = |holds: bool, fact: &str| holds.then(|| add(fact));
    note(!candidate.only_its_type, "wrong inside");
    note(candidate.earlier.is_none() && !candidate.changes_exports, "keeps the declared type");
    let peers = || {
        search
            .candidates
            .iter()
            .filter(|it| it.earlier == candidate.earlier && it.remaining <= candidate.remaining)
    };
    let least = peers().map(|it| it.generality).min().unwrap_or_default();
    note(candidate.generality > least, "loosens the declared type");
    note(candidate.generality > least + 1, "loosens the declared type much");
    if let (Fault::Mismatch(mismatch), None) = (&search.failure.fault, candidate.earlier) {
        let origins = [mismatch.conflict.expected_origin, mismatch.conflict.found_origin];
        note(origins.into_iter().flatten().any(|it| scene.bare(it) == node), "decided one side");
    }
    let leaves = || peers().filter(|it| mending_parts(search, it).next().is_none());
    note(leaves().next().is_some_and(|it| it.node == node), "first of the smallest");
    note(leaves().next_back().is_some_and(|it| it.node == node), "last of the smallest");
    let range = scene.range(node);
    note(leaves().all(|it| range.contains_range(scene.range(it.node))), "holds all the smallest");
    let inference = scene.inference();
    let parts = descendants(scene, node);
    let uses = || {
        parts.iter().filter_map(|it| {
            if let Node::Ident(ident) = it { inference.use_of(*ident) } else { None }
        })
    };
    let is_local =
        |it: &Use| it.entry.site().is_some_and(|site| site.declaration == scene.cursor.identity());
    note(matches!(node, Node::Expr(_)) && !uses().any(is_local), "uses no local name");
    note(parts.iter().any(|it| super::vocabulary::kind(scene, *it) == "recursive name"), "recurs");
    note(scene.head(node) != range, "spans lines");
    let unused = unused_in_scope(scene, node);
    note(!unused.is_empty(), "unused name in scope");
    let fits = |it: &&Use| {
        it.entry
            .value()
            .is_some_and(|it| may_fit(&inference.export(&it.scheme.open()), &candidate.needed, 4))
    };
    note(unused.iter().any(fits), "unused name fits");
}

/// The declaration's own variables that `node` can see and nothing uses.
fn unused_in_scope<'a>(scene: &Scene<'a>, node: Node) -> Vec<&'a Use> {
    const NEAREST: usize = 30;
    let names = scene.names(node);
    let is_unused = |(ident, it): &(IdentId, &Use)| {
        it.binds
            && matches!(scene.container(Node::Ident(*ident)), Some(Node::Pat(_)))
            && it.entry.site().is_some_and(|site| scene.references(site).is_empty())
            && scene.range(Node::Ident(*ident)).end() <= scene.range(node).start()
    };
    let is_visible = |(ident, it): &(IdentId, &Use)| {
        let own = names.get(Key::new(Namespace::Value, scene.name(*ident)));
        own.is_some_and(|own| own.site() == it.entry.site())
    };
    let unused: Vec<_> = scene.inference().uses().filter(is_unused).collect();
    unused.into_iter().rev().take(NEAREST).filter(is_visible).map(|it| it.1).collect()
}

fn repairs(search: &Search<'_, '_>, candidate: &Candidate, features: &mut Vec<String>) {
    let scene = search.home(candidate);
    features.extend(candidate.repairs.iter().map(|it| format!("repair {}", it.kind)));
    // An annotation can nearly always be changed to fit one use, which shows nothing.
    let is_telling =
        !matches!(candidate.node, Node::Ty(_)) || search.errors > candidate.remaining + 1;
    let is_sharp = |it: &Candidate| {
        it.earlier.is_none()
            && !matches!(it.node, Node::Ty(_))
            && it.repairs.iter().any(Repair::is_sharp)
    };
    let any_sharp = search.candidates.iter().any(is_sharp);
    let is_sure =
        |it: &Repair| is_telling && if any_sharp { it.is_sharp() } else { !it.is_drastic() };
    let sure = candidate.repairs.iter().find(|it| is_sure(it));
    features.extend(sure.map(|it| {
        format!("sure repair of {}", if it.is_complete { "every error" } else { "this error" })
    }));
    // The mark should be where the fix that comes with it is.
    let mut nearby = search.repairs_within(candidate).chain(search.repairs_around(candidate));
    features.extend(nearby.any(is_sure).then(|| "sure repair nearby".to_owned()));
    let range = scene.range(candidate.node);
    let others = search.repairs_around(candidate).skip(candidate.repairs.len());
    let mut others: Vec<_> = others
        .map(|it| {
            let touches = it.fix.edits.iter().any(|edit| edit.0.intersect(range).is_some());
            format!("{} repair {}", if touches { "touched by" } else { "near" }, it.kind)
        })
        .collect();
    let mut inner = mending_parts(search, candidate).flat_map(|it| &it.repairs);
    others.extend(inner.next().map(|it| format!("part has repair {}", it.kind)));
    others.sort();
    others.dedup();
    features.extend(others);
}

/// How many other uses of the same name, or other branches, side with the candidate.
fn agreement(
    search: &Search<'_, '_>,
    candidate: &Candidate,
    kind: &str,
    features: &mut Vec<String>,
) {
    let (scene, node) = (search.home(candidate), candidate.node);
    let site = |node: Node| -> Option<Site> {
        if let Node::Expr(id) = node { scene.referent(id)?.entry.site() } else { None }
    };
    if let Some(site) = site(node) {
        let others = scene
            .references(site)
            .iter()
            .filter_map(|it| scene.container(Node::Ident(*it)))
            .filter(|it| *it != node && matches!(it, Node::Expr(_)));
        let (mending, settled): (Vec<_>, Vec<_>) = others.partition(|it| {
            search.find(candidate, *it).is_some_and(|it| it.remaining <= candidate.remaining)
        });
        let uses = format!("other uses {}", bucket(settled.len(), &[0, 1, 3]));
        features.extend([
            format!("{kind}, {uses}"),
            format!("other mending uses {}", bucket(mending.len(), &[0, 1])),
        ]);
    }
    let Some(parent) = scene.parent(node) else { return };
    let siblings: Vec<_> = scene
        .children(parent)
        .into_iter()
        .map(|it| scene.bare(it))
        .filter(|it| *it != node && !matches!(it, Node::Ident(_)))
        .collect();
    let mending = siblings
        .iter()
        .filter(|it| {
            search.find(candidate, **it).is_some_and(|it| it.remaining <= candidate.remaining)
        })
        .count();
    let group = match scene.expr(parent) {
        Some(Expr::If { .. } | Expr::Case(..) | Expr::Fn(_) | Expr::Handle(..)) | None => {
            "branches"
        }
        Some(Expr::Apply(..)) => "call",
        Some(Expr::Infix { .. }) => "operation",
        _ => "items",
    };
    features.push(format!("others mending in {group} {}", bucket(mending, &[0, 1])));
}
