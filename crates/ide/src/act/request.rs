//! The place at which actions are asked for.

use super::code::Tree;
use crate::Analysis;
use smelt_hir::{Expr, ExprId, IdentId};
use smelt_lints::Dead;
use smelt_syntax::{TextRange, TextSize};
use smelt_types::{Entry, Key};

pub(super) struct Request<'a> {
    pub(super) analysis: Analysis<'a>,
    /// Without blanks at its ends.
    pub(super) range: TextRange,
    /// The declaration around it.
    pub(super) tree: Option<Tree<'a>>,
    /// The dead code there.
    pub(super) dead: Vec<Dead>,
}

impl<'a> Request<'a> {
    pub(super) fn new(analysis: Analysis<'a>, range: TextRange, dead: Vec<Dead>) -> Self {
        let (range, text) = (analysis.text().clamp(range), analysis.text().slice(range));
        let start = range.start() + TextSize::of(&text) - TextSize::of(text.trim_start());
        let range = if text.trim().is_empty() {
            range
        } else {
            TextRange::at(start, TextSize::of(text.trim()))
        };
        let tree = analysis.covering(range).map(|cursor| Tree::new(analysis, cursor));
        Self { analysis, range, tree, dead }
    }

    /// The declaration, unless it has an error.
    pub(super) fn sound_tree(&self) -> Option<&Tree<'a>> {
        self.tree.as_ref().filter(|tree| tree.is_sound())
    }

    /// The name that the cursor is on, or that is selected, in a declaration without an error.
    pub(super) fn name(&self) -> Option<(&Tree<'a>, IdentId)> {
        let tree = self.sound_tree()?;
        let ident = tree.ident_at(self.range.end())?;
        let token = self.analysis.token_after(tree.range(smelt_hir::Node::Ident(ident)).start())?;
        token.text_range().contains_range(self.range).then_some((tree, ident))
    }

    /// The same if the declaration binds it for those after it.
    pub(super) fn exported_name(&self) -> Option<(&Tree<'a>, Key, Entry)> {
        let (tree, ident) = self.name()?;
        let site = tree.usage(ident).filter(|usage| usage.binds)?.entry.site();
        let (key, entry) = tree.cursor.exports().iter().find(|(_, entry)| entry.site() == site)?;
        Some((tree, *key, entry.settle(&mut |ty| tree.cursor.file().settle(ty))))
    }

    /// The expression that is selected exactly, if it is worth a name.
    pub(super) fn selected_expression(&self) -> Option<(&Tree<'a>, ExprId)> {
        let tree = self.sound_tree().filter(|_| !self.range.is_empty())?;
        let (id, expr) =
            tree.unit.exprs.iter().find(|(id, _)| tree.expr_range(*id) == self.range)?;
        let is_whole = tree.tightness(id) != super::code::Tightness::Sequence;
        (is_whole && !matches!(expr, Expr::Path(_) | Expr::Selector(_))).then_some((tree, id))
    }
}
