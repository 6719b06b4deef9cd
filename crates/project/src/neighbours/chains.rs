//! One plan for many unlisted sources that build on each other.
//!
//! If `c.sml` needs `b.sml` and that needs `a.sml`, their three plans have six groups between them,
//! and a chain of n has n²/2. One plan of n groups checks each in the same basis, as long as no
//! choice in it depends on what else is in the plan.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use super::neighbourhood::{Needs, Neighbourhood};
use super::planning::{Choices, Search, is_too_long};
use super::{Neighbours, is_foreign};
use crate::{Config, Discovery, Files, Planned, Reading, Source};

impl Neighbours {
    /// Those of the unlisted `sources` whose neighbours have neighbours, and that
    /// [`Neighbours::plan_together`] checks as their own plans would.
    pub fn chained(
        &mut self,
        sources: &[PathBuf],
        config: &Config,
        discovery: &Discovery,
        files: &dyn Files,
    ) -> Vec<PathBuf> {
        let (Some(first), true) = (sources.first(), config.libraries.is_empty()) else {
            return Vec::new();
        };
        let mut near = Neighbourhood::new(self, first, &Reading::plain(config), discovery, files);
        // This has them parsed side by side.
        files.interfaces(&near.with_features(sources));
        let needs =
            sources.iter().filter_map(|path| Some((&**path, near.fixed_neighbours(path, config)?)));
        let mut depths = Depths { needs: needs.collect(), known: FxHashMap::default() };
        sources
            .iter()
            .filter(|path| depths.of(path).is_some_and(|depth| depth > 1))
            .cloned()
            .collect()
    }

    /// The plan of `root`, which is no file, that checks some [chained](Neighbours::chained) sources.
    pub fn plan_together(
        &mut self,
        root: &Path,
        sources: &[PathBuf],
        config: &Config,
        discovery: &Discovery,
        files: &dyn Files,
    ) -> Planned {
        let reading = Reading::plain(config);
        let near = Neighbourhood::new(self, root, &reading, discovery, files);
        let mut search = Search::start(root, config, reading, near);
        sources.iter().for_each(|source| _ = search.add_source(source, true));
        search.planner.finish()
    }
}

impl Neighbourhood<'_> {
    /// What `path` takes names from, unless the rest of a plan could have a say in how it is checked.
    fn fixed_neighbours(&mut self, path: &Path, config: &Config) -> Option<Vec<PathBuf>> {
        let (files, own) = (self.files, self.interface(path)?);
        let source = Source { part: Some(0), ..Source::whole(path.to_owned(), self.features) };
        let is_plain = files.uses(path, self.features).is_empty()
            && !self.known.nearest(self.discovery).excluded.contains_key(path)
            && !is_too_long(path, files)
            && !is_foreign(path, config, files)
            && Reading::of_script(path, &[&source], config, files) == Reading::plain(config);
        if !is_plain {
            return None;
        }
        let needs = Needs { users: vec![own.clone()], definers: vec![own], lacks_file: false };
        let Choices { modules, names } = Choices::new(path, &needs, self);
        let modules = modules.iter().map(|choice| choice.only_source().cloned());
        let all = modules.chain(names.into_iter().map(|choice| Some(choice.source)));
        all.map(|other| other.filter(|other| !self.has_namesake(other))).collect()
    }
}

struct Depths<'a> {
    needs: FxHashMap<&'a Path, Vec<PathBuf>>,
    known: FxHashMap<PathBuf, Option<usize>>,
}

impl Depths<'_> {
    /// The longest way down from `path`. `None` if one meets a cycle, or a source not in `needs`.
    fn of(&mut self, path: &Path) -> Option<usize> {
        if let Some(known) = self.known.get(path) {
            return *known;
        }
        // It is taken out, so that a cycle finds nothing.
        let needs = self.needs.remove(path)?;
        let depth = needs
            .iter()
            .try_fold(0, |most, next| Some(most.max(crate::with_stack(|| self.of(next))? + 1)));
        self.known.insert(path.to_owned(), depth);
        depth
    }
}
