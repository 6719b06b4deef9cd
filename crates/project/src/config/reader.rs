//! Typed access to TOML values, where each mismatch is a warning at its place.

use std::ops::Range;
use std::path::Path;

use toml::Spanned;
use toml::de::{DeString, DeTable, DeValue};

use smelt_syntax::Code;

use super::Config;
use crate::scanner::{is_line_break, text_range};
use crate::{Location, Problem, pasted};

pub(super) type Key<'a> = Spanned<DeString<'a>>;
pub(super) type Value<'a> = Spanned<DeValue<'a>>;

/// Applies one top-level entry.
pub(super) type Apply = fn(&mut Reader<'_>, &Key<'_>, &Value<'_>);

pub(super) struct Reader<'a> {
    path: &'a Path,
    pub(super) config: &'a mut Config,
}

impl Reader<'_> {
    pub(super) fn run(path: &Path, text: &str, config: &mut Config, apply: Apply) {
        let text = plain_blanks(text);
        let (table, errors) = DeTable::parse_recoverable(&text);
        let mut reader = Reader { path, config };
        for error in errors {
            let span = error.span().unwrap_or_default();
            let line = line_around(&text, span.start);
            let (span, cause) = match pasted::advice(&text[line.clone()]) {
                Some(advice) => (line, advice),
                None => (span, error.message()),
            };
            reader.warn(span, Code::ConfigSyntax, format!("this is not valid TOML: {cause}"));
        }
        for (key, value) in table.get_ref() {
            apply(&mut reader, key, value);
        }
        config
            .problems
            .sort_by_key(|problem| (problem.location.path.clone(), problem.location.range.start()));
        // A value that does not parse is also of the wrong type; say only the first.
        config.problems.dedup_by(|later, first| {
            later.location.path == first.location.path
                && first.location.range.contains_range(later.location.range)
        });
    }

    pub(super) fn location(&self, span: Range<usize>) -> Location {
        Location::new(self.path, text_range(span))
    }

    pub(super) fn entries<'v, 'a>(
        &mut self,
        value: &'v Value<'a>,
    ) -> impl Iterator<Item = (&'v Key<'a>, &'v Value<'a>)> + use<'v, 'a> {
        self.expect(value, value.get_ref().as_table(), "a table").into_iter().flatten()
    }

    pub(super) fn string<'v>(&mut self, value: &'v Value<'_>) -> Option<&'v str> {
        self.expect(value, value.get_ref().as_str(), "a string in quotes")
    }

    pub(super) fn boolean(&mut self, value: &Value<'_>) -> Option<bool> {
        self.expect(value, value.get_ref().as_bool(), "`true` or `false`")
    }

    /// The items of a list, or the value alone.
    pub(super) fn items<'v, 'a>(value: &'v Value<'a>) -> &'v [Value<'a>] {
        value.get_ref().as_array().map_or(std::slice::from_ref(value), |list| list)
    }

    /// A list of strings, or a single one.
    pub(super) fn strings(&mut self, value: &Value<'_>) -> Vec<(String, Location)> {
        let located = |item| Some((self.string(item)?.to_owned(), self.location(item.span())));
        Self::items(value).iter().filter_map(located).collect()
    }

    pub(super) fn unknown_key(&mut self, key: &Key<'_>, known: &[&str]) {
        let message = format!("unknown key `{}`; {}", key.get_ref(), advice(key.get_ref(), known));
        self.warn(key.span(), Code::ConfigUnknownKey, message);
    }

    pub(super) fn unknown_value(&mut self, value: &Value<'_>, text: &str, known: &[&str]) {
        let message = format!("unknown value `{text}`; {}", advice(text, known));
        self.warn(value.span(), Code::ConfigBadValue, message);
    }

    fn expect<T>(&mut self, value: &Value<'_>, found: Option<T>, wanted: &str) -> Option<T> {
        if found.is_none() {
            self.warn(value.span(), Code::ConfigBadValue, format!("expected {wanted} here"));
        }
        found
    }

    fn warn(&mut self, span: Range<usize>, code: Code, message: String) {
        self.config.problems.push(Problem::warning(&self.location(span), code, message));
    }
}

/// TOML refuses a lone carriage return and a form feed. Their stand-ins keep every offset.
fn plain_blanks(text: &str) -> String {
    let plain = |(offset, character)| match character {
        '\r' if !text[offset..].starts_with("\r\n") => '\n',
        '\u{c}' => ' ',
        other => other,
    };
    text.char_indices().map(plain).collect()
}

/// Stops at a comment, where any character may stand.
fn line_around(text: &str, offset: usize) -> Range<usize> {
    let start =
        text[..text.floor_char_boundary(offset)].rfind(is_line_break).map_or(0, |end| end + 1);
    let length = text[start..].find(|next| next == '#' || is_line_break(next));
    start..length.map_or(text.len(), |length| start + length)
}

fn advice(written: &str, known: &[&str]) -> String {
    let written = written.to_lowercase();
    let scored = known.iter().map(|name| (strsim::jaro_winkler(&written, name), name));
    match scored.max_by(|(left, _), (right, _)| left.total_cmp(right)) {
        Some((score, name)) if score > 0.8 => format!("did you mean `{name}`?"),
        _ => format!("expected one of `{}`", known.join("`, `")),
    }
}
