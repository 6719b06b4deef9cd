//! Inlay hints: the annotations that could be written on `val` bindings, parameters and results.
//!
//! A hint is drawn as it would be written, parentheses included. There is none where the type is
//! annotated or is that of a literal.

use crate::{
    Analysis, Cancelled, Supervisor,
    syntax_at::{is_symbol, own_token},
    variables::Variables,
};
use rustc_hash::FxBuildHasher;
use smelt_hir::{Dec, Expr, ExprId, Function, Item, Node, Pat, PatId};
use smelt_infer::Cursor;
use smelt_syntax::{SyntaxKind, TextRange, TextSize};
use smelt_types::print::Printer;
use std::hash::BuildHasher;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct HintOptions {
    pub bindings: bool,
    pub parameters: bool,
    pub results: bool,
    /// Types are shortened to this many characters.
    pub max_length: usize,
}

impl Default for HintOptions {
    fn default() -> Self {
        Self { bindings: true, parameters: true, results: true, max_length: 40 }
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Hint {
    pub offset: TextSize,
    pub label: String,
    /// The whole type, if the label is shortened.
    pub whole: Option<String>,
    /// What accepting the hint inserts; nothing if the type cannot be written here.
    pub insertions: Vec<(TextSize, String)>,
}

impl Hint {
    fn moved(&self, by: TextSize) -> Self {
        let mut hint = Self { offset: self.offset + by, ..self.clone() };
        hint.insertions.iter_mut().for_each(|it| it.0 += by);
        hint
    }
}

/// The hints in `range`, in the order in which they are drawn.
pub fn hints(
    analysis: Analysis<'_>,
    range: TextRange,
    options: HintOptions,
    supervisor: &dyn Supervisor,
) -> Result<Vec<Hint>, Cancelled> {
    let (mut hints, variant) = (Vec::new(), FxBuildHasher.hash_one(options));
    for cursor in analysis.touching(range) {
        if supervisor.is_cancelled() {
            return Err(Cancelled);
        }
        // A screenful may be a small part of a long function.
        if range.contains_range(cursor.range()) {
            let kept = cursor.remember(variant, |it| collect(it, it.range(), options, true));
            hints.extend(kept.iter().map(|it| it.moved(cursor.range().start())));
        } else {
            hints.extend(collect(&cursor, range, options, true));
        }
    }
    hints.sort_by_key(|hint| hint.offset);
    Ok(hints)
}

/// What to insert to annotate everything in `range` that can be, however evident its type.
pub(crate) fn annotations(analysis: Analysis<'_>, range: TextRange) -> Vec<(TextSize, String)> {
    let cursors = analysis.touching(range);
    let hints = cursors.iter().flat_map(|it| collect(it, range, HintOptions::default(), false));
    hints.flat_map(|hint| hint.insertions).collect()
}

/// Those of one declaration, in order.
fn collect(
    cursor: &Cursor<'_>,
    range: TextRange,
    options: HintOptions,
    skips_evident: bool,
) -> Box<[Hint]> {
    if !matches!(cursor.unit().root, Item::Core(_)) {
        return Box::default();
    }
    let (variables, hints) = (Variables::new(cursor), Vec::new());
    let mut hinter = Hinter { cursor, variables, range, options, skips_evident, hints };
    for dec in cursor.unit().decs.values() {
        match dec {
            Dec::Val(_, bindings) if options.bindings => {
                bindings.iter().for_each(|it| hinter.pattern(it.pat, Some(it.expr), false))
            }
            Dec::Fun(_, functions) => functions.iter().for_each(|it| hinter.function(it)),
            _ => {}
        }
    }
    for expr in cursor.unit().exprs.values().filter(|_| options.parameters) {
        if let Expr::Fn(arms) = expr {
            arms.iter().for_each(|arm| hinter.pattern(arm.pat, None, false));
        }
    }
    hinter.hints.sort_by_key(|hint| hint.offset);
    hinter.hints.into()
}

struct Hinter<'a> {
    cursor: &'a Cursor<'a>,
    variables: Variables<'a>,
    range: TextRange,
    options: HintOptions,
    skips_evident: bool,
    hints: Vec<Hint>,
}

impl Hinter<'_> {
    fn function(&mut self, Function { clauses }: &Function) {
        if self.options.parameters {
            clauses
                .iter()
                .flat_map(|it| &it.parameters)
                .for_each(|pat| self.pattern(*pat, None, true));
        }
        if self.options.results
            && let Some(first) = clauses.first()
            && let Some(last) = first.parameters.last()
            && clauses.iter().all(|it| it.result.is_none())
            && !clauses.iter().all(|it| self.is_evident(it.body))
        {
            let end = self.past_closers(self.cursor.range_of(Node::Pat(*last)).end());
            self.annotate(Node::Expr(first.body), None, end);
        }
    }

    /// The parameters of `fun (a ++ b) = ...` end before its parenthesis does.
    fn past_closers(&self, end: TextSize) -> TextSize {
        let start = self.cursor.range().start();
        let mut tokens = std::iter::successors(own_token(self.cursor, end), |it| {
            own_token(self.cursor, start + it.text_range().end())
        });
        let closer = tokens
            .find(|it| !it.kind().is_trivia())
            .filter(|it| it.kind() == SyntaxKind::RightParen);
        closer.map_or(end, |it| start + it.text_range().end())
    }

    /// `value` is the expression that the pattern is bound to, and `is_tight` says that an
    /// annotation would need parentheses.
    fn pattern(&mut self, pat: PatId, value: Option<ExprId>, is_tight: bool) {
        let (cursor, unit) = (self.cursor, self.cursor.unit());
        let binds = |ident| cursor.inference().use_of(ident).is_some_and(|it| it.binds);
        let mut waiting = vec![(pat, value, is_tight)];
        while let Some((pat, value, is_tight)) = waiting.pop() {
            let (node, range) = (Node::Pat(pat), cursor.range_of(Node::Pat(pat)));
            if range.intersect(self.range).is_none() || value.is_some_and(|it| self.is_evident(it))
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
                    let is_bare = items
                        .first()
                        .is_some_and(|it| cursor.range_of(Node::Pat(*it)).start() == range.start());
                    let values = value.map_or(&[][..], |it| {
                        if let Expr::Tuple(values) = &unit.exprs[it] { values } else { &[] }
                    });
                    waiting.extend(
                        items
                            .iter()
                            .enumerate()
                            .map(|(index, it)| (*it, values.get(index).copied(), is_bare)),
                    );
                }
                Pat::List(items) | Pat::Vector(items) | Pat::Or(items) => {
                    waiting.extend(items.iter().map(|it| (*it, None, false)))
                }
                Pat::Record { fields, .. } => {
                    waiting.extend(fields.iter().map(|it| (it.1, None, false)))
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
            _ if !self.skips_evident => false,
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
        let ty = self.range.contains_inclusive(end).then(|| cursor.type_of(node)).flatten();
        let Some(ty) = ty.filter(|ty| !ty.is_error()) else { return };
        let names = cursor.names(node);
        let mut printer = Printer::new(&names);
        let text = printer.ty(&self.variables.named(&ty));
        // A symbol would join a colon to form one name, and a star would open a comment.
        let last = end.checked_sub(1.into()).and_then(|it| own_token(cursor, it));
        let colon =
            if last.is_some_and(|it| it.text().ends_with(is_symbol)) { " : " } else { ": " };
        let starts_with_star =
            |start| own_token(cursor, start).is_some_and(|it| it.text().starts_with('*'));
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
        self.hints.extend(opener.map(|(offset, label)| Hint {
            offset,
            label,
            whole: None,
            insertions: Vec::new(),
        }));
        let shortened = shorten(&text, self.options.max_length);
        let label = annotation(shortened.as_deref().unwrap_or(&text));
        self.hints.push(Hint { offset: end, label, whole: shortened.map(|_| text), insertions });
    }
}

fn shorten(text: &str, length: usize) -> Option<String> {
    let kept: String = text.chars().take(length.saturating_sub(1)).collect();
    (text.chars().count() > length).then(|| kept + "…")
}

#[cfg(test)]
mod tests;
