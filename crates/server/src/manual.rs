//! The manual's entry for each diagnostic code, as a file that a diagnostic can link to.

use crate::{cache, editor::Editor};
use tower_lsp::lsp_types::Url;

pub(crate) const PAGE: &str = include_str!("../../../docs/diagnostics.md");

/// Each entry gets a file of its own, because editors do not jump to a heading in a local file.
pub(crate) fn link(editor: &Editor, code: &str) -> Option<Url> {
    let path = cache::manual_folder().join(format!("{code}.md"));
    editor.saved_copy(&path, &manual_entry(code)?)
}

/// What the manual says of a diagnostic code, in Markdown that stands alone.
pub fn manual_entry(code: &str) -> Option<String> {
    Some(format!("# {code}\n{}", without_links(entry(code)?)))
}

fn entry(code: &str) -> Option<&'static str> {
    let mut sections = PAGE.split("\n##");
    sections.find_map(|section| {
        let (heading, text) = section.split_once('\n')?;
        (heading.trim_start_matches('#').trim() == code).then_some(text)
    })
}

/// The other pages of the manual are not beside the copy.
fn without_links(text: &str) -> String {
    let pieces = text.split_inclusive(')').map(|piece| {
        let link = piece.rsplit_once("](").filter(|(_, target)| target.contains(".md"));
        let label = link.and_then(|(before, _)| before.rsplit_once('['));
        label.map_or_else(|| piece.to_owned(), |(before, label)| format!("{before}{label}"))
    });
    pieces.collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_entry_stands_alone() {
        let text = without_links(entry("limit-exceeded").unwrap());
        assert!(text.contains(" limits") && text.contains("```sml"), "{text}");
        assert!(!text.contains(".md") && !text.contains("\n#"), "{text}");
    }
}
