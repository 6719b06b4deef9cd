//! Who calls a function, and what it calls, through signatures and functors.
//!
//! Any use of a function counts as a call, since one that is passed on is called there. A call
//! belongs to the innermost named function around it.

use super::references;
use crate::{
    Analysis, Cancelled, Location, Supervisor, SymbolKind, Workspace, library,
    occurrences::{Extent, reachable},
    syntax_at::{is_letter, nodes_around},
};
use indexmap::IndexMap;
use smelt_hir::{Dec, Expr, Item, Node, Pat};
use smelt_infer::Cursor;
use smelt_syntax::{TextRange, TextSize};
use smelt_types::{FileId, Name, Site};

/// A function, its specification, or a declaration that calls one outside any function.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Callable {
    pub name: String,
    /// The structures around it.
    pub container: String,
    pub is_function: bool,
    /// That of its name.
    pub location: Location,
    /// The whole binding.
    pub range: TextRange,
}

/// The other end of some calls, and where they are written.
pub type Calls = Vec<(Callable, Vec<TextRange>)>;

/// The binding behind the value at `offset`.
pub fn callable_at(analysis: Analysis<'_>, offset: TextSize) -> Option<Callable> {
    let (cursor, ident) = analysis.ident_at(offset)?;
    let entry = &cursor.inference().use_of(ident)?.entry;
    entry.value()?;
    declared(analysis, entry.implementation()?)
}

/// The callers of the value at `offset`, in every project that has its file.
pub fn incoming_calls(
    workspace: &mut Workspace,
    file: FileId,
    offset: TextSize,
    supervisor: &dyn Supervisor,
) -> Result<Calls, Cancelled> {
    let mut callers = IndexMap::<_, Vec<_>>::new();
    for (Location { file, range }, _) in
        references(workspace, file, offset, supervisor)?.into_iter().filter(|it| !it.1)
    {
        let cursor = workspace.analyze(file, supervisor)?.covering(range);
        let is_expression =
            |it: &Cursor<'_>| matches!(nodes_around(it, range).first(), Some((Node::Expr(_), _)));
        if let Some(cursor) = cursor.filter(is_expression) {
            callers.entry(around(&cursor, range)).or_default().push(range);
        }
    }
    Ok(callers.into_iter().collect())
}

/// What the function whose name is at `offset` calls. The whole project must be checked.
pub fn outgoing_calls(analysis: Analysis<'_>, offset: TextSize) -> Calls {
    let name = TextRange::at(offset, 1.into());
    let Some(cursor) = analysis.covering(name).filter(|it| matches!(it.unit().root, Item::Core(_)))
    else {
        return Vec::new();
    };
    let caller = around(&cursor, name);
    let mut sites = IndexMap::<(Site, Name), Vec<_>>::new();
    let (repeated, uses) = (smelt_lints::repeated_names(cursor.unit()), cursor.inference().uses());
    for (ident, usage) in uses.filter(|(ident, it)| !it.binds && !repeated.contains(ident)) {
        let range = cursor.range_of(Node::Ident(ident));
        let is_function = caller.range.contains_range(range)
            && SymbolKind::of(&cursor.display_entry(&usage.entry)) == SymbolKind::Function;
        // The library's operators would drown the rest.
        let is_wanted = |site: &Site| {
            !library::holds(site.file) || cursor.unit().idents[ident].starts_with(is_letter)
        };
        if let Some(site) =
            usage.entry.implementation().filter(|site| is_function && is_wanted(site))
            && around(&cursor, range) == caller
        {
            sites.entry((site, cursor.unit().idents[ident])).or_default().push(range);
        }
    }
    let mut calls = Vec::new();
    for ((site, name), ranges) in sites {
        let mut targets = vec![site];
        if is_specification(analysis, site) && !library::holds(site.file) {
            let links = Extent::Project.links(&[analysis], name);
            let below = reachable([site], links.into_iter()).into_iter();
            let bindings: Vec<_> = below
                .filter(|it| !is_specification(analysis, *it) || library::holds(it.file))
                .collect();
            targets = if bindings.is_empty() { targets } else { bindings };
        }
        calls.extend(
            targets.into_iter().filter_map(|it| Some((declared(analysis, it)?, ranges.clone()))),
        );
    }
    calls.sort_by_key(|(callee, ranges)| {
        (ranges[0].start(), callee.location.file, callee.range.start())
    });
    calls
}

fn is_specification(analysis: Analysis<'_>, site: Site) -> bool {
    analysis.declaration(site).is_some_and(|cursor| !matches!(cursor.unit().root, Item::Core(_)))
}

/// `None` for a parameter or another variable of a pattern in a rule.
fn declared(analysis: Analysis<'_>, site: Site) -> Option<Callable> {
    let (location, (cursor, ident)) = (analysis.locate(site)?, analysis.binder(site)?);
    let outer = nodes_around(&cursor, location.range)
        .into_iter()
        .find(|it| !matches!(it.0, Node::Pat(_)))?;
    let callable = around(&cursor, location.range);
    if callable.location == location {
        return Some(callable);
    }
    let is_declared = match outer.0 {
        Node::Dec(id) => !matches!(cursor.unit().decs[id], Dec::Fun(..)),
        node => matches!(node, Node::Spec(_)),
    };
    let is_function =
        SymbolKind::of(&cursor.inference().use_of(ident)?.entry) != SymbolKind::Variable;
    let name = cursor.unit().idents[ident].to_string();
    is_declared.then_some(Callable { name, is_function, location, range: outer.1, ..callable })
}

/// The innermost named function that holds `range`, or else the declaration.
fn around(cursor: &Cursor<'_>, range: TextRange) -> Callable {
    let unit = cursor.unit();
    let callable = |name: String, name_range, range, is_function| Callable {
        name,
        container: cursor.qualifiers().iter().map(|it| it.as_str()).collect::<Vec<_>>().join("."),
        is_function,
        location: Location { file: cursor.file_id(), range: name_range },
        range,
    };
    let named = |ident, last, is_function| {
        let name = cursor.range_of(Node::Ident(ident));
        let whole = name.cover(cursor.range_of(Node::Expr(last)));
        whole
            .contains_range(range)
            .then(|| callable(unit.idents[ident].to_string(), name, whole, is_function))
    };
    let found = nodes_around(cursor, range).into_iter().find_map(|(node, _)| {
        let Node::Dec(id) = node else { return None };
        match &unit.decs[id] {
            Dec::Fun(_, functions) => functions
                .iter()
                .find_map(|it| named(it.clauses[0].name?, it.clauses.last()?.body, true)),
            Dec::Val(_, bindings) => bindings.iter().find_map(|binding| {
                let pat = if let Pat::Typed(inner, _) = unit.pats[binding.pat] {
                    inner
                } else {
                    binding.pat
                };
                let Pat::Path(path) = &unit.pats[pat] else { return None };
                let is_function =
                    matches!(unit.exprs[unit.unparenthesize(binding.expr)], Expr::Fn(_));
                if !is_function && unit.root != Item::Core(id) {
                    return None;
                }
                named(path.clone().next_back()?, binding.expr, is_function)
            }),
            _ => None,
        }
    });
    found.unwrap_or_else(|| {
        let whole = cursor.range();
        callable("(top level)".to_owned(), TextRange::at(whole.start(), 1.into()), whole, false)
    })
}
