//! The workspace and the editor features.
