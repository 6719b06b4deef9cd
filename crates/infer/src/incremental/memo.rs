//! What features have worked out about a declaration, kept for as long as it holds.
//!
//! A memo goes with the declaration's text and inferred result. Showing a type takes more than
//! those: the names that reach it, and what later declarations settle. So a memo has the questions
//! that were asked about them, and holds while the answers are the same.

use super::vocabulary::Surroundings;
use crate::scope::{Read, Scope, Table, solution_in_file};
use rustc_hash::FxHashSet;
use smelt_types::{Entry, Fingerprint, Key, Type};
use std::{
    any::Any,
    cell::RefCell,
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Question {
    Name(Key),
    /// What the name means before the file's first declaration.
    NameInBasis(Key),
    /// The types in every structure in scope. A search for a path may look through them all.
    Structures,
    /// What the whole file settles about an unknown.
    Settlement(Fingerprint),
    /// The names that the text around writes.
    Vocabulary,
}

pub(super) type Questions = RefCell<FxHashSet<Question>>;

/// What answers the questions about one declaration.
pub(super) struct MemoInputs<'a> {
    /// What the top level of the file declares and settles.
    pub(super) top_level: &'a Table,
    pub(super) scope: &'a Scope<'a>,
    pub(super) reads: &'a [Read],
    pub(super) surroundings: Surroundings<'a>,
}

impl MemoInputs<'_> {
    fn answers(&self, questions: &[Question]) -> Fingerprint {
        let answer = |question: &Question| match *question {
            Question::Name(key) => self.scope.get(key).as_ref().map(Entry::fingerprint),
            Question::NameInBasis(key) => {
                self.scope.basis.get(key).as_ref().map(Entry::fingerprint)
            }
            Question::Structures => Some(self.scope.structures_fingerprint()),
            Question::Settlement(id) => {
                solution_in_file(self.top_level, self.scope.basis, id).map(Type::fingerprint)
            }
            Question::Vocabulary => Some(self.surroundings.fingerprint()),
        };
        let answers = questions.iter().map(|question| answer(question).unwrap_or_default());
        answers.fold(Fingerprint::default(), Fingerprint::and)
    }

    fn qualifiers(&self) -> Fingerprint {
        let each = self.reads.iter().filter_map(|read| read.qualifiers(self.scope));
        each.fold(Fingerprint::default(), Fingerprint::and)
    }
}

#[derive(Default)]
pub(super) struct Memos(Mutex<Vec<Memo>>);

#[derive(Clone)]
struct Memo {
    /// A declaration has one memo for each type of value.
    value: Arc<dyn Any + Send + Sync>,
    variant: u64,
    questions: Arc<[Question]>,
    answers: Fingerprint,
    /// Inference is reused when `A.x` means the same, though `A` may be another structure.
    qualifiers: Fingerprint,
    may_have_other_qualifiers: bool,
}

impl Memos {
    /// For the same declaration, after a change to something that it reads left its result alone.
    pub(super) fn carried_over(&self) -> Self {
        let to_recheck = |memo: &Memo| Memo { may_have_other_qualifiers: true, ..memo.clone() };
        Self(Mutex::new(self.lock().iter().map(to_recheck).collect()))
    }

    pub(super) fn get<T: Any + Send + Sync>(
        &self,
        variant: u64,
        inputs: &MemoInputs<'_>,
    ) -> Option<Arc<T>> {
        let mut memos = self.lock();
        let memo = memos.iter_mut().find(|memo| memo.value.is::<T>() && memo.variant == variant)?;
        if memo.may_have_other_qualifiers && memo.qualifiers != inputs.qualifiers() {
            return None;
        }
        memo.may_have_other_qualifiers = false;
        let holds = memo.answers == inputs.answers(&memo.questions);
        if !holds {
            return None;
        }
        memo.value.clone().downcast().ok()
    }

    pub(super) fn insert<T: Any + Send + Sync>(
        &self,
        variant: u64,
        value: Arc<T>,
        questions: Questions,
        inputs: &MemoInputs<'_>,
    ) {
        let questions: Arc<[_]> = questions.into_inner().into_iter().collect();
        let memo = Memo {
            value,
            variant,
            answers: inputs.answers(&questions),
            questions,
            qualifiers: inputs.qualifiers(),
            may_have_other_qualifiers: false,
        };
        let mut memos = self.lock();
        memos.retain(|memo| !memo.value.is::<T>());
        memos.reserve_exact(1);
        memos.push(memo);
    }

    fn lock(&self) -> MutexGuard<'_, Vec<Memo>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Clone for Memos {
    fn clone(&self) -> Self {
        Self(Mutex::new(self.lock().clone()))
    }
}
