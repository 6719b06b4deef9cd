//! `textDocument/completion` and `completionItem/resolve`

use crate::context::{Answer, Context};
use smelt_ide::{Completion, SymbolKind, TextRange};
use tower_lsp::lsp_types::{
    CompletionItem, CompletionItemKind, CompletionItemLabelDetails, CompletionList,
    CompletionOptions, CompletionParams, CompletionResponse, CompletionTextEdit, Documentation,
    InsertReplaceEdit, InsertTextFormat, TextEdit, Url,
};

const ITEM: &str = "/textDocument/completion/completionItem";
const PATH_TRIGGERS: [&str; 2] = ["/", "\""];

pub(crate) fn capability() -> CompletionOptions {
    CompletionOptions {
        resolve_provider: Some(true),
        trigger_characters: Some(
            [".", "#"].into_iter().chain(PATH_TRIGGERS).map(str::to_owned).collect(),
        ),
        ..CompletionOptions::default()
    }
}

pub(crate) fn completion(
    context: &mut Context<'_>,
    params: CompletionParams,
) -> Answer<Option<CompletionResponse>> {
    let (view, offset) = context.view_at(&params.text_document_position)?;
    if let Some(paths) = smelt_ide::complete_path(view.analysis, offset) {
        let convert = |name: String| CompletionItem {
            kind: Some(CompletionItemKind::FILE),
            text_edit: Some(TextEdit::new(view.range(paths.range), name.clone()).into()),
            label: name,
            ..CompletionItem::default()
        };
        let items = paths.names.into_iter().map(convert).collect();
        return Ok(Some(CompletionList { is_incomplete: false, items }.into()));
    }
    // Elsewhere these are a division and the start of a string.
    let trigger = params.context.as_ref().and_then(|context| context.trigger_character.as_deref());
    if trigger.is_some_and(|trigger| PATH_TRIGGERS.contains(&trigger)) {
        return Ok(None);
    }
    let (found, uri) = (
        smelt_ide::complete(view.analysis, offset),
        params.text_document_position.text_document.uri,
    );
    let has_snippets = view.editor.supports(&format!("{ITEM}/snippetSupport"));
    let has_both_ranges = view.editor.supports(&format!("{ITEM}/insertReplaceSupport"));
    let has_label_details = view.editor.supports(&format!("{ITEM}/labelDetailsSupport"));
    let rest = smelt_ide::rest_of_word(view.analysis, offset);
    let (insert, replace) = (view.range(found.range), view.range(found.range.cover(rest)));
    let rest = view.analysis.text().slice(rest);
    let edit = |new_text: String| {
        if has_both_ranges {
            CompletionTextEdit::InsertAndReplace(InsertReplaceEdit { new_text, insert, replace })
        } else {
            // With one range to give, the rest of the word goes only if the item brings it back.
            TextEdit::new(if new_text.ends_with(&rest) { replace } else { insert }, new_text).into()
        }
    };
    let convert = |(rank, item): (usize, Completion)| CompletionItem {
        kind: Some(kind(&item)),
        sort_text: Some(format!("{rank:03}")),
        // A constructor that needs a qualifier is found by its own name.
        filter_text: item.label.rsplit_once('.').map(|(_, name)| name.to_owned()),
        text_edit: Some(edit(item.snippet.unwrap_or(&item.label).to_owned())),
        // `detail` shows on the selected row alone.
        label_details: (item.detail.clone().filter(|_| has_label_details))
            .map(|ty| CompletionItemLabelDetails { detail: None, description: Some(ty) }),
        insert_text_format: item.snippet.map(|_| InsertTextFormat::SNIPPET),
        data: item.origin.map(|origin| serde_json::json!([uri, origin.to_string()])),
        label: item.label,
        detail: item.detail,
        ..CompletionItem::default()
    };
    let items = found.items.into_iter().filter(|item| has_snippets || item.snippet.is_none());
    let items = items.enumerate().map(convert).collect();
    // What is worth offering depends on how much has been typed, unless a structure was named.
    let is_qualified = view.analysis.text().slice(TextRange::new(
        found.range.start().checked_sub(1.into()).unwrap_or_default(),
        found.range.start(),
    )) == ".";
    Ok(Some(CompletionList { is_incomplete: found.is_cut || !is_qualified, items }.into()))
}

/// Adds the documentation, which takes too long to find for a whole list.
pub(crate) fn resolve(
    context: &mut Context<'_>,
    mut item: CompletionItem,
) -> Answer<CompletionItem> {
    let data =
        item.data.clone().and_then(|data| serde_json::from_value::<(Url, String)>(data).ok());
    if let Some((uri, Ok(origin))) = data.map(|(uri, origin)| (uri, origin.parse())) {
        let view = context.view(&uri)?;
        let formats = "/textDocument/completion/completionItem/documentationFormat";
        item.documentation = smelt_ide::completion_documentation(view.analysis, origin)
            .map(|text| Documentation::MarkupContent(view.editor.markup(formats, "", &text)));
    }
    Ok(item)
}

/// These are of the protocol's first version, which every client knows.
fn kind(item: &Completion) -> CompletionItemKind {
    match item.kind {
        None if item.snippet.is_some() => CompletionItemKind::SNIPPET,
        None => CompletionItemKind::KEYWORD,
        Some(SymbolKind::Variable | SymbolKind::TypeVariable) => CompletionItemKind::VARIABLE,
        Some(SymbolKind::Function) => CompletionItemKind::FUNCTION,
        Some(SymbolKind::Constructor | SymbolKind::Exception) => CompletionItemKind::CONSTRUCTOR,
        Some(SymbolKind::Type) => CompletionItemKind::ENUM,
        Some(SymbolKind::Label) => CompletionItemKind::FIELD,
        Some(SymbolKind::Structure) => CompletionItemKind::MODULE,
        Some(SymbolKind::Signature) => CompletionItemKind::INTERFACE,
        Some(SymbolKind::Functor) => CompletionItemKind::CLASS,
    }
}
