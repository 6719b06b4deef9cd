//! Why a file is checked under one root and not another.

use std::fmt;

/// Displays as a clause about the root, which can follow "because".
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reason {
    /// The user chose it, in an editor or on the command line.
    Picked,
    Configured,
    Main,
    /// A project file of the workspace besides the main one.
    Outermost,
    Script,
    /// The file is a project file or holds settings, and so is its own root.
    Itself,
    /// The main one of those that list the file in the folders above it.
    MainAbove,
    /// The nearest of those, which the main one includes.
    NearestAbove,
    Unlisted,
    Library,
}

impl fmt::Display for Reason {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Picked => "it was picked",
            Self::Configured => "the `roots` of the settings name it",
            Self::Main => {
                "it is the main project, the best of those with at least half as many sources as \
                 the largest"
            }
            Self::Outermost => "it is a project file that no other includes",
            Self::Script => "it loads other files, and nothing lists or loads it",
            Self::Itself => "it describes a project",
            Self::MainAbove => {
                "it is the best of the large project files that list the source, in the folders \
                 above it"
            }
            Self::NearestAbove => {
                "it is the nearest of the best project files that list the source, and the main \
                 one includes it"
            }
            Self::Unlisted => "no project lists it",
            Self::Library => "it is a bundled library",
        })
    }
}
