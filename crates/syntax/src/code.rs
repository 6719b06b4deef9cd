//! Every diagnostic code, its default severity and its [`Tag`]s. A new code is one line here and an
//! entry in `docs/diagnostics.md`, in the same order. It goes last, so that the others keep their numbers.

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Error,
    Warning,
    Information,
    Hint,
}

/// What `[severity]` and `allow` comments call all the style rules together.
const STYLE_GROUP: &str = "style";

#[derive(PartialEq, Eq)]
enum Tag {
    Style,
    SafeFix,
}

impl Code {
    /// Whether it is a style rule, and so off until the settings name it or its group.
    pub fn is_style(self) -> bool {
        self.tags().contains(&Tag::Style)
    }

    /// Whether its likely fix keeps the meaning of the program, so that it may be applied unseen.
    pub fn has_safe_fix(self) -> bool {
        self.tags().contains(&Tag::SafeFix)
    }

    pub fn group(self) -> Option<&'static str> {
        self.is_style().then_some(STYLE_GROUP)
    }

    /// Every code, in the order of the manual.
    pub fn all() -> impl Iterator<Item = Self> {
        CODES.iter().filter_map(|name| Self::from_name(name))
    }

    /// The code with this name, or the members of the group with it.
    pub fn named(name: &str) -> Vec<Self> {
        Self::all().filter(|code| code.as_str() == name || code.group() == Some(name)).collect()
    }
}

macro_rules! codes {
    ($($variant:ident = $name:literal, $severity:ident $(, $tag:ident)*;)*) => {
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

            fn tags(self) -> &'static [Tag] {
                match self {
                    $(Self::$variant => &[$(Tag::$tag),*],)*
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
    Forbidden = "forbidden", Error;
    UnusedAllow = "unused-allow", Warning;
    InvalidAllow = "invalid-allow", Warning;
    RedundantIf = "redundant-if", Warning, Style, SafeFix;
    BoolComparison = "bool-comparison", Warning, Style, SafeFix;
    CaseOnBool = "case-on-bool", Warning, Style, SafeFix;
    SingletonAppend = "singleton-append", Warning, Style, SafeFix;
    LengthForEmpty = "length-for-empty", Warning, Style, SafeFix;
    ManualListMatch = "manual-list-match", Warning, Style, SafeFix;
    ManualOptionMatch = "manual-option-match", Warning, Style, SafeFix;
    NeedlessFn = "needless-fn", Warning, Style, SafeFix;
    NeedlessLet = "needless-let", Warning, Style, SafeFix;
    NeedlessSemicolon = "needless-semicolon", Warning, Style, SafeFix;
    NeedlessOp = "needless-op", Warning, Style, SafeFix;
    AppendInLoop = "append-in-loop", Warning, Style;
    CatchAllHandler = "catch-all-handler", Warning, Style;
    DeadCode = "dead-code", Hint;
    UnusedExport = "unused-export", Hint;
    GrammarConflict = "grammar-conflict", Warning;
    MissingRule = "missing-rule", Warning;
    UnusedSymbol = "unused-symbol", Warning;
    StaleOutput = "stale-output", Information;
}
