//! Definition, declaration, type definition, implementation, references, highlights and links.

use crate::context::{Answer, Context, View};
use smelt_ide::{Analysis, TextSize};
use tower_lsp::lsp_types::{
    DocumentHighlight, DocumentHighlightKind, DocumentHighlightParams, DocumentLink,
    DocumentLinkParams, GotoDefinitionParams, GotoDefinitionResponse, Location, Range,
    ReferenceParams,
};

type Targets = Answer<Option<GotoDefinitionResponse>>;

/// Not every client shows links, so a path has its file as its definition.
pub(crate) fn definition(context: &mut Context<'_>, params: GotoDefinitionParams) -> Targets {
    let (view, offset) = context.view_at(&params.text_document_position_params)?;
    let link = smelt_ide::links(view.analysis)
        .into_iter()
        .find(|(range, _)| range.contains_inclusive(offset));
    Ok(match link.and_then(|(_, path)| view.editor.path_uri(path)) {
        Some(uri) => Some(vec![Location::new(uri, Range::default())].into()),
        None => targets(view, offset, smelt_ide::definition),
    })
}

pub(crate) fn declaration(context: &mut Context<'_>, params: GotoDefinitionParams) -> Targets {
    let (view, offset) = context.view_at(&params.text_document_position_params)?;
    Ok(targets(view, offset, smelt_ide::declaration))
}

pub(crate) fn type_definition(context: &mut Context<'_>, params: GotoDefinitionParams) -> Targets {
    let (view, offset) = context.view_at(&params.text_document_position_params)?;
    Ok(targets(view, offset, smelt_ide::type_definitions))
}

pub(crate) fn implementation(context: &mut Context<'_>, params: GotoDefinitionParams) -> Targets {
    let (view, offset) = context.project_view_at(&params.text_document_position_params)?;
    Ok(targets(view, offset, smelt_ide::implementations))
}

fn targets<T: IntoIterator<Item = smelt_ide::Location>>(
    view: View<'_>,
    offset: TextSize,
    find: fn(Analysis<'_>, TextSize) -> T,
) -> Option<GotoDefinitionResponse> {
    let found: Vec<_> =
        find(view.analysis, offset).into_iter().filter_map(|found| view.location(found)).collect();
    (!found.is_empty()).then(|| found.into())
}

pub(crate) fn references(
    context: &mut Context<'_>,
    params: ReferenceParams,
) -> Answer<Option<Vec<Location>>> {
    let (view, offset) = context.view_at(&params.text_document_position)?;
    let (file, workspace) = (view.analysis.file(), &mut context.session.workspace);
    let found = smelt_ide::references(workspace, file, offset, context.supervisor)?.into_iter();
    let view = context.view(&params.text_document_position.text_document.uri)?;
    let wanted = found.filter(|(_, binds)| params.context.include_declaration || !binds);
    Ok(Some(wanted.filter_map(|(location, _)| view.location(location)).collect()))
}

pub(crate) fn highlights(
    context: &mut Context<'_>,
    params: DocumentHighlightParams,
) -> Answer<Option<Vec<DocumentHighlight>>> {
    let place = params.text_document_position_params;
    let view = context.written_view(&place.text_document.uri)?;
    let offset = view.offset(place.position);
    let convert = |(range, binds)| DocumentHighlight {
        range: view.range(range),
        kind: Some(if binds { DocumentHighlightKind::WRITE } else { DocumentHighlightKind::READ }),
    };
    Ok(Some(smelt_ide::highlights(view.analysis, offset).into_iter().map(convert).collect()))
}

pub(crate) fn links(
    context: &mut Context<'_>,
    params: DocumentLinkParams,
) -> Answer<Option<Vec<DocumentLink>>> {
    let view = context.view(&params.text_document.uri)?;
    let convert = |(range, path)| DocumentLink {
        range: view.range(range),
        target: view.editor.path_uri(path),
        tooltip: None,
        data: None,
    };
    Ok(Some(smelt_ide::links(view.analysis).into_iter().map(convert).collect()))
}
