//! One step of call-by-value evaluation, by substitution.

use crate::term::{Constant, Form, Term, Variable};
use smelt_hir::{Literal, LiteralKind};
use smelt_types::{Fingerprint, Key, Namespace, Site, Type, builtin};

/// A closed term, but for the recursive functions that it has defined.
pub(super) struct Machine {
    pub(super) term: Term,
    pub(super) definitions: Vec<Term>,
}

pub(super) enum Halt {
    Value,
    /// What a type system rules out.
    Stuck,
    /// What this evaluator does not do, as a sentence.
    Stopped(String),
}

/// The name of a rule, and what it says.
type Applied = (&'static str, &'static str);
type Bindings = Vec<(Variable, Term)>;

impl Machine {
    /// The term inside its definitions.
    pub(super) fn program(&self) -> Term {
        if self.definitions.is_empty() {
            return self.term.clone();
        }
        Term::new(
            Form::Let,
            self.definitions.iter().chain([&self.term]).cloned().collect(),
            self.term.range,
        )
    }

    /// Takes a step, leaving in `path` the way to the redex.
    pub(super) fn step(&mut self, path: &mut Vec<usize>) -> Result<Applied, Halt> {
        if is_value(&self.term) {
            return Err(Halt::Value);
        }
        let mut term = &mut self.term;
        while let Some(index) = next_operand(term) {
            path.push(index);
            term = &mut term.parts[index];
        }
        let (result, applied) = contract(term, &mut self.definitions)?;
        *term = result;
        Ok(applied)
    }
}

fn is_value(term: &Term) -> bool {
    match &term.form {
        Form::Typed(_) | Form::Invalid(..) | Form::Wildcard => false,
        Form::Lambda | Form::Match | Form::Declare(_) => true,
        Form::Let | Form::Declarations | Form::Val { .. } => false,
        _ => term.is_value() && term.parts.iter().all(is_value),
    }
}

/// The part to evaluate before the term itself can take a step.
fn next_operand(term: &Term) -> Option<usize> {
    let is_waiting = |part: &Term| !part.is_pattern && !is_value(part);
    match term.form {
        Form::Let => {
            let first = term.split_let().0.first().filter(|it| !it.is_recursive())?;
            first.parts.iter().any(is_waiting).then_some(0)
        }
        Form::If | Form::Andalso | Form::Orelse | Form::Case | Form::Handle | Form::Sequence => {
            is_waiting(&term.parts[0]).then_some(0)
        }
        Form::Declarations | Form::While => None,
        _ => term.parts.iter().position(is_waiting),
    }
}

fn contract(term: &Term, definitions: &mut Vec<Term>) -> Result<(Term, Applied), Halt> {
    let parts = &term.parts[..];
    Ok(match &term.form {
        Form::Apply => apply(term, &parts[0], parts[1].clone(), definitions)?,
        Form::Infix => apply(term, &parts[0], tuple(&parts[1..], term), definitions)?,
        Form::Case => {
            (select(&parts[1..], &parts[0])?, ("ev-case", "The first rule that matches is chosen."))
        }
        Form::If => (
            parts[if truth(&parts[0])? { 1 } else { 2 }].clone(),
            ("ev-if", "The condition chooses a branch."),
        ),
        Form::Andalso | Form::Orelse => {
            let goes_on = truth(&parts[0])? == matches!(term.form, Form::Andalso);
            (
                parts[usize::from(goes_on)].clone(),
                ("ev-logic", "The right operand is needed only if the left does not decide."),
            )
        }
        Form::Typed(_) => {
            (parts[0].clone(), ("ev-annot", "An annotation has no effect on a value."))
        }
        Form::Handle => {
            (parts[0].clone(), ("ev-handle", "Nothing was raised, so the handlers are dropped."))
        }
        Form::Sequence => {
            (without_first(term), ("ev-seq", "The value of the first item is dropped."))
        }
        Form::Let => let_in(term, definitions)?,
        Form::Invalid(..) => return Err(Halt::Stuck),
        Form::Declarations => {
            return Err(Halt::Stopped(
                "There is no single expression to evaluate here; select one.".into(),
            ));
        }
        _ => {
            return Err(Halt::Stopped(
                "Evaluation stops: this view does not run exceptions, loops or holes.".into(),
            ));
        }
    })
}

fn tuple(items: &[Term], whole: &Term) -> Term {
    Term::new(
        Form::Record((0..items.len()).map(smelt_types::tuple_label).collect()),
        items.to_vec(),
        whole.range,
    )
}

fn without_first(term: &Term) -> Term {
    match &term.parts[..] {
        [_, last] | [last] => last.clone(),
        parts => Term::new(term.form.clone(), parts[1..].to_vec(), term.range),
    }
}

fn let_in(term: &Term, definitions: &mut Vec<Term>) -> Result<(Term, Applied), Halt> {
    let (mut first, mut rest, mut bindings) =
        (term.parts[0].clone(), without_first(term), Vec::new());
    if first.is_recursive() {
        // The same text may be defined again with other values inside it, so its names are renewed.
        let declaration = Fingerprint(definitions.len() as u64 + 1);
        for pattern in first.parts.iter_mut().step_by(2) {
            pattern.visit(&mut |it| {
                if let Form::Bind(variable, _) = &mut it.form {
                    let renewed =
                        Variable { site: Site { declaration, ..variable.site }, ..*variable };
                    bindings.push((
                        std::mem::replace(variable, renewed),
                        Term::new(Form::Variable(renewed), Vec::new(), it.range),
                    ));
                }
            });
        }
        first
            .parts
            .iter_mut()
            .skip(1)
            .step_by(2)
            .chain([&mut rest])
            .for_each(|it| substitute(it, &bindings));
        definitions.push(first);
        return Ok((
            rest,
            ("ev-letrec", "The recursive definition is set aside, to be unfolded at each call."),
        ));
    }
    forget_type_variables(&mut first);
    for (pattern, value) in first.bindings().filter(|_| term.parts.len() > 1) {
        if !matches(pattern, value, &mut bindings)? {
            return Err(Halt::Stopped("The pattern does not match, which raises Bind.".into()));
        }
    }
    substitute(&mut rest, &bindings);
    Ok((rest, ("ev-let", "The value replaces the name in the code after it.")))
}

/// Drops the annotations that mention what `declaration` scopes, since each copy of its value may
/// be used at another instance.
fn forget_type_variables(declaration: &mut Term) {
    let Form::Val { scoped, .. } = declaration.form.clone() else { return };
    let is_scoped =
        |ty: &Type| ty.unknowns().iter().any(|it| scoped.iter().any(|own| own.same(it)));
    declaration.visit(&mut |term| {
        while matches!(&term.form, Form::Typed(ty) if is_scoped(ty)) {
            *term = term.parts.remove(0);
        }
    });
}

/// Values are closed and a binder is never inside its own scope, so nothing can be captured.
fn substitute(term: &mut Term, bindings: &Bindings) {
    let value = bindings
        .iter()
        .find(|it| matches!(term.form, Form::Variable(variable) if variable == it.0));
    match value {
        Some((_, value)) => *term = value.clone(),
        None if rebinds(term, bindings) => {}
        None => term.parts.iter_mut().for_each(|part| substitute(part, bindings)),
    }
}

/// Whether `term` is a copy of the construct that bound these variables.
fn rebinds(term: &Term, bindings: &Bindings) -> bool {
    let declarations = term.parts.iter().filter(|it| matches!(it.form, Form::Val { .. }));
    let mut patterns =
        declarations.flat_map(|it| &it.parts).chain(&term.parts).filter(|it| it.is_pattern);
    patterns
        .any(|pattern| pattern.binders().any(|variable| bindings.iter().any(|it| it.0 == variable)))
}

fn apply(
    whole: &Term,
    function: &Term,
    argument: Term,
    definitions: &[Term],
) -> Result<(Term, Applied), Halt> {
    const BETA: Applied =
        ("ev-βv", "The argument is a value, so it replaces the parameter in the body.");
    match &function.form {
        Form::Lambda => Ok((select(std::slice::from_ref(function), &argument)?, BETA)),
        Form::Match => Ok((select(&function.parts, &argument)?, BETA)),
        Form::Variable(variable) => {
            let defines = |it: &(&Term, &Term)| it.0.binders().any(|it| it == *variable);
            let mut definition = definitions
                .iter()
                .find(|it| it.bindings().any(|it| defines(&it)))
                .ok_or(Halt::Stuck)?
                .clone();
            forget_type_variables(&mut definition);
            let value = definition.bindings().find(defines).ok_or(Halt::Stuck)?.1.unannotated();
            Ok((
                apply(whole, value, argument, &[])?.0,
                ("ev-call", "The argument replaces the parameter in the function's definition."),
            ))
        }
        Form::Selector(label) => {
            Ok((field(&argument, *label)?.clone(), ("ev-select", "The selector takes its field.")))
        }
        Form::Constant(constant)
            if constant.entry.value().is_some_and(|it| it.scheme.body.as_arrow().is_none()) =>
        {
            Err(Halt::Stuck)
        }
        Form::Constant(constant) => {
            let form = primitive(constant, &argument)?;
            Ok((
                Term::new(form, Vec::new(), whole.range),
                ("ev-prim", "The operator is applied to its values."),
            ))
        }
        _ => Err(unknown_or_stuck(function)),
    }
}

fn outside(name: &str) -> Halt {
    Halt::Stopped(format!("Evaluation stops: this view does not know the value of {name}."))
}

fn unknown_or_stuck(value: &Term) -> Halt {
    match &value.form {
        Form::Constant(constant) if !constant.entry.is_constructor() => outside(&constant.path),
        Form::Foreign(_) => outside("a foreign name"),
        _ => Halt::Stuck,
    }
}

fn field(record: &Term, label: smelt_types::Name) -> Result<&Term, Halt> {
    let Form::Record(labels) = &record.form else { return Err(unknown_or_stuck(record)) };
    labels.iter().position(|it| *it == label).map(|index| &record.parts[index]).ok_or(Halt::Stuck)
}

fn select(arms: &[Term], value: &Term) -> Result<Term, Halt> {
    for arm in arms {
        let mut bindings = Vec::new();
        if matches(&arm.parts[0], value, &mut bindings)? {
            let mut body = arm.parts[1].clone();
            substitute(&mut body, &bindings);
            return Ok(body);
        }
    }
    Err(Halt::Stopped("No rule matches, which raises Match.".into()))
}

/// A constructed value or pattern as its constructor and argument.
fn constructed(term: &Term) -> Option<(&str, Option<Term>)> {
    let name = |head| match head {
        &Term { form: Form::Constant(ref it), .. } if it.entry.is_constructor() => {
            Some(it.name.as_str())
        }
        _ => None,
    };
    Some(match (&term.form, &term.parts[..]) {
        (Form::List, []) => ("nil", None),
        (Form::List, [first, rest @ ..]) => (
            "::",
            Some(tuple(&[first.clone(), Term::new(Form::List, rest.to_vec(), term.range)], term)),
        ),
        (Form::Apply, [head, argument]) => (name(head)?, Some(argument.clone())),
        (Form::Infix, [head, operands @ ..]) => (name(head)?, Some(tuple(operands, term))),
        _ => (name(term)?, None),
    })
}

fn matches(pattern: &Term, value: &Term, bindings: &mut Bindings) -> Result<bool, Halt> {
    let pairs: Vec<(&Term, &Term)> = match (&pattern.form, &value.form) {
        (Form::Bind(variable, _) | Form::Variable(variable), _) => {
            bindings.insert(0, (*variable, value.clone()));
            Vec::new()
        }
        (Form::Wildcard | Form::Typed(_) | Form::Layered, _) => {
            pattern.parts.iter().map(|it| (it, value)).collect()
        }
        (Form::Or, _) => {
            return pattern
                .parts
                .iter()
                .try_fold(false, |found, it| Ok(found || matches(it, value, bindings)?));
        }
        (Form::Literal(ours, _), Form::Literal(theirs, _)) if ours.kind == theirs.kind => {
            return Ok(ours == theirs);
        }
        (Form::Record(labels) | Form::Flexible(labels), Form::Record(_)) => labels
            .iter()
            .zip(&pattern.parts)
            .map(|(label, it)| Ok((it, field(value, *label)?)))
            .collect::<Result<_, _>>()?,
        (Form::Vector, Form::Vector) if pattern.parts.len() != value.parts.len() => {
            return Ok(false);
        }
        (Form::Vector, Form::Vector) => pattern.parts.iter().zip(&value.parts).collect(),
        _ => {
            return match constructed(pattern)
                .zip(constructed(value))
                .ok_or_else(|| unknown_or_stuck(value))?
            {
                ((ours, Some(pattern)), (theirs, Some(value))) if ours == theirs => {
                    matches(&pattern, &value, bindings)
                }
                ((ours, _), (theirs, _)) => Ok(ours == theirs),
            };
        }
    };
    pairs
        .into_iter()
        .try_fold(true, |so_far, (pattern, value)| Ok(so_far && matches(pattern, value, bindings)?))
}

fn truth(value: &Term) -> Result<bool, Halt> {
    match constructed(value) {
        Some((name @ ("true" | "false"), _)) => Ok(name == "true"),
        _ => Err(unknown_or_stuck(value)),
    }
}

fn boolean(value: bool) -> Result<Form, Halt> {
    let name = value.to_string().into();
    let entry =
        builtin::members().get(&Key::new(Namespace::Value, name)).ok_or(Halt::Stuck)?.clone();
    Ok(Form::Constant(Constant { path: name.to_string(), name, entry }))
}

/// The built-in arithmetic and comparisons, on `int`, `real` and, for equality, all plain data.
fn primitive(operator: &Constant, argument: &Term) -> Result<Form, Halt> {
    if operator.entry.site().is_some() || operator.entry.is_constructor() {
        return Err(outside(&operator.path));
    }
    let name = operator.name.as_str();
    let operands =
        if let "~" | "abs" = name { std::slice::from_ref(argument) } else { &argument.parts };
    let (Some(left), Some(right)) = (operands.first(), operands.last()) else {
        return Err(unknown_or_stuck(argument));
    };
    if let "=" | "<>" = name {
        // Equal data is data that matches itself as a pattern.
        let opaque = |it: &&Term| {
            matches!(it.form, Form::Lambda | Form::Match | Form::Variable(_))
                || matches!(unknown_or_stuck(it), Halt::Stopped(_))
        };
        return match argument.descendants().find(opaque) {
            Some(part) => Err(unknown_or_stuck(part)),
            None => boolean(matches(left, right, &mut Vec::new())? == (name == "=")),
        };
    }
    let (Form::Literal(left, ty), Form::Literal(right, _)) = (&left.form, &right.form) else {
        return Err(unknown_or_stuck(if let Form::Literal(..) = left.form { right } else { left }));
    };
    let texts = [left, right].map(|it| it.value.replace('~', "-"));
    let too_large =
        || Halt::Stopped("Evaluation stops: the number is too large for this view.".into());
    let (order, value) = match (left.kind, right.kind) {
        (LiteralKind::Int, LiteralKind::Int) => {
            let [Ok(left), Ok(right)] = texts.map(|it| it.parse::<i64>().map(i128::from)) else {
                return Err(too_large());
            };
            (left.partial_cmp(&right), integer(name, left, right)?.map(|it| it.to_string()))
        }
        (LiteralKind::Real, LiteralKind::Real) => {
            let [Ok(left), Ok(right)] = texts.map(|it| it.parse::<f64>()) else {
                return Err(too_large());
            };
            let value = real(name, left, right)
                .map(|it| it.is_finite().then(|| format!("{it:?}")).ok_or_else(too_large));
            (left.partial_cmp(&right), value.transpose()?)
        }
        (LiteralKind::Word, LiteralKind::Word) => return Err(outside("arithmetic on words")),
        (ours, theirs) if ours == theirs => (left.value.partial_cmp(&right.value), None),
        _ => return Err(Halt::Stuck),
    };
    match (name, order, value) {
        (.., Some(value)) => Ok(Form::Literal(
            Literal { kind: left.kind, value: value.replace('-', "~").into() },
            ty.clone(),
        )),
        ("<", Some(order), _) => boolean(order.is_lt()),
        ("<=", Some(order), _) => boolean(order.is_le()),
        (">", Some(order), _) => boolean(order.is_gt()),
        (">=", Some(order), _) => boolean(order.is_ge()),
        _ => Err(Halt::Stuck),
    }
}

fn integer(operator: &str, left: i128, right: i128) -> Result<Option<i128>, Halt> {
    // `div` and `mod` round toward negative infinity.
    let modulus = || (left % right + right) % right;
    Ok(Some(match operator {
        "div" | "mod" if right == 0 => {
            return Err(Halt::Stopped("Division by zero raises Div.".into()));
        }
        "+" => left + right,
        "-" => left - right,
        "*" => left * right,
        "div" => (left - modulus()) / right,
        "mod" => modulus(),
        "~" => -left,
        "abs" => left.abs(),
        _ => return Ok(None),
    }))
}

fn real(operator: &str, left: f64, right: f64) -> Option<f64> {
    Some(match operator {
        "+" => left + right,
        "-" => left - right,
        "*" => left * right,
        "/" => left / right,
        "~" => -left,
        "abs" => left.abs(),
        _ => return None,
    })
}
