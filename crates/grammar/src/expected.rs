//! What can be written at a place outside Standard ML, for completion.

use crate::{Specification, Symbol, SymbolKind, TokenKind, Tool, tree::is_in_name};
use smelt_syntax::{TextRange, TextSize};

#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Expected<'a> {
    /// What has been typed of the word.
    pub range: TextRange,
    pub symbols: Vec<Symbol<'a>>,
    /// Directives with their `%`, or `INITIAL`.
    pub words: Vec<&'static str>,
}

impl Specification {
    /// `offset` must lie on a character boundary.
    pub fn expected_at(&self, offset: TextSize) -> Expected<'_> {
        let before = self.text()[TextRange::up_to(offset)].trim_end_matches(is_in_name);
        let mut expected =
            Expected { range: TextRange::new(TextSize::of(before), offset), ..Expected::default() };
        let Some(token) = offset.checked_sub(1.into()).and_then(|last| self.token_at(last)) else {
            return expected;
        };
        if matches!(
            self.tokens.all[token].kind,
            TokenKind::Comment | TokenKind::Pattern | TokenKind::Code
        ) {
            return expected;
        }
        let is_in_rules = token >= self.tree.rules_start;
        if before.ends_with('%') && !before.ends_with("%%") {
            expected.range = expected.range.cover_offset(TextSize::of(before) - TextSize::of('%'));
            expected.words =
                if is_in_rules { vec!["%prec"] } else { self.tool.directives().to_vec() };
            return expected;
        }
        let directive = self.tree.directives.iter().rfind(|own| own.span.first < token);
        let kinds: &[SymbolKind] = match self.tool {
            Tool::Lex if before.ends_with('{') => &[SymbolKind::Definition],
            Tool::Lex if is_in_rules && before.ends_with(['<', ',']) => &[SymbolKind::State],
            Tool::Lex => &[],
            Tool::Yacc if before.trim_end().ends_with("%prec") => &[SymbolKind::Terminal],
            Tool::Yacc if is_in_rules => &[SymbolKind::Terminal, SymbolKind::Nonterminal],
            Tool::Yacc => match directive.map(|own| own.keyword) {
                Some("%start") => &[SymbolKind::Nonterminal],
                None | Some("%term" | "%nonterm" | "%name" | "%pos" | "%arg" | "%header") => &[],
                Some(_) => &[SymbolKind::Terminal],
            },
        };
        expected.symbols = self.symbols().filter(|symbol| kinds.contains(&symbol.kind)).collect();
        if kinds == [SymbolKind::State] {
            expected.words.push("INITIAL");
        }
        expected
    }
}
