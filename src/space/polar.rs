//! Hyperbolic polar coordinates, worked out in the half-plane and drawn in the disk.

use std::f64::consts::TAU;

use super::forward::forward;
use super::half_plane::{Stretched, or_ideal};
use super::models::{disk_to_half_plane, disk_to_polar, half_plane_to_disk, polar_to_half_plane};
use super::{HalfPlane, Lift, PoincareDisk, Site, Space, disk};
use crate::error::DomainError;
use crate::exact::Scalar;
use crate::shape::{Curve, Point, Polygon};

/// The hyperbolic plane as (r, θ), with r from 0 to 300 and θ in radians, as network embeddings give it.
///
/// Each site is rounded once, to a point of the [`HalfPlane`], which changes r and θ by a few ulps;
/// the diagram of those points is exact. Results are drawn in the [`PoincareDisk`], where a cell
/// beyond r ≈ 35 is too small for a polygon, but it has its neighbours and its area all the same.
/// [`NativePolar`](super::NativePolar) draws far sites apart.
///
/// ```
/// use equidist::{Polar, Space};
///
/// let distance = Polar.distance(&Polar.site([55.0, 2.0])?, &Polar.site([60.0, 2.0])?);
/// assert!((distance - 5.0).abs() < 1e-13);
/// # Ok::<(), equidist::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Polar;

impl<T: Scalar> Space<T> for Polar {
    forward!(T, |_| HalfPlane; predicates, metric);
    forward!(T, |_| PoincareDisk; domain, sagitta, polygon_area, peaks);

    #[inline]
    fn admit(&self, input: Site<T>) -> Result<Site<T>, DomainError> {
        let point = input.to_f64();
        input.require((0.0..=300.0).contains(&point[0]), "r must be from 0 to 300")?;
        Site::from_f64(polar_to_half_plane(point))
    }

    fn bisector(&self, a: &Site<T>, b: &Site<T>, ends: [Option<Point>; 2]) -> Curve {
        let ends = or_ideal(ends, || Stretched::<false>::ideal_ends(a, b).map(|x| [x, 0.0]));
        disk::arc(half_plane_to_disk(ends[0]), half_plane_to_disk(ends[1]))
    }

    fn geodesic(&self, a: &Site<T>, b: &Site<T>) -> Curve {
        disk::arc(half_plane_to_disk(a.to_f64()), half_plane_to_disk(b.to_f64()))
    }

    fn to_picture(&self, model: Point) -> Point {
        half_plane_to_disk(model)
    }

    fn to_model(&self, picture: Point) -> Point {
        disk_to_half_plane(picture)
    }

    fn to_input(&self, picture: Point) -> Point {
        let [r, theta] = disk_to_polar(picture);
        [r, theta.rem_euclid(TAU)]
    }

    fn centroid(&self, site: &Site<T>, polygons: &[Polygon]) -> Option<Point> {
        PoincareDisk
            .centroid(&Site::<T>::from_f64(half_plane_to_disk(site.to_f64())).ok()?, polygons)
    }
}

impl<T: Scalar> Lift<T> for Polar {}
