//! The diagnostics that an edit leaves alone are not worked out again, and the others are.

use smelt_diagnostics::{Cache, Diagnostic, diagnose};
use smelt_ide::{FileId, TextRange, Unsupervised, Workspace};
use std::path::Path;

struct Editor {
    workspace: Workspace,
    file: FileId,
    cache: Cache,
}

impl Editor {
    fn open(text: &str) -> Self {
        let mut workspace = Workspace::new(&[], Path::new(""));
        let file = workspace.untitled("program");
        workspace.open(file, text);
        let mut editor = Self { workspace, file, cache: Cache::default() };
        editor.append("");
        editor
    }

    /// The diagnostics after the edit, and how many reports were worked out for them.
    fn append(&mut self, text: &str) -> (Vec<Diagnostic>, usize) {
        let end = self.workspace.text(self.file).end();
        self.workspace.edit(self.file, TextRange::empty(end), text);
        let (analysis, before) =
            (self.workspace.analyze(self.file, &Unsupervised).unwrap(), self.cache.computed());
        let checked = analysis.touching(TextRange::up_to(end))[0].file();
        let found =
            diagnose(checked, analysis.parse().unwrap(), &analysis, &mut self.cache, &|| false)
                .unwrap();
        self.cache.sweep();
        (found, self.cache.computed() - before)
    }
}

#[test]
fn errors_of_syntax_and_of_types_outlast_an_edit_elsewhere() {
    let mut editor =
        Editor::open("val l = [1; 2]\nfun half (n : int) = n / 2\nval a = true\nval b = false\n");
    let (found, computed) = editor.append("val c = true\n");
    assert_eq!(
        (found.iter().filter(|diagnostic| diagnostic.likely_fix().is_some()).count(), computed),
        (2, 0)
    );
}

#[test]
fn a_fix_is_withdrawn_when_a_new_user_would_break() {
    let mut editor = Editor::open("fun half (n : int) = n / 2\nval a = half 2\nval b = false\n");
    let divides =
        |found: &[Diagnostic]| found[0].fixes.iter().any(|fix| fix.title == "Change `/` to `div`");
    assert!(divides(&editor.append("").0));
    assert!(!divides(&editor.append("val c : real = half 3\n").0));
}
