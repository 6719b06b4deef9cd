//! The library, written in Standard ML over the primitives.
//!
//! A file is checked when a name in it is first wanted, against the signatures that programs are
//! checked against, and then serves the whole process. A session runs only the declarations that it
//! needs, so those may come in any order across files, but must not need each other in a circle.

use crate::primitives;
use rustc_hash::FxHashMap;
use smelt_infer::{Basis, CheckedFile, Input, check};
use smelt_syntax::{Feature, Features, TextRange, parse};
use smelt_types::{Entry, FileId, Fingerprint, Key, Namespace, Site};
use std::sync::{Arc, LazyLock, OnceLock};

/// What a name means to the checker in a program that does not declare it.
pub type Bundled = fn(Key) -> Option<Entry>;

/// The structure through which the library sees the primitives.
pub(crate) const PRIMITIVES: &str = "Primitive";

macro_rules! text {
    ($($name:literal)*) => {
        concat!($(include_str!(concat!("../library/", $name, ".sml"))),*)
    };
}

/// The first has the values and types of the top level. The others have only modules, each of which
/// starts a line.
const FILES: &[&str] = &[
    text!("top-level-types" "top-level"),
    text!("general"),
    text!("list"),
    text!("list-pair"),
    text!("string-cvt"),
    text!("scanning"),
    text!("char"),
    text!("string"),
    text!("substring"),
    text!("integer"),
    text!("word"),
    text!("real"),
    text!("ieee-real"),
    text!("sequences"),
    text!("vector"),
    text!("bytes"),
    text!("array2"),
    text!("time"),
    text!("io"),
    text!("os"),
    text!("ordered"),
    text!("list-sort"),
];

/// The part whose functions take functions, or values of any type, and so are for the stepper to
/// rewrite. A [`crate::Calculator`] computes the rest.
pub const STEPPED: &str = text!("general" "list" "list-pair" "string" "top-level");

/// [`STEPPED`], checked as one file.
pub fn stepped(bundled: Bundled) -> Option<&'static CheckedFile> {
    static CHECKED: OnceLock<Option<Arc<CheckedFile>>> = OnceLock::new();
    CHECKED.get_or_init(|| checked(STEPPED, FILES.len() + 1, bundled)).as_deref()
}

/// Some declarations, checked as if they were in the library.
pub(crate) fn snippet(text: &str, bundled: Bundled) -> Option<Arc<CheckedFile>> {
    checked(text, FILES.len() + 2, bundled)
}

/// Whether it is the site of a member of `Primitive`.
pub fn is_primitive(site: Site) -> bool {
    site.file == file_id(FILES.len())
}

/// Far from the numbers of a workspace's files.
fn file_id(index: usize) -> FileId {
    FileId(u32::MAX / 2 + index as u32)
}

/// The checked file that may declare `key`.
pub(crate) fn file_of(key: Key, bundled: Bundled) -> Option<&'static Arc<CheckedFile>> {
    static CHECKED: [OnceLock<Option<Arc<CheckedFile>>>; FILES.len()] =
        [const { OnceLock::new() }; FILES.len()];
    let index = index_of(key)?;
    CHECKED[index].get_or_init(|| checked(FILES[index], index, bundled)).as_ref()
}

fn index_of(key: Key) -> Option<usize> {
    static MODULES: LazyLock<FxHashMap<Key, usize>> = LazyLock::new(|| {
        let files = FILES.iter().enumerate();
        files
            .flat_map(|(index, text)| text.lines().filter_map(module).map(move |key| (key, index)))
            .collect()
    });
    match key.namespace {
        Namespace::Value | Namespace::Type => Some(0),
        _ => MODULES.get(&key).copied(),
    }
}

fn module(line: &str) -> Option<Key> {
    let (keyword, rest) = line.split_once(' ')?;
    let namespace = match keyword {
        "structure" => Namespace::Structure,
        "functor" => Namespace::Functor,
        _ => return None,
    };
    Some(Key::new(namespace, rest.split(' ').next()?.into()))
}

fn checked(text: &str, index: usize, bundled: Bundled) -> Option<Arc<CheckedFile>> {
    let parse = parse(text, Features::default().with(Feature::Primitives, true));
    let input = Input {
        file: file_id(index),
        seed: Fingerprint::default(),
        root: parse.green(),
        range: TextRange::up_to(parse.green().text_len()),
        basis: Arc::new(LibraryBasis { bundled, index }),
        is_library: false,
    };
    smelt_types::grow(|| check(input, None, &|| false)).ok().map(Arc::new)
}

fn primitives(bundled: Bundled) -> Option<&'static Arc<CheckedFile>> {
    static CHECKED: OnceLock<Option<Arc<CheckedFile>>> = OnceLock::new();
    let check = || {
        let values: String =
            primitives::all().map(|(_, name, ty)| format!("val {name} : {ty}\n")).collect();
        let text = format!(
            "structure {PRIMITIVES} :> sig type large = IntInf.int exception HostFailure {values} end = _prim"
        );
        checked(&text, FILES.len(), bundled)
    };
    CHECKED.get_or_init(check).as_ref()
}

/// What a file of the library sees: the bundled names, and the library's own helper modules.
struct LibraryBasis {
    bundled: Bundled,
    index: usize,
}

impl Basis for LibraryBasis {
    fn get(&self, key: Key) -> Option<Entry> {
        let own = || {
            let file = match key.namespace {
                Namespace::Structure if key.name == PRIMITIVES && self.index != FILES.len() => {
                    primitives(self.bundled)
                }
                Namespace::Structure | Namespace::Functor if index_of(key)? != self.index => {
                    file_of(key, self.bundled)
                }
                _ => None,
            };
            file?.exports().iter().find(|(own, _)| *own == key).map(|(_, entry)| entry.clone())
        };
        (self.bundled)(key).or_else(own)
    }

    fn version_of(&self, _: Key) -> Option<Fingerprint> {
        None
    }

    fn fingerprint(&self) -> Fingerprint {
        Fingerprint::default()
    }

    fn keys(&self) -> Vec<Key> {
        Vec::new()
    }
}

/// Each structure and functor that programs can use.
pub fn modules(bundled: Bundled) -> impl Iterator<Item = Key> {
    let keys = FILES.iter().flat_map(|text| text.lines().filter_map(module));
    keys.filter(move |key| bundled(*key).is_some())
}

/// The text around each error in the library. There is none.
#[doc(hidden)]
pub fn errors(bundled: Bundled) -> Vec<String> {
    let mut errors = Vec::new();
    for (index, text) in FILES.iter().enumerate() {
        let syntax = parse(text, Features::default());
        let mut ranges: Vec<_> =
            syntax.errors().iter().map(|error| (error.range, error.message.to_string())).collect();
        for cursor in checked(text, index, bundled).iter().flat_map(|file| file.with_findings()) {
            let failures = cursor.failures().into_iter().filter(|failure| failure.fault.is_error());
            ranges.extend(failures.map(|failure| {
                (cursor.range_of(failure.node), text[cursor.range_of(failure.node)].to_owned())
            }));
            ranges.extend(
                cursor
                    .problems()
                    .iter()
                    .map(|problem| (cursor.range(), problem.message.to_string())),
            );
        }
        for (range, what) in ranges {
            let start = text[..range.start().into()].rfind('\n').map_or(0, |newline| newline + 1);
            errors.push(format!("{what}: {}", text[start..].lines().next().unwrap_or_default()));
        }
    }
    errors
}
