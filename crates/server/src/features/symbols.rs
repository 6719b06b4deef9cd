//! `textDocument/documentSymbol` and `workspace/symbol`

// The protocol's structs have a deprecated field, which must still be filled in.
#![allow(deprecated)]

use crate::context::{Answer, Context};
use smelt_ide::{Symbol, SymbolKind as Kind, TextSize};
use tower_lsp::lsp_types::{
    DocumentSymbol, DocumentSymbolParams, DocumentSymbolResponse, Location, Position, Range,
    SymbolInformation, SymbolKind, WorkspaceSymbolParams,
};

pub(crate) fn document_symbols(
    context: &mut Context<'_>,
    params: &DocumentSymbolParams,
) -> Answer<Option<DocumentSymbolResponse>> {
    let supervisor = context.supervisor;
    let view = context.written_view(&params.text_document.uri)?;
    let symbols = smelt_ide::document_symbols(view.analysis, supervisor)?;
    if view.editor.supports("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport") {
        return Ok(Some(nested(&mut view.positions(), symbols).into()));
    }
    let flat = Symbol::flatten(symbols).into_iter().map(|(path, symbol)| {
        information(
            &symbol,
            path,
            Location::new(params.text_document.uri.clone(), view.range(symbol.range)),
        )
    });
    Ok(Some(flat.collect::<Vec<_>>().into()))
}

pub(crate) fn workspace_symbols(
    context: &mut Context<'_>,
    params: WorkspaceSymbolParams,
) -> Answer<Option<Vec<SymbolInformation>>> {
    let (workspace, editor) = (&mut context.session.workspace, &context.session.editor);
    let supervisor = context.supervisor;
    let found = smelt_ide::workspace_symbols(workspace, &params.query, supervisor)?;
    let converted = found.into_iter().filter_map(|(file, path, symbol)| {
        let uri = editor.uri(file, workspace.path(file), None)?;
        let range = editor.range(workspace.text(file), symbol.name_range);
        let mut found = information(&symbol, path, Location::new(uri, range));
        if smelt_ide::is_specification(workspace.analyze(file, supervisor).ok()?, &symbol) {
            found.kind = SymbolKind::INTERFACE;
        }
        // VS Code shows only the symbols whose name alone matches what was typed.
        Some(match found.container_name.as_ref().filter(|_| params.query.contains('.')) {
            Some(path) => SymbolInformation { name: format!("{path}.{}", found.name), ..found },
            None => found,
        })
    });
    Ok(Some(converted.collect()))
}

fn nested(
    position: &mut dyn FnMut(TextSize) -> Position,
    symbols: Vec<Symbol>,
) -> Vec<DocumentSymbol> {
    let convert = |Symbol { name, kind: own_kind, name_range, range, children }| {
        let start = position(range.start());
        let selection_range = Range::new(position(name_range.start()), position(name_range.end()));
        let children = Some(nested(position, children)).filter(|children| !children.is_empty());
        DocumentSymbol {
            name: name.to_owned(),
            detail: None,
            kind: kind(own_kind),
            tags: None,
            deprecated: None,
            range: Range::new(start, position(range.end())),
            selection_range,
            children,
        }
    };
    symbols.into_iter().map(convert).collect()
}

fn information(symbol: &Symbol, path: String, location: Location) -> SymbolInformation {
    SymbolInformation {
        name: symbol.name.to_owned(),
        kind: kind(symbol.kind),
        tags: None,
        deprecated: None,
        location,
        container_name: Some(path).filter(|path| !path.is_empty()),
    }
}

/// These are of the protocol's first version, which every client knows.
fn kind(kind: Kind) -> SymbolKind {
    match kind {
        Kind::Variable | Kind::TypeVariable => SymbolKind::VARIABLE,
        Kind::Function => SymbolKind::FUNCTION,
        Kind::Constructor | Kind::Exception => SymbolKind::CONSTRUCTOR,
        Kind::Type => SymbolKind::ENUM,
        Kind::Label => SymbolKind::FIELD,
        Kind::Structure => SymbolKind::MODULE,
        Kind::Signature => SymbolKind::INTERFACE,
        Kind::Functor => SymbolKind::CLASS,
    }
}
