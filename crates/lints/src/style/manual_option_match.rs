//! `isSome` with `valOf`, where a pattern does both.
//!
//! ```text
//! fun f found = if isSome found then valOf found + 1 else 0
//! ==> fun f found = case found of SOME value => value + 1 | NONE => 0
//! ----
//! fun f (found, value) =
//!   if not (Option.isSome found) then value
//!   else abs (valOf found)
//! ==> fun f (found, value) =
//!   case found of
//!     NONE => value
//!   | SOME value2 => abs value2
//! ----
//! datatype t = NONE fun f found = if isSome found then valOf found else 0
//! =/>
//! ----
//! fun f found = if isSome found then 1 else 0
//! ok
//! ```

use super::{
    Rule,
    guarded::{self, Shape},
};
use smelt_diagnostics::Code;

pub(super) const RULE: Rule = Rule {
    code: Code::ManualOptionMatch,
    first_words: &["isSome"],
    is_cue: |words| matches!(words, [_, _, "then", ..]),
    check: |subject| guarded::check(subject, &OPTION),
};

const OPTION: Shape = Shape {
    test: ("isSome", false),
    takers: &["valOf"],
    constructors: &["NONE", "SOME"],
    empty_pattern: "NONE",
    full_pattern: |names| format!("SOME {}", names.concat()),
    names: |_, _| guarded::numbered("value").collect(),
    message: "a pattern tests an option and takes it apart in one step, with no `valOf` that could raise `Option`",
};
