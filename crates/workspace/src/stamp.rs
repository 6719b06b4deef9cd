//! Telling without reading it that a file or folder is as it was.

use crate::{Metadata, System};
use std::{
    path::Path,
    time::{Duration, SystemTime},
};

/// The coarsest clock of a file system. Two writes this close may leave the same times.
const TICK: Duration = Duration::from_secs(2);

/// Taken before the contents are read. The default proves nothing, and neither does that of
/// something absent or only just written.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Stamp(Option<Metadata>);

impl Stamp {
    pub(crate) fn of(path: &Path, system: &dyn System) -> Self {
        let is_settled =
            |time: SystemTime| system.now().duration_since(time).is_ok_and(|age| age > TICK);
        Self(system.metadata(path).filter(|metadata| {
            metadata.modified.is_some_and(is_settled) && metadata.replaced.is_none_or(is_settled)
        }))
    }

    pub(crate) fn still_holds(self, path: &Path, system: &dyn System) -> bool {
        self.0.is_some() && self == Self::of(path, system)
    }
}
