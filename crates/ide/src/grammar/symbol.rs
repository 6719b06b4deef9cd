//! The symbol that a place names, and the places that name a symbol.
//!
//! A name in Standard ML is a symbol's if its binder leads back to a mention of that symbol. So it
//! is for `exp2` and `PLUSleft` in an action, for `Tokens.PLUS`, and for `COMMENT` after `YYBEGIN`.

use super::{back_in, translated};
use crate::Analysis;
use smelt_grammar::{Specification, Symbol};
use smelt_hir::{IdentId, Node};
use smelt_infer::Cursor;
use smelt_syntax::{TextRange, TextSize};

#[derive(Clone, Copy)]
pub(super) struct Named<'a> {
    /// The lexer or grammar that declares it.
    pub(super) input: Analysis<'a>,
    pub(super) specification: &'a Specification,
    pub(super) symbol: Symbol<'a>,
}

/// With the range of its name there, which is `exp` in `exp2`.
pub(super) fn symbol_at(
    analysis: Analysis<'_>,
    offset: TextSize,
) -> Option<(Named<'_>, TextRange)> {
    if let Some(specification) = analysis.specification()
        && let Some(mention) = specification.mention_at(offset)
    {
        return Some((
            Named { input: analysis, specification, symbol: mention.symbol },
            mention.range,
        ));
    }
    let (code, offset) = translated(analysis, offset);
    let (cursor, ident) = code.ident_at(offset)?;
    let (named, range) = symbol_of(code, &cursor, ident)?;
    Some((named, back_in(analysis, range)?))
}

fn symbol_of<'a>(
    analysis: Analysis<'a>,
    cursor: &Cursor<'_>,
    ident: IdentId,
) -> Option<(Named<'a>, TextRange)> {
    let site = cursor.inference().use_of(ident)?.entry.site()?;
    analysis.other(site.file).translation()?;
    let binder = analysis.written_location(analysis.locate(site)?)?;
    let input = analysis.other(binder.file);
    let specification = input.specification()?;
    let symbol = specification
        .mention_at(binder.range.start())
        .filter(|own| own.range == binder.range)?
        .symbol;
    let range =
        TextRange::at(cursor.range_of(Node::Ident(ident)).start(), TextSize::of(symbol.name));
    Some((Named { input, specification, symbol }, range))
}

impl Named<'_> {
    /// Every place in its own file, in order.
    pub(super) fn places(self) -> Vec<TextRange> {
        let mentions = self.specification.mentions().filter(|own| own.symbol == self.symbol);
        let mut places: Vec<_> = mentions.map(|mention| mention.range).collect();
        let (code, name) = (self.input.translated(), self.symbol.name);
        for cursor in code.touching(TextRange::up_to(code.text().end())) {
            if !code.text().slice(cursor.range()).contains(name) {
                continue;
            }
            let idents = cursor.unit().idents.iter().filter(|(_, own)| own.starts_with(name));
            let found = idents.filter_map(|(ident, _)| symbol_of(code, &cursor, ident));
            let own = found.filter(|(named, _)| {
                named.input.file() == self.input.file() && named.symbol == self.symbol
            });
            places.extend(own.filter_map(|(_, range)| code.written_range(range)));
        }
        places.sort_by_key(|range| range.start());
        places.dedup();
        places
    }

    /// Where the translation binds the function of a terminal, which other files can call.
    pub(super) fn token_function(self) -> Option<(smelt_types::FileId, TextSize)> {
        let code = self.input.translated();
        let name = code.translation()?.generated(self.symbol.name_range)?;
        (self.symbol.kind == smelt_grammar::SymbolKind::Terminal)
            .then_some((code.file(), name.start()))
    }
}
