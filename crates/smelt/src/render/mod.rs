//! A diagnostic as text for a person or a program.

mod github;
pub(crate) mod sarif;

use crate::{
    input::Input,
    output::{inert, json_text, without_high_controls},
};
use annotate_snippets::{AnnotationKind, Group, Level, Origin, Patch, Snippet};
use serde_json::{Value, json};
use smelt_ide::{Diagnostic, Encoding, FileId, Position, Severity, Text, TextRange};
use std::{
    env,
    io::{self, IsTerminal},
    ops::Range,
};

/// A longer stretch of source is shown by its place alone.
const LONGEST_SNIPPET: u32 = 20_000;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Format {
    /// With source snippets, in colour on a terminal
    Human,
    /// One line each: FILE:LINE:COLUMN: SEVERITY[CODE]: MESSAGE
    Short,
    /// One JSON object a line
    Json,
    /// Annotations for GitHub Actions
    Github,
    /// One SARIF 2.1.0 document
    Sarif,
}

pub(crate) struct Renderer {
    format: Format,
    snippets: annotate_snippets::Renderer,
}

impl Renderer {
    pub(crate) fn new(format: Format) -> Self {
        let has_colour = io::stdout().is_terminal()
            && env::var_os("NO_COLOR").is_none_or(|it| it.is_empty())
            && env::var_os("TERM").is_none_or(|it| it != "dumb");
        let snippets = if has_colour {
            annotate_snippets::Renderer::styled()
        } else {
            annotate_snippets::Renderer::plain()
        };
        Self { format, snippets }
    }

    pub(crate) fn render(
        &self,
        input: &mut Input,
        file: FileId,
        diagnostic: &Diagnostic,
    ) -> String {
        match self.format {
            Format::Human => {
                without_high_controls(&self.human(input, file, diagnostic), |_| "\u{fffd}".into())
            }
            Format::Json => json_text(&json(input, file, diagnostic)),
            Format::Github => github::annotation(input, file, diagnostic),
            Format::Sarif => json_text(&sarif::result(input, file, diagnostic)),
            Format::Short => {
                let Position { line, column } =
                    input.workspace.text(file).position(diagnostic.range.start(), Encoding::Utf32);
                let (name, severity, code) =
                    (input.name(file), severity_name(diagnostic.severity), diagnostic.code);
                inert(
                    &format!(
                        "{name}:{}:{}: {severity}[{code}]: {}",
                        line + 1,
                        column + 1,
                        diagnostic.message
                    )
                    .replace('\n', "; "),
                )
            }
        }
    }

    fn human(&self, input: &mut Input, file: FileId, diagnostic: &Diagnostic) -> String {
        let level = match diagnostic.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Information | Severity::Hint => Level::INFO,
        };
        let message = inert(&diagnostic.message);
        let mut lines = message.lines();
        let title = level.primary_title(lines.next().unwrap_or_default()).id(diagnostic.code);
        let mut main = Excerpt::new(input, file, diagnostic.range);
        let mut marks = vec![(diagnostic.range, AnnotationKind::Primary, "")];
        let (near, far): (Vec<_>, Vec<_>) =
            diagnostic.related.iter().partition(|it| it.file == file && main.take_in(it.range));
        marks
            .extend(near.iter().map(|it| (it.range, AnnotationKind::Context, it.message.as_str())));
        let group = main.show(Group::with_title(title), &marks);
        let mut groups = vec![group.elements(lines.map(|line| Level::NOTE.message(line)))];
        for related in far {
            let excerpt = Excerpt::new(input, related.file, related.range);
            let group = Group::with_title(Level::NOTE.secondary_title(inert(&related.message)));
            groups.push(excerpt.show(group, &[(related.range, AnnotationKind::Context, "")]));
        }
        for fix in diagnostic.likely_fix().iter() {
            let Some(extent) = fix.edits.iter().map(|it| it.0).reduce(TextRange::cover) else {
                continue;
            };
            let excerpt = Excerpt::new(input, file, extent);
            let patches =
                fix.edits.iter().map(|(range, text)| Patch::new(excerpt.span(*range), inert(text)));
            let snippet = excerpt.source().map(|source| {
                Snippet::source(source).line_start(excerpt.first_line()).patches(patches)
            });
            groups.push(
                Group::with_title(Level::HELP.secondary_title(inert(&fix.title))).elements(snippet),
            );
        }
        self.snippets.render(&groups) + "\n"
    }
}

/// Whole lines of a file.
struct Excerpt {
    name: String,
    text: Text,
    range: TextRange,
}

impl Excerpt {
    fn new(input: &mut Input, file: FileId, range: TextRange) -> Self {
        let text = input.workspace.text(file).clone();
        Self { name: inert(&input.name(file)), range: whole_lines(&text, range), text }
    }

    /// Grows to hold `range`, if that is near.
    fn take_in(&mut self, range: TextRange) -> bool {
        let both = self.range.cover(whole_lines(&self.text, range));
        let is_near = u32::from(both.len()) <= LONGEST_SNIPPET;
        if is_near {
            self.range = both;
        }
        is_near
    }

    fn source(&self) -> Option<String> {
        if u32::from(self.range.len()) > LONGEST_SNIPPET {
            return None;
        }
        let source = self.text.slice(self.range);
        // Every replacement keeps the length, and so the offsets.
        Some(source.replace("\r\n", " \n").replace('\r', "\n"))
    }

    fn first_line(&self) -> usize {
        self.text.position(self.range.start(), Encoding::Utf8).line as usize + 1
    }

    fn span(&self, range: TextRange) -> Range<usize> {
        let range = self.text.clamp(range);
        let offset = |it: smelt_ide::TextSize| {
            usize::from(it.clamp(self.range.start(), self.range.end()) - self.range.start())
        };
        offset(range.start())..offset(range.end())
    }

    fn show<'a>(&self, group: Group<'a>, marks: &[(TextRange, AnnotationKind, &str)]) -> Group<'a> {
        let Some(source) = self.source() else {
            let Position { line, column } = self.text.position(marks[0].0.start(), Encoding::Utf32);
            return group.element(
                Origin::path(self.name.clone())
                    .line(line as usize + 1)
                    .char_column(column as usize + 1),
            );
        };
        let marks = marks.iter().map(|(range, kind, label)| {
            kind.span(self.span(*range)).label((!label.is_empty()).then(|| inert(label)))
        });
        group.element(
            Snippet::source(source)
                .line_start(self.first_line())
                .path(self.name.clone())
                .annotations(marks),
        )
    }
}

fn whole_lines(text: &Text, range: TextRange) -> TextRange {
    let line = |offset| text.line(text.position(offset, Encoding::Utf8).line);
    line(range.start()).cover(line(range.end()))
}

pub(crate) fn severity_name(severity: Severity) -> &'static str {
    match severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Information => "information",
        Severity::Hint => "hint",
    }
}

fn json(input: &mut Input, file: FileId, diagnostic: &Diagnostic) -> Value {
    let mut located = |file: FileId, range: TextRange, mut value: Value| {
        for (key, offset) in [("start", range.start()), ("end", range.end())] {
            let Position { line, column } =
                input.workspace.text(file).position(offset, Encoding::Utf32);
            value[key] =
                json!({"line": line + 1, "column": column + 1, "offset": u32::from(offset)});
        }
        if value.get("file").is_some() {
            value["file"] = input.name(file).into();
        }
        value
    };
    let related: Vec<_> = diagnostic
        .related
        .iter()
        .map(|it| located(it.file, it.range, json!({"file": "", "message": it.message})))
        .collect();
    let alternatives: Vec<_> = diagnostic
        .alternatives
        .iter()
        .map(|it| located(file, it.range, json!({"message": it.message})))
        .collect();
    let fixes = diagnostic.fixes_with_confidence().map(|(fix, confidence)| {
        let edits: Vec<_> = fix
            .edits
            .iter()
            .map(|(range, text)| located(file, *range, json!({"text": text})))
            .collect();
        json!({"title": fix.title, "confidence": confidence.as_str(), "edits": edits})
    });
    let fixes: Vec<_> = fixes.collect();
    let value = json!({
        "file": "", "severity": severity_name(diagnostic.severity), "code": diagnostic.code, "message": diagnostic.message,
        "related": related, "alternatives": alternatives, "fixes": fixes,
    });
    located(file, diagnostic.range, value)
}
