//! The slips that programmers make, each as a change to a well-typed expression.

use smelt_hir::{Expr, ExprId, LiteralKind, Node, Pat, PatId, Ty};
use smelt_ide::{Text, TextRange};
use smelt_infer::Cursor;

/// The kind of slip, the range that it changes, and the new text.
pub(super) type Slip = (&'static str, TextRange, String);

const OPERATORS: [(&str, &str); 6] =
    [("::", "@"), ("@", "::"), ("^", "+"), ("/", "div"), ("div", "/"), (":=", "=")];
/// Functions that only change how a value is held.
const WRAPPERS: [&str; 9] =
    ["SOME", "!", "ref", "valOf", "Int.toString", "real", "str", "Fail", "explode"];
const LONGEST_SLIP: u32 = 120;

/// Every slip that can be made in a declaration.
pub(super) fn all(cursor: &Cursor<'_>, text: &Text) -> Vec<Slip> {
    let mut finder = Finder { cursor, text, slips: Vec::new() };
    let exprs = &cursor.unit().exprs;
    let partial: Vec<_> = exprs
        .values()
        .filter_map(|expr| if let Expr::Apply(function, _) = expr { Some(*function) } else { None })
        .collect();
    for (id, _) in exprs.iter().filter(|(id, _)| !partial.contains(id)) {
        finder.expression(id);
    }
    for (id, pat) in cursor.unit().pats.iter() {
        if let Pat::Paren(inner) = pat
            && let Pat::Infix { left, right, .. } = cursor.unit().pats[*inner]
        {
            let [inner, left, right] =
                [*inner, left, right].map(|pat| finder.spell(Node::Pat(pat)));
            finder.add("brackets in a pattern", Node::Pat(id), format!("[{inner}]"));
            finder.add("brackets in a pattern", Node::Pat(id), format!("[{left}, {right}]"));
        }
    }
    for (id, ty) in cursor.unit().tys.iter().filter(|_| !exprs.is_empty()) {
        if let Ty::Construct(arguments, _) = ty
            && let [only] = arguments[..]
        {
            finder.add("annotation", Node::Ty(id), finder.spell(Node::Ty(only)));
        }
    }
    finder.slips.retain(|slip| slip.1.len() < LONGEST_SLIP.into());
    finder.slips
}

struct Finder<'a> {
    cursor: &'a Cursor<'a>,
    text: &'a Text,
    slips: Vec<Slip>,
}

impl<'a> Finder<'a> {
    fn spell(&self, node: Node) -> String {
        self.text.slice(self.cursor.range_of(node))
    }

    fn of(&self, id: ExprId) -> String {
        self.spell(Node::Expr(id))
    }

    fn expr(&self, id: ExprId) -> &'a Expr {
        &self.cursor.unit().exprs[id]
    }

    fn add(&mut self, kind: &'static str, node: Node, text: String) {
        self.slips.push((kind, self.cursor.range_of(node), text));
    }

    fn expression(&mut self, id: ExprId) {
        let node = Node::Expr(id);
        match self.expr(id) {
            Expr::Apply(..) => self.call(id),
            Expr::Literal(literal) if literal.kind == LiteralKind::Char => {
                self.add("form of a constant", node, self.of(id)[1..].to_owned())
            }
            Expr::Literal(literal) if literal.kind == LiteralKind::Real => {
                if let Some(whole) = self.of(id).strip_suffix(".0") {
                    self.add("form of a constant", node, whole.to_owned());
                }
            }
            Expr::List(items) if let [only] = items[..] => {
                let is_atom =
                    matches!(self.expr(only), Expr::Path(_) | Expr::Literal(_) | Expr::Tuple(_));
                self.add(
                    "no brackets",
                    node,
                    if is_atom { self.of(only) } else { format!("({})", self.of(only)) },
                );
            }
            &Expr::Infix { left, operator, right } => {
                let written = self.of(operator);
                for (_, other) in OPERATORS.iter().filter(|pair| pair.0 == written) {
                    self.add("like operator", Node::Expr(operator), (*other).to_owned());
                }
                if written == "::" {
                    self.add("extra brackets", Node::Expr(right), format!("[{}]", self.of(right)));
                }
                if matches!(written.as_str(), "::" | "^")
                    && matches!(self.expr(right), Expr::Path(_))
                {
                    self.add("no operator", node, format!("{} {}", self.of(left), self.of(right)));
                }
            }
            Expr::Fn(arms) if let [arm] = arms[..] => self.function(arm.pat, arm.body),
            Expr::Path(path) => {
                let name = path
                    .clone()
                    .next_back()
                    .and_then(|ident| self.cursor.inference().use_of(ident));
                let binder =
                    name.and_then(|name| self.cursor.inference().binder(name.entry.site()?));
                let holds = |pat| {
                    binder.is_some_and(|binder| {
                        self.cursor.range_of(Node::Pat(pat))
                            == self.cursor.range_of(Node::Ident(binder))
                    })
                };
                let neighbour = self.cursor.unit().pats.values().find_map(|pat| match *pat {
                    Pat::Infix { left, right, .. } if holds(right) => Some(left),
                    Pat::Infix { left, right, .. } if holds(left) => Some(right),
                    _ => None,
                });
                if let Some(pat) =
                    neighbour.filter(|pat| matches!(self.cursor.unit().pats[*pat], Pat::Path(_)))
                {
                    self.add("neighbour in a pattern", node, self.spell(Node::Pat(pat)));
                }
            }
            _ => {}
        }
    }

    fn function(&mut self, pat: PatId, body: ExprId) {
        if let Pat::Tuple(items) = &self.cursor.unit().pats[pat]
            && let [first, second] = items[..]
        {
            let text =
                format!("{} => fn {}", self.spell(Node::Pat(first)), self.spell(Node::Pat(second)));
            self.add("shape of fn", Node::Pat(pat), text);
        } else if let Expr::Fn(arms) = self.expr(body)
            && let [inner] = arms[..]
        {
            let range = self
                .cursor
                .range_of(Node::Pat(pat))
                .cover(self.cursor.range_of(Node::Pat(inner.pat)));
            self.slips.push((
                "shape of fn",
                range,
                format!("({}, {})", self.spell(Node::Pat(pat)), self.spell(Node::Pat(inner.pat))),
            ));
        }
    }

    fn call(&mut self, id: ExprId) {
        let (node, mut head, mut arguments) = (Node::Expr(id), id, Vec::new());
        while let Expr::Apply(function, argument) = *self.expr(head) {
            arguments.insert(0, argument);
            head = function;
        }
        let (name, texts) = (
            self.of(head),
            arguments.iter().map(|argument| self.of(*argument)).collect::<Vec<_>>(),
        );
        if let [.., last] = &texts[..]
            && matches!(self.expr(head), Expr::Path(_))
            && name != "!"
        {
            self.add("extra argument", node, format!("{} {last}", self.of(id)));
        }
        match &texts[..] {
            [only] if only == "()" => self.add("no unit", node, name.clone()),
            [only] if WRAPPERS.contains(&name.as_str()) => {
                self.add(if name == "SOME" { "no SOME" } else { "no wrapper" }, node, only.clone())
            }
            [only] => self.add("no function", node, only.clone()),
            _ => {
                self.add("tupled call", node, format!("{name} ({})", texts.join(", ")));
                self.add(
                    "swapped arguments",
                    node,
                    format!("{name} {} {} {}", texts[1], texts[0], texts[2..].join(" "))
                        .trim_end()
                        .to_owned(),
                );
            }
        }
        for (index, argument) in arguments.iter().enumerate() {
            let place = Node::Expr(*argument);
            match self.expr(*argument) {
                Expr::Paren(inner)
                    if matches!(self.expr(*inner), Expr::Apply(..) | Expr::Infix { .. }) =>
                {
                    self.add("no parentheses", place, format!(" {} ", self.of(*inner)))
                }
                Expr::Path(_) if texts.len() > 1 => self.add(
                    "no argument",
                    node,
                    format!("{name} {}", [&texts[..index], &texts[index + 1..]].concat().join(" ")),
                ),
                Expr::Tuple(items) if items.len() > 1 => {
                    let is_simple = items
                        .iter()
                        .all(|item| matches!(self.expr(*item), Expr::Path(_) | Expr::Literal(_)));
                    let mut texts: Vec<_> = items.iter().map(|item| self.of(*item)).collect();
                    if is_simple {
                        self.add("curried call", place, format!(" {} ", texts.join(" ")));
                        self.add("no item", place, format!("({})", texts[1..].join(", ")));
                        self.add(
                            "no item",
                            place,
                            format!("({})", texts[..texts.len() - 1].join(", ")),
                        );
                    }
                    texts.swap(0, 1);
                    self.add("swapped arguments", place, format!("({})", texts.join(", ")));
                }
                _ => {}
            }
        }
    }
}
