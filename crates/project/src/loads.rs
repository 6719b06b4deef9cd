//! The top-level declarations of a source that load other files.

use rustc_hash::FxHashMap;
use smelt_syntax::SyntaxKind::{
    self, Arm, Binding, Clause, Comma, Equals, FatArrow, FlatExpr, FnExpr, FunDec, FunctorDec,
    LeftBracket, LeftParen, LetExpr, ListExpr, ParenExpr, Rec, RightBracket, RightParen,
    SignatureDec, StructureDec, ValDec,
};
use smelt_syntax::ast::Element;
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
    /// `None` when it is computed.
    pub path: Option<String>,
    pub range: TextRange,
    pub kind: LoadKind,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum LoadKind {
    Use,
    /// A function of CM, whose path may start with an anchor.
    Make,
    /// A function that may change the path first, so that a miss is no fault.
    Wrapped,
}

const LOADERS: [(&str, LoadKind); 5] = [
    ("use", LoadKind::Use),
    ("PolyML.use", LoadKind::Use),
    ("PolyML.make", LoadKind::Wrapped),
    ("CM.make", LoadKind::Make),
    ("CM.autoload", LoadKind::Make),
];

/// Whether a text could load files, judged without parsing it.
pub fn mentions_loading(text: &str) -> bool {
    let takes_argument = |(offset, word): (usize, &str)| {
        let is_whole = !text[..offset].ends_with(|last: char| last.is_alphanumeric());
        is_whole && text[offset + word.len()..].trim_start().starts_with(['"', '[', '('])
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
        !matches!(element.kind, StructureDec | SignatureDec | FunctorDec)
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
    let mut search = Search { loaders: LOADERS.into_iter().collect(), loads: Vec::new() };
    let declarations = Element::root(parse.green()).parts().flat_map(Element::parts);
    let loading = |declaration| {
        search.visit(declaration);
        let loads = std::mem::take(&mut search.loads);
        (!loads.is_empty()).then_some(UseDeclaration { range: declaration.range, loads })
    };
    declarations.filter_map(loading).collect()
}

struct Search<'a> {
    /// The names in scope that load a file when called.
    loaders: FxHashMap<&'a str, LoadKind>,
    loads: Vec<Load>,
}

impl<'a> Search<'a> {
    fn visit(&mut self, element: Element<'a>) {
        with_stack(|| match element.kind {
            ValDec | FunDec => {
                for binding in element.parts().filter(|part| part.kind == Binding) {
                    self.binding(binding);
                }
            }
            LetExpr => self.scoped(|search| element.parts().for_each(|part| search.visit(part))),
            Arm | Clause => self.scoped(|search| {
                let mut parts = element.parts();
                for pattern in
                    parts.by_ref().take_while(|part| !matches!(part.kind, FatArrow | Equals))
                {
                    search.shadow(pattern);
                }
                parts.for_each(|part| search.visit(part));
            }),
            FlatExpr => self.application(&element.parts().collect::<Vec<_>>()),
            // Inside a module, `use` is usually a function of the module's own.
            StructureDec | SignatureDec | FunctorDec => {}
            _ => element.parts().for_each(|part| self.visit(part)),
        });
    }

    /// A function loads nothing until it is called.
    fn binding(&mut self, binding: Element<'a>) {
        let mut parts = binding.parts().skip_while(|part| part.kind == Rec);
        let Some(first) = parts.next() else { return };
        let is_clause = first.kind == Clause;
        let leading =
            std::iter::successors(Some(first), |node| node.parts().next().filter(|_| is_clause));
        let name = leading.last().unwrap_or(first);
        let rest: Vec<_> = is_clause.then_some(first).into_iter().chain(parts).collect();
        let before = self.loads.len();
        rest.iter().for_each(|part| self.visit(*part));

        let value = rest.last().copied().unwrap_or(first);
        let mut kind = self.loader(value);
        if is_clause || value.kind == FnExpr {
            kind = (self.loads.len() > before).then_some(LoadKind::Wrapped);
            self.loads.truncate(before);
        }
        self.shadow(name);
        self.loaders.extend(kind.map(|kind| (name.text(), kind)));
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
            let paths: Vec<_> = match argument.kind {
                ListExpr => argument.parts().filter(is_operand).map(unwrapped).collect(),
                _ => vec![argument],
            };
            self.loads.extend(paths.into_iter().map(|path| Load {
                path: (path.kind == SyntaxKind::String).then(|| text_value(path.text())),
                range: path.range,
                kind,
            }));
        }
    }

    fn loader(&self, element: Element<'a>) -> Option<LoadKind> {
        self.loaders.get(element.text()).copied()
    }

    fn shadow(&mut self, pattern: Element<'a>) {
        self.loaders.remove(pattern.text());
        with_stack(|| pattern.parts().for_each(|part| self.shadow(part)));
    }

    fn scoped(&mut self, visit: impl FnOnce(&mut Self)) {
        let outer = self.loaders.clone();
        visit(self);
        self.loaders = outer;
    }
}

fn is_operand(element: &Element<'_>) -> bool {
    !matches!(element.kind, LeftParen | RightParen | LeftBracket | RightBracket | Comma)
}

/// The expression inside any parentheses.
fn unwrapped(mut element: Element<'_>) -> Element<'_> {
    while element.kind == ParenExpr {
        let mut operands = element.parts().filter(is_operand);
        let (Some(only), None) = (operands.next(), operands.next()) else { break };
        element = only;
    }
    element
}
