//! The token, the line and the identifier at an offset.

use crate::Analysis;
use smelt_hir::{IdentId, Node};
use smelt_infer::Cursor;
use smelt_syntax::{SyntaxToken, TextRange, TextSize};

impl<'a> Analysis<'a> {
    /// The token that holds the byte at `offset`, blanks and comments included.
    pub fn token_after(self, offset: TextSize) -> Option<SyntaxToken> {
        let root = self.parse()?.syntax();
        if offset >= root.text_range().end() {
            return None;
        }
        // Unlike `token_at_offset`, this does not look at every earlier declaration.
        root.covering_element(TextRange::at(offset, 1.into())).into_token()
    }

    pub fn token_before(self, offset: TextSize) -> Option<SyntaxToken> {
        self.token_after(offset.checked_sub(1.into())?)
    }

    /// The last token before `offset` that is neither blank nor a comment.
    pub fn code_before(self, offset: TextSize) -> Option<SyntaxToken> {
        let earlier = |token: &SyntaxToken| self.token_before(token.text_range().start());
        std::iter::successors(self.token_before(offset), earlier)
            .find(|token| !token.kind().is_trivia())
    }

    /// What stands between the start of its line and `offset`.
    pub fn line_before(self, offset: TextSize) -> String {
        let line = self.text().line(self.text().position(offset, crate::Encoding::Utf8).line);
        self.text().slice(TextRange::new(line.start().min(offset), offset))
    }

    /// The identifier that `offset` is in or at either end of. Of the two in a pun `{x}`, it is
    /// the variable and not the label.
    pub fn ident_at(self, offset: TextSize) -> Option<(Cursor<'a>, IdentId)> {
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
