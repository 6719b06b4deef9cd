//! A checked file as the `explain` crate reads it.

use crate::{Analysis, Encoding, library};
use smelt_explain::{EVALUATION_LIBRARY, Link, Program};
use smelt_infer::{Basis, CheckedFile, Cursor, Input, check};
use smelt_syntax::{Features, TextRange, TextSize, parse};
use smelt_types::{Entry, FileId, Fingerprint, Key, Name, Site};
use std::sync::{Arc, LazyLock};

impl Program for Analysis<'_> {
    fn parts(&self) -> Vec<&CheckedFile> {
        Analysis::parts(*self).collect()
    }

    fn declaration(&self, site: Site) -> Option<Cursor<'_>> {
        Analysis::declaration(*self, site)
    }

    fn link(&self, name: Name, site: Site) -> Option<Link> {
        let crate::Location { file, range } = self.written_location(self.locate(site)?)?;
        let holder = self.other(file);
        let start = holder.text().position(range.start(), Encoding::Utf32);
        Some(Link {
            name: name.to_string(),
            path: (file != self.written().file()).then(|| holder.path().display().to_string()),
            line: start.line as usize + 1,
            column: start.column as usize + 1,
            file,
            range,
        })
    }

    fn is_library(&self, file: FileId) -> bool {
        library::holds(file)
    }

    fn evaluation_library(&self) -> Option<&CheckedFile> {
        static CHECKED: LazyLock<Option<CheckedFile>> = LazyLock::new(|| {
            let parse = parse(EVALUATION_LIBRARY, Features::default());
            let input = Input {
                file: FileId(u32::MAX),
                seed: Fingerprint::default(),
                root: parse.green(),
                range: TextRange::up_to(TextSize::of(EVALUATION_LIBRARY)),
                basis: Arc::new(Bundled),
                is_library: false,
            };
            check(input, None, &|| false).ok()
        });
        CHECKED.as_ref()
    }
}

/// The names that a program sees before it declares any.
struct Bundled;

impl Basis for Bundled {
    fn get(&self, key: Key) -> Option<Entry> {
        library::get(key)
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
