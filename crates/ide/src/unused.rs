//! The parameters and local variables that nothing uses.

use crate::{
    Analysis, Cancelled, Diagnostic, Supervisor,
    syntax_at::{functions, has_error},
};
use rustc_hash::FxHashSet;
use smelt_diagnostics::Code;
use smelt_hir::{Dec, Expr, Item, Node};
use smelt_infer::Cursor;
use smelt_syntax::TextRange;
use smelt_types::{Name, Site, grow};

/// The code of their diagnostics.
pub const UNUSED_VARIABLE: &str = "unused-variable";

/// A hint for each, in order. A declaration with an error has none: it is not finished.
pub(crate) fn unused_variables(
    analysis: Analysis<'_>,
    supervisor: &dyn Supervisor,
) -> Result<Vec<Diagnostic>, Cancelled> {
    let mut found = Vec::new();
    for cursor in analysis.touching(TextRange::up_to(analysis.text().end())) {
        if supervisor.is_cancelled() {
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
        let (unit, inference) = (cursor.unit(), cursor.inference());
        let Item::Core(root) = unit.root else { return Self(Box::default()) };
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
        let used = inference.uses().filter(|(_, found)| !found.binds);
        let mut seen: FxHashSet<_> = used.filter_map(|(_, found)| found.entry.site()).collect();
        seen.extend(named_alike(cursor, &seen));
        let unused = inference.uses().filter_map(|(ident, found)| {
            let range = cursor.range_of(Node::Ident(ident));
            let is_variable =
                found.binds && found.entry.value().is_some() && !found.entry.is_constructor();
            let is_local = || !outermost.iter().any(|head| head.contains_range(range));
            // The later clauses of a function bind its name again.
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Location, Unsupervised, fixture::Fixture};
    use expect_test::expect;

    #[test]
    fn only_local_names_without_a_use_are_found() {
        let mut fixture = Fixture::new(
            "val top = 1 val (left, right) = (1, 2)
fun first (a, b) = a
fun length [] = 0 | length (x :: xs) = 1 + length xs
fun shadowed n = let val n = 2 val m = 3 fun loop 0 = 0 | loop k = 1 in n end
fun fields {name, grade} (whole as SOME inner) = (grade, inner)
val handled = (fn ignored => 1) 2 handle Fail why => 0
datatype t = A of int | B of int
fun each f [] = () | each f (y :: ys) = (f y; each f ys)
fun either (A i | B i) = i
structure S = struct val member = fn lost => () end
abstype u = U with fun make spare = U end
fun unfinished p = 1 + \"a\"
",
        );
        let (found, file) =
            (unused_variables(fixture.analysis(), &Unsupervised).unwrap(), fixture.file);
        expect![[r#"
            fun first (a, ‹b›) = a
            fun length [] = 0 | length (‹x› :: xs) = 1 + length xs
            fun shadowed ‹n› = let val n = 2 val ‹m› = 3 fun loop 0 = 0 | loop ‹k› = 1 in n end
            fun fields {‹name›, grade} (‹whole› as SOME inner) = (grade, inner)
            val handled = (fn ‹ignored› => 1) 2 handle Fail ‹why› => 0
            structure S = struct val member = fn ‹lost› => () end
            abstype u = U with fun make ‹spare› = U end
        "#]]
        .assert_eq(
            &fixture
                .draw(found.iter().map(|diagnostic| Location { file, range: diagnostic.range })),
        );
    }
}
