//! The triangles that wait to be split, roughly by the length of their shortest side.
//!
//! Taking the shortest first gives the fewest points (Üngör). Within a factor of √2, they keep their order.

use std::collections::VecDeque;

/// A triangle with the corners that it had, which tell whether it is still there.
pub(super) type Entry = (u32, [u32; 3]);

#[derive(Default)]
pub(super) struct Queue {
    /// By the exponent of the squared length, from that of 4 down. The last that is not empty comes first.
    buckets: Vec<VecDeque<Entry>>,
    last: usize,
    len: usize,
}

impl Queue {
    /// `square` is the squared length, in a unit that makes the whole mesh less than 2 across.
    pub(super) fn push(&mut self, square: f64, entry: Entry) {
        let bucket = ((4_f64.to_bits() >> 52).saturating_sub(square.to_bits() >> 52)) as usize;
        if self.buckets.len() <= bucket {
            self.buckets.resize_with(bucket + 1, VecDeque::new);
        }
        self.buckets[bucket].push_back(entry);
        (self.last, self.len) = (self.last.max(bucket), self.len + 1);
    }

    pub(super) fn pop(&mut self) -> Option<Entry> {
        self.len = self.len.checked_sub(1)?;
        loop {
            match self.buckets[self.last].pop_front() {
                Some(entry) => return Some(entry),
                None => self.last -= 1,
            }
        }
    }
}
