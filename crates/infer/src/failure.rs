//! What can go wrong in a declaration, as data. Types here hold no store variables.

use smelt_hir::{ExprId, IdentId, Node, PatId, TyId};
use smelt_types::{Entry, Env, Key, Name, Namespace, TyCon, Type};

#[derive(Clone)]
pub struct Failure {
    pub node: Node,
    pub fault: Fault,
}

#[derive(Clone)]
pub enum Fault {
    Mismatch(Box<Mismatch>),
    /// The node is applied to an argument but has this type.
    NotFunction(Type),
    /// The node is an identifier, looked up in the structure if there is one.
    Unbound(Namespace, Option<Env>),
    UnboundTypeVariable,
    NotConstructor,
    NotException,
    /// A constructor in a pattern lacks the argument it takes, or has one it does not take.
    ConstructorArgument {
        takes: bool,
    },
    /// The name before `as` is a constructor.
    LayeredConstructor,
    TypeArity {
        expected: usize,
        found: usize,
    },
    /// The name is bound or specified twice.
    Duplicate(Key),
    /// The variable is bound in some alternatives of an or-pattern only.
    UnevenAlternatives(Name),
    /// A flexible record with at least these labels, whose others are never determined.
    UnresolvedRecord(Vec<Name>),
    /// A type variable that the program names cannot be generalised where it is scoped.
    Ungeneralisable {
        name: Name,
        expansive: bool,
    },
    /// A datatype declared in this `let` occurs in its type.
    Escape(TyCon),
    /// An ungeneralised variable is decided as a type that was declared after it.
    YoungerType(TyCon),
    /// The name `=` is bound.
    ReboundEquality,
    /// The constant does not fit this type.
    OutOfRange(Type),
    /// An expression that is not a value is checked against a `forall` type.
    ExpansivePolymorphism,
    Hole,
    Limit(Limit),
    Member(Box<MemberMismatch>),
    /// A `where type` or `sharing` constraint cannot apply to the type with this path.
    Unrealisable {
        path: Vec<Name>,
        sharing: bool,
        why: Unrealisable,
    },
    /// A signature or functor is declared inside a structure.
    Misplaced(Namespace),
    /// `true`, `false`, `nil`, `::` or `ref` is bound or specified.
    Redefinition,
    /// The text of what [`crate::Inference::unmatched`] gives as data.
    Inexhaustive(MatchKind, Vec<Vec<String>>),
    /// The node is the first pattern of a rule that is never reached.
    Redundant,
    /// The pattern variable resembles this constructor, which the match does not mention.
    MisspeltConstructor(Name),
    /// The node is `f n - 1` or the like, whose call repeats the enclosing one.
    UnchangedRecursion {
        call: ExprId,
        argument: ExprId,
    },
    /// The binder's type keeps a variable that nothing generalises or determines.
    Undetermined(Type),
}

impl Fault {
    /// Whether the program is rejected, as opposed to warned about.
    pub fn is_error(&self) -> bool {
        !matches!(
            self,
            Self::Inexhaustive(..)
                | Self::Redundant
                | Self::MisspeltConstructor(_)
                | Self::UnchangedRecursion { .. }
                | Self::Undetermined(_)
                | Self::Limit(Limit::Coverage)
        )
    }
}

/// A failed unification, with both types as they were before it was tried.
#[derive(Clone)]
pub struct Mismatch {
    pub expected: Type,
    pub found: Type,
    pub reason: Reason,
    pub conflict: Conflict,
}

/// The innermost parts of two types that disagree.
#[derive(Clone)]
pub struct Conflict {
    pub kind: ConflictKind,
    pub expected: Type,
    pub found: Type,
    /// The node whose checking made the expected part what it is.
    pub expected_origin: Option<Node>,
    pub found_origin: Option<Node>,
}

#[derive(Clone)]
pub enum ConflictKind {
    Different,
    /// A variable would have to contain itself.
    Infinite,
    /// This type would have to admit equality.
    Equality(Type),
    /// A local datatype would leave its scope.
    Escape(TyCon),
    /// A variable would have to stand for a `forall` type.
    Impredicative,
    /// A variable of a `forall` type would leave its scope.
    NotPolymorphic,
}

/// Why a type is expected.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Reason {
    /// The argument of this function.
    Argument(ExprId),
    /// An operand of this infix operator.
    Operand(ExprId),
    Annotation(TyId),
    Condition,
    /// An operand of `andalso` or `orelse`.
    Logical,
    /// Like this earlier branch.
    Branch(ExprId),
    /// Like this earlier item of a list or vector.
    Item(Node),
    Exception,
    /// No single rule, but the way the value is used.
    Use,
    /// The body of a `do` declaration.
    Unit,
    /// A pattern for the value of this expression.
    Matched(ExprId),
    /// Like this earlier pattern.
    Rule(PatId),
    /// The value bound to this pattern.
    Bound(PatId),
    /// The result of the function with this name, as its other clauses and uses have it.
    Result(Option<IdentId>),
    /// The argument of this constructor, in a pattern.
    Constructor(IdentId),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum MatchKind {
    Case,
    Lambda,
    Function(Option<IdentId>),
    Binding,
    Handler,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Limit {
    TypeSize,
    OpenTypes,
    Work,
    Coverage,
}

/// A structure's member that does not meet its specification.
#[derive(Clone)]
pub struct MemberMismatch {
    /// The substructures that lead to it.
    pub path: Vec<Name>,
    pub key: Key,
    /// The specification, with the structure's types put in.
    pub specified: Entry,
    pub actual: Option<Entry>,
    /// The structure that has or lacks it.
    pub structure: Env,
    pub fault: MemberFault,
}

#[derive(Clone)]
pub enum MemberFault {
    Missing,
    /// A value's type is not as general as the specified one.
    Type(Conflict),
    /// A value's type would fit, but the value restriction keeps it from being polymorphic.
    NotPolymorphic,
    /// A constructor or exception is specified, and something else is given.
    Status,
    Arity,
    Equality,
    /// A type is defined as something other than what is specified.
    Definition,
    /// A datatype is specified, and another kind of type or other constructors are given.
    Constructors,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Unrealisable {
    /// The signature does not leave the type open.
    Defined,
    Arity,
    Equality,
    /// A datatype can only be made equal to a type name.
    Datatype,
}
