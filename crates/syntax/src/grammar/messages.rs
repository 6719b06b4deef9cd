//! The wording of syntax errors, and their fixes.

use super::state::State;
use crate::{Fix, SyntaxError, SyntaxKind, SyntaxKind as Kind, depth::nesting_limit};

fn spelling(kind: SyntaxKind) -> &'static str {
    kind.text().unwrap_or_default()
}

fn describe(state: &State, position: usize) -> String {
    match state.kind(position) {
        Kind::String => "a string".to_owned(),
        Kind::Char => "a character".to_owned(),
        Kind::EndOfFile => "the end of the file".to_owned(),
        _ => format!("`{}`", state.text(position)),
    }
}

fn here(state: &State, message: impl Into<String>) -> SyntaxError {
    SyntaxError::new(state.range(state.position), message)
}

fn remove_next(state: &State) -> Fix {
    let title = format!("Remove the `{}`", state.text(state.position));
    Fix::replace(title, state.range(state.position), "")
}

fn replace_next(state: &State, text: &str) -> Fix {
    let title = format!("Replace `{}` with `{text}`", state.text(state.position));
    Fix::replace(title, state.range(state.position), text)
}

/// Something is missing before the next token. If that token is on a later line it is probably
/// innocent, and the error goes to the end of the unfinished line.
pub(super) fn expected(state: &State, what: &str) -> SyntaxError {
    if let Some(error) = foreign_token(state) {
        return error;
    }
    let next = state.token(state.position);
    if next.starts_line && state.position > 0 {
        let previous = describe(state, state.position - 1);
        return SyntaxError::new(
            state.previous_range(),
            format!("expected {what} after {previous}"),
        );
    }
    let found = describe(state, state.position);
    let used_as_name =
        next.kind.is_keyword() && (what.contains("name") || what.contains("pattern"));
    if used_as_name {
        return here(state, format!("expected {what}, but {found} is a reserved word"));
    }
    here(state, format!("expected {what}, found {found}"))
}

/// The error for a next token that has no place anywhere, or is borrowed from another language.
fn foreign_token(state: &State) -> Option<SyntaxError> {
    let text = state.text(state.position);
    match state.next() {
        Kind::Unknown => {
            let character = text.chars().next()?;
            let lookalike = |name: &str, plain: &str| {
                here(state, format!("`{text}` is {name}; Standard ML uses a plain `{plain}`"))
                    .with_fix(replace_next(state, plain))
            };
            Some(match character {
                '‘' | '’' => lookalike("a curly quote", "'"),
                '–' | '—' | '−' => lookalike("a typographic dash", "-"),
                '∗' | '×' => lookalike("a mathematical sign", "*"),
                '→' => lookalike("a mathematical sign", "->"),
                '⇒' => lookalike("a mathematical sign", "=>"),
                '∼' | '˜' => lookalike("a typographic tilde", "~"),
                _ => {
                    let code = u32::from(character);
                    let shown = if character.is_control() { "" } else { &format!("`{text}`, ") };
                    let message = format!(
                        "the character {shown}U+{code:04X}{} can only be used in a string or comment",
                        if shown.is_empty() { "" } else { "," }
                    );
                    here(state, message)
                }
            })
        }
        Kind::TypeVariable if text.len() > 2 && text.ends_with('\'') => {
            let inside = &text[1..text.len() - 1];
            let (what, hash) = if inside.len() == 1 { ("character", "#") } else { ("string", "") };
            let constant = format!("{hash}\"{inside}\"");
            let error = here(state, format!("this {what} is written `{constant}` in Standard ML"));
            Some(error.with_fix(replace_next(state, &constant)))
        }
        _ => None,
    }
}

pub(super) fn missing_token(state: &State, kind: SyntaxKind) -> SyntaxError {
    let text = spelling(kind);
    let opener = state.openers.last().filter(|_| matches!(kind, Kind::Then | Kind::Of | Kind::Do));
    let error = match (foreign_token(state), opener) {
        (Some(error), _) => return error,
        (None, Some(&opener)) => {
            let message = format!("this `{}` has no `{text}`", state.text(opener));
            SyntaxError::new(state.range(opener), message)
        }
        (None, None) => expected(state, &format!("`{text}`")),
    };
    let error = error.with_missing(kind);
    // Without the keyword, what follows it reads as more of the phrase before it.
    let first = opener.map_or(state.position, |opener| opener + 2);
    let next_line = (first..state.position).find(|&position| state.token(position).starts_line);
    let before = match kind {
        _ if next_line.is_some() => next_line,
        Kind::Then if state.next() == Kind::Else => Some(state.position - 1),
        Kind::Of if state.next() == Kind::FatArrow => Some(first),
        _ => state.next().starts_expression().then_some(state.position),
    };
    match before.filter(|&before| before >= first && before > 0) {
        Some(before) => {
            let at = state.range(before - 1).end();
            error.with_fix(Fix::insert(format!("Insert `{text}`"), at, format!(" {text}")))
        }
        None => error,
    }
}

pub(super) fn mistaken(state: &State, kind: SyntaxKind) -> SyntaxError {
    let (wanted, found) = (spelling(kind), state.text(state.position));
    let message = match kind {
        Kind::FatArrow => {
            format!("a pattern in `case`, `fn` or `handle` is followed by `=>`, not `{found}`")
        }
        Kind::Equals => format!("a definition is written with `=`, not `{found}`"),
        _ => format!("expected `{wanted}`, found `{found}`"),
    };
    here(state, message).with_fix(replace_next(state, wanted))
}

/// Tokens stand between here and the expected one.
pub(super) fn unexpected_before(state: &State, kind: SyntaxKind) -> SyntaxError {
    let (wanted, found) = (spelling(kind), describe(state, state.position));
    if let Some(error) = foreign_token(state) {
        return error;
    }
    if state.next() == Kind::Semicolon && matches!(kind, Kind::RightBracket | Kind::RightBrace) {
        return here(state, "items are separated by `,`, not `;`")
            .with_fix(replace_next(state, ","));
    }
    let error = here(state, format!("expected `{wanted}`, found {found}")).with_missing(kind);
    if state.peek(1) == kind { error.with_fix(remove_next(state)) } else { error }
}

pub(super) fn unclosed(state: &State, closer: SyntaxKind) -> SyntaxError {
    if let Some(error) = foreign_token(state) {
        return error;
    }
    let opener = state.openers.last().copied().unwrap_or_default();
    let text = spelling(closer);
    let message = format!("this `{}` has no matching `{text}`", state.text(opener));
    let error = SyntaxError::new(state.range(opener), message).with_missing(closer);
    let several_lines = || (opener + 1..state.position).any(|at| state.token(at).starts_line);
    let insertion = match closer {
        Kind::End if several_lines() => format!("{}end", state.line_break_like(opener)),
        Kind::End => " end".to_owned(),
        _ if closer.closes_bracket() => text.to_owned(),
        _ => return error,
    };
    error.with_fix(Fix::insert(format!("Insert `{text}`"), state.previous_range().end(), insertion))
}

/// The next token cannot begin `what`, a declaration or a specification.
pub(super) fn junk(state: &State, what: &str) -> SyntaxError {
    if let Some(error) = foreign_token(state) {
        return error;
    }
    let found = describe(state, state.position);
    let unmatched = |opener: &str| here(state, format!("this {found} has no matching {opener}"));
    match state.token(state.position).kind {
        Kind::RightParen => {
            unmatched("`(`").with_missing(Kind::LeftParen).with_fix(remove_next(state))
        }
        Kind::RightBracket => unmatched("`[`").with_fix(remove_next(state)),
        Kind::RightBrace => unmatched("`{`").with_fix(remove_next(state)),
        Kind::End => unmatched("`let`, `local`, `struct` or `sig`").with_fix(remove_next(state)),
        Kind::In => unmatched("`let` or `local`").with_missing(Kind::Let),
        Kind::Then | Kind::Else => unmatched("`if`"),
        Kind::Of => unmatched("`case`"),
        Kind::FatArrow => {
            here(state, "this `=>` has no `fn`, `case ... of` or `|` before its pattern")
                .with_missing(Kind::Fn)
        }
        Kind::Structure | Kind::Signature | Kind::Functor if what == "a declaration" => {
            here(state, format!("a {found} cannot be declared inside an expression or `abstype`"))
        }
        Kind::Fun => {
            here(state, "a signature describes a function with `val name : type`, not `fun`")
                .with_fix(replace_next(state, "val"))
        }
        _ if state.at_line_start() => here(state, format!("expected {what}, found {found}")),
        _ => here(state, format!("{found} cannot stand here")),
    }
}

/// The next `count` tokens are declarations that lack the `opener` of their block.
pub(super) fn missing_opener(state: &State, opener: SyntaxKind, count: usize) -> SyntaxError {
    let text = spelling(opener);
    let block = if opener == Kind::Let { "let ... in" } else { text };
    let error = here(state, format!("declarations here need `{block} ... end` around them"));
    if state.kind(state.position + count - 1) != Kind::Stray {
        return error;
    }
    error.with_fix(Fix::insert(
        format!("Insert `{text}`"),
        state.previous_range().end(),
        format!(" {text}"),
    ))
}

pub(super) fn missing_else(state: &State, first: usize) -> SyntaxError {
    if let Some(error) = foreign_token(state) {
        return error;
    }
    let message = "this `if` has no `else`; an `if` always needs both branches";
    let fix = Fix::insert("Add `else ()`", state.previous_range().end(), " else ()");
    SyntaxError::new(state.range_since(first), message).with_missing(Kind::Else).with_fix(fix)
}

pub(super) fn missing_keyword(state: &State, keyword: &str) -> SyntaxError {
    let at = state.range(state.position).start();
    here(state, format!("this definition needs `{keyword}` in front of it")).with_fix(Fix::insert(
        format!("Insert `{keyword}`"),
        at,
        format!("{keyword} "),
    ))
}

/// The expression from `first` to here stands among declarations.
pub(super) fn expression_as_declaration(state: &State, first: usize) -> SyntaxError {
    let range = state.range_since(first);
    let in_let = state.openers.last().is_some_and(|&opener| state.kind(opener) == Kind::Let);
    if in_let && state.next() == Kind::End {
        return SyntaxError::new(range, "the result of a `let` needs `in` in front of it")
            .with_fix(Fix::insert("Insert `in`", range.start(), "in "));
    }
    SyntaxError::new(range, "an expression cannot stand among declarations without `val _ =`")
        .with_fix(Fix::insert("Insert `val _ =`", range.start(), "val _ = "))
}

pub(super) fn needs_parentheses(state: &State, first: usize) -> SyntaxError {
    let keyword = state.text(first);
    let message =
        format!("this `{keyword}` expression needs parentheses to be an operand or argument");
    let range = state.range_since(first);
    SyntaxError::new(range, message).with_fix(Fix::parenthesize(range))
}

/// The match that began with the keyword at `first` runs into the next clause of a function.
pub(super) fn swallowed_clause(state: &State, first: usize) -> SyntaxError {
    let name = state.text(state.position + 1);
    let keyword = state.text(first);
    let message = format!(
        "this `{keyword}` takes the next clause of `{name}` as one of its own rules; \
         put it in parentheses"
    );
    let body = state.range_since(state.clause.map_or(first, |clause| clause.body));
    SyntaxError::new(state.range(first), message).with_fix(Fix::parenthesize(body))
}

pub(super) fn stray_parenthesis(state: &State) -> SyntaxError {
    let fix = Fix::replace("Remove the `)`", state.range(state.position), "");
    here(state, "this `)` has no matching `(`").with_fix(fix)
}

pub(super) fn and_for_andalso(state: &State) -> SyntaxError {
    here(state, "conditions are joined with `andalso`; `and` joins definitions")
        .with_fix(replace_next(state, "andalso"))
}

pub(super) fn fun_for_fn(state: &State) -> SyntaxError {
    here(state, "a function without a name begins with `fn`, not `fun`")
        .with_fix(replace_next(state, "fn"))
}

pub(super) fn stray_semicolon(state: &State) -> SyntaxError {
    let next = state.text(state.position + 1);
    here(state, format!("this `;` ends the expression too early: `{next}` continues it"))
        .with_fix(remove_next(state))
}

pub(super) fn trailing_comma(state: &State) -> SyntaxError {
    here(state, "the last item is not followed by a `,`").with_fix(remove_next(state))
}

pub(super) fn unfinished_name(state: &State) -> SyntaxError {
    let range = state.previous_range();
    SyntaxError::new(range, format!("expected a name after `{}`", state.text(state.position - 1)))
}

pub(super) fn too_deep(state: &State) -> SyntaxError {
    let limit = nesting_limit();
    here(state, format!("this is nested more than {limit} levels deep, so it is not checked"))
        .with_code(SyntaxError::LIMIT_EXCEEDED)
}
