//! The upper half-plane, after Onishi.
//!
//! Its circles are Euclidean circles (Lemma 3.5), so it shares the plane's in-circle test. With
//! `DOUBLE_Y` the same code serves the metric (dx² + 2dy²) / y², in which x is stretched by √2.

use std::cmp::Ordering;
use std::f64::consts::SQRT_2;

use super::circle::{circle_through, diametral, floats, rough_offset};
use super::forward::forward;
use super::site::{sign, values};
use super::{Border, Lift, Site, Space, centroid, corners};
use crate::error::DomainError;
use crate::exact::predicates::{self, cross, difference, lift, weighted};
use crate::exact::{BatchFilter, Number, Ring, Scalar, Wide, formula};
use crate::shape::vector::{half_span, half_tangent, is_finite, length, midpoint};
use crate::shape::{Curve, Domain, Point, Polygon, sides};

/// The hyperbolic plane as the points with y > 0, under the metric (dx² + dy²) / y².
///
/// Every predicate is exact. Bisectors are half-circles that stand on the x axis, or upright lines.
/// Three sites need not have a centre, so the Delaunay graph may have edges in no triangle.
///
/// ```
/// use equidist::{HalfPlane, Voronoi};
///
/// // The bisectors of these sites never meet.
/// let diagram = Voronoi::new(HalfPlane, [[20, 70], [10, 30], [100, 10]])?;
/// assert_eq!((diagram.vertices().count(), diagram.edges().count()), (0, 2));
/// # Ok::<(), equidist::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct HalfPlane;

/// Twice the area, the centre's scaled offset from `a`, and a number that is positive just when
/// the circle stays above the axis (Lemma 3.6, taken about `a`).
#[inline(always)]
fn circle<R: Ring, const DOUBLE_Y: bool>([ax, ay, bx, by, cx, cy]: [R; 6]) -> [R; 3] {
    let (area, [x, y]) = circle_through::<R, DOUBLE_Y>([bx - ax, by - ay], [cx - ax, cy - ay]);
    let height = (area * ay).doubled();
    [area, x, height * (weighted::<R, DOUBLE_Y>(height) + y.doubled()) - x.squared()]
}

formula! {
    Clearance<const DOUBLE_Y>[ax, ay, bx, by, cx, cy] -> 1 {
        [circle::<R, DOUBLE_Y>([ax, ay, bx, by, cx, cy])[2]]
    }
}

formula! {
    /// The centre is (x, √(clearance / stretch²)) / weight.
    Center<const DOUBLE_Y>[ax, ay, bx, by, cx, cy] -> 3 {
        let [area, x, clearance] = circle::<R, DOUBLE_Y>([ax, ay, bx, by, cx, cy]);
        [ax * area.doubled() + x, clearance, area.doubled()]
    }
}

formula! {
    /// Has the sign of d(a, q) − d(b, q), since cosh d(a, q) grows with |a − q|² / (a.y · q.y).
    Nearer<const DOUBLE_Y>[ax, ay, bx, by, qx, qy] -> 1 {
        [lift::<R, DOUBLE_Y>([ax - qx, ay - qy]) * by - lift::<R, DOUBLE_Y>([bx - qx, by - qy]) * ay]
    }
}

formula! {
    /// Geodesics are straight in the coordinates (x, x² + y²).
    Turn<const DOUBLE_Y>[ax, ay, bx, by, cx, cy] -> 1 {
        let from_a = |x: R, y: R| [x - ax, (x - ax).squared() + weighted::<R, DOUBLE_Y>((y - ay) * (y + ay))];
        [cross(from_a(bx, by), from_a(cx, cy))]
    }
}

formula! {
    Diametral<const DOUBLE_Y>[ax, ay, bx, by, qx, qy] -> 1 {
        [diametral::<R, DOUBLE_Y>([[ax, ay], [bx, by], [qx, qy]], [ay, by, qy])]
    }
}

/// The side to drop from a triangle without a centre: the longest in the space's own metric.
pub(super) fn longest_side<T: Scalar>(space: &impl Space<T>, [a, b, c]: [&Site<T>; 3]) -> usize {
    if space.nearer(b, c, a).is_gt() {
        usize::from(space.nearer(a, c, b).is_lt())
    } else if space.nearer(a, b, c).is_gt() {
        2
    } else {
        1
    }
}

/// Whether no polygon reaches the rim of a hyperbolic plane.
pub(super) fn has_finite_area<T: Scalar>(space: &impl Space<T>, polygons: &[Polygon]) -> bool {
    polygons.iter().all(|polygon| space.polygon_area(polygon.exterior()).is_finite())
}

/// The ends of an edge, with the `ideal` ends of its bisector for those that it lacks.
#[inline]
pub(super) fn or_ideal(ends: [Option<Point>; 2], ideal: impl FnOnce() -> [Point; 2]) -> [Point; 2] {
    if let [Some(from), Some(to)] = ends {
        return [from, to];
    }
    let [from, to] = ideal();
    [ends[0].unwrap_or(from), ends[1].unwrap_or(to)]
}

/// The half-plane with x stretched by 1, or with `DOUBLE_Y` by √2. Lengths grow by the same factor.
pub(super) struct Stretched<const DOUBLE_Y: bool>;

impl<const DOUBLE_Y: bool> Stretched<DOUBLE_Y> {
    const STRETCH: f64 = if DOUBLE_Y { SQRT_2 } else { 1.0 };

    /// How far the geodesic from `from` to `to` turns left.
    pub(super) fn bend(from: Point, to: Point) -> f64 {
        -2.0 * (half_span(from, to)[0] / Self::STRETCH).atan2(midpoint(from, to)[1])
    }

    fn arc(from: Point, to: Point) -> Curve {
        let half_bend = [midpoint(from, to)[1], -half_span(from, to)[0] / Self::STRETCH];
        Curve::elliptic_arc(from, to, half_tangent(half_bend), Self::STRETCH)
    }

    /// The geodesic between two points, either of which may be on the axis or at infinity.
    pub(super) fn between([from, to]: [Point; 2]) -> Curve {
        match (is_finite(from), is_finite(to)) {
            (true, true) => Self::arc(from, to),
            (true, false) => Curve::line(from, [0.0, 1.0], [Some(from), None]),
            (false, _) => Curve::line(to, [0.0, -1.0], [None, Some(to)]),
        }
    }

    /// The centre in plain floats, if its height is within a few ulps. That height is the geometric mean of the
    /// circle's least and greatest.
    #[inline]
    fn quick_center(triangle: [Point; 3]) -> Option<Point> {
        let ([ax, ay], ([x, y], error)) = (triangle[0], rough_offset::<DOUBLE_Y>(triangle));
        let square = ay * (weighted::<f64, DOUBLE_Y>(ay) + 2.0 * y) - x * x;
        let terms = ay * (ay + 2.0 * y.abs()) + x * x + (ay + x.abs()) * error;
        let is_accurate = terms < 32.0 * square && (1e-250..1e250).contains(&square);
        is_accurate.then(|| [ax + x, (square / weighted::<f64, DOUBLE_Y>(1.0)).sqrt()])
    }

    /// The x of each end of the bisector: the roots of Lemma 3.4 at y = 0, each in the form that
    /// does not cancel. An upright bisector has one end at infinity.
    pub(super) fn ideal_ends<T: Scalar>(a: &Site<T>, b: &Site<T>) -> [f64; 2] {
        let [dx, dy] = difference(&a.0, &b.0);
        let ([ax, ay], [_, by]) = (a.to_f64(), b.to_f64());
        let (ay, by) = (Wide::from(ay), Wide::from(by));
        let leftward = dx.sign().is_lt();
        let root = (lift::<Wide, DOUBLE_Y>([dx, dy]) * by / ay).sqrt();
        let sum = if leftward { dx - root } else { dx + root };
        let near = ax + ((dx * dx + weighted::<Wide, DOUBLE_Y>(by * dy)) / sum).to_f64();
        let far = ax - (ay * sum / dy).to_f64();
        if leftward { [far, near] } else { [near, far] }
    }
}

impl<T: Scalar, const DOUBLE_Y: bool> Space<T> for Stretched<DOUBLE_Y> {
    fn is_exact(&self) -> bool {
        true
    }

    fn distance(&self, a: &Site<T>, b: &Site<T>) -> f64 {
        let heights = Wide::from(a.0[1].to_f64()) * Wide::from(b.0[1].to_f64());
        let ratio =
            lift::<Wide, DOUBLE_Y>(difference(&a.0, &b.0)) / weighted::<Wide, DOUBLE_Y>(heights);
        let sinh = 0.5 * ratio.sqrt().to_f64();
        Self::STRETCH * if sinh < 1e100 { 2.0 * sinh.asinh() } else { ratio.ln() }
    }

    #[inline]
    fn nearer(&self, a: &Site<T>, b: &Site<T>, query: &Site<T>) -> Ordering {
        sign(Nearer::<DOUBLE_Y>, &[a, b, query])
    }

    #[inline(always)]
    fn in_circle(&self, [a, b, c]: [&Site<T>; 3], query: &Site<T>) -> Ordering {
        predicates::in_circle::<_, DOUBLE_Y>([&a.0, &b.0, &c.0, &query.0])
    }

    #[inline(always)]
    fn batch_filter(&self) -> Option<BatchFilter<'_>> {
        Some(BatchFilter::Circles { doubles_y: DOUBLE_Y })
    }

    fn center(&self, triangle: [&Site<T>; 3]) -> Option<Point> {
        if let Some(center) = floats(triangle).and_then(Self::quick_center) {
            return Some(center);
        }
        let [x, clearance, weight] = values(Center::<DOUBLE_Y>, &triangle);
        let y = (clearance / weighted::<Wide, DOUBLE_Y>(weight * weight)).sqrt();
        clearance.sign().is_gt().then(|| [(x / weight).to_f64(), y.to_f64()])
    }

    fn bisector(&self, a: &Site<T>, b: &Site<T>, ends: [Option<Point>; 2]) -> Curve {
        Self::between(or_ideal(ends, || Self::ideal_ends(a, b).map(|x| [x, 0.0])))
    }

    fn sagitta(&self, _: &Site<T>, _: &Site<T>, [from, to]: [Point; 2]) -> f64 {
        let half = half_span(from, to);
        length(half) * (half[0].abs() / (from[1] + to[1]))
    }

    #[inline]
    fn admit(&self, input: Site<T>) -> Result<Site<T>, DomainError> {
        let above = input.0[1].compare(&T::Number::from_f64(0.0)).is_gt();
        input.require(
            above,
            if DOUBLE_Y { "sigma must be greater than 0" } else { "y must be greater than 0" },
        )
    }

    fn domain(&self) -> Domain {
        Domain::UPPER_HALF
    }

    #[inline]
    fn open_side(&self, triangle: [&Site<T>; 3]) -> Option<usize> {
        sign(Clearance::<DOUBLE_Y>, &triangle).is_le().then(|| longest_side(self, triangle))
    }

    #[inline]
    fn in_diametral_circle(&self, [a, b]: [&Site<T>; 2], query: &Site<T>) -> Option<Ordering> {
        Some(sign(Diametral::<DOUBLE_Y>, &[a, b, query]))
    }

    fn geodesic(&self, a: &Site<T>, b: &Site<T>) -> Curve {
        Self::arc(a.to_f64(), b.to_f64())
    }

    fn turn(&self, triangle: [&Site<T>; 3]) -> Ordering {
        sign(Turn::<DOUBLE_Y>, &triangle)
    }

    /// The integral of dx / y round the ring, by Green's theorem.
    fn polygon_area(&self, ring: &[Point]) -> f64 {
        if ring.iter().any(|corner| corner[1] <= 0.0) {
            return f64::INFINITY.copysign(crate::shape::signed_area(ring));
        }
        let under = |[from, to]: [Point; 2]| {
            let growth = (to[1] - from[1]) / from[1];
            (to[0] - from[0]) / from[1] * if growth == 0.0 { 1.0 } else { growth.ln_1p() / growth }
        };
        Self::STRETCH * sides(ring).map(under).sum::<f64>()
    }

    fn centroid(&self, site: &Site<T>, polygons: &[Polygon]) -> Option<Point> {
        let (site, narrowed) = (site.to_f64(), |[x, y]: Point| [x / Self::STRETCH, y]);
        has_finite_area::<T>(self, polygons).then(|| {
            let chart = |point: Point| (narrowed(point), (site[1] / point[1]).powi(2));
            let [x, y] = centroid::hyperbolic(narrowed(site), polygons, &chart);
            [x * Self::STRETCH, y]
        })
    }

    /// Along a geodesic, that integral is the angle that it bends by.
    fn cell_area(&self, _: &Site<T>, edges: &[Border<'_, T>]) -> Option<f64> {
        let bends: f64 = sides(&corners(edges)?).map(|[from, to]| Self::bend(from, to)).sum();
        Some(-weighted::<f64, DOUBLE_Y>(bends))
    }
}

impl<T: Scalar> Space<T> for HalfPlane {
    forward!(T, |_| Stretched::<false>; all);
}

impl<T: Scalar> Lift<T> for HalfPlane {}
