//! The directives and rules of ML-Yacc.

use super::{Parser, character_length, directive_at, word_at};
use crate::{
    SymbolKind, TokenKind,
    mistake::Fault,
    tree::{Alternative, Declaration, Directive, Rule, Span, TokenId},
};
use smelt_syntax::Code;

const TERMINAL: &[SymbolKind] = &[SymbolKind::Terminal];
const NONTERMINAL: &[SymbolKind] = &[SymbolKind::Nonterminal];
const ANY_SYMBOL: &[SymbolKind] = &[SymbolKind::Terminal, SymbolKind::Nonterminal];

/// The directives of which ML-Yacc ignores all but the first.
const SINGLE: [&str; 8] =
    ["%term", "%nonterm", "%name", "%header", "%arg", "%start", "%pos", "%token_sig_info"];

pub(super) fn parse(parser: &mut Parser<'_>) {
    while !parser.rest().is_empty() && !parser.rest().starts_with("%%") && !parser.is_at_head() {
        if parser.rest().starts_with('%') {
            parser.grammar_directive();
        } else {
            parser.skip_one("a directive such as `%term` must come here");
        }
    }
    parser.separator("the directives");
    parser.tree.rules_start = parser.last + 1;
    while !parser.rest().is_empty() {
        if parser.next_name().is_empty() {
            parser.skip_one("a rule, or `|` and another alternative, must come here");
        } else {
            parser.grammar_rule();
        }
    }
}

impl Parser<'_> {
    fn skip_one(&mut self, message: &str) {
        let rest = self.rest();
        let length = if rest.starts_with('(') {
            super::code::length(self.tool, self.indented_lines()).unwrap_or(1)
        } else {
            word_at(rest).len().max(directive_at(rest).len()).max(character_length(rest))
        };
        self.skip(length, message);
    }

    /// Whether a name and a colon come next.
    fn is_at_head(&self) -> bool {
        let name = self.next_name();
        !name.is_empty() && self.rest()[name.len()..].trim_start().starts_with(':')
    }

    /// A name that does not begin a rule.
    fn symbol(&mut self) -> Option<TokenId> {
        if self.is_at_head() || matches!(self.next_name(), "of" | "for") {
            None
        } else {
            self.name()
        }
    }

    fn reference(&mut self, wanted: &'static [SymbolKind]) -> Option<TokenId> {
        self.symbol().inspect(|name| self.refer(*name, wanted))
    }

    fn required_reference(&mut self, wanted: &'static [SymbolKind]) -> Option<TokenId> {
        let name = self.reference(wanted);
        if name.is_none() {
            self.expected("a name");
        }
        name
    }

    fn references(&mut self, wanted: &'static [SymbolKind]) -> Vec<TokenId> {
        std::iter::from_fn(|| self.reference(wanted)).collect()
    }

    fn eat_word(&mut self, word: &str) -> bool {
        self.next_name() == word && self.eat(word).is_some()
    }

    fn grammar_directive(&mut self) {
        let Some(mut directive) = self.directive() else { return };
        let earlier =
            SINGLE.contains(&directive.keyword).then(|| self.tree.directive(directive.keyword));
        let earlier = earlier.flatten().map(|earlier| earlier.span.first);
        let declared = self.tree.declarations.len();
        self.arguments(&mut directive);
        if let Some(earlier) = earlier {
            let message = format!("ML-Yacc ignores a second `{}`", directive.keyword);
            let fault = Fault::warning(directive.span, Code::DuplicateName, message);
            self.report(fault.relate(earlier, "this is the first"));
            self.tree.declarations.truncate(declared);
        }
        self.finish_directive(directive);
    }

    fn arguments(&mut self, directive: &mut Directive) {
        match directive.keyword {
            "%term" => self.symbol_declarations(SymbolKind::Terminal),
            "%nonterm" => self.symbol_declarations(SymbolKind::Nonterminal),
            "%name" => directive.names.extend(self.required_name()),
            "%start" => directive.names.extend(self.required_reference(NONTERMINAL)),
            "%header" | "%token_sig_info" => directive.code = self.required_code(),
            "%pos" => directive.ty = self.ty(),
            "%arg" => {
                directive.code = self.required_code();
                match self.eat(":") {
                    Some(_) => directive.ty = self.ty(),
                    None => self.expected("`:` and a type"),
                }
            }
            "%value" => {
                directive.names.extend(self.required_reference(TERMINAL));
                directive.code = self.required_code();
            }
            "%subst" => self.separated(|parser| {
                parser.required_reference(TERMINAL);
                if !parser.eat_word("for") {
                    parser.expected("`for`");
                }
                parser.required_reference(TERMINAL);
            }),
            "%change" => self.separated(|parser| {
                parser.references(TERMINAL);
                if parser.eat("->").is_none() {
                    parser.expected("`->`");
                }
                parser.references(TERMINAL);
            }),
            "%verbose" | "%nodefault" | "%pure" => {}
            _ => directive.names = self.references(TERMINAL),
        }
    }

    fn separated(&mut self, mut item: impl FnMut(&mut Self)) {
        item(self);
        while self.eat("|").is_some() {
            item(self);
        }
    }

    fn symbol_declarations(&mut self, kind: SymbolKind) {
        loop {
            match self.symbol() {
                Some(name) => {
                    let ty = if self.eat_word("of") { self.ty() } else { None };
                    self.tree.declarations.push(Declaration { kind, span: self.since(name), ty });
                }
                None => self.expected("a name"),
            }
            if self.eat("|").is_some() {
                continue;
            }
            if self.rest().is_empty() || self.rest().starts_with('%') || self.is_at_head() {
                return;
            }
            if matches!(self.next_name(), "" | "of" | "for") {
                self.skip_one("a `|` must stand between symbols");
                self.eat("|");
            } else {
                self.expected("a `|`");
            }
        }
    }

    /// The tokens that a type is made of. The parser of Standard ML sees whether they make one.
    fn ty(&mut self) -> Option<Span> {
        let (first, mut braces) = (self.tokens.len(), 0_usize);
        loop {
            let (rest, word) = (self.rest(), word_at(self.rest()));
            if !word.is_empty() && word != "of" && (braces > 0 || !self.is_at_head()) {
                self.take(TokenKind::Name, word.len());
            } else if self.eat("{").is_some() {
                braces += 1;
            } else if braces > 0 && self.eat("}").is_some() {
                braces -= 1;
            } else if rest.starts_with(['.', '*']) || (braces > 0 && rest.starts_with([',', ':'])) {
                self.take(TokenKind::Punctuation, 1);
            } else if self.eat("->").is_none() && self.code().is_none() {
                break;
            }
        }
        if self.last < first {
            self.expected("a type");
            return None;
        }
        Some(self.since(first))
    }

    fn grammar_rule(&mut self) {
        let Some(head) = self.name() else { return };
        self.refer(head, NONTERMINAL);
        let mut alternatives = Vec::new();
        if self.eat(":").is_some() {
            self.separated(|parser| alternatives.push(parser.alternative()));
        } else {
            // It is likelier an alternative without its bar than a rule without its colon.
            self.tree.references.pop();
            self.error(head, "a `|` must come before this, or a `:` after it");
            self.separated(|parser| _ = parser.alternative());
            return;
        }
        self.tree.rules.push(Rule { head: Some(head), span: self.since(head), alternatives });
    }

    fn alternative(&mut self) -> Alternative {
        let (opener, first) = (self.last, self.tokens.len());
        let mut symbols = self.references(ANY_SYMBOL);
        // Passing over a stray mark keeps the action, which is what is being worked on.
        while !self.rest().is_empty()
            && !self.rest().starts_with(['(', '|'])
            && directive_at(self.rest()) != "%prec"
            && !self.is_at_head()
        {
            self.skip_one("only the names of symbols can stand in a rule");
            symbols.extend(self.references(ANY_SYMBOL));
        }
        let mut precedence = None;
        if directive_at(self.rest()) == "%prec" {
            self.take(TokenKind::Directive, "%prec".len());
            precedence = self.required_reference(TERMINAL);
        }
        let span = if self.last < first { opener.into() } else { self.since(first) };
        let action = self.code();
        if action.is_none() {
            self.expected("an action in parentheses");
        }
        Alternative { span, symbols, precedence, action }
    }
}
