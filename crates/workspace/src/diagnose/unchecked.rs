//! The one `not-checked` diagnostic of a file that is checked only in part. Whatever passes over
//! a name, or takes an error back, gives its reason here.
//!
//! ```text
//! this file is checked only in part: nothing is known of `Json`, `parse`
//! the path variable `MYLIB` is not set; ...
//! ```

use super::{Finding, Missing};
use crate::{Analysis, Diagnostic, Severity};
use indexmap::IndexSet;
use smelt_diagnostics::Code;
use smelt_hir::Node;
use smelt_infer::{CheckedFile, Cursor};
use smelt_project::{Foreign, Problem, Prover, first_primitive, primitive_names};
use smelt_syntax::{SyntaxNode, TextRange};

const MAX_NAMES: usize = 30;
const MAX_CAUSES: usize = 3;

/// The warnings after which names may exist unseen. So may they after any error of a plan.
const BLINDING: [Code; 4] =
    [Code::UnknownLibrary, Code::PathVariable, Code::NotGenerated, Code::UnknownTool];

/// Why something is not checked, and the first place where it is not.
struct Gap {
    range: TextRange,
    reason: String,
}

pub(crate) fn whole_file(kind: Foreign) -> Finding {
    let message = match kind {
        Foreign::Prover(Prover::Hol4) => {
            "this is written for HOL4, which smelt does not check; HOL4 has its own server"
        }
        Foreign::Prover(Prover::Isabelle) => {
            "this is Isabelle/ML, which smelt does not check; Isabelle has its own server"
        }
        Foreign::Bootstrap => {
            "`init.cmi` has SML/NJ compile this against its primitives, which smelt does not check"
        }
        Foreign::UnitInterface => {
            "this is an interface in Moscow ML's structure mode, which smelt does not check; \
             other compilers need `signature NAME = sig` and `end` around it"
        }
        Foreign::Template => "this is a template with `@placeholders@`, which smelt does not check",
    };
    Finding::new(Diagnostic::new(TextRange::default(), Code::NotChecked, message.to_owned()))
}

/// Takes from `found`, which is in source order, what may be no mistake, and adds the note.
pub(super) fn account(analysis: Analysis<'_>, found: &mut Vec<Finding>) {
    if !analysis.is_source() {
        return;
    }
    if let Some(gap) = hidden(analysis, found).or_else(|| built_on_primitives(analysis, found)) {
        return found.push(note(&[gap]));
    }
    let skipped = skipped_constructs(found);
    let is_warning = skipped.is_some();
    let own = [skipped, primitives(analysis, found), other_platform(analysis, found)];
    let mut gaps: Vec<_> = own.into_iter().flatten().collect();
    let causes = causes(analysis);
    // The errors of other files are reported there, so the types that they lose need no note.
    let is_quiet = gaps.is_empty()
        && causes.is_empty()
        && analysis.project.plan.guesses.is_empty()
        && analysis.checks().all(|checked| checked.with_excused_names().is_empty());
    gaps.extend(unknown_names(analysis, &causes));
    if !gaps.is_empty() {
        let mut note = Finding { is_quiet, ..note(&gaps) };
        if is_warning {
            note.draft.severity = Severity::Warning;
        }
        found.push(note);
    }
}

fn note(gaps: &[Gap]) -> Finding {
    let reasons: Vec<_> = gaps.iter().map(|gap| gap.reason.as_str()).collect();
    Finding::new(Diagnostic::new(gaps[0].range, Code::NotChecked, reasons.join("\n")))
}

fn hidden(analysis: Analysis<'_>, found: &mut Vec<Finding>) -> Option<Gap> {
    let annotation = analysis.project.details.annotations.get(analysis.path())?.hidden_by?;
    found.clear();
    let reason = format!("the annotation `{annotation}` hides the diagnostics of this file");
    Some(Gap { range: TextRange::default(), reason })
}

/// Whether it is an error that other libraries might not give.
fn depends_on_libraries(finding: &Finding) -> bool {
    finding.is_error() && !matches!(finding.code, Code::Syntax | Code::UnreadableFile)
}

/// A project that starts from MLton's primitives builds its own `string` and `int`, which smelt
/// cannot tell to be the types of constants.
fn built_on_primitives(analysis: Analysis<'_>, found: &mut Vec<Finding>) -> Option<Gap> {
    analysis.project.plan.has_primitives.then(|| {
        found.retain(|finding| !depends_on_libraries(finding) && finding.code != Code::NotChecked);
        let reason = "this source's project builds on MLton's primitives with `_prim`, so only its \
                      syntax is checked";
        Gap { range: TextRange::default(), reason: reason.to_owned() }
    })
}

/// The parser reports each higher-order functor that it passes over.
fn skipped_constructs(found: &mut Vec<Finding>) -> Option<Gap> {
    let all: Vec<_> = found.extract_if(.., |finding| finding.code == Code::NotChecked).collect();
    let first = all.into_iter().next()?.draft;
    Some(Gap { range: first.range, reason: first.message })
}

/// The libraries of another platform or compiler version differ from those that a source was
/// checked against, so only its syntax errors are sure.
fn other_platform(analysis: Analysis<'_>, found: &mut [Finding]) -> Option<Gap> {
    let plan = &analysis.project.plan;
    let project = plan.excluded_by.as_ref().filter(|_| analysis.path() == plan.root)?;
    if !found.iter().any(depends_on_libraries) {
        return None;
    }
    for finding in found.iter_mut().filter(|finding| depends_on_libraries(finding)) {
        finding.draft.severity = Severity::Warning;
    }
    let reason = format!(
        "`{}` has this source only for another platform or compiler version, whose libraries \
         may differ, so its errors are shown as warnings",
        project.file_name().unwrap_or_default().display()
    );
    Some(Gap { range: TextRange::default(), reason })
}

fn unbound_name(finding: &Finding) -> Option<&str> {
    match &finding.missing {
        Some(Missing::Name(unbound)) => Some(&unbound.name),
        _ => None,
    }
}

/// Takes out the errors that a compiler's primitives may have caused.
fn primitives(analysis: Analysis<'_>, found: &mut Vec<Finding>) -> Option<Gap> {
    let lacks_prim = found.iter().any(|finding| unbound_name(finding) == Some("prim"));
    let mut first = None;
    // The last declaration looked at, and whether it has a primitive.
    let mut last: Option<(TextRange, bool)> = None;
    found.retain(|finding| {
        if !matches!(finding.code, Code::Syntax | Code::Hole | Code::UnboundName) {
            return true;
        }
        let start = TextRange::empty(finding.draft.range.start());
        let Some(cursor) = analysis.covering(start) else {
            return true;
        };
        if last.is_none_or(|(range, _)| range != cursor.range()) {
            let own = first_primitive(&SyntaxNode::new_root(cursor.green().clone()), lacks_prim);
            last = Some((cursor.range(), own.is_some()));
            first = first.or(own.map(|range| range + cursor.range().start()));
        }
        last.is_none_or(|(_, has_primitive)| !has_primitive)
    });
    let (range, text) = (first?, analysis.text().to_string());
    let declared = primitive_names(&text);
    found.retain(|finding| unbound_name(finding).is_none_or(|name| !declared.contains(&name)));
    let reason = format!(
        "`{}` is a primitive of one compiler, so the declarations that use such forms \
         are not fully checked",
        &text[range]
    );
    Some(Gap { range, reason })
}

/// Why the project may have names that cannot be seen.
fn causes<'a>(analysis: Analysis<'a>) -> IndexSet<&'a str> {
    let project = analysis.project;
    let is_blinding = |problem: &&Problem| {
        problem.is_error || BLINDING.iter().any(|code| problem.has_code(*code))
    };
    let problems = project.plan.problems.iter().filter(is_blinding).chain(&project.problems);
    let all = project.details.unseen.iter().chain(problems.map(|problem| &problem.message));
    all.take(MAX_CAUSES).map(String::as_str).collect()
}

fn unknown_names(analysis: Analysis<'_>, causes: &IndexSet<&str>) -> Option<Gap> {
    let cursors: Vec<_> = analysis.checks().flat_map(CheckedFile::with_unchecked_names).collect();
    let range = cursors.first()?.briefly(first_unchecked)?;
    let names: IndexSet<_> = cursors.iter().flat_map(Cursor::unchecked_names).collect();
    let listed: Vec<_> = names.iter().take(MAX_NAMES).map(|name| format!("`{name}`")).collect();
    let mut reason =
        format!("this file is checked only in part: the meaning of {}", listed.join(", "));
    if names.len() > MAX_NAMES {
        reason += &format!(" and {} more", names.len() - MAX_NAMES);
    }
    reason += " is not known";
    if causes.is_empty() {
        reason += "\nthat depends on a declaration with an error, or on a library that is bundled only in part";
    }
    causes.iter().for_each(|cause| reason += &format!("\n{cause}"));
    Some(Gap { range, reason })
}

fn first_unchecked(cursor: &Cursor<'_>) -> Option<TextRange> {
    let idents = cursor.inference().unchecked();
    idents.map(|ident| cursor.range_of(Node::Ident(ident))).min_by_key(|range| range.start())
}
