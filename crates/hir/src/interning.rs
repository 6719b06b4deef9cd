//! Texts to names.

use crate::Name;
use rustc_hash::FxBuildHasher;
use std::cell::Cell;
use std::hash::BuildHasher;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// `Name::from`, behind a small cache. That takes a lock which all threads share, and reads a table
/// too large for the processor's caches.
pub fn intern(text: &str) -> Name {
    type Slot = Cell<Option<([u64; 2], Name)>>;
    const SLOTS: usize = 4096;
    thread_local! {
        static RECENT: Box<[Slot]> = vec![Cell::new(None); SLOTS].into();
    }
    let Some(key) = packed(text.as_bytes()) else { return add(text) };
    RECENT.with(|recent| {
        let slot = &recent[FxBuildHasher.hash_one(key) as usize % SLOTS];
        slot.get().filter(|(own, _)| *own == key).map(|(_, name)| name).unwrap_or_else(|| {
            let name = add(text);
            slot.set(Some((key, name)));
            name
        })
    })
}

fn add(text: &str) -> Name {
    let (word, bit) = filter_bit(text);
    // Writing takes the word away from the caches of other threads.
    if word.load(Relaxed) & bit == 0 {
        word.fetch_or(bit, Relaxed);
    }
    Name::from(text)
}

/// The name with this text, if [`intern`] has given it. A name that was interned by other means
/// may be found too.
pub fn interned(text: &str) -> Option<Name> {
    let (word, bit) = filter_bit(text);
    if word.load(Relaxed) & bit == 0 {
        return None;
    }
    Name::from_existing(text)
}

/// The word and bit of `text` in a Bloom filter of interned names, so that most misses take no lock.
fn filter_bit(text: &str) -> (&'static AtomicU64, u64) {
    const WORDS: usize = 1 << 14;
    static FILTER: [AtomicU64; WORDS] = [const { AtomicU64::new(0) }; WORDS];
    let hash = FxBuildHasher.hash_one(text) as usize;
    (&FILTER[hash / 64 % WORDS], 1 << (hash % 64))
}

/// A text of under 16 bytes, packed without loss into the key of the cache.
#[inline]
fn packed(text: &[u8]) -> Option<[u64; 2]> {
    let length = text.len() as u64;
    // The two ends overlap, and between them have every byte.
    if let Some((head, tail)) = text.first_chunk().zip(text.last_chunk()) {
        let rest = u64::from_le_bytes(*tail) >> 8;
        (length < 16).then_some([u64::from_le_bytes(*head), rest << 8 | length])
    } else if let Some((head, tail)) = text.first_chunk().zip(text.last_chunk()) {
        let [head, tail] = [head, tail].map(|end| u64::from(u32::from_le_bytes(*end)));
        Some([head << 32 | tail, length])
    } else {
        Some([text.iter().fold(0, |sum, byte| sum << 8 | u64::from(*byte)), length])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_that_differ_only_in_length_or_in_one_byte_stay_apart() {
        for _ in 0..2 {
            for (length, filler) in (0..20).flat_map(|length| ["a", "\0"].map(|it| (length, it))) {
                let with_b = |at| filler.repeat(at) + "b" + &filler.repeat(length - at);
                for text in (0..=length).map(with_b).chain([filler.repeat(length)]) {
                    assert_eq!(intern(&text).as_str(), text);
                    assert_eq!(interned(&text), Some(intern(&text)));
                }
            }
        }
    }

    #[test]
    fn a_text_that_nothing_has_interned_is_no_name() {
        assert_eq!(interned("a text that no program has as a name"), None);
    }
}
