//! What is measured: the work of an editor, as its user feels it.

use super::{
    process::{self, median, megabytes, milliseconds_since},
    server::{Program, Server},
    table::Measures,
};
use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};
use smelt_hir::{Expr, Item, Node};
use smelt_ide::{
    Analysis, Encoding, Position, Severity, TextRange, TextSize, Unsupervised, Workspace,
};
use std::{
    path::{Path, PathBuf},
    thread,
    time::{Duration, Instant},
};

const CHECKS: usize = 25;
const STARTS: usize = 15;
pub(super) const EDITS: usize = 20;
const PEER_EDITS: usize = 6;
const REQUESTS: usize = 9;
const SCREEN_LINES: u32 = 60;
/// Above this, no editor could take in the answers about a whole file.
const WHOLE_FILE_LINES: u32 = 200_000;
/// A fast typist's time between keys, in which a server does its background work.
pub(super) const KEYSTROKE: Duration = Duration::from_millis(50);

/// A file to edit, in its project.
pub(super) struct Subject {
    project: PathBuf,
    pub(super) file: PathBuf,
    pub(super) text: String,
    /// The `1` of the middlemost `x + 1`.
    pub(super) constant: Position,
    /// The end of the declaration of a value that later code uses, and text that changes its type.
    shadowing: Option<(Position, String)>,
}

impl Subject {
    pub(super) fn new(project: &Path, path: &Path) -> Result<Self> {
        let mut workspace = Workspace::new(&[], Path::new(""));
        let (root, file) = (workspace.file(project), workspace.file(path));
        workspace.covered_by(root);
        let analysis =
            workspace.analyze(file, &Unsupervised).ok().context("the analysis was cancelled")?;
        let text = analysis.text().clone();
        let constant = increments(analysis)
            .with_context(|| format!("{} has no `x + 1` to edit", path.display()))?;
        let earlier = analysis.touching(TextRange::up_to(constant)).into_iter().rev().take(50);
        let values =
            earlier.filter(|it| matches!(it.unit().root, Item::Core(_))).filter_map(|it| {
                let [(key, entry)] = it.exports() else { return None };
                (entry.value()?.scheme.body.as_arrow().is_some())
                    .then(|| (it.range().end(), format!(" val {} = ()", key.name)))
            });
        let values: Vec<_> = values.collect();
        workspace.open(file, &text.to_string());
        let shadowing = values.into_iter().find(|(end, addition)| {
            workspace.edit(file, TextRange::empty(*end), addition);
            let diagnostics = workspace.diagnostics(file, &Unsupervised).unwrap_or_default();
            workspace.edit(file, TextRange::at(*end, TextSize::of(addition)), "");
            diagnostics.iter().any(|it| it.severity == Severity::Error && it.code != "syntax")
        });
        let position = |offset| text.position(offset, Encoding::Utf16);
        let shadowing = shadowing.map(|(end, addition)| (position(end), addition));
        Ok(Self {
            project: project.to_owned(),
            file: path.to_owned(),
            text: text.to_string(),
            constant: position(constant),
            shadowing,
        })
    }

    /// Another file of the same project.
    pub(super) fn beside(&self, file: &Path, text: String, constant: Position) -> Self {
        Self {
            project: self.project.clone(),
            file: file.to_owned(),
            text,
            constant,
            shadowing: None,
        }
    }

    pub(super) fn open(&self, program: &Program) -> Result<Server> {
        let mut server = Server::start(
            program,
            self.project.parent().unwrap_or(&self.project),
            &self.file,
            &self.text,
            false,
        )?;
        ensure!(
            !server.request("textDocument/hover", &self.at(&server))?.is_null(),
            "there is no hover at the edit"
        );
        Ok(server)
    }

    fn at(&self, server: &Server) -> Value {
        json!({ "textDocument": { "uri": server.uri }, "position": range(self.constant, 0)["start"] })
    }
}

/// Where the middlemost `x + 1` has its `1`.
fn increments(analysis: Analysis<'_>) -> Option<TextSize> {
    let text = analysis.text();
    let cursors = analysis.touching(TextRange::up_to(text.end()));
    let (before, after) = cursors.split_at(cursors.len() / 2);
    after.iter().chain(before.iter().rev()).find_map(|cursor| {
        cursor.unit().exprs.values().find_map(|expr| {
            let Expr::Infix { operator, right, .. } = expr else { return None };
            let [operator, right] = [operator, right].map(|it| cursor.range_of(Node::Expr(*it)));
            (text.slice(operator) == "+" && text.slice(right) == "1").then_some(right.start())
        })
    })
}

pub(super) fn range(start: Position, length: usize) -> Value {
    let at = |column: u32| json!({ "line": start.line, "character": column });
    json!({ "start": at(start.column), "end": at(start.column + length as u32) })
}

pub(super) fn timed(runs: usize, mut work: impl FnMut(usize) -> Result<()>) -> Result<f64> {
    let times = (0..runs).map(|run| {
        thread::sleep(KEYSTROKE);
        let start = Instant::now();
        work(run)?;
        Ok(milliseconds_since(start))
    });
    Ok(median(times.collect::<Result<_>>()?))
}

/// Breaks the file on even runs and mends it on odd ones.
pub(super) fn toggle(
    server: &mut Server,
    run: usize,
    at: Position,
    [good, bad]: [&str; 2],
) -> Result<()> {
    let (old, new) = if run.is_multiple_of(2) { (good, bad) } else { (bad, good) };
    server.change(&range(at, old.len()), new)
}

/// The time of an edit that follows the hover after the last one at once. Half of them break the
/// file and are the slower, so this is the mean of the two in the middle.
fn without_pauses(server: &mut Server, subject: &Subject, edits: usize) -> Result<f64> {
    let times = (0..edits).map(|run| {
        let start = Instant::now();
        toggle(server, run, subject.constant, ["1", "\"s\""])?;
        let time = milliseconds_since(start);
        server.request("textDocument/hover", &subject.at(server))?;
        Ok(time)
    });
    let mut times: Vec<_> = times.collect::<Result<_>>()?;
    times.sort_by(f64::total_cmp);
    Ok(times[(edits - 1) / 2].midpoint(times[edits / 2]))
}

pub(super) fn start(program: &Program, subject: &Subject) -> Result<Measures> {
    let mut servers = Vec::new();
    let time = timed(STARTS, |_| subject.open(program).map(|server| servers.push(server)))?;
    Ok(vec![("Start to first hover in a file of one line", "ms", time)])
}

/// For each program, in order.
pub(super) fn everything(programs: &[&Program], subject: &Subject) -> Result<Vec<Measures>> {
    let costs =
        programs.iter().map(|program| process::measure(&mut program.check(&subject.project)));
    let costs: Vec<_> = costs.collect::<Result<_>>()?;
    let times = match programs {
        [_] => vec![[costs[0].time]],
        _ => process::in_turns(programs, CHECKS, |it| {
            Ok([process::time(&mut it.check(&subject.project))?])
        })?,
    };
    let all = programs.iter().zip(costs).zip(times).map(|((program, cost), [time])| {
        let check =
            [("Check, whole process", "ms", time), ("Check, peak memory", "MB", cost.memory)];
        Ok(check.into_iter().chain(in_editor(program, subject)?).collect())
    });
    all.collect()
}

fn in_editor(program: &Program, subject: &Subject) -> Result<Measures> {
    let mut measures = Measures::new();
    let start = Instant::now();
    let server = &mut subject.open(program)?;
    measures.push(("Start to first hover", "ms", milliseconds_since(start)));
    process::await_quiet(server.process.id());
    let edits = if program.is_peer { PEER_EDITS } else { EDITS };
    let time = without_pauses(server, subject, edits)?;
    measures.push(("Edit making or mending a type error, no pauses", "ms", time));
    let mut kinds = vec![
        ("Edit making or mending a type error", subject.constant, ["1", "\"s\""]),
        ("Edit making or mending a syntax error", subject.constant, ["1", "(1"]),
    ];
    kinds.extend(
        subject
            .shadowing
            .as_ref()
            .map(|(at, text)| ("Edit changing an exported type", *at, ["", text.as_str()])),
    );
    for (name, at, texts) in kinds {
        measures.push((name, "ms", timed(edits, |run| toggle(server, run, at, texts))?));
    }
    let comment = (0..REQUESTS).filter(|_| !program.is_peer).map(|_| {
        let opening = timed(1, |_| server.change(&range(subject.constant, 0), "(* "))?;
        let closing = timed(1, |_| server.change(&range(subject.constant, 3), "(* *)"))?;
        // An edit is seen to be done only if it changes the number of errors.
        server.change(&range(subject.constant, 5), "(")?;
        server.change(&range(subject.constant, 1), "")?;
        Ok((opening, closing))
    });
    let (opening, closing): (Vec<_>, Vec<_>) = comment.collect::<Result<_>>()?;
    for (name, times) in [("Edit opening a comment", opening), ("Edit closing it", closing)] {
        if !times.is_empty() {
            measures.push((name, "ms", median(times)));
        }
    }
    let line = |line: u32| json!({ "line": line, "character": 0 });
    let screen = json!({ "start": line(subject.constant.line.saturating_sub(SCREEN_LINES / 2)), "end": line(subject.constant.line + SCREEN_LINES / 2) });
    let screen = json!({ "textDocument": { "uri": server.uri }, "range": screen });
    let document = json!({ "textDocument": { "uri": server.uri } });
    let (mut whole, lines) = (document.clone(), subject.text.lines().count() as u32);
    whole["range"] = json!({ "start": line(0), "end": line(lines) });
    let requests = [
        ("Hover", "textDocument/hover", subject.at(server)),
        ("Completion", "textDocument/completion", subject.at(server)),
        ("A screenful of hints", "textDocument/inlayHint", screen),
    ];
    let about_whole_file = [
        ("Hints of the whole file", "textDocument/inlayHint", whole),
        ("Tokens of the whole file", "textDocument/semanticTokens/full", document.clone()),
        ("Symbols of the file", "textDocument/documentSymbol", document.clone()),
        ("Folds of the file", "textDocument/foldingRange", document),
    ];
    let about_whole_file = about_whole_file.iter().filter(|_| lines <= WHOLE_FILE_LINES);
    for (name, method, parameters) in
        requests.iter().chain(about_whole_file).filter(|_| !program.is_peer)
    {
        // Each follows an edit, so that none is answered from what the last one left behind.
        let times = (0..REQUESTS).map(|_| {
            (0..2).try_for_each(|run| toggle(server, run, subject.constant, ["1", "\"s\""]))?;
            thread::sleep(KEYSTROKE);
            server.timed_request(method, parameters).map(|(_, time)| time)
        });
        measures.push((name, "ms", median(times.collect::<Result<_>>()?)));
    }
    measures.extend(
        megabytes(server.process.id(), "VmHWM").map(|peak| ("Server, peak memory", "MB", peak)),
    );
    Ok(measures)
}

/// Each edit types a name never seen before, and every other one mends it.
pub(super) fn endurance(program: &Program, subject: &Subject) -> Result<Measures> {
    let (mut server, mut measures) = (subject.open(program)?, Measures::new());
    for (name, runs) in
        [("Memory after 100 edits", 0..100), ("Memory after 10,000 edits", 100..10_000)]
    {
        for run in runs {
            toggle(&mut server, run, subject.constant, ["1", &format!("unknown{}", run / 2)])?;
        }
        measures.extend(megabytes(server.process.id(), "VmRSS").map(|size| (name, "MB", size)));
    }
    Ok(measures)
}
