//! A source and the files that it loads, in the order an interactive compiler would read them.
//!
//! A source is cut into parts after each declaration that loads a file:
//!
//! ```sml
//! val size = 3;        (* part 0 *)
//! use "grid.sml";      (* still part 0; then all of grid.sml, which sees `size` *)
//! val g = Grid.empty;  (* part 1 *)
//! ```

use std::path::{Path, PathBuf};

use crate::lookup::Target;
use crate::planner::Planner;
use crate::{FileKind, Guess, Load, LoadKind, Location, Source, Step, paths};

/// Loading a file again declares its types afresh, so repeats count. Past this many they are
/// skipped, because files that each load the next one twice would take exponential time.
const MAX_REPEATS: usize = 32;

impl Planner<'_> {
    pub(crate) fn add_root_script(&mut self, guesses: Vec<Guess>) -> usize {
        let (root, mut steps) = (self.plan.root.clone(), Vec::new());
        self.script(&root, &Location::new(&root, Default::default()), &mut steps);
        self.add_guessing_group(steps, guesses)
    }

    pub(crate) fn script(&mut self, path: &Path, location: &Location, steps: &mut Vec<Step>) {
        self.within(path, location, |planner| {
            let count = planner.use_counts.entry(path.to_owned()).or_default();
            *count += 1;
            if *count > MAX_REPEATS {
                return;
            }
            let whole = Source::whole(path.to_owned(), planner.reading.features);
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
            None => {
                let name = paths::file_name(&location.path);
                self.details.unseen.push(format!("`{name}` loads a path that it computes"));
                Target::Unknown
            }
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
        if kind == LoadKind::Wrapped {
            let name = paths::file_name(&location.path);
            self.details.unseen.push(format!("`{name}` loads `{written}`, which was not found"));
        } else {
            self.report_missing(written, &candidates, location);
        }
        Target::Unknown
    }
}
