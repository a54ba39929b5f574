//! The pseudosphere (Onishi §5.2): the half-plane above v = 1, rolled up.

use std::cmp::Ordering;
use std::f64::consts::TAU;

use super::forward::forward;
use super::half_plane::Stretched;
use super::peaks::half_a_period_away;
use super::{Border, HalfPlane, Site, Space, centroid};
use crate::error::DomainError;
use crate::exact::Scalar;
use crate::shape::vector::{plus, shift_towards};
use crate::shape::{Curve, Domain, Point, Polygon};

/// The pseudosphere as (u, v), where u is an angle in radians and v ≥ 1 runs from the rim to the tip.
///
/// Distance is that of the [`HalfPlane`], the short way round. Each u is brought into `0..2π` and
/// rounded to a multiple of 2⁻⁴⁹; from there on all is exact. A cell that crosses the seam has a
/// polygon on either side. Cells are cut at the rim, but edges and vertices are those of the
/// surface continued below it.
///
/// ```
/// use equidist::{Clip, Pseudosphere, Voronoi};
///
/// let diagram = Voronoi::new(Pseudosphere, [[0.5, 2.0], [3.5, 2.0]])?;
/// assert_eq!(diagram.tiling(&Clip::default())?.polygons(0).len(), 2);
/// assert!((diagram.cell(0).unwrap().area() - std::f64::consts::PI).abs() < 1e-12);
/// # Ok::<(), equidist::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Pseudosphere;

impl Pseudosphere {
    /// Where (u, v) lies on the surface of revolution in three dimensions.
    pub fn embed([u, v]: Point) -> [f64; 3] {
        [u.cos() / v, u.sin() / v, v.acosh() - (1.0 - 1.0 / (v * v)).sqrt()]
    }
}

const PERIODS: [Option<f64>; 2] = [Some(TAU), None];

/// The edge's share in the integral of dx / max(y, 1) − dx round its cell, which leaves nothing to
/// integrate below the rim. An edge to or from the tip also brings one end of the gap there.
fn swept<T: Scalar>(site: &Site<T>, edge: &Border<'_, T>) -> f64 {
    let ideal = Stretched::<false>::ideal_ends(site, edge.neighbor);
    let [from, to] = [0, 1].map(|i| edge.ends[i].unwrap_or([ideal[i], 0.0]));
    if !to[0].is_finite() {
        return from[0];
    } else if !from[0].is_finite() {
        return -to[0];
    }
    let radius = (ideal[1] - ideal[0]) / 2.0;
    if radius.abs() <= 1.0 || !radius.is_finite() {
        return 0.0;
    }
    let inset = 1.0 / (radius + radius * (1.0 - radius.powi(-2)).sqrt());
    let at_rim = [ideal[0] + inset, ideal[1] - inset];
    let [from, to] = [from, to].map(|end| {
        let side = usize::from((end[0] - ideal[0]).abs() > (end[0] - ideal[1]).abs());
        if end[1] < 1.0 { [at_rim[side], 1.0] } else { end }
    });
    -Stretched::<false>::bend(from, to) - (to[0] - from[0])
}

impl<T: Scalar> Space<T> for Pseudosphere {
    forward!(T, |_| HalfPlane; predicates, bisector, sagitta, polygon_area);

    fn admit(&self, input: Site<T>) -> Result<Site<T>, DomainError> {
        const STEPS: f64 = (1_u64 << 49) as f64;
        let [u, v] = input.to_f64();
        input.require(v >= 1.0, "v must be at least 1")?;
        Site::from_f64([((u.rem_euclid(TAU) * STEPS).round() / STEPS) % TAU, v])
    }

    fn domain(&self) -> Domain {
        Domain::rectangle([0.0, 1.0], [TAU, f64::INFINITY]).wrapping([true, false])
    }

    fn period(&self) -> Option<f64> {
        Some(TAU)
    }

    fn distance(&self, a: &Site<T>, b: &Site<T>) -> f64 {
        HalfPlane.distance(a, &b.nearest_copy(a, PERIODS))
    }

    fn nearer(&self, a: &Site<T>, b: &Site<T>, query: &Site<T>) -> Ordering {
        HalfPlane.nearer(&a.nearest_copy(query, PERIODS), &b.nearest_copy(query, PERIODS), query)
    }

    fn geodesic(&self, a: &Site<T>, b: &Site<T>) -> Curve {
        HalfPlane.geodesic(a, &b.nearest_copy(a, PERIODS)).wrapped(0.0, TAU)
    }

    fn peaks(&self, site: &Site<T>, [from, to]: [Point; 2]) -> Vec<f64> {
        half_a_period_away(site.to_f64()[0], [from[0], to[0]], TAU).collect()
    }

    fn centroid(&self, site: &Site<T>, polygons: &[Polygon]) -> Option<Point> {
        let site = site.to_f64();
        let chart =
            |point: Point| (plus(point, shift_towards(point, site, PERIODS)), point[1].powi(-2));
        let [u, v] = centroid::hyperbolic(site, polygons, &chart);
        Some([u.rem_euclid(TAU), v.max(1.0)])
    }

    fn cell_area(&self, site: &Site<T>, edges: &[Border<'_, T>]) -> Option<f64> {
        Some(edges.iter().map(|edge| swept(site, edge)).sum())
    }
}
