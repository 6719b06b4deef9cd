//! The member list of a CM file to the sources and imports that it stands for.
//!
//! | Member | Stands for |
//! |---|---|
//! | `queue.sml` | That source |
//! | `calc.grm` | The sources `calc.grm.sig` and `calc.grm.sml`, which ML-Yacc writes |
//! | `util/sources.cm` | An import of that file's exports |
//! | `$/smlnj-lib.cm` | A bundled library |
//! | `gen.sml : shell (...)`, not yet built | A warning, and names that are unknown |

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use smelt_syntax::{Code, Feature, Features};
use text_size::TextRange;

use super::condition::{Branches, Directive};
use super::parser::{Entry, Member};
use crate::library::{self, Group, ModuleKind};
use crate::lookup::Target;
use crate::outline::Symbol;
use crate::planner::{Loaded, Planner};
use crate::scanner::Word;
use crate::shapes::ShapeId;
use crate::{FileKind, Listing, Location, Outline, Source, paths, tools};

#[derive(Default)]
pub(super) struct Members {
    pub(super) sources: Vec<SourceMember>,
    /// Of the first sources, by index; the rest are fetched in one batch when first needed.
    pub(super) outlines: Vec<Option<Arc<Outline>>>,
    /// The index of the source that defines each module.
    pub(super) definers: FxHashMap<Symbol, usize>,
    pub(super) imports: Vec<Import>,
    pub(super) bundled: Vec<Group>,
    pub(super) has_unknown_source: bool,
    pub(super) has_unknown_group: bool,
    pub(super) has_unknown_library: bool,
    listed: FxHashSet<PathBuf>,
    /// Extensions that the `suffix` tool has given a class.
    suffixes: FxHashMap<String, String>,
    /// The anchors that the member being added binds.
    anchors: Vec<(String, PathBuf)>,
}

pub(super) struct SourceMember {
    pub(super) source: Source,
    pub(super) location: Location,
    /// The file that is listed, which for generated code is the tool's input.
    pub(super) origin: PathBuf,
    /// Whether `source(-)` leaves it out.
    pub(super) is_local: bool,
}

pub(super) struct Import {
    pub(super) path: PathBuf,
    pub(super) range: TextRange,
    pub(super) loaded: Loaded,
}

impl Members {
    pub(super) fn collect(planner: &mut Planner<'_>, path: &Path, list: &[Entry<Member>]) -> Self {
        let mut members = Self::default();
        let mut branches = Branches::default();
        for entry in list {
            match entry {
                Entry::Item(member) if branches.is_active() => members.add(planner, path, member),
                Entry::Item(member) => note_excluded(planner, path, member),
                Entry::Directive(directive, range) => {
                    report_directive(planner, &branches, directive, &Location::new(path, *range));
                    branches.apply(directive, &mut |kind, name| {
                        members.fetch_outlines(planner);
                        members.defines(kind, name)
                    });
                }
            }
        }
        members.fetch_outlines(planner);
        members
    }

    pub(super) fn defines(&self, kind: ModuleKind, name: &str) -> bool {
        let symbol = Symbol::new(kind, name);
        // The Basis group leaves out the structures that SML/NJ adds to its own.
        let is_listed = |group| {
            let group = if matches!(group, Group::Proposals | Group::Smlnj | Group::Unsafe) {
                Group::Basis
            } else {
                group
            };
            self.bundled.contains(&group)
        };
        self.definers.contains_key(&symbol)
            || self.imported(&symbol).is_some()
            || library::find(kind, name).is_some_and(|file| is_listed(library::FILES[file].group))
    }

    pub(super) fn imported(&self, symbol: &Symbol) -> Option<ShapeId> {
        let exports = self.imports.iter().rev().filter_map(|import| import.loaded.exports.as_ref());
        exports.filter_map(|exports| exports.shapes.get(symbol)).copied().next()
    }

    pub(super) fn has_unknown(&self) -> bool {
        self.has_unknown_source
            || self.has_unknown_group
            || self.has_unknown_library
            || self.imports.iter().any(|import| import.loaded.declares_unknown)
    }

    pub(super) fn lists(&self, path: &Path) -> bool {
        self.listed.contains(path)
    }

    fn fetch_outlines(&mut self, planner: &mut Planner<'_>) {
        let wanted = self.sources[self.outlines.len()..].iter();
        let wanted: Vec<_> =
            wanted.map(|member| (member.source.path.clone(), member.source.features)).collect();
        if wanted.is_empty() {
            return;
        }
        for outline in planner.files.outlines(&wanted) {
            let index = self.outlines.len();
            self.has_unknown_source |= outline.is_none();
            for symbol in outline.iter().flat_map(|outline| outline.defined()) {
                let first = *self.definers.entry(symbol.clone()).or_insert(index);
                if first != index {
                    let other = paths::file_name(&self.sources[first].source.path);
                    let message = format!("`{symbol}` is defined both here and in `{other}`");
                    planner.error(&self.sources[index].location, Code::DuplicateModule, message);
                }
            }
            self.outlines.push(outline);
        }
    }

    fn add(&mut self, planner: &mut Planner<'_>, file: &Path, member: &Member) {
        let Member { path: Word { text: written, range }, options, .. } = member;
        let location = Location::new(file, *range);
        let option = |key| options.windows(2).find(|pair| pair[0].text == key).map(|pair| &pair[1]);
        let mut features = planner.config.features;
        if options.iter().chain(&member.class).any(|word| word.text == "succ-ml") {
            features = Feature::SUCCESSOR_ML.iter().fold(features, |all, one| all.with(*one, true));
        }
        if options.iter().chain(&member.class).any(|word| matches!(&*word.text, "lazy" | "lazysml"))
        {
            features = features.with(Feature::Lazy, true);
        }
        self.anchors = bound_anchors(planner, options, &location);
        let first_added = self.sources.len();
        let named_class = member.class.as_ref().map(|class| class.text.to_ascii_lowercase());
        match named_class.as_deref() {
            // These only teach CM about other members.
            Some("tool") => {}
            Some("suffix") => {
                let class = options.last().map(|class| class.text.to_ascii_lowercase());
                self.suffixes.extend(class.map(|class| (written.to_ascii_lowercase(), class)));
            }
            // These name their output, which an arbitrary command builds.
            Some("shell" | "make") => {
                let output = option("target").map_or(written, |target| &target.text);
                let candidates = planner.candidates(output, &location).unwrap_or_default();
                if planner.first_existing(&candidates, &location).is_some() {
                    let class = option("class").map(|class| class.text.to_ascii_lowercase());
                    self.add_file(planner, output, class, features, &location);
                } else {
                    let message = format!(
                        "`{output}` is missing, so its names are not checked; \
                         build the project once to generate it"
                    );
                    planner.warn(&location, Code::NotGenerated, message);
                    self.has_unknown_source = true;
                }
            }
            _ => match folder_members(planner, written, &location) {
                Some(names) => names
                    .iter()
                    .for_each(|name| self.add_file(planner, name, None, features, &location)),
                None => self.add_file(planner, written, named_class, features, &location),
            },
        }
        let is_local = options.iter().any(|word| word.text == "local");
        self.sources[first_added..].iter_mut().for_each(|source| source.is_local = is_local);
    }

    fn add_file(
        &mut self,
        planner: &mut Planner<'_>,
        written: &str,
        class: Option<String>,
        features: Features,
        location: &Location,
    ) {
        let extension = paths::extension(Path::new(written));
        let class = class.or_else(|| self.suffixes.get(&extension).cloned());
        let is_project = matches!(class.as_deref().unwrap_or(&extension), "cm" | "cmfile");
        let path = match planner.look_up(written, location) {
            Target::File(path) => path,
            Target::Bundled(group) => return self.bundled.push(group),
            Target::Unknown => {
                match (is_project, written.starts_with('$')) {
                    (true, true) => self.has_unknown_library = true,
                    (true, false) => self.has_unknown_group = true,
                    (false, _) => self.has_unknown_source = true,
                }
                return;
            }
        };
        if !self.listed.insert(path.clone()) {
            return;
        }
        let tool = class.as_deref().map_or_else(|| tools::by_extension(&path), tools::by_class);
        let mut outputs = Vec::new();
        match (class.as_deref().unwrap_or(&extension), tool) {
            _ if is_project => {
                let hidden = planner.variables.bind(&self.anchors);
                let loaded = planner.project(&path, location);
                planner.variables.restore(hidden);
                self.has_unknown_group |= loaded.is_none();
                let import = |loaded| Import { path: path.clone(), range: location.range, loaded };
                self.imports.extend(loaded.map(import));
            }
            ("sml" | "sig" | "fun" | "ml" | "lazysml" | "succ-ml", _) => outputs.push(path.clone()),
            (_, Some(tool)) => {
                outputs = generated(planner, tool, &path);
                if !outputs.iter().any(|output| paths::extension(output) == "sml") {
                    planner.report_ungenerated(tool, &path, location);
                    self.has_unknown_source = true;
                }
                outputs.retain(|output| self.listed.insert(output.clone()));
            }
            (_, None) => {
                let message = format!(
                    "no known tool turns `{written}` into Standard ML, so its names are not checked"
                );
                planner.warn(location, Code::UnknownTool, message);
                self.has_unknown_source = true;
            }
        }
        self.sources.extend(outputs.into_iter().map(|output| SourceMember {
            source: Source::whole(output, features),
            location: location.clone(),
            origin: path.clone(),
            is_local: false,
        }));
    }
}

fn note_excluded(planner: &mut Planner<'_>, file: &Path, member: &Member) {
    let Word { text, range } = &member.path;
    if FileKind::of(Path::new(text)) == Some(FileKind::Source) {
        let paths = planner.candidates(text, &Location::new(file, *range)).unwrap_or_default();
        planner.plan.excluded.extend(paths.into_iter().map(|path| (path, file.to_owned())));
    }
}

/// The anchors and folders of each `bind:(anchor:NAME value:FOLDER)`.
fn bound_anchors(
    planner: &mut Planner<'_>,
    options: &[Word],
    location: &Location,
) -> Vec<(String, PathBuf)> {
    let bindings = options.windows(5).filter(|words| words[0].text == "bind").filter_map(|words| {
        let field =
            |key| words[1..].chunks(2).find(|pair| pair[0].text == key).map(|pair| &pair[1].text);
        planner.set_from_disk(field("value")?, location);
        let folders = planner.candidates(field("value")?, location).ok()?;
        Some((field("anchor")?.clone(), folders.into_iter().next()?))
    });
    bindings.collect()
}

/// The sources in a member that is a folder.
fn folder_members(
    planner: &Planner<'_>,
    written: &str,
    location: &Location,
) -> Option<Vec<String>> {
    if Path::new(written).extension().is_some() {
        return None;
    }
    let candidates = planner.candidates(written, location).ok()?;
    let folder = candidates.iter().find(|path| planner.files.is_folder(path))?;
    let entries = planner.files.entries(folder, &Listing::Sources).into_iter();
    let entries = entries.filter(|entry| paths::extension(entry.name.as_ref()) != "in");
    Some(entries.map(|entry| format!("{written}/{}", entry.name.to_string_lossy())).collect())
}

/// The outputs of a tool that exist or can be derived.
fn generated(planner: &mut Planner<'_>, tool: &str, input: &Path) -> Vec<PathBuf> {
    let mut outputs = match tool {
        "ml-yacc" => vec![input.with_added_extension("sig"), input.with_added_extension("sml")],
        "ml-burg" => vec![input.with_extension("sml")],
        _ => vec![input.with_added_extension("sml")],
    };
    outputs.retain(|output| {
        planner.files.exists(output) || {
            planner.plan.project_files.push(output.clone());
            planner.first_derived(std::slice::from_ref(output)).is_some()
        }
    });
    outputs.iter().map(|output| planner.files.resolve(output)).collect()
}

pub(super) fn report_directive(
    planner: &mut Planner<'_>,
    branches: &Branches,
    directive: &Directive,
    location: &Location,
) {
    // The conditions that lead here were judged for an assumed compiler, hence only a warning.
    if let (Directive::Error(text), true) = (directive, branches.is_active()) {
        planner.warn(location, Code::CmError, format!("CM would stop here: {text}"));
    }
}
