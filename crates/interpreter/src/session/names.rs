//! Looking a name up: in the file, then in earlier files, then in the library.

use super::{Session, Source};
use crate::{
    Cause,
    compile::Operator,
    fault::Standard,
    library, primitives,
    scope::{Binding, Constructor, Declared, Location, Scope, datatype, value_key},
};
use rustc_hash::FxHashMap;
use smelt_types::{Env, Key, Name, Namespace};

impl Session<'_> {
    pub(super) fn declare_built_ins(&mut self) {
        let key = |name: &str| value_key(name.into());
        let reference = (key("ref"), Binding::Constructor(Constructor::Reference));
        let reference_type = Binding::Type([reference.clone()].into());
        self.library.extend([reference, (Key::new(Namespace::Type, "ref".into()), reference_type)]);
        self.library.extend(datatype("bool".into(), vec![("false".into(), 0), ("true".into(), 0)]));
        self.library.extend(datatype("list".into(), vec![("::".into(), 2), ("nil".into(), 0)]));
        for (name, operator) in Operator::NAMED {
            self.library.insert(key(name), Binding::Operator(operator, None));
        }
        let mut members: FxHashMap<_, _> = (primitives::all())
            .map(|(primitive, name, _)| (key(&name), Binding::Primitive(primitive)))
            .collect();
        for exception in Standard::ALL {
            let binding = Binding::Exception(Location::Immediate(exception.identity()), false);
            let is_hidden = exception == Standard::HostFailure;
            let holder = if is_hidden { &mut members } else { &mut self.library };
            holder.insert(key(&format!("{exception:?}")), binding);
        }
        self.structures.push(members);
        let primitives = Key::new(Namespace::Structure, library::PRIMITIVES.into());
        self.library.insert(primitives, Binding::Structure(self.structures.len() - 1));
    }

    pub(crate) fn resolve(
        &mut self,
        source: Source<'_>,
        scope: &Scope,
        path: &[Name],
        namespace: Namespace,
    ) -> Binding {
        let key = |index: usize| {
            let is_last = index + 1 == path.len();
            Key::new(if is_last { namespace } else { Namespace::Structure }, path[index])
        };
        let mut found = scope.get(&key(0)).cloned().or_else(|| self.outside(source, key(0)));
        for index in 1..path.len() {
            found = found.and_then(|structure| self.member(&structure, key(index)));
        }
        found.unwrap_or_else(|| unavailable(path))
    }

    /// A structure that has stopped gives its cause to each member.
    fn member(&self, structure: &Binding, key: Key) -> Option<Binding> {
        match structure {
            Binding::Structure(index) => self.structures[*index].get(&key).cloned(),
            Binding::Missing(cause) if !matches!(**cause, Cause::Unavailable(_)) => {
                Some(structure.clone())
            }
            _ => None,
        }
    }

    /// The members of the structure at `path` that its signature shows.
    pub(crate) fn open(&self, structure: &Binding, path: &[Name], shown: &Env) -> Declared {
        let keys = shown.keys().filter(|key| key.namespace != Namespace::Fixity);
        let member = |key: Key| {
            self.member(structure, key)
                .unwrap_or_else(|| unavailable(&[path, &[key.name]].concat()))
        };
        keys.map(|key| (key, member(key))).collect()
    }

    fn outside(&mut self, source: Source<'_>, key: Key) -> Option<Binding> {
        if source.is_library {
            return self.supplied(key);
        }
        let entry = source.checked.basis().get(key)?;
        if let Some(binding) = self.exports.get(&entry.fingerprint()) {
            return Some(binding.clone());
        }
        if (self.bundled)(key).is_some_and(|bundled| bundled.site() == entry.site()) {
            return self.supplied(key);
        }
        self.exported_structures.get(&entry.site()?).cloned()
    }

    /// Runs the library's declaration of a name, the first time that it is wanted.
    pub(super) fn supplied(&mut self, key: Key) -> Option<Binding> {
        if let Some(binding) = self.library.get(&key) {
            return Some(binding.clone());
        }
        let checked = library::file_of(key, self.bundled)?;
        let declares = |own: &smelt_infer::Cursor<'_>| own.exports().iter().any(|own| own.0 == key);
        let cursor = checked.top_level().find(declares)?;
        // A declaration that needed itself would find this.
        self.library.insert(key, unavailable(&[key.name]));
        let source = Source { checked, is_library: true, is_in_functor: false };
        let Ok(declared) = self.item(source, &cursor, &Scope::default()) else {
            self.library.remove(&key);
            return Some(Binding::missing(Cause::Cancelled));
        };
        self.library.extend(declared);
        self.library.get(&key).cloned()
    }
}

fn unavailable(path: &[Name]) -> Binding {
    let names: Vec<_> = path.iter().map(|name| name.as_str()).collect();
    Binding::missing(Cause::Unavailable(names.join(".")))
}
