//! Writing a translation and its map together.

use super::map::{Kind, Piece, Translation};
use crate::{
    Specification,
    parse::code,
    tree::{Span, TokenId},
};
use smelt_syntax::{TextRange, TextSize};

pub(super) struct Writer<'a> {
    pub(super) specification: &'a Specification,
    translation: Translation,
    /// What answers for the scaffolding that is written next.
    owner: TextRange,
    purpose: &'static str,
    /// The offset of the input whose line is being written.
    reached: usize,
}

impl<'a> Writer<'a> {
    pub(super) fn new(specification: &'a Specification) -> Self {
        let (translation, owner) = (Translation::default(), specification.heading());
        Self { specification, translation, owner, purpose: "", reached: 0 }
    }

    pub(super) fn finish(self) -> Translation {
        self.translation
    }

    /// From now on, an error in scaffolding is shown at `owner`, after the sentence `purpose`.
    pub(super) fn own(&mut self, owner: TextRange, purpose: &'static str) {
        (self.owner, self.purpose) = (owner, purpose);
    }

    fn add(&mut self, kind: Kind, written: TextRange, text: &str) {
        let generated = TextRange::at(TextSize::of(&self.translation.text), TextSize::of(text));
        self.translation.text += text;
        let (owner, purpose) = (self.owner, self.purpose);
        self.translation.pieces.push(Piece { kind, generated, written, owner, purpose });
    }

    /// Scaffolding.
    pub(super) fn write(&mut self, text: &str) {
        self.add(Kind::Scaffolding, self.owner, text);
    }

    /// A name that the tool makes from what stands at `origin`.
    pub(super) fn name(&mut self, name: &str, origin: TextRange) {
        self.add(Kind::Name, origin, name);
    }

    /// Starts new lines until this is the line of `token`, unless that is past.
    pub(super) fn reach(&mut self, token: TokenId) {
        let offset = usize::from(self.specification.tokens.range(token).start());
        if let Some(passed) = self.specification.text().get(self.reached..offset) {
            self.write(&"\n".repeat(passed.matches('\n').count()));
            self.reached = offset;
        }
    }

    fn on_one_line(&mut self, kind: Kind, written: TextRange) {
        self.add(kind, written, &self.specification.text()[written].replace(['\n', '\r'], " "));
    }

    pub(super) fn copy(&mut self, span: impl Into<Span>) {
        self.on_one_line(Kind::Copy, self.specification.tokens.range(span));
    }

    /// Text that is also copied elsewhere, where it is edited.
    pub(super) fn repeat(&mut self, span: impl Into<Span>) {
        self.on_one_line(Kind::Repeat, self.specification.tokens.range(span));
    }

    /// What is between the parentheses of `token`.
    pub(super) fn inside(&mut self, token: TokenId) {
        let range = self.specification.tokens.range(token);
        let closers = self.closers(token);
        let end = range.end() - TextSize::from(u32::from(closers.is_empty()));
        self.on_one_line(Kind::Copy, TextRange::new(range.start() + TextSize::of('('), end));
        self.write(closers.strip_suffix(')').unwrap_or_default());
    }

    pub(super) fn declarations(&mut self) {
        self.on_its_lines(Kind::Copy, 0);
    }

    /// An action with its parentheses.
    pub(super) fn action(&mut self, token: TokenId) {
        self.on_its_lines(Kind::Action, token);
        self.write(&self.closers(token));
    }

    /// Code in parentheses that need not stay on its lines.
    pub(super) fn value(&mut self, token: TokenId) {
        self.on_one_line(Kind::Action, self.specification.tokens.range(token));
        self.write(&self.closers(token));
    }

    fn on_its_lines(&mut self, kind: Kind, token: TokenId) {
        let tokens = &self.specification.tokens;
        self.add(kind, tokens.range(token), tokens.slice(token));
        self.reached = tokens.range(token).end().into();
    }

    /// What code lacks that is being typed.
    fn closers(&self, token: TokenId) -> String {
        let Specification { tool, tokens, .. } = self.specification;
        code::length(*tool, tokens.slice(token)).err().unwrap_or_default()
    }

    /// Records what `write` writes as the declaration of `action`.
    pub(super) fn declaration_of(&mut self, action: TokenId, write: impl FnOnce(&mut Self)) {
        let first = self.translation.pieces.len();
        write(self);
        self.translation.actions.push((action, first..self.translation.pieces.len()));
    }
}
