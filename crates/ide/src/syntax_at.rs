//! What is written at an offset: its token, its identifier and the nodes around it.

use crate::Analysis;
use smelt_hir::{Dec, Function, IdentId, Node, Unit};
use smelt_infer::Cursor;
use smelt_syntax::{SyntaxNode, SyntaxToken, TextRange, TextSize, ast};
use smelt_types::{Key, Meaning, Name, Namespace, print::Visible};

impl<'a> Analysis<'a> {
    /// The token that holds the byte at `offset`, blanks and comments included.
    pub(crate) fn token_after(self, offset: TextSize) -> Option<SyntaxToken> {
        token_in(&self.parse()?.syntax(), offset)
    }

    pub(crate) fn token_before(self, offset: TextSize) -> Option<SyntaxToken> {
        self.token_after(offset.checked_sub(1.into())?)
    }

    /// The last token before `offset` that is neither blank nor a comment.
    pub(crate) fn code_before(self, offset: TextSize) -> Option<SyntaxToken> {
        let earlier = |token: &SyntaxToken| self.token_before(token.text_range().start());
        std::iter::successors(self.token_before(offset), earlier)
            .find(|token| !token.kind().is_trivia())
    }

    /// What stands between the start of its line and `offset`.
    pub(crate) fn line_before(self, offset: TextSize) -> String {
        let line = self.text().line(self.text().position(offset, crate::Encoding::Utf8).line);
        self.text().slice(TextRange::new(line.start().min(offset), offset))
    }

    /// The identifier that `offset` is in or at either end of. Of the two in a pun `{x}`, it is
    /// the variable and not the label.
    pub(crate) fn ident_at(self, offset: TextSize) -> Option<(Cursor<'a>, IdentId)> {
        self.touching(TextRange::empty(offset)).into_iter().rev().find_map(|cursor| {
            let idents =
                cursor.unit().idents.iter().map(|(id, _)| (id, cursor.range_of(Node::Ident(id))));
            let touching = idents.filter(|(_, range)| range.contains_inclusive(offset));
            let ident = touching
                .max_by_key(|(id, range)| {
                    (range.start(), cursor.inference().use_of(*id).is_some())
                })?
                .0;
            Some((cursor, ident))
        })
    }
}

fn token_in(root: &SyntaxNode, offset: TextSize) -> Option<SyntaxToken> {
    // Unlike `token_at_offset`, this does not look at every earlier declaration.
    let is_inside = offset < root.text_range().end();
    is_inside.then(|| root.covering_element(TextRange::at(offset, 1.into())))?.into_token()
}

/// The token of a declaration that holds the byte at `offset`. Its range counts from the start of
/// the declaration, which is the last of its ancestors.
pub(crate) fn own_token(cursor: &Cursor<'_>, offset: TextSize) -> Option<SyntaxToken> {
    let root = SyntaxNode::new_root(cursor.green().clone());
    token_in(&root, offset.checked_sub(cursor.range().start())?)
}

/// The nodes of a declaration that hold all of `range`, innermost first. Identifiers are left out.
pub(crate) fn nodes_around(cursor: &Cursor<'_>, range: TextRange) -> Vec<(Node, TextRange)> {
    let around = cursor.nodes().filter(|(node, outer)| {
        !matches!(node, Node::Ident(_)) && !outer.is_empty() && outer.contains_range(range)
    });
    let mut around: Vec<_> = around.collect();
    around.sort_by_key(|(node, range)| (range.len(), *node));
    around
}

/// Whether a declaration has an error of its own, of any kind.
pub(crate) fn has_error(cursor: &Cursor<'_>) -> bool {
    ast::Element::root(cursor.green()).has_syntax_error()
        || !cursor.problems().is_empty()
        || cursor.failures().iter().any(|failure| failure.fault.is_error())
}

/// Those of every `fun` in a declaration, at any depth.
pub(crate) fn functions(unit: &Unit) -> impl Iterator<Item = &Function> {
    unit.decs.values().flat_map(|dec| match dec {
        Dec::Fun(_, functions) => &functions[..],
        _ => &[],
    })
}

/// Whether symbolic identifiers are made of this character.
pub(crate) fn is_symbol(character: char) -> bool {
    r"!%&$#+-/:<=>?@\~`^|*".contains(character)
}

/// Whether alphanumeric identifiers are made of this character.
pub(crate) fn is_letter(character: char) -> bool {
    character.is_ascii_alphanumeric() || matches!(character, '_' | '\'')
}

pub(crate) fn is_infix(names: &dyn Visible, name: Name) -> bool {
    let entry = names.get(Key::new(Namespace::Fixity, name));
    entry.is_some_and(|entry| matches!(entry.meaning(), Meaning::Fixity(Some(_))))
}
