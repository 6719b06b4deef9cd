//! What can be true of a place or a fix. No feature depends on how a name is spelt.
//!
//! The weights are Rust source that names these variants, so a stale weight does not compile. No
//! two variants here may have one name.

#![expect(clippy::enum_variant_names, reason = "the weights import all variants into one scope")]

use crate::proposal::{Change, Detail};

/// One feature, or two that hold together.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Term(pub(super) Feature, pub(super) Feature);

impl Term {
    pub(super) fn alone(feature: Feature) -> Self {
        Self(feature, Feature::Always)
    }
}

/// A number stands for the first of a few limits that a count does not exceed.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Feature {
    Always,
    Is(Form),
    As(Role),
    In(Form),
    InMending(Form),
    Has(Shape),
    Needs(Shape),
    Lies(Position),
    Fails(Clash),
    /// What wanted another type where inference failed.
    WantedBy(Demand),
    Candidates(u8),
    Size(u8),
    MendingParts(u8),
    LeavesErrors(u8),
    OtherUses(u8),
    OtherMendingUses(u8),
    MendingSiblings(u8),
    WrongInside,
    KeepsDeclaredType,
    LoosensDeclaredType,
    LoosensDeclaredTypeMuch,
    DecidedOneSide,
    FirstOfSmallest,
    LastOfSmallest,
    HoldsAllSmallest,
    UsesNoLocalName,
    Recurs,
    SpansLines,
    UnusedNameInScope,
    UnusedNameFits,
    MendedBy(Change),
    TouchedBy(Change),
    MendedNearby,

    // The rest are of a fix. A `Trend` compares the declaration after it with the one before.
    Makes(Change),
    With(Detail),
    Complete,
    Errors(u8),
    Rivals(u8),
    RivalsAlike(u8),
    /// Of the blame, in percent.
    ShareOfPlace(u8),
    ShareNearby(u8),
    KeepsExports,
    /// So that more than its own declaration has to agree with it.
    UsedLater,
    StillUnused(u8),
    Unused(Trend),
    CalledVariables(Trend),
    OddCalls(Trend),
    FamiliarArguments(Trend),
    RecursiveCalls(Trend),
    TypeVariables(Trend),
    TypeSize(Trend),
    NestedTypes(Trend),
    StillFutile,
    StillNested,
    RivalUsesMore,
    RivalIsComplete,
    RivalHasSimplerType,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Trend {
    Falls,
    Stays,
    Rises,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Form {
    TuplePattern,
    ConstructorPattern,
    ConstantPattern,
    Annotation,
    Binding,
    Integer,
    Literal,
    Unit,
    EmptyList,
    Tuple,
    List,
    StartOfCall,
    RecursiveCall,
    Construction,
    CallOfParameter,
    Call,
    InfixConstruction,
    Arithmetic,
    Operation,
    Lambda,
    Conditional,
    Match,
    Block,
    OtherExpression,
    ConstructorOperator,
    OverloadedOperator,
    OtherOperator,
    Constructor,
    OutsideName,
    EarlierName,
    RecursiveName,
    LocalFunction,
    LocalValue,
    MatchedVariable,
    Parameter,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Role {
    PatternOrType,
    Body,
    FirstBranch,
    LaterBranch,
    BoundValue,
    Function,
    LastArgument,
    EarlierArgument,
    LeftOperand,
    RightOperand,
    Operator,
    Condition,
    ThenBranch,
    ElseBranch,
    ExaminedValue,
    Field,
    Item,
    ResultOfBlock,
    OtherPart,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Shape {
    AnyType,
    NumberType,
    TextType,
    BoolType,
    UnitType,
    TupleType,
    ListType,
    FunctionType,
    OtherType,
}

/// Relative to where inference failed.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Position {
    InEarlierDeclaration,
    AtFailure,
    JustAround,
    Around,
    Inside,
    After,
    JustBefore,
    Before,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Clash {
    NotFunction,
    Infinite,
    Equality,
    StrayFunction,
    OfTuple,
    OtherClash,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Demand {
    ByCall,
    ByOperator,
    ByBranch,
    ByPattern,
    ByResult,
    ByOther,
}

/// The first of `limits` that `number` does not exceed, or else the greatest `u8`.
pub(super) fn bucket(number: usize, limits: &[u8]) -> u8 {
    limits.iter().copied().find(|limit| number <= usize::from(*limit)).unwrap_or(u8::MAX)
}
