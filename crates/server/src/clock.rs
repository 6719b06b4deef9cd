//! Timing by the host's clock, since WebAssembly has no `Instant`.

use crate::hosted;
use std::time::{Duration, SystemTime};

#[derive(Clone, Copy)]
pub(crate) struct Stopwatch(SystemTime);

impl Stopwatch {
    pub(crate) fn start() -> Self {
        Self(hosted::system().now())
    }

    /// Zero if the clock has been set back.
    pub(crate) fn elapsed(self) -> Duration {
        hosted::system().now().duration_since(self.0).unwrap_or_default()
    }
}
