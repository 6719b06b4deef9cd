//! The items of a whole file, the references between them, and which are alive.

use super::{
    DeadCodeSearch,
    scope::{Exit, scope},
    summary::{Item, Kind, Reference, Role, Sealed, Summary},
};
use rustc_hash::{FxHashMap, FxHashSet};
use smelt_infer::{Cancelled, Cursor};
use smelt_syntax::{NodeOrToken, SyntaxNode, TextRange, ast};
use smelt_types::{Entry, Env, Meaning, Name, Namespace, Site};

#[derive(Default)]
pub(super) struct Graph {
    pub(super) items: Vec<Item>,
    pub(super) links: Vec<(Site, Site)>,
    references: Vec<Reference>,
    by_site: FxHashMap<Site, usize>,
    /// Each `open` that may be dead, with the text that sees its names.
    opens: Vec<(usize, TextRange)>,
    sealed: Vec<Sealed>,
    /// The `struct`s at the top level that have no signature.
    plain: Vec<(TextRange, Name, Site)>,
    /// The items that are alive whatever refers to them.
    roots: Vec<usize>,
    /// The words of the declarations that have a syntax error.
    unparsed: FxHashSet<Name>,
}

impl Graph {
    pub(super) fn new(
        search: &DeadCodeSearch<'_>,
        is_cancelled: &dyn Fn() -> bool,
    ) -> Result<Self, Cancelled> {
        let (mut graph, mut unsure) = (Self::default(), None::<TextRange>);
        for cursor in search.parts.iter().flat_map(|part| part.touching(part.range())) {
            if is_cancelled() {
                return Err(Cancelled);
            }
            let summary = Summary::of(&cursor, search.is_library);
            let is_inside_unsure = unsure.is_some_and(|it| it.contains_range(cursor.range()));
            if !is_inside_unsure {
                unsure = summary.is_unsure().then(|| cursor.range());
            }
            graph.add(&cursor, &summary, unsure.is_some());
        }
        let private = graph.private_structures(search);
        graph.find_roots(search, &private);
        graph.spread();
        Ok(graph)
    }

    fn add(&mut self, cursor: &Cursor<'_>, summary: &Summary, is_unsure: bool) {
        let (first, start) = (self.items.len(), cursor.range().start());
        for item in &summary.items {
            let is_shown = cursor.depth() == 0 && !item.is_local;
            if is_unsure || (is_shown && item.kind != Kind::Open) {
                self.roots.push(self.items.len());
            }
            self.by_site.extend(item.sites.iter().map(|site| (*site, self.items.len())));
            self.items.push(Item {
                name_range: item.name_range + start,
                extent: item.extent + start,
                parent: item.parent.map(|parent| first + parent),
                ..item.clone()
            });
        }
        self.references.extend(summary.references.iter().map(|reference| Reference {
            range: reference.range + start,
            owner: reference.owner.map(|owner| first + owner),
            ..*reference
        }));
        self.links.extend(&summary.links);
        self.sealed.extend(
            summary.sealed.iter().map(|it| Sealed { range: it.range + start, ..it.clone() }),
        );
        if cursor.depth() == 0 {
            self.plain.extend(summary.plain.iter().map(|it| (it.0 + start, it.1, it.2)));
        }
        let root = ast::Element::root(cursor.green());
        if root.has_syntax_error() || root.form() == ast::Form::Part(ast::PartForm::Error) {
            let all = SyntaxNode::new_root(cursor.green().clone()).descendants_with_tokens();
            for token in all.filter_map(NodeOrToken::into_token).filter(|it| !it.kind().is_trivia())
            {
                self.unparsed.extend(token.text().split('.').filter_map(Name::from_existing));
            }
        }
    }

    /// The structures that end a program: nothing names them but as qualifiers, and they do more
    /// than gather other modules.
    fn private_structures(&self, search: &DeadCodeSearch<'_>) -> Vec<TextRange> {
        let Some(is_listed) = search.is_listed else { return Vec::new() };
        let is_private = |(range, name, site): &&(TextRange, Name, Site)| {
            let is_whole = |it: &Reference| it.site == Some(*site) && it.role != Role::Qualifier;
            self.references
                .iter()
                .any(|it| it.key.namespace == Namespace::Value && range.contains_range(it.range))
                && !self.references.iter().any(is_whole)
                && !is_listed(*name)
        };
        self.plain.iter().filter(is_private).map(|plain| plain.0).collect()
    }

    fn find_roots(&mut self, search: &DeadCodeSearch<'_>, private: &[TextRange]) {
        let exported = exported_sites(search).into_iter();
        for site in exported.chain(self.links.iter().map(|link| link.1)) {
            if let Some(index) = self.by_site.get(&site) {
                self.items[*index].is_exported = true;
            }
        }
        let end = search.root.text_range().end();
        for (index, item) in self.items.iter().enumerate() {
            let scope = || scope(&search.root, item.name_range);
            let is_root = match &item.opened {
                None if item.kind == Kind::Alias && item.is_exported => {
                    !matches!(scope().1, Exit::Members(range) if private.contains(&range))
                }
                None => item.is_exported || self.unparsed.contains(&item.name),
                Some(opened) => {
                    let (scope_end, exit) = scope();
                    let is_private =
                        matches!(exit, Exit::Members(range) if private.contains(&range));
                    let reach = if is_private { end } else { scope_end };
                    self.opens.push((index, TextRange::new(item.extent.end().min(reach), reach)));
                    let is_wanted_outside = match exit {
                        Exit::Dropped => false,
                        Exit::Argument => true,
                        Exit::Exported => {
                            search.is_listed.is_none() || self.is_for_the_prompt(search, item)
                        }
                        Exit::Members(range) => !is_private && self.may_be_specified(opened, range),
                    };
                    is_wanted_outside
                        || (!self.unparsed.is_empty()
                            && opened.keys().any(|key| self.unparsed.contains(&key.name)))
                }
            };
            if is_root {
                self.roots.push(index);
            }
        }
    }

    /// Whether an `open` at the top level is of the file's own structure, or ends the file. Then it
    /// is there for whoever loads the file.
    fn is_for_the_prompt(&self, search: &DeadCodeSearch<'_>, open: &Item) -> bool {
        let is_own = |site: Site| search.parts.iter().any(|part| part.id() == site.file);
        let mut path = self.references.iter().filter(|it| open.extent.contains_range(it.range));
        path.any(|it| it.site.is_some_and(is_own))
            || self.references.iter().all(|it| it.range.start() < open.extent.end())
    }

    /// Whether the `struct` at `range` may show a member that it has from `opened`.
    fn may_be_specified(&self, opened: &Env, range: TextRange) -> bool {
        let Some(sealed) = self.sealed.iter().find(|sealed| sealed.range == range) else {
            return true;
        };
        let site = |env: &Env, key| env.get(key).map(|entry| entry.site());
        let mut common = sealed.signature.keys().filter(|key| opened.contains(*key));
        common.any(|key| site(opened, key) == site(&sealed.members, key))
    }

    /// The item that a reference names, and the `open`s not yet alive that it may come through.
    fn targets(&self, reference: &Reference) -> impl Iterator<Item = usize> {
        let brings_it = move |(index, reach): &&(usize, TextRange)| {
            let opened = self.items[*index].opened.as_ref();
            // Only the `open` of a private structure reaches to the end, where `Main.x` may be its.
            let may_be_member = !reference.is_qualified
                || self.plain.iter().any(|it| {
                    it.0.contains(reach.start()) && it.0.end() <= reference.range.start()
                });
            reach.contains(reference.range.start())
                && may_be_member
                && opened
                    .and_then(|it| it.get(reference.key))
                    .is_some_and(|it| it.site() == reference.site)
        };
        let named = reference.site.and_then(|site| self.by_site.get(&site)).copied();
        self.opens.iter().filter(brings_it).map(|open| open.0).chain(named)
    }

    fn spread(&mut self) {
        let mut owned = vec![Vec::new(); self.items.len()];
        let mut references = Vec::new();
        for (index, reference) in self.references.iter().enumerate() {
            match reference.owner {
                Some(owner) => owned[owner].push(index),
                None => references.push(index),
            }
        }
        let mut reached: Vec<_> = self.roots.iter().map(|index| (*index, true)).collect();
        loop {
            while let Some((index, is_made)) = reached.pop() {
                let item = &mut self.items[index];
                (item.is_alive, item.is_made) = (true, item.is_made || is_made);
                references.append(&mut owned[index]);
                if item.kind == Kind::Constructor {
                    reached.extend(item.parent.map(|datatype| (datatype, true)));
                }
                if item.kind == Kind::Open {
                    self.opens.retain(|open| open.0 != index);
                }
            }
            let Some(next) = references.pop() else { break };
            let reference = &self.references[next];
            let is_made = !matches!(reference.role, Role::Pattern { .. });
            reached.extend(self.targets(reference).map(|it| (it, is_made)));
        }
    }

    fn is_live(&self, reference: &Reference) -> bool {
        reference.owner.is_none_or(|owner| self.items[owner].is_alive)
    }

    /// For a constructor or an exception that living code only matches, and that could go with
    /// the rules that do so: those places.
    pub(super) fn patterns_of_unmade(&self, index: usize) -> Option<Vec<TextRange>> {
        let item = &self.items[index];
        if item.is_made || !matches!(item.kind, Kind::Constructor | Kind::Exception) {
            return None;
        }
        let own = self
            .references
            .iter()
            .filter(|it| it.site == item.sites.first().copied() && self.is_live(it));
        own.map(|it| (it.role == Role::Pattern { is_removable: true }).then_some(it.range))
            .collect()
    }

    /// A datatype none of whose values is made serves as a mere tag, and must keep a constructor.
    pub(super) fn is_in_tag_type(&self, index: usize) -> bool {
        let Item { kind, parent, .. } = self.items[index];
        let mut family = self.items[parent.map_or(index, |it| it + 1)..]
            .iter()
            .take_while(|it| it.parent == parent);
        kind == Kind::Constructor && !family.any(|constructor| constructor.is_made)
    }

    /// For each item, the dead ones whose text refers to it.
    pub(super) fn dead_referrers(&self) -> Vec<Vec<usize>> {
        let mut referrers = vec![Vec::new(); self.items.len()];
        for reference in self.references.iter().filter(|it| !self.is_live(it)) {
            for target in self.targets(reference) {
                referrers[self.outermost_dead(target)]
                    .extend(reference.owner.map(|it| self.outermost_dead(it)));
            }
        }
        referrers
    }

    fn outermost_dead(&self, index: usize) -> usize {
        let around = std::iter::successors(self.items[index].parent, |it| self.items[*it].parent);
        around.take_while(|it| !self.items[*it].is_alive).last().unwrap_or(index)
    }
}

/// The bindings that later files can reach without passing a signature from another file.
fn exported_sites(search: &DeadCodeSearch<'_>) -> Vec<Site> {
    let (mut sites, mut seen) = (Vec::new(), FxHashSet::default());
    for part in &search.parts {
        let mut waiting: Vec<Entry> = part.open_exports().iter().map(|it| it.1.clone()).collect();
        while let Some(entry) = waiting.pop() {
            let Some(site) = entry.site().filter(|site| site.file == part.id()) else { continue };
            sites.push(site);
            if entry.signature().is_some() {
                continue;
            }
            let members = match entry.meaning() {
                Meaning::Structure(members) => members,
                Meaning::Functor(functor) => &functor.result,
                Meaning::Type(definition) if let Some(constructors) = &definition.constructors => {
                    constructors
                }
                _ => continue,
            };
            if seen.insert(members.fingerprint()) {
                waiting.extend(members.entries().map(|(_, member)| member));
            }
        }
    }
    sites
}
