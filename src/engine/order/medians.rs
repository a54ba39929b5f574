//! The fallback order, for clusters that no grid of floats can split.

use super::{Entry, Sorter};
use crate::exact::{Number, Scalar};
use crate::shape::Rect;
use crate::shape::vector::half_span;

impl<T: Scalar> Sorter<'_, T> {
    /// Sorts in the order of a k-d tree whose second half is mirrored at each level. It splits by
    /// exact comparisons, so it takes O(n log n) time whatever the exponents or digits of the
    /// coordinates. It splits the wider axis, or `axis` if floats cannot tell which that is.
    pub(super) fn sort_by_medians(
        &self,
        entries: &mut [Entry],
        axis: usize,
        mut reversed: [bool; 2],
    ) {
        if entries.len() <= 2 || self.are_equal(entries) {
            return self.sort_exactly(entries);
        }
        let bounds = Rect::around(entries.iter().map(|&entry| self.site(entry).to_f64()));
        let [width, height] = half_span(bounds.min, bounds.max);
        let axis = if width > height {
            0
        } else if height > width {
            1
        } else {
            axis
        };
        let (early, late) = self.halve(entries, axis, reversed[axis]);
        self.sort_by_medians(early, 1 - axis, reversed);
        reversed[1 - axis] ^= true;
        self.sort_by_medians(late, 1 - axis, reversed);
    }

    /// Splits at the median along `axis`. Equal sites stay together, and neither part is empty
    /// unless all sites are equal.
    fn halve<'e>(
        &self,
        entries: &'e mut [Entry],
        axis: usize,
        reversed: bool,
    ) -> (&'e mut [Entry], &'e mut [Entry]) {
        let compare = |a: &Entry, b: &Entry| {
            let (a, b) = (self.site(*a), self.site(*b));
            let order = a.0[axis].compare(&b.0[axis]).then_with(|| a.cmp(b));
            if reversed { order.reverse() } else { order }
        };
        let middle = entries.len() / 2;
        let median = *entries.select_nth_unstable_by(middle, compare).1;
        let mut split =
            move_to_front(&mut entries[..middle], |entry| compare(entry, &median).is_lt());
        if split == 0 {
            split = move_to_front(entries, |entry| compare(entry, &median).is_le());
        }
        entries.split_at_mut(split)
    }
}

/// Moves the chosen entries to the front, and counts them.
fn move_to_front(entries: &mut [Entry], is_chosen: impl Fn(&Entry) -> bool) -> usize {
    let mut count = 0;
    for i in 0..entries.len() {
        if is_chosen(&entries[i]) {
            entries.swap(count, i);
            count += 1;
        }
    }
    count
}
