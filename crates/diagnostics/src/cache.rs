//! The reports of declarations and syntax errors that an edit has left alone.

use crate::{
    dependency::{Dependency, Version},
    diagnostic::Confidence,
    pipeline::Report,
    render::Rendered,
    verify::FileCheck,
};
use rustc_hash::FxHashMap;
use smelt_infer::Cursor;
use smelt_syntax::{Fix, Parse, TextRange, TextSize};
use smelt_types::{FileId, Fingerprint};

/// For one file.
#[derive(Default)]
pub struct Cache {
    entries: FxHashMap<Fingerprint, Entry>,
    computed: usize,
    /// Those that were found before the last sweep, and those found since.
    fixes: [Vec<KnownFix>; 2],
}

/// A fix as the rest of the project needs to know it.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct KnownFix {
    /// The range of its diagnostic.
    pub mark: TextRange,
    /// The file that it changes. A fix in another file than the diagnostic's has not been checked.
    pub file: FileId,
    pub fix: Fix,
    pub confidence: Confidence,
    /// Equal for the fixes of one mistake, wherever it recurs.
    pub kind: Option<Fingerprint>,
}

struct Entry {
    version: Version,
    grounds: Grounds,
    /// Stands for the names that the file writes, if they may have had a say in the wording.
    vocabulary: Option<Fingerprint>,
    report: Report,
    is_used: bool,
}

/// What a report was made from, besides its declaration.
pub(crate) struct Grounds {
    pub(crate) dependencies: Vec<Dependency>,
    pub(crate) file_checks: Vec<FileCheck>,
}

impl Cache {
    /// The report for the declaration of `cursor`, under `circumstances` that stand for whatever
    /// else it is known beforehand to depend on.
    pub(crate) fn get(
        &mut self,
        cursor: &Cursor<'_>,
        parse: &Parse,
        circumstances: Fingerprint,
    ) -> Option<Report> {
        let entry = self.entries.get_mut(&cursor.identity().and(circumstances))?;
        let shift = u32::from(cursor.range().start()).wrapping_sub(entry.version.start.into());
        let moved = |offset: TextSize| TextSize::new(u32::from(offset).wrapping_add(shift));
        let Grounds { dependencies, file_checks } = &entry.grounds;
        let holds = entry.version.is(cursor)
            && entry.vocabulary.is_none_or(|was| was == cursor.vocabulary_fingerprint())
            && dependencies.iter().all(|dependency| dependency.holds(cursor, parse, &moved))
            && file_checks.iter().all(|check| check.holds(cursor.file(), parse, &moved));
        entry.is_used |= holds;
        if !holds {
            return None;
        }
        let mut report = entry.report.clone();
        report.diagnostics.iter_mut().for_each(|rendered| rendered.relocate(moved));
        Some(report)
    }

    pub(crate) fn insert(
        &mut self,
        cursor: &Cursor<'_>,
        circumstances: Fingerprint,
        grounds: Grounds,
        report: Report,
    ) {
        self.computed += 1;
        if !grounds
            .dependencies
            .iter()
            .any(|dependency| matches!(dependency, Dependency::Everything))
        {
            let vocabulary = cursor.has_read_vocabulary().then(|| cursor.vocabulary_fingerprint());
            let entry =
                Entry { version: Version::of(cursor), grounds, vocabulary, report, is_used: true };
            self.entries.insert(cursor.identity().and(circumstances), entry);
        }
    }

    /// Forgets what a cancelled pass over `range` has noted.
    pub(crate) fn forget_fixes(&mut self, range: TextRange) {
        self.fixes[1].retain(|known| known.mark.end() <= range.start());
    }

    pub(crate) fn note_fixes(&mut self, file: FileId, rendered: &Rendered) {
        let mark = rendered.diagnostic.range;
        let own = rendered.diagnostic.fixes_with_confidence().zip(&rendered.kinds);
        let own = own.map(|((fix, confidence), kind)| KnownFix {
            mark,
            file,
            fix: fix.clone(),
            confidence,
            kind: *kind,
        });
        let elsewhere = rendered.elsewhere.clone().map(|(file, fix)| KnownFix {
            mark,
            file,
            fix,
            confidence: Confidence::Likely,
            kind: None,
        });
        self.fixes[1].extend(own.chain(elsewhere));
    }

    /// The fixes of the diagnostics that were made before the last sweep.
    pub fn fixes(&self) -> &[KnownFix] {
        &self.fixes[0]
    }

    /// How many reports have been worked out, as opposed to reused.
    pub fn computed(&self) -> usize {
        self.computed
    }

    /// Forgets what has not been used since the last sweep.
    pub fn sweep(&mut self) {
        self.fixes[0] = std::mem::take(&mut self.fixes[1]);
        self.entries.retain(|_, entry| std::mem::take(&mut entry.is_used));
    }
}
