//! The checks that projects have made of one tree, so that a source which many list is paid for once.
//!
//! A project that gives the file the same basis takes the check as it is. Any other starts from the
//! latest, as if the earlier files had been edited, and infers only the declarations whose imports
//! mean something else.

use smelt_infer::{Cancelled, CheckedFile};
use smelt_types::Fingerprint;
use std::sync::{Arc, Mutex, PoisonError, TryLockError, Weak};

#[derive(Default)]
pub(crate) struct SharedChecks(Mutex<Vec<SharedCheck>>);

struct SharedCheck {
    /// Which part of the file, and which use of it.
    seed: Fingerprint,
    /// All that the check depends on besides the tree.
    inputs: Fingerprint,
    /// It lasts as long as some project has it.
    checked: Weak<CheckedFile>,
}

impl SharedChecks {
    /// The check with these inputs. If there is none, `check` makes it from the latest with this
    /// seed. While another thread checks the tree, `meanwhile` is called until it has nothing to do.
    pub(crate) fn get_or_check(
        &self,
        seed: Fingerprint,
        inputs: Fingerprint,
        meanwhile: impl Fn() -> bool,
        check: impl FnOnce(Option<&CheckedFile>) -> Result<CheckedFile, Cancelled>,
    ) -> Result<Arc<CheckedFile>, Cancelled> {
        while matches!(self.0.try_lock(), Err(TryLockError::WouldBlock)) && meanwhile() {}
        let mut all = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let mut same = all.iter().filter(|shared| shared.inputs == inputs);
        if let Some(checked) = same.find_map(|shared| shared.checked.upgrade()) {
            return Ok(checked);
        }
        let mut alike = all.iter().rev().filter(|shared| shared.seed == seed);
        let latest = alike.find_map(|shared| shared.checked.upgrade());
        let checked = Arc::new(check(latest.as_deref())?);
        all.retain(|shared| shared.checked.strong_count() > 0);
        all.push(SharedCheck { seed, inputs, checked: Arc::downgrade(&checked) });
        Ok(checked)
    }
}
