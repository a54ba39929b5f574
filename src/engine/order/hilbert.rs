//! Keys from positions along the Hilbert curve.

use super::Entry;
use super::radix::key_mask;
use crate::shape::vector::{half_span, reach};
use crate::shape::{Point, Rect};

/// Adding this rounds a number to an integer, and leaves that in the lowest bits.
const ROUNDER: f64 = (1_u64 << 52) as f64;

/// A square grid over some points, with its cells in Hilbert order.
pub(super) struct Grid {
    corner: Point,
    scale: f64,
    pub(super) mask: u32,
}

impl Grid {
    pub(super) fn new(bounds: Rect, count: usize) -> Self {
        let scale = 65535.0 / reach(half_span(bounds.min, bounds.max));
        Self { corner: bounds.min, scale, mask: key_mask(count) }
    }

    /// The bits of an entry from here up tell apart cells that hold some dozens of even points.
    pub(super) fn coarse_shift(&self) -> u32 {
        ((32 + self.mask.trailing_zeros() + 12) & !1).min(62)
    }

    #[inline]
    pub(super) fn entry(&self, point: Point, index: u32) -> Entry {
        let [x, y] = half_span(self.corner, point)
            .map(|offset| (offset * self.scale + ROUNDER).to_bits() as u16);
        Entry::from(position(x, y, self.mask)) << 32 | Entry::from(index)
    }
}

/// For each of four turnings and each cell of a 16×16 grid: the cell's position on the curve, and
/// in the top bits the turning of the curve within it.
static STEPS: [u16; 1024] = {
    let mut table = [0; 1024];
    let mut entry = 0;
    while entry < 1024 {
        let (mut swapped, mut flipped) = (entry >> 8 & 1, entry >> 9);
        let (mut position, mut bit) = (0, 4);
        while bit > 0 {
            bit -= 1;
            let (x, y) = ((entry >> (4 + bit) & 1) ^ flipped, (entry >> bit & 1) ^ flipped);
            let (x, y) = if swapped == 1 { (y, x) } else { (x, y) };
            position = position << 2 | (3 * x) ^ y;
            if y == 0 {
                swapped ^= 1;
                flipped ^= x;
            }
        }
        table[entry] = (flipped << 9 | swapped << 8 | position) as u16;
        entry += 1;
    }
    table
};

/// The position of a cell of the 65536×65536 grid: the bits of it that are in `mask`.
#[inline(always)]
fn position(x: u16, y: u16, mask: u32) -> u32 {
    let (mut position, mut turning) = (0, 0);
    // Each byte of these has four bits of x and the same four of y.
    let [early, late] = [x & 0xf0f0 | y >> 4 & 0x0f0f, x << 4 & 0xf0f0 | y & 0x0f0f];
    for (cell, shift) in [(early >> 8, 24), (late >> 8, 16), (early & 0xff, 8), (late & 0xff, 0)] {
        let step = STEPS[usize::from(turning | cell)];
        position |= u32::from(step & 0xff) << shift;
        turning = step & 0x300;
        if shift == 16 && mask as u16 == 0 {
            break;
        }
    }
    position & mask
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_curve_moves_one_cell_at_a_time() {
        let mut cells: Vec<(u16, u16)> =
            (0..64).flat_map(|x| (0..64).map(move |y| (x, y))).collect();
        cells.sort_by_key(|&(x, y)| super::position(x, y, u32::MAX));
        assert!(cells.windows(2).all(|w| w[0].0.abs_diff(w[1].0) + w[0].1.abs_diff(w[1].1) == 1));
    }
}
