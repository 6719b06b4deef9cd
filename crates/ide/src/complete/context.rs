//! What is being typed, and what the program wants there.

use crate::{
    Analysis,
    syntax_at::{functions, is_infix, nodes_around},
};
use smelt_hir::{Dec, Expr, ExprId, Node, Pat, Spec, Ty};
use smelt_infer::{Cursor, Names, Probe};
use smelt_syntax::{
    SyntaxKind, SyntaxToken, TextRange, TextSize,
    ast::{self, AstNode, ExprForm, Form, PartForm, PatForm, SigForm},
};
use smelt_types::{Entry, Name, Namespace, Type, print::Visible};

#[derive(Debug, PartialEq, Eq)]
pub(super) enum Wanted {
    Expression,
    Pattern,
    Type,
    Structure,
    /// A structure, or a functor to apply.
    Module,
    Signature,
    /// Any label but these.
    Labels(Vec<Name>),
    /// The name of this function, to begin another of its clauses.
    Clause(Name),
    /// A new name, or a keyword.
    Nothing,
}

impl Wanted {
    pub(super) fn admits(&self, namespace: Namespace) -> bool {
        match namespace {
            Namespace::Value => matches!(self, Self::Expression | Self::Pattern),
            Namespace::Type => *self == Self::Type,
            Namespace::Structure => {
                !matches!(self, Self::Signature | Self::Labels(_) | Self::Clause(_) | Self::Nothing)
            }
            Namespace::Signature => *self == Self::Signature,
            Namespace::Functor => *self == Self::Module,
            Namespace::Fixity => false,
        }
    }
}

pub(super) struct CompletionContext<'a> {
    pub(super) qualifiers: Vec<String>,
    /// The part of the last name that lies before the cursor, and its range.
    pub(super) prefix: String,
    pub(super) range: TextRange,
    pub(super) wanted: Wanted,
    /// For labels, the type of the record.
    pub(super) expected: Option<Type>,
    pub(super) names: Names<'a>,
    /// Whether the code before could end an expression, a pattern or a type.
    pub(super) follows_phrase: bool,
    pub(super) starts_declaration: bool,
    /// Whether it is just after the keyword of a `val` or `fun`, where a new name goes.
    pub(super) starts_binding: bool,
    pub(super) is_in_signature: bool,
    /// The declaration whose variables the types in `names` may hold.
    cursor: Option<Cursor<'a>>,
}

impl<'a> CompletionContext<'a> {
    /// `None` in a comment, a constant or a type variable.
    pub(super) fn new(analysis: Analysis<'a>, offset: TextSize) -> Option<Self> {
        use SyntaxKind::*;
        let touched = analysis.token_before(offset);
        let is_inert = |token: &SyntaxToken| match token.kind() {
            Comment => offset < token.text_range().end() || !token.text().ends_with("*)"),
            kind => kind.is_literal() || kind == TypeVariable,
        };
        if touched.as_ref().is_some_and(is_inert) {
            return None;
        }
        let word = touched
            .filter(|token| token.text().starts_with(|first: char| first.is_ascii_alphabetic()));
        let start = word.as_ref().map_or(offset, |word| word.text_range().start());
        let typed = analysis.text().slice(TextRange::new(start, offset));
        let mut qualifiers: Vec<_> = typed.split('.').map(str::to_owned).collect();
        let prefix = qualifiers.pop().unwrap_or_default();

        let previous = analysis.code_before(start);
        let mut context = Self {
            range: TextRange::new(offset - TextSize::of(&prefix), offset),
            qualifiers,
            prefix,
            wanted: Wanted::Nothing,
            expected: None,
            names: analysis.names_at(start)?,
            follows_phrase: false,
            starts_declaration: true,
            starts_binding: false,
            is_in_signature: false,
            cursor: None,
        };
        let Some(previous) = previous else {
            context.wanted = Wanted::Expression;
            return Some(context);
        };
        let opens_list = ast::opens_list(&previous);
        context.starts_binding = matches!(previous.kind(), Val | Fun | Rec | And);
        context.follows_phrase = previous.kind().ends_phrase();
        context.is_in_signature = previous.parent_ancestors().any(|node| {
            matches!(
                node.kind().form(),
                Form::Sig(SigForm::Body) | Form::Part(PartForm::FunctorParameter)
            ) && (node.text_range().end() > previous.text_range().end()
                || !matches!(previous.kind(), End | RightParen))
        });

        let name = word.filter(|word| !word.kind().is_keyword());
        let anchor = name.as_ref().unwrap_or(&previous).text_range();
        if let Some(cursor) = analysis.covering(anchor) {
            context.examine(&cursor, name.as_ref(), &previous);
        }
        if previous.kind() == Semicolon
            && context.wanted == Wanted::Nothing
            && !context.is_in_signature
        {
            context.wanted = Wanted::Expression;
        }
        let starts_line = analysis.line_before(start).trim().is_empty();
        context.starts_declaration = opens_list || starts_line && context.follows_phrase;
        if opens_list && previous.kind() != Semicolon && context.qualifiers.is_empty() {
            context.wanted = Wanted::Nothing;
        }
        Some(context)
    }

    /// `entry` with its types ready to compare and print.
    pub(super) fn display(&self, entry: &Entry) -> Entry {
        match &self.cursor {
            Some(cursor) if entry.value().is_some() => cursor.display_entry(entry),
            _ => entry.clone(),
        }
    }

    /// `name` is what has been typed, and `previous` the token before it.
    fn examine(&mut self, cursor: &Cursor<'a>, name: Option<&SyntaxToken>, previous: &SyntaxToken) {
        use SyntaxKind::*;
        let (unit, end) = (cursor.unit(), previous.text_range().end());
        let around = nodes_around(cursor, name.unwrap_or(previous).text_range());
        let innermost = around.first().map(|(node, _)| *node);
        let is_operator = matches!(innermost, Some(Node::Expr(_) | Node::Pat(_)))
            && previous.kind() == Name
            && innermost.is_some_and(|node| is_infix(&cursor.names(node), previous.text().into()));
        self.follows_phrase &= !is_operator;

        let holder = previous
            .parent_ancestors()
            .find(|node| node.kind().form() != Form::Part(PartForm::Error));
        let parent = holder.as_ref().map(|node| node.kind().form());
        let is_label = previous.kind() == Hash
            || matches!(previous.kind(), LeftBrace | Comma)
                && matches!(
                    parent,
                    Some(Form::Expr(ExprForm::Record) | Form::Pat(PatForm::Record))
                );
        let introduces = matches!(
            previous.kind(),
            Fun | Datatype | Type | Eqtype | Exception | Structure | Signature | Functor
        );
        if is_label && self.qualifiers.is_empty() {
            let whole = holder.map(|node| node.text_range());
            let node =
                around.iter().find(|(_, range)| Some(*range) == whole).map(|(node, _)| *node);
            return node.into_iter().for_each(|node| self.labels(cursor, node));
        }
        if previous.kind() == Bar
            && let Some(clause) = clause_before(cursor, previous)
        {
            self.wanted =
                clause.name.map_or(Wanted::Nothing, |name| Wanted::Clause(unit.idents[name]));
            (self.names, self.cursor) =
                (cursor.names(Node::Expr(clause.body)), Some(cursor.clone()));
            return;
        }
        if introduces && name.is_none() {
            return;
        }

        let gaps = cursor.nodes().filter(|(_, range)| *range == TextRange::empty(end));
        let gap = gaps
            .map(|(node, _)| node)
            .min_by_key(|node| (matches!(node, Node::Expr(_) | Node::StrExpr(_)), *node));
        let own = if name.is_some() { innermost } else { gap.filter(|_| !self.follows_phrase) };
        let Some(node) = own.or(innermost) else { return };
        let is_bound = |token: &SyntaxToken| !matches!(token.kind(), LongName | UnfinishedName);
        self.wanted = match node {
            Node::Expr(_) => Wanted::Expression,
            Node::Pat(_) => Wanted::Pattern,
            Node::Ty(id) if matches!(unit.tys[id], Ty::Record(_)) && !self.follows_phrase => {
                Wanted::Nothing
            }
            Node::Ty(_) => Wanted::Type,
            Node::StrExpr(_) if own.is_some() || previous.kind() == LeftParen => Wanted::Module,
            Node::SigExpr(_) if previous.kind() == Type => Wanted::Type,
            Node::SigExpr(_) if own.is_some() => Wanted::Signature,
            Node::Dec(id) => match unit.decs[id] {
                Dec::Open(_) => Wanted::Structure,
                Dec::Replicate(..) if !introduces || !name.is_some_and(is_bound) => Wanted::Type,
                Dec::Exception(_) if previous.kind() == Equals => Wanted::Pattern,
                _ => Wanted::Nothing,
            },
            Node::Spec(id) => match unit.specs[id] {
                Spec::ShareTypes(_) | Spec::Replicate(..) => Wanted::Type,
                Spec::ShareStructures(_) => Wanted::Structure,
                _ => Wanted::Nothing,
            },
            _ => Wanted::Nothing,
        };
        self.names = cursor.names(node);
        self.cursor = Some(cursor.clone());
        let operator = || {
            let before = cursor
                .names(node)
                .get(smelt_types::Key::new(Namespace::Value, previous.text().into()))?;
            let ty = cursor.display_entry(&before).value()?.scheme.open();
            Some(ty.as_arrow()?.0.as_tuple()?.get(1)?.1.clone())
        };
        self.expected = match (node, own.is_some()) {
            (Node::Expr(_) | Node::Pat(_), true) => expected(cursor, node),
            (Node::Expr(_), false) if is_operator => operator(),
            (Node::Expr(id), false) if self.follows_phrase => next_argument(cursor, id),
            (Node::Expr(_) | Node::Pat(_), false) => {
                expected(cursor, node).and_then(|ty| match previous.kind() {
                    LeftParen => Some(
                        ty.as_tuple()
                            .and_then(|items| items.first())
                            .map_or(&ty, |(_, first)| first)
                            .clone(),
                    ),
                    LeftBracket => ty.as_construct()?.1.first().cloned(),
                    _ => None,
                })
            }
            _ => None,
        };
    }

    /// `node` is a record or a selector.
    fn labels(&mut self, cursor: &Cursor<'a>, node: Node) {
        let unit = cursor.unit();
        let labels: Vec<_> = match node {
            Node::Expr(id) if let Expr::Record(fields) = &unit.exprs[id] => {
                fields.iter().map(|(label, _)| *label).collect()
            }
            Node::Pat(id) if let Pat::Record { fields, .. } = &unit.pats[id] => {
                fields.iter().map(|(label, _)| *label).collect()
            }
            _ => Vec::new(),
        };
        let others = labels
            .into_iter()
            .filter(|label| !cursor.range_of(Node::Ident(*label)).contains_range(self.range));
        self.wanted = Wanted::Labels(others.map(|label| unit.idents[label]).collect());
        self.expected = expected(cursor, node)
            .map(|ty| ty.as_arrow().map_or(&ty, |(record, _)| record).clone());
        (self.names, self.cursor) = (cursor.names(node), Some(cursor.clone()));
    }
}

/// The first clause of the function that `bar` goes on with, if it does.
fn clause_before<'a>(cursor: &Cursor<'a>, bar: &SyntaxToken) -> Option<&'a smelt_hir::Clause> {
    let head = ast::Binding::cast(bar.parent()?)?.clauses().next()?.head()?;
    let mut clauses = functions(cursor.unit()).filter_map(|function| function.clauses.first());
    clauses.find(|clause| {
        clause.name.is_some_and(|name| head.contains_range(cursor.range_of(Node::Ident(name))))
    })
}

/// The type that the rest of the declaration needs at `node`, whatever is written there.
fn expected(cursor: &Cursor<'_>, node: Node) -> Option<Type> {
    let inference = cursor.probe(&match node {
        Node::Expr(_) => Probe { holes: [node].into_iter().collect(), ..Probe::default() },
        _ => Probe { cut: Some(node), ..Probe::default() },
    });
    Some(cursor.file().settle(&inference.export(inference.type_of(node)?)))
}

/// The parameter of the application that ends with `last`.
fn next_argument(cursor: &Cursor<'_>, last: ExprId) -> Option<Type> {
    let mut exprs = cursor.unit().exprs.iter();
    let call =
        exprs.find(|(_, expr)| matches!(*expr, Expr::Apply(_, argument) if *argument == last));
    let ty = cursor.type_of(Node::Expr(call.map_or(last, |(id, _)| id)))?;
    Some(ty.as_arrow()?.0.clone())
}
