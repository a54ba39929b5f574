//! Keys from positions along the Hilbert curve.

use fearless_simd::{Level, dispatch};

use super::Entry;
use super::radix::key_mask;
use crate::shape::vector::{half_span, max_norm};
use crate::shape::{Point, Rect};

/// Adding this rounds a number to an integer, and leaves that in the lowest bits.
const ROUNDER: f64 = (1_u64 << 52) as f64;

/// So many cells fill the widest vector.
const LANES: usize = 32;

/// A square grid over some points, with its cells in Hilbert order.
pub(super) struct Grid {
    corner: Point,
    scale: f64,
    pub(super) mask: u32,
}

impl Grid {
    pub(super) fn new(bounds: Rect, count: usize) -> Self {
        let scale = 65535.0 / max_norm(half_span(bounds.min, bounds.max));
        Self { corner: bounds.min, scale, mask: key_mask(count) }
    }

    /// The bits of an entry from this one up pick a coarser grid cell, which holds a few dozen
    /// points if they are uniform.
    pub(super) fn coarse_shift(&self) -> u32 {
        ((32 + self.mask.trailing_zeros() + 12) & !1).min(62)
    }

    /// Gives each entry the key of its `place`.
    #[inline]
    pub(super) fn set_keys(&self, entries: &mut [Entry], place: impl Fn(Entry) -> Point) {
        let mut points = [self.corner; LANES];
        for entries in entries.chunks_mut(LANES) {
            points.iter_mut().zip(&*entries).for_each(|(point, &entry)| *point = place(entry));
            self.set_keys_at(entries, &points);
        }
    }

    /// Plain loops over the lanes, which the compiler turns into vector instructions of each kind.
    fn set_keys_at(&self, entries: &mut [Entry], points: &[Point; LANES]) {
        dispatch!(Level::new(), _simd => {
            let round = |offset: f64| (offset * self.scale + ROUNDER).to_bits() as u16;
            let (mut xs, mut ys) = ([0; LANES], [0; LANES]);
            for i in 0..LANES {
                let [x, y] = half_span(self.corner, points[i]);
                (xs[i], ys[i]) = (round(x), round(y));
            }
            for (entry, key) in entries.iter_mut().zip(positions(xs, ys, self.mask)) {
                *entry = Entry::from(key) << 32 | Entry::from(*entry as u32);
            }
        });
    }
}

/// The bits in `mask` of the positions of cells of the 65536×65536 grid.
///
/// Within each square, the curve may be mirrored in either diagonal. That depends on the squares round it,
/// so each pass finds one more bit of the two flags, from the top.
#[inline(always)]
fn positions(x: [u16; LANES], y: [u16; LANES], mask: u32) -> [u32; LANES] {
    let mut differs = x;
    differs.iter_mut().zip(y).for_each(|(bits, y)| *bits ^= y);
    let (mut main, mut cross) = ([0; LANES], [0; LANES]);
    for _ in 1..mask.count_ones().div_ceil(2) {
        for i in 0..LANES {
            (main[i], cross[i]) = (
                (main[i] ^ !differs[i] & !(x[i] ^ cross[i])) >> 1,
                (cross[i] ^ differs[i] & (x[i] ^ main[i])) >> 1,
            );
        }
    }
    let mut positions = [0; LANES];
    for i in 0..LANES {
        let is_late = x[i] ^ (differs[i] & main[i] | !differs[i] & cross[i]);
        positions[i] = (spaced(is_late) << 1 | spaced(differs[i])) & mask;
    }
    positions
}

/// Moves bit `i` to bit `2i`.
#[inline(always)]
fn spaced(bits: u16) -> u32 {
    let step = |bits: u32, by: u32, kept: u32| (bits | bits << by) & kept;
    let bytes = step(bits.into(), 8, 0x00ff_00ff);
    step(step(step(bytes, 4, 0x0f0f_0f0f), 2, 0x3333_3333), 1, 0x5555_5555)
}

#[cfg(test)]
mod tests {
    use super::{LANES, positions};

    #[test]
    fn the_curve_moves_one_square_at_a_time_at_every_scale() {
        for shift in 0..=10 {
            let mut squares: Vec<(u16, u16)> =
                (0..64).flat_map(|x| (0..64).map(move |y| (x, y))).collect();
            squares.sort_by_cached_key(|&(x, y)| {
                positions([!x << shift; LANES], [y << shift; LANES], u32::MAX << (2 * shift))[0]
            });
            let step = |w: &[(u16, u16)]| w[0].0.abs_diff(w[1].0) + w[0].1.abs_diff(w[1].1);
            assert!(squares.windows(2).all(|pair| step(pair) == 1), "{shift}");
        }
    }
}
