//! A finding as text.

mod conflict;
mod failure;
mod functor_arguments;
mod likeness;
mod members;
mod message;
mod purpose;
mod records;
mod remarks;
mod words;

pub(crate) use likeness::Demand;

use crate::{
    code::Code,
    declaration::Declaration,
    diagnostic::{Alternative, Diagnostic, Related},
    finding::{Absence, Cause, Finding, Location, Remark},
    verify::Verified,
};
use message::Message;
use smelt_hir::Node;
use smelt_infer::Fault;
use smelt_syntax::{Fix, TextRange, TextSize};
use smelt_types::{
    FileId, Fingerprint, Key, Site,
    print::{Printer, Visible},
};

/// A diagnostic that can be kept while other declarations move.
#[derive(Clone)]
pub(crate) struct Rendered {
    pub(crate) diagnostic: Diagnostic,
    /// Related places that are found when it is shown.
    pub(crate) sites: Vec<(Site, String)>,
    /// The name that it reports as not defined.
    pub(crate) unbound: Option<Key>,
    /// What it shares with the diagnostics that repeat it.
    pub(crate) cause: Option<Fingerprint>,
    pub(crate) demand: Option<Demand>,
    /// For each fix, what it shares with the fixes of the same mistake elsewhere.
    pub(crate) kinds: Vec<Option<Fingerprint>>,
    pub(crate) elsewhere: Option<(FileId, Fix)>,
}

impl Rendered {
    pub(crate) fn plain(diagnostic: Diagnostic) -> Self {
        let (sites, unbound, cause, demand, kinds, elsewhere) = Default::default();
        Self { diagnostic, sites, unbound, cause, demand, kinds, elsewhere }
    }

    pub(crate) fn relocate(&mut self, to: impl Fn(TextSize) -> TextSize) {
        self.diagnostic.relocate(to);
    }
}

/// A finding that needs no declaration to be worded: a syntax error, or a fix's own diagnosis.
pub(crate) fn render_alone(file: FileId, finding: &Finding) -> Rendered {
    assemble(file, finding, own_message(finding))
}

pub(crate) fn render(declaration: &Declaration<'_>, finding: &Finding) -> Rendered {
    let file = declaration.cursor.file_id();
    let scope = scope(declaration, finding);
    // One printer gives each type variable one name throughout the diagnostic.
    let printer = &mut Printer::new(&*scope);
    let mut own = message(declaration, printer, finding);
    if let Some((count, ty)) = &finding.agreeing {
        conflict::add_agreement(declaration, printer, &finding.cause, *count, ty, &mut own);
    }
    let kind = |fix: &Verified| likeness::kind(declaration, finding, fix.proposal());
    let mut rendered = Rendered {
        cause: likeness::cause(finding),
        demand: Demand::of(declaration, finding),
        kinds: finding.fixes.iter().map(kind).collect(),
        elsewhere: finding.elsewhere.clone(),
        ..assemble(file, finding, own)
    };
    for alternative in &finding.alternatives {
        let message = message(
            declaration,
            &mut Printer::new(&*self::scope(declaration, alternative)),
            alternative,
        );
        let message = message.lines.into_iter().next().unwrap_or_default();
        rendered.diagnostic.alternatives.push(Alternative { range: alternative.mark, message });
    }
    for (location, remark) in &finding.related {
        let message = match (remark, rendered.diagnostic.alternatives.first()) {
            (Remark::FirstAlternative, Some(first)) => first.message.clone(),
            _ => remarks::remark(declaration, printer, remark),
        };
        let mut said = rendered.diagnostic.related.iter().map(|related| &related.message);
        if matches!(remark, Remark::Origin { .. }) && said.any(|known| *known == message) {
            continue;
        }
        match *location {
            Location::Range(range) => {
                rendered.diagnostic.related.push(Related { file, range, message })
            }
            Location::InFile(file, range) => {
                rendered.diagnostic.related.push(Related { file, range, message })
            }
            Location::Site(site) => rendered.sites.push((site, message)),
        }
    }
    if let Cause::Unbound { failure, .. } = &finding.cause
        && let Fault::Unbound(namespace, _) = failure.fault
    {
        rendered.unbound = declaration.missing_name(failure).map(|name| Key::new(namespace, name));
    }
    rendered
}

/// The names by which a finding's types are best known.
fn scope<'a>(declaration: &Declaration<'a>, finding: &Finding) -> Box<dyn Visible + 'a> {
    let at = |node: Node| declaration.names(node);
    match &finding.cause {
        Cause::Conflict(conflict) => Box::new(at(conflict.node)),
        Cause::Labels(wrong) => Box::new(at(wrong.node)),
        Cause::Argument(argument) => Box::new(at(argument.functor)),
        Cause::Failure(failure) => Box::new(at(failure.node)),
        Cause::Hole { node, .. } => Box::new(at(*node)),
        Cause::Member { node, member, .. } => {
            Box::new(members::Inside(member.structure.clone(), at(*node)))
        }
        Cause::AgainstSignature { home, node, .. }
            if let Some(home) = declaration.home_of(*home) =>
        {
            Box::new(home.names(*node))
        }
        _ => Box::new(declaration.cursor.names_after()),
    }
}

fn message(declaration: &Declaration<'_>, printer: &mut Printer<'_>, finding: &Finding) -> Message {
    match &finding.cause {
        Cause::Syntax(_) | Cause::Diagnosed => own_message(finding),
        Cause::Failure(it) => failure::failure(declaration, printer, it),
        Cause::Conflict(it) => conflict::conflict(
            declaration,
            printer,
            it,
            finding.likely_fix().is_some_and(|fix| fix.proposal().note.is_some()),
        ),
        Cause::Unbound { failure, explanation } => {
            let is_explained =
                finding.likely_fix().is_some_and(|fix| fix.proposal().note.is_some());
            let is_hidden = matches!(explanation, Some(Absence::Hidden));
            failure::unbound(
                declaration,
                failure,
                explanation.as_ref().filter(|_| is_hidden || !is_explained),
            )
        }
        Cause::Hole { ty, .. } => failure::hole(printer, ty.as_ref(), &finding.fixes),
        Cause::MisspeltConstructor { variable, constructor } => {
            failure::misspelt_constructor(declaration, *variable, *constructor)
        }
        Cause::Labels(wrong) => records::wrong_labels(declaration, printer, wrong),
        Cause::Argument(it) => functor_arguments::wrong_argument(declaration, printer, it),
        Cause::Sharing(it) => functor_arguments::broken_sharing(declaration, printer, it),
        Cause::MissingMembers { node, members, near } => {
            members::missing(declaration, *node, members, *near)
        }
        Cause::Member { node, member, is_declared_with_fun, background } => members::member(
            declaration,
            printer,
            *node,
            member,
            [finding.mark != declaration.head(*node), *is_declared_with_fun],
            background.as_ref(),
        ),
        Cause::AgainstSignature { home, node, types } => {
            members::against_signature(declaration, printer, *home, *node, types.as_ref())
        }
    }
}

/// With the insertions at one place made one, so that no client has to know their order.
fn joined(edits: &[(TextRange, String)]) -> Vec<(TextRange, String)> {
    let groups = edits.chunk_by(|one, other| one.0 == other.0);
    groups.map(|group| (group[0].0, group.iter().map(|edit| &*edit.1).collect())).collect()
}

fn own_message(finding: &Finding) -> Message {
    match (&finding.cause, finding.fixes.first().and_then(|fix| fix.proposal().diagnosis.as_ref()))
    {
        (Cause::Syntax(error), _) => {
            Message::new(Code::from_name(error.code).unwrap_or(Code::Syntax), &error.message)
        }
        (_, Some(diagnosis)) => Message::new(diagnosis.code, &diagnosis.message),
        _ => Message::new(Code::Syntax, ""),
    }
}

/// Adds the fixes, and what the likely one has to say.
fn assemble(file: FileId, finding: &Finding, mut message: Message) -> Rendered {
    let likely = finding.likely_fix().map(|fix| fix.proposal());
    message.lines.extend(likely.and_then(|proposal| proposal.note.clone()));
    let mut diagnostic = Diagnostic::new(
        finding.mark,
        likely.and_then(|proposal| proposal.code).unwrap_or(message.code),
        message.lines.join("\n"),
    );
    if let Cause::Failure(failure) = &finding.cause
        && !failure.fault.is_error()
    {
        diagnostic.severity = crate::code::Severity::Warning;
    }
    // The parser's code stands even if it is not one of ours, so that a caller can act on it.
    if let Cause::Syntax(error) = &finding.cause {
        diagnostic.code = error.code;
    }
    let related = likely.and_then(|proposal| proposal.diagnosis.as_ref()?.related.clone());
    diagnostic.related.extend(related.map(|(range, message)| Related { file, range, message }));
    let proposals = finding.fixes.iter().map(|fix| fix.proposal());
    diagnostic.fixes = proposals
        .map(|proposal| Fix { title: proposal.title.clone(), edits: joined(&proposal.edits) })
        .collect();
    diagnostic.confidence = finding.confidence;
    Rendered::plain(diagnostic)
}
