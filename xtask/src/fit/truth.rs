//! Whether a fix is the mend that is known to be true.

use smelt_ide::TextRange;
use smelt_syntax::{Features, lex};
use std::collections::BTreeSet;

/// A mend that changes more tokens than this is a rewrite, which no fix can be expected to make.
const SMALL_MEND: usize = 3;

/// A text as its tokens other than parentheses, and the runs of them that parentheses enclose.
struct Shape<'a> {
    tokens: Vec<&'a str>,
    groups: BTreeSet<(usize, usize)>,
}

impl<'a> Shape<'a> {
    fn of(text: &'a str) -> Self {
        let (mut tokens, mut groups, mut open) = (Vec::new(), BTreeSet::new(), Vec::new());
        for token in
            lex(text, Features::default()).into_iter().filter(|token| !token.kind.is_trivia())
        {
            match &text[token.range] {
                "(" => open.push(tokens.len()),
                ")" => _ = groups.insert((open.pop().unwrap_or(usize::MAX), tokens.len())),
                other => tokens.push(other),
            }
        }
        Self { tokens, groups }
    }
}

pub(crate) fn apply(text: &str, edits: &[(TextRange, String)]) -> String {
    let mut text = text.to_owned();
    edits
        .iter()
        .rev()
        .for_each(|(range, new)| text.replace_range(std::ops::Range::<usize>::from(*range), new));
    text
}

/// Parentheses count only where they are all that changes, and then more of them do no harm.
pub(crate) fn is_true_mend(program: &str, mended: &str, fixed: &str) -> bool {
    let [program, mended, fixed] = [program, mended, fixed].map(Shape::of);
    mended.tokens == fixed.tokens
        && (mended.tokens != program.tokens
            || mended.groups.difference(&program.groups).all(|group| fixed.groups.contains(group)))
}

pub(super) fn is_small(program: &str, fixed: &str) -> bool {
    distance(program, fixed) <= SMALL_MEND
}

/// How many tokens must be put in, taken out or replaced to make one text of the other.
pub(super) fn distance(one: &str, other: &str) -> usize {
    let (one, other) = (Shape::of(one).tokens, Shape::of(other).tokens);
    let start = one.iter().zip(&other).take_while(|(one, other)| one == other).count();
    let end = one[start..]
        .iter()
        .rev()
        .zip(other[start..].iter().rev())
        .take_while(|(one, other)| one == other)
        .count();
    strsim::generic_levenshtein(
        &one[start..one.len() - end].to_vec(),
        &other[start..other.len() - end].to_vec(),
    )
}

/// Whether a message that opens by quoting code quotes `marked`. `None` if it does not open so.
pub(super) fn opens_with(message: &str, marked: &str) -> Option<bool> {
    let quoted = message.strip_prefix('`')?.split('`').next()?;
    Some(Shape::of(quoted).tokens == Shape::of(marked).tokens)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn regrouping_must_put_the_parentheses_in_the_right_place() {
        assert!(is_true_mend("f g x y", "f (g x) y", "(f (g x) y)"));
        assert!(!is_true_mend("f g x y", "f (g x y)", "f (g x) y"));
        assert!(is_true_mend("f x", "f [x]", "f ([x])"));
        assert!(!is_true_mend("f x", "f [x]", "f xs"));
    }
}
