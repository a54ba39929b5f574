//! The Klein disk, worked out in the Poincaré disk and drawn with straight edges.

use super::disk::{self, one_minus_norm2_at};
use super::forward::forward;
use super::half_plane::{has_finite_area, or_ideal};
use super::models::{disk_to_half_plane, disk_to_klein, half_plane_to_disk, klein_to_disk};
use super::{Lift, PoincareDisk, Site, Space, centroid};
use crate::error::DomainError;
use crate::exact::Scalar;
use crate::shape::{Curve, Point, Polygon, signed_area};

/// The hyperbolic plane as the points with x² + y² < 1 where geodesics are straight.
///
/// Each site is rounded once, to a point of the [`PoincareDisk`]; the diagram of those is exact.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Klein;

impl<T: Scalar> Space<T> for Klein {
    forward!(T, |_| PoincareDisk; predicates, metric, domain, peaks);

    #[inline]
    fn admit(&self, input: Site<T>) -> Result<Site<T>, DomainError> {
        let point = PoincareDisk.admit(input)?.to_f64();
        PoincareDisk.admit(Site::from_f64(klein_to_disk(point))?)
    }

    fn bisector(&self, a: &Site<T>, b: &Site<T>, ends: [Option<Point>; 2]) -> Curve {
        let [from, to] =
            or_ideal(ends.map(|end| end.map(disk_to_klein)), || disk::ideal_ends(a, b));
        Curve::segment(from, to)
    }

    #[inline]
    fn is_straight(&self) -> bool {
        true
    }

    fn to_picture(&self, model: Point) -> Point {
        disk_to_klein(model)
    }

    fn to_model(&self, picture: Point) -> Point {
        klein_to_disk(picture)
    }

    fn centroid(&self, site: &Site<T>, polygons: &[Polygon]) -> Option<Point> {
        let chart = |point| {
            (disk_to_half_plane(klein_to_disk(point)), one_minus_norm2_at(point).powf(-1.5))
        };
        let center = || centroid::hyperbolic(disk_to_half_plane(site.to_f64()), polygons, &chart);
        has_finite_area::<T>(self, polygons).then(|| disk_to_klein(half_plane_to_disk(center())))
    }

    fn polygon_area(&self, ring: &[Point]) -> f64 {
        if ring.iter().any(|&corner| one_minus_norm2_at(corner) <= 8.0 * f64::EPSILON) {
            return f64::INFINITY.copysign(signed_area(ring));
        }
        disk::geodesic_area(&ring.iter().copied().map(klein_to_disk).collect::<Vec<_>>())
    }
}

impl<T: Scalar> Lift<T> for Klein {}
