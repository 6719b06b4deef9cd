//! The tree of a declaration after a small change, without parsing all of it again.
//!
//! In `fun f x = if p x then g x 1 else 0`, a change to `g x 1` parses only `val _ = g (x, 1)`, and
//! puts that expression where the old one was. This is sound where the new text is an operand or a
//! row of operands and operators, as the old was, since nothing around one depends on its inside.

use crate::{
    declaration::Declaration,
    proposal::{Edits, extent, patch},
};
use smelt_syntax::{
    GreenNode, NodeOrToken, SyntaxKind as Kind, SyntaxNode, SyntaxToken, TextRange, TextSize, parse,
};

/// What is put around an expression, and around a pattern, to parse it alone.
const AROUND_EXPRESSION: [&str; 2] = ["val _ = ", ""];
const AROUND_PATTERN: [&str; 2] = ["val ", " = 0"];

type Element = NodeOrToken<SyntaxNode, SyntaxToken>;

/// The smallest part of a declaration that holds some edits and can be parsed alone.
pub(crate) struct Splice {
    part: Element,
    /// In the file.
    pub(crate) range: TextRange,
}

fn is_enclosed(kind: Kind) -> bool {
    matches!(kind, Kind::ParenExpr | Kind::ListExpr | Kind::RecordExpr | Kind::LetExpr)
}

fn is_enclosed_pattern(kind: Kind) -> bool {
    matches!(kind, Kind::ParenPat | Kind::RecordPat)
}

fn is_row(kind: Kind) -> bool {
    is_enclosed(kind)
        || kind.is_literal()
        || matches!(kind, Kind::FlatExpr | Kind::Name | Kind::LongName)
}

impl Splice {
    pub(crate) fn around(declaration: &Declaration<'_>, edits: &Edits) -> Option<Self> {
        let start = declaration.cursor.range().start();
        let root = SyntaxNode::new_root(declaration.cursor.green().clone());
        let changed = extent(edits)
            .checked_sub(start)
            .filter(|range| root.text_range().contains_range(*range))?;
        let parts = std::iter::successors(Some(root.covering_element(changed)), |part| {
            part.parent().map(Element::Node)
        });
        let is_expression = |range: TextRange| {
            declaration.unit.exprs.iter().any(|(id, _)| declaration.range(id) == range + start)
        };
        let part = parts.into_iter().find(|part| {
            // A clause such as `fun (a + b) c` is in parentheses without being a pattern.
            let is_pattern = || {
                declaration
                    .unit
                    .pats
                    .iter()
                    .any(|(id, _)| declaration.range(id) == part.text_range() + start)
            };
            if is_enclosed_pattern(part.kind()) && is_pattern() {
                return true;
            }
            let is_whole = part.parent().is_some_and(|parent| parent.kind() != Kind::FlatExpr);
            // A name is in a pattern or a type as often, and a record's pun is both.
            let is_pun =
                || part.parent().is_some_and(|field| field.text_range() == part.text_range());
            is_whole
                && is_row(part.kind())
                && (part.as_node().is_some() || (!is_pun() && is_expression(part.text_range())))
        })?;
        Some(Self { range: part.text_range() + start, part })
    }

    /// `None` if the new text is not well formed, or is another sort of expression.
    pub(crate) fn apply(&self, declaration: &Declaration<'_>, edits: &Edits) -> Option<GreenNode> {
        let text = patch(&declaration.context.text(self.range), self.range.start(), edits)?;
        let is_pattern = is_enclosed_pattern(self.part.kind());
        let [before, after] = if is_pattern { AROUND_PATTERN } else { AROUND_EXPRESSION };
        let is_alike = if is_pattern { is_enclosed_pattern } else { is_row };
        let parsed = parse(&format!("{before}{text}{after}"), declaration.features());
        let whole = TextRange::at(TextSize::of(before), TextSize::of(&text));
        if !parsed.errors().is_empty() || whole.is_empty() {
            return None;
        }
        let new = parsed.syntax().covering_element(whole);
        let green =
            match Some(new).filter(|new| new.text_range() == whole && is_alike(new.kind()))? {
                NodeOrToken::Node(node) => node.green().into_owned().into(),
                NodeOrToken::Token(token) => token.green().to_owned().into(),
            };
        let parent = self.part.parent()?;
        Some(parent.replace_with(parent.green().replace_child(self.part.index(), green)))
    }
}
