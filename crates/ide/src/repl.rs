//! The top-level bindings of a file, as an interactive compiler would report them.

use crate::{Analysis, TextSize};
use smelt_hir::{Dec, Item};
use smelt_infer::Cursor;
use smelt_interpreter::Bound;
use smelt_types::{
    Status,
    print::{Detail, Printer},
};

const ONE_LINE: Detail = Detail { width: usize::MAX, depth: 3, members: 200 };

/// A member to a line, however long its type is.
const MEMBER_LINES: Detail = Detail { width: usize::MAX / 2, ..ONE_LINE };

/// The longest module that [`top_level_specifications`] leaves on one line.
const LONGEST_MODULE: usize = 80;

/// One line for each binding, in order.
pub fn top_level_bindings(analysis: Analysis<'_>) -> Vec<String> {
    lines(top_level(analysis), usize::MAX, &[])
}

/// Like [`top_level_bindings`], but a long module has a line for each member.
pub fn top_level_specifications(analysis: Analysis<'_>) -> Vec<String> {
    lines(top_level(analysis), LONGEST_MODULE, &[])
}

/// What a prompt answers to the declarations from `offset` on, given the values of their names.
pub(crate) fn answers(analysis: Analysis<'_>, offset: TextSize, values: &[&Bound]) -> Vec<String> {
    let entered = top_level(analysis).filter(|cursor| cursor.range().end() > offset);
    lines(entered, LONGEST_MODULE, values)
}

fn top_level(analysis: Analysis<'_>) -> impl Iterator<Item = Cursor<'_>> {
    analysis.parts().flat_map(|part| part.top_level())
}

fn lines<'a>(
    cursors: impl Iterator<Item = Cursor<'a>>,
    longest_module: usize,
    values: &[&Bound],
) -> Vec<String> {
    let mut lines = Vec::new();
    for cursor in cursors {
        let names = cursor.names_after();
        let mut printer = Printer::new(&names);
        if let Some(opened) = cursor.briefly(opened) {
            lines.push(opened);
            continue;
        }
        for (key, entry) in cursor.exports() {
            let is_constructor =
                entry.value().is_some_and(|value| matches!(value.status, Status::Constructor(_)));
            if !is_constructor {
                let entry = entry.settle(&mut |ty| cursor.file().settle(ty));
                let mut text = printer.entry(&key.name, &entry, ONE_LINE);
                if text.len() > longest_module {
                    text = printer.entry(&key.name, &entry, MEMBER_LINES);
                }
                let is_own = |bound: &&&Bound| {
                    bound.name == key.name && cursor.range().contains_range(bound.range)
                };
                if let Some(bound) = values.iter().rfind(is_own).filter(|_| entry.value().is_some())
                {
                    text = text.replacen(" : ", &format!(" = {} : ", bound.value), 1);
                }
                lines.push(text);
            }
        }
    }
    lines
}

fn opened(cursor: &Cursor<'_>) -> Option<String> {
    let unit = cursor.unit();
    let Item::Core(dec) = unit.root else { return None };
    let Dec::Open(paths) = &unit.decs[dec] else { return None };
    let path = |path: &smelt_hir::Path| {
        unit.idents[path.clone()].iter().map(|name| name.as_str()).collect::<Vec<_>>().join(".")
    };
    Some(format!("open {}", paths.iter().map(path).collect::<Vec<_>>().join(" ")))
}
