//! The top-level declarations of a source that load other files.
//!
//! ```sml
//! use "a.sml";                   (* loads a.sml *)
//! app use ["b.sml", "c.sml"];    (* loads both *)
//! use (getFolder () ^ "d.sml");  (* a load without a path: its names are unknown *)
//! ```

use rustc_hash::FxHashMap;
use smelt_syntax::SyntaxKind::{
    self, Comma, Equals, FatArrow, LeftBracket, LeftParen, Rec, RightBracket, RightParen,
};
use smelt_syntax::ast::{DecForm, Element, ExprForm, Form, ModuleDecForm, PartForm};
use smelt_syntax::{Parse, text_value};
use text_size::TextRange;

use crate::with_stack;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct UseDeclaration {
    /// Of the whole declaration, which is a child of the root `DecList`.
    pub range: TextRange,
    /// Never empty.
    pub loads: Vec<Load>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Load {
    /// `None` when it is computed from more than constants.
    pub path: Option<String>,
    pub range: TextRange,
    pub kind: LoadKind,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum LoadKind {
    Use,
    /// A function of CM, whose path may start with an anchor.
    Make,
    /// A function that may change the path first, or a path that is put together and so often names
    /// an installed library. A miss is no fault.
    Wrapped,
}

const LOADERS: [(&str, LoadKind); 5] = [
    ("use", LoadKind::Use),
    ("PolyML.use", LoadKind::Use),
    ("PolyML.make", LoadKind::Wrapped),
    ("CM.make", LoadKind::Make),
    ("CM.autoload", LoadKind::Make),
];

/// Names that each join the last to itself would make a text of exponential length.
const LONGEST_PATH: usize = 4096;

/// Whether a text could load files, judged without parsing it.
pub fn mentions_loading(text: &str) -> bool {
    let takes_argument = |(offset, word): (usize, &str)| {
        let is_whole = !text[..offset].ends_with(|last: char| last.is_alphanumeric());
        let rest = &text[offset + word.len()..];
        let is_name = || {
            let is_in_name = |next: char| next.is_alphanumeric() || next == '_';
            let after = rest.trim_start().trim_start_matches(is_in_name).trim_start();
            rest.starts_with(char::is_whitespace)
                && (after.starts_with(';') || after.starts_with("(*"))
        };
        is_whole && (rest.trim_start().starts_with(['"', '[', '(']) || is_name())
    };
    text.contains("CM.")
        || text.contains("PolyML.make")
        || text.match_indices("use").any(takes_argument)
}

/// Whether a declaration outside modules names a function that loads files. Declarations at
/// either end that `old` shares with `parse` are passed over, so an edit costs what it changes.
pub fn may_load(parse: &Parse, old: Option<&Parse>) -> bool {
    fn declarations(parse: &Parse) -> Vec<Element<'_>> {
        Element::root(parse.green()).parts().flat_map(Element::parts).collect()
    }
    fn names_loader(element: Element<'_>) -> bool {
        !declares_module(element)
            && (LOADERS.iter().any(|(name, ..)| *name == element.text())
                || with_stack(|| element.parts().any(names_loader)))
    }
    let (new, old) = (declarations(parse), old.map(declarations).unwrap_or_default());
    let is_shared = |(new, old): &(&Element<'_>, &Element<'_>)| {
        new.node().map(std::ptr::from_ref) == old.node().map(std::ptr::from_ref)
    };
    let new = &new[new.iter().zip(&old).take_while(is_shared).count()..];
    let kept = new.iter().rev().zip(old.iter().rev()).take_while(is_shared).count();
    new[..new.len() - kept].iter().copied().any(names_loader)
}

/// In source order.
pub fn use_declarations(parse: &Parse) -> Vec<UseDeclaration> {
    let loaders = LOADERS.into_iter().map(|(name, kind)| (name, Meaning::Loader(kind)));
    let mut search = Search { names: loaders.collect(), hidden: Vec::new(), loads: Vec::new() };
    let declarations = Element::root(parse.green()).parts().flat_map(Element::parts);
    let loading = |declaration| {
        search.visit(declaration);
        let loads = std::mem::take(&mut search.loads);
        (!loads.is_empty()).then_some(UseDeclaration { range: declaration.range, loads })
    };
    declarations.filter_map(loading).collect()
}

enum Meaning {
    /// A function that loads a file.
    Loader(LoadKind),
    Text(String),
}

struct Search<'a> {
    names: FxHashMap<&'a str, Meaning>,
    /// What each binding so far has replaced in `names`.
    hidden: Vec<(&'a str, Option<Meaning>)>,
    loads: Vec<Load>,
}

impl<'a> Search<'a> {
    fn visit(&mut self, element: Element<'a>) {
        with_stack(|| match element.form() {
            Form::Dec(DecForm::Val | DecForm::Fun) => {
                for binding in element.parts().filter(|part| part.is_binding()) {
                    self.binding(binding);
                }
            }
            Form::Expr(ExprForm::Let) => {
                self.scoped(|search| element.parts().for_each(|part| search.visit(part)))
            }
            Form::Part(PartForm::Arm | PartForm::Clause) => self.scoped(|search| {
                let mut parts = element.parts();
                for pattern in
                    parts.by_ref().take_while(|part| !matches!(part.kind, FatArrow | Equals))
                {
                    search.shadow(pattern);
                }
                parts.for_each(|part| search.visit(part));
            }),
            Form::Expr(ExprForm::Flat) => self.application(&element.parts().collect::<Vec<_>>()),
            // Inside a module, `use` is usually a function of the module's own.
            _ if declares_module(element) => {}
            _ => element.parts().for_each(|part| self.visit(part)),
        });
    }

    /// A function loads nothing until it is called.
    fn binding(&mut self, binding: Element<'a>) {
        let mut parts = binding.parts().skip_while(|part| part.kind == Rec);
        let Some(first) = parts.next() else { return };
        let is_clause = first.form() == Form::Part(PartForm::Clause);
        let leading =
            std::iter::successors(Some(first), |node| node.parts().next().filter(|_| is_clause));
        let name = leading.last().unwrap_or(first);
        let mut rest = if is_clause { vec![first] } else { Vec::new() };
        rest.extend(parts);
        let before = self.loads.len();
        rest.iter().for_each(|part| self.visit(*part));

        let value = rest.last().copied().unwrap_or(first);
        let mut kind = self.loader(value);
        if is_clause || value.form() == Form::Expr(ExprForm::Fn) {
            kind = (self.loads.len() > before).then_some(LoadKind::Wrapped);
            self.loads.truncate(before);
        }
        let meaning = kind.map(Meaning::Loader).or_else(|| self.constant(value).map(Meaning::Text));
        self.shadow(name);
        if let Some(meaning) = meaning.filter(|_| name.node().is_none()) {
            self.hidden.push((name.text(), self.names.insert(name.text(), meaning)));
        }
    }

    /// Finds `use argument`, and `app use list` with any function in the place of `app`.
    fn application(&mut self, atoms: &[Element<'a>]) {
        for (index, &atom) in atoms.iter().enumerate() {
            let Some(kind) = self.loader(atom) else {
                self.visit(atom);
                continue;
            };
            // In `"a.sml" |> use`, what is loaded counts as computed.
            let argument = atoms.get(index + 1).map_or(atom, |next| unwrapped(*next));
            let paths: Vec<_> = match argument.form() {
                Form::Expr(ExprForm::List) => {
                    argument.parts().filter(is_operand).map(unwrapped).collect()
                }
                _ => vec![argument],
            };
            for written in paths {
                let path = self.constant(written);
                let is_computed = path.is_some() && written.kind != SyntaxKind::String;
                let kind = if is_computed { LoadKind::Wrapped } else { kind };
                self.loads.push(Load { path, range: written.range, kind });
            }
        }
    }

    /// The value of strings and of names for them, joined by `^`.
    fn constant(&self, element: Element<'a>) -> Option<String> {
        let element = unwrapped(element);
        match (element.kind, self.names.get(element.text())) {
            (SyntaxKind::String, _) => Some(text_value(element.text())),
            (SyntaxKind::Name, Some(Meaning::Text(text))) => Some(text.clone()),
            _ if element.form() == Form::Expr(ExprForm::Flat) => {
                let (mut text, mut parts) = (String::new(), element.parts());
                loop {
                    text += &with_stack(|| self.constant(parts.next()?))?;
                    if text.len() > LONGEST_PATH {
                        return None;
                    }
                    let Some(operator) = parts.next() else { return Some(text) };
                    if operator.text() != "^" {
                        return None;
                    }
                }
            }
            _ => None,
        }
    }

    fn loader(&self, element: Element<'a>) -> Option<LoadKind> {
        match self.names.get(element.text())? {
            Meaning::Loader(kind) => Some(*kind),
            Meaning::Text(_) => None,
        }
    }

    fn shadow(&mut self, pattern: Element<'a>) {
        let old = self.names.remove(pattern.text());
        self.hidden.extend(old.map(|old| (pattern.text(), Some(old))));
        with_stack(|| pattern.parts().for_each(|part| self.shadow(part)));
    }

    fn scoped(&mut self, visit: impl FnOnce(&mut Self)) {
        let outer = self.hidden.len();
        visit(self);
        for (name, old) in self.hidden.drain(outer..).rev() {
            match old {
                Some(old) => self.names.insert(name, old),
                None => self.names.remove(name),
            };
        }
    }
}

fn declares_module(element: Element<'_>) -> bool {
    matches!(element.form(), Form::ModuleDec(form) if form != ModuleDecForm::Local)
}

fn is_operand(element: &Element<'_>) -> bool {
    !matches!(element.kind, LeftParen | RightParen | LeftBracket | RightBracket | Comma)
}

/// The expression inside any parentheses.
fn unwrapped(mut element: Element<'_>) -> Element<'_> {
    while element.form() == Form::Expr(ExprForm::Paren) {
        let mut operands = element.parts().filter(is_operand);
        let (Some(only), None) = (operands.next(), operands.next()) else { break };
        element = only;
    }
    element
}
