//! The stretches of lines that can be folded away.

use crate::{Analysis, Encoding};
use smelt_syntax::{GreenNodeData, NodeOrToken, SyntaxKind, TextRange, TextSize};

/// The lines after `first` up to `last` are hidden. Both count from 0.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Fold {
    pub first: u32,
    pub last: u32,
    pub is_comment: bool,
}

/// In order, and of those that start on one line only the longest. A line that starts with the
/// closing `end` or bracket stays in view.
pub fn folds(analysis: Analysis<'_>) -> Vec<Fold> {
    let mut folder =
        Folder { analysis, offset: 0.into(), breaks: 0, closer: None, folds: Vec::new() };
    analysis.parse().into_iter().for_each(|parse| folder.node(parse.green()));
    let mut folds = folder.folds;
    folds.sort_by_key(|fold| (fold.first, u32::MAX - fold.last));
    folds.dedup_by_key(|fold| fold.first);
    folds
}

struct Folder<'a> {
    analysis: Analysis<'a>,
    offset: TextSize,
    /// How many tokens so far hold a line break.
    breaks: usize,
    /// Where the last token starts, if it closes something.
    closer: Option<TextSize>,
    folds: Vec<Fold>,
}

impl Folder<'_> {
    fn node(&mut self, node: &GreenNodeData) {
        use SyntaxKind::*;
        for child in node.children() {
            let (kind, start, breaks) =
                (SyntaxKind::from_raw(child.kind()), self.offset, self.breaks);
            match child {
                NodeOrToken::Node(node) => self.node(node),
                NodeOrToken::Token(_) if kind == Damaged => {}
                NodeOrToken::Token(token) => {
                    let closes = matches!(kind, End | RightParen | RightBracket | RightBrace);
                    self.closer = closes.then_some(start);
                    self.offset += token.text_len();
                    if token.text().contains(['\n', '\r']) {
                        self.breaks += 1;
                    }
                }
            }
            let is_foldable = (ValDec..=FunctorDec).contains(&kind)
                || (ValSpec..=Arm).contains(&kind)
                || matches!(kind, Comment | StructStr | BodySig | LetExpr | CaseExpr | FnExpr)
                || matches!(kind, IfExpr | RecordExpr | ListExpr | ParenExpr | FunctorParameter);
            if is_foldable && self.breaks > breaks {
                self.fold(TextRange::new(start, self.offset), kind == Comment);
            }
        }
    }

    fn fold(&mut self, range: TextRange, is_comment: bool) {
        let line = |offset| self.analysis.text().position(offset, Encoding::Utf8).line;
        let stays = self.closer.is_some_and(|it| self.analysis.line_before(it).trim().is_empty());
        let (first, last) = (line(range.start()), line(range.end()).saturating_sub(stays.into()));
        if first < last {
            self.folds.push(Fold { first, last, is_comment });
        }
    }
}
