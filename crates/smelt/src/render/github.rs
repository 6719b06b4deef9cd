//! A diagnostic as a workflow command of GitHub Actions, which shows it beside the code.

use crate::{input::Input, output::inert};
use smelt_ide::{Diagnostic, Encoding, FileId, Severity};

pub(super) fn annotation(input: &mut Input, file: FileId, diagnostic: &Diagnostic) -> String {
    let level = match diagnostic.severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Information | Severity::Hint => "notice",
    };
    let name = input.path_name(input.workspace.path(file));
    let text = input.workspace.text(file);
    let [start, end] = [diagnostic.range.start(), diagnostic.range.end()]
        .map(|offset| text.position(offset, Encoding::Utf32));
    let (line, column) = (start.line + 1, start.column + 1);
    let mut place = format!("file={},line={line},endLine={}", property(&name), end.line + 1);
    // GitHub refuses columns in an annotation of several lines.
    if start.line == end.line {
        place += &format!(",col={column},endColumn={}", end.column + 1);
    }
    // The job's log shows the message alone, so that says where it is too.
    let message = data(&format!("{name}:{line}:{column}: {}", diagnostic.message));
    format!("::{level} {place},title={}::{message}", property(diagnostic.code))
}

/// A line break would end the command, and let the user's text start another.
fn data(text: &str) -> String {
    inert(&text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A"))
}

fn property(text: &str) -> String {
    data(text).replace(':', "%3A").replace(',', "%2C")
}
