//! A whole program, which can be run on any thread.

use crate::{Host, Limits, Options, Report, Session, idioms, library::Bundled};
use smelt_hir::Item;
use smelt_infer::CheckedFile;
use smelt_types::FileId;
use std::sync::Arc;

/// A checked file, or the stretch of one up to a `use`.
#[derive(Clone)]
pub struct Part {
    pub(crate) checked: Arc<CheckedFile>,
    pub(crate) ends_in_use: bool,
}

impl Part {
    /// If it `ends_in_use`, the files that its last declaration loads are the next parts.
    pub fn new(checked: Arc<CheckedFile>, ends_in_use: bool) -> Self {
        Self { checked, ends_in_use }
    }

    pub fn file(&self) -> FileId {
        self.checked.id()
    }

    pub fn has_tests(&self) -> bool {
        let mut waiting: Vec<_> = self.checked.top_level().collect();
        while let Some(cursor) = waiting.pop() {
            let (has_test, is_functor) = cursor.briefly(|cursor| match cursor.unit().root {
                Item::Core(id) => (!idioms::find(cursor, id, || 0).is_empty(), false),
                ref item => (false, matches!(item, Item::Functor(_))),
            });
            if has_test {
                return true;
            }
            if !is_functor {
                waiting.extend(cursor.children().into_iter().flatten());
            }
        }
        false
    }
}

/// The parts of a program, in the order in which they run.
#[derive(Clone)]
#[non_exhaustive]
pub struct Script {
    pub parts: Vec<Part>,
    pub bundled: Bundled,
}

impl Script {
    pub fn new(parts: Vec<Part>, bundled: Bundled) -> Self {
        Self { parts, bundled }
    }

    /// Whether the two were made from the very same checks, and so do the same when sealed.
    pub fn is_same(&self, other: &Self) -> bool {
        let is_same = |(own, other): (&Part, &Part)| Arc::ptr_eq(&own.checked, &other.checked);
        self.parts.len() == other.parts.len() && self.parts.iter().zip(&other.parts).all(is_same)
    }

    /// Runs each part with the options for its file, until the run is halted.
    pub fn run(
        &self,
        host: &mut dyn Host,
        limits: Limits,
        options: impl Fn(FileId) -> Options,
    ) -> Vec<Report> {
        let (mut session, mut reports) = (Session::new(host, limits, self.bundled), Vec::new());
        for part in &self.parts {
            reports.extend(session.run(part, options(part.file())));
            if session.is_halted() {
                break;
            }
        }
        session.finish();
        reports
    }
}
