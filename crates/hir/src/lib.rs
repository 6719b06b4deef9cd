//! One declaration as arenas and a source map, with fixity resolved.
//!
//! A [`Unit`] holds no positions, so two declarations that differ only in blanks and comments
//! lower to equal units. Nothing here knows about types.

mod identity;
mod interning;
mod lower;
mod modules;
mod source_map;
mod terms;
mod walk;

pub use identity::identity_key;
pub use interning::{intern, interned};
pub use lower::{Lowered, lower, lower_allowing};
pub use modules::*;
pub use source_map::*;
pub use terms::*;

use la_arena::{Arena, Idx, IdxRange};

/// An interned identifier. Type variables keep their quotes; labels may be numerals.
pub type Name = ustr::Ustr;

/// One written occurrence of a name, binding or use.
pub type IdentId = Idx<Name>;
pub type ExprId = Idx<Expr>;
pub type PatId = Idx<Pat>;
pub type TyId = Idx<Ty>;
pub type DecId = Idx<Dec>;
pub type StrExprId = Idx<StrExpr>;
pub type SigExprId = Idx<SigExpr>;
pub type SpecId = Idx<Spec>;

/// A possibly qualified name such as `A.B.x`: never empty, one identifier per component.
pub type Path = IdxRange<Name>;

/// One declaration, less the declaration lists ([`BlockId`]) nested in it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Unit {
    pub root: Item,
    pub idents: Arena<Name>,
    pub exprs: Arena<Expr>,
    pub pats: Arena<Pat>,
    pub tys: Arena<Ty>,
    pub decs: Arena<Dec>,
    pub str_exprs: Arena<StrExpr>,
    pub sig_exprs: Arena<SigExpr>,
    pub specs: Arena<Spec>,
    /// The binders of `true`, `false`, `nil`, `::` and `ref`, which only SML/NJ allows.
    pub redefinitions: Box<[IdentId]>,
    /// For each `A.F (...)`, which only SML/NJ allows: the `F`, and the whole path.
    pub functor_paths: Box<[(IdentId, Path)]>,
    /// See [`Self::has_syntax_error`].
    pub damaged: bool,
}

impl Unit {
    /// Whether this declaration has a syntax error of its own (one in a nested block does not
    /// count), in which case its shape is a guess.
    pub fn has_syntax_error(&self) -> bool {
        self.damaged
    }
}

/// Anything in a [`Unit`] that has a source range.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Node {
    Ident(IdentId),
    Expr(ExprId),
    Pat(PatId),
    Ty(TyId),
    Dec(DecId),
    StrExpr(StrExprId),
    SigExpr(SigExprId),
    Spec(SpecId),
}

/// How an identifier parses.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Fixity {
    Nonfix,
    Left(u8),
    Right(u8),
}
