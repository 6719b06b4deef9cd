//! The constructors of each datatype, for printing. A type that has none here is abstract.

use crate::library::Bundled;
use rustc_hash::{FxHashMap, FxHashSet};
use smelt_types::{Entry, Fingerprint, Key, Name, Namespace, TyCon, Type};
use std::rc::Rc;

/// In the order of their tags, each with the type of its argument.
type Constructors = Rc<[(Name, Option<Type>)]>;

#[derive(Default)]
pub(crate) struct Datatypes {
    bundled: Option<Bundled>,
    /// Types and structures that have been declared, and are looked into only when needed.
    waiting: Vec<Entry>,
    seen: FxHashSet<Fingerprint>,
    by_stamp: FxHashMap<Fingerprint, Constructors>,
}

impl Datatypes {
    pub(crate) fn new(bundled: Bundled) -> Self {
        Self { bundled: Some(bundled), ..Self::default() }
    }

    pub(crate) fn note(&mut self, exports: &[(Key, Entry)]) {
        let holders = exports.iter().filter(|(key, _)| may_hold_datatype(*key));
        self.waiting.extend(holders.map(|(_, entry)| entry.clone()));
    }

    pub(crate) fn constructors(&mut self, tycon: &TyCon) -> Option<Constructors> {
        if !self.by_stamp.contains_key(&tycon.stamp) {
            let structure = tycon.naming.qualifiers.first();
            let keys = structure.map(|name| Key::new(Namespace::Structure, *name));
            let keys = keys.into_iter().chain([Key::new(Namespace::Type, tycon.naming.name)]);
            self.waiting.extend(keys.filter_map(|key| self.bundled?(key)));
        }
        while !self.by_stamp.contains_key(&tycon.stamp) {
            let entry = self.waiting.pop()?;
            if self.seen.insert(entry.fingerprint()) {
                self.look_into(&entry);
            }
        }
        self.by_stamp.get(&tycon.stamp).cloned()
    }

    fn look_into(&mut self, entry: &Entry) {
        if let Some(members) = entry.structure() {
            let holders = members.keys().filter(|key| may_hold_datatype(*key));
            self.waiting.extend(holders.filter_map(|key| members.get(key)));
        } else if let Some(definition) = entry.type_definition()
            && let Some((tycon, members)) =
                definition.function.as_tycon().zip(definition.constructors.as_ref())
        {
            let argument = |entry: &Entry| Some(entry.value()?.scheme.body.as_arrow()?.0.clone());
            let mut constructors: Vec<_> =
                members.entries().map(|(key, entry)| (key.name, argument(&entry))).collect();
            constructors.sort_by_key(|(name, _)| name.as_str());
            self.by_stamp.insert(tycon.stamp, constructors.into());
        }
    }
}

fn may_hold_datatype(key: Key) -> bool {
    matches!(key.namespace, Namespace::Type | Namespace::Structure)
}
