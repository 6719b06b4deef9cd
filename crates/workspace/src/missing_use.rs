//! A source that takes values or types from a neighbour is checked, but no compiler could run it.

use crate::{Analysis, Diagnostic, Related, Severity};
use smelt_diagnostics::Code;
use smelt_diagnostics::Fix;
use smelt_hir::Node;
use smelt_infer::Cursor;
use smelt_syntax::{TextRange, TextSize};
use smelt_types::{FileId, Namespace, Site};
use std::path::Path;

pub(crate) fn missing_uses(analysis: Analysis<'_>) -> impl Iterator<Item = Diagnostic> {
    analysis.project.plan.missing_uses.iter().filter_map(move |path| {
        let neighbour = analysis.sources.find(path)?;
        let mut declarations = analysis.parts().flat_map(|part| part.top_level());
        let (range, site) = declarations.find_map(|cursor| first_use(&cursor, neighbour))?;
        let written = relative_path(analysis.path().parent()?, path);
        let name = analysis.text().slice(range);
        let message = format!(
            "`{name}` is declared in `{written}`, which this file does not load; \
             a compiler needs a `use` for it"
        );
        let declaration = format!("use {};", crate::run::string_literal(written.as_bytes()));
        let first = analysis.parts().next()?.top_level().next()?.range().start();
        let line = first - TextSize::of(&analysis.line_before(first));
        // A comment may end on the line of the first declaration.
        let start = if analysis.line_before(first).trim().is_empty() { line } else { first };
        let text = format!("{declaration}{}", analysis.text().line_ending());
        let related = analysis.locate(site).map(|place| Related {
            file: place.file,
            range: place.range,
            message: format!("`{name}` is declared here"),
        });
        Some(Diagnostic {
            severity: Severity::Warning,
            related: related.into_iter().collect(),
            fixes: vec![Fix::insert(format!("Add `{declaration}`"), start, text)],
            ..Diagnostic::error(range, Code::MissingUse.as_str(), message)
        })
    })
}

/// The first unqualified value or type in a declaration that `neighbour` declares.
fn first_use(cursor: &Cursor<'_>, neighbour: FileId) -> Option<(TextRange, Site)> {
    let own = cursor.remember(neighbour.0.into(), |cursor| {
        let uses = cursor.inference().uses();
        let core =
            uses.filter(|(_, used)| matches!(used.namespace, Namespace::Value | Namespace::Type));
        let sites = core.filter_map(|(ident, used)| Some((ident, used.entry.site()?)));
        let borrowed = sites.filter(|(_, site)| site.file == neighbour);
        let places = borrowed.map(|(ident, site)| (cursor.range_of(Node::Ident(ident)), site));
        places.min_by_key(|(range, _)| range.start())
    });
    own.map(|(range, site)| (range + cursor.range().start(), site)).or_else(|| {
        let mut children = cursor.children().into_iter().flatten();
        children.find_map(|child| smelt_types::grow(|| first_use(&child, neighbour)))
    })
}

/// With `/` on every system.
pub(crate) fn relative_path(folder: &Path, path: &Path) -> String {
    let shared =
        folder.components().zip(path.components()).take_while(|(one, other)| one == other).count();
    let up = folder.components().skip(shared).map(|_| "..".into());
    let down = path.components().skip(shared).map(|part| part.as_os_str().to_string_lossy());
    up.chain(down).collect::<Vec<_>>().join("/")
}
