//! Running a program with smelt's own interpreter, and putting what comes of it into words.

mod live;
mod selection;

pub use live::{Item, Kind, Values, is_short, values};
pub use selection::{Selection, for_polyml, line_directive, selection, with_line_directive};
pub use smelt_interpreter::{
    Access, Bound, Cause, Host, HostError, Limits, Options, Place, Report, Script, Sealed, Session,
    Stop, Stream, Test, Verdict,
};

use crate::{Analysis, Cancelled, FileId, TextSize, Unsupervised, Workspace, library};
use smelt_syntax::{Features, SyntaxKind, lex, parse, text_value};

/// A session for a prompt, which is given its parts one by one.
pub fn session(host: &mut dyn Host, limits: Limits) -> Session<'_> {
    Session::new(host, limits, library::get)
}

/// Whether the file is worth diagnosing before a run. This is much quicker than doing so.
pub fn may_have_errors(analysis: Analysis<'_>) -> bool {
    let mut findings = analysis.checks().flat_map(|checked| checked.with_findings());
    analysis.parse().is_some_and(|parse| !parse.errors().is_empty())
        || findings.any(|cursor| {
            !cursor.problems().is_empty()
                || cursor.failures().iter().any(|failure| failure.fault.is_error())
        })
}

/// Those of `sources`, and of the project files of `file`, whose errors could forbid a run.
pub fn files_to_diagnose(
    workspace: &mut Workspace,
    file: FileId,
    mut sources: Vec<FileId>,
) -> Result<Vec<FileId>, Cancelled> {
    let analysis = workspace.analyze(file, &Unsupervised)?;
    sources.retain(|source| may_have_errors(analysis.other(*source)));
    let problems = analysis.plan().problems.iter().filter(|problem| problem.is_error);
    let paths: Vec<_> = problems.map(|problem| problem.location.path.clone()).collect();
    sources.extend(paths.iter().map(|path| workspace.file(path)));
    sources.sort();
    sources.dedup();
    Ok(sources)
}

/// Why a declaration stopped, and a line for each place that led there.
pub fn trace(stop: &Stop, name: impl FnMut(&Place) -> String) -> String {
    format!("{}{}", stop.cause, places(stop, name))
}

/// The places of a trace. Each starts a line.
pub fn places(stop: &Stop, mut name: impl FnMut(&Place) -> String) -> String {
    let line = |(index, place)| format!("\n  {}: {}", name(place), describe(stop, index));
    stop.trace.iter().enumerate().map(line).collect()
}

/// Why a test did not pass, or `None` if it did.
pub fn failure(test: &Test, report: &Report) -> Option<String> {
    match (&test.verdict, &report.stop) {
        (Verdict::Passed, _) => None,
        (Verdict::Failed { got, expected }, _) => Some(format!("got {got}, expected {expected}")),
        (_, Some(stop)) => Some(stop.cause.to_string()),
        (_, None) => Some("not run: an earlier test of its declaration failed".to_owned()),
    }
}

/// What happened at the place with this index in a trace, such as `called in f, 3 times`.
pub fn describe(stop: &Stop, index: usize) -> String {
    let Place { function, count, .. } = &stop.trace[index];
    let verb = match (index, &stop.cause) {
        (0, Cause::Raised(_)) => "raised",
        (0, _) => "stopped",
        _ => "called",
    };
    let place = function.map_or_else(|| "here".to_owned(), |name| format!("in {name}"));
    match count {
        1 => format!("{verb} {place}"),
        _ if index == 0 => format!("{verb} {place}, {count} calls deep"),
        _ => format!("{verb} {place}, {count} times"),
    }
}

/// What a prompt answers to the declarations from `offset` on, which ran with these reports.
pub fn answers(analysis: Analysis<'_>, offset: TextSize, reports: &[Report]) -> Vec<String> {
    let values: Vec<_> = reports.iter().flat_map(|report| &report.values).collect();
    crate::repl::answers(analysis, offset, &values)
}

/// The length of each whole entry at the start of `text`: up to a `;` outside brackets and blocks.
pub fn entries(text: &str) -> Vec<usize> {
    let (mut lengths, mut start, mut depth) = (Vec::new(), 0, 0_usize);
    for token in lex(text, Features::default()) {
        match &text[token.range] {
            "(" | "[" | "#[" | "{" | "let" | "local" | "struct" | "sig" | "abstype" => depth += 1,
            ")" | "]" | "}" | "end" => depth = depth.saturating_sub(1),
            ";" if depth == 0 => {
                let end = usize::from(token.range.end());
                lengths.push(end - start);
                start = end;
            }
            _ => {}
        }
    }
    lengths
}

/// The path in an entry that is just `use "path"`.
pub fn used_path(entry: &str) -> Option<String> {
    let tokens = lex(entry, Features::default()).into_iter();
    let words: Vec<_> = tokens
        .filter(|token| !token.kind.is_trivia() && !matches!(&entry[token.range], "(" | ")" | ";"))
        .map(|token| (token.kind, &entry[token.range]))
        .collect();
    let ([(_, "use"), (SyntaxKind::String, written)]
    | [(_, "val"), (_, "_"), (_, "="), (_, "use"), (SyntaxKind::String, written)]) = words[..]
    else {
        return None;
    };
    let path = text_value(written);
    // Escapes stand for bytes, which may spell UTF-8.
    let bytes: Option<Vec<_>> = path.chars().map(|code| u8::try_from(code).ok()).collect();
    let spelt =
        bytes.filter(|_| written.is_ascii()).and_then(|bytes| String::from_utf8(bytes).ok());
    Some(spelt.unwrap_or(path))
}

/// Whether the text has only blanks and whole comments.
pub fn is_blank(text: &str) -> bool {
    let is_trivia = lex(text, Features::default()).iter().all(|token| token.kind.is_trivia());
    is_trivia && !parse(text, Features::default()).ends_in_comment()
}
