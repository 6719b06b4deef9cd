//! What a fix does to the rest of its file.

use super::goal::{Problem, Sort, problems};
use crate::proposal::{Edits, extent, patch, range_before};
use rustc_hash::FxHashMap;
use smelt_infer::CheckedFile;
use smelt_syntax::{Parse, TextRange, TextSize};
use smelt_types::Fingerprint;
use std::cell::Cell;

/// How many declarations one check of the file may infer.
const MOST_INFERRED: usize = 1000;

/// What some edits do to the whole file.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Effect {
    /// Whether it makes a syntax error outside the region.
    pub(super) breaks: bool,
    pub(super) cured: Vec<Fingerprint>,
    pub(super) eases: bool,
    /// The errors that declarations outside the region lose, and those that they gain.
    pub(super) elsewhere: [usize; 2],
    /// What is left in the region, from its start.
    pub(super) left: Vec<Problem>,
}

impl Effect {
    pub(super) fn is_allowed(&self, may_uncover: bool) -> bool {
        !self.breaks && (may_uncover || self.elsewhere[1] == 0)
    }
}

/// A check of the file, kept so that a cached result can be tested against a later text.
#[derive(Clone)]
pub(crate) struct FileCheck {
    pub(super) edits: Edits,
    pub(super) region: TextRange,
    pub(super) exports: Option<Fingerprint>,
    pub(super) effect: Option<Effect>,
}

impl FileCheck {
    /// Whether the same edits, `moved`, still have the same effect.
    pub(crate) fn holds(
        &self,
        file: &CheckedFile,
        parse: &Parse,
        moved: &dyn Fn(TextSize) -> TextSize,
    ) -> bool {
        let shift = |range: TextRange| TextRange::at(moved(range.start()), range.len());
        let edits: Edits =
            self.edits.iter().map(|(range, text)| (shift(*range), text.clone())).collect();
        effect(file, parse, &edits, shift(self.region), &|| false) == self.effect
    }
}

/// Checks the file as it would be after `edits`. `None` if that takes too long.
pub(super) fn effect(
    file: &CheckedFile,
    parse: &Parse,
    edits: &Edits,
    region: TextRange,
    is_cancelled: &dyn Fn() -> bool,
) -> Option<Effect> {
    let whole = extent(edits);
    let old = Some(parse.syntax()).filter(|root| root.text_range().contains_range(whole))?;
    let old = match old.covering_element(whole) {
        smelt_syntax::NodeOrToken::Node(node) => {
            node.text().slice(whole - node.text_range().start()).to_string()
        }
        smelt_syntax::NodeOrToken::Token(token) => token
            .text()
            .get(std::ops::Range::<usize>::from(whole - token.text_range().start()))?
            .to_owned(),
    };
    let new = patch(&old, whole.start(), edits)?;
    let edited = parse.edit(whole, &new);
    let end = u32::from(file.range().end())
        .saturating_add(new.len() as u32)
        .checked_sub(whole.len().into())?;
    let inferred = Cell::new(0);
    let gives_up = || {
        inferred.set(inferred.get() + 1);
        inferred.get() > MOST_INFERRED || is_cancelled()
    };
    let range = TextRange::new(file.range().start(), file.range().start().max(end.into()));
    let checked = file.check_instead(edited.green(), range, &gives_up).ok()?;

    let mut effect = Effect::default();
    let mut errors = FxHashMap::<Fingerprint, [usize; 2]>::default();
    let mut syntax_errors = [0; 2];
    for (side, (file, parse, edits)) in
        [(file, parse, &[][..]), (&checked, &edited, edits)].into_iter().enumerate()
    {
        let malformed = parse
            .errors()
            .iter()
            .map(|error| (None, Problem { range: error.range, sort: Sort::Syntax }));
        let reporting = file.with_findings();
        let found = reporting.iter().flat_map(|cursor| {
            problems(cursor).into_iter().map(|problem| (Some(cursor.identity()), problem))
        });
        for (identity, problem) in malformed.chain(found) {
            let range = range_before(problem.range, edits);
            match identity {
                _ if region.contains_range(range) => effect.left.extend(
                    (side == 1).then(|| Problem { range: range - region.start(), ..problem }),
                ),
                Some(identity) => {
                    errors.entry(identity).or_default()[side] += usize::from(problem.is_error())
                }
                None => syntax_errors[side] += 1,
            }
        }
    }
    effect.breaks = syntax_errors[1] > syntax_errors[0];
    for [before, after] in errors.values() {
        effect.elsewhere[0] += before.saturating_sub(*after);
        effect.elsewhere[1] += after.saturating_sub(*before);
    }
    effect.eases = errors.values().any(|[before, after]| *after > 0 && after < before);
    effect.cured = errors
        .into_iter()
        .filter(|(_, [before, after])| *before > 0 && *after == 0)
        .map(|(identity, _)| identity)
        .collect();
    effect.cured.sort_unstable_by_key(|identity| identity.0);
    Some(effect)
}
