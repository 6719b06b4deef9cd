//! The place inside a member that keeps it from having the type that a signature gives it.

use super::{
    advice::{Advice, MOST_ALTERNATIVES},
    direct,
    job::Job,
};
use crate::{
    blame::{mends::Mend, search::Search},
    declaration::{Declaration, type_errors},
    finding::{Cause, Finding, Location, Remark},
    verify::Goal,
};
use smelt_hir::Node;
use smelt_infer::{MemberFault, MemberMismatch, Probe};
use smelt_types::{Entry, Flags};

/// Infers a member with the type that its signature gives it, and adds to `finding` the likeliest
/// places where that fails, with their fixes.
pub(super) fn search(
    job: &Job<'_>,
    goal: &Goal,
    member: &MemberMismatch,
    finding: &mut Finding,
) -> Option<()> {
    let site = member
        .actual
        .as_ref()
        .and_then(Entry::site)
        .filter(|_| matches!(member.fault, MemberFault::Type(_)))?;
    let is_own = |home: &Declaration<'_>| {
        goal.region.contains_range(home.cursor.range())
            && home.inference().errors().next().is_none()
    };
    let home = job.declaration.home_of(site).filter(is_own)?;
    let specified = (member.key.name, member.specified.value()?.scheme.clone());
    let inference = job
        .verifier
        .probe(&home, &Probe { specified: Some(specified.clone()), ..Probe::default() })?;
    let (home, probe) = (home.specified(specified, &inference), Probe::default());
    let failure = type_errors(&inference).next()?;
    let own_goal = Goal::new(&home, inference.failures(), Some(failure));
    let direct = direct::finding(&home, &inference, failure, &|proposal| {
        job.verifier.check(&home, &own_goal, proposal.clone())?;
        job.verifier.verify_in_file(job.declaration, goal, proposal)
    });
    if direct.likely_fix().is_some() {
        (finding.fixes, finding.confidence) = (direct.fixes, direct.confidence);
        let cause =
            Cause::AgainstSignature { home: site, node: home.bare(failure.node), types: None };
        finding.alternatives.push(Finding::new(cause, home.head(home.bare(failure.node))));
        finding.relate(Location::Range(finding.alternatives[0].mark), Remark::FirstAlternative);
        return Some(());
    }
    let search = Search::run(&home, job.verifier, &probe, &inference)?;
    let advice = Advice::gather(search, &own_goal, job.model);
    let ranking = advice.observation.rank(job.model);
    let verify = |mend: &Mend| {
        job.verifier.verify_in_file(job.declaration, goal, mend.checked.proposal().clone())
    };
    let (offers, confidence) = advice.offers(&ranking, job.model, &verify);
    (finding.fixes, finding.confidence) =
        (offers.into_iter().map(|offer| offer.1).collect(), confidence);
    let ranked = ranking.places.iter().map(|place| advice.candidate(place.0));
    for candidate in
        ranked.filter(|candidate| candidate.earlier.is_none() && candidate.remaining == 0)
    {
        // The type of an operator or function says less than that of its result.
        let call = home
            .parent(candidate.node)
            .filter(|_| home.is_operator(candidate.node) || home.is_applied(candidate.node));
        let phrase = call.and_then(|call| advice.search.find(candidate, call)).unwrap_or(candidate);
        let has_type = !matches!(phrase.node, Node::Ty(_))
            && !phrase.found.has(Flags::ERROR)
            && phrase.only_its_type;
        let types = has_type.then(|| (phrase.found.clone(), phrase.needed.clone()));
        let mark = home.head(phrase.node);
        if finding.alternatives.len() < MOST_ALTERNATIVES
            && finding.alternatives.iter().all(|known| known.mark != mark)
        {
            finding.alternatives.push(Finding::new(
                Cause::AgainstSignature { home: site, node: phrase.node, types },
                mark,
            ));
        }
    }
    finding.relate(Location::Range(finding.alternatives.first()?.mark), Remark::FirstAlternative);
    Some(())
}
