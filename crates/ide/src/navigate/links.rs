//! The paths in `.mlb` and `.cm` files and in `use`, as links.

use crate::Analysis;
use smelt_syntax::TextRange;
use std::path::Path;

/// Each path that is written in this file and leads to a file, in order.
pub(crate) fn links(analysis: Analysis<'_>) -> Vec<(TextRange, &Path)> {
    let written = analysis.plan().links.iter().filter(|(source, _)| source.path == analysis.path());
    let mut links: Vec<_> =
        written.map(|(from, to)| (analysis.text().clamp(from.range), to.as_path())).collect();
    links.sort_by_key(|link| link.0.start());
    links
}
