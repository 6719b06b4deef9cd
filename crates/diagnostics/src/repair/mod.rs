//! Small changes that may mend a declaration. None is offered until the changed declaration has
//! been parsed and inferred again.

mod arguments;
mod calls;
mod expressions;
mod forms;
mod gaps;
mod grammar;
mod guesses;
mod layout;
mod names;
mod order;
mod patterns;
mod restriction;
mod tokens;

pub(crate) use arguments::fill_argument;
pub(crate) use forms::bare_type;
pub(crate) use grammar::syntax_error;
pub(crate) use layout::mend_swallowed_rules;
pub(crate) use names::{fill_hole, may_fit, offer_constructor, offer_names};
pub(crate) use order::{Sequel, look_ahead};
pub(crate) use restriction::offer_eta;

use crate::{diagnostic::Draft, scene::Scene};
use smelt_hir::{Expr, Node};
use smelt_infer::{Cursor, Failure, Fault, Inference, Probe};
use smelt_syntax::{
    Features, Fix, Parse, SyntaxKind, SyntaxNode, TextRange, TextSize, ast::Element, parse,
};
use smelt_types::{Key, Type};

/// Parsing and lowering cost about as much again as this many inferences.
const TRIAL_COST: usize = 4;

pub(crate) type Edits = Vec<(TextRange, String)>;

/// A change to try at a blamed node.
#[derive(Clone)]
pub(crate) struct Repair {
    /// What the ranking of blame knows it as.
    pub(crate) kind: &'static str,
    /// Names the mistake.
    pub(crate) note: String,
    pub(crate) fix: Fix,
    /// Whether it leaves a hole, so that it explains the mistake but does not mend it.
    pub(crate) is_partial: bool,
    /// Whether it has been found to leave no error in the declaration.
    pub(crate) is_complete: bool,
}

impl Repair {
    /// Dropping or adding an argument mends so much that it only counts as a last resort.
    pub(crate) fn is_drastic(&self) -> bool {
        self.is_partial || self.kind == "extra-argument"
    }

    /// Almost anything can be wrapped in a list or a reference, so any other repair says more.
    pub(crate) fn is_blunt(&self) -> bool {
        matches!(self.kind, "list" | "reference")
    }

    /// Whether it is a change that seldom mends anything by accident.
    pub(crate) fn is_sharp(&self) -> bool {
        !self.is_drastic() && !self.is_blunt()
    }

    fn new(
        kind: &'static str,
        title: impl Into<String>,
        edits: Edits,
        note: impl Into<String>,
    ) -> Self {
        Self {
            kind,
            note: note.into(),
            fix: Fix { title: title.into(), edits },
            is_partial: false,
            is_complete: false,
        }
    }
}

/// `text`, which starts at `start`, after edits in source order.
fn patch(mut text: String, start: TextSize, edits: &[(TextRange, String)]) -> Option<String> {
    for (range, replacement) in edits.iter().rev() {
        let range = std::ops::Range::<usize>::from(range.checked_sub(start)?);
        text.get(range.clone())?;
        text.replace_range(range, replacement);
    }
    Some(text)
}

/// The innermost declaration of a block that holds `range`.
fn declaration_at(parse: &Parse, range: TextRange) -> Option<SyntaxNode> {
    let mut around = parse.syntax().covering_element(range).ancestors();
    around.find(|it| it.parent().is_some_and(|it| it.kind() == SyntaxKind::DecList))
}

/// A declaration after a change.
struct Trial {
    /// One for each declaration that it has become.
    inferences: Vec<Inference>,
    /// Where the errors other than holes are, from the start of the changed text.
    errors: Vec<TextRange>,
}

impl Trial {
    fn binds(&self) -> Vec<Key> {
        self.inferences.iter().flat_map(|it| it.exports()).map(|it| it.0).collect()
    }
}

/// The names that the scene's declaration binds after `fix`.
pub(crate) fn binds_after(scene: &Scene<'_>, fix: &Fix) -> Vec<Key> {
    try_edits(scene, &fix.edits, &Probe::default()).map(|it| it.binds()).unwrap_or_default()
}

/// Infers the declarations of `text` in the place of `cursor`. `None` if they do not parse.
fn trial(cursor: &Cursor<'_>, text: &str, features: Features, probe: &Probe) -> Option<Trial> {
    let parse = parse(text, features);
    let list = Element::root(parse.green()).parts().next().filter(|_| parse.errors().is_empty())?;
    let (mut probe, mut trial) =
        (probe.clone(), Trial { inferences: Vec::new(), errors: Vec::new() });
    for (start, green) in list.parts().filter_map(|it| Some((it.range.start(), it.node()?))) {
        let (lowered, inference) = cursor.try_instead(green, &probe)?;
        probe.overrides.extend_from_slice(inference.exports());
        let errors = inference.errors().filter(|it| !matches!(it.fault, Fault::Hole));
        trial.errors.extend(errors.map(|it| lowered.source_map.range(it.node) + start));
        trial.inferences.push(inference);
    }
    Some(trial)
}

/// The scene's declaration after `edits`. `None` if it does not parse or the budget is spent.
fn try_edits(scene: &Scene<'_>, edits: &[(TextRange, String)], probe: &Probe) -> Option<Trial> {
    let range = scene.cursor.range();
    // A structure's text is far longer than its own inference suggests.
    let length_cost = usize::from(range.len()) / (8 * (scene.inference().work() + 20));
    let text = scene.spend(TRIAL_COST + length_cost).then(|| scene.surroundings.text(range))?;
    trial(
        &scene.cursor,
        &patch(text, range.start(), edits)?,
        scene.features,
        &scene.complete(probe),
    )
}

fn attempt(
    scene: &Scene<'_>,
    edits: &[(TextRange, String)],
    probe: &Probe,
) -> Option<Vec<Inference>> {
    Some(try_edits(scene, edits, probe)?.inferences)
}

/// How many errors `edits` within `around` leave, unless they leave one there.
pub(crate) fn errors_elsewhere(
    scene: &Scene<'_>,
    edits: &[(TextRange, String)],
    around: TextRange,
) -> Option<usize> {
    let added: TextSize = edits.iter().map(|it| TextSize::of(&it.1)).sum();
    let around = TextRange::at(around.start() - scene.cursor.range().start(), around.len() + added);
    let errors = try_edits(scene, edits, &Probe::default())?.errors;
    errors.iter().all(|it| !around.contains(it.start())).then_some(errors.len())
}

/// Holes are not counted, since they are no mistakes.
pub(crate) fn error_count(inference: &Inference) -> usize {
    inference.errors().filter(|it| !matches!(it.fault, Fault::Hole)).count()
}

pub(crate) fn errors_after(scene: &Scene<'_>, edits: &[(TextRange, String)]) -> Option<usize> {
    Some(attempt(scene, edits, &Probe::default())?.iter().map(error_count).sum())
}

/// The errors and warnings after `edits`.
fn failures_after(scene: &Scene<'_>, edits: &[(TextRange, String)]) -> Option<(usize, usize)> {
    let inferences = attempt(scene, edits, &Probe { warns: true, ..Probe::default() })?;
    let errors = inferences.iter().map(error_count).sum();
    Some((
        errors,
        inferences
            .iter()
            .map(|it| it.failures().iter().filter(|it| !it.fault.is_error()).count())
            .sum(),
    ))
}

/// The repairs worth trying at `node`, which has type `found` where `needed` would do.
pub(crate) fn candidates(
    scene: &Scene<'_>,
    node: Node,
    found: &Type,
    needed: &Type,
) -> Vec<Repair> {
    let mut repairs = Vec::new();
    match node {
        Node::Expr(id) => {
            expressions::operators(scene, id, &mut repairs);
            calls::calls(scene, id, &mut repairs);
            expressions::conversions(scene, id, found, needed, &mut repairs);
        }
        Node::Pat(id) => patterns::patterns(scene, id, needed, &mut repairs),
        Node::Ty(_) => repairs.extend(expressions::annotation(scene, node, needed)),
        _ => {}
    }
    repairs
}

/// One diagnostic for a mistake of form that causes all the errors of a declaration.
pub(crate) fn mend_declaration(scene: &Scene<'_>, failures: &[Failure]) -> Option<Draft> {
    scene.with_share(40, || {
        forms::foreign_comment(scene, failures)
            .or_else(|| forms::val_for_fun(scene, failures))
            .or_else(|| forms::constructor_as_type(scene, failures))
            .or_else(|| forms::type_argument_last(scene, failures))
            .or_else(|| names::foreign_operators(scene, failures))
            .or_else(|| layout::missing_token(scene, failures))
            .or_else(|| layout::bare_constructor(scene, failures))
            .or_else(|| layout::swallowed_rules(scene, failures))
            .or_else(|| restriction::weak_function(scene, failures))
    })
}

/// Adds the fix for a failure that has an evident one.
pub(crate) fn offer(scene: &Scene<'_>, failure: &Failure, draft: &mut Draft) {
    let range = scene.range(failure.node);
    let fix = match &failure.fault {
        Fault::MisspeltConstructor(constructor) => {
            return offer_constructor(scene, failure.node, *constructor, draft);
        }
        Fault::TypeArity { expected, found: 0 } => {
            return forms::offer_type_arguments(scene, failure, *expected, draft);
        }
        Fault::Inexhaustive(..) if matches!(failure.node, Node::Ident(_)) => {
            return draft.sequel = Some(Sequel::Clause);
        }
        Fault::Undetermined(_) => return restriction::offer_own_eta(scene, failure.node, draft),
        Fault::UnchangedRecursion { argument, .. } => Fix::parenthesize(TextRange::new(
            scene.range(Node::Expr(*argument)).start(),
            range.end(),
        )),
        Fault::ConstructorArgument { takes: true } => Fix::replace(
            "Ignore the argument with `_`",
            range,
            format!("({} _)", scene.text(failure.node)),
        ),
        _ => return,
    };
    let before = scene.inference().failures().len();
    let works = failures_after(scene, &fix.edits).is_some_and(|(errors, warnings)| {
        if failure.fault.is_error() {
            errors < error_count(scene.inference())
        } else {
            errors == 0 && warnings < before
        }
    });
    draft.diagnostic.fixes.extend(works.then_some(fix));
}

/// The text of an expression, in parentheses unless it can be an argument as it is.
fn atom(scene: &Scene<'_>, node: Node) -> String {
    if is_atom(scene, node) { scene.text(node) } else { format!("({})", scene.text(node)) }
}

fn is_atom(scene: &Scene<'_>, node: Node) -> bool {
    matches!(
        scene.expr(node),
        Some(
            Expr::Literal(_)
                | Expr::Path(_)
                | Expr::Record(_)
                | Expr::Tuple(_)
                | Expr::List(_)
                | Expr::Vector(_)
                | Expr::Paren(_)
                | Expr::Hole
        )
    )
}

/// Whether `node` is an argument without parentheses, so that an application in its place needs some.
fn is_bare_argument(scene: &Scene<'_>, node: Node) -> bool {
    matches!(scene.container(node).and_then(|it| scene.expr(it)), Some(Expr::Apply(_, argument)) if Node::Expr(*argument) == node)
}

fn insert(at: TextSize, text: &str) -> (TextRange, String) {
    (TextRange::empty(at), text.to_owned())
}

fn surround(range: TextRange, before: &str, after: &str) -> Edits {
    vec![insert(range.start(), before), insert(range.end(), after)]
}

/// Whether `edits` of an earlier declaration leave no error in it or in `later`.
pub(crate) fn mends_later(
    scene: &Scene<'_>,
    edits: &[(TextRange, String)],
    later: &Scene<'_>,
) -> bool {
    let patched = attempt(scene, edits, &Probe::default()).and_then(|mut it| it.pop());
    let Some(patched) = patched.filter(|it| it.errors().next().is_none()) else { return false };
    let probe = Probe { overrides: patched.exports().to_vec(), ..Probe::default() };
    later.probe(&probe).is_some_and(|it| error_count(&it) == 0)
}
