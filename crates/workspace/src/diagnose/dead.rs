//! Dead code and unused exports, as findings.

use super::Finding;
use crate::{Analysis, Cancelled};
use smelt_diagnostics::Code;
use smelt_lints::Used;

/// Nothing is called dead in a file that `found` says is checked only in part.
pub(super) fn dead_code(
    analysis: Analysis<'_>,
    found: &[Finding],
    wants_dead_code: bool,
    used: Option<&Used>,
    is_cancelled: &dyn Fn() -> bool,
) -> Result<Vec<Finding>, Cancelled> {
    let is_wanted = wants_dead_code || used.is_some();
    if !is_wanted || found.iter().any(|finding| finding.code == Code::NotChecked) {
        return Ok(Vec::new());
    }
    let dead = analysis.dead_code(used, is_cancelled)?.into_iter();
    let findings = dead.filter_map(|dead| dead.diagnostic).map(Finding::new);
    Ok(findings.filter(|finding| wants_dead_code || finding.code != Code::DeadCode).collect())
}
