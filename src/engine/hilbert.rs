//! Positions along the Hilbert curve.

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
pub(super) fn position(x: u16, y: u16, mask: u32) -> u32 {
    let (mut position, mut turning) = (0, 0);
    for shift in [12, 8, 4, 0] {
        let step = STEPS[usize::from(turning | (x >> shift & 15) << 4 | y >> shift & 15)];
        position |= u32::from(step & 0xff) << (2 * shift);
        turning = step & 0x300;
        if shift == 8 && mask as u16 == 0 {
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
