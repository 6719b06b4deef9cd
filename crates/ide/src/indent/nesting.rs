//! The constructs that are open at a token, and where each puts the lines inside it.
//!
//! A line's place follows from the code before it and from its first token, so a program comes out
//! alike whether it is typed or formatted whole. Columns are taken from where the earlier tokens
//! really stand, so new lines fit in with a layout of the user's own.

use smelt_syntax::SyntaxKind::{self, *};

/// The width of `| `.
const BAR: u32 = 2;

/// A token other than blanks or a comment.
#[derive(Clone, Copy)]
pub(super) struct Word {
    pub(super) kind: SyntaxKind,
    pub(super) column: u32,
    /// The indentation of its line.
    pub(super) indent: u32,
    pub(super) starts_line: bool,
    /// Whether it stands between two phrases.
    pub(super) is_operator: bool,
    /// Whether it is the `=` of a clause that another follows.
    pub(super) precedes_clause: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Construct {
    /// The file, or from a keyword to its `end`.
    Block,
    Bracket,
    Declaration,
    Match,
    /// `if`, `while`, or `case` up to its `of`.
    Control,
}

#[derive(Clone, Copy)]
struct Frame {
    construct: Construct,
    opener: Word,
    /// The latest of its own keywords or marks.
    divider: SyntaxKind,
    /// Where its dividers and its closer line up.
    column: u32,
    /// What it is indented from when its opener ends a line: the opener itself, unless other code
    /// comes first on that line.
    anchor: u32,
    /// Where a phrase goes that starts a line after the latest divider.
    body: u32,
    /// Where a `|` goes.
    bar: Option<u32>,
    /// The first word since the latest divider.
    phrase: Option<Word>,
    /// In a match, whether the latest rule starts a line.
    is_tall: bool,
}

pub(super) struct Nesting {
    frames: Vec<Frame>,
    step: u32,
    previous: Option<Word>,
    /// Whether only opening brackets have been on the line so far.
    is_line_empty: bool,
}

impl Nesting {
    pub(super) fn new(step: u32) -> Self {
        let mut nesting = Self { frames: Vec::new(), step, previous: None, is_line_empty: true };
        let file = Word {
            kind: EndOfFile,
            column: 0,
            indent: 0,
            starts_line: true,
            is_operator: false,
            precedes_clause: false,
        };
        nesting.open(Construct::Block, file).body = 0;
        nesting
    }

    pub(super) fn depth(&self) -> usize {
        self.frames.len()
    }

    /// Whether a block that was opened beyond `depth` still lacks its `end`.
    pub(super) fn has_block_beyond(&self, depth: usize) -> bool {
        self.frames.iter().skip(depth).any(|frame| frame.construct == Construct::Block)
    }

    /// Goes on with the list at `depth`, whatever has been left open since.
    pub(super) fn resume(&mut self, depth: usize) {
        self.frames.truncate(depth.max(1));
        self.top().phrase = None;
    }

    /// The indentation of a line that starts with `word`.
    pub(super) fn indent_of(&self, word: Word) -> u32 {
        if let Some(index) = self.owner(word.kind) {
            let frame = &self.frames[index];
            return match word.kind {
                Bar => frame.bar.unwrap_or(frame.body.saturating_sub(BAR)),
                Of | Equals => frame.column + self.step,
                kind if self.starts_declaration(kind) => frame.body,
                _ => frame.column,
            };
        }
        let frame = &self.frames[self.frames.len() - 1];
        if matches!(word.kind, Sig | Struct) && frame.construct == Construct::Declaration {
            return frame.column;
        }
        let is_operand = word.is_operator || self.previous.is_some_and(|word| word.is_operator);
        let is_listed = matches!(frame.construct, Construct::Block | Construct::Bracket);
        match frame.phrase {
            Some(phrase) if phrase.starts_line || is_listed => {
                phrase.column + if is_operand { 0 } else { self.step }
            }
            Some(_) if frame.awaits_clause_body() => frame.body + self.step,
            _ => frame.body,
        }
    }

    /// The indentation of a line that has nothing on it yet: that of what most likely comes next.
    pub(super) fn indent_of_empty_line(&self, follows_blank_line: bool) -> u32 {
        let top = &self.frames[self.frames.len() - 1];
        if top.phrase.is_none() || self.previous.is_some_and(|word| word.is_operator) {
            return self.indent_of(Word { kind: Name, is_operator: false, ..top.opener });
        }
        let wanted = |frame: &Frame| match (frame.construct, frame.divider) {
            (Construct::Block | Construct::Bracket, _) => Some(frame.body),
            (Construct::Control, If | Then | While) => Some(frame.column),
            (Construct::Control, Case) => Some(frame.column + self.step),
            (Construct::Match, _) if frame.is_tall && !follows_blank_line => frame.bar,
            _ if frame.awaits_clause_body() => Some(frame.body + self.step),
            _ => None,
        };
        self.frames.iter().rev().find_map(wanted).unwrap_or(0)
    }

    pub(super) fn push(&mut self, word: Word) {
        self.is_line_empty |= word.starts_line;
        match self.owner(word.kind) {
            Some(index) => {
                self.frames.truncate(index + 1);
                if self.starts_declaration(word.kind) {
                    self.top().phrase = None;
                    self.begin(word);
                    self.declare(word);
                } else if word.kind == End || word.kind.closes_bracket() {
                    self.frames.pop();
                } else {
                    self.divide(word);
                }
            }
            None => {
                self.begin(word);
                self.nest(word);
            }
        }
        self.is_line_empty &= word.kind.opens_bracket();
        self.previous = Some(word);
    }

    /// The frame that a word of this kind divides, closes, or begins a declaration in.
    fn owner(&self, kind: SyntaxKind) -> Option<usize> {
        use Construct::*;
        let is_list = |frame: &Frame| matches!(frame.construct, Block | Bracket);
        let anywhere = |test: &dyn std::ops::Fn(&Frame) -> bool| self.frames.iter().rposition(test);
        let nearby = |test: &dyn std::ops::Fn(&Frame) -> bool| {
            anywhere(&|frame| test(frame) || is_list(frame)).filter(|at| test(&self.frames[*at]))
        };
        let after = |divider| nearby(&|frame| frame.divider == divider);
        match kind {
            End => anywhere(&|frame| frame.construct == Block).filter(|index| *index > 0),
            In => {
                anywhere(&|frame| matches!(frame.opener.kind, Let | Local) && frame.divider != In)
            }
            With => nearby(&|frame| frame.opener.kind == Abstype && frame.construct == Block),
            RightParen | RightBracket | RightBrace => anywhere(&|frame| frame.construct == Bracket),
            Comma => nearby(&|frame| frame.construct == Bracket),
            Semicolon => nearby(&is_list),
            Then => after(If),
            Else => after(Then),
            Do if after(While).is_some() => after(While),
            Of => after(Case),
            And | Withtype => nearby(&|frame| frame.construct == Declaration),
            Bar => nearby(&|frame| {
                frame.construct == Match
                    || frame.construct == Declaration
                        && matches!(frame.opener.kind, Fun | Datatype | Abstype)
            }),
            FatArrow => nearby(&|frame| frame.construct == Match && frame.divider != FatArrow),
            Equals => Some(self.frames.len() - 1).filter(|top| {
                let frame = &self.frames[*top];
                frame.construct == Declaration
                    && frame.divider != Equals
                    && !frame.is_in_datatype_body()
            }),
            _ if self.starts_declaration(kind) => anywhere(&|frame| match frame.construct {
                Block => frame.opener.kind != Let || frame.divider != In,
                // Only a functor's brackets hold declarations; others were left open.
                Bracket => frame.phrase.is_none_or(|word| word.kind.starts_declaration()),
                _ => false,
            }),
            _ => None,
        }
    }

    fn starts_declaration(&self, kind: SyntaxKind) -> bool {
        match (self.previous.map(|word| word.kind), kind) {
            (Some(Where | Sharing | And), Type) => false,
            (Some(Equals), Datatype) => !self.frames[self.frames.len() - 1].is_in_datatype_body(),
            (_, Do) => !self.frames.iter().any(|frame| frame.divider == While),
            _ => kind.starts_declaration(),
        }
    }

    /// Takes note of `word` if it is the first of a phrase.
    fn begin(&mut self, word: Word) {
        let (step, previous) = (self.step, self.previous);
        let frame = self.top();
        if frame.phrase.is_some() {
            return;
        }
        frame.phrase = Some(word);
        match frame.construct {
            Construct::Block | Construct::Bracket => {
                let follows = |kind| previous.is_some_and(|word| word.kind == kind);
                let is_first =
                    follows(frame.divider) && frame.divider != Semicolon && frame.divider != Comma;
                if is_first && !word.starts_line && frame.divider == frame.opener.kind {
                    frame.column = frame.opener.column;
                }
                if is_first || word.starts_line {
                    frame.body = word.column;
                }
            }
            Construct::Match if frame.divider != FatArrow => {
                frame.bar = frame.bar.or(Some(word.column.saturating_sub(BAR)));
                frame.is_tall |= word.starts_line;
                // The body of `fn x =>` is indented from the line, and that of a rule from its pattern.
                let is_hanging = matches!(frame.divider, Fn | Handle) && !word.starts_line;
                frame.body = step + if is_hanging { frame.anchor } else { word.column };
            }
            Construct::Declaration if frame.is_in_datatype_body() => {
                frame.bar = frame.bar.or(Some(word.column.saturating_sub(BAR)));
            }
            _ => {}
        }
    }

    fn declare(&mut self, word: Word) {
        if matches!(word.kind, Local | Abstype) {
            let block = self.open(Construct::Block, word);
            block.column = word.column;
        }
        if word.kind != Local {
            let step = self.step;
            let frame = self.open(Construct::Declaration, word);
            (frame.column, frame.body) = (word.column, word.column + step);
            frame.bar = (word.kind == Fun).then_some(word.column + step);
        }
    }

    fn nest(&mut self, word: Word) {
        let step = self.step;
        match word.kind {
            Let | Struct | Sig => _ = self.open(Construct::Block, word),
            kind if kind.opens_bracket() => _ = self.open(Construct::Bracket, word),
            Fn | Handle => _ = self.open(Construct::Match, word),
            If if !word.starts_line && self.previous.is_some_and(|word| word.kind == Else) => {
                let chain = self.top();
                (chain.divider, chain.phrase) = (If, None);
            }
            If | While | Case => {
                let frame = self.open(Construct::Control, word);
                (frame.column, frame.body) = (word.column, word.column + step);
            }
            _ => {}
        }
    }

    fn divide(&mut self, word: Word) {
        let step = self.step;
        let frame = self.top();
        (frame.divider, frame.phrase) = (word.kind, None);
        let is_function = frame.opener.kind == Fun;
        match word.kind {
            In | With => {
                frame.body = if word.starts_line { word.column } else { frame.column } + step
            }
            Else if word.starts_line => {
                (frame.column, frame.body) = (word.column, word.column + step)
            }
            Of => {
                let is_hanging = frame.anchor != frame.opener.column;
                frame.construct = Construct::Match;
                frame.body = frame.anchor + step + if is_hanging { step } else { 0 };
                frame.is_tall = word.starts_line;
            }
            Bar => {
                if word.starts_line || frame.bar.is_none() {
                    frame.bar = Some(word.column);
                }
                frame.is_tall = word.starts_line;
                let bar = frame.bar.unwrap_or(word.column);
                frame.body = bar + if is_function { 2 * step } else { BAR };
            }
            And | Withtype => {
                frame.body = frame.column + step;
                frame.bar = is_function.then_some(frame.body);
                if word.kind == Withtype {
                    frame.opener.kind = Type;
                }
            }
            Equals if frame.is_in_datatype_body() => frame.body = frame.column + step + BAR,
            Equals if word.precedes_clause => frame.body = frame.bar.unwrap_or_default() + 2 * step,
            _ => {}
        }
    }

    fn open(&mut self, construct: Construct, opener: Word) -> &mut Frame {
        let anchor = if self.is_line_empty { opener.column } else { opener.indent };
        self.frames.push(Frame {
            construct,
            opener,
            divider: opener.kind,
            column: anchor,
            anchor,
            body: anchor + self.step,
            bar: None,
            phrase: None,
            is_tall: false,
        });
        self.top()
    }

    /// The file's frame is never closed.
    fn top(&mut self) -> &mut Frame {
        let last = self.frames.len() - 1;
        &mut self.frames[last]
    }
}

impl Frame {
    fn awaits_clause_body(&self) -> bool {
        self.opener.kind == Fun && self.divider != Equals
    }

    fn is_in_datatype_body(&self) -> bool {
        matches!(self.opener.kind, Datatype | Abstype) && matches!(self.divider, Equals | Bar)
    }
}
