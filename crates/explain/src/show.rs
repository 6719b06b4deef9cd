//! Terms as lines of Standard ML, in which rewriting may have left types.

use crate::{
    document::{Line, Piece},
    solver::{Scheme, Store, Ty},
    term::{Form, Term, literal_text},
};
use smelt_types::{are_tuple_labels, print::Printer};

/// How much of a term a judgment quotes.
const QUOTED_WIDTH: usize = 48;

/// What a subterm has been rewritten to.
pub(crate) enum Rewritten {
    Type(Scheme),
    /// A function whose parameter is this type, and whose body is still a term.
    Arrow(Ty),
    /// A declaration that has been substituted away.
    Gone,
}

/// How much may stand at a place without parentheses, from the most to the least.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Precedence {
    Anywhere,
    /// Before `|`.
    Closed,
    Operand,
    Atom,
}

pub(crate) struct Writer<'a> {
    rewritten: &'a dyn Fn(&Term) -> Option<Rewritten>,
    store: &'a Store,
    focus: Option<&'a Term>,
    is_focused: bool,
    line: Line,
}

/// The term as it stands, with `focus` marked.
pub(crate) fn term(term: &Term, focus: Option<&Term>) -> Line {
    hybrid(term, focus, &Store::default(), &|_| None)
}

/// The term with its middle left out if it is long.
pub(crate) fn quote(it: &Term) -> String {
    let text: Vec<_> = term(it, None).iter().flat_map(|piece| piece.text.chars()).collect();
    if text.len() <= QUOTED_WIDTH {
        return text.into_iter().collect();
    }
    let (start, end) = (&text[..QUOTED_WIDTH - 15], &text[text.len() - 12..]);
    format!("{} … {}", String::from_iter(start).trim_end(), String::from_iter(end).trim_start())
}

pub(crate) fn hybrid(
    term: &Term,
    focus: Option<&Term>,
    store: &Store,
    rewritten: &dyn Fn(&Term) -> Option<Rewritten>,
) -> Line {
    let mut writer = Writer { rewritten, store, focus, is_focused: false, line: Vec::new() };
    writer.term(term, Precedence::Anywhere);
    writer.line
}

impl Writer<'_> {
    fn piece(&mut self, text: &str, is_type: bool) {
        match self.line.last_mut() {
            Some(last) if (last.is_type, last.focus) == (is_type, self.is_focused) => {
                last.text += text
            }
            _ => self.line.push(Piece { text: text.into(), is_type, focus: self.is_focused }),
        }
    }

    fn text(&mut self, text: &str) {
        self.piece(text, false);
    }

    fn term(&mut self, term: &Term, precedence: Precedence) {
        let rewritten = (self.rewritten)(term);
        let widest = match (&rewritten, &term.form) {
            (Some(Rewritten::Type(it)), _)
                if it.variables.is_empty() && self.store.is_atomic(&it.body) =>
            {
                Precedence::Atom
            }
            (Some(Rewritten::Type(_)), _) => Precedence::Closed,
            (Some(_), _) => Precedence::Anywhere,
            (
                _,
                Form::Lambda
                | Form::Match
                | Form::Case
                | Form::Handle
                | Form::If
                | Form::While
                | Form::Raise
                | Form::Arm,
            ) => Precedence::Anywhere,
            (_, Form::Infix | Form::Andalso | Form::Orelse | Form::Layered) => Precedence::Closed,
            (_, Form::Apply) => Precedence::Operand,
            _ => Precedence::Atom,
        };
        let (is_type, was_focused) = (rewritten.is_some(), self.is_focused);
        if precedence > widest {
            self.piece("(", is_type);
        }
        self.is_focused |= self.focus.is_some_and(|focus| std::ptr::eq(focus, term));
        match rewritten {
            Some(Rewritten::Type(scheme)) => self.piece(&self.store.show_scheme(&scheme), true),
            Some(Rewritten::Arrow(parameter)) => {
                self.piece(&format!("{} -> ", self.store.show_parameter(&parameter)), true);
                self.term(&term.parts[1], Precedence::Anywhere);
            }
            Some(Rewritten::Gone) | None => self.form(term, Precedence::Anywhere),
        }
        self.is_focused = was_focused;
        if precedence > widest {
            self.piece(")", is_type);
        }
    }

    /// Each part after its own lead.
    fn parts(&mut self, parts: &[Term], layout: &[(&str, Precedence)]) {
        for (part, (lead, precedence)) in parts.iter().zip(layout) {
            self.text(lead);
            self.term(part, *precedence);
        }
    }

    fn list(&mut self, open: &str, parts: &[Term], separator: &str, close: &str) {
        self.text(open);
        for (index, part) in parts.iter().enumerate() {
            self.text(if index == 0 { "" } else { separator });
            self.term(part, Precedence::Anywhere);
        }
        self.text(close);
    }

    fn arms(&mut self, lead: &str, arms: &[Term]) {
        for (index, arm) in arms.iter().enumerate() {
            self.text(if index == 0 { lead } else { " | " });
            if index + 1 == arms.len() || (self.rewritten)(arm).is_some() {
                self.term(arm, Precedence::Anywhere);
            } else {
                let was_focused = self.is_focused;
                self.is_focused |= self.focus.is_some_and(|focus| std::ptr::eq(focus, arm));
                self.form(arm, Precedence::Closed);
                self.is_focused = was_focused;
            }
        }
    }

    /// `last` is the precedence of the body of an arm.
    fn form(&mut self, term: &Term, last: Precedence) {
        use Precedence::{Anywhere, Atom, Closed, Operand};
        let parts = &term.parts[..];
        match &term.form {
            Form::Literal(literal, _) => self.text(&literal_text(literal)),
            Form::Variable(variable) | Form::Bind(variable, _) => self.text(&variable.name),
            Form::Constant(constant) => self.text(&constant.path),
            Form::Invalid(path, _) => self.text(path),
            Form::Wildcard => self.text("_"),
            Form::Foreign(_) => self.text("_import …"),
            Form::Selector(label) => self.text(&format!("#{label}")),
            Form::Lambda => self.parts(parts, &[("fn ", Anywhere), (" => ", Anywhere)]),
            Form::Arm => self.parts(parts, &[("", Anywhere), (" => ", last)]),
            Form::Match => self.arms("fn ", parts),
            Form::Case => {
                self.parts(parts, &[("case ", Anywhere)]);
                self.arms(" of ", &parts[1..]);
            }
            Form::Handle => {
                self.term(&parts[0], Closed);
                self.arms(" handle ", &parts[1..]);
            }
            Form::Apply => self.parts(parts, &[("", Operand), (" ", Atom)]),
            Form::Infix => {
                self.term(&parts[1], Operand);
                self.parts(parts, &[(" ", Atom)]);
                self.parts(&parts[2..], &[(" ", Operand)]);
            }
            Form::Record(labels) if are_tuple_labels(labels) => self.list("(", parts, ", ", ")"),
            Form::Record(labels) | Form::Flexible(labels) => {
                self.text("{");
                for (index, label) in labels.iter().enumerate() {
                    self.parts(
                        &parts[index..],
                        &[(&format!("{}{label} = ", if index == 0 { "" } else { ", " }), Anywhere)],
                    );
                }
                let dots = if labels.is_empty() { "...}" } else { ", ...}" };
                self.text(if matches!(term.form, Form::Flexible(_)) { dots } else { "}" });
            }
            Form::List => self.list("[", parts, ", ", "]"),
            Form::Vector => self.list("#[", parts, ", ", "]"),
            Form::Sequence => self.list("(", parts, "; ", ")"),
            Form::Or => self.list("(", parts, " | ", ")"),
            Form::Typed(ty) => {
                self.parts(parts, &[("(", Closed)]);
                self.text(&format!(" : {})", Printer::unscoped().ty(ty)));
            }
            Form::If => {
                self.parts(parts, &[("if ", Anywhere), (" then ", Anywhere), (" else ", Anywhere)])
            }
            Form::Andalso => self.parts(parts, &[("", Operand), (" andalso ", Operand)]),
            Form::Orelse => self.parts(parts, &[("", Operand), (" orelse ", Operand)]),
            Form::While => self.parts(parts, &[("while ", Anywhere), (" do ", Anywhere)]),
            Form::Raise => self.parts(parts, &[("raise ", Anywhere)]),
            Form::Layered => self.parts(parts, &[("", Atom), (" as ", Closed)]),
            Form::Let | Form::Declarations => self.let_in(term),
            Form::Val { recursive, .. } => {
                let keyword = if *recursive { "val rec " } else { "val " };
                for (index, pair) in parts.chunks(2).enumerate() {
                    self.parts(
                        pair,
                        &[
                            (if index == 0 { keyword } else { " and " }, Anywhere),
                            (" = ", Anywhere),
                        ],
                    );
                }
            }
            Form::Declare(..) => {}
        }
    }

    fn let_in(&mut self, term: &Term) {
        let (declarations, body) = term.split_let();
        let is_shown = |declaration: &&Term| {
            !declaration.parts.is_empty() && (self.rewritten)(declaration).is_none()
        };
        let shown: Vec<_> = declarations.iter().filter(is_shown).collect();
        for (index, declaration) in shown.iter().enumerate() {
            self.text(if index > 0 { " " } else { body.map_or("", |_| "let ") });
            self.term(declaration, Precedence::Anywhere);
        }
        match body {
            Some(body) if shown.is_empty() => self.term(body, Precedence::Atom),
            Some(body) => self.list(" in ", std::slice::from_ref(body), "", " end"),
            None => {}
        }
    }
}
