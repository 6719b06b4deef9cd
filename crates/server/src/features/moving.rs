//! `workspace/willRenameFiles`: project files follow the files that they list.

use crate::{
    context::{Answer, Context},
    files, hosted,
};
use tower_lsp::lsp_types::{
    FileOperationFilter, FileOperationPattern, FileOperationRegistrationOptions, FileRename,
    RenameFilesParams, Url, WorkspaceEdit, WorkspaceFileOperationsServerCapabilities,
};

/// Any folder may hold sources, and a project may list a file of any name.
pub(crate) fn capability() -> WorkspaceFileOperationsServerCapabilities {
    let pattern = FileOperationPattern { glob: "**".to_owned(), ..Default::default() };
    let scheme = if hosted::is_hosted() { None } else { Some("file".to_owned()) };
    let filters = vec![FileOperationFilter { scheme, pattern }];
    WorkspaceFileOperationsServerCapabilities {
        will_rename: Some(FileOperationRegistrationOptions { filters }),
        ..Default::default()
    }
}

pub(crate) fn will_rename(
    context: &mut Context<'_>,
    params: RenameFilesParams,
) -> Answer<Option<WorkspaceEdit>> {
    let path = |uri: &str| files::path_of(&Url::parse(uri).ok()?);
    let paths = |it: &FileRename| path(&it.old_uri).zip(path(&it.new_uri));
    let moves: Vec<_> = params.files.iter().filter_map(paths).collect();
    context.follow_disk();
    let workspace = &mut context.session.workspace;
    let edits = workspace.moving_edits(&moves);
    let first = edits.first().map(|(place, _)| workspace.path(place.file));
    let Some(uri) = first.and_then(|path| context.session.editor.path_uri(path)) else {
        return Ok(None);
    };
    Ok(Some(context.view(&uri)?.workspace_edit(edits)))
}
