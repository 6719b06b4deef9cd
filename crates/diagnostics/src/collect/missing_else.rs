//! Which `if` lacks its `else`. The grammar gives an `else` to the nearest `if`, so it finds the
//! fault in the outermost one; the indentation often shows another:
//!
//! ```text
//! if a then
//!   if b then 1     <- this one, since the next line is not indented as far
//! else 2
//! ```

use crate::{context::FileContext, tokens::Tokens};
use smelt_syntax::{SyntaxKind as Kind, TextRange};

/// Each `if` that has no `else` by layout, up to the end of its `then` branch, in order.
pub(crate) fn unfinished_conditionals(
    tokens: &Tokens<'_>,
    context: &dyn FileContext,
) -> Vec<TextRange> {
    // Each open `if` with the indentation of its line, and `None` for each open bracket or block.
    let (mut open, mut unfinished) = (Vec::<Option<(usize, u32)>>::new(), Vec::new());
    let mut indentation = 0;
    for at in 0..=tokens.all.len() {
        let (kind, is_token) = (tokens.kind(at), at < tokens.all.len());
        let starts_line = is_token && (at == 0 || tokens.starts_line(at));
        if starts_line {
            indentation = context.line_and_column(tokens.range(at).start()).1;
        }
        let is_closer = kind.closes_bracket() || kind == Kind::End;
        let ends_expression = is_closer
            || matches!(
                kind,
                Kind::EndOfFile
                    | Kind::In
                    | Kind::Val
                    | Kind::Fun
                    | Kind::And
                    | Kind::Comma
                    | Kind::Semicolon
            );
        while let Some(&Some((keyword, own))) = open.last()
            && (ends_expression
                || (kind == Kind::Else
                    && starts_line
                    && own > indentation
                    && open.iter().rev().nth(1).is_some_and(Option::is_some)))
        {
            unfinished.push(tokens.range(keyword).cover(tokens.range(at - 1)));
            open.pop();
        }
        match kind {
            Kind::If => open.push(Some((at, indentation))),
            Kind::LeftParen
            | Kind::LeftBracket
            | Kind::LeftBrace
            | Kind::HashBracket
            | Kind::Let
            | Kind::Local => open.push(None),
            Kind::Else => _ = open.pop_if(|innermost| innermost.is_some()),
            _ if is_closer => _ = open.pop(),
            _ => {}
        }
    }
    unfinished.sort_by_key(|range| range.start());
    unfinished
}
