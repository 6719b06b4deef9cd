//! The mistakes behind a declaration's type errors, taken one after another.

use super::{
    advice::Advice,
    direct,
    job::{Job, MOST_REPORTED},
};
use crate::{
    blame::{
        agreement::{self, Agreement},
        search::Search,
    },
    collect::{self, LikeItems},
    declaration::type_errors,
    finding::{Finding, Location, Remark},
    suppress::{Consequences, is_removed_by},
    verify::Goal,
};
use rustc_hash::{FxHashMap, FxHashSet};
use smelt_hir::Node;
use smelt_infer::{Failure, Inference, Probe};

/// How many mistakes of one declaration are looked into, and for how many of those blame is searched.
const MOST_ROUNDS: usize = 24;
const MOST_SEARCHES: usize = 6;

/// One finding for each mistake behind the type errors that remain under `probe`.
pub(super) fn findings(
    job: &Job<'_>,
    all: &[Failure],
    mut probe: Probe,
    consequences: &mut Consequences,
) -> Vec<Finding> {
    let declaration = job.declaration;
    let mut probed =
        if probe.holes.is_empty() { None } else { Some(declaration.cursor.probe(&probe)) };
    consequences.is_tainted |= probed.is_some();
    let (mut findings, mut searches) = (Vec::new(), 0);
    let rounds = if job.verifier.is_ever_able_to_infer(declaration) { MOST_ROUNDS } else { 1 };
    for _ in 0..rounds {
        let inference = probed.as_ref().unwrap_or(declaration.inference());
        let Some(failure) = type_errors(inference).next() else { return findings };
        job.verifier.renew();
        let goal = Goal::new(declaration, all, Some(failure));
        let mut round =
            Round { job, goal, probe: &probe, inference, failure, searches: &mut searches };
        let Some((mut finding, holes)) = round.run(consequences) else { break };
        let mut next = probe.clone();
        next.holes.extend(&holes);
        let like_items = LikeItems::of(declaration, inference);
        next.holes.extend(like_items.absorb(declaration, failure, &mut finding));
        let mut is_done = false;
        if let Some(fix) = finding.likely_fix() {
            consequences.add_those_of(fix);
            if holes.is_empty() {
                let is_removed = |failure: &&Failure| is_removed_by(declaration, failure, fix);
                next.holes.extend(type_errors(inference).filter(is_removed).map(|it| it.node));
                is_done = type_errors(inference).all(|failure| is_removed(&failure));
            }
            consequences.is_tainted |= !is_done || fix.uncovers_errors();
        }
        findings.push(finding);
        if is_done || next.holes.len() == probe.holes.len() {
            return findings;
        }
        probed = Some(declaration.cursor.probe(&next));
        probe = next;
    }
    let inference = probed.as_ref().unwrap_or(declaration.inference());
    consequences.is_tainted |= type_errors(inference).next().is_some();
    findings.extend(unsearched(job, all, inference));
    findings.truncate(MOST_REPORTED);
    findings
}

/// The first type error that is left.
struct Round<'r, 'a> {
    job: &'r Job<'a>,
    goal: Goal,
    probe: &'r Probe,
    inference: &'r Inference,
    failure: &'r Failure,
    searches: &'r mut usize,
}

impl Round<'_, '_> {
    /// The finding, and the holes that stand for its mistake where no likely fix does.
    fn run(&mut self, consequences: &mut Consequences) -> Option<(Finding, Vec<Node>)> {
        let Self { job, probe, inference, failure, .. } = *self;
        let declaration = job.declaration;
        let direct = direct::own_finding(job, &self.goal, inference, failure);
        if direct.likely_fix().is_some() {
            return Some((direct, Vec::new()));
        }
        let agreement = Agreement::find(declaration, probe, inference);
        // No change nearby is as good as knowing what the signature hides, or which field is missing.
        if direct.explains_itself() && (agreement.is_none() || direct.is_about_modules()) {
            // What a signature leaves unsaid does not make this declaration's own type wrong.
            consequences.is_tainted |= !direct.is_about_modules();
            let is_removed = |other: &&Failure| {
                other.node == failure.node
                    || direct
                        .fixes
                        .first()
                        .is_some_and(|fix| is_removed_by(declaration, other, fix))
            };
            let holes = type_errors(inference).filter(is_removed).map(|it| it.node).collect();
            return Some((direct, holes));
        }
        let search = match agreement {
            Some(agreement) => {
                Search::within(declaration, job.verifier, probe, inference, agreement)?
            }
            None if *self.searches == MOST_SEARCHES => return None,
            None => {
                *self.searches += 1;
                Search::run(declaration, job.verifier, probe, inference)?
            }
        };
        let (mut finding, holes) =
            Advice::gather(search, &self.goal, job.model).verdict(job.model, consequences)?;
        let is_new = |fix: &_| finding.fixes.iter().all(|known| !known.has_result_of(fix));
        let others: Vec<_> = direct.fixes.into_iter().filter(|fix| is_new(fix)).collect();
        finding.fixes.extend(others);
        Some((finding, holes))
    }
}

/// The errors that the search did not reach, where they arose. Those that may well be one mistake,
/// being in one call or set against one place, are reported once.
fn unsearched(job: &Job<'_>, all: &[Failure], inference: &Inference) -> Vec<Finding> {
    let declaration = job.declaration;
    let (like_items, mut absorbed) =
        (LikeItems::of(declaration, inference), FxHashSet::<Node>::default());
    let (mut findings, mut owners) =
        (Vec::<(Finding, Vec<Node>)>::new(), FxHashMap::<Node, usize>::default());
    for failure in type_errors(inference) {
        if absorbed.contains(&failure.node) {
            continue;
        }
        let mut ties = agreement::sources(declaration, failure);
        ties.extend(declaration.call_around(failure.node).map(Node::Expr));
        ties.push(declaration.bare(failure.node));
        match ties.iter().find_map(|tie| owners.get(tie).copied()) {
            Some(index) => findings[index].1.push(failure.node),
            None if findings.len() < MOST_REPORTED => {
                owners.extend(ties.into_iter().map(|tie| (tie, findings.len())));
                let mut finding = if findings.len() < MOST_ROUNDS {
                    job.verifier.renew();
                    let goal = Goal::new(declaration, all, Some(failure));
                    direct::own_finding(job, &goal, inference, failure)
                } else {
                    collect::conflict_at(declaration, inference, failure)
                };
                absorbed.extend(like_items.absorb(declaration, failure, &mut finding));
                findings.push((finding, Vec::new()));
            }
            None => {}
        }
    }
    let findings = findings.into_iter().map(|(mut finding, others)| {
        if let Some(next) = others.first() {
            finding
                .relate(Location::Range(declaration.head(*next)), Remark::Unsearched(others.len()));
        }
        finding
    });
    findings.collect()
}
