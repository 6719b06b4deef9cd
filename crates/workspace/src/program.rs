//! A checked file as the `explain` crate reads it, and as the interpreter runs it.

use crate::{Analysis, Encoding, library, project::Instance};
use smelt_explain::{EVALUATION_LIBRARY, Link, Program};
use smelt_infer::{Basis, CheckedFile, Cursor, Input, check};
use smelt_interpreter::{Part, Script};
use smelt_syntax::{Features, TextRange, TextSize, parse};
use smelt_types::{Entry, FileId, Fingerprint, Key, Name, Site};
use std::sync::{Arc, LazyLock};

impl Analysis<'_> {
    /// The program as far as the end of this file. For a project file, all of it.
    pub fn script(self) -> Script {
        match self.project.up_to(self.file) {
            [] => self.project_script(),
            instances => self.script_of(instances),
        }
    }

    /// The whole program, for an analysis of the whole project.
    pub fn project_script(self) -> Script {
        self.script_of(&self.project.instances)
    }

    fn script_of(self, instances: &[Instance]) -> Script {
        let part = |instance: &Instance| {
            // What only stands for a generator's output has types and no behaviour.
            let checked =
                instance.checked.clone().filter(|_| !self.sources.is_derived(instance.file));
            let uses = self.sources.uses(instance.file, instance.source.features);
            let ends_in_use = instance.source.part.is_some_and(|part| part < uses.len());
            Some(Part::new(checked?, ends_in_use))
        };
        Script::new(instances.iter().filter_map(part).collect(), library::get)
    }
}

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

#[cfg(test)]
mod tests {
    #[test]
    fn the_library_of_the_interpreter_checks() {
        assert_eq!(smelt_interpreter::library::errors(crate::library::get), Vec::<String>::new());
    }
}
