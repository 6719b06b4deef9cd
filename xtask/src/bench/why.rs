//! Times the `why` view on every function of a file, in this process.

use super::table::Measures;
use anyhow::{Context, Result, ensure};
use smelt_hir::{Dec, Node};
use smelt_ide::{
    TextRange, Unsupervised, Workspace,
    explain::{self, Format, Options, View},
};
use std::{path::Path, time::Instant};

/// Each time covers what a request does: the file's diagnostics, the explanation and its page.
pub(super) fn every_function(text: &str) -> Result<Measures> {
    let mut workspace = Workspace::new(&[], Path::new(""));
    let file = workspace.untitled("subject");
    workspace.open(file, text);
    let cancelled = "the work was cancelled";
    let analysis = workspace.analyze(file, &Unsupervised).ok().context(cancelled)?;
    let mut places = Vec::new();
    for cursor in analysis.touching(TextRange::up_to(analysis.text().end())) {
        // Nothing is kept from this walk, so each declaration's first request is a cold one.
        cursor.briefly(|cursor| {
            let functions = cursor.unit().decs.values().flat_map(|declaration| match declaration {
                Dec::Fun(_, functions) => &functions[..],
                _ => &[],
            });
            let names = functions.filter_map(|function| function.clauses[0].name);
            places.extend(names.map(|name| cursor.range_of(Node::Ident(name)).start()));
        });
    }
    ensure!(!places.is_empty(), "the file declares no function");
    let (mut times, mut sizes) = (Vec::new(), Vec::new());
    for place in places {
        let start = Instant::now();
        let diagnostics = workspace.diagnostics(file, &Unsupervised).ok().context(cancelled)?;
        let analysis = workspace.analyze(file, &Unsupervised).ok().context(cancelled)?;
        let options = Options { diagnostics: &diagnostics, ..Options::default() };
        let document =
            explain::explain_with(analysis, Some(TextRange::empty(place)), View::Why, options)
                .with_context(|| format!("`why` has no answer at byte {place:?}"))?;
        std::hint::black_box(explain::render(&document, Format::Html));
        times.push(start.elapsed().as_secs_f64() * 1000.0);
        sizes.push(document.steps.len() as f64);
        ensure!(document.outcome.agrees, "`why` differs from the checker at byte {place:?}");
    }
    [&mut times, &mut sizes].into_iter().for_each(|values| values.sort_by(f64::total_cmp));
    let at = |values: &[f64], share: f64| values[(values.len() as f64 * share).ceil() as usize - 1];
    Ok(vec![
        ("Functions explained", "", times.len() as f64),
        ("Time, median", "ms", at(&times, 0.5)),
        ("Time, 99th percentile", "ms", at(&times, 0.99)),
        ("Time, longest", "ms", at(&times, 1.0)),
        ("Facts, median", "", at(&sizes, 0.5)),
        ("Facts, 99th percentile", "", at(&sizes, 0.99)),
        ("Facts, most", "", at(&sizes, 1.0)),
    ])
}
