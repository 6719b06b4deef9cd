//! The edits of a fix: with the parentheses and blanks that it needs, and without losing a comment.

use super::subject::Subject;
use smelt_diagnostics::Fix;
use smelt_hir::{Expr, ExprId, Node};
use smelt_syntax::{GreenNode, SyntaxNode, TextRange, TextSize};

pub(super) type Edit = (TextRange, String);

/// How loosely an expression binds. One fits a place that takes its level or a later one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Level {
    Atom,
    Application,
    Infix,
    Andalso,
    Orelse,
    /// It reaches as far to the right as it can.
    Open,
    /// It also takes a `|` after it for its own.
    Match,
}

/// The edit that replaces what lies between two offsets.
pub(super) fn between(start: TextSize, end: TextSize, text: impl Into<String>) -> Edit {
    (TextRange::new(start.min(end), end), text.into())
}

impl Subject<'_> {
    pub(super) fn level(&self, id: ExprId) -> Level {
        let own = |id| match self.unit().exprs[id] {
            Expr::Apply(..) => (Level::Application, None),
            Expr::Infix { .. } => (Level::Infix, None),
            Expr::Andalso(_, last) => (Level::Andalso, Some(last)),
            Expr::Orelse(_, last) => (Level::Orelse, Some(last)),
            Expr::If { otherwise: last, .. } | Expr::Raise(last) | Expr::While(_, last) => {
                (Level::Open, Some(last))
            }
            Expr::Typed(..) | Expr::Foreign(_) | Expr::Broken(_) => (Level::Open, None),
            Expr::Case(..) | Expr::Fn(_) | Expr::Handle(..) => (Level::Match, None),
            _ => (Level::Atom, None),
        };
        let right_edge = std::iter::successors(Some(own(id)), |(_, last)| last.map(own));
        right_edge.map(|(level, _)| level).max().unwrap_or(Level::Atom)
    }

    /// The loosest expression that can stand where `id` does.
    pub(super) fn room(&self, id: ExprId) -> Level {
        let parent = match self.parent(id) {
            Some(Node::Expr(parent)) => Some(&self.unit().exprs[parent]),
            _ => None,
        };
        match parent {
            Some(Expr::Apply(function, _)) if *function != id => Level::Atom,
            Some(Expr::Apply(..) | Expr::Infix { .. }) => Level::Application,
            Some(Expr::Typed(..)) => Level::Infix,
            Some(Expr::Andalso(..)) => Level::Andalso,
            Some(Expr::Orelse(..)) => Level::Orelse,
            Some(Expr::Handle(handled, _)) if *handled == id => Level::Orelse,
            _ if self.is_before_bar(id) => Level::Open,
            _ => Level::Match,
        }
    }

    pub(super) fn is_before_bar(&self, id: ExprId) -> bool {
        let mut later = self.tokens()[self.token_index(self.range(id).end())..].iter();
        later.find(|token| !token.kind.is_trivia()).is_some_and(|token| token.text == "|")
    }

    /// `id` with the parentheses around it, which an atom in its place would not need.
    pub(super) fn with_parentheses(&self, mut id: ExprId) -> ExprId {
        while let Some(Node::Expr(parent)) = self.parent(id)
            && matches!(self.unit().exprs[parent], Expr::Paren(_))
        {
            id = parent;
        }
        id
    }

    /// Leaves of `whole` only its `part`.
    pub(super) fn keep(&self, whole: ExprId, part: ExprId) -> Vec<Edit> {
        let part = self.unit().unparenthesize(part);
        let level = self.level(part);
        let whole = if level == Level::Atom { self.with_parentheses(whole) } else { whole };
        let (before, after) = if level > self.room(whole) { ("(", ")") } else { ("", "") };
        self.surround(whole, part, before, after)
    }

    /// Replaces `whole` by the Basis's `function`, applied to its `part`.
    pub(super) fn apply(&self, whole: ExprId, function: &str, part: ExprId) -> Option<Vec<Edit>> {
        self.apply_all(whole, &[function], part)
    }

    /// The same with several functions, the outermost first.
    pub(super) fn apply_all(
        &self,
        whole: ExprId,
        functions: &[&str],
        part: ExprId,
    ) -> Option<Vec<Edit>> {
        let part = self.unit().unparenthesize(part);
        let spellings = functions.iter().map(|function| self.spelling(function, whole));
        let mut before = spellings.collect::<Option<Vec<_>>>()?.join(" (") + " ";
        let mut after = ")".repeat(functions.len().saturating_sub(1));
        if self.level(part) > Level::Atom {
            before.push('(');
            after.push(')');
        }
        if self.room(whole) < Level::Application {
            before.insert(0, '(');
            after.push(')');
        }
        Some(self.surround(whole, part, &before, &after))
    }

    pub(super) fn surround(
        &self,
        whole: ExprId,
        part: ExprId,
        before: &str,
        after: &str,
    ) -> Vec<Edit> {
        let (whole, part) = (self.range(whole), self.range(part));
        let mut edits = vec![
            between(whole.start(), part.start(), before),
            between(part.end(), whole.end(), after),
        ];
        if self.tokens_in(part).iter().any(|token| token.has_line_break()) {
            let margin = self.margin(whole.start()) + &" ".repeat(before.len());
            edits.extend(self.shift(part, part.start(), &margin));
        }
        edits
    }

    /// Blanks as wide as what precedes `offset` on its line.
    pub(super) fn margin(&self, offset: TextSize) -> String {
        let earlier = self.tokens()[..self.token_index(offset)].iter().rev();
        let characters = earlier.flat_map(|token| token.text.chars().rev());
        let characters = characters.chain(self.lead_in().chars().rev());
        let line: Vec<_> = characters.take_while(|it| !matches!(it, '\n' | '\r')).collect();
        line.iter().rev().map(|it| if *it == '\t' { '\t' } else { ' ' }).collect()
    }

    /// Moves the lines that start in `range` so far that what is under `from` gets the margin `new`.
    pub(super) fn shift(&self, range: TextRange, from: TextSize, new: &str) -> Vec<Edit> {
        let old = self.margin(from);
        let blanks = self.tokens_in(range).iter().filter(|token| token.kind.is_whitespace());
        let moved = blanks.filter_map(|token| {
            let (lines, last) = token.split_margin()?;
            Some((token.range, format!("{lines}{new}{}", last.strip_prefix(&old)?)))
        });
        moved.collect()
    }

    /// `None` if an edit would take a comment with it. Each edit covers whole tokens.
    pub(super) fn fix(&self, title: impl Into<String>, mut edits: Vec<Edit>) -> Option<Fix> {
        let mut replaced = edits.iter().flat_map(|(range, _)| self.tokens_in(*range));
        if replaced.any(|token| token.kind.is_comment()) {
            return None;
        }
        edits.retain(|(range, text)| self.text(*range) != *text);
        edits.sort_by_key(|(range, _)| (range.start(), range.end()));
        let mut joined: Vec<Edit> = Vec::new();
        for (range, text) in edits {
            match joined.last_mut() {
                Some(last) if last.0.end() > range.start() => return None,
                Some(last) if last.0.end() == range.start() => {
                    last.0 = last.0.cover(range);
                    last.1 += &text;
                }
                _ => joined.push((range, text)),
            }
        }
        joined.iter_mut().for_each(|edit| self.keep_tokens_apart(edit));
        Some(Fix { title: title.into(), edits: joined })
    }

    /// Without its parentheses, `map(fn x => f x)xs` needs blanks.
    fn keep_tokens_apart(&self, (range, text): &mut Edit) {
        let green = self.cursor.green();
        let left = range.start().checked_sub(1.into()).and_then(|offset| byte_at(green, offset));
        let right = byte_at(green, range.end());
        if would_join(left, text.chars().next().or(right)) {
            text.insert(0, ' ');
        }
        if would_join(text.chars().next_back(), right) {
            text.push(' ');
        }
    }
}

/// It may be in a declaration of a block, which the subject's tokens leave out.
fn byte_at(declaration: &GreenNode, offset: TextSize) -> Option<char> {
    let root = SyntaxNode::new_root(declaration.clone());
    if !root.text_range().contains(offset) {
        return None;
    }
    let token = root.covering_element(TextRange::at(offset, 1.into())).into_token()?;
    let index = usize::from(offset - token.text_range().start());
    token.text().as_bytes().get(index).map(|byte| char::from(*byte))
}

fn would_join(left: Option<char>, right: Option<char>) -> bool {
    let Some((left, right)) = left.zip(right) else { return false };
    let is_in_word = |it: char| it.is_alphanumeric() || "_'\"".contains(it);
    let is_symbol = |it: char| "!%&$#+-/:<=>?@\\~`^|*".contains(it);
    (is_in_word(left) && is_in_word(right))
        || (is_symbol(left) && is_symbol(right))
        || matches!((left, right), ('(', '*') | ('*', ')') | ('~', '0'..='9'))
}
