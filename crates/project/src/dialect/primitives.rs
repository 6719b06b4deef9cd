//! The forms with which a compiler's own library reaches its primitives.

use smelt_syntax::ast::{AstNode, DecList, Form};
use smelt_syntax::{SyntaxKind, SyntaxNode, SyntaxToken, TextRange};

use super::signs::words;

/// How the forms begin that some compiler writes with an underscore.
const UNDERSCORE_FORMS: [&str; 10] =
    ["prim", "require", "interface", "use", "ffi", "sql", "builtin", "cast", "classtype", "ccall"];

/// Moscow ML's.
const DECLARING_FORMS: [&str; 4] = ["prim_val", "prim_type", "prim_eqtype", "prim_EQtype"];

/// The names that such forms declare in `text`.
pub fn primitive_names(text: &str) -> Vec<&str> {
    let words = words(text);
    let rests = words.split(|word| DECLARING_FORMS.contains(&word.text)).skip(1);
    let names = rests.filter_map(|rest| rest.iter().find(|word| word.kind == SyntaxKind::Name));
    names.map(|word| word.text).collect()
}

/// Leaves out the declarations nested in this one. `lacks_prim` says whether `prim` is unbound.
pub fn first_primitive(declaration: &SyntaxNode, lacks_prim: bool) -> Option<TextRange> {
    let mut waiting = vec![declaration.clone()];
    while let Some(node) = waiting.pop() {
        let mut tokens = node.children_with_tokens().filter_map(|child| child.into_token());
        if let Some(range) = tokens.find_map(|token| primitive(&token, lacks_prim)) {
            return Some(range);
        }
        waiting.extend(node.children().filter(|child| !DecList::can_cast(child.kind())));
    }
    None
}

fn primitive(token: &SyntaxToken, lacks_prim: bool) -> Option<TextRange> {
    match token.text() {
        // In a pattern, `_cast` is a mistaken name.
        "_" if !token.parent().is_some_and(|node| matches!(node.kind().form(), Form::Pat(_))) => {
            let name = token.next_token().filter(|next| next.kind() == SyntaxKind::Name)?;
            let is_form = |form: &&str| {
                name.text()
                    .strip_prefix(form)
                    .is_some_and(|rest| !rest.starts_with(char::is_lowercase))
            };
            UNDERSCORE_FORMS
                .iter()
                .any(is_form)
                .then(|| token.text_range().cover(name.text_range()))
        }
        name if DECLARING_FORMS.contains(&name) => Some(token.text_range()),
        // MLKit's, which takes the name of the operation first.
        "prim" if lacks_prim => {
            let following = std::iter::successors(token.next_token(), SyntaxToken::next_token);
            let kinds = following.map(|next| next.kind()).filter(|kind| !kind.is_trivia());
            kinds
                .take(2)
                .eq([SyntaxKind::LeftParen, SyntaxKind::String])
                .then(|| token.text_range())
        }
        _ => None,
    }
}
