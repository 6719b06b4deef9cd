//! The call hierarchy, and `smelt/find`: the matches on a datatype, and where an exception is raised or handled.

use crate::context::{Answer, Context, View};
use serde::Deserialize;
use serde_json::json;
use smelt_ide::{Callable, FileId, Sought, TextSize};
use tower_lsp::lsp_types::{
    CallHierarchyIncomingCall, CallHierarchyIncomingCallsParams, CallHierarchyItem,
    CallHierarchyOutgoingCall, CallHierarchyOutgoingCallsParams, CallHierarchyPrepareParams,
    Location, SymbolKind, TextDocumentIdentifier, TextDocumentPositionParams,
};

#[derive(Deserialize)]
pub(crate) struct FindParams {
    #[serde(flatten)]
    place: TextDocumentPositionParams,
    kind: Kind,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Kind {
    Matches,
    Raises,
    Handlers,
}

pub(crate) fn find(context: &mut Context<'_>, params: FindParams) -> Answer<Vec<Location>> {
    let sought = match params.kind {
        Kind::Matches => Sought::Matches,
        Kind::Raises => Sought::Raises,
        Kind::Handlers => Sought::Handlers,
    };
    let (file, offset) = place(context, &params.place)?;
    let found =
        smelt_ide::find(&mut context.session.workspace, file, offset, sought, context.supervisor)?;
    let view = context.view(&params.place.text_document.uri)?;
    Ok(found.into_iter().filter_map(|location| view.location(location)).collect())
}

pub(crate) fn prepare(
    context: &mut Context<'_>,
    params: CallHierarchyPrepareParams,
) -> Answer<Option<Vec<CallHierarchyItem>>> {
    let asked = params.text_document_position_params;
    let (view, offset) = context.view_at(&asked)?;
    let found = smelt_ide::callable_at(view.analysis, offset);
    Ok(found.and_then(|callable| item(view, callable, &asked)).map(|item| vec![item]))
}

pub(crate) fn incoming(
    context: &mut Context<'_>,
    params: CallHierarchyIncomingCallsParams,
) -> Answer<Option<Vec<CallHierarchyIncomingCall>>> {
    let asked = mention(params.item);
    let (file, offset) = place(context, &asked)?;
    let calls = smelt_ide::incoming_calls(
        &mut context.session.workspace,
        file,
        offset,
        context.supervisor,
    )?;
    let view = context.view(&asked.text_document.uri)?;
    let convert = |(caller, ranges): (Callable, Vec<_>)| {
        let file = caller.location.file;
        let caller = smelt_ide::written_caller(view.analysis, caller, &ranges);
        let locations = ranges
            .into_iter()
            .filter_map(|range| view.location(smelt_ide::Location { file, range }));
        let from_ranges = locations.map(|location| location.range).collect();
        Some(CallHierarchyIncomingCall { from: item(view, caller, &asked)?, from_ranges })
    };
    Ok(Some(calls.into_iter().filter_map(convert).collect()))
}

pub(crate) fn outgoing(
    context: &mut Context<'_>,
    params: CallHierarchyOutgoingCallsParams,
) -> Answer<Option<Vec<CallHierarchyOutgoingCall>>> {
    let document = TextDocumentIdentifier::new(params.item.uri);
    let asked =
        TextDocumentPositionParams::new(document.clone(), params.item.selection_range.start);
    let (view, offset) = context.project_view_at(&asked)?;
    let convert = |(callee, ranges): (Callable, Vec<_>)| {
        let from_ranges: Vec<_> = ranges.into_iter().map(|range| view.range(range)).collect();
        let call = TextDocumentPositionParams::new(document.clone(), from_ranges.first()?.start);
        Some(CallHierarchyOutgoingCall { to: item(view, callee, &call)?, from_ranges })
    };
    Ok(Some(
        smelt_ide::outgoing_calls(view.analysis, offset).into_iter().filter_map(convert).collect(),
    ))
}

fn place(
    context: &mut Context<'_>,
    asked: &TextDocumentPositionParams,
) -> Answer<(FileId, TextSize)> {
    context.view_at(asked).map(|(view, offset)| (view.analysis.file(), offset))
}

/// The library is in no project, so its items remember `mention`, a place in the program that names them.
fn item(
    view: View<'_>,
    callable: Callable,
    mention: &TextDocumentPositionParams,
) -> Option<CallHierarchyItem> {
    let (name, file) = (view.location(callable.location)?, callable.location.file);
    Some(CallHierarchyItem {
        kind: if callable.is_function { SymbolKind::FUNCTION } else { SymbolKind::VARIABLE },
        tags: None,
        detail: Some(callable.container).filter(|container| !container.is_empty()),
        range: view.location(smelt_ide::Location { file, range: callable.range })?.range,
        selection_range: name.range,
        uri: name.uri,
        name: callable.name,
        data: view.analysis.other(file).is_library().then(|| json!(mention)),
    })
}

fn mention(item: CallHierarchyItem) -> TextDocumentPositionParams {
    let remembered = item.data.and_then(|data| serde_json::from_value(data).ok());
    remembered.unwrap_or(TextDocumentPositionParams::new(
        TextDocumentIdentifier::new(item.uri),
        item.selection_range.start,
    ))
}
