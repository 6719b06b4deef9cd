//! Every diagnostic code and its default severity. A new code is one line here and an entry in
//! `docs/diagnostics.md`, in the same order.

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Error,
    Warning,
    Information,
    Hint,
}

macro_rules! codes {
    ($($variant:ident = $name:literal, $severity:ident;)*) => {
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Code {
            $($variant,)*
        }

        /// The name of every code, each of which has an entry in the manual.
        pub const CODES: &[&str] = &[$($name,)*];

        impl Code {
            pub fn from_name(name: &str) -> Option<Self> {
                match name {
                    $($name => Some(Self::$variant),)*
                    _ => None,
                }
            }

            pub const fn as_str(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }

            /// Its usual severity, unless the settings give another.
            pub fn default_severity(self) -> Severity {
                match self {
                    $(Self::$variant => Severity::$severity,)*
                }
            }
        }
    };
}

codes! {
    Syntax = "syntax", Error;
    FeatureDisabled = "feature-disabled", Error;
    Restriction = "restriction", Error;
    DuplicateName = "duplicate-name", Error;
    LimitExceeded = "limit-exceeded", Error;
    UnboundName = "unbound-name", Error;
    TypeMismatch = "type-mismatch", Error;
    NotAFunction = "not-a-function", Error;
    InfiniteType = "infinite-type", Error;
    EqualityType = "equality-type", Error;
    RigidTypeVariable = "rigid-type-variable", Error;
    UnresolvedRecord = "unresolved-record", Error;
    ValueRestriction = "value-restriction", Error;
    EscapingType = "escaping-type", Error;
    NotPolymorphic = "not-polymorphic", Error;
    TypeArity = "type-arity", Error;
    InvalidPattern = "invalid-pattern", Error;
    Hole = "hole", Error;
    SignatureMismatch = "signature-mismatch", Error;
    InvalidConstraint = "invalid-constraint", Error;
    InexhaustiveMatch = "inexhaustive-match", Warning;
    RedundantMatch = "redundant-match", Warning;
    MisspeltConstructor = "misspelt-constructor", Warning;
    UnchangedRecursion = "unchanged-recursion", Warning;
    UndeterminedType = "undetermined-type", Warning;
    UnusedVariable = "unused-variable", Hint;
    GrammarConflict = "grammar-conflict", Warning;
    MissingRule = "missing-rule", Warning;
    UnusedSymbol = "unused-symbol", Warning;
    StaleOutput = "stale-output", Information;
    ProjectSyntax = "project-syntax", Error;
    MissingFile = "missing-file", Error;
    UnreadableFile = "unreadable-file", Error;
    ProjectCycle = "project-cycle", Error;
    ProjectLimit = "project-limit", Error;
    DuplicateModule = "duplicate-module", Error;
    NotAMember = "not-a-member", Error;
    CmError = "cm-error", Warning;
    PathVariable = "path-variable", Warning;
    UnknownLibrary = "unknown-library", Warning;
    UnknownTool = "unknown-tool", Warning;
    NotGenerated = "not-generated", Warning;
    MissingUse = "missing-use", Warning;
    NotChecked = "not-checked", Information;
    ConfigSyntax = "config-syntax", Warning;
    ConfigUnknownKey = "config-unknown-key", Warning;
    ConfigBadValue = "config-bad-value", Warning;
    Guessed = "guessed", Hint;
}
