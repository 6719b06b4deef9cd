//! Every match on a datatype, and the places where an exception is raised or handled.

use super::references;
use crate::{
    Analysis, Cancelled, Location, RenameError, Supervisor, Workspace, library,
    occurrences::{Extent, reachable, scheme_of},
    syntax_at::nodes_around,
};
use rustc_hash::{FxHashMap, FxHashSet};
use smelt_hir::{Arm, Dec, ExceptionBinding, Expr, Node, Pat, PatId};
use smelt_infer::Cursor;
use smelt_syntax::{TextRange, TextSize};
use smelt_types::{FileId, Fingerprint, Flags, Site, Status, Type, grow};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Sought {
    Matches,
    Raises,
    Handlers,
}

/// The places of what is named at `offset`, in every project that has its file.
pub fn find(
    workspace: &mut Workspace,
    file: FileId,
    offset: TextSize,
    sought: Sought,
    supervisor: &dyn Supervisor,
) -> Result<Vec<Location>, RenameError> {
    let analysis = workspace.analyze(file, supervisor)?;
    let mut found = if sought == Sought::Matches {
        let datatype = datatype_at(analysis, offset);
        let datatype = datatype
            .ok_or_else(|| refusal("a datatype, a constructor, or a variable of such a type"))?;
        let search = |projects: &[Analysis<'_>]| {
            let home = datatype.site.map(|site| site.file).filter(|file| !library::holds(*file));
            Ok::<_, Cancelled>((matches(projects, datatype), home.into_iter().collect()))
        };
        workspace.search_projects(file, supervisor, search)?.0
    } else {
        let status = analysis
            .ident_at(offset)
            .and_then(|(cursor, ident)| cursor.inference().use_of(ident)?.entry.value());
        status
            .filter(|it| matches!(it.status, Status::Exception))
            .ok_or_else(|| refusal("an exception"))?;
        exception_uses(
            workspace,
            Location { file, range: TextRange::empty(offset) },
            sought,
            supervisor,
        )?
    };
    found.sort_by_key(|location| (location.file, location.range.start()));
    found.dedup();
    Ok(found)
}

fn refusal(wanted: &str) -> RenameError {
    RenameError::Refused(format!("put the cursor on {wanted}"))
}

/// The other names that `exception E = F` gives it are followed.
fn exception_uses(
    workspace: &mut Workspace,
    start: Location,
    sought: Sought,
    supervisor: &dyn Supervisor,
) -> Result<Vec<Location>, Cancelled> {
    let (mut waiting, mut seen, mut found) = (vec![start], FxHashSet::default(), Vec::new());
    while let Some(name) = waiting.pop() {
        for (location, _) in references(workspace, name.file, name.range.start(), supervisor)? {
            let Location { file, range } = location;
            let is_new = seen.insert(location) && !library::holds(file);
            let Some(cursor) =
                workspace.analyze(file, supervisor)?.covering(range).filter(|_| is_new)
            else {
                continue;
            };
            match nodes_around(&cursor, range).first().map(|it| it.0) {
                Some(Node::Expr(_)) if sought == Sought::Raises => found.push(location),
                Some(Node::Pat(_)) if sought == Sought::Handlers => found.push(location),
                Some(Node::Dec(id)) if let Dec::Exception(bindings) = &cursor.unit().decs[id] => {
                    for binding in bindings {
                        let ExceptionBinding::Alias(new, old) = binding else { continue };
                        let names = [Some(*new), old.clone().next_back()].into_iter().flatten();
                        let names: Vec<_> =
                            names.map(|it| cursor.range_of(Node::Ident(it))).collect();
                        waiting.extend(
                            names
                                .iter()
                                .filter(|_| names.contains(&range))
                                .map(|it| Location { file, range: *it }),
                        );
                    }
                }
                _ => {}
            }
        }
    }
    Ok(found)
}

/// The built-in ones have no site.
#[derive(Clone, Copy)]
struct Datatype {
    name: smelt_types::Name,
    site: Option<Site>,
}

fn datatype_at(analysis: Analysis<'_>, offset: TextSize) -> Option<Datatype> {
    let (cursor, ident) = analysis.ident_at(offset)?;
    let entry = cursor.display_entry(&cursor.inference().use_of(ident)?.entry);
    let ty = match (entry.type_definition(), entry.value()) {
        (Some(definition), _) => &definition.function.body,
        (_, Some(value)) if entry.is_constructor() => {
            value.scheme.body.as_arrow().map_or(&value.scheme.body, |it| it.1)
        }
        (_, value) => &value?.scheme.body,
    };
    let naming = &ty.as_construct()?.0.naming;
    Some(Datatype { name: naming.name, site: naming.site })
}

fn matches(projects: &[Analysis<'_>], datatype: Datatype) -> Vec<Location> {
    let links = Extent::Project.links(projects, datatype.name);
    let mut sites = reachable(datatype.site, links.iter().copied());
    sites.extend(reachable(datatype.site, links.iter().map(|link| (link.1, link.0))));
    let is_it = |ty: &Type| {
        ty.as_construct().is_some_and(|(tycon, _)| match tycon.naming.site {
            Some(site) => sites.contains(&site),
            None => datatype.site.is_none() && tycon.naming.name == datatype.name,
        })
    };
    let declarers: FxHashSet<_> = sites.iter().map(|site| site.declaration).collect();
    let mut holders = FxHashMap::default();
    // A value of the type can only be made here, or come in through the type of a name.
    let mut is_concerned = |cursor: &Cursor<'_>| {
        if datatype.site.is_none() || declarers.contains(&cursor.identity()) {
            return true;
        }
        let index = cursor.index();
        let mut imports = index.imports().iter().filter_map(scheme_of);
        imports.any(|scheme| scheme.types().any(|ty| may_hold(ty, &is_it, &mut holders)))
    };
    let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
    for project in projects {
        for file in project.files().into_iter().filter(|file| seen.insert(*file)) {
            for cursor in project.other(file).checks().flat_map(|it| it.touching(it.range())) {
                if !is_concerned(&cursor) {
                    continue;
                }
                let ranges = cursor.briefly(|cursor| matches_in(cursor, &is_it));
                found.extend(ranges.into_iter().map(|range| Location { file, range }));
            }
        }
    }
    found
}

/// Whether a part of `ty` is the type, or is left for later declarations to settle.
fn may_hold(
    ty: &Type,
    is_it: &dyn Fn(&Type) -> bool,
    known: &mut FxHashMap<Fingerprint, bool>,
) -> bool {
    if let Some(holds) = known.get(&ty.fingerprint()) {
        return *holds;
    }
    let holds = ty.has(Flags::UNKNOWN | Flags::VARIABLE)
        || is_it(ty)
        || ty.kind().children().any(|part| grow(|| may_hold(part, is_it, known)));
    known.insert(ty.fingerprint(), holds);
    holds
}

/// The head of each match that has a constructor of the type at any depth, and of each `case` on
/// such a value, though it have only a wildcard.
fn matches_in(cursor: &Cursor<'_>, is_it: &dyn Fn(&Type) -> bool) -> Vec<TextRange> {
    let unit = cursor.unit();
    let has_type = |node| cursor.type_of(node).is_some_and(|ty| is_it(&ty));
    let has_constructor = |pat: PatId| {
        let mut waiting = vec![Node::Pat(pat)];
        while let Some(node) = waiting.pop() {
            let Node::Pat(id) = node else { continue };
            let is_constructor = match &unit.pats[id] {
                Pat::Construct(..) | Pat::Infix { .. } | Pat::List(_) => true,
                Pat::Path(path) => path.clone().any(|it| {
                    cursor.inference().use_of(it).is_some_and(|it| it.entry.is_constructor())
                }),
                _ => false,
            };
            if is_constructor && has_type(node) {
                return true;
            }
            unit.children(node, |child| waiting.push(child));
        }
        false
    };
    let in_arms = |arms: &[Arm]| arms.iter().any(|arm| has_constructor(arm.pat));
    let mut found = Vec::new();
    for (id, expr) in unit.exprs.iter() {
        match expr {
            Expr::Case(subject, arms) if in_arms(arms) || has_type(Node::Expr(*subject)) => {
                found.push(
                    cursor
                        .range_of(Node::Expr(*subject))
                        .cover_offset(cursor.range_of(Node::Expr(id)).start()),
                );
            }
            Expr::Fn(arms) | Expr::Handle(_, arms) if in_arms(arms) => {
                found.push(cursor.range_of(Node::Pat(arms[0].pat)))
            }
            _ => {}
        }
    }
    for dec in unit.decs.values() {
        match dec {
            Dec::Fun(_, functions) => {
                let matching = functions.iter().filter(|it| {
                    it.clauses.iter().flat_map(|it| &it.parameters).any(|it| has_constructor(*it))
                });
                found.extend(
                    matching
                        .filter_map(|it| Some(cursor.range_of(Node::Ident(it.clauses[0].name?)))),
                );
            }
            Dec::Val(_, bindings) => {
                found.extend(
                    bindings
                        .iter()
                        .filter(|it| has_constructor(it.pat))
                        .map(|it| cursor.range_of(Node::Pat(it.pat))),
                );
            }
            _ => {}
        }
    }
    found
}
