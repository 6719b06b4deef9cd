//! The Modules language.

use crate::{
    ConstructorBinding, Datatypes, DecId, IdentId, Path, SigExprId, SpecId, StrExprId, TyId,
    TypeBinding,
};

/// A declaration list nested in a unit. Its declarations are units of their own, so that an edit
/// inside a structure costs one declaration. Numbered from 0 in source order.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct BlockId(pub u32);

/// A declaration at the top level or directly inside a block.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Item {
    Core(DecId),
    Local(BlockId, BlockId),
    Structure(Box<[StructureBinding]>),
    Signature(Box<[SignatureBinding]>),
    Functor(Box<[FunctorBinding]>),
}

/// `structure S : SIG = e` has the body `e : SIG`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct StructureBinding {
    pub name: Option<IdentId>,
    pub body: StrExprId,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct SignatureBinding {
    pub name: Option<IdentId>,
    pub body: SigExprId,
}

/// A result signature is an ascription of the body, as in [`StructureBinding`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct FunctorBinding {
    pub name: Option<IdentId>,
    /// `None` for `functor F (specs)`, whose parameter is open in the body.
    pub parameter: Option<IdentId>,
    /// The `G` of SML/NJ's `functor F = G`, whose signature and body are missing.
    pub original: Option<IdentId>,
    pub signature: SigExprId,
    pub body: StrExprId,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum StrExpr {
    Missing,
    /// `_prim`: the body of a bundled library structure, known only by its signature.
    Primitive,
    /// `struct ... end`, or the declarations in `F (...)`.
    Struct(BlockId),
    Path(Path),
    Ascribe {
        body: StrExprId,
        signature: SigExprId,
        opaque: bool,
    },
    Apply(IdentId, StrExprId),
    Let(BlockId, StrExprId),
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum SigExpr {
    Missing,
    /// `sig ... end`, or the specifications in `functor F (...)`.
    Sig(Box<[SpecId]>),
    Name(IdentId),
    /// `where type ... and type ...` nests, the first innermost.
    WhereType {
        base: SigExprId,
        parameters: Box<[IdentId]>,
        path: Path,
        ty: TyId,
    },
    /// SML/NJ's `where A = B`, which defines every type of `A` as the same type of `B`.
    WhereStructure {
        base: SigExprId,
        path: Path,
        target: Path,
    },
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Spec {
    Missing,
    Val(Box<[(IdentId, TyId)]>),
    Type {
        equality: bool,
        bindings: Box<[TypeBinding]>,
    },
    Datatype(Datatypes),
    Replicate(IdentId, Path),
    Exception(Box<[ConstructorBinding]>),
    /// SML/NJ's `structure A : SIG = B` has the third field, which means `where A = B`.
    Structure(Box<[(IdentId, SigExprId, Option<Path>)]>),
    Include(Box<[SigExprId]>),
    /// Applies to the specifications before it in the same `sig`.
    ShareTypes(Box<[Path]>),
    ShareStructures(Box<[Path]>),
}
