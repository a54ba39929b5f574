//! Hyperbolic polar coordinates, drawn as if they were Euclidean ones.

use std::f64::consts::TAU;

use super::forward::forward;
use super::half_plane::Stretched;
use super::models::{half_plane_to_polar, polar_to_half_plane};
use super::{HalfPlane, Lift, Polar, Site, Space, centroid};
use crate::exact::Scalar;
use crate::exact::predicates::cross;
use crate::shape::vector::{along, length, minus};
use crate::shape::{Curve, Point, Polygon, sides};

/// [`Polar`], but drawn at (r cos θ, r sin θ), as maps of networks are.
///
/// The sites of such a map are all far from the centre, so in the disk they sit on the rim. Here each is as far
/// from the centre as it is in the space. This is the *native representation* of Krioukov and others.
///
/// ```
/// use equidist::{Clip, NativePolar, Voronoi};
///
/// let diagram = Voronoi::new(NativePolar, [[10.0, 0.0], [20.0, 0.0]])?;
/// let tiling = diagram.tiling(&Clip::rectangle([-25.0; 2], [25.0; 2])?)?;
/// assert!(tiling.polygons(0)[0].contains([14.9, 0.0]) && tiling.polygons(1)[0].contains([15.1, 0.0]));
/// # Ok::<(), equidist::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct NativePolar;

fn drawn([r, theta]: Point) -> Point {
    [r * theta.cos(), r * theta.sin()]
}

fn polar([x, y]: Point) -> Point {
    [x.hypot(y), y.atan2(x)]
}

fn distance([ax, ay]: Point, [bx, by]: Point) -> f64 {
    2.0 * ((bx - ax).hypot(by - ay) / (2.0 * ay.sqrt() * by.sqrt())).asinh()
}

/// A sum of two points of the hyperboloid, given in the half-plane, where 1/y and x/y are linear. Each `share` is
/// a point's weight over its y.
fn mixed(xs: [f64; 2], shares: [f64; 2]) -> Point {
    let sum = shares[0] + shares[1];
    let nearer = usize::from(shares[1] > shares[0]);
    [xs[nearer] + (xs[1 - nearer] - xs[nearer]) * (shares[1 - nearer] / sum), sum.recip()]
}

/// The point at the distance `t` from `a` on the way to `b`, which is `whole` away.
fn between(a: Point, b: Point, whole: f64, t: f64) -> Point {
    // This is sinh(t) / sinh(whole), in a form that does not overflow.
    let weight = |t: f64| (t - whole).exp() * (-2.0 * t).exp_m1() / (-2.0 * whole).exp_m1();
    if whole > 0.0 { mixed([a[0], b[0]], [weight(whole - t) / a[1], weight(t) / b[1]]) } else { a }
}

/// The picture of the point at the distance `t` from `start` on the way to the `ideal` point of the x axis.
fn towards(start: Point, ideal: f64, t: f64) -> Point {
    // From here on the way is straight out in the picture, and the half-plane would run out of floats.
    let way = t.min(half_plane_to_polar(start)[0] + 40.0);
    let (span, y) = ((ideal - start[0]).hypot(start[1]), start[1]);
    let point = match ideal.is_finite() {
        true => mixed([start[0], ideal], [(-way).exp() / y, 2.0 * way.sinh() * (y / span) / span]),
        false => [start[0], y * way.exp()],
    };
    let [r, theta] = half_plane_to_polar(point);
    drawn([r + (t - way), theta])
}

fn segment(from: Point, to: Point) -> Curve {
    let whole = distance(from, to);
    let ends = [from, to].map(|end| Some(drawn(half_plane_to_polar(end))));
    Curve::traced_between(
        move |t| drawn(half_plane_to_polar(between(from, to, whole, t))),
        [0.0, whole],
        ends,
    )
}

impl<T: Scalar> Space<T> for NativePolar {
    forward!(T, |_| HalfPlane; predicates, metric);
    forward!(T, |_| Polar; admit);

    fn bisector(&self, a: &Site<T>, b: &Site<T>, ends: [Option<Point>; 2]) -> Curve {
        if let [Some(from), Some(to)] = ends {
            return segment(from, to);
        }
        let (ideal, whole) = (Stretched::<false>::ideal_ends(a, b), HalfPlane.distance(a, b));
        let start = ends[0]
            .or(ends[1])
            .unwrap_or_else(|| between(a.to_f64(), b.to_f64(), whole, whole / 2.0));
        let range =
            [ends[0].map_or(f64::NEG_INFINITY, |_| 0.0), ends[1].map_or(f64::INFINITY, |_| 0.0)];
        Curve::traced(move |t| towards(start, ideal[usize::from(t > 0.0)], t.abs()), range)
    }

    fn geodesic(&self, a: &Site<T>, b: &Site<T>) -> Curve {
        segment(a.to_f64(), b.to_f64())
    }

    fn to_picture(&self, model: Point) -> Point {
        drawn(half_plane_to_polar(model))
    }

    /// Beyond r = 350 no site is left, so only the direction counts.
    fn to_model(&self, picture: Point) -> Point {
        let [r, theta] = polar(picture);
        polar_to_half_plane([r.min(350.0), theta])
    }

    fn to_input(&self, picture: Point) -> Point {
        let [r, theta] = polar(picture);
        [r, theta.rem_euclid(TAU)]
    }

    fn centroid(&self, site: &Site<T>, polygons: &[Polygon]) -> Option<Point> {
        let chart = |point: Point| {
            let [r, theta] = polar(point);
            (polar_to_half_plane([r, theta]), if r > 0.0 { r.sinh() / r } else { 1.0 })
        };
        Some(drawn(half_plane_to_polar(centroid::hyperbolic(site.to_f64(), polygons, &chart))))
    }

    /// The integral of (cosh r − 1) dθ round the ring, by Green's theorem and Gauss's rule of three points.
    fn polygon_area(&self, ring: &[Point]) -> f64 {
        let swept = |[from, to]: [Point; 2]| {
            let step = minus(to, from);
            let pieces = (4.0 * length(step)).ceil().clamp(1.0, 4096.0);
            let density = |place: f64| {
                let half = length(along(from, step, place / pieces)).max(1e-100) / 2.0;
                (half.sinh() / half).powi(2) / 2.0
            };
            let piece = |middle: f64| {
                let gap = 0.15_f64.sqrt();
                (5.0 * density(middle - gap) + 8.0 * density(middle) + 5.0 * density(middle + gap))
                    / 18.0
            };
            cross(from, step) * (0..pieces as u32).map(|i| piece(f64::from(i) + 0.5)).sum::<f64>()
                / pieces
        };
        sides(ring).map(swept).sum()
    }
}

impl<T: Scalar> Lift<T> for NativePolar {}
