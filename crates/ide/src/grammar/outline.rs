//! What covers a whole lexer or grammar: its outline, its folds and the colours of its names.

use super::symbol_kind;
use crate::{
    Analysis, Cancelled, Encoding, Fold, SemanticToken, Supervisor, Symbol, SymbolKind, navigate,
};
use smelt_grammar::{Specification, TokenKind};
use smelt_syntax::{Features, TextRange, parse};
use smelt_types::Name;

/// What the file binds and specifies. A lexer or grammar has its symbols and rules too.
pub fn document_symbols(
    analysis: Analysis<'_>,
    supervisor: &dyn Supervisor,
) -> Result<Vec<Symbol>, Cancelled> {
    let code = analysis.translated();
    let found = navigate::document_symbols(code, supervisor)?;
    let Some(specification) = analysis.specification() else { return Ok(found) };
    let mut symbols = written_symbols(code, specification, found);
    let symbol = |name_range: TextRange, range, kind| {
        let name = Vec::from_iter(specification.text()[name_range].split_whitespace()).join(" ");
        Symbol { name: Name::from(&name).as_str(), kind, name_range, range, children: Vec::new() }
    };
    let mut declared: Vec<_> = specification
        .symbols()
        .map(|own| symbol(own.name_range, own.range, symbol_kind(own.kind)))
        .collect();
    for section in specification.sections().into_iter().filter(|own| !own.name_range.is_empty()) {
        let kind = if section.is_rule { SymbolKind::Function } else { SymbolKind::Type };
        let children =
            declared.extract_if(.., |own| section.range.contains_range(own.range)).collect();
        symbols.push(Symbol { children, ..symbol(section.name_range, section.range, kind) });
    }
    symbols.extend(declared);
    symbols.sort_by_key(|own| own.range.start());
    Ok(symbols)
}

/// Those in the user's declarations, taken out of the tool's structures.
fn written_symbols(
    code: Analysis<'_>,
    specification: &Specification,
    symbols: Vec<Symbol>,
) -> Vec<Symbol> {
    let mut written = Vec::new();
    for symbol in symbols {
        let children = written_symbols(code, specification, symbol.children);
        match code.written_range(symbol.range).zip(code.written_range(symbol.name_range)) {
            Some((range, name_range)) if range.end() <= specification.tokens()[0].range.end() => {
                written.push(Symbol { range, name_range, children, ..symbol });
            }
            _ => written.extend(children),
        }
    }
    written
}

/// In order, and of those that start on one line only the longest. A line that starts with the
/// closing `end` or bracket stays in view.
pub fn folds(analysis: Analysis<'_>) -> Vec<Fold> {
    let mut folds = analysis.translated().parse().map(navigate::folds).unwrap_or_default();
    let Some(specification) = analysis.specification() else { return folds };
    let fold = |range: TextRange, is_comment| {
        let [first, last] = [range.start(), range.end()]
            .map(|end| analysis.text().position(end, Encoding::Utf8).line);
        Fold { first, last, is_comment }
    };
    // Actions stay on their lines in the translation.
    let actions: Vec<_> = specification.actions().map(|action| fold(action, false)).collect();
    folds.retain(|own| {
        let before = &actions[..actions.partition_point(|action| action.first < own.first)];
        before.last().is_some_and(|action| own.last <= action.last)
    });
    let declarations = &specification.text()[specification.tokens()[0].range];
    folds.extend(navigate::folds(&parse(declarations, Features::default())));
    let comments = specification.tokens().iter().filter(|token| token.kind == TokenKind::Comment);
    folds.extend(comments.map(|token| fold(token.range, true)));
    folds.extend(specification.sections().iter().map(|section| fold(section.range, false)));
    folds.extend(actions);
    folds.retain(|own| own.first < own.last);
    folds.sort_by_key(|own| (own.first, u32::MAX - own.last));
    folds.dedup_by_key(|own| own.first);
    folds
}

/// The names that overlap `range`, in order. An unbound name has no token.
pub fn semantic_tokens(
    analysis: Analysis<'_>,
    range: TextRange,
    supervisor: &dyn Supervisor,
) -> Result<Vec<SemanticToken>, Cancelled> {
    let Some(specification) = analysis.specification() else {
        return crate::semantic_tokens::semantic_tokens(analysis, range, supervisor);
    };
    let mut tokens: Vec<_> = (specification.mentions())
        .map(|own| SemanticToken {
            range: own.range,
            kind: symbol_kind(own.symbol.kind),
            binds: own.range == own.symbol.name_range,
            is_library: false,
        })
        .collect();
    let code = analysis.translated();
    let in_code =
        crate::semantic_tokens::semantic_tokens(code, code.generated_cover(range), supervisor)?;
    tokens.extend(in_code.into_iter().filter_map(|token| {
        Some(SemanticToken { range: code.written_range(token.range)?, ..token })
    }));
    tokens.retain(|token| token.range.intersect(range).is_some_and(|shared| !shared.is_empty()));
    tokens.sort_by_key(|token| token.range.start());
    tokens.dedup_by_key(|token| token.range);
    Ok(tokens)
}
