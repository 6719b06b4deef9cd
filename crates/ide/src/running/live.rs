//! The values and tests of a file, as an editor shows them beside its lines.

use super::{Cause, Limits, Options, Report, Script, Sealed, Stop, Test, Verdict, failure};
use crate::{Analysis, Cancelled, Encoding, FileId, TextRange};

/// The most lines that a program has if it is run without being asked.
const AUTOMATIC_LINES: u32 = 5000;

/// How many characters of a value a label has.
const LABEL_LENGTH: usize = 60;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    Value,
    Passed,
    Failed,
    Stopped,
    /// It has an error, or needs what has no value.
    Skipped,
}

/// Something to show at the end of the last line of `range`.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Item {
    pub kind: Kind,
    pub range: TextRange,
    /// Where a hover shows `text`.
    pub subject: TextRange,
    pub label: String,
    /// The whole of what the label shortens.
    pub text: String,
    pub test: Option<Test>,
    /// What the stepper can evaluate.
    pub call: Option<TextRange>,
    pub stop: Option<Stop>,
}

#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Values {
    pub items: Vec<Item>,
    pub output: String,
}

/// Whether the program up to the end of this file is short enough to run by itself.
pub fn is_short(analysis: Analysis<'_>, script: &Script) -> bool {
    let mut files: Vec<_> = script.parts.iter().map(|part| part.file()).collect();
    files.sort();
    files.dedup();
    let lines = files.into_iter().map(|file| {
        let text = analysis.other(file).text();
        let end = text.position(text.end(), Encoding::Utf8);
        end.line + u32::from(end.column > 0)
    });
    lines.sum::<u32>() <= AUTOMATIC_LINES
}

/// Runs the program sealed, for what `file` has to show.
pub fn values(
    script: &Script,
    file: FileId,
    limits: Limits,
    is_cancelled: &dyn Fn() -> bool,
) -> Result<Values, Cancelled> {
    let mut host = Sealed::new(is_cancelled);
    let options = |own| if own == file { Options::VALUES } else { Options::SUPPORT };
    let mut reports = script.run(&mut host, limits, options);
    if is_cancelled() {
        return Err(Cancelled);
    }
    // Of a declaration that ran twice, in a functor or a file loaded again, the first run counts.
    reports.retain(|report| report.file == file);
    reports.sort_by_key(|report| (report.range.start(), report.range.end()));
    reports.dedup_by_key(|report| report.range);
    let items = reports.iter().flat_map(|report| items(report, host.output())).collect();
    Ok(Values { items, output: String::from_utf8_lossy(host.output()).into_owned() })
}

fn items(report: &Report, output: &[u8]) -> Vec<Item> {
    let item = |kind, range, label: String, text: String| Item {
        kind,
        range,
        subject: range,
        label: shortened(&label),
        text,
        test: None,
        call: None,
        stop: None,
    };
    let stop_kind = |stop: &Stop| match stop.cause {
        Cause::Error | Cause::Depends(_) | Cause::Exit(_) => Kind::Skipped,
        Cause::Sealed(_) | Cause::Unavailable(_) => Kind::Skipped,
        _ => Kind::Stopped,
    };
    let mut items = Vec::new();
    for test in &report.tests {
        let stop = report.stop.clone().filter(|_| test.verdict == Verdict::Stopped);
        let shown = match (failure(test, report), stop.as_ref().map(stop_kind)) {
            (None, _) => item(Kind::Passed, test.range, "✓ passed".into(), "passed".into()),
            (Some(why), Some(Kind::Skipped)) => item(Kind::Skipped, test.range, why.clone(), why),
            (Some(why), _) => {
                let mut shown = item(Kind::Failed, test.range, format!("✗ {why}"), why);
                // A long value must not crowd out the other.
                if let Verdict::Failed { got, expected } = &test.verdict {
                    shown.label =
                        format!("✗ got {}, expected {}", shortened(got), shortened(expected));
                }
                shown
            }
        };
        let call = Some(test.call).filter(|_| shown.kind != Kind::Skipped);
        items.push(Item { test: Some(test.clone()), call, stop, ..shown });
    }
    for bound in &report.values {
        let is_test = report.tests.iter().any(|test| test.range.contains_range(bound.range));
        if is_test || bound.is_function || bound.value == "()" {
            continue;
        }
        let text = format!("{} = {}", bound.name, bound.value);
        let label =
            if report.values.len() > 1 { text.clone() } else { format!("= {}", bound.value) };
        let shown = item(Kind::Value, bound.range.cover(bound.source), label, text);
        items.push(Item { subject: bound.range, call: Some(bound.source), ..shown });
    }
    if let Some(printed) = output.get(report.written.clone()).filter(|printed| !printed.is_empty())
    {
        let text = format!("prints {}", smelt_interpreter::quoted(printed));
        let shown = item(Kind::Value, report.range, text.clone(), text);
        items.push(Item { subject: TextRange::empty(report.range.end()), ..shown });
    }
    // An error is marked already.
    let stop =
        report.stop.as_ref().filter(|stop| report.tests.is_empty() && stop.cause != Cause::Error);
    if let Some(stop) = stop {
        let shown =
            item(stop_kind(stop), report.range, stop.cause.to_string(), stop.cause.to_string());
        let call = Some(report.range).filter(|_| shown.kind == Kind::Stopped);
        items.push(Item { stop: Some(stop.clone()), call, ..shown });
    }
    items
}

fn shortened(text: &str) -> String {
    match text.char_indices().nth(LABEL_LENGTH) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}
