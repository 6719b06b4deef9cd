//! The figures of a model, from the very diagnostics that a user would get with it.

use super::{
    cases::Case,
    truth::{apply, is_small, is_true_mend, opens_with},
};
use smelt_diagnostics::{
    Cache,
    fitting::{Model, diagnose_with},
};
use smelt_ide::{Diagnostic, Severity, TextRange, Workspace};
use std::fmt;

/// A count of hits and of tries.
#[derive(Default)]
struct Share(usize, usize);

impl Share {
    fn add(&mut self, is_hit: bool) {
        *self = Self(self.0 + usize::from(is_hit), self.1 + 1);
    }
}

impl fmt::Display for Share {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{:.3} of {}", self.0 as f64 / self.1.max(1) as f64, self.1)
    }
}

#[derive(Default)]
pub(super) struct Score {
    first: Share,
    first_three: Share,
    one_line: Share,
    agrees: Share,
    precision: Share,
    recall: Share,
    in_menu: Share,
    in_rewrites: Share,
}

pub(super) fn first_error(
    case: &Case,
    workspace: &mut Workspace,
    model: &Model,
) -> Option<Diagnostic> {
    case.with_analysis(workspace, |analysis| {
        let file = analysis.touching(TextRange::up_to(analysis.text().end())).first()?.file();
        let all = diagnose_with(
            model,
            file,
            analysis.parse()?,
            &analysis,
            &mut Cache::default(),
            &|| false,
        )
        .ok()?;
        all.into_iter()
            .filter(|diagnostic| diagnostic.severity == Severity::Error)
            .min_by_key(|error| error.range.start())
    })
}

impl Score {
    pub(super) fn add(&mut self, case: &Case, error: &Diagnostic) {
        let marked = &case.program[error.range];
        self.first.add(case.is_changed(error.range));
        self.first_three.add(
            error
                .alternatives
                .iter()
                .map(|other| other.range)
                .chain([error.range])
                .any(|range| case.is_changed(range)),
        );
        self.one_line.add(!marked.contains('\n'));
        opens_with(&error.message, marked).inspect(|agrees| self.agrees.add(*agrees));
        let is_right = |fix: &smelt_ide::Fix| {
            is_true_mend(&case.program, &apply(&case.program, &fix.edits), &case.fixed)
        };
        let likely = error.likely_fix().map(is_right);
        if !is_small(&case.program, &case.fixed) {
            return self.in_rewrites.add(likely.is_some());
        }
        likely.inspect(|is_right| self.precision.add(*is_right));
        self.recall.add(likely == Some(true));
        self.in_menu.add(error.fixes.iter().any(is_right));
    }
}

impl fmt::Display for Score {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rows = [
            (&self.first, "first marks are on a changed expression"),
            (&self.first_three, "have the mark or an alternative on one"),
            (&self.one_line, "marks stay within a line"),
            (&self.agrees, "messages that open with code quote what is marked"),
            (&self.precision, "likely fixes are the true mend, where that is small"),
            (&self.recall, "small mends are the likely fix"),
            (&self.in_menu, "small mends are among the fixes"),
            (&self.in_rewrites, "programs that were rewritten get a likely fix"),
        ];
        rows.iter().try_for_each(|(share, what)| writeln!(formatter, "{share} {what}"))
    }
}
