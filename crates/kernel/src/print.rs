//! Terms to text that parses back to the same terms.

use crate::{
    Arm, Binder, Binding, Collection, Datatype, Declaration, DeclarationKind, Equality, Name,
    Pattern, PatternKind, Term, TermKind, Type,
    lexer::{KEYWORDS, is_symbolic},
    with_stack,
};
use pretty::{Arena, DocAllocator, DocBuilder};
use std::fmt::{self, Display};

const WIDTH: usize = 100;

pub fn print(program: &[Declaration]) -> String {
    let arena = Arena::new();
    let printer = Printer(&arena);
    with_stack(|| {
        program
            .iter()
            .map(|declaration| format!("{}\n", printer.declaration(declaration).pretty(WIDTH)))
            .collect()
    })
}

/// How much may stand at a place without parentheses, from the most to the least.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Precedence {
    Anywhere,
    /// Before `|` or `->`.
    Closed,
    Function,
    Atom,
}

fn name(name: &str) -> String {
    match name.bytes().next() {
        Some(first) if is_symbolic(first) => format!("op{name}"),
        _ if KEYWORDS.contains(&name) => format!("op {name}"),
        _ => name.to_owned(),
    }
}

fn is_tuple<T>(fields: &[(Name, T)]) -> bool {
    fields.len() != 1 && fields.iter().zip(1..).all(|(field, label)| *field.0 == label.to_string())
}

fn join(items: impl IntoIterator<Item = impl ToString>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

fn head(parameters: &[Binder], own: &str) -> String {
    match parameters {
        [] => name(own),
        [only] if only.classes.is_empty() => format!("{only} {}", name(own)),
        _ => format!("({}) {}", join(parameters, ", "), name(own)),
    }
}

fn constructor(own: &str, argument: Option<&Type>) -> String {
    argument.map_or_else(|| name(own), |ty| format!("{} of {ty}", name(own)))
}

impl Display for Binder {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.classes[..] {
            [] => formatter.write_str(&self.name),
            classes => write!(
                formatter,
                "({} : {})",
                self.name,
                join(classes.iter().map(|class| class.name()), " | ")
            ),
        }
    }
}

impl Display for Type {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&with_stack(|| ty(self, Precedence::Anywhere)))
    }
}

fn ty(it: &Type, precedence: Precedence) -> String {
    let (text, widest) = match it {
        Type::Variable(variable) => (variable.to_string(), Precedence::Atom),
        Type::Construct(own, arguments) => match &arguments[..] {
            [] => (name(own), Precedence::Atom),
            [only] => (format!("{} {}", ty(only, Precedence::Atom), name(own)), Precedence::Atom),
            _ => (format!("({}) {}", join(arguments.iter(), ", "), name(own)), Precedence::Atom),
        },
        Type::Record(fields) if fields.is_empty() => ("unit".into(), Precedence::Atom),
        Type::Record(fields) if is_tuple(fields) => (
            join(fields.iter().map(|field| ty(&field.1, Precedence::Atom)), " * "),
            Precedence::Closed,
        ),
        Type::Record(fields) => {
            let fields = fields.iter().map(|(label, ty)| format!("{} : {ty}", name(label)));
            (format!("{{{}}}", join(fields, ", ")), Precedence::Atom)
        }
        Type::Arrow(sides) => {
            (format!("{} -> {}", ty(&sides[0], Precedence::Closed), sides[1]), Precedence::Anywhere)
        }
        Type::Forall(..) => {
            let (binders, body) = it.quantifiers();
            (format!("forall {}. {body}", join(binders, " ")), Precedence::Anywhere)
        }
    };
    if precedence > widest { format!("({text})") } else { text }
}

fn opener(collection: Collection) -> &'static str {
    if collection == Collection::List { "[" } else { "#[" }
}

fn pattern(it: &Pattern, precedence: Precedence) -> String {
    let all = |items: &[Pattern], separator| {
        join(items.iter().map(|item| pattern(item, Precedence::Anywhere)), separator)
    };
    let (text, widest) = match &*it.kind {
        PatternKind::Wildcard => ("_".into(), Precedence::Atom),
        PatternKind::Literal(_, text) => (text.to_string(), Precedence::Atom),
        PatternKind::Name(own) => (name(own), Precedence::Atom),
        PatternKind::Construct(own, argument) => {
            (format!("{} {}", name(own), pattern(argument, Precedence::Atom)), Precedence::Function)
        }
        PatternKind::Record { fields, flexible: false } if is_tuple(fields) => (
            format!(
                "({})",
                join(fields.iter().map(|(_, field)| pattern(field, Precedence::Anywhere)), ", ")
            ),
            Precedence::Atom,
        ),
        PatternKind::Record { fields, flexible } => {
            let fields = fields.iter().map(|(label, field)| {
                format!("{} = {}", name(label), pattern(field, Precedence::Anywhere))
            });
            (
                format!("{{{}}}", join(fields.chain(flexible.then(|| "...".into())), ", ")),
                Precedence::Atom,
            )
        }
        PatternKind::Collection(collection, items) => {
            (format!("{}{}]", opener(*collection), all(items, ", ")), Precedence::Atom)
        }
        PatternKind::Annotated(inner, ty) => {
            (format!("{} : {ty}", pattern(inner, Precedence::Function)), Precedence::Anywhere)
        }
        PatternKind::Layered(own, inner) => (
            format!("{} as {}", name(own), pattern(inner, Precedence::Anywhere)),
            Precedence::Anywhere,
        ),
        PatternKind::Or(alternatives) => {
            (format!("({})", all(alternatives, " | ")), Precedence::Atom)
        }
    };
    if precedence > widest { format!("({text})") } else { text }
}

type Doc<'a> = DocBuilder<'a, Arena<'a>>;

struct Printer<'a>(&'a Arena<'a>);

impl<'a> Printer<'a> {
    /// `body` after `head`, on the same line or indented below it.
    fn hang(&self, head: impl pretty::Pretty<'a, Arena<'a>>, body: Doc<'a>) -> Doc<'a> {
        self.0.nil().append(head).append(self.0.line().append(body).nest(2)).group()
    }

    fn lines(&self, items: impl IntoIterator<Item = Doc<'a>>) -> Doc<'a> {
        self.0.intersperse(items, self.0.line())
    }

    fn enclosed(
        &self,
        open: String,
        items: impl Iterator<Item = Doc<'a>>,
        separator: &'a str,
        close: &'a str,
    ) -> Doc<'a> {
        let items = self.0.intersperse(items, self.0.text(separator).append(self.0.line()));
        self.0.text(open).append(items.nest(1)).append(close).group()
    }

    fn let_in(&self, declarations: &[Declaration], body: Doc<'a>) -> Doc<'a> {
        let part = |keyword, body: Doc<'a>| {
            self.0.text(keyword).append(self.0.line().append(body).nest(2))
        };
        let declarations =
            self.lines(declarations.iter().map(|declaration| self.declaration(declaration)));
        self.lines([part("let", declarations), part("in", body), self.0.text("end")]).group()
    }

    fn arms(&self, keyword: &str, arms: &[Arm]) -> Doc<'a> {
        let arms = arms.iter().enumerate().map(|(index, (left, body))| {
            let precedence =
                if index + 1 == arms.len() { Precedence::Anywhere } else { Precedence::Closed };
            let lead = if index == 0 { keyword } else { "|" };
            self.hang(
                format!("{lead} {} =>", pattern(left, Precedence::Function)),
                self.term(body, precedence),
            )
        });
        self.lines(arms).group()
    }

    fn term(&self, term: &Term, precedence: Precedence) -> Doc<'a> {
        let (text, free) =
            (|text: String| self.0.text(text), |term| self.term(term, Precedence::Anywhere));
        let (doc, widest) = match &*term.kind {
            TermKind::Literal(_, literal) => (text(literal.to_string()), Precedence::Atom),
            TermKind::Variable(own) => (text(name(own)), Precedence::Atom),
            TermKind::Lambda(arms) => (self.arms("fn", arms), Precedence::Anywhere),
            TermKind::Apply(function, argument) => (
                self.hang(
                    self.term(function, Precedence::Function),
                    self.term(argument, Precedence::Atom),
                ),
                Precedence::Function,
            ),
            TermKind::TypeLambda(..) => {
                let (mut binders, mut body) = (Vec::new(), term);
                while let TermKind::TypeLambda(binder, inner) = &*body.kind {
                    binders.push(binder);
                    body = inner;
                }
                (
                    self.hang(format!("tfn {} =>", join(binders, " ")), free(body)),
                    Precedence::Anywhere,
                )
            }
            TermKind::TypeApply(..) => {
                let (mut arguments, mut function) = (Vec::new(), term);
                while let TermKind::TypeApply(inner, argument) = &*function.kind {
                    arguments.push(argument);
                    function = inner;
                }
                let arguments = format!(" [{}]", join(arguments.iter().rev(), ", "));
                (self.term(function, Precedence::Function).append(arguments), Precedence::Function)
            }
            TermKind::Let(declarations, body) => {
                (self.let_in(declarations, free(body)), Precedence::Atom)
            }
            TermKind::Record(fields) if is_tuple(fields) => (
                self.enclosed("(".into(), fields.iter().map(|(_, field)| free(field)), ",", ")"),
                Precedence::Atom,
            ),
            TermKind::Record(fields) => {
                let fields = fields
                    .iter()
                    .map(|(label, field)| self.hang(format!("{} =", name(label)), free(field)));
                (self.enclosed("{".into(), fields, ",", "}"), Precedence::Atom)
            }
            TermKind::Selector(label, record) => {
                (text(format!("#{} [{record}]", name(label))), Precedence::Function)
            }
            TermKind::Collection(collection, item, items) => {
                let open = format!(
                    "{}{item} |{}",
                    opener(*collection),
                    if items.is_empty() { "" } else { " " }
                );
                (self.enclosed(open, items.iter().map(free), ",", "]"), Precedence::Atom)
            }
            TermKind::Annotated(inner, ty) => (
                self.term(inner, Precedence::Function).append(format!(" : {ty}")).parens(),
                Precedence::Atom,
            ),
            TermKind::If(condition, then, otherwise) => {
                let parts = [
                    self.hang("if", free(condition)),
                    self.hang("then", free(then)),
                    self.hang("else", free(otherwise)),
                ];
                (self.lines(parts).group(), Precedence::Anywhere)
            }
            TermKind::While(condition, body) => (
                self.hang(self.hang("while", free(condition)).append(" do"), free(body)),
                Precedence::Anywhere,
            ),
            TermKind::Sequence(items) => {
                (self.enclosed("(".into(), items.iter().map(free), ";", ")"), Precedence::Atom)
            }
            TermKind::Case(scrutinee, arms) => (
                self.hang(self.hang("case", free(scrutinee)), self.arms("of", arms)),
                Precedence::Anywhere,
            ),
            TermKind::Handle(body, arms) => (
                self.hang(self.term(body, Precedence::Function), self.arms("handle", arms)),
                Precedence::Anywhere,
            ),
            TermKind::Raise(ty, exception) => {
                (self.hang(format!("raise [{ty}]"), free(exception)), Precedence::Anywhere)
            }
        };
        if precedence > widest { doc.nest(1).parens() } else { doc }
    }

    fn group<T>(&self, keyword: &str, items: &[T], item: impl Fn(&str, &T) -> Doc<'a>) -> Doc<'a> {
        let keywords = [keyword].into_iter().chain(std::iter::repeat("and"));
        self.0.intersperse(
            keywords.zip(items).map(|(keyword, each)| item(keyword, each)),
            self.0.hardline(),
        )
    }

    fn binding(&self, keyword: &str, it: &Binding) -> Doc<'a> {
        let binders = if it.binders.is_empty() {
            String::new()
        } else {
            format!(" [{}]", join(&it.binders, ", "))
        };
        let left = format!("{keyword}{binders} {} =", pattern(&it.pattern, Precedence::Anywhere));
        self.hang(left, self.term(&it.value, Precedence::Anywhere))
    }

    fn datatype(&self, keyword: &str, it: &Datatype) -> Doc<'a> {
        let constructors = it.constructors.iter().enumerate().map(|(index, (own, argument))| {
            self.0.text(format!(
                "{} {}",
                if index == 0 { "=" } else { "|" },
                constructor(own, argument.as_ref())
            ))
        });
        self.hang(format!("{keyword} {}", head(&it.parameters, &it.name)), self.lines(constructors))
    }

    fn declaration(&self, declaration: &Declaration) -> Doc<'a> {
        self.0.text(match &*declaration.kind {
            DeclarationKind::Val(bindings) => {
                return self.group("val", bindings, |word, binding| self.binding(word, binding));
            }
            DeclarationKind::Rec(bindings) => {
                return self
                    .group("val rec", bindings, |word, binding| self.binding(word, binding));
            }
            DeclarationKind::Datatype(all) => {
                return self.group("datatype", all, |word, datatype| self.datatype(word, datatype));
            }
            DeclarationKind::Exception(own, argument) => {
                format!("exception {}", constructor(own, argument.as_ref()))
            }
            DeclarationKind::Exists(binder) => format!("exists {binder}"),
            DeclarationKind::AssumeType { name, parameters, equality, class } => {
                let keyword = match equality {
                    Equality::Never => "type",
                    Equality::Arguments => "eqtype",
                    Equality::Always => "eqtype!",
                };
                let class = class.map(|class| format!(" : {}", class.name())).unwrap_or_default();
                format!("assume {keyword} {}{class}", head(parameters, name))
            }
            DeclarationKind::AssumeValue { name: own, ty, is_constructor } => {
                format!(
                    "assume {} {} : {ty}",
                    if *is_constructor { "con" } else { "val" },
                    name(own)
                )
            }
        })
    }
}
