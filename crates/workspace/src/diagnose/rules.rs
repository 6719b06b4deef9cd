//! The rules that the settings choose: those of style, and what a course forbids.

use super::Finding;
use crate::{Analysis, Cancelled, Diagnostic, library};
use smelt_diagnostics::{Code, Confidence};
use smelt_lints::{forbidden, style};
use smelt_project::Severity;
use std::path::Path;

pub(super) fn chosen(
    analysis: Analysis<'_>,
    is_cancelled: &dyn Fn() -> bool,
) -> Result<Vec<Diagnostic>, Cancelled> {
    let (config, mut found) = (&analysis.project.config, Vec::new());
    if analysis.is_derived() || is_generated(analysis.path()) {
        return Ok(found);
    }
    let is_on = |code: Code| config.severity(code.as_str()).is_some_and(|it| it != Severity::Off);
    let line_before = |offset| analysis.line_before(offset);
    for part in analysis.parts() {
        found.extend(style(part, is_on, library::get, &line_before, is_cancelled)?);
        let names = config.forbidden_names().map(|(name, reason, _)| (name, reason));
        found.extend(forbidden(part, names, config.forbidden_forms(), library::get, is_cancelled)?);
    }
    Ok(found)
}

/// Nobody answers for the style of what ML-Lex and ML-Yacc write, such as `tiger.grm.sml`.
fn is_generated(path: &Path) -> bool {
    let input = path.file_stem().map(Path::new).and_then(Path::extension);
    input.is_some_and(|extension| ["lex", "grm", "yacc"].iter().any(|known| extension == *known))
}

/// Where the file may have been misread, or unseen code may have given a name another meaning, no
/// fix is certain.
pub(super) fn doubt_fixes(found: &mut [Finding]) {
    if found.iter().any(Finding::casts_doubt) {
        for finding in found.iter_mut().filter(|finding| finding.code.has_safe_fix()) {
            finding.draft.confidence = Confidence::Possible;
        }
    }
}
