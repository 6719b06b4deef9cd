//! What running a declaration came to.

use smelt_types::{FileId, Name};
use std::{fmt, ops::Range};
use text_size::TextRange;

/// One declaration outside functions.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Report {
    pub file: FileId,
    pub range: TextRange,
    /// Empty unless values were asked for.
    pub values: Vec<Bound>,
    pub tests: Vec<Test>,
    pub stop: Option<Stop>,
    /// Which bytes of all the session's output are its own. Empty unless values were asked for.
    pub written: Range<usize>,
}

/// A name that `val` has bound.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Bound {
    pub name: Name,
    /// Where the name is written. For `it`, the expression.
    pub range: TextRange,
    /// The expression that it came from.
    pub source: TextRange,
    pub value: String,
    pub is_function: bool,
}

#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Test {
    /// Its variable, or else the text of its expression.
    pub name: String,
    /// From its pattern to the end of its expression.
    pub range: TextRange,
    /// The expression whose value is in question.
    pub call: TextRange,
    pub verdict: Verdict,
}

#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    Passed,
    Failed {
        got: String,
        expected: String,
    },
    /// See the [`Report::stop`] of its declaration.
    Stopped,
}

#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Stop {
    pub cause: Cause,
    /// Where in the program's own code it happened, then the calls that led there. Never empty.
    pub trace: Vec<Place>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    pub file: FileId,
    pub range: TextRange,
    /// The named function that it is in.
    pub function: Option<Name>,
    /// How many calls in a row were made from here.
    pub count: usize,
}

#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause {
    /// An uncaught exception, as it prints.
    Raised(String),
    /// It took more than this many.
    Steps(u64),
    /// It needed more than this many bytes.
    Memory(usize),
    Output,
    /// It reached this name, which the interpreter does not have.
    Unavailable(String),
    /// It asked the host for this.
    Sealed(&'static str),
    /// It needs this name, whose own declaration stopped.
    Depends(String),
    /// The checker found an error in it.
    Error,
    Exit(u8),
    Cancelled,
    /// A value had the wrong form, which is a bug in smelt.
    Stuck,
}

/// A clause without a capital or a full stop.
impl fmt::Display for Cause {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Raised(exception) => write!(formatter, "uncaught exception {exception}"),
            Self::Steps(steps) => write!(formatter, "stopped after {} steps", grouped(*steps)),
            Self::Memory(bytes) => {
                write!(formatter, "stopped: it needs more than {} MB of memory", bytes >> 20)
            }
            Self::Output => write!(formatter, "stopped: it prints too much"),
            Self::Unavailable(name) => {
                write!(formatter, "stopped: smelt's interpreter does not have `{name}`")
            }
            Self::Sealed(wanted) => write!(formatter, "stopped: {wanted} only in a full run"),
            Self::Depends(name) => write!(formatter, "not run: `{name}` has no value"),
            Self::Error => write!(formatter, "not run: it has an error"),
            Self::Exit(status) => write!(formatter, "exits with status {status}"),
            Self::Cancelled => write!(formatter, "interrupted"),
            Self::Stuck => write!(formatter, "the interpreter is stuck; this is a bug in smelt"),
        }
    }
}

/// `1,000,000`
fn grouped(number: u64) -> String {
    if number < 1000 {
        return number.to_string();
    }
    format!("{},{:03}", grouped(number / 1000), number % 1000)
}
