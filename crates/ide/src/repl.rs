//! The top-level bindings of a file, as an interactive compiler would report them.

use crate::Analysis;
use smelt_hir::{Dec, Item};
use smelt_infer::Cursor;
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
    specifications(analysis, usize::MAX)
}

/// Like [`top_level_bindings`], but a long module has a line for each member.
pub fn top_level_specifications(analysis: Analysis<'_>) -> Vec<String> {
    specifications(analysis, LONGEST_MODULE)
}

fn specifications(analysis: Analysis<'_>, longest_module: usize) -> Vec<String> {
    let mut lines = Vec::new();
    for cursor in analysis.parts().flat_map(|part| part.top_level()) {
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
