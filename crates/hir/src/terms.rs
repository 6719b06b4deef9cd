//! The Core language. Derived forms stay as written, and `Missing` stands where syntax is broken.

use crate::{DecId, ExprId, Fixity, IdentId, Name, PatId, Path, TyId};

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Expr {
    Missing,
    /// `_` written as an expression.
    Hole,
    Literal(Literal),
    /// A variable or constructor, with or without `op`.
    Path(Path),
    /// A pun `{x}` has the label `x` and a `Path` with its own identifier over the same text.
    Record(Box<[(IdentId, ExprId)]>),
    /// `#label`
    Selector(IdentId),
    /// `()` or two or more items.
    Tuple(Box<[ExprId]>),
    List(Box<[ExprId]>),
    Vector(Box<[ExprId]>),
    /// `(a; b)`, or a `let` body of two or more items.
    Sequence(Box<[ExprId]>),
    Paren(ExprId),
    Let(Box<[DecId]>, ExprId),
    Apply(ExprId, ExprId),
    /// `operator` is a `Path`.
    Infix {
        left: ExprId,
        operator: ExprId,
        right: ExprId,
    },
    Typed(ExprId, TyId),
    Andalso(ExprId, ExprId),
    Orelse(ExprId, ExprId),
    Handle(ExprId, Box<[Arm]>),
    Raise(ExprId),
    If {
        condition: ExprId,
        then: ExprId,
        otherwise: ExprId,
    },
    While(ExprId, ExprId),
    Case(ExprId, Box<[Arm]>),
    Fn(Box<[Arm]>),
    /// MLton's `_import "f" : ty;` and its kin, each of which has the type written in it.
    Foreign(TyId),
    /// Pieces that do not fit together, such as the operands around a misplaced infix operator.
    /// Each is typed alone and the whole has no known type.
    Broken(Box<[ExprId]>),
}

/// A constant. Two constants denote the same value exactly when they are equal.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Literal {
    pub kind: LiteralKind,
    /// Integers and words: decimal digits without leading zeros, after `~` if negative.
    /// Reals: as written. Characters and strings: the contents with escapes decoded.
    pub value: Box<str>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum LiteralKind {
    Int,
    Word,
    Real,
    Char,
    String,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Arm {
    pub pat: PatId,
    pub body: ExprId,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Pat {
    Missing,
    Wildcard,
    Literal(Literal),
    /// A variable or a constructor without argument; only the environment tells which.
    Path(Path),
    /// `C p`
    Construct(Path, PatId),
    /// `p :: q`; the path has one component.
    Infix {
        left: PatId,
        operator: Path,
        right: PatId,
    },
    /// A pun `{x}` has the label `x` and a pattern with its own identifier over the same text.
    Record {
        fields: Box<[(IdentId, PatId)]>,
        flexible: bool,
    },
    /// `()` or two or more items.
    Tuple(Box<[PatId]>),
    List(Box<[PatId]>),
    Vector(Box<[PatId]>),
    Paren(PatId),
    Typed(PatId, TyId),
    /// `x : ty as p`
    Layered {
        name: IdentId,
        ty: Option<TyId>,
        pat: PatId,
    },
    Or(Box<[PatId]>),
    /// Pieces that do not fit together. Each binds its variables and the whole has no known type.
    Broken(Box<[PatId]>),
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Ty {
    Missing,
    Variable(IdentId),
    Record(Box<[(IdentId, TyId)]>),
    Tuple(Box<[TyId]>),
    Construct(Box<[TyId]>, Path),
    Arrow(TyId, TyId),
    Paren(TyId),
    /// `forall 'a 'b. ty`, with higher-rank types switched on.
    Forall(Box<[IdentId]>, TyId),
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Dec {
    Missing,
    Val(TypeVariables, Box<[ValBinding]>),
    Fun(TypeVariables, Box<[Function]>),
    /// An expression in the place of a declaration. It binds `it`.
    Expr(TypeVariables, ExprId),
    /// Successor ML's `do e`.
    Do(TypeVariables, ExprId),
    Type(Box<[TypeBinding]>),
    Datatype(Datatypes),
    /// `datatype t = datatype A.u`
    Replicate(IdentId, Path),
    Abstype(Datatypes, Box<[DecId]>),
    Exception(Box<[ExceptionBinding]>),
    /// `local` inside `let` or `abstype`; elsewhere it is [`crate::Item::Local`].
    Local(Box<[DecId]>, Box<[DecId]>),
    Open(Box<[Path]>),
    Fixity(Fixity, Box<[IdentId]>),
}

/// The type variables that a value declaration may scope (Definition, section 4.6).
#[derive(Debug, Clone, PartialEq, Eq, Default)]
pub struct TypeVariables {
    /// Those listed after `val` or `fun`.
    pub explicit: Box<[IdentId]>,
    /// The distinct ones that occur in it outside any smaller value declaration and are not bound
    /// by a `forall` or as the parameter of a type or datatype, in order of appearance.
    pub unguarded: Box<[Name]>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct ValBinding {
    /// Whether `rec` stands before this binding or an earlier one of the declaration.
    pub recursive: bool,
    pub pat: PatId,
    pub expr: ExprId,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Function {
    /// Never empty. The first clause with a name names the function. Clauses disagree on the
    /// name or the number of parameters only when a problem has been reported.
    pub clauses: Box<[Clause]>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Clause {
    pub name: Option<IdentId>,
    /// In `fun a ++ b` the first parameter is a `Tuple` whose range runs from `a` to `b`.
    pub parameters: Box<[PatId]>,
    pub result: Option<TyId>,
    pub body: ExprId,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct TypeBinding {
    pub parameters: Box<[IdentId]>,
    pub name: IdentId,
    /// `None` only for an abstract type in a signature.
    pub ty: Option<TyId>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Datatypes {
    pub bindings: Box<[DatatypeBinding]>,
    pub with_types: Box<[TypeBinding]>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct DatatypeBinding {
    pub parameters: Box<[IdentId]>,
    pub name: IdentId,
    pub constructors: Box<[ConstructorBinding]>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct ConstructorBinding {
    pub name: IdentId,
    pub argument: Option<TyId>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum ExceptionBinding {
    New(ConstructorBinding),
    Alias(IdentId, Path),
}
