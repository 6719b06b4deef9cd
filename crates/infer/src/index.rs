//! The index of uses: what each name in a declaration stands for, kept without its HIR and types.
//!
//! ```sml
//! structure A : S = struct fun f x = B.g x end
//! ```
//!
//! The index of `f` has the mentions `f`, `x`, `B`, `g` and `x`, and imports `B.g`. That of `A` has
//! the mentions `A` and `S`, and links the `f` of `S` to the `f` of `A`.
//!
//! An index is made when a search first reaches its declaration, and is a [memo](Cursor::remember).
//! So a later search infers only what has been edited since.

use crate::{CheckedFile, Cursor};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};
use smelt_hir::{Node, SigExpr, Spec, StrExpr};
use smelt_types::{Entry, Name, Namespace, Site};
use std::sync::Arc;
use text_size::{TextRange, TextSize};

/// One identifier.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mention {
    pub name: Name,
    pub range: TextRange,
    /// `None` for labels, type variables and unbound names.
    pub referent: Option<Referent>,
}

/// What an identifier binds or refers to. A built-in name has no sites.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Referent {
    pub namespace: Namespace,
    pub binds: bool,
    pub site: Option<Site>,
    pub implementation: Option<Site>,
}

/// The index of one declaration, without those in its blocks.
#[derive(Clone)]
pub struct Index {
    stored: Arc<Stored>,
    /// Where the declaration starts now.
    start: TextSize,
}

struct Stored {
    mentions: Box<[StoredMention]>,
    sites: Box<[Option<Site>]>,
    imports: Box<[Entry]>,
    links: Box<[(Site, Site)]>,
    /// One for each link.
    linked_names: Box<[Name]>,
    applies_functor: bool,
    has_type_equations: bool,
}

/// A project has a million of these, so the sites are places in [`Stored::sites`].
struct StoredMention {
    name: Name,
    range: TextRange,
    namespace: Option<Namespace>,
    binds: bool,
    site: u32,
    implementation: u32,
}

impl Stored {
    fn new(cursor: &Cursor<'_>) -> Self {
        let (unit, inference) = (cursor.unit(), cursor.inference());
        let mut sites = IndexSet::<_, FxBuildHasher>::default();
        let mut place_of = |site: Option<Site>| sites.insert_full(site).0 as u32;
        let mentions = unit.idents.iter().map(|(ident, name)| {
            let usage = inference.use_of(ident);
            StoredMention {
                name: *name,
                range: cursor.range_of(Node::Ident(ident)),
                namespace: usage.map(|usage| usage.namespace),
                binds: usage.is_some_and(|usage| usage.binds),
                site: place_of(usage.and_then(|usage| usage.entry.site())),
                implementation: place_of(usage.and_then(|usage| usage.entry.implementation())),
            }
        });
        let mentions = mentions.collect();
        let defines_type = |it: &SigExpr| matches!(it, SigExpr::WhereType { .. });
        let shares_types = |it: &Spec| matches!(it, Spec::ShareTypes(_));
        Self {
            mentions,
            sites: sites.into_iter().collect(),
            imports: imports(cursor),
            links: inference.links().into(),
            linked_names: inference.linked_names.as_slice().into(),
            applies_functor: unit.str_exprs.values().any(|it| matches!(it, StrExpr::Apply(..))),
            has_type_equations: unit.sig_exprs.values().any(defines_type)
                || unit.specs.values().any(shares_types),
        }
    }

    fn links_of(&self, name: Name) -> impl Iterator<Item = (Site, Site)> {
        let named = self.linked_names.iter().zip(&self.links);
        named.filter(move |(own, _)| **own == name).map(|(_, link)| *link)
    }
}

fn imports(cursor: &Cursor<'_>) -> Box<[Entry]> {
    let (mut imports, mut seen) = (Vec::new(), FxHashSet::default());
    for (_, usage) in cursor.inference().uses() {
        let entry = &usage.entry;
        let has_type = matches!(usage.namespace, Namespace::Value | Namespace::Type);
        let is_outside = entry.site().is_some_and(|site| site.declaration != cursor.identity());
        if has_type && is_outside && seen.insert(entry.fingerprint()) {
            imports.push(entry.clone());
        }
    }
    imports.into()
}

impl Index {
    /// Every identifier.
    pub fn mentions(&self) -> impl Iterator<Item = Mention> {
        self.stored.mentions.iter().map(|stored| self.mention(stored))
    }

    /// The identifiers that are spelt as one of `names`.
    pub fn mentions_of(&self, names: &[Name]) -> impl Iterator<Item = Mention> {
        let wanted = self.stored.mentions.iter().filter(|stored| names.contains(&stored.name));
        wanted.map(|stored| self.mention(stored))
    }

    /// The values and types of other declarations that it names, as it sees them.
    pub fn imports(&self) -> &[Entry] {
        &self.stored.imports
    }

    /// Each specification that it matches, with the binding that meets it.
    pub fn links(&self) -> &[(Site, Site)] {
        &self.stored.links
    }

    pub fn applies_functor(&self) -> bool {
        self.stored.applies_functor
    }

    /// Whether it has a `where type` or a `sharing type`.
    pub fn has_type_equations(&self) -> bool {
        self.stored.has_type_equations
    }

    fn mention(&self, stored: &StoredMention) -> Mention {
        let referent = stored.namespace.map(|namespace| Referent {
            namespace,
            binds: stored.binds,
            site: self.stored.sites[stored.site as usize],
            implementation: self.stored.sites[stored.implementation as usize],
        });
        Mention { name: stored.name, range: stored.range + self.start, referent }
    }
}

impl Cursor<'_> {
    pub fn index(&self) -> Index {
        Index { stored: self.remember(0, Stored::new), start: self.range().start() }
    }
}

/// The indexes of a file's declarations that have links.
struct Linking(Box<[Arc<Stored>]>);

impl CheckedFile {
    /// Each specification of `name` that is matched in this file, with the binding that meets it.
    pub fn links_of(&self, name: Name) -> Vec<(Site, Site)> {
        let linking = self.remembered(0).unwrap_or_else(|| {
            let indexes = self.module_declarations().into_iter().map(|it| it.index().stored);
            self.remember(0, Linking(indexes.filter(|it| !it.links.is_empty()).collect()))
        });
        linking.0.iter().flat_map(|stored| stored.links_of(name)).collect()
    }
}
