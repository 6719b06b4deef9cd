//! From a place in a declaration to a document.
//!
//! In `val n = length [1, 2] + 1`, a position anywhere explains the whole `val`, and the range `1, 2`
//! explains `[1, 2]`. If the range touches an error, the selection grows until the view gets stuck,
//! since that is what the reader wants to see.

use crate::{
    Document, Outcome, Program, Range, Request, SIZE_LIMIT, Step, Suspect, View,
    desugar::desugar,
    each_declaration, elaborate, has_errors,
    machine::Machine,
    program::Alone,
    solver::{Store, Ty},
    term::{Constant, Form, Term},
    views::{self, Run, Stuck},
    why,
};
use smelt_hir::{Dec, Item, Node};
use smelt_infer::{CheckedFile, Cursor};
use smelt_types::{
    Flags, Kind, Meaning, Name, Naming, TyCon, TyConData, Type, TypeFunction, Value, print::Printer,
};
use std::fmt;
use text_size::TextRange;

/// Why there is no explanation.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Error {
    NothingHere,
    Broken,
    TooLarge,
    TypesTooLarge,
    HigherRank,
    /// Only the `explicit` view needs a program that has a type.
    NotElaborated(crate::Gap),
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NothingHere => {
                write!(formatter, "there is no expression or value declaration here")
            }
            Self::Broken => {
                write!(formatter, "this declaration has a syntax error, which must be mended first")
            }
            Self::TooLarge => write!(
                formatter,
                "this has more than {SIZE_LIMIT} parts, the most that a view takes; select a smaller expression"
            ),
            Self::TypesTooLarge => {
                write!(formatter, "the types here are too large, or too many, to show step by step")
            }
            Self::HigherRank => write!(
                formatter,
                "this uses `forall` types, which only the views `bidirectional` and `explicit` show"
            ),
            Self::NotElaborated(gap) => {
                write!(formatter, "this has no explicitly typed form, because {gap}")
            }
        }
    }
}

impl std::error::Error for Error {}

/// Explains the smallest compound expression that holds `range`, or for a mere position the
/// innermost value declaration. `text` is the whole file.
pub fn explain(
    cursor: &Cursor<'_>,
    text: &str,
    range: TextRange,
    view: View,
) -> Result<Document, Error> {
    let request = Request { text, range, view, errors: &[], step_into: &[] };
    explain_in(&Alone(cursor.file()), cursor, &request)
}

/// Like [`explain`], with the rest of the project to follow names into.
pub fn explain_in(
    program: &dyn Program,
    cursor: &Cursor<'_>,
    request: &Request<'_>,
) -> Result<Document, Error> {
    explain_with_suspects(program, cursor, request, &[])
}

/// Like [`explain_in`]. After the facts of an error, `why` lists its other suspects.
pub fn explain_with_suspects(
    program: &dyn Program,
    cursor: &Cursor<'_>,
    request: &Request<'_>,
    suspects: &[Suspect<'_>],
) -> Result<Document, Error> {
    let Request { text, range, view, .. } = *request;
    smelt_kernel::with_stack(|| {
        let mut document = match view {
            View::Why => why::explain(program, cursor, request, suspects)?,
            View::Explicit => explicit(cursor, &select(cursor, range, view)?)?,
            _ => stepped(program, cursor, &mut select(cursor, range, view)?, request)?,
        };
        let explained = std::ops::Range::from(document.range.bytes());
        document.source = text.get(explained).unwrap_or_default().into();
        document.locate(text);
        Ok(document)
    })
}

fn select(cursor: &Cursor<'_>, range: TextRange, view: View) -> Result<Term, Error> {
    let unit = cursor.unit();
    if !matches!(unit.root, Item::Core(_)) {
        return Err(Error::NothingHere);
    } else if cursor.has_syntax_errors() {
        return Err(Error::Broken);
    }
    let mut around: Vec<_> = cursor
        .nodes()
        .filter(|(node, extent)| {
            matches!(*node, Node::Expr(_) | Node::Dec(_)) && extent.contains_range(range)
        })
        .collect();
    around.sort_by_key(|(node, extent)| (extent.len(), *node));
    // Where the range touches an error, what is to be explained is why the code gets stuck.
    let failures = cursor.failures();
    let is_blamed = failures.iter().any(|failure| {
        failure.fault.is_error() && cursor.range_of(failure.node).intersect(range).is_some()
    });
    let (mut chosen, mut largest) = (None, Err(Error::NothingHere));
    for (node, _) in around {
        let subject = match node {
            Node::Dec(id) if view != View::Explicit => match unit.decs[id] {
                Dec::Expr(_, expr) => Node::Expr(expr),
                _ => node,
            },
            _ => node,
        };
        let Some(term) = desugar(cursor, subject)
            .filter(|term| view == View::Explicit || term.size() <= SIZE_LIMIT)
        else {
            // A position in a large declaration gets as much around it as fits.
            let fitting =
                largest.ok().filter(|term: &Term| range.is_empty() && !term.parts.is_empty());
            return chosen.or(fitting).ok_or(Error::TooLarge);
        };
        let is_empty = matches!(term.form, Form::Declarations)
            && term.parts.iter().all(|part| part.parts.is_empty());
        if is_empty && view != View::Explicit {
            continue;
        }
        if matches!(node, Node::Dec(_)) || !(range.is_empty() || term.parts.is_empty()) {
            if !is_blamed || run(&term, View::Bidirectional, true).1.is_err() {
                return Ok(term);
            }
            chosen.get_or_insert_with(|| term.clone());
        }
        largest = Ok(term);
    }
    chosen.ok_or(Error::NothingHere)
}

fn run(term: &Term, view: View, is_silent: bool) -> (Run, Result<Ty, Stuck>) {
    let mut run = Run::new(is_silent);
    let result = views::run(view, term, &mut run);
    (run, result)
}

fn is_higher_rank(term: &Term) -> bool {
    term.descendants().any(|part| match &part.form {
        Form::Typed(ty) => ty.has(Flags::FORALL),
        Form::Constant(constant) => {
            constant.entry.value().is_some_and(|value| value.scheme.has(Flags::FORALL))
        }
        _ => false,
    })
}

/// Whether the view comes to the engine's verdict and, up to renaming, to its types.
fn agrees(cursor: &Cursor<'_>, term: &Term, view: View) -> Result<bool, Error> {
    if view != View::Bidirectional && is_higher_rank(term) {
        return Err(Error::HigherRank);
    }
    let (run, result) = run(term, view, true);
    let matches = |term: &Term, ty, general| {
        term.inferred
            .as_ref()
            .is_some_and(|inferred| run.store.matches(ty, &cursor.display(inferred), general))
    };
    let agrees = match &result {
        Err(_) => has_errors(cursor, cursor.range()),
        Ok(_) if has_errors(cursor, term.range) => false,
        // The engine has the type at which the expression is used, which is an instance.
        Ok(ty) if !matches!(term.form, Form::Declarations) => {
            is_higher_rank(term) || matches(term, ty, &[])
        }
        Ok(_) => run.context.iter().all(|(variable, scheme)| {
            let binder = term.descendants().find(|part| part.as_binder() == Some(*variable));
            binder.is_some_and(|binder| matches(binder, &scheme.body, &scheme.variables))
        }),
    };
    if run.store.is_exhausted() { Err(Error::TypesTooLarge) } else { Ok(agrees) }
}

fn document(view: View, term: &Term, legend: &str, outcome: Outcome) -> Document {
    let (source, steps, folded, tree, environments) = Default::default();
    let (title, legend, range) = (view.title().into(), legend.into(), Range::of(term.range));
    Document { view, title, legend, source, range, steps, folded, tree, environments, outcome }
}

fn stepped(
    program: &dyn Program,
    cursor: &Cursor<'_>,
    term: &mut Term,
    request: &Request<'_>,
) -> Result<Document, Error> {
    let view = request.view;
    let agrees = agrees(cursor, term, view)?;
    name_types(cursor, term);
    let (mut run, result) = run(term, view, view == View::Eval);
    if view == View::Eval {
        let machine = Machine::before(program, cursor, term, request.step_into);
        views::evaluate(machine, term, &mut run, &|term| name_types(cursor, term));
    }
    let outcome = match result {
        Ok(ty) => Outcome { typed: true, lines: run.conclude(term, &ty), agrees },
        Err(stuck) => Outcome { typed: false, lines: vec![stuck.reason], agrees },
    };
    if run.store.is_exhausted() {
        return Err(Error::TypesTooLarge);
    }
    // Evaluation goes into earlier declarations.
    let range = run.steps.iter().fold(term.range, |range, step| range.cover(step.range.bytes()));
    Ok(Document {
        range: Range::of(range),
        steps: run.steps,
        folded: run.folded,
        tree: run.tree,
        environments: run.environments,
        ..document(view, term, run.legend, outcome)
    })
}

/// Expands abbreviations, and gives each type constructor the name that it has at the declaration.
fn name_types(cursor: &Cursor<'_>, term: &mut Term) {
    let names = cursor.names_after();
    let mut printer = Printer::new(&names);
    let mut named = |ty: &Type| {
        ty.without_aliases().rewrite(Flags::DECLARED, &mut |ty| {
            let Kind::Construct(tycon, _) = ty.kind() else { return smelt_types::Step::Descend };
            let naming = Naming {
                qualifiers: [].into(),
                name: Name::from(&printer.constructor(tycon)),
                ..tycon.naming
            };
            smelt_types::Step::Apply(TypeFunction::of(&TyCon::new(TyConData {
                naming,
                ..(**tycon).clone()
            })))
        })
    };
    term.visit(&mut |term| match &mut term.form {
        Form::Literal(_, ty) | Form::Typed(ty) | Form::Foreign(ty) => *ty = named(ty),
        Form::Constant(Constant { entry, .. }) => {
            if let Some(value) = entry.value() {
                *entry = entry.with_meaning(Meaning::Value(Value {
                    scheme: value.scheme.map(&mut named),
                    ..value.clone()
                }));
            }
        }
        _ => {}
    });
}

fn explicit(cursor: &Cursor<'_>, term: &Term) -> Result<Document, Error> {
    let (text, verdict) = elaborate::selection(cursor, term).map_err(Error::NotElaborated)?;
    let outcome = match verdict {
        Ok(lines) => Outcome { typed: true, lines, agrees: true },
        Err(message) => Outcome { typed: false, lines: vec![message], agrees: false },
    };
    let note = if outcome.typed { "The kernel accepts this." } else { "The kernel rejects this." };
    let lines = text.lines().map(|line| vec![crate::Piece::plain(line)]).collect();
    let step = Step {
        stuck: !outcome.typed,
        ..views::step("verify", note, term.range, vec![crate::Panel { title: "Program", lines }])
    };
    let legend = "tfn 'a => e makes e polymorphic in 'a, and e [int] uses it at int. Names from outside are assumed.";
    Ok(Document { steps: vec![step], ..document(View::Explicit, term, legend, outcome) })
}

/// How the views fare against the engine on the value declarations of a file.
#[derive(Debug, Default)]
pub struct Comparison {
    /// The declarations on which every view agrees.
    pub agreed: usize,
    /// Those beyond a limit.
    pub skipped: usize,
    pub disagreements: Vec<(TextRange, View)>,
}

/// Runs each algorithm on every value declaration, and compares it with the engine.
pub fn compare(parts: &[&CheckedFile]) -> Comparison {
    let mut comparison = Comparison::default();
    smelt_kernel::with_stack(|| each_declaration(parts, &mut |cursor, _| comparison.add(cursor)));
    comparison
}

impl Comparison {
    /// A declaration that is beyond a limit gives way to those inside it.
    fn add(&mut self, cursor: &Cursor<'_>) {
        if cursor.has_syntax_errors() {
            return;
        }
        let values = cursor.unit().decs.iter().filter(|(_, dec)| {
            matches!(*dec, Dec::Val(..) | Dec::Fun(..) | Dec::Expr(..) | Dec::Do(..))
        });
        let mut values: Vec<_> =
            values.map(|(id, _)| (Node::Dec(id), cursor.range_of(Node::Dec(id)))).collect();
        values.sort_by_key(|(_, range)| range.start());
        let mut compared = TextRange::default();
        let is_why_faulty = is_why_faulty(cursor);
        if is_why_faulty {
            self.disagreements.push((cursor.range(), View::Why));
        }
        for (node, range) in values {
            if compared.contains_range(range) {
                continue;
            }
            let Some(differing) = differing_views(cursor, node) else {
                self.skipped += 1;
                continue;
            };
            compared = range;
            self.agreed += usize::from(differing.is_empty() && !is_why_faulty);
            self.disagreements.extend(differing.into_iter().map(|view| (range, view)));
        }
    }
}

/// Whether the facts for a name that the declaration binds, or for its first error, are too few or
/// too many.
fn is_why_faulty(cursor: &Cursor<'_>) -> bool {
    let Item::Core(root) = cursor.unit().root else { return false };
    let uses = cursor.inference().uses();
    let is_exported = |used: &smelt_infer::Use| {
        used.binds && cursor.exports().iter().any(|(_, entry)| entry.site() == used.entry.site())
    };
    let mut subjects: Vec<_> =
        uses.filter(|(_, used)| is_exported(used)).map(|(ident, _)| Node::Ident(ident)).collect();
    if let Dec::Expr(_, expr) = cursor.unit().decs[root] {
        subjects.push(Node::Expr(expr));
    }
    smelt_why::audit::<Store>(cursor, root, &subjects) == Some(false)
}

/// `None` beyond a limit.
fn differing_views(cursor: &Cursor<'_>, node: Node) -> Option<Vec<View>> {
    let term = desugar(cursor, node).filter(|term| term.size() <= SIZE_LIMIT)?;
    let mut differing = Vec::new();
    for view in [View::Rewrite, View::Equations, View::W, View::Derivation, View::Bidirectional] {
        match agrees(cursor, &term, view) {
            Ok(true) | Err(Error::HigherRank) => {}
            Ok(false) => differing.push(view),
            Err(_) => return None,
        }
    }
    Some(differing)
}
