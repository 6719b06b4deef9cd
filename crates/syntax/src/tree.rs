//! Merges the grammar's records and the tokens into a green tree.

use crate::lexer::Token;
use crate::{GreenNode, SyntaxKind, TextSize};
use rowan::{GreenToken, NodeOrToken};
use rustc_hash::FxHashMap;

pub(crate) type GreenElement = NodeOrToken<GreenNode, GreenToken>;

/// A node over the significant tokens `first..last`. Children are recorded before their parent.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Record {
    pub(crate) kind: SyntaxKind,
    pub(crate) first: u32,
    pub(crate) last: u32,
    pub(crate) role: Role,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Part,
    /// A child of a `DecList`.
    Declaration {
        has_error: bool,
    },
    /// A `DecList`. It owns the trivia before it and, if a closer follows, the trivia after it.
    List {
        closed: bool,
    },
}

/// Declarations of an earlier tree, by where they would start in the text being parsed.
pub(crate) type Reusable = FxHashMap<TextSize, GreenNode>;

/// The children of the outermost `DecList`. `significant` holds the index in `tokens` of each
/// token that the grammar saw.
pub(crate) fn build(
    text: &str,
    tokens: &[Token],
    significant: &[u32],
    records: &[Record],
    reusable: &Reusable,
) -> Vec<GreenElement> {
    let start_of = |position: u32| {
        significant.get(position as usize).map_or(tokens.len(), |&index| index as usize)
    };
    let end_before = |position: u32| position.checked_sub(1).map_or(0, |last| start_of(last) + 1);
    let mut builder = Builder {
        text,
        tokens,
        next: 0,
        elements: Vec::new(),
        starts: Vec::new(),
        fixed: vec![None; SyntaxKind::ALL.len()],
        interned: FxHashMap::with_capacity_and_hasher(
            (tokens.len() / 16).min(1024),
            Default::default(),
        ),
    };
    for &Record { kind, first, last, role } in records {
        let (start, end) = match role {
            Role::List { closed: true } => (end_before(first), start_of(last)),
            Role::List { closed: false } => (end_before(first), end_before(last)),
            _ => (start_of(first), end_before(last)),
        };
        builder.advance_to(end);
        if role == (Role::Declaration { has_error: true }) {
            builder.push(end, GreenToken::new(SyntaxKind::Damaged.into(), "").into());
        }
        let mut node = builder.finish(kind, start);
        if matches!(role, Role::Declaration { .. })
            && let Some(old) = reusable.get(&tokens[start].range.start())
            && *old == node
        {
            node = old.clone();
        }
        // A list is filed under the token before it, so that a list right after it leaves it be.
        let is_list = matches!(role, Role::List { .. });
        builder.push(if is_list { start.saturating_sub(1) } else { start }, node.into());
    }
    builder.advance_to(tokens.len());
    builder.elements
}

struct Builder<'a> {
    text: &'a str,
    tokens: &'a [Token],
    next: usize,
    /// The elements that have no parent yet, and the token each starts at.
    elements: Vec<GreenElement>,
    starts: Vec<usize>,
    /// Tokens that have one spelling, by kind; a single blank stands under `Whitespace`.
    fixed: Vec<Option<GreenToken>>,
    interned: FxHashMap<(SyntaxKind, &'a str), GreenToken>,
}

impl Builder<'_> {
    fn advance_to(&mut self, end: usize) {
        while self.next < end {
            let Token { kind, range, .. } = self.tokens[self.next];
            let text = &self.text[range];
            let new = || GreenToken::new(kind.into(), text);
            let green = if kind < SyntaxKind::Whitespace || text == " " {
                self.fixed[kind as usize].get_or_insert_with(new).clone()
            } else {
                self.interned.entry((kind, text)).or_insert_with(new).clone()
            };
            self.push(self.next, green.into());
            self.next += 1;
        }
    }

    #[inline]
    fn push(&mut self, start: usize, element: GreenElement) {
        self.starts.push(start);
        self.elements.push(element);
    }

    fn finish(&mut self, kind: SyntaxKind, start: usize) -> GreenNode {
        let outside = self.starts.iter().rposition(|&other| other < start).map_or(0, |at| at + 1);
        self.starts.truncate(outside);
        GreenNode::new(kind.into(), self.elements.drain(outside..))
    }
}
