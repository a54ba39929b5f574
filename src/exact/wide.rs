//! Floats with 53 bits of precision and an exponent that does not run out.

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg};

use super::formula::sub_by_negation;

const EXPONENT_BITS: u64 = 0x7ff << 52;

/// `fraction · 2^exponent`, where a finite fraction is zero or has a size in `1..2`.
#[derive(Clone, Copy, Debug)]
pub struct Wide {
    fraction: f64,
    exponent: i64,
}

/// 2 to a power in `-1022..=1023`.
#[inline]
pub(super) fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

impl Wide {
    /// Zero has the lowest exponent, so that sums need no case for it.
    const ZERO_EXPONENT: i64 = i64::MIN / 4;

    /// `value · 2^exponent`.
    #[inline]
    pub(crate) fn scaled(value: f64, exponent: i64) -> Self {
        let bits = value.to_bits();
        match ((bits & EXPONENT_BITS) >> 52) as i64 {
            0 if value == 0.0 => Self { fraction: 0.0, exponent: Self::ZERO_EXPONENT },
            0 => Self::scaled(value * power_of_two(64), exponent - 64),
            0x7ff => Self { fraction: value, exponent: 0 },
            biased => Self {
                fraction: f64::from_bits(bits & !EXPONENT_BITS | 1023 << 52),
                exponent: exponent + biased - 1023,
            },
        }
    }

    /// The nearest float, which may be zero or infinite.
    #[inline]
    pub(crate) fn to_f64(self) -> f64 {
        let exponent = self.exponent.clamp(-2000, 2000);
        self.fraction * power_of_two(exponent / 2) * power_of_two(exponent - exponent / 2)
    }

    pub(crate) fn sqrt(self) -> Self {
        let odd = self.exponent & 1;
        Self::scaled((self.fraction * (1 + odd) as f64).sqrt(), self.exponent >> 1)
    }

    pub(crate) fn abs(self) -> Self {
        Self { fraction: self.fraction.abs(), ..self }
    }

    /// The greatest absolute value.
    #[inline]
    pub(crate) fn largest(values: impl IntoIterator<Item = Self>) -> Self {
        let rank = |x: &Self| (x.exponent, x.fraction.to_bits());
        values.into_iter().map(Self::abs).max_by_key(rank).unwrap_or(Self::from(0.0))
    }

    /// The direction of `vector`, in floats that neither overflow nor vanish.
    #[inline]
    pub(crate) fn direction<const N: usize>(vector: [Self; N]) -> [f64; N] {
        let size = Self::largest(vector);
        vector.map(|x| (x / size).to_f64())
    }

    pub(crate) fn sign(self) -> Ordering {
        self.fraction.partial_cmp(&0.0).unwrap_or(Ordering::Equal)
    }

    /// The natural logarithm.
    pub(crate) fn ln(self) -> f64 {
        self.fraction.ln() + self.exponent as f64 * std::f64::consts::LN_2
    }
}

impl From<f64> for Wide {
    #[inline]
    fn from(value: f64) -> Self {
        Self::scaled(value, 0)
    }
}

impl Add for Wide {
    type Output = Self;

    #[inline]
    #[expect(clippy::suspicious_arithmetic_impl, reason = "the fractions are aligned first")]
    fn add(self, other: Self) -> Self {
        let top = self.exponent.max(other.exponent);
        let aligned = |x: Self| x.fraction * power_of_two((x.exponent - top).max(-1000));
        Self::scaled(aligned(self) + aligned(other), top)
    }
}

impl Mul for Wide {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        Self::scaled(self.fraction * other.fraction, self.exponent + other.exponent)
    }
}

impl Div for Wide {
    type Output = Self;

    #[inline]
    fn div(self, other: Self) -> Self {
        Self::scaled(self.fraction / other.fraction, self.exponent - other.exponent)
    }
}

impl Neg for Wide {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self { fraction: -self.fraction, ..self }
    }
}

sub_by_negation!([] Wide);

impl PartialEq for Wide {
    fn eq(&self, other: &Self) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

impl PartialOrd for Wide {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        (*self - *other).fraction.partial_cmp(&0.0)
    }
}
