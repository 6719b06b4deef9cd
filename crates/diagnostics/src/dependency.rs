//! What a declaration's diagnostics were made from, besides the declaration itself.

use smelt_infer::{CheckedFile, Cursor};
use smelt_syntax::{GreenNode, GreenNodeData, Parse, SyntaxKind, SyntaxNode, TextRange, TextSize};
use smelt_types::{Fingerprint, Key, Site, print::Visible};

#[derive(Clone)]
pub(crate) enum Dependency {
    /// Another declaration, and how far away it is.
    Declaration(Version),
    /// What [`next_declaration`] gave.
    Next(Option<Version>),
    /// What [`declared_later`] gave.
    Later(Key, Option<Site>),
    /// What [`Cursor::is_used_later`] gave.
    UsedLater(bool),
    /// Any edit may change the result.
    Everything,
}

/// One state of a declaration.
#[derive(Clone)]
pub(crate) struct Version {
    identity: Fingerprint,
    green: GreenNode,
    scope: Fingerprint,
    pub(crate) start: TextSize,
}

impl Version {
    pub(crate) fn of(cursor: &Cursor<'_>) -> Self {
        let (identity, green) = (cursor.identity(), cursor.green().clone());
        Self { identity, green, scope: cursor.scope_fingerprint(), start: cursor.range().start() }
    }

    pub(crate) fn is(&self, cursor: &Cursor<'_>) -> bool {
        std::ptr::eq::<GreenNodeData>(&*self.green, &**cursor.green())
            && self.scope == cursor.scope_fingerprint()
    }
}

impl Dependency {
    /// Whether it is as it was for the declaration of `cursor`, which has been `moved` since.
    pub(crate) fn holds(
        &self,
        cursor: &Cursor<'_>,
        parse: &Parse,
        moved: &dyn Fn(TextSize) -> TextSize,
    ) -> bool {
        let is_same = |version: &Version, now: Option<Cursor<'_>>| {
            now.is_some_and(|now| version.is(&now) && now.range().start() == moved(version.start))
        };
        match self {
            Self::Declaration(version) => is_same(version, cursor.file().find(version.identity)),
            Self::Next(None) => next_declaration(cursor, parse).is_none(),
            Self::Next(Some(version)) => is_same(version, next_declaration(cursor, parse)),
            Self::Later(key, site) => declared_later(cursor, parse, *key) == *site,
            Self::UsedLater(was) => cursor.is_used_later() == *was,
            Self::Everything => false,
        }
    }
}

/// The innermost declaration of a block that holds `range`.
pub(crate) fn syntax_of_declaration(parse: &Parse, range: TextRange) -> Option<SyntaxNode> {
    let root = Some(parse.syntax()).filter(|root| root.text_range().contains_range(range))?;
    let mut around = root.covering_element(range).ancestors();
    around.find(|node| node.parent().is_some_and(|list| list.kind() == SyntaxKind::DecList))
}

/// The declaration that follows in the same block.
pub(crate) fn next_declaration<'a>(cursor: &Cursor<'a>, parse: &Parse) -> Option<Cursor<'a>> {
    let file: &'a CheckedFile = cursor.file();
    file.covering(syntax_of_declaration(parse, cursor.range())?.next_sibling()?.text_range())
}

/// The binder of `key` further down in the same block.
pub(crate) fn declared_later(cursor: &Cursor<'_>, parse: &Parse, key: Key) -> Option<Site> {
    let block_end = syntax_of_declaration(parse, cursor.range())?.parent()?.text_range().end();
    let site = cursor.file().names_at(block_end).get(key)?.site()?;
    let home = cursor.file().find(site.declaration).filter(|_| site.file == cursor.file_id())?;
    if home.range().start() >= cursor.range().end() { Some(site) } else { None }
}
