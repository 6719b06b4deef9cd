//! A syntax error, with the first fix that leaves nothing wrong.

use super::job::Report;
use crate::{
    collect,
    context::FileContext,
    declaration::Declaration,
    dependency::syntax_of_declaration,
    diagnostic::Confidence,
    finding::Finding,
    fixes::{self, ErrorSite},
    proposal::{Proposal, extent, range_before},
    render::render_alone,
    tokens::Tokens,
    verify::{self, Goal, Problem, Sort, Verified, Verifier},
};
use smelt_infer::{CheckedFile, Cursor};
use smelt_syntax::{Fix, Parse, SyntaxError, SyntaxKind, TextRange};

/// The longest text in which mistakes are guessed at.
const LONGEST_REGION: u32 = 16_000;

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
        let last = rest.take_while(|node| node.kind() == SyntaxKind::Error).last().unwrap_or(own);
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
    let whole = region.is_small.then(|| mend(declaration, verifier, region.range, error)).flatten();
    let mut report = Report { has_errors: true, ..Report::default() };
    report.consequences.is_tainted = whole.is_none();
    let mut finding = collect::syntax_error(declaration.context, error);
    if let Some(fix) = whole.or_else(|| improve(declaration, verifier, region.range, error)) {
        report.consequences.cured.extend(fix.cured());
        report.consequences.promised.extend(fix.binds());
        finding = Finding::diagnosed(declaration.context, fix.clone()).unwrap_or(Finding {
            fixes: vec![fix],
            confidence: Confidence::Likely,
            ..finding
        });
    }
    report.diagnostics.push(render_alone(declaration.cursor.file_id(), &finding));
    report
}

fn mend(
    declaration: &Declaration<'_>,
    verifier: &Verifier<'_>,
    region: TextRange,
    error: &SyntaxError,
) -> Option<Verified> {
    let target = Some(Problem { range: error.range, sort: Sort::Syntax });
    let goal = Goal { region, problems: Vec::new(), target };
    let text = declaration.context.text(region);
    let site =
        ErrorSite { tokens: Tokens::new(&text, region.start(), declaration.features()), error };
    let proposals: Vec<_> = match error.code {
        SyntaxError::SYNTAX => fixes::for_syntax(&site).collect(),
        _ => error.fixes.iter().map(Proposal::from_fix).collect(),
    };
    proposals.into_iter().find_map(|proposal| {
        let (proposal, parsed) = repeat(declaration, verifier, region, proposal)?;
        verifier
            .confirm(declaration, &verifier.check_parsed(declaration, &goal, proposal, &parsed)?)
    })
}

/// `proposal`, made again wherever the same mistake comes next, and the parse that has no error left.
fn repeat(
    declaration: &Declaration<'_>,
    verifier: &Verifier<'_>,
    region: TextRange,
    mut proposal: Proposal,
) -> Option<(Proposal, Parse)> {
    loop {
        let (text, parsed) = verifier.parse(declaration, region, &proposal.edits)?;
        let Some(mut error) = parsed.errors().first().cloned() else {
            return Some((proposal, parsed));
        };
        error.relocate(|offset| offset + region.start());
        let site = ErrorSite {
            tokens: Tokens::new(&text, region.start(), declaration.features()),
            error: &error,
        };
        let next = fixes::for_syntax_again(&site).find(|next| next.title == proposal.title)?;
        let edits: Vec<_> = next
            .edits
            .into_iter()
            .map(|(range, text)| (range_before(range, &proposal.edits), text))
            .collect();
        (edits.first()?.0.start() > proposal.extent().end()).then_some(())?;
        proposal.edits.extend(edits);
    }
}

/// The parser's fix, if it removes its error and all that it leaves was wrong before.
fn improve(
    declaration: &Declaration<'_>,
    verifier: &Verifier<'_>,
    region: TextRange,
    error: &SyntaxError,
) -> Option<Verified> {
    error.fixes.iter().find_map(|fix| {
        let syntax = declaration
            .parse?
            .errors()
            .iter()
            .map(|other| Problem { range: other.range, sort: Sort::Syntax });
        let reporting = declaration
            .cursor
            .file()
            .with_findings()
            .into_iter()
            .filter(|cursor| cursor.range().intersect(region).is_some());
        let mut problems: Vec<_> =
            syntax.chain(reporting.flat_map(|cursor| verify::problems(&cursor))).collect();
        problems.retain(|problem| region.contains_range(problem.range));
        let goal = Goal {
            region,
            problems,
            target: Some(Problem { range: error.range, sort: Sort::Syntax }),
        };
        verifier.verify_in_file(declaration, &goal, Proposal::from_fix(fix))
    })
}
