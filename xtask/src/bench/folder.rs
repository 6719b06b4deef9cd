//! A whole repository, which is what people open.

use super::{
    editing::{KEYSTROKE, Subject, toggle},
    process::{self, median, megabytes, milliseconds_since},
    server::{Program, Server},
    table::Measures,
};
use anyhow::{Context, Result};
use smelt_ide::Workspace;
use smelt_project::Reason;
use std::{
    fs,
    path::{Path, PathBuf},
    thread,
    time::Instant,
};

const STARTS: usize = 7;
const EDITS: usize = 20;

pub(super) struct Repository {
    folder: PathBuf,
    pub(super) main: PathBuf,
    /// A source from the middle of the main project.
    subject: Subject,
}

impl Repository {
    pub(super) fn new(folder: &Path) -> Result<Self> {
        let folder =
            folder.canonicalize().with_context(|| format!("cannot find {}", folder.display()))?;
        let mut workspace = Workspace::new(std::slice::from_ref(&folder), Path::new(""));
        let projects = workspace.folder_plan().projects;
        let main = projects.iter().find(|project| project.reason == Reason::Main);
        let main = main.with_context(|| format!("{} has no project file", folder.display()))?;
        let sources = main.plan.sources();
        let (earlier, later) = sources.split_at(sources.len() / 2);
        let paths = later.iter().chain(earlier).map(|source| &source.path);
        let mut likely =
            paths.filter(|path| fs::read_to_string(path).is_ok_and(|text| text.contains("+ 1")));
        let subject = likely.find_map(|path| Subject::new(&main.root.path, path).ok());
        let subject = subject.context("no source of the main project has an `x + 1` to edit")?;
        Ok(Self { folder, main: main.root.path.clone(), subject })
    }

    /// `smelt check` on the main project alone, and on the folder.
    pub(super) fn check(&self, program: &Program) -> Result<[Measures; 2]> {
        let measure = |path: &Path| -> Result<Measures> {
            let cost = process::measure(&mut program.check(path))?;
            Ok(vec![
                ("Check, whole process", "ms", cost.time),
                ("Check, peak memory", "MB", cost.memory),
                ("Cores busy", "", cost.cores),
            ])
        };
        Ok([measure(&self.main)?, measure(&self.folder)?])
    }

    /// The server with one file open, showing the diagnostics of every project.
    pub(super) fn serve_all(&self, programs: &[&Program]) -> Result<Vec<Measures>> {
        self.until_quiet(
            programs,
            true,
            ["Every project: until quiet", "Every project: peak memory"],
        )
    }

    /// The same with the default settings, and then how edits fare while every project loads.
    pub(super) fn serve_open_project(&self, program: &Program) -> Result<Measures> {
        let names =
            ["The open file's project: until quiet", "The open file's project: peak memory"];
        let mut measures = self.until_quiet(&[program], false, names)?.concat();
        let server = &mut self.start(program, true)?;
        let mut edit = |run| {
            let start = Instant::now();
            toggle(server, run, self.subject.constant, ["1", "\"s\""])?;
            let time = milliseconds_since(start);
            thread::sleep(KEYSTROKE);
            Ok(time)
        };
        // The first edits wait for the files that this one needs.
        let times = (0..EDITS + 2).map(&mut edit).collect::<Result<Vec<_>>>()?.split_off(2);
        let longest = times.iter().copied().fold(0.0, f64::max);
        measures.push(("Edit while the other projects load, median", "ms", median(times)));
        measures.push(("Edit while the other projects load, longest", "ms", longest));
        Ok(measures)
    }

    fn until_quiet(
        &self,
        programs: &[&Program],
        shows_all: bool,
        [time, memory]: [&'static str; 2],
    ) -> Result<Vec<Measures>> {
        let costs = process::in_turns(programs, STARTS, |program| {
            let start = Instant::now();
            let server = self.start(program, shows_all)?;
            let quiet = process::await_quiet(server.process.id());
            let peak = megabytes(server.process.id(), "VmHWM")
                .context("the server's memory is unknown")?;
            Ok([(quiet - start).as_secs_f64() * 1e3, peak])
        })?;
        Ok(costs.iter().map(|cost| vec![(time, "ms", cost[0]), (memory, "MB", cost[1])]).collect())
    }

    fn start(&self, program: &Program, shows_all: bool) -> Result<Server> {
        Server::start(program, &self.folder, &self.subject.file, &self.subject.text, shows_all)
    }
}
