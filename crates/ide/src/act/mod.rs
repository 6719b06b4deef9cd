//! Edits that are offered at the cursor, one action to a file.
//!
//! An action only proposes. Its `offer` is cheap, and names what it could do; the [`Change`] is made when
//! one is chosen, and [`Workspace::verify`] then checks it.
//!
//! The examples at the top of a file are its tests. `==> TITLE` begins what the action makes of the
//! files that it edits. `=/> TITLE: REASON` says that it is refused, and without a reason that it is not offered.

mod add_to_signature;
mod annotation;
mod code;
mod convert_match;
mod convert_parameters;
mod create_function;
mod extract_function;
mod extract_variable;
mod inline_function;
mod inline_variable;
mod matches;
mod patterns;
mod qualify;
mod remove_dead_code;
mod request;
mod signature;
mod specification;
mod split;
mod stubs;
mod update_specification;
mod write_compare;
mod write_to_string;

use crate::{Analysis, Cancelled, Encoding, FileId, Location, RenameError, Supervisor, Workspace};
use ActionKind::{Extract, Fix, Inline, Rewrite};
use request::Request;
use smelt_lints::Dead;
use smelt_syntax::{SyntaxToken, TextRange, TextSize};
use smelt_workspace::{Change, Retypes};

type Offerer = for<'a> fn(&Request<'a>) -> Vec<Offer<'a>>;

/// The ids are stable.
const ACTIONS: &[(&str, ActionKind, Offerer)] = &[
    ("complete-match", Fix, |it| insertion(it, matches::complete_match, true)),
    ("add-members", Fix, |it| insertion(it, stubs::stub_members, true)),
    ("create-function", Fix, create_function::offer),
    ("update-specification", Fix, update_specification::offer),
    ("remove-dead-code", Fix, remove_dead_code::offer),
    ("extract-variable", Extract, extract_variable::offer),
    ("extract-function", Extract, extract_function::offer),
    ("inline-variable", Inline, inline_variable::offer),
    ("inline-function", Inline, inline_function::offer),
    ("annotate", Rewrite, |it| insertion(it, annotation::annotate, false)),
    ("write-signature", Rewrite, |it| insertion(it, signature::write_signature, false)),
    ("add-to-signature", Rewrite, add_to_signature::offer),
    ("split", Rewrite, split::offer),
    ("convert-parameters", Rewrite, convert_parameters::offer),
    ("convert-match", Rewrite, convert_match::offer),
    ("qualify", Rewrite, qualify::offer),
    ("write-to-string", Rewrite, write_to_string::offer),
    ("write-compare", Rewrite, write_compare::offer),
];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum ActionKind {
    Fix,
    Extract,
    Inline,
    Rewrite,
}

/// An action that applies at some place. Its id and title tell it from the others there.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Offered {
    pub id: &'static str,
    pub kind: ActionKind,
    pub title: String,
}

/// Makes the change from all the projects that it concerns, or says why it cannot be made.
type Build<'a> = Box<dyn FnOnce(&[Analysis<'a>]) -> Result<Change, String> + 'a>;

struct Offer<'a> {
    title: String,
    build: Build<'a>,
}

impl<'a> Offer<'a> {
    fn new(
        title: impl Into<String>,
        build: impl FnOnce(&[Analysis<'a>]) -> Result<Change, String> + 'a,
    ) -> Self {
        Self { title: title.into(), build: Box::new(build) }
    }
}

pub fn action_ids() -> impl Iterator<Item = &'static str> {
    ACTIONS.iter().map(|(id, ..)| *id)
}

/// What can be done at `range`. Nothing has been tried yet.
pub fn offered_actions(
    workspace: &mut Workspace,
    file: FileId,
    range: TextRange,
    supervisor: &dyn Supervisor,
) -> Result<Vec<Offered>, Cancelled> {
    let dead = dead_code_at(workspace, file, range, supervisor)?;
    let analysis = workspace.analyze(file, supervisor)?;
    if analysis.is_library() {
        return Ok(Vec::new());
    }
    let (request, mut found) = (Request::new(analysis, range, dead), Vec::new());
    for &(id, kind, offer) in ACTIONS {
        found.extend(offer(&request).into_iter().map(|offer| Offered {
            id,
            kind,
            title: offer.title,
        }));
    }
    Ok(found)
}

/// The checked replacements of an action that is offered at `place`, in order. The workspace is left as it was.
pub fn resolve_action(
    workspace: &mut Workspace,
    place: Location,
    (id, title): (&str, &str),
    supervisor: &dyn Supervisor,
) -> Result<Vec<(Location, String)>, RenameError> {
    let Location { file, range } = place;
    let dead = dead_code_at(workspace, file, range, supervisor)?;
    let (change, projects) = workspace.search_projects(file, supervisor, |projects| {
        let request = Request::new(projects[0], range, dead.clone());
        let mut offers =
            ACTIONS.iter().filter(|action| action.0 == id).flat_map(|action| action.2(&request));
        let offer = offers.find(|offer| offer.title == title);
        let offer =
            offer.ok_or_else(|| RenameError::Refused("it no longer applies here".to_owned()))?;
        let change = (offer.build)(projects).map_err(RenameError::Refused)?;
        let files = change.edits().iter().map(|(location, _)| location.file).collect();
        Ok::<_, RenameError>((change, files))
    })?;
    match workspace.verify_in(&projects, &change, supervisor)? {
        Some(objection) => Err(RenameError::Refused(objection.about("that"))),
        None => Ok(change.edits()),
    }
}

/// Only a name can be dead, so elsewhere the file is not searched.
fn dead_code_at(
    workspace: &mut Workspace,
    file: FileId,
    range: TextRange,
    supervisor: &dyn Supervisor,
) -> Result<Vec<Dead>, Cancelled> {
    if range.is_empty() && workspace.analyze(file, supervisor)?.ident_at(range.start()).is_none() {
        return Ok(Vec::new());
    }
    let mut dead = workspace.dead_code(file, supervisor)?;
    dead.retain(|dead| dead.range.intersect(range).is_some());
    Ok(dead)
}

/// An action that only inserts text in its own file.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Action {
    pub title: String,
    /// In order.
    pub insertions: Vec<(TextSize, String)>,
}

/// What finishes a program may bring errors to light that its gap was hiding.
fn insertion<'a>(
    request: &Request<'a>,
    find: fn(Analysis<'_>, TextRange) -> Option<Action>,
    finishes: bool,
) -> Vec<Offer<'a>> {
    let analysis = request.analysis;
    let offer = find(analysis, request.range).map(|action| {
        let Action { title, insertions } = action.with_line_endings_of(analysis);
        let place = |offset| Location { file: analysis.file(), range: TextRange::empty(offset) };
        let mut change =
            Change::of(insertions.into_iter().map(|(offset, text)| (place(offset), text)));
        if finishes {
            (change.reveals_errors, change.retypes) = (true, Retypes::Anything);
        }
        Offer::new(title, move |_| Ok(change))
    });
    Vec::from_iter(offer)
}

/// Those that write what the program lacks: the rules of a match, and the members of a structure.
pub fn completing_actions(analysis: Analysis<'_>, range: TextRange) -> Vec<Action> {
    let found = matches::complete_match(analysis, range)
        .into_iter()
        .chain(stubs::stub_members(analysis, range));
    found.map(|action| action.with_line_endings_of(analysis)).collect()
}

/// Those that write down inferred types, and leave the meaning of the program alone.
pub fn rewriting_actions(analysis: Analysis<'_>, range: TextRange) -> Vec<Action> {
    let found = annotation::annotate(analysis, range)
        .into_iter()
        .chain(signature::write_signature(analysis, range));
    found.map(|action| action.with_line_endings_of(analysis)).collect()
}

impl Action {
    fn with_line_endings_of(mut self, analysis: Analysis<'_>) -> Self {
        let ending = analysis.text().line_ending();
        self.insertions.iter_mut().for_each(|(_, text)| *text = text.replace('\n', ending));
        self
    }
}

/// The blanks that begin the line of `offset`.
fn indentation(analysis: Analysis<'_>, offset: TextSize) -> String {
    analysis
        .line_before(offset)
        .chars()
        .take_while(|character| matches!(character, ' ' | '\t'))
        .collect()
}

fn starts_line(analysis: Analysis<'_>, offset: TextSize) -> bool {
    analysis.line_before(offset).trim().is_empty()
}

/// Each of `lines` after a line break and `indentation`.
fn indented(lines: &[String], indentation: &str) -> String {
    lines
        .iter()
        .flat_map(|line| line.lines())
        .map(|line| format!("\n{indentation}{line}"))
        .collect()
}

/// The end of the comments that follow `offset` on its line, which are about the code before them.
fn past_comments(analysis: Analysis<'_>, offset: TextSize) -> TextSize {
    let tokens = std::iter::successors(analysis.token_after(offset), |token| {
        analysis.token_after(token.text_range().end())
    });
    let is_beside = |token: &SyntaxToken| {
        token.kind().is_comment()
            || token.kind().is_whitespace() && !token.text().contains(['\n', '\r'])
    };
    let comments = tokens.take_while(is_beside).filter(|token| token.kind().is_comment());
    comments.last().map_or(offset, |comment| comment.text_range().end())
}

/// `a.sml:3`
fn describe(analysis: Analysis<'_>, range: TextRange) -> String {
    let line = analysis.text().position(range.start(), Encoding::Utf8).line + 1;
    format!("{}:{line}", analysis.path().file_name().unwrap_or_default().display())
}

#[cfg(test)]
mod examples;
#[cfg(test)]
mod tests;
