//! The open documents as the editor has them now, which is ahead of the worker.

use crate::editor::text_range;
use dashmap::DashMap;
use smelt_ide::{Encoding, Text, TextRange};
use tower_lsp::lsp_types::{DidChangeTextDocumentParams, TextDocumentItem, Url};

/// The protocol task writes here and the worker reads.
#[derive(Default)]
pub(crate) struct Documents(DashMap<Url, Document>);

/// Cloning is cheap.
#[derive(Clone)]
pub(crate) struct Document {
    pub(crate) version: i32,
    pub(crate) text: Text,
}

/// Without a range, it replaces the whole text.
pub(crate) struct Edit {
    pub(crate) range: Option<TextRange>,
    pub(crate) text: String,
}

impl Documents {
    pub(crate) fn open(&self, item: &TextDocumentItem) -> Document {
        let document = Document { version: item.version, text: Text::new(&item.text) };
        self.0.insert(item.uri.clone(), document.clone());
        document
    }

    /// The document afterwards, and the changes in offsets. `None` if it is not open.
    pub(crate) fn change(
        &self,
        params: DidChangeTextDocumentParams,
        encoding: Encoding,
    ) -> Option<(Document, Vec<Edit>)> {
        let mut document = self.0.get_mut(&params.text_document.uri)?;
        document.version = params.text_document.version;
        let edits = params.content_changes.into_iter().map(|change| {
            let range = change.range.map(|range| text_range(&document.text, range, encoding));
            match range {
                Some(range) => document.text.replace(range, &change.text),
                None => document.text = Text::new(&change.text),
            }
            Edit { range, text: change.text }
        });
        let edits = edits.collect();
        Some((document.clone(), edits))
    }

    pub(crate) fn close(&self, uri: &Url) {
        self.0.remove(uri);
    }

    /// Whether an edit after `version` is on its way to the worker.
    pub(crate) fn is_ahead(&self, uri: &Url, version: i32) -> bool {
        self.0.get(uri).is_some_and(|document| document.version != version)
    }
}
