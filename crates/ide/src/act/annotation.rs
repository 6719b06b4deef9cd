//! Annotates a variable with its type, or a function with those of its parameters and result.
//!
//! ```text
//! fun $0inc x = x + 1
//! ==> Annotate `inc` with its type
//! fun inc (x: int): int = x + 1
//! ```

use super::Action;
use crate::{Analysis, hints::annotations, syntax_at::functions};
use smelt_hir::Node;
use smelt_syntax::TextRange;

pub(super) fn annotate(analysis: Analysis<'_>, range: TextRange) -> Option<Action> {
    let (cursor, ident) = analysis.ident_at(range.start())?;
    cursor.inference().use_of(ident).filter(|name| name.binds)?.entry.value()?;

    let clause = functions(cursor.unit())
        .flat_map(|function| &function.clauses)
        .find(|clause| clause.name == Some(ident));
    let own = cursor.range_of(Node::Ident(ident));
    let insertions = match clause {
        Some(clause) => {
            let first = cursor.range_of(Node::Pat(*clause.parameters.first()?));
            let equals = analysis.code_before(cursor.range_of(Node::Expr(clause.body)).start())?;
            annotations(analysis, first.cover_offset(equals.text_range().start()))
        }
        None => {
            let mut found = annotations(analysis, TextRange::empty(own.end()));
            // What follows a function's last parameter is the annotation of its result.
            let is_tight = found.first().is_some_and(|(offset, _)| *offset < own.end());
            found.truncate(1 + usize::from(is_tight));
            found
        }
    };
    let title = format!("Annotate `{}` with its type", cursor.unit().idents[ident]);
    (!insertions.is_empty()).then_some(Action { title, insertions })
}
