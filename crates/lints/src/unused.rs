//! The parameters and local variables that nothing uses.

use crate::{functions, has_error};
use rustc_hash::FxHashSet;
use smelt_diagnostics::{Code, Diagnostic};
use smelt_hir::{Dec, Expr, Item, Node};
use smelt_infer::{Cancelled, CheckedFile, Cursor};
use smelt_syntax::TextRange;
use smelt_types::{Name, Site, grow};

/// The code of their diagnostics.
pub const UNUSED_VARIABLE: &str = "unused-variable";

/// A hint for each, in order. A declaration with an error has none: it is not finished.
pub fn unused_variables(
    checked: &CheckedFile,
    is_cancelled: &dyn Fn() -> bool,
) -> Result<Vec<Diagnostic>, Cancelled> {
    let mut found = Vec::new();
    for cursor in checked.touching(checked.range()) {
        if is_cancelled() {
            return Err(Cancelled);
        }
        if !has_error(&cursor) {
            found.extend(cursor.remember(0, Unused::new).0.iter().map(|(range, name)| {
                let (range, message) =
                    (range + cursor.range().start(), format!("`{name}` is never used"));
                Diagnostic::new(range, Code::UnusedVariable, message)
            }));
        }
    }
    Ok(found)
}

struct Unused(Box<[(TextRange, Name)]>);

impl Unused {
    fn new(cursor: &Cursor<'_>) -> Self {
        let unit = cursor.unit();
        let Item::Core(root) = unit.root else { return Self(Box::default()) };
        let inference = cursor.inference();
        // After an `open` of something unknown, a name may not mean what it seems to.
        let is_unsure = unit.exprs.values().any(|expr| match expr {
            Expr::Path(path) if path.len() == 1 => {
                path.clone().all(|ident| inference.use_of(ident).is_none())
            }
            _ => false,
        });
        if is_unsure {
            return Self(Box::default());
        }
        let mut outermost = Vec::new();
        heads(cursor, root, &mut outermost);
        let repeated = crate::repeated_names(unit);
        let used = inference.uses().filter(|(ident, it)| !it.binds && !repeated.contains(ident));
        let mut seen: FxHashSet<_> = used.filter_map(|(_, found)| found.entry.site()).collect();
        seen.extend(named_alike(cursor, &seen));
        let unused = inference.uses().filter_map(|(ident, found)| {
            let range = cursor.range_of(Node::Ident(ident));
            let is_variable =
                found.binds && found.entry.value().is_some() && !found.entry.is_constructor();
            let is_local = || !outermost.iter().any(|head| head.contains_range(range));
            (is_variable && is_local() && seen.insert(found.entry.site()?))
                .then(|| (range, unit.idents[ident]))
        });
        let mut unused: Vec<_> = unused.collect();
        unused.sort_by_key(|(range, _)| range.start());
        Self(unused.into())
    }
}

/// The parameters that have a used namesake in another clause, like `f` in `map f [] = []`.
fn named_alike(cursor: &Cursor<'_>, used: &FxHashSet<Site>) -> Vec<Site> {
    let (unit, mut excused) = (cursor.unit(), Vec::new());
    for function in functions(unit).filter(|function| function.clauses.len() > 1) {
        let parameters = function.clauses.iter().flat_map(|clause| &clause.parameters);
        let (mut waiting, mut binders): (Vec<_>, _) =
            (parameters.map(|pat| Node::Pat(*pat)).collect(), Vec::new());
        while let Some(node) = waiting.pop() {
            unit.children(node, |child| waiting.push(child));
            if let Node::Ident(ident) = node
                && let Some(binder) = cursor.inference().use_of(ident).filter(|found| found.binds)
            {
                binders.extend(binder.entry.site().map(|site| (unit.idents[ident], site)));
            }
        }
        let names: FxHashSet<_> =
            binders.iter().filter(|(_, site)| used.contains(site)).map(|(name, _)| *name).collect();
        excused.extend(
            binders.into_iter().filter(|(name, _)| names.contains(name)).map(|(_, site)| site),
        );
    }
    excused
}

/// Where a declaration binds the names that later ones can use.
fn heads(cursor: &Cursor<'_>, dec: smelt_hir::DecId, ranges: &mut Vec<TextRange>) {
    match &cursor.unit().decs[dec] {
        Dec::Val(_, bindings) => {
            ranges.extend(bindings.iter().map(|binding| cursor.range_of(Node::Pat(binding.pat))))
        }
        Dec::Fun(_, functions) => {
            let names = functions
                .iter()
                .flat_map(|function| &function.clauses)
                .filter_map(|clause| clause.name);
            ranges.extend(names.map(|name| cursor.range_of(Node::Ident(name))));
        }
        Dec::Abstype(_, decs) | Dec::Local(_, decs) => {
            decs.iter().for_each(|dec| grow(|| heads(cursor, *dec, ranges)))
        }
        _ => {}
    }
}
