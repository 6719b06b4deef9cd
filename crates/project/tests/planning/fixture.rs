//! A workspace from one text, and plans as text.

use std::fs;
use std::path::{Path, PathBuf};

use expect_test::Expect;
use smelt_project::{Config, Disk, Location, Plan, Problem, Source, Step, normalize, plan, read};
use smelt_syntax::Feature;
use tempfile::TempDir;

/// Plans the first file of a [`Workspace`].
pub(crate) fn check(fixture: &str, expected: Expect) {
    expected.assert_eq(&Workspace::new(fixture).describe());
}

/// The sources of the first file, in order, and then its problems.
pub(crate) fn order(fixture: &str) -> String {
    let workspace = Workspace::new(fixture);
    let plan = workspace.plan();
    let sources = plan.sources().into_iter().map(|source| workspace.name(&source.path));
    let problems = plan.problems.iter().map(|problem| problem.code.to_owned());
    sources.chain(problems).collect::<Vec<_>>().join(" ")
}

pub(crate) struct Workspace {
    pub(crate) folder: PathBuf,
    pub(crate) paths: Vec<PathBuf>,
    _guard: TempDir,
}

impl Workspace {
    /// Each file starts with `@name:`.
    pub(crate) fn new(fixture: &str) -> Self {
        let guard = tempfile::tempdir().unwrap();
        let folder = normalize(guard.path());
        let write = |file: &str| {
            let (name, text) = file.split_once(':').unwrap();
            let path = folder.join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(&path, text.lines().map(str::trim).collect::<Vec<_>>().join("\n")).unwrap();
            path
        };
        let paths = fixture.split('@').skip(1).map(write).collect();
        Self { folder, paths, _guard: guard }
    }

    pub(crate) fn plan(&self) -> Plan {
        plan(&self.paths[0], &Config::load(&self.folder, &Disk), &Disk)
    }

    pub(crate) fn describe(&self) -> String {
        let plan = self.plan();
        let groups = plan.groups.iter().enumerate();
        let groups = groups.map(|(index, steps)| format!("#{index}: {}\n", self.steps(steps)));
        let problems =
            Config::load(&self.folder, &Disk).problems.into_iter().chain(plan.problems.clone());
        groups.chain(problems.map(|problem| self.problem(&problem))).collect()
    }

    pub(crate) fn name(&self, path: &Path) -> String {
        path.strip_prefix(&self.folder).unwrap().to_string_lossy().replace('\\', "/")
    }

    fn problem(&self, problem: &Problem) -> String {
        let Problem { location: Location { path, range }, code, is_error, message } = problem;
        let severity = if *is_error { "error" } else { "warning" };
        let text = read(path).unwrap_or_default();
        format!("{severity} {code} at {} <{}>: {message}\n", self.name(path), &text[*range])
    }

    fn steps(&self, steps: &[Step]) -> String {
        steps.iter().map(|step| self.step(step)).collect::<Vec<_>>().join(" ")
    }

    fn step(&self, step: &Step) -> String {
        match step {
            Step::Source(source) => self.source(source),
            Step::Import(group) => format!("#{group}"),
            Step::Local(hidden, shown) => {
                format!("local {} in {} end", self.steps(hidden), self.steps(shown))
            }
            Step::BindBasis(name, steps) => format!("basis {name} = ({})", self.steps(steps)),
            Step::OpenBasis(name, _) => format!("open {name}"),
            Step::Bind(bindings) => {
                let each =
                    bindings.iter().map(|it| format!("{:?} {}={}", it.kind, it.name, it.target));
                format!("{{{}}}", each.collect::<Vec<_>>().join(", "))
            }
            Step::Library(group) => format!("{group:?}"),
            Step::Unknown => "?".to_owned(),
            Step::Smlnj => "nj".to_owned(),
            Step::UnknownBasis => "??".to_owned(),
            Step::Hide(_) => "hide".to_owned(),
        }
    }

    fn source(&self, source: &Source) -> String {
        let mut text = self.name(&source.path);
        text.extend(source.part.map(|part| format!("[{part}]")));
        let features = Feature::SUCCESSOR_ML.into_iter().filter(|it| source.features.has(*it));
        text.extend(features.map(|feature| format!("+{feature:?}")));
        if !source.warn_inexhaustive {
            text.push_str("-inexhaustive");
        }
        if !source.warn_redundant {
            text.push_str("-redundant");
        }
        text
    }
}
