//! Files of SML/NJ's Compilation Manager to steps.
//!
//! ```text
//! Library structure Main is  $/basis.cm  main.sml  queue.sml
//! ```
//!
//! 1. [`parser`] reads the export list, before `is`, and the member list after it.
//! 2. [`members`] finds the files and libraries, and [`exports`] the names: here just `Main`.
//! 3. [`dependencies`] sees that `main.sml` mentions `Queue`, and [`order`] puts `queue.sml` first.
//!
//! The steps are those of `local basis.mlb queue.sml main.sml in structure Main end`.

mod condition;
mod dependencies;
mod exports;
mod lexer;
mod members;
mod order;
mod parser;

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use smelt_syntax::Code;

use crate::library::Group;
use crate::outline::Symbol;
use crate::planner::{Loaded, Planner, describe_cycle};
use crate::shapes::Exports;
use crate::{Binding, Location, Reading, Step, paths};
use dependencies::{Analysis, Dependency};
use exports::ExportList;
use members::Members;

impl Planner<'_> {
    pub(crate) fn cm(&mut self, path: &Path, text: &str) -> Loaded {
        let file = parser::parse(text);
        let has_syntax_errors = !file.errors.is_empty();
        self.syntax_errors(path, file.errors);
        let members = Members::collect(self, path, &file.members);
        let mut exported =
            ExportList { planner: self, path, members: &members }.evaluate(&file.exports);
        if members.has_unknown() {
            let count = exported.names.len();
            exported.names.retain(|symbol, _| members.defines(symbol.kind, &symbol.name));
            exported.is_partial |= exported.names.len() < count;
        }
        let declares_unknown = exported.is_partial || has_syntax_errors;

        let mut analysis = Analysis::run(&mut self.shapes, &members);
        let shapes = exported
            .names
            .keys()
            .map(|symbol| (symbol.clone(), analysis.exported(symbol)))
            .collect();
        let dependencies = analysis.dependencies;

        let mut hidden = import_steps(&members);
        hidden.extend(self.source_steps(&members, &dependencies));
        let bindings = exported.names.iter();
        let bindings = bindings.map(|(symbol, range)| keep(symbol, &Location::new(path, *range)));
        let mut shown = vec![Step::Bind(bindings.collect())];
        if declares_unknown {
            shown.push(Step::Unknown);
        }
        Loaded {
            group: self
                .add_group(vec![Step::Local(hidden, shown)], Reading::of_cm_file(self.config)),
            declares_unknown,
            exports: Some(Arc::new(Exports { is_library: file.is_library, shapes })),
        }
    }

    /// Every source that mentions a module follows its definer, so modules can simply accumulate.
    /// Top-level values, types and fixities reach only the sources that depend on their file.
    fn source_steps(
        &mut self,
        members: &Members,
        dependencies: &[BTreeMap<usize, Dependency>],
    ) -> Vec<Step> {
        let order = order::sort(dependencies);
        for cycle in &order.cycles {
            self.report_cycle(members, dependencies, cycle);
        }
        let mut steps = Vec::new();
        if !order.cycles.is_empty() {
            steps.push(Step::Unknown);
        }
        // For each source planned so far that declares more than modules, the step that opens it.
        let mut openers: FxHashMap<usize, Step> = FxHashMap::default();
        for index in order.sources {
            let member = &members.sources[index];
            if members.outlines[index].as_ref().is_some_and(|outline| outline.defined().is_empty())
            {
                let name = paths::file_name(&member.source.path);
                let message = format!(
                    "CM would stop here: `{name}` exports no structure, signature or functor"
                );
                self.warn(&member.location, Code::CmError, message);
            }
            let mut step = Step::Source(member.source.clone());
            let needed = dependencies[index].keys();
            let opened: Vec<_> = needed.filter_map(|index| openers.get(index).cloned()).collect();
            if !opened.is_empty() {
                step = Step::Local(opened, vec![step]);
            }
            let Some(outline) =
                members.outlines[index].as_ref().filter(|outline| outline.declares_core)
            else {
                steps.push(step);
                continue;
            };
            let name = format!("source {index}");
            let opener = Step::OpenBasis(name.clone(), member.location.clone());
            let modules =
                outline.defined().into_iter().map(|symbol| keep(symbol, &member.location));
            steps.push(Step::BindBasis(name, vec![step]));
            steps.push(Step::Local(vec![opener.clone()], vec![Step::Bind(modules.collect())]));
            openers.insert(index, opener);
        }
        steps
    }

    fn report_cycle(
        &mut self,
        members: &Members,
        dependencies: &[BTreeMap<usize, Dependency>],
        cycle: &[usize],
    ) {
        let &[first, second, ..] = cycle else { return };
        let files =
            describe_cycle(cycle.iter().map(|&index| members.sources[index].source.path.as_path()));
        let symbol = &dependencies[first][&second].symbol;
        let message = format!("these sources need each other, starting with `{symbol}`: {files}");
        self.error(&members.sources[first].location, Code::ProjectCycle, message);
    }
}

/// Bundled libraries go first, so that they do not hide the project's own modules.
fn import_steps(members: &Members) -> Vec<Step> {
    let mut steps = vec![Step::Smlnj];
    // SML/NJ has none of Poly/ML's structures, so an unknown library's `Thread` is its own.
    if members.has_unknown() {
        steps.push(Step::Hide(&[Group::PolyMl]));
    }
    steps.extend(members.bundled.iter().copied().map(Step::Library));
    steps.extend(members.imports.iter().map(|import| Step::Import(import.loaded.group)));
    if members.has_unknown() {
        steps.push(Step::Unknown);
    }
    steps
}

/// Lets a name through a filter.
fn keep(symbol: &Symbol, location: &Location) -> Binding {
    let name = symbol.name.to_string();
    Binding { kind: symbol.kind, target: name.clone(), name, location: location.clone() }
}
