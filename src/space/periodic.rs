//! The Euclidean plane, rolled up along one axis or both.

use std::cmp::Ordering;

use super::forward::forward;
use super::peaks::half_a_period_away;
use super::{Euclidean, Site, Space, centroid};
use crate::error::{DomainError, Error};
use crate::exact::Scalar;
use crate::shape::{Curve, Domain, Point, Polygon};

/// A rectangle whose opposite sides are joined, as in a simulation with periodic boundaries.
///
/// Distance is Euclidean, the short way round. Every finite point is a site. It is taken modulo the periods,
/// and it and the periods are rounded by an ulp of the period at most; from there on all is exact. A cell that
/// crosses a seam has a polygon on either side. Among few sites, two can be neighbours several times over.
///
/// ```
/// use equidist::{Clip, Torus, Voronoi};
///
/// let diagram = Voronoi::new(Torus::new(10.0, 4.0)?, [[1, 2], [4, 2]])?;
/// assert_eq!(diagram.nearest([9, 2])?, Some((0.into(), 2.0)));
/// assert_eq!(diagram.cell(0).unwrap().area(), 20.0);
/// assert_eq!(diagram.tiling(&Clip::default())?.polygons(0).len(), 2);
/// # Ok::<(), equidist::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[doc(alias = "periodic")]
pub struct Torus(Periodic);

/// A strip whose left and right sides are joined. It is a [`Torus`] that has no period along y.
///
/// ```
/// use equidist::{Cylinder, Voronoi};
///
/// let diagram = Voronoi::new(Cylinder::new(360.0)?, [[10, 0], [350, 0]])?;
/// assert_eq!(diagram.spanning_tree().length(), 20.0);
/// # Ok::<(), equidist::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cylinder(Periodic);

impl Torus {
    /// The torus that is drawn from the origin to (`width`, `height`).
    ///
    /// # Errors
    ///
    /// Unless both are from 10⁻²⁰⁰ to 10²⁰⁰.
    pub fn new(width: f64, height: f64) -> Result<Self, Error> {
        Ok(Self(Periodic([
            Some(Period::new("the width", width)?),
            Some(Period::new("the height", height)?),
        ])))
    }
}

impl Cylinder {
    /// The cylinder that is drawn from x = 0 to `width`.
    ///
    /// # Errors
    ///
    /// Unless that is from 10⁻²⁰⁰ to 10²⁰⁰.
    pub fn new(width: f64) -> Result<Self, Error> {
        Ok(Self(Periodic([Some(Period::new("the width", width)?), None])))
    }
}

/// A period as it was given, and the spacing of floats at twice that. Coordinates are multiples of this
/// `unit`, so that their copies need no rounding.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Period {
    given: f64,
    unit: f64,
    length: f64,
}

impl Period {
    fn new(name: &'static str, given: f64) -> Result<Self, Error> {
        if !(1e-200..=1e200).contains(&given) {
            return Err(Error::parameter(
                name,
                format!("{given:?}"),
                "greater than 0, from 1e-200 to 1e200",
            ));
        }
        let unit = 2.0 * (given - given.next_down());
        Ok(Self { given, unit, length: (given / unit).round() * unit })
    }

    #[inline]
    fn reduce(self, x: f64) -> f64 {
        let x = if (0.0..self.given).contains(&x) { x } else { x.rem_euclid(self.given) };
        let rounded = (x / self.unit).round_ties_even() * self.unit;
        if rounded < self.length { rounded } else { 0.0 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Periodic([Option<Period>; 2]);

impl Periodic {
    #[inline]
    fn lengths(&self) -> [Option<f64>; 2] {
        self.0.map(|period| Some(period?.length))
    }

    #[inline]
    fn reduce(&self, point: Point) -> Point {
        [0, 1].map(|i| self.0[i].map_or(point[i], |period| period.reduce(point[i])))
    }
}

impl<T: Scalar> Space<T> for Periodic {
    forward!(T, |_| Euclidean; predicates, bisector, is_straight, cell_area);

    #[inline]
    fn admit(&self, input: Site<T>) -> Result<Site<T>, DomainError> {
        Site::from_f64(self.reduce(input.to_f64()))
    }

    fn domain(&self) -> Domain {
        let (plane, lengths) = (Domain::PLANE.bounds, self.lengths());
        let min = [0, 1].map(|i| lengths[i].map_or(plane.min[i], |_| 0.0));
        let max = [0, 1].map(|i| lengths[i].unwrap_or(plane.max[i]));
        Domain::rectangle(min, max).wrapping(lengths.map(|length| length.is_some()))
    }

    fn period(&self) -> Option<f64> {
        self.lengths()[0]
    }

    fn periods(&self) -> [Option<f64>; 2] {
        self.lengths()
    }

    fn distance(&self, a: &Site<T>, b: &Site<T>) -> f64 {
        Euclidean.distance(&a.nearest_copy(b, self.lengths()), b)
    }

    fn nearer(&self, a: &Site<T>, b: &Site<T>, query: &Site<T>) -> Ordering {
        let [a, b] = [a, b].map(|site| site.nearest_copy(query, self.lengths()));
        Euclidean.nearer(&a, &b, query)
    }

    fn geodesic(&self, a: &Site<T>, b: &Site<T>) -> Curve {
        Euclidean.geodesic(a, &b.nearest_copy(a, self.lengths())).wrapped_round(self.lengths())
    }

    fn peaks(&self, site: &Site<T>, [from, to]: [Point; 2]) -> Vec<f64> {
        let along = |i: usize| {
            Some(half_a_period_away(site.to_f64()[i], [from[i], to[i]], self.lengths()[i]?))
        };
        (0..2).filter_map(along).flatten().collect()
    }

    fn centroid(&self, site: &Site<T>, polygons: &[Polygon]) -> Option<Point> {
        Some(self.reduce(centroid::periodic(site.to_f64(), polygons, self.lengths())))
    }
}

impl<T: Scalar> Space<T> for Torus {
    forward!(T, |this| this.0; all);
}

impl<T: Scalar> Space<T> for Cylinder {
    forward!(T, |this| this.0; all);
}
