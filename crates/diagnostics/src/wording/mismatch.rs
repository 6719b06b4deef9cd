//! Two types that do not agree: what this is, what is needed here, and how they differ.

use super::{
    describe::{contrast, count, list, needed, ordinal},
    origins,
};
use crate::{diagnostic::Draft, scene::Scene};
use smelt_hir::{Expr, ExprId, Node};
use smelt_infer::{Conflict, ConflictKind, Inference, Mismatch, Reason};
use smelt_types::{Field, Kind, Shape, TyCon, Type, print::Printer};

/// Words a mismatch at `node`, or at the function or operator `callee` that is given `node`.
pub(crate) fn mismatch(
    scene: &Scene<'_>,
    inference: &Inference,
    node: Node,
    mismatch: &Mismatch,
    callee: Option<Node>,
) -> Draft {
    let Mismatch { expected, found, reason, conflict } = mismatch;
    let names = scene.names(node);
    let printer = &mut Printer::new(&names);
    let (found, expected, is_abridged) = contrast(found, expected);
    printer.name_variables([&found, &expected]);
    let shown = printer.ty(&found);
    let needed = match conflict.kind {
        ConflictKind::Equality(_) if expected.as_unknown().is_some() => {
            "a type whose values can be compared".to_owned()
        }
        _ => needed(printer, &expected),
    };
    let message = match (callee, node) {
        (Some(callee), _) => {
            let given = scene.quote(node).unwrap_or_else(|| "what it is given".to_owned());
            format!(
                "{} needs {needed}, but {given} has type `{shown}`",
                scene.quote(callee).unwrap_or_else(|| "this function".to_owned())
            )
        }
        (None, Node::Ty(_)) => format!(
            "this annotation says `{shown}`, but {needed} is needed {}",
            purpose(scene, node, *reason)
        ),
        (None, _) => format!(
            "{} has type `{shown}`, but {needed} is needed {}",
            scene.subject(node),
            purpose(scene, node, *reason)
        ),
    };
    let mut draft =
        Draft::error(scene.range(scene.bare(callee.unwrap_or(node))), "type-mismatch", message);
    if callee.is_some() {
        draft.relate(
            scene.cursor.file_id(),
            scene.head(scene.bare(node)),
            format!("this has type `{shown}`"),
        );
    }
    if is_abridged {
        draft.note("`_` stands for the parts on which the two types agree");
    }
    let is_whole =
        conflict.found.same(&mismatch.found) && conflict.expected.same(&mismatch.expected);
    explain(scene, printer, conflict, is_whole, &mut draft);
    origins::relate(scene, inference, printer, node, mismatch, &mut draft);
    draft
}

/// The end of the sentence "a type is needed ...".
fn purpose(scene: &Scene<'_>, node: Node, reason: Reason) -> String {
    let is_direct = |owner: ExprId| {
        scene.parent(node).is_some_and(|parent| scene.children(parent).contains(&Node::Expr(owner)))
    };
    match reason {
        Reason::Argument(function) => {
            let (head, earlier) = scene.call(function);
            let name = scene.quote(Node::Expr(head)).unwrap_or_else(|| "the function".to_owned());
            let is_only = earlier.is_empty() && scene.call(scene.whole_call(function)).1.len() == 1;
            let which =
                if is_only { String::new() } else { format!("{} ", ordinal(earlier.len())) };
            format!(
                "{} the {which}argument of {name}",
                if is_direct(function) { "as" } else { "in" }
            )
        }
        Reason::Operand(operator) => format!(
            "here by {}",
            scene.quote(Node::Expr(operator)).unwrap_or_else(|| "the operator".to_owned())
        ),
        Reason::Annotation(_) => "here by the annotation".to_owned(),
        Reason::Condition => "as a condition".to_owned(),
        Reason::Logical => "on each side of `andalso` and `orelse`".to_owned(),
        Reason::Branch(_) => "here to match the other branches".to_owned(),
        Reason::Item(_) => "here to match the other items".to_owned(),
        Reason::Exception => "here, since only exceptions are raised and handled".to_owned(),
        Reason::Unit => "after `do`".to_owned(),
        Reason::Matched(value) => format!(
            "here to match {}",
            scene.quote(Node::Expr(value)).unwrap_or_else(|| "the value examined".to_owned())
        ),
        Reason::Rule(_) => "here to match the other patterns".to_owned(),
        Reason::Bound(pat) => format!(
            "here by the pattern {}",
            scene.quote(Node::Pat(pat)).unwrap_or_else(|| "it is bound to".to_owned())
        ),
        Reason::Result(Some(name)) => {
            format!("here to match the other results and uses of `{}`", scene.name(name))
        }
        Reason::Constructor(name) => format!("here by the constructor `{}`", scene.name(name)),
        Reason::Result(None) | Reason::Use => "here by the way it is used".to_owned(),
    }
}

/// Says what is peculiar about a conflict, and gives the draft the code for it.
pub(super) fn explain(
    scene: &Scene<'_>,
    printer: &mut Printer<'_>,
    conflict: &Conflict,
    is_whole: bool,
    draft: &mut Draft,
) {
    let Conflict { expected, found, .. } = conflict;
    let (code, note) = match &conflict.kind {
        ConflictKind::Infinite => {
            let (variable, whole) = if expected.as_unknown().is_some() { (expected, found) } else { (found, expected) };
            let (variable, whole) = (printer.ty(variable), printer.ty(whole));
            ("infinite-type", format!("that would be an infinite type: `{variable}` would have to be `{whole}`, which contains it"))
        }
        ConflictKind::Equality(culprit) => ("equality-type", equality(printer, culprit)),
        ConflictKind::Escape(tycon) => {
            draft.sites.extend(tycon.naming.site.map(|site| (site, format!("`{}` is declared here", tycon.naming.name))));
            ("escaping-type", format!("`{}` exists only inside its `let`, so nothing from outside can have that type", tycon.naming.name))
        }
        ConflictKind::Impredicative => ("not-polymorphic", "a `forall` type is never inferred, and no type variable can stand for one; it must be written in an annotation".to_owned()),
        ConflictKind::NotPolymorphic => ("not-polymorphic", "it must work for every type, but its type is tied to something outside it".to_owned()),
        ConflictKind::Different => match different(scene, printer, (found, expected), is_whole, draft) {
            Some(explanation) => explanation,
            None => return,
        },
    };
    draft.diagnostic.code = code;
    draft.note(&note);
}

fn equality(printer: &mut Printer<'_>, culprit: &Type) -> String {
    let shown = printer.ty(culprit);
    match (culprit.unaliased().kind(), culprit.as_unknown().map(|it| &it.constraint.shape)) {
        (Kind::Arrow(..) | Kind::Forall(..), _) => "functions cannot be compared with `=`".to_owned(),
        (_, Some(Shape::Rigid(name))) => format!("`{shown}` may be any type, even one that `=` cannot compare; `'{name}` stands for those that it can"),
        (Kind::Construct(tycon, _), _) if !tycon.class.overlaps(smelt_types::Class::REAL) => {
            format!("values of type `{shown}` cannot be compared with `=`: the type is abstract, or may hold reals, functions or exceptions")
        }
        _ => "reals cannot be compared with `=`, because rounding makes it unreliable; `Real.==` and `Real.compare` do compare them".to_owned(),
    }
}

fn different(
    scene: &Scene<'_>,
    printer: &mut Printer<'_>,
    (found, expected): (&Type, &Type),
    is_whole: bool,
    draft: &mut Draft,
) -> Option<(&'static str, String)> {
    let is_rigid = |ty: &Type| {
        ty.as_unknown().is_some_and(|it| matches!(it.constraint.shape, Shape::Rigid(_)))
    };
    if is_rigid(found) || is_rigid(expected) {
        let (rigid, other) = if is_rigid(found) { (found, expected) } else { (expected, found) };
        let (rigid, other) = (printer.ty(rigid), needed(printer, other));
        let note = format!(
            "`{rigid}` is written in an annotation, so it stands for whatever type a caller chooses and cannot be assumed to be {other}"
        );
        return Some(("rigid-type-variable", note));
    }
    let note =
        match (found.as_construct(), expected.as_construct(), fields(found), fields(expected)) {
            (Some((ours, _)), Some((theirs, _)), ..) if ours.naming.name == theirs.naming.name => {
                namesakes(scene, printer, [(found, ours), (expected, theirs)], draft)
            }
            (.., Some(ours), Some(theirs)) => records((found, ours), (expected, theirs)),
            _ => None,
        };
    let parts = || {
        let is_plain = [found, expected].iter().all(|ty| ty.as_arrow().is_none());
        (!is_whole && is_plain).then(|| {
            format!(
                "the difference is `{}` against {}",
                printer.ty(found),
                needed(printer, expected)
            )
        })
    };
    note.or_else(parts).map(|note| ("type-mismatch", note))
}

/// The known fields of a record, and whether those are all.
fn fields(ty: &Type) -> Option<(&[Field], bool)> {
    match ty.as_unknown().map(|it| &it.constraint.shape) {
        Some(Shape::Record(record)) => Some((&record.fields, false)),
        _ => ty.as_record().map(|fields| (fields, true)),
    }
}

type Record<'t> = (&'t Type, (&'t [Field], bool));

fn records((found, ours): Record<'_>, (expected, theirs): Record<'_>) -> Option<String> {
    if let (Some(ours), Some(theirs)) = (found.as_tuple(), expected.as_tuple()) {
        let is_unit = ours.is_empty() || theirs.is_empty();
        return (!is_unit).then(|| {
            format!("one tuple has {} and the other {}", count(ours.len(), "item"), theirs.len())
        });
    }
    let lacking = |(fields, is_whole): (&[Field], bool), wanted: &[Field]| {
        let absent = wanted.iter().filter(|it| is_whole && fields.iter().all(|own| own.0 != it.0));
        list(absent.map(|it| format!("`{}`", it.0)), "and")
    };
    match (lacking(ours, theirs.0).as_str(), lacking(theirs, ours.0).as_str()) {
        ("", "") => Some("every use of a function that selects fields must give it a record with the same fields".to_owned()),
        (missing, "") => Some(format!("it lacks {missing}")),
        ("", extra) => Some(format!("it should not have {extra}")),
        (missing, extra) => Some(format!("it lacks {missing}, and should not have {extra}")),
    }
}

/// Tells two types of one name apart by where they were declared.
fn namesakes(
    scene: &Scene<'_>,
    printer: &mut Printer<'_>,
    types: [(&Type, &TyCon); 2],
    draft: &mut Draft,
) -> Option<String> {
    let name = types[0].1.naming.name;
    let [ours, theirs] = types.map(|it| it.1.naming.site);
    let is_ambiguous = printer.ty(types[0].0) == printer.ty(types[1].0);
    if ours == theirs {
        draft.sites.extend(ours.map(|site| (site, format!("both come from this `{name}`"))));
        return Some(format!(
            "these are two different types named `{name}`: each structure that a signature or functor describes has its own"
        ));
    }
    for (site, which) in [(ours, "that it has"), (theirs, "that is needed")] {
        draft
            .sites
            .extend(site.map(|site| (site, format!("the `{name}` {which} is declared here"))));
    }
    if !is_ambiguous {
        return None;
    }
    scene.depend_on_everything();
    let [ours, theirs] = [ours, theirs].map(|site| {
        match site.map(|site| (site.file, scene.surroundings.locate(site))) {
            Some((file, Some(range))) if file == scene.cursor.file_id() => {
                format!("on line {}", scene.surroundings.line_and_column(range.start()).0 + 1)
            }
            Some((_, Some(_))) => "in another file".to_owned(),
            _ => "by the library".to_owned(),
        }
    });
    Some(format!(
        "these are two different types named `{name}`: it has the one declared {ours}, and the one declared {theirs} is needed"
    ))
}

/// Words something that is applied although it is no function.
pub(crate) fn not_function(
    scene: &Scene<'_>,
    inference: &Inference,
    node: Node,
    ty: &Type,
) -> Draft {
    let names = scene.names(node);
    let printer = &mut Printer::new(&names);
    let (subject, shown) = (scene.subject(node), printer.ty(ty));
    let (head, taken) = if let Node::Expr(id) = node { Some(scene.call(id)) } else { None }.unzip();
    let is_operator =
        matches!(scene.parent(node).and_then(|it| scene.expr(it)), Some(Expr::Infix { .. }));
    let given = head.map_or(0, |head| scene.call(scene.whole_call(head)).1.len());
    let message = match (
        head.and_then(|it| scene.quote(Node::Expr(it))),
        taken.map_or(0, |it| it.len()),
    ) {
        (Some(name), taken @ 1..) if !is_operator => {
            format!(
                "{name} is given {}, but takes only {taken}: after that its result has type `{shown}`, which is not a function",
                count(given, "argument")
            )
        }
        _ => format!(
            "{subject} has type `{shown}`, which is not a function, but it is applied to an argument"
        ),
    };
    let mut draft = Draft::error(scene.range(scene.bare(node)), "not-a-function", message);
    if let Some(origin) = inference.type_of(node).and_then(|it| inference.origin(it)) {
        origins::origin(scene, inference, printer, node, (origin, ty), &mut draft);
    }
    head.inspect(|head| origins::declaration(scene, printer, *head, &mut draft));
    draft
}
