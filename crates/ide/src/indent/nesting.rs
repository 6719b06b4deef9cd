//! The constructs that are open at a token, and where each puts the lines inside it.
//!
//! A line's place follows from the code before it and from its first token, so a program comes out
//! alike whether it is typed or formatted whole. Columns are taken from where the earlier tokens
//! really stand, so new lines fit in with a layout of the user's own.

use super::{
    habits::{BAR, Step},
    slot::{Place, Slot},
    words::{Boundary, Word},
};
use smelt_syntax::{
    SyntaxKind::{self, *},
    TextSize,
};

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
    body: Place,
    /// Where a `|` goes.
    bar: Option<Place>,
    /// The first word since the latest divider.
    phrase: Option<Word>,
    /// The line of that word, or else of the divider.
    line: u32,
    /// Whether the latest rule starts a line. In an `if`, whether one has after an `else`.
    is_tall: bool,
    /// The least column for its closer, and for what is inside it.
    floor: u32,
    least: u32,
    /// Where its present list of items or rules begins, and the first of them.
    series: TextSize,
    first: Option<Word>,
}

pub(super) struct Nesting {
    frames: Vec<Frame>,
    /// How many frames were open when each list of declarations began.
    lists: Vec<usize>,
    /// That number, if the parser has just begun a declaration.
    resumption: Option<usize>,
    previous: Option<Word>,
    /// Whether only opening brackets have been on the line so far.
    is_line_empty: bool,
}

impl Nesting {
    pub(super) fn new() -> Self {
        let (frames, lists, resumption, previous) = Default::default();
        let mut nesting = Self { frames, lists, resumption, previous, is_line_empty: true };
        nesting.open(Construct::Block, Word::START, Step::Body).body = Place::at(0);
        nesting
    }

    pub(super) fn cross(&mut self, boundary: Boundary) {
        match boundary {
            Boundary::ListStart => self.lists.push(self.frames.len()),
            Boundary::Declaration => self.resumption = self.lists.last().copied(),
            Boundary::ListEnd => _ = self.lists.pop(),
        }
    }

    /// Goes on with a list of declarations, whatever has been left open, if the parser does so at
    /// `word`. The parser ends an unclosed block by the layout, which is what is in question here, so
    /// it is believed only where a blank line says the same.
    pub(super) fn approach(&mut self, word: Word) {
        let Some(depth) = self.resumption.take() else { return };
        let in_block = self.frames.iter().skip(depth).any(|it| it.construct == Construct::Block);
        let continues = word.is_operator || matches!(word.kind, Bar | And | Then | Else | Of);
        if !continues && (word.follows_blank_line || !in_block) {
            self.frames.truncate(depth.max(1));
            self.top().phrase = None;
        }
    }

    /// The keywords of the declarations around a line that starts with `word`, innermost first.
    pub(super) fn declarations_around(&self, word: Word) -> impl Iterator<Item = Word> {
        let around = &self.frames[..self.owner(word.kind).map_or(self.frames.len(), |at| at + 1)];
        let openers = around.iter().rev().map(|frame| frame.opener);
        openers.filter(|opener| opener.kind.starts_declaration())
    }

    /// Where a line belongs that starts with `word`.
    pub(super) fn slot(&self, word: Word) -> Slot {
        let owner = self.owner(word.kind);
        let index = owner.unwrap_or(self.frames.len() - 1);
        let frame = &self.frames[index];
        let declares = self.starts_declaration(word.kind);
        let is_item =
            frame.is_list() && if owner.is_some() { declares } else { frame.phrase.is_none() };
        let mut slot = Slot {
            place: frame.body,
            allowed: frame.least..=u32::MAX,
            series: None,
            outer_series: None,
            ended_series: None,
            leader: None,
            opener: None,
            parent: frame.opener.line,
            declaration: self.declarations_around(word).next().map(|keyword| keyword.offset),
        };
        if is_item && index == 0 {
            slot.allowed = 0..=0;
        } else if is_item {
            let is_level =
                frame.construct == Construct::Block || declares || frame.divider == Semicolon;
            // A constraint is often indented from what it constrains.
            if is_level && word.kind != Sharing {
                slot.series = Some(frame.series);
                slot.leader = frame.first.filter(|first| !first.starts_line && !frame.hangs());
            }
        } else if owner.is_some() {
            frame.place_divider(word, &mut slot);
            if word.kind == And && word.column == frame.column && index > 1 {
                slot.outer_series = Some(self.frames[index - 1].series);
            }
        } else {
            (slot.place, slot.parent) = (self.place_of_phrase(word), frame.line);
            if matches!(word.kind, Let | Struct | Sig | Where) {
                slot.allowed = frame.floor..=u32::MAX;
            } else if frame.divider == Then && frame.phrase.is_none() && frame.opener.is_at_margin {
                slot.allowed = frame.least.max(frame.floor + 1)..=u32::MAX;
            }
        }
        slot
    }

    fn place_of_phrase(&self, word: Word) -> Place {
        let frame = &self.frames[self.frames.len() - 1];
        let follows = |kind| self.previous.is_some_and(|word| word.kind == kind);
        if matches!(word.kind, Sig | Struct) && frame.construct == Construct::Declaration {
            return Place::from(frame.column, Step::ModuleKeyword);
        }
        if word.kind == If && follows(Else) && frame.is_tall {
            return Place::at(frame.column);
        }
        let is_operand = word.is_operator || self.previous.is_some_and(|word| word.is_operator);
        match frame.phrase {
            Some(label)
                if frame.opener.kind == LeftBrace && (follows(Equals) || follows(Colon)) =>
            {
                Place::from(label.column, Step::Body)
            }
            Some(phrase) if phrase.starts_line || frame.is_list() => {
                Place::from(phrase.column, if is_operand { Step::Operand } else { Step::Argument })
            }
            Some(_) if frame.awaits_clause_body() => Place::from(frame.column, Step::Parameter),
            _ => frame.body,
        }
    }

    /// The place of a line that has nothing on it yet: that of what most likely comes next.
    pub(super) fn place_of_empty_line(&self, follows_blank_line: bool) -> Place {
        let top = &self.frames[self.frames.len() - 1];
        if top.phrase.is_none() || self.previous.is_some_and(|word| word.is_operator) {
            return self.place_of_phrase(Word { kind: Name, ..Word::START });
        }
        let wanted = |frame: &Frame| match (frame.construct, frame.divider) {
            (Construct::Block | Construct::Bracket, _) => Some(frame.body),
            (Construct::Control, If) => Some(Place::from(frame.column, Step::Then)),
            (Construct::Control, Then) => Some(Place::from(frame.column, Step::Else)),
            (Construct::Control, While) => Some(Place::at(frame.column)),
            (Construct::Control, Case) => Some(Place::from(frame.column, Step::Of)),
            (Construct::Match, _) if frame.is_tall && !follows_blank_line => frame.bar,
            _ if frame.awaits_clause_body() => Some(Place::from(frame.column, Step::Parameter)),
            _ => None,
        };
        self.frames.iter().rev().find_map(wanted).unwrap_or(Place::at(0))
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
        let anywhere = |test: &dyn std::ops::Fn(&Frame) -> bool| self.frames.iter().rposition(test);
        let nearby = |test: &dyn std::ops::Fn(&Frame) -> bool| {
            anywhere(&|frame| test(frame) || frame.is_list()).filter(|at| test(&self.frames[*at]))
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
            Semicolon => nearby(&Frame::is_list),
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
        let frame = self.top();
        if frame.phrase.is_some() {
            return;
        }
        let is_first = frame.first.is_none();
        (frame.phrase, frame.line) = (Some(word), word.line);
        frame.first.get_or_insert(word);
        let bar = Some(Place::at(word.column.saturating_sub(BAR)));
        match frame.construct {
            Construct::Block | Construct::Bracket => {
                if is_first && !word.starts_line && frame.divider == frame.opener.kind {
                    frame.column = frame.opener.column;
                }
                if is_first && !word.starts_line {
                    frame.body = Place::at(word.column);
                } else if word.starts_line {
                    frame.body = Place::at(word.indent);
                }
            }
            Construct::Match if frame.divider != FatArrow => {
                frame.bar = frame.bar.or(bar);
                frame.is_tall |= word.starts_line;
                // The body of `fn x =>` is indented from the line, and that of a rule from its pattern.
                frame.body = if matches!(frame.divider, Fn | Handle) && !word.starts_line {
                    Place::from(frame.anchor, Step::FunctionBody)
                } else {
                    Place::from(word.column, Step::RuleBody)
                };
            }
            Construct::Declaration if frame.is_in_datatype_body() => frame.bar = frame.bar.or(bar),
            _ => {}
        }
    }

    fn declare(&mut self, word: Word) {
        if matches!(word.kind, Local | Abstype) {
            let block = self.open(Construct::Block, word, Step::Bindings);
            (block.column, block.floor, block.least) = (word.column, word.indent, word.indent);
        }
        if word.kind != Local {
            let frame = self.open(Construct::Declaration, word, Step::Body);
            (frame.column, frame.body) = (word.column, Place::from(word.column, Step::Body));
            (frame.floor, frame.least) = (word.indent, word.indent + 1);
            frame.bar = (word.kind == Fun).then_some(Place::from(word.column, Step::ClauseBar));
        }
    }

    fn nest(&mut self, word: Word) {
        let hangs = !self.is_line_empty;
        match word.kind {
            Let => {
                let step = if hangs { Step::HangingBindings } else { Step::Bindings };
                let block = self.open(Construct::Block, word, step);
                block.least += u32::from(word.is_at_margin);
            }
            Struct | Sig => {
                // The file and one declaration are around it.
                let step = if self.frames.len() <= 2 { Step::OuterMembers } else { Step::Members };
                let floor = self.top().floor;
                let block = self.open(Construct::Block, word, step);
                (block.floor, block.least) = (floor, floor);
            }
            kind if kind.opens_bracket() => {
                let step = if hangs { Step::HangingItem } else { Step::Item };
                self.open(Construct::Bracket, word, step);
            }
            Fn | Handle => _ = self.open(Construct::Match, word, Step::FunctionBody),
            If if self.previous.is_some_and(|word| word.kind == Else) => {
                let chain = self.top();
                (chain.divider, chain.phrase) = (If, None);
                if word.starts_line {
                    (chain.column, chain.is_tall) = (word.column, true);
                }
                chain.body = Place::from(chain.column, Step::Branch);
            }
            If | While | Case => {
                let frame = self.open(Construct::Control, word, Step::Branch);
                (frame.column, frame.body) = (word.column, Place::from(word.column, Step::Branch));
            }
            _ => {}
        }
    }

    fn divide(&mut self, word: Word) {
        let frame = self.top();
        (frame.divider, frame.phrase, frame.line) = (word.kind, None, word.line);
        if matches!(word.kind, In | With | Of | And | Withtype) {
            (frame.series, frame.first) = (word.offset, None);
        }
        let is_function = frame.opener.kind == Fun;
        match word.kind {
            In | With => {
                if word.starts_line {
                    (frame.column, frame.anchor) = (word.column, frame.opener.column);
                }
                frame.body = Place::from(frame.column, Step::AfterIn);
            }
            Then if word.starts_line => frame.body = Place::from(word.column, Step::Branch),
            Else if word.starts_line => {
                // A chain keeps its column, even in a file that indents each `else` from its `if`.
                frame.column = frame.column.min(word.column);
                frame.body = Place::from(word.column, Step::Branch);
            }
            Else => frame.body = Place::from(frame.column, Step::Chain),
            Of => {
                let step = if frame.hangs() { Step::HangingRule } else { Step::FirstRule };
                frame.construct = Construct::Match;
                frame.body = Place::from(frame.anchor, step);
                frame.is_tall = word.starts_line;
            }
            Bar => {
                let bar = match frame.bar {
                    Some(bar) if !word.starts_line => bar.base,
                    _ => word.column,
                };
                if word.starts_line || frame.bar.is_none() {
                    frame.bar = Some(Place::at(bar));
                }
                frame.is_tall = word.starts_line;
                frame.body = if is_function {
                    Place::from(bar, Step::ClauseBody)
                } else {
                    Place::at(bar + BAR)
                };
            }
            And | Withtype => {
                frame.body = Place::from(frame.column, Step::Body);
                frame.bar = is_function.then_some(Place::from(frame.column, Step::ClauseBar));
                if word.kind == Withtype {
                    frame.opener.kind = Type;
                }
            }
            Equals if frame.is_in_datatype_body() => {
                frame.body = Place::from(frame.column, Step::Constructor);
            }
            Equals if word.precedes_clause && frame.body.step == Some(Step::Body) => {
                frame.body = Place::from(frame.column, Step::FirstClauseBody);
            }
            _ => {}
        }
    }

    fn open(&mut self, construct: Construct, opener: Word, step: Step) -> &mut Frame {
        let anchor = if self.is_line_empty { opener.column } else { opener.indent };
        let (floor, least) = match self.frames.last() {
            Some(outer) if !opener.is_at_margin => (outer.floor, outer.least),
            _ => (opener.column, opener.column),
        };
        self.frames.push(Frame {
            construct,
            opener,
            divider: opener.kind,
            column: anchor,
            anchor,
            body: Place::from(anchor, step),
            bar: None,
            phrase: None,
            line: opener.line,
            is_tall: false,
            floor,
            least,
            series: opener.offset,
            first: None,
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
    /// Narrows down the slot of a line that starts with one of its dividers, or its closer.
    fn place_divider(&self, word: Word, slot: &mut Slot) {
        let (column, may_hang) = (self.column, self.hangs() && self.column == self.anchor);
        slot.place = match word.kind {
            Bar => self.bar.unwrap_or(Place::at(self.anchor)),
            Of => Place::from(column, Step::Of),
            Equals => Place::from(column, Step::Equals),
            Then => Place::from(column, Step::Then),
            Else => Place::from(column, Step::Else),
            In if may_hang => Place::from(column, Step::HangingIn),
            kind if may_hang && kind.closes_bracket() => Place::from(column, Step::HangingCloser),
            _ => Place::at(column),
        };
        if matches!(word.kind, In | With | End) || word.kind.closes_bracket() {
            slot.ended_series = Some(self.series);
        }
        match word.kind {
            Bar => {
                slot.series = Some(self.series);
                if let Some(first) = self.first.filter(|_| self.construct == Construct::Match) {
                    slot.allowed = self.least.min(first.column)..=first.column;
                } else if self.is_in_datatype_body() {
                    // The constructors may be one level in, with their bars under the keyword.
                    slot.allowed = self.least.min(slot.place.base).max(self.floor)..=u32::MAX;
                }
            }
            In | With | End if self.opener.is_at_margin => {
                slot.allowed = self.opener.column..=self.opener.column;
                slot.opener = Some(self.opener.offset);
            }
            Then | Else | Of | FatArrow | Do => {}
            _ => slot.allowed = self.floor..=u32::MAX,
        }
    }

    fn hangs(&self) -> bool {
        self.anchor != self.opener.column
    }

    fn is_list(&self) -> bool {
        matches!(self.construct, Construct::Block | Construct::Bracket)
    }

    fn awaits_clause_body(&self) -> bool {
        self.opener.kind == Fun && self.divider != Equals
    }

    fn is_in_datatype_body(&self) -> bool {
        matches!(self.opener.kind, Datatype | Abstype) && matches!(self.divider, Equals | Bar)
    }
}
