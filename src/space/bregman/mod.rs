//! Bregman divergences, after Boissonnat, Nielsen and Nock.
//!
//! The divergence of a point from a site is the height of a convex function over its tangent plane at the site. So
//! the nearest site has the highest tangent plane, and the diagram is a power diagram in which no cell vanishes.
//! Its triangles are straight in the coordinates of the gradient, not in those of the points.
//!
//! [`planes`] has what follows from that. This file finds the planes for a user's function, and [`normal`] for
//! normal distributions.

mod normal;
mod planes;

use std::cmp::Ordering;
use std::fmt;
use std::ops::ControlFlow;
use std::sync::Arc;

use super::circle::by_convexity;
use super::forward::forward;
use super::{Euclidean, Site, Space};
use crate::error::DomainError;
use crate::exact::{Scalar, predicates};
use crate::shape::vector::{along, dot, is_finite, left, midpoint, minus, plus};
use crate::shape::{Curve, Domain, Point};
pub use normal::KullbackLeibler;
use planes::Plane;

/// The divergence F(p) − F(s) − ∇F(s) · (p − s) of a point p from a site s, for a strictly convex function F.
///
/// It is not the same both ways, and its edges are straight. Sites are rounded to floats and F is evaluated in
/// them, so the space is not exact: four sites count as on one circle where rounding could hide the difference.
///
/// ```
/// use equidist::space::Bregman;
/// use equidist::{Domain, Voronoi};
///
/// // The Itakura–Saito divergence of spectra.
/// let spectra = Bregman::new(|[x, y]| -(x * y).ln(), |[x, y]| [-1.0 / x, -1.0 / y])
///     .with_domain(Domain::rectangle([0.0; 2], [f64::INFINITY; 2]));
/// let diagram = Voronoi::new(spectra, [[1.0, 1.0], [4.0, 1.0]])?;
/// // They are equally far at x = 4 ln 4 / 3.
/// assert_eq!(diagram.nearest([1.84, 1.0])?.unwrap().0.index(), 0);
/// assert_eq!(diagram.nearest([1.85, 1.0])?.unwrap().0.index(), 1);
/// # Ok::<(), equidist::Error>(())
/// ```
#[derive(Clone)]
#[doc(alias = "divergence")]
pub struct Bregman {
    function: Arc<dyn Fn(Point) -> f64 + Send + Sync>,
    gradient: Arc<dyn Fn(Point) -> Point + Send + Sync>,
    domain: Domain,
}

/// A point with the function's gradient there.
type Tangent = (Point, Point);

impl Bregman {
    /// The divergence of a `function` on the whole plane. A site is refused where it or its `gradient` is not finite.
    pub fn new(
        function: impl Fn(Point) -> f64 + Send + Sync + 'static,
        gradient: impl Fn(Point) -> Point + Send + Sync + 'static,
    ) -> Self {
        Self { function: Arc::new(function), gradient: Arc::new(gradient), domain: Domain::PLANE }
    }

    /// The same, where the function is defined only inside `domain`. Cells end at its border.
    #[must_use]
    pub fn with_domain(self, domain: Domain) -> Self {
        Self { domain: domain.with_border(), ..self }
    }

    fn tangent<T: Scalar>(&self, site: &Site<T>) -> Tangent {
        let point = site.to_f64();
        (point, Some((self.gradient)(point)).filter(|&slope| is_finite(slope)).unwrap_or_default())
    }

    /// The divergence of `point` from a site, and the size of the terms that it was the difference of.
    fn divergence(&self, (site, slope): Tangent, point: Point) -> (f64, f64) {
        let (step, heights) = (minus(point, site), [point, site].map(&*self.function));
        let size = |vector: Point| dot(slope.map(f64::abs), vector.map(f64::abs));
        let value = heights[0] - heights[1] - dot(slope, step);
        let terms = heights[0].abs() + heights[1].abs() + size(site) + size(step);
        if value > 1e-4 * terms {
            return (value, terms);
        }
        // Much has cancelled. The divergence is also the integral of the gradient's change, by Simpson's rule. Its
        // relative error is about the square of that of the trapezoid rule.
        let change = |point| dot(minus((self.gradient)(point), slope), step);
        let (middle, end) = (change(midpoint(site, point)), change(point));
        let integral = (4.0 * middle + end) / 6.0;
        let own_terms =
            size(step) + integral + (integral - end / 2.0).powi(2) / integral / f64::EPSILON;
        if integral > 0.0 && own_terms < terms { (integral, own_terms) } else { (value, terms) }
    }

    fn plane(&self, origin: Tangent, site: Tangent) -> Plane {
        let (height, terms) = self.divergence(site, origin.0);
        Plane { slope: minus(site.1, origin.1), height, terms }
    }

    /// The centre, or else the open side.
    fn meeting<T: Scalar>(&self, triangle: [&Site<T>; 3]) -> Result<Point, usize> {
        let first = planes::best_origin(triangle.map(Site::to_f64), None, |_| 1.0);
        let [a, b, c] = [0, 1, 2].map(|i| self.tangent(triangle[(first + i) % 3]));
        let (sites, planes) =
            ([b, c].map(|site| minus(site.0, a.0)), [b, c].map(|site| self.plane(a, site)));
        planes::center(planes, sites, |offset| {
            Some(plus(a.0, offset)).filter(|&center| self.domain.contains(center))
        })
        .map_err(|side| (side + first) % 3)
    }
}

impl fmt::Debug for Bregman {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Bregman").field("domain", &self.domain).finish_non_exhaustive()
    }
}

fn orientation([a, b, c]: [Tangent; 3]) -> Ordering {
    predicates::orientation(&a.1, &b.1, &c.1)
}

impl<T: Scalar> Space<T> for Bregman {
    forward!(T, |_| Euclidean; turn, is_straight, cell_area, centroid);

    fn is_exact(&self) -> bool {
        false
    }

    fn is_metric(&self) -> bool {
        false
    }

    fn admit(&self, input: Site<T>) -> Result<Site<T>, DomainError> {
        let point = input.to_f64();
        let site = Site::from_f64(point)?
            .require(self.domain.contains(point), "it must be inside the function's domain")?;
        let is_defined = (self.function)(point).is_finite() && is_finite((self.gradient)(point));
        site.require(is_defined, "the function and its gradient must be finite")
    }

    fn domain(&self) -> Domain {
        self.domain
    }

    fn distance(&self, a: &Site<T>, b: &Site<T>) -> f64 {
        self.divergence(self.tangent(a), b.to_f64()).0.abs()
    }

    fn nearer(&self, a: &Site<T>, b: &Site<T>, query: &Site<T>) -> Ordering {
        planes::nearer(a, b, |origin, site| {
            let plane = self.plane(self.tangent(origin), self.tangent(site));
            plane.excess(minus(query.to_f64(), origin.to_f64()))
        })
    }

    fn orientation(&self, triangle: [&Site<T>; 3]) -> Ordering {
        orientation(triangle.map(|site| self.tangent(site)))
    }

    fn in_circle(&self, triangle: [&Site<T>; 3], query: &Site<T>) -> Ordering {
        let query = self.tangent(query);
        match by_convexity(triangle.map(|site| self.tangent(site)), query, orientation) {
            ControlFlow::Break(answer) => answer,
            ControlFlow::Continue(corners) => {
                let first =
                    planes::best_origin(corners.map(|corner| corner.0), Some(query.0), |_| 1.0);
                let [a, b, c] = [0, 1, 2].map(|i| corners[(first + i) % 3]);
                planes::in_circle([b, c, query].map(|site| self.plane(a, site)))
            }
        }
    }

    fn center(&self, triangle: [&Site<T>; 3]) -> Option<Point> {
        self.meeting(triangle).ok()
    }

    fn open_side(&self, triangle: [&Site<T>; 3]) -> Option<usize> {
        self.meeting(triangle).err()
    }

    fn bisector(&self, a: &Site<T>, b: &Site<T>, ends: [Option<Point>; 2]) -> Curve {
        let (a, b) = (self.tangent(a), self.tangent(b));
        let (Plane { slope, height, .. }, step) = (self.plane(a, b), minus(b.0, a.0));
        let between = along(a.0, step, (height / dot(slope, step)).clamp(0.0, 1.0));
        let border = self.domain.crossings(between, left(slope));
        Curve::line(between, left(slope), [ends[0].or(border[0]), ends[1].or(border[1])])
    }
}
