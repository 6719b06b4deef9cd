//! What a proposer is given to look at, and the pieces that proposals are made of.

use crate::{
    code::Code,
    declaration::{Declaration, quote},
    proposal::{Change, Edits, Proposal, extent, insert, patch, replace, surround},
    tokens::Tokens,
};
use smelt_hir::{Expr, ExprId, IdentId, LiteralKind, Node};
use smelt_infer::{Failure, Fault, Inference, Mismatch};
use smelt_syntax::{SyntaxError, SyntaxKind, TextRange, TextSize};
use smelt_types::{Class, Constraint, Entry, Name, Shape, Type, Unifier, builtin};

/// Longer calls have too many arrangements to try.
const MOST_ARGUMENTS: usize = 7;
/// How deep into an expression its type is estimated.
const ESTIMATE_DEPTH: usize = 4;

/// A syntax error, and the tokens of the declarations that the parser has cut it into.
pub(crate) struct ErrorSite<'a> {
    pub(crate) tokens: Tokens<'a>,
    pub(crate) error: &'a SyntaxError,
}

impl ErrorSite<'_> {
    /// The first token of the error, unless that is at the end.
    pub(super) fn at(&self) -> Option<usize> {
        Some(self.tokens.index_at(self.error.range.start()))
            .filter(|at| *at < self.tokens.all.len())
    }

    /// Puts `word` before the token `at`.
    pub(super) fn insert(&self, at: usize, word: &str) -> Proposal {
        let space = if self.tokens.gap(at).is_empty() { " " } else { "" };
        Proposal::evident(
            format!("Insert `{word}`"),
            vec![insert(self.tokens.range(at).start(), format!("{space}{word} "))],
        )
    }

    /// Puts `text` for the token `at`, about which `message` is.
    pub(super) fn replace(&self, at: usize, text: &str, message: impl Into<String>) -> Proposal {
        let (title, range) = (
            format!("Replace `{}` with `{}`", self.tokens.text(at), text.trim()),
            self.tokens.range(at),
        );
        Proposal::evident(title, vec![replace(range, text)]).diagnosing(
            Code::Syntax,
            range,
            message,
        )
    }

    pub(super) fn is(&self, at: usize, kind: SyntaxKind) -> bool {
        self.tokens.kind(at) == kind
    }
}

/// A place that may be to blame for a type error. It has type `found` where `needed` would do.
pub(crate) struct Suspect<'a> {
    pub(crate) declaration: &'a Declaration<'a>,
    pub(crate) node: Node,
    pub(crate) found: &'a Type,
    pub(crate) needed: &'a Type,
    /// Whether the failure stays whatever is put around it.
    pub(crate) fails_inside: bool,
    /// The inference in which it is a hole, and so has misled nothing else.
    pub(crate) inference: &'a Inference,
}

impl<'a> std::ops::Deref for Suspect<'a> {
    type Target = Declaration<'a>;

    fn deref(&self) -> &Self::Target {
        self.declaration
    }
}

/// A type error, seen from where it arose.
pub(crate) struct Clash<'a> {
    suspect: Suspect<'a>,
    pub(super) failure: &'a Failure,
    unknown: &'a Type,
}

impl<'a> std::ops::Deref for Clash<'a> {
    type Target = Suspect<'a>;

    fn deref(&self) -> &Self::Target {
        &self.suspect
    }
}

impl<'a> Clash<'a> {
    /// `unknown` is the error type, which stands for what the failure does not tell.
    pub(super) fn new(
        declaration: &'a Declaration<'a>,
        inference: &'a Inference,
        failure: &'a Failure,
        unknown: &'a Type,
    ) -> Self {
        let (found, needed) = match &failure.fault {
            Fault::Mismatch(mismatch) => (&mismatch.found, &mismatch.expected),
            Fault::NotFunction(ty) => (ty, unknown),
            _ => (unknown, unknown),
        };
        let node = declaration.bare(failure.node);
        let suspect = Suspect { declaration, node, found, needed, fails_inside: false, inference };
        Self { suspect, failure, unknown }
    }

    pub(super) fn mismatch(&self) -> Option<&'a Mismatch> {
        if let Fault::Mismatch(mismatch) = &self.failure.fault { Some(mismatch) } else { None }
    }

    /// Another place, of whose type nothing is known.
    pub(super) fn at(&self, node: Node) -> Suspect<'a> {
        Suspect { node, found: self.unknown, needed: self.unknown, ..self.suspect }
    }
}

/// A whole call, `f a b`.
pub(super) struct Call {
    pub(super) head: ExprId,
    pub(super) arguments: Vec<ExprId>,
    /// What a note calls the function.
    pub(super) name: String,
}

/// An expression that a proposal would make, as far as its type is concerned.
#[derive(Clone)]
pub(super) enum Term {
    Written(ExprId),
    Local(IdentId),
    Named(Entry),
    Tuple(Vec<Term>),
    Call(Box<Term>, Vec<Term>),
    Any,
}

impl Term {
    pub(super) fn all(ids: &[ExprId]) -> Vec<Self> {
        ids.iter().copied().map(Self::Written).collect()
    }

    pub(super) fn call(function: ExprId, arguments: Vec<Self>) -> Self {
        Self::Call(Box::new(Self::Written(function)), arguments)
    }
}

impl<'a> Suspect<'a> {
    /// A proposal whose title shows the phrase that results, or is `otherwise` if that is long.
    pub(super) fn propose(
        &self,
        change: Change,
        edits: Edits,
        otherwise: impl Into<String>,
    ) -> Proposal {
        let operation = self.container(self.node).filter(|_| self.is_operator(self.node));
        let (own, changed) = (operation.unwrap_or(self.node), extent(&edits));
        let whole =
            if self.range(own).contains_range(changed) { own } else { self.parenthesized(own) };
        let phrase = self.range(whole).cover(changed);
        let result = if phrase.len() < 80.into() {
            patch(&self.context.text(phrase), phrase.start(), &edits)
        } else {
            None
        };
        let title =
            result.and_then(|text| quote(text.trim())).map(|text| format!("Change to {text}"));
        Proposal::new(change, title.unwrap_or_else(|| otherwise.into()), edits)
    }

    /// The suspect, if it is an expression that stands for a value and not for an operator or the
    /// function of a call.
    pub(super) fn operand(&self) -> Option<ExprId> {
        let Node::Expr(id) = self.node else { return None };
        if !self.is_operator(self.node) && self.whole_call(id) == id { Some(id) } else { None }
    }

    pub(super) fn as_call(&self) -> Option<Call> {
        let (head, arguments) = self.call(self.operand()?);
        let name = self.quote(head).unwrap_or_else(|| "the function".to_owned());
        (1..=MOST_ARGUMENTS).contains(&arguments.len()).then_some(Call { head, arguments, name })
    }

    /// The left operand, the operator and the right operand.
    pub(super) fn as_infix(&self) -> Option<[ExprId; 3]> {
        let &Expr::Infix { left, operator, right } = self.expr(self.node)? else { return None };
        Some([left, operator, right])
    }

    pub(super) fn tuple_items(&self, id: ExprId) -> Option<&'a [ExprId]> {
        match &self.declaration.unit.exprs[self.unit.unparenthesize(id)] {
            Expr::Tuple(items) if (2..=MOST_ARGUMENTS).contains(&items.len()) => Some(items),
            _ => None,
        }
    }

    /// Whether `term` may have the type that is needed, as far as a glance shows.
    pub(super) fn may_be(&self, term: &Term) -> bool {
        let unifier = &mut Unifier::default();
        self.estimate(unifier, term).is_some_and(|ty| unifier.unify(&ty, self.needed))
    }

    /// [`Self::may_be`] for calls of many functions on one `argument`, which is estimated once.
    pub(super) fn may_be_call_on(&self, argument: ExprId) -> impl Fn(&Term) -> bool {
        let mut start = Unifier::default();
        let argument = self.estimate_written(&mut start, argument, ESTIMATE_DEPTH);
        move |function| {
            let unifier = &mut start.clone();
            let result =
                self.estimate(unifier, function).and_then(|ty| unifier.apply(&ty, &argument));
            result.is_some_and(|result| unifier.unify(&result, self.needed))
        }
    }

    /// Whether `term` may have any type at all.
    pub(super) fn may_check(&self, term: &Term) -> bool {
        self.estimate(&mut Unifier::default(), term).is_some()
    }

    pub(super) fn type_of(&self, term: &Term) -> Type {
        let unifier = &mut Unifier::default();
        self.estimate(unifier, term).map_or_else(Type::error, |ty| unifier.resolve(&ty))
    }

    fn estimate(&self, unifier: &mut Unifier, term: &Term) -> Option<Type> {
        Some(match term {
            Term::Written(id) => self.estimate_written(unifier, *id, ESTIMATE_DEPTH),
            Term::Local(binder) => {
                self.instance(unifier, self.inference.use_of(*binder).map(|name| &name.entry))
            }
            Term::Named(entry) => self.instance(unifier, Some(entry)),
            Term::Tuple(items) => Type::tuple(
                items
                    .iter()
                    .map(|item| self.estimate(unifier, item))
                    .collect::<Option<Vec<_>>>()?,
            ),
            Term::Call(function, arguments) => {
                let function = self.estimate(unifier, function)?;
                arguments.iter().try_fold(function, |function, argument| {
                    let argument = self.estimate(unifier, argument)?;
                    unifier.apply(&function, &argument)
                })?
            }
            Term::Any => unifier.fresh(Constraint::default()),
        })
    }

    fn instance(&self, unifier: &mut Unifier, entry: Option<&Entry>) -> Type {
        match entry.and_then(Entry::value) {
            Some(value) => self.inference.export(&unifier.instantiate(&value.scheme)),
            None => Type::error(),
        }
    }

    /// The type of an expression by itself. What is wrong inside it is passed over.
    fn estimate_written(&self, unifier: &mut Unifier, id: ExprId, depth: usize) -> Type {
        let (types, id) = (builtin::types(), self.unit.unparenthesize(id));
        let mut part = |id: &ExprId| self.estimate_written(unifier, *id, depth - 1);
        match &self.unit.exprs[id] {
            Expr::Path(_) => match self.binder_of(id) {
                Some(binder) => {
                    self.instance(unifier, self.inference.use_of(binder).map(|name| &name.entry))
                }
                None => self.instance(
                    unifier,
                    self.referent(id).map(|name| &name.entry).filter(|entry| {
                        !entry
                            .value()
                            .is_some_and(|value| value.scheme.has(smelt_types::Flags::VARIABLE))
                    }),
                ),
            },
            Expr::Literal(literal) => {
                unifier.fresh(Constraint::of(Shape::Overloaded(match literal.kind {
                    LiteralKind::Int => Class::INT,
                    LiteralKind::Word => Class::WORD,
                    LiteralKind::Real => Class::REAL,
                    LiteralKind::Char => Class::CHAR,
                    LiteralKind::String => Class::STRING,
                })))
            }
            _ if depth == 0 => Type::error(),
            Expr::Tuple(items) if items.len() <= MOST_ARGUMENTS => {
                Type::tuple(items.iter().map(part).collect::<Vec<_>>())
            }
            Expr::List(items) => {
                Type::construct(&types.list, [items.first().map_or_else(Type::error, part)])
            }
            Expr::Fn(_) => Type::arrow(Type::error(), Type::error()),
            Expr::Andalso(..) | Expr::Orelse(..) => types.bool.clone(),
            Expr::Apply(function, argument) => {
                let (function, argument) = (
                    self.estimate_written(unifier, *function, depth),
                    self.estimate_written(unifier, *argument, depth - 1),
                );
                unifier.apply(&function, &argument).unwrap_or_else(Type::error)
            }
            Expr::Infix { left, operator, right } => {
                let (function, argument) = (part(operator), Type::tuple([part(left), part(right)]));
                unifier.apply(&function, &argument).unwrap_or_else(Type::error)
            }
            _ => Type::error(),
        }
    }

    /// The names that the suspect can see and that a fix may use, the nearest first, each with its
    /// binder if that is in the declaration.
    pub(super) fn values(&self) -> Vec<(Name, Term, Option<IdentId>)> {
        let locals = self
            .locals_at(self.node)
            .into_iter()
            .map(|binder| (self.name(binder), Term::Local(binder), Some(binder)));
        let mut values: Vec<_> = locals.collect();
        let is_hidden = |name: &Name| values.iter().any(|local| local.0 == *name);
        let outer: Vec<_> = self
            .outer_values()
            .iter()
            .filter(|(name, _)| !is_hidden(name))
            .map(|(name, entry)| (*name, Term::Named(entry.clone()), None))
            .collect();
        values.extend(outer);
        values.retain(|(name, ..)| name.starts_with(char::is_alphabetic));
        values
    }

    /// Whether `name` is written in `node`.
    pub(super) fn mentions(&self, node: Node, name: Name) -> bool {
        let range = self.range(node);
        self.unit.idents.iter().any(|(ident, own)| {
            *own == name && range.contains_range(self.range(Node::Ident(ident)))
        })
    }

    /// The edits that apply `function` to the suspect.
    pub(super) fn apply(&self, function: &str) -> Edits {
        let is_bare = is_atom(self, self.node) || self.parenthesized(self.node) != self.node;
        let outer =
            if is_atom(self, self.node) { self.node } else { self.parenthesized(self.node) };
        let is_in_call = matches!(self.containing_expr(outer), Some(Expr::Apply(..)));
        let (open, close) = if is_in_call { ("(", ")") } else { ("", "") };
        let (inner_open, inner_close) = if is_bare { ("", "") } else { ("(", ")") };
        let space = if function == "!" { "" } else { " " };
        let range = self.range(outer);
        let apart = if open.is_empty() && !follows_space_or_bracket(self, range.start()) {
            " "
        } else {
            ""
        };
        surround(
            range,
            &format!("{apart}{open}{function}{space}{inner_open}"),
            &format!("{inner_close}{close}"),
        )
    }
}

fn follows_space_or_bracket(declaration: &Declaration<'_>, offset: TextSize) -> bool {
    let start =
        declaration.cursor.range().start().max(offset.checked_sub(1.into()).unwrap_or_default());
    declaration
        .context
        .text(TextRange::new(start, offset))
        .chars()
        .all(|character| character.is_whitespace() || "([{,;".contains(character))
}

/// `text` for `range`, with a space on either side where it would run into its neighbour.
pub(super) fn spaced(
    declaration: &Declaration<'_>,
    range: TextRange,
    text: &str,
) -> (TextRange, String) {
    let end = declaration.cursor.range().end().min(range.end() + TextSize::new(1)).max(range.end());
    let next = declaration.context.text(TextRange::new(range.end(), end));
    let before =
        if follows_space_or_bracket(declaration, range.start()) || text.starts_with(['(', '[']) {
            ""
        } else {
            " "
        };
    let is_apart =
        next.chars().all(|character| character.is_whitespace() || ")]},;".contains(character))
            || text.ends_with([')', ']']);
    replace(range, format!("{before}{text}{}", if is_apart { "" } else { " " }))
}

/// The edits that put other brackets for those that begin and end `range`.
pub(super) fn rebracket(range: TextRange, open: &str, close: &str) -> [(TextRange, String); 2] {
    let one = TextSize::new(1);
    [
        replace(TextRange::at(range.start(), one), open),
        replace(TextRange::at(range.end() - one, one), close),
    ]
}

pub(super) fn between(before: TextRange, after: TextRange) -> TextRange {
    TextRange::new(before.end(), after.start().max(before.end()))
}

/// The text of an expression, in parentheses unless it can be an argument as it is.
pub(super) fn atom(declaration: &Declaration<'_>, id: ExprId) -> String {
    let text = declaration.text(id);
    if is_atom(declaration, Node::Expr(id)) { text } else { format!("({text})") }
}

pub(super) fn is_atom(declaration: &Declaration<'_>, node: Node) -> bool {
    matches!(
        declaration.expr(node),
        Some(
            Expr::Literal(_)
                | Expr::Path(_)
                | Expr::Selector(_)
                | Expr::Record(_)
                | Expr::Tuple(_)
                | Expr::List(_)
                | Expr::Vector(_)
                | Expr::Paren(_)
                | Expr::Hole
        )
    )
}

/// Whether `node` is an argument without parentheses, so that an application in its place needs some.
pub(super) fn is_bare_argument(declaration: &Declaration<'_>, node: Node) -> bool {
    matches!(declaration.containing_expr(node), Some(Expr::Apply(_, argument)) if Node::Expr(*argument) == node)
}

/// The name of the outermost constructor of a type.
pub(super) fn head(ty: &Type) -> &'static str {
    let ty = match ty.as_unknown().map(|unknown| &unknown.constraint.shape) {
        Some(Shape::Overloaded(class)) => class.default_type(),
        _ => ty.clone(),
    };
    ty.as_construct().map_or("", |(tycon, _)| tycon.naming.name.as_str())
}

/// Whether nothing is known of a type.
pub(super) fn is_free(ty: &Type) -> bool {
    ty.is_error()
        || ty.as_unknown().is_some_and(|unknown| matches!(unknown.constraint.shape, Shape::Any))
}
