//! Running one Core declaration, and saying what it came to.

use super::{Halted, Session, Source};
use crate::{
    Bound, Cause, Place, Report, Stop, Verdict,
    compile::compile,
    idioms,
    machine::Ending,
    print,
    scope::{Binding, Declared, Location, Scope, value_key},
    value::Value,
};
use smelt_hir::{Dec, DecId, Expr, IdentId, Node};
use smelt_infer::Cursor;
use smelt_types::{Flags, Meaning, Name, Namespace};
use text_size::TextRange;

/// About how many bytes an instruction takes with its place, and a structure with its table.
const INSTRUCTION_BYTES: usize = 32;
const STRUCTURE_BYTES: usize = 512;

impl Session<'_> {
    pub(super) fn core(
        &mut self,
        source: Source<'_>,
        cursor: &Cursor<'_>,
        id: DecId,
        scope: &Scope,
    ) -> Result<Declared, Halted> {
        let is_shown = !source.is_library && !source.is_in_functor;
        let mut idioms = Vec::new();
        if is_shown && self.options.finds_tests {
            idioms = idioms::find(cursor, id, || self.machine.new_global(Value::UNIT));
        }
        let mut written = 0..0;
        let result = match obstacle(cursor) {
            // A function that cannot run does no harm until it is called.
            Some(stop) if stop.cause != Cause::Error && !computes(cursor, id) => {
                let missing = Binding::missing(stop.cause);
                return Ok(cursor
                    .exports()
                    .iter()
                    .map(|(key, _)| (*key, missing.clone()))
                    .collect());
            }
            Some(stop) => Err(stop),
            None => {
                let (entry, declared) = compile(self, source, cursor, id, scope, &idioms);
                written.start = self.machine.runtime.written;
                let result = self.machine.run(entry).map_err(|ending| self.stop(cursor, ending));
                written.end = self.machine.runtime.written;
                result.map(|()| self.with_known_integers(declared))
            }
        };
        let mut report = empty_report(cursor);
        if is_shown && self.options.shows_values {
            report.written = written;
        }
        let tests =
            idioms.iter().map(|idiom| idiom.test(cursor, &self.machine, &mut self.datatypes));
        report.tests = tests.collect();
        let declared = match result {
            Ok(declared) => declared,
            Err(stop) => {
                // The `Bind` of a pattern that is a test says no more than the test does.
                let is_told = stop.cause == Cause::Raised("Bind".to_owned())
                    && report
                        .tests
                        .iter()
                        .any(|test| matches!(test.verdict, Verdict::Failed { .. }))
                    && report.tests.iter().all(|test| test.verdict != Verdict::Stopped);
                return self.report_stop(source, cursor, report, (!is_told).then_some(stop));
            }
        };
        if is_shown && self.options.shows_values {
            report.values = self.values(cursor, id, &declared);
        }
        if !report.values.is_empty() || !report.tests.is_empty() || !report.written.is_empty() {
            self.reports.push(report);
        }
        Ok(declared)
    }

    /// Later declarations can hold these in their instructions.
    fn with_known_integers(&self, mut declared: Declared) -> Declared {
        for (_, binding) in &mut declared {
            if let Binding::Variable(location, _) | Binding::Exception(location, _) = binding
                && let Location::Global(index) = *location
                && self.machine.globals[index as usize].is_int()
            {
                *location = Location::Immediate(self.machine.globals[index as usize]);
            }
        }
        declared
    }

    fn stop(&mut self, cursor: &Cursor<'_>, ending: Ending) -> Stop {
        let cause = match ending {
            Ending::Stopped(cause) => cause,
            Ending::Uncaught(exception) => {
                let runtime = &self.machine.runtime;
                Cause::Raised(print::exception(exception, runtime, &mut self.datatypes))
            }
        };
        self.has_exited |= matches!(cause, Cause::Exit(_));
        let trace = self.machine.trace();
        if trace.is_empty() {
            stop_at(cursor, cursor.range(), cause)
        } else {
            Stop { cause, trace }
        }
    }

    /// Ends the run if it is cancelled, or if functors have made too much code.
    pub(super) fn check_room(
        &mut self,
        source: Source<'_>,
        cursor: &Cursor<'_>,
    ) -> Result<(), Halted> {
        if source.is_library {
            return Ok(());
        }
        let runtime = &mut self.machine.runtime;
        let size = self.machine.code.ops.len() * INSTRUCTION_BYTES
            + self.structures.len() * STRUCTURE_BYTES;
        let cause = if size > runtime.limits.memory {
            Cause::Memory(runtime.limits.memory)
        } else if runtime.host.is_cancelled() {
            Cause::Cancelled
        } else {
            return Ok(());
        };
        let stop = Some(stop_at(cursor, cursor.range(), cause));
        self.reports.push(Report { stop, ..empty_report(cursor) });
        Err(Halted)
    }

    /// Reports a module declaration that has stopped, and gives its names no values.
    pub(super) fn give_up(
        &mut self,
        source: Source<'_>,
        cursor: &Cursor<'_>,
        stop: Stop,
    ) -> Result<Declared, Halted> {
        self.report_stop(source, cursor, empty_report(cursor), Some(stop))
    }

    fn report_stop(
        &mut self,
        source: Source<'_>,
        cursor: &Cursor<'_>,
        report: Report,
        stop: Option<Stop>,
    ) -> Result<Declared, Halted> {
        let cause = stop.as_ref().map(|stop| stop.cause.clone());
        if source.is_library {
            // Whoever uses the name is told.
            let missing =
                Binding::missing(cause.filter(|cause| *cause != Cause::Cancelled).ok_or(Halted)?);
            return Ok(cursor.exports().iter().map(|(key, _)| (*key, missing.clone())).collect());
        }
        self.reports.push(Report { stop, ..report });
        if !self.options.keeps_going || cause == Some(Cause::Cancelled) {
            return Err(Halted);
        }
        let missing = |name: Name| Binding::missing(Cause::Depends(name.to_string()));
        Ok(cursor.exports().iter().map(|(key, _)| (*key, missing(key.name))).collect())
    }

    fn values(&mut self, cursor: &Cursor<'_>, id: DecId, declared: &Declared) -> Vec<Bound> {
        let range_of = |expr| cursor.range_of(Node::Expr(expr));
        let mut names = Vec::new();
        match &cursor.unit().decs[id] {
            Dec::Expr(_, expr) => names.push(("it".into(), range_of(*expr), range_of(*expr))),
            Dec::Val(_, bindings) => {
                for (ident, _) in cursor.inference().uses().filter(|(_, usage)| usage.binds) {
                    let range = cursor.range_of(Node::Ident(ident));
                    let mut holders = bindings.iter();
                    let holder = holders
                        .find(|own| cursor.range_of(Node::Pat(own.pat)).contains_range(range));
                    let name = cursor.unit().idents[ident];
                    names.extend(holder.map(|holder| (name, range, range_of(holder.expr))));
                }
            }
            _ => {}
        }
        let bound = names.into_iter().filter_map(|(name, range, source)| {
            let (_, entry) = cursor.exports().iter().find(|(key, _)| *key == value_key(name))?;
            let ty = cursor.file().settle(&entry.value()?.scheme.body);
            let (_, binding) = declared.iter().find(|(key, _)| *key == value_key(name))?;
            let is_function = ty.as_arrow().is_some();
            let mut show =
                |value| print::value(value, &ty, &self.machine.runtime, &mut self.datatypes);
            let value = match binding {
                Binding::Variable(Location::Immediate(value), _) => show(*value),
                Binding::Variable(Location::Global(index), _) => {
                    show(self.machine.globals[*index as usize])
                }
                _ if is_function => "fn".to_owned(),
                _ => return None,
            };
            Some(Bound { name, range, source, value, is_function })
        });
        bound.collect()
    }
}

fn empty_report(cursor: &Cursor<'_>) -> Report {
    let (file, range) = (cursor.file_id(), cursor.range());
    Report { file, range, written: 0..0, values: Vec::new(), tests: Vec::new(), stop: None }
}

fn stop_at(cursor: &Cursor<'_>, range: TextRange, cause: Cause) -> Stop {
    Stop { cause, trace: vec![Place { file: cursor.file_id(), range, function: None, count: 1 }] }
}

fn computes(cursor: &Cursor<'_>, id: DecId) -> bool {
    matches!(cursor.unit().decs[id], Dec::Val(..) | Dec::Expr(..) | Dec::Do(..))
}

/// Why the declaration must not be run. Values carry no types, so one whose types are in any doubt
/// is not.
pub(super) fn obstacle(cursor: &Cursor<'_>) -> Option<Stop> {
    let (unit, inference) = (cursor.unit(), cursor.inference());
    let failure = cursor.failures().into_iter().find(|failure| failure.fault.is_error());
    if failure.is_some() || unit.has_syntax_error() || !cursor.problems().is_empty() {
        let range = failure.map_or(cursor.range(), |failure| cursor.range_of(failure.node));
        return Some(stop_at(cursor, range, Cause::Error));
    }
    let stop = |ident: IdentId, cause: fn(String) -> Cause| {
        let paths = unit.exprs.values().filter_map(|expr| match expr {
            Expr::Path(path) if path.clone().any(|own| own == ident) => Some(path.clone()),
            _ => None,
        });
        let names: Vec<_> = paths.flatten().map(|own| unit.idents[own].as_str()).collect();
        let name = if names.is_empty() { unit.idents[ident].to_string() } else { names.join(".") };
        stop_at(cursor, cursor.range_of(Node::Ident(ident)), cause(name))
    };
    if let Some((ident, ..)) = inference.excused().first() {
        return Some(stop(*ident, Cause::Unavailable));
    }
    let mut doubtful = inference.uses().filter(|(_, usage)| {
        let is_core = matches!(usage.namespace, Namespace::Value | Namespace::Type);
        is_core
            && !usage.binds
            && match usage.entry.meaning() {
                Meaning::Value(value) => value.scheme.has(Flags::ERROR),
                Meaning::Type(definition) => definition.function.body.has(Flags::ERROR),
                _ => false,
            }
    });
    let doubtful = doubtful.next().map(|(ident, _)| ident).or_else(|| inference.unchecked().next());
    doubtful.map(|ident| stop(ident, Cause::Depends))
}
