//! What a feature is given to answer a request, and the conversions that it needs.

use crate::{
    editor::{self, Editor},
    session::Session,
};
use smelt_ide::{Analysis, Cancelled, FileId, Supervisor, TextRange, TextSize};
use std::collections::HashMap;
use tower_lsp::{
    jsonrpc::{Error, ErrorCode},
    lsp_types::{
        DocumentChanges, Location, OneOf, OptionalVersionedTextDocumentIdentifier, Position, Range,
        TextDocumentEdit, TextDocumentPositionParams, TextEdit, Url, WorkspaceEdit,
    },
};

pub(crate) type Answer<T> = Result<T, Failure>;

/// Why a request has no answer.
pub(crate) struct Failure(pub(crate) Error);

impl Failure {
    /// The request is well formed but cannot be met, for a reason that the user is shown.
    pub(crate) fn refusal(reason: String) -> Self {
        const REQUEST_FAILED: ErrorCode = ErrorCode::ServerError(-32803);
        Self(Error { message: reason.into(), ..Error::new(REQUEST_FAILED) })
    }
}

impl From<Cancelled> for Failure {
    fn from(_: Cancelled) -> Self {
        Self(Error::request_cancelled())
    }
}

impl From<Failure> for Error {
    fn from(failure: Failure) -> Self {
        failure.0
    }
}

pub(crate) struct Context<'a> {
    pub(crate) session: &'a mut Session,
    /// Cancelled when the client withdraws the request, or the request has to give way.
    pub(crate) supervisor: &'a dyn Supervisor,
    /// Whether the document asked about has been compared with the disk. That is done once, so
    /// that a request sees one text.
    pub(crate) has_compared: bool,
}

impl Context<'_> {
    /// The Standard ML of a document, which for a lexer or grammar is its translation.
    pub(crate) fn view(&mut self, uri: &Url) -> Answer<View<'_>> {
        Ok(self.written_view(uri)?.translated())
    }

    /// A document that is not open is read from disk, and one that does not exist is empty.
    pub(crate) fn written_view(&mut self, uri: &Url) -> Answer<View<'_>> {
        let file = self.session.file(uri);
        if !self.has_compared {
            self.has_compared = true;
            self.differs_from_disk([file]);
        }
        let analysis = self.session.workspace.analyze(file, self.supervisor)?;
        if self.session.editor.versions.contains_key(&file) {
            self.session.imports.entry(file).or_insert_with(|| analysis.imports_fingerprint());
        }
        Ok(View { analysis, editor: &self.session.editor })
    }

    /// Catches up with the disk now, for an answer that must not rest on any old text.
    pub(crate) fn follow_disk(&mut self) {
        if self.session.workspace.follow_disk(&[]) {
            self.session.schedule.note_change();
        }
    }

    /// Reads again those of `files` that are not open, and says whether any had changed.
    pub(crate) fn differs_from_disk(&mut self, files: impl IntoIterator<Item = FileId>) -> bool {
        let workspace = &mut self.session.workspace;
        let differs =
            files.into_iter().filter(|file| workspace.compare_with_disk(*file)).count() > 0;
        if differs {
            self.session.schedule.note_change();
        }
        differs
    }

    /// Like [`Context::view_at`], with the files after this one checked too.
    pub(crate) fn project_view_at(
        &mut self,
        place: &TextDocumentPositionParams,
    ) -> Answer<(View<'_>, TextSize)> {
        let file = self.session.file(&place.text_document.uri);
        self.session.workspace.analyze_project(file, self.supervisor)?;
        self.view_at(place)
    }

    /// Outside the Standard ML of a lexer or grammar, the view is of the written file.
    pub(crate) fn view_at(
        &mut self,
        place: &TextDocumentPositionParams,
    ) -> Answer<(View<'_>, TextSize)> {
        let written = self.written_view(&place.text_document.uri)?;
        let (translated, offset) =
            (written.translated(), written.translated().offset(place.position));
        if smelt_ide::is_written_code(translated.analysis, offset) {
            Ok((translated, offset))
        } else {
            Ok((written, written.offset(place.position)))
        }
    }
}

/// One checked file, as the client counts and names things. For the translation of a lexer or
/// grammar, the client's side of each conversion is in the written file.
#[derive(Clone, Copy)]
pub(crate) struct View<'a> {
    pub(crate) analysis: Analysis<'a>,
    pub(crate) editor: &'a Editor,
}

impl View<'_> {
    fn translated(self) -> Self {
        Self { analysis: self.analysis.translated(), ..self }
    }

    pub(crate) fn written(self) -> Self {
        Self { analysis: self.analysis.written(), ..self }
    }

    pub(crate) fn offset(self, position: Position) -> TextSize {
        self.text_range(Range::new(position, position)).start()
    }

    pub(crate) fn text_range(self, range: Range) -> TextRange {
        let written = self.analysis.written().text();
        self.analysis.generated(editor::text_range(written, range, self.editor.encoding))
    }

    /// Converts many offsets, quickly if they mostly rise.
    pub(crate) fn positions(self) -> impl FnMut(TextSize) -> Position {
        let mut positions = self.analysis.written().text().positions(self.editor.encoding);
        let is_translation = self.analysis.translation().is_some();
        move |mut offset| {
            if is_translation {
                offset = self.analysis.nearest_written_range(TextRange::empty(offset)).start();
            }
            let position = positions.at(offset);
            Position::new(position.line, position.column)
        }
    }

    pub(crate) fn range(self, range: TextRange) -> Range {
        self.editor
            .range(self.analysis.written().text(), self.analysis.nearest_written_range(range))
    }

    /// `None` for a library file that cannot be saved for the client to read.
    pub(crate) fn uri(self) -> Option<Url> {
        let analysis = self.analysis.written();
        self.editor.uri(
            analysis.file(),
            analysis.path(),
            analysis.is_library().then(|| analysis.text()),
        )
    }

    /// `None` too for a place in the code that a generator writes by itself.
    pub(crate) fn location(self, location: smelt_ide::Location) -> Option<Location> {
        let location = self.analysis.written_location(location)?;
        let other = Self { analysis: self.analysis.other(location.file), ..self };
        Some(Location::new(other.uri()?, other.range(location.range)))
    }

    /// Replacements in any files of the project, tied to the open versions if the client allows.
    /// If one would change a generator's own code, none is made.
    pub(crate) fn workspace_edit(
        self,
        edits: impl IntoIterator<Item = (smelt_ide::Location, String)>,
    ) -> WorkspaceEdit {
        let mut by_file = std::collections::BTreeMap::<_, Vec<_>>::new();
        let other = |file| Self { analysis: self.analysis.other(file), ..self };
        for (location, text) in
            self.analysis.written_edits(edits.into_iter().collect()).unwrap_or_default()
        {
            by_file
                .entry(location.file)
                .or_default()
                .push(TextEdit::new(other(location.file).range(location.range), text));
        }
        let files =
            by_file.into_iter().filter_map(|(file, edits)| Some((other(file).uri()?, file, edits)));
        if !self.editor.supports("/workspace/workspaceEdit/documentChanges") {
            return WorkspaceEdit::new(
                files.map(|(uri, _, edits)| (uri, edits)).collect::<HashMap<_, _>>(),
            );
        }
        let documents = files.map(|(uri, file, edits)| TextDocumentEdit {
            text_document: OptionalVersionedTextDocumentIdentifier {
                uri,
                version: self.editor.versions.get(&file).copied(),
            },
            edits: edits.into_iter().map(OneOf::Left).collect(),
        });
        WorkspaceEdit {
            document_changes: Some(DocumentChanges::Edits(documents.collect())),
            ..WorkspaceEdit::default()
        }
    }
}
