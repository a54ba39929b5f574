//! Up to 64 answers in one word, which a loop can collect without a branch.

pub(crate) const WORD: usize = u64::BITS as usize;

/// The bits of `count` items, all set.
#[inline(always)]
pub(crate) fn all(count: usize) -> u64 {
    !u64::MAX.unbounded_shl(count as u32)
}

/// The places of the bits that are set, from the lowest.
#[inline(always)]
pub(crate) fn places(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place = (word != 0).then(|| word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        place
    })
}

/// The places of the bits that are set, from the highest.
#[inline(always)]
pub(crate) fn places_down(word: u64) -> impl Iterator<Item = usize> {
    places(word.reverse_bits()).map(|place| WORD - 1 - place)
}
