//! `textDocument/completion` and `completionItem/resolve`

use crate::context::{Answer, Context};
use smelt_ide::{Completion, SymbolKind};
use tower_lsp::lsp_types::{
    CompletionItem, CompletionItemKind, CompletionList, CompletionOptions, CompletionParams,
    CompletionResponse, Documentation, InsertTextFormat, TextEdit, Url,
};

pub(crate) fn capability() -> CompletionOptions {
    CompletionOptions {
        resolve_provider: Some(true),
        trigger_characters: Some(vec![".".to_owned(), "#".to_owned()]),
        ..CompletionOptions::default()
    }
}

pub(crate) fn completion(
    context: &mut Context<'_>,
    params: CompletionParams,
) -> Answer<Option<CompletionResponse>> {
    let (view, offset) = context.view_at(&params.text_document_position)?;
    let (found, uri) = (
        smelt_ide::complete(view.analysis, offset),
        params.text_document_position.text_document.uri,
    );
    let has_snippets =
        view.editor.supports("/textDocument/completion/completionItem/snippetSupport");
    let range = view.range(found.range);
    let convert = |(rank, item): (usize, Completion)| CompletionItem {
        kind: Some(kind(&item)),
        sort_text: Some(format!("{rank:03}")),
        // A constructor that needs a qualifier is found by its own name.
        filter_text: item.label.rsplit_once('.').map(|it| it.1.to_owned()),
        text_edit: Some(
            TextEdit::new(range, item.snippet.unwrap_or(&item.label).to_owned()).into(),
        ),
        insert_text_format: item.snippet.map(|_| InsertTextFormat::SNIPPET),
        data: item.origin.map(|origin| serde_json::json!([uri, origin.to_string()])),
        label: item.label,
        detail: item.detail,
        ..CompletionItem::default()
    };
    let items = found.items.into_iter().filter(|it| has_snippets || it.snippet.is_none());
    let items = items.enumerate().map(convert).collect();
    Ok(Some(CompletionList { is_incomplete: found.is_cut, items }.into()))
}

/// Adds the documentation, which takes too long to find for a whole list.
pub(crate) fn resolve(
    context: &mut Context<'_>,
    mut item: CompletionItem,
) -> Answer<CompletionItem> {
    let data = item.data.clone().and_then(|it| serde_json::from_value::<(Url, String)>(it).ok());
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
