//! What is being typed, and what the program wants there.

use crate::{
    Analysis,
    syntax_at::{functions, is_infix, nodes_around},
};
use smelt_hir::{Dec, Expr, ExprId, Node, Pat, Spec, Ty};
use smelt_infer::{Cursor, Names, Probe};
use smelt_syntax::{SyntaxKind, SyntaxToken, TextRange, TextSize};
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

pub(super) struct Place<'a> {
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

impl<'a> Place<'a> {
    /// `None` in a comment, a constant or a type variable.
    pub(super) fn new(analysis: Analysis<'a>, offset: TextSize) -> Option<Self> {
        use SyntaxKind::*;
        let touched = analysis.token_before(offset);
        let is_inert = |it: &SyntaxToken| match it.kind() {
            Comment => offset < it.text_range().end() || !it.text().ends_with("*)"),
            kind => kind.is_literal() || kind == TypeVariable,
        };
        if touched.as_ref().is_some_and(is_inert) {
            return None;
        }
        let word = touched.filter(|it| it.text().starts_with(|it: char| it.is_ascii_alphabetic()));
        let start = word.as_ref().map_or(offset, |it| it.text_range().start());
        let typed = analysis.text().slice(TextRange::new(start, offset));
        let mut qualifiers: Vec<_> = typed.split('.').map(str::to_owned).collect();
        let prefix = qualifiers.pop().unwrap_or_default();

        let previous = analysis.code_before(start);
        let mut place = Self {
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
            place.wanted = Wanted::Expression;
            return Some(place);
        };
        let opens_list = opens_list(&previous);
        place.starts_binding = matches!(previous.kind(), Val | Fun | Rec | And);
        place.follows_phrase = matches!(
            previous.kind(),
            Name | LongName
                | TypeVariable
                | Underscore
                | End
                | RightParen
                | RightBracket
                | RightBrace
        ) || previous.kind().is_literal();
        place.is_in_signature = previous.parent_ancestors().any(|it| {
            matches!(it.kind(), BodySig | FunctorParameter)
                && (it.text_range().end() > previous.text_range().end()
                    || !matches!(previous.kind(), End | RightParen))
        });

        let name = word.filter(|it| !it.kind().is_keyword());
        let anchor = name.as_ref().unwrap_or(&previous).text_range();
        if let Some(cursor) = analysis.covering(anchor) {
            place.examine(&cursor, name.as_ref(), &previous);
        }
        if previous.kind() == Semicolon && place.wanted == Wanted::Nothing && !place.is_in_signature
        {
            place.wanted = Wanted::Expression;
        }
        let starts_line = analysis.line_before(start).trim().is_empty();
        place.starts_declaration = opens_list || starts_line && place.follows_phrase;
        if opens_list && previous.kind() != Semicolon && place.qualifiers.is_empty() {
            place.wanted = Wanted::Nothing;
        }
        Some(place)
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
        let innermost = around.first().map(|it| it.0);
        let is_operator = matches!(innermost, Some(Node::Expr(_) | Node::Pat(_)))
            && previous.kind() == Name
            && innermost.is_some_and(|it| is_infix(&cursor.names(it), previous.text().into()));
        self.follows_phrase &= !is_operator;

        let holder = previous.parent_ancestors().find(|it| it.kind() != Error);
        let parent = holder.as_ref().map(|it| it.kind());
        let is_label = previous.kind() == Hash
            || matches!(previous.kind(), LeftBrace | Comma)
                && matches!(parent, Some(RecordExpr | RecordPat));
        let introduces = matches!(
            previous.kind(),
            Fun | Datatype | Type | Eqtype | Exception | Structure | Signature | Functor
        );
        if is_label && self.qualifiers.is_empty() {
            let whole = holder.map(|it| it.text_range());
            let node = around.iter().find(|it| Some(it.1) == whole).map(|it| it.0);
            return node.into_iter().for_each(|node| self.labels(cursor, node));
        }
        if previous.kind() == Bar
            && let Some(clause) = clause_before(cursor, previous)
        {
            self.wanted = clause.name.map_or(Wanted::Nothing, |it| Wanted::Clause(unit.idents[it]));
            (self.names, self.cursor) =
                (cursor.names(Node::Expr(clause.body)), Some(cursor.clone()));
            return;
        }
        if introduces && name.is_none() {
            return;
        }

        let gaps = cursor.nodes().filter(|it| it.1 == TextRange::empty(end));
        let gap = gaps
            .map(|it| it.0)
            .min_by_key(|node| (matches!(node, Node::Expr(_) | Node::StrExpr(_)), *node));
        let own = if name.is_some() { innermost } else { gap.filter(|_| !self.follows_phrase) };
        let Some(node) = own.or(innermost) else { return };
        let is_bound = |it: &SyntaxToken| !matches!(it.kind(), LongName | UnfinishedName);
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
                        ty.as_tuple().and_then(|it| it.first()).map_or(&ty, |it| &it.1).clone(),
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
                fields.iter().map(|it| it.0).collect()
            }
            Node::Pat(id) if let Pat::Record { fields, .. } = &unit.pats[id] => {
                fields.iter().map(|it| it.0).collect()
            }
            _ => Vec::new(),
        };
        let others = labels
            .into_iter()
            .filter(|it| !cursor.range_of(Node::Ident(*it)).contains_range(self.range));
        self.wanted = Wanted::Labels(others.map(|it| unit.idents[it]).collect());
        self.expected =
            expected(cursor, node).map(|ty| ty.as_arrow().map_or(&ty, |it| it.0).clone());
        (self.names, self.cursor) = (cursor.names(node), Some(cursor.clone()));
    }
}

/// The first clause of the function that `bar` goes on with, if it does.
fn clause_before<'a>(cursor: &Cursor<'a>, bar: &SyntaxToken) -> Option<&'a smelt_hir::Clause> {
    let first = bar.parent()?.first_child().filter(|it| it.kind() == SyntaxKind::Clause)?;
    let mut clauses = functions(cursor.unit()).filter_map(|it| it.clauses.first());
    clauses.find(|it| {
        it.name.is_some_and(|name| {
            first.first_child().is_some_and(|head| {
                head.text_range().contains_range(cursor.range_of(Node::Ident(name)))
            })
        })
    })
}

/// Whether a list of declarations or specifications goes on after `token`.
fn opens_list(token: &SyntaxToken) -> bool {
    use SyntaxKind::*;
    let parent = token.parent();
    let is_before_body = |whole: &smelt_syntax::SyntaxNode| {
        let mut earlier = whole
            .children_with_tokens()
            .take_while(|it| it.text_range().start() < token.text_range().start());
        earlier.all(|it| it.kind() != In)
    };
    match (token.kind(), parent.as_ref().map(|it| it.kind())) {
        (Struct | Sig | Let | Local | With, _) | (In, Some(LocalDec | BlockLocalDec)) => true,
        (Semicolon, Some(LetExpr)) => parent.as_ref().is_some_and(is_before_body),
        (Semicolon, kind) => kind != Some(ParenExpr),
        _ => false,
    }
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
    let call = exprs.find(|it| matches!(it.1, Expr::Apply(_, argument) if *argument == last));
    let ty = cursor.type_of(Node::Expr(call.map_or(last, |it| it.0)))?;
    Some(ty.as_arrow()?.0.clone())
}
