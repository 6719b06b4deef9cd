//! One version of one file.

use crate::{
    Mistake, Token, TokenKind, Tool, Translation,
    conflicts::{self, Conflicts, Grammar},
    mistake::Fault,
    names::{self, Meanings},
    parse::{code, parse},
    translate,
    tree::{TokenId, Tokens, Tree},
};
use smelt_syntax::{TextRange, TextSize};
use std::sync::{Arc, OnceLock};

const MAX_MISTAKES: usize = 100;

pub struct Specification {
    pub(crate) tool: Tool,
    pub(crate) tokens: Tokens,
    pub(crate) tree: Arc<Tree>,
    pub(crate) meanings: Arc<Meanings>,
    /// In the order of [`Tool::extensions`].
    translations: Vec<Arc<Translation>>,
    /// `None` for a lexer, and for a grammar with errors.
    automaton: Option<Arc<Automaton>>,
}

/// Shared by the versions that have the same rules.
struct Automaton {
    grammar: Grammar,
    conflicts: OnceLock<Conflicts>,
}

impl Specification {
    pub fn new(tool: Tool, text: &str) -> Self {
        let (tokens, mut tree) = parse(tool, text);
        let meanings = Arc::new(names::resolve(tool, &tokens, &mut tree));
        let (tree, translations) = (Arc::new(tree), Vec::new());
        let mut new = Self { tool, tokens, tree, meanings, translations, automaton: None };
        new.translations = translate::translate(&new).into_iter().map(Arc::new).collect();
        if tool == Tool::Yacc && !new.tree.faults.iter().any(Fault::is_error) {
            let automaton = |grammar| Arc::new(Automaton { grammar, conflicts: OnceLock::new() });
            new.automaton = Grammar::of(&new).map(automaton);
        }
        new
    }

    /// The same as a fresh parse of the edited text. `range` must lie on character boundaries.
    #[must_use]
    pub fn edit(&self, range: TextRange, replacement: &str) -> Self {
        let mut text = self.tokens.text.clone();
        text.replace_range(std::ops::Range::<usize>::from(range), replacement);
        if let Some(action) = self.edited_action(range, replacement, &text) {
            return self.with_action(action, range, replacement, text);
        }
        let mut new = Self::new(self.tool, &text);
        if let (Some(old), Some(automaton)) = (&self.automaton, &mut new.automaton)
            && old.grammar == automaton.grammar
        {
            *automaton = old.clone();
        }
        new
    }

    /// The action of a grammar that holds the edit, if it ends where it did and so leaves the tree alone.
    fn edited_action(&self, range: TextRange, replacement: &str, text: &str) -> Option<TokenId> {
        self.automaton.as_ref()?;
        let token = self.token_at(range.start())?;
        let Token { kind, range: own } = self.tokens.all[token];
        let is_action = kind == TokenKind::Code && token >= self.tree.rules_start;
        if !is_action || range.start() == own.start() || range.end() >= own.end() {
            return None;
        }
        let edited = &text[own.start().into()..];
        let length = usize::from(own.len() - range.len()) + replacement.len();
        if !edited.starts_with("(*") && code::length(self.tool, edited) == Ok(length) {
            Some(token)
        } else {
            None
        }
    }

    fn with_action(
        &self,
        action: TokenId,
        range: TextRange,
        replacement: &str,
        text: String,
    ) -> Self {
        let moved = |offset: TextSize| {
            if offset < range.start() {
                offset
            } else {
                offset - range.len() + TextSize::of(replacement)
            }
        };
        let moved = |own: TextRange| TextRange::new(moved(own.start()), moved(own.end()));
        let all = self.tokens.all.iter().map(|token| Token { range: moved(token.range), ..*token });
        let mut new = Self {
            tool: self.tool,
            tokens: Tokens { text, all: all.collect() },
            tree: self.tree.clone(),
            meanings: self.meanings.clone(),
            translations: self.translations.clone(),
            automaton: self.automaton.clone(),
        };
        new.translations[0] =
            Arc::new(translate::with_action(&new, &self.translations[0], action, &moved));
        new
    }

    /// The token that holds the byte at `offset`.
    pub(crate) fn token_at(&self, offset: TextSize) -> Option<TokenId> {
        let token = self.tokens.all.partition_point(|token| token.range.end() <= offset);
        (token < self.tokens.all.len()).then_some(token)
    }

    pub fn tool(&self) -> Tool {
        self.tool
    }

    pub fn text(&self) -> &str {
        &self.tokens.text
    }

    /// In order. Together they are the whole text.
    pub fn tokens(&self) -> &[Token] {
        &self.tokens.all
    }

    /// One for each of [`Tool::extensions`].
    pub fn translations(&self) -> &[Arc<Translation>] {
        &self.translations
    }

    /// The first `%%`, which is where something is said of the whole file.
    pub fn heading(&self) -> TextRange {
        self.tree.separators.first().map(|token| self.tokens.range(*token)).unwrap_or_default()
    }

    /// In order, and without the conflicts.
    pub fn mistakes(&self) -> Vec<Mistake> {
        self.tree.faults.iter().take(MAX_MISTAKES).map(|fault| fault.locate(&self.tokens)).collect()
    }

    /// The conflicts that precedence leaves, each at its rule. They are worked out once for the
    /// same rules. `is_cancelled` is asked at each state of the parser, and ends that with `None`.
    pub fn conflicts(&self, is_cancelled: &dyn Fn() -> bool) -> Option<Vec<Mistake>> {
        let Some(automaton) = &self.automaton else { return Some(Vec::new()) };
        if automaton.conflicts.get().is_none() {
            _ = automaton.conflicts.set(conflicts::find(&automaton.grammar, is_cancelled)?);
        }
        let faults = automaton.conflicts.get()?.faults(&self.tree);
        Some(faults.iter().map(|fault| fault.locate(&self.tokens)).collect())
    }
}
