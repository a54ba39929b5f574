//! A fast `powf` for one fixed exponent, by table look-up (after Tang). Lp norms use it.
//!
//! A float is 2ᵉ · c · (1 + r), where c is a multiple of 1/128 and r is tiny. The powers of the
//! first two factors are looked up, and that of the last is a short binomial series.

use std::fmt;

const CENTERS: usize = 128;

/// The tables cover the numbers under 2 that have one of this many binary exponents.
const BINADES: usize = 64;

/// Beyond this exponent the series is too short.
const MAX_EXPONENT: f64 = 8.0;

pub(super) struct PowTable {
    exponent: f64,
    /// The powers of 1, 1/2, 1/4 and so on. Empty if the exponent is too large.
    binades: Vec<f64>,
    /// For each c from 1 to 2, its reciprocal and its power.
    centers: [(f64, f64); CENTERS + 1],
    /// The coefficients of r to r⁶.
    series: [f64; 6],
}

impl PowTable {
    /// `exponent` must be positive.
    pub(super) fn new(exponent: f64) -> Self {
        let count = if exponent <= MAX_EXPONENT { BINADES as i32 } else { 0 };
        let center = |i: usize| 1.0 + i as f64 / CENTERS as f64;
        let binomial = |k: usize| (0..=k).map(|i| (exponent - i as f64) / (i + 1) as f64).product();
        Self {
            exponent,
            binades: (0..count).map(|e| 0.5_f64.powi(e).powf(exponent)).collect(),
            centers: std::array::from_fn(|i| (center(i).recip(), center(i).powf(exponent))),
            series: std::array::from_fn(binomial),
        }
    }

    /// The power of `x`, within a few ulps.
    #[inline(always)]
    pub(super) fn of(&self, x: f64) -> f64 {
        const ONE: u64 = 1_f64.to_bits();
        const SHIFT: u32 = 52 - CENTERS.ilog2();
        let (binade, fraction) =
            (1023_u64.wrapping_sub(x.to_bits() >> 52), x.to_bits() & ((1 << 52) - 1));
        let Some(scale) = self.binades.get(binade as usize) else { return x.powf(self.exponent) };
        let nearest = (fraction + (1 << (SHIFT - 1))) >> SHIFT;
        let (reciprocal, pow_table) = self.centers[nearest as usize];
        let r = (f64::from_bits(ONE + fraction) - f64::from_bits(ONE + (nearest << SHIFT)))
            * reciprocal;
        let ([a, b, c, d, e, f], square, base) = (self.series, r * r, scale * pow_table);
        base + base * r * ((a + b * r) + square * ((c + d * r) + square * (e + f * r)))
    }
}

impl fmt::Debug for PowTable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Power").field(&self.exponent).finish()
    }
}

#[cfg(test)]
mod tests {
    use super::{MAX_EXPONENT, PowTable};

    #[test]
    fn the_tables_agree_with_the_standard_library() {
        let mut rng = fastrand::Rng::with_seed(1);
        for exponent in [1e-3, 1.0 / 3.0, 0.5, 1.0, 2.0, 7.3, MAX_EXPONENT, 50.0] {
            let pow_table = PowTable::new(exponent);
            assert_eq!([0.0, 1.0].map(|x| pow_table.of(x)), [0.0, 1.0]);
            for _ in 0..10_000 {
                let x = 2.0 * rng.f64().powi(rng.i32(1..20));
                let expected = x.powf(exponent);
                assert!(
                    (pow_table.of(x) - expected).abs() <= 4.0 * f64::EPSILON * expected,
                    "{x}^{exponent}"
                );
            }
        }
    }
}
