//! The coordinate types that users bring, and the two types that they are stored in.

use std::cmp::Ordering;
use std::fmt::Debug;

use num_bigint::BigInt;
use num_rational::{BigRational, Ratio};
use num_traits::Zero;

use super::rational::Rational;
use super::{Formula, Wide};

/// A finite number that formulas can be decided on exactly.
pub trait Number: Clone + Debug + Send + Sync + 'static {
    /// The number 1.
    const ONE: Self;

    /// A placeholder where there is no number. For floats it is NaN, for which no filter gives an
    /// answer.
    const UNUSED: Self = Self::ONE;

    /// The same number. `value` must be finite.
    fn from_f64(value: f64) -> Self;

    /// The same number, with no work.
    fn of(constant: &Constant) -> &Self;

    /// The nearest float, which may be infinite.
    fn to_f64(&self) -> f64;

    /// The number itself, if it is stored as a float.
    fn as_f64(&self) -> Option<f64>;

    /// The numbers themselves, if they are stored as floats.
    fn as_floats(_numbers: &[Self]) -> Option<&[f64]> {
        None
    }

    /// The same number.
    fn to_rational(&self) -> BigRational;

    /// The exact order.
    fn compare(&self, other: &Self) -> Ordering;

    #[inline]
    fn equals(&self, other: &Self) -> bool {
        self.compare(other).is_eq()
    }

    /// The exact sign of the formula's value.
    fn sign<const N: usize>(formula: impl Formula<N>, variables: [&Self; N]) -> Ordering;

    /// The formula's values, each within a few ulps however much cancels.
    fn values<const N: usize, const M: usize>(
        formula: impl Formula<N, M>,
        variables: [&Self; N],
    ) -> [Wide; M];

    /// The points less the first, in some common unit, if they then are integers of at most 29 bits.
    fn small_offsets(points: [&[Self; 2]; 4]) -> Option<[[i32; 2]; 4]>;

    /// The cheapest filter for the sign of [`Orientation`](super::predicates::Orientation).
    fn quick_orientation(points: [&[Self; 2]; 3]) -> Option<Ordering>;

    /// The cheapest filter for the sign of [`InCircle`](super::predicates::InCircle).
    fn quick_in_circle<const DOUBLE_Y: bool>(points: [&[Self; 2]; 4]) -> Option<Ordering>;
}

/// A float that a space holds, ready for formulas in either type of [`Number`].
#[derive(Clone, Debug)]
pub struct Constant(pub(super) f64, pub(super) Rational);

impl Constant {
    /// `value` must be finite.
    pub(crate) fn new(value: f64) -> Self {
        Self(Number::from_f64(value), Number::from_f64(value))
    }
}

/// The hidden half of [`Scalar`].
pub trait Stored: Sized {
    /// The type that holds every value without rounding.
    type Number: Number;

    /// The value, or the infinity or NaN that it is instead of a number.
    fn store(self) -> Result<Self::Number, f64>;
}

/// A coordinate type: `f32`, `f64`, `i32`, `i64`, [`BigInt`], [`BigRational`], or a [`Ratio`] of
/// `i32` or `i64`.
///
/// Predicates are exact for every finite value of each. For `i64`, big integers and rationals they
/// use integer arithmetic alone, except that polygonal spaces try a float filter first. The trait is sealed.
pub trait Scalar: Stored + Clone + Debug + Send + Sync + 'static {}

macro_rules! scalars {
    ($($scalar:ty => $number:ty, |$value:ident| $store:expr;)+) => {$(
        impl Scalar for $scalar {}

        impl Stored for $scalar {
            type Number = $number;

            #[inline]
            fn store(self) -> Result<$number, f64> {
                let $value = self;
                $store
            }
        }
    )+};
}

scalars! {
    f64 => f64, |x| if x.is_finite() { Ok(f64::from_f64(x)) } else { Err(x) };
    f32 => f64, |x| f64::from(x).store();
    i32 => f64, |x| Ok(x.into());
    i64 => Rational, |x| Ok(Rational::from_integer(x));
    BigInt => Rational, |x| BigRational::from(x).store();
    BigRational => Rational, |x| if x.denom().is_zero() { Err(f64::NAN) } else { Ok(Rational::new(x)) };
    Ratio<i32> => Rational, |x| Ratio::new_raw(i64::from(*x.numer()), i64::from(*x.denom())).store();
    Ratio<i64> => Rational, |x| match x.into_raw() {
        (_, 0) => Err(f64::NAN),
        (numerator, denominator) => Ok(Rational::from_fraction(numerator, denominator)),
    };
}
