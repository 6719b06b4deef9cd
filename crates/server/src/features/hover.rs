//! `textDocument/hover`

use crate::context::{Answer, Context};
use tower_lsp::lsp_types::{Hover, HoverContents, HoverParams};

pub(crate) fn hover(context: &mut Context<'_>, params: HoverParams) -> Answer<Option<Hover>> {
    let (view, offset) = context.view_at(&params.text_document_position_params)?;
    Ok(smelt_ide::hover(view.analysis, offset).map(|hover| {
        let documentation = hover.documentation.unwrap_or_default();
        let markup =
            view.editor.markup("/textDocument/hover/contentFormat", &hover.code, &documentation);
        Hover { contents: HoverContents::Markup(markup), range: Some(view.range(hover.range)) }
    }))
}
