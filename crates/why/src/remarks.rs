//! Why the rest of a type is as it is: general, defaulted, not polymorphic, or settled later.

use super::{
    Context,
    narrate::Narrator,
    problem::{Label, Problem, Role, Variable},
    sentence::{Fact, Kind, code, listed, marked},
    solver::Ty,
};
use rustc_hash::FxHashMap;
use smelt_hir::Node;
use smelt_types::{Flags, Shape, Type};
use text_size::TextRange;

/// One remark for each way in which the unknowns of `ty` came to be `images`.
pub(super) fn remarks(
    narrator: &mut Narrator<'_>,
    ty: Ty,
    subject: TextRange,
    images: &FxHashMap<Ty, Type>,
) -> Vec<Fact> {
    let (problem, context) = (narrator.problem, narrator.wording.context);
    let (mut general, mut remarks) = (Vec::new(), Vec::<Fact>::new());
    let mut remark = |sentence: String, range| {
        let fact = Fact::new(Kind::Remark, &sentence, range);
        if remarks.iter().all(|earlier| earlier.sentence != fact.sentence) {
            remarks.push(fact);
        }
    };
    for unknown in problem.solver.unknowns(&[ty]) {
        let Some((image, sort)) = images.get(&unknown).zip(problem.solver.sort(unknown)) else {
            continue;
        };
        let (bearer, shown) = (bearer(problem, unknown), code(&narrator.describer.print(image)));
        let (name, range) = match bearer {
            Some((label, range)) => (narrator.wording.label(label), range),
            None => ("the rest of its type".into(), subject),
        };
        let shape = image.as_unknown().map(|image| &image.constraint.shape);
        let restricted = restricted(problem, unknown);
        if let Some((Variable { binder, .. }, definition)) = restricted {
            remark(restriction(context, *binder, definition), definition);
        }
        match (sort.class, shape) {
            _ if image.has(Flags::ERROR) => {
                remark(
                    format!("the type of {name} is not known, because of an error elsewhere."),
                    range,
                );
            }
            (Some(class), _) if shape.is_some() || image.same(&class.default_type()) => {
                let reason = "nothing here says exactly which type it is";
                remark(format!("{name} is {shown} by default, because {reason}."), range);
            }
            (_, Some(Shape::Any | Shape::Rigid(_))) if restricted.is_none() => {
                let (bearer, equality) = (bearer.map(|_| name), sort.equality);
                general.push(General { shown, bearer, range, equality });
            }
            (_, Some(_)) => {}
            (_, None) => match later_use(context) {
                Some((used, at)) => {
                    remark(format!("{name} is {shown}, because of this later use of {used}."), at);
                }
                None => remark(
                    format!("{name} is {shown}, because of code elsewhere in the file."),
                    range,
                ),
            },
        }
    }
    match problem.failed.first().filter(|_| !general.is_empty()) {
        Some(failed) => {
            let sentence = "the rest of its type is not known, because of this error.";
            remarks.push(Fact::new(Kind::Remark, sentence, problem[*failed].range));
        }
        None => remarks.extend(generality(&general)),
    }
    remarks
}

/// A type variable of the heading, and something that has this type.
struct General {
    shown: String,
    bearer: Option<String>,
    range: TextRange,
    equality: bool,
}

fn generality(general: &[General]) -> Option<Fact> {
    let (first, is_plural) = (general.first()?, general.len() > 1);
    let variables: Vec<_> = general.iter().map(|variable| variable.shown.clone()).collect();
    let bearers: Option<Vec<_>> = general.iter().map(|variable| variable.bearer.clone()).collect();
    let restricted = match bearers.filter(|bearers| bearers.len() <= 4) {
        Some(bearers) => format!("the type of {}", listed(&bearers, "or")),
        None => if is_plural { "them" } else { "it" }.into(),
    };
    let other = if general.iter().any(|variable| variable.equality) { " else" } else { "" };
    let stays = if is_plural { "stay" } else { "stays" };
    let variables = listed(&variables, "and");
    let sentence =
        format!("{variables} {stays} general, because nothing{other} restricts {restricted}.");
    Some(Fact::new(Kind::Remark, &sentence, first.range))
}

/// A variable that has just this type, or else any other code that has.
fn bearer(problem: &Problem, unknown: Ty) -> Option<(Label, TextRange)> {
    let has_it = |ty: Ty| problem.solver.head(ty) == unknown;
    let named = problem.variables.iter().filter(|variable| variable.site.is_some());
    let variable =
        named.filter(|variable| has_it(variable.ty)).map(|variable| variable.binder).next();
    variable.map(|binder| (Label::Code(binder), binder)).or_else(|| {
        problem.equations.iter().find_map(|equation| {
            let label = equation.labels[0].filter(|_| has_it(equation.found));
            let is_given = matches!(equation.role, Role::Given(_)) && equation.labels[1].is_some();
            let label = if is_given { label.and(equation.labels[1]) } else { label };
            Some((label?, equation.range))
        })
    })
}

/// The variable whose definition keeps `unknown` from being generalised, and that definition.
fn restricted(problem: &Problem, unknown: Ty) -> Option<(&Variable, TextRange)> {
    let candidates = problem.variables.iter().filter(|_| !problem.general.contains(&unknown));
    let mut restricted =
        candidates.filter_map(|variable| Some((variable, variable.restricted_by?)));
    restricted.rfind(|(variable, _)| problem.solver.unknowns(&[variable.ty]).contains(&unknown))
}

pub(super) fn restriction(
    context: &Context<'_>,
    binder: TextRange,
    definition: TextRange,
) -> String {
    let reason = marked("has to be computed, and only a value such as a `fn` can be");
    if binder == definition {
        return format!("it is not polymorphic, because it {reason}.");
    }
    format!(
        "{} is not polymorphic, because {} {reason}.",
        context.quote(binder),
        context.quote(definition)
    )
}

/// The first use, in a later declaration, that decides part of what this one left open.
fn later_use(context: &Context<'_>) -> Option<(String, TextRange)> {
    let cursor = context.cursor;
    let open: Vec<_> = cursor.exports().iter().filter(|(_, entry)| entry.has_unknowns()).collect();
    let rest =
        TextRange::new(cursor.range().end(), cursor.file().range().end().max(cursor.range().end()));
    cursor.file().touching(rest).into_iter().find_map(|later| {
        let is_mentioned =
            open.iter().any(|(key, _)| context.source(later.range()).contains(&*key.name));
        if later.range().start() < rest.start() || !is_mentioned {
            return None;
        }
        let inference = later.inference();
        later.unit().exprs.iter().find_map(|(id, expr)| {
            let smelt_hir::Expr::Path(path) = expr else { return None };
            let site = inference.use_of(path.clone().next_back()?)?.entry.implementation();
            let (key, entry) = open.iter().find(|(_, entry)| entry.site() == site)?;
            let used_at = inference.export(inference.type_of(Node::Expr(id))?);
            let scheme = &entry.value()?.scheme;
            let still_open = used_at.unknowns();
            let is_decided = |unknown: &Type| !still_open.iter().any(|open| open.same(unknown));
            let decides =
                scheme.types().flat_map(Type::unknowns).any(|unknown| is_decided(&unknown));
            let is_flexible = !scheme.parameters().is_empty() && still_open.is_empty();
            (decides || is_flexible).then(|| (code(&key.name), later.range_of(Node::Expr(id))))
        })
    })
}
