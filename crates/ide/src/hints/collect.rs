//! The hints of one declaration.

use super::{Hint, HintSettings, Show};
use crate::{
    syntax_at::{is_symbol, own_token},
    variables::{Variables, bound_type},
};
use smelt_hir::{Clause, Dec, Expr, ExprId, Function, Item, Node, Pat, PatId};
use smelt_infer::Cursor;
use smelt_syntax::{SyntaxKind, TextRange, TextSize};
use smelt_types::{Flags, Type, print::Printer};

/// The type above a function is shortened to this many characters.
const LONGEST_LINE: usize = 160;

/// What to work out.
#[derive(Clone, Copy)]
pub(super) struct Request {
    pub(super) settings: HintSettings,
    pub(super) skips_evident: bool,
}

#[derive(Default)]
pub(super) struct Collected {
    /// Both in order.
    pub(super) inline: Vec<Hint>,
    pub(super) above: Vec<Hint>,
    /// Where a hint is missing because part of its type is not known.
    pub(super) unknown: Vec<TextRange>,
}

pub(super) fn collect(cursor: &Cursor<'_>, range: TextRange, request: Request) -> Collected {
    if !matches!(cursor.unit().root, Item::Core(_)) {
        return Collected::default();
    }
    let (variables, found) = (Variables::new(cursor), Collected::default());
    let mut hinter = Hinter { cursor, variables, range, request, found };
    for dec in cursor.unit().decs.values() {
        match dec {
            Dec::Val(_, bindings) if request.settings.bindings => bindings
                .iter()
                .for_each(|binding| hinter.pattern(binding.pat, Some(binding.expr), false)),
            Dec::Fun(_, functions) => {
                functions.iter().for_each(|function| hinter.function(function))
            }
            _ => {}
        }
    }
    for expr in cursor.unit().exprs.values() {
        if let Expr::Fn(arms) = expr
            && request
                .settings
                .parameters
                .applies(matches!(**arms, [arm] if hinter.is_plain(arm.pat)))
        {
            arms.iter().for_each(|arm| hinter.pattern(arm.pat, None, false));
        }
    }
    for hints in [&mut hinter.found.inline, &mut hinter.found.above] {
        hints.sort_by_key(|hint| hint.offset);
        hints.shrink_to_fit();
    }
    hinter.found
}

impl Show {
    fn applies(self, is_plain: bool) -> bool {
        self == Self::Always || self == Self::Auto && is_plain
    }
}

struct Hinter<'a> {
    cursor: &'a Cursor<'a>,
    variables: Variables<'a>,
    range: TextRange,
    request: Request,
    found: Collected,
}

impl Hinter<'_> {
    fn function(&mut self, Function { clauses }: &Function) {
        let is_plain = matches!(&**clauses, [only] if only.parameters.iter().all(|parameter| self.is_plain(*parameter)));
        if !is_plain {
            self.function_type(clauses);
        }
        if self.request.settings.parameters.applies(is_plain) {
            clauses
                .iter()
                .flat_map(|clause| &clause.parameters)
                .for_each(|pat| self.pattern(*pat, None, true));
        }
        if self.request.settings.results.applies(is_plain)
            && let Some(first) = clauses.first()
            && let Some(last) = first.parameters.last()
            && clauses.iter().all(|clause| clause.result.is_none())
            && !clauses.iter().all(|clause| self.is_evident(clause.body))
        {
            let end = self.past_closers(self.cursor.range_of(Node::Pat(*last)).end());
            self.annotate(Node::Expr(first.body), None, end);
        }
    }

    /// Whether a pattern is only variables and tuples, among which a hint reads as an annotation.
    fn is_plain(&self, pat: PatId) -> bool {
        let (cursor, mut waiting) = (self.cursor, vec![pat]);
        let binds = |ident| cursor.inference().use_of(ident).is_some_and(|used| used.binds);
        while let Some(pat) = waiting.pop() {
            match &cursor.unit().pats[pat] {
                Pat::Wildcard => {}
                Pat::Path(path) if path.clone().all(binds) => {}
                Pat::Paren(inner) | Pat::Typed(inner, _) => waiting.push(*inner),
                Pat::Tuple(items) => waiting.extend(items),
                _ => return false,
            }
        }
        true
    }

    fn function_type(&mut self, clauses: &[Clause]) -> Option<()> {
        let (cursor, name) = (self.cursor, clauses.first()?.name?);
        let offset = Some(cursor.range_of(Node::Ident(name)).start())
            .filter(|offset| self.range.contains_inclusive(*offset))?;
        let ty = self.known(
            bound_type(cursor, cursor.inference().use_of(name)?)?,
            TextRange::empty(offset),
        )?;
        let prefix = format!("{} : ", cursor.unit().idents[name]);
        let names = cursor.names(Node::Pat(*clauses.first()?.parameters.first()?));
        let (mut printer, ty) = (Printer::new(&names), self.variables.named(&ty));
        let text = format!("{prefix}{}", printer.ty(&ty));
        let label = prefix + &printer.shortened(&ty, LONGEST_LINE);
        let whole = (label != text).then_some(text);
        self.found.above.push(Hint { offset, label, whole, insertions: Vec::new() });
        Some(())
    }

    /// `None` if an error elsewhere has left part of the type unknown.
    fn known(&mut self, ty: Type, place: TextRange) -> Option<Type> {
        let is_known = !ty.has(Flags::ERROR);
        if !is_known {
            self.found.unknown.push(place);
            return None;
        }
        Some(ty)
    }

    /// The parameters of `fun (a ++ b) = ...` end before its parenthesis does.
    fn past_closers(&self, end: TextSize) -> TextSize {
        let start = self.cursor.range().start();
        let mut tokens = std::iter::successors(own_token(self.cursor, end), |token| {
            own_token(self.cursor, start + token.text_range().end())
        });
        let closer = tokens
            .find(|token| !token.kind().is_trivia())
            .filter(|token| token.kind() == SyntaxKind::RightParen);
        closer.map_or(end, |token| start + token.text_range().end())
    }

    /// `value` is the expression that the pattern is bound to, and `is_tight` says that an
    /// annotation would need parentheses.
    fn pattern(&mut self, pat: PatId, value: Option<ExprId>, is_tight: bool) {
        let (cursor, unit) = (self.cursor, self.cursor.unit());
        let binds = |ident| cursor.inference().use_of(ident).is_some_and(|used| used.binds);
        let mut waiting = vec![(pat, value, is_tight)];
        while let Some((pat, value, is_tight)) = waiting.pop() {
            let (node, range) = (Node::Pat(pat), cursor.range_of(Node::Pat(pat)));
            if range.intersect(self.range).is_none()
                || value.is_some_and(|value| self.is_evident(value))
            {
                continue;
            }
            match &unit.pats[pat] {
                Pat::Path(path) if path.clone().all(binds) => {
                    self.annotate(node, is_tight.then_some(range.start()), range.end())
                }
                Pat::Layered { name, ty: None, pat } => {
                    self.annotate(node, None, cursor.range_of(Node::Ident(*name)).end());
                    waiting.push((*pat, None, false));
                }
                Pat::Paren(inner) => waiting.push((*inner, value, false)),
                Pat::Construct(_, argument) => waiting.push((*argument, None, true)),
                Pat::Infix { left, right, .. } => {
                    waiting.extend([(*left, None, true), (*right, None, true)])
                }
                Pat::Tuple(items) => {
                    // The operands of an infix function are a tuple without brackets.
                    let is_bare = items.first().is_some_and(|item| {
                        cursor.range_of(Node::Pat(*item)).start() == range.start()
                    });
                    let values = value.map_or(&[][..], |value| {
                        if let Expr::Tuple(values) = &unit.exprs[value] { values } else { &[] }
                    });
                    waiting.extend(
                        items
                            .iter()
                            .enumerate()
                            .map(|(index, item)| (*item, values.get(index).copied(), is_bare)),
                    );
                }
                Pat::List(items) | Pat::Vector(items) | Pat::Or(items) => {
                    waiting.extend(items.iter().map(|item| (*item, None, false)))
                }
                Pat::Record { fields, .. } => {
                    waiting.extend(fields.iter().map(|(_, field)| (*field, None, false)))
                }
                _ => {}
            }
        }
    }

    fn is_evident(&self, mut expr: ExprId) -> bool {
        let unit = self.cursor.unit();
        while let Expr::Paren(inner) = unit.exprs[expr] {
            expr = inner;
        }
        match &unit.exprs[expr] {
            Expr::Typed(..) | Expr::Foreign(..) => true,
            _ if !self.request.skips_evident => false,
            Expr::Literal(_) => true,
            Expr::Tuple(items) => items.is_empty(),
            Expr::Path(path) => {
                matches!(&unit.idents[path.clone()], [name] if name == "true" || name == "false")
            }
            _ => false,
        }
    }

    /// Hints at the type of `node` at `end`, with a parenthesis at `opening` if one is needed.
    fn annotate(&mut self, node: Node, opening: Option<TextSize>, end: TextSize) {
        let cursor = self.cursor;
        if !self.range.contains_inclusive(end) {
            return;
        }
        let place = TextRange::new(opening.unwrap_or(end), end);
        let Some(ty) = cursor.type_of(node).and_then(|ty| self.known(ty, place)) else { return };
        let names = cursor.names(node);
        let mut printer = Printer::new(&names);
        let named = self.variables.named(&ty);
        let shortened = printer.shortened(&named, self.request.settings.max_length);
        let text = printer.ty(&named);
        // A symbol would join a colon to form one name, and a star would open a comment.
        let last = end.checked_sub(1.into()).and_then(|offset| own_token(cursor, offset));
        let colon =
            if last.is_some_and(|token| token.text().ends_with(is_symbol)) { " : " } else { ": " };
        let starts_with_star =
            |start| own_token(cursor, start).is_some_and(|token| token.text().starts_with('*'));
        let opener = opening
            .map(|start| (start, if starts_with_star(start) { "( " } else { "(" }.to_owned()));
        let annotation =
            |text: &str| format!("{colon}{text}{}", if opening.is_some() { ")" } else { "" });

        let is_writable = printer.was_writable()
            && !cursor.unit().damaged
            && self.variables.can_be_written(&ty, cursor.range_of(node));
        let insertions: Vec<_> = opener
            .clone()
            .into_iter()
            .chain([(end, annotation(&text))])
            .filter(|_| is_writable)
            .collect();
        self.found.inline.extend(opener.map(|(offset, label)| Hint {
            offset,
            label,
            whole: None,
            insertions: Vec::new(),
        }));
        self.found.inline.push(Hint {
            offset: end,
            label: annotation(&shortened),
            whole: (shortened != text).then_some(text),
            insertions,
        });
    }
}
