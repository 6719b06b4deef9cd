//! The tree from before a comment was left open.
//!
//! Typing `(*` makes one token of the rest of the file. The edits up to the closing `*)` are
//! applied as one to the earlier tree, so that what the comment hid is not parsed again and keeps
//! its nodes.
//!
//! ```text
//! val a = 1 val b = 2            the tree that is kept
//! val a = (* 1 val b = 2         one token hides `b`
//! val a = (* x *) 1 val b = 2    parsed as the first text with `(* x *) ` inserted
//! ```

use crate::Text;
use smelt_syntax::{Parse, TextRange, TextSize};

#[derive(Clone)]
pub(crate) struct ParseBeforeComment {
    parse: Parse,
    /// How much text at either end no edit has touched since.
    prefix: TextSize,
    suffix: TextSize,
}

impl ParseBeforeComment {
    /// The parse after an edit that has led to `text`. Fills or empties `kept` as need be.
    pub(crate) fn edit(
        kept: &mut Option<Self>,
        current: &Parse,
        range: TextRange,
        replacement: &str,
        text: &Text,
    ) -> Parse {
        let (prefix, suffix) = (range.start(), current.green().text_len() - range.end());
        if let Some(kept) = kept {
            (kept.prefix, kept.suffix) = (kept.prefix.min(prefix), kept.suffix.min(suffix));
        }
        let parse = match kept {
            Some(kept) if may_close(current, range, replacement, text) => {
                let middle = |end: TextSize| TextRange::new(kept.prefix, end - kept.suffix);
                kept.parse
                    .edit(middle(kept.parse.green().text_len()), &text.slice(middle(text.end())))
            }
            _ => current.edit_with_text(range, replacement, &|start| {
                Some(text.slice(TextRange::new(start, text.end())))
            }),
        };
        if !parse.ends_in_comment() {
            *kept = None;
        } else if !current.ends_in_comment() {
            *kept = Some(Self { parse: current.clone(), prefix, suffix });
        }
        parse
    }
}

/// Whether the edit writes a `*` or beside one, or touches the `(*` of the open comment. A wrong
/// answer costs only time.
fn may_close(current: &Parse, range: TextRange, replacement: &str, text: &Text) -> bool {
    let start = range.start().checked_sub(1.into()).unwrap_or_default();
    let end = range.start() + TextSize::of(replacement) + TextSize::new(1);
    let opener = current
        .syntax()
        .last_token()
        .map(|token| TextRange::at(token.text_range().start(), 2.into()));
    text.slice(TextRange::new(start, end)).contains('*')
        || opener.is_none_or(|opener| opener.intersect(range).is_some())
}
