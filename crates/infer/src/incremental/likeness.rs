//! Whether structures still have the types that they had, whatever became of their values.

use smelt_types::{Entry, Key, Namespace, grow};

/// How many members are compared before the structures are taken to differ.
const BUDGET: usize = 1000;

/// Whether the same paths lead through both lists of bindings to the same types.
pub(super) fn have_same_types(old: &[(Key, Entry)], new: &[(Key, Entry)]) -> bool {
    let [old, new] = [old, new].map(|bindings| {
        bindings.iter().filter(|it| it.0.namespace == Namespace::Structure).cloned().collect()
    });
    let mut budget = BUDGET;
    are_alike(old, new, &mut budget)
}

fn are_alike(old: Vec<(Key, Entry)>, new: Vec<(Key, Entry)>, budget: &mut usize) -> bool {
    let Some(left) = budget.checked_sub(new.len()) else { return false };
    *budget = left;
    let is_alike = |((old_key, old), (new_key, new)): ((Key, Entry), (Key, Entry))| {
        old_key == new_key
            && (old.fingerprint() == new.fingerprint()
                || members(&old)
                    .zip(members(&new))
                    .is_some_and(|(old, new)| grow(|| are_alike(old, new, budget))))
    };
    old.len() == new.len() && old.into_iter().zip(new).all(is_alike)
}

/// The types and substructures, if it is a structure.
fn members(entry: &Entry) -> Option<Vec<(Key, Entry)>> {
    let env = entry.structure()?;
    let keys =
        env.keys().filter(|it| matches!(it.namespace, Namespace::Type | Namespace::Structure));
    keys.map(|key| Some((key, env.get(key)?))).collect()
}
