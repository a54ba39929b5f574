//! Rounded arithmetic that carries a proven bound on its error.
//!
//! After Burnikel, Funke and Seel's semi-static filter: beside each value runs the same expression
//! on absolute values, and a count of roundings that the compiler folds to a constant.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg};

use super::formula::{Ring, sub_by_negation};

/// A floating-point format that a filter can run in.
pub(super) trait Rounded: Ring {
    /// One operation errs by at most this share of its operands' magnitude.
    const UNIT: f64;

    /// Added to the magnitude of each product: `UNIT` times this exceeds any loss to underflow.
    const FLOOR: f64;

    fn new(value: f64) -> Self;
    fn size(self) -> f64;
    fn is_negative(self) -> bool;
}

impl Rounded for f64 {
    const UNIT: f64 = f64::EPSILON / 2.0;
    const FLOOR: f64 = 1e-300;

    #[inline(always)]
    fn new(value: f64) -> Self {
        value
    }

    #[inline(always)]
    fn size(self) -> f64 {
        self.abs()
    }

    #[inline(always)]
    fn is_negative(self) -> bool {
        self < 0.0
    }
}

/// A value that is within `roundings · UNIT · magnitude` of the truth, to first order.
///
/// Overflow makes the magnitude infinite or NaN, and then no comparison with the error holds.
#[derive(Clone, Copy)]
pub(super) struct Bounded<F: Rounded> {
    pub(super) value: F,
    magnitude: f64,
    roundings: u32,
    pub(super) degree: u32,
}

impl<F: Rounded> Bounded<F> {
    #[inline(always)]
    pub(super) fn exact(input: f64) -> Self {
        let value = F::new(input);
        Self { value, magnitude: value.size(), roundings: 0, degree: 1 }
    }

    /// The most that the value can be off. One spare rounding covers the higher-order terms.
    #[inline(always)]
    pub(super) fn error(self) -> f64 {
        self.magnitude * (f64::from(self.roundings + 1) * F::UNIT)
    }

    /// The true sign, if the error is too small to hide it.
    #[inline(always)]
    pub(super) fn sign(self) -> Option<Ordering> {
        let sign = if self.value.is_negative() { Ordering::Less } else { Ordering::Greater };
        (self.value.size() > self.error()).then_some(sign)
    }
}

impl<F: Rounded> Add for Bounded<F> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        debug_assert_eq!(self.degree, other.degree, "formulas are homogeneous");
        let value = self.value + other.value;
        let earlier = self.roundings.max(other.roundings);
        // A sum of two inputs errs relative to itself, however much has cancelled.
        let magnitude = if earlier == 0 { value.size() } else { self.magnitude + other.magnitude };
        Self { value, magnitude, roundings: earlier + 1, degree: self.degree }
    }
}

impl<F: Rounded> Mul for Bounded<F> {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        Self {
            value: self.value * other.value,
            magnitude: self.magnitude * other.magnitude + F::FLOOR,
            roundings: self.roundings + other.roundings + 1,
            degree: self.degree + other.degree,
        }
    }
}

impl<F: Rounded> Neg for Bounded<F> {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self { value: -self.value, ..self }
    }
}

sub_by_negation!([F: Rounded] Bounded<F>);
