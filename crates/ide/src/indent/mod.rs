//! Indentation: of a line as it is typed, and of many lines at once.
//!
//! Only the blanks that begin a line change, and never inside a comment or string. The tree gives
//! the lists of declarations around a line. Within one declaration, which may be half typed, the
//! line's place follows from the keywords and brackets before it.

mod nesting;

use crate::{
    Analysis, Encoding,
    syntax_at::{is_infix, is_letter, is_symbol},
};
use nesting::{Nesting, Word};
use smelt_syntax::{
    NodeOrToken, SyntaxKind, SyntaxNode, SyntaxToken, TextRange, TextSize,
    ast::{self, AstNode, ExprForm, Form, PatForm},
};
use std::ops::RangeInclusive;

/// The keys besides Enter after which a line may move. Most keywords wait for the blank after them,
/// since `in` may be on its way to `insert`; `end` is often the last word to be typed.
pub const INDENTING_KEYS: [char; 6] = [' ', '|', 'd', ')', ']', '}'];

const LINE_BREAKS: [char; 2] = ['\n', '\r'];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct IndentStyle {
    /// The width of one level, and of a tab.
    pub size: u32,
    pub uses_tabs: bool,
}

/// The replacements that indent each line that has code in `range`, in order.
pub fn indent_range(
    analysis: Analysis<'_>,
    range: TextRange,
    style: IndentStyle,
) -> Vec<(TextRange, String)> {
    // A range that ends at the start of a line leaves that line out.
    let last = if range.is_empty() { range.end() } else { range.end() - TextSize::new(1) };
    let lines = line_of(analysis, range.start())..=line_of(analysis, last);
    Indenter::new(analysis, style).indent(lines, None)
}

/// The replacements to make when `key` has been typed and the cursor is at `offset`.
///
/// More may have been typed since. After Enter, that is whatever the line has before `offset`, and
/// it has no say in the line's place: `in` may be on its way to `insert`, and `(` to a comment.
pub fn indent_after_key(
    analysis: Analysis<'_>,
    offset: TextSize,
    key: char,
    style: IndentStyle,
) -> Vec<(TextRange, String)> {
    let (text, line) = (analysis.text(), line_of(analysis, offset));
    let indenter = Indenter::new(analysis, style);
    if key != '\n' {
        let typed = analysis.line_before(offset);
        let word = typed.trim_start();
        let word = if key == ' ' { word.strip_suffix(' ').unwrap_or_default() } else { word };
        let moves = match key {
            ' ' => indenter.places_its_line(line, word),
            _ => {
                word.ends_with(key)
                    && (word == "end" || !word.ends_with(is_letter) && word.len() == 1)
            }
        };
        return if moves { indenter.indent_typed(line..=line, None) } else { Vec::new() };
    }
    let Some(above) = line.checked_sub(1) else { return Vec::new() };
    let finished = text.slice(text.line(above));
    let first = if indenter.places_its_line(above, finished.trim()) { above } else { line };
    let is_left_blank =
        !finished.is_empty() && finished.trim().is_empty() && indenter.is_in_code(above);
    let emptied = is_left_blank.then(|| (text.line(above), String::new()));
    // A closing bracket that Enter pushed down is not what the line will start with.
    let rest = text.slice(TextRange::new(offset, text.line(line).end().max(offset)));
    let is_new =
        rest.chars().all(|character| character.is_whitespace() || ")]}".contains(character));
    emptied.into_iter().chain(indenter.indent_typed(first..=line, is_new.then_some(line))).collect()
}

fn line_of(analysis: Analysis<'_>, offset: TextSize) -> u32 {
    analysis.text().position(offset, Encoding::Utf8).line
}

/// What the walk over the tree meets.
enum Event {
    Token(SyntaxToken),
    ListStart,
    /// The next declaration of the innermost list. Those before it may have been skipped.
    Declaration,
    ListEnd,
}

struct Indenter<'a> {
    analysis: Analysis<'a>,
    style: IndentStyle,
    nesting: Nesting,
    /// Where the next token will stand, and the indentation of its line, after the replacements.
    column: u32,
    indent: u32,
    replacements: Vec<(TextRange, String)>,
}

impl<'a> Indenter<'a> {
    fn new(analysis: Analysis<'a>, style: IndentStyle) -> Self {
        let style = IndentStyle { size: style.size.clamp(1, 16), ..style };
        let nesting = Nesting::new(style.size);
        Self { analysis, style, nesting, column: 0, indent: 0, replacements: Vec::new() }
    }

    /// Whether `word`, which is all that has been typed on `line`, decides where that line goes.
    fn places_its_line(&self, line: u32, word: &str) -> bool {
        use SyntaxKind::*;
        let token = self.analysis.token_after(self.blanks_of(line).end());
        // It moved out when it read `end`.
        let has_moved = word.starts_with("end") && !word.contains(char::is_whitespace);
        has_moved
            || token.filter(|token| token.text() == word).is_some_and(|token| {
                let kind = token.kind();
                kind.starts_declaration()
                    || matches!(kind, In | Then | Else | Of | Do | With | And | Withtype | Where)
                    || matches!(kind, Sig | Struct | Bar | Comma | Semicolon)
                    || self.is_operator(&token)
            })
    }

    /// Like [`Indenter::indent`]. A function's second clause also moves the body of its first, which
    /// was placed for a function of one clause and would now be level with the `|`.
    fn indent_typed(
        self,
        lines: RangeInclusive<u32>,
        new_line: Option<u32>,
    ) -> Vec<(TextRange, String)> {
        let first = self.shallow_body_before(*lines.start()).unwrap_or(*lines.start());
        self.indent(first..=*lines.end(), new_line)
    }

    fn shallow_body_before(&self, line: u32) -> Option<u32> {
        let bar = self
            .analysis
            .token_after(self.blanks_of(line).end())
            .filter(|token| token.kind() == SyntaxKind::Bar)?;
        let mut earlier = ast::Binding::cast(bar.parent()?)?
            .clauses()
            .map(|clause| clause.syntax().text_range())
            .take_while(|clause| clause.end() <= bar.text_range().start());
        let only = earlier.next().filter(|_| earlier.next().is_none())?;
        let head = line_of(self.analysis, only.start());
        let opens_body =
            self.analysis.code_before(self.blanks_of(head + 1).end())?.kind() == SyntaxKind::Equals;
        let width = |line| self.advance(0, &self.analysis.text().slice(self.blanks_of(line)));
        (opens_body && head + 1 < line && width(head + 1) == width(head) + self.style.size)
            .then_some(head + 1)
    }

    /// Indents `lines`, taking `new_line` to be empty.
    fn indent(
        mut self,
        lines: RangeInclusive<u32>,
        new_line: Option<u32>,
    ) -> Vec<(TextRange, String)> {
        let (analysis, text) = (self.analysis, self.analysis.text());
        let Some(parse) = analysis.parse() else { return Vec::new() };
        let start = text.line(*lines.start()).start();
        let end = new_line.map_or(text.line(*lines.end()).end(), |line| text.line(line).start());
        let earlier =
            analysis.code_before(start).map_or(0.into(), |token| token.text_range().start());
        let mut events = Vec::new();
        walk(&parse.syntax(), TextRange::new(earlier, end), &mut events);

        let (mut lists, mut reached) = (Vec::new(), None);
        let (mut starts_line, mut follows_blank_line, mut is_at_margin) = (true, false, true);
        for event in events {
            let token = match event {
                Event::Token(token) => token,
                Event::ListStart => {
                    lists.push(self.nesting.depth());
                    continue;
                }
                Event::ListEnd => {
                    lists.pop();
                    continue;
                }
                Event::Declaration => {
                    // The parser ends an unclosed block by the layout, which is what is in question
                    // here. It is believed only where a blank line says the same.
                    let depth = lists.last().copied().unwrap_or_default();
                    if follows_blank_line || !self.nesting.has_block_beyond(depth) {
                        self.nesting.resume(depth);
                    }
                    continue;
                }
            };
            let range = token.text_range();
            if reached.replace(range.end()) != Some(range.start()) {
                let before = analysis.line_before(range.start());
                self.column = self.advance(0, &before);
                self.indent = self.advance(0, &before[..before.len() - before.trim_start().len()]);
                (starts_line, is_at_margin) = (before.trim().is_empty(), before.trim().is_empty());
            }
            if token.kind().is_whitespace() {
                let blanks = token.text();
                if blanks.contains(LINE_BREAKS) {
                    (starts_line, is_at_margin) = (true, true);
                    follows_blank_line |= blanks.matches('\n').nth(1).is_some();
                }
                self.column = self.advance(self.column, blanks);
                continue;
            }
            if std::mem::take(&mut is_at_margin) {
                if range.start() >= start
                    && let Some(wanted) = self.wanted(&token, follows_blank_line)
                {
                    self.move_line(line_of(analysis, range.start()), wanted);
                }
                self.indent = self.column;
            }
            if !token.kind().is_comment() {
                self.nesting.push(self.word(&token, starts_line));
                (starts_line, follows_blank_line) = (false, false);
            }
            self.column = self.advance(self.column, token.text());
        }
        if let Some(line) = new_line.filter(|line| self.is_in_code(*line)) {
            let above = text.slice(text.line(line.saturating_sub(1)));
            self.move_line(line, self.nesting.indent_of_empty_line(above.trim().is_empty()));
        }
        self.replacements
    }

    /// Where the line that starts with `token` belongs. A comment goes with the code after it; one
    /// of several lines stays, since its other lines must.
    fn wanted(&self, token: &SyntaxToken, follows_blank_line: bool) -> Option<u32> {
        use SyntaxKind::*;
        if token.kind() != Comment {
            return Some(self.nesting.indent_of(self.word(token, true)));
        }
        if token.text().contains(LINE_BREAKS) {
            return None;
        }
        let after = |token: &SyntaxToken| self.analysis.token_after(token.text_range().end());
        let next = std::iter::successors(after(token), after)
            .take(200)
            .find(|token| !token.kind().is_trivia());
        let line = |token: &SyntaxToken| line_of(self.analysis, token.text_range().start());
        let belongs = |next: &SyntaxToken| {
            line(next) == line(token)
                || !(matches!(next.kind(), In | End) || next.kind().closes_bracket())
        };
        Some(match next.filter(belongs) {
            Some(next) => self.nesting.indent_of(self.word(&next, true)),
            None => self.nesting.indent_of_empty_line(follows_blank_line),
        })
    }

    fn word(&self, token: &SyntaxToken, starts_line: bool) -> Word {
        let clause = token
            .parent()
            .filter(|_| token.kind() == SyntaxKind::Equals)
            .and_then(ast::Clause::cast);
        let ends_line = || {
            let after = self.analysis.token_after(token.text_range().end());
            after.is_none_or(|next| next.kind().is_comment() || next.text().contains(LINE_BREAKS))
        };
        Word {
            kind: token.kind(),
            column: self.column,
            indent: self.indent,
            starts_line,
            is_operator: (starts_line || ends_line()) && self.is_operator(token),
            precedes_clause: clause.is_some_and(|clause| clause.is_continued()),
        }
    }

    fn is_operator(&self, token: &SyntaxToken) -> bool {
        use SyntaxKind::*;
        match token.kind() {
            Andalso | Orelse | Handle | Equals | Star | Arrow | Colon | ColonGreater | As => true,
            Name if token.parent().is_some_and(|run| {
                matches!(run.kind().form(), Form::Expr(ExprForm::Flat) | Form::Pat(PatForm::Flat))
            }) =>
            {
                let is_declared = || {
                    let names = self.analysis.names_at(token.text_range().start());
                    names.is_some_and(|names| is_infix(&names, token.text().into()))
                };
                // A symbol between phrases may have its fixity from a `let`.
                token.text().starts_with(is_symbol) && !matches!(token.text(), "!" | "~")
                    || is_declared()
            }
            _ => false,
        }
    }

    /// Whether `line` starts outside every comment and string.
    fn is_in_code(&self, line: u32) -> bool {
        let line_break = self.analysis.token_before(self.analysis.text().line(line).start());
        line_break.is_none_or(|token| token.kind().is_whitespace())
    }

    fn blanks_of(&self, line: u32) -> TextRange {
        let range = self.analysis.text().line(line);
        let text = self.analysis.text().slice(range);
        let length = text.len() - text.trim_start_matches([' ', '\t']).len();
        TextRange::at(range.start(), TextSize::new(length as u32))
    }

    /// Gives `line` the indentation `wanted`, keeping as many of its blanks as it can.
    fn move_line(&mut self, line: u32, wanted: u32) {
        let IndentStyle { size, uses_tabs } = self.style;
        let tabs = if uses_tabs { wanted / size } else { 0 };
        let new = "\t".repeat(tabs as usize) + &" ".repeat((wanted - tabs * size) as usize);
        let range = self.blanks_of(line);
        let old = self.analysis.text().slice(range);
        let kept = old.bytes().zip(new.bytes()).take_while(|(old, new)| old == new).count();
        if old != new {
            let changed = TextRange::new(range.start() + TextSize::new(kept as u32), range.end());
            self.replacements.push((changed, new[kept..].to_owned()));
        }
        self.column = wanted;
    }

    /// The column after `text`, which starts at `column`.
    fn advance(&self, column: u32, text: &str) -> u32 {
        text.chars().fold(column, |column, character| match character {
            '\n' | '\r' => 0,
            '\t' => (column / self.style.size + 1) * self.style.size,
            '\u{FEFF}' => column,
            _ => column + 1,
        })
    }
}

/// The tokens that start before the end of `range`, less the declarations that end before the last
/// one to reach its start.
fn walk(node: &SyntaxNode, range: TextRange, events: &mut Vec<Event>) {
    let list = ast::DecList::cast(node.clone());
    let is_list = list.is_some();
    let is_declaration = |child: &NodeOrToken<SyntaxNode, SyntaxToken>| {
        list.as_ref().is_some_and(|list| list.declares(child))
    };
    let mut first = node.first_child_or_token();
    if is_list {
        events.push(Event::ListStart);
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
        events.extend(is_declaration(&child).then_some(Event::Declaration));
        match child {
            NodeOrToken::Node(node) => smelt_types::grow(|| walk(&node, range, events)),
            NodeOrToken::Token(token) if token.text().is_empty() => {}
            NodeOrToken::Token(token) => events.push(Event::Token(token)),
        }
    }
    events.extend(is_list.then_some(Event::ListEnd));
}

#[cfg(test)]
mod tests;
