//! Applies an edit that stays inside one operand or comment by replacing that token.
//!
//! ```sml
//! fun area r = 3.1 * r * r    (* typing `4` after `3.1` leaves every node as it is *)
//! ```
//!
//! Most keys are of this kind, and a long declaration costs no more than a short one. Recovery and
//! messages depend on the text of tokens, so this is done only in a file without errors.

use crate::lexer::Lexed;
use crate::{Feature, Parse, SyntaxKind as Kind, SyntaxToken, TextRange, TextSize, literal};
use rowan::GreenToken;
use std::iter::successors;

/// How many tokens on either side may fuse with a changed one, as `1`, `e` and `~1` do.
const REACH: usize = 2;

impl Parse {
    pub(crate) fn relex(&self, range: TextRange, replacement: &str) -> Option<Self> {
        let root = self.syntax();
        // A backquote pairs with one that may be anywhere in the file.
        let is_plain = self.errors.is_empty() && !self.features.has(Feature::Quotations);
        if !is_plain || !root.text_range().contains_range(range) {
            return None;
        }
        // `token_at_offset` would go through every declaration before the edit.
        let one = TextSize::new(1);
        let before = range.start().checked_sub(one).map(|start| TextRange::at(start, one));
        let beside = before.into_iter().chain([TextRange::at(range.start(), one)]);
        let tokens = beside.filter(|place| root.text_range().contains_range(*place));
        tokens
            .filter_map(|place| root.covering_element(place).into_token())
            .filter(|token| token.text_range().contains_range(range) && is_replaceable(token))
            .find_map(|token| self.replace(&token, range, replacement))
    }

    fn replace(&self, token: &SyntaxToken, range: TextRange, replacement: &str) -> Option<Self> {
        let (old, place) = (token.text(), token.text_range());
        let inside = std::ops::Range::<usize>::from(range - place.start());
        let new = [old.get(..inside.start)?, replacement, old.get(inside.end..)?].concat();
        let kind = self.kind_among_neighbours(token, &new)?;
        if !parses_alike((token.kind(), old), (kind, &new)) {
            return None;
        }
        let shift = |offset| offset - place.len() + TextSize::of(&new);
        let (parent, green) = (token.parent()?, GreenToken::new(kind.into(), &new));
        Some(Self {
            green: parent.replace_with(parent.green().replace_child(token.index(), green.into())),
            skeleton: self.skeleton.splice(place, &[], shift)?,
            errors: self.errors.clone(),
            ..*self
        })
    }

    /// The kind of `new`, if in the place of `token` it is one token and leaves the others alone.
    fn kind_among_neighbours(&self, token: &SyntaxToken, new: &str) -> Option<Kind> {
        let neighbours = |step: fn(&SyntaxToken) -> Option<SyntaxToken>| -> Option<[_; REACH]> {
            successors(step(token), step).take(REACH).collect::<Vec<_>>().try_into().ok()
        };
        let (before, after) =
            (neighbours(SyntaxToken::prev_token)?, neighbours(SyntaxToken::next_token)?);
        let texts = before.iter().rev().map(SyntaxToken::text).chain([new]);
        let texts: Vec<_> = texts.chain(after.iter().map(SyntaxToken::text)).collect();
        let lexed = Lexed::new(&texts.concat(), self.features);
        let lengths = lexed.tokens.iter().map(|token| usize::from(token.range.len()));
        let is_same = lexed.errors.is_empty() && lengths.eq(texts.iter().map(|text| text.len()));
        is_same.then(|| lexed.tokens[REACH].kind)
    }
}

fn is_replaceable(token: &SyntaxToken) -> bool {
    token.parent().is_some_and(|parent| match token.kind() {
        // One between declarations may be the file's header, and is cheap to reparse.
        Kind::Comment => parent.kind() != Kind::DecList,
        _ => matches!(parent.kind(), Kind::FlatExpr | Kind::ParenExpr | Kind::ListExpr),
    })
}

/// Whether the grammar does the same with both inside an expression, and finds no fault in `new`.
fn parses_alike((old_kind, old): (Kind, &str), (kind, new): (Kind, &str)) -> bool {
    // The grammar asks whether a line ends in an operator, and knows one word that is not reserved.
    let class = |name: &str| (name.starts_with(char::is_alphabetic), name == "funsig");
    match kind {
        Kind::Name | Kind::LongName | Kind::Comment => kind == old_kind && class(old) == class(new),
        Kind::String | Kind::Char => {
            let range = TextRange::up_to(TextSize::of(new));
            old_kind.is_literal() && literal::check_text(kind, new, range).is_none()
        }
        _ => kind.is_literal() && old_kind.is_literal() && !literal::is_extended_number(new),
    }
}

#[cfg(test)]
mod tests {
    use crate::{Features, NodeOrToken, TextRange, parse};

    const SAMPLE: &str = include_str!("../tests/syntax/sample.sml");
    const AWKWARD: &str =
        "val a = f\"s\"e~1 (* c *) (A.x, 1)\nval b = x +\n  y;\nf x [g(1),+ 2];\n";
    const TEXTS: [&str; 24] = [
        "", "x", "e", "1", "1.5", "0w1", "0b1", "1_0", "\"s\"", "\"", "#\"ab\"", "\\", "+", "*",
        "=", "(*", "*)", ".", "A.b", " ", "\n", "fn", "funsig", "é",
    ];

    #[test]
    fn a_replaced_token_gives_the_tree_of_a_fresh_parse() {
        let mut replaced = 0;
        for text in SAMPLE.split("\n\n").chain([AWKWARD]) {
            let before = parse(text, Features::default());
            let elements = before.syntax().descendants_with_tokens();
            for token in elements.filter_map(NodeOrToken::into_token) {
                let whole = token.text_range();
                let middle = text.floor_char_boundary(usize::from(whole.start() + whole.end()) / 2);
                let places = [whole.start(), (middle as u32).into(), whole.end()];
                for range in places.map(TextRange::empty).into_iter().chain([whole]) {
                    for new in TEXTS {
                        let Some(after) = before.relex(range, new) else { continue };
                        let mut edited = text.to_owned();
                        edited.replace_range(std::ops::Range::<usize>::from(range), new);
                        assert_eq!(after, parse(&edited, Features::default()), "{edited}");
                        replaced += 1;
                    }
                }
            }
        }
        assert!(replaced > 500, "{replaced}");
    }
}
