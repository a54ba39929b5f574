//! The unit sphere, worked out in its stereographic projection from the south pole.
//!
//! That projection takes circles to circles, so the plane's exact in-circle test serves.

use std::cmp::Ordering;
use std::f64::consts::TAU;

use nalgebra::Vector3;

use super::circle::{circle_through, diametral, floats, rough_offset};
use super::forward::forward;
use super::site::{sign, values};
use super::{Border, Euclidean, Site, Space, Surface, centroid, corners, peaks};
use crate::error::DomainError;
use crate::exact::predicates::{self, cross, difference, lift};
use crate::exact::{Ring, Scalar, Wide, formula};
use crate::shape::vector::{along, dot, length, max_norm, minus};
use crate::shape::{Curve, Domain, Point, Polygon, sides};

/// The unit sphere as longitude and latitude in degrees. Distances are in radians.
///
/// Each site is rounded once, by a few ulps of a radian; the diagram of the rounded sites is exact.
/// Polygons are in longitude and latitude, cut at the date line, and a cell round a pole reaches
/// the top or bottom of the map.
///
/// ```
/// use equidist::{Sphere, Voronoi};
///
/// let octahedron = [[0, 90], [0, -90], [0, 0], [90, 0], [180, 0], [-90, 0]];
/// let diagram = Voronoi::new(Sphere, octahedron)?;
/// assert_eq!((diagram.vertices().count(), diagram.edges().count()), (8, 12));
/// assert!(diagram.cells().all(|cell| (6.0 * cell.area() - 4.0 * std::f64::consts::PI).abs() < 1e-13));
/// # Ok::<(), equidist::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Sphere;

/// Stands for the south pole, from which it is 2⁻⁶⁹ radians away.
const SOUTH: Point = [(1_u128 << 70) as f64, 0.0];

type Vector = Vector3<f64>;

impl Sphere {
    /// The unit vector at this longitude and latitude.
    pub fn embed(place: Point) -> [f64; 3] {
        unit_vector(project(place)).into()
    }
}

/// Exact at every multiple of 90°, and symmetric about it.
#[inline]
fn cos_sin_degrees(angle: f64) -> Point {
    let quarters = (angle / 90.0 + 0.5_f64.copysign(angle)) as i32;
    let (sin, cos) = (angle - 90.0 * f64::from(quarters)).to_radians().sin_cos();
    [[cos, sin], [-sin, cos], [-cos, -sin], [sin, -cos]][(quarters & 3) as usize]
}

#[inline]
fn project([longitude, latitude]: Point) -> Point {
    let [cos, sin] = cos_sin_degrees(latitude);
    let radius = if sin < 0.0 { (1.0 - sin) / cos.abs() } else { cos / (1.0 + sin) };
    if radius.is_finite() { cos_sin_degrees(longitude).map(|x| x * radius) } else { SOUTH }
}

fn unit_vector(model: Point) -> Vector {
    let square = dot(model, model);
    Vector::new(2.0 * model[0], 2.0 * model[1], 1.0 - square) / (1.0 + square)
}

/// Longitude and latitude. What is within rounding of the map's edge is put on it, so that no
/// sliver of a cell shows on the far side.
fn place(vector: Vector) -> Point {
    let (longitude, latitude) = (vector.y.atan2(vector.x), vector.z.atan2(vector.xy().norm()));
    let [longitude, latitude] = [longitude, latitude].map(f64::to_degrees);
    [
        if longitude.abs() > 180.0 - 1e-12 { 180.0 } else { longitude },
        if latitude.abs() > 90.0 - 1e-12 { 90_f64.copysign(latitude) } else { latitude },
    ]
}

/// The arc that turns about the unit vector `axis`, which is on its left.
fn great_arc(from: Vector, axis: Vector, start: f64, angle: f64) -> Curve {
    let onward = axis.cross(&from);
    let path = move |t: f64| place(from * (t % TAU).cos() + onward * (t % TAU).sin());
    Curve::traced(move |t| path(t - start), [start, start + angle]).wrapped(-180.0, 360.0)
}

fn perpendicular(vector: Vector) -> Vector {
    vector.cross(&Vector::ith(vector.iamin(), 1.0)).normalize()
}

fn angle_between(a: Vector, b: Vector) -> f64 {
    2.0 * (a - b).norm().atan2((a + b).norm())
}

/// The axis of the bisector, on the side of `a`.
fn axis<T: Scalar>(a: &Site<T>, b: &Site<T>) -> Vector {
    Vector::from(Wide::direction(values(Chord, &[a, b]))).normalize()
}

/// 1 + |p|².
#[inline(always)]
fn one_plus_norm2<R: Ring>(x: R, y: R, one: R) -> R {
    one.squared() + lift::<R, false>([x, y])
}

formula! {
    /// Points along the unit vector of `a` less that of `b`.
    Chord[ax, ay, bx, by, one] -> 3 {
        let (ha, hb) = (one_plus_norm2(ax, ay, one), one_plus_norm2(bx, by, one));
        [ax * hb - bx * ha, ay * hb - by * ha, hb - ha]
    }
}

formula! {
    /// Has the sign of d(a, q) − d(b, q), since the chord's square grows with |a − q|² / (1 + |a|²).
    Nearer[ax, ay, bx, by, qx, qy, one] -> 1 {
        let (to_a, to_b) = (lift::<R, false>([ax - qx, ay - qy]), lift::<R, false>([bx - qx, by - qy]));
        [to_a * one_plus_norm2(bx, by, one) - to_b * one_plus_norm2(ax, ay, one)]
    }
}

formula! {
    /// Points to the centre of the cap on the left of the circle.
    Center[ax, ay, bx, by, cx, cy, one] -> 3 {
        let (area, [x, y]) = circle_through::<R, false>([bx - ax, by - ay], [cx - ax, cy - ay]);
        let up = area * (one.squared() - lift::<R, false>([ax, ay])) - (x * ax + y * ay);
        [x + area.doubled() * ax, y + area.doubled() * ay, up]
    }
}

formula! {
    /// Has the sign of the triple product of the unit vectors.
    Turn[ax, ay, bx, by, cx, cy, one] -> 1 {
        let (a, b, c) = ([ax, ay], [bx, by], [cx, cy]);
        let up = |p| one.squared() - lift::<R, false>(p);
        [up(a) * cross(b, c) + up(b) * cross(c, a) + up(c) * cross(a, b)]
    }
}

formula! {
    Diametral[ax, ay, bx, by, qx, qy, one] -> 1 {
        let points = [[ax, ay], [bx, by], [qx, qy]];
        [diametral::<R, false>(points, points.map(|[x, y]| one_plus_norm2(x, y, one)))]
    }
}

/// [`Center`] in plain floats, if they are within a few ulps.
#[inline]
fn quick_center(triangle: [Point; 3]) -> Option<Vector> {
    let ([a, b, c], (offset, error)) = (triangle, rough_offset::<false>(triangle));
    let center = along(a, offset, 1.0);
    let vector = Vector::new(2.0 * center[0], 2.0 * center[1], 1.0 - dot(a, along(a, offset, 2.0)));
    let is_accurate = error < 3.0 * max_norm(center)
        && max_norm(a) * (max_norm(a) + error) < 8.0 * max_norm([max_norm(center), vector.z]);
    is_accurate.then(|| vector * cross(minus(b, a), minus(c, a)).signum())
}

impl<T: Scalar> Space<T> for Sphere {
    forward!(T, |_| Euclidean; is_exact, in_circle, batch_filter);

    fn distance(&self, a: &Site<T>, b: &Site<T>) -> f64 {
        let (step, a, b) = (difference(&a.0, &b.0).map(Wide::to_f64), a.to_f64(), b.to_f64());
        2.0 * length(step).atan2((1.0 + dot(a, b)).hypot(cross(a, b)))
    }

    #[inline]
    fn nearer(&self, a: &Site<T>, b: &Site<T>, query: &Site<T>) -> Ordering {
        sign(Nearer, &[a, b, query])
    }

    fn center(&self, triangle: [&Site<T>; 3]) -> Option<Point> {
        let accurate = || Vector::from(Wide::direction(values(Center, &triangle)));
        let vector = floats(triangle).and_then(quick_center).unwrap_or_else(accurate);
        let scale = if vector.z < 0.0 {
            (vector.norm() - vector.z) / vector.xy().norm_squared()
        } else {
            1.0 / (vector.norm() + vector.z)
        };
        let center = [vector.x * scale, vector.y * scale];
        vector
            .z
            .is_finite()
            .then(|| if scale.is_finite() && max_norm(center) < SOUTH[0] { center } else { SOUTH })
    }

    /// Among three or more sites no edge is longer than half a turn.
    fn bisector(&self, a: &Site<T>, b: &Site<T>, ends: [Option<Point>; 2]) -> Curve {
        let axis = axis(a, b);
        match ends.map(|end| end.map(unit_vector)) {
            [Some(from), Some(to)] => {
                let is_backwards = axis.dot(&from.cross(&to)) < 0.0 && from.dot(&to) > 0.0;
                let axis = if is_backwards { -axis } else { axis };
                // Counted from between the sites, so that the edges of a track are sampled side by side.
                let middle = unit_vector(a.to_f64()) + unit_vector(b.to_f64());
                let start = axis.dot(&middle.cross(&from)).atan2(middle.dot(&from));
                great_arc(from, axis, start, angle_between(from, to))
            }
            [from, to] => {
                great_arc(from.or(to).unwrap_or_else(|| perpendicular(axis)), axis, 0.0, TAU)
            }
        }
    }

    /// On the map, a great circle that heads at the angle h from east has the curvature
    /// sin φ cos φ cos³ h + 2 tan φ sin² h cos h at the latitude φ.
    fn sagitta(&self, _: &Site<T>, _: &Site<T>, [from, to]: [Point; 2]) -> f64 {
        let [across, up] = minus(to, from).map(f64::abs);
        // In radians, and less than 1 / tan φ anywhere near the edge.
        let to_pole = (90.0 - from[1].abs().max(to[1].abs()) - (across + up) / 8.0).to_radians();
        let (across, up) = (across.to_radians(), up.to_radians());
        if across > 0.2 || to_pole <= 0.0 {
            return f64::INFINITY;
        }
        // To first order, `bend` is that curvature times the squared length, and the sagitta is
        // `bend` / 8. Dividing by 6 covers the higher orders.
        let bend =
            across * (0.5 * across * across + 2.0 * up * up / to_pole) / length([across, up]);
        if across == 0.0 { 0.0 } else { (bend / 6.0).to_degrees() * (1.0 + up / to_pole) }
    }

    #[inline]
    fn admit(&self, input: Site<T>) -> Result<Site<T>, DomainError> {
        let place = input.to_f64();
        input
            .require(place[1].abs() <= 90.0, "the latitude must be from -90 to 90")?
            .require(place[0].abs() <= 360.0, "the longitude must be from -360 to 360")?;
        Site::from_f64(project(place))
    }

    fn domain(&self) -> Domain {
        Domain::rectangle([-180.0, -90.0], [180.0, 90.0]).wrapping([true, false])
    }

    #[inline]
    fn is_closed(&self) -> bool {
        true
    }

    /// A line of the model is a circle like any other. It counts as counter-clockwise in the
    /// direction in which its sites increase.
    #[inline]
    fn orientation(&self, [a, b, c]: [&Site<T>; 3]) -> Ordering {
        predicates::orientation(&a.0, &b.0, &c.0)
            .then_with(|| (b.cmp(a) as i8 + c.cmp(b) as i8 + a.cmp(c) as i8).cmp(&0))
    }

    /// One circle has two centres.
    fn same_center(&self, [a, b, c, d]: [&Site<T>; 4]) -> bool {
        self.in_circle([a, b, c], d).is_eq()
            && self.orientation([a, b, c]) == self.orientation([a, c, d])
    }

    #[inline]
    fn in_diametral_circle(&self, [a, b]: [&Site<T>; 2], query: &Site<T>) -> Option<Ordering> {
        Some(sign(Diametral, &[a, b, query]))
    }

    #[inline]
    fn surface(&self) -> Option<Surface> {
        Some(Surface::Sphere)
    }

    fn geodesic(&self, a: &Site<T>, b: &Site<T>) -> Curve {
        let [from, to] = [a, b].map(|site| unit_vector(site.to_f64()));
        let axis = from.cross(&(to - from * from.dot(&to))).try_normalize(0.0);
        great_arc(from, axis.unwrap_or_else(|| perpendicular(from)), 0.0, angle_between(from, to))
    }

    fn turn(&self, triangle: [&Site<T>; 3]) -> Ordering {
        sign(Turn, &triangle)
    }

    /// It is opposite the sites' midpoint. All of the bisector of two opposite sites is equally far.
    fn farthest_point(&self, a: &Site<T>, b: &Site<T>) -> Option<Point> {
        let [from, to] = [a, b].map(|site| unit_vector(site.to_f64()));
        // Rounding could take the midpoint of nearly opposite sites off their bisector.
        let axis = if from.dot(&to) < 0.0 { axis(a, b) } else { Vector::zeros() };
        let middle = (from + to - axis * axis.dot(&(from + to))).try_normalize(1e-15);
        Some(project(place(-middle.unwrap_or_else(|| perpendicular(axis)))))
    }

    fn peaks(&self, site: &Site<T>, side: [Point; 2]) -> Vec<f64> {
        peaks::on_the_map(place(unit_vector(site.to_f64())), side)
    }

    fn to_picture(&self, model: Point) -> Point {
        place(unit_vector(model))
    }

    fn to_model(&self, picture: Point) -> Point {
        project(picture)
    }

    /// A cell that is balanced all round the sphere leaves its site where it is.
    fn centroid(&self, site: &Site<T>, polygons: &[Polygon]) -> Option<Point> {
        let weighted = |[longitude, latitude]: Point| {
            let ([x, y], [cos, sin]) = (cos_sin_degrees(longitude), cos_sin_degrees(latitude));
            [x * cos * cos, y * cos * cos, sin * cos]
        };
        let is_short = |from, to| max_norm(minus(to, from)) < 12.0;
        let moment = Vector::from(centroid::integral(polygons, &weighted, &is_short));
        let weight: f64 = polygons
            .iter()
            .flat_map(Polygon::rings)
            .map(|ring| Space::<T>::polygon_area(self, ring))
            .sum();
        let is_balanced = moment.norm() <= 1e-7 * weight.to_degrees().to_degrees();
        Some(place(if is_balanced { unit_vector(site.to_f64()) } else { moment }))
    }

    /// The integral of −sin(latitude) d(longitude) round the ring, by Green's theorem.
    fn polygon_area(&self, ring: &[Point]) -> f64 {
        let under = |side: [Point; 2]| {
            let [from, to] = side.map(|end| end.map(f64::to_radians));
            let half = (to[1] - from[1]) / 2.0;
            (from[0] - to[0])
                * (from[1] + half).sin()
                * if half == 0.0 { 1.0 } else { half.sin() / half }
        };
        sides(ring).map(under).sum()
    }

    /// A small cell is a fan of triangles. A large one may have opposite corners, which do not fix
    /// the side between them, so its area comes from its angles.
    fn cell_area(&self, site: &Site<T>, edges: &[Border<'_, T>]) -> Option<f64> {
        if edges.is_empty() {
            return Some(2.0 * TAU);
        }
        let next = |i: usize| (i + 1) % edges.len();
        let middle = unit_vector(site.to_f64());
        let fan =
            corners(edges).map(|corners| corners.into_iter().map(unit_vector).collect::<Vec<_>>());
        let Some(fan) = fan.filter(|fan| fan.iter().all(|corner| corner.dot(&middle) > 0.5)) else {
            let axes: Vec<Vector> = edges.iter().map(|edge| axis(site, edge.neighbor)).collect();
            return Some(
                TAU - (0..axes.len()).map(|i| angle_between(axes[i], axes[next(i)])).sum::<f64>(),
            );
        };
        let triangle = |a: Vector, b: Vector| {
            let volume = middle.dot(&(a - middle).cross(&(b - middle)));
            2.0 * volume.atan2(1.0 + a.dot(&b) + middle.dot(&(a + b)))
        };
        Some((0..fan.len()).map(|i| triangle(fan[i], fan[next(i)])).sum())
    }
}
