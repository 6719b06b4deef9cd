//! Which diagnostics are printed and how, and whether they fail the run.

use super::Arguments;
use crate::{
    input::Input,
    output::{self, count, json_text},
    render::{Format, Renderer, sarif, severity_name},
};
use anyhow::Result;
use serde_json::json;
use smelt_ide::{Diagnostic, FileId, Severity};
use std::{
    cmp::Reverse,
    collections::{BTreeMap, BTreeSet},
    io::Write,
};

pub(super) struct Report<'a> {
    arguments: &'a Arguments,
    out: Box<dyn Write>,
    renderer: Renderer,
    counts: BTreeMap<(Severity, &'static str), usize>,
    /// For a format that is one document.
    held: Vec<String>,
}

impl<'a> Report<'a> {
    pub(super) fn new(arguments: &'a Arguments) -> Self {
        let (out, renderer) = (Box::new(output::stdout()), Renderer::new(arguments.format));
        Self { arguments, out, renderer, counts: BTreeMap::new(), held: Vec::new() }
    }

    pub(super) fn add(
        &mut self,
        input: &mut Input,
        file: FileId,
        found: &[Diagnostic],
    ) -> Result<()> {
        for diagnostic in found {
            *self.counts.entry((diagnostic.severity, diagnostic.code)).or_default() += 1;
            if self.arguments.statistics || !self.is_shown(diagnostic.severity) {
                continue;
            }
            let text = self.renderer.render(input, file, diagnostic);
            if self.arguments.format == Format::Sarif {
                self.held.push(text);
            } else {
                writeln!(self.out, "{text}")?;
            }
        }
        Ok(self.out.flush()?)
    }

    /// Prints what has waited for the last file.
    pub(super) fn finish(&mut self) -> Result<()> {
        let counts = self.counts.iter().map(|((severity, code), count)| (*count, *severity, *code));
        let mut shown: Vec<_> =
            counts.filter(|(_, severity, _)| self.is_shown(*severity)).collect();
        if self.arguments.format == Format::Sarif {
            let codes: BTreeSet<_> = shown.iter().map(|(.., code)| *code).collect();
            writeln!(self.out, "{}", sarif::document(&self.held, codes.into_iter()))?;
        } else if self.arguments.statistics {
            shown.sort_by_key(|(count, ..)| Reverse(*count));
            let width = shown.first().map_or(0, |(count, ..)| count.to_string().len());
            let code_width = shown.iter().map(|(.., code)| code.len()).max().unwrap_or_default();
            for (count, severity, code) in shown {
                let severity = severity_name(severity);
                let line = match self.arguments.format {
                    Format::Json => {
                        json_text(&json!({"code": code, "severity": severity, "count": count}))
                    }
                    _ => format!("{count:width$}  {code:code_width$}  {severity}"),
                };
                writeln!(self.out, "{line}")?;
            }
        }
        Ok(self.out.flush()?)
    }

    pub(super) fn has_failed(&self) -> bool {
        self.counts.keys().any(|(severity, _)| self.fails(*severity))
    }

    /// `1 error, 2 warnings`
    pub(super) fn totals(&self) -> String {
        let total = |wanted| {
            self.counts.iter().filter(|((severity, _), _)| *severity == wanted).map(|it| it.1).sum()
        };
        let (errors, warnings) = (total(Severity::Error), total(Severity::Warning));
        format!("{}, {}", count(errors, "error"), count(warnings, "warning"))
    }

    fn fails(&self, severity: Severity) -> bool {
        severity == Severity::Error
            || (severity == Severity::Warning && self.arguments.deny_warnings)
    }

    fn is_shown(&self, severity: Severity) -> bool {
        !self.arguments.quiet || self.fails(severity)
    }
}
