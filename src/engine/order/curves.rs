//! The order for sites that lie on curves, such as tracks and contours.
//!
//! The Hilbert order jumps back and forth along a curve, which makes walks long. So where a grid
//! cell holds one nearly straight piece of a curve, its sites are sorted along that piece.

use super::radix::{key_mask, sort_keys};
use super::{Entry, Sorter};
use crate::exact::Scalar;
use crate::exact::predicates::cross;
use crate::shape::vector::{dot, minus};

/// In a grid cell with fewer sites than this, no jump of the order is long.
const MIN_CURVE: usize = 24;

/// Whether the sites of a grid cell occupy so few of its 4×4 parts that they may lie on one curve.
/// This needs only the keys.
fn is_sparse(cell: &[Entry], shift: u32) -> bool {
    let part = |entry: Entry| (entry >> 32 << 32) >> (shift - 4) & 15;
    cell.iter().fold(0_u16, |parts, &entry| parts | 1 << part(entry)).count_ones() <= 10
}

impl<T: Scalar> Sorter<'_, T> {
    /// Finishes the order of entries that are sorted by their keys. The key bits from `shift` up
    /// group them into grid cells. A cell that holds one curve is sorted along it, and any other
    /// large cell is subdivided.
    pub(super) fn follow_curves(
        &self,
        entries: &mut [Entry],
        shift: u32,
        count: usize,
        retries: u32,
    ) {
        for cell in entries.chunk_by_mut(|a, b| a >> shift == b >> shift) {
            let is_long = cell.len() >= MIN_CURVE && cell[0] >> 32 != cell[cell.len() - 1] >> 32;
            if is_long
                && !(is_sparse(cell, shift) && self.sort_along_curve(cell))
                && cell.len() >= 8 * MIN_CURVE
            {
                self.follow_curves(cell, shift - 2, count, retries);
            } else {
                self.refine(cell, count, retries);
            }
        }
    }

    /// If the sites of a grid cell stray from a line by at most a few times their spacing, sorts
    /// them along that line and returns true.
    fn sort_along_curve(&self, cell: &mut [Entry]) -> bool {
        let place = |&entry: &Entry| self.site(entry).to_f64();
        // Taking the least site of a cluster makes this independent of the order of the input.
        let least =
            |cluster: &[Entry]| cluster.iter().min_by_key(|&&entry| self.site(entry)).map(place);
        let mut clusters = cell.chunk_by(|a, b| a >> 32 == b >> 32);
        let Some((from, to)) =
            clusters.next().and_then(least).zip(clusters.next_back().and_then(least))
        else {
            return false;
        };
        let chord = minus(to, from);
        let width = dot(chord, chord) * 4.0 / cell.len() as f64;
        let (mut low, mut high) = (0.0_f64, 0.0_f64);
        let is_thin = cell.iter().all(|entry| {
            let offset = minus(place(entry), from);
            (low, high) = (low.min(dot(chord, offset)), high.max(dot(chord, offset)));
            cross(chord, offset).abs() < width
        });
        if is_thin {
            let (scale, mask) = (f64::from(u32::MAX) / (high - low), key_mask(cell.len()));
            for entry in cell.iter_mut() {
                let key = ((dot(chord, minus(place(entry), from)) - low) * scale) as u32;
                *entry = Entry::from(key & mask) << 32 | Entry::from(*entry as u32);
            }
            sort_keys(cell, mask);
        }
        is_thin
    }
}

#[cfg(test)]
mod tests {
    use super::super::Sorted;
    use crate::space::Site;

    const COUNT: usize = 40_000;

    /// The numbers along an arc of its sites, in the spatial order.
    fn order_of(numbers: &[usize]) -> Vec<usize> {
        let place = |&i: &usize| Site::new((i as f64 / COUNT as f64 * 5.0).sin_cos()).unwrap();
        let order = Sorted::new(numbers.iter().map(place).collect()).inputs;
        order[1..].iter().map(|&index| numbers[index as usize]).collect()
    }

    #[test]
    fn the_order_follows_a_curve_whatever_the_order_of_the_input() {
        let mut numbers: Vec<usize> = (0..COUNT).collect();
        let order = order_of(&numbers);
        let leaps = order.windows(2).filter(|pair| pair[0].abs_diff(pair[1]) > 1).count();
        assert!(leaps < COUNT / 20, "{leaps}");
        fastrand::Rng::with_seed(1).shuffle(&mut numbers);
        assert!(order_of(&numbers) == order);
    }
}
