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
use smelt_syntax::TextSize;
use smelt_types::Fingerprint;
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

/// What the rules that are on find. A declaration with an error is not finished, and gets nothing.
pub fn style(
    checked: &CheckedFile,
    is_on: impl Fn(Code) -> bool,
    library: Library,
    line_before: &dyn Fn(TextSize) -> String,
    is_cancelled: &dyn Fn() -> bool,
) -> Result<Vec<Diagnostic>, Cancelled> {
    let rules = Rules::new(is_on);
    let mut found = Vec::new();
    if rules.by_first_word.is_empty() {
        return Ok(found);
    }
    for cursor in checked.touching(checked.range()) {
        if is_cancelled() {
            return Err(Cancelled);
        }
        let lead_in = || line_before(cursor.range().start());
        let check = |cursor: &Cursor<'_>| rules.check(cursor, library, &lead_in);
        let mut own = cursor.remember(rules.fingerprint.0, check);
        if own.lead_in.as_ref().is_some_and(|old| *old != lead_in()) {
            own = cursor.remember(rules.fingerprint.text(&lead_in()).0, check);
        }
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

#[derive(Default)]
struct Rules {
    /// Indices into [`RULES`].
    by_first_word: FxHashMap<&'static str, Vec<usize>>,
    fingerprint: Fingerprint,
}

impl Rules {
    fn new(is_on: impl Fn(Code) -> bool) -> Self {
        let mut rules = Self::default();
        for (index, rule) in RULES.iter().enumerate().filter(|(_, rule)| is_on(rule.code)) {
            rules.fingerprint = rules.fingerprint.number(index as u64);
            for word in rule.first_words {
                rules.by_first_word.entry(word).or_default().push(index);
            }
        }
        rules
    }

    fn check(
        &self,
        cursor: &Cursor<'_>,
        library: Library,
        lead_in: &dyn Fn() -> String,
    ) -> Findings {
        let words = words(cursor.green());
        let mut is_cued = [false; RULES.len()];
        for (start, word) in words.iter().enumerate() {
            for &index in self.by_first_word.get(word).into_iter().flatten() {
                is_cued[index] = is_cued[index] || (RULES[index].is_cue)(&words[start..]);
            }
        }
        let mut subject = Subject::new(cursor, library, lead_in);
        for (rule, _) in RULES.iter().zip(is_cued).filter(|(_, is_cued)| *is_cued) {
            subject.code = rule.code;
            (rule.check)(&subject);
        }
        subject.into_findings()
    }
}
