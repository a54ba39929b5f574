//! The Kullback–Leibler divergence of normal distributions.
//!
//! It is the Bregman divergence of the negative entropy, in the coordinates (μ, μ² + σ²). Straight lines there are
//! the geodesics of the half-plane of (μ, σ). It does not change when μ is shifted or both are scaled, so each test
//! is made where one site is the standard distribution, which is the origin of (μ, μ² + σ² − 1).

use std::cmp::Ordering;
use std::ops::ControlFlow;

use super::planes::{self, Plane};
use crate::error::DomainError;
use crate::exact::predicates::cross;
use crate::exact::{Scalar, formula};
use crate::shape::vector::{max_norm, minus};
use crate::shape::{Curve, Point, Polygon};
use crate::space::circle::by_convexity;
use crate::space::forward::forward;
use crate::space::half_plane::{Stretched, or_ideal};
use crate::space::site::sign;
use crate::space::{Fisher, HalfPlane, Site, Space, centroid};

/// Normal distributions (μ, σ) with σ > 0, under the divergence KL(point ‖ site), in nats.
///
/// A point's nearest site is the model under which samples of that point are likeliest. Edges are half circles
/// that stand on the μ axis, and areas are those of the picture. The space is not exact, as no [`Bregman`](super::Bregman)
/// divergence is.
///
/// ```
/// use equidist::{KullbackLeibler as Kl, Space};
///
/// let (narrow, wide) = (Kl.site([0, 1])?, Kl.site([0, 2])?);
/// assert!((Kl.distance(&wide, &narrow) - (2_f64.ln() - 0.375)).abs() < 1e-15);
/// assert!((Kl.distance(&narrow, &wide) - (1.5 - 2_f64.ln())).abs() < 1e-15);
/// # Ok::<(), equidist::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[doc(alias("kl", "relative_entropy"))]
pub struct KullbackLeibler;

formula! {
    /// The natural parameters are a projective image of (μ, σ²), so triangles turn the same way in both.
    Orientation[ax, ay, bx, by, cx, cy] -> 1 {
        [cross([bx - ax, (by - ay) * (by + ay)], [cx - ax, (cy - ay) * (cy + ay)])]
    }
}

/// The shift of a point's mean from a site's, and the growth of its variance, in the units of the site.
fn relative([mu, sigma]: Point, point: Point) -> Point {
    [(point[0] - mu) / sigma, (point[1] - sigma) / sigma * (point[1] / sigma + 1.0)]
}

fn moments(origin: Point, point: Point) -> Point {
    let [shift, growth] = relative(origin, point);
    [shift, shift * shift + growth]
}

fn divergence(site: Point, point: Point) -> f64 {
    let [shift, growth] = relative(site, point);
    // This is g − ln(1 + g), by its series where the two would cancel.
    let spread = match growth.abs() {
        ..0.125 => {
            (2..20).rev().fold(0.0, |sum, k| f64::from(k).recip() - growth * sum) * growth * growth
        }
        ..0.75 => growth - growth.ln_1p(),
        _ => growth - 2.0 * (point[1] / site[1]).clamp(f64::MIN_POSITIVE, f64::MAX).ln(),
    };
    (shift * shift + spread) / 2.0
}

fn plane(origin: Point, site: Point) -> Plane {
    let ([shift, growth], height) = (relative(site, origin), divergence(site, origin));
    Plane { slope: [-shift * (origin[1] / site[1]), -growth / 2.0], height, terms: 4.0 * height }
}

/// The centre, or else the open side.
fn meeting(mut triangle: [Point; 3]) -> Result<Point, usize> {
    let first = planes::best_origin(triangle, None, |site| site[1]);
    triangle.rotate_left(first);
    let [a, b, c] = triangle;
    let place = |[shift, second]: Point| {
        let variance = 1.0 + second - shift * shift;
        (variance > 0.0 && variance.is_finite())
            .then(|| [a[0] + a[1] * shift, a[1] * variance.sqrt()])
    };
    planes::center([plane(a, b), plane(a, c)], [moments(a, b), moments(a, c)], place)
        .map_err(|side| (side + first) % 3)
}

/// The μ of each end of the bisector: the roots of the excess at σ = 0, each in the form that does not cancel.
fn ideal_ends(a: Point, b: Point) -> [f64; 2] {
    let Plane { slope: [u, v], height, .. } = plane(a, b);
    let root = (u * u + 4.0 * v * (height + v)).max(0.0).sqrt();
    let sum = if u < 0.0 { u - root } else { u + root };
    let [near, far] = [2.0 * (height + v) / sum, -sum / (2.0 * v)].map(|shift| a[0] + a[1] * shift);
    if u < 0.0 { [far, near] } else { [near, far] }
}

impl<T: Scalar> Space<T> for KullbackLeibler {
    forward!(T, |_| HalfPlane; domain, turn, geodesic, sagitta);

    fn is_exact(&self) -> bool {
        false
    }

    fn is_metric(&self) -> bool {
        false
    }

    fn admit(&self, input: Site<T>) -> Result<Site<T>, DomainError> {
        Fisher.admit(Site::from_f64(input.to_f64())?)
    }

    fn distance(&self, a: &Site<T>, b: &Site<T>) -> f64 {
        divergence(a.to_f64(), b.to_f64())
    }

    fn nearer(&self, a: &Site<T>, b: &Site<T>, query: &Site<T>) -> Ordering {
        planes::nearer(a, b, |origin, site| {
            let [origin, site, query] = [origin, site, query].map(Site::to_f64);
            let [near, far] = [origin, site].map(|site| divergence(site, query));
            let is_clear = (far - near).abs() > 1e-9 * (far + near);
            if is_clear { far - near } else { plane(origin, site).excess(moments(origin, query)) }
        })
    }

    fn orientation(&self, triangle: [&Site<T>; 3]) -> Ordering {
        sign(Orientation, &triangle)
    }

    fn in_circle(&self, triangle: [&Site<T>; 3], query: &Site<T>) -> Ordering {
        if let ControlFlow::Break(answer) =
            by_convexity(triangle, query, |corners| self.orientation(corners))
        {
            return answer;
        }
        let corners = triangle.map(Site::to_f64);
        let first = planes::best_origin(corners, Some(query.to_f64()), |site| site[1]);
        let [a, b, c] = [0, 1, 2].map(|i| corners[(first + i) % 3]);
        planes::in_circle([b, c, query.to_f64()].map(|site| plane(a, site)))
    }

    fn center(&self, triangle: [&Site<T>; 3]) -> Option<Point> {
        meeting(triangle.map(Site::to_f64)).ok()
    }

    fn open_side(&self, triangle: [&Site<T>; 3]) -> Option<usize> {
        meeting(triangle.map(Site::to_f64)).err()
    }

    fn bisector(&self, a: &Site<T>, b: &Site<T>, ends: [Option<Point>; 2]) -> Curve {
        let (a, b) = (a.to_f64(), b.to_f64());
        let ideal =
            || if a[1] <= b[1] { ideal_ends(a, b) } else { [1, 0].map(|i| ideal_ends(b, a)[i]) };
        Stretched::<false>::between(or_ideal(ends, || ideal().map(|mu| [mu, 0.0])))
    }

    /// The distribution with the mean and the variance of the mixture. It has the least mean divergence.
    fn centroid(&self, site: &Site<T>, polygons: &[Polygon]) -> Option<Point> {
        let site = site.to_f64();
        let scale = polygons
            .iter()
            .flat_map(Polygon::exterior)
            .map(|&corner| max_norm(minus(corner, site)))
            .fold(site[1], f64::max);
        let powers = |point: Point| {
            let [shift, sigma] = [point[0] - site[0], point[1]].map(|x| x / scale);
            [1.0, shift, shift * shift + sigma * sigma]
        };
        let [weight, first, second] = centroid::integral(polygons, &powers, &|_, _| true);
        let sigma = (second / weight - (first / weight).powi(2)).sqrt();
        Some(if sigma > 0.0 { [site[0] + scale * first / weight, scale * sigma] } else { site })
    }
}
