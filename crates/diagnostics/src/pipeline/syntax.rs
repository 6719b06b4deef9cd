//! A syntax error, with the first fix that leaves nothing wrong.

use super::job::Report;
use crate::{
    collect,
    context::FileContext,
    declaration::Declaration,
    dependency::syntax_of_declaration,
    finding::Finding,
    fixes::{self, ErrorSite},
    proposal::{Proposal, extent, range_before},
    render::render_alone,
    tokens::Tokens,
    verify::{self, Checked, Goal, Problem, Sort, Verified, Verifier},
};
use smelt_infer::{CheckedFile, Cursor};
use smelt_syntax::{Fix, Parse, SyntaxError, SyntaxKind, SyntaxNode, TextRange, TextSize};
use smelt_types::Fingerprint;

/// The longest text in which mistakes are guessed at.
const LONGEST_REGION: u32 = 16_000;

/// How many changes that parse but leave errors are compared.
const MOST_PARTIAL: usize = 4;

/// The declarations that the parser has cut one broken declaration into.
pub(crate) struct Region<'a> {
    /// The first of them.
    pub(crate) cursor: Cursor<'a>,
    pub(crate) range: TextRange,
    /// Whether it is short and holds no blocks, so that it can be checked alone.
    is_small: bool,
}

impl<'a> Region<'a> {
    pub(crate) fn around(
        error: &SyntaxError,
        file: &'a CheckedFile,
        parse: &Parse,
    ) -> Option<Self> {
        Self::of_leaves(error, file, parse).or_else(|| {
            let cursor = file
                .covering(TextRange::empty(error.range.start()))
                .or_else(|| file.top_level().next())?;
            let edits = error.fixes.iter().map(|fix| extent(&fix.edits));
            let range = edits.fold(cursor.range().cover(error.range), TextRange::cover);
            Some(Self { cursor, range, is_small: false })
        })
    }

    fn of_leaves(error: &SyntaxError, file: &'a CheckedFile, parse: &Parse) -> Option<Self> {
        let own = syntax_of_declaration(parse, error.range).filter(|_| !error.range.is_empty())?;
        let leaf = |range| file.covering(range).filter(|cursor| cursor.children().is_empty());
        let may_continue = own.text_range().start() == error.range.start();
        let previous = own.prev_sibling().filter(|_| may_continue);
        let cursor =
            previous.and_then(|node| leaf(node.text_range())).or_else(|| leaf(own.text_range()))?;
        let rest = std::iter::successors(own.next_sibling(), |node| node.next_sibling());
        // A keyword that is one too many, or is meant as a name, begins a declaration by accident.
        let is_debris = |node: &SyntaxNode| {
            let before = node.first_token().and_then(|token| token.prev_token());
            let is_broken = |error: &SyntaxError| node.text_range().contains_range(error.range);
            let previous = node.prev_sibling().and_then(|previous| previous.last_token());
            node.kind() == SyntaxKind::Error
                || previous
                    .is_some_and(|token| matches!(token.kind(), SyntaxKind::And | SyntaxKind::Bar))
                || (before.is_some_and(|token| !token.text().contains(['\n', '\r']))
                    && parse.errors().iter().any(is_broken))
        };
        let last = rest.take_while(is_debris).last().unwrap_or(own);
        let range = cursor.range().cover(last.text_range());
        Some(Self { cursor, range, is_small: range.len() <= LONGEST_REGION.into() })
    }
}

/// The errors of `parse`, with each missing `else` at the `if` that the layout shows.
pub(crate) fn errors(
    file: &CheckedFile,
    parse: &Parse,
    context: &dyn FileContext,
) -> Vec<SyntaxError> {
    let mut errors: Vec<_> = parse
        .errors()
        .iter()
        .filter(|error| file.range().contains(error.range.start()))
        .cloned()
        .collect();
    let lacks_else = |error: &SyntaxError| error.missing == Some(SyntaxKind::Else);
    let mut done = None;
    for error in errors.clone().into_iter().filter(lacks_else).take(10) {
        let Some(Region { range, is_small: true, .. }) = Region::of_leaves(&error, file, parse)
        else {
            continue;
        };
        let is_own = |other: &SyntaxError| lacks_else(other) && range.contains_range(other.range);
        // Another error may be why an `else` was not found.
        let is_alone =
            errors.iter().all(|other| is_own(other) || !range.contains_range(other.range));
        if done.replace(range) == Some(range) || !is_alone {
            continue;
        }
        let text = context.text(range);
        let unfinished = collect::unfinished_conditionals(
            &Tokens::new(&text, range.start(), parse.features()),
            context,
        );
        let starts = errors.iter().filter(|other| is_own(other)).map(|other| other.range.start());
        if !unfinished.is_empty()
            && !starts.eq(unfinished.iter().map(|conditional| conditional.start()))
        {
            errors.retain(|other| !is_own(other));
            errors.extend(unfinished.into_iter().map(|range| {
                let moved = |fix: &Fix| {
                    Fix::insert(
                        &fix.title,
                        range.end(),
                        fix.edits.iter().map(|edit| &*edit.1).collect::<String>(),
                    )
                };
                SyntaxError {
                    range,
                    fixes: error.fixes.iter().map(moved).collect(),
                    ..error.clone()
                }
            }));
            errors.sort_by_key(|other| other.range.start());
        }
    }
    errors
}

/// The report is not tainted if its fix leaves nothing wrong in the region.
pub(crate) fn report(
    declaration: &Declaration<'_>,
    verifier: &Verifier<'_>,
    region: &Region<'_>,
    error: &SyntaxError,
) -> Report {
    let text = declaration.context.text(region.range);
    let site = ErrorSite {
        tokens: Tokens::new(&text, region.range.start(), declaration.features()),
        error,
    };
    let goal = |range| goal(declaration, range, error);
    let early = fixes::for_end_of_structure(declaration, error).and_then(|proposal| {
        let goal = goal(proposal.reach?.cover(error.range));
        let own = Proposal::from_fix(error.fixes.first()?);
        let (fix, other) = (
            verifier.verify_in_file(declaration, &goal, proposal)?,
            verifier.verify_in_file(declaration, &goal, own),
        );
        other.is_none_or(|other| fix.errors_left() < other.errors_left()).then_some(fix)
    });
    let whole = if region.is_small && early.is_none() {
        verifier.with_share(80, || mend(declaration, verifier, &goal(region.range), &site))
    } else {
        None
    };
    let mut report = Report { has_errors: true, ..Report::default() };
    report.consequences.mends_syntax = whole.is_some();
    report.consequences.is_tainted = whole.as_ref().is_none_or(|fix| fix.errors_left() > 0);
    let mut finding = collect::syntax_error(declaration.context, error);
    if let Some(fix) =
        early.or(whole).or_else(|| improve(declaration, verifier, &goal(region.range), &site))
    {
        report.consequences.cured.extend(fix.cured());
        report.consequences.cured.extend(cured_inside(declaration, &fix));
        report.consequences.promised.extend(fix.binds());
        finding = Finding::diagnosed(declaration.context, fix.clone()).unwrap_or(Finding {
            confidence: fix.confidence(),
            fixes: vec![fix],
            ..finding
        });
    }
    report.diagnostics.push(render_alone(declaration.cursor.file_id(), &finding));
    report
}

/// The declarations in `region` that have something to report.
fn reporting<'a>(declaration: &Declaration<'a>, region: TextRange) -> Vec<Cursor<'a>> {
    let mut all = declaration.cursor.file().with_findings();
    all.retain(|cursor| cursor.range().intersect(region).is_some());
    all
}

/// To remove `error`. What the parser could not read may turn out to have mistakes of its own.
fn goal(declaration: &Declaration<'_>, region: TextRange, error: &SyntaxError) -> Goal {
    let problem = |error: &SyntaxError| Problem { range: error.range, sort: Sort::Syntax };
    let syntax = declaration.parse.into_iter().flat_map(Parse::errors).map(problem);
    let others = reporting(declaration, region).into_iter().flat_map(|it| verify::problems(&it));
    let problems = syntax.chain(others).filter(|problem| region.contains_range(problem.range));
    let (problems, target) = (problems.collect(), Some(problem(error)));
    Goal { region, problems, target, may_uncover: true, well_formed: None }
}

/// The declarations that `fix` changes or runs together, and that lose all their errors by it.
fn cured_inside(declaration: &Declaration<'_>, fix: &Verified) -> Vec<Fingerprint> {
    let is_cured = |cursor: &&Cursor<'_>| {
        let problems = verify::problems(cursor);
        problems.iter().any(Problem::is_error)
            && problems
                .iter()
                .all(|it| fix.region().contains_range(it.range) && !fix.left().contains(it))
    };
    reporting(declaration, fix.region()).iter().filter(is_cured).map(Cursor::identity).collect()
}

/// The first change that leaves no error, or else the one that leaves fewest, none of them near it.
fn mend(
    declaration: &Declaration<'_>,
    verifier: &Verifier<'_>,
    goal: &Goal,
    site: &ErrorSite<'_>,
) -> Option<Verified> {
    let proposals: Vec<_> = match site.error.code {
        SyntaxError::SYNTAX => fixes::for_syntax(site).collect(),
        _ => site.error.fixes.iter().map(Proposal::from_fix).collect(),
    };
    let mut partial = Vec::new();
    for proposal in proposals {
        let (proposal, Some(parsed)) = repeat(declaration, verifier, goal.region, proposal) else {
            continue;
        };
        let Some(checked) = verifier.check_parsed(declaration, goal, proposal, &parsed) else {
            continue;
        };
        if checked.errors_left() == 0
            && let Some(fix) = verifier.confirm(declaration, &checked)
        {
            return Some(fix);
        }
        if is_settled(&checked) {
            partial.push(checked);
        }
        if partial.len() == MOST_PARTIAL {
            break;
        }
    }
    verifier.confirm(declaration, partial.iter().min_by_key(|checked| checked.errors_left())?)
}

/// Whether no error is left in the very code that `fix` changes.
fn is_settled(fix: &Checked) -> bool {
    // A keyword that is put in stands a blank away from the code that it is for.
    let near = |range: TextRange| {
        TextRange::new(range.start().checked_sub(TextSize::new(1)).unwrap_or_default(), range.end())
    };
    !fix.left().iter().any(|problem| problem.is_error() && fix.changes(near(problem.range)))
}

/// `proposal`, made again wherever the same mistake comes next, and its parse if that has no error.
fn repeat(
    declaration: &Declaration<'_>,
    verifier: &Verifier<'_>,
    region: TextRange,
    mut proposal: Proposal,
) -> (Proposal, Option<Parse>) {
    while let Some((text, parsed)) = verifier.parse(declaration, region, &proposal.edits) {
        if parsed.errors().is_empty() {
            return (proposal, Some(parsed));
        }
        let start = proposal.extent().start();
        let is_later = |error: &&SyntaxError| error.range.start() + region.start() >= start;
        let Some(mut error) = parsed.errors().iter().find(is_later).cloned() else { break };
        error.relocate(|offset| offset + region.start());
        let site = ErrorSite {
            tokens: Tokens::new(&text, region.start(), declaration.features()),
            error: &error,
        };
        let next = fixes::for_syntax_again(&site).find(|next| next.title == proposal.title);
        let edits: Vec<_> = (next.into_iter().flat_map(|next| next.edits))
            .map(|(range, text)| (range_before(range, &proposal.edits), text))
            .collect();
        if edits.first().is_none_or(|edit| edit.0.start() <= proposal.extent().end()) {
            break;
        }
        proposal.edits.extend(edits);
    }
    (proposal, None)
}

/// A fix that removes its error, in a region that has others or is too large to be checked alone.
fn improve(
    declaration: &Declaration<'_>,
    verifier: &Verifier<'_>,
    goal: &Goal,
    site: &ErrorSite<'_>,
) -> Option<Verified> {
    let own = site.error.fixes.iter().map(Proposal::from_fix);
    let is_near = |proposal: &Proposal| {
        let line = |range: TextRange| declaration.line(range.start());
        proposal.diagnosis.as_ref().is_some_and(|it| line(it.range) == line(site.error.range))
    };
    let forms = if site.error.code == SyntaxError::SYNTAX {
        Some(fixes::for_syntax_again(site).filter(is_near).take(2))
    } else {
        None
    };
    let forms = forms.into_iter().flatten();
    let forms = forms.map(|form| repeat(declaration, verifier, goal.region, form).0);
    forms.chain(own).find_map(|proposal| {
        // A lone bracket or keyword that is put in or taken out may only move the error further on.
        let is_lone =
            matches!(&proposal.edits[..], [(old, new)] if old.is_empty() || new.is_empty());
        let well_formed =
            if is_lone { None } else { Some(site.tokens.lines_of(proposal.extent())) };
        let goal = Goal { well_formed, ..goal.clone() };
        verifier.verify_in_file(declaration, &goal, proposal).filter(|fix| !fix.fails_where_it_is())
    })
}
