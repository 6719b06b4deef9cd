//! A search indexes each declaration once, and the index follows edits.

use crate::work::structure;
use smelt_ide::{
    FileId, TextRange, TextSize, Unsupervised, Workspace, references, rename, workspace_symbols,
};
use smelt_workspace::MemorySystem;
use std::{path::Path, sync::Arc};

/// A project whose first file is open.
struct Project {
    workspace: Workspace,
    file: FileId,
}

fn with_project(sources: &[(&str, &str)], test: impl FnOnce(&mut Project) + Send + 'static) {
    let system = MemorySystem::default();
    sources.iter().for_each(|(name, text)| system.write(Path::new("/work").join(name), text));
    system.write("/work/all.mlb", &Vec::from_iter(sources.iter().map(|it| it.0)).join(" "));
    let (path, text) = (Path::new("/work").join(sources[0].0), sources[0].1.to_owned());
    crate::on_large_stack(move || {
        let mut workspace =
            Workspace::with_system(&["/work".into()], Path::new("/library"), Arc::new(system));
        let file = workspace.file(&path);
        workspace.open(file, &text);
        test(&mut Project { workspace, file });
    });
}

impl Project {
    fn offset(&mut self, text: &str) -> TextSize {
        TextSize::new(self.workspace.text(self.file).to_string().find(text).unwrap() as u32)
    }

    fn replace(&mut self, old: &str, new: &str) {
        let range = TextRange::at(self.offset(old), TextSize::of(old));
        self.workspace.edit(self.file, range, new);
    }

    fn count_references(&mut self, text: &str) -> usize {
        let offset = self.offset(text);
        references(&mut self.workspace, self.file, offset, &Unsupervised).unwrap().len()
    }

    fn symbols(&mut self, query: &str) -> Vec<&'static str> {
        let found = workspace_symbols(&mut self.workspace, query, &Unsupervised).unwrap();
        found.into_iter().map(|(.., symbol)| symbol.name).collect()
    }

    /// Since the last edit.
    fn memos_made(&mut self) -> usize {
        self.workspace.analyze_project(self.file, &Unsupervised).unwrap().memos_made()
    }
}

#[test]
fn references_index_only_what_names_them_and_only_once() {
    with_project(&[("a.sml", &structure())], |project| {
        // The binding, its two users, and the structure for its links.
        for _ in 0..2 {
            assert_eq!((project.count_references("f500 (x"), project.memos_made()), (3, 4));
        }
        project.replace("f700 x = ignore (f500 x)", "f700 x = ignore (f500 (f500 x))");
        assert_eq!((project.count_references("f500 (x"), project.memos_made()), (4, 2));
    });
}

/// `A.x` means the same throughout, so its declaration is not inferred again.
#[test]
fn a_qualifier_follows_the_structure_that_it_names() {
    let text = "structure A = struct val x = 1 end\n(**)\nval y = A.x\n";
    with_project(&[("a.sml", text)], |project| {
        assert_eq!(project.count_references("A = struct"), 2);
        project.replace("(**)", "local structure B = A in structure A = B end");
        assert_eq!(project.count_references("A = B"), 2);
    });
}

#[test]
fn a_rename_leaves_the_checks_and_the_index_as_they_were() {
    with_project(&[("a.sml", &structure()), ("b.sml", "val b = S.f500 1")], |project| {
        let offset = project.offset("f500 (x");
        let edits = rename(&mut project.workspace, project.file, offset, "g", &Unsupervised);
        assert_eq!(edits.unwrap().len(), 4);
        let inferred = project.workspace.inferred();
        let indexed = project.memos_made();
        assert_eq!(project.count_references("f500 (x"), 4);
        assert_eq!((project.workspace.inferred(), project.memos_made()), (inferred, indexed));
    });
}

#[test]
fn symbols_follow_edits_and_what_other_files_declare() {
    with_project(&[("a.sml", "val one = 1"), ("b.sml", "val Only = 2")], |project| {
        assert_eq!(project.symbols("on"), ["one", "Only"]);
        assert!(project.symbols("two").is_empty());
        project.replace("one", "two");
        assert_eq!(project.symbols("two"), ["two"]);
        // `val Only` no longer binds anything.
        project.replace("val two = 1", "datatype t = Only");
        assert_eq!(project.symbols("only"), ["Only"]);
    });
}
