//! Questions about one declaration.

use rustc_hash::FxHashSet;
use smelt_hir::{Dec, Function, IdentId, Unit};
use smelt_infer::Cursor;
use smelt_syntax::ast;

/// Whether a declaration has an error of its own, of any kind.
pub fn has_error(cursor: &Cursor<'_>) -> bool {
    ast::Element::root(cursor.green()).has_syntax_error()
        || !cursor.problems().is_empty()
        || cursor.failures().iter().any(|failure| failure.fault.is_error())
}

/// The names in the second and later clauses of functions. Inference has them refer to the first,
/// though they are no uses of it.
pub fn repeated_names(unit: &Unit) -> FxHashSet<IdentId> {
    functions(unit).flat_map(|function| &function.clauses[1..]).filter_map(|it| it.name).collect()
}

/// Those of every `fun` in a declaration, at any depth.
pub fn functions(unit: &Unit) -> impl Iterator<Item = &Function> {
    unit.decs.values().flat_map(|dec| match dec {
        Dec::Fun(_, functions) => &functions[..],
        _ => &[],
    })
}
