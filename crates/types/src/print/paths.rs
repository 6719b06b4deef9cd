//! Chooses what to call a type, among the paths in scope that mean it.
//!
//! The first of these that means the type wins:
//!
//! 1. Its bare name, unless that only came in through `open`.
//! 2. What the file writes for it most often: `Token.t` for `Token.token`.
//! 3. Its name in the structure that the file mentions most: `I.Exp` for `IntSyn.Exp`.
//! 4. The shortest path to its declaration.
//!
//! An abbreviation in a structure that merely happens to equal the type is never taken unless the
//! file writes it, and `int` is never called by the name of an abbreviation for `int`.

use crate::{Entry, Env, Key, Kind, Name, Namespace, Naming, TyCon, Type, TypeFunction};
use std::collections::VecDeque;

/// The number of structures searched for a type that its declared path does not reach.
const SEARCH_BUDGET: usize = 2000;

/// The structure in which the Basis has each type of its top level too.
const BASIS_HOMES: [(&str, &str); 13] = [
    ("array", "Array"),
    ("bool", "Bool"),
    ("char", "Char"),
    ("exn", "General"),
    ("int", "Int"),
    ("list", "List"),
    ("option", "Option"),
    ("order", "General"),
    ("real", "Real"),
    ("string", "String"),
    ("substring", "Substring"),
    ("vector", "Vector"),
    ("word", "Word"),
];

/// The names in scope where a type is shown.
pub trait Visible {
    fn get(&self, key: Key) -> Option<Entry>;

    /// The structures worth searching for a type, the nearest first.
    fn structure_names(&self) -> Vec<Name>;

    /// The paths to prefer for a type that needs a qualifier.
    fn written(&self) -> Option<&Written> {
        None
    }

    /// Whether the name is another file's, and in scope only because a structure was opened.
    fn is_opened(&self, _key: Key) -> bool {
        false
    }

    /// The name of the signature of a structure, or of a functor's parameter.
    fn signature_name(&self, _entry: &Entry) -> Option<Name> {
        None
    }
}

/// The names that the code around a place uses, the most frequent first.
#[derive(Debug, Default, Hash)]
pub struct Written {
    pub types: Vec<Box<[Name]>>,
    /// The qualifiers of names of any kind.
    pub structures: Vec<Box<[Name]>>,
}

type Path = Vec<Name>;

/// One applied type constructor or abbreviation, in want of a name.
pub(super) struct Search<'a> {
    pub(super) scope: &'a dyn Visible,
    pub(super) naming: &'a Naming,
    pub(super) arguments: &'a [Type],
    pub(super) ty: &'a Type,
    /// The type that is being defined, which must not be explained by itself.
    pub(super) defined: Option<&'a Entry>,
}

impl Search<'_> {
    /// `None` for an abbreviation says that its expansion is the better thing to show.
    pub(super) fn best(&self) -> Option<String> {
        self.best_path().map(|path| join(&path))
    }

    fn best_path(&self) -> Option<Path> {
        let name = self.naming.name;
        let bare = Some(vec![name]).filter(|path| self.is_namesake(path));
        if bare.is_some() && !self.scope.is_opened(Key::new(Namespace::Type, name)) {
            return bare;
        }
        let nothing = Written::default();
        let written = self.scope.written().unwrap_or(&nothing);
        if let Some(path) = self.as_written(written) {
            return Some(path);
        }
        if self.restated().is_some() {
            return None;
        }
        // A bare `t` says nothing of which structure it is from.
        if bare.is_some() && name != "t" {
            return bare;
        }
        let path = self.qualified(written, bare)?;
        let (name, home) = path.split_last()?;
        self.restated_by(home, *name).is_none().then_some(path)
    }

    fn qualified(&self, written: &Written, bare: Option<Path>) -> Option<Path> {
        if let Some(path) = self.in_basis().or_else(|| self.in_mentioned_structure(written)) {
            return Some(path);
        }
        if self.is_foreign_synonym() {
            return None;
        }
        self.declared(written).or(bare).or_else(|| self.under_another_name(written))
    }

    /// `Int.int` and its like, for a type of the top level whose name something else has taken.
    fn in_basis(&self) -> Option<Path> {
        let Kind::Construct(..) = self.ty.kind() else { return None };
        let name = self.naming.name;
        let home = BASIS_HOMES.iter().find(|(own, _)| name == *own)?.1;
        Some(vec![home.into(), name]).filter(|path| self.is_namesake(path))
    }

    fn as_written(&self, written: &Written) -> Option<Path> {
        let paths = || written.types.iter();
        let is_kin = |path: &[Name]| {
            let Some((name, home)) = path.split_last() else { return false };
            let is_beside = || !home.is_empty() && self.is_own(&under(home, self.naming.name));
            self.is_own(path)
                || self.is_synonym(path) && (is_beside() || self.restated() == Some(*name))
        };
        let found = paths()
            .find(|path| is_kin(path))
            .or_else(|| paths().find(|path| self.restated().is_none() && self.is_synonym(path)));
        let (name, home) = found?.split_last()?;
        // A file that says `IntSyn.Exp` once, and `I.` everywhere else, is best answered with `I.Exp`.
        let structure = self.structure(home).map(|env| env.fingerprint());
        let is_same =
            |other: &&[Name]| self.structure(other).map(|env| env.fingerprint()) == structure;
        let qualifiers = written.structures.iter().map(|path| &**path);
        let usual = qualifiers.take_while(|_| structure.is_some()).find(is_same);
        Some(under(usual.unwrap_or(home), *name))
    }

    fn in_mentioned_structure(&self, written: &Written) -> Option<Path> {
        let principal = Name::from("t");
        written.structures.iter().find_map(|home| {
            let own = Some(under(home, self.naming.name)).filter(|path| self.is_own(path));
            own.or_else(|| Some(under(home, principal)).filter(|path| self.is_synonym(path)))
        })
    }

    /// The path by which it was declared, or else a shorter one to the same declaration.
    fn declared(&self, written: &Written) -> Option<Path> {
        let (qualifiers, name) = (&self.naming.qualifiers, self.naming.name);
        let mut suffixes =
            (0..qualifiers.len()).rev().map(|start| under(&qualifiers[start..], name));
        let declared = suffixes.find(|path| self.is_own(path) || self.is_resealed(path));
        let limit = declared.as_ref().map_or(usize::MAX, |path| path.len() - 1);
        if limit == 1 {
            return declared;
        }
        let mentioned = written.structures.iter().map(|path| path[0]);
        let roots = mentioned.chain(self.scope.structure_names()).take(SEARCH_BUDGET);
        let mut queue: VecDeque<(Path, Env)> =
            roots.filter_map(|name| Some((vec![name], self.structure(&[name])?))).collect();
        let mut budget = SEARCH_BUDGET - queue.len();
        while let Some((path, env)) = queue.pop_front() {
            if env.get(Key::new(Namespace::Type, name)).is_some_and(|it| self.is_own_entry(&it)) {
                return Some(under(&path, name));
            }
            if path.len() + 1 < limit {
                let names = env.keys().filter(|key| key.namespace == Namespace::Structure);
                let before = queue.len();
                queue.extend(
                    names
                        .take(budget)
                        .filter_map(|key| Some((under(&path, key.name), env.structure(key.name)?))),
                );
                budget -= queue.len() - before;
            }
        }
        declared
    }

    /// For a type whose own name is hidden: what its structure, or one that the file mentions,
    /// calls it instead.
    fn under_another_name(&self, written: &Written) -> Option<Path> {
        if matches!(self.ty.kind(), Kind::Alias(..)) {
            return None;
        }
        let qualifiers = &self.naming.qualifiers;
        let homes = (0..qualifiers.len()).rev().map(|start| &qualifiers[start..]);
        homes.chain(written.structures.iter().map(|path| &**path)).find_map(|home| {
            let env = self.structure(home)?;
            let names = env.keys().filter(|key| key.namespace == Namespace::Type);
            names.map(|key| under(home, key.name)).find(|path| self.is_synonym(path))
        })
    }

    /// The type that an abbreviation such as `Vector.t` or `String.string` only repeats.
    fn restated(&self) -> Option<Name> {
        self.restated_by(&self.naming.qualifiers, self.naming.name)
    }

    fn restated_by(&self, home: &[Name], name: Name) -> Option<Name> {
        let Kind::Alias(..) = self.ty.kind() else { return None };
        let target = self.renamed()?.naming.name;
        let is_repeated = name == target
            || name == "t" && home.last().is_some_and(|home| home.eq_ignore_ascii_case(&target));
        if is_repeated && self.is_synonym_or_plain(&[target]) { Some(target) } else { None }
    }

    /// Whether this is another name for a type, given by a structure that the file does not use.
    fn is_foreign_synonym(&self) -> bool {
        let Kind::Alias(.., expansion) = self.ty.kind() else { return false };
        if self.naming.name == "t" || self.renamed().is_none() || self.scope.written().is_none() {
            return false;
        }
        let (naming, arguments) = match expansion.kind() {
            Kind::Alias(naming, arguments, _) => (&**naming, arguments),
            Kind::Construct(tycon, arguments) => (&tycon.naming, arguments),
            _ => return false,
        };
        let inner = Search { naming, arguments, ty: expansion, ..*self };
        matches!(expansion.kind(), Kind::Alias(..)) || inner.best_path().is_some()
    }

    /// The type constructor that this is, or is only another name for.
    fn renamed(&self) -> Option<&TyCon> {
        let (tycon, arguments) = self.ty.as_construct()?;
        let are_same = arguments.len() == self.arguments.len()
            && arguments.iter().zip(self.arguments).all(|(one, other)| one.same(other));
        are_same.then_some(tycon)
    }

    /// Whether `path` leads to this very declaration.
    fn is_own(&self, path: &[Name]) -> bool {
        self.entry(path).is_some_and(|entry| self.is_own_entry(&entry))
    }

    fn is_own_entry(&self, entry: &Entry) -> bool {
        self.function(entry).is_some_and(|function| {
            let is_declared_here = self.naming.site.is_some()
                && [entry.site(), entry.implementation()].contains(&self.naming.site);
            let is_direct = matches!(
                (self.ty.kind(), function.body.kind()),
                (Kind::Construct(..), Kind::Construct(..))
            );
            is_declared_here || is_direct && function.as_tycon().is_some()
        })
    }

    /// Whether `path`, which has the name of this type, means it.
    fn is_namesake(&self, path: &[Name]) -> bool {
        self.entry(path).is_some_and(|entry| self.function(&entry).is_some())
    }

    /// Whether `path` is a signature's own abbreviation for the one in the structure behind it.
    fn is_resealed(&self, path: &[Name]) -> bool {
        let is_plain = self.renamed().is_some_and(is_plain);
        !is_plain && self.is_namesake(path)
    }

    /// Whether `path` is another name for the same type constructor, other than `int` and its like.
    fn is_synonym(&self, path: &[Name]) -> bool {
        let is_restated = matches!(path, [name] if self.restated() == Some(*name));
        is_restated || !self.renamed().is_some_and(is_plain) && self.is_synonym_or_plain(path)
    }

    fn is_synonym_or_plain(&self, path: &[Name]) -> bool {
        self.entry(path).is_some_and(|entry| {
            self.function(&entry).is_some_and(|function| function.as_tycon().is_some())
        })
    }

    /// What `entry` stands for, if that gives this type.
    fn function<'e>(&self, entry: &'e Entry) -> Option<&'e TypeFunction> {
        let function = &entry.type_definition()?.function;
        let is_defined = self.defined.is_some_and(|it| it.fingerprint() == entry.fingerprint());
        let means_it = !is_defined
            && function.arity == self.arguments.len()
            && function.apply(self.arguments).same(self.ty);
        means_it.then_some(function)
    }

    fn entry(&self, path: &[Name]) -> Option<Entry> {
        let (name, home) = path.split_last()?;
        let key = Key::new(Namespace::Type, *name);
        if home.is_empty() { self.scope.get(key) } else { self.structure(home)?.get(key) }
    }

    fn structure(&self, path: &[Name]) -> Option<Env> {
        let (first, rest) = path.split_first()?;
        self.scope.get(Key::new(Namespace::Structure, *first))?.structure()?.descend(rest)
    }
}

/// Whether it is a type such as `int`, whose abbreviations say what a value is for.
fn is_plain(tycon: &TyCon) -> bool {
    tycon.arity == 0 && tycon.naming.site.is_none()
}

fn under(home: &[Name], name: Name) -> Path {
    [home, &[name]].concat()
}

pub(super) fn join(path: &[Name]) -> String {
    path.iter().map(Name::as_str).collect::<Vec<_>>().join(".")
}
