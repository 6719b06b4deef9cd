//! Bindings as specifications, the way a REPL reports them.

use super::{Printer, Visible, Written};
use crate::{
    Entry, Env, Equality, Functor, Key, Kind, Meaning, Name, Namespace, Realisation, Status,
    TypeDefinition, TypeFunction, Value, builtin,
};

/// How much of a binding to show.
#[derive(Clone, Copy)]
pub struct Detail {
    /// Lines are broken at about this column; `usize::MAX` puts everything on one line.
    pub width: usize,
    /// How many levels of structures show their members.
    pub depth: usize,
    /// How many members each structure shows.
    pub members: usize,
}

impl Printer<'_> {
    /// A specification of `name`: `val f : int -> int`, `datatype t = A | B`, `structure S : sig ... end`.
    pub fn entry(&mut self, name: &str, entry: &Entry, detail: Detail) -> String {
        match entry.meaning() {
            Meaning::Value(value) => self.value(name, value, detail),
            Meaning::Type(definition) => self.type_definition(name, definition, entry, detail),
            Meaning::Structure(env) => match self.signature_name(entry) {
                Some(signature) if detail.depth == 0 => format!("structure {name} : {signature}"),
                Some(signature) => {
                    let members = self.signature(env, detail);
                    format!("structure {name} : {signature}\n(* with the members *)\n{members}")
                }
                None => format!("structure {name} : {}", self.signature(env, detail)),
            },
            Meaning::Signature(signature) => {
                format!("signature {name} = {}", self.signature(&signature.env, detail))
            }
            Meaning::Functor(functor) => self.functor(name, functor, entry, detail),
            Meaning::Fixity(None) => format!("nonfix {name}"),
            Meaning::Fixity(Some(infix)) => {
                format!("infix{} {} {name}", if infix.right { "r" } else { "" }, infix.precedence)
            }
        }
    }

    fn signature_name(&self, entry: &Entry) -> Option<Name> {
        self.scope?.signature_name(entry)
    }

    fn value(&mut self, name: &str, value: &Value, detail: Detail) -> String {
        self.reset_variables();
        let ty = value.scheme.open();
        match (&value.status, ty.as_arrow()) {
            (Status::Exception, None) => format!("exception {name}"),
            (Status::Exception, Some((argument, _))) => {
                self.wrapped(&format!("exception {name} of "), argument, detail.width)
            }
            _ => self.wrapped(&format!("val {name} : "), &ty, detail.width),
        }
    }

    fn type_definition(
        &mut self,
        name: &str,
        definition: &TypeDefinition,
        entry: &Entry,
        detail: Detail,
    ) -> String {
        self.reset_variables();
        let function = &definition.function;
        let parameters: Vec<_> = (0..function.arity).map(|index| self.parameter(index)).collect();
        let head = match parameters.as_slice() {
            [] => name.to_owned(),
            [only] => format!("{only} {name}"),
            _ => format!("({}) {name}", parameters.join(", ")),
        };
        if let Some(constructors) = &definition.constructors {
            return self.datatype(&head, constructors, detail);
        }
        let undefined = || {
            let has_equality =
                function.as_tycon().is_some_and(|tycon| tycon.equality != Equality::Never);
            format!("{} {head}", if has_equality { "eqtype" } else { "type" })
        };
        match (function.body.kind(), function.as_tycon()) {
            (Kind::Construct(..), Some(tycon)) if tycon.naming.site == entry.site() => undefined(),
            _ if function.body.same(&builtin::types().unit) && entry.site().is_none() => {
                format!("type {head} = {{}}")
            }
            _ => {
                let mut body = &function.body;
                while let Kind::Alias(naming, _, expansion) = body.kind()
                    && (naming.site == entry.site() || naming.site == entry.implementation())
                {
                    body = expansion;
                }
                // The nearest name of the type is the one being defined, so it needs another.
                let (scope, budget, variables) = (self.scope, self.budget, self.variables.clone());
                let defined = Some(entry.clone());
                let mut printer =
                    Printer { scope, budget, variables, defined, ..Printer::unscoped() };
                let printed = printer.wrapped(&format!("type {head} = "), body, detail.width);
                let is_circular =
                    function.as_tycon().is_some_and(|own| printer.hidden.contains(own));
                if is_circular || scope.is_none() && printed == format!("type {head} = {head}") {
                    undefined()
                } else {
                    printed
                }
            }
        }
    }

    fn datatype(&mut self, head: &str, constructors: &Env, detail: Detail) -> String {
        let mut cases: Vec<_> = (constructors.entries().take(detail.members))
            .filter_map(|(key, entry)| {
                Some(match entry.value()?.scheme.body.as_arrow() {
                    Some((argument, _)) => format!("{} of {}", key.name, self.ty(argument)),
                    None => key.name.to_string(),
                })
            })
            .collect();
        if constructors.keys().len() > detail.members {
            cases.push("...".to_owned());
        }
        let line = format!("datatype {head} = {}", cases.join(" | "));
        if line.len() <= detail.width {
            line
        } else {
            format!("datatype {head} =\n    {}", cases.join("\n  | "))
        }
    }

    fn functor(&mut self, name: &str, functor: &Functor, entry: &Entry, detail: Detail) -> String {
        let parameter = match functor.parameter_name {
            Some(name) => match self.signature_name(entry) {
                Some(signature) => format!("{name} : {signature}"),
                None => format!("{name} : {}", self.signature(&functor.parameter.env, detail)),
            },
            None => enclose("", &self.members(&functor.parameter.env, None, detail), "", detail)
                .trim_matches(' ')
                .to_owned(),
        };
        let body = Inside { env: &seen_by_body(functor), outer: self.scope, without: None };
        let result = self.within(&body).members(&functor.result, Some(body.env), detail);
        format!("functor {name} ({parameter}) : {}", enclose("sig", &result, "end", detail))
    }

    fn within<'s>(&self, scope: &'s dyn Visible) -> Printer<'s> {
        Printer { budget: self.budget, ..Printer::new(scope) }
    }

    /// The members of `env` between `sig` and `end`.
    pub fn signature(&mut self, env: &Env, detail: Detail) -> String {
        enclose("sig", &self.members(env, None, detail), "end", detail)
    }

    /// `parameter` is that of the functor whose result `env` is.
    fn members(&mut self, env: &Env, parameter: Option<&Env>, detail: Detail) -> Vec<String> {
        if detail.depth == 0 {
            return vec!["...".to_owned()];
        }
        let inside = Inside { env, outer: self.scope, without: None };
        let mut printer = self.within(&inside);
        let width =
            if detail.width == usize::MAX { detail.width } else { detail.width.saturating_sub(2) };
        let nested = Detail { depth: detail.depth - 1, width, ..detail };
        let mut shown = env.entries().filter(|(_, entry)| {
            !matches!(entry.value(), Some(Value { status: Status::Constructor(_), .. }))
        });
        let mut lines: Vec<_> = shown
            .by_ref()
            .take(detail.members)
            .map(|(key, entry)| {
                let is_abbreviation =
                    entry.type_definition().is_some_and(|it| it.constructors.is_none());
                if !is_abbreviation || !parameter.is_some_and(|it| it.contains(key)) {
                    return printer.entry(&key.name, &entry, nested);
                }
                // An abbreviation is not recursive: the right of `type t = t` is the parameter's.
                let before = Inside { without: Some(key), ..inside };
                self.within(&before).entry(&key.name, &entry, nested)
            })
            .collect();
        if shown.next().is_some() {
            lines.push("...".to_owned());
        }
        lines
    }
}

/// The names that a functor's parameter gives to its body, and so to its result.
fn seen_by_body(functor: &Functor) -> Env {
    let stamps = functor.parameter.flexible.iter().map(|tycon| tycon.stamp);
    let types = stamps.zip(functor.parameter_types.iter().map(TypeFunction::of));
    let env = functor.parameter.env.realise(&Realisation::new(types, None));
    let Some(name) = functor.parameter_name else { return env };
    let parameter = Entry::new(Meaning::Structure(env), None);
    Env::new([(Key::new(Namespace::Structure, name), parameter)].into_iter().collect())
}

fn enclose(open: &str, lines: &[String], close: &str, detail: Detail) -> String {
    match lines {
        [] => format!("{open} {close}"),
        _ if detail.width == usize::MAX || detail.depth == 0 => {
            format!("{open} {} {close}", lines.join(" "))
        }
        _ => format!("{open}\n  {}\n{close}", lines.join("\n").replace('\n', "\n  ")),
    }
}

/// The scope inside a signature.
struct Inside<'a> {
    env: &'a Env,
    outer: Option<&'a dyn Visible>,
    /// A member of `env` that is not in scope yet.
    without: Option<Key>,
}

impl Visible for Inside<'_> {
    fn get(&self, key: Key) -> Option<Entry> {
        self.env.get(key).filter(|_| self.without != Some(key)).or_else(|| self.outer?.get(key))
    }

    fn structure_names(&self) -> Vec<Name> {
        let own = self.env.keys().filter(|key| key.namespace == Namespace::Structure);
        own.map(|key| key.name)
            .chain(self.outer.into_iter().flat_map(Visible::structure_names))
            .collect()
    }

    fn written(&self) -> Option<&Written> {
        self.outer?.written()
    }

    fn is_opened(&self, key: Key) -> bool {
        !self.env.contains(key) && self.outer.is_some_and(|outer| outer.is_opened(key))
    }

    fn signature_name(&self, entry: &Entry) -> Option<Name> {
        self.outer?.signature_name(entry)
    }
}
