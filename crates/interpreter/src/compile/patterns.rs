//! Matching. Rules are tried in turn, and variables are loaded only once their rule has matched.

use super::{Compiler, Label, Target, calls::Argument};
use crate::{
    Cause,
    code::{Op, Register},
    primitives::Primitive,
    scope::{Binding, Constructor, Declared, Location, value_key},
    value::Value,
};
use smelt_hir::{Arm, ExprId, IdentId, Literal, LiteralKind, Node, Pat, PatId, Path};
use smelt_types::{Name, Namespace, Status, compare_labels, grow};
use std::rc::Rc;

/// A value to be matched, which need not have been loaded or built yet.
#[derive(Clone)]
pub(super) enum Subject {
    Whole(Register),
    Field(Register, u32),
    /// A tuple, by its items.
    Items(Rc<[Register]>),
    /// The record whose fields are those of this constructor's block.
    Contents(Register),
}

/// The patterns of a rule or clause, and its body.
pub(super) type Row<'a> = (&'a [PatId], ExprId);

type Variables = Vec<(Name, Subject)>;

pub(super) fn rows(arms: &[Arm]) -> Vec<Row<'_>> {
    arms.iter().map(|arm| (std::slice::from_ref(&arm.pat), arm.body)).collect()
}

impl Compiler<'_, '_> {
    pub(super) fn subject(&mut self, id: ExprId) -> Subject {
        match self.items(Argument::Expr(id)) {
            Some(items) => Subject::Items(items.into_iter().map(|id| self.operand(id)).collect()),
            None => Subject::Whole(self.operand(id)),
        }
    }

    pub(super) fn arms(
        &mut self,
        subject: Subject,
        arms: &[Arm],
        target: Target,
        whole: Node,
        unmatched: Op,
    ) {
        self.rules(&[subject], &rows(arms), target, whole, unmatched);
    }

    pub(super) fn rules(
        &mut self,
        subjects: &[Subject],
        rows: &[Row<'_>],
        target: Target,
        whole: Node,
        unmatched: Op,
    ) {
        let (end, free, scope) = (self.label(), self.current.free, self.scope.clone());
        for (patterns, body) in rows {
            let next = self.label();
            let declared = self.take_apart(patterns, subjects, next);
            self.scope.extend(declared);
            self.expression(*body, target);
            if target != Target::Return {
                self.emit(Op::Jump { target: end });
            }
            self.place(next);
            (self.current.free, self.scope) = (free, scope.clone());
        }
        self.locate(whole);
        self.emit(unmatched);
        self.place(end);
    }

    /// Jumps to `mismatch` unless each pattern matches its subject, and gives their variables.
    pub(super) fn take_apart(
        &mut self,
        patterns: &[PatId],
        subjects: &[Subject],
        mismatch: Label,
    ) -> Declared {
        let mut variables = Vec::new();
        for (pattern, subject) in patterns.iter().zip(subjects) {
            self.test(*pattern, subject.clone(), mismatch, &mut variables);
        }
        let bind = |(name, subject)| {
            let register = self.register(subject);
            (value_key(name), Binding::Variable(Location::Local(self.local(register)), None))
        };
        variables.into_iter().map(bind).collect()
    }

    fn register(&mut self, subject: Subject) -> Register {
        match subject {
            Subject::Whole(register) => register,
            Subject::Field(block, index) => self.produce(|to| Op::Field { to, block, index }),
            Subject::Contents(from) => self.produce(|to| Op::Retag { tag: 0, to, from }),
            Subject::Items(items) => {
                let to = self.fresh();
                self.block_of(0, &items, Target::Into(to));
                to
            }
        }
    }

    /// The identifier of a pattern that is a variable.
    pub(super) fn variable(&self, path: &Path) -> Option<IdentId> {
        crate::idioms::variable(self.cursor, path)
    }

    fn test(&mut self, id: PatId, subject: Subject, mismatch: Label, found: &mut Variables) {
        grow(|| self.test_form(id, subject, mismatch, found));
    }

    fn test_form(&mut self, id: PatId, subject: Subject, mismatch: Label, found: &mut Variables) {
        let unit = self.unit;
        match &unit.pats[id] {
            Pat::Wildcard => {}
            Pat::Paren(inner) | Pat::Typed(inner, _) => self.test(*inner, subject, mismatch, found),
            Pat::Layered { name, pat, .. } => {
                found.push((unit.idents[*name], subject.clone()));
                self.test(*pat, subject, mismatch, found);
            }
            Pat::Literal(literal) => self.test_literal(id, literal, subject, mismatch),
            Pat::Path(path) => match self.variable(path) {
                Some(ident) => found.push((unit.idents[ident], subject)),
                None => _ = self.test_constructor(id, path, subject, mismatch),
            },
            Pat::Construct(path, argument) => {
                let contents = self.test_constructor(id, path, subject, mismatch);
                self.test(*argument, contents, mismatch, found);
            }
            Pat::Infix { left, operator, right } => {
                let contents = self.test_constructor(id, operator, subject, mismatch);
                self.test_fields([*left, *right].into_iter().zip(0..), contents, mismatch, found);
            }
            Pat::Tuple(items) => {
                self.test_fields(items.iter().copied().zip(0..), subject, mismatch, found);
            }
            Pat::Record { fields, flexible } => match self.field_indices(id, fields, *flexible) {
                Some(fields) => self.test_fields(fields.into_iter(), subject, mismatch, found),
                None => self.stop(Cause::Error),
            },
            Pat::List(items) => {
                let mut rest = self.register(subject);
                for item in items {
                    self.emit(Op::UnlessBlock { value: rest, target: mismatch });
                    self.test(*item, Subject::Field(rest, 0), mismatch, found);
                    rest = self.register(Subject::Field(rest, 1));
                }
                self.test_integer(rest, Value::NIL, mismatch);
            }
            Pat::Vector(items) => {
                let (vector, length) = (self.register(subject), self.fresh());
                self.primitive(Primitive::Length, &[vector], Target::Into(length));
                self.test_integer(length, Value::int(items.len() as i64), mismatch);
                let items = items.iter().copied().zip(0..);
                self.test_fields(items, Subject::Whole(vector), mismatch, found);
            }
            Pat::Or(alternatives) => self.test_any(alternatives, &subject, mismatch, found),
            Pat::Missing | Pat::Broken(_) => self.stop(Cause::Error),
        }
    }

    fn test_integer(&mut self, left: Register, wanted: Value, target: Label) {
        match i32::try_from(wanted.as_int()) {
            Ok(right) => self.emit(Op::IfIs { when: false, left, right, target }),
            Err(_) => {
                let right = self.immediate(wanted);
                self.emit(Op::IfSame { when: false, left, right, target });
            }
        }
    }

    fn test_literal(&mut self, id: PatId, literal: &Literal, subject: Subject, mismatch: Label) {
        let value = self.register(subject);
        match self.literal(Node::Pat(id), literal) {
            Location::Immediate(wanted) => self.test_integer(value, wanted, mismatch),
            location => {
                let is_real = literal.kind == LiteralKind::Real;
                let equal = if is_real { Primitive::RealEqual } else { Primitive::Equal };
                let wanted = self.loaded(location);
                self.branch_on(equal, [value, wanted], false, mismatch);
            }
        }
    }

    /// Gives the constructor's argument.
    fn test_constructor(
        &mut self,
        id: PatId,
        path: &Path,
        subject: Subject,
        target: Label,
    ) -> Subject {
        let value = self.register(subject);
        match self.resolve(path, Namespace::Value) {
            Binding::Constructor(Constructor::Constant(tag)) => {
                self.test_integer(value, Value::int(tag.into()), target);
            }
            Binding::Constructor(Constructor::Block { tag, width, is_only_block, is_only }) => {
                if !is_only_block {
                    self.emit(Op::UnlessTag { tag, value, target });
                } else if !is_only {
                    self.emit(Op::UnlessBlock { value, target });
                }
                if width > 1 {
                    return Subject::Contents(value);
                }
            }
            Binding::Constructor(Constructor::Reference) => {
                // Loaded now, since a variable must not see a later assignment.
                return Subject::Whole(self.register(Subject::Field(value, 0)));
            }
            Binding::Exception(identity, _) => {
                let (left, right) =
                    (self.register(Subject::Field(value, 0)), self.loaded(identity));
                self.emit(Op::IfSame { when: false, left, right, target });
                return Subject::Field(value, 1);
            }
            // Nothing can have raised an exception that is missing.
            Binding::Missing(_) if self.is_exception(path) => self.emit(Op::Jump { target }),
            other => {
                self.locate(Node::Pat(id));
                self.stop(if let Binding::Missing(cause) = other {
                    (*cause).clone()
                } else {
                    Cause::Stuck
                });
            }
        }
        Subject::Field(value, 0)
    }

    fn is_exception(&self, path: &Path) -> bool {
        let usage = path.clone().next_back().and_then(|last| self.cursor.inference().use_of(last));
        let value = usage.and_then(|usage| usage.entry.value());
        value.is_some_and(|value| matches!(value.status, Status::Exception))
    }

    fn field_indices(
        &self,
        id: PatId,
        fields: &[(IdentId, PatId)],
        is_flexible: bool,
    ) -> Option<Vec<(PatId, u32)>> {
        let label = |field: &(IdentId, PatId)| self.unit.idents[field.0];
        let mut labels: Vec<_> = fields.iter().map(label).collect();
        if is_flexible && !fields.is_empty() {
            let ty = self.cursor.type_of(Node::Pat(id))?;
            labels = ty.as_record()?.iter().map(|field| field.0).collect();
        }
        labels.sort_by(|left, right| compare_labels(*left, *right));
        let indexed = fields.iter().map(|field| {
            let index = labels.binary_search_by(|own| compare_labels(*own, label(field))).ok()?;
            Some((field.1, index as u32))
        });
        indexed.collect()
    }

    fn test_fields(
        &mut self,
        fields: impl Iterator<Item = (PatId, u32)>,
        subject: Subject,
        mismatch: Label,
        found: &mut Variables,
    ) {
        let (items, block) = match subject {
            Subject::Items(items) => (Some(items), 0),
            Subject::Contents(block) => (None, block),
            _ => (None, self.register(subject)),
        };
        for (pattern, index) in fields {
            let item = items.as_ref().and_then(|items| items.get(index as usize));
            let field = item.map_or(Subject::Field(block, index), |item| Subject::Whole(*item));
            self.test(pattern, field, mismatch, found);
        }
    }

    /// An or-pattern. Whichever alternative matches leaves its variables in the same registers.
    fn test_any(
        &mut self,
        alternatives: &[PatId],
        subject: &Subject,
        mismatch: Label,
        found: &mut Variables,
    ) {
        let (matched, mut shared) = (self.label(), Vec::<(Name, Register)>::new());
        for alternative in alternatives {
            let (next, mut own) = (self.label(), Vec::new());
            self.test(*alternative, subject.clone(), next, &mut own);
            for (name, subject) in own {
                let from = self.register(subject);
                match shared.iter().find(|(other, _)| *other == name) {
                    Some(&(_, to)) => self.emit(Op::Move { to, from }),
                    None => shared.push((name, self.produce(|to| Op::Move { to, from }))),
                }
            }
            self.emit(Op::Jump { target: matched });
            self.place(next);
        }
        self.emit(Op::Jump { target: mismatch });
        self.place(matched);
        found.extend(shared.into_iter().map(|(name, register)| (name, Subject::Whole(register))));
    }
}
