//! The library signatures compiled into the binary, and which file declares each module.
//!
//! A file holds only signatures, structure aliases, and structures and functors whose body is
//! `_prim`, which matches any signature. No file depends on itself through others, so one can be
//! loaded when a name it declares is first looked up.

use std::sync::LazyLock;

use rustc_hash::{FxHashMap, FxHashSet};

/// The library that a file belongs to.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Group {
    Basis,
    /// The top-level values and types of the Basis, without its modules. No file is in it.
    Pervasive,
    /// The modules proposed for the Basis since it was published, which few compilers have.
    Proposals,
    SmlnjLib,
    MlYacc,
    MlLpt,
    Cml,
    Mlton,
    Smlnj,
    Unsafe,
    PolyMl,
    MoscowMl,
}

impl Group {
    /// What its documentation calls it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Basis => "the Basis Library",
            Self::Pervasive => "the top level of the Basis Library",
            Self::Proposals => "the proposed additions to the Basis Library",
            Self::SmlnjLib => "the SML/NJ library",
            Self::MlYacc => "the ML-Yacc library",
            Self::MlLpt => "the ML-LPT library",
            Self::Cml => "Concurrent ML",
            Self::Mlton => "MLton's structures",
            Self::Smlnj => "SML/NJ's structures",
            Self::Unsafe => "Unsafe",
            Self::PolyMl => "Poly/ML's structures",
            Self::MoscowMl => "Moscow ML's library",
        }
    }
}

/// The three namespaces of the module language.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum ModuleKind {
    Structure,
    Signature,
    Functor,
}

impl ModuleKind {
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Structure => "structure",
            Self::Signature => "signature",
            Self::Functor => "functor",
        }
    }
}

/// One bundled source file.
#[derive(Debug)]
pub struct LibraryFile {
    /// Relative to the library's root, with forward slashes: `basis/list.sml`.
    pub path: &'static str,
    pub group: Group,
    pub text: &'static str,
    /// The modules of the file, in source order.
    pub declares: &'static [(ModuleKind, &'static str)],
}

include!(concat!(env!("OUT_DIR"), "/library.rs"));

/// The index into [`FILES`] of the one file that declares a module.
pub fn find(kind: ModuleKind, name: &str) -> Option<usize> {
    static INDEX: LazyLock<FxHashMap<(ModuleKind, &str), usize>> =
        LazyLock::new(|| MODULES.iter().copied().collect());
    INDEX.get(&(kind, name)).copied()
}

/// The unqualified names in the text of a library file, with repeats.
pub(crate) fn names_in(text: &str) -> impl Iterator<Item = &str> {
    let tokens = smelt_syntax::lex(text, Default::default()).into_iter();
    tokens
        .filter(|token| token.kind == smelt_syntax::SyntaxKind::Name)
        .map(|token| &text[token.range])
}

/// Every name in the text of the Basis.
pub(crate) static BASIS_NAMES: LazyLock<FxHashSet<&str>> = LazyLock::new(|| {
    let files = FILES.iter().filter(|file| file.group == Group::Basis);
    files.flat_map(|file| names_in(file.text)).collect()
});

/// Whether `member`, which may be qualified, is made of names in the file of a bundled `structure` or in the Basis.
pub(crate) fn may_have(structure: &str, member: &str) -> bool {
    let text = find(ModuleKind::Structure, structure).map_or("", |file| FILES[file].text);
    let is_in_name = |next: char| next.is_ascii_alphanumeric() || matches!(next, '_' | '\'');
    let is_in_file = |name: &str| {
        memchr::memmem::find_iter(text.as_bytes(), name).any(|start| {
            !text[..start].ends_with(is_in_name)
                && !text[start + name.len()..].starts_with(is_in_name)
        })
    };
    // The first test spares most sources the lexing of the whole Basis.
    member
        .split('.')
        .all(|name| !name.is_empty() && (is_in_file(name) || BASIS_NAMES.contains(name)))
}

/// The libraries that a project has to ask for, or that few compilers have.
pub(crate) const OPTIONAL: [Group; 6] =
    [Group::Proposals, Group::SmlnjLib, Group::MlYacc, Group::MlLpt, Group::Cml, Group::MoscowMl];

pub fn modules_of(groups: &[Group]) -> impl Iterator<Item = (ModuleKind, &'static str)> {
    let files = FILES.iter().filter(|file| groups.contains(&file.group));
    files.flat_map(|file| file.declares).copied()
}

/// The index into [`FILES`] of the file that declares `TopLevel`, which is open in every other.
pub fn top_level() -> usize {
    TOP_LEVEL
}

#[cfg(test)]
mod tests {
    use super::*;
    use smelt_syntax::{Feature, Features, parse};

    #[test]
    fn every_declared_module_is_found_in_its_file() {
        for (index, file) in FILES.iter().enumerate() {
            assert!(!file.declares.is_empty(), "{} declares nothing", file.path);
            for &(kind, name) in file.declares {
                assert_eq!(find(kind, name), Some(index), "{name}");
            }
        }
    }

    #[test]
    fn every_file_parses() {
        for file in FILES {
            let parse = parse(file.text, Features::default().with(Feature::Primitives, true));
            assert!(parse.errors().is_empty(), "{}: {:?}", file.path, parse.errors());
        }
    }

    #[test]
    fn namespaces_are_separate() {
        assert_eq!(find(ModuleKind::Structure, "TopLevel"), Some(top_level()));
        assert_eq!(find(ModuleKind::Signature, "TopLevel"), None);
    }
}
