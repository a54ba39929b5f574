//! Remembering in-circle tests on a lattice.
//!
//! There the same few patterns of sites come again and again. Under a ball with flat sides each is a tie, which takes
//! many terms to break.

use std::cmp::Ordering;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use crate::support::bits::mix;

/// There are 2 to this power places for answers.
const PLACE_BITS: u32 = 14;

/// An offset in a pattern has this many bits, with its sign.
const OFFSET_BITS: u32 = 10;

/// Recent tests of one space, whose answers must not change when the sites are moved or scaled. Each entry has six
/// offsets, and in the lowest two bits the answer, or 0 for none.
pub(super) struct LatticeMemo([AtomicU64; 1 << PLACE_BITS]);

impl LatticeMemo {
    pub(super) const fn new() -> Self {
        Self([const { AtomicU64::new(0) }; 1 << PLACE_BITS])
    }

    /// The answer of `test` for four sites, which have these [`small_offsets`](crate::exact::Number::small_offsets), if any.
    #[inline]
    pub(super) fn recall(
        &self,
        offsets: Option<[[i32; 2]; 4]>,
        test: impl FnOnce() -> Ordering,
    ) -> Ordering {
        let Some(key) = offsets.and_then(key) else { return test() };
        let place = &self.0[(mix(key) >> (64 - PLACE_BITS)) as usize];
        match place.load(Relaxed) ^ key {
            known @ 1..=3 => known.cmp(&2),
            _ => {
                let answer = test();
                place.store(key | (answer as i64 + 2) as u64, Relaxed);
                answer
            }
        }
    }
}

/// The offsets from the first site, without their common power of two, if they are small enough.
#[inline]
fn key([_, offsets @ ..]: [[i32; 2]; 4]) -> Option<u64> {
    let offsets = offsets.as_flattened();
    let shift = offsets.iter().fold(1 << 30, |bits, offset| bits | offset).trailing_zeros();
    let (mut key, mut bits) = (0, 0);
    for offset in offsets {
        let field = (i64::from(offset >> shift) + (1 << (OFFSET_BITS - 1))) as u64;
        (key, bits) = (key << OFFSET_BITS | field, bits | field);
    }
    (bits >> OFFSET_BITS == 0).then_some(key << 2)
}
