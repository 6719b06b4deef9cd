//! A value is one word: a 63-bit integer, or the place of a block on the heap.

/// Characters, small words and constructors without an argument are integers too, so only its type
/// says what a value means.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Value(pub(crate) i64);

pub(crate) const MAX_INT: i64 = i64::MAX >> 1;
pub(crate) const MIN_INT: i64 = i64::MIN >> 1;

impl Value {
    pub(crate) const UNIT: Self = Self::int(0);
    /// Constructors are numbered in the order of their names, and `::` comes first.
    pub(crate) const NIL: Self = Self::int(1);

    /// Drops the highest bit.
    pub(crate) const fn int(number: i64) -> Self {
        Self(number << 1 | 1)
    }

    pub(crate) fn checked_int(number: i64) -> Option<Self> {
        (MIN_INT..=MAX_INT).contains(&number).then(|| Self::int(number))
    }

    pub(crate) fn bool(truth: bool) -> Self {
        Self::int(truth.into())
    }

    pub(crate) fn block(address: usize) -> Self {
        Self((address as i64) << 1)
    }

    pub(crate) fn is_int(self) -> bool {
        self.0 & 1 == 1
    }

    pub(crate) fn as_int(self) -> i64 {
        self.0 >> 1
    }

    pub(crate) fn address(self) -> usize {
        (self.0 as u64 >> 1) as usize
    }
}
