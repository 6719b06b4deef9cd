//! Types, as shared graphs.

use crate::{Equality, Fingerprint, Name, Naming, Seen, Shape, TyCon, Unknown, builtin, grow};
use std::{
    cell::RefCell,
    cmp::Ordering,
    fmt,
    ops::BitOr,
    sync::{Arc, LazyLock},
};

/// A type. Subterms are shared, so anything that walks one needs a [`Seen`] or a budget.
#[derive(Clone)]
pub struct Type(Arc<TypeNode>);

struct TypeNode {
    kind: Kind,
    flags: Flags,
    /// The length of the longest path down from here.
    depth: u32,
    fingerprint: Fingerprint,
    /// The fingerprint with aliases expanded.
    shape: Fingerprint,
}

pub type Field = (Name, Type);

pub enum Kind {
    /// The type of something already reported. It agrees with every type.
    Error,
    /// A unification variable, meaningful only to the declaration being inferred.
    Variable(Variable),
    /// A parameter of the enclosing scheme or type function.
    Parameter(u32),
    /// A variable that describes itself and so can leave its declaration.
    Unknown(Box<Unknown>),
    Construct(TyCon, Box<[Type]>),
    /// Fields in label order. Tuples and `unit` are records.
    Record(Box<[Field]>),
    Arrow(Type, Type),
    /// A type abbreviation as it was written, and what it stands for.
    Alias(Arc<Naming>, Box<[Type]>, Type),
    /// A higher-rank type. The binders are [`Shape::Quantified`] unknowns.
    Forall(Box<[Type]>, Type),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Variable(pub u32);

/// What occurs somewhere in a type, so that walks can skip what does not concern them.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Flags(u16);

impl Flags {
    pub const NONE: Self = Self(0);
    pub const ERROR: Self = Self(1);
    pub const VARIABLE: Self = Self(2);
    pub const PARAMETER: Self = Self(4);
    pub const UNKNOWN: Self = Self(8);
    pub const ALIAS: Self = Self(16);
    pub const FORALL: Self = Self(32);
    pub const QUANTIFIED: Self = Self(64);
    /// A datatype declared inside `let`.
    pub const LOCAL: Self = Self(128);
    /// A type constructor that the language does not provide.
    pub const DECLARED: Self = Self(256);
    /// An error that stands for a type too deep to build.
    pub const OVERSIZED: Self = Self(1024);
    pub const ALL: Self = Self(u16::MAX);
    /// Set on every type, so that [`Flags::ALL`] matches them all.
    const ANY: Self = Self(512);
}

impl BitOr for Flags {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl Type {
    pub fn new(kind: Kind) -> Self {
        let tag = Fingerprint;
        let (mut flags, mut fingerprint, mut shape) = match &kind {
            Kind::Error => (Flags::ERROR, tag(1), tag(1)),
            Kind::Variable(variable) => {
                let fingerprint = tag(2).number(variable.0.into());
                (Flags::VARIABLE, fingerprint, fingerprint)
            }
            Kind::Parameter(index) => {
                let fingerprint = tag(3).number((*index).into());
                (Flags::PARAMETER, fingerprint, fingerprint)
            }
            Kind::Unknown(unknown) => {
                let quantified = matches!(unknown.constraint.shape, Shape::Quantified(_));
                let flags = if quantified { Flags::QUANTIFIED } else { Flags::UNKNOWN };
                let origin = unknown.era.and(unknown.owner.unwrap_or_default());
                (flags, unknown.id.and(origin).and(unknown.constraint.fingerprint()), unknown.id)
            }
            Kind::Construct(tycon, _) => {
                let flags = match (tycon.rank, tycon.naming.site) {
                    (0, None) => Flags::NONE,
                    (0, Some(_)) => Flags::DECLARED,
                    _ => Flags::DECLARED | Flags::LOCAL,
                };
                (flags, tycon.fingerprint(), tycon.stamp)
            }
            Kind::Record(fields) => {
                let labels = fields.iter().fold(tag(4), |sum, (label, _)| sum.name(*label));
                (Flags::NONE, labels, labels)
            }
            Kind::Arrow(..) => (Flags::NONE, tag(5), tag(5)),
            Kind::Alias(naming, ..) => (Flags::ALIAS, naming.fingerprint(), tag(6)),
            Kind::Forall(..) => (Flags::FORALL, tag(7), tag(7)),
        };
        let mut depth = 0;
        let mut add = |child: &Self| {
            depth = depth.max(child.0.depth.saturating_add(1));
            flags = flags | child.0.flags;
            fingerprint = fingerprint.and(child.0.fingerprint);
            shape = shape.and(child.0.shape);
        };
        match &kind {
            Kind::Arrow(parameter, result) => [parameter, result].into_iter().for_each(add),
            Kind::Construct(_, arguments) => arguments.iter().for_each(add),
            Kind::Record(fields) => fields.iter().for_each(|field| add(&field.1)),
            kind => kind.children().for_each(add),
        }
        if let Kind::Alias(.., expansion) = &kind {
            shape = expansion.0.shape;
        }
        Self(Arc::new(TypeNode { kind, flags: flags | Flags::ANY, depth, fingerprint, shape }))
    }

    pub fn error() -> Self {
        builtin::types().error.clone()
    }

    /// This type, or an error if it is deeper than `limit`.
    pub(crate) fn within_depth(self, limit: u32) -> Self {
        if self.0.depth <= limit {
            return self;
        }
        let (flags, fingerprint) = (Flags::ERROR | Flags::OVERSIZED | Flags::ANY, Fingerprint(8));
        Self(Arc::new(TypeNode {
            kind: Kind::Error,
            flags,
            depth: 0,
            fingerprint,
            shape: fingerprint,
        }))
    }

    pub fn parameter(index: usize) -> Self {
        Self::new(Kind::Parameter(index as u32))
    }

    #[inline]
    pub fn variable(variable: Variable) -> Self {
        const MOST_KEPT: usize = 4096;
        // Every declaration numbers its variables from 0, so the first few serve them all. Threads
        // that shared them would contend for their reference counts.
        thread_local! {
            static KEPT: RefCell<Vec<Type>> = const { RefCell::new(Vec::new()) };
        }
        KEPT.with_borrow_mut(|kept| {
            kept.get(variable.0 as usize).cloned().unwrap_or_else(|| {
                let new = Self::new(Kind::Variable(variable));
                if kept.len() == variable.0 as usize && kept.len() < MOST_KEPT {
                    kept.push(new.clone());
                }
                new
            })
        })
    }

    pub fn arrow(parameter: Self, result: Self) -> Self {
        Self::new(Kind::Arrow(parameter, result))
    }

    pub fn construct(tycon: &TyCon, arguments: impl Into<Box<[Self]>>) -> Self {
        Self::new(Kind::Construct(tycon.clone(), arguments.into()))
    }

    /// A record from fields in any order; of two with one label, the first stays.
    pub fn record(mut fields: Vec<Field>) -> Self {
        if !is_numbered(&fields) {
            fields.sort_by(|left, right| compare_labels(left.0, right.0));
            fields.dedup_by_key(|field| field.0);
        }
        Self::new(Kind::Record(fields.into()))
    }

    pub fn tuple(items: impl IntoIterator<Item = Self>) -> Self {
        let fields = items.into_iter().enumerate().map(|(index, ty)| (tuple_label(index), ty));
        Self::new(Kind::Record(fields.collect()))
    }

    #[inline]
    pub fn kind(&self) -> &Kind {
        &self.0.kind
    }

    /// Whether any of `flags` holds.
    #[inline]
    pub fn has(&self, flags: Flags) -> bool {
        self.0.flags.0 & flags.0 != 0
    }

    #[inline]
    pub fn fingerprint(&self) -> Fingerprint {
        self.0.fingerprint
    }

    /// Whether the two are the same type once aliases are expanded. Variables are not looked into.
    #[inline]
    pub fn same(&self, other: &Self) -> bool {
        self.0.shape == other.0.shape
    }

    #[inline]
    pub(crate) fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    /// This type without the aliases at its head.
    #[inline]
    pub fn unaliased(&self) -> &Self {
        let mut ty = self;
        while let Kind::Alias(.., expansion) = ty.kind() {
            ty = expansion;
        }
        ty
    }

    #[inline]
    pub fn is_error(&self) -> bool {
        matches!(self.unaliased().kind(), Kind::Error)
    }

    #[inline]
    pub fn as_arrow(&self) -> Option<(&Self, &Self)> {
        match self.unaliased().kind() {
            Kind::Arrow(parameter, result) => Some((parameter, result)),
            _ => None,
        }
    }

    #[inline]
    pub fn as_construct(&self) -> Option<(&TyCon, &[Self])> {
        match self.unaliased().kind() {
            Kind::Construct(tycon, arguments) => Some((tycon, arguments)),
            _ => None,
        }
    }

    #[inline]
    pub fn as_record(&self) -> Option<&[Field]> {
        match self.unaliased().kind() {
            Kind::Record(fields) => Some(fields),
            _ => None,
        }
    }

    /// The fields of `unit` or of a tuple of two or more items.
    pub fn as_tuple(&self) -> Option<&[Field]> {
        self.as_record().filter(|fields| fields.len() != 1 && is_numbered(fields))
    }

    #[inline]
    pub fn as_unknown(&self) -> Option<&Unknown> {
        match self.unaliased().kind() {
            Kind::Unknown(unknown) => Some(unknown),
            _ => None,
        }
    }

    /// Whether `=` applies to this type, given that it applies to every parameter and variable.
    pub fn admits_equality(&self) -> bool {
        fn admits(ty: &Type, seen: &mut Seen) -> bool {
            if !seen.first(ty) {
                return true;
            }
            grow(|| match ty.unaliased().kind() {
                Kind::Arrow(..) | Kind::Forall(..) => false,
                Kind::Construct(tycon, _) if tycon.equality != Equality::Arguments => {
                    tycon.equality == Equality::Always
                }
                kind => kind.children().all(|child| admits(child, seen)),
            })
        }
        admits(self, &mut Seen::default())
    }
}

impl Kind {
    /// The immediate subterms, in the order in which they print.
    #[inline]
    pub fn children(&self) -> impl Iterator<Item = &Type> {
        let (types, fields, first, second): (&[Type], &[Field], _, _) = match self {
            Self::Error | Self::Variable(_) | Self::Parameter(_) => (&[], &[], None, None),
            Self::Unknown(unknown) => match &unknown.constraint.shape {
                Shape::Record(record) => (&[], &record.fields, record.spine.as_ref(), None),
                _ => (&[], &[], None, None),
            },
            Self::Construct(_, arguments) => (arguments, &[], None, None),
            Self::Record(fields) => (&[], fields, None, None),
            Self::Arrow(parameter, result) => (&[], &[], Some(parameter), Some(result)),
            Self::Alias(_, types, last) | Self::Forall(types, last) => {
                (types, &[], Some(last), None)
            }
        };
        types.iter().chain(fields.iter().map(|field| &field.1)).chain(first).chain(second)
    }
}

impl fmt::Debug for Type {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&crate::print::Printer::unscoped().ty(self))
    }
}

/// Whether the labels are those of a tuple, in order.
fn is_numbered(fields: &[Field]) -> bool {
    fields.iter().enumerate().all(|(index, field)| field.0 == tuple_label(index))
}

/// The label of a tuple's item, counting items from 0.
#[inline]
pub fn tuple_label(index: usize) -> Name {
    fn label(index: usize) -> Name {
        Name::from(&(index + 1).to_string())
    }
    static COMMON: LazyLock<[Name; 16]> = LazyLock::new(|| std::array::from_fn(label));
    COMMON.get(index).copied().unwrap_or_else(|| label(index))
}

/// Whether a record with these labels, in order, is `unit` or a tuple of two or more items.
pub fn are_tuple_labels(labels: &[Name]) -> bool {
    labels.len() != 1
        && labels.iter().enumerate().all(|(index, label)| *label == tuple_label(index))
}

/// Numerals in numeric order, then names in alphabetical order.
#[inline]
pub fn compare_labels(left: Name, right: Name) -> Ordering {
    let key = |label: Name| {
        let numeral = label.as_bytes().first().is_some_and(u8::is_ascii_digit);
        (if numeral { label.len() } else { usize::MAX }, label.as_str())
    };
    key(left).cmp(&key(right))
}
