//! Puts the cursor on the first hole that a code action writes. An edit cannot move the cursor, so
//! the action also has a command, for which the server asks the client to show that range.

use crate::context::{Answer, Context, Failure, View};
use serde::Deserialize;
use serde_json::{Value, json};
use smelt_ide::{TextRange, TextSize};
use tower_lsp::{
    jsonrpc::Error,
    lsp_types::{
        Command, ExecuteCommandParams, Location, ShowDocumentParams, request::ShowDocument,
    },
};

pub(crate) const COMMAND: &str = "smelt.selectHole";

/// The command to run once `insertions`, which are in order, have been made.
pub(super) fn select_first(view: View<'_>, insertions: &[(TextSize, String)]) -> Option<Command> {
    if !view.editor.supports("/window/showDocument/support") {
        return None;
    }
    let (mut text, mut added) = (view.analysis.written().text().clone(), TextSize::default());
    let hole = insertions.iter().find_map(|(offset, inserted)| {
        let start = view.analysis.written_range(TextRange::empty(*offset))?.start() + added;
        text.replace(TextRange::empty(start), inserted);
        added += TextSize::of(inserted);
        Some(TextRange::at(start + TextSize::new(first_hole(inserted)? as u32), 1.into()))
    })?;
    let location = Location::new(view.uri()?, view.editor.range(&text, hole));
    Some(Command::new("Select the first hole".into(), COMMAND.into(), Some(vec![json!(location)])))
}

/// A hole is the whole of a body, which tells it from the wildcard in `{x = _}`.
fn first_hole(code: &str) -> Option<usize> {
    code.match_indices('_').map(|(index, _)| index).find(|index| {
        let (before, after) = (code[..*index].trim_end(), &code[index + 1..]);
        (before.ends_with('=') || before.ends_with("=>")) && !after.starts_with([',', '}'])
    })
}

pub(crate) fn execute(
    context: &mut Context<'_>,
    params: ExecuteCommandParams,
) -> Answer<Option<Value>> {
    let Location { uri, range } =
        Location::deserialize(params.arguments.first().unwrap_or(&Value::Null))
            .map_err(|error| Failure(Error::invalid_params(error.to_string())))?;
    if context.session.document(&uri).is_some() {
        let shown = ShowDocumentParams {
            uri,
            external: None,
            take_focus: Some(true),
            selection: Some(range),
        };
        context.session.editor.outbox.request::<ShowDocument>(shown);
    }
    Ok(None)
}
