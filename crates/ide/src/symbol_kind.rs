//! The kinds of name that an editor shows differently.

use smelt_types::{Entry, Meaning, Namespace, Status};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum SymbolKind {
    Variable,
    Function,
    Constructor,
    Exception,
    Type,
    TypeVariable,
    Label,
    Structure,
    Signature,
    Functor,
}

impl SymbolKind {
    pub(crate) fn of(entry: &Entry) -> Self {
        match entry.meaning() {
            Meaning::Value(value) => match value.status {
                Status::Constructor(_) => Self::Constructor,
                Status::Exception => Self::Exception,
                Status::Variable if value.scheme.body.as_arrow().is_some() => Self::Function,
                Status::Variable => Self::Variable,
            },
            Meaning::Type(_) => Self::Type,
            Meaning::Structure(_) => Self::Structure,
            Meaning::Signature(_) => Self::Signature,
            Meaning::Functor(_) => Self::Functor,
            Meaning::Fixity(_) => Self::Function,
        }
    }

    pub(crate) fn in_namespace(namespace: Namespace) -> Self {
        match namespace {
            Namespace::Value | Namespace::Fixity => Self::Variable,
            Namespace::Type => Self::Type,
            Namespace::Structure => Self::Structure,
            Namespace::Signature => Self::Signature,
            Namespace::Functor => Self::Functor,
        }
    }
}
