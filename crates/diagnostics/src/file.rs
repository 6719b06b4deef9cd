//! The diagnostics of a checked file.

use crate::{
    blame::model::Model,
    cache::{Cache, Grounds},
    collect,
    context::FileContext,
    declaration::Declaration,
    diagnostic::{Diagnostic, Related},
    merge_conflict,
    pipeline::{self, Job, Report, syntax::Region},
    recurrence,
    render::{Rendered, render_alone},
    suppress::Explained,
    verify::{Effort, Verifier},
};
use smelt_infer::{Cancelled, CheckedFile, Cursor};
use smelt_syntax::{Parse, SyntaxError, SyntaxKind, TextRange};
use smelt_types::{FileId, Fingerprint};

/// How many syntax errors of a file have their fixes checked, and so offered.
const CHECKED_SYNTAX_ERRORS: usize = 10;
/// How many declarations of a file are searched for blame and fixes.
const SEARCHED_DECLARATIONS: usize = 200;

/// How many of those may have the file checked again for a fix. Such checks are repeated after each edit.
const CONFIRMED_DECLARATIONS: usize = 12;

/// Syntax errors, type errors and warnings, in no particular order.
pub fn diagnose(
    file: &CheckedFile,
    parse: &Parse,
    context: &dyn FileContext,
    cache: &mut Cache,
    is_cancelled: &dyn Fn() -> bool,
) -> Result<Vec<Diagnostic>, Cancelled> {
    diagnose_with(Model::shipped(), file, parse, context, cache, is_cancelled)
}

/// [`diagnose`] with other weights. A cache must not be shared between two models.
pub fn diagnose_with(
    model: &Model,
    file: &CheckedFile,
    parse: &Parse,
    context: &dyn FileContext,
    cache: &mut Cache,
    is_cancelled: &dyn Fn() -> bool,
) -> Result<Vec<Diagnostic>, Cancelled> {
    cache.forget_fixes(file.range());
    let conflicts = merge_conflict::conflicts(file, parse, context);
    if !conflicts.is_empty() {
        return Ok(conflicts);
    }
    let mut pass = Pass {
        model,
        file,
        parse,
        context,
        cache,
        is_cancelled,
        explained: Explained::default(),
        found: Vec::new(),
    };
    pass.syntax_errors()?;
    pass.declarations()?;
    let mut found = pass.found;
    recurrence::merge(file, context, &mut found);
    found.iter().for_each(|rendered| cache.note_fixes(file.id(), rendered));
    Ok(found.into_iter().map(|rendered| rendered.diagnostic).collect())
}

struct Pass<'a> {
    model: &'a Model,
    file: &'a CheckedFile,
    parse: &'a Parse,
    context: &'a dyn FileContext,
    cache: &'a mut Cache,
    is_cancelled: &'a dyn Fn() -> bool,
    explained: Explained,
    found: Vec<Rendered>,
}

fn fingerprint(numbers: impl IntoIterator<Item = u32>) -> Fingerprint {
    numbers.into_iter().fold(Fingerprint::default(), |sum, number| sum.number(number.into()))
}

impl<'a> Pass<'a> {
    fn syntax_errors(&mut self) -> Result<(), Cancelled> {
        let mut mended = TextRange::default();
        for (index, error) in
            pipeline::syntax::errors(self.file, self.parse, self.context).iter().enumerate()
        {
            if let Some(cursor) = self.file.covering(TextRange::empty(error.range.start())) {
                self.explained.taint(cursor.identity());
                if error.missing == Some(SyntaxKind::End) {
                    self.explained.note_unclosed(cursor.identity());
                }
            }
            if mended.contains(error.range.start()) && error.code == SyntaxError::SYNTAX {
                continue;
            }
            let Some(region) = (index < CHECKED_SYNTAX_ERRORS)
                .then(|| Region::around(error, self.file, self.parse))
                .flatten()
            else {
                let finding = collect::syntax_error(self.context, error);
                self.found.push(render_alone(self.file.id(), &finding));
                continue;
            };
            let own = region.cursor.range();
            // The cache looks at the first declaration of the region, but not at the rest.
            let beyond = [
                TextRange::new(region.range.start(), own.start()),
                TextRange::new(own.end(), region.range.end()),
            ];
            let text = beyond.map(|range| self.context.text(range)).concat() + &error.message;
            let edits = error.fixes.iter().flat_map(|fix| &fix.edits).map(|edit| edit.0);
            let places = edits
                .chain([error.range])
                .flat_map(|range| [range.start(), range.end()])
                .map(|offset| u32::from(offset).wrapping_sub(own.start().into()));
            let circumstances = fingerprint(places).text(&text);
            let report = self.report(&region.cursor, circumstances, Effort::File, |job, _| {
                pipeline::syntax::report(job.declaration, job.verifier, &region, error)
            })?;
            self.explained.add(None, &report.consequences);
            if report.consequences.mends_syntax {
                mended = region.range;
                for cursor in self
                    .file
                    .touching(mended)
                    .iter()
                    .filter(|cursor| mended.contains_range(cursor.range()))
                {
                    if !report.consequences.is_tainted {
                        self.explained.cure(cursor.identity());
                    }
                    self.explained.taint(cursor.identity());
                }
            }
            self.found.extend(report.diagnostics);
        }
        Ok(())
    }

    fn declarations(&mut self) -> Result<(), Cancelled> {
        let mut reporting = self.file.with_findings();
        reporting.sort_by_key(|cursor| (cursor.range().end(), std::cmp::Reverse(cursor.depth())));
        let (errors, mut searched) = (self.parse.errors(), 0);
        for cursor in &reporting {
            if self.explained.is_explained(cursor) {
                continue;
            }
            let (start, end) = (cursor.range().start(), cursor.range().end());
            let own_errors = &errors[errors.partition_point(|error| error.range.start() < start)..];
            let own_errors: Vec<_> = own_errors
                .iter()
                .map(|error| error.range)
                .take_while(|range| range.start() <= end)
                .collect();
            let (holes, may_search) =
                (self.explained.tainted_uses(cursor), searched < SEARCHED_DECLARATIONS);
            let places =
                holes.iter().map(|hole| cursor.range_of(*hole)).chain(own_errors.iter().copied());
            let effort = match searched {
                ..CONFIRMED_DECLARATIONS => Effort::File,
                CONFIRMED_DECLARATIONS..SEARCHED_DECLARATIONS => Effort::Declaration,
                _ => Effort::None,
            };
            let layout = [self.context.line_and_column(start).1, effort as u32];
            let circumstances =
                fingerprint(places.map(|range| (range.start() - start).into()).chain(layout));
            let report = self.report(cursor, circumstances, effort, |job, explained| {
                pipeline::declaration::report(job, holes, &own_errors, explained)
            })?;
            searched += usize::from(report.has_errors);
            let reported = report.diagnostics.into_iter().filter(|rendered| {
                !rendered.unbound.is_some_and(|key| self.explained.is_promised(key))
            });
            let reported: Vec<_> = reported
                .map(|rendered| locate(self.context, cursor.file_id(), rendered, may_search))
                .collect();
            self.found.extend(reported);
            self.explained.add(Some(cursor.identity()), &report.consequences);
        }
        Ok(())
    }

    /// The cached report, or else the one that `work` makes.
    fn report(
        &mut self,
        cursor: &Cursor<'a>,
        circumstances: Fingerprint,
        effort: Effort,
        work: impl FnOnce(&Job<'_>, &Explained) -> Report,
    ) -> Result<Report, Cancelled> {
        if let Some(report) = self.cache.get(cursor, self.parse, circumstances) {
            return Ok(report);
        }
        let declaration = Declaration::new(cursor.clone(), self.context, Some(self.parse));
        let verifier = Verifier::new(effort, self.is_cancelled);
        let report = work(
            &Job { declaration: &declaration, verifier: &verifier, model: self.model },
            &self.explained,
        );
        if (self.is_cancelled)() {
            return Err(Cancelled);
        }
        let grounds = Grounds {
            dependencies: declaration.take_dependencies(),
            file_checks: verifier.into_file_checks(),
        };
        self.cache.insert(cursor, circumstances, grounds, report.clone());
        Ok(report)
    }
}

/// Adds the related places that are binders, as they stand now.
fn locate(
    context: &dyn FileContext,
    file: FileId,
    mut rendered: Rendered,
    has_related: bool,
) -> Rendered {
    let diagnostic = &mut rendered.diagnostic;
    for (site, message) in rendered.sites.drain(..).filter(|_| has_related) {
        let Some(range) = context.locate(site) else { continue };
        let mut known = diagnostic
            .related
            .iter()
            .map(|related| (related.file, related.range))
            .chain([(file, diagnostic.range)]);
        if !known.any(|place| place == (site.file, range)) {
            diagnostic.related.push(Related { file: site.file, range, message });
        }
    }
    rendered
}
