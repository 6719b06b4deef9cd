//! Whether structures still have the types that they had, whatever became of their values.

use crate::scope::Bindings;
use smelt_types::{Entry, Env, Key, Namespace, grow};

/// How many members are compared before the structures are taken to differ.
const BUDGET: usize = 1000;

/// Whether the same paths lead through both to the same types.
pub(super) fn have_same_types(old: &Bindings, new: &Bindings) -> bool {
    let [old, new] = [old, new].map(|bindings| {
        let is_structure = |(key, _): &&(Key, Entry)| key.namespace == Namespace::Structure;
        bindings.listed().iter().filter(is_structure).cloned().collect()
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
                || old.structure().zip(new.structure()).is_some_and(|(old, new)| {
                    grow(|| are_alike(types_and_structures(old), types_and_structures(new), budget))
                }))
    };
    old.len() == new.len() && old.into_iter().zip(new).all(is_alike)
}

fn types_and_structures(env: &Env) -> Vec<(Key, Entry)> {
    let is_wanted = |key: &Key| matches!(key.namespace, Namespace::Type | Namespace::Structure);
    env.keys().filter(is_wanted).filter_map(|key| Some((key, env.get(key)?))).collect()
}
