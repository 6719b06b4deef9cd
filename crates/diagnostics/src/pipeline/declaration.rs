//! The findings of one declaration: one for each mistake.

use super::{
    job::{Job, MOST_REPORTED, Report},
    member, type_errors,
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
/// How many undefined names of a malformed declaration get fixes, each of which needs a check of the file.
const MOST_BESIDE_SYNTAX_ERROR: usize = 2;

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
    failures.retain(|failure| !suppress::is_about_stub(declaration, failure));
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
        let forms = if declaration.unit.has_syntax_error() {
            Vec::new()
        } else {
            self.job.verifier.with_share(40, || self.mistakes_of_form(&failures))
        };
        // A declaration is only checked if it is well formed, so any fix mends its problems too.
        if forms.is_empty() {
            malformed.extend(self.malformations());
        }
        for finding in
            forms.into_iter().filter_map(|fix| Finding::diagnosed(declaration.context, fix))
        {
            let removed = self.add(finding, &mut failures);
            holes.extend(removed.iter().filter(|it| is_type_error(it)).map(|failure| failure.node));
        }
        if declaration.unit.has_syntax_error() || !malformed.is_empty() {
            failures.retain(|failure| suppress::is_independent(declaration, failure, &malformed));
            for (index, failure) in failures.iter().enumerate() {
                let mut finding = collect::failure(declaration, failure);
                if index < MOST_BESIDE_SYNTAX_ERROR && matches!(failure.fault, Fault::Unbound(..)) {
                    finding = self.with_fixes(finding, failure);
                }
                self.findings.push(finding);
            }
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
        self.findings.extend(collect::functor_arguments(declaration, &mut failures));
        for (finding, renamed) in collect::missing_members(declaration, &mut failures) {
            let finding = renamed.iter().fold(finding, |finding, it| self.with_fixes(finding, it));
            self.add(finding, &mut failures);
        }
        while !failures.is_empty() {
            let failure = failures.remove(0);
            let finding = self.with_fixes(collect::failure(declaration, &failure), &failure);
            self.add(finding, &mut failures);
        }
    }

    /// Takes from `failures` the errors that the finding's likely fix removes, and returns them.
    fn add(&mut self, finding: Finding, failures: &mut Vec<Failure>) -> Vec<Failure> {
        let mut removed = Vec::new();
        let is_diagnosed = matches!(finding.cause, Cause::Diagnosed);
        if let Some(fix) = finding.fixes.first().filter(|_| is_diagnosed).or(finding.likely_fix()) {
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

    /// The fixes for code that parses, but not as it was meant: the one that leaves least wrong, and
    /// those that remove other errors than it does.
    fn mistakes_of_form(&self, failures: &[Failure]) -> Vec<Verified> {
        let Job { declaration, verifier, .. } = self.job;
        let goal = Goal::new(declaration, &self.all, None).uncovering();
        let errors: Vec<_> = goal.problems.iter().filter(|problem| problem.is_error()).collect();
        let mut fixes = Vec::new();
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
            if fix.left().is_empty() && fix.is_harmless() {
                return vec![fix];
            }
            let is_progress = fix.errors_left() < errors.len() || fix.left().is_empty();
            if is_progress && !fix.left().iter().any(is_at_fix) {
                fixes.push(fix);
            }
        }
        fixes.sort_by_key(|fix| (fix.errors_left(), fix.left().len()));
        let mut explained = Vec::new();
        fixes.retain(|fix| {
            let removed: Vec<_> =
                errors.iter().filter(|error| !fix.left().contains(error)).collect();
            let is_new =
                !removed.is_empty() && removed.iter().all(|error| !explained.contains(error));
            explained.extend(removed.into_iter().filter(|_| is_new));
            is_new
        });
        fixes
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
            if problem.code == SyntaxError::SYNTAX {
                malformed.push(problem.range);
            }
            self.findings.push(Finding {
                fixes: Vec::from_iter(fix),
                confidence,
                ..collect::syntax_error(declaration.context, &problem)
            });
        }
        malformed
    }

    /// Adds the fixes for a failure other than a type error.
    fn with_fixes(&self, mut finding: Finding, failure: &Failure) -> Finding {
        let Job { declaration, verifier, .. } = self.job;
        finding.elsewhere = collect::elsewhere(declaration, failure);
        verifier.renew();
        if verifier.is_spent() {
            return finding;
        }
        let mut goal = Goal::new(declaration, &self.all, Some(failure));
        goal.may_uncover = matches!(failure.fault, Fault::Unbound(..));
        let proposals: Vec<_> = match finding.cause {
            Cause::MisspeltConstructor { variable, constructor } => {
                Vec::from_iter(fixes::for_misspelt_constructor(declaration, variable, constructor))
            }
            _ => fixes::for_failure(declaration, failure).collect(),
        };
        let most = if matches!(failure.fault, Fault::Hole) { MOST_FILLINGS } else { MOST_GUESSES };
        let mut doubtful = None;
        for fix in proposals
            .into_iter()
            .filter_map(|proposal| verifier.verify(declaration, &goal, proposal))
        {
            let is_nearest = fix.proposal().details.contains(&Detail::NearestName);
            if !fix.is_harmless() {
                // The nearest spelling may well be meant, and have hidden another mistake.
                let is_plausible = is_nearest
                    || (fix.proposal().change == Change::Evident && !fix.fails_where_it_is());
                if is_plausible && doubtful.is_none() {
                    doubtful = Some(fix);
                }
            } else if fix.confidence().is_likely() && !fix.uncovers_errors() {
                return Finding { fixes: vec![fix], confidence: Confidence::Likely, ..finding };
            } else if is_nearest || !fix.uncovers_errors() {
                finding.fixes.push(fix);
            }
            if finding.fixes.len() == most {
                break;
            }
        }
        // A guess is likely if it is the only one of the nearest names that checks.
        let is_nearest = |fix: &&Verified| fix.proposal().details.contains(&Detail::NearestName);
        if finding.fixes.iter().any(|fix| !fix.uncovers_errors()) {
            finding.fixes.retain(|fix| !fix.uncovers_errors());
        }
        if finding.fixes.iter().filter(is_nearest).count() == 1 {
            finding.confidence = Confidence::Likely;
        }
        if finding.fixes.is_empty() {
            finding.fixes.extend(doubtful);
        }
        if let (Fault::Member(member), true) = (&failure.fault, finding.fixes.is_empty()) {
            verifier.with_share(50, || member::search(self.job, &goal, member, &mut finding));
        }
        finding
    }
}
