//! The style rules, one to a file. The examples in each file's first comment are its tests: a program,
//! and after `==>` what `--fix` makes of it, `=/>` if it is reported with no fix, or `ok`.

mod append_in_loop;
mod bool_comparison;
mod case_on_bool;
mod catch_all_handler;
mod guarded;
mod length_for_empty;
mod manual_list_match;
mod manual_option_match;
mod needless_fn;
mod needless_let;
mod needless_op;
mod needless_semicolon;
mod redundant_if;
mod rewrite;
mod singleton_append;
mod subject;

use crate::{Library, has_error, words::words};
use rustc_hash::FxHashMap;
use smelt_diagnostics::{Code, Diagnostic};
use smelt_infer::{Cancelled, CheckedFile, Cursor};
use smelt_syntax::{Helpers, TextSize};
use smelt_types::Fingerprint;
use std::sync::{
    Arc,
    atomic::{AtomicUsize, Ordering::Relaxed},
};
use subject::Subject;

const RULES: [&Rule; 13] = [
    &redundant_if::RULE,
    &bool_comparison::RULE,
    &case_on_bool::RULE,
    &singleton_append::RULE,
    &length_for_empty::RULE,
    &manual_list_match::RULE,
    &manual_option_match::RULE,
    &needless_fn::RULE,
    &needless_let::RULE,
    &needless_semicolon::RULE,
    &needless_op::RULE,
    &append_in_loop::RULE,
    &catch_all_handler::RULE,
];

/// `check` is run only on a declaration with a *cue*: one of `first_words`, from which the
/// [`words`] satisfy `is_cue`.
struct Rule {
    code: Code,
    first_words: &'static [&'static str],
    is_cue: fn(&[&str]) -> bool,
    check: fn(&Subject<'_>),
}

/// What stands before an offset on its line.
type LineBefore<'a> = &'a (dyn Fn(TextSize) -> String + Sync);

/// What the rules that are on find. A declaration with an error is not finished, and gets nothing.
pub fn style(
    checked: &CheckedFile,
    is_on: impl Fn(Code) -> bool,
    library: Library,
    line_before: LineBefore<'_>,
    helpers: Option<&dyn Helpers>,
    is_cancelled: &dyn Fn() -> bool,
) -> Result<Vec<Diagnostic>, Cancelled> {
    let rules = Rules::new(is_on, library, line_before);
    let mut found = Vec::new();
    if rules.by_first_word.is_empty() {
        return Ok(found);
    }
    if let Some(helpers) = helpers {
        rules.work_ahead(checked, helpers, is_cancelled);
    }
    for cursor in checked.touching(checked.range()) {
        if is_cancelled() {
            return Err(Cancelled);
        }
        let own = rules.findings(&cursor);
        if !own.diagnostics.is_empty() && !has_error(&cursor) {
            for mut diagnostic in own.diagnostics.iter().cloned() {
                diagnostic.relocate(|offset| offset + cursor.range().start());
                found.push(diagnostic);
            }
        }
    }
    Ok(found)
}

/// Of one declaration, with ranges from its start.
struct Findings {
    diagnostics: Box<[Diagnostic]>,
    /// What stood before it on its line, if the layout of a fix depends on that.
    lead_in: Option<String>,
}

struct Rules<'a> {
    /// Indices into [`RULES`].
    by_first_word: FxHashMap<&'static str, Vec<usize>>,
    fingerprint: Fingerprint,
    library: Library,
    line_before: LineBefore<'a>,
}

impl<'a> Rules<'a> {
    fn new(is_on: impl Fn(Code) -> bool, library: Library, line_before: LineBefore<'a>) -> Self {
        let (by_first_word, fingerprint) = Default::default();
        let mut rules = Self { by_first_word, fingerprint, library, line_before };
        for (index, rule) in RULES.iter().enumerate().filter(|(_, rule)| is_on(rule.code)) {
            rules.fingerprint = rules.fingerprint.number(index as u64);
            for word in rule.first_words {
                rules.by_first_word.entry(word).or_default().push(index);
            }
        }
        rules
    }

    /// Leaves the findings in the declarations' memos.
    fn work_ahead(
        &self,
        checked: &CheckedFile,
        helpers: &dyn Helpers,
        is_cancelled: &dyn Fn() -> bool,
    ) {
        let next = AtomicUsize::new(0);
        let work = |should_stop: &dyn Fn() -> bool| {
            let cursors = checked.touching(checked.range());
            while let Some(cursor) = cursors.get(next.fetch_add(1, Relaxed)) {
                self.findings(cursor);
                if should_stop() {
                    next.store(cursors.len(), Relaxed);
                }
            }
        };
        helpers.share(helpers.count(), &|| work(&|| false), &mut || work(is_cancelled));
    }

    fn findings(&self, cursor: &Cursor<'_>) -> Arc<Findings> {
        let lead_in = || (self.line_before)(cursor.range().start());
        let check = |cursor: &Cursor<'_>| self.check(cursor, &lead_in);
        let own = cursor.remember(self.fingerprint.0, check);
        if own.lead_in.as_ref().is_some_and(|old| *old != lead_in()) {
            return cursor.remember(self.fingerprint.text(&lead_in()).0, check);
        }
        own
    }

    fn check(&self, cursor: &Cursor<'_>, lead_in: &dyn Fn() -> String) -> Findings {
        let words = words(cursor.green());
        let mut is_cued = [false; RULES.len()];
        for (start, word) in words.iter().enumerate() {
            for &index in self.by_first_word.get(word).into_iter().flatten() {
                is_cued[index] = is_cued[index] || (RULES[index].is_cue)(&words[start..]);
            }
        }
        let mut subject = Subject::new(cursor, self.library, lead_in);
        for (rule, _) in RULES.iter().zip(is_cued).filter(|(_, is_cued)| *is_cued) {
            subject.code = rule.code;
            (rule.check)(&subject);
        }
        subject.into_findings()
    }
}
