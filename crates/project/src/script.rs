//! A source and the files that it loads, in the order an interactive compiler would read them.

use memchr::memmem::find_iter;
use std::path::{Path, PathBuf};

use smelt_syntax::{Feature, Features};

use crate::library::{self, ModuleKind};
use crate::lookup::Target;
use crate::planner::Planner;
use crate::{Config, FileKind, Files, Guess, Load, LoadKind, Location, Plan, Source, Step, paths};

/// Loading a file again declares its types afresh, so repeats count. Past this many they are
/// skipped, because files that each load the next one twice would take exponential time.
const MAX_REPEATS: usize = 32;

/// The references with which a script switches syntax on.
const SWITCHES: [(&str, Feature); 2] =
    [("quotation", Feature::Quotations), ("lazysml", Feature::Lazy)];

/// The bundled structure that Moscow ML's interactive top level has open.
pub(crate) const MOSCOW_TOP_LEVEL: &str = "Meta";

/// What the sources of a script say about the compiler that reads them.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Dialect {
    pub(crate) features: Features,
    /// What Moscow ML is told to `load`.
    units: Vec<String>,
}

impl Dialect {
    pub(crate) fn plain(config: &Config) -> Self {
        Self { features: config.features, units: Vec::new() }
    }

    pub(crate) fn of(plan: &Plan, config: &Config, files: &dyn Files) -> Self {
        let mut dialect = Self::plain(config);
        let scripts = plan.sources().into_iter().filter(|source| source.part == Some(0));
        for text in scripts.filter_map(|source| files.text(&source.path).ok()) {
            for (name, feature) in SWITCHES {
                if after_word(&text, name).any(is_set_to_true) {
                    dialect.features = dialect.features.with(feature, true);
                }
            }
            if opens_quotation(&text) {
                dialect.features = dialect.features.with(Feature::Quotations, true);
            }
            dialect.units.extend(after_word(&text, "load").flat_map(units).map(str::to_owned));
        }
        dialect
    }

    pub(crate) fn is_moscow(&self) -> bool {
        !self.units.is_empty()
    }

    /// A unit that is not bundled is unknown, unless a later guess finds it.
    pub(crate) fn guesses(&self) -> Vec<Guess> {
        let kind = ModuleKind::Structure;
        let absent = self.units.iter().filter(|name| library::find(kind, name).is_none());
        let absent = absent.map(|name| Guess::Module { kind, name: name.clone(), source: None });
        self.is_moscow()
            .then_some(Guess::Open(MOSCOW_TOP_LEVEL))
            .into_iter()
            .chain(absent)
            .collect()
    }
}

/// Whether these lines of a source may bear on the dialect that it is read in.
pub fn may_switch_dialect(lines: &str) -> bool {
    SWITCHES.iter().any(|(name, _)| after_word(lines, name).any(is_set_to_true))
        || opens_quotation(lines)
        || after_word(lines, "load").any(|rest| !units(rest).is_empty())
}

/// Quotations may also be switched on by a flag. No operator stands alone after `=`.
fn opens_quotation(text: &str) -> bool {
    find_iter(text.as_bytes(), "= `").any(|start| text[start + 3..].starts_with(['\n', '\r']))
}

/// What follows each occurrence of a name, without leading blanks.
fn after_word<'a>(text: &'a str, name: &'a str) -> impl Iterator<Item = &'a str> {
    let is_whole =
        |start: usize| !text[..start].ends_with(|last: char| last.is_alphanumeric() || last == '_');
    let starts = find_iter(text.as_bytes(), name).filter(move |start| is_whole(*start));
    starts.map(|start| text[start + name.len()..].trim_start())
}

fn is_set_to_true(rest: &str) -> bool {
    rest.strip_prefix(":=").is_some_and(|value| value.trim_start().starts_with("true"))
}

/// The names in the `"Unit"` or `["Unit", ...]` that `rest` begins with.
fn units(rest: &str) -> Vec<&str> {
    let mut names = Vec::new();
    let mut rest = rest.trim_start_matches(['[', '(', ' ']);
    while let Some((name, after)) = rest.strip_prefix('"').and_then(|rest| rest.split_once('"'))
        && name.starts_with(char::is_alphabetic)
        && name.chars().all(|next| next.is_alphanumeric() || next == '_')
    {
        names.push(name);
        rest = after.trim_start().strip_prefix(',').unwrap_or_default().trim_start();
    }
    names
}

impl Planner<'_> {
    pub(crate) fn add_root_script(&mut self, guesses: Vec<Guess>) {
        let (root, mut steps) = (self.plan.root.clone(), Vec::new());
        self.script(&root, &Location::new(&root, Default::default()), &mut steps);
        self.add_guessing_group(steps, guesses);
    }

    pub(crate) fn script(&mut self, path: &Path, location: &Location, steps: &mut Vec<Step>) {
        self.within(path, location, |planner| {
            let count = planner.use_counts.entry(path.to_owned()).or_default();
            *count += 1;
            if *count > MAX_REPEATS {
                return;
            }
            let whole = Source::whole(path.to_owned(), planner.dialect.features);
            let part = |index| Step::Source(Source { part: Some(index), ..whole.clone() });
            steps.push(part(0));
            for (index, declaration) in planner.files.uses(path, whole.features).iter().enumerate()
            {
                for load in &declaration.loads {
                    planner.follow(load, &Location::new(path, load.range), steps);
                }
                steps.push(part(index + 1));
            }
        })
        .unwrap_or_else(|| steps.push(Step::Unknown));
    }

    pub(crate) fn target_of(&mut self, load: &Load, location: &Location) -> Target {
        match &load.path {
            None => Target::Unknown,
            Some(written) if load.kind == LoadKind::Make && written.starts_with('$') => {
                self.look_up(written, location)
            }
            Some(written) => self.find_used(written, load.kind, location),
        }
    }

    fn follow(&mut self, load: &Load, location: &Location, steps: &mut Vec<Step>) {
        match self.target_of(load, location) {
            // Checking it again would give the script other types than its neighbours have.
            Target::File(path) if self.neighbour_groups.contains_key(&path) => {
                steps.push(Step::Import(self.neighbour_groups[&path]));
            }
            Target::File(path) if FileKind::is_project(&path) => {
                steps.push(self.import(&path, location).0);
            }
            Target::File(path) => self.script(&path, location, steps),
            Target::Bundled(group) => steps.push(Step::Library(group)),
            Target::Unknown => steps.push(Step::Unknown),
        }
    }

    /// A compiler starts from its working folder, which nothing records; these are the likely ones.
    fn find_used(&mut self, written: &str, kind: LoadKind, location: &Location) -> Target {
        let own = self.folder_of(&location.path);
        let workspace = &self.config.folder;
        let mut folders = vec![own.clone(), workspace.clone(), self.folder_of(&self.plan.root)];
        let between = own.ancestors().take_while(|folder| folder.starts_with(workspace));
        folders.extend(between.map(Path::to_owned));

        // Poly/ML supplies a missing extension.
        let has_extension = Path::new(written).extension().is_some();
        let suffixes = if has_extension { &[""][..] } else { &["", ".ML", ".sml"] };
        let mut candidates: Vec<PathBuf> = Vec::new();
        for (index, folder) in folders.iter().enumerate() {
            if !folders[..index].contains(folder) {
                let spell =
                    |suffix| paths::resolve(folder, &format!("{written}{suffix}"), self.files);
                candidates.extend(suffixes.iter().map(spell));
            }
        }
        // A file that names itself means a namesake in another folder, if there is one.
        candidates.sort_by_key(|path| self.is_loading(path));
        let found = self.first_existing(&candidates, location);
        let found = found.or_else(|| self.first_derived(&candidates));
        if let Some(path) = found.or_else(|| self.in_other_case(written, &candidates, location)) {
            return Target::File(path);
        }
        if kind != LoadKind::Wrapped {
            self.report_missing(written, &candidates, location);
        }
        Target::Unknown
    }
}
