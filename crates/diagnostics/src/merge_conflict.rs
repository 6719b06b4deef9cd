//! The markers that a version control system leaves where it cannot merge two changes.

use crate::{
    code::Code,
    context::FileContext,
    diagnostic::{Diagnostic, Related},
};
use smelt_infer::CheckedFile;
use smelt_syntax::{Parse, SyntaxKind, TextRange, TextSize, lex};

const START: &str = "<<<<<<<";
const MIDDLE: &str = "=======";
const END: &str = ">>>>>>>";
/// How many syntax errors and failing declarations are looked at for a marker.
const MOST_LOOKED_AT: usize = 20;

/// One error for each conflict. Both versions are read as code, so no other error means anything.
pub(crate) fn conflicts(
    file: &CheckedFile,
    parse: &Parse,
    context: &dyn FileContext,
) -> Vec<Diagnostic> {
    let damaged = parse
        .errors()
        .iter()
        .filter_map(|error| file.covering(TextRange::empty(error.range.start())));
    let failing = file.with_findings().into_iter().filter(|cursor| cursor.children().is_empty());
    let mut suspects = damaged.take(MOST_LOOKED_AT).chain(failing.take(MOST_LOOKED_AT));
    let has_marker = |text: String| [START, MIDDLE, END].iter().any(|marker| text.contains(marker));
    if !suspects.any(|cursor| has_marker(context.text(cursor.range()))) {
        return Vec::new();
    }
    let (text, start) = (context.text(file.range()), file.range().start());
    let (mut found, mut open) = (Vec::new(), None);
    for token in
        lex(&text, parse.features()).into_iter().filter(|token| token.kind == SyntaxKind::Name)
    {
        let range = token.range + start;
        if token.range.len() != TextSize::of(START) || context.line_and_column(range.start()).1 > 0
        {
            continue;
        }
        match &text[token.range] {
            START => open = Some(range),
            END if let Some(first) = open.take() => {
                let message = "this is an unresolved git merge conflict\n\
                    keep the lines that you want, and remove `<<<<<<<`, `=======` and `>>>>>>>`; the file's other errors are shown after that";
                let mut diagnostic = Diagnostic::new(first, Code::Syntax, message.to_owned());
                diagnostic.related.push(Related {
                    file: file.id(),
                    range,
                    message: "it ends here".to_owned(),
                });
                found.push(diagnostic);
            }
            _ => {}
        }
    }
    found
}
