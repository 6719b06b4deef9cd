//! A keyword that is still being typed, and meanwhile reads as the end of the line above.
//!
//! ```sml
//! val greeting = "hi"
//!
//! fu
//! ```
//!
//! This parses as `"hi" fu`, and text of that shape can be a valid program. So the tree stays as the
//! grammar has it, and only a declaration that fails to check is read again without the word.

use crate::{
    GreenNode, GreenNodeData, KEYWORDS, NodeOrToken, SyntaxError,
    SyntaxKind::*,
    SyntaxNode, SyntaxToken,
    ast::{self, Form},
    lexer,
};
use rustc_hash::FxHashMap;

/// The keywords that most often begin a line.
const LIKELIEST: [&str; 8] = ["val", "fun", "end", "in", "structure", "type", "datatype", "and"];

/// The keywords that can go on with an expression that is complete.
const CONTINUING: [&str; 3] = ["handle", "andalso", "orelse"];

/// The same text with its first unfinished keyword in an `Error` node, and the error to report for
/// that word. `blanks` are those before the declaration.
pub fn without_unfinished_keyword(
    declaration: &GreenNodeData,
    blanks: &str,
) -> Option<(GreenNode, SyntaxError)> {
    if !ends_with_lone_word(declaration) {
        return None;
    }
    let root = SyntaxNode::new_root(declaration.to_owned());
    let has_syntax_error = ast::Element::root(declaration).has_syntax_error();
    // For each token, its column and the indentation of its line.
    let mut layout = FxHashMap::default();
    let mut indent =
        blanks.rsplit_once(['\n', '\r']).map_or(0, |(_, rest)| lexer::width(rest).into());
    let mut column: usize = indent;
    for token in root.descendants_with_tokens().filter_map(NodeOrToken::into_token) {
        layout.insert(token.text_range().start(), (column, indent));
        if column == indent
            && let Some((phrase, expected)) = last_operand(&token)
            && let Some(holder) = phrase.parent()
        {
            let of = |node: &SyntaxNode| layout.get(&node.text_range().start()).copied();
            let owner = holder.ancestors().find(|node| {
                !matches!(
                    node.kind().form(),
                    Form::Expr(_) | Form::Pat(_) | Form::Ty(_) | Form::Part(_)
                )
            });
            let is_outside =
                owner.and_then(|owner| of(&owner)).is_some_and(|(start, _)| column <= start);
            // Level with the line above, it may be on its way to a missing `else` or `end`, or to a
            // `handle`. In a sequence, a lone letter is more likely a step that lacks its `;`.
            let is_step =
                holder.parent().is_some_and(|parent| matches!(parent.kind(), LetExpr | ParenExpr));
            let continues = CONTINUING.iter().any(|keyword| keyword.starts_with(token.text()))
                && (!is_step || token.text().len() > 1);
            let is_level = (has_syntax_error || continues)
                && of(&holder).is_some_and(|(_, line)| column <= line);
            if is_outside || is_level {
                let error = GreenNode::new(Error.into(), [green_of(&phrase)]);
                let changed = holder.green().replace_child(phrase.index(), error.into());
                let error = SyntaxError::new(phrase.text_range(), expected);
                return Some((holder.replace_with(changed), error));
            }
        }
        match token.text().rsplit_once(['\n', '\r']) {
            Some((_, rest)) if token.kind() == Whitespace => {
                indent = lexer::width(rest).into();
                column = indent;
            }
            Some((_, rest)) => column = indent + rest.len(),
            None => column += token.text().len(),
        }
    }
    None
}

/// Whether some run of operands ends with a short one that begins its line. Few do, and this is far
/// quicker to tell than their layout.
fn ends_with_lone_word(node: &GreenNodeData) -> bool {
    let longest = "structure".len();
    let mut last = node.children().rev().filter(|child| child.kind() != Damaged.into());
    let is_here = matches!(crate::SyntaxKind::from_raw(node.kind()), FlatExpr | ApplyTy | OpenDec)
        && last.next().is_some_and(|operand| usize::from(operand.text_len()) <= longest)
        && (last.next().and_then(NodeOrToken::into_token))
            .is_some_and(|blanks| blanks.text().contains(['\n', '\r']));
    is_here || node.children().filter_map(NodeOrToken::into_node).any(ends_with_lone_word)
}

type SyntaxElement = NodeOrToken<SyntaxNode, SyntaxToken>;

/// The phrase that `token` begins and what is wrong with it, if it ends a run of operands and could
/// become a keyword. An editor that closes brackets shows `()` on the way to a comment.
fn last_operand(token: &SyntaxToken) -> Option<(SyntaxElement, std::string::String)> {
    let (phrase, expected): (SyntaxElement, _) = match token.kind() {
        Name => {
            let mut keywords = LIKELIEST.iter().chain(KEYWORDS);
            (token.clone().into(), *keywords.find(|keyword| keyword.starts_with(token.text()))?)
        }
        Op => (token.parent().filter(|name| name.text() == "op")?.into(), "open"),
        LeftParen => (token.parent().filter(|unit| unit.text() == "()")?.into(), "val"),
        _ => return None,
    };
    let is_last = phrase.next_sibling_or_token().is_none_or(|next| next.kind() == Damaged);
    let is_operand =
        phrase.index() > 0 && matches!(phrase.parent()?.kind(), FlatExpr | ApplyTy | OpenDec);
    (is_last && is_operand).then(|| {
        let message = format!("expected a keyword such as `{expected}`, found `{phrase}`");
        (phrase, message)
    })
}

fn green_of(element: &SyntaxElement) -> NodeOrToken<GreenNode, rowan::GreenToken> {
    match element {
        NodeOrToken::Node(node) => node.green().into_owned().into(),
        NodeOrToken::Token(token) => token.green().to_owned().into(),
    }
}
