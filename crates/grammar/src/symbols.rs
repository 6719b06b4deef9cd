//! The names that a specification declares outside Standard ML, and its parts, for an editor.

use crate::{
    Specification, Tool,
    names::PRECEDENCE,
    tree::{Alternative, Span, TokenId},
};
use rustc_hash::FxHashMap;
use smelt_syntax::{TextRange, TextSize};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum SymbolKind {
    Terminal,
    Nonterminal,
    /// A start state of a lexer.
    State,
    /// A named regular expression.
    Definition,
}

impl SymbolKind {
    pub fn noun(self) -> &'static str {
        match self {
            Self::Terminal => "terminal",
            Self::Nonterminal => "nonterminal",
            Self::State => "start state",
            Self::Definition => "definition",
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Symbol<'a> {
    pub name: &'a str,
    pub kind: SymbolKind,
    pub name_range: TextRange,
    /// The whole declaration.
    pub range: TextRange,
    pub ty: Option<&'a str>,
}

/// A place outside Standard ML where a symbol is named.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mention<'a> {
    pub range: TextRange,
    pub symbol: Symbol<'a>,
}

/// A rule, or a directive that declares symbols.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Section {
    /// The keyword, the nonterminal, or what a lexer's rule matches.
    pub name_range: TextRange,
    pub range: TextRange,
    pub is_rule: bool,
}

/// A name that ML-Yacc gives an action: `exp`, `exp2`, `PLUSleft`.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Variable<'a> {
    pub name: String,
    /// Where its symbol stands in the rule.
    pub origin: TextRange,
    pub(crate) ty: Option<Span>,
    pub(crate) is_plain: bool,
    /// As it is written. It is `unit` for a nonterminal that has none.
    pub type_text: &'a str,
}

impl Specification {
    pub(crate) fn symbol(&self, index: usize) -> Symbol<'_> {
        let (declaration, tokens) = (&self.tree.declarations[index], &self.tokens);
        Symbol {
            name: tokens.slice(declaration.span.first),
            kind: declaration.kind,
            name_range: tokens.range(declaration.span.first),
            range: tokens.range(declaration.span),
            ty: declaration.ty.map(|ty| tokens.slice(ty)),
        }
    }

    /// In order.
    pub fn symbols(&self) -> impl Iterator<Item = Symbol<'_>> {
        (0..self.tree.declarations.len()).map(|index| self.symbol(index))
    }

    fn mention(&self, token: TokenId) -> Option<Mention<'_>> {
        let symbol = self.symbol(self.meanings.of(token)?);
        Some(Mention { range: self.tokens.range(token), symbol })
    }

    /// In order, with the declarations.
    pub fn mentions(&self) -> impl Iterator<Item = Mention<'_>> {
        (0..self.tokens.all.len()).filter_map(|token| self.mention(token))
    }

    /// The one that `offset` is in or at either end of.
    pub fn mention_at(&self, offset: TextSize) -> Option<Mention<'_>> {
        let sides = [Some(offset), offset.checked_sub(1.into())];
        sides.into_iter().find_map(|side| self.mention(self.token_at(side?)?))
    }

    /// `%left`, `%right` or `%nonassoc`, and the number of that line, counted from the loosest.
    pub fn precedence(&self, symbol: Symbol<'_>) -> Option<(&'static str, usize)> {
        let lines = self.tree.directives.iter().filter(|own| PRECEDENCE.contains(&own.keyword));
        lines.zip(1..).find_map(|(line, level)| {
            let is_listed = line.names.iter().any(|name| self.tokens.slice(*name) == symbol.name);
            is_listed.then_some((line.keyword, level))
        })
    }

    /// What stands before the action in each alternative of a nonterminal.
    pub fn right_sides(&self, symbol: Symbol<'_>) -> Vec<String> {
        let is_own = |head: TokenId| self.tokens.slice(head) == symbol.name;
        let own = self.tree.alternatives().filter(|(rule, _)| rule.head.is_some_and(is_own));
        let names = |alternative: &Alternative| {
            Vec::from_iter(alternative.symbols.iter().map(|name| self.tokens.slice(*name)))
                .join(" ")
        };
        own.map(|(_, alternative)| names(alternative)).collect()
    }

    /// In order.
    pub fn sections(&self) -> Vec<Section> {
        let section = |name: Span, whole: Span, is_rule| Section {
            name_range: self.tokens.range(name),
            range: self.tokens.range(whole),
            is_rule,
        };
        let declaring = self.tree.directives.iter();
        let declaring =
            declaring.filter(|own| matches!(own.keyword, "%term" | "%nonterm" | "%s" | "%S"));
        let directives = declaring.map(|own| section(own.span.first.into(), own.span, false));
        let rules = self.tree.rules.iter().filter_map(|rule| {
            let name =
                rule.head.map(Span::from).or(rule.alternatives.first().map(|own| own.span))?;
            Some(section(name, rule.span, true))
        });
        directives.chain(rules).collect()
    }

    /// Each with its parentheses, in order.
    pub fn actions(&self) -> impl Iterator<Item = TextRange> {
        let actions = self.tree.alternatives().filter_map(|(_, alternative)| alternative.action);
        actions.map(|action| self.tokens.range(action))
    }

    /// Those of the action that holds `offset`.
    pub fn variables_at(&self, offset: TextSize) -> Vec<Variable<'_>> {
        let holds = |action: TokenId| self.tokens.range(action).contains_inclusive(offset);
        let found = self.tree.alternatives().find(|(_, own)| own.action.is_some_and(holds));
        found.map(|(_, alternative)| self.variables(alternative)).unwrap_or_default()
    }

    /// Each symbol is numbered among its namesakes, and the first also goes without a number.
    pub(crate) fn variables(&self, alternative: &Alternative) -> Vec<Variable<'_>> {
        debug_assert!(self.tool == Tool::Yacc || alternative.symbols.is_empty());
        let position = self.tree.directive("%pos").and_then(|directive| directive.ty);
        let (mut variables, mut counts) = (Vec::new(), FxHashMap::<&str, usize>::default());
        for &token in &alternative.symbols {
            let (name, origin) = (self.tokens.slice(token), self.tokens.range(token));
            let declaration = self.meanings.of(token).map(|index| &self.tree.declarations[index]);
            let value = declaration.and_then(|own| own.ty);
            let has_value = value.is_some()
                || declaration.is_none_or(|own| own.kind == SymbolKind::Nonterminal);
            let count = counts.entry(name).or_default();
            *count += 1;
            // The first use of a symbol has two names, as in `expr` and `expr1`.
            let numbers =
                if *count == 1 { vec![String::new(), "1".into()] } else { vec![count.to_string()] };
            for number in numbers {
                let mut add = |side: &str, ty: Option<Span>, otherwise| {
                    let type_text = ty.map_or(otherwise, |ty| self.tokens.slice(ty));
                    let is_plain = number.is_empty() && side.is_empty();
                    let name = [name, &number, side].concat();
                    variables.push(Variable { name, origin, ty, is_plain, type_text });
                };
                if has_value {
                    add("", value, if declaration.is_some() { "unit" } else { "" });
                }
                add("left", position, "");
                add("right", position, "");
            }
        }
        variables
    }
}
