//! `textDocument/signatureHelp`

use crate::context::{Answer, Context};
use tower_lsp::lsp_types::{
    Documentation, ParameterInformation, ParameterLabel, SignatureHelp, SignatureHelpOptions,
    SignatureHelpParams, SignatureInformation,
};

const INFORMATION: &str = "/textDocument/signatureHelp/signatureInformation";

/// A blank would open the help after every word, so it only moves help that is open.
pub(crate) fn capability() -> SignatureHelpOptions {
    SignatureHelpOptions {
        trigger_characters: Some(vec!["(".to_owned(), ",".to_owned()]),
        retrigger_characters: Some(vec![" ".to_owned(), ")".to_owned()]),
        ..SignatureHelpOptions::default()
    }
}

pub(crate) fn signature_help(
    context: &mut Context<'_>,
    params: SignatureHelpParams,
) -> Answer<Option<SignatureHelp>> {
    let (view, offset) = context.view_at(&params.text_document_position_params)?;
    let Some(help) = smelt_ide::signature_help(view.analysis, offset) else { return Ok(None) };
    let has_offsets =
        view.editor.supports(&format!("{INFORMATION}/parameterInformation/labelOffsetSupport"));
    // Names and types are ASCII, so every encoding counts them alike.
    let parameters = help.parameters.iter().map(|range| ParameterInformation {
        label: if has_offsets {
            ParameterLabel::LabelOffsets([range.start as u32, range.end as u32])
        } else {
            ParameterLabel::Simple(help.label[range.clone()].to_owned())
        },
        documentation: None,
    });
    let markup =
        |text: String| view.editor.markup(&format!("{INFORMATION}/documentationFormat"), "", &text);
    let signature = SignatureInformation {
        parameters: Some(parameters.collect()),
        label: help.label,
        documentation: help.documentation.map(markup).map(Documentation::MarkupContent),
        active_parameter: None,
    };
    Ok(Some(SignatureHelp {
        signatures: vec![signature],
        active_signature: Some(0),
        active_parameter: Some(help.active as u32),
    }))
}
