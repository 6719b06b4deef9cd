//! The types of what one line declares, to draw after its end while its own hints are held still.
//!
//! ```text
//! fun square x = x * x‸    square : int -> int
//! ```

use super::{HintSettings, Show};
use crate::{
    Analysis,
    syntax_at::has_error,
    variables::{Variables, bound_type},
};
use smelt_hir::{Dec, Node};
use smelt_infer::Cursor;
use smelt_syntax::TextRange;
use smelt_types::{Flags, Type, print::Printer};

/// Each type is shortened to this many characters.
const LONGEST: usize = 80;

const MOST_NAMES: usize = 4;

/// `name : type` for what the last outermost value declaration that starts in `line` binds there.
/// One with an error has no type to show.
pub fn type_of_line(
    analysis: Analysis<'_>,
    line: TextRange,
    settings: HintSettings,
) -> Option<String> {
    let cursors = analysis.touching(line);
    let (cursor, declaration) =
        cursors.iter().rev().find_map(|cursor| Some((cursor, first_declaration(cursor, line)?)))?;
    if has_error(cursor) {
        return None;
    }
    let shows_functions = settings.function_types
        || settings.parameters != Show::Never
        || settings.results != Show::Never;
    let subjects = match declaration {
        Dec::Fun(_, functions) if shows_functions => {
            let names = functions.iter().filter_map(|function| function.clauses.first()?.name);
            names.map(Node::Ident).collect()
        }
        Dec::Val(_, bindings) if settings.bindings => {
            let patterns = bindings.iter().map(|binding| cursor.range_of(Node::Pat(binding.pat)));
            let patterns: Vec<_> = patterns.collect();
            let binders = cursor.inference().uses().filter(|(_, used)| used.binds);
            let binders = binders.map(|(ident, _)| Node::Ident(ident));
            binders
                .filter(|node| patterns.iter().any(|it| it.contains_range(cursor.range_of(*node))))
                .collect()
        }
        Dec::Expr(_, expr) if settings.bindings => vec![Node::Expr(*expr)],
        _ => Vec::new(),
    };
    let variables = Variables::new(cursor);
    let on_line = subjects.into_iter().filter(|it| line.contains(cursor.range_of(*it).start()));
    let shown = on_line.take(MOST_NAMES).filter_map(|subject| {
        let (name, ty) = name_and_type(cursor, subject).filter(|it| !it.1.has(Flags::ERROR))?;
        let names = cursor.names(subject);
        Some(format!("{name} : {}", Printer::new(&names).shortened(&variables.named(&ty), LONGEST)))
    });
    Some(shown.collect::<Vec<_>>().join(", ")).filter(|text| !text.is_empty())
}

fn first_declaration<'a>(cursor: &Cursor<'a>, line: TextRange) -> Option<&'a Dec> {
    let values = (cursor.unit().decs.iter())
        .filter(|(_, dec)| matches!(dec, Dec::Val(..) | Dec::Fun(..) | Dec::Expr(..)));
    let starts = values.map(|(id, dec)| (cursor.range_of(Node::Dec(id)).start(), dec));
    starts.filter(|(start, _)| line.contains(*start)).min_by_key(|it| it.0).map(|(_, dec)| dec)
}

fn name_and_type(cursor: &Cursor<'_>, subject: Node) -> Option<(&'static str, Type)> {
    match subject {
        Node::Ident(ident) => {
            let ty = bound_type(cursor, cursor.inference().use_of(ident)?)?;
            Some((cursor.unit().idents[ident].as_str(), ty))
        }
        _ => Some(("it", cursor.type_of(subject)?)),
    }
}
