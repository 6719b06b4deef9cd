//! Core declarations.

use super::{
    Compiler, Number, Operator, Target,
    calls::Argument,
    functions::Definition,
    patterns::{Subject, rows},
};
use crate::{
    Cause,
    code::Op,
    fault::Standard,
    idioms::{Idiom, Progress, peeled_pattern},
    runtime::ExceptionDeclaration,
    scope::{Binding, Declared, Location, datatype, value_key},
    value::Value,
};
use smelt_hir::{
    ConstructorBinding, Datatypes, Dec, DecId, ExceptionBinding, Expr, Function, IdentId, Node,
    Pat, PatId, ValBinding,
};
use smelt_types::{Key, Name, Namespace, Type, grow};

impl<'a> Compiler<'a, '_> {
    /// Brings what they bind into scope, and gives it.
    pub(super) fn declarations(&mut self, ids: &[DecId]) -> Declared {
        let mut declared = Vec::new();
        for id in ids {
            let own = grow(|| self.declaration(*id));
            self.scope.extend(own.iter().cloned());
            declared.extend(own);
        }
        declared
    }

    pub(super) fn declaration(&mut self, id: DecId) -> Declared {
        let unit = self.unit;
        match &unit.decs[id] {
            Dec::Val(_, bindings) => self.values(bindings, id == self.root),
            Dec::Fun(_, functions) => {
                let definitions: Vec<_> =
                    functions.iter().map(|own| self.clauses(id, own)).collect();
                self.functions(&definitions, true, id == self.root)
            }
            Dec::Expr(_, expr) => {
                let register = self.operand(*expr);
                let location = Location::Local(self.local(register));
                vec![(value_key("it".into()), Binding::Variable(location, None))]
            }
            Dec::Do(_, expr) => {
                self.discard(*expr);
                Vec::new()
            }
            Dec::Type(bindings) => bindings.iter().map(|own| self.plain_type(own.name)).collect(),
            Dec::Datatype(datatypes) => self.datatypes(datatypes),
            Dec::Replicate(name, path) => {
                let original = self.resolve(path, Namespace::Type);
                let mut declared = match &original {
                    Binding::Type(constructors) => constructors.to_vec(),
                    _ => Vec::new(),
                };
                // A signature may have hidden the constructors, or the library may lack them.
                let usage = self.cursor.inference().use_of(*name);
                let shown =
                    usage.and_then(|usage| usage.entry.type_definition()?.constructors.clone());
                match shown {
                    None => declared.clear(),
                    Some(shown) if declared.is_empty() => {
                        let missing =
                            |key: Key| Binding::missing(Cause::Unavailable(key.name.to_string()));
                        declared.extend(shown.keys().map(|key| (key, missing(key))));
                    }
                    Some(_) => {}
                }
                declared.push((Key::new(Namespace::Type, unit.idents[*name]), original));
                declared
            }
            Dec::Abstype(datatypes, body) => {
                let hidden = self.datatypes(datatypes);
                let scope = self.scope.clone();
                self.scope.extend(hidden);
                let mut declared: Declared =
                    datatypes.bindings.iter().map(|own| self.plain_type(own.name)).collect();
                declared.extend(self.declarations(body));
                self.scope = scope;
                declared
            }
            Dec::Exception(bindings) => bindings.iter().map(|own| self.exception(own)).collect(),
            Dec::Local(hidden, shown) => {
                let scope = self.scope.clone();
                self.declarations(hidden);
                let declared = self.declarations(shown);
                self.scope = scope;
                declared
            }
            Dec::Open(paths) => {
                let mut declared = Vec::new();
                for path in paths {
                    let structure = self.resolve(path, Namespace::Structure);
                    let usage = path
                        .clone()
                        .next_back()
                        .and_then(|last| self.cursor.inference().use_of(last));
                    if let Some(shown) = usage.and_then(|usage| usage.entry.structure()) {
                        declared.extend(self.session.open(
                            &structure,
                            &unit.idents[path.clone()],
                            shown,
                        ));
                    }
                }
                declared
            }
            Dec::Fixity(..) | Dec::Missing => Vec::new(),
        }
    }

    fn clauses(&self, id: DecId, function: &'a Function) -> Definition<'a> {
        let name = function.clauses.iter().find_map(|clause| clause.name);
        Definition {
            names: name.map(|name| self.unit.idents[name]).into_iter().collect(),
            node: name.map_or(Node::Dec(id), Node::Ident),
            rows: function.clauses.iter().map(|own| (&own.parameters[..], own.body)).collect(),
        }
    }

    fn values(&mut self, bindings: &[ValBinding], is_root: bool) -> Declared {
        let (mut declared, mut recursive) = (Vec::new(), Vec::new());
        for binding in bindings {
            let (unit, expr) = (self.unit, self.peeled(binding.expr));
            let variable = match &unit.pats[peeled_pattern(unit, binding.pat)] {
                Pat::Path(path) => self.variable(path).map(|ident| unit.idents[ident]),
                _ => None,
            };
            let definition = |names| match &unit.exprs[expr] {
                Expr::Fn(arms) => {
                    Some(Definition { names, node: Node::Expr(expr), rows: rows(arms) })
                }
                _ => None,
            };
            if binding.recursive {
                recursive.extend(definition(self.recursive_names(binding.pat)));
            } else if let Some(idiom) = self.idioms.iter().find(|idiom| idiom.binding == *binding) {
                declared.extend(self.watch(idiom));
            } else if let Some(function) = variable.and_then(|name| definition(vec![name])) {
                declared.extend(self.functions(&[function], false, is_root));
            } else if let Some((name, alias)) = variable.zip(self.alias(binding)) {
                declared.push((value_key(name), alias));
            } else {
                let subject = self.subject(binding.expr);
                declared.extend(self.bind(binding.pat, subject));
            }
        }
        declared.extend(self.functions(&recursive, true, is_root));
        declared
    }

    /// What `val x = y` gives a second name to, so that it is called as cheaply under either.
    fn alias(&mut self, binding: &ValBinding) -> Option<Binding> {
        self.binding(binding.expr).filter(|original| match original {
            Binding::Variable(..) | Binding::Primitive(_) | Binding::Operator(..) => true,
            Binding::Missing(cause) => matches!(**cause, Cause::Unavailable(_)),
            _ => false,
        })
    }

    fn recursive_names(&self, mut pattern: PatId) -> Vec<Name> {
        let mut names = Vec::new();
        loop {
            match &self.unit.pats[peeled_pattern(self.unit, pattern)] {
                Pat::Layered { name, pat, .. } => {
                    names.push(self.unit.idents[*name]);
                    pattern = *pat;
                }
                Pat::Path(path) => {
                    names.extend(self.unit.idents[path.clone()].last());
                    return names;
                }
                _ => return names,
            }
        }
    }

    fn bind(&mut self, pattern: PatId, subject: Subject) -> Declared {
        let (mismatch, start) = (self.label(), self.current.ops.len());
        let declared = self.take_apart(&[pattern], &[subject], mismatch);
        let mut labels = self.current.ops[start..].iter_mut().filter_map(Op::label);
        if labels.any(|label| *label == mismatch) {
            self.otherwise(mismatch, Target::Into(0), |this| {
                this.locate(Node::Pat(pattern));
                this.emit(Op::Fail(Standard::Bind));
            });
        }
        declared
    }

    /// A test, which leaves in globals how far it came and the values that it compared.
    fn watch(&mut self, idiom: &Idiom) -> Declared {
        let value = match idiom.compared {
            Some([left, right]) => {
                let operands = [self.operand(left), self.operand(right)];
                for (index, from) in idiom.operands.into_iter().zip(operands) {
                    self.emit(Op::SetGlobal { index, from });
                }
                let (to, argument) = (self.fresh(), Argument::Registers(operands[0], operands[1]));
                let (call, target) = (idiom.binding.expr, Target::Into(to));
                self.operate(Operator::Equal, Number::Other, argument, call, target);
                to
            }
            None => self.operand(idiom.binding.expr),
        };
        self.emit(Op::SetGlobal { index: idiom.value, from: value });
        self.note_progress(idiom, Progress::Evaluated);
        let declared = self.bind(idiom.binding.pat, Subject::Whole(value));
        self.note_progress(idiom, Progress::Matched);
        declared
    }

    fn note_progress(&mut self, idiom: &Idiom, progress: Progress) {
        let from = self.immediate(Value::int(progress as i64));
        self.emit(Op::SetGlobal { index: idiom.progress, from });
    }

    fn plain_type(&self, name: IdentId) -> (Key, Binding) {
        (Key::new(Namespace::Type, self.unit.idents[name]), Binding::Type([].into()))
    }

    fn datatypes(&self, datatypes: &Datatypes) -> Declared {
        let mut declared: Declared =
            datatypes.with_types.iter().map(|own| self.plain_type(own.name)).collect();
        for binding in &datatypes.bindings {
            let constructors = binding.constructors.iter().map(|constructor| {
                let width = match self.argument_type(constructor) {
                    Some(argument) => argument.as_record().map_or(1, |fields| fields.len().max(1)),
                    None => constructor.argument.is_some().into(),
                };
                (self.unit.idents[constructor.name], width)
            });
            declared.extend(datatype(self.unit.idents[binding.name], constructors.collect()));
        }
        declared
    }

    fn argument_type(&self, constructor: &ConstructorBinding) -> Option<Type> {
        let entry = &self.cursor.inference().use_of(constructor.name)?.entry;
        Some(self.cursor.display(entry.value()?.scheme.body.as_arrow()?.0))
    }

    fn exception(&mut self, binding: &ExceptionBinding) -> (Key, Binding) {
        match binding {
            ExceptionBinding::Alias(name, path) => {
                (value_key(self.unit.idents[*name]), self.resolve(path, Namespace::Value))
            }
            ExceptionBinding::New(constructor) => {
                let (name, argument) =
                    (self.unit.idents[constructor.name], self.argument_type(constructor));
                let exceptions = &mut self.session.machine.runtime.exceptions;
                let declaration = exceptions.len() as u32;
                exceptions.push(ExceptionDeclaration { name, argument });
                let identity = self.produce(|to| Op::NewException { to, declaration });
                let identity = Location::Local(self.local(identity));
                (value_key(name), Binding::Exception(identity, constructor.argument.is_some()))
            }
        }
    }
}
