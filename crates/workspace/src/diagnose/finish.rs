//! Findings to diagnostics: which are shown, and how severe each is.

use super::{Finding, Missing, Unbound};
use crate::{Diagnostic, Severity};
use rustc_hash::FxHashMap;
use smelt_diagnostics::{Code, Related};
use smelt_project::Config;
use smelt_types::FileId;
use std::path::PathBuf;

/// How many places the diagnostic of an unknown name points to.
const MAX_OTHER_USES: usize = 5;

/// Each unknown name or folder is reported at its first use, with the others as related places.
/// So are all the names of one file that is not loaded. `advise` adds to the error of an unbound name
/// what other files have to say, and gives those that declare it.
pub(crate) fn finish(
    file: FileId,
    found: Vec<Finding>,
    config: &Config,
    is_strict: bool,
    mut advise: impl FnMut(&Unbound, &mut Diagnostic) -> Vec<PathBuf>,
) -> Vec<Diagnostic> {
    let (mut shown, mut places) =
        (Vec::<Diagnostic>::new(), FxHashMap::<Missing, usize>::default());
    let mut unloaded = FxHashMap::<PathBuf, usize>::default();
    for finding in found {
        let Some(severity) = severity(&finding, config, is_strict) else { continue };
        let Finding { mut draft, missing, .. } = finding;
        let range = draft.range;
        let mut relate = |first: usize, message: &str| {
            let related = &mut shown[first].related;
            if related.len() < MAX_OTHER_USES {
                related.push(Related { file, range, message: message.to_owned() });
            }
        };
        if let Some(&first) = missing.as_ref().and_then(|missing| places.get(missing)) {
            relate(first, "it is also used here");
            continue;
        }
        if let Some(Missing::Name(unbound)) = &missing {
            let declarers = advise(unbound, &mut draft);
            if let Some(&first) = declarers.iter().find_map(|path| unloaded.get(path)) {
                relate(first, "this is declared in that file too");
                continue;
            }
            unloaded.extend(declarers.into_iter().map(|path| (path, shown.len())));
        }
        places.extend(missing.map(|missing| (missing, shown.len())));
        shown.push(Diagnostic { severity, ..draft });
    }
    shown
}

/// `None` if it is not shown.
pub(super) fn severity(finding: &Finding, config: &Config, is_strict: bool) -> Option<Severity> {
    if is_strict && matches!(finding.code, Code::NotChecked | Code::Guessed) {
        return Some(Severity::Error);
    }
    match config.severity(finding.code.as_str()) {
        None => (!finding.is_quiet).then_some(finding.draft.severity),
        Some(smelt_project::Severity::Error) => Some(Severity::Error),
        Some(smelt_project::Severity::Warning) => Some(Severity::Warning),
        Some(smelt_project::Severity::Information) => Some(Severity::Information),
        Some(smelt_project::Severity::Hint) => Some(Severity::Hint),
        Some(smelt_project::Severity::Off) => None,
    }
}
