//! Sorting entries by their keys.

use super::Entry;

/// The bits of a key that are worth sorting by: some dozens of cells for each of `count` points.
pub(super) fn key_mask(count: usize) -> u32 {
    u32::MAX << (32 - (count.ilog2() + 7).min(32))
}

/// Sorts by the bits of the key that are in `mask`, a digit at a time from the lowest.
pub(super) fn sort_keys(entries: &mut [Entry], mask: u32) {
    if entries.len() < 64 {
        return entries.sort_unstable();
    }
    // An even number of passes ends where it began.
    let passes = 2 * mask.count_ones().div_ceil(2 * entries.len().ilog2().clamp(8, 11));
    let width = mask.count_ones().div_ceil(passes);
    let (mut spare, mut ends) =
        (crate::support::memory::with_capacity(entries.len()), vec![0; 1 << width]);
    spare.resize(entries.len(), 0);
    for pass in (0..passes).step_by(2) {
        let shift = 32 + mask.trailing_zeros() + pass * width;
        distribute(entries, &mut spare, shift, &mut ends);
        distribute(&spare, entries, shift + width, &mut ends);
    }
}

/// One stable counting pass on the digit at `shift`, which has as many values as there are `ends`, a
/// power of two. Leaves in those where each value's entries end.
pub(super) fn distribute(from: &[Entry], to: &mut [Entry], shift: u32, ends: &mut [u32]) {
    let Some(mask) = ends.len().checked_sub(1) else { return };
    let digit = |entry: Entry| (entry >> shift) as usize & mask;
    ends.fill(0);
    from.iter().for_each(|&entry| ends[digit(entry)] += 1);
    let mut total = 0;
    for place in ends.iter_mut() {
        total += std::mem::replace(place, total);
    }
    for &entry in from {
        let place = &mut ends[digit(entry)];
        to[*place as usize] = entry;
        *place += 1;
    }
}
