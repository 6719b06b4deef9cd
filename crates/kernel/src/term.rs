//! Explicitly typed terms.

use crate::{Binder, Class, Type};

pub type Name = std::rc::Rc<str>;

/// Byte offsets into the parsed text. All spans are equal, so that terms compare by shape.
#[derive(Debug, Clone, Copy, Default)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl PartialEq for Span {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct Located<T> {
    pub kind: Box<T>,
    pub span: Span,
}

impl<T> From<T> for Located<T> {
    fn from(kind: T) -> Self {
        Self { kind: Box::new(kind), span: Span::default() }
    }
}

pub type Term = Located<TermKind>;
pub type Pattern = Located<PatternKind>;
pub type Declaration = Located<DeclarationKind>;
pub type Arm = (Pattern, Term);

#[derive(Debug, Clone, PartialEq)]
pub enum TermKind {
    /// A constant as it is written.
    Literal(Class, Name),
    Variable(Name),
    /// The first pattern is annotated with the type of the parameter.
    Lambda(Vec<Arm>),
    Apply(Term, Term),
    TypeLambda(Binder, Term),
    TypeApply(Term, Type),
    Let(Vec<Declaration>, Term),
    Record(Vec<(Name, Term)>),
    /// `#label [record type]`
    Selector(Name, Type),
    /// `[item type | items]`
    Collection(Collection, Type, Vec<Term>),
    Annotated(Term, Type),
    If(Term, Term, Term),
    While(Term, Term),
    Sequence(Vec<Term>),
    Case(Term, Vec<Arm>),
    Handle(Term, Vec<Arm>),
    /// `raise [result type] exception`
    Raise(Type, Term),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Collection {
    List,
    Vector,
}

#[derive(Debug, Clone, PartialEq)]
pub enum PatternKind {
    Wildcard,
    Literal(Class, Name),
    /// A constructor if one of that name is in scope, and otherwise a variable.
    Name(Name),
    Construct(Name, Pattern),
    Record {
        fields: Vec<(Name, Pattern)>,
        flexible: bool,
    },
    Collection(Collection, Vec<Pattern>),
    Annotated(Pattern, Type),
    Layered(Name, Pattern),
    Or(Vec<Pattern>),
}

#[derive(Debug, Clone, PartialEq)]
pub enum DeclarationKind {
    /// Simultaneous bindings.
    Val(Vec<Binding>),
    Rec(Vec<Binding>),
    Datatype(Vec<Datatype>),
    Exception(Name, Option<Type>),
    /// Some type that inference had no reason to choose.
    Exists(Binder),
    AssumeType {
        name: Name,
        parameters: Vec<Binder>,
        equality: Equality,
        class: Option<Class>,
    },
    AssumeValue {
        name: Name,
        ty: Type,
        is_constructor: bool,
    },
}

/// `val [binders] pattern = value` makes each variable of the pattern polymorphic in those
/// binders that its type mentions.
#[derive(Debug, Clone, PartialEq)]
pub struct Binding {
    pub binders: Vec<Binder>,
    pub pattern: Pattern,
    pub value: Term,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Datatype {
    pub name: Name,
    pub parameters: Vec<Binder>,
    pub constructors: Vec<(Name, Option<Type>)>,
}

/// When `=` applies to the values of a type constructor.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Equality {
    Never,
    /// When it applies to every argument.
    Arguments,
    Always,
}

/// The fields of a tuple.
pub fn numbered<T>(items: impl IntoIterator<Item = T>) -> Vec<(Name, T)> {
    (1..).map(|label: usize| label.to_string().into()).zip(items).collect()
}
