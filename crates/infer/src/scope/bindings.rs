//! What a declaration or a block binds, with the large structures that it opens kept whole.

use rustc_hash::FxHashSet;
use smelt_types::{Entry, Env, Fingerprint, Key, Members, Namespace, Unlisted};
use std::sync::OnceLock;

#[derive(Clone, Default)]
pub(crate) struct Bindings {
    pub(crate) names: Vec<(Key, Entry)>,
    opened: Option<Box<Opened>>,
    /// Whether it may bind names that nothing lists.
    pub(crate) is_incomplete: bool,
}

#[derive(Clone, Default)]
struct Opened {
    /// Each with the number of names bound before it.
    structures: Vec<(usize, Env)>,
    listed: OnceLock<Box<[(Key, Entry)]>>,
}

/// A later part hides the names of an earlier one.
pub(crate) enum Part<'a> {
    Name(Key, &'a Entry),
    Opened(&'a Env),
}

impl Bindings {
    pub(crate) fn push(&mut self, part: Part<'_>) {
        match part {
            Part::Name(key, entry) => self.names.push((key, entry.clone())),
            Part::Opened(env) => {
                self.is_incomplete |= env.is_incomplete();
                if env.is_large() {
                    let opened = self.opened.get_or_insert_default();
                    opened.structures.push((self.names.len(), env.clone()));
                } else {
                    self.names.extend(env.entries());
                }
            }
        }
    }

    /// The large structures, each with the number of names bound before it.
    pub(crate) fn opened(&self) -> &[(usize, Env)] {
        self.opened.as_ref().map_or(&[], |opened| &opened.structures)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.names.is_empty() && self.opened.is_none() && !self.is_incomplete
    }

    pub(crate) fn parts(&self) -> impl Iterator<Item = Part<'_>> {
        let names = self.names.iter().enumerate().map(|(index, (key, entry))| (index, *key, entry));
        interleave(names, self.opened().iter().map(|(position, env)| (*position, env)))
    }

    /// Every name, in order. Those of the opened structures are copied when this is first asked.
    pub(crate) fn listed(&self) -> &[(Key, Entry)] {
        let Some(opened) = &self.opened else { return &self.names };
        opened.listed.get_or_init(|| visible(self.parts()).into())
    }

    pub(crate) fn fingerprint(&self) -> Fingerprint {
        self.parts().fold(Fingerprint(self.is_incomplete.into()), |sum, part| match part {
            Part::Name(key, entry) => sum.and(key.fingerprint().and(entry.fingerprint())),
            Part::Opened(env) => sum.and(env.fingerprint()),
        })
    }
}

/// Puts each structure before the first name whose position is not less than its own.
pub(super) fn interleave<'a>(
    names: impl Iterator<Item = (usize, Key, &'a Entry)>,
    opened: impl Iterator<Item = (usize, &'a Env)>,
) -> impl Iterator<Item = Part<'a>> {
    let (mut names, mut opened) = (names.peekable(), opened.peekable());
    std::iter::from_fn(move || {
        let next_name = names.peek().map_or(usize::MAX, |(position, ..)| *position);
        match opened.next_if(|(position, _)| *position <= next_name) {
            Some((_, env)) => Some(Part::Opened(env)),
            None => names.next().map(|(_, key, entry)| Part::Name(key, entry)),
        }
    })
}

/// The bindings that no later one hides, in order. No two [`Part::Name`]s may be namesakes,
/// unless a structure is among the parts.
pub(super) fn visible<'a>(parts: impl Iterator<Item = Part<'a>>) -> Vec<(Key, Entry)> {
    let (mut bindings, mut has_opened) = (Vec::new(), false);
    for part in parts {
        match part {
            Part::Name(key, entry) => bindings.push((key, entry.clone())),
            Part::Opened(env) => {
                has_opened = true;
                bindings.extend(env.entries());
            }
        }
    }
    if has_opened {
        let mut seen = FxHashSet::default();
        bindings.reverse();
        bindings.retain(|(key, _)| seen.insert(*key));
        bindings.reverse();
    }
    bindings
}

/// The structure that has these parts, without their fixities. It shares the members of the
/// largest structure among them.
pub(super) fn structure<'a>(parts: impl Iterator<Item = Part<'a>>, is_incomplete: bool) -> Env {
    let is_member = |part: &Part<'_>| {
        !matches!(
            part,
            Part::Name(Key { namespace: Namespace::Fixity | Namespace::Signature, .. }, _)
        )
    };
    let mut parts: Vec<_> = parts.filter(is_member).collect();
    let members = |parts: Vec<Part<'_>>| Members::from_iter(visible(parts.into_iter()));
    let opened = parts.iter().enumerate().filter_map(|(index, part)| match part {
        Part::Opened(env) => Some((index, *env)),
        Part::Name(..) => None,
    });
    let unlisted = Unlisted { is_incomplete, only_qualified: None };
    let Some((index, largest)) = opened.max_by_key(|(_, env)| env.len()) else {
        return Env::with_unlisted(members(parts), unlisted);
    };
    let after = parts.split_off(index + 1);
    parts.truncate(index);
    largest.extended(members(parts), members(after), unlisted)
}
