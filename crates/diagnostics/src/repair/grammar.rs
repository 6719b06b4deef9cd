//! Syntax errors, with the fixes that are found to work.

use super::{Edits, guesses::guesses, patch, trial};
use crate::{Diagnostic, Surroundings};
use smelt_infer::{CheckedFile, Cursor, Probe};
use smelt_syntax::{Features, Fix, Parse, SyntaxError, SyntaxKind, TextRange, TextSize, parse};

/// The longest text in which mistakes are guessed at or mended more than once.
const LONGEST_REGION: u32 = 16_000;
/// How often one fix mends the same mistake.
const MOST_REPEATS: usize = 24;

/// The diagnostic for `error`, and a range in which its fix leaves no other syntax error.
pub(crate) fn syntax_error(
    error: &SyntaxError,
    file: &CheckedFile,
    parse: &Parse,
    surroundings: &dyn Surroundings,
) -> (Diagnostic, Option<TextRange>) {
    let mut diagnostic = Diagnostic::from_syntax(error);
    let region = Region::around(error, file, parse, surroundings);
    if let Some((region, guessed)) = region.as_ref().and_then(|it| Some((it, it.guess(error)?))) {
        return (guessed, Some(region.range));
    }
    let mut mended = None;
    diagnostic.fixes.retain_mut(|fix| {
        if mends(fix, error, file, parse, surroundings) {
            return true;
        }
        let Some(region) = &region else { return false };
        let repeated = region.relative(fix).and_then(|it| region.repeat(it));
        mended = mended.or(repeated.as_ref().map(|_| region.range));
        repeated.map(|repeated| *fix = repeated).is_some()
    });
    (diagnostic, mended)
}

/// Whether a parser's fix removes its error, and leaves the declaration no worse typed.
fn mends(
    fix: &Fix,
    error: &SyntaxError,
    file: &CheckedFile,
    parse: &Parse,
    surroundings: &dyn Surroundings,
) -> bool {
    let extent = fix.edits.iter().fold(error.range, |extent, edit| extent.cover(edit.0));
    let cursor = file.covering(extent).filter(|it| it.children().is_empty());
    if let Some(cursor) = cursor
        && let Some(text) =
            patch(surroundings.text(cursor.range()), cursor.range().start(), &fix.edits)
        && let Some(trial) = trial(&cursor, &text, parse.features(), &Probe::default())
    {
        return trial.inferences.iter().flat_map(|it| it.errors()).count()
            <= cursor.inference().errors().count();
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
        let element = parse.syntax().covering_element(error.range);
        let own = element
            .ancestors()
            .find(|it| it.parent().is_some_and(|it| it.kind() == SyntaxKind::DecList))?;
        let leaf = |range| file.covering(range).filter(|it| it.children().is_empty());
        let may_continue = own.text_range().start() == error.range.start();
        let previous = own.prev_sibling().filter(|_| may_continue);
        let cursor =
            previous.and_then(|it| leaf(it.text_range())).or_else(|| leaf(own.text_range()))?;
        let rest = std::iter::successors(own.next_sibling(), |it| it.next_sibling());
        let last = rest.take_while(|it| it.kind() == SyntaxKind::Error).last().unwrap_or(own);
        let range = cursor.range().cover(last.text_range());
        let text = (range.len() <= LONGEST_REGION.into()).then(|| surroundings.text(range))?;
        Some(Self { cursor, range, text, features: parse.features() })
    }

    fn relative(&self, fix: &Fix) -> Option<Fix> {
        let edits = fix
            .edits
            .iter()
            .map(|(range, text)| Some((range.checked_sub(self.range.start())?, text.clone())));
        Some(Fix { title: fix.title.clone(), edits: edits.collect::<Option<_>>()? })
    }

    /// A better account of `error` than the parser's, if one leaves nothing wrong.
    fn guess(&self, error: &SyntaxError) -> Option<Diagnostic> {
        let at = error.range.start().checked_sub(self.range.start())?;
        guesses(&self.text, at, self.features).into_iter().find_map(|guess| {
            let fixes = vec![self.repeat(guess.fix)?];
            let range = guess.range + self.range.start();
            Some(Diagnostic { fixes, ..Diagnostic::error(range, error.code, guess.message) })
        })
    }

    /// `fix`, made again wherever the same mistake comes next, if the region then checks. Its ranges
    /// count from the start of the region, and those of the result from the start of the file.
    fn repeat(&self, Fix { title, mut edits }: Fix) -> Option<Fix> {
        for _ in 0..MOST_REPEATS {
            let text = patch(self.text.clone(), TextSize::new(0), &edits)?;
            let parse = parse(&text, self.features);
            let Some(error) = parse.errors().first() else {
                let trial = trial(&self.cursor, &text, self.features, &Probe::default())?;
                edits.iter_mut().for_each(|it| it.0 += self.range.start());
                return trial.errors.is_empty().then_some(Fix { title, edits });
            };
            let guessed = guesses(&text, error.range.start(), self.features);
            let mut fixes = guessed.iter().map(|it| &it.fix).chain(&error.fixes);
            let next = fixes.find(|it| it.title == title)?;
            edits.extend(self.after(&edits, &text, &next.edits)?);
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
