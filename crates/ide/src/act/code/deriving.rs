//! Writes one function for a type, and one for each type inside it that lacks its own.

use super::{Fresh, Rewrite, Tree, code};
use crate::{
    act::{Offer, Request, past_comments},
    complete::look_up,
    constructors::constructors,
};
use rustc_hash::FxHashMap;
use smelt_hir::Node;
use smelt_infer::Names;
use smelt_syntax::TextRange;
use smelt_types::{
    Entry, Fingerprint, Key, Kind, Name, Namespace, TyCon, Type, Unifier, grow,
    print::{Printer, Visible},
};
use smelt_workspace::Change;
use std::collections::VecDeque;

/// How many types may be visited, and how many functions written.
const BUDGET: usize = 5000;
const MOST_FUNCTIONS: usize = 100;

/// A constructor as it is written in a pattern, and its argument.
pub(in crate::act) struct Variant {
    pub(in crate::act) name: Name,
    pub(in crate::act) written: String,
    pub(in crate::act) argument: Option<Type>,
}

/// A pattern and a body.
type Rule = (String, String);

/// What differs between `toString` and `compare`.
pub(in crate::act) struct Derivation {
    /// What the function is called in a structure whose type is `t`.
    pub(in crate::act) name: &'static str,
    /// What it is called for a type of another name, or for a type variable.
    pub(in crate::act) name_for: fn(&str) -> String,
    pub(in crate::act) type_for: fn(&Type, &Names<'_>) -> Option<Type>,
    /// The clauses for a datatype, each from its patterns on.
    pub(in crate::act) of_datatype: fn(&mut Writer<'_>, &[Variant]) -> Result<Vec<String>, String>,
    /// The one rule for any other type.
    pub(in crate::act) of_type: fn(&mut Writer<'_>, &Type) -> Result<Rule, String>,
}

pub(in crate::act) struct Writer<'a> {
    derivation: &'static Derivation,
    scope: Names<'a>,
    fresh: Fresh<'a>,
    /// The name of the function for each type constructor so far.
    functions: FxHashMap<Fingerprint, String>,
    /// For each `fun` that is being written, the declaration of its datatypes and those that are to come.
    groups: Vec<(Option<Fingerprint>, VecDeque<TyCon>)>,
    written: Vec<String>,
    budget: usize,
    variables: usize,
}

impl Derivation {
    pub(in crate::act) fn offer<'a>(&'static self, request: &Request<'a>) -> Vec<Offer<'a>> {
        let Some((tree, ident)) = request.name() else { return Vec::new() };
        let usage = tree
            .usage(ident)
            .filter(|it| it.binds && matches!(tree.parent(Node::Ident(ident)), Some(Node::Dec(_))));
        let is_derivable = |entry: &&Entry| {
            entry.type_definition().is_some_and(|it| {
                it.constructors.is_some() || it.function.body.as_record().is_some()
            })
        };
        let Some(entry) = usage.map(|it| &it.entry).filter(is_derivable) else { return Vec::new() };
        let (tree, name) = (tree.clone(), tree.unit.idents[ident]);
        if !tree.cursor.exports().iter().any(|export| export.1.site() == entry.site())
            || !name.starts_with(char::is_alphabetic)
        {
            return Vec::new();
        }
        vec![Offer::new(format!("Write `{}` for `{name}`", self.name), move |_| {
            self.write(&tree, name, entry)
        })]
    }

    fn write(&'static self, tree: &Tree<'_>, name: Name, entry: &Entry) -> Result<Change, String> {
        let definition = entry.type_definition().ok_or("it is not a type")?;
        let mut writer = Writer {
            derivation: self,
            scope: tree.cursor.names_after(),
            fresh: Fresh::in_scope(tree.cursor.names_after()),
            functions: FxHashMap::default(),
            groups: Vec::new(),
            written: Vec::new(),
            budget: BUDGET,
            variables: 0,
        };
        let stem = if name == "t" { self.name.to_owned() } else { (self.name_for)(&name) };
        let own = writer.fresh.name(&stem);
        match definition.function.as_tycon().filter(|_| definition.constructors.is_some()) {
            Some(tycon) => writer.datatype(tycon, own.clone())?,
            None => {
                let (pattern, body) =
                    (self.of_type)(&mut writer, definition.function.body.unaliased())?;
                let head = writer.head(&own, definition.function.arity);
                writer.written.push(format!("fun {head} {}", clause(&pattern, &body)));
            }
        }
        let (mut rewrite, range) = (Rewrite::new(tree.analysis), tree.cursor.range());
        let end = past_comments(tree.analysis, range.end());
        let text = code!["\n\n", &writer.written.join("\n\n")];
        rewrite.replace(
            TextRange::empty(end),
            text.shifted(rewrite.column(range.start()) - rewrite.column(end)),
        );
        let mut change = rewrite.finish();
        change.watched =
            writer.functions.values().chain([&own]).map(|name| Name::from(name)).collect();
        Ok(change)
    }
}

/// `pattern = body`, with a long body on lines of its own.
pub(in crate::act) fn clause(pattern: &str, body: &str) -> String {
    if body.contains('\n') || pattern.len() + body.len() > 60 {
        format!("{pattern} =\n      {}", body.replace('\n', "\n      "))
    } else {
        format!("{pattern} = {body}")
    }
}

impl Writer<'_> {
    /// A variable that is new in its clause.
    pub(in crate::act) fn variable(&mut self, stem: &str) -> String {
        loop {
            self.variables += 1;
            let name = format!("{stem}{}", self.variables);
            if self
                .scope
                .get(Key::new(Namespace::Value, Name::from(&name)))
                .is_none_or(|it| !it.is_constructor())
            {
                return name;
            }
        }
    }

    pub(in crate::act) fn start_clause(&mut self) {
        self.variables = 0;
    }

    pub(in crate::act) fn spend(&mut self) -> Result<(), String> {
        self.budget = self.budget.checked_sub(1).ok_or("the type is too large")?;
        Ok(())
    }

    /// A function for `ty` that is at most an application: `Int.compare` or `treeToString aToString`.
    /// `None` if it has none by name, and no constructors to write one from.
    pub(in crate::act) fn named_function(&mut self, ty: &Type) -> Result<Option<String>, String> {
        let (tycon, arguments) = match ty.unaliased().kind() {
            Kind::Parameter(index) => return Ok(Some(self.parameter(*index as usize))),
            Kind::Construct(tycon, arguments) => (tycon, arguments),
            _ => return Ok(None),
        };
        let mut name = self.functions.get(&tycon.stamp).cloned().or_else(|| self.existing(tycon));
        if name.is_none()
            && constructors(&self.scope, ty).is_some()
            && self.functions.len() < MOST_FUNCTIONS
        {
            let own = self.fresh.name(&(self.derivation.name_for)(&stem(tycon)));
            grow(|| self.datatype(tycon, own.clone()))?;
            name = Some(own);
        }
        let Some(mut applied) = name else { return Ok(None) };
        for argument in arguments {
            applied = format!("{applied} {}", self.atomic_function(argument)?);
        }
        Ok(Some(applied))
    }

    /// A function for `ty` that can be an argument.
    pub(in crate::act) fn atomic_function(&mut self, ty: &Type) -> Result<String, String> {
        let variables = self.variables;
        let (pattern, body) = grow(|| (self.derivation.of_type)(self, ty))?;
        self.variables = variables;
        let body = body.split_whitespace().collect::<Vec<_>>().join(" ");
        Ok(match body.strip_suffix(&format!(" {pattern}")) {
            Some(function) if !function.contains(' ') => function.to_owned(),
            _ => format!("(fn {pattern} => {body})"),
        })
    }

    fn parameter(&self, index: usize) -> String {
        let letter = char::from(b'a' + (index % 26) as u8).to_string();
        (self.derivation.name_for)(&letter.repeat(1 + index / 26))
    }

    fn head(&self, name: &str, arity: usize) -> String {
        (0..arity).fold(name.to_owned(), |head, index| format!("{head} {}", self.parameter(index)))
    }

    /// A function in scope that has a customary name and the right type, such as `Time.toString`.
    fn existing(&self, tycon: &TyCon) -> Option<String> {
        let (derivation, scope) = (self.derivation, &self.scope);
        let arguments: Vec<_> = (0..tycon.arity).map(Type::parameter).collect();
        let mut wanted = (derivation.type_for)(&Type::construct(tycon, &arguments[..]), scope)?;
        for argument in arguments.iter().rev() {
            wanted = Type::arrow((derivation.type_for)(argument, scope)?, wanted);
        }
        let path = Printer::new(scope).constructor(tycon);
        let mut homes =
            vec![path.rsplit_once('.').map_or(String::new(), |(home, _)| format!("{home}."))];
        homes.push(format!("{}.", capitalized(&tycon.naming.name)));
        let names = [derivation.name.to_owned(), (derivation.name_for)(&stem(tycon))];
        let mut paths =
            homes.iter().flat_map(|home| names.iter().map(move |name| format!("{home}{name}")));
        paths.find(|path| {
            // The library may not have been loaded, and a name that is not interned is never found.
            path.split('.').for_each(|name| _ = Name::from(name));
            let entry = look_up(scope, &path.split('.').collect::<Vec<_>>(), Namespace::Value);
            entry.as_ref().and_then(Entry::value).is_some_and(|value| {
                let mut unifier = Unifier::default();
                let found = unifier.instantiate(&value.scheme);
                value.scheme.parameters().len() == tycon.arity
                    && unifier.unify(&found, &wanted)
                    && unifier.is_certain()
            })
        })
    }

    /// Datatypes that are declared together get one `fun`, after those of the types that they use.
    fn datatype(&mut self, tycon: &TyCon, name: String) -> Result<(), String> {
        self.functions.insert(tycon.stamp, name);
        let declaration = tycon.naming.site.map(|site| site.declaration);
        if let Some((_, waiting)) =
            self.groups.iter_mut().find(|it| it.0 == declaration && declaration.is_some())
        {
            waiting.push_back(tycon.clone());
            return Ok(());
        }
        self.groups.push((declaration, VecDeque::from([tycon.clone()])));
        let (variables, mut functions) = (self.variables, Vec::new());
        while let Some(next) = self.groups.last_mut().and_then(|group| group.1.pop_front()) {
            let head = self.head(&self.functions[&next.stamp], next.arity);
            let variants = self.variants(&next)?;
            let clauses = (self.derivation.of_datatype)(self, &variants)?;
            functions.push(format!("{head} {}", clauses.join(&format!("\n  | {head} "))));
        }
        self.groups.pop();
        self.variables = variables;
        self.written.push(format!("fun {}", functions.join("\nand ")));
        Ok(())
    }

    fn variants(&self, tycon: &TyCon) -> Result<Vec<Variant>, String> {
        let ty = Type::construct(tycon, Vec::from_iter((0..tycon.arity).map(Type::parameter)));
        let family = constructors(&self.scope, &ty);
        let family = family
            .ok_or_else(|| format!("the constructors of `{}` are hidden", tycon.naming.name))?;
        let variants = family.into_iter().map(|constructor| Variant {
            name: constructor.name,
            written: format!(
                "{}{}{}",
                if constructor.is_infix { "op " } else { "" },
                constructor.qualifier,
                constructor.name
            ),
            argument: constructor
                .entry
                .value()
                .and_then(|it| it.scheme.body.as_arrow())
                .map(|it| it.0.clone()),
        });
        Ok(variants.collect())
    }
}

/// `Token.t` is called `token`.
fn stem(tycon: &TyCon) -> String {
    let home = tycon.naming.qualifiers.last().filter(|_| tycon.naming.name == "t");
    let name = home.unwrap_or(&tycon.naming.name);
    if !name.starts_with(|first: char| first.is_ascii_alphabetic()) {
        return "value".to_owned();
    }
    name[..1].to_lowercase() + &name[1..]
}

pub(in crate::act) fn capitalized(word: &str) -> String {
    let mut letters = word.chars();
    letters.next().map(|first| first.to_ascii_uppercase()).into_iter().chain(letters).collect()
}

/// A pattern for a record or tuple, from those for its fields.
pub(in crate::act) fn record_pattern(ty: &Type, patterns: &[String]) -> String {
    if ty.as_tuple().is_some() {
        return format!("({})", patterns.join(", "));
    }
    let fields = ty.as_record().unwrap_or_default().iter().zip(patterns);
    let fields: Vec<_> =
        fields.map(|((label, _), pattern)| format!("{label} = {pattern}")).collect();
    format!("{{{}}}", fields.join(", "))
}
