//! An edit of a project file plans again only what reads that file.

use smelt_ide::{ReadError, TextRange, Unsupervised, Workspace};
use smelt_project::{FolderEntry, Listing};
use smelt_workspace::{MemorySystem, Metadata, System};
use std::{
    path::{Path, PathBuf},
    sync::{Arc, Mutex},
    time::SystemTime,
};

/// Notes each folder that is listed and each path that is looked at.
#[derive(Default)]
struct Recording {
    files: MemorySystem,
    asked: Mutex<Vec<PathBuf>>,
}

impl System for Recording {
    fn read(&self, path: &Path) -> Result<String, ReadError> {
        self.asked.lock().unwrap().push(path.to_owned());
        self.files.read(path)
    }

    fn metadata(&self, path: &Path) -> Option<Metadata> {
        self.asked.lock().unwrap().push(path.to_owned());
        self.files.metadata(path)
    }

    fn entries(&self, folder: &Path, listing: &Listing) -> Vec<FolderEntry> {
        self.asked.lock().unwrap().push(folder.to_owned());
        self.files.entries(folder, listing)
    }

    fn normalize(&self, path: &Path) -> PathBuf {
        self.files.normalize(path)
    }

    fn now(&self) -> SystemTime {
        self.files.now()
    }
}

const SOURCES: [(&str, &str); 5] = [
    ("/work/stack.sml", "structure Stack = struct end"),
    ("/work/backlog.sml", "structure Backlog = Stack"),
    ("/work/main.sml", "structure Main = Backlog"),
    ("/work/script.sml", "use \"main.sml\";"),
    ("/work/tool/tool.sml", "structure Tool = struct end"),
];

const PROJECTS: [(&str, &str); 3] = [
    ("/work/lib.mlb", "stack.sml"),
    ("/work/app.mlb", "lib.mlb main.sml"),
    ("/work/tool/tool.mlb", "tool.sml"),
];

fn start() -> (Workspace, Arc<Recording>) {
    let system = Arc::new(Recording::default());
    SOURCES.iter().chain(&PROJECTS).for_each(|(path, text)| system.files.write(path, text));
    (Workspace::with_system(&["/work".into()], Path::new("/library"), system.clone()), system)
}

/// The root that a file is checked under, and its diagnostics.
fn verdict(workspace: &mut Workspace, path: &str) -> (PathBuf, Vec<String>) {
    let file = workspace.file(Path::new(path));
    let found = workspace.diagnostics(file, &Unsupervised).unwrap();
    let root = workspace.analyze(file, &Unsupervised).unwrap().root().to_owned();
    (root, found.into_iter().map(|diagnostic| diagnostic.message).collect())
}

#[test]
fn adding_a_source_leaves_other_projects_and_the_folders_alone() {
    crate::on_large_stack(|| {
        let (mut workspace, system) = start();
        let listing = workspace.file(Path::new("/work/lib.mlb"));
        workspace.open(listing, "stack.sml");
        assert_eq!(verdict(&mut workspace, "/work/main.sml").1.len(), 1);
        let tool = workspace.file(Path::new("/work/tool/tool.sml"));
        workspace.analyze(tool, &Unsupervised).unwrap();

        system.asked.lock().unwrap().clear();
        workspace.edit(listing, TextRange::empty(9.into()), " backlog.sml");
        assert_eq!(verdict(&mut workspace, "/work/main.sml").1, [""; 0]);
        workspace.analyze(tool, &Unsupervised).unwrap();
        let asked = system.asked.lock().unwrap();
        assert!(!asked.iter().any(|path| path.starts_with("/work/tool")), "{asked:?}");
    });
}

#[test]
fn random_listings_give_what_a_fresh_workspace_does() {
    let members = ["stack.sml", "backlog.sml", "main.sml", "lib.mlb", "tool/tool.mlb", "tool.sml"];
    crate::on_large_stack(move || {
        let (mut edited, mut random) = (start().0, fastrand::Rng::with_seed(0));
        for _ in 0..60 {
            let file = edited.file(Path::new(PROJECTS[random.usize(..2)].0));
            let listed = (0..random.usize(..4)).map(|_| members[random.usize(..members.len())]);
            edited.open(file, &listed.collect::<Vec<_>>().join(" "));

            let (mut fresh, system) = start();
            for (path, _) in PROJECTS {
                let file = edited.file(Path::new(path));
                system.files.write(path, &edited.text(file).to_string());
            }
            for (path, _) in SOURCES.iter().chain(&PROJECTS) {
                assert_eq!(verdict(&mut edited, path), verdict(&mut fresh, path), "{path}");
            }
        }
    });
}
