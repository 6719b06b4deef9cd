//! Looking names up and binding them.

use super::Checker;
use crate::{
    Fault, Use,
    scope::{Found, Frame, component},
};
use smelt_hir::{Dec, IdentId, Node, Pat, Path, ValBinding};
use smelt_types::{Entry, Env, Flags, Key, Meaning, Name, Namespace, ScopeFlag, Site, Type};

impl Checker<'_> {
    pub(crate) fn lookup(&mut self, key: Key) -> Option<Entry> {
        self.out.locals.get(key).or_else(|| self.reads.name(key))
    }

    pub(crate) fn has(&mut self, flag: ScopeFlag) -> bool {
        (flag == ScopeFlag::UnknownNames && self.out.locals.is_incomplete()) || self.reads.has(flag)
    }

    /// What [`Checker::resolve`] will find. It records nothing, so that must be called as well.
    pub(crate) fn peek(&mut self, path: &Path, namespace: Namespace) -> Option<Entry> {
        let names = &self.unit.idents[path.clone()];
        let key = Key::new(component(0, names.len(), namespace), *names.first()?);
        let first = self.out.locals.get(key).or_else(|| self.reads.unrecorded(key));
        match Found::follow(first, names, namespace, |_, _| {}) {
            Found::Entry(entry) => Some(entry),
            Found::Missing(..) => None,
        }
    }

    /// The constructor that `name` is here. Unlike [`Checker::lookup`], this does not make the
    /// declaration depend on a variable that it only hides.
    pub(crate) fn lookup_constructor(&mut self, name: Name) -> Option<Entry> {
        match self.out.locals.get(Key::new(Namespace::Value, name)) {
            Some(entry) => entry.is_constructor().then_some(entry),
            None => self.reads.constructor(name),
        }
    }

    /// Sections 2.9 and 3.5, which SML/NJ does not enforce.
    pub(super) fn check_redefinitions(&mut self) {
        let unit = self.unit;
        if !unit.redefinitions.is_empty() && !self.has(ScopeFlag::Smlnj) {
            for ident in &unit.redefinitions {
                self.fail(Node::Ident(*ident), Fault::Redefinition);
            }
        }
    }

    /// Whether `name`, which is no known constructor, may be one that nothing lists.
    pub(crate) fn may_be_constructor(&mut self, name: Name) -> bool {
        name.starts_with(char::is_uppercase)
            && self.has(ScopeFlag::UnknownNames)
            && !self.is_whole_val_pattern(name)
    }

    /// `val Limit = 10` would be pointless with a constructor.
    fn is_whole_val_pattern(&self, name: Name) -> bool {
        let unit = self.unit;
        let is_named = |binding: &ValBinding| match &unit.pats[binding.pat] {
            Pat::Path(path) => unit.idents[path.clone()] == [name],
            _ => false,
        };
        unit.decs
            .values()
            .any(|dec| matches!(dec, Dec::Val(_, bindings) if bindings.iter().any(is_named)))
    }

    /// Looks an unqualified name up, and reports it if it is unbound.
    pub(crate) fn resolve_name(&mut self, ident: IdentId, namespace: Namespace) -> Option<Entry> {
        let entry = self.lookup(Key::new(namespace, self.name(ident)));
        match &entry {
            Some(entry) => self.refer(ident, namespace, entry),
            None => self.unbound(ident, namespace, None),
        }
        entry
    }

    /// Looks a path up, and reports its first unbound component.
    pub(crate) fn resolve(&mut self, path: &Path, namespace: Namespace) -> Option<Entry> {
        let first = path.clone().next()?;
        if path.len() == 1 {
            return self.resolve_name(first, namespace);
        }
        let key = Key::new(Namespace::Structure, self.name(first));
        let local = self.out.locals.get(key);
        let is_local = local.is_some();
        let start = local.or_else(|| self.reads.unrecorded(key));
        let found = self.follow(start, path, namespace);
        if !is_local {
            self.reads.member(&self.unit.idents[path.clone()], namespace, &found);
        }
        self.conclude(found, path, namespace)
    }

    /// Looks a path up among the members of `env`.
    pub(crate) fn resolve_in(
        &mut self,
        env: &Env,
        path: &Path,
        namespace: Namespace,
    ) -> Option<Entry> {
        let key = Key::new(component(0, path.len(), namespace), self.name(path.clone().next()?));
        let found = match self.follow(env.get(key), path, namespace) {
            Found::Missing(0, _) => Found::Missing(0, Some(env.clone())),
            found => found,
        };
        self.conclude(found, path, namespace)
    }

    fn follow(&mut self, start: Option<Entry>, path: &Path, namespace: Namespace) -> Found {
        let unit = self.unit;
        Found::follow(start, &unit.idents[path.clone()], namespace, |index, entry| {
            if let Some(ident) = path.clone().nth(index) {
                self.refer(ident, Namespace::Structure, entry);
            }
        })
    }

    fn conclude(&mut self, found: Found, path: &Path, namespace: Namespace) -> Option<Entry> {
        match found {
            Found::Entry(entry) => {
                self.refer(path.clone().next_back()?, namespace, &entry);
                Some(entry)
            }
            Found::Missing(index, within) => {
                self.unbound(
                    path.clone().nth(index)?,
                    component(index, path.len(), namespace),
                    within,
                );
                None
            }
        }
    }

    fn unbound(&mut self, ident: IdentId, namespace: Namespace, within: Option<Env>) {
        let is_module = !matches!(namespace, Namespace::Value | Namespace::Type);
        let may_exist = match &within {
            Some(env) => env.is_incomplete(),
            None => {
                self.has(ScopeFlag::UnknownNames)
                    || (is_module && self.has(ScopeFlag::UnknownModules))
            }
        };
        if may_exist {
            self.has_excused_name = true;
            self.out.excused.push((ident, namespace, within));
        } else {
            self.fail(Node::Ident(ident), Fault::Unbound(namespace, within));
        }
    }

    /// Whether `entry` is from elsewhere, and some of what it means could not be worked out there.
    fn is_lost(&self, entry: &Entry) -> bool {
        // The meaning of a signature is a list of all its members, which is dear to make.
        let is_lost = match entry.signature() {
            Some(signature) => signature.env.is_incomplete(),
            None => match entry.meaning() {
                Meaning::Value(value) => value.scheme.has(Flags::ERROR),
                Meaning::Type(definition) => definition.function.body.has(Flags::ERROR),
                Meaning::Structure(env) => env.is_incomplete() && env.is_empty(),
                _ => false,
            },
        };
        is_lost && entry.site().is_none_or(|site| site.file != self.context.file)
    }

    pub(crate) fn refer(&mut self, ident: IdentId, namespace: Namespace, entry: &Entry) {
        if self.is_lost(entry) {
            self.out.untyped.push(ident);
        }
        let usage =
            Use { namespace, entry: entry.clone(), binds: false, arguments: Box::default() };
        self.out.uses.insert(ident, usage);
    }

    pub(crate) fn set_arguments(&mut self, ident: IdentId, arguments: Box<[Type]>) {
        if let Some(usage) = self.out.uses.get_mut(ident) {
            usage.arguments = arguments;
        }
    }

    /// The entry that `ident` declares at a new site, not yet in scope.
    pub(crate) fn declare(
        &mut self,
        ident: IdentId,
        namespace: Namespace,
        meaning: Meaning,
    ) -> (Key, Entry) {
        let site = self.site(Key::new(namespace, self.name(ident)));
        self.declare_at(ident, namespace, meaning, site)
    }

    pub(crate) fn declare_at(
        &mut self,
        ident: IdentId,
        namespace: Namespace,
        meaning: Meaning,
        site: Site,
    ) -> (Key, Entry) {
        self.declare_entry(ident, namespace, Entry::new(meaning, Some(site)))
    }

    pub(crate) fn declare_entry(
        &mut self,
        ident: IdentId,
        namespace: Namespace,
        entry: Entry,
    ) -> (Key, Entry) {
        let usage = Use { namespace, entry: entry.clone(), binds: true, arguments: Box::default() };
        self.out.uses.insert(ident, usage);
        (Key::new(namespace, self.name(ident)), entry)
    }

    pub(crate) fn bind_all(&mut self, bindings: impl IntoIterator<Item = (Key, Entry)>) {
        for (key, entry) in bindings {
            self.out.locals.push(Frame::Bind(key, entry));
        }
    }
}
