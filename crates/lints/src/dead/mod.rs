//! The code of a file that nothing can reach.
//!
//! Whatever the file exports, a signature asks for, or has an effect is alive, and so is all that
//! living code refers to. The rest is dead:
//!
//! ```sml
//! structure S : sig val a : int end = struct
//!   fun even n = n = 0 orelse odd (n - 1) and odd n = even (n - 1)   (* dead *)
//!   val a = 1
//! end
//! ```
//!
//! A declaration at the top level is alive, since a prompt shows it.

mod graph;
mod scope;
mod summary;

pub use scope::scope_end;

use graph::Graph;
use rustc_hash::FxHashSet;
use smelt_diagnostics::{Code, Diagnostic};
use smelt_infer::{Cancelled, CheckedFile};
use smelt_syntax::{SyntaxNode, TextRange};
use smelt_types::{FileId, Name, Site};
use std::collections::BTreeSet;
use summary::Kind;

/// The file in which dead code is sought.
pub struct DeadCodeSearch<'a> {
    parts: Vec<&'a CheckedFile>,
    root: SyntaxNode,
    is_library: fn(FileId) -> bool,
    /// `Some` for the last source of a project. It says whether a project file names a structure.
    is_listed: Option<&'a dyn Fn(Name) -> bool>,
}

#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Dead {
    pub name: Name,
    /// That of the name.
    pub range: TextRange,
    /// `None` for a variable that is reported as unused.
    pub diagnostic: Option<Diagnostic>,
    /// The names of the dead code that refers to it, which must go with it.
    pub users: Vec<TextRange>,
    /// Where living patterns have it, if it is a constructor or an exception.
    pub patterns: Vec<TextRange>,
    /// The specifications that it meets.
    pub specifications: Vec<Site>,
}

impl<'a> DeadCodeSearch<'a> {
    pub fn new(
        parts: Vec<&'a CheckedFile>,
        root: SyntaxNode,
        is_library: fn(FileId) -> bool,
    ) -> Self {
        Self { parts, root, is_library, is_listed: None }
    }

    /// No source comes after this one. So unless a project file names a structure, which
    /// `is_listed` tells, nothing wants the `open`s and aliases in that but the file itself.
    #[must_use]
    pub fn in_last_source(self, is_listed: &'a dyn Fn(Name) -> bool) -> Self {
        Self { is_listed: Some(is_listed), ..self }
    }

    /// The dead code, and with `used` the exports that are not among those.
    pub fn run(
        &self,
        used: Option<&Used>,
        is_cancelled: &dyn Fn() -> bool,
    ) -> Result<Vec<Dead>, Cancelled> {
        let graph = Graph::new(self, is_cancelled)?;
        let referrers = graph.dead_referrers();
        let dead = (0..graph.items.len()).filter_map(|index| describe(&graph, &referrers, index));
        Ok(dead.chain(used.into_iter().flat_map(|used| unused_exports(&graph, used))).collect())
    }
}

/// The values and exceptions that are alive only because they are exported.
fn unused_exports(graph: &Graph, used: &Used) -> Vec<Dead> {
    let unused = graph.items.iter().filter(|item| {
        matches!(item.kind, Kind::Value | Kind::Exception)
            && item.is_exported
            && item.sites.iter().all(|site| !used.sites.contains(site))
    });
    let dead = unused.map(|item| {
        let message = format!("nothing in the workspace uses `{}`", item.name);
        let links = graph.links.iter().filter(|link| item.sites.contains(&link.1));
        Dead {
            name: item.name,
            range: item.name_range,
            diagnostic: Some(Diagnostic::new(item.name_range, Code::UnusedExport, message)),
            users: Vec::new(),
            patterns: Vec::new(),
            specifications: links.map(|link| link.0).collect(),
        }
    });
    dead.collect()
}

fn describe(graph: &Graph, referrers: &[Vec<usize>], index: usize) -> Option<Dead> {
    let (item, name) = (&graph.items[index], graph.items[index].name);
    if item.parent.is_some_and(|parent| !graph.items[parent].is_alive)
        || graph.is_in_tag_type(index)
    {
        return None;
    }
    let mut patterns = Vec::new();
    if item.is_alive {
        patterns = graph.patterns_of_unmade(index)?;
    }
    let is_referred_to = !referrers[index].is_empty();
    let users: Vec<_> =
        users_of(referrers, index).map(|user| graph.items[user].name_range).collect();
    let message = match item.kind {
        Kind::Constructor => format!("the constructor `{name}` is never used to make a value"),
        Kind::Exception => format!("the exception `{name}` is never raised"),
        Kind::Open => format!("nothing uses the names that opening `{name}` brings"),
        _ if !users.is_empty() => format!("`{name}` is used only by code that is never used"),
        Kind::Value if is_referred_to => format!("`{name}` is used only by itself"),
        Kind::Value | Kind::Type | Kind::Alias => format!("`{name}` is never used"),
    };
    let is_unused_variable = item.kind == Kind::Value && item.is_local && !is_referred_to;
    let range = item.name_range;
    let diagnostic = (!is_unused_variable).then(|| Diagnostic::new(range, Code::DeadCode, message));
    Some(Dead { name, range, diagnostic, users, patterns, specifications: Vec::new() })
}

/// The other items that refer to this one, directly or not.
fn users_of(referrers: &[Vec<usize>], index: usize) -> impl Iterator<Item = usize> {
    let (mut waiting, mut found) = (vec![index], BTreeSet::new());
    while let Some(next) = waiting.pop() {
        waiting.extend(referrers[next].iter().filter(|user| found.insert(**user)));
    }
    found.into_iter().filter(move |user| *user != index)
}

/// The bindings that some declaration other than their own refers to.
#[derive(Default)]
pub struct Used {
    sites: FxHashSet<Site>,
}

impl Used {
    /// A use of a specification, as in a functor, is a use of every binding that meets it.
    pub fn in_files<'a>(
        checks: impl Iterator<Item = &'a CheckedFile>,
        is_library: fn(FileId) -> bool,
        is_cancelled: &dyn Fn() -> bool,
    ) -> Result<Self, Cancelled> {
        let (mut waiting, mut links) =
            (Vec::new(), rustc_hash::FxHashMap::<_, FxHashSet<_>>::default());
        for checked in checks {
            if is_cancelled() {
                return Err(Cancelled);
            }
            for cursor in checked.touching(checked.range()) {
                let index = cursor.index();
                let referents = index.mentions().filter_map(|mention| mention.referent);
                let sites = referents.filter(|it| !it.binds).filter_map(|it| it.implementation);
                waiting.extend(sites.filter(|site| {
                    site.declaration != cursor.identity() || site.file != cursor.file_id()
                }));
                for (specification, binding) in index.links() {
                    links.entry(*specification).or_default().insert(*binding);
                    // The library's functors may use anything that they are given.
                    if index.applies_functor() && is_library(specification.file) {
                        waiting.push(*binding);
                    }
                }
            }
        }
        let mut sites = FxHashSet::default();
        while let Some(site) = waiting.pop() {
            sites.insert(site);
            waiting.extend(links.remove(&site).unwrap_or_default());
        }
        Ok(Self { sites })
    }
}
