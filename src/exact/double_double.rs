//! Double-double numbers: about 106 bits from a pair of floats (Dekker 1971).

use std::ops::{Add, Mul, Neg};

use super::bounded::Rounded;
use super::formula::sub_by_negation;

/// The unevaluated sum `high + low`, where `high` is that sum rounded.
#[derive(Clone, Copy)]
pub(super) struct DoubleDouble {
    pub(super) high: f64,
    low: f64,
}

impl DoubleDouble {
    /// Knuth's error-free sum.
    #[inline(always)]
    fn sum(a: f64, b: f64) -> Self {
        let high = a + b;
        let from_b = high - a;
        Self { high, low: (a - (high - from_b)) + (b - from_b) }
    }
}

/// Two halves of 26 bits, whose products do not round.
#[inline(always)]
fn halves(value: f64) -> (f64, f64) {
    let scaled = value * 134_217_729.0;
    let high = scaled - (scaled - value);
    (high, value - high)
}

impl Add for DoubleDouble {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        let highs = Self::sum(self.high, other.high);
        Self::sum(highs.high, highs.low + (self.low + other.low))
    }
}

impl Mul for DoubleDouble {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        let product = self.high * other.high;
        let ((a, b), (c, d)) = (halves(self.high), halves(other.high));
        let lost = ((a * c - product) + a * d + b * c) + b * d;
        let rest = lost + (self.high * other.low + self.low * other.high);
        let high = product + rest;
        Self { high, low: rest - (high - product) }
    }
}

impl Neg for DoubleDouble {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self { high: -self.high, low: -self.low }
    }
}

sub_by_negation!([] DoubleDouble);

impl Rounded for DoubleDouble {
    // A sum errs by about 3 · 2⁻¹⁰⁶ of its operands and a product by 8 · 2⁻¹⁰⁶; this is 16 · 2⁻¹⁰⁶.
    const UNIT: f64 = 4.0 * f64::EPSILON * f64::EPSILON;
    const FLOOR: f64 = 1e-270;

    #[inline(always)]
    fn new(high: f64) -> Self {
        Self { high, low: 0.0 }
    }

    #[inline(always)]
    fn size(self) -> f64 {
        self.high.abs()
    }

    #[inline(always)]
    fn is_negative(self) -> bool {
        self.high < 0.0
    }
}
