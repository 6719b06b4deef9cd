//! The requests and edits that reach across a large project, beside one whole check of it.

use super::{
    editing::{self, EDITS, KEYSTROKE, range, toggle},
    process::{self, await_quiet, median, megabytes, milliseconds_since},
    server::{Program, Server},
    table::{self, Measures},
};
use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};
use smelt_hir::{Expr, Node};
use smelt_ide::{
    Encoding, FileId, Position, Severity, TextRange, TextSize, Unsupervised, Workspace,
};
use smelt_tests::{client::Client, sweep::sweep};
use std::{
    fs,
    path::{Path, PathBuf},
    thread,
    time::Instant,
};

const REPEATS: usize = 5;
const SWEPT_POSITIONS: usize = 2000;

/// What is asked about.
pub(super) struct Subject<'a> {
    pub(super) folder: &'a Path,
    pub(super) project: &'a Path,
    pub(super) source: &'a Path,
    /// As the source writes it, such as `Control.error`.
    pub(super) name: &'a str,
}

/// The places in the source and its project file that the measurements use.
struct Places {
    text: String,
    end: Position,
    /// Inside the last part of the first mention of the name.
    name: Position,
    /// A string in the longest declaration, which cannot be `0`.
    string: (Position, String),
    /// The project file that lists the source, and where.
    entry: (PathBuf, Position),
}

impl Places {
    fn of(subject: &Subject<'_>) -> Result<Self> {
        let mut workspace = Workspace::new(&[], Path::new(""));
        let (root, file) = (workspace.file(subject.project), workspace.file(subject.source));
        workspace.covered_by(root);
        let analysis = workspace.analyze(file, &Unsupervised).ok().context("it was cancelled")?;
        let (text, links) = (analysis.text().clone(), &analysis.plan().links);
        let position = |offset| text.position(offset, Encoding::Utf16);

        let name = text.to_string().find(subject.name);
        let name = name.with_context(|| format!("the source has no `{}`", subject.name))?;
        let name = TextSize::try_from(name + subject.name.len().saturating_sub(1))?;

        let entry = links.iter().find(|(_, target)| target == subject.source);
        let entry = entry.context("no project file lists the source")?.0.clone();
        let listing = workspace.file(&entry.path);
        let listed_at = workspace.text(listing).position(entry.range.start(), Encoding::Utf16);

        let string = string_to_spoil(&mut workspace, file)
            .context("the source's longest declaration has no string to edit")?;
        Ok(Self {
            text: text.to_string(),
            end: position(text.end()),
            name: position(name),
            string: (position(string.start()), text.slice(string)),
            entry: (entry.path, listed_at),
        })
    }
}

/// The first string from the middle of the longest declaration on that is an error as `0`.
fn string_to_spoil(workspace: &mut Workspace, file: FileId) -> Option<TextRange> {
    let analysis = workspace.analyze(file, &Unsupervised).ok()?;
    let text = analysis.text().clone();
    let declarations = analysis.touching(TextRange::up_to(text.end())).into_iter();
    let longest = declarations.filter(|it| !it.has_blocks()).max_by_key(|it| it.range().len())?;
    let literals = longest.unit().exprs.iter().filter(|(_, it)| matches!(it, Expr::Literal(_)));
    let mut strings: Vec<_> = literals.map(|(id, _)| longest.range_of(Node::Expr(id))).collect();
    strings.retain(|range| text.slice(*range).starts_with('"'));
    strings.sort_by_key(|range| range.start());

    strings[strings.len() / 2..].iter().copied().find(|range| {
        let trial = workspace.trial(&[(smelt_ide::Location { file, range: *range }, "0".into())]);
        let found = trial.workspace.diagnostics(file, &Unsupervised).unwrap_or_default();
        found.iter().any(|diagnostic| diagnostic.severity == Severity::Error)
    })
}

/// Prints a column of times and one of shares for each of `programs`.
pub(super) fn compare(programs: &[(&str, &Program)], subject: &Subject<'_>) -> Result<()> {
    let (places, mut columns) = (Places::of(subject)?, Vec::new());
    for (heading, program) in programs {
        let check = process::measure(&mut program.check(subject.project))?.time;
        let mut measures = vec![("Check, whole process", "ms", check)];
        measures.extend(in_editor(program, subject, &places)?);
        let times = measures.iter().filter(|(_, unit, _)| *unit == "ms");
        let shares: Measures =
            times.map(|(name, _, time)| (*name, table::SHARE, time / check)).collect();
        columns.extend([(*heading, measures), ("Share", shares)]);
    }
    let columns: Vec<_> = columns.iter().map(|(heading, measures)| (*heading, measures)).collect();
    table::print(&super::name(subject.source), &columns);
    Ok(())
}

fn in_editor(program: &Program, subject: &Subject<'_>, places: &Places) -> Result<Measures> {
    let server = &mut Server::start(program, subject.folder, subject.source, &places.text, false)?;
    let (mut measures, process) = (Measures::new(), server.process.id());
    let at = json!({ "textDocument": { "uri": server.uri }, "position": range(places.name, 0)["start"] });
    let with = |key: &str, value: Value| {
        let mut parameters = at.clone();
        parameters[key] = value;
        parameters
    };
    ensure!(!server.request("textDocument/hover", &at)?.is_null(), "the name has no hover");
    await_quiet(process);
    measures.extend(megabytes(process, "VmHWM").map(|peak| ("Peak memory at first", "MB", peak)));

    let (string_at, string) = &places.string;
    let mut errors = Vec::new();
    for run in 0..EDITS {
        let time = editing::timed(1, |_| toggle(server, run, *string_at, [string, "0"]))?;
        if run.is_multiple_of(2) {
            errors.push(time);
        }
    }
    measures.push(("Edit making an error in the longest declaration", "ms", median(errors)));
    measures.push(("Adding a source to the project", "ms", add_source(server, places)?));

    let word = subject.name.rsplit('.').next().unwrap_or_default();
    let requests = [
        (
            ["References, the first time", "References, asked again"],
            "textDocument/references",
            with("context", json!({ "includeDeclaration": true })),
        ),
        (
            ["Rename, the first time", "Rename, asked again"],
            "textDocument/rename",
            with("newName", format!("{word}Renamed").into()),
        ),
        (
            ["Workspace symbols, the first time", "Workspace symbols, asked again"],
            "workspace/symbol",
            json!({ "query": word }),
        ),
    ];
    for ([first, again], method, parameters) in requests {
        let mut times = Vec::new();
        for _ in 0..=REPEATS {
            await_quiet(process);
            let (result, time) = server.timed_request(method, &parameters)?;
            ensure!(!result.is_null() && result != json!([]), "{method} finds nothing");
            times.push(time);
        }
        measures.extend([(first, "ms", times.remove(0)), (again, "ms", median(times))]);
    }
    measures.extend(megabytes(process, "VmHWM").map(|peak| ("Peak memory at last", "MB", peak)));
    Ok(measures)
}

/// The source is made to need a new one. This is the time from listing that until the error goes.
fn add_source(server: &mut Server, places: &Places) -> Result<f64> {
    const NEED: &str = " structure Needing = BenchAddition";
    let folder = tempfile::tempdir()?;
    let added = folder.path().join("addition.sml");
    fs::write(&added, "structure BenchAddition = struct end\n")?;
    let (entry, (listing, at)) = (format!("{} ", added.display()), &places.entry);
    let listing = server.open(listing, &fs::read_to_string(listing)?)?;
    server.change(&range(places.end, 0), NEED)?;
    let mut times = Vec::new();
    for _ in 0..REPEATS {
        await_quiet(server.process.id());
        let start = Instant::now();
        server.change_other(&listing, &range(*at, 0), &entry)?;
        times.push(milliseconds_since(start));
        thread::sleep(KEYSTROKE);
        server.change_other(&listing, &range(*at, entry.len()), "")?;
    }
    server.change(&range(places.end, NEED.len()), "")?;
    Ok(median(times))
}

/// Prints how long each request of the sweep takes.
pub(super) fn percentiles(program: &Program, folder: &Path, project: &Path) -> Result<()> {
    let client = Client::spawn_program(&program.server, &[], |_| {});
    let report = sweep(client, folder, project, SWEPT_POSITIONS, 0);
    ensure!(report.faults.is_empty(), "the sweep has {} faults", report.faults.len());
    println!("\n| Request | Sent | Median | 99th percentile |\n|---|--:|--:|--:|");
    for (method, mut times) in report.times {
        times.sort();
        let [middle, high] = [50, 99].map(|percent| {
            let time = times[(times.len() * percent).div_ceil(100) - 1];
            table::cell(Some(time.as_secs_f64() * 1e3), "ms")
        });
        let method = method.trim_start_matches("textDocument/");
        println!("| `{method}` | {} | {middle} | {high} |", times.len());
    }
    Ok(())
}
