//! The place inside a member of a structure that keeps it from matching its signature.

use super::{MOST_ALTERNATIVES, MOST_FIXES, ranking, search::Search};
use crate::{Alternative, diagnostic::Draft, repair::Repair, scene::Scene};
use smelt_hir::{Expr, Node};
use smelt_infer::Probe;
use smelt_types::{Flags, Name, Scheme, Site, print::Printer};

/// Infers the member bound at `site` with the type that is `specified`, and adds to `draft` the
/// likeliest places where that fails, with their fixes.
pub(crate) fn search_member(
    scene: &Scene<'_>,
    site: Site,
    specified: (Name, Scheme),
    draft: &mut Draft,
) -> Option<()> {
    let member = scene.earlier(site).filter(|it| it.inference().errors().next().is_none())?;
    let inference =
        member.probe(&Probe { specified: Some(specified.clone()), ..Probe::default() })?;
    let (member, probe) = (member.specified(specified, &inference), Probe::default());
    let search = Search::run(&member, &probe, &inference)?;
    let mut ranked = ranking::rank(&search);
    ranked.retain(|it| it.earlier.is_none() && it.remaining == 0);
    let mut phrases = Vec::new();
    for candidate in &ranked {
        // The type of an operator or function says less than that of its result.
        let is_called = |it: &Node| {
            matches!(member.expr(*it), Some(Expr::Infix { operator, .. } | Expr::Apply(operator, _))
                if member.bare(Node::Expr(*operator)) == candidate.node)
        };
        let call = member.parent(candidate.node).filter(is_called);
        let phrase = call.and_then(|it| search.find(candidate, it)).unwrap_or(candidate);
        if phrases.len() < MOST_ALTERNATIVES
            && phrases.iter().all(|it: &&_| !std::ptr::eq(*it, phrase))
        {
            phrases.push(phrase);
        }
    }
    for (index, phrase) in phrases.iter().enumerate() {
        let names = member.names(phrase.node);
        let mut printer = Printer::new(&names);
        let [found, needed] = [&phrase.found, &phrase.needed].map(|it| printer.ty(it));
        let subject = member.subject(phrase.node);
        let has_type = !matches!(phrase.node, Node::Ty(_)) && !phrase.found.has(Flags::ERROR);
        let message = if has_type && phrase.only_its_type && found != needed {
            format!("{subject} has type `{found}`, where the signature calls for `{needed}`")
        } else {
            format!("{subject} does not fit the signature")
        };
        if index == 0 {
            draft.relate(scene.cursor.file_id(), search.range(phrase), message.clone());
        }
        draft.diagnostic.alternatives.push(Alternative { range: search.range(phrase), message });
    }
    let repairs = ranked.iter().flat_map(|it| &it.repairs);
    let repairs: Vec<&Repair> = repairs.filter(|it| it.is_complete && it.is_sharp()).collect();
    if let Some(first) = repairs.first().filter(|it| !it.note.is_empty()) {
        draft.note(&first.note);
    }
    draft.diagnostic.fixes.extend(repairs.iter().take(MOST_FIXES).map(|it| it.fix.clone()));
    Some(())
}
