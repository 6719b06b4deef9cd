//! The stretches of lines that can be folded away.

use smelt_syntax::{
    GreenNodeData, NodeOrToken, Parse, SyntaxKind,
    ast::{ExprForm, Form, PartForm, SigForm, StrForm},
};

/// The lines after `first` up to `last` are hidden. Both count from 0.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Fold {
    pub first: u32,
    pub last: u32,
    pub is_comment: bool,
}

/// In order, and of those that start on one line only the longest. A line that starts with the
/// closing `end` or bracket stays in view.
pub(crate) fn folds(parse: &Parse) -> Vec<Fold> {
    let mut folder = Folder::default();
    folder.node(parse.green());
    let mut folds = folder.folds;
    folds.sort_by_key(|fold| (fold.first, u32::MAX - fold.last));
    folds.dedup_by_key(|fold| fold.first);
    folds
}

/// Counting lines on the way costs far less than looking up each end of each fold.
#[derive(Default)]
struct Folder {
    line: u32,
    last_byte: u8,
    is_line_blank: bool,
    /// Whether the last token closes something and starts its line.
    ends_in_closer: bool,
    folds: Vec<Fold>,
}

impl Folder {
    fn node(&mut self, node: &GreenNodeData) {
        for child in node.children() {
            let (kind, first) = (SyntaxKind::from_raw(child.kind()), self.line);
            match child {
                NodeOrToken::Node(node) => self.node(node),
                NodeOrToken::Token(_) if kind == SyntaxKind::Damaged => {}
                NodeOrToken::Token(token) => self.token(kind, token.text()),
            }
            let last = self.line.saturating_sub(self.ends_in_closer.into());
            if first < last && is_foldable(kind) {
                self.folds.push(Fold { first, last, is_comment: kind.is_comment() });
            }
        }
    }

    fn token(&mut self, kind: SyntaxKind, text: &str) {
        let first = self.line;
        for byte in text.bytes() {
            if byte == b'\r' || byte == b'\n' && self.last_byte != b'\r' {
                self.line += 1;
            }
            self.last_byte = byte;
        }
        let closes = kind == SyntaxKind::End || kind.closes_bracket();
        self.ends_in_closer = closes && self.is_line_blank;
        self.is_line_blank = kind.is_whitespace() && self.line > first;
    }
}

fn is_foldable(kind: SyntaxKind) -> bool {
    match kind.form() {
        Form::Token => kind.is_comment(),
        Form::Dec(_) | Form::ModuleDec(_) | Form::Spec(_) => true,
        Form::Pat(_) | Form::Ty(_) => false,
        Form::Str(form) => form == StrForm::Struct,
        Form::Sig(form) => form == SigForm::Body,
        Form::Part(form) => {
            use PartForm::*;
            matches!(form, Binding | Clause | Arm | FunctorParameter)
        }
        Form::Expr(form) => {
            use ExprForm::*;
            match form {
                Let | Case | Fn | If | Record | List | Paren => true,
                Flat | Selector | Vector | Typed | Andalso | Orelse | Handle | Raise | While
                | Foreign => false,
            }
        }
    }
}
