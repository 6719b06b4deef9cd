//! What the server tells the client that it can do.

use crate::editor::Editor;
use smelt_ide::Encoding;
use tower_lsp::lsp_types::*;

pub(crate) fn capabilities(editor: &Editor) -> ServerCapabilities {
    let sync = TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(TextDocumentSyncKind::INCREMENTAL),
        ..Default::default()
    };
    let folders = WorkspaceFoldersServerCapabilities {
        supported: Some(true),
        change_notifications: Some(OneOf::Left(true)),
    };
    ServerCapabilities {
        position_encoding: Some(match editor.encoding {
            Encoding::Utf8 => PositionEncodingKind::UTF8,
            Encoding::Utf16 => PositionEncodingKind::UTF16,
            Encoding::Utf32 => PositionEncodingKind::UTF32,
        }),
        text_document_sync: Some(sync.into()),
        workspace: Some(WorkspaceServerCapabilities {
            workspace_folders: Some(folders),
            file_operations: None,
        }),
        hover_provider: Some(true.into()),
        inlay_hint_provider: Some(OneOf::Left(true)),
        code_action_provider: crate::features::code_actions::capability(editor),
        execute_command_provider: Some(ExecuteCommandOptions {
            commands: vec![crate::features::explain::COMMAND.into()],
            ..Default::default()
        }),
        experimental: Some(
            serde_json::json!({ "explainViews": crate::features::explain::views() }),
        ),
        ..ServerCapabilities::default()
    }
}
