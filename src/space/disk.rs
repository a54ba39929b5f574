//! The Poincaré disk. Like the half-plane, it shares the plane's circles.

use std::cmp::Ordering;

use super::circle::{circle_through, diametral, floats, rough_offset};
use super::half_plane::{has_finite_area, longest_side, or_ideal};
use super::models::{disk_to_half_plane, half_plane_to_disk};
use super::site::{sign, values};
use super::{Border, Lift, Site, Space, centroid, corners};
use crate::error::DomainError;
use crate::exact::predicates::{self, cross, difference, lift};
use crate::exact::{BatchFilter, Ring, Scalar, Wide, formula};
use crate::shape::vector::{along, dot, half_tangent, length, max_norm, minus};
use crate::shape::{Curve, Domain, Point, Polygon, sides, signed_area};

/// The hyperbolic plane as the points with x² + y² < 1, under the metric
/// 4 (dx² + dy²) / (1 − x² − y²)².
///
/// Every predicate is exact. Bisectors are arcs that meet the rim at right angles, or diameters.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct PoincareDisk;

/// 1 − |p|².
#[inline(always)]
fn one_minus_norm2<R: Ring>(x: R, y: R, one: R) -> R {
    one.squared() - lift::<R, false>([x, y])
}

/// For the circle k|z|² − v·z + m = 0: `v`, then k + m, then (k + m)² − |v|². The last is positive
/// just when the circle stays off the rim. All are taken about `a`, where little cancels.
#[inline(always)]
fn circle<R: Ring>([ax, ay, bx, by, cx, cy, one]: [R; 7]) -> [R; 4] {
    let (area, [x, y]) = circle_through::<R, false>([bx - ax, by - ay], [cx - ax, cy - ay]);
    let margin = area * one_minus_norm2(ax, ay, one) - (x * ax + y * ay);
    let k = area.doubled();
    let clearance = margin.squared() - lift::<R, false>([x, y]) * one.squared();
    [x + k * ax, y + k * ay, k * one.squared() - margin, clearance]
}

formula! {
    pub(super) OneMinusNorm2[x, y, one] -> 1 { [one_minus_norm2(x, y, one)] }
}

formula! {
    Diametral[ax, ay, bx, by, qx, qy, one] -> 1 {
        let points = [[ax, ay], [bx, by], [qx, qy]];
        [diametral::<R, false>(points, points.map(|[x, y]| one_minus_norm2(x, y, one)))]
    }
}

formula! {
    Clearance[ax, ay, bx, by, cx, cy, one] -> 1 { [circle([ax, ay, bx, by, cx, cy, one])[3]] }
}

formula! {
    Center[ax, ay, bx, by, cx, cy, one] -> 4 { circle([ax, ay, bx, by, cx, cy, one]) }
}

formula! {
    /// Has the sign of d(a, q) − d(b, q), since cosh d(a, q) grows with |a − q|² / (1 − |a|²).
    Nearer[ax, ay, bx, by, qx, qy, one] -> 1 {
        let (to_a, to_b) = (lift::<R, false>([ax - qx, ay - qy]), lift::<R, false>([bx - qx, by - qy]));
        [to_a * one_minus_norm2(bx, by, one) - to_b * one_minus_norm2(ax, ay, one)]
    }
}

formula! {
    /// The bisector meets the rim where z · normal = offset. The last value is |normal|² − offset².
    Bisector[ax, ay, bx, by, one] -> 4 {
        let (da, db) = (one_minus_norm2(ax, ay, one), one_minus_norm2(bx, by, one));
        [bx * da - ax * db, by * da - ay * db, da - db, da * db * lift::<R, false>([bx - ax, by - ay])]
    }
}

formula! {
    /// Geodesics are planes through the origin in the coordinates (x, y, 1 + x² + y²).
    Turn[ax, ay, bx, by, cx, cy, one] -> 1 {
        let (a, b, c) = ([ax, ay], [bx, by], [cx, cy]);
        let height = |p| one.squared() + lift::<R, false>(p);
        [height(a) * cross(b, c) + height(b) * cross(c, a) + height(c) * cross(a, b)]
    }
}

/// 1 − |p|² for a point in floats, accurate up to the rim.
pub(super) fn one_minus_norm2_at([x, y]: Point) -> f64 {
    let (xx, yy) = (x * x, y * y);
    let (large, small) = if xx > yy { (xx, yy) } else { (yy, xx) };
    let rest = 1.0 - large;
    let lost = ((1.0 - rest) - large) - x.mul_add(x, -xx) - y.mul_add(y, -yy);
    (rest - small) + lost
}

/// How far the geodesic from `from` to `to` turns left: twice the argument of 1 − conj(from) · to.
fn bend(from: Point, to: Point) -> f64 {
    let [real, imaginary] = half_bend(from, to);
    2.0 * imaginary.atan2(real)
}

/// A vector at half that angle.
#[inline]
fn half_bend(from: Point, to: Point) -> Point {
    let step = minus(to, from);
    [
        0.5 * (one_minus_norm2_at(from).max(0.0)
            + one_minus_norm2_at(to).max(0.0)
            + dot(step, step)),
        -cross(from, step),
    ]
}

/// A bound on how far the geodesic between two points strays from their chord.
#[inline]
pub(super) fn sagitta([from, to]: [Point; 2]) -> f64 {
    let step = minus(to, from);
    let real = 1.0 - dot(from, to) - 4.0 * f64::EPSILON;
    if real > 0.0 { 0.25 * length(step) * cross(from, step).abs() / real } else { f64::INFINITY }
}

/// The area inside a ring of geodesics, negative if it is clockwise.
pub(super) fn geodesic_area(ring: &[Point]) -> f64 {
    -sides(ring).map(|[from, to]| bend(from, to)).sum::<f64>()
}

/// The geodesic between two points of the disk or of its rim.
pub(super) fn arc(from: Point, to: Point) -> Curve {
    Curve::elliptic_arc(from, to, half_tangent(half_bend(from, to)), 1.0)
}

/// The centre in plain floats, if it is within a few ulps. The terms are those of [`circle`], over the area.
#[inline]
fn quick_center(triangle: [Point; 3]) -> Option<Point> {
    let (a, (offset, error)) = (triangle[0], rough_offset::<false>(triangle));
    let (margin, center) = (one_minus_norm2_at(a) - 2.0 * dot(offset, a), along(a, offset, 1.0));
    let root = (margin * margin - 4.0 * dot(offset, offset)).sqrt();
    // The circle is inside the rim, so `margin` is the largest term under the root.
    let is_accurate =
        (error + margin) * margin < 2.0 * root && error < max_norm(center) && margin > 0.0;
    is_accurate.then(|| center.map(|x| x / (1.0 - 0.5 * (margin - root))))
}

/// Where the bisector starts and ends on the rim.
pub(super) fn ideal_ends<T: Scalar>(a: &Site<T>, b: &Site<T>) -> [Point; 2] {
    if let Some((a, b)) = a.as_f64().zip(b.as_f64()) {
        // The values of `Bisector` in floats, which will do unless the normal is far shorter than its terms.
        let (step, factors) = (minus(b, a), [a, b].map(one_minus_norm2_at));
        let offset = 2.0 * dot(a, step) + dot(step, step);
        let [x, y] = along(step.map(|x| x * factors[0]), a, offset);
        let root = (factors[0] * factors[1] * dot(step, step)).sqrt();
        if dot(step, step) > 1e-200 && max_norm(step) < 16.0 * max_norm([x, y]) {
            let ends = [-root, root].map(|side| [offset * x - side * y, offset * y + side * x]);
            return ends.map(|end| end.map(|x| x / length(end)));
        }
    }
    let [x, y, offset, gap] = values(Bisector, &[a, b]);
    let size = x * x + y * y;
    [-gap.sqrt(), gap.sqrt()]
        .map(|side| [offset * x - side * y, offset * y + side * x].map(|v| (v / size).to_f64()))
}

impl<T: Scalar> Space<T> for PoincareDisk {
    fn is_exact(&self) -> bool {
        true
    }

    fn distance(&self, a: &Site<T>, b: &Site<T>) -> f64 {
        let ([da], [db]) = (values(OneMinusNorm2, &[a]), values(OneMinusNorm2, &[b]));
        let square = lift::<Wide, false>(difference(&a.0, &b.0)) / (da * db).abs();
        let sinh = square.sqrt().to_f64();
        if sinh < 1e100 { 2.0 * sinh.asinh() } else { square.doubled().doubled().ln() }
    }

    #[inline]
    fn nearer(&self, a: &Site<T>, b: &Site<T>, query: &Site<T>) -> Ordering {
        sign(Nearer, &[a, b, query])
    }

    #[inline(always)]
    fn in_circle(&self, [a, b, c]: [&Site<T>; 3], query: &Site<T>) -> Ordering {
        predicates::in_circle::<_, false>([&a.0, &b.0, &c.0, &query.0])
    }

    #[inline(always)]
    fn batch_filter(&self) -> Option<BatchFilter<'_>> {
        Some(BatchFilter::Circles { doubles_y: false })
    }

    fn center(&self, triangle: [&Site<T>; 3]) -> Option<Point> {
        if let Some(center) = floats(triangle).and_then(quick_center) {
            return Some(center);
        }
        let [x, y, sum, clearance] = values(Center, &triangle);
        let weight =
            if sum.sign().is_lt() { sum - clearance.sqrt() } else { sum + clearance.sqrt() };
        clearance.sign().is_gt().then(|| [(x / weight).to_f64(), (y / weight).to_f64()])
    }

    fn bisector(&self, a: &Site<T>, b: &Site<T>, ends: [Option<Point>; 2]) -> Curve {
        let [from, to] = or_ideal(ends, || ideal_ends(a, b));
        arc(from, to)
    }

    fn sagitta(&self, _: &Site<T>, _: &Site<T>, ends: [Point; 2]) -> f64 {
        sagitta(ends)
    }

    #[inline]
    fn admit(&self, input: Site<T>) -> Result<Site<T>, DomainError> {
        let inside = sign(OneMinusNorm2, &[&input]).is_gt();
        input.require(inside, "x² + y² must be less than 1")
    }

    fn domain(&self) -> Domain {
        Domain::UNIT_DISK
    }

    #[inline]
    fn open_side(&self, triangle: [&Site<T>; 3]) -> Option<usize> {
        sign(Clearance, &triangle).is_le().then(|| longest_side(self, triangle))
    }

    #[inline]
    fn in_diametral_circle(&self, [a, b]: [&Site<T>; 2], query: &Site<T>) -> Option<Ordering> {
        Some(sign(Diametral, &[a, b, query]))
    }

    fn geodesic(&self, a: &Site<T>, b: &Site<T>) -> Curve {
        arc(a.to_f64(), b.to_f64())
    }

    fn turn(&self, triangle: [&Site<T>; 3]) -> Ordering {
        sign(Turn, &triangle)
    }

    /// The integral of 2 (x dy − y dx) / (1 − x² − y²) round the ring, by Green's theorem.
    fn polygon_area(&self, ring: &[Point]) -> f64 {
        // The corners that stand for ideal points are within a few ulps of the rim.
        if ring.iter().any(|&corner| one_minus_norm2_at(corner) <= 8.0 * f64::EPSILON) {
            return f64::INFINITY.copysign(signed_area(ring));
        }
        let swept = |[from, to]: [Point; 2]| {
            let step = minus(to, from);
            let (square, factors) =
                (dot(step, step), one_minus_norm2_at(from) * one_minus_norm2_at(to));
            let root = (dot(from, step).powi(2) + square * one_minus_norm2_at(from)).sqrt();
            let klein_length = (root / factors.sqrt()).asinh();
            if root > 0.0 { 2.0 * cross(from, step) * klein_length / root } else { 0.0 }
        };
        sides(ring).map(swept).sum()
    }

    fn centroid(&self, site: &Site<T>, polygons: &[Polygon]) -> Option<Point> {
        let chart = |point| (disk_to_half_plane(point), one_minus_norm2_at(point).powi(-2));
        let center = || centroid::hyperbolic(disk_to_half_plane(site.to_f64()), polygons, &chart);
        has_finite_area::<T>(self, polygons).then(|| half_plane_to_disk(center()))
    }

    /// Along a geodesic, that integral is the angle that it bends by.
    fn cell_area(&self, _: &Site<T>, edges: &[Border<'_, T>]) -> Option<f64> {
        Some(geodesic_area(&corners(edges)?))
    }
}

impl<T: Scalar> Lift<T> for PoincareDisk {}
