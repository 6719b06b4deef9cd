//! Which neighbour a value, type, constructor or fixity is taken from.
//!
//! `hw2test.sml` and `test_hw2.sml` are named after `hw2.sml`, and try it first.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::index::{Words, plain_stem};
use super::neighbourhood::{Needs, Neighbourhood};
use crate::{Interface, Named};

pub(super) struct NameChoice {
    pub(super) source: PathBuf,
    /// `None` for all that it declares. An `open` may be what supplies a free name, so a source
    /// that has one takes no more from a mere sibling than it asks for.
    pub(super) only: Option<Vec<Named>>,
}

impl Neighbourhood<'_> {
    /// The best first. `seen` are the neighbours that `user` has already.
    pub(super) fn choose_names(
        &mut self,
        user: &Path,
        needs: &Needs,
        seen: &[Arc<Interface>],
    ) -> Vec<NameChoice> {
        let is_declared =
            |name: &&Named| needs.definers.iter().chain(seen).any(|own| own.declares(name));
        let free = needs.users.iter().flat_map(|user| &user.free_names);
        let mut wanted: BTreeSet<_> = free.filter(|name| !is_declared(name)).collect();
        let mut choices = Vec::new();
        let stem = plain_stem(user);
        // A file that needs this one cannot come before it.
        let may_precede = |path: &Path, other: &Interface| {
            let needs_user = other
                .free_names
                .iter()
                .any(|name| needs.users.iter().any(|user| user.declares(name)));
            !needs_user && !subjects(&plain_stem(path)).contains(&&*stem)
        };
        for is_far in [false, true] {
            for subject in subjects(&stem) {
                if wanted.is_empty() {
                    return choices;
                }
                let select = |near: &Self, paths| {
                    near.keep(paths, |_, other| wanted.iter().any(|name| other.declares(name)))
                };
                let found = if is_far {
                    self.nearest_with(Words::Stem, subject, user, select)
                } else {
                    let siblings = self.siblings_with(Words::Stem, subject, user);
                    select(self, siblings)
                };
                if let Ok([source]) = <[_; 1]>::try_from(found) {
                    self.take(&source, &mut wanted);
                    choices.push(NameChoice { source, only: None });
                }
            }
        }
        if !self.is_in_workspace {
            return choices;
        }
        // A name that several siblings declare is left, unless one of them is chosen for another.
        for name in wanted.clone() {
            if !wanted.contains(name) {
                continue;
            }
            let siblings = self.siblings_with(Words::Core, &name.name, user);
            let found =
                self.keep(siblings, |path, other| other.declares(name) && may_precede(path, other));
            if let Ok([source]) = <[_; 1]>::try_from(found) {
                let taken = self.take(&source, &mut wanted);
                choices.push(NameChoice { source, only: needs.has_open().then_some(taken) });
            }
        }
        choices
    }

    /// Takes from `wanted` the names that `source` declares.
    fn take(&self, source: &Path, wanted: &mut BTreeSet<&Named>) -> Vec<Named> {
        let Some(interface) = self.interface(source) else { return Vec::new() };
        wanted.extract_if(.., |name| interface.declares(name)).cloned().collect()
    }
}

/// The stems that `stem` is named after: its beginnings and then its endings, the longest first.
/// None cuts a number in two.
fn subjects(stem: &str) -> Vec<&str> {
    let is_digit = |next: char| next.is_ascii_digit();
    let halves = stem.char_indices().skip(1).map(|(offset, _)| stem.split_at(offset));
    let halves =
        halves.filter(|(start, end)| !(start.ends_with(is_digit) && end.starts_with(is_digit)));
    let (mut starts, ends): (Vec<_>, Vec<_>) = halves.unzip();
    starts.reverse();
    starts.extend(ends);
    starts
}
