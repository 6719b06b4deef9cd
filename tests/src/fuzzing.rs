//! What each fuzz target does with its input. A finding is kept under `tests/fuzz/findings`, in
//! the folder of its target, where a test replays it.

use crate::{command::Folder, edits::Session};
use smelt_ide::{
    HintOptions, STACK_SIZE, TextRange, TextSize, Unsupervised, Workspace, complete, hints, hover,
    top_level_bindings,
};
use smelt_project::{Config, Files, ReadError, plan};
use smelt_syntax::{Feature, Features, parse};
use std::{
    path::Path,
    sync::{Arc, LazyLock},
};

const EDITED: &str = "signature S = sig type t val x : t end
structure A : S = struct type t = int fun f y = y + y val x = f 1 end
functor F (X : S) = struct open X datatype u = U of t val r = ref [] val _ = r := [x] end
structure B = F (A)
";

fn on_text(data: &[u8], work: impl FnOnce(&str)) {
    stacker::grow(STACK_SIZE, || work(&String::from_utf8_lossy(data)));
}

/// The tree holds all the text, and an edit gives the tree of a fresh parse.
pub fn sml(data: &[u8]) {
    on_text(data, |text| {
        let is_extended = text.len() % 2 == 1;
        let features = Feature::SUCCESSOR_ML
            .into_iter()
            .fold(Features::default(), |all, feature| all.with(feature, is_extended));
        let whole = parse(text, features);
        assert_eq!(whole.green().to_string(), text);
        let [start, end] =
            [text.len() / 2, text.len() * 5 / 8].map(|offset| text.floor_char_boundary(offset));
        let without = parse(&[&text[..start], &text[end..]].concat(), features);
        assert!(
            without.edit(TextRange::empty(TextSize::of(&text[..start])), &text[start..end])
                == whole
        );
    });
}

/// Files that all have one text, so that a project file can load itself.
struct Alike<'a>(&'a str);

impl Files for Alike<'_> {
    fn text(&self, _: &Path) -> Result<Arc<str>, ReadError> {
        Ok(self.0.into())
    }

    fn exists(&self, path: &Path) -> bool {
        path.parent() == Some(Path::new("/project"))
    }
}

fn project(name: &str, data: &[u8]) {
    on_text(data, |text| {
        for problem in
            plan(&Path::new("/project").join(name), &Config::default(), &Alike(text)).problems
        {
            assert!(
                text.get(std::ops::Range::<usize>::from(problem.location.range)).is_some(),
                "{problem:?}"
            );
        }
    });
}

pub fn mlb(data: &[u8]) {
    project("all.mlb", data);
}

pub fn cm(data: &[u8]) {
    project("all.cm", data);
}

/// What parses prints as something that parses, and is checked without a panic.
pub fn kernel(data: &[u8]) {
    on_text(data, |text| {
        let Ok(program) = smelt_kernel::parse(text) else { return };
        let printed = smelt_kernel::print(&program);
        assert_eq!(
            smelt_kernel::parse(&printed).map(|program| smelt_kernel::print(&program)).ok(),
            Some(printed)
        );
        let _ =
            (smelt_kernel::Checker::default().check(&program), smelt_kernel::normalize(program));
    });
}

/// Every range in a diagnostic lies in the text, and the editor's features answer.
pub fn checker(data: &[u8]) {
    static FOLDER: LazyLock<Folder> = LazyLock::new(|| Folder::with([("main.sml", "")]));
    on_text(data, |text| {
        // What it loads would be any file on the machine.
        let text = &text.replace("use", "usa").replace("CM.", "CN.").replace("PolyML.", "PolyNL.");
        let mut workspace = Workspace::new(&[FOLDER.path().to_owned()], Path::new(""));
        let file = workspace.file(&FOLDER.path().join("main.sml"));
        workspace.open(file, text);
        for diagnostic in workspace.diagnostics(file, &Unsupervised).unwrap() {
            let edits = diagnostic.fixes.iter().flat_map(|fix| &fix.edits).map(|edit| edit.0);
            for range in edits
                .chain(diagnostic.alternatives.iter().map(|alternative| alternative.range))
                .chain([diagnostic.range])
            {
                assert!(
                    text.get(std::ops::Range::<usize>::from(range)).is_some(),
                    "{diagnostic:?}"
                );
            }
        }
        let analysis = workspace.analyze(file, &Unsupervised).unwrap();
        let middle = TextSize::of(&text[..text.floor_char_boundary(text.len() / 2)]);
        let _ = (top_level_bindings(analysis), hover(analysis, middle), complete(analysis, middle));
        let _ = hints(
            analysis,
            TextRange::up_to(TextSize::of(text)),
            HintOptions::default(),
            &Unsupervised,
        );
    });
}

/// The input chooses edits, after which the workspace must agree with a fresh one.
pub fn edits(data: &[u8]) {
    static FOLDER: LazyLock<Folder> = LazyLock::new(|| {
        Folder::with([
            ("a.sml", EDITED),
            ("b.sml", "val b = B.U A.x\n"),
            ("all.mlb", "a.sml b.sml"),
        ])
    });
    stacker::grow(STACK_SIZE, || {
        let (mut session, mut choices) =
            (Session::new(&FOLDER.path().join("all.mlb")), data.iter());
        while choices.len() > 0 {
            session.edit(&mut |limit| usize::from(*choices.next().unwrap_or(&u8::MAX)) % limit);
            assert_eq!(session.difference(), None);
        }
    });
}
