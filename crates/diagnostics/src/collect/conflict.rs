//! A type error, seen from the place that is blamed for it.

use super::{background, origins};
use crate::{
    blame::search::{Candidate, Search},
    declaration::{Declaration, type_errors},
    finding::{Cause, Clash, Conflict, Finding, Location, Remark, Viewpoint},
    records::WrongLabels,
};
use smelt_hir::{Expr, Node};
use smelt_infer::{Failure, Fault, Inference, Probe, Reason};
use smelt_types::Type;

/// Where `inference` failed.
pub(crate) fn conflict_at(
    declaration: &Declaration<'_>,
    inference: &Inference,
    failure: &Failure,
) -> Finding {
    finding(declaration, inference, failure.node, clash(failure), Viewpoint::Itself)
}

/// What is wrong, in terms that are true at the candidate.
pub(crate) fn conflict_from(search: &Search<'_, '_>, candidate: &Candidate) -> Finding {
    let (declaration, failure, node) = (search.declaration, search.failure, candidate.node);
    let seen =
        |viewpoint| finding(declaration, search.inference, failure.node, clash(failure), viewpoint);
    let failed = declaration.bare(failure.node);
    if candidate.earlier.is_none() {
        let operation = declaration.container(node).filter(|_| declaration.is_operator(node));
        if failed == node {
            return seen(Viewpoint::Itself);
        } else if is_callee(declaration, failure, node) {
            return seen(Viewpoint::Callee(node));
        } else if operation == Some(failed) {
            return seen(Viewpoint::Operator(node));
        }
        // An operator's own type says less than that of the operation.
        if candidate.only_its_type
            && operation.is_none()
            && let Some(finding) = against_its_place(search, node)
        {
            return finding;
        } else if declaration.range(node).contains_range(declaration.range(failed)) {
            return seen(Viewpoint::Around(node));
        }
    }
    let earlier =
        candidate.earlier.map(|index| (search.earlier[index].name, search.earlier[index].site));
    let mut finding = seen(Viewpoint::Apart { node, ty: candidate.found.clone(), earlier });
    finding.mark = search.home(candidate).head(node);
    finding.related.retain(|related| related.0 != Location::Range(finding.mark));
    finding.relate(Location::Range(declaration.head(failed)), Remark::Failed);
    finding
}

fn clash(failure: &Failure) -> Clash {
    match &failure.fault {
        Fault::Mismatch(mismatch) => Clash::Mismatch((**mismatch).clone()),
        Fault::NotFunction(ty) => Clash::NotFunction(ty.clone()),
        _ => Clash::NotFunction(Type::error()),
    }
}

fn finding(
    declaration: &Declaration<'_>,
    inference: &Inference,
    node: Node,
    clash: Clash,
    viewpoint: Viewpoint,
) -> Finding {
    let node = declaration.bare(node);
    if let (Clash::Mismatch(mismatch), Viewpoint::Itself) = (&clash, &viewpoint)
        && let Some(wrong) = WrongLabels::of(declaration, node, mismatch)
    {
        return wrong_labels(declaration, node, wrong);
    }
    let marked = match viewpoint {
        Viewpoint::Callee(marked) | Viewpoint::Operator(marked) | Viewpoint::Around(marked) => {
            marked
        }
        Viewpoint::Itself | Viewpoint::Apart { .. } => node,
    };
    let mut finding = Finding::new(Cause::Diagnosed, declaration.head(marked));
    let is_unquoted = matches!(viewpoint, Viewpoint::Callee(_) | Viewpoint::Around(_))
        && declaration.quote(node).is_none();
    if is_unquoted {
        finding.relate(Location::Range(declaration.head(node)), Remark::Argument);
    }
    let background = match &clash {
        Clash::Mismatch(mismatch) => {
            let background =
                background::of(declaration, node, &mismatch.conflict, None, &mut finding);
            origins::of_mismatch(declaration, inference, node, mismatch, &mut finding);
            background
        }
        Clash::NotFunction(ty) => {
            origins::of_non_function(declaration, inference, node, ty, &mut finding);
            None
        }
    };
    Finding {
        cause: Cause::Conflict(Box::new(Conflict { node, clash, viewpoint, background })),
        ..finding
    }
}

/// It is marked at the first label that is too many, or else at the record.
fn wrong_labels(declaration: &Declaration<'_>, failed: Node, wrong: WrongLabels) -> Finding {
    let is_selector = matches!(declaration.expr(wrong.node), Some(Expr::Selector(_)));
    let label = wrong.extra.first().filter(|_| !is_selector).map(|label| Node::Ident(*label));
    let mut finding = Finding::new(Cause::Diagnosed, declaration.head(label.unwrap_or(wrong.node)));
    if failed != wrong.node {
        finding.relate(Location::Range(declaration.head(failed)), Remark::Failed);
    } else if let Some(callee) = declaration.callee_around(failed) {
        finding.relate_binder(Some(callee), Remark::Fields);
    }
    Finding { cause: Cause::Labels(wrong), ..finding }
}

/// Whether `node` is the function or operator that wants another type.
fn is_callee(declaration: &Declaration<'_>, failure: &Failure, node: Node) -> bool {
    let Fault::Mismatch(mismatch) = &failure.fault else {
        return matches!(failure.node, Node::Expr(call) if Node::Expr(declaration.call(call).0) == node);
    };
    let (Reason::Argument(function) | Reason::Operand(function)) = mismatch.reason else {
        return false;
    };
    [function, declaration.call(function).0]
        .into_iter()
        .any(|id| declaration.bare(Node::Expr(id)) == node)
}

/// Sets the type of `node` by itself against the type that everything else needs in its place.
fn against_its_place(search: &Search<'_, '_>, node: Node) -> Option<Finding> {
    let declaration = search.declaration;
    if let Node::Ty(_) = node {
        return None;
    }
    let probe = Probe { cut: Some(node), pins_cut: true, ..search.probe.clone() };
    let inference = declaration.cursor.probe(&declaration.complete(&probe));
    let mends = type_errors(&inference).count() < type_errors(search.inference).count();
    let mismatch = inference.cut_mismatch().filter(|_| mends)?;
    let is_data = mismatch.found.as_construct().is_some() || mismatch.found.as_record().is_some();
    let is_called =
        declaration.is_applied(node) && !matches!(declaration.expr(node), Some(Expr::Fn(_)));
    let clash = if is_called && is_data {
        Clash::NotFunction(mismatch.found.clone())
    } else {
        Clash::Mismatch(mismatch.clone())
    };
    let mut finding = finding(declaration, &inference, node, clash, Viewpoint::Itself);
    let failed = declaration.head(declaration.bare(search.failure.node));
    if finding.related.is_empty() && declaration.range(node).intersect(failed).is_none() {
        finding.relate(Location::Range(failed), Remark::Failed);
    }
    Some(finding)
}
