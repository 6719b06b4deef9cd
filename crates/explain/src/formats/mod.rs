//! A document as text for a terminal, a program, a browser or a paper.

mod facts;
mod html;
mod latex;
mod text;

use crate::{Document, Line, Piece, View};

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Format {
    #[default]
    Text,
    Json,
    Html,
    Latex,
}

impl Format {
    pub const ALL: [Self; 4] = [Self::Text, Self::Json, Self::Html, Self::Latex];

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|format| format.name() == name)
    }

    pub fn name(self) -> &'static str {
        ["text", "json", "html", "latex"][self as usize]
    }
}

#[derive(Debug)]
pub struct Rendered {
    pub text: String,
    /// In the text format, the line on which each step starts, counting from 0.
    pub step_lines: Vec<usize>,
}

pub fn render(document: &Document, format: Format) -> Rendered {
    let text = match format {
        Format::Text if document.view == View::Why => return facts::render(document),
        Format::Text => return text::render(document),
        Format::Json => json(document) + "\n",
        Format::Html => html::render(document),
        Format::Latex => latex::render(document),
    };
    Rendered { text, step_lines: Vec::new() }
}

fn json(document: &Document) -> String {
    serde_json::to_string(document).expect("a document holds only strings, numbers and lists")
}

/// What the reader must know besides the steps and the result.
fn remarks(document: &Document) -> Vec<String> {
    let mut remarks = Vec::new();
    if document.folded > 0 {
        let (folded, shown) = (document.folded, crate::STEP_LIMIT);
        remarks
            .push(format!("{folded} steps after the first {shown} were taken but are not shown."));
    }
    if !document.outcome.agrees {
        let verdict = if document.outcome.typed {
            "finds an error or another type here"
        } else {
            "accepts this"
        };
        remarks
            .push(format!("smelt's own checker {verdict}, by a rule that this view leaves out."));
    }
    remarks
}

/// The first line of the `why` view: a typing, or a sentence with code in backquotes.
fn heading(document: &Document) -> Line {
    let text = document.outcome.lines.first().map_or("", String::as_str);
    if document.outcome.typed {
        vec![Piece::ty(text)]
    } else {
        crate::why::line(smelt_why::spans(text))
    }
}

fn verdict(document: &Document) -> &'static str {
    if document.outcome.typed { "Result" } else { "No type" }
}
