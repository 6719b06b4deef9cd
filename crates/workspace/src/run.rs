//! How an interactive compiler loads a file so that it sees what the checker does.

mod preparation;

use crate::{Cancelled, Supervisor, Workspace};
use smelt_project::{
    FileKind, LoadKind, Step,
    library::Group,
    loading::{Link, declarations, redirection, string_literal, use_declaration},
    plan,
};
use smelt_syntax::Feature;
use smelt_types::FileId;
use std::path::{Path, PathBuf};

pub struct Run {
    /// Where to start the compiler.
    pub folder: PathBuf,
    /// Top-level declarations, in ASCII.
    pub script: String,
    /// What must be loaded before a part of the file can be run.
    pub prerequisites: String,
    pub needs_successor_ml: bool,
    /// The files that should be saved first.
    pub files: Vec<FileId>,
}

impl Workspace {
    /// `has_cm` says whether the compiler has SML/NJ's Compilation Manager.
    pub fn run(
        &mut self,
        file: FileId,
        has_cm: bool,
        supervisor: &dyn Supervisor,
    ) -> Result<Run, Cancelled> {
        let root = self.update(file, Some(file), supervisor)?;
        let config = self.projects[&root].config.clone();
        for path in self.projects[&root].plan.project_files.clone() {
            let described = self.sources.intern(&path);
            self.sources.load(described);
        }
        // The plan of an empty source has just the libraries of the settings.
        let empty = config.folder.join("<empty>");
        let libraries = plan(&empty, &config, &self.sources.for_planning());
        let mut libraries = declarations(&libraries, None);
        libraries.pop();

        let group = if has_cm && libraries.is_empty() { self.cm_root(file, &root) } else { None };
        let (project, path) = (&self.projects[&root], self.path(file));
        let anchors = if has_cm { self.anchors(&project.plan) } else { Vec::new() };
        let missing = preparation::missing_sources(&project.plan);
        let (start, commands) = if project.is_script() {
            let is_neighbour = |path: &Path| project.plan.neighbours.contains(path);
            let neighbours =
                project.files().map(|file| self.path(file)).filter(|path| is_neighbour(path));
            libraries.extend(neighbours.map(use_declaration));
            let earlier = project.instances.iter().take_while(|instance| instance.file != file);
            let earlier = earlier.filter(|instance| !is_neighbour(&instance.source.path));
            let checks = earlier.filter_map(|instance| instance.checked.as_ref());
            let mut declared = checks.flat_map(|checked| checked.exports().iter());
            // Each `use` binds `it`.
            let start = if declared.all(|(key, _)| key.name == "it") { path } else { &root };
            libraries.push(use_declaration(start));
            (start, libraries)
        } else if let Some(group) = &group {
            let name = group.file_name().unwrap_or_default().as_encoded_bytes();
            (&**group, vec![format!("CM.make {};", string_literal(name))])
        } else if !missing.is_empty() {
            (&*root, missing)
        } else {
            let loads = if has_cm { self.library_loads(&project.plan) } else { Vec::new() };
            (&*root, [loads, declarations(&project.plan, Some(path))].concat())
        };

        let links = self.links(&root);
        let nearest = start.parent().unwrap_or(start);
        let between = nearest.ancestors().take_while(|outer| outer.starts_with(&config.folder));
        let folders = [nearest].into_iter().chain(between).chain(root.parent());
        let misses = |folder: &Path, kind| {
            let is_miss =
                |link: &&Link| self.system().normalize(&folder.join(&link.written)) != link.target;
            links.iter().filter(|link| link.kind == kind).filter(is_miss).count()
        };
        // Only `use` can be told where to look.
        let cost =
            |folder: &&Path| [LoadKind::Make, LoadKind::Use].map(|kind| misses(folder, kind));
        let folder = folders.min_by_key(cost).filter(|_| project.is_script()).unwrap_or(nearest);
        let prelude = (misses(folder, LoadKind::Use) > 0).then(|| redirection(&links));

        let described =
            project.plan.project_files.iter().filter_map(|path| self.sources.find(path));
        let mut lines: Vec<_> = anchors.into_iter().chain(prelude).chain(commands).collect();
        let text = |lines: &[String]| {
            let script = lines.iter().map(|line| format!("{line}\n")).collect();
            preparation::without_accented_folders(script, folder)
        };
        let script = text(&lines);
        lines.pop_if(|last| *last == use_declaration(path));
        let mut features = project.up_to(file).iter().map(|instance| instance.source.features);
        Ok(Run {
            folder: folder.to_owned(),
            script,
            prerequisites: text(&lines),
            needs_successor_ml: features
                .any(|own| Feature::SUCCESSOR_ML.iter().any(|feature| own.has(*feature))),
            files: project.files().chain(described).collect(),
        })
    }

    /// The CM file to make. SML/NJ cannot load a project that needs MLton's own structures, but
    /// one that is built with both compilers has a CM file too.
    fn cm_root(&mut self, file: FileId, root: &Path) -> Option<PathBuf> {
        let is_cm = |path: &Path| FileKind::of(path) == Some(FileKind::Cm);
        if is_cm(root) {
            return self.is_made_by_cm(file, root).then(|| root.to_owned());
        }
        if !self.projects[root].plan.libraries().contains(&Group::Mlton) {
            return None;
        }
        let path = self.path(file).to_owned();
        let mut roots = self.layout.discovery(&self.sources.for_planning()).roots.iter();
        roots.find(|other| is_cm(&other.path) && other.lists(&path)).map(|other| other.path.clone())
    }

    /// CM runs only what the exports need, which a file that exports nothing may not be among. Only
    /// CM runs the generators, though.
    fn is_made_by_cm(&self, file: FileId, root: &Path) -> bool {
        let project = &self.projects[root];
        let steps = project.plan.steps_of(project.plan.groups.len() - 1);
        let Some(Step::Bind(exports)) = steps.last() else { return true };
        let checks = project.instances_of(file).filter_map(|instance| instance.checked.as_ref());
        let mut declared = checks.flat_map(|checked| checked.exports());
        !project.plan.derived.is_empty()
            || declared
                .any(|(key, _)| exports.iter().any(|export| export.target == key.name.as_str()))
    }

    fn links(&self, root: &Path) -> Vec<Link> {
        let project = &self.projects[root];
        let link = |(location, target): &(smelt_project::Location, PathBuf)| {
            let uses =
                self.sources.uses(self.sources.find(&location.path)?, project.config.features);
            let mut loads = uses.iter().flat_map(|declaration| &declaration.loads);
            let load = loads.find(|load| load.range == location.range)?;
            Link::new(&location.path, load, target)
        };
        project.plan.links.iter().filter_map(link).collect()
    }
}
