//! A source that takes values or types from a neighbour is checked, but no compiler could run it.

use smelt_diagnostics::{Code, Diagnostic, FileContext, Fix, Related};
use smelt_hir::Node;
use smelt_infer::{CheckedFile, Cursor};
use smelt_syntax::TextRange;
use smelt_types::{FileId, Namespace, Site};

/// The warning for one `neighbour`, whose path is `written` and which `fix` loads.
pub fn missing_use<'a>(
    parts: impl Iterator<Item = &'a CheckedFile>,
    (neighbour, written): (FileId, &str),
    fix: Option<Fix>,
    context: &dyn FileContext,
) -> Option<Diagnostic> {
    let mut declarations = parts.flat_map(CheckedFile::top_level);
    let (range, site) = declarations.find_map(|cursor| first_use(&cursor, neighbour))?;
    let name = context.text(range);
    let message = format!(
        "`{name}` is declared in `{written}`, which this file does not load; \
         a compiler needs a `use` for it"
    );
    let related = context.locate(site).map(|range| Related {
        file: neighbour,
        range,
        message: format!("`{name}` is declared here"),
    });
    Some(Diagnostic {
        related: related.into_iter().collect(),
        fixes: fix.into_iter().collect(),
        ..Diagnostic::new(range, Code::MissingUse, message)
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
