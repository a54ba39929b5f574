//! The stages for rationals: fixed-point integers, then big integers. No float decides a sign.

use std::cmp::Ordering;
use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::predicates::{cross, small_in_circle};
use super::{Formula, Number, Wide, big};

/// Binary places of the fixed-point copy. Every `i64` fits, and so does any difference.
const PLACES: u32 = 62;

/// Bits that the filters keep of each difference, so that a fourth-degree form fits an `i128`.
const KEPT_BITS: u32 = 29;

/// An exact rational, with a fixed-point copy for filters.
#[derive(Clone, Debug)]
pub struct Rational {
    /// The value times 2^[`PLACES`], cut towards zero; `i128::MIN` if that is too large.
    fixed: i128,
    full: Full,
}

/// Where the whole value is. A denominator is positive.
#[derive(Clone, Debug)]
enum Full {
    Fixed,
    /// Floats hold both parts, and no allocation is needed.
    Small(i64, u32),
    Big(Arc<BigRational>),
}

impl Rational {
    pub(super) fn from_integer(value: i64) -> Self {
        Self { fixed: i128::from(value) << PLACES, full: Full::Fixed }
    }

    /// `value` must have a denominator other than zero.
    pub(super) fn new(value: BigRational) -> Self {
        let (numerator, denominator) = value.into_raw();
        let value = if denominator.is_negative() {
            BigRational::new_raw(-numerator, -denominator)
        } else {
            BigRational::new_raw(numerator, denominator)
        };
        let quotient = match (value.numer().to_i64(), value.denom().to_i128()) {
            (Some(numerator), Some(denominator)) => {
                let scaled = i128::from(numerator) << PLACES;
                let fixed = scaled / denominator;
                Some((fixed, fixed * denominator == scaled))
            }
            _ => {
                let scaled = value.numer() << PLACES;
                let fixed = &scaled / value.denom();
                let fitting = fixed.to_i128().filter(|x| x.unsigned_abs() <= 1 << 125);
                fitting.map(|x| (x, fixed * value.denom() == scaled))
            }
        };
        let (fixed, whole) = quotient.unwrap_or((i128::MIN, false));
        let full = match (value.numer().to_i64(), value.denom().to_u32()) {
            _ if whole => Full::Fixed,
            (Some(above), Some(below)) if above.unsigned_abs() < 1 << 53 => {
                Full::Small(above, below)
            }
            _ => Full::Big(Arc::new(value)),
        };
        Self { fixed, full }
    }

    #[inline(always)]
    fn is_fixed(&self) -> bool {
        matches!(self.full, Full::Fixed)
    }

    /// The numerator and the positive denominator, not always in lowest terms.
    fn parts(&self) -> (BigInt, BigInt) {
        match &self.full {
            Full::Big(full) => (full.numer().clone(), full.denom().clone()),
            &Full::Small(above, below) => (above.into(), below.into()),
            Full::Fixed => {
                let zeros = self.fixed.trailing_zeros().min(PLACES);
                ((self.fixed >> zeros).into(), (1_u64 << (PLACES - zeros)).into())
            }
        }
    }
}

/// Differences from one point, all scaled down to [`KEPT_BITS`] bits.
struct Offsets<const N: usize> {
    offsets: [[i128; 2]; N],
    /// Nothing was lost. Otherwise each offset is off by less than 3.
    exact: bool,
    /// No offset is larger, even with its error.
    reach: i128,
}

impl<const N: usize> Offsets<N> {
    #[inline(always)]
    fn new(origin: &[Rational; 2], points: [&[Rational; 2]; N]) -> Option<Self> {
        let all = || points.iter().chain([&origin]).flat_map(|point| point.iter());
        if all().any(|x| x.fixed == i128::MIN) {
            return None;
        }
        let offsets = points.map(|p| [p[0].fixed - origin[0].fixed, p[1].fixed - origin[1].fixed]);
        let bits = offsets.as_flattened().iter().fold(0, |bits, x| bits | x.unsigned_abs());
        let dropped = (128 - bits.leading_zeros()).saturating_sub(KEPT_BITS);
        Some(Self {
            offsets: offsets.map(|p| p.map(|x| i128::from((x >> dropped) as i32))),
            exact: bits.trailing_zeros() >= dropped && all().all(Rational::is_fixed),
            reach: i128::from((bits >> dropped) as u32) + 4,
        })
    }

    #[inline(always)]
    fn sign(&self, value: i128, error: i128) -> Option<Ordering> {
        (self.exact || value.abs() > error).then(|| value.cmp(&0))
    }
}

impl Number for Rational {
    const ONE: Self = Self { fixed: 1 << PLACES, full: Full::Fixed };

    fn from_f64(value: f64) -> Self {
        Self::new(value.to_rational())
    }

    fn to_f64(&self) -> f64 {
        match &self.full {
            Full::Big(full) => full.to_f64().unwrap_or(f64::NAN),
            &Full::Small(above, below) => above as f64 / f64::from(below),
            Full::Fixed => self.fixed as f64 / (1_u64 << PLACES) as f64,
        }
    }

    fn as_f64(&self) -> Option<f64> {
        None
    }

    fn to_rational(&self) -> BigRational {
        let (numerator, denominator) = self.parts();
        BigRational::new(numerator, denominator)
    }

    fn compare(&self, other: &Self) -> Ordering {
        let fit = self.fixed != i128::MIN && other.fixed != i128::MIN;
        if fit && (self.fixed != other.fixed || (self.is_fixed() && other.is_fixed())) {
            return self.fixed.cmp(&other.fixed);
        }
        let ((a, b), (c, d)) = (self.parts(), other.parts());
        (a * d).cmp(&(c * b))
    }

    fn sign<const N: usize>(formula: impl Formula<N>, variables: [&Self; N]) -> Ordering {
        Self::values(formula, variables)[0].sign()
    }

    fn values<const N: usize, const M: usize>(
        formula: impl Formula<N, M>,
        variables: [&Self; N],
    ) -> [Wide; M] {
        let parts = variables.map(Self::parts);
        let mut common = BigInt::one();
        for (_, denominator) in &parts {
            if !(&common % denominator).is_zero() {
                common *= denominator;
            }
        }
        let integers = parts.map(|(numerator, denominator)| numerator * (&common / denominator));
        big::values(formula, integers, Wide::from(1.0) / big::rounded(&common))
    }

    fn small_offsets(points: [&[Self; 2]; 4]) -> Option<[[i32; 2]; 4]> {
        let small = Offsets::new(points[0], points).filter(|small| small.exact)?;
        Some(small.offsets.map(|offset| offset.map(|x| x as i32)))
    }

    #[inline]
    fn quick_orientation([a, b, c]: [&[Self; 2]; 3]) -> Option<Ordering> {
        let from_a = Offsets::new(a, [b, c])?;
        let [b, c] = from_a.offsets;
        // Two products of two factors, each factor off by less than 3.
        from_a.sign(cross(b, c), 2 * 2 * 3 * from_a.reach)
    }

    #[inline]
    fn quick_in_circle<const TALL: bool>([a, b, c, p]: [&[Self; 2]; 4]) -> Option<Ordering> {
        let from_p = Offsets::new(p, [a, b, c])?;
        let [a, b, c] = from_p.offsets.map(|offset| offset.map(|x| x as i32));
        // At most 18 products of four factors, each factor off by less than 3.
        from_p.sign(small_in_circle::<TALL>([a, b, c, [0; 2]]), 18 * 4 * 3 * from_p.reach.pow(3))
    }
}
