//! The Core names that a tree declares and uses.
//!
//! ```sml
//! fun area (Square side) = side * scale   (* declares `area`; uses `Square` and `scale` *)
//! ```
//!
//! Only parameters and specifications have a scope here. A declared name counts in the whole file,
//! since a use before its declaration is a mistake that no neighbour should hide.

use rustc_hash::{FxHashMap, FxHashSet};
use smelt_syntax::SyntaxKind::{Colon, Equals, FatArrow, In, LongName, Of};
use smelt_syntax::ast::{
    DecForm, Element, ExprForm, Form, ModuleDecForm, PartForm, Parts, PatForm, SigForm, SpecForm,
    StrForm,
};

use super::NameKind::{self, Constructor, Fixity, Type, Value};
use crate::with_stack;

type Name<'a> = (NameKind, &'a str);

#[derive(Default)]
pub(super) struct Names<'a> {
    /// At any depth.
    pub(super) declared: FxHashSet<Name<'a>>,
    /// At the top level.
    pub(super) exported: FxHashSet<Name<'a>>,
    pub(super) used: FxHashSet<Name<'a>>,
    pub(super) qualified: FxHashSet<&'a str>,
    pub(super) opened: FxHashSet<&'a str>,
    pub(super) opens_at_top_level: bool,
    /// The modules that it declares or specifies, at any depth.
    pub(super) modules: FxHashSet<&'a str>,
    /// Each capitalised parameter, and whether its rule uses it.
    capitalised: FxHashSet<(&'a str, bool)>,
    /// For each name in scope, whether each of its binders has been used.
    locals: FxHashMap<Name<'a>, Vec<bool>>,
    /// The same names in the order of their binders.
    entered: Vec<Name<'a>>,
}

/// How far what a phrase binds reaches.
#[derive(Clone, Copy, PartialEq)]
enum Reach {
    OtherFiles,
    File,
    Scope,
}

/// What a bare name in a phrase is.
#[derive(Clone, Copy)]
enum Role {
    Use(NameKind),
    Pattern(Reach),
    /// A module, or what a signature refines.
    Other,
}

impl<'a> Names<'a> {
    pub(super) fn of(root: Element<'a>) -> Self {
        let mut names = Self::default();
        for declaration in root.parts().flat_map(Element::parts) {
            names.declaration(declaration, Reach::OtherFiles);
        }
        // One that is never used was probably meant as a constructor.
        for &(name, _) in &names.capitalised {
            if !names.capitalised.contains(&(name, true)) {
                names.used.insert((Constructor, name));
            }
        }
        names
    }

    /// Also takes a specification.
    fn declaration(&mut self, element: Element<'a>, reach: Reach) {
        let mut parts = element.parts();
        let bindings = element.parts().filter(|part| part.is_binding()).map(Element::parts);
        with_stack(|| match element.form() {
            Form::Dec(DecForm::Val) => bindings.for_each(|parts| self.value(parts, reach)),
            Form::Dec(DecForm::Fun) => {
                bindings.flatten().for_each(|clause| self.clause(clause.parts(), reach));
            }
            Form::Spec(SpecForm::Val) => {
                bindings.for_each(|parts| self.binding(parts, Value, reach))
            }
            Form::Dec(DecForm::Exception) | Form::Spec(SpecForm::Exception) => {
                bindings.for_each(|parts| self.binding(parts, Constructor, reach));
            }
            Form::Dec(DecForm::Replication) | Form::Spec(SpecForm::Replication) => {
                self.binding(parts, Type, reach);
            }
            Form::Dec(DecForm::Type | DecForm::Datatype | DecForm::Abstype)
            | Form::Spec(SpecForm::Type | SpecForm::Datatype) => {
                for part in parts {
                    if part.is_binding() {
                        self.binding(part.parts(), Type, reach);
                    } else {
                        self.declaration(part, reach);
                    }
                }
            }
            Form::Dec(DecForm::Local) | Form::ModuleDec(ModuleDecForm::Local) => {
                for hidden in parts.by_ref().take_while(|part| part.kind != In) {
                    self.declaration(hidden, Reach::File);
                }
                parts.for_each(|shown| self.declaration(shown, reach));
            }
            Form::Part(PartForm::DecList) => parts.for_each(|part| self.declaration(part, reach)),
            Form::Dec(DecForm::Fixity) => {
                for name in parts.filter_map(name_of) {
                    self.bind((Fixity, name), reach);
                }
            }
            Form::Dec(DecForm::Open) | Form::Spec(SpecForm::Include) => {
                self.opens_at_top_level |= reach == Reach::OtherFiles;
                for part in parts.skip(1) {
                    self.opened.insert(part.text());
                    self.visit(part, Role::Other);
                }
            }
            Form::ModuleDec(_) | Form::Spec(SpecForm::Structure) => {
                for parts in bindings {
                    self.modules.extend(parts.clone().find_map(name_of));
                    self.scoped(|names| names.visit_all(parts, Role::Other));
                }
            }
            Form::Dec(DecForm::Expr | DecForm::Do) => self.visit_all(parts, Role::Use(Value)),
            _ => {}
        });
    }

    /// `pattern = expression`
    fn value(&mut self, mut parts: Parts<'a>, reach: Reach) {
        let pattern: Vec<_> = parts.by_ref().take_while(|part| part.kind != Equals).collect();
        let is_alias = matches!(pattern[..], [name] if is_just(name.text(), parts.clone()));
        if !is_alias || reach == Reach::OtherFiles {
            self.visit_all(pattern, Role::Pattern(reach));
        }
        self.visit_all(parts, Role::Use(Value));
    }

    /// A name, and then its type or constructors, or the name that it stands for.
    fn binding(&mut self, mut parts: Parts<'a>, kind: NameKind, reach: Reach) {
        let Some(name) = parts.find_map(name_of) else { return };
        let is_copy = parts.peek() == Some(Equals);
        // `type t = t` takes an outer `t`.
        if !is_just(name, parts.clone()) || reach == Reach::OtherFiles {
            self.bind((kind, name), reach);
        }
        for part in parts {
            if part.form() == Form::Part(PartForm::Constructor) {
                self.binding(part.parts(), Constructor, reach);
            } else {
                self.visit(part, Role::Use(if is_copy { kind } else { Type }));
            }
        }
    }

    fn clause(&mut self, mut parts: Parts<'a>, reach: Reach) {
        let Some(head) = parts.next() else { return };
        let mut parameters: Vec<_> = head.parts().collect();
        let mut name = self.take_operator(&mut parameters);
        // `fun (f o g) x`
        if name.is_none()
            && let Some(first) = parameters.first()
            && let Some(inside) = first.parts().find(|part| part.form() == Form::Pat(PatForm::Flat))
        {
            parameters.splice(..1, inside.parts());
            name = parameters.get(1).copied().and_then(name_of);
            parameters.retain(|part| name_of(*part) != name);
            self.used.extend(name.map(|name| (Fixity, name)));
        } else if name.is_none() && !parameters.is_empty() {
            name = name_of(parameters.remove(0));
        }
        name.into_iter().for_each(|name| self.bind((Value, name), reach));
        self.scoped(|names| {
            names.visit_all(parameters, Role::Pattern(Reach::Scope));
            names.visit_all(parts, Role::Use(Value));
        });
    }

    /// Takes the `++` from the head `a ++ b` of a clause.
    fn take_operator(&mut self, head: &mut Vec<Element<'a>>) -> Option<&'a str> {
        let [_, operator, _] = head[..] else { return None };
        self.is_operator(operator).then(|| {
            self.used.insert((Fixity, operator.text()));
            head.remove(1).text()
        })
    }

    fn is_operator(&self, element: Element<'a>) -> bool {
        name_of(element) == Some(element.text())
            && (is_symbolic(element.text()) || self.declared.contains(&(Fixity, element.text())))
    }

    /// A type follows `:` or `of`, up to any `=`.
    fn visit_all(&mut self, parts: impl IntoIterator<Item = Element<'a>>, role: Role) {
        let mut current = role;
        for part in parts {
            match (part.kind, role) {
                (_, Role::Other) => {}
                (Colon | Of, Role::Pattern(_)) | (Colon, _) => current = Role::Use(Type),
                (Equals, _) => current = role,
                _ => {}
            }
            self.visit(part, current);
        }
    }

    fn visit(&mut self, element: Element<'a>, role: Role) {
        if let Some(name) = name_of(element) {
            return match role {
                Role::Use(kind) => self.refer((kind, name)),
                Role::Pattern(reach) => self.bind((Value, name), reach),
                Role::Other => {}
            };
        }
        if element.kind == LongName {
            self.qualified.insert(element.text());
        }
        let mut parts = element.parts();
        with_stack(|| match element.form() {
            Form::Token | Form::Expr(ExprForm::Selector | ExprForm::Foreign) => {}
            Form::Dec(_) | Form::ModuleDec(_) | Form::Part(PartForm::DecList) => {
                self.declaration(element, Reach::File);
            }
            Form::Spec(_) => self.declaration(element, Reach::Scope),
            Form::Sig(SigForm::Body) => self.scoped(|names| names.visit_all(parts, Role::Other)),
            Form::Str(StrForm::Struct) => self.visit_all(parts, Role::Other),
            Form::Ty(_) => parts.for_each(|part| self.visit(part, Role::Use(Type))),
            Form::Part(PartForm::Arm) => self.scoped(|names| {
                let pattern = parts.by_ref().take_while(|part| part.kind != FatArrow);
                names.visit_all(pattern, Role::Pattern(Reach::Scope));
                names.visit_all(parts, Role::Use(Value));
            }),
            Form::Part(PartForm::Field) => {
                // A label is a name only where it stands for its field, as in `{x, y : int}`.
                let has_value = parts.clone().nth(1).is_some_and(|second| second.kind == Equals);
                let is_label = has_value || matches!(role, Role::Use(Type));
                self.visit_all(parts.skip(usize::from(is_label)), role);
            }
            Form::Pat(PatForm::Flat) => self.flat_pattern(&parts.collect::<Vec<_>>(), role),
            Form::Expr(ExprForm::Flat) => self.flat_expression(&parts.collect::<Vec<_>>()),
            _ => self.visit_all(parts, role),
        });
    }

    /// Only a constructor takes an argument, or stands between two.
    fn flat_pattern(&mut self, parts: &[Element<'a>], role: Role) {
        let is_operator = |names: &Self, index: usize| {
            index > 0
                && index + 1 < parts.len()
                && (parts.len() == 3 || names.is_operator(parts[index]))
        };
        for (index, part) in parts.iter().enumerate() {
            match name_of(*part) {
                Some(name) if is_operator(self, index) => {
                    self.used.extend([(Constructor, name), (Fixity, name)]);
                }
                Some(name) if index + 1 < parts.len() && !is_operator(self, index + 1) => {
                    self.used.insert((Constructor, name));
                }
                _ => self.visit(*part, role),
            }
        }
    }

    /// A name from elsewhere that stands between two operands may be an operator there.
    fn flat_expression(&mut self, parts: &[Element<'a>]) {
        for (index, part) in parts.iter().enumerate() {
            let value = (Value, part.text());
            if part.is_plain_name()
                && (1..parts.len() - 1).contains(&index)
                && !self.declared.contains(&value)
                && !self.locals.contains_key(&value)
            {
                self.used.insert((Fixity, part.text()));
            }
            self.visit(*part, Role::Use(Value));
        }
    }

    fn bind(&mut self, name: Name<'a>, reach: Reach) {
        if name.0 == Constructor {
            self.bind((Value, name.1), reach);
        }
        if reach == Reach::Scope {
            self.locals.entry(name).or_default().push(false);
            return self.entered.push(name);
        }
        self.declared.insert(name);
        if reach == Reach::OtherFiles {
            self.exported.insert(name);
        }
    }

    fn refer(&mut self, name: Name<'a>) {
        match self.locals.get_mut(&name).and_then(|binders| binders.last_mut()) {
            Some(is_used) => *is_used = true,
            None => _ = self.used.insert(name),
        }
    }

    fn scoped(&mut self, visit: impl FnOnce(&mut Self)) {
        let outer = self.entered.len();
        visit(self);
        for name in self.entered.split_off(outer) {
            let Some(binders) = self.locals.get_mut(&name) else { continue };
            let is_used = binders.pop() == Some(true);
            if binders.is_empty() {
                self.locals.remove(&name);
            }
            let is_specified = self.locals.contains_key(&(Constructor, name.1));
            if name.0 == Value && !is_specified && name.1.starts_with(char::is_uppercase) {
                self.capitalised.insert((name.1, is_used));
            }
        }
    }
}

/// The text of an unqualified name, with or without `op`.
fn name_of(element: Element<'_>) -> Option<&str> {
    match element.form() {
        Form::Part(PartForm::OpName) => element.parts().last().and_then(name_of),
        _ => element.is_plain_name().then(|| element.text()),
    }
}

/// Whether `name` is all that follows the keywords and punctuation of `parts`.
fn is_just(name: &str, parts: Parts<'_>) -> bool {
    let mut rest = parts.skip_while(|part| part.kind == Equals || part.kind.is_keyword());
    rest.next().is_some_and(|first| first.is_plain_name() && first.text() == name)
        && rest.next().is_none()
}

fn is_symbolic(name: &str) -> bool {
    name.starts_with(|first: char| !first.is_alphanumeric() && first != '_')
}
