//! `textDocument/semanticTokens/full` and `textDocument/semanticTokens/range`

use crate::context::{Answer, Context};
use smelt_ide::{SymbolKind, TextRange};
use tower_lsp::lsp_types::{
    Position, Range, SemanticToken, SemanticTokenModifier, SemanticTokenType, SemanticTokens,
    SemanticTokensFullOptions, SemanticTokensLegend, SemanticTokensOptions, SemanticTokensParams,
    SemanticTokensRangeParams, SemanticTokensRangeResult, SemanticTokensResult, Url,
};

/// Only the protocol's own types, which every theme colours.
const TYPES: [(SymbolKind, SemanticTokenType); 10] = [
    (SymbolKind::Variable, SemanticTokenType::VARIABLE),
    (SymbolKind::Function, SemanticTokenType::FUNCTION),
    (SymbolKind::Constructor, SemanticTokenType::ENUM_MEMBER),
    (SymbolKind::Exception, SemanticTokenType::EVENT),
    (SymbolKind::Type, SemanticTokenType::TYPE),
    (SymbolKind::TypeVariable, SemanticTokenType::TYPE_PARAMETER),
    (SymbolKind::Label, SemanticTokenType::PROPERTY),
    (SymbolKind::Structure, SemanticTokenType::NAMESPACE),
    (SymbolKind::Signature, SemanticTokenType::INTERFACE),
    (SymbolKind::Functor, SemanticTokenType::CLASS),
];

pub(crate) fn capability() -> SemanticTokensOptions {
    SemanticTokensOptions {
        legend: SemanticTokensLegend {
            token_types: TYPES.map(|(_, token_type)| token_type).into(),
            token_modifiers: vec![
                SemanticTokenModifier::DECLARATION,
                SemanticTokenModifier::DEFAULT_LIBRARY,
            ],
        },
        range: Some(true),
        full: Some(SemanticTokensFullOptions::Bool(true)),
        ..SemanticTokensOptions::default()
    }
}

pub(crate) fn full(
    context: &mut Context<'_>,
    params: &SemanticTokensParams,
) -> Answer<Option<SemanticTokensResult>> {
    Ok(Some(tokens(context, &params.text_document.uri, None)?.into()))
}

pub(crate) fn range(
    context: &mut Context<'_>,
    params: &SemanticTokensRangeParams,
) -> Answer<Option<SemanticTokensRangeResult>> {
    Ok(Some(tokens(context, &params.text_document.uri, Some(params.range))?.into()))
}

fn tokens(context: &mut Context<'_>, uri: &Url, range: Option<Range>) -> Answer<SemanticTokens> {
    let supervisor = context.supervisor;
    let view = context.written_view(uri)?;
    let range =
        range.map_or(TextRange::up_to(view.analysis.text().end()), |range| view.text_range(range));
    let (kinds, mut last) = (TYPES.map(|(kind, _)| kind), Position::default());
    let mut position = view.positions();
    let data = smelt_ide::semantic_tokens(view.analysis, range, supervisor)?
        .into_iter()
        .filter_map(|token| {
            let token_type = kinds.iter().position(|kind| *kind == token.kind)? as u32;
            let start = position(token.range.start());
            let before = std::mem::replace(&mut last, start);
            Some(SemanticToken {
                delta_line: start.line - before.line,
                delta_start: start.character
                    - if start.line == before.line { before.character } else { 0 },
                // Names are ASCII, so every encoding counts them alike.
                length: token.range.len().into(),
                token_type,
                token_modifiers_bitset: u32::from(token.binds) | u32::from(token.is_library) << 1,
            })
        });
    Ok(SemanticTokens { result_id: None, data: data.collect() })
}
