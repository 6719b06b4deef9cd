//! Looks at the coming tokens to choose how to recover.
//!
//! No search that leaves tokens unconsumed passes a declaration keyword, or a `;` that ends a
//! line: reparsing relies on what follows those having no effect on what precedes them.

use super::state::State;
use crate::{SyntaxKind, SyntaxKind::*};

/// The innermost opener, if it is known to lack its closer.
pub(super) fn unclosed_opener(state: &State) -> Option<usize> {
    state.openers.last().copied().filter(|&opener| state.is_unclosed(opener))
}

/// Whether the next token is `closer` and is not laid out as that of an outer construct.
pub(super) fn at_closer(state: &State, closer: SyntaxKind) -> bool {
    if state.next() != closer {
        return false;
    }
    let Some(opener) = unclosed_opener(state) else { return true };
    match closer {
        End => !state.at_line_start(),
        In => {
            state.token(state.position).indent >= state.token(opener).indent
                || state.narrow_indent(state.position) >= state.narrow_indent(opener)
        }
        _ => true,
    }
}

/// Whether the layout says that a list without a closer stops before the next token.
pub(super) fn at_fence(state: &State) -> bool {
    let Some(opener) = unclosed_opener(state) else { return false };
    let (next, indent) = (state.token(state.position), state.token(opener).indent);
    // Some people do not indent the body of a structure or signature.
    let first = state.token(opener + 1);
    let flush_body = matches!(state.kind(opener), Struct | Sig)
        && state.token(opener).starts_line
        && first.starts_line
        && first.indent == indent
        && !matches!(next.kind, Signature | Functor)
        && (state.kind(opener) == Struct || continues_signature(state, opener));
    matches!(next.kind, In | End)
        || next.kind.closes_bracket()
        || next.starts_line
            && (next.indent < indent || next.indent == indent && !flush_body)
            && state.narrow_indent(state.position) <= state.narrow_indent(opener)
}

/// Whether the body of the unclosed `sig` at `opener` takes in what begins at the next token.
fn continues_signature(state: &State, opener: usize) -> bool {
    match state.next() {
        Val | Structure => state.peek(2) != Equals && state.peek(1) != Rec,
        Eqtype | Include | Sharing => true,
        // These may as well be the declarations below a `sig` that was just typed.
        Type | Datatype | Exception => {
            state.position > opener + 1 || !state.follows_blank_line(state.position)
        }
        kind => !kind.starts_declaration(),
    }
}

/// The first token outside brackets, from `start` on, that is `wanted`; `None` if the phrase
/// ends first.
fn find(
    state: &State,
    start: usize,
    wanted: impl std::ops::Fn(SyntaxKind) -> bool,
) -> Option<usize> {
    let mut depth = 0_usize;
    for position in start.. {
        match state.kind(position) {
            kind if depth == 0 && wanted(kind) => return Some(position),
            kind if kind.opens_bracket() => depth += 1,
            kind if kind.closes_bracket() => depth = depth.checked_sub(1)?,
            kind if kind.starts_declaration() || kind.opens_block() => break,
            In | End | Stray | EndOfFile => break,
            Semicolon if state.token(position + 1).starts_line => break,
            _ => {}
        }
    }
    None
}

/// How many tokens stand in the way of an expected one that comes soon after.
pub(super) fn distance_to(state: &State, wanted: SyntaxKind) -> Option<usize> {
    let is_closer = wanted.closes_bracket() || matches!(wanted, In | End);
    let found = find(state, state.position, |kind| {
        kind == wanted || !is_closer && (kind.is_keyword() && kind != As || kind == Bar)
    })?;
    let same_line = || (state.position..found).all(|position| !state.token(position).starts_line);
    let belongs = if is_closer { unclosed_opener(state).is_none() } else { same_line() };
    // After a missing `=`, the body may well hold one.
    let in_body = wanted == Equals && state.next().starts_expression() && state.next() != Name;
    (state.kind(found) == wanted && found > state.position && belongs && !in_body)
        .then(|| found - state.position)
}

/// Whether the next token is one that people write in place of `wanted`.
pub(super) fn is_mistaken_for(state: &State, wanted: SyntaxKind) -> bool {
    let text = state.text(state.position);
    match wanted {
        FatArrow => matches!(text, "=" | "->"),
        Equals => matches!(text, "=>" | "->" | ":=" | "=="),
        Colon => matches!(text, "=" | "::" | ":>"),
        Of => text == "with",
        Then => text == "do",
        Do => text == "then",
        _ => false,
    }
}

/// Whether the next token closes a kind of bracket that is not open.
pub(super) fn at_wrong_bracket(state: &State) -> bool {
    let next = state.next();
    let closes = |&opener: &usize| match state.kind(opener) {
        LeftParen => next == RightParen,
        LeftBracket | HashBracket => next == RightBracket,
        LeftBrace => next == RightBrace,
        _ => false,
    };
    next.closes_bracket() && !state.openers.iter().any(closes)
}

/// Whether the next token is a `)` inside a `let` or another bracket whose own closer is yet to come.
pub(super) fn at_stray_parenthesis(state: &State) -> bool {
    let Some(&opener) = state.openers.last().filter(|_| state.next() == RightParen) else {
        return false;
    };
    let closer = match state.kind(opener) {
        Let => return !state.is_unclosed(opener),
        LeftBracket | HashBracket => RightBracket,
        LeftBrace => RightBrace,
        _ => return false,
    };
    at_wrong_bracket(state) && find(state, state.position + 1, |kind| kind == closer).is_some()
}

/// How many tokens, at least one, to skip to where a declaration may begin or the list may end.
pub(super) fn junk_length(state: &State, stop_at_bracket: bool) -> usize {
    let (mut blocks, mut brackets) = (0_usize, 0_usize);
    let mut position = state.position;
    loop {
        let kind = state.kind(position);
        let stops = match kind {
            In | End | With => blocks == 0 && (kind != With || in_abstype(state)),
            Semicolon => blocks == 0 && (brackets == 0 || state.token(position + 1).starts_line),
            _ if kind.closes_bracket() => blocks == 0 && brackets == 0 && stop_at_bracket,
            _ if kind.starts_declaration() => {
                blocks == 0 && (brackets == 0 || state.token(position).starts_line)
            }
            _ => false,
        };
        if kind == EndOfFile || stops && position > state.position {
            return position - state.position;
        }
        match kind {
            End => blocks = blocks.saturating_sub(1),
            _ if kind.opens_block() && !state.is_unclosed(position) => blocks += 1,
            _ if kind.opens_bracket() => brackets += 1,
            _ if kind.closes_bracket() => brackets = brackets.saturating_sub(1),
            _ => {}
        }
        position += 1;
    }
}

/// If declarations come next, laid out as part of the phrase before them: how many tokens they
/// take, with any stray `in` and `end` of theirs.
pub(super) fn bare_block_length(state: &State) -> Option<usize> {
    if !state.next().starts_declaration() {
        return None;
    }
    // In `let val a =`, a declaration indented under the line is the next one of the `let`.
    let mut line = (0..state.position).rev().map(|position| state.token(position));
    let head = line.find(|token| token.starts_line || token.kind.starts_declaration())?;
    if !head.starts_line {
        return None;
    }
    let (mut position, mut depth) = (state.position, 0_usize);
    loop {
        let (kind, token) = (state.kind(position), state.token(position));
        let closes = kind == End || kind.closes_bracket();
        let is_outside = kind != Stray && token.starts_line && token.indent <= head.indent;
        if is_outside || depth == 0 && (closes || kind == In) {
            break;
        }
        if kind.opens_bracket() || kind.opens_block() && !state.is_unclosed(position) {
            depth += 1;
        } else if closes {
            depth -= 1;
        }
        position += 1;
        if kind == Stray && token.kind == End {
            break;
        }
    }
    Some(position - state.position).filter(|&count| count > 0)
}

fn in_abstype(state: &State) -> bool {
    state.openers.last().is_some_and(|&opener| state.kind(opener) == Abstype)
}

/// Whether a pattern or the head of a clause, then `=`, begins at `start`.
pub(super) fn binding_at(state: &State, start: usize) -> bool {
    let ends_head = |kind: SyntaxKind| {
        matches!(kind, Equals | FatArrow | Semicolon | Comma)
            || kind.is_keyword() && !matches!(kind, Op | As | Rec)
    };
    find(state, start, ends_head).is_some_and(|position| state.kind(position) == Equals)
}

/// Whether the next token is an `and` between two conditions.
pub(super) fn at_and_for_andalso(state: &State) -> bool {
    if state.next() != And || !state.peek(1).starts_expression() {
        return false;
    }
    let opener = state.openers.last().map(|&opener| (state.kind(opener), state.kind(opener + 1)));
    match opener {
        Some((If | While | Case, _)) => true,
        _ if state.at_line_start() => false,
        Some((kind, first)) if kind.opens_bracket() && first.starts_expression() => true,
        _ => !binding_at(state, state.position + 1),
    }
}

/// Whether the next token is a `|` that begins another clause of the enclosing function.
pub(super) fn at_next_clause(state: &State) -> bool {
    state.clause.is_some_and(|clause| {
        state.next() == Bar
            && clause.openers == state.openers.len()
            && state.text(state.position + 1) == state.text(clause.name)
            && state.peek(1) == Name
            && state.peek(2) != Equals
            && binding_at(state, state.position + 1)
    })
}

/// Whether the next token is a `;` before something that can only continue the same phrase.
pub(super) fn at_stray_semicolon(state: &State) -> bool {
    state.next() == Semicolon && matches!(state.peek(1), Bar | Else | Then | Of | And)
}

/// Whether the next token is a `;` just before the `)` or `end` of a sequence.
pub(super) fn at_last_semicolon(state: &State) -> bool {
    state.next() == Semicolon
        && state.openers.last().is_some_and(|&opener| match state.kind(opener) {
            Let => state.peek(1) == End && !state.is_unclosed(opener),
            _ => state.peek(1) == RightParen,
        })
}

/// Whether the next token is the `fun` of `fun x => ...`, where an expression should begin.
pub(super) fn at_fun_for_fn(state: &State) -> bool {
    state.next() == Fun
        && !state.at_line_start()
        && find(state, state.position + 1, |kind| matches!(kind, Equals | FatArrow | Arrow))
            .is_some_and(|position| state.kind(position) != Equals)
}
