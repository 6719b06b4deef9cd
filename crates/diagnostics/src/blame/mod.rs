//! Where the mistake behind a type error most likely is.
//!
//! [`search`] finds the places whose replacement by a hole mends the error, [`features`] says what
//! is true of each, [`model`] weighs that, and [`ranking`] puts them in order.

mod features;
mod member;
mod model;
mod ranking;
mod search;
mod vocabulary;

pub(crate) use member::search_member;

use crate::{
    Alternative, Surroundings,
    declaration::MOST_REPORTED,
    diagnostic::Draft,
    repair::{Repair, fill_argument},
    scene::Scene,
    wording,
};
use search::{Candidate, Search};
use smelt_hir::{Expr, Node};
use smelt_infer::{Cursor, Failure, Fault, Inference, Probe, Reason};
use smelt_syntax::{Features, TextRange};
use smelt_types::print::Printer;

/// How many mistakes of one declaration are searched for; the rest are reported where they fail.
const MOST_ROUNDS: usize = 4;
const MOST_ALTERNATIVES: usize = 2;
const MOST_FIXES: usize = 3;

pub(crate) fn is_type_error(failure: &Failure) -> bool {
    matches!(failure.fault, Fault::Mismatch(_) | Fault::NotFunction(_))
}

fn type_errors(inference: &Inference) -> impl Iterator<Item = &Failure> {
    inference.failures().iter().filter(|it| is_type_error(it))
}

/// A place that may be to blame, and what is true of it, for fitting the weights.
pub struct Evidence {
    pub range: TextRange,
    pub features: Vec<String>,
}

/// The evidence on each candidate for the first type error of a declaration.
pub fn evidence(cursor: &Cursor<'_>, surroundings: &dyn Surroundings) -> Vec<Evidence> {
    let scene = Scene::new(cursor.clone(), surroundings, Features::default(), &|| false, true);
    let probe = Probe::default();
    let Some(search) = Search::run(&scene, &probe, scene.inference()) else { return Vec::new() };
    let evidence = |it| Evidence { range: search.range(it), features: features::of(&search, it) };
    search.candidates.iter().map(evidence).collect()
}

/// One diagnostic for each mistake behind the type errors that remain under `probe`, and whether
/// mending them may change what the declaration binds.
pub(crate) fn assign(scene: &Scene<'_>, mut probe: Probe) -> (Vec<Draft>, bool) {
    let mut changed = (!probe.holes.is_empty()).then(|| scene.cursor.probe(&probe));
    let (mut drafts, mut is_doubtful) = (Vec::new(), changed.is_some());
    for _ in 0..MOST_ROUNDS {
        let inference = changed.as_ref().unwrap_or(scene.inference());
        let Some(search) = Search::run(scene, &probe, inference) else { break };
        let ranked = ranking::rank(&search);
        let Some(best) = ranked.first() else { break };
        let (draft, is_all) = verdict(&search, &ranked);
        drafts.push(draft);
        is_doubtful |= ranked.iter().take(1 + MOST_ALTERNATIVES).any(|it| it.changes_exports);
        is_doubtful |= is_all && best.remaining > 0;
        if is_all || best.remaining == 0 {
            return (drafts, is_doubtful);
        }
        let mut next = probe.clone();
        next.holes.insert(search.hole_for(best));
        probe = next;
        changed = Some(scene.cursor.probe(&probe));
    }
    let inference = changed.as_ref().unwrap_or(scene.inference());
    let plain = drafts.len();
    drafts.extend(
        type_errors(inference)
            .take(MOST_REPORTED - plain)
            .map(|it| wording::failure(scene, inference, it)),
    );
    let is_doubtful = is_doubtful || drafts.len() > plain;
    (drafts, is_doubtful)
}

/// The diagnostic, and whether its first fix mends the whole declaration.
fn verdict(search: &Search<'_, '_>, ranked: &[&Candidate]) -> (Draft, bool) {
    let mut draft = describe(search, ranked[0]);
    let shown = &ranked[..ranked.len().min(1 + MOST_ALTERNATIVES)];
    for candidate in &shown[1..] {
        let message = describe(search, candidate)
            .diagnostic
            .message
            .lines()
            .next()
            .unwrap_or_default()
            .to_owned();
        draft.diagnostic.alternatives.push(Alternative { range: search.range(candidate), message });
    }
    let nearby =
        |candidate| search.repairs_within(candidate).chain(search.repairs_around(candidate));
    let mut repairs: Vec<&Repair> = shown.iter().copied().flat_map(nearby).collect();
    let others = ranked[shown.len()..].iter().flat_map(|it| &it.repairs);
    repairs.extend(others.filter(|it| it.is_complete && it.is_sharp()));
    // If this is the declaration's only diagnostic, a fix must leave nothing behind.
    if ranked[0].remaining == 0 || repairs.first().is_some_and(|it| it.is_complete) {
        repairs.retain(|it| it.is_complete);
    }
    let is_elsewhere =
        |it: &Repair| search.owner(it).is_some_and(|it| it.earlier != ranked[0].earlier);
    repairs.sort_by_key(|it| (is_elsewhere(it), it.is_blunt()));
    if let Some(first) = repairs.first().filter(|it| it.is_partial && it.is_complete)
        && let Some(call) = search.owner(first)
    {
        draft.diagnostic.fixes = fill_argument(search.scene, call.node, first);
    }
    if let Some(first) = repairs.first().filter(|it| !it.note.is_empty() && !is_elsewhere(it)) {
        draft.note(&first.note);
    }
    for repair in repairs.iter().filter(|it| !it.is_partial) {
        let fixes = &mut draft.diagnostic.fixes;
        if fixes.len() < MOST_FIXES && fixes.iter().all(|it| it.edits != repair.fix.edits) {
            fixes.push(repair.fix.clone());
        }
    }
    (draft, repairs.first().is_some_and(|it| it.is_complete))
}

/// What is wrong, in words that are true at the candidate.
fn describe(search: &Search<'_, '_>, candidate: &Candidate) -> Draft {
    let (scene, failure) = (search.scene, search.failure);
    let plain = || wording::failure(scene, search.inference, failure);
    let (home, node) = (search.home(candidate), candidate.node);
    if candidate.earlier.is_none() {
        if scene.bare(failure.node) == node {
            return plain();
        }
        if let Fault::Mismatch(mismatch) = &failure.fault
            && is_callee(scene, mismatch.reason, node)
        {
            return wording::mismatch(scene, search.inference, failure.node, mismatch, Some(node));
        }
        // An operator's own type says less than that of the operation.
        let is_telling = candidate.only_its_type && vocabulary::role(scene, node) != "operator";
        if let Some(draft) = is_telling.then(|| against_its_place(search, node)).flatten() {
            return draft;
        }
    }
    let mut draft = plain();
    let failed = std::mem::replace(&mut draft.diagnostic.range, search.range(candidate));
    let is_operator = vocabulary::role(home, node) == "operator";
    let phrase = home.parent(node).filter(|_| is_operator).unwrap_or(node);
    if candidate.earlier.is_none() && scene.range(phrase).contains_range(failed) {
        if !is_operator && scene.quote(scene.bare(failure.node)).is_none() {
            draft.diagnostic.message = draft
                .diagnostic
                .message
                .replacen("this expression", "a part of this", 1)
                .replacen("this pattern", "a pattern in this", 1);
        }
        return draft;
    }
    let conflict = draft.diagnostic.message.lines().next().unwrap_or_default().to_owned();
    let names = home.names(node);
    let mut printer = Printer::new(&names);
    let own = match (node, printer.ty(&candidate.found)) {
        (Node::Ty(_), _) => {
            format!("the annotation {}", home.quote(node).unwrap_or_else(|| "here".to_owned()))
        }
        _ if candidate.found.has(smelt_types::Flags::ERROR) => home.subject(node),
        (_, shown) => format!("{}, of type `{shown}`,", home.subject(node)),
    };
    let elsewhere = draft
        .diagnostic
        .message
        .replacen("this expression", "an expression", 1)
        .replacen("this pattern", "a pattern", 1);
    let place = match search.earlier_name(candidate) {
        Some(name) => format!("gives `{name}` a type that does not fit a later use"),
        None => "does not fit the rest of this declaration".to_owned(),
    };
    draft.diagnostic.message = format!("{own} {place}\nthere, {elsewhere}");
    draft.relate(scene.cursor.file_id(), failed, conflict);
    draft
}

/// Whether `node` is the function or operator that gives the reason.
fn is_callee(scene: &Scene<'_>, reason: Reason, node: Node) -> bool {
    let (Reason::Argument(function) | Reason::Operand(function)) = reason else { return false };
    [function, scene.call(function).0].into_iter().any(|it| scene.bare(Node::Expr(it)) == node)
}

/// Sets the type of `node` by itself against the type that everything else needs in its place.
fn against_its_place(search: &Search<'_, '_>, node: Node) -> Option<Draft> {
    let scene = search.scene;
    if let Node::Ty(_) = node {
        return None;
    }
    let inference =
        scene.cursor.probe(&Probe { cut: Some(node), pins_cut: true, ..search.probe.clone() });
    let mismatch = inference
        .cut_mismatch()
        .filter(|_| type_errors(&inference).count() < type_errors(search.inference).count())?;
    let is_applied = matches!(scene.parent(node).and_then(|it| scene.expr(it)), Some(Expr::Apply(function, _)) if scene.bare(Node::Expr(*function)) == node);
    let mut draft = if is_applied
        && mismatch.found.as_arrow().is_none()
        && mismatch.found.as_construct().is_some()
    {
        wording::not_function(scene, &inference, node, &mismatch.found)
    } else {
        wording::mismatch(scene, &inference, node, mismatch, None)
    };
    let plain = wording::failure(scene, search.inference, search.failure);
    if scene.range(node).intersect(plain.diagnostic.range).is_none() {
        let message = plain.diagnostic.message.lines().next().unwrap_or_default().to_owned();
        draft.relate(scene.cursor.file_id(), plain.diagnostic.range, message);
    }
    Some(draft)
}
