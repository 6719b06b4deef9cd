//! Types as people write them: aliases kept, the file's own names, few parentheses.

mod entries;
mod layout;
mod paths;
mod shorten;

pub use entries::Detail;
pub use paths::{Visible, Written};

use crate::{
    Entry, Field, Fingerprint, Key, Kind, Name, Namespace, Naming, Shape, TyCon, Type, Unknown,
    builtin,
};
use layout::Doc;
use rustc_hash::{FxHashMap, FxHashSet};

/// The number of type constructors printed before the rest of a type becomes `...`.
const DEFAULT_BUDGET: usize = 1000;

/// Prints types. One printer gives a variable the same name in every type that it prints.
pub struct Printer<'a> {
    scope: Option<&'a dyn Visible>,
    variables: FxHashMap<Fingerprint, String>,
    /// Names taken, without their quotes.
    taken: FxHashSet<String>,
    next_variable: usize,
    paths: FxHashMap<Fingerprint, Option<String>>,
    budget: usize,
    remaining: usize,
    writable: bool,
    hidden: Vec<TyCon>,
    /// The type whose definition is being printed.
    defined: Option<Entry>,
}

/// How tightly the surroundings bind.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Position {
    Anywhere,
    Parameter,
    Argument,
}

impl<'a> Printer<'a> {
    /// A printer that names types as they are reached in `scope`.
    pub fn new(scope: &'a dyn Visible) -> Self {
        Self { scope: Some(scope), ..Self::unscoped() }
    }

    /// A printer that names types as they were declared.
    pub fn unscoped() -> Self {
        Self {
            scope: None,
            variables: FxHashMap::default(),
            taken: FxHashSet::default(),
            next_variable: 0,
            paths: FxHashMap::default(),
            budget: DEFAULT_BUDGET,
            remaining: 0,
            writable: true,
            hidden: Vec::new(),
            defined: None,
        }
    }

    /// Sets how many type constructors each type may show.
    pub fn set_budget(&mut self, budget: usize) {
        self.budget = budget;
    }

    /// Fixes the names of the variables in `types`: those that the program names keep their
    /// names, and the others are named in order of appearance.
    pub fn name_variables<'t>(&mut self, types: impl IntoIterator<Item = &'t Type>) {
        let unknowns: Vec<_> = types.into_iter().flat_map(Type::unknowns).collect();
        let unknowns = || unknowns.iter().filter_map(Type::as_unknown);
        let rigid =
            unknowns().filter(|unknown| matches!(unknown.constraint.shape, Shape::Rigid(_)));
        let others = unknowns().filter(|unknown| matches!(unknown.constraint.shape, Shape::Any));
        for unknown in rigid.chain(others) {
            self.variable(unknown);
        }
    }

    /// Forgets the names given to variables.
    pub fn reset_variables(&mut self) {
        self.variables.clear();
        self.taken.clear();
        self.next_variable = 0;
    }

    /// The type on one line.
    pub fn ty(&mut self, ty: &Type) -> String {
        self.wrapped("", ty, usize::MAX)
    }

    /// The type on one line of at most `width` characters, with `…` for the parts that are left
    /// out. Its outermost form is the last to go: `(… -> …) list`.
    pub fn shortened(&mut self, ty: &Type, width: usize) -> String {
        self.start(ty);
        self.doc(ty, Position::Anywhere).shortened(width)
    }

    /// The type after `prefix`, broken into lines of about `width` columns.
    pub fn wrapped(&mut self, prefix: &str, ty: &Type, width: usize) -> String {
        self.start(ty);
        self.doc(ty, Position::Anywhere).render(prefix, width)
    }

    /// Whether the last type printed can be written in a program at this place to mean that type.
    pub fn was_writable(&self) -> bool {
        self.writable
    }

    /// The types printed so far that no name in scope reaches.
    pub fn hidden(&self) -> &[TyCon] {
        &self.hidden
    }

    /// What to call a type constructor, apart from its arguments.
    pub fn constructor(&mut self, tycon: &TyCon) -> String {
        let parameters: Vec<_> = (0..tycon.arity).map(Type::parameter).collect();
        let path = self.path(&tycon.naming, &parameters, &Type::construct(tycon, &parameters[..]));
        path.unwrap_or_else(|| paths::join(&tycon.naming.path()))
    }

    fn start(&mut self, ty: &Type) {
        (self.remaining, self.writable) = (self.budget, true);
        for unknown in ty.unknowns().iter().filter_map(Type::as_unknown) {
            if matches!(unknown.constraint.shape, Shape::Rigid(_)) {
                self.variable(unknown);
            }
        }
    }

    fn doc(&mut self, ty: &Type, position: Position) -> Doc {
        if self.remaining == 0 {
            return self.unwritable("...");
        }
        self.remaining -= 1;
        crate::grow(|| match ty.kind() {
            Kind::Error | Kind::Variable(_) => self.unwritable("_"),
            Kind::Parameter(index) => Doc::text(self.parameter(*index as usize)),
            Kind::Unknown(unknown) => match &unknown.constraint.shape {
                Shape::Overloaded(class) => self.doc(&class.default_type(), position),
                Shape::Record(record) => self.record(&record.fields, true),
                _ => Doc::text(self.variable(unknown)),
            },
            Kind::Construct(tycon, arguments) => {
                let name = self.path(&tycon.naming, arguments, ty).unwrap_or_else(|| {
                    self.writable = false;
                    if !self.hidden.contains(tycon) {
                        self.hidden.push(tycon.clone());
                    }
                    paths::join(&tycon.naming.path())
                });
                self.application(name, arguments)
            }
            Kind::Alias(naming, arguments, expansion) => match self.path(naming, arguments, ty) {
                Some(name) => self.application(name, arguments),
                None => {
                    self.remaining += 1;
                    self.doc(expansion, position)
                }
            },
            Kind::Record(fields) if fields.is_empty() => Doc::text(self.unit()),
            Kind::Record(fields) if ty.as_tuple().is_some() => {
                let items = self.each(fields, |this, field| this.doc(&field.1, Position::Argument));
                Doc::operator("*", items).parenthesized_if(position == Position::Argument)
            }
            Kind::Record(fields) => self.record(fields, false),
            Kind::Arrow(..) => self.arrows(ty).parenthesized_if(position > Position::Anywhere),
            Kind::Forall(binders, body) => {
                let names: Vec<_> = binders
                    .iter()
                    .filter_map(Type::as_unknown)
                    .map(|unknown| self.variable(unknown))
                    .collect();
                let head = Doc::text(format!("forall {}. ", names.join(" ")));
                Doc::sequence(vec![head, self.doc(body, Position::Anywhere)])
                    .parenthesized_if(position > Position::Anywhere)
            }
        })
    }

    /// A program may declare a `unit` of its own.
    fn unit(&self) -> &'static str {
        let entry =
            self.scope.and_then(|scope| scope.get(Key::new(Namespace::Type, "unit".into())));
        let definition = entry.as_ref().and_then(Entry::type_definition);
        let is_other = definition.is_some_and(|it| !it.function.body.same(&builtin::types().unit));
        if is_other { "{}" } else { "unit" }
    }

    fn arrows(&mut self, mut ty: &Type) -> Doc {
        let mut items = Vec::new();
        while let (Kind::Arrow(parameter, result), 1..) = (ty.kind(), self.remaining) {
            items.push(self.doc(parameter, Position::Parameter));
            ty = result;
        }
        items.push(self.doc(ty, Position::Anywhere));
        Doc::operator("->", items)
    }

    fn record(&mut self, fields: &[Field], flexible: bool) -> Doc {
        let mut items = self
            .each(fields, |this, (label, ty)| Doc::field(label, this.doc(ty, Position::Anywhere)));
        if flexible {
            items.push(self.unwritable("..."));
        }
        Doc::list("{", items, "}")
    }

    fn application(&mut self, name: String, arguments: &[Type]) -> Doc {
        let arguments = match arguments {
            [] => return Doc::text(name),
            [only] => self.doc(only, Position::Argument),
            _ => Doc::list(
                "(",
                self.each(arguments, |this, ty| this.doc(ty, Position::Anywhere)),
                ")",
            ),
        };
        Doc::sequence(vec![arguments, Doc::text(format!(" {name}"))])
    }

    /// Prints items until the budget runs out.
    fn each<T>(&mut self, items: &[T], print: impl Fn(&mut Self, &T) -> Doc) -> Vec<Doc> {
        let mut docs = Vec::new();
        for item in items {
            if self.remaining == 0 {
                docs.push(self.unwritable("..."));
                break;
            }
            docs.push(print(self, item));
        }
        docs
    }

    fn unwritable(&mut self, text: &str) -> Doc {
        self.writable = false;
        Doc::text(text)
    }

    fn path(&mut self, naming: &Naming, arguments: &[Type], ty: &Type) -> Option<String> {
        let Some(scope) = self.scope else { return Some(paths::join(&naming.path())) };
        let defined = self.defined.as_ref();
        let search = || paths::Search { scope, naming, arguments, ty, defined }.best();
        self.paths.entry(ty.fingerprint()).or_insert_with(search).clone()
    }

    fn parameter(&mut self, index: usize) -> String {
        self.variable(&Unknown { id: Fingerprint(index as u64), ..Unknown::default() })
    }

    fn variable(&mut self, unknown: &Unknown) -> String {
        if let Some(name) = self.variables.get(&unknown.id) {
            return name.clone();
        }
        let written = match unknown.constraint.shape {
            Shape::Rigid(name) | Shape::Quantified(name) => Some(name),
            _ => None,
        };
        let mut stem = written.map(|name: Name| name.trim_start_matches('\'').to_owned());
        while stem.as_ref().is_none_or(|stem| self.taken.contains(stem)) {
            stem = Some(variable_letters(self.next_variable));
            self.next_variable += 1;
        }
        let stem = stem.unwrap_or_default();
        let name = format!("{}{stem}", if unknown.constraint.equality { "''" } else { "'" });
        self.taken.insert(stem);
        self.variables.insert(unknown.id, name.clone());
        name
    }
}

/// The name of a type variable without its quotes: `a` to `z`, then `a1` and so on.
pub fn variable_letters(index: usize) -> String {
    let letter = char::from(b'a' + (index % 26) as u8);
    if index < 26 { letter.into() } else { format!("{letter}{}", index / 26) }
}
