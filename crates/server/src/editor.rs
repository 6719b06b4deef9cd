//! What is known of the client: what it supports, how it counts columns, and what it calls files.

use crate::{cache, files, hosted, outbox::Outbox, settings::Settings};
use rustc_hash::{FxHashMap, FxHashSet};
use serde_json::Value;
use smelt_ide::{Encoding, FileId, ShownTypes, Text, TextRange, TextSize};
use std::{
    cell::RefCell,
    path::{Path, PathBuf},
};
use tower_lsp::lsp_types::{ClientCapabilities, ClientInfo, Position, Range, Url};

pub(crate) struct Editor {
    capabilities: Value,
    pub(crate) encoding: Encoding,
    pub(crate) settings: Settings,
    pub(crate) outbox: Outbox,
    /// The client's spelling of each file that it has opened.
    pub(crate) uris: FxHashMap<FileId, Url>,
    /// The versions of the files that are open.
    pub(crate) versions: FxHashMap<FileId, i32>,
    /// Each workspace folder with its links resolved, and as the client spells it.
    pub(crate) folders: Vec<(PathBuf, PathBuf)>,
    /// The hints that it has been given for each open file.
    pub(crate) shown_types: RefCell<FxHashMap<FileId, ShownTypes>>,
    pub(crate) lenses: Lenses,
    saved: RefCell<FxHashSet<PathBuf>>,
}

/// What a client does with code lenses, which its capabilities do not tell.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Lenses {
    NotAskedFor,
    Drawn,
    /// It may ask for them only to fill a menu.
    Doubtful,
}

impl Lenses {
    pub(crate) fn of(client: Option<&ClientInfo>) -> Self {
        let is_zed = client.is_some_and(|client| client.name.split(' ').next() == Some("Zed"));
        if is_zed { Self::Doubtful } else { Self::NotAskedFor }
    }
}

impl Editor {
    pub(crate) fn new(capabilities: ClientCapabilities, outbox: Outbox) -> Self {
        let capabilities = serde_json::to_value(capabilities).unwrap_or_default();
        let (settings, uris, versions, folders, saved) = Default::default();
        let mut editor = Self {
            capabilities,
            encoding: Encoding::Utf16,
            settings,
            outbox,
            uris,
            versions,
            folders,
            shown_types: RefCell::default(),
            lenses: Lenses::NotAskedFor,
            saved,
        };
        if editor.lists("/general/positionEncodings", "utf-8") {
            editor.encoding = Encoding::Utf8;
        }
        editor
    }

    /// Whether the client capability at a JSON pointer is there and not `false`.
    pub(crate) fn supports(&self, pointer: &str) -> bool {
        !matches!(self.capabilities.pointer(pointer), None | Some(Value::Null | Value::Bool(false)))
    }

    /// Whether the client capability at a JSON pointer is a list that has `item`.
    pub(crate) fn lists(&self, pointer: &str, item: &str) -> bool {
        self.capabilities
            .pointer(pointer)
            .and_then(Value::as_array)
            .is_some_and(|list| list.iter().any(|listed| listed == item))
    }

    pub(crate) fn position(&self, text: &Text, offset: TextSize) -> Position {
        let position = text.position(offset, self.encoding);
        Position::new(position.line, position.column)
    }

    pub(crate) fn range(&self, text: &Text, range: TextRange) -> Range {
        Range::new(self.position(text, range.start()), self.position(text, range.end()))
    }

    /// The name under which the client can open a file. `bundled` is the text of a library file,
    /// which is saved for the purpose.
    pub(crate) fn uri(&self, file: FileId, path: &Path, bundled: Option<&Text>) -> Option<Url> {
        match (self.uris.get(&file), bundled) {
            (Some(uri), _) => Some(uri.clone()),
            (None, Some(text)) => self.saved_copy(path, text),
            (None, None) => self.path_uri(path),
        }
    }

    pub(crate) fn path_uri(&self, path: &Path) -> Option<Url> {
        let respelled = self
            .folders
            .iter()
            .find_map(|(real, spelled)| Some(spelled.join(path.strip_prefix(real).ok()?)));
        files::uri_of(respelled.as_deref().unwrap_or(path))
    }

    /// Saves `text`, which is always the same for `path`, unless that has been done.
    pub(crate) fn saved_copy(&self, path: &Path, text: &dyn ToString) -> Option<Url> {
        // The client of a hosted server asks for the text with `smelt/bundledText`.
        if hosted::is_hosted() {
            return files::uri_of(path);
        }
        let is_new = self.saved.borrow_mut().insert(path.to_owned());
        if (is_new || !path.exists())
            && let Err(error) = cache::save(path, &text.to_string())
        {
            if is_new {
                self.outbox.log_error(format!("cannot write {}: {error}", path.display()));
            }
            return None;
        }
        files::uri_of(path)
    }
}

pub(crate) fn offset(text: &Text, position: Position, encoding: Encoding) -> TextSize {
    text.offset(smelt_ide::Position { line: position.line, column: position.character }, encoding)
}

/// The ends may come in either order.
pub(crate) fn text_range(text: &Text, range: Range, encoding: Encoding) -> TextRange {
    TextRange::empty(offset(text, range.start, encoding))
        .cover_offset(offset(text, range.end, encoding))
}
