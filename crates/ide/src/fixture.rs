//! A workspace for tests, written as one text.
//!
//! A line `--- NAME` starts a file; text before any such line is `main.sml`. `$0` marks an offset,
//! and two of them a range.

use crate::{Analysis, FileId, Location, Severity, TextRange, TextSize, Unsupervised, Workspace};
use smelt_workspace::MemorySystem;
use std::{path::Path, sync::Arc};

const MARK: &str = "$0";

pub(crate) struct Fixture {
    pub(crate) workspace: Workspace,
    /// The file with the marks, or else the last.
    pub(crate) file: FileId,
    /// From the first mark to the last; without marks, the whole file.
    pub(crate) range: TextRange,
}

impl Fixture {
    pub(crate) fn new(text: &str) -> Self {
        let mut files = vec![("main.sml", String::new())];
        for line in text.split_inclusive('\n') {
            match line.strip_prefix("--- ") {
                Some(name) => files.push((name.trim(), String::new())),
                None => files.last_mut().unwrap().1 += line,
            }
        }
        if files.len() > 1 && files[0].1.trim().is_empty() {
            files.remove(0);
        }
        let (system, root) = (MemorySystem::default(), Path::new("/workspace"));
        for (name, text) in &files {
            system.write(root.join(name), &text.replace(MARK, ""));
        }
        let (name, marked) =
            files.iter().find(|(_, text)| text.contains(MARK)).or(files.last()).unwrap();
        let marks = marked
            .match_indices(MARK)
            .enumerate()
            .map(|(index, (offset, _))| offset - index * MARK.len());
        let marks = marks.map(|offset| TextRange::empty(TextSize::new(offset as u32)));
        let range =
            marks.reduce(TextRange::cover).unwrap_or(TextRange::up_to(TextSize::of(marked)));
        let mut workspace =
            Workspace::with_system(&[root.to_owned()], Path::new("/library"), Arc::new(system));
        let file = workspace.file(&root.join(name));
        workspace.open(file, &marked.replace(MARK, ""));
        Self { workspace, file, range }
    }

    /// The marked file, with its whole project checked.
    pub(crate) fn analysis(&mut self) -> Analysis<'_> {
        self.workspace.analyze_project(self.file, &Unsupervised).unwrap()
    }

    /// Makes replacements whose ranges are all in the present texts. Insertions at one offset end
    /// up in the order given.
    pub(crate) fn apply(&mut self, edits: impl IntoIterator<Item = (Location, String)>) {
        let mut edits: Vec<_> = edits.into_iter().collect();
        edits.sort_by_key(|(location, _)| location.range.start());
        for (Location { file, range }, replacement) in edits.into_iter().rev() {
            let text = self.workspace.text(file).to_string();
            self.workspace.open(file, &text);
            self.workspace.edit(file, range, &replacement);
        }
    }

    /// The lines that hold `locations`, each once, with the ranges in ‹›. Those of other files
    /// than the marked one follow the file's name.
    pub(crate) fn draw(&mut self, locations: impl IntoIterator<Item = Location>) -> String {
        let mut lines = indexmap::IndexMap::<_, Vec<_>>::new();
        for Location { file, range } in locations {
            let text = self.workspace.text(file);
            let line = |offset| text.line(text.position(offset, crate::Encoding::Utf8).line);
            let whole = line(range.start()).cover(line(range.end()));
            lines.entry((file, whole)).or_default().push(range - whole.start());
        }
        let mut drawn = String::new();
        for ((file, whole), ranges) in lines {
            let mut line = self.workspace.text(file).slice(whole);
            for range in ranges.iter().rev() {
                line.insert(range.end().into(), '›');
                line.insert(range.start().into(), '‹');
            }
            if file != self.file {
                drawn += &format!("{}: ", self.workspace.path(file).file_name().unwrap().display());
            }
            drawn += &format!("{}\n", line.trim());
        }
        drawn
    }

    /// The messages of the errors in the marked file.
    pub(crate) fn errors(&mut self) -> Vec<String> {
        let diagnostics = self.workspace.diagnostics(self.file, &Unsupervised).unwrap();
        diagnostics
            .into_iter()
            .filter(|diagnostic| diagnostic.severity == Severity::Error)
            .map(|diagnostic| diagnostic.message)
            .collect()
    }
}
