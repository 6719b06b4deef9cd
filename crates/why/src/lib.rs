//! The `why` view: the fewest facts that force a type, or a type error, each as one sentence.
//!
//! ```sml
//! fun f (x, y) = if y then x + 1 else 0
//! ```
//!
//! 1. `gather` turns the declaration into equations between types: `y = bool` for the condition,
//!    one for each operand of `+`, one for each branch, and so on.
//! 2. `search` keeps a minimal set that still forces the type asked about. For `f`, the `else`
//!    branch is dropped, since the `then` branch already gives `int`.
//! 3. `narrate` words them: "`y` is `bool`, because it is the condition of an `if`."
//!
//! All of it happens on request, from the HIR and the types of outer names. Nothing here knows
//! about documents or formats.

mod audit;
mod conflict;
mod describe;
mod gather;
mod head;
mod member;
mod narrate;
mod problem;
mod question;
mod remarks;
mod search;
mod sentence;
mod solver;
mod subject;
mod typed;
mod wording;

pub use audit::{Constraint, Unifier, audit};
pub use question::{Project, Suspect};
pub use sentence::{Fact, Span, spans};

use sentence::Kind;
use smelt_hir::{Dec, Expr, Item, Node};
use smelt_infer::{Cursor, Failure, Fault};
use smelt_types::{Name, Site};
use text_size::TextRange;

/// How many expressions and patterns a declaration may have.
const DECLARATION_LIMIT: usize = 20_000;

#[derive(Clone, Copy)]
struct Context<'a> {
    project: &'a dyn Project,
    cursor: &'a Cursor<'a>,
    /// The whole file.
    text: &'a str,
}

/// Why there is no explanation.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    NothingHere,
    /// The declaration has a syntax error.
    Broken,
    TypesTooLarge,
    HigherRank,
}

#[non_exhaustive]
pub struct Explanation {
    /// A typing such as `f : int -> int`, or for an error a sentence with code in backquotes.
    pub heading: String,
    pub is_typed: bool,
    /// Whether inference comes to the same verdict and type.
    pub agrees: bool,
    pub facts: Vec<Fact>,
}

/// Explains the error at `range`, or else the type of what is there. Also gives the whole lines of
/// `text`, the file, that the explanation is about. `errors` are those that the user is shown.
pub fn explain<'a>(
    project: &'a dyn Project,
    cursor: &'a Cursor<'a>,
    text: &'a str,
    range: TextRange,
    errors: &[(TextRange, &str)],
    suspects: &[Suspect<'_>],
) -> Result<(Explanation, TextRange), Error> {
    let context = Context { project, cursor, text };
    let subject = subject::select(cursor, range);
    let explanation = if let Some((blamed, message)) = error_at(cursor, range, errors, subject) {
        let mut explanation = error(&context, blamed, message)?;
        explanation.facts.extend(other_suspects(suspects, blamed));
        explanation
    } else if cursor.has_syntax_errors() {
        return Err(Error::Broken);
    } else if let (Some(subject), Item::Core(root)) = (subject, &cursor.unit().root) {
        within_size(cursor)?;
        typed::explain(&context, *root, subject)?
    } else if let Some(Node::Ident(ident)) = subject {
        typed::declared(&context, ident)?
    } else {
        return Err(Error::NothingHere);
    };
    let facts = &explanation.facts;
    let start = subject.map_or(facts[0].range, |subject| cursor.range_of(subject));
    let covered = facts.iter().fold(start, |range, fact| range.cover(fact.range));
    Ok((explanation, whole_lines(text, covered)))
}

fn within_size(cursor: &Cursor<'_>) -> Result<(), Error> {
    let size = cursor.unit().exprs.len() + cursor.unit().pats.len();
    if size > DECLARATION_LIMIT { Err(Error::TypesTooLarge) } else { Ok(()) }
}

/// Whether `range` is a name, a phrase with a type or a signature that is not met, in a declaration
/// whose syntax is sound.
pub fn has_reason(cursor: &Cursor<'_>, range: TextRange) -> bool {
    let is_meant = |subject: Node| {
        matches!(subject, Node::Ident(_)) || matches!(cursor.unit().root, Item::Core(_))
    };
    let is_type =
        cursor.nodes().any(|(node, at)| matches!(node, Node::Ty(_)) && at.contains_range(range));
    let is_typed = !is_type && subject::select(cursor, range).is_some_and(is_meant);
    let is_mismatch = |failure: &Failure| {
        matches!(failure.fault, Fault::Member(_))
            && cursor.range_of(failure.node).intersect(range).is_some()
    };
    !cursor.has_syntax_errors() && (is_typed || cursor.failures().iter().any(is_mismatch))
}

/// Whether there is more to say of the error at `blamed` than its message does: two types meet, or
/// a member does not match its specification. It looks only at what inference has recorded.
pub fn has_conflict(project: &dyn Project, cursor: &Cursor<'_>, blamed: TextRange) -> bool {
    let context = Context { project, cursor, text: "" };
    let failures = core_errors(cursor);
    if cursor.has_syntax_errors() || is_other_fault(cursor, &failures, blamed) {
        false
    } else if failures.is_empty() {
        member::find(&context, blamed, "").is_some() || failing_user(&context).is_some()
    } else {
        failures.iter().any(|failure| is_conflict(&failure.fault))
    }
}

/// The errors of a declaration, but for members that do not match a signature.
fn core_errors(cursor: &Cursor<'_>) -> Vec<Failure> {
    let mut failures = cursor.failures();
    failures
        .retain(|failure| failure.fault.is_error() && !matches!(failure.fault, Fault::Member(_)));
    failures
}

/// Whether what is marked at `blamed` is something else than a conflict between two types.
fn is_other_fault(cursor: &Cursor<'_>, failures: &[Failure], blamed: TextRange) -> bool {
    let marked = || failures.iter().filter(|failure| cursor.range_of(failure.node) == blamed);
    marked().next().is_some() && marked().all(|failure| !is_conflict(&failure.fault))
}

/// Where else the mistake behind the error at `blamed` may be.
fn other_suspects(suspects: &[Suspect<'_>], blamed: TextRange) -> Vec<Fact> {
    let own = suspects.iter().filter(|suspect| suspect.error == blamed);
    let fact = |suspect: &Suspect<'_>| {
        Fact::new(Kind::Remark, &format!("{}.", sentence::marked(suspect.message)), suspect.range)
    };
    let mut facts: Vec<_> = own.map(fact).collect();
    if let Some(first) = facts.first_mut() {
        first.heading = Some("If the mistake is elsewhere".into());
    }
    facts
}

/// The error that `range` touches, or else the first one in the code that is asked about.
fn error_at<'a>(
    cursor: &Cursor<'_>,
    range: TextRange,
    shown: &[(TextRange, &'a str)],
    subject: Option<Node>,
) -> Option<(TextRange, &'a str)> {
    let is_here = |error: &&(TextRange, &str)| cursor.range().intersect(error.0).is_some();
    let mut errors: Vec<_> = shown.iter().filter(is_here).copied().collect();
    if errors.is_empty() {
        let failures = cursor.failures().into_iter().filter(|failure| failure.fault.is_error());
        errors.extend(failures.map(|failure| (cursor.range_of(failure.node), "")));
    }
    errors.sort_by_key(|error| (error.0 != range, error.0.start()));
    let touched = errors.iter().find(|error| error.0.intersect(range).is_some());
    let extent = match subject {
        _ if cursor.has_syntax_errors() => cursor.range(),
        Some(subject) => extent(cursor, subject),
        None => cursor.range(),
    };
    // An error in a call is about its arguments and its function alike.
    let calls = cursor.nodes().filter(|(node, at)| {
        let is_call =
            |id: &_| matches!(cursor.unit().exprs[*id], Expr::Apply(..) | Expr::Infix { .. });
        at.contains_range(range) && matches!(node, Node::Expr(id) if is_call(id))
    });
    let call = calls.map(|(_, at)| at).min_by_key(|at| at.len());
    let extent = call.filter(|call| call.contains_range(extent)).unwrap_or(extent);
    touched.or_else(|| errors.iter().find(|error| extent.contains_range(error.0))).copied()
}

/// The code that gives the subject its type: for a declared name or pattern, the declaration.
fn extent(cursor: &Cursor<'_>, subject: Node) -> TextRange {
    let (unit, range) = (cursor.unit(), cursor.range_of(subject));
    let declares = |declaration: &Dec| match declaration {
        Dec::Val(_, bindings) => bindings
            .iter()
            .any(|binding| cursor.range_of(Node::Pat(binding.pat)).contains_range(range)),
        Dec::Fun(_, functions) => {
            let mut clauses = functions.iter().flat_map(|function| &function.clauses);
            clauses.any(|clause| clause.name.map(Node::Ident) == Some(subject))
        }
        _ => false,
    };
    let declaration = unit.decs.iter().find(|(_, declaration)| declares(declaration));
    declaration.map_or(range, |(id, _)| cursor.range_of(Node::Dec(id)))
}

fn error(context: &Context<'_>, blamed: TextRange, message: &str) -> Result<Explanation, Error> {
    let cursor = context.cursor;
    let failures = core_errors(cursor);
    if cursor.has_syntax_errors() || is_other_fault(cursor, &failures, blamed) {
        return reported(context, blamed, message);
    }
    if let (Item::Core(root), false) = (&cursor.unit().root, failures.is_empty()) {
        within_size(cursor)?;
        let problem = gather::gather(cursor, *root, Some(blamed)).problem;
        problem.check_limits()?;
        if let Some(found) = conflict::find(&problem, blamed) {
            return conflict::explain(context, &problem, &found);
        }
    } else if let Some(mismatch) =
        member::find(context, blamed, message).filter(|_| failures.is_empty())
    {
        return Ok(member::explain(context, &mismatch, blamed));
    } else if let Some((user, at)) = failing_user(context).filter(|_| failures.is_empty()) {
        return error(&Context { cursor: &user, ..*context }, at, message);
    }
    reported(context, blamed, message)
}

/// A definition can be blamed for an error in a later declaration that uses it. This is the first
/// such declaration, with the place of its error.
fn failing_user<'a>(context: &Context<'a>) -> Option<(Cursor<'a>, TextRange)> {
    let cursor = context.cursor;
    let reporting = context.project.parts().into_iter().flat_map(|part| part.with_findings());
    reporting.filter(|later| later.range().start() >= cursor.range().end()).find_map(|later| {
        let mut sites =
            later.inference().uses().filter_map(|(_, used)| used.entry.implementation());
        let is_user = sites.any(|site| site.declaration == cursor.identity());
        let failure =
            later.failures().into_iter().find(|failure| is_user && is_conflict(&failure.fault))?;
        let range = later.range_of(failure.node);
        Some((later, range))
    })
}

fn is_conflict(fault: &Fault) -> bool {
    matches!(fault, Fault::Mismatch(_) | Fault::NotFunction(_))
}

/// An error that is no conflict between two types is one fact, in the words of its diagnostic.
fn reported(context: &Context<'_>, blamed: TextRange, message: &str) -> Result<Explanation, Error> {
    let is_broken = context.cursor.has_syntax_errors();
    let lines: Vec<_> = message.lines().map(|line| line.trim().trim_end_matches('.')).collect();
    let sentence = match lines.first() {
        Some(_) => format!("{}.", sentence::marked(&lines.join("; "))),
        None if is_broken => return Err(Error::Broken),
        None => format!("{} breaks a rule of the language.", context.quote(blamed)),
    };
    let heading = if is_broken {
        "This has no type until its syntax is mended"
    } else {
        "This has no type until an error is mended"
    };
    let facts = vec![Fact::new(Kind::Conflict, &sentence, blamed)];
    Ok(Explanation { heading: heading.into(), is_typed: false, agrees: true, facts })
}

fn whole_lines(text: &str, range: TextRange) -> TextRange {
    let (before, after) = (text.get(..range.start().into()), text.get(range.end().into()..));
    let Some((before, after)) = before.zip(after) else { return range };
    let start = before.rfind(['\n', '\r']).map_or(0, |index| index + 1);
    let end = usize::from(range.end()) + after.find(['\n', '\r']).unwrap_or(after.len());
    TextRange::new((start as u32).into(), (end as u32).into())
}

impl<'a> Context<'a> {
    fn source(&self, range: TextRange) -> &'a str {
        self.text.get(std::ops::Range::from(range)).unwrap_or_default()
    }

    fn quote(&self, range: TextRange) -> String {
        sentence::quote(self.text, range)
    }

    fn is_pattern(&self, range: TextRange) -> bool {
        self.cursor.nodes().any(|(node, at)| at == range && matches!(node, Node::Pat(_)))
    }

    /// The library only states its types, so there is nothing more to learn there.
    fn link(&self, name: Name, site: Site) -> Option<(Name, Site)> {
        if self.project.is_library(site.file) { None } else { Some((name, site)) }
    }
}
