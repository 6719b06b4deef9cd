//! A checked file as the `explain` crate reads it, and as the interpreter runs it.

use crate::{Analysis, Encoding, library, project::Instance};
use smelt_explain::{Link, Program};
use smelt_infer::{CheckedFile, Cursor};
use smelt_interpreter::{Part, Script, library::Bundled};
use smelt_types::{FileId, Name, Site};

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
        smelt_interpreter::library::stepped(library::get)
    }

    fn bundled(&self) -> Option<Bundled> {
        Some(library::get)
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_library_of_the_interpreter_checks() {
        assert_eq!(smelt_interpreter::library::errors(crate::library::get), Vec::<String>::new());
    }
}
