//! The `why` view as plain text: a heading, and a line for each fact with its place at the end.

use super::{Rendered, remarks};
use crate::{Document, Line, Link};

/// Places are lined up after the longest sentence that has at most this many characters.
const ALIGNED_WIDTH: usize = 88;

pub(super) fn render(document: &Document) -> Rendered {
    let (mut lines, mut step_lines) = (document.outcome.lines.clone(), Vec::new());
    let widths = document.steps.iter().map(|step| step.note.chars().count());
    let width = widths.filter(|width| *width <= ALIGNED_WIDTH).max().unwrap_or_default();
    let mut links: Vec<&Link> = Vec::new();
    for step in &document.steps {
        let chains = step.panels.iter().skip(1).flat_map(|panel| &panel.lines);
        lines.extend(chains.map(|chain| format!("{}:", with_backquotes(chain))));
        step_lines.push(lines.len());
        let at = step.range.start;
        lines.push(format!("  {:width$}  {}:{}", step.note, at.line, at.column));
        for link in &step.links {
            if !links.contains(&link) {
                links.push(link);
            }
        }
    }
    if !links.is_empty() {
        let places: Vec<_> = links.into_iter().map(place).collect();
        lines.push(format!("See also {}.", places.join(", ")));
    }
    lines.extend(remarks(document));
    Rendered { text: lines.join("\n") + "\n", step_lines }
}

fn place(Link { name, path, line, column, .. }: &Link) -> String {
    let file = path.as_ref().map(|path| path.replace(char::is_control, "?") + ":");
    format!("`{name}` at {}{line}:{column}", file.unwrap_or_default())
}

fn with_backquotes(line: &Line) -> String {
    let piece = |piece: &crate::Piece| {
        if piece.is_type { format!("`{}`", piece.text) } else { piece.text.clone() }
    };
    line.iter().map(piece).collect()
}
