//! The order for sites on curves. Hilbert's order leaps to and fro along a curve, which makes long walks,
//! so a cell that holds just one strand of sites is sorted along it.

use super::radix::{key_mask, sort_keys};
use super::{Entry, Sorter};
use crate::exact::Scalar;
use crate::exact::predicates::cross;
use crate::shape::vector::{dot, minus};

/// Among fewer sites, no leap of the order is long.
const STRAND: usize = 24;

/// Whether a cell leaves as many of its 4×4 parts empty as a strand would. This spares reading its sites.
fn is_sparse(cell: &[Entry], shift: u32) -> bool {
    let part = |entry: Entry| (entry >> 32 << 32) >> (shift - 4) & 15;
    cell.iter().fold(0_u16, |parts, &entry| parts | 1 << part(entry)).count_ones() <= 10
}

impl<T: Scalar> Sorter<'_, T> {
    /// Finishes a sort by keys. The bits from `shift` up cut the entries into cells, and a large cell that is
    /// no strand is cut again.
    pub(super) fn follow_strands(
        &self,
        entries: &mut [Entry],
        shift: u32,
        count: usize,
        patience: u32,
    ) {
        for cell in entries.chunk_by_mut(|a, b| a >> shift == b >> shift) {
            let is_long = cell.len() >= STRAND && cell[0] >> 32 != cell[cell.len() - 1] >> 32;
            if is_long
                && !(is_sparse(cell, shift) && self.sort_strand(cell))
                && cell.len() >= 8 * STRAND
            {
                self.follow_strands(cell, shift - 2, count, patience);
            } else {
                self.refine(cell, count, patience);
            }
        }
    }

    /// Sorts a cell by new keys, if its sites stray from a line by just a few times their gaps.
    fn sort_strand(&self, cell: &mut [Entry]) -> bool {
        let place = |&entry: &Entry| self.site(entry).to_f64();
        // The least site of a crowd does not depend on the order of the input.
        let least =
            |crowd: &[Entry]| crowd.iter().min_by_key(|&&entry| self.site(entry)).map(place);
        let mut crowds = cell.chunk_by(|a, b| a >> 32 == b >> 32);
        let Some((from, to)) =
            crowds.next().and_then(least).zip(crowds.next_back().and_then(least))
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
