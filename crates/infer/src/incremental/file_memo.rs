//! What features have worked out about a whole checked file, such as the list of its symbols.
//!
//! A check never changes, so these need no test of whether they still hold. The check that follows
//! an edit starts with none, and they are made again from the [memos](super::memo) of its declarations.

use std::{
    any::Any,
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

/// A value with its variant. There is one for each type of value.
type FileMemo = (Arc<dyn Any + Send + Sync>, u64);

#[derive(Default)]
pub(super) struct FileMemos(Mutex<Vec<FileMemo>>);

impl FileMemos {
    pub(super) fn get<T: Any + Send + Sync>(&self, variant: u64) -> Option<Arc<T>> {
        let memos = self.lock();
        let (value, _) = memos.iter().find(|(value, own)| value.is::<T>() && *own == variant)?;
        value.clone().downcast().ok()
    }

    pub(super) fn insert<T: Any + Send + Sync>(&self, variant: u64, value: T) -> Arc<T> {
        let (mut memos, value) = (self.lock(), Arc::new(value));
        memos.retain(|(old, _)| !old.is::<T>());
        memos.push((value.clone(), variant));
        value
    }

    fn lock(&self) -> MutexGuard<'_, Vec<FileMemo>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
