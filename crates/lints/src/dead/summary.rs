//! What one declaration binds that could be dead, and what it refers to.

use crate::{Effect, Effects, has_error, is_irrefutable, words};
use rustc_hash::{FxHashMap, FxHashSet};
use smelt_hir::{
    Arm, Dec, DecId, ExceptionBinding, Expr, IdentId, Item as Root, Node, Pat, PatId, StrExpr,
};
use smelt_infer::Cursor;
use smelt_syntax::{SyntaxKind, TextRange, TextSize};
use smelt_types::{Env, FileId, Key, Name, Site};
use std::sync::Arc;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Value,
    Type,
    Constructor,
    Exception,
    Alias,
    Open,
}

/// A binding, or one structure of an `open`.
#[derive(Clone)]
pub(super) struct Item {
    pub(super) kind: Kind,
    pub(super) name: Name,
    pub(super) name_range: TextRange,
    /// The text that goes if it does.
    pub(super) extent: TextRange,
    pub(super) sites: Vec<Site>,
    pub(super) opened: Option<Env>,
    /// The innermost item around it.
    pub(super) parent: Option<usize>,
    /// Whether it is inside an expression.
    pub(super) is_local: bool,
    pub(super) is_exported: bool,
    pub(super) is_alive: bool,
    /// Whether living code uses it other than in a pattern.
    pub(super) is_made: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Other,
    /// The name of a structure before a dot.
    Qualifier,
    /// In a pattern, whose rule could be deleted or not.
    Pattern {
        is_removable: bool,
    },
}

#[derive(Clone, Copy)]
pub(super) struct Reference {
    pub(super) key: Key,
    pub(super) range: TextRange,
    pub(super) site: Option<Site>,
    pub(super) is_qualified: bool,
    pub(super) role: Role,
    /// The innermost item around it.
    pub(super) owner: Option<usize>,
}

/// A `struct` with a signature on it.
#[derive(Clone)]
pub(super) struct Sealed {
    pub(super) range: TextRange,
    pub(super) members: Env,
    pub(super) signature: Env,
}

/// Its ranges count from the start of the declaration.
#[derive(Default)]
pub(super) struct Summary {
    has_error: bool,
    /// Outer ones first.
    pub(super) items: Vec<Item>,
    pub(super) references: Vec<Reference>,
    pub(super) links: Vec<(Site, Site)>,
    pub(super) sealed: Vec<Sealed>,
    /// Each `struct` that is bound as it is, with its binder.
    pub(super) plain: Vec<(TextRange, Name, Site)>,
}

impl Summary {
    pub(super) fn of(cursor: &Cursor<'_>, is_library: fn(FileId) -> bool) -> Arc<Self> {
        let has_error = has_error(cursor);
        cursor.remember(has_error.into(), |cursor| {
            let summary = Self { has_error, ..Self::default() };
            let mut reader = Reader { cursor, is_library, summary };
            reader.modules();
            reader.bindings();
            reader.references();
            reader.summary
        })
    }

    /// Whether the declaration is unfinished or wrong, so that it may be meant to use more than it does.
    pub(super) fn is_unsure(&self) -> bool {
        self.has_error || self.sealed.iter().any(|sealed| sealed.signature.is_incomplete())
    }
}

struct Reader<'a> {
    cursor: &'a Cursor<'a>,
    is_library: fn(FileId) -> bool,
    summary: Summary,
}

impl Reader<'_> {
    fn site(&self, ident: IdentId) -> Option<Site> {
        self.cursor.inference().use_of(ident).filter(|usage| usage.binds)?.entry.site()
    }

    fn add(&mut self, kind: Kind, name: IdentId, last: Node, is_local: bool) -> &mut Item {
        let name_range = self.cursor.range_of(Node::Ident(name));
        let sites = Vec::from_iter(self.site(name));
        self.summary.items.push_mut(Item {
            kind,
            name: self.cursor.unit().idents[name],
            name_range,
            extent: name_range.cover(self.cursor.range_of(last)),
            sites,
            opened: None,
            parent: None,
            is_local,
            is_exported: false,
            is_alive: false,
            is_made: false,
        })
    }

    fn modules(&mut self) {
        let (cursor, unit, inference) = (self.cursor, self.cursor.unit(), self.cursor.inference());
        self.summary.links = inference.links().to_vec();
        for structure in unit.str_exprs.values() {
            if let StrExpr::Ascribe { body, signature, .. } = *structure {
                let members =
                    |node| inference.members_of(node).cloned().unwrap_or_else(Env::unknown);
                self.summary.sealed.push(Sealed {
                    range: cursor.range_of(Node::StrExpr(body)),
                    members: members(Node::StrExpr(body)),
                    signature: members(Node::SigExpr(signature)),
                });
            }
        }
        let Root::Structure(bindings) = &unit.root else { return };
        for (name, body) in bindings.iter().filter_map(|it| Some((it.name?, it.body))) {
            match (&unit.str_exprs[body], self.site(name)) {
                (StrExpr::Path(_), _) => {
                    _ = self.add(Kind::Alias, name, Node::StrExpr(body), false)
                }
                (StrExpr::Struct(_), Some(site)) => {
                    self.summary.plain.push((
                        cursor.range_of(Node::StrExpr(body)),
                        unit.idents[name],
                        site,
                    ));
                }
                _ => {}
            }
        }
    }

    fn bindings(&mut self) {
        let unit = self.cursor.unit();
        // What an `abstype` declares is left alone, since it is exported in ways of its own.
        let in_abstype: FxHashSet<DecId> = (unit.decs.values())
            .flat_map(|dec| if let Dec::Abstype(_, inner) = dec { &inner[..] } else { &[] })
            .copied()
            .collect();
        for (id, _) in unit.decs.iter().filter(|(id, _)| !in_abstype.contains(id)) {
            let is_local = unit.root != Root::Core(id);
            // Nothing inside a declaration with an error is called dead.
            if !(is_local && self.summary.has_error) {
                self.declaration(id, is_local);
            }
        }
        let items = &mut self.summary.items;
        items.sort_by_key(|item| (item.extent.start(), std::cmp::Reverse(item.extent.end())));
        for index in 0..items.len() {
            items[index].parent = innermost(&items[..index], items[index].extent.start());
        }
    }

    fn declaration(&mut self, id: DecId, is_local: bool) {
        let cursor = self.cursor;
        match &cursor.unit().decs[id] {
            Dec::Val(_, bindings) => {
                for binding in bindings {
                    let variables = self.variables(binding.pat);
                    let effect = Effects::new(self.is_library, &|_| None)
                        .of(cursor, Node::Expr(binding.expr));
                    let Some(first) = variables.first() else { continue };
                    if effect < Effect::Any && is_irrefutable(cursor, binding.pat) {
                        let sites = variables.iter().filter_map(|it| self.site(*it)).collect();
                        let item =
                            self.add(Kind::Value, *first, Node::Expr(binding.expr), is_local);
                        item.extent = item.extent.cover(cursor.range_of(Node::Pat(binding.pat)));
                        item.sites = sites;
                    }
                }
            }
            Dec::Fun(_, functions) => {
                for function in functions {
                    let (first, last) =
                        (&function.clauses[0], &function.clauses[function.clauses.len() - 1]);
                    let Some((name, parameter)) = first.name.zip(first.parameters.first()) else {
                        continue;
                    };
                    let item = self.add(Kind::Value, name, Node::Expr(last.body), is_local);
                    item.extent = item.extent.cover(cursor.range_of(Node::Pat(*parameter)));
                }
            }
            Dec::Type(bindings) => {
                for binding in bindings {
                    self.add(
                        Kind::Type,
                        binding.name,
                        binding.ty.map_or(Node::Ident(binding.name), Node::Ty),
                        is_local,
                    );
                }
            }
            Dec::Datatype(datatypes) if datatypes.with_types.is_empty() => {
                for binding in &datatypes.bindings {
                    let mut last = Node::Ident(binding.name);
                    for constructor in &binding.constructors {
                        last = constructor.argument.map_or(Node::Ident(constructor.name), Node::Ty);
                        self.add(Kind::Constructor, constructor.name, last, is_local);
                    }
                    self.add(Kind::Type, binding.name, last, is_local);
                }
            }
            Dec::Exception(bindings) => {
                for binding in bindings {
                    match binding {
                        ExceptionBinding::New(new) => {
                            self.add(
                                Kind::Exception,
                                new.name,
                                new.argument.map_or(Node::Ident(new.name), Node::Ty),
                                is_local,
                            );
                        }
                        ExceptionBinding::Alias(name, path) => {
                            let last = path.clone().next_back().unwrap_or(*name);
                            self.add(Kind::Alias, *name, Node::Ident(last), is_local);
                        }
                    }
                }
            }
            Dec::Open(paths) => {
                for (first, last) in
                    paths.iter().filter_map(|it| it.clone().next().zip(it.clone().next_back()))
                {
                    let members =
                        cursor.inference().use_of(last).and_then(|it| it.entry.structure());
                    if let Some(members) = members.filter(|members| !members.is_incomplete()) {
                        let item = self.add(Kind::Open, last, Node::Ident(first), is_local);
                        (item.opened, item.name_range) = (Some(members.clone()), item.extent);
                    }
                }
            }
            Dec::Missing | Dec::Expr(..) | Dec::Do(..) | Dec::Datatype(_) | Dec::Replicate(..) => {}
            Dec::Abstype(..) | Dec::Local(..) | Dec::Fixity(..) => {}
        }
    }

    /// The identifiers in a pattern, in order.
    fn idents(&self, pats: &[PatId]) -> Vec<IdentId> {
        let (mut waiting, mut found) =
            (Vec::from_iter(pats.iter().copied().map(Node::Pat)), Vec::new());
        while let Some(node) = waiting.pop() {
            match node {
                Node::Ident(ident) => found.push(ident),
                Node::Pat(_) => self.cursor.unit().children(node, |child| waiting.push(child)),
                _ => {}
            }
        }
        found.reverse();
        found
    }

    fn variables(&self, pat: PatId) -> Vec<IdentId> {
        self.idents(&[pat]).into_iter().filter(|ident| self.site(*ident).is_some()).collect()
    }

    fn references(&mut self) {
        let (unit, removable) = (self.cursor.unit(), self.removable_patterns());
        let mut in_patterns = FxHashSet::default();
        for (id, _) in unit.pats.iter() {
            unit.children(Node::Pat(id), |child| {
                if let Node::Ident(ident) = child {
                    in_patterns.insert(ident);
                }
            });
        }
        // A qualified name is one token.
        let mut qualified = Vec::new();
        words::visit(self.cursor.green(), 0.into(), &mut |token| {
            if token.kind == SyntaxKind::LongName {
                qualified.push(token.range);
            }
        });
        let (repeated, uses) = (crate::repeated_names(unit), self.cursor.inference().uses());
        for (ident, usage) in uses.filter(|(ident, it)| !it.binds && !repeated.contains(ident)) {
            let range = self.cursor.range_of(Node::Ident(ident));
            let around = qualified.get(qualified.partition_point(|it| it.end() < range.end()));
            let token = around.copied().filter(|it| it.contains_range(range)).unwrap_or(range);
            let role = if range.end() < token.end() {
                Role::Qualifier
            } else if in_patterns.contains(&ident) {
                Role::Pattern { is_removable: removable.contains(&ident) }
            } else {
                Role::Other
            };
            self.summary.references.push(Reference {
                key: Key::new(usage.namespace, unit.idents[ident]),
                range,
                site: usage.entry.site(),
                is_qualified: token.start() < range.start(),
                role,
                owner: innermost(&self.summary.items, range.start()),
            });
        }
    }

    /// The constructors in patterns whose rules could all be deleted, and still leave a match.
    fn removable_patterns(&self) -> FxHashSet<IdentId> {
        let unit = self.cursor.unit();
        let of_arms = |arms: &[Arm]| Vec::from_iter(arms.iter().map(|arm| self.idents(&[arm.pat])));
        let mut matches = Vec::new();
        for expr in unit.exprs.values() {
            match expr {
                Expr::Case(_, arms) | Expr::Fn(arms) => matches.push(of_arms(arms)),
                // A handler can go altogether, as if it had another rule.
                Expr::Handle(_, arms) => matches.push([of_arms(arms), vec![Vec::new()]].concat()),
                _ => {}
            }
        }
        for function in crate::functions(unit) {
            matches.push(function.clauses.iter().map(|it| self.idents(&it.parameters)).collect());
        }
        let mut removable = FxHashSet::default();
        for rules in matches {
            let mut counts = FxHashMap::<Name, usize>::default();
            for rule in &rules {
                let names: FxHashSet<_> = rule.iter().map(|ident| unit.idents[*ident]).collect();
                names.into_iter().for_each(|name| *counts.entry(name).or_default() += 1);
            }
            removable.extend(
                rules.iter().flatten().filter(|it| counts[&unit.idents[**it]] < rules.len()),
            );
        }
        for (id, _) in unit.pats.iter().filter(|(_, pat)| matches!(pat, Pat::Or(_))) {
            self.idents(&[id]).iter().for_each(|ident| _ = removable.remove(ident));
        }
        removable
    }
}

/// Among `items`, which are in order and know their parents.
fn innermost(items: &[Item], offset: TextSize) -> Option<usize> {
    let last = items.partition_point(|item| item.extent.start() <= offset).checked_sub(1);
    std::iter::successors(last, |index| items[*index].parent)
        .find(|index| items[*index].extent.contains(offset))
}
