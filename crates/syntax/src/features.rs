//! The extensions of Standard ML '97 that are off unless asked for.

/// An extension that a project or file can switch on.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Feature {
    DoDeclarations,
    ExtendedConstants,
    LineComments,
    OptionalBar,
    OptionalSemicolon,
    RecordPuns,
    HigherRank,
    /// `_prim` as a structure body, in the bundled library.
    Primitives,
    /// SML/NJ's `datatype lazy`, `fun lazy` and `val rec lazy`.
    Lazy,
    /// Text between backquotes, as in SML/NJ and Moscow ML.
    Quotations,
    /// Overloading is defaulted only at the end of the file.
    LateDefaulting,
}

impl Feature {
    pub const SUCCESSOR_ML: [Self; 6] = [
        Self::DoDeclarations,
        Self::ExtendedConstants,
        Self::LineComments,
        Self::OptionalBar,
        Self::OptionalSemicolon,
        Self::RecordPuns,
    ];

    /// The key under `[features]` in `smelt.toml`.
    pub fn setting(self) -> Option<&'static str> {
        Some(match self {
            Self::DoDeclarations => "do-declarations",
            Self::ExtendedConstants => "extended-constants",
            Self::LineComments => "line-comments",
            Self::OptionalBar => "optional-bar",
            Self::OptionalSemicolon => "optional-semicolon",
            Self::RecordPuns => "record-puns",
            Self::HigherRank => "higher-rank",
            Self::Lazy => "lazy",
            Self::Quotations => "quotations",
            Self::Primitives | Self::LateDefaulting => return None,
        })
    }

    /// The ML Basis annotation that switches it.
    pub fn annotation(self) -> Option<&'static str> {
        Some(match self {
            Self::DoDeclarations => "allowDoDecls",
            Self::ExtendedConstants => "allowExtendedConsts",
            Self::LineComments => "allowLineComments",
            Self::OptionalBar => "allowOptBar",
            Self::OptionalSemicolon => "allowOptSemicolon",
            Self::RecordPuns => "allowRecordPunExps",
            _ => return None,
        })
    }
}

/// A set of [`Feature`]s; the default is none.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Features(u16);

impl Features {
    pub fn has(self, feature: Feature) -> bool {
        self.0 & (1 << feature as u16) != 0
    }

    #[must_use]
    pub fn with(self, feature: Feature, on: bool) -> Self {
        let bit = 1 << feature as u16;
        Self(if on { self.0 | bit } else { self.0 & !bit })
    }
}
