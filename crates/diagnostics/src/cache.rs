//! The diagnostics of declarations that an edit has left alone.

use crate::declaration::Report;
use rustc_hash::FxHashMap;
use smelt_infer::Cursor;
use smelt_syntax::{GreenNode, GreenNodeData, TextSize};
use smelt_types::Fingerprint;

/// For one file.
#[derive(Default)]
pub struct Cache {
    entries: FxHashMap<Fingerprint, Entry>,
}

struct Entry {
    /// The declaration, then the earlier ones that its report looked into.
    versions: Vec<Version>,
    circumstances: Fingerprint,
    report: Report,
    is_used: bool,
}

/// One state of a declaration.
#[derive(Clone)]
pub(crate) struct Version {
    identity: Fingerprint,
    green: GreenNode,
    scope: Fingerprint,
    start: TextSize,
}

impl Version {
    pub(crate) fn of(cursor: &Cursor<'_>) -> Self {
        let (identity, green) = (cursor.identity(), cursor.green().clone());
        Self { identity, green, scope: cursor.scope_fingerprint(), start: cursor.range().start() }
    }

    fn is(&self, cursor: &Cursor<'_>) -> bool {
        std::ptr::eq::<GreenNodeData>(&*self.green, &**cursor.green())
            && self.scope == cursor.scope_fingerprint()
    }
}

impl Cache {
    /// `circumstances` stands for whatever else the report depends on.
    pub(crate) fn get(
        &mut self,
        cursor: &Cursor<'_>,
        circumstances: Fingerprint,
    ) -> Option<Report> {
        let entry = self
            .entries
            .get_mut(&cursor.identity())
            .filter(|it| it.circumstances == circumstances)?;
        let (own, earlier) = entry.versions.split_first()?;
        let moved = |offset: TextSize| {
            TextSize::new(
                u32::from(offset)
                    .wrapping_sub(own.start.into())
                    .wrapping_add(cursor.range().start().into()),
            )
        };
        let has_moved_along = |version: &Version| {
            cursor
                .file()
                .find(version.identity)
                .is_some_and(|it| version.is(&it) && it.range().start() == moved(version.start))
        };
        if !own.is(cursor) || !earlier.iter().all(has_moved_along) {
            return None;
        }
        entry.is_used = true;
        let mut report = entry.report.clone();
        report.drafts.iter_mut().for_each(|draft| draft.diagnostic.relocate(moved));
        Some(report)
    }

    pub(crate) fn insert(
        &mut self,
        cursor: &Cursor<'_>,
        circumstances: Fingerprint,
        earlier: Vec<Version>,
        report: Report,
    ) {
        let versions = [Version::of(cursor)].into_iter().chain(earlier).collect();
        self.entries
            .insert(cursor.identity(), Entry { versions, circumstances, report, is_used: true });
    }

    /// Forgets what has not been used since the last sweep.
    pub fn sweep(&mut self) {
        self.entries.retain(|_, entry| std::mem::take(&mut entry.is_used));
    }
}
