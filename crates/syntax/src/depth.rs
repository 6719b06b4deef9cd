//! How deep a program may be. A browser gives WebAssembly a small stack that cannot grow.

use std::sync::OnceLock;

/// How deeply brackets, blocks and `fn`, `case`, `if` and their kin may nest. Lists, operator
/// chains, matches and `else if` chains are flat, and may have any length.
pub const MAX_NESTING: usize = 1000;

struct Limits {
    nesting: usize,
    chain: usize,
}

static LOWERED: OnceLock<Limits> = OnceLock::new();

/// Lowers the limits for the rest of the process. Call it once, before anything is parsed.
pub fn limit_depth(nesting: usize, chain: usize) {
    LOWERED.get_or_init(|| Limits { nesting: nesting.min(MAX_NESTING), chain });
}

pub(crate) fn nesting_limit() -> usize {
    LOWERED.get().map_or(MAX_NESTING, |limits| limits.nesting)
}

/// The most links in a chain of operators or of `else if`. It is flat in the tree, but inference
/// recurses once for each link.
pub fn chain_limit() -> usize {
    LOWERED.get().map_or(usize::MAX, |limits| limits.chain)
}
