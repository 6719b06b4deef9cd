//! The clause that says what an equation stands for, as in "`x` is passed to `f`".

use super::{
    Context,
    problem::{Equation, Giver, Label, NameUse, Role},
    sentence::{code, marked, ordinal},
};
use smelt_types::{Class, Shape, Type, print::Printer};
use text_size::TextRange;

/// Which side of an equation the sentence is about, and so can be called "it".
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Side {
    Found,
    Needed,
    /// Something else that has the type of the found side.
    Other,
}

#[derive(Clone, Copy)]
pub(super) struct Wording<'a> {
    pub(super) context: &'a Context<'a>,
    /// The function that the explanation is about.
    pub(super) subject: Option<TextRange>,
}

impl Wording<'_> {
    pub(super) fn quote(self, range: TextRange) -> String {
        self.context.quote(range)
    }

    pub(super) fn label(self, label: Label) -> String {
        let of = |part: &str, function| {
            if self.subject == Some(function) {
                format!("its {part}")
            } else {
                format!("the {part} of {}", self.quote(function))
            }
        };
        match label {
            Label::Code(range) => self.quote(range),
            Label::Result(function) => of("result", function),
            Label::Parameter { function, index, count } => of(&argument(index, count), function),
        }
    }

    /// The place that needs a type in `equation`.
    pub(super) fn place(self, equation: &Equation) -> String {
        match (&equation.role, equation.labels[1]) {
            (_, Some(label)) => self.label(label),
            (Role::Argument { function, index, count, item }, _) => {
                let whole =
                    format!("the {} of {}", argument(*index, *count), self.quote(*function));
                match item {
                    Some(item) => format!("the {} item in {whole}", ordinal(*item)),
                    None => whole,
                }
            }
            (Role::Operand { operator, is_left, .. }, _) => {
                let side = if *is_left { "left" } else { "right" };
                format!("the {side} side of {}", self.quote(*operator))
            }
            (Role::Item(whole), _) if self.is_list(*whole) => {
                format!("each item of {}", self.quote(*whole))
            }
            (Role::Item(whole), _) => format!("this part of {}", self.quote(*whole)),
            _ => self.quote(equation.range),
        }
    }

    fn is_list(self, range: TextRange) -> bool {
        self.context.source(range).starts_with(['[', '#'])
    }

    pub(super) fn clause(self, equation: &Equation, about: Option<Side>) -> String {
        let quoted = self.quote(equation.range);
        let value = if about == Some(Side::Found) { "it" } else { &quoted };
        let place = || match about {
            Some(Side::Needed) => "it".into(),
            _ => self.place(equation),
        };
        match &equation.role {
            Role::Constant => format!("{value} is a constant"),
            Role::Name(name) | Role::Specification(name) => self.declaration(name, equation),
            Role::Function(name, 1) => format!("{} is declared with a parameter", code(name)),
            Role::Function(name, count) => {
                format!("{} is declared with {count} parameters", code(name))
            }
            Role::Annotation => format!("of the annotation {quoted}"),
            Role::Form(noun) => format!("{value} is written as {noun}"),
            Role::Rule(rule) => marked(rule),
            Role::Applied { arguments, is_infix: true } => {
                format!("{value} is used in {}", self.quote(*arguments))
            }
            Role::Applied { arguments, .. } => {
                format!("{value} is applied to {}", self.quote(*arguments))
            }
            Role::Argument { function, index, count, .. } => {
                let function = self.quote(*function);
                let count = &if *index < *count { *count } else { *index + 1 };
                match (about, count) {
                    (Some(Side::Found), 1) => format!("it is passed to {function}"),
                    (Some(Side::Found), _) => {
                        format!("it is passed to {function} as the {}", argument(*index, *count))
                    }
                    (_, 1) => format!("{function} is applied to {quoted}"),
                    _ => {
                        format!("{function} is given {quoted} as its {}", argument(*index, *count))
                    }
                }
            }
            Role::Operand { operator, other, is_left } => {
                self.operand(value, *operator, &self.quote(*other), *is_left)
            }
            Role::Given(Giver::Definition) => format!("{} is defined as {value}", place()),
            Role::Given(giver) if about == Some(Side::Found) => {
                format!("{} gives it as {}", self.giver(*giver), self.outcome(equation))
            }
            Role::Given(Giver::Body) if about == Some(Side::Needed) => {
                format!("the body is {quoted}")
            }
            Role::Given(giver) => format!("{} gives {quoted}", self.giver(*giver)),
            Role::Matched => match (about, equation.labels[1]) {
                (Some(Side::Needed), _) => format!("of the pattern {quoted}"),
                (Some(Side::Found), _) => format!("it is a pattern for {}", place()),
                _ => format!("{} is matched against the pattern {quoted}", place()),
            },
            Role::Annotated(annotation) if about.is_some() => {
                format!("of the annotation {}", self.quote(*annotation))
            }
            Role::Annotated(annotation) => {
                let annotated = equation.labels[0].map_or(quoted, |label| self.label(label));
                format!("{annotated} is annotated with {}", self.quote(*annotation))
            }
            Role::Item(_) if about == Some(Side::Needed) => format!("it holds {quoted}"),
            Role::Item(whole) if self.is_list(*whole) => {
                format!("{value} is an item of {}", self.quote(*whole))
            }
            Role::Item(whole) => format!("{value} is part of {}", self.quote(*whole)),
            Role::Demanded(noun) => format!("{value} is {}", marked(noun)),
            Role::Specified => format!("{value} must match its signature"),
        }
    }

    fn outcome(self, equation: &Equation) -> String {
        match equation.labels[1] {
            Some(Label::Result(function)) => format!("the result of {}", self.quote(function)),
            _ => format!("the value of {}", self.place(equation)),
        }
    }

    fn operand(self, value: &str, operator: TextRange, other: &str, is_left: bool) -> String {
        let quoted = self.quote(operator);
        match (self.context.source(operator), is_left) {
            ("+", _) => format!("{value} is added to {other}"),
            ("*", _) => format!("{value} is multiplied by {other}"),
            ("-", true) => format!("{other} is subtracted from {value}"),
            ("-", false) => format!("{value} is subtracted from {other}"),
            ("/" | "div" | "mod", true) => format!("{value} is divided by {other} with {quoted}"),
            ("/" | "div" | "mod", false) => format!("{value} divides {other} with {quoted}"),
            ("=" | "<>" | "<" | ">" | "<=" | ">=", _) => {
                format!("{value} is compared to {other} with {quoted}")
            }
            ("^" | "@", _) => format!("{value} is joined to {other} with {quoted}"),
            ("::", true) => format!("{quoted} puts {value} in front of {other}"),
            ("::", false) => format!("{quoted} puts {other} in front of {value}"),
            (":=", true) => format!("{other} is stored in {value}"),
            (":=", false) => format!("{value} is stored in {other}"),
            (_, true) => format!("{value} is the left side of {quoted}"),
            (_, false) => format!("{value} is the right side of {quoted}"),
        }
    }

    /// Why a place has the type of the code that was just quoted.
    pub(super) fn source_of_value(self, giver: Giver) -> String {
        match giver {
            Giver::Definition | Giver::Body => format!("that is {}", self.giver(giver)),
            _ => format!("that is what {} gives", self.giver(giver)),
        }
    }

    fn giver(self, giver: Giver) -> String {
        match giver {
            Giver::Definition => "the definition".into(),
            Giver::Body => "the body".into(),
            Giver::Clause(index) => format!("the {} clause", ordinal(index)),
            Giver::Then => marked("the `then` branch"),
            Giver::Else => marked("the `else` branch"),
            Giver::Rule(pattern) => format!("the case for {}", self.quote(pattern)),
            Giver::Handler(pattern) => format!("the handler for {}", self.quote(pattern)),
            Giver::Handled => marked("the code before `handle`"),
        }
    }

    /// The name as it is written, and its type with type variables of its own.
    pub(super) fn typing(self, name: &NameUse, equation: &Equation) -> (String, String) {
        let scheme = name.entry.as_ref().and_then(|entry| Some(entry.value()?.scheme.open()));
        let ty = scheme.or_else(|| name.declared.clone()).unwrap_or_else(Type::error);
        let names = self.context.cursor.names_after();
        let mut printer = Printer::new(&names);
        printer.set_budget(30);
        let path = match equation.role {
            Role::Name(_) => self.context.source(equation.range),
            _ => &name.name,
        };
        (path.split_whitespace().collect(), printer.ty(&ty))
    }

    fn declaration(self, name: &NameUse, equation: &Equation) -> String {
        let (path, ty) = self.typing(name, equation);
        let scheme = name.entry.as_ref().and_then(|entry| entry.value()).map(|value| &value.scheme);
        match scheme.and_then(|scheme| scheme.parameters().first()).map(|first| &first.shape) {
            _ if matches!(equation.role, Role::Specification(_)) => {
                format!("the signature says {}", code(&format!("val {path} : {ty}")))
            }
            Some(Shape::Overloaded(class)) if ty.ends_with("bool") => {
                format!("{} compares {}", code(&path), operands(*class))
            }
            Some(Shape::Overloaded(class)) => {
                format!("{} works on {}", code(&path), operands(*class))
            }
            _ => format!("{} has the type {}", code(&path), code(&ty)),
        }
    }

    /// The clause for a join that tells of two things, within the phrase at `whole`.
    pub(super) fn together(self, equation: &Equation, whole: TextRange) -> String {
        match equation.role {
            Role::Argument { .. } => format!("of the call {}", self.quote(whole)),
            Role::Item(_) => format!("they are in {}", self.quote(whole)),
            _ => self.clause(equation, None),
        }
    }

    /// Why a call has its type, given the join of one of its arguments.
    pub(super) fn call(self, equation: &Equation) -> String {
        let quoted = self.quote(equation.range);
        match &equation.role {
            Role::Operand { operator, .. }
                if ["+", "-", "*", "/", "div", "mod"].contains(&self.context.source(*operator)) =>
            {
                format!("{} gives the same type as its operand {quoted}", self.quote(*operator))
            }
            Role::Item(_) => format!("it holds {quoted}"),
            _ => self.clause(equation, None),
        }
    }
}

fn operands(class: Class) -> String {
    match class {
        Class::NUMBER | Class::REAL_INT => "numbers".into(),
        Class::WORD_INT => "whole numbers".into(),
        Class::REAL => "reals".into(),
        _ => "numbers, strings and characters".into(),
    }
}

fn argument(index: usize, count: usize) -> String {
    if count == 1 && index == 0 {
        "argument".into()
    } else {
        format!("{} argument", ordinal(index))
    }
}
