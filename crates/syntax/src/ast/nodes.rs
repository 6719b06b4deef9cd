//! Nodes of a known form, and what can be asked of each.

use super::{AstNode, DecForm, ExprForm, Form, ModuleDecForm, PartForm, SpecForm};
use crate::{NodeOrToken, Sml, SyntaxKind, SyntaxNode, SyntaxToken, TextRange, TextSize};
use std::iter::successors;

type SyntaxElement = NodeOrToken<SyntaxNode, SyntaxToken>;

macro_rules! nodes {
    ($($(#[$doc:meta])* $name:ident: $form:pat,)*) => {$(
        $(#[$doc])*
        #[derive(Debug, Clone, PartialEq, Eq)]
        pub struct $name(SyntaxNode);

        impl AstNode for $name {
            type Language = Sml;

            fn can_cast(kind: SyntaxKind) -> bool {
                matches!(kind.form(), $form)
            }

            fn cast(node: SyntaxNode) -> Option<Self> {
                Self::can_cast(node.kind()).then_some(Self(node))
            }

            fn syntax(&self) -> &SyntaxNode {
                &self.0
            }
        }
    )*};
}

nodes! {
    /// The declarations of a file, a structure or half of a `local`.
    DecList: Form::Part(PartForm::DecList),
    /// One of the parts that `and` separates.
    Binding: Form::Part(PartForm::Binding),
    /// `f x = e`
    Clause: Form::Part(PartForm::Clause),
    /// `label = e`, or the pun `label`.
    Field: Form::Part(PartForm::Field),
    /// The smallest phrase that declares or specifies a name.
    Definition:
        Form::Part(PartForm::Binding | PartForm::Constructor)
        | Form::Dec(DecForm::Replication)
        | Form::Spec(SpecForm::Replication),
}

impl DecList {
    /// Whether `child` is one of its declarations, and not trivia, a `;` or tokens that fit nowhere.
    pub fn declares(&self, child: &SyntaxElement) -> bool {
        child.as_node().is_some_and(|node| node.kind() != SyntaxKind::Error)
    }
}

impl Binding {
    /// Those of a function; other bindings have none.
    pub fn clauses(&self) -> impl Iterator<Item = Clause> + use<> {
        self.0.children().filter_map(Clause::cast)
    }
}

impl Clause {
    /// The name and the parameters.
    pub fn head(&self) -> Option<TextRange> {
        self.0.first_child().map(|head| head.text_range())
    }

    /// Whether a `|` comes after it.
    pub fn is_continued(&self) -> bool {
        self.next_bar().is_some()
    }

    pub fn next_bar(&self) -> Option<SyntaxToken> {
        successors(self.0.next_sibling_or_token(), SyntaxElement::next_sibling_or_token)
            .find(|next| next.kind() == SyntaxKind::Bar)?
            .into_token()
    }
}

impl Field {
    /// Whether its label stands for a variable too, as in `{x}` and the pattern `{x : t as p}`.
    pub fn is_pun(&self) -> bool {
        let is_in_type = self.0.parent().is_some_and(|it| matches!(it.kind().form(), Form::Ty(_)));
        !is_in_type && self.0.children_with_tokens().all(|part| part.kind() != SyntaxKind::Equals)
    }

    pub fn starts_with(&self, token: &SyntaxToken) -> bool {
        self.0.text_range().start() == token.text_range().start()
    }
}

impl Definition {
    /// Its range, which for the first binding of a declaration takes in the keyword.
    pub fn range_with_keyword(&self) -> TextRange {
        let is_first = Binding::can_cast(self.0.kind()) && self.0.prev_sibling().is_none();
        let whole = self.0.parent().filter(|_| is_first).unwrap_or(self.0.clone());
        self.0.text_range().cover_offset(whole.text_range().start())
    }

    /// Where the `and`, `|` or keywords before it start.
    pub fn introducer(&self) -> TextSize {
        use SyntaxKind::{And, Bar, Equals, Withtype};
        let separator =
            successors(self.0.prev_sibling_or_token(), SyntaxElement::prev_sibling_or_token)
                .find(|earlier| matches!(earlier.kind(), And | Bar | Equals | Withtype));
        let whole = || self.0.parent().unwrap_or_else(|| self.0.clone()).text_range();
        separator.map_or_else(whole, |separator| separator.text_range()).start()
    }
}

impl ExprForm {
    /// Whether it ends in rules, and so takes a `|` after it for its own.
    pub fn ends_in_match(self) -> bool {
        use ExprForm::*;
        match self {
            Case | Fn | Handle => true,
            Flat | Record | Selector | Paren | List | Vector | Let | Typed | Andalso | Orelse
            | Raise | If | While | Foreign => false,
        }
    }
}

/// Whether a list of declarations or specifications goes on after `token`.
pub fn opens_list(token: &SyntaxToken) -> bool {
    use SyntaxKind::{In, Let, Local, Semicolon, Sig, Struct, With};
    let is_before_body = || {
        successors(token.prev_sibling_or_token(), SyntaxElement::prev_sibling_or_token)
            .all(|earlier| earlier.kind() != In)
    };
    match (token.kind(), token.parent().map(|parent| parent.kind().form())) {
        (Struct | Sig | Let | Local | With, _) => true,
        (In, Some(Form::Dec(DecForm::Local) | Form::ModuleDec(ModuleDecForm::Local))) => true,
        (Semicolon, Some(Form::Expr(ExprForm::Let))) => is_before_body(),
        (Semicolon, parent) => parent != Some(Form::Expr(ExprForm::Paren)),
        _ => false,
    }
}
