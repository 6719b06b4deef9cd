//! Declarations (rules 15 to 24), with values and types left to their own modules.

use crate::{Reason, scope::Frame, unit::Checker};
use smelt_hir::{Dec, DecId, Fixity, Node};
use smelt_types::{Entry, Env, Infix, Key, Meaning, Namespace, builtin, grow};

impl Checker<'_> {
    pub(super) fn decs(&mut self, decs: &[DecId]) {
        for dec in decs {
            if self.is_answered {
                return;
            }
            grow(|| self.dec(*dec));
            self.is_answered |= self.probe.is_some_and(|probe| probe.stops_after == Some(*dec));
        }
    }

    /// Types a declaration and brings what it binds into scope.
    pub(crate) fn dec(&mut self, id: DecId) {
        self.out.locals.record(Node::Dec(id));
        match &self.unit.decs[id] {
            Dec::Missing => {}
            Dec::Val(variables, bindings) => self.val(id, variables, bindings),
            Dec::Fun(variables, functions) => self.fun(id, variables, functions),
            Dec::Expr(variables, expr) => self.val_it(id, variables, *expr),
            Dec::Do(variables, expr) => self.value_declaration(id, variables, |this| {
                this.check(*expr, &builtin::types().unit, Reason::Unit);
                Vec::new()
            }),
            Dec::Type(bindings) => {
                let types: Vec<_> = bindings
                    .iter()
                    .map(|binding| self.abbreviation(binding, &self.qualifiers()))
                    .collect();
                self.bind_all(types);
            }
            Dec::Datatype(datatypes) => {
                let declared = self.datatypes(datatypes, false);
                self.bind_all(declared.bindings);
            }
            Dec::Replicate(name, path) => {
                let (bindings, is_incomplete) = self.replication(*name, path);
                self.bind_all(bindings);
                if is_incomplete {
                    self.open_unknown();
                }
            }
            Dec::Abstype(datatypes, body) => self.abstype(datatypes, body),
            Dec::Exception(bindings) => {
                let exceptions: Vec<_> =
                    bindings.iter().map(|binding| self.exception(binding)).collect();
                self.bind_all(exceptions);
            }
            Dec::Local(hidden, shown) => {
                let outer = self.out.locals.mark();
                self.decs(hidden);
                let inner = self.out.locals.mark();
                self.decs(shown);
                let frames = self.out.locals.frames_since(inner);
                self.out.locals.restore(outer);
                for frame in frames {
                    self.out.locals.push(frame);
                }
            }
            Dec::Open(paths) => {
                let opened: Vec<_> =
                    paths.iter().map(|path| self.resolve(path, Namespace::Structure)).collect();
                for entry in opened {
                    let env = entry.as_ref().and_then(Entry::structure).cloned();
                    self.out.locals.push(Frame::Open(env.unwrap_or_else(Env::unknown)));
                }
            }
            Dec::Fixity(fixity, names) => {
                let entry = Entry::new(Meaning::Fixity(infix(*fixity)), None);
                let keys: Vec<_> = names
                    .iter()
                    .map(|name| Key::new(Namespace::Fixity, self.name(*name)))
                    .collect();
                self.bind_all(keys.into_iter().map(|key| (key, entry.clone())));
            }
        }
    }
}

fn infix(fixity: Fixity) -> Option<Infix> {
    match fixity {
        Fixity::Nonfix => None,
        Fixity::Left(precedence) => Some(Infix { precedence, right: false }),
        Fixity::Right(precedence) => Some(Infix { precedence, right: true }),
    }
}
