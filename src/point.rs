//! The forms in which points come in.

use crate::error::{DomainError, Error};
use crate::exact::Scalar;

/// A point with `N` coordinates: an array, a tuple, a nalgebra point, or a reference to one.
///
/// Implement it for a point type of your own to pass that type directly.
pub trait Coordinates<const N: usize = 2> {
    /// The type of each coordinate.
    type Scalar: Scalar;

    /// The coordinates, in order.
    fn coordinates(self) -> [Self::Scalar; N];
}

impl<T: Scalar, const N: usize> Coordinates<N> for [T; N] {
    type Scalar = T;

    fn coordinates(self) -> [T; N] {
        self
    }
}

impl<T: Scalar> Coordinates<2> for (T, T) {
    type Scalar = T;

    fn coordinates(self) -> [T; 2] {
        self.into()
    }
}

impl<T: Scalar> Coordinates<3> for (T, T, T) {
    type Scalar = T;

    fn coordinates(self) -> [T; 3] {
        self.into()
    }
}

impl<T: Scalar + PartialEq, const N: usize> Coordinates<N> for nalgebra::Point<T, N> {
    type Scalar = T;

    fn coordinates(self) -> [T; N] {
        self.into()
    }
}

impl<P: Coordinates<N> + Clone, const N: usize> Coordinates<N> for &P {
    type Scalar = P::Scalar;

    fn coordinates(self) -> [P::Scalar; N] {
        self.clone().coordinates()
    }
}

/// The coordinates as stored numbers, if all are finite.
#[inline]
pub(crate) fn stored<T: Scalar, const N: usize>(
    point: [T; N],
) -> Result<[T::Number; N], DomainError> {
    use crate::exact::Number;

    let numbers = point.map(T::store);
    if numbers.iter().all(Result::is_ok) {
        return Ok(numbers.map(|number| number.unwrap_or(T::Number::ONE)));
    }
    let floats = numbers.map(|number| number.map_or_else(|other| other, |x| x.to_f64()));
    Err(DomainError::new(floats, "every coordinate must be a finite number"))
}

/// Two triangles a site and four numbers a triangle must fit a `u32`.
const MAX_SITES: u64 = 500_000_000;

pub(crate) fn check_count(sites: usize) -> Result<(), Error> {
    Error::check_limit("sites", sites as u64, MAX_SITES)
}

/// Converts each point in turn. An error names the point's position.
#[inline]
pub(crate) fn collect<P, A>(
    points: impl IntoIterator<Item = P>,
    convert: impl Fn(P) -> Result<A, DomainError>,
) -> Result<Vec<A>, Error> {
    let points = points.into_iter();
    check_count(points.size_hint().0)?;
    let mut converted = crate::support::memory::with_capacity(points.size_hint().0);
    for (index, point) in points.enumerate() {
        check_count(index + 1)?;
        converted.push(convert(point).map_err(|reason| Error::Site { index, reason })?);
    }
    Ok(converted)
}
