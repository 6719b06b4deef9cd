//! The definitions and rules of ML-Lex.

use super::{Parser, pattern::Context, word_at};
use crate::{
    SymbolKind, TokenKind,
    mistake::Fault,
    tree::{Alternative, Declaration, Directive, Rule},
};
use smelt_syntax::Code;

pub(super) fn parse(parser: &mut Parser<'_>) {
    let lacks_separator = !parser.rest().contains("%%");
    while !parser.rest().is_empty() && !parser.rest().starts_with("%%") {
        if parser.rest().starts_with('%') {
            parser.lexer_directive();
        } else if lacks_separator
            && !parser.is_at_definition()
            && parser.rest_of_line().contains("=>")
        {
            break;
        } else if parser.next_name().is_empty() {
            let length =
                if parser.rest().starts_with(';') { 1 } else { parser.rest_of_line().len() };
            parser.skip(length, "a definition or a directive must come here");
        } else {
            parser.definition();
        }
    }
    parser.separator("the definitions");
    parser.tree.rules_start = parser.last + 1;
    while !parser.rest().is_empty() {
        parser.lexer_rule();
    }
}

impl Parser<'_> {
    /// Whether a name and an `=` come next.
    pub(super) fn is_at_definition(&self) -> bool {
        let name = self.next_name();
        let after = self.rest()[name.len()..].trim_start();
        !name.is_empty() && after.starts_with('=') && !after.starts_with("=>")
    }

    fn lexer_directive(&mut self) {
        let Some(mut directive) = self.directive() else { return };
        self.check_repetition(&directive);
        match directive.keyword {
            "%s" | "%S" => {
                while !self.is_at_definition()
                    && let Some(name) = self.name()
                {
                    let state =
                        Declaration { kind: SymbolKind::State, span: name.into(), ty: None };
                    self.tree.declarations.push(state);
                }
                self.expect_semicolon();
            }
            "%header" | "%arg" => {
                directive.code = self.required_code();
                self.expect_semicolon();
            }
            "%structure" | "%posint" => directive.names.extend(self.required_name()),
            _ => {}
        }
        self.finish_directive(directive);
    }

    fn check_repetition(&mut self, directive: &Directive) {
        let rivals: &[&str] = match directive.keyword {
            "%header" | "%structure" => &["%header", "%structure"],
            "%arg" => &["%arg"],
            _ => &[],
        };
        if let Some(earlier) = rivals.iter().find_map(|rival| self.tree.directive(rival)) {
            let message = format!("a lexer can have only one `{}`", rivals.join("` or `"));
            let fault = Fault::new(directive.span, Code::DuplicateName, message);
            self.report(fault.relate(earlier.span.first, "this is the first"));
        }
    }

    fn definition(&mut self) {
        let Some(name) = self.name() else { return };
        if self.eat("=").is_none() {
            self.expected("`=` and a regular expression");
        }
        self.pattern(Context::Definition);
        self.expect_semicolon();
        let kind = SymbolKind::Definition;
        self.tree.declarations.push(Declaration { kind, span: self.since(name), ty: None });
    }

    fn lexer_rule(&mut self) {
        let first = self.tokens.len();
        self.states();
        self.eat("^");
        self.pattern(Context::Rule);
        let (span, mut action) = (self.since(first.min(self.last)), None);
        if self.eat("=>").is_some() {
            let unclosed = self.unclosed;
            action = self.required_code();
            if action.is_none() && !self.is_at_line_start() {
                self.take(TokenKind::Skipped, self.rest_of_line().len());
            } else if action.is_some() && unclosed == self.unclosed {
                self.expect_semicolon();
            }
        } else {
            self.expected("`=>` and an action");
            self.eat(";");
        }
        let alternative = Alternative { span, symbols: Vec::new(), precedence: None, action };
        let span = self.since(span.first);
        self.tree.rules.push(Rule { head: None, span, alternatives: vec![alternative] });
    }

    /// `<INITIAL,STRING>`, in which there can be no blanks.
    fn states(&mut self) {
        if !self.rest().starts_with('<') {
            return;
        }
        self.push(TokenKind::Punctuation, 1);
        loop {
            let length = word_at(self.rest()).len();
            if length == 0 {
                self.expected("the name of a start state, with no blank before it,");
                if self.rest().starts_with(' ')
                    && !word_at(self.rest().trim_start_matches(' ')).is_empty()
                {
                    self.skip_trivia();
                    continue;
                }
            } else {
                let name = self.push(TokenKind::Name, length);
                if self.slice(name) != "INITIAL" {
                    self.refer(name, &[SymbolKind::State]);
                }
            }
            if !self.rest().starts_with(',') {
                break;
            }
            self.push(TokenKind::Punctuation, 1);
        }
        if self.eat(">").is_none() {
            self.expected("a `,` or `>`");
            self.skip_trivia();
        }
    }
}
