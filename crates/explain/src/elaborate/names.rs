//! Kernel names. None hides another, so flattening scopes cannot capture anything.

use rustc_hash::{FxHashMap, FxHashSet};
use smelt_kernel::Name;

/// Gives out `x`, then `x/2`, `x/3` and so on.
#[derive(Default)]
struct Namespace {
    taken: FxHashSet<Name>,
    /// For each name, a suffix up to which all are taken for good.
    used: FxHashMap<String, usize>,
}

pub(super) struct Names {
    values: Namespace,
    types: Namespace,
    /// The local variables in scope, the innermost last.
    locals: Vec<Name>,
}

impl Namespace {
    fn reserving(names: &str) -> Self {
        Self { taken: names.split(' ').map(Name::from).collect(), ..Self::default() }
    }

    fn take(&mut self, wanted: &str, is_for_good: bool) -> Name {
        let mut suffix = self.used.get(wanted).copied().unwrap_or_default();
        loop {
            suffix += 1;
            let name =
                if suffix == 1 { Name::from(wanted) } else { format!("{wanted}/{suffix}").into() };
            if self.taken.insert(name.clone()) {
                if is_for_good {
                    self.used.insert(wanted.into(), suffix);
                }
                return name;
            }
        }
    }
}

impl Default for Names {
    fn default() -> Self {
        Self {
            values: Namespace::reserving("true false nil :: ref"),
            types: Namespace::reserving(
                "unit int word real char string exn bool list ref vector array",
            ),
            locals: Vec::new(),
        }
    }
}

impl Names {
    pub(super) fn global(&mut self, wanted: &str) -> Name {
        self.values.take(wanted, true)
    }

    pub(super) fn local(&mut self, wanted: &str) -> Name {
        let name = self.values.take(wanted, false);
        self.locals.push(name.clone());
        name
    }

    pub(super) fn ty(&mut self, wanted: &str) -> Name {
        self.types.take(wanted, true)
    }

    pub(super) fn mark(&self) -> usize {
        self.locals.len()
    }

    /// Frees the names of the local variables since `mark`.
    pub(super) fn release(&mut self, mark: usize) {
        for name in self.locals.drain(mark..) {
            self.values.taken.remove(&name);
        }
    }
}
