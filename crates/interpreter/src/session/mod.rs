//! A program that is being run, file by file.

mod calculator;
mod core;
mod modules;
mod names;

pub use calculator::{Calculator, Datum};

use crate::{
    Host, Limits, Part, Report,
    datatypes::Datatypes,
    library::Bundled,
    machine::Machine,
    scope::{Binding, Scope},
};
use modules::Functor;
use rustc_hash::FxHashMap;
use smelt_infer::CheckedFile;
use smelt_types::{Fingerprint, Key, Namespace, Site};
use std::sync::Arc;
use text_size::TextSize;

/// How to run a part. By default the first declaration that stops ends the run.
#[derive(Debug, Clone, Copy, Default)]
#[non_exhaustive]
pub struct Options {
    /// A declaration that stops stops only those that need it.
    pub keeps_going: bool,
    pub finds_tests: bool,
    pub shows_values: bool,
    /// For a prompt: only the declarations from here on are run. They see what earlier such runs
    /// declared, unless those were halted.
    pub resumes_at: Option<TextSize>,
}

impl Options {
    /// A run for its tests.
    pub const TESTS: Self =
        Self { keeps_going: true, finds_tests: true, shows_values: false, resumes_at: None };

    /// A run for its tests and values.
    pub const VALUES: Self = Self { shows_values: true, ..Self::TESTS };

    /// A run of code that tests or values may need.
    pub const SUPPORT: Self = Self { finds_tests: false, ..Self::TESTS };

    /// A run of what has been entered at a prompt, which starts at `offset`.
    pub fn at_prompt(offset: TextSize) -> Self {
        Self { shows_values: true, resumes_at: Some(offset), ..Self::default() }
    }
}

/// The file that a declaration is in, and why it is being run.
#[derive(Clone, Copy)]
pub(crate) struct Source<'a> {
    checked: &'a Arc<CheckedFile>,
    pub(crate) is_library: bool,
    /// It may run many times, so it has no one value to show.
    is_in_functor: bool,
}

/// The run goes no further.
struct Halted;

pub struct Session<'h> {
    pub(crate) machine: Machine<'h>,
    bundled: Bundled,
    structures: Vec<FxHashMap<Key, Binding>>,
    functors: Vec<Functor>,
    /// What the language and the library have supplied so far.
    library: FxHashMap<Key, Binding>,
    /// What earlier files have declared. Which of it a file sees is the checker's to say, so it
    /// is found by the checker's entry, or for a structure that a plan has changed, by its site.
    exports: FxHashMap<Fingerprint, Binding>,
    exported_structures: FxHashMap<Site, Binding>,
    /// See [`Options::resumes_at`].
    prompt: Scope,
    datatypes: Datatypes,
    options: Options,
    reports: Vec<Report>,
    is_halted: bool,
    has_exited: bool,
}

impl<'h> Session<'h> {
    /// `bundled` gives what a name means to the checker in a program that does not declare it.
    pub fn new(host: &'h mut dyn Host, limits: Limits, bundled: Bundled) -> Self {
        let mut session = Self {
            machine: Machine::new(host, limits),
            bundled,
            structures: Vec::new(),
            functors: Vec::new(),
            library: FxHashMap::default(),
            exports: FxHashMap::default(),
            exported_structures: FxHashMap::default(),
            prompt: Scope::default(),
            datatypes: Datatypes::new(bundled),
            options: Options::default(),
            reports: Vec::new(),
            is_halted: false,
            has_exited: false,
        };
        session.declare_built_ins();
        session
    }

    /// Runs a part after those that it may need, and tells of each declaration that has a value, a
    /// test or a stop to show. This recurses as deep as the text nests, and no deeper.
    pub fn run(&mut self, part: &Part, options: Options) -> Vec<Report> {
        let source = Source { checked: &part.checked, is_library: false, is_in_functor: false };
        let mut scope = options.resumes_at.map_or_else(Scope::default, |_| self.prompt.clone());
        let start = options.resumes_at.unwrap_or_default();
        (self.options, self.is_halted) = (options, false);
        let mut cursors =
            part.checked.top_level().filter(|own| own.range().end() > start).peekable();
        while let Some(cursor) = cursors.next() {
            self.machine.runtime.follows_uses = part.ends_in_use && cursors.peek().is_none();
            let Ok(declared) = self.item(source, &cursor, &scope) else {
                self.is_halted = true;
                break;
            };
            scope.extend(declared);
        }
        for (key, entry) in part.checked.open_exports() {
            if let Some(binding) = scope.get(key) {
                self.exports.insert(entry.fingerprint(), binding.clone());
                let site = entry.site().filter(|_| entry.structure().is_some());
                self.exported_structures.extend(site.map(|site| (site, binding.clone())));
            }
        }
        if options.resumes_at.is_some() && !self.is_halted {
            self.prompt = scope;
        }
        std::mem::take(&mut self.reports)
    }

    /// Whether the last part was not run to its end. Its last report says why.
    pub fn is_halted(&self) -> bool {
        self.is_halted
    }

    /// Runs what the program gave to `OS.Process.atExit`.
    pub fn finish(&mut self) {
        let key = |name: &str| Key::new(Namespace::Structure, name.into());
        if self.library.contains_key(&key("ExitActions")) && !self.has_exited {
            self.supplied(key("Finished"));
        }
    }
}
