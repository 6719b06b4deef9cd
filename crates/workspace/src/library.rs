//! The bundled library. A file is parsed and checked when a name in it is first looked up, and
//! then serves every project for the life of the process.

use crate::Text;
use smelt_infer::{Basis, CheckedFile, Input, check};
use smelt_project::library::{FILES, Group, ModuleKind, find, top_level};
use smelt_syntax::{Feature, Features, Parse, TextRange, parse};
use smelt_types::{
    Entry, Env, Equality, FileId, Fingerprint, Key, Meaning, Members, Name, Namespace, Realisation,
    Scheme, SharedSignature, TyCon, TyConData, Type, TypeFunction, Unlisted, Value, builtin,
};
use std::sync::{Arc, LazyLock, OnceLock};

/// Structures that exist only to put the library's files in order.
const INTERNAL: [&str; 3] = ["TopLevel", "BasisTypes", "MLtonTypes"];

pub(crate) struct Loaded {
    pub(crate) parse: Parse,
    pub(crate) checked: CheckedFile,
}

/// Whether `file` is of the library, whose files take the first numbers.
pub fn holds(file: FileId) -> bool {
    (file.0 as usize) < FILES.len()
}

pub(crate) fn text(file: FileId) -> Option<&'static Text> {
    static TEXTS: LazyLock<Vec<OnceLock<Text>>> =
        LazyLock::new(|| FILES.iter().map(|_| OnceLock::new()).collect());
    Some(TEXTS.get(file.0 as usize)?.get_or_init(|| Text::new(FILES[file.0 as usize].text)))
}

pub(crate) fn loaded(file: FileId) -> Option<&'static Loaded> {
    static LOADED: LazyLock<Vec<OnceLock<Option<Loaded>>>> =
        LazyLock::new(|| FILES.iter().map(|_| OnceLock::new()).collect());
    let index = file.0 as usize;
    let load = || {
        let parse = parse(FILES[index].text, Features::default().with(Feature::Primitives, true));
        let (root, basis) = (parse.green(), Arc::new(LibraryBasis(index)));
        let range = TextRange::up_to(root.text_len());
        let input =
            Input { file, seed: Fingerprint::default(), root, range, basis, is_library: true };
        Some(Loaded { checked: check(input, None, &|| false).ok()?, parse })
    };
    LOADED.get(index)?.get_or_init(|| smelt_types::grow(load)).as_ref()
}

/// The names that every program starts with, apart from modules.
pub fn pervasive() -> &'static Members {
    static MEMBERS: LazyLock<Members> = LazyLock::new(|| {
        let mut members = builtin::members().clone();
        let top_level = export(top_level(), Key::new(Namespace::Structure, INTERNAL[0].into()));
        members.extend(top_level.iter().filter_map(Entry::structure).flat_map(|env| env.entries()));
        members
    });
    &MEMBERS
}

/// What `key` means in a program that does not declare it.
pub fn get(key: Key) -> Option<Entry> {
    match module_kind(key.namespace) {
        Some(_) if INTERNAL.contains(&key.name.as_str()) => None,
        Some(kind) => export(find(kind, &key.name)?, key),
        None => pervasive().get(&key).cloned(),
    }
}

/// A structure of the Basis as it is after unseen code that may have added to it.
pub(crate) fn extended(key: Key) -> Option<Entry> {
    let entry = get(key).filter(|_| declares(Group::Basis, key))?;
    Some(entry.with_meaning(Meaning::Structure(entry.structure()?.made_incomplete())))
}

/// What `key` means in SML/NJ, where its Basis accepts more than the published one.
pub(crate) fn in_smlnj(key: Key) -> Option<Entry> {
    static ARRAY: LazyLock<Option<Entry>> =
        LazyLock::new(|| without_equality(&get(Key::new(Namespace::Signature, "ARRAY".into()))?));
    match (key.namespace, key.name.as_str()) {
        (Namespace::Signature, "ARRAY") => ARRAY.clone(),
        (Namespace::Value, "revAppend") => {
            get(Key::new(Namespace::Structure, "List".into()))?.structure()?.get(key)
        }
        _ => None,
    }
}

/// `Random` without the members of other compilers' namesakes, for a project that says which it means.
pub(crate) fn in_smlnj_lib(key: Key) -> Option<Entry> {
    static RANDOM: OnceLock<Option<Entry>> = OnceLock::new();
    let listed_only = || {
        let entry = get(key)?;
        let members = entry.structure()?.entries().collect();
        Some(
            entry
                .with_meaning(Meaning::Structure(Env::with_unlisted(members, Unlisted::default()))),
        )
    };
    let is_random = key.namespace == Namespace::Structure && key.name == "Random";
    if is_random { RANDOM.get_or_init(listed_only).clone() } else { None }
}

/// A signature with `type` for each `eqtype`.
fn without_equality(entry: &Entry) -> Option<Entry> {
    let SharedSignature { flexible, env } = entry.signature()?;
    let plain = |old: &TyCon| {
        TyCon::new(TyConData {
            stamp: old.stamp.number(1),
            equality: Equality::Never,
            ..(**old).clone()
        })
    };
    let new: Vec<_> = flexible.iter().map(plain).collect();
    let images = flexible.iter().map(|old| old.stamp).zip(new.iter().map(TypeFunction::of));
    let env = env.realise(&Realisation::new(images, None));
    Some(Entry::of_signature(
        SharedSignature { flexible: new.into_iter().collect(), env },
        entry.site(),
    ))
}

/// A structure of the Basis with the members that `other` adds. It is not known which of the two is
/// meant, so a value that has another type in each has any.
pub(crate) fn with_additions(key: Key, other: &Entry) -> Option<Entry> {
    let (own, added) = (get(key)?.structure()?.clone(), other.structure()?);
    let mut members: Members = own.entries().collect();
    for (key, entry) in added.entries() {
        let disputed = members.get(&key).and_then(Entry::value).zip(entry.value());
        let disputed = disputed.filter(|(own, added)| !own.scheme.same(&added.scheme));
        let untyped = disputed
            .map(|(own, _)| Value { scheme: Scheme::monomorphic(Type::error()), ..own.clone() });
        members.insert(
            key,
            untyped.map_or(entry.clone(), |value| entry.with_meaning(Meaning::Value(value))),
        );
    }
    let unlisted =
        Unlisted { is_incomplete: added.is_incomplete(), only_qualified: own.only_qualified() };
    Some(other.with_meaning(Meaning::Structure(Env::with_unlisted(members, unlisted))))
}

/// A neighbour's structure, in which a qualified name also finds the members of the bundled one that
/// it hides. The source may have been written for either.
pub(crate) fn backed_by_namesake(key: Key, neighbour: &Entry) -> Option<Entry> {
    let own = neighbour.structure().filter(|own| own.only_qualified().is_none())?;
    let only_qualified = Some(get(key)?.structure()?.clone());
    let unlisted = Unlisted { is_incomplete: own.is_incomplete(), only_qualified };
    let backed = Env::with_unlisted(own.entries().collect(), unlisted);
    Some(neighbour.with_meaning(Meaning::Structure(backed)))
}

pub(crate) fn declares(group: Group, key: Key) -> bool {
    match module_kind(key.namespace) {
        Some(kind) => find(kind, &key.name).is_some_and(|index| FILES[index].group == group),
        None => matches!(group, Group::Basis | Group::Pervasive) && pervasive().contains_key(&key),
    }
}

/// The library's structures, signatures and functors, the Basis first.
pub fn modules() -> impl Iterator<Item = (Key, Group)> {
    let (basis, others) = (
        FILES.iter().filter(|file| file.group == Group::Basis),
        FILES.iter().filter(|file| file.group != Group::Basis),
    );
    basis.chain(others).flat_map(|file| {
        let public = file.declares.iter().filter(|(_, name)| !INTERNAL.contains(name));
        public.map(|(kind, name)| (Key::new(namespace(*kind), Name::from(name)), file.group))
    })
}

pub(crate) fn namespace(kind: ModuleKind) -> Namespace {
    match kind {
        ModuleKind::Structure => Namespace::Structure,
        ModuleKind::Signature => Namespace::Signature,
        ModuleKind::Functor => Namespace::Functor,
    }
}

fn module_kind(namespace: Namespace) -> Option<ModuleKind> {
    match namespace {
        Namespace::Structure => Some(ModuleKind::Structure),
        Namespace::Signature => Some(ModuleKind::Signature),
        Namespace::Functor => Some(ModuleKind::Functor),
        Namespace::Value | Namespace::Type | Namespace::Fixity => None,
    }
}

fn export(index: usize, key: Key) -> Option<Entry> {
    let exports = loaded(FileId(index as u32))?.checked.exports();
    exports.iter().find(|(own, _)| *own == key).map(|(_, entry)| entry.clone())
}

/// What the library file with this index sees.
struct LibraryBasis(usize);

impl Basis for LibraryBasis {
    fn get(&self, key: Key) -> Option<Entry> {
        match module_kind(key.namespace) {
            Some(kind) => export(find(kind, &key.name).filter(|index| *index != self.0)?, key),
            None if self.0 == top_level() => builtin::members().get(&key).cloned(),
            None => pervasive().get(&key).cloned(),
        }
    }

    fn version_of(&self, _: Key) -> Option<Fingerprint> {
        None
    }

    fn fingerprint(&self) -> Fingerprint {
        Fingerprint::default()
    }

    fn keys(&self) -> Vec<Key> {
        builtin::members().keys().copied().collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_file_checks() {
        let faulty = FILES.iter().enumerate().flat_map(|(index, file)| {
            let reporting =
                loaded(FileId(index as u32)).expect("a library file loads").checked.with_findings();
            reporting.into_iter().map(|cursor| {
                let range = cursor
                    .failures()
                    .first()
                    .map_or(cursor.range(), |failure| cursor.range_of(failure.node));
                format!("{} {range:?}: {}", file.path, &file.text[range])
            })
        });
        assert_eq!(faulty.collect::<Vec<_>>(), Vec::<String>::new());
    }
}
