//! Running the declarations that come before the selection.
//!
//! One that computes something is run in its turn, as it may change a reference. One that only
//! declares functions and other values is run when a name of it is first needed.
//!
//! ```sml
//! val r = ref 0               (* run, in its turn *)
//! fun unused () = r := 5      (* never run *)
//! val _ = r := 1              (* run, in its turn *)
//! val n = !r                  (* the selection, which gives 1 *)
//! ```

use super::{FUEL, Halt, Machine, computed::read_as_bytes};
use crate::{
    Program,
    desugar::desugar,
    term::{Constant, Form, Term},
};
use smelt_hir::{Dec, DecId, ExceptionBinding, Expr, Item, Node};
use smelt_infer::Cursor;
use smelt_types::{Entry, Name, Site, Status};
use text_size::TextRange;

/// How many parts of terms all earlier declarations may visit or copy, and one of them.
const EARLIER_FUEL: usize = 2 * FUEL;
const DECLARATION_FUEL: usize = FUEL / 2;

impl<'a> Machine<'a> {
    /// The state in which `term`, which is in the declaration at `cursor`, starts to run.
    pub(crate) fn before(
        program: &'a dyn Program,
        cursor: &Cursor<'_>,
        term: &mut Term,
        step_into: &'a [String],
    ) -> Self {
        let (values, definitions, cells, exceptions, output, has_crossed_signature, fuel, depth) =
            Default::default();
        let file = cursor.file_id();
        let mut machine = Self {
            program,
            file,
            step_into,
            values,
            computed: Default::default(),
            calculator: None,
            definitions,
            cells,
            exceptions,
            output,
            has_crossed_signature,
            fuel,
            depth,
        };
        read_as_bytes(term, cursor);
        machine.identify_exceptions(term, cursor);
        let is_own = |term: &Term| match &term.form {
            Form::Constant(Constant { entry, .. }) if !entry.is_constructor() => {
                entry.implementation().is_some_and(|site| !program.is_library(site.file))
            }
            _ => false,
        };
        if term.descendants().any(is_own) {
            machine.run_earlier(cursor, term.range);
        }
        Self { output: String::new(), has_crossed_signature: false, fuel: FUEL, ..machine }
    }

    fn run_earlier(&mut self, cursor: &Cursor<'_>, selection: TextRange) {
        let mut left = EARLIER_FUEL;
        let mut run = |machine: &mut Self, cursor: &Cursor<'_>, id| {
            let given = left.min(DECLARATION_FUEL);
            machine.fuel = given;
            if machine.declare(cursor, id, true).is_err() {
                machine.cells.fill(None);
            }
            left -= given - machine.fuel;
        };
        let parts = self.program.parts();
        let mut waiting: Vec<_> = parts.iter().flat_map(|part| part.top_level()).collect();
        waiting.reverse();
        while let Some(earlier) =
            waiting.pop().filter(|earlier| earlier.range().start() < cursor.range().start())
        {
            let is_entered = earlier.briefly(|earlier| match earlier.unit().root {
                Item::Core(id) if !matches!(earlier.unit().decs[id], Dec::Fun(..)) => {
                    run(self, earlier, id);
                    false
                }
                Item::Functor(_) => earlier.range().contains_range(selection),
                _ => true,
            });
            if is_entered {
                waiting.extend(earlier.children().into_iter().flatten().rev());
            }
        }
        let (unit, range_of) = (cursor.unit(), |id| cursor.range_of(Node::Dec(id)));
        let around = unit.exprs.iter().filter_map(|(id, expr)| match expr {
            Expr::Let(declarations, _)
                if cursor.range_of(Node::Expr(id)).contains_range(selection) =>
            {
                Some(declarations)
            }
            _ => None,
        });
        let mut local: Vec<_> = around
            .flatten()
            .copied()
            .filter(|id| range_of(*id).end() <= selection.start())
            .collect();
        local.sort_by_key(|id| range_of(*id).start());
        local.iter().for_each(|id| run(self, cursor, *id));
        let is_skipped = |(id, expr): (_, &Expr)| {
            let range = cursor.range_of(Node::Expr(id));
            matches!(expr, Expr::Apply(..) | Expr::Infix { .. })
                && range.end() <= selection.start()
                && !local.iter().any(|id| range_of(*id).contains_range(range))
        };
        if unit.exprs.iter().any(is_skipped) {
            self.cells.fill(None);
        }
    }

    pub(super) fn declare_on_demand(&mut self, site: Site) {
        let program = self.program;
        let library =
            program.evaluation_library().and_then(|library| library.find(site.declaration));
        if let Some(cursor) = library.or_else(|| program.declaration(site))
            && let Item::Core(id) = cursor.unit().root
        {
            // What cannot be run stays unknown, and evaluation stops where it is needed.
            let _ = smelt_types::grow(|| self.declare(&cursor, id, false));
        }
    }

    /// Gives the names of a declaration their values. Out of its turn, nothing is computed.
    fn declare(&mut self, cursor: &Cursor<'_>, id: DecId, is_in_turn: bool) -> Result<(), Halt> {
        let mut term = desugar(cursor, Node::Dec(id))
            .filter(|_| !cursor.has_syntax_errors())
            .ok_or(Halt::Stuck)?;
        read_as_bytes(&mut term, cursor);
        self.prepare(&mut term, cursor);
        for declaration in &term.parts {
            for (pattern, definition) in declaration.bindings() {
                let (mut value, mut bindings) = (definition.clone(), Vec::new());
                if !is_in_turn && !value.is_value() {
                    return Err(Halt::Stuck);
                }
                self.finish(&mut value)?;
                if matches!(value.form, Form::Raise)
                    || !self.matches(pattern, &value, &mut bindings)?
                {
                    // The program would end here, but the declarations after it may still be of use.
                    return Ok(());
                }
                self.values.extend(
                    bindings.into_iter().map(|(name, value)| (name.site, Some(value.into()))),
                );
            }
        }
        Ok(())
    }

    /// Makes the declared names constants, so that they are shown by name. Annotations go, as their
    /// type variables mean nothing elsewhere, and so do places in other files.
    fn prepare(&self, term: &mut Term, cursor: &Cursor<'_>) {
        let patterns = term.parts.iter().flat_map(Term::bindings).map(|(pattern, _)| pattern);
        let declared = patterns.flat_map(Term::descendants).filter_map(|part| match &part.form {
            Form::Bind(variable, entry) => Some((*variable, cursor.display_entry(entry))),
            _ => None,
        });
        let (declared, is_elsewhere): (Vec<_>, _) =
            (declared.collect(), cursor.file_id() != self.file);
        term.visit(&mut |part| {
            while let Form::Typed(_) = part.form {
                *part = part.parts.remove(0);
            }
            if let Form::Variable(variable) = part.form
                && let Some((_, entry)) =
                    declared.iter().find(|(bound, _)| !part.is_pattern && *bound == variable)
            {
                let name = variable.name;
                part.form =
                    Form::Constant(Constant { path: name.to_string(), name, entry: entry.clone() });
            }
            if is_elsewhere {
                part.range = TextRange::default();
            }
        });
        self.identify_exceptions(term, cursor);
    }

    /// Gives each exception the name and the site of its first declaration, behind signatures and
    /// `exception E = F`. One of the library has only its name.
    fn identify_exceptions(&self, term: &mut Term, cursor: &Cursor<'_>) {
        term.visit(&mut |part| {
            if let Form::Constant(Constant { name, entry, .. }) = &mut part.form
                && entry.value().is_some_and(|value| matches!(value.status, Status::Exception))
            {
                let is_own = |site: &Site| !self.is_library_site(*site);
                let mut site = entry.implementation().filter(is_own);
                while let Some((other, original)) =
                    site.and_then(|site| self.original(site, cursor))
                {
                    (*name, site) = (other, original.filter(is_own));
                }
                *entry = Entry::new(entry.meaning().clone(), site);
            }
        });
    }

    /// The exception that the one at `site` is another name for.
    fn original(&self, site: Site, near: &Cursor<'_>) -> Option<(Name, Option<Site>)> {
        let cursor = if site.declaration == near.identity() {
            near
        } else {
            &self.program.declaration(site)?
        };
        let (unit, inference) = (cursor.unit(), cursor.inference());
        let binder = inference.binder(site)?;
        let mut bindings = unit.decs.values().flat_map(|declaration| match declaration {
            Dec::Exception(bindings) => &bindings[..],
            _ => &[],
        });
        let original = bindings.find_map(|binding| match binding {
            ExceptionBinding::Alias(name, path) if *name == binder => path.clone().next_back(),
            _ => None,
        })?;
        Some((unit.idents[original], inference.use_of(original)?.entry.implementation()))
    }
}
