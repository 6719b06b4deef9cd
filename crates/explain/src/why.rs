//! The answers of `smelt-why` as documents.

use crate::{
    Document, Error, Line, Outcome, Panel, Piece, Program, Range, Request, Step, Suspect, View,
    views,
};
use smelt_infer::{CheckedFile, Cursor};
use smelt_types::{FileId, Site};
use smelt_why::{Fact, Project, Span};
use text_size::TextRange;

pub(crate) fn explain(
    program: &dyn Program,
    cursor: &Cursor<'_>,
    request: &Request<'_>,
    suspects: &[Suspect<'_>],
) -> Result<Document, Error> {
    let Request { text, range, errors, .. } = *request;
    let (explanation, lines) =
        smelt_why::explain(&AsProject(program), cursor, text, range, errors, suspects)
            .map_err(error)?;
    let smelt_why::Explanation { heading, is_typed, agrees, facts, .. } = explanation;
    Ok(Document {
        view: View::Why,
        title: View::Why.title().into(),
        legend: String::new(),
        source: String::new(),
        range: Range::of(lines),
        steps: facts.iter().map(|fact| step(program, fact)).collect(),
        folded: 0,
        tree: Vec::new(),
        environments: Vec::new(),
        outcome: Outcome { typed: is_typed, lines: vec![heading], agrees },
    })
}

/// Whether there is more to say of the error at `blamed` than its message does: two types meet, or
/// a member does not match its specification. It looks only at what inference has recorded.
pub fn has_conflict(program: &dyn Program, cursor: &Cursor<'_>, blamed: TextRange) -> bool {
    smelt_why::has_conflict(&AsProject(program), cursor, blamed)
}

fn error(error: smelt_why::Error) -> Error {
    match error {
        smelt_why::Error::Broken => Error::Broken,
        smelt_why::Error::TypesTooLarge => Error::TypesTooLarge,
        smelt_why::Error::HigherRank => Error::HigherRank,
        _ => Error::NothingHere,
    }
}

fn step(program: &dyn Program, fact: &Fact) -> Step {
    let mut panels = vec![Panel::single("Fact", line(fact.spans()))];
    if let Some(heading) = fact.heading() {
        panels.push(Panel::single("Chain", line(heading)));
    }
    let mut links: Vec<_> =
        fact.links().iter().filter_map(|(name, site)| program.link(*name, *site)).collect();
    links.dedup();
    let step = views::step(fact.rule(), fact.text(), fact.range(), panels);
    Step { stuck: fact.is_conflict(), links, ..step }
}

pub(crate) fn line(spans: Vec<Span>) -> Line {
    let piece =
        |span: Span| if span.is_code { Piece::ty(span.text) } else { Piece::plain(span.text) };
    spans.into_iter().map(piece).collect()
}

struct AsProject<'a>(&'a dyn Program);

impl Project for AsProject<'_> {
    fn parts(&self) -> Vec<&CheckedFile> {
        self.0.parts()
    }

    fn declaration(&self, site: Site) -> Option<Cursor<'_>> {
        self.0.declaration(site)
    }

    fn is_library(&self, file: FileId) -> bool {
        self.0.is_library(file)
    }
}
