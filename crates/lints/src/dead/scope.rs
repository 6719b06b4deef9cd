//! How far the names of a declaration reach.

use smelt_syntax::{
    SyntaxKind, SyntaxNode, TextRange, TextSize,
    ast::{DecForm, ExprForm, Form, ModuleDecForm, PartForm, StrForm},
};

/// What becomes of the names at the end of their scope.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Exit {
    Dropped,
    /// They are members of the structure with this range.
    Members(TextRange),
    /// They are given to a functor. A signature around the application is that of its result.
    Argument,
    Exported,
}

/// Where the scope of the declaration around `range` ends in its file.
pub fn scope_end(root: &SyntaxNode, range: TextRange) -> TextSize {
    scope(root, range).0
}

pub(super) fn scope(root: &SyntaxNode, range: TextRange) -> (TextSize, Exit) {
    let inner = root.covering_element(range).parent();
    for node in inner.iter().flat_map(SyntaxNode::ancestors) {
        let is_before_in = || {
            let keyword = node.children_with_tokens().find(|part| part.kind() == SyntaxKind::In);
            keyword.is_none_or(|keyword| range.end() <= keyword.text_range().start())
        };
        let exit = match node.kind().form() {
            Form::Expr(ExprForm::Let) | Form::Str(StrForm::Let) => Exit::Dropped,
            Form::Dec(DecForm::Local) | Form::ModuleDec(ModuleDecForm::Local) if is_before_in() => {
                Exit::Dropped
            }
            Form::Str(StrForm::Struct) => Exit::Members(node.text_range()),
            Form::Str(StrForm::Apply) => Exit::Argument,
            Form::Part(PartForm::SourceFile) => Exit::Exported,
            _ => continue,
        };
        return (node.text_range().end(), exit);
    }
    (root.text_range().end(), Exit::Exported)
}
