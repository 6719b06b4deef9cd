//! The ways of explaining a type.

use serde::Serialize;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum View {
    #[default]
    Rewrite,
    Eval,
    Derivation,
    Equations,
    W,
    Bidirectional,
    Explicit,
    Why,
}

impl View {
    pub const ALL: [Self; 8] = [
        Self::Rewrite,
        Self::Eval,
        Self::Derivation,
        Self::Equations,
        Self::W,
        Self::Bidirectional,
        Self::Explicit,
        Self::Why,
    ];

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|view| view.name() == name)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Rewrite => "rewrite",
            Self::Eval => "eval",
            Self::Derivation => "derivation",
            Self::Equations => "equations",
            Self::W => "w",
            Self::Bidirectional => "bidirectional",
            Self::Explicit => "explicit",
            Self::Why => "why",
        }
    }

    /// What a button that opens it says.
    pub fn label(self) -> &'static str {
        match self {
            Self::Rewrite => "Rewrite to its type",
            Self::Eval => "Evaluation",
            Self::Derivation => "Derivation",
            Self::Equations => "Equations",
            Self::W => "Algorithm W",
            Self::Bidirectional => "Bidirectional derivation",
            Self::Explicit => "Explicit types",
            Self::Why => "Why, in words",
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Rewrite => "Rewriting the program to its type",
            Self::Eval => "Evaluation, with the type at each step",
            Self::Derivation => "Typing derivation",
            Self::Equations => "Equations and their solution",
            Self::W => "Algorithm W",
            Self::Bidirectional => "Bidirectional derivation",
            Self::Explicit => "The program with explicit types",
            Self::Why => "Why it has this type, in plain words",
        }
    }
}
