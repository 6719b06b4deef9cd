//! The inputs of ML-Lex and ML-Yacc among the sources.
//!
//! Plans list the outputs. Where an input exists, each of its outputs has the text of a
//! translation, which follows every edit of the input, and what is on disk under that name is
//! another file.

use super::{Source, Sources};
use smelt_grammar::{Specification, Tool, Translation};
use smelt_syntax::TextRange;
use smelt_types::FileId;
use std::{borrow::Cow, path::Path, sync::Arc};

#[derive(Clone, Default)]
pub(super) enum Role {
    #[default]
    Plain,
    Input(Arc<Specification>),
    /// Its text is translation number `index` of `input`.
    Output {
        input: FileId,
        index: usize,
        on_disk: Option<FileId>,
    },
    /// What the tool itself wrote. No path leads here, and no project has it.
    OnDisk {
        input: FileId,
    },
}

impl Sources {
    /// Of an input that is loaded.
    pub(crate) fn specification(&self, file: FileId) -> Option<&Arc<Specification>> {
        match &self.source(file).role {
            Role::Input(specification) => Some(specification),
            _ => None,
        }
    }

    /// For an output: its input, and the number of its translation.
    pub(crate) fn input_of(&self, file: FileId) -> Option<(FileId, usize)> {
        match self.source(file).role {
            Role::Output { input, index, .. } => Some((input, index)),
            _ => None,
        }
    }

    /// For what a tool wrote, the input that is checked instead.
    pub(crate) fn superseding(&self, file: FileId) -> Option<FileId> {
        match self.source(file).role {
            Role::OnDisk { input } => Some(input),
            _ => None,
        }
    }

    pub(crate) fn translation(&self, output: FileId) -> Option<&Translation> {
        let (input, index) = self.input_of(output)?;
        Some(&self.specification(input)?.translations()[index])
    }

    /// The file that the user writes: the input for an output, and otherwise `file` itself.
    pub(crate) fn written(&self, file: FileId) -> FileId {
        self.input_of(file).map_or(file, |(input, _)| input)
    }

    /// Those of an input, the one with the actions first.
    pub(crate) fn outputs(&self, input: FileId) -> impl Iterator<Item = FileId> {
        let extensions = self.specification(input).map_or(&[][..], |own| own.tool().extensions());
        extensions
            .iter()
            .filter_map(move |own| self.find(&self.path(input).with_added_extension(own)))
    }

    /// The path under which plans know `file`.
    pub(crate) fn planned_path(&self, file: FileId) -> Cow<'_, Path> {
        let path = self.path(file);
        if self.specification(file).is_some() {
            path.with_added_extension("sml").into()
        } else {
            path.into()
        }
    }

    /// Reads what it takes to tell whether `file` is an input or an output.
    pub(crate) fn settle_role(&mut self, file: FileId) {
        if Tool::of(self.path(file)).is_some() {
            self.load(file);
        } else if let Some((_, input)) = Tool::writing(self.path(file)) {
            let input = self.intern(&input);
            self.load(input);
        }
    }

    /// The file that has the contents of this path on disk, or in the editor.
    pub(crate) fn on_disk(&mut self, file: FileId) -> FileId {
        self.settle_role(file);
        let Role::Output { input, index, on_disk } = self.source(file).role else { return file };
        on_disk.unwrap_or_else(|| {
            let (own, path) = (FileId(self.files.len() as u32), self.path(file).to_owned());
            self.files.push_back(Arc::new(Source {
                path,
                role: Role::OnDisk { input },
                ..Source::default()
            }));
            self.source_mut(file).role = Role::Output { input, index, on_disk: Some(own) };
            own
        })
    }

    /// Brings the outputs up to date with a file whose text is new or has had `edit`. Says whether
    /// it has become an input or ceased to be one.
    pub(super) fn translate(&mut self, file: FileId, edit: Option<(TextRange, &str)>) -> bool {
        let Some(tool) = Tool::of(self.path(file)) else { return false };
        let old = self.specification(file).cloned();
        let new = match (&old, edit, &self.source(file).text) {
            (Some(old), Some((range, text)), _) => {
                Some(old.edit(range, text)).filter(|new| tool.accepts(new.text()))
            }
            (.., Some(Ok(text))) => {
                let text = text.contents();
                tool.accepts(&text).then(|| Specification::new(tool, &text))
            }
            _ => None,
        };
        let new = new.map(Arc::new);
        self.source_mut(file).role = new.clone().map_or(Role::Plain, Role::Input);
        for (index, extension) in tool.extensions().iter().enumerate() {
            let output = self.intern(&self.path(file).with_added_extension(extension));
            let [before, after] =
                [&old, &new].map(|own| own.as_ref().map(|own| &own.translations()[index]));
            // One that the editor opened before its input existed keeps the editor's text.
            if self.source(output).is_open || before.map(Arc::as_ptr) == after.map(Arc::as_ptr) {
                continue;
            }
            let was_loaded = self.is_loaded(output);
            let change = match after {
                Some(translation) => self.set_output(output, file, index, translation),
                None => {
                    self.source_mut(output).role = Role::Plain;
                    self.reload(output)
                }
            };
            self.retranslated
                .extend(change.filter(|_| was_loaded).map(|loads_differ| (output, loads_differ)));
        }
        old.is_some() != new.is_some()
    }

    fn set_output(
        &mut self,
        output: FileId,
        input: FileId,
        index: usize,
        translation: &Translation,
    ) -> Option<bool> {
        let source = self.source_mut(output);
        if !matches!(source.role, Role::Output { .. }) {
            (source.role, source.is_derived) = (Role::Output { input, index, on_disk: None }, true);
        }
        self.set(output, Ok(translation.text()), false)
    }
}
