//! Telling without reading it that a file or folder is as it was.

use std::{
    fs::{self, Metadata},
    path::Path,
    time::{Duration, SystemTime},
};

/// The coarsest clock of a file system. Two writes this close may leave the same times.
const TICK: Duration = Duration::from_secs(2);

/// Taken before the contents are read. The default proves nothing, and neither does that of
/// something absent or only just written.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Stamp(Option<(u64, SystemTime, Identity)>);

/// What tells a file from another with its size and time, as `mv` and `cp -p` leave.
type Identity = (u64, Option<SystemTime>);

impl Stamp {
    pub(super) fn of(path: &Path) -> Self {
        let is_settled = |time: SystemTime| time.elapsed().is_ok_and(|age| age > TICK);
        Self(fs::metadata(path).ok().and_then(|metadata| {
            let (modified, identity @ (_, changed)) =
                (metadata.modified().ok()?, identity(&metadata));
            (is_settled(modified) && changed.is_none_or(is_settled)).then_some((
                metadata.len(),
                modified,
                identity,
            ))
        }))
    }

    pub(super) fn still_holds(self, path: &Path) -> bool {
        self.0.is_some() && self == Self::of(path)
    }
}

#[cfg(unix)]
fn identity(metadata: &Metadata) -> Identity {
    use std::os::unix::fs::MetadataExt;
    let changed = Duration::new(metadata.ctime().unsigned_abs(), metadata.ctime_nsec() as u32);
    (metadata.ino(), SystemTime::UNIX_EPOCH.checked_add(changed))
}

#[cfg(not(unix))]
fn identity(metadata: &Metadata) -> Identity {
    (0, metadata.created().ok())
}
