//! What a finding has in common with others of the same mistake.

use crate::{
    declaration::Declaration,
    finding::{Background, Cause, Clash, Finding, Viewpoint},
    proposal::Proposal,
};
use smelt_hir::{Expr, Node};
use smelt_infer::Reason;
use smelt_syntax::{Features, lex};
use smelt_types::{Fingerprint, Name, Site, print::Printer};

/// An argument that does not fit its parameter, with no likely fix.
#[derive(Clone)]
pub(crate) struct Demand {
    pub(crate) function: Site,
    pub(crate) name: Name,
    /// The parameter, and the item of it.
    pub(crate) position: (usize, Option<usize>),
    pub(crate) given: String,
    pub(crate) needed: String,
}

impl Demand {
    pub(crate) fn is_like(&self, other: &Self) -> bool {
        (self.function, self.position, &self.given)
            == (other.function, other.position, &other.given)
    }

    pub(super) fn of(declaration: &Declaration<'_>, finding: &Finding) -> Option<Self> {
        let Cause::Conflict(conflict) = &finding.cause else { return None };
        let Clash::Mismatch(mismatch) = &conflict.clash else { return None };
        let Reason::Argument(function) = mismatch.reason else { return None };
        let is_plain = finding.likely_fix().is_none() && conflict.background.is_none();
        if !is_plain || matches!(conflict.viewpoint, Viewpoint::Apart { .. }) {
            return None;
        }
        let (head, earlier) = declaration.call(function);
        let (parent, own) =
            (declaration.parent(conflict.node)?, declaration.parenthesized(conflict.node));
        let item = match declaration.expr(parent)? {
            Expr::Apply(..) => None,
            Expr::Tuple(items) => Some(items.iter().position(|item| Node::Expr(*item) == own)?),
            _ => return None,
        };
        let names = declaration.names(conflict.node);
        let [given, needed] =
            [&mismatch.found, &mismatch.expected].map(|ty| Printer::new(&names).ty(ty));
        Some(Self {
            function: declaration.referent(head)?.entry.site()?,
            name: declaration.name(declaration.ident(head)?),
            position: (earlier.len(), item),
            given,
            needed,
        })
    }
}

/// Equal for the findings of a file that are to be reported as one.
pub(super) fn cause(finding: &Finding) -> Option<Fingerprint> {
    let background = match &finding.cause {
        Cause::Conflict(conflict) => conflict.background.as_ref(),
        Cause::Member { background, .. } => background.as_ref(),
        _ => None,
    };
    let once = finding.likely_fix().map(|fix| fix.proposal()).filter(|it| it.is_once_per_file);
    Some(match background {
        Some(Background::LoadedTwice(file)) => Fingerprint::default().text(file),
        Some(Background::Unshared { functor, constraint, .. }) => functor.text(constraint),
        _ => Fingerprint::default().text(&once?.title),
    })
}

/// Equal for two fixes of the same mistake: they put in and take out the same words, at a call of
/// the same function. `None` for a fix that only moves things about and is at no call.
pub(super) fn kind(
    declaration: &Declaration<'_>,
    finding: &Finding,
    proposal: &Proposal,
) -> Option<Fingerprint> {
    let words = |text: &str| -> Vec<String> {
        let tokens =
            lex(text, Features::default()).into_iter().filter(|token| !token.kind.is_trivia());
        tokens
            .map(|token| text[token.range].to_owned())
            .filter(|word| word != "(" && word != ")")
            .collect()
    };
    let mut added: Vec<_> = proposal.edits.iter().flat_map(|edit| words(&edit.1)).collect();
    let mut removed: Vec<_> =
        proposal.edits.iter().flat_map(|edit| words(&declaration.context.text(edit.0))).collect();
    removed.retain(|word| {
        added.iter().position(|other| other == word).map(|at| added.remove(at)).is_none()
    });
    let callee = match &finding.cause {
        Cause::Conflict(conflict) => declaration.callee_around(conflict.node),
        Cause::Labels(wrong) => declaration.callee_around(wrong.node),
        _ => None,
    };
    let site = callee.and_then(|entry| entry.implementation());
    if site.is_none() && added.is_empty() && removed.is_empty() {
        return None;
    }
    let sum = |mut words: Vec<String>| {
        words.sort();
        words.dedup();
        words.iter().fold(Fingerprint::default(), |sum, word| sum.text(word))
    };
    let callee = site.map(|site| site.declaration.number(site.binder.into())).unwrap_or_default();
    Some(sum(added).and(sum(removed)).and(callee))
}
