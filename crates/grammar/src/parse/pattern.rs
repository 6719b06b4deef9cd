//! The regular expressions of ML-Lex, in which blanks count only between quotes or after `\`.

use super::{Parser, character_length, directive_at, name_at};
use crate::{SymbolKind, TokenKind, tree::TokenId};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Context {
    Definition,
    Rule,
}

impl Parser<'_> {
    pub(super) fn pattern(&mut self, context: Context) {
        let (mut open, mut needs_operand) = (Vec::<TokenId>::new(), true);
        let faults = self.tree.faults.len();
        while let Some(next) = self.rest().chars().next().filter(|_| !self.ends_pattern(context)) {
            let is_count =
                next == '{' && self.rest()[1..].starts_with(|c: char| c.is_ascii_digit());
            let is_postfix = is_count || matches!(next, '*' | '+' | '?' | '$' | '|' | '/' | ')');
            let token = match next {
                '{' if is_count => self.count(),
                '{' => self.named_pattern(),
                '"' => self.string(),
                '[' => self.class(),
                '\\' => self.escape(),
                '(' | ')' | '*' | '+' | '?' | '$' | '|' | '/' => {
                    self.take(TokenKind::Punctuation, 1)
                }
                _ => self.take(TokenKind::Pattern, next.len_utf8()),
            };
            if matches!(next, '=' | '<' | '^') {
                self.error(token, format!("write `\"{next}\"` to match this character"));
            } else if is_postfix && needs_operand {
                self.error(token, "a regular expression must come before this");
            } else if next == ')' && open.pop().is_none() {
                self.error(token, "no `(` is open here");
            } else if next == '(' {
                open.push(token);
            }
            needs_operand = matches!(next, '(' | '|' | '/');
        }
        if let Some(unclosed) = open.pop() {
            self.error(unclosed, "this `(` is never closed");
        } else if needs_operand && self.tokens[self.last].kind != TokenKind::Separator {
            self.expected("a regular expression");
        }
        self.tree.faults.truncate(faults + 1);
    }

    /// One may run over several lines, but not into a line that begins something else.
    fn ends_pattern(&self, context: Context) -> bool {
        let rest = self.rest();
        let begins_another = || match context {
            Context::Definition => {
                rest.starts_with("%%")
                    || self.tool.directives().contains(&directive_at(rest))
                    || self.is_at_definition()
            }
            Context::Rule => rest.starts_with('<'),
        };
        rest.starts_with(';')
            || rest.starts_with("=>")
            || (self.is_at_line_start() && begins_another())
    }

    /// `{2}` or `{2,4}`
    fn count(&mut self) -> TokenId {
        let inside = &self.rest()[1..];
        let length = inside.find(|c: char| !c.is_ascii_digit() && c != ',').unwrap_or(inside.len());
        let is_closed = inside[length..].starts_with('}');
        let token = self.take(TokenKind::Pattern, 1 + length + usize::from(is_closed));
        if !is_closed || inside[..length].matches(',').count() > 1 {
            self.error(token, "a count is written `{2}` or `{2,4}`");
        }
        token
    }

    fn named_pattern(&mut self) -> TokenId {
        let (brace, length) = (self.push(TokenKind::Punctuation, 1), name_at(self.rest()).len());
        if length == 0 {
            self.error(
                brace,
                "the name of a definition must follow this; write `\"{\"` for the character",
            );
        } else {
            let name = self.push(TokenKind::Name, length);
            self.refer(name, &[SymbolKind::Definition]);
        }
        if self.eat("}").is_none() {
            self.expected("a `}`");
            self.skip_trivia();
        }
        brace
    }

    fn escape(&mut self) -> TokenId {
        let length = escape_length(self.rest());
        let token = self.take(TokenKind::Pattern, length);
        self.check_escapes(token);
        token
    }

    fn string(&mut self) -> TokenId {
        let (line, mut length) = (self.rest_of_line(), 1);
        while length < line.len() && !line[length..].starts_with('"') {
            length += escape_length(&line[length..]);
        }
        if length < line.len() {
            let token = self.take(TokenKind::Pattern, length + 1);
            self.check_escapes(token);
            return token;
        }
        self.unclosed_pattern("this string is not closed on its line")
    }

    /// The first character of a class is never its end. Nor is `\]`, unless it is the last chance.
    fn class(&mut self) -> TokenId {
        let (rest, mut length, mut is_first) = (self.rest(), 1, true);
        let reach = rest.find("=>").map_or(rest.len(), |arrow| {
            arrow + rest[arrow..].find('\n').unwrap_or(rest.len() - arrow)
        });
        while length < reach && !rest[length..].starts_with(";\n") {
            let next = &rest[length..];
            length += escape_length(next);
            let run = || next[2..].split(char::is_whitespace).next().unwrap_or_default();
            let closes = next.starts_with(']') || (next.starts_with("\\]") && !run().contains(']'));
            if closes && !is_first {
                let token = self.take(TokenKind::Pattern, length);
                self.check_escapes(token);
                return token;
            }
            is_first &= next.starts_with(char::is_whitespace);
        }
        self.unclosed_pattern("this `[` is never closed")
    }

    /// Takes the line as far as its `=>` or `;`.
    fn unclosed_pattern(&mut self, message: &str) -> TokenId {
        let line = self.rest_of_line();
        let token = self
            .take(TokenKind::Pattern, line.find("=>").or(line.rfind(';')).unwrap_or(line.len()));
        self.error(token, message);
        token
    }

    fn check_escapes(&mut self, token: TokenId) {
        let mut rest = self.slice(token);
        while !rest.is_empty() {
            let own;
            (own, rest) = rest.split_at(escape_length(rest));
            let Some(Ok(code)) = own.strip_prefix('\\').map(str::parse::<u32>) else { continue };
            if own.len() < "\\000".len() || code > 255 {
                self.error(
                    token,
                    format!("`{own}` is no character; write three digits, up to `\\255`"),
                );
            } else if code > 128 && self.tree.directive("%full").is_none() {
                self.error(token, format!("`{own}` needs the directive `%full` before it"));
            }
        }
    }
}

/// Of the character that `text` begins with, be it escaped or not.
fn escape_length(text: &str) -> usize {
    let Some(escaped) = text.strip_prefix('\\') else { return character_length(text) };
    let digits = escaped.bytes().take(3).take_while(u8::is_ascii_digit).count();
    1 + digits.max(character_length(escaped))
}
