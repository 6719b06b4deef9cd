//! Code and comments as Markdown in which they stay text, or as plain text.

use crate::editor::Editor;
use tower_lsp::lsp_types::{MarkupContent, MarkupKind};

impl Editor {
    /// Code above its documentation; either may be empty. `formats` is the client capability that
    /// lists the formats for this purpose.
    pub(crate) fn markup(&self, formats: &str, code: &str, documentation: &str) -> MarkupContent {
        let (kind, parts) = match self.lists(formats, "markdown") {
            // A client that shows Markdown as it is written would show each escape too.
            true if self.supports("/experimental/showsMarkdownSource") => {
                (MarkupKind::Markdown, [fence("sml", code), fence("text", documentation)])
            }
            true => (MarkupKind::Markdown, [fence("sml", code), prose(documentation)]),
            false => (MarkupKind::PlainText, [code.to_owned(), documentation.to_owned()]),
        };
        let parts: Vec<_> = parts.into_iter().filter(|part| !part.is_empty()).collect();
        MarkupContent { kind, value: parts.join("\n\n") }
    }
}

/// A backtick is a symbol in Standard ML, so the fence is longer than any run of them.
fn fence(language: &str, code: &str) -> String {
    let longest = code.split(|next| next != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(3.max(longest + 1));
    if code.is_empty() { String::new() } else { format!("{fence}{language}\n{code}\n{fence}") }
}

/// Keeps the lines and their indentation. Only `code` in backticks is formatted.
fn prose(text: &str) -> String {
    let lines: Vec<_> = text.split(['\n', '\r']).map(line).collect();
    let paragraphs = lines.split(String::is_empty).filter(|lines| !lines.is_empty());
    paragraphs.map(|lines| lines.join("  \n")).collect::<Vec<_>>().join("\n\n")
}

fn line(text: &str) -> String {
    let content = text.trim();
    let mut escaped = "\u{a0}".repeat(text.trim_end().len() - content.len());
    let pieces: Vec<_> = content.split('`').collect();
    let inner = pieces.get(1..pieces.len() - 1).unwrap_or_default();
    let has_spans = pieces.len() % 2 == 1 && !inner.contains(&"");
    for (index, piece) in (if has_spans { pieces } else { vec![content] }).into_iter().enumerate() {
        if index % 2 == 1 {
            escaped += &format!("`{piece}`");
            continue;
        }
        for (at, character) in piece.char_indices() {
            let starts_block = index == 0
                && match character {
                    '#' | '>' | '-' | '+' | '=' | ':' => at == 0,
                    '.' | ')' => at > 0 && piece[..at].bytes().all(|byte| byte.is_ascii_digit()),
                    _ => false,
                };
            if starts_block || r"\`*_[<&|~$".contains(character) {
                escaped.push('\\');
            }
            escaped.push(character);
        }
    }
    escaped
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn comments_stay_text() {
        for (comment, markdown) in [
            ("Adds `x * y`, twice.", "Adds `x * y`, twice."),
            ("![a](b) <img src=c> &lt; *d* _e_", r"!\[a](b) \<img src=c> \&lt; \*d\* \_e\_"),
            ("# a\n- b\n\n\n1. c\n  d", "\\# a  \n\\- b\n\n1\\. c  \n\u{a0}\u{a0}d"),
            ("``<b>`", r"\`\`\<b>\`"),
            ("`a``<b>`", r"\`a\`\`\<b>\`"),
            (r"\`<b>`", r"\\`<b>`"),
            ("```\n~~~", "\\`\\`\\`  \n\\~\\~\\~"),
        ] {
            assert_eq!(prose(comment), markdown);
        }
    }

    #[test]
    fn code_cannot_close_its_fence() {
        assert_eq!(fence("sml", "val ``` : int"), "````sml\nval ``` : int\n````");
    }
}
