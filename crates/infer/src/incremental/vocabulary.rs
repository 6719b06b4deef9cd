//! The names that a file itself uses for types, which a printed type should use too.
//!
//! A type often has many paths. In a file that writes `Token.t Seq.t`, an equally short
//! `Token.token Search.seq` would be true and no help. The text is read only when a type that needs
//! a choice is first printed.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};
use smelt_syntax::{
    GreenNodeData, NodeOrToken, SyntaxKind,
    ast::{DecForm, ExprForm, Form, PartForm, SpecForm},
};
use smelt_types::{Fingerprint, Name, grow, print::Written};
use std::{
    cmp::Reverse,
    hash::BuildHasher,
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};
use text_size::TextSize;

/// How much text is read. In a longer file, it is that of the outermost declaration that fits.
const LONGEST: TextSize = TextSize::new(128 << 10);

/// The vocabularies of one file, by the address of the node that each was read from.
#[derive(Default)]
pub(super) struct Vocabularies(Mutex<FxHashMap<usize, Arc<Vocabulary>>>);

pub(super) struct Vocabulary {
    pub(super) written: Written,
    pub(super) fingerprint: Fingerprint,
}

/// The text whose names count at some place.
#[derive(Clone, Copy)]
pub(super) struct Surroundings<'a> {
    vocabularies: &'a Vocabularies,
    /// `None` while every node around the place is too long.
    node: Option<&'a GreenNodeData>,
}

impl Vocabularies {
    pub(super) fn of_file<'a>(&'a self, root: &'a GreenNodeData) -> Surroundings<'a> {
        Surroundings { vocabularies: self, node: None }.enter(root)
    }

    fn lock(&self) -> MutexGuard<'_, FxHashMap<usize, Arc<Vocabulary>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl<'a> Surroundings<'a> {
    /// The surroundings of a place in `inner`.
    pub(super) fn enter(self, inner: &'a GreenNodeData) -> Self {
        let fits = inner.text_len() <= LONGEST;
        Self { node: self.node.or(fits.then_some(inner)), ..self }
    }

    pub(super) fn vocabulary(self) -> Option<Arc<Vocabulary>> {
        let node = self.node?;
        let mut known = self.vocabularies.lock();
        let vocabulary = known.entry(std::ptr::from_ref(node).addr());
        Some(vocabulary.or_insert_with(|| Arc::new(Vocabulary::read(node))).clone())
    }

    pub(super) fn fingerprint(self) -> Fingerprint {
        self.vocabulary().map(|vocabulary| vocabulary.fingerprint).unwrap_or_default()
    }

    pub(super) fn has_been_read(self) -> bool {
        let known = self.vocabularies.lock();
        self.node.is_some_and(|node| known.contains_key(&std::ptr::from_ref(node).addr()))
    }
}

impl Vocabulary {
    fn read(node: &GreenNodeData) -> Self {
        let mut counts = Counts::default();
        counts.read(node, false);
        let written = Written {
            types: by_frequency(counts.types),
            structures: by_frequency(counts.qualifiers),
        };
        Self { fingerprint: Fingerprint(FxBuildHasher.hash_one(&written)), written }
    }
}

type Tally<'a> = IndexMap<&'a str, u32, FxBuildHasher>;

fn by_frequency(mut tally: Tally<'_>) -> Vec<Box<[Name]>> {
    tally.sort_by_cached_key(|_, count| Reverse(*count));
    tally.keys().map(|text| text.split('.').map(Name::from).collect()).collect()
}

#[derive(Default)]
struct Counts<'a> {
    types: Tally<'a>,
    qualifiers: Tally<'a>,
}

impl<'a> Counts<'a> {
    fn read(&mut self, node: &'a GreenNodeData, defines_types: bool) {
        use SyntaxKind::{Colon, Equals, LongName, Of, Whitespace};
        let (form, mut previous) = (SyntaxKind::from_raw(node.kind()).form(), Whitespace);
        let binds_types = matches!(form, Form::Dec(DecForm::Type) | Form::Spec(SpecForm::Type));
        for child in node.children() {
            let kind = SyntaxKind::from_raw(child.kind());
            match child {
                NodeOrToken::Node(inner) => grow(|| self.read(inner, binds_types)),
                NodeOrToken::Token(token) if matches!(kind, LongName | SyntaxKind::Name) => {
                    if let Some((qualifier, _)) = token.text().rsplit_once('.') {
                        *self.qualifiers.entry(qualifier).or_default() += 1;
                    }
                    // A type of one token has no node of its own.
                    let is_type = matches!(form, Form::Ty(_))
                        || previous == Colon
                        || previous == Of && form != Form::Expr(ExprForm::Case)
                        || previous == Equals
                            && (defines_types || form == Form::Part(PartForm::Refinement));
                    if is_type {
                        *self.types.entry(token.text()).or_default() += 1;
                    }
                }
                NodeOrToken::Token(_) => {}
            }
            if !kind.is_trivia() {
                previous = kind;
            }
        }
    }
}
