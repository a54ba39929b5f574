//! A point of a space, held without rounding.

use std::cmp::Ordering;
use std::fmt;

use num_rational::BigRational;

use crate::error::DomainError;
use crate::exact::{Formula, Number, Scalar, Wide};
use crate::point::{Coordinates, stored};
use crate::shape::Point;
use crate::shape::vector::shift_towards;

/// A finite point, held without rounding. The predicates of a [`Space`](super::Space) take these.
///
/// Sites are ordered by x and then by y. Make them with [`Space::site`](super::Space::site), which
/// also checks the domain.
#[derive(Clone)]
#[doc(alias("generator", "seed"))]
pub struct Site<T: Scalar = f64>(pub(crate) [T::Number; 2]);

impl<T: Scalar> Site<T> {
    /// The site with exactly these coordinates, in no space in particular.
    ///
    /// # Errors
    ///
    /// If a coordinate is not finite.
    #[inline]
    pub fn new(point: impl Coordinates<Scalar = T>) -> Result<Self, DomainError> {
        stored(point.coordinates()).map(Self)
    }

    /// The site at exactly `point`, whether or not `T` could hold it.
    ///
    /// # Errors
    ///
    /// If a coordinate is not finite.
    #[inline]
    pub fn from_f64(point: Point) -> Result<Self, DomainError> {
        Ok(Self(stored(point)?.map(T::Number::from_f64)))
    }

    /// The nearest floats, which are the coordinates themselves for `f64`, `f32` and `i32`.
    #[inline]
    pub fn to_f64(&self) -> Point {
        [self.0[0].to_f64(), self.0[1].to_f64()]
    }

    /// The coordinates themselves, if they are stored as floats.
    #[inline(always)]
    pub(crate) fn as_f64(&self) -> Option<Point> {
        Some([self.0[0].as_f64()?, self.0[1].as_f64()?])
    }

    /// The exact coordinates.
    pub fn to_rational(&self) -> [BigRational; 2] {
        self.0.each_ref().map(Number::to_rational)
    }

    /// `self < other`, found without a branch.
    #[inline(always)]
    pub(crate) fn precedes(&self, other: &Self) -> bool {
        let is_less = |axis: usize| self.0[axis].compare(&other.0[axis]).is_lt();
        is_less(0) | (self.0[0].equals(&other.0[0]) & is_less(1))
    }

    /// The site moved by a vector, in floats. A coordinate that does not move is not rounded.
    pub(crate) fn shifted(&self, by: Point) -> Self {
        let moved =
            |i: usize| Some(self.0[i].to_f64() + by[i]).filter(|x| x.is_finite() && by[i] != 0.0);
        Self([0, 1].map(|i| moved(i).map_or_else(|| self.0[i].clone(), T::Number::from_f64)))
    }

    /// The copy of the site that is nearest to `anchor`, in a model that repeats after these `periods`.
    #[inline]
    pub(crate) fn nearest_copy(&self, anchor: &Self, periods: [Option<f64>; 2]) -> Self {
        self.shifted(shift_towards(self.to_f64(), anchor.to_f64(), periods))
    }

    /// Fills a place that has no site, such as the ghost's. No space is ever asked about it.
    pub(crate) fn placeholder() -> Self {
        Self([T::Number::UNUSED, T::Number::UNUSED])
    }

    /// The site, if `holds`; else the error that it breaks `rule`.
    #[inline]
    pub(crate) fn require(self, holds: bool, rule: &'static str) -> Result<Self, DomainError> {
        if holds { Ok(self) } else { Err(DomainError::new(self.to_f64(), rule)) }
    }
}

impl<T: Scalar<Number = f64>> Copy for Site<T> {}

impl<T: Scalar> Ord for Site<T> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.0[0].compare(&other.0[0]).then_with(|| self.0[1].compare(&other.0[1]))
    }
}

impl<T: Scalar> PartialOrd for Site<T> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<T: Scalar> PartialEq for Site<T> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.0[0].equals(&other.0[0]) && self.0[1].equals(&other.0[1])
    }
}

impl<T: Scalar> Eq for Site<T> {}

impl<T: Scalar> fmt::Debug for Site<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Site{:?}", self.to_f64())
    }
}

/// The exact sign of a formula in the sites' coordinates. Any variables left over are 1.
#[inline(always)]
pub(super) fn sign<T: Scalar, const N: usize>(
    formula: impl Formula<N>,
    sites: &[&Site<T>],
) -> Ordering {
    T::Number::sign(formula, variables(sites, &T::Number::ONE))
}

/// The accurate values of a formula in the sites' coordinates. Any variables left over are 1.
#[inline]
pub(super) fn values<T: Scalar, const N: usize, const M: usize>(
    formula: impl Formula<N, M>,
    sites: &[&Site<T>],
) -> [Wide; M] {
    T::Number::values(formula, variables(sites, &T::Number::ONE))
}

#[inline(always)]
fn variables<'a, T: Scalar, const N: usize>(
    sites: &[&'a Site<T>],
    one: &'a T::Number,
) -> [&'a T::Number; N] {
    std::array::from_fn(|i| sites.get(i / 2).map_or(one, |site| &site.0[i % 2]))
}
