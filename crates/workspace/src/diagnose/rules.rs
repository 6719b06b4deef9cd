//! The rules that the settings choose: those of style, and what a course forbids.

use super::Finding;
use crate::{Analysis, Cancelled, Diagnostic, library, pool_helpers::PoolHelpers};
use smelt_diagnostics::{Code, Confidence};
use smelt_lints::{drop_forbidden_fixes, forbidden, style};
use smelt_project::Severity;
use smelt_syntax::{Helpers, TextSize};
use smelt_types::{Key, Namespace, print::Visible};
use std::path::Path;

/// One thread is through a shorter file about as soon as another has woken.
const LARGEST_ALONE: TextSize = TextSize::new(64 << 10);

pub(super) fn chosen(
    analysis: Analysis<'_>,
    is_cancelled: &dyn Fn() -> bool,
) -> Result<Vec<Diagnostic>, Cancelled> {
    let (config, mut found) = (&analysis.project.config, Vec::new());
    if analysis.translation().is_none() && (analysis.is_derived() || is_generated(analysis.path()))
    {
        return Ok(found);
    }
    let is_on = |code: Code| config.severity(code.as_str()).is_some_and(|it| it != Severity::Off);
    let line_before = |offset| analysis.line_before(offset);
    // An open file has most of its findings from before the last key.
    let is_shared =
        analysis.text().end() > LARGEST_ALONE && !analysis.sources.is_open(analysis.file);
    let pool = PoolHelpers::to("apply the style rules");
    let helpers: Option<&dyn Helpers> = if is_shared { Some(&pool) } else { None };
    for part in analysis.parts() {
        let mut advice = style(part, is_on, library::get, &line_before, helpers, is_cancelled)?;
        if !advice.is_empty() && !is_from_mosmlyac(analysis) {
            let names: Vec<_> = config.forbidden_names().map(|(name, ..)| name).collect();
            drop_forbidden_fixes(&mut advice, &names);
            found.extend(advice);
        }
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

/// What Moscow ML's parser generator writes has an ordinary name, but declares a table of actions.
fn is_from_mosmlyac(analysis: Analysis<'_>) -> bool {
    let names = analysis.names_at(analysis.text().end());
    let table = names.and_then(|names| names.get(Key::new(Namespace::Value, "yyact".into())));
    table.and_then(|entry| entry.site()).is_some_and(|site| site.file == analysis.file)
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
