//! Hashes that stand for a value's identity.

use crate::{Name, Site};

/// A 64-bit digest. Equal fingerprints are taken to mean equal values, so every step mixes fully.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Fingerprint(pub u64);

impl Fingerprint {
    #[must_use]
    #[inline]
    pub fn number(self, number: u64) -> Self {
        let left = self.0 ^ 0x9e37_79b9_7f4a_7c15;
        let product = u128::from(left) * u128::from(number ^ 0xd6e8_feb8_6659_fd93);
        let folded = (product >> 64) as u64 ^ product as u64;
        let spread = (folded ^ left.rotate_left(23)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        Self(spread ^ (spread >> 31))
    }

    #[must_use]
    #[inline]
    pub fn and(self, other: Self) -> Self {
        self.number(other.0)
    }

    #[must_use]
    pub fn text(self, text: &str) -> Self {
        let (words, rest) = text.as_bytes().as_chunks();
        let words = words.iter().map(|word| u64::from_le_bytes(*word));
        let numbers = words.chain(rest.iter().map(|byte| u64::from(*byte)));
        numbers.fold(self.number(text.len() as u64), Self::number)
    }

    #[must_use]
    #[inline]
    pub fn name(self, name: Name) -> Self {
        self.number(name.precomputed_hash())
    }

    #[must_use]
    pub fn names(self, names: &[Name]) -> Self {
        names.iter().fold(self.number(names.len() as u64), |sum, name| sum.name(*name))
    }

    #[must_use]
    #[inline]
    pub(crate) fn site(self, site: Option<Site>) -> Self {
        let Some(site) = site else { return self };
        self.and(site.declaration).number(u64::from(site.file.0) << 32 | u64::from(site.binder))
    }
}
