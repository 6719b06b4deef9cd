//! Why something has the type that it has.

use super::{
    Context, Explanation,
    describe::Describer,
    gather::gather,
    narrate::{Name, Narrator, Topic},
    problem::{EquationId, Label, Problem},
    remarks::remarks,
    search::fewest,
    sentence::{Fact, Kind, code, with_backquotes},
    solver::{Node as TypeNode, Solver, Ty},
    subject::inferred_type,
    wording::Wording,
};
use crate::{Error, head::Head};
use rustc_hash::{FxHashMap, FxHashSet};
use smelt_hir::{DecId, Expr, IdentId, Node};
use smelt_types::{Kind as TypeKind, Type, print::Printer};

pub(super) fn explain(
    context: &Context<'_>,
    root: DecId,
    subject: Node,
) -> Result<Explanation, Error> {
    let cursor = context.cursor;
    let problem = gather(cursor, root, None).problem;
    let (Some(&ty), inferred) = (problem.types.get(&subject), inferred_type(cursor, subject))
    else {
        let Node::Ident(ident) = subject else { return Err(Error::NothingHere) };
        return declared(context, ident);
    };
    problem.check_limits()?;
    let (chosen, solver) = forcing(&problem, ty);
    Problem::check_search(&solver, &chosen)?;
    let (range, inferred) = (cursor.range_of(subject), inferred.unwrap_or_else(Type::error));
    let images = images(&problem.solver, ty, &inferred);
    let names = match subject {
        Node::Ident(_) => cursor.names_after(),
        _ => cursor.names(subject),
    };
    let mut printer = Printer::new(&names);
    printer.name_variables([&inferred]);
    let quoted = with_backquotes(&context.quote(range));
    let heading = format!("{} : {}", &quoted[1..quoted.len() - 1], printer.ty(&inferred));
    let agrees = images.is_some();
    let images = images.unwrap_or_default();
    let describer = Describer { printer, heading: Some((&problem.solver, images.clone())) };
    let wording = Wording { context, subject: Some(range) };
    let label = Label::Result(range);
    let given = problem.equations.iter().find(|equation| equation.labels[1] == Some(label));
    let result = given.map(|equation| (label, equation.needed));
    let mut narrator = Narrator {
        problem: &problem,
        wording,
        describer,
        solver,
        result,
        meeting: None,
        chosen: &chosen,
    };
    let is_function =
        matches!(subject, Node::Ident(_)) && problem.solver.stated_parts(ty).len() == 2;
    let goal =
        if is_function { None } else { Some(Topic::new(Name::Label(Label::Code(range)), ty)) };
    let mut facts = narrator.tell(&chosen, goal.as_ref(), Kind::Fact);
    facts.extend(remarks(&mut narrator, ty, range, &images));
    if facts.is_empty() {
        let is_call =
            matches!(subject, Node::Expr(id) if matches!(cursor.unit().exprs[id], Expr::Apply(..)));
        let reason =
            if is_call { "the function still lacks an argument" } else { "of how it is written" };
        facts.push(Fact::new(Kind::Remark, &format!("it has this type because {reason}."), range));
    }
    if narrator.solver.is_exhausted() || problem.solver.is_exhausted() {
        return Err(Error::TypesTooLarge);
    }
    Ok(Explanation { heading, is_typed: true, agrees, facts })
}

/// The equations that force `ty`, and a solver that has solved none.
pub(super) fn forcing(problem: &Problem, ty: Ty) -> (Vec<EquationId>, Solver) {
    let mut solver = problem.solver.clone();
    solver.reset();
    let candidates: Vec<_> =
        problem.ids().filter(|id| problem.failed.binary_search(id).is_err()).collect();
    let is_forced = |solver: &mut Solver| solver.knows_as_much(ty, &problem.solver);
    (fewest(problem, &mut solver, &candidates, &[ty], &is_forced), solver)
}

/// A name whose type is stated, not inferred: a constructor, or a specification.
pub(super) fn declared(context: &Context<'_>, ident: IdentId) -> Result<Explanation, Error> {
    let cursor = context.cursor;
    let used = cursor.inference().use_of(ident).ok_or(Error::NothingHere)?;
    let entry = cursor.display_entry(&used.entry);
    let ty = entry.value().ok_or(Error::NothingHere)?.scheme.open();
    let (name, names) = (cursor.unit().idents[ident], cursor.names_after());
    let heading = format!("{name} : {}", Printer::new(&names).ty(&ty));
    let source = match entry.value().map(|value| &value.status) {
        Some(smelt_types::Status::Constructor(_)) => "the declaration of its datatype says so",
        Some(smelt_types::Status::Exception) => "it is declared as an exception",
        _ => "the signature says so",
    };
    let sentence = format!("{} has this type because {source}.", code(&name));
    let facts = vec![Fact::new(Kind::Fact, &sentence, cursor.range_of(Node::Ident(ident)))];
    Ok(Explanation { heading, is_typed: true, agrees: true, facts })
}

/// What each unknown of `ty` is in the type that inference found. `None` if that is no instance.
pub(super) fn images(solver: &Solver, ty: Ty, inferred: &Type) -> Option<FxHashMap<Ty, Type>> {
    let (mut images, mut seen) = (FxHashMap::<_, Type>::default(), FxHashSet::default());
    let mut waiting = vec![(ty, inferred)];
    while let Some((ty, theirs)) = waiting.pop() {
        let (ty, kind) = (solver.head(ty), theirs.unaliased().kind());
        if !seen.insert((ty, theirs.fingerprint())) {
            continue;
        }
        match (solver.node(ty), kind) {
            (TypeNode::Unknown(sort), _) => {
                images.entry(ty).or_insert_with(|| theirs.clone());
                let known = match kind {
                    TypeKind::Unknown(unknown) => match &unknown.constraint.shape {
                        smelt_types::Shape::Record(record) => &record.fields[..],
                        _ => &[],
                    },
                    _ => theirs.as_record().unwrap_or_default(),
                };
                for (label, field) in sort.fields.iter().flat_map(|fields| fields.iter()) {
                    waiting.extend(
                        known.iter().find(|(name, _)| *name == *label).map(|(_, ty)| (*field, ty)),
                    );
                }
                continue;
            }
            (_, TypeKind::Error) => continue,
            (TypeNode::Apply(Head::Arrow, ..), TypeKind::Arrow(..)) => {}
            (TypeNode::Apply(Head::Named(ours), ..), TypeKind::Construct(tycon, _))
                if ours == tycon => {}
            (TypeNode::Apply(Head::Record(labels), ..), TypeKind::Record(fields))
                if labels.iter().eq(fields.iter().map(|field| &field.0)) => {}
            _ => return None,
        }
        waiting.extend(solver.parts(ty).into_iter().zip(kind.children()));
    }
    Some(images)
}
