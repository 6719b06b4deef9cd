//! The diagnostics of one declaration: one for each mistake.

use crate::{
    Diagnostic,
    blame::{self, is_type_error},
    diagnostic::Draft,
    repair,
    scene::Scene,
    wording,
};
use rustc_hash::FxHashSet;
use smelt_hir::{Expr, ExprId, Node};
use smelt_infer::{Cursor, Failure, Fault, Probe};
use smelt_syntax::{SyntaxError, TextRange};
use smelt_types::{Entry, Fingerprint, Key};

/// How many failures of one declaration are reported.
pub(crate) const MOST_REPORTED: usize = 200;

#[derive(Clone, Default)]
pub(crate) struct Report {
    pub(crate) drafts: Vec<Draft>,
    pub(crate) has_errors: bool,
    /// Whether mending the declaration may change what it binds.
    pub(crate) is_doubtful: bool,
    /// The names that it binds once a mistake in its form is mended.
    pub(crate) promised: Vec<Key>,
}

/// A use of a name whose own declaration has an error.
pub(crate) struct DoubtfulUse(pub(crate) ExprId);

fn is_doubtful(entry: &Entry, doubtful: &FxHashSet<Fingerprint>) -> bool {
    entry.site().is_some_and(|site| doubtful.contains(&site.declaration))
}

pub(crate) fn doubtful_uses(
    cursor: &Cursor<'_>,
    doubtful: &FxHashSet<Fingerprint>,
) -> Vec<DoubtfulUse> {
    if doubtful.is_empty() || !cursor.failures().iter().any(is_type_error) {
        return Vec::new();
    }
    let uses = cursor.unit().exprs.iter().filter_map(|(id, expr)| {
        let Expr::Path(path) = expr else { return None };
        let entry = &cursor.inference().use_of(path.clone().next_back()?)?.entry;
        (is_doubtful(entry, doubtful) && entry.site()?.declaration != cursor.identity())
            .then_some(DoubtfulUse(id))
    });
    uses.collect()
}

pub(crate) fn report(
    scene: &Scene<'_>,
    uses: &[DoubtfulUse],
    syntax_errors: &[SyntaxError],
    doubtful: &FxHashSet<Fingerprint>,
) -> Report {
    let cursor = &scene.cursor;
    let mut failures = cursor.failures();
    if cursor.awaits_settlements() {
        scene.depend_on_everything();
    }
    if !cursor.problems().is_empty() {
        failures.retain(|failure| failure.fault.is_error());
    }
    failures.truncate(MOST_REPORTED);
    let mut report = Report::default();
    let mut broken: Vec<_> =
        syntax_errors.iter().filter(|_| scene.unit.damaged).map(|it| it.range).collect();
    for problem in cursor.problems() {
        let mut diagnostic = Diagnostic::from_syntax(problem);
        diagnostic.relocate(|offset| offset + cursor.range().start());
        diagnostic.fixes.retain(|fix| {
            repair::errors_after(scene, &fix.edits)
                .is_some_and(|count| count <= scene.inference().errors().count())
        });
        broken.extend((diagnostic.code == SyntaxError::SYNTAX).then_some(diagnostic.range));
        report.drafts.push(Draft::new(diagnostic));
    }
    report.has_errors = !report.drafts.is_empty() || failures.iter().any(|it| it.fault.is_error());
    let is_broken = scene.unit.damaged || !broken.is_empty();
    let may_mend = report.has_errors && !scene.unit.damaged;
    if let Some(draft) = may_mend.then(|| repair::mend_declaration(scene, &failures)).flatten()
        && !(is_broken && draft.diagnostic.fixes.is_empty())
    {
        // A declaration is only tried if it is well formed, so a fix mends its problems too.
        if let Some(fix) = draft.diagnostic.fixes.first() {
            report.drafts.clear();
            report.promised = repair::binds_after(scene, fix);
        }
        report.drafts.push(draft);
        return Report { is_doubtful: true, ..report };
    }
    if is_broken {
        failures.retain(|failure| is_independent(scene, failure, &broken));
        report.drafts.extend(
            failures.iter().map(|failure| wording::failure(scene, scene.inference(), failure)),
        );
        return Report { is_doubtful: true, ..report };
    }
    if failures.iter().any(is_type_error) {
        let holes = uses.iter().map(|it| Node::Expr(it.0)).collect();
        let (drafts, is_doubtful) = blame::assign(scene, Probe { holes, ..Probe::default() });
        report.drafts.extend(drafts);
        report.is_doubtful = is_doubtful;
    }
    let (mut unbound, mut bare) = (FxHashSet::default(), FxHashSet::default());
    failures.retain(|failure| match (&failure.fault, failure.node) {
        (Fault::Unbound(namespace, within), Node::Ident(ident)) => unbound.insert((
            Some(*namespace),
            within.as_ref().map(|it| it.fingerprint()),
            scene.name(ident),
        )),
        (Fault::UnboundTypeVariable, Node::Ident(ident)) => {
            unbound.insert((None, None, scene.name(ident)))
        }
        (Fault::TypeArity { .. }, _) => {
            repair::bare_type(scene, failure).is_none_or(|name| bare.insert(name))
        }
        (Fault::ConstructorArgument { .. }, _) => {
            scene.depend_on_everything();
            let name = scene.children(failure.node).into_iter().rev().find_map(|it| match it {
                Node::Ident(ident) => scene.inference().use_of(ident),
                _ => None,
            });
            !name.is_some_and(|it| is_doubtful(&it.entry, doubtful))
        }
        (Fault::Member(mismatch), _) => {
            scene.depend_on_everything();
            !mismatch.actual.as_ref().is_some_and(|it| is_doubtful(it, doubtful))
        }
        _ => !is_type_error(failure),
    });
    report.drafts.extend(wording::failures(scene, &failures));
    report
}

/// Whether a failure would remain however the syntax errors at `broken` are mended. A broken
/// declaration's shape is a guess, so only what is wrong within one line before them is trusted,
/// and what is wrong with names that nothing in the declaration could have bound.
fn is_independent(scene: &Scene<'_>, failure: &Failure, broken: &[TextRange]) -> bool {
    let line = |offset| scene.surroundings.line_and_column(offset).0;
    let range = scene.range(failure.node);
    let is_before = broken.iter().all(|it| line(range.end()) < line(it.start()));
    let is_apart = broken
        .iter()
        .all(|it| line(range.end()) < line(it.start()) || line(range.start()) > line(it.end()));
    let is_on_one_line = |node: Node| {
        scene
            .parent(node)
            .is_some_and(|it| line(scene.range(it).start()) == line(scene.range(it).end()))
    };
    match &failure.fault {
        Fault::Unbound(_, Some(_)) => is_apart,
        Fault::Unbound(_, None) => {
            is_before && line(range.start()) > line(scene.cursor.range().start()) && {
                let text = scene.text(failure.node);
                scene.surroundings.text(scene.cursor.range()).matches(&text).count() == 1
            }
        }
        Fault::Mismatch(mismatch) => {
            let is_local = matches!(
                mismatch.reason,
                smelt_infer::Reason::Operand(_)
                    | smelt_infer::Reason::Annotation(_)
                    | smelt_infer::Reason::Argument(_)
            );
            let is_literal = matches!(scene.expr(failure.node), Some(Expr::Literal(_)));
            is_local && (is_before || (is_apart && is_literal)) && is_on_one_line(failure.node)
        }
        _ => false,
    }
}
