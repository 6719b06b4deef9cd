//! Diagnostics as the protocol has them.

use crate::{manual, session::Session};
use smelt_ide::{Code, FileId, Severity, TextRange};
use std::collections::HashSet;
use tower_lsp::lsp_types::{
    CodeDescription, Diagnostic, DiagnosticRelatedInformation, DiagnosticSeverity, DiagnosticTag,
    Location, NumberOrString,
};

const FADED: [Code; 3] = [Code::UnusedVariable, Code::DeadCode, Code::UnusedExport];

pub(crate) fn convert(
    session: &mut Session,
    file: FileId,
    diagnostic: &smelt_ide::Diagnostic,
) -> Diagnostic {
    let mut message = diagnostic.message.clone();
    // An alternative argues against the message, so it is left to the `why` view.
    let others = diagnostic.alternatives.iter().map(|other| (file, other.range, &other.message));
    let mut seen: HashSet<_> = others.collect();
    let notes = diagnostic.related.iter().map(|note| (note.file, note.range, &note.message));
    let notes = notes.filter(|note| seen.insert(*note)).filter_map(|(file, range, message)| {
        Some(DiagnosticRelatedInformation {
            location: locate(session, file, range)?,
            message: message.clone(),
        })
    });
    let mut notes: Vec<_> = notes.collect();
    if !session.editor.supports("/textDocument/publishDiagnostics/relatedInformation") {
        for DiagnosticRelatedInformation { location, message: note } in notes.drain(..) {
            let name = location.uri.path().rsplit('/').next().unwrap_or_default();
            message += &format!("\n{name}:{}: {note}", location.range.start.line + 1);
        }
    }
    let takes_link =
        session.editor.supports("/textDocument/publishDiagnostics/codeDescriptionSupport");
    let link = takes_link.then(|| manual::link(&session.editor, diagnostic.code)).flatten();
    Diagnostic {
        range: session.editor.range(session.workspace.text(file), diagnostic.range),
        severity: Some(match diagnostic.severity {
            Severity::Error => DiagnosticSeverity::ERROR,
            Severity::Warning => DiagnosticSeverity::WARNING,
            Severity::Information => DiagnosticSeverity::INFORMATION,
            Severity::Hint => DiagnosticSeverity::HINT,
        }),
        code: Some(NumberOrString::String(diagnostic.code.into())),
        code_description: link.map(|href| CodeDescription { href }),
        source: Some("smelt".into()),
        message,
        related_information: (!notes.is_empty()).then_some(notes),
        tags: FADED
            .iter()
            .any(|code| code.as_str() == diagnostic.code)
            .then(|| vec![DiagnosticTag::UNNECESSARY]),
        ..Diagnostic::default()
    }
}

fn locate(
    Session { workspace, editor, .. }: &mut Session,
    file: FileId,
    range: TextRange,
) -> Option<Location> {
    let text = workspace.text(file).clone();
    let uri =
        editor.uri(file, workspace.path(file), workspace.is_library(file).then_some(&text))?;
    Some(Location::new(uri, editor.range(&text, range)))
}
