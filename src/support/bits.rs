//! Bit sets in one 64-bit word, and a hash for indices.

pub(crate) const WORD: usize = u64::BITS as usize;

/// The bits of `count` items, all set.
#[inline(always)]
pub(crate) fn all(count: usize) -> u64 {
    !u64::MAX.unbounded_shl(count as u32)
}

/// The indices of the bits that are set, from the lowest.
#[inline(always)]
pub(crate) fn ones(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place = (word != 0).then(|| word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        place
    })
}

/// The indices of the bits that are set, from the highest.
#[inline(always)]
pub(crate) fn ones_descending(word: u64) -> impl Iterator<Item = usize> {
    ones(word.reverse_bits()).map(|place| WORD - 1 - place)
}

/// A hash whose high bits look random, even for numbers in a row.
#[inline]
pub(crate) fn mix(number: u64) -> u64 {
    let hash = number.wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (hash ^ hash >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9)
}

/// Hashes numbers of vertices and triangles, which no user picks, far faster than the standard hasher.
#[derive(Clone, Copy, Default)]
pub(crate) struct IndexHasher(u64);

impl std::hash::BuildHasher for IndexHasher {
    type Hasher = Self;

    #[inline]
    fn build_hasher(&self) -> Self {
        *self
    }
}

impl std::hash::Hasher for IndexHasher {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u32(byte.into()));
    }

    #[inline]
    fn write_u32(&mut self, number: u32) {
        self.0 = mix(self.0 ^ u64::from(number));
    }

    #[inline]
    fn finish(&self) -> u64 {
        self.0
    }
}
