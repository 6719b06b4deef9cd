//! Following a qualified name, such as `A.B.x`, through its structures.

use smelt_types::{Entry, Env, Key, Name, Namespace};

/// The result of following a path.
pub(crate) enum Found {
    Entry(Entry),
    /// The component with this index is not a member of the structure, or not in scope.
    Missing(usize, Option<Env>),
}

impl Found {
    /// Follows `names` from the entry of the first, showing `step` each structure passed.
    pub(crate) fn follow(
        first: Option<Entry>,
        names: &[Name],
        namespace: Namespace,
        mut step: impl FnMut(usize, &Entry),
    ) -> Self {
        let Some(mut entry) = first else { return Self::Missing(0, None) };
        for (index, name) in names.iter().enumerate().skip(1) {
            step(index - 1, &entry);
            let key = Key::new(component(index, names.len(), namespace), *name);
            let added = |env: &Env| env.only_qualified()?.get(key);
            match entry.structure().and_then(|env| env.get(key).or_else(|| added(env))) {
                Some(member) => entry = member,
                None => return Self::Missing(index, entry.structure().cloned()),
            }
        }
        Self::Entry(entry)
    }
}

/// The namespace of the component at `index` in a path of `length`: all but the last are structures.
pub(crate) fn component(index: usize, length: usize, last: Namespace) -> Namespace {
    if index + 1 == length { last } else { Namespace::Structure }
}
