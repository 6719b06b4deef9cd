//! The diagnostics of a checked file.

use crate::{
    Cache, Diagnostic, Related,
    declaration::{doubtful_uses, report},
    diagnostic::Draft,
    repair,
    scene::Scene,
};
use rustc_hash::FxHashSet;
use smelt_infer::{Cancelled, CheckedFile};
use smelt_syntax::{Parse, SyntaxError, TextRange, TextSize};
use smelt_types::{Fingerprint, Key, Site};

/// How many syntax errors of a file have their fixes checked, and so offered.
const CHECKED_SYNTAX_ERRORS: usize = 10;
/// How many declarations of a file are searched for blame and fixes.
const SEARCHED_DECLARATIONS: usize = 200;

/// What diagnostics need to know beyond the checked file.
pub trait Surroundings {
    /// Part of the file's text.
    fn text(&self, range: TextRange) -> String;

    /// Both count from 0.
    fn line_and_column(&self, offset: TextSize) -> (u32, u32);

    /// Where a name is bound, within the file of the site, unless that is a library file.
    fn locate(&self, site: Site) -> Option<TextRange>;

    /// The library's modules, each with whether it is in the Basis.
    fn library_modules(&self) -> Vec<(Key, bool)>;
}

/// Syntax errors, type errors and warnings, in no particular order.
pub fn diagnose(
    file: &CheckedFile,
    parse: &Parse,
    surroundings: &dyn Surroundings,
    cache: &mut Cache,
    is_cancelled: &dyn Fn() -> bool,
) -> Result<Vec<Diagnostic>, Cancelled> {
    let errors = parse.errors();
    let mut found = Vec::new();
    // A declaration with an error may well have the wrong type, and its users are not to blame.
    let mut doubtful = FxHashSet::default();
    // Nor is a name to blame that a broken declaration would bind.
    let mut promised = FxHashSet::default();
    let mut mended = TextRange::default();
    for (index, error) in
        errors.iter().filter(|it| file.range().contains(it.range.start())).enumerate()
    {
        if mended.contains(error.range.start()) && error.code == SyntaxError::SYNTAX {
            // It is the same mistake as the one before.
        } else if index < CHECKED_SYNTAX_ERRORS {
            let (diagnostic, outcome) = repair::syntax_error(error, file, parse, surroundings);
            found.push(diagnostic);
            if let Some(outcome) = outcome {
                mended = outcome.range;
                promised.extend(outcome.binds);
                doubtful.extend(
                    file.covering(TextRange::empty(mended.start())).map(|it| it.identity()),
                );
            }
        } else {
            found.push(Diagnostic { fixes: Vec::new(), ..Diagnostic::from_syntax(error) });
        }
        doubtful
            .extend(file.covering(TextRange::empty(error.range.start())).map(|it| it.identity()));
    }
    let mut troubled = file.troubled();
    troubled.sort_by_key(|cursor| (cursor.range().end(), std::cmp::Reverse(cursor.depth())));
    let mut searched = 0;
    for cursor in &troubled {
        let uses = doubtful_uses(cursor, &doubtful);
        let (start, end) = (cursor.range().start(), cursor.range().end());
        let own_errors = &errors[errors.partition_point(|it| it.range.start() < start)..];
        let own_errors = &own_errors[..own_errors.partition_point(|it| it.range.start() <= end)];
        let may_search = searched < SEARCHED_DECLARATIONS;
        let circumstances = (uses.iter().map(|it| it.0.into_raw().into_u32()))
            .chain(own_errors.iter().map(|it| (it.range.start() - start).into()))
            .chain([surroundings.line_and_column(start).1, may_search.into()])
            .fold(Fingerprint::default(), |sum, number| sum.number(number.into()));
        let report = match cache.get(cursor, circumstances) {
            Some(report) => report,
            None => {
                let scene = Scene::new(
                    cursor.clone(),
                    surroundings,
                    parse.features(),
                    is_cancelled,
                    may_search,
                );
                let report = report(&scene, &uses, own_errors, &doubtful);
                if is_cancelled() {
                    return Err(Cancelled);
                }
                if let Some(earlier) = scene.dependencies() {
                    cache.insert(cursor, circumstances, earlier, report.clone());
                }
                report
            }
        };
        searched += usize::from(report.has_errors);
        doubtful.extend(report.is_doubtful.then(|| cursor.identity()));
        promised.extend(report.promised);
        let is_consequence =
            |draft: &Draft| draft.unbound.is_some_and(|key| promised.contains(&key));
        found.extend(report.drafts.into_iter().filter(|it| !is_consequence(it)).map(
            |mut draft| {
                if may_search {
                    repair::look_ahead(cursor, parse, surroundings, &mut draft);
                }
                let sites =
                    draft.sites.into_iter().filter(|_| may_search).filter_map(|(site, message)| {
                        Some(Related {
                            file: site.file,
                            range: surroundings.locate(site)?,
                            message,
                        })
                    });
                let is_itself = |it: &Related| {
                    it.file == cursor.file_id() && it.range == draft.diagnostic.range
                };
                let sites: Vec<_> = sites.filter(|it| !is_itself(it)).collect();
                draft.diagnostic.related.extend(sites);
                draft.diagnostic
            },
        ));
    }
    Ok(found)
}
