//! The tokens of some lines, with where they stand and which lists of declarations they are in.

use super::{LINE_BREAKS, blanks::Blanks, line_of};
use crate::{
    Analysis,
    syntax_at::{is_infix, is_symbol},
};
use smelt_syntax::{
    NodeOrToken, SyntaxKind, SyntaxNode, SyntaxToken, TextRange, TextSize,
    ast::{self, AstNode, ExprForm, Form, PatForm},
};

/// A token other than blanks.
#[derive(Clone, Copy)]
pub(super) struct Word {
    pub(super) kind: SyntaxKind,
    pub(super) offset: TextSize,
    pub(super) line: u32,
    pub(super) last_line: u32,
    pub(super) column: u32,
    pub(super) end_column: u32,
    /// The indentation of its line.
    pub(super) indent: u32,
    /// Whether only blanks and comments come before it on its line.
    pub(super) starts_line: bool,
    /// Whether only blanks do.
    pub(super) is_at_margin: bool,
    /// Whether there is a blank line between it and the code before it.
    pub(super) follows_blank_line: bool,
    /// Whether it stands between two phrases. Known only at either end of a line.
    pub(super) is_operator: bool,
    /// Whether it is the `=` of a clause that another follows.
    pub(super) precedes_clause: bool,
}

impl Word {
    pub(super) const START: Self = Self {
        kind: SyntaxKind::EndOfFile,
        offset: TextSize::new(0),
        line: 0,
        last_line: 0,
        column: 0,
        end_column: 0,
        indent: 0,
        starts_line: true,
        is_at_margin: true,
        follows_blank_line: false,
        is_operator: false,
        precedes_clause: false,
    };

    /// The same word, once its line has moved.
    pub(super) fn shifted(self, shift: i32) -> Self {
        let [column, end_column, indent] =
            [self.column, self.end_column, self.indent].map(|old| old.saturating_add_signed(shift));
        Self { column, end_column, indent, ..self }
    }
}

#[derive(Clone, Copy)]
pub(super) enum Boundary {
    ListStart,
    /// The next declaration of the innermost list. Those before it may have been skipped.
    Declaration,
    ListEnd,
}

pub(super) enum Event {
    Word(Word),
    Boundary(Boundary),
}

/// What starts before the end of `range`, less the declarations that end before the last one to
/// reach its start.
pub(super) fn read(analysis: Analysis<'_>, range: TextRange, blanks: Blanks) -> Vec<Event> {
    let mut reader =
        Reader { analysis, blanks, range, next: Word::START, latest: None, events: Vec::new() };
    if let Some(parse) = analysis.parse() {
        reader.walk(&parse.syntax());
        reader.end_line();
    }
    reader.events
}

struct Reader<'a> {
    analysis: Analysis<'a>,
    blanks: Blanks,
    range: TextRange,
    /// Where the next token stands, unless declarations are skipped.
    next: Word,
    /// The last code so far on this line, and which event it is.
    latest: Option<(SyntaxToken, usize)>,
    events: Vec<Event>,
}

impl Reader<'_> {
    fn walk(&mut self, node: &SyntaxNode) {
        let (list, range) = (ast::DecList::cast(node.clone()), self.range);
        let is_declaration = |child: &NodeOrToken<SyntaxNode, SyntaxToken>| {
            list.as_ref().is_some_and(|list| list.declares(child))
        };
        let mut first = node.first_child_or_token();
        if list.is_some() {
            self.events.push(Event::Boundary(Boundary::ListStart));
            let whole = node.text_range();
            if whole.start() < range.start() && !whole.is_empty() {
                let at = range.start().min(whole.end() - TextSize::new(1));
                let reaching = node.child_or_token_at_range(TextRange::at(at, 1.into()));
                let mut earlier =
                    std::iter::successors(reaching, |child| child.prev_sibling_or_token());
                first = earlier.find(is_declaration).or(first);
            }
        }
        let children = std::iter::successors(first, |child| child.next_sibling_or_token());
        for child in children.take_while(|child| child.text_range().start() < range.end()) {
            if is_declaration(&child) {
                self.events.push(Event::Boundary(Boundary::Declaration));
            }
            match child {
                NodeOrToken::Node(node) => smelt_types::grow(|| self.walk(&node)),
                NodeOrToken::Token(token) if token.text().is_empty() => {}
                NodeOrToken::Token(token) => self.token(token),
            }
        }
        if list.is_some() {
            self.events.push(Event::Boundary(Boundary::ListEnd));
        }
    }

    fn token(&mut self, token: SyntaxToken) {
        let (kind, range, text) = (token.kind(), token.text_range(), token.text());
        if range.start() != self.next.offset {
            self.jump_to(range.start());
        }
        let breaks = text.contains(LINE_BREAKS);
        let mut word = Word {
            kind,
            last_line: if breaks { line_of(self.analysis, range.end()) } else { self.next.line },
            end_column: self.blanks.advance(self.next.column, text),
            ..self.next
        };
        (self.next.offset, self.next.line, self.next.column) =
            (range.end(), word.last_line, word.end_column);
        if breaks {
            self.next.indent = self.indent_of(text.rsplit(LINE_BREAKS).next().unwrap_or_default());
        }
        if kind.is_whitespace() {
            if breaks {
                self.end_line();
                (self.next.starts_line, self.next.is_at_margin) = (true, true);
                self.next.follows_blank_line |= word.last_line > word.line + 1;
            } else if word.is_at_margin {
                self.next.indent = word.end_column;
            }
            return;
        }
        self.next.is_at_margin = false;
        if !kind.is_comment() {
            let clause = token.parent().filter(|_| kind == SyntaxKind::Equals);
            let bar = clause.and_then(ast::Clause::cast).and_then(|clause| clause.next_bar());
            // A `|` that ends its line may be on its way to `|>`.
            word.precedes_clause = bar.is_some_and(|bar| {
                let end = bar.text_range().end();
                end < self.analysis.text().line(line_of(self.analysis, end)).end()
            });
            word.is_operator = word.starts_line && is_operator(self.analysis, &token);
            (self.next.starts_line, self.next.follows_blank_line) = (false, false);
            self.latest = Some((token, self.events.len()));
        }
        self.events.push(Event::Word(word));
    }

    fn jump_to(&mut self, offset: TextSize) {
        let before = self.analysis.line_before(offset);
        self.next = Word {
            offset,
            line: line_of(self.analysis, offset),
            column: self.blanks.advance(0, &before),
            indent: self.indent_of(&before),
            starts_line: before.trim().is_empty(),
            is_at_margin: before.trim().is_empty(),
            ..Word::START
        };
    }

    fn end_line(&mut self) {
        if let Some((token, index)) = self.latest.take()
            && let Event::Word(word) = &mut self.events[index]
        {
            word.is_operator = is_operator(self.analysis, &token);
        }
    }

    fn indent_of(&self, line: &str) -> u32 {
        self.blanks.advance(0, &line[..line.len() - line.trim_start_matches([' ', '\t']).len()])
    }
}

pub(super) fn is_operator(analysis: Analysis<'_>, token: &SyntaxToken) -> bool {
    use SyntaxKind::*;
    match token.kind() {
        Andalso | Orelse | Handle | Equals | Star | Arrow | Colon | ColonGreater | As => true,
        Name if token.parent().is_some_and(|run| {
            matches!(run.kind().form(), Form::Expr(ExprForm::Flat) | Form::Pat(PatForm::Flat))
        }) =>
        {
            let is_declared = || {
                let names = analysis.names_at(token.text_range().start());
                names.is_some_and(|names| is_infix(&names, token.text().into()))
            };
            // A symbol between phrases may have its fixity from a `let`.
            token.text().starts_with(is_symbol) && !matches!(token.text(), "!" | "~")
                || is_declared()
        }
        _ => false,
    }
}
