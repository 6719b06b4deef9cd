//! Why an instruction has no result.

use crate::value::Value;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Fault {
    Raise(Standard),
    Steps,
    Memory,
    Output,
    Cancelled,
    /// The host does not allow what a primitive asked for.
    Sealed,
    Exit(u8),
    /// A value has the wrong form, which the types rule out.
    Stuck,
}

/// The exceptions that the machine itself raises. They are the first that a session declares.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Standard {
    Bind,
    Match,
    Div,
    Overflow,
    Subscript,
    Size,
    Chr,
    Domain,
    /// Known only to the library, which turns it into `IO.Io` or `OS.SysErr`.
    HostFailure,
}

impl Standard {
    pub(crate) const ALL: [Self; 9] = [
        Self::Bind,
        Self::Match,
        Self::Div,
        Self::Overflow,
        Self::Subscript,
        Self::Size,
        Self::Chr,
        Self::Domain,
        Self::HostFailure,
    ];

    pub(crate) fn identity(self) -> Value {
        Value::int(self as i64)
    }
}

impl From<Standard> for Fault {
    fn from(exception: Standard) -> Self {
        Self::Raise(exception)
    }
}
