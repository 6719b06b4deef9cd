//! The questions that a declaration put to its scope. While the answers stay the same, so does
//! the result of inferring it.

use super::{Found, Scope, Settlement, Topic};
use rustc_hash::{FxHashMap, FxHashSet};
use smelt_types::{Entry, Fingerprint, Key, Name, Namespace, ScopeFlag};

/// Something in a scope that an edit can change.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Subject {
    Name(Key),
    Flag(ScopeFlag),
    Settlement(Topic),
    OverloadingScope,
}

pub(crate) struct Read {
    query: Query,
    answer: Fingerprint,
}

enum Query {
    Name(Key),
    /// Whether the name is a constructor, and which.
    Constructor(Name),
    /// A qualified name. Other members of its structures may change freely.
    Member(Namespace, Box<[Name]>),
    Flag(ScopeFlag),
    Settlement(Topic),
    /// Whether the first unknown or type name is created before the second.
    Order(Fingerprint, Fingerprint),
    OverloadingScope,
}

fn answer(entry: Option<&Entry>) -> Fingerprint {
    entry.map(Entry::fingerprint).unwrap_or_default()
}

fn member_answer(found: &Found) -> Fingerprint {
    match found {
        Found::Entry(entry) => entry.fingerprint(),
        Found::Missing(index, within) => Fingerprint(*index as u64)
            .number(within.as_ref().is_some_and(|env| env.is_incomplete()).into()),
    }
}

impl Read {
    pub(crate) fn subject(&self) -> Subject {
        match &self.query {
            Query::Name(key) => Subject::Name(*key),
            Query::Constructor(name) => Subject::Name(Key::new(Namespace::Value, *name)),
            Query::Member(_, names) => Subject::Name(Key::new(Namespace::Structure, names[0])),
            Query::Flag(flag) => Subject::Flag(*flag),
            Query::Settlement(topic) => Subject::Settlement(*topic),
            Query::Order(id, _) => Subject::Settlement(Topic::Creation(*id)),
            Query::OverloadingScope => Subject::OverloadingScope,
        }
    }

    /// For a qualified name, the sites of the structures on its path.
    pub(crate) fn qualifiers(&self, scope: &Scope<'_>) -> Option<Fingerprint> {
        let Query::Member(namespace, names) = &self.query else { return None };
        let first = scope.get(Key::new(Namespace::Structure, names[0]));
        let mut sites = Fingerprint::default();
        Found::follow(first, names, *namespace, |_, entry| {
            for site in entry.site().into_iter().chain(entry.implementation()) {
                sites = sites
                    .number(site.file.0.into())
                    .and(site.declaration)
                    .number(site.binder.into());
            }
        });
        Some(sites)
    }

    pub(crate) fn holds(&self, scope: &Scope<'_>) -> bool {
        self.answer
            == match &self.query {
                Query::Name(key) => answer(scope.get(*key).as_ref()),
                Query::Constructor(name) => answer(
                    scope
                        .get(Key::new(Namespace::Value, *name))
                        .filter(Entry::is_constructor)
                        .as_ref(),
                ),
                Query::Member(namespace, names) => {
                    let first = scope.get(Key::new(Namespace::Structure, names[0]));
                    member_answer(&Found::follow(first, names, *namespace, |_, _| {}))
                }
                Query::Flag(flag) => Fingerprint(scope.has(*flag).into()),
                Query::Settlement(topic) => {
                    scope.settlement(*topic).map(Settlement::fingerprint).unwrap_or_default()
                }
                Query::Order(first, second) => Fingerprint(scope.precedes(*first, *second).into()),
                Query::OverloadingScope => scope.overloading_scope,
            }
    }
}

/// A scope that remembers what it is asked.
pub(crate) struct Reads<'a> {
    scope: &'a Scope<'a>,
    entries: FxHashMap<Key, Option<Entry>>,
    /// `None` if the questions are not wanted.
    asked: Option<FxHashSet<Fingerprint>>,
    reads: Vec<Read>,
}

impl<'a> Reads<'a> {
    /// For a declaration that has so many identifiers.
    pub(crate) fn new(scope: &'a Scope<'a>, identifiers: usize, is_recording: bool) -> Self {
        // Most names of a long declaration are repeats, or its own.
        let distinct = identifiers.min(12 + identifiers / 4).min(400);
        let entries = FxHashMap::with_capacity_and_hasher(distinct, Default::default());
        let asked =
            is_recording.then(|| FxHashSet::with_capacity_and_hasher(distinct, Default::default()));
        let reads = Vec::with_capacity(if is_recording { distinct } else { 0 });
        Self { scope, entries, asked, reads }
    }

    /// For the start of a path, which [`Reads::member`] then records whole.
    pub(crate) fn unrecorded(&mut self, key: Key) -> Option<Entry> {
        self.entries.entry(key).or_insert_with(|| self.scope.get(key)).clone()
    }

    pub(crate) fn name(&mut self, key: Key) -> Option<Entry> {
        let entry = self.unrecorded(key);
        self.record(key.fingerprint(), answer(entry.as_ref()), || Query::Name(key));
        entry
    }

    pub(crate) fn constructor(&mut self, name: Name) -> Option<Entry> {
        let entry = self.unrecorded(Key::new(Namespace::Value, name)).filter(Entry::is_constructor);
        self.record(Fingerprint(u64::MAX).name(name), answer(entry.as_ref()), || {
            Query::Constructor(name)
        });
        entry
    }

    pub(crate) fn member(&mut self, names: &[Name], namespace: Namespace, found: &Found) {
        let question = Fingerprint(namespace as u64).names(names);
        self.record(question, member_answer(found), || Query::Member(namespace, names.into()));
    }

    pub(crate) fn has(&mut self, flag: ScopeFlag) -> bool {
        let is_set = self.scope.has(flag);
        let question = Fingerprint(u64::MAX).number(flag as u64);
        self.record(question, Fingerprint(is_set.into()), || Query::Flag(flag));
        is_set
    }

    pub(crate) fn settlement(&mut self, topic: Topic) -> Option<&'a Settlement> {
        let settlement = self.scope.settlement(topic);
        let answer = settlement.map(Settlement::fingerprint).unwrap_or_default();
        self.record(topic.fingerprint(), answer, || Query::Settlement(topic));
        settlement
    }

    pub(crate) fn precedes(&mut self, first: Fingerprint, second: Fingerprint) -> bool {
        // Either may move, and a read has one subject.
        let [precedes, _] = [(first, second), (second, first)].map(|(first, second)| {
            let precedes = self.scope.precedes(first, second);
            self.record(first.and(second), Fingerprint(precedes.into()), || {
                Query::Order(first, second)
            });
            precedes
        });
        precedes
    }

    pub(crate) fn overloading_scope(&mut self) -> Fingerprint {
        self.record(Fingerprint::default(), self.scope.overloading_scope, || {
            Query::OverloadingScope
        });
        self.scope.overloading_scope
    }

    fn record(
        &mut self,
        question: Fingerprint,
        answer: Fingerprint,
        query: impl FnOnce() -> Query,
    ) {
        if self.asked.as_mut().is_some_and(|asked| asked.insert(question)) {
            self.reads.push(Read { query: query(), answer });
        }
    }

    pub(crate) fn finish(mut self) -> Box<[Read]> {
        // Shrinking in place would keep up to half of the spare room.
        self.reads.drain(..).collect()
    }
}
