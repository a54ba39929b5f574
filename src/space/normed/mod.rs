//! The plane under any smooth, strictly convex norm, with circles found numerically.
//!
//! This file scales each problem to a size of 1 and decides what convexity alone can. [`solve`] has
//! the numerical methods, each with a bound on its steps, and [`ball`] tests that a norm can be served.

mod ball;
mod solve;

use std::cmp::Ordering;
use std::ops::ControlFlow;
use std::sync::{Arc, OnceLock};

use super::circle::by_convexity;
use super::forward::forward;
use super::{Euclidean, Site, Space};
use crate::error::Error;
use crate::exact::predicates::{cross, difference};
use crate::exact::{Scalar, Wide};
use crate::shape::vector::{along, dot, max_norm, minus};
use crate::shape::{Curve, Point};

/// A length for vectors, whose unit ball is convex and has no flat side. A closure from `[f64; 2]` to
/// `f64` is one.
///
/// The ball need not be symmetric. A vector runs from the site to the point.
///
/// Only [`length`](Self::length) is needed. The other methods can make a [`Normed`] space faster and
/// more accurate.
pub trait Norm: Send + Sync + 'static {
    /// The length of `vector`.
    fn length(&self, vector: Point) -> f64;

    /// The length of `vector`, and its gradient there. By default, from nearby lengths.
    fn length_and_gradient(&self, vector: Point) -> (f64, Point) {
        let (length, step) = (self.length(vector), 1e-8 * max_norm(vector));
        let slope = |axis| (self.length(along(vector, axis, step)) - length) / step;
        (length, [slope([1.0, 0.0]), slope([0.0, 1.0])])
    }

    /// The length of `vector + step` less that of `vector`, even where the step is far the shorter.
    /// By default, a tiny step is lengthened about its middle.
    fn growth(&self, vector: Point, step: Point) -> f64 {
        let stretch = (1e-5 * max_norm(vector) / max_norm(step)).clamp(1.0, 1e300);
        let end = |side: f64| self.length(along(vector, step, (1.0 + side * stretch) / 2.0));
        (end(1.0) - end(-1.0)) / stretch
    }
}

impl<F: Fn(Point) -> f64 + Send + Sync + 'static> Norm for F {
    fn length(&self, vector: Point) -> f64 {
        self(vector)
    }
}

/// The plane under a [`Norm`] of your own.
///
/// Circles are found numerically, so the space is not exact. Four sites count as on one circle where
/// their distances from its centre agree to 10⁻¹² of their spread; otherwise the nearer is told
/// from the farther. A centre that is over 10¹³ times that spread away is not found, and stands in at that
/// distance. So does a far point for a centre that three sites lack, as they can if the ball has corners. The topological guarantee does not depend on any of this.
///
/// The unit ball is sampled in 512 directions. If it is found not to be convex, or to have a flat side, no diagram
/// is built, and the error says where. [`Polygonal`](super::Polygonal) serves balls with flat sides.
///
/// ```
/// use equidist::Voronoi;
/// use equidist::space::Normed;
///
/// let tall = Normed::new(|[x, y]: [f64; 2]| x.hypot(y / 3.0));
/// let diagram = Voronoi::new(tall, [[-1, 0], [1, 0], [0, 3]])?;
/// assert!((diagram.vertices().next().unwrap().radius() - 1.0).abs() < 1e-12);
/// # Ok::<(), equidist::Error>(())
/// ```
#[derive(Debug)]
pub struct Normed<N>(Arc<N>, OnceLock<ball::Shape>);

impl<N> Clone for Normed<N> {
    fn clone(&self) -> Self {
        Self(self.0.clone(), self.1.clone())
    }
}

impl<N: Norm> Normed<N> {
    /// The plane in which `norm` gives the distance.
    pub fn new(norm: N) -> Self {
        Self(Arc::new(norm), OnceLock::new())
    }

    /// The norm.
    pub fn norm(&self) -> &N {
        &self.0
    }

    fn shape(&self) -> &ball::Shape {
        self.1.get_or_init(|| ball::Shape::of(self.norm()))
    }
}

/// The offsets from `origin`, scaled to a size of 1, and what they were divided by.
#[inline]
fn offsets<T: Scalar, const N: usize>(
    origin: &Site<T>,
    sites: [&Site<T>; N],
) -> ([Point; N], Wide) {
    let offsets = sites.map(|site| difference(&origin.0, &site.0));
    let size = Wide::largest(offsets.as_flattened().iter().copied());
    let size = if size.sign().is_eq() { Wide::from(1.0) } else { size };
    (offsets.map(|offset| offset.map(|x| (x / size).to_f64())), size)
}

/// The same triangle, starting at the corner that faces its longest side.
fn from_widest<T: Scalar>([a, b, c]: [&Site<T>; 3]) -> [&Site<T>; 3] {
    let ([to_b, to_c], _) = offsets(a, [b, c]);
    let [ab, ca, bc] = [to_b, to_c, minus(to_c, to_b)].map(|side| dot(side, side));
    if bc >= ab.max(ca) {
        [a, b, c]
    } else if ca >= ab {
        [b, c, a]
    } else {
        [c, a, b]
    }
}

impl<T: Scalar, N: Norm> Space<T> for Normed<N> {
    forward!(T, |_| Euclidean; centroid);

    fn is_exact(&self) -> bool {
        false
    }

    fn is_metric(&self) -> bool {
        self.shape().is_symmetric
    }

    fn check_definition(&self) -> Result<(), Error> {
        self.shape().fault.clone().map_or(Ok(()), Err)
    }

    fn distance(&self, a: &Site<T>, b: &Site<T>) -> f64 {
        let ([offset], size) = offsets(a, [b]);
        (size * self.0.length(offset).into()).to_f64()
    }

    fn nearer(&self, a: &Site<T>, b: &Site<T>, query: &Site<T>) -> Ordering {
        // Both orders take the same steps, so that the answers are opposite even when rounded.
        let ([to_query, to_other], _) = offsets(a.min(b), [query, a.max(b)]);
        let growth = self.0.growth(to_query, to_other.map(|x| -x));
        let order = 0_f64.partial_cmp(&growth).unwrap_or(Ordering::Equal);
        if a < b { order } else { order.reverse() }
    }

    fn in_circle(&self, [a, b, c]: [&Site<T>; 3], query: &Site<T>) -> Ordering {
        let [a, b, c] = match by_convexity([a, b, c], query, |corners| self.orientation(corners)) {
            ControlFlow::Break(answer) => return answer,
            ControlFlow::Continue(triangle) => triangle,
        };
        let (offsets, _) = offsets(a, [b, c, query]);
        let answer = solve::in_circle(self.norm(), offsets[0], offsets[1], offsets[2]);
        answer.unwrap_or_else(|| Euclidean.in_circle([a, b, c], query))
    }

    fn center(&self, [a, b, c]: [&Site<T>; 3]) -> Option<Point> {
        let turn = self.orientation([a, b, c]);
        let [a, b, c] = from_widest(if turn.is_lt() { [a, c, b] } else { [a, b, c] });
        let ([b, c], size) = offsets(a, [b, c]);
        turn.is_ne().then(|| along(a.to_f64(), solve::center(self.norm(), b, c), size.to_f64()))
    }

    #[inline]
    fn in_diametral_circle(&self, [a, b]: [&Site<T>; 2], query: &Site<T>) -> Option<Ordering> {
        let ([to_b, to_query], _) = offsets(a, [b, query]);
        let (radius, distance) = (self.0.length(to_b), self.0.length(along(to_b, to_query, -2.0)));
        Some(if (distance - radius).abs() > 1e-14 * radius {
            distance.total_cmp(&radius)
        } else {
            Ordering::Equal
        })
    }

    fn sagitta(&self, a: &Site<T>, b: &Site<T>, ends: [Point; 2]) -> f64 {
        let ([b], size) = offsets(a, [b]);
        let (a, size) = (a.to_f64(), size.to_f64());
        size * solve::sagitta(self.norm(), b, ends.map(|end| minus(end, a).map(|x| x / size)))
    }

    fn bisector(&self, a: &Site<T>, b: &Site<T>, ends: [Option<Point>; 2]) -> Curve {
        let ([b], size) = offsets(a, [b]);
        let (a, size, norm) = (a.to_f64(), size.to_f64(), self.0.clone());
        let height = |end: Point| cross(b, minus(end, a)) / size / dot(b, b);
        let range =
            [ends[0].map_or(f64::NEG_INFINITY, height), ends[1].map_or(f64::INFINITY, height)];
        let path = move |height| along(a, solve::near_bisector(&*norm, b, height), size);
        Curve::traced_between(path, range, ends)
    }
}
