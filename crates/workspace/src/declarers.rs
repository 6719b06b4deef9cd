//! Where a name that a file lacks is declared, and the edits that would let the file see it.

use crate::{Analysis, Cancelled, Diagnostic, Location, Supervisor, Workspace, diagnose::Unbound};
use smelt_diagnostics::Fix;
use smelt_project::{
    FileKind, NameKind, Named, library::ModuleKind, loading::string_literal, relative_path,
};
use smelt_syntax::{TextRange, TextSize};
use smelt_types::{FileId, Namespace};
use std::path::{Path, PathBuf};

/// How many sources an error names.
const MAX_DECLARERS: usize = 3;

/// A change to a project file or to the settings.
#[non_exhaustive]
pub struct ProjectEdit {
    pub title: String,
    pub place: Location,
    pub text: String,
    /// Whether the file has yet to be created.
    pub is_new: bool,
}

impl Workspace {
    /// Names the declarers in the error of an unbound name, and offers a script their `use`s.
    pub(crate) fn advise(
        &mut self,
        file: FileId,
        root: &Path,
        unbound: &Unbound,
        draft: &mut Diagnostic,
    ) -> Vec<PathBuf> {
        let declarers = self.declarers(file, unbound);
        let analysis = Analysis { sources: &self.sources, project: &self.projects[root], file };
        let Some(folder) = analysis.path().parent().filter(|_| !declarers.is_empty()) else {
            return declarers;
        };
        let written: Vec<_> = declarers.iter().map(|path| relative_path(folder, path)).collect();
        draft.message += &format!(
            "\n`{}` is declared in `{}`, which this file does not see",
            unbound.name,
            written.join("` and in `")
        );
        // Sources that a project file lists do not follow `use`.
        if analysis.project.instances_of(file).all(|instance| instance.source.part.is_some()) {
            draft.fixes.extend(written.iter().filter_map(|path| use_fix(analysis, path)));
        }
        declarers
    }

    /// The entries in its project file, or in `libraries`, that would bind the unbound name at `range`.
    pub fn declaring_edits(
        &mut self,
        file: FileId,
        range: TextRange,
        supervisor: &dyn Supervisor,
    ) -> Result<Vec<ProjectEdit>, Cancelled> {
        let analysis = self.analyze(file, supervisor)?;
        let (unbound, is_script) = (Unbound::at(analysis, range), analysis.project.is_script());
        let declarers = self.declarers(file, &unbound);
        let edit = |path: &PathBuf| {
            if is_script { self.library_edit(file, path) } else { self.entry_edit(file, path) }
        };
        Ok(declarers.iter().filter_map(edit).collect())
    }

    fn declarers(&mut self, file: FileId, unbound: &Unbound) -> Vec<PathBuf> {
        let kind = match unbound.namespace {
            Some(Namespace::Value) => NameKind::Value,
            Some(Namespace::Type) => NameKind::Type,
            Some(Namespace::Structure) => NameKind::Module(ModuleKind::Structure),
            Some(Namespace::Signature) => NameKind::Module(ModuleKind::Signature),
            Some(Namespace::Functor) => NameKind::Module(ModuleKind::Functor),
            Some(Namespace::Fixity) | None => return Vec::new(),
        };
        if self.layout.untitled.contains(&file) {
            return Vec::new();
        }
        let structure = Some(&*unbound.structure).filter(|name| !name.is_empty());
        let wanted = (structure, &Named::new(kind, &unbound.name));
        let (home, path) = (self.home(file), self.path(file).to_owned());
        let mut found =
            self.layout.declarers(wanted, &path, &home.config, &self.sources.for_planning());
        // An earlier source of its project is seen or hidden on purpose.
        if let Some(project) = self.projects.get(&home.root) {
            let earlier = project.up_to(file);
            let is_earlier =
                |path: &PathBuf| earlier.iter().any(|other| other.source.path == *path);
            found.retain(|path| !is_earlier(path) || project.plan.neighbours.contains(path));
        }
        found.truncate(MAX_DECLARERS);
        found
    }

    fn library_edit(&mut self, file: FileId, library: &Path) -> Option<ProjectEdit> {
        let config = self.home(file).config;
        let settings = self.sources.intern(&config.own_file());
        let (range, text) = config.library_edit(library, &self.text(settings).to_string())?;
        let written = relative_path(&config.folder, library);
        Some(ProjectEdit {
            title: format!("Add `{written}` to `libraries` in smelt.toml"),
            place: Location { file: settings, range },
            text,
            is_new: self.sources.error(settings).is_some(),
        })
    }

    /// Lists `declarer`, or the project file that has it, just before `file`.
    fn entry_edit(&mut self, file: FileId, declarer: &Path) -> Option<ProjectEdit> {
        let root = self.plan_for(file);
        let plan = self.projects[&root].plan.clone();
        if plan.links.iter().any(|(_, target)| target == declarer) {
            return None;
        }
        let (own, _) = plan.links.iter().find(|(_, target)| target == self.path(file))?;
        let declarer = self.sources.intern(declarer);
        let mut listed = self.home(declarer).root;
        if FileKind::of(&listed) != FileKind::of(&own.path) {
            listed = self.path(declarer).to_owned();
        }
        let project = self.sources.intern(&own.path);
        let text = self.text(project);
        let start = own.range.start();
        let line = text.line(text.position(start, crate::Encoding::Utf8).line);
        let before = text.slice(TextRange::new(line.start(), start));
        let gap = if before.trim().is_empty() {
            format!("{}{before}", text.line_ending())
        } else {
            " ".into()
        };
        let written = relative_path(own.path.parent()?, &listed);
        Some(ProjectEdit {
            title: format!("Add `{written}` to `{}`", own.path.file_name()?.display()),
            place: Location { file: project, range: TextRange::empty(start) },
            text: member(written) + &gap,
            is_new: false,
        })
    }
}

/// A path as a project file spells it.
pub(crate) fn member(written: String) -> String {
    let is_plain = |next: char| next.is_ascii_alphanumeric() || "_-./".contains(next);
    if written.chars().all(is_plain) { written } else { string_literal(written.as_bytes()) }
}

/// Puts a `use` before the first declaration.
pub(crate) fn use_fix(analysis: Analysis<'_>, written: &str) -> Option<Fix> {
    let declaration = format!("use {};", string_literal(written.as_bytes()));
    let first = analysis.parts().next()?.top_level().next()?.range().start();
    let before = analysis.line_before(first);
    // A comment may end on the line of the first declaration.
    let start = if before.trim().is_empty() { first - TextSize::of(&before) } else { first };
    let text = format!("{declaration}{}", analysis.text().line_ending());
    Some(Fix::insert(format!("Add `{declaration}`"), start, text))
}
