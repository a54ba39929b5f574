//! The ordinary plane.

use std::cmp::Ordering;

use super::site::values;
use super::{Border, Lift, Site, Space, corners};
use crate::exact::predicates::{self, cross, difference, lift};
use crate::exact::{Ring, Scalar, Screen, Wide, formula};
use crate::shape::vector::{left, length, midpoint, minus, reach};
use crate::shape::{Curve, Point, signed_area};

/// The ordinary plane. Every finite point is a site, and every predicate is exact.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Euclidean;

/// For the circle through the origin, `b` and `c`: twice the triangle's area, and the vector that
/// is the centre times twice that. With `TALL` the vector's y is doubled once more.
#[inline(always)]
pub(super) fn circle_through<R: Ring, const TALL: bool>(b: [R; 2], c: [R; 2]) -> (R, [R; 2]) {
    let (lb, lc) = (lift::<R, TALL>(b), lift::<R, TALL>(c));
    (cross(b, c), [lb * c[1] - lc * b[1], lc * b[0] - lb * c[0]])
}

formula! {
    /// The centre of a circle, in homogeneous coordinates.
    Center[ax, ay, bx, by, cx, cy] -> 3 {
        let (area, [x, y]) = circle_through::<R, false>([bx - ax, by - ay], [cx - ax, cy - ay]);
        let weight = area.doubled();
        [ax * weight + x, ay * weight + y, weight]
    }
}

/// The centre in plain floats, if a bound on their error shows it to be within a few ulps.
#[inline(always)]
fn quick_center(a: Point, b: Point, c: Point) -> Option<Point> {
    let (b, c) = (minus(b, a), minus(c, a));
    let (area, scaled) = circle_through::<f64, false>(b, c);
    let inverse = 0.5 / area;
    let offset = scaled.map(|x| x * inverse);
    let center = [a[0] + offset[0], a[1] + offset[1]];
    let area_terms = (b[0] * c[1]).abs() + (b[1] * c[0]).abs();
    let terms = lift::<f64, false>(b) * reach(c) + lift::<f64, false>(c) * reach(b);
    let error_in_ulps = (4.0 * terms + 6.0 * reach(offset) * area_terms) * inverse.abs();
    (area.abs() > 1e-150 && error_in_ulps + 1e-150 < 3.0 * reach(center)).then_some(center)
}

#[inline(never)]
fn hard_center<T: Scalar>(a: &Site<T>, b: &Site<T>, c: &Site<T>) -> Option<Point> {
    let [x, y, weight] = values(Center, &[a, b, c]);
    weight.sign().is_ne().then(|| [(x / weight).to_f64(), (y / weight).to_f64()])
}

impl<T: Scalar> Space<T> for Euclidean {
    fn is_exact(&self) -> bool {
        true
    }

    #[inline]
    fn distance(&self, a: &Site<T>, b: &Site<T>) -> f64 {
        length(difference(&a.0, &b.0).map(Wide::to_f64))
    }

    #[inline]
    fn nearer(&self, a: &Site<T>, b: &Site<T>, query: &Site<T>) -> Ordering {
        predicates::nearer(&a.0, &b.0, &query.0)
    }

    #[inline(always)]
    fn in_circle(&self, [a, b, c]: [&Site<T>; 3], query: &Site<T>) -> Ordering {
        predicates::in_circle::<_, false>([&a.0, &b.0, &c.0, &query.0])
    }

    #[inline(always)]
    fn screen(&self) -> Option<Screen> {
        Some(Screen { is_tall: false })
    }

    #[inline(always)]
    fn center(&self, [a, b, c]: [&Site<T>; 3]) -> Option<Point> {
        let quick = || quick_center(a.as_f64()?, b.as_f64()?, c.as_f64()?);
        quick().or_else(|| hard_center(a, b, c))
    }

    #[inline]
    fn bisector(&self, a: &Site<T>, b: &Site<T>, ends: [Option<Point>; 2]) -> Curve {
        let across = Wide::direction(difference(&a.0, &b.0));
        Curve::line(midpoint(a.to_f64(), b.to_f64()), left(across), ends)
    }

    #[inline]
    fn is_straight(&self) -> bool {
        true
    }

    fn cell_area(&self, _: &Site<T>, edges: &[Border<'_, T>]) -> Option<f64> {
        Some(signed_area(&corners(edges)?))
    }
}

impl<T: Scalar> Lift<T> for Euclidean {}
