//! The projects of a workspace, by the folders that they have to do with.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::{Discovery, FileKind, Root};

#[derive(Default)]
pub(super) struct Nearest {
    /// The projects that list a source in each folder, the most preferred first.
    listing: FxHashMap<PathBuf, Vec<Arc<Root>>>,
    /// The most preferred project file in each folder.
    rooted: FxHashMap<PathBuf, Arc<Root>>,
    /// As in [`Plan::excluded`](crate::Plan::excluded), for all projects.
    pub(super) excluded: FxHashMap<PathBuf, PathBuf>,
}

impl Nearest {
    pub(super) fn new(discovery: &Discovery) -> Self {
        let mut nearest = Self::default();
        for root in &discovery.roots {
            for (source, file) in &root.excluded {
                nearest.excluded.entry(source.clone()).or_insert_with(|| file.clone());
            }
            let Some(own) = root.path.parent().filter(|_| FileKind::is_project(&root.path)) else {
                continue;
            };
            nearest.rooted.entry(own.to_owned()).or_insert_with(|| root.clone());
            for folder in root.sources.iter().filter_map(|source| source.parent()) {
                let listing = nearest.listing.entry(folder.to_owned()).or_default();
                if listing.last().is_none_or(|last| !Arc::ptr_eq(last, root)) {
                    listing.push(root.clone());
                }
            }
        }
        nearest
    }

    pub(super) fn project(&self, folder: &Path) -> Option<&Arc<Root>> {
        let Some(listing) = self.listing.get(folder) else {
            return folder.ancestors().find_map(|above| self.rooted.get(above));
        };
        let rooted_in = |above| listing.iter().find(|root| root.path.parent() == Some(above));
        folder.ancestors().find_map(rooted_in).or(listing.first())
    }
}
