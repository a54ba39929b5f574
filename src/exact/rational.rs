//! The stages for rationals: fixed-point integers, then big integers. No float decides a sign.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg};
use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::predicates::{cross, small_in_circle};
use super::{Constant, Formula, Number, Wide, big, sub_by_negation};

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

impl Full {
    fn big(numerator: BigInt, denominator: BigInt) -> Self {
        let numerator = if denominator.is_negative() { -numerator } else { numerator };
        Self::Big(Arc::new(BigRational::new_raw(numerator, denominator.abs())))
    }
}

impl Rational {
    pub(super) fn from_integer(value: i64) -> Self {
        Self { fixed: i128::from(value) << PLACES, full: Full::Fixed }
    }

    /// `denominator` must not be zero.
    #[inline]
    pub(super) fn from_fraction(numerator: i64, denominator: i64) -> Self {
        let (scaled, below) = (i128::from(numerator) << PLACES, i128::from(denominator));
        let fixed = scaled / below;
        let full = match u32::try_from(denominator) {
            _ if fixed * below == scaled => Full::Fixed,
            Ok(below) if numerator.unsigned_abs() < 1 << 53 => Full::Small(numerator, below),
            _ => Full::big(numerator.into(), denominator.into()),
        };
        Self { fixed, full }
    }

    /// `value` must have a denominator other than zero.
    pub(super) fn new(value: BigRational) -> Self {
        let (numerator, denominator) = value.into_raw();
        if let (Some(numerator), Some(denominator)) = (numerator.to_i64(), denominator.to_i64()) {
            return Self::from_fraction(numerator, denominator);
        }
        let scaled = &numerator << PLACES;
        let quotient: BigInt = &scaled / &denominator;
        let fixed = quotient.to_i128().filter(|x| x.unsigned_abs() <= 1 << 125);
        let is_whole = fixed.is_some() && quotient * &denominator == scaled;
        let full = if is_whole { Full::Fixed } else { Full::big(numerator, denominator) };
        Self { fixed: fixed.unwrap_or(i128::MIN), full }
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
struct Offsets<'a, const N: usize> {
    origin: &'a [Rational; 2],
    points: [&'a [Rational; 2]; N],
    /// Each is off by less than 3.
    offsets: [[i32; 2]; N],
    dropped: u32,
    /// No offset is larger, even with its error.
    max_offset: u64,
}

impl<'a, const N: usize> Offsets<'a, N> {
    #[inline(always)]
    fn new(origin: &'a [Rational; 2], points: [&'a [Rational; 2]; N]) -> Option<Self> {
        let whole = |i: usize, axis: usize| points[i][axis].fixed.wrapping_sub(origin[axis].fixed);
        // For a negative number, this is one less than its size.
        let size = |x: i128| (x ^ x >> 127).cast_unsigned();
        let bits = (0..N).fold(0, |bits, i| bits | size(whole(i, 0)) | size(whole(i, 1)));
        // A number that has no fixed-point copy is this far from any that has.
        if bits >> 126 != 0 || origin.iter().any(|x| x.fixed == i128::MIN) {
            return None;
        }
        let dropped = (128 - bits.leading_zeros()).saturating_sub(KEPT_BITS);
        let mut offsets = [[0; 2]; N];
        for (i, offset) in offsets.iter_mut().enumerate() {
            *offset = [(whole(i, 0) >> dropped) as i32, (whole(i, 1) >> dropped) as i32];
        }
        Some(Self { origin, points, offsets, dropped, max_offset: (bits >> dropped) as u64 + 5 })
    }

    /// Whether nothing was lost.
    fn is_exact(&self) -> bool {
        self.points.iter().flat_map(|point| point.iter().zip(self.origin)).all(|(x, from)| {
            x.is_fixed()
                && from.is_fixed()
                && (x.fixed - from.fixed).trailing_zeros() >= self.dropped
        })
    }

    #[inline(always)]
    fn sign(&self, value: i128, error: u128) -> Option<Ordering> {
        (value.unsigned_abs() > error || self.is_exact()).then(|| value.cmp(&0))
    }
}

impl Number for Rational {
    const ONE: Self = Self { fixed: 1 << PLACES, full: Full::Fixed };

    fn from_f64(value: f64) -> Self {
        Self::new(value.to_rational())
    }

    fn of(constant: &Constant) -> &Self {
        &constant.1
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
        let small = as_integers(variables).and_then(|integers| formula.eval(integers)[0].0);
        small.map_or_else(|| Self::values(formula, variables)[0].sign(), |value| value.cmp(&0))
    }

    fn values<const N: usize, const M: usize>(
        formula: impl Formula<N, M>,
        variables: [&Self; N],
    ) -> [Wide; M] {
        let (integers, unit) = over_common_denominator(variables.map(Self::parts).as_slice());
        big::values(formula, integers, unit)
    }

    fn small_offsets(points: [&[Self; 2]; 4]) -> Option<[[i32; 2]; 4]> {
        Offsets::new(points[0], points).filter(Offsets::is_exact).map(|small| small.offsets)
    }

    #[inline]
    fn quick_orientation([a, b, c]: [&[Self; 2]; 3]) -> Option<Ordering> {
        let from_a = Offsets::new(a, [b, c])?;
        let [b, c] = from_a.offsets.map(|[x, y]| [i128::from(x), i128::from(y)]);
        // Two products of two factors, each factor off by less than 3.
        from_a.sign(cross(b, c), (2 * 2 * 3 * from_a.max_offset).into())
    }

    #[inline]
    fn quick_in_circle<const DOUBLE_Y: bool>([a, b, c, p]: [&[Self; 2]; 4]) -> Option<Ordering> {
        let from_p = Offsets::new(p, [a, b, c])?;
        let [a, b, c] = from_p.offsets;
        // At most 18 products of four factors, each factor off by less than 3.
        let error =
            u128::from(18 * 4 * 3 * from_p.max_offset) * u128::from(from_p.max_offset.pow(2));
        from_p.sign(small_in_circle::<DOUBLE_Y>([a, b, c, [0; 2]]), error)
    }
}

/// An integer, unless it has overflowed. Products are never inlined, so that a formula compiles quickly.
#[derive(Clone, Copy)]
struct Checked(Option<i128>);

impl Add for Checked {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0.zip(other.0).and_then(|(a, b)| a.checked_add(b)))
    }
}

impl Mul for Checked {
    type Output = Self;

    #[inline(never)]
    fn mul(self, other: Self) -> Self {
        Self(self.0.zip(other.0).and_then(|(a, b)| a.checked_mul(b)))
    }
}

impl Neg for Checked {
    type Output = Self;

    fn neg(self) -> Self {
        Self(self.0.and_then(i128::checked_neg))
    }
}

sub_by_negation!([] Checked);

/// The numbers in their largest common unit, if their fixed-point copies are exact.
fn as_integers<const N: usize>(numbers: [&Rational; N]) -> Option<[Checked; N]> {
    let zeros = numbers.iter().fold(0, |bits, x| bits | x.fixed).trailing_zeros().min(127);
    numbers.iter().all(|x| x.is_fixed()).then(|| numbers.map(|x| Checked(Some(x.fixed >> zeros))))
}

/// Fractions as multiples of one unit, and that unit.
fn over_common_denominator(parts: &[(BigInt, BigInt)]) -> (Vec<BigInt>, Wide) {
    let mut common = BigInt::one();
    for (_, denominator) in parts {
        if !(&common % denominator).is_zero() {
            common *= denominator;
        }
    }
    let integers = parts.iter().map(|(numerator, denominator)| numerator * (&common / denominator));
    (integers.collect(), Wide::from(1.0) / big::rounded(&common))
}
