//! What a source declares at its top level, and what it takes from outside.

mod names;

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::LazyLock;

use rustc_hash::FxHashSet;
use smelt_syntax::Parse;
use smelt_syntax::ast::Element;

use crate::library::ModuleKind;
use crate::outline::Symbol;
use crate::{Files, Outline, library};
use names::Names;

const BUILT_IN: &str = "unit int word real char string exn vector array bool list ref true false \
                        nil :: + - / div mod ~ abs < > <= >= <> it";

/// The first four are the *Core names*.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum NameKind {
    /// Constructors are values too.
    Value,
    Constructor,
    Type,
    Fixity,
    Module(ModuleKind),
}

/// A name of one kind.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Named {
    pub kind: NameKind,
    pub name: Box<str>,
}

/// All that finding the neighbours of an unlisted source needs. Like an [`Outline`], it holds no
/// positions.
#[derive(Debug, PartialEq, Eq)]
pub struct Interface {
    pub(crate) declared_modules: BTreeSet<Symbol>,
    /// See [`Outline::extended`].
    pub(crate) extended_modules: BTreeSet<Symbol>,
    pub(crate) free_modules: BTreeSet<Symbol>,
    pub(crate) declared_names: BTreeSet<Named>,
    /// The Core names that it uses and declares nowhere, less those that the library gives it.
    pub(crate) free_names: BTreeSet<Named>,
    /// Whether an `open` may supply some of the free names.
    pub(crate) has_open: bool,
    /// Whether it also declares the members of some structure.
    opens_at_top_level: bool,
    /// The bundled structures of which it names a member that they lack. A half-typed member is
    /// here only once, so that its letters do not each call for a new plan.
    pub(crate) exceeded: BTreeSet<Box<str>>,
}

impl Named {
    pub fn new(kind: NameKind, name: &str) -> Self {
        Self { kind, name: name.into() }
    }
}

impl From<&Symbol> for Named {
    fn from(symbol: &Symbol) -> Self {
        Self::new(NameKind::Module(symbol.kind), &symbol.name)
    }
}

impl Interface {
    pub fn of(parse: &Parse) -> Self {
        Self::with_outline(parse, &Outline::of(parse))
    }

    /// The same, for a caller that has the outline of `parse`.
    pub fn with_outline(parse: &Parse, outline: &Outline) -> Self {
        let names = Names::of(Element::root(parse.green()));
        let owned = |symbols: BTreeSet<&Symbol>| symbols.into_iter().cloned().collect();
        let (declared_modules, free_modules): (BTreeSet<_>, BTreeSet<_>) =
            (owned(outline.defined()), owned(outline.free()));
        let is_bundled = |name: &str| {
            let symbol = Symbol::new(ModuleKind::Structure, name);
            symbol.library().is_some()
                && free_modules.contains(&symbol)
                && !declared_modules.contains(&symbol)
        };
        let opened: Vec<_> = names.opened.iter().filter(|name| is_bundled(name)).collect();
        let is_given = |name: &str| {
            PERVASIVE.contains(name) || opened.iter().any(|own| library::may_have(own, name))
        };
        let free = names.used.difference(&names.declared).filter(|(_, name)| !is_given(name));
        let members = names.qualified.iter().filter_map(|name| name.split_once('.'));
        // A qualifier that the file declares anywhere may not mean the bundled structure.
        let members = members.filter(|(head, _)| !names.modules.contains(head));
        let exceeded =
            members.filter(|(head, member)| is_bundled(head) && !library::may_have(head, member));
        let named = |&(kind, name): &(NameKind, &str)| Named::new(kind, name);
        Self {
            declared_names: names.exported.iter().map(named).collect(),
            free_names: free.map(named).collect(),
            has_open: !names.opened.is_empty(),
            opens_at_top_level: names.opens_at_top_level,
            exceeded: exceeded.map(|(head, _)| head.into()).collect(),
            extended_modules: owned(outline.extended()),
            declared_modules,
            free_modules,
        }
    }

    pub(crate) fn declares(&self, named: &Named) -> bool {
        match named.kind {
            NameKind::Module(kind) => {
                self.declared_modules.contains(&Symbol::new(kind, &named.name))
            }
            _ => self.declared_names.contains(named),
        }
    }

    /// The same, but a member of its own structures also counts if it opens any. It is that of `path`.
    pub(crate) fn may_declare(&self, named: &Named, path: &Path, files: &dyn Files) -> bool {
        self.declares(named)
            || (self.opens_at_top_level && files.core_names(path).contains(&*named.name))
    }

    pub(crate) fn lacks(&self, named: &Named) -> bool {
        match named.kind {
            NameKind::Module(kind) => self.free_modules.contains(&Symbol::new(kind, &named.name)),
            _ => self.free_names.contains(named),
        }
    }

    /// Each module that it mentions and that neither `others` nor a bundled library declares, as
    /// in `structure Queue`.
    pub fn modules_not_in(&self, others: &[&Self]) -> Vec<String> {
        let is_declared = |symbol: &Symbol| {
            symbol.library().is_some()
                || others.iter().any(|other| other.declared_modules.contains(symbol))
        };
        let free = self.free_modules.iter();
        free.filter(|symbol| !is_declared(symbol)).map(Symbol::to_string).collect()
    }
}

static PERVASIVE: LazyLock<FxHashSet<&str>> = LazyLock::new(|| {
    let text = library::FILES[library::top_level()].text;
    library::names_in(text).chain(BUILT_IN.split_whitespace()).collect()
});

#[cfg(test)]
mod tests {
    use super::Interface;

    #[track_caller]
    fn check(text: &str, declared: &str, free: &str) {
        let interface = Interface::of(&smelt_syntax::parse(text, Default::default()));
        let [found_declared, found_free] =
            [interface.declared_names, interface.free_names].map(|names| {
                let names = names.iter().map(|named| format!("{:?} {}", named.kind, named.name));
                names.collect::<Vec<_>>().join(", ")
            });
        assert_eq!((&*found_declared, &*found_free), (declared, free));
    }

    #[test]
    fn parameters_are_bound_only_in_their_rule() {
        check("fun f (total, {n}) = total + n val z = total", "Value f, Value z", "Value total");
        check("val g = fn pet : pet => pet", "Value g", "Type pet");
    }

    #[test]
    fn only_the_top_level_declares_but_nothing_declared_is_free() {
        check("structure S = struct val a = g 1 fun g x = x end", "", "");
        check(
            "local val a = 1 in val (b, c) = let val d = a in e end end",
            "Value b, Value c",
            "Value e",
        );
        check("structure S = struct type t = t val v = v end", "", "Value v, Type t");
        check(
            "signature S = sig type t val f : t -> u end val x = f",
            "Value x",
            "Value f, Type u",
        );
        check("functor F (val n : int) = struct val m = n end", "", "");
    }

    #[test]
    fn constructors_and_fixities_are_told_from_variables() {
        check(
            "datatype t = A | B of u",
            "Value A, Value B, Constructor A, Constructor B, Type t",
            "Type u",
        );
        check("fun f (node x) Leaf N = x + N", "Value f", "Constructor Leaf, Constructor node");
        check("fun f L = 0 fun g L = L", "Value f, Value g", "");
        check("fun a ++ b = a", "Value ++", "Fixity ++");
        check("infix 5 mem fun a mem b = a", "Value mem, Fixity mem", "");
        check("fun ++ (a, b) = foldl ++ a b", "Value ++", "");
        check("val x = 1 <+> 2", "Value x", "Value <+>, Fixity <+>");
    }

    #[test]
    fn typing_a_member_changes_the_interface_only_when_it_is_whole() {
        let of = |member: &str| {
            let text = format!("val f = List.{member}");
            Interface::of(&smelt_syntax::parse(&text, Default::default()))
        };
        assert_eq!(of("mapP"), of("mapPartia"));
        assert_ne!(of("mapPartia"), of("mapPartial"));
    }
}
