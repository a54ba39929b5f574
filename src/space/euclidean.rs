//! The ordinary plane.

use std::cmp::Ordering;

use super::circle::{QuickCenters, circle_through, floats, quick_center};
use super::site::{sign, values};
use super::{Border, Lift, Site, Space, Surface, corners};
use crate::exact::predicates::{self, difference};
use crate::exact::{BatchFilter, Scalar, Wide, formula};
use crate::shape::vector::{left, length, midpoint, minus};
use crate::shape::{Curve, Point, Polygon, centroid, signed_area};

/// The ordinary plane. Every finite point is a site, and every predicate is exact.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Euclidean;

formula! {
    /// The centre of a circle, in homogeneous coordinates.
    Center[ax, ay, bx, by, cx, cy] -> 3 {
        let (area, [x, y]) = circle_through::<R, false>([bx - ax, by - ay], [cx - ax, cy - ay]);
        let weight = area.doubled();
        [ax * weight + x, ay * weight + y, weight]
    }
}

formula! {
    Diametral[ax, ay, bx, by, qx, qy] -> 1 { [(ax - qx) * (bx - qx) + (ay - qy) * (by - qy)] }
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
        match a.as_f64().zip(b.as_f64()) {
            Some((a, b)) => length(minus(a, b)),
            None => length(difference(&a.0, &b.0).map(Wide::to_f64)),
        }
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
    fn batch_filter(&self) -> Option<BatchFilter<'_>> {
        Some(BatchFilter::Circles { doubles_y: false })
    }

    #[inline(always)]
    fn center(&self, [a, b, c]: [&Site<T>; 3]) -> Option<Point> {
        floats([a, b, c]).and_then(quick_center).or_else(|| hard_center(a, b, c))
    }

    #[inline(always)]
    fn quick_centers(&self) -> Option<QuickCenters> {
        Some(QuickCenters)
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

    #[inline]
    fn in_diametral_circle(&self, [a, b]: [&Site<T>; 2], query: &Site<T>) -> Option<Ordering> {
        Some(sign(Diametral, &[a, b, query]))
    }

    #[inline]
    fn surface(&self) -> Option<Surface> {
        Some(Surface::Plane)
    }

    fn centroid(&self, site: &Site<T>, polygons: &[Polygon]) -> Option<Point> {
        Some(centroid(polygons).unwrap_or_else(|| site.to_f64()))
    }

    fn cell_area(&self, _: &Site<T>, edges: &[Border<'_, T>]) -> Option<f64> {
        Some(signed_area(&corners(edges)?))
    }
}

impl<T: Scalar> Lift<T> for Euclidean {}
