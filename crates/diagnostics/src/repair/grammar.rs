//! Syntax errors, with the fixes that are found to work.

use super::{Edits, Trial, declaration_at, gaps::insertions, guesses::guesses, patch, trial};
use crate::{Diagnostic, Surroundings};
use smelt_infer::{CheckedFile, Cursor, Probe};
use smelt_syntax::{Features, Fix, Parse, SyntaxError, SyntaxKind, TextRange, TextSize, parse};
use smelt_types::Key;
use std::cell::Cell;

/// The longest text in which mistakes are guessed at or mended more than once.
const LONGEST_REGION: u32 = 16_000;
/// How many bytes may be parsed in looking for the fix of one error. Half-typed code has an error
/// that nothing mends, so this is paid on most keystrokes.
const BUDGET: usize = 40_000;
/// What starting a parse costs, and how many parses an inference costs.
const OVERHEAD: usize = 200;
const INFERENCE_COST: usize = 2;

/// What a fix that leaves nothing wrong shows about the code.
pub(crate) struct Mended {
    /// No syntax error is left here.
    pub(crate) range: TextRange,
    pub(crate) binds: Vec<Key>,
}

/// The diagnostic for `error`, and what its fix makes of the code if that is all that is wrong.
pub(crate) fn syntax_error(
    error: &SyntaxError,
    file: &CheckedFile,
    parse: &Parse,
    surroundings: &dyn Surroundings,
) -> (Diagnostic, Option<Mended>) {
    let mut diagnostic = Diagnostic::from_syntax(error);
    let region = Region::around(error, file, parse, surroundings);
    if let Some(region) = &region
        && let Some((diagnostic, trial)) = region.mend(error)
    {
        return (diagnostic, Some(Mended { range: region.range, binds: trial.binds() }));
    }
    diagnostic.fixes.retain(|fix| improves(fix, error, region.as_ref(), file, parse, surroundings));
    (diagnostic, None)
}

/// Whether a parser's fix removes its error, and leaves only type errors that are apart from it.
fn improves(
    fix: &Fix,
    error: &SyntaxError,
    region: Option<&Region<'_>>,
    file: &CheckedFile,
    parse: &Parse,
    surroundings: &dyn Surroundings,
) -> bool {
    let extent = fix.edits.iter().fold(error.range, |extent, edit| extent.cover(edit.0));
    let own =
        || file.covering(extent).filter(|it| it.children().is_empty()).map(|it| (it.range(), it));
    if let Some((range, cursor)) = region.map(|it| (it.range, it.cursor.clone())).or_else(own)
        && let Some(text) = patch(surroundings.text(range), range.start(), &fix.edits)
        && let Some(trial) = trial(&cursor, &text, parse.features(), &Probe::default())
    {
        let added: TextSize = fix.edits.iter().map(|it| TextSize::of(&it.1)).sum();
        let places = fix.edits.iter().map(|it| it.0).chain([error.range]);
        let mut places = places.filter_map(|it| {
            TextRange::at(it.start(), it.len() + added).checked_sub(range.start())
        });
        let is_new = trial.errors.len() > cursor.inference().errors().count();
        return !is_new
            && !places.any(|place| trial.errors.iter().any(|it| it.intersect(place).is_some()));
    }
    let patched =
        fix.edits.iter().rev().fold(parse.clone(), |parse, (range, text)| parse.edit(*range, text));
    patched.errors().len() < parse.errors().len()
}

/// The declarations that the parser has cut one broken declaration into.
struct Region<'a> {
    /// The first of them.
    cursor: Cursor<'a>,
    range: TextRange,
    text: String,
    features: Features,
    spent: Cell<usize>,
}

impl<'a> Region<'a> {
    fn around(
        error: &SyntaxError,
        file: &'a CheckedFile,
        parse: &Parse,
        surroundings: &dyn Surroundings,
    ) -> Option<Self> {
        if error.code != SyntaxError::SYNTAX || error.range.is_empty() {
            return None;
        }
        let own = declaration_at(parse, error.range)?;
        let leaf = |range| file.covering(range).filter(|it| it.children().is_empty());
        let may_continue = own.text_range().start() == error.range.start();
        let previous = own.prev_sibling().filter(|_| may_continue);
        let cursor =
            previous.and_then(|it| leaf(it.text_range())).or_else(|| leaf(own.text_range()))?;
        let rest = std::iter::successors(own.next_sibling(), |it| it.next_sibling());
        let last = rest.take_while(|it| it.kind() == SyntaxKind::Error).last().unwrap_or(own);
        let range = cursor.range().cover(last.text_range());
        let text = (range.len() <= LONGEST_REGION.into()).then(|| surroundings.text(range))?;
        Some(Self { cursor, range, text, features: parse.features(), spent: Cell::new(0) })
    }

    fn relative(&self, fix: &Fix) -> Option<Fix> {
        let edits = fix
            .edits
            .iter()
            .map(|(range, text)| Some((range.checked_sub(self.range.start())?, text.clone())));
        Some(Fix { title: fix.title.clone(), edits: edits.collect::<Option<_>>()? })
    }

    /// The diagnostic with a fix that leaves nothing wrong: by a better account of `error` than the
    /// parser's, by the parser's own fix, or by one token somewhere else.
    fn mend(&self, error: &SyntaxError) -> Option<(Diagnostic, Trial)> {
        let at = error.range.start().checked_sub(self.range.start())?;
        let guessed = guesses(&self.text, at, self.features).into_iter().find_map(|guess| {
            let (fix, trial) = self.repeat(guess.fix)?;
            let range = guess.range + self.range.start();
            Some((Diagnostic::error(range, error.code, guess.message), fix, trial))
        });
        let own = || {
            let (fix, trial) = error.fixes.iter().find_map(|it| self.repeat(self.relative(it)?))?;
            Some((Diagnostic::from_syntax(error), fix, trial))
        };
        let inserted = || {
            let guesses = insertions(&self.text, at, &error.message, self.features);
            guesses.into_iter().take_while(|_| self.spend(1)).find_map(|guess| {
                let is_named = guess.fix.title.rsplit(' ').next().is_some_and(|word| {
                    error.message.contains(&format!("no {word}"))
                        || error.message.ends_with(&format!("matching {word}"))
                });
                let (fix, trial) = self.check(guess.fix)?;
                let diagnostic = match is_named {
                    true => Diagnostic::from_syntax(error),
                    false => Diagnostic::error(
                        guess.range + self.range.start(),
                        error.code,
                        guess.message,
                    ),
                };
                Some((diagnostic, fix, trial))
            })
        };
        let (diagnostic, fix, trial) = guessed.or_else(own).or_else(inserted)?;
        Some((Diagnostic { fixes: vec![fix], ..diagnostic }, trial))
    }

    /// Pays for some parses of the region. The first is always allowed.
    fn spend(&self, parses: usize) -> bool {
        let spent = self.spent.get();
        self.spent.set(spent + parses * (self.text.len() + OVERHEAD));
        spent < BUDGET
    }

    /// `fix` if the region then checks. Its ranges count from the start of the region, and those of
    /// the result from the start of the file.
    fn check(&self, mut fix: Fix) -> Option<(Fix, Trial)> {
        let text = patch(self.text.clone(), TextSize::new(0), &fix.edits)?;
        let trial = trial(&self.cursor, &text, self.features, &Probe::default())?;
        self.spend(INFERENCE_COST);
        fix.edits.iter_mut().for_each(|it| it.0 += self.range.start());
        trial.errors.is_empty().then_some((fix, trial))
    }

    /// Checks `fix`, made again wherever the same mistake comes next.
    fn repeat(&self, mut fix: Fix) -> Option<(Fix, Trial)> {
        while self.spend(1) {
            let text = patch(self.text.clone(), TextSize::new(0), &fix.edits)?;
            let parse = parse(&text, self.features);
            let Some(error) = parse.errors().first() else { return self.check(fix) };
            let guessed = guesses(&text, error.range.start(), self.features);
            let mut fixes = guessed.iter().map(|it| &it.fix).chain(&error.fixes);
            let next = fixes.find(|it| it.title == fix.title)?;
            fix.edits.extend(self.after(&fix.edits, &text, &next.edits)?);
        }
        None
    }

    /// Edits of `patched` as edits of the original, if they lie after the `earlier` ones that made it.
    fn after(&self, earlier: &Edits, patched: &str, edits: &Edits) -> Option<Edits> {
        let done = earlier.last()?.0.end();
        let original = |offset: TextSize| {
            self.range.len().checked_sub(TextSize::of(patched) - offset).filter(|it| *it > done)
        };
        let edits = edits.iter().map(|(range, text)| {
            Some((TextRange::new(original(range.start())?, original(range.end())?), text.clone()))
        });
        edits.collect()
    }
}
