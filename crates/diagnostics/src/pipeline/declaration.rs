//! The findings of one declaration: one for each mistake.

use super::{
    job::{Job, MOST_REPORTED, Report},
    type_errors,
};
use crate::{
    collect,
    declaration::is_type_error,
    dependency::Dependency,
    diagnostic::Confidence,
    finding::{Cause, Finding},
    fixes,
    proposal::{Change, Detail, Proposal},
    render::render,
    suppress::{self, Consequences, Explained},
    verify::{Goal, Problem, Sort, Verified},
};
use smelt_hir::Node;
use smelt_infer::{Failure, Fault, Probe};
use smelt_syntax::{SyntaxError, TextRange};

const MOST_GUESSES: usize = 3;
const MOST_FILLINGS: usize = 6;

/// `holes` are the uses of tainted names.
pub(crate) fn report(
    job: &Job<'_>,
    holes: Vec<Node>,
    syntax_errors: &[TextRange],
    explained: &Explained,
) -> Report {
    let (declaration, cursor) = (job.declaration, &job.declaration.cursor);
    let mut failures = cursor.failures();
    if cursor.awaits_settlements() {
        declaration.depend_on(Dependency::Everything);
    }
    if !cursor.problems().is_empty() {
        failures.retain(|failure| failure.fault.is_error());
    }
    let mut stages = Stages {
        job,
        all: failures.clone(),
        findings: Vec::new(),
        consequences: Consequences::default(),
    };
    let has_errors =
        !cursor.problems().is_empty() || failures.iter().any(|failure| failure.fault.is_error());
    failures.truncate(MOST_REPORTED);
    stages.run(failures, holes, syntax_errors, explained);
    let diagnostics = stages.findings.iter().map(|finding| render(declaration, finding)).collect();
    Report { diagnostics, has_errors, consequences: stages.consequences }
}

struct Stages<'a> {
    job: &'a Job<'a>,
    /// Reported or not.
    all: Vec<Failure>,
    findings: Vec<Finding>,
    consequences: Consequences,
}

impl Stages<'_> {
    fn run(
        &mut self,
        mut failures: Vec<Failure>,
        mut holes: Vec<Node>,
        syntax_errors: &[TextRange],
        explained: &Explained,
    ) {
        let declaration = self.job.declaration;
        let mut malformed =
            if declaration.unit.has_syntax_error() { syntax_errors.to_vec() } else { Vec::new() };
        let form = (!declaration.unit.has_syntax_error())
            .then(|| self.job.verifier.with_share(40, || self.mistake_of_form(&failures)))
            .flatten();
        match form.and_then(|fix| Finding::diagnosed(declaration.context, fix)) {
            // A declaration is only checked if it is well formed, so the fix mends its problems too.
            Some(finding) => {
                let removed = self.add(finding, &mut failures);
                holes.extend(
                    removed
                        .iter()
                        .filter(|failure| is_type_error(failure))
                        .map(|failure| failure.node),
                );
            }
            None => malformed.extend(self.malformations()),
        }
        if declaration.unit.has_syntax_error() || !malformed.is_empty() {
            failures.retain(|failure| suppress::is_independent(declaration, failure, &malformed));
            self.findings
                .extend(failures.iter().map(|failure| collect::failure(declaration, failure)));
            self.consequences.is_tainted = true;
            return;
        }
        if failures.iter().any(is_type_error) {
            holes.extend(suppress::misread_calls(declaration, &self.all));
            let probe = Probe { holes: holes.into_iter().collect(), ..Probe::default() };
            self.findings.extend(type_errors::findings(
                self.job,
                &self.all,
                probe,
                &mut self.consequences,
            ));
            failures.retain(|failure| !is_type_error(failure));
        }
        explained.drop_repetitions(declaration, &mut failures);
        self.findings.extend(collect::members(declaration, &mut failures));
        while !failures.is_empty() {
            let failure = failures.remove(0);
            let finding = self.finding(&failure);
            self.add(finding, &mut failures);
        }
    }

    /// Takes from `failures` the errors that the finding's likely fix removes, and returns them.
    fn add(&mut self, finding: Finding, failures: &mut Vec<Failure>) -> Vec<Failure> {
        let mut removed = Vec::new();
        if let Some(fix) = finding.likely_fix() {
            // Only a diagnosis has looked for the warnings that are left.
            let is_known =
                |failure: &Failure| failure.fault.is_error() || fix.proposal().diagnosis.is_some();
            removed.extend(failures.extract_if(.., |failure| {
                is_known(failure) && suppress::is_removed_by(self.job.declaration, failure, fix)
            }));
            self.consequences.add_those_of(fix);
            self.consequences.is_tainted |=
                fix.proposal().diagnosis.is_some() && fix.errors_left() > 0;
        }
        self.findings.push(finding);
        removed
    }

    /// The fix for code that parses, but not as it was meant: the one that leaves least wrong.
    fn mistake_of_form(&self, failures: &[Failure]) -> Option<Verified> {
        let Job { declaration, verifier, .. } = self.job;
        let goal = Goal::new(declaration, &self.all, None);
        let errors = goal.problems.iter().filter(|problem| problem.is_error()).count();
        let mut best = None::<Verified>;
        for proposal in fixes::for_form(declaration, failures) {
            let Some(fix) = verifier.verify(declaration, &goal, proposal) else { continue };
            let is_at_fix = |problem: &Problem| {
                problem.is_error()
                    && fix
                        .proposal()
                        .edits
                        .iter()
                        .any(|edit| edit.0.intersect(problem.range).is_some())
            };
            if fix.left().is_empty() {
                return Some(fix);
            }
            let rank = |fix: &Verified| (fix.errors_left(), fix.left().len());
            if fix.errors_left() < errors
                && !fix.left().iter().any(is_at_fix)
                && best.as_ref().is_none_or(|best| rank(&fix) < rank(best))
            {
                best = Some(fix);
            }
        }
        best
    }

    /// Reports what lowering found wrong, and returns the places of the syntax errors among that.
    fn malformations(&mut self) -> Vec<TextRange> {
        let Job { declaration, verifier, .. } = self.job;
        let mut malformed = Vec::new();
        for mut problem in declaration.cursor.problems().iter().cloned() {
            problem.relocate(|offset| offset + declaration.cursor.range().start());
            let target = Some(Problem { range: problem.range, sort: Sort::Syntax });
            let goal = Goal { target, ..Goal::new(declaration, &self.all, None) };
            let fix = problem
                .fixes
                .iter()
                .find_map(|fix| verifier.verify(declaration, &goal, Proposal::from_fix(fix)));
            let confidence = if fix.is_some() { Confidence::Likely } else { Confidence::Possible };
            malformed.extend((problem.code == SyntaxError::SYNTAX).then_some(problem.range));
            self.findings.push(Finding {
                fixes: Vec::from_iter(fix),
                confidence,
                ..collect::syntax_error(declaration.context, &problem)
            });
        }
        malformed
    }

    /// A failure other than a type error, with its fixes.
    fn finding(&self, failure: &Failure) -> Finding {
        let Job { declaration, verifier, .. } = self.job;
        let mut finding = collect::failure(declaration, failure);
        if verifier.is_spent() {
            return finding;
        }
        let goal = Goal::new(declaration, &self.all, Some(failure));
        let proposals: Vec<_> = match finding.cause {
            Cause::MisspeltConstructor { variable, constructor } => {
                Vec::from_iter(fixes::for_misspelt_constructor(declaration, variable, constructor))
            }
            _ => fixes::for_failure(declaration, failure).collect(),
        };
        let most = if matches!(failure.fault, Fault::Hole) { MOST_FILLINGS } else { MOST_GUESSES };
        for fix in proposals
            .into_iter()
            .filter_map(|proposal| verifier.verify(declaration, &goal, proposal))
            .take(most)
        {
            if fix.proposal().change == Change::Evident {
                return Finding { fixes: vec![fix], confidence: Confidence::Likely, ..finding };
            }
            finding.fixes.push(fix);
        }
        // A guess is likely if it is the only one of the nearest names that checks.
        if finding
            .fixes
            .iter()
            .filter(|fix| fix.proposal().details.contains(&Detail::NearestName))
            .count()
            == 1
        {
            finding.confidence = Confidence::Likely;
        }
        if let Fault::Member(member) = &failure.fault {
            verifier.with_share(50, || {
                type_errors::search_member(self.job, &goal, member, &mut finding)
            });
        }
        finding
    }
}
