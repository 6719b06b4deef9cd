//! What the annotations of an ML Basis file do to the warnings of matches.

use super::Finding;
use crate::{Analysis, Severity};
use smelt_diagnostics::Code;
use smelt_infer::{Fault, MatchKind};
use smelt_project::{Annotations, Level};
use smelt_syntax::TextRange;

pub(super) fn apply(analysis: Analysis<'_>, found: &mut Vec<Finding>) {
    let Some(annotations) = analysis.project.details.annotations.get(analysis.path()) else {
        return;
    };
    found.retain_mut(|finding| {
        let level = match finding.code {
            Code::InexhaustiveMatch => {
                inexhaustive_level(analysis, finding.draft.range, annotations)
            }
            Code::RedundantMatch => Some(annotations.redundant_match),
            _ => None,
        };
        if level == Some(Level::Error) {
            finding.draft.severity = Severity::Error;
        }
        level != Some(Level::Ignore)
    });
}

/// For the innermost inexhaustive match around `mark`.
fn inexhaustive_level(
    analysis: Analysis<'_>,
    mark: TextRange,
    annotations: &Annotations,
) -> Option<Level> {
    let cursor = analysis.covering(mark)?;
    let matches = cursor.failures().into_iter().filter_map(|failure| match failure.fault {
        Fault::Inexhaustive(kind, _) => Some((cursor.range_of(failure.node), failure.node, kind)),
        _ => None,
    });
    let (_, node, kind) =
        matches.min_by_key(|(range, ..)| (!range.contains_range(mark), range.len()))?;
    let (level, ignores_exceptions) = if kind == MatchKind::Binding {
        (annotations.inexhaustive_binding, annotations.ignores_exceptions_in_binding)
    } else {
        (annotations.inexhaustive_match, annotations.ignores_exceptions_in_match)
    };
    let is_ignored = ignores_exceptions && cursor.inference().lacks_only_exceptions(node);
    Some(if is_ignored { Level::Ignore } else { level })
}
