//! Typed views of the tree, so that other crates need not know the kinds of its nodes.
//!
//! - A [`Form`] says what a node is, with one enum for each class of phrase. Match it without a
//!   wildcard where every form matters: the compiler then lists the places that a new one must reach.
//! - [`Binding`], [`Clause`] and their kin wrap a node that knows its parent, for editor features.
//! - [`Element`] reads a green node part by part without allocating, for lowering.
//!
//! What a syntax error left out is simply `None`.

mod element;
mod nodes;

pub use crate::kind::{
    DecForm, ExprForm, Form, ModuleDecForm, PartForm, PatForm, SigForm, SpecForm, StrForm, TyForm,
};
pub use element::{Element, Parts, Sort};
pub use nodes::{Binding, Clause, DecList, Definition, Field, opens_list};
pub use rowan::ast::AstNode;
