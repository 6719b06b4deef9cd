//! Plain text. The part that a step acts on stands in ⟦double brackets⟧.

use super::{Rendered, remarks, verdict};
use crate::{Document, Line, Step, View};

pub(super) fn render(document: &Document) -> Rendered {
    let mut page = Page { document, lines: Vec::new(), step_lines: vec![0; document.steps.len()] };
    page.lines.extend([document.title.clone(), document.legend.clone(), String::new()]);
    match document.tree.len().checked_sub(1) {
        Some(root) => {
            page.tree(root, "", "");
            page.lines.extend(
                document
                    .environments
                    .iter()
                    .map(|environment| format!("where {}", line(environment))),
            );
            page.lines.push(String::new());
        }
        None => document.steps.iter().enumerate().for_each(|(index, step)| page.step(index, step)),
    }
    let (label, lines) = (verdict(document), &document.outcome.lines);
    match &lines[..] {
        [] => page.lines.push(format!("{label}: no name is bound")),
        [only] => page.lines.push(format!("{label}: {only}")),
        _ => page.lines.extend(
            [format!("{label}:")].into_iter().chain(lines.iter().map(|line| format!("  {line}"))),
        ),
    }
    page.lines.extend(remarks(document));
    Rendered { text: page.lines.join("\n") + "\n", step_lines: page.step_lines }
}

struct Page<'a> {
    document: &'a Document,
    lines: Vec<String>,
    step_lines: Vec<usize>,
}

fn line(line: &Line) -> String {
    let runs = line.chunk_by(|one, other| one.focus == other.focus).map(|run| {
        let text: String = run.iter().map(|piece| piece.text.as_str()).collect();
        if run[0].focus { format!("⟦{text}⟧") } else { text }
    });
    runs.collect()
}

impl Page<'_> {
    fn step(&mut self, index: usize, step: &Step) {
        self.step_lines[index] = self.lines.len();
        if self.document.view == View::Explicit {
            self.lines.extend(step.panels.iter().flat_map(|panel| &panel.lines).map(line));
            self.lines.extend([String::new(), step.note.clone()]);
            return;
        }
        let (indent, at) = ("  ".repeat(step.depth.min(20)), step.range.start);
        self.lines.push(format!(
            "{indent}{}. [{}] {} ({}:{})",
            index + 1,
            step.rule,
            step.note,
            at.line,
            at.column
        ));
        let panels = step.panels.iter().filter(|panel| !panel.lines.is_empty());
        let width = panels.clone().map(|panel| panel.title.len()).max().unwrap_or_default();
        for panel in panels {
            for (row, it) in panel.lines.iter().enumerate() {
                let title = if row == 0 { panel.title } else { "" };
                self.lines.push(format!("{indent}     {title:width$}  {}", line(it)));
            }
        }
        self.lines.push(String::new());
    }

    /// A conclusion, and below it its premises.
    fn tree(&mut self, index: usize, branch: &str, trunk: &str) {
        let judgment = &self.document.tree[index];
        if let Some(step_line) = self.step_lines.get_mut(index) {
            *step_line = self.lines.len();
        }
        let mark = if judgment.stuck { "  ✗ stuck" } else { "" };
        self.lines.push(format!(
            "{branch}{}   [{}]{mark}",
            line(&judgment.conclusion),
            judgment.rule
        ));
        for (position, premise) in judgment.premises.iter().enumerate() {
            let (fork, stem) = if position + 1 == judgment.premises.len() {
                ("└─ ", "   ")
            } else {
                ("├─ ", "│  ")
            };
            self.tree(*premise, &format!("{trunk}{fork}"), &format!("{trunk}{stem}"));
        }
    }
}
