//! How an interactive compiler loads a file so that it sees what the checker does.

use crate::{Cancelled, Supervisor, Workspace};
use indexmap::IndexSet;
use rustc_hash::FxHashMap;
use smelt_project::{Binding, FileKind, LoadKind, Plan, Source, Step, library::Group, plan};
use smelt_types::FileId;
use std::path::{Path, PathBuf};

pub struct Run {
    /// Where to start the compiler.
    pub folder: PathBuf,
    /// Top-level declarations, in ASCII.
    pub script: String,
    /// The files that should be saved first.
    pub files: Vec<FileId>,
}

/// A path that a source loads, as written and as the checker found it.
struct Link {
    source: PathBuf,
    written: String,
    target: PathBuf,
    kind: LoadKind,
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
        // The plan of an empty source has just the libraries of the settings.
        let empty = config.folder.join("<empty>");
        let libraries = plan(&empty, &config, &self.sources.for_planning());
        let mut libraries = declarations(&libraries, None);
        libraries.pop();

        let group = (has_cm && libraries.is_empty()).then(|| self.cm_root(file, &root)).flatten();
        let (project, path) = (&self.projects[&root], self.path(file));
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
        } else {
            (&*root, declarations(&project.plan, Some(path)))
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
        Ok(Run {
            folder: folder.to_owned(),
            script: prelude.into_iter().chain(commands).map(|line| line + "\n").collect(),
            files: project.files().chain(described).collect(),
        })
    }

    /// The CM file to make. SML/NJ cannot load a project that needs MLton's own structures, but
    /// one that is built with both compilers has a CM file too.
    fn cm_root(&mut self, file: FileId, root: &Path) -> Option<PathBuf> {
        let is_cm = |path: &Path| FileKind::of(path) == Some(FileKind::Cm);
        if is_cm(root) {
            return Some(root.to_owned());
        }
        if !self.projects[root].plan.libraries().contains(&Group::Mlton) {
            return None;
        }
        let path = self.path(file).to_owned();
        let mut roots = self.layout.discovery(&self.sources.for_planning()).roots.iter();
        roots.find(|other| is_cm(&other.path) && other.lists(&path)).map(|other| other.path.clone())
    }

    fn links(&self, root: &Path) -> Vec<Link> {
        let project = &self.projects[root];
        let link = |(location, target): &(smelt_project::Location, PathBuf)| {
            let uses =
                self.sources.uses(self.sources.find(&location.path)?, project.config.features);
            let mut loads = uses.iter().flat_map(|declaration| &declaration.loads);
            let load = loads.find(|load| load.range == location.range)?;
            let (source, target) = (location.path.clone(), target.clone());
            Some(Link { source, written: load.path.clone()?, target, kind: load.kind })
        };
        project.plan.links.iter().filter_map(link).collect()
    }
}

/// What loads the sources of a plan in order, as far as `last`.
fn declarations(plan: &Plan, last: Option<&Path>) -> Vec<String> {
    let last_parts: FxHashMap<_, _> =
        plan.sources().into_iter().map(|source| (&source.path, source.part)).collect();
    let (mut lines, mut depth) = (Vec::new(), 0);
    for step in plan.steps() {
        match step {
            Step::Bind(bindings) => lines.extend(renaming(bindings)),
            Step::Source(Source { path, part, .. }) => {
                // A source that is in parts loads what comes between them by itself.
                if part.is_none_or(|part| part == 0) {
                    lines.extend((depth == 0).then(|| use_declaration(path)));
                    depth += 1;
                }
                if part.is_none() || last_parts[path].is_none_or(|last| Some(last) == *part) {
                    depth = 0.max(depth - 1);
                }
                if depth == 0 && Some(&**path) == last {
                    break;
                }
            }
            _ => {}
        }
    }
    lines
}

fn use_declaration(path: &Path) -> String {
    format!("use {};", path_literal(path))
}

/// `structure A = B and C = D;`, without the bindings that only filter.
fn renaming(bindings: &[Binding]) -> Option<String> {
    let renamed: Vec<_> =
        bindings.iter().filter(|binding| binding.name != binding.target).collect();
    let keyword = renamed.first()?.kind.keyword();
    let pairs: Vec<_> =
        renamed.iter().map(|Binding { name, target, .. }| format!("{name} = {target}")).collect();
    Some(format!("{keyword} {};", pairs.join(" and ")))
}

/// A `use` that finds the files that the checker did, where no one working folder does.
fn redirection(links: &[Link]) -> String {
    let rule = |link: &Link| {
        let (source, target) = (path_literal(&link.source), path_literal(&link.target));
        format!("find ({source}, {}) = {target}\n    | ", string_literal(link.written.as_bytes()))
    };
    let rules: IndexSet<_> =
        links.iter().filter(|link| link.kind == LoadKind::Use).map(rule).collect();
    let rules: String = rules.into_iter().collect();
    format!(
        r#"local
  val load = use
  val current = ref ""
  fun {rules}find (_, written) = written
in
  fun use written =
    let val outer = !current
    in
      current := find (outer, written);
      (load (!current) handle error => (current := outer; raise error)) before current := outer
    end
end;"#
    )
}

fn path_literal(path: &Path) -> String {
    string_literal(path.as_os_str().as_encoded_bytes())
}

pub(crate) fn string_literal(bytes: &[u8]) -> String {
    let escaped = bytes.iter().map(|byte| match byte {
        b'"' | b'\\' => format!("\\{}", char::from(*byte)),
        b' '..=b'~' => char::from(*byte).into(),
        _ => format!("\\{byte:03}"),
    });
    format!("\"{}\"", escaped.collect::<String>())
}
