//! Blocks of words in one vector, and a copying collector for them.
//!
//! Making a block never collects. The machine does that between instructions, when every value in
//! use is in a register or a global.

use crate::{fault::Fault, value::Value};
use num_bigint::{BigInt, BigUint, Sign};
use num_traits::ToPrimitive;

pub(crate) const WORD_BYTES: usize = 8;

/// How many words may be used before the first collection. They fit a processor's cache.
const FIRST_THRESHOLD: usize = 1 << 16;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    /// A record, vector, closure, exception or constructor with its argument.
    Fixed,
    /// A reference or an array, which equals only itself.
    Mutable,
    /// Bytes, padded with zeros: a string, a real, or the magnitude of an integer beyond 63 bits.
    Bytes,
    /// Copied by the collection in progress. Its size is its new address.
    Moved,
}

/// The word before a block's contents.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Header(i64);

impl Header {
    pub(crate) fn new(kind: Kind, tag: u16, size: usize) -> Self {
        Self((size as i64) << 24 | i64::from(tag) << 8 | kind as i64)
    }

    pub(crate) fn kind(self) -> Kind {
        match self.0 & 3 {
            0 => Kind::Fixed,
            1 => Kind::Mutable,
            2 => Kind::Bytes,
            _ => Kind::Moved,
        }
    }

    /// Which constructor made it. For a large integer, 1 if it is negative.
    pub(crate) fn tag(self) -> u16 {
        (self.0 >> 8) as u16
    }

    /// In fields, or in bytes.
    pub(crate) fn size(self) -> usize {
        (self.0 as u64 >> 24) as usize
    }

    pub(crate) fn words(self) -> usize {
        if self.kind() == Kind::Bytes { self.size().div_ceil(WORD_BYTES) } else { self.size() }
    }
}

pub(crate) struct Heap {
    words: Vec<i64>,
    /// The other half, kept between collections while it is small.
    spare: Vec<i64>,
    threshold: usize,
}

impl Heap {
    pub(crate) fn new() -> Self {
        Self { words: Vec::new(), spare: Vec::new(), threshold: FIRST_THRESHOLD }
    }

    /// In words, garbage included.
    pub(crate) fn len(&self) -> usize {
        self.words.len()
    }

    pub(crate) fn is_due(&self) -> bool {
        self.words.len() > self.threshold
    }

    #[inline]
    pub(crate) fn header(&self, block: Value) -> Result<Header, Fault> {
        self.words.get(block.address()).map(|word| Header(*word)).ok_or(Fault::Stuck)
    }

    #[inline]
    pub(crate) fn field(&self, block: Value, index: usize) -> Result<Value, Fault> {
        let word = self.words.get(block.address().wrapping_add(1 + index));
        word.map(|word| Value(*word)).ok_or(Fault::Stuck)
    }

    #[inline]
    pub(crate) fn set_field(&mut self, block: Value, index: usize, to: Value) -> Result<(), Fault> {
        *self.words.get_mut(block.address().wrapping_add(1 + index)).ok_or(Fault::Stuck)? = to.0;
        Ok(())
    }

    pub(crate) fn contents(&self, block: Value) -> Result<&[i64], Fault> {
        let length = self.header(block)?.words();
        self.words[block.address() + 1..].get(..length).ok_or(Fault::Stuck)
    }

    #[inline]
    pub(crate) fn pair(&mut self, tag: u16, left: Value, right: Value) -> Value {
        let block = Value::block(self.words.len());
        self.words.extend_from_slice(&[Header::new(Kind::Fixed, tag, 2).0, left.0, right.0]);
        block
    }

    #[inline]
    pub(crate) fn block(&mut self, kind: Kind, tag: u16, fields: &[Value]) -> Value {
        let block = Value::block(self.words.len());
        self.words.push(Header::new(kind, tag, fields.len()).0);
        for field in fields {
            self.words.push(field.0);
        }
        block
    }

    pub(crate) fn array(&mut self, length: usize, item: Value) -> Value {
        let block = Value::block(self.words.len());
        self.words.push(Header::new(Kind::Mutable, 0, length).0);
        self.words.resize(self.words.len() + length, item.0);
        block
    }

    /// A copy with another tag.
    pub(crate) fn retag(&mut self, block: Value, tag: u16) -> Result<Value, Fault> {
        let (start, length) = (block.address() + 1, self.contents(block)?.len());
        let copy = Value::block(self.words.len());
        self.words.push(Header::new(Kind::Fixed, tag, length).0);
        self.words.extend_from_within(start..start + length);
        Ok(copy)
    }

    /// Turns an array into a vector.
    pub(crate) fn freeze(&mut self, array: Value) -> Result<(), Fault> {
        let length = self.header(array)?.size();
        self.words[array.address()] = Header::new(Kind::Fixed, 0, length).0;
        Ok(())
    }

    pub(crate) fn bytes(&self, block: Value) -> Result<&[u8], Fault> {
        let bytes: &[u8] = bytemuck::cast_slice(self.contents(block)?);
        bytes.get(..self.header(block)?.size()).ok_or(Fault::Stuck)
    }

    pub(crate) fn string(&mut self, bytes: &[u8]) -> Value {
        self.tagged_bytes(0, bytes)
    }

    fn tagged_bytes(&mut self, tag: u16, bytes: &[u8]) -> Value {
        let (start, header) = (self.words.len(), Header::new(Kind::Bytes, tag, bytes.len()));
        self.words.push(header.0);
        self.words.resize(start + 1 + header.words(), 0);
        bytemuck::cast_slice_mut(&mut self.words[start + 1..])[..bytes.len()]
            .copy_from_slice(bytes);
        Value::block(start)
    }

    #[inline]
    pub(crate) fn as_real(&self, real: Value) -> Result<f64, Fault> {
        Ok(f64::from_bits(self.field(real, 0)?.0 as u64))
    }

    #[inline]
    pub(crate) fn real(&mut self, real: f64) -> Value {
        let block = Value::block(self.words.len());
        let header = Header::new(Kind::Bytes, 0, WORD_BYTES);
        self.words.extend_from_slice(&[header.0, real.to_bits() as i64]);
        block
    }

    pub(crate) fn as_large(&self, integer: Value) -> Result<BigInt, Fault> {
        if integer.is_int() {
            return Ok(integer.as_int().into());
        }
        let sign = if self.header(integer)?.tag() == 1 { Sign::Minus } else { Sign::Plus };
        let digits: &[u32] = bytemuck::cast_slice(self.contents(integer)?);
        Ok(BigInt::from_biguint(sign, BigUint::from_slice(digits)))
    }

    /// Each integer has one form, so `=` needs no arithmetic.
    pub(crate) fn large(&mut self, integer: &BigInt) -> Value {
        if let Some(small) = integer.to_i64().and_then(Value::checked_int) {
            return small;
        }
        let (sign, digits) = integer.to_u32_digits();
        self.tagged_bytes((sign == Sign::Minus).into(), bytemuck::cast_slice(&digits))
    }

    /// A word has the form of the integer that it stands for.
    #[inline]
    pub(crate) fn as_word(&self, word: Value) -> Result<u64, Fault> {
        if word.is_int() {
            return Ok(word.as_int() as u64);
        }
        self.as_large(word)?.to_u64().ok_or(Fault::Stuck)
    }

    #[inline]
    pub(crate) fn word(&mut self, word: u64) -> Value {
        let small = i64::try_from(word).ok().and_then(Value::checked_int);
        small.unwrap_or_else(|| self.large(&word.into()))
    }

    /// The items of a list.
    pub(crate) fn items(&self, mut list: Value) -> Result<Vec<Value>, Fault> {
        let mut items = Vec::new();
        while !list.is_int() {
            items.push(self.field(list, 0)?);
            list = self.field(list, 1)?;
        }
        Ok(items)
    }

    pub(crate) fn list(&mut self, items: impl DoubleEndedIterator<Item = Value>) -> Value {
        items.rfold(Value::NIL, |rest, item| self.pair(0, item, rest))
    }

    /// Keeps what `roots` reach, by Cheney's algorithm. The next collection is due after twice as
    /// much again, or sooner as that nears `limit` words.
    pub(crate) fn collect(&mut self, roots: [&mut [Value]; 2], limit: usize) {
        let mut new = std::mem::take(&mut self.spare);
        new.clear();
        // Growing by steps would copy, and leave the allocator holding each smaller size.
        new.reserve_exact((3 * self.words.len()).min(limit + limit / 4) + FIRST_THRESHOLD);
        let mut root_count = 0;
        for root in roots.into_iter().flatten() {
            *root = forward(*root, &mut self.words, &mut new);
            root_count += 1;
        }
        let mut scanned = 0;
        while let Some(header) = new.get(scanned).map(|word| Header(*word)) {
            let contents = scanned + 1..scanned + 1 + header.words();
            scanned = contents.end;
            if header.kind() != Kind::Bytes {
                for index in contents {
                    new[index] = forward(Value(new[index]), &mut self.words, &mut new).0;
                }
            }
        }
        let left = limit.saturating_sub(new.len()) + limit / 8;
        let room = (2 * (new.len() + root_count)).min(left).max(FIRST_THRESHOLD);
        self.threshold = new.len() + room;
        self.spare = std::mem::replace(&mut self.words, new);
        if self.spare.capacity() > limit / 8 {
            self.spare = Vec::new();
        }
    }
}

#[inline]
fn forward(value: Value, old: &mut [i64], new: &mut Vec<i64>) -> Value {
    if value.is_int() {
        return value;
    }
    let Some(block) = old.get_mut(value.address()..).filter(|rest| !rest.is_empty()) else {
        return Value::UNIT;
    };
    let header = Header(block[0]);
    if header.kind() == Kind::Moved {
        return Value::block(header.size());
    }
    let Some(whole) = block.get(..=header.words()) else { return Value::UNIT };
    let address = new.len();
    new.extend(whole.iter().copied());
    block[0] = Header::new(Kind::Moved, 0, address).0;
    Value::block(address)
}
