//! Reads a green node part by part, without allocating.

use super::Form;
use crate::{GreenNodeData, SyntaxKind, SyntaxKind::*, TextRange, TextSize};
use rowan::{Children, GreenTokenData, NodeOrToken};

/// A node or token, and where it is.
#[derive(Debug, Clone, Copy)]
pub struct Element<'a> {
    pub kind: SyntaxKind,
    pub range: TextRange,
    green: NodeOrToken<&'a GreenNodeData, &'a GreenTokenData>,
}

/// The classes of phrase that a construct is made of.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Sort {
    /// A name, qualified or not, with or without `op`.
    Path,
    Label,
    Expression,
    Pattern,
    Type,
    Declaration,
    Structure,
    Signature,
    Specification,
}

impl Sort {
    #[inline]
    fn includes(self, kind: SyntaxKind) -> bool {
        let is_path = matches!(kind, Name | LongName | UnfinishedName);
        let is_atom = || is_path || kind.is_literal() || matches!(kind, OpName | Star | Underscore);
        match (self, kind.form()) {
            (Self::Expression, Form::Expr(_))
            | (Self::Pattern, Form::Pat(_))
            | (Self::Type, Form::Ty(_))
            | (Self::Declaration, Form::Dec(_) | Form::ModuleDec(_))
            | (Self::Structure, Form::Str(_))
            | (Self::Signature, Form::Sig(_))
            | (Self::Specification, Form::Spec(_)) => true,
            (Self::Path, _) => is_path || matches!(kind, OpName | Star),
            (Self::Label, _) => matches!(kind, Name | Star | Int),
            (Self::Expression, _) => is_atom() || kind == Equals,
            (Self::Pattern, _) => is_atom(),
            (Self::Type, _) => is_path || kind == TypeVariable,
            (Self::Structure, _) => is_path || kind == Foreign,
            (Self::Signature, _) => matches!(kind, Name | Foreign),
            (Self::Declaration | Self::Specification, _) => false,
        }
    }
}

impl<'a> Element<'a> {
    /// Ranges count from the start of `node`.
    #[inline]
    pub fn root(node: &'a GreenNodeData) -> Self {
        let (kind, range) = (SyntaxKind::from_raw(node.kind()), TextRange::up_to(node.text_len()));
        Self { kind, range, green: NodeOrToken::Node(node) }
    }

    #[inline]
    pub fn node(self) -> Option<&'a GreenNodeData> {
        self.green.into_node()
    }

    /// What it is, for a match that names no kind of node.
    #[inline]
    pub fn form(self) -> Form {
        self.kind.form()
    }

    /// Whether it is one of the parts that `and` separates.
    pub fn is_binding(self) -> bool {
        self.kind == Binding
    }

    /// Whether it is a name without a qualifier or `op`.
    pub fn is_plain_name(self) -> bool {
        self.kind == Name
    }

    /// The text of a token; empty for a node.
    #[inline]
    pub fn text(self) -> &'a str {
        self.green.into_token().map_or("", GreenTokenData::text)
    }

    /// For a declaration of a `DecList`: whether it has a syntax error outside its nested lists.
    #[inline]
    pub fn has_syntax_error(self) -> bool {
        let last = self.node().and_then(|node| node.children().next_back());
        last.is_some_and(|last| last.kind() == Damaged.into())
    }

    /// Another name for [`Self::has_syntax_error`].
    #[doc(hidden)]
    pub fn is_damaged(self) -> bool {
        self.has_syntax_error()
    }

    /// The children, less trivia and `Error` nodes.
    #[inline]
    pub fn parts(self) -> Parts<'a> {
        let start = self.range.start();
        let children = self.node().map(GreenNodeData::children);
        let mut parts = Parts { children, offset: start, consumed: start, next: None };
        parts.advance();
        parts
    }
}

/// A cursor over the children of a node.
#[derive(Debug, Clone)]
pub struct Parts<'a> {
    children: Option<Children<'a>>,
    offset: TextSize,
    consumed: TextSize,
    next: Option<Element<'a>>,
}

impl<'a> Parts<'a> {
    #[inline]
    pub fn peek(&self) -> Option<SyntaxKind> {
        self.next.map(|element| element.kind)
    }

    #[inline]
    pub fn at(&self, sort: Sort) -> bool {
        self.peek().is_some_and(|kind| sort.includes(kind))
    }

    /// The next part, if it has this kind.
    #[inline]
    pub fn eat(&mut self, kind: SyntaxKind) -> Option<Element<'a>> {
        if self.peek()? == kind { self.next() } else { None }
    }

    /// The next part, if it is of this sort.
    #[inline]
    pub fn phrase(&mut self, sort: Sort) -> Option<Element<'a>> {
        if self.at(sort) { self.next() } else { None }
    }

    /// The empty range after the last part read, where a missing one would stand.
    #[inline]
    pub fn gap(&self) -> TextRange {
        TextRange::empty(self.consumed)
    }

    #[inline]
    fn advance(&mut self) {
        let Some(children) = &mut self.children else { return };
        for green in children {
            let start = self.offset;
            self.offset += green.text_len();
            let kind = SyntaxKind::from_raw(green.kind());
            if !matches!(kind, Whitespace | Comment | Error | Damaged) {
                self.next =
                    Some(Element { kind, range: TextRange::new(start, self.offset), green });
                return;
            }
        }
        self.next = None;
    }
}

impl<'a> Iterator for Parts<'a> {
    type Item = Element<'a>;

    #[inline]
    fn next(&mut self) -> Option<Element<'a>> {
        let current = self.next;
        if let Some(element) = current {
            self.consumed = element.range.end();
            self.advance();
        }
        current
    }
}
