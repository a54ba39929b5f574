//! Bisectors and circles of a norm, for sites of size 1 with the first at the origin.
//!
//! Both a centre and the in-circle test come to finding where two bisectors cross. Newton's method
//! mostly does that in a few steps. Where it does not settle, two nested searches take over, each for
//! a change of sign, and those cannot fail.

use std::cell::Cell;
use std::cmp::Ordering;

use super::Norm;
use crate::exact::predicates::cross;
use crate::shape::Point;
use crate::shape::vector::{along, dot, left, length, max_norm, minus};

/// Distances that differ by less than this share of the sites' spread cannot be told apart.
const RESOLUTION: f64 = 1e-12;

/// No centre is sought further away than this, where floats still place it to a thousandth.
const HORIZON: f64 = 1e13;

/// Where a function that is first negative and then positive changes sign, searching from 0 in
/// steps of `scale` and up, but not beyond `limit`.
fn sign_change(scale: f64, limit: f64, function: impl Fn(f64) -> f64) -> f64 {
    let mut near = (0.0, function(0.0));
    let (mut far, mut step) = (near, -scale.copysign(near.1));
    let is_same_side = |a: (f64, f64), b: (f64, f64)| (a.1 < 0.0) == (b.1 < 0.0);
    while far.1.abs() > 0.0 && is_same_side(far, near) && step.abs() < limit {
        (near, far, step) = (far, (step, function(step)), 4.0 * step);
    }
    // The Illinois method, with every fourth step a halving.
    for round in 1..200 {
        let is_open = far.1.abs() > 0.0 && !is_same_side(far, near);
        if !is_open || (far.0 - near.0).abs() <= 2.0 * f64::EPSILON * far.0.abs().max(0.25) {
            break;
        }
        let share =
            if round % 4 == 0 { 0.5 } else { (far.1 / (far.1 - near.1)).clamp(1e-9, 1.0 - 1e-9) };
        let at = far.0 + share * (near.0 - far.0);
        let next = (at, function(at));
        (near, far) = (if is_same_side(next, far) { (near.0, near.1 / 2.0) } else { far }, next);
    }
    far.0
}

/// How much farther `center` is from `site` than from the origin.
#[inline]
fn excess(norm: &impl Norm, center: Point, site: Point) -> f64 {
    norm.growth(center, site.map(|x| -x))
}

/// The point of the bisector of the origin and `b` that is `height` times `b` to their left.
pub(super) fn on_bisector(norm: &impl Norm, b: Point, height: f64) -> Point {
    let (start, scale) = (along(b.map(|x| x / 2.0), left(b), height), 0.25 * height.abs().max(1.0));
    along(start, b, sign_change(scale, 1e9 * scale, |t| -excess(norm, along(start, b, t), b)))
}

/// The [`excess`] of `b` at `point`, from plain lengths, with its gradient.
struct Excess {
    value: f64,
    gradient: Point,
    /// The distance from the origin.
    radius: f64,
}

impl Excess {
    #[inline(always)]
    fn at(norm: &impl Norm, b: Point, point: Point) -> Self {
        let (near, far) =
            (norm.length_and_gradient(point), norm.length_and_gradient(minus(point, b)));
        Self { value: far.0 - near.0, gradient: minus(far.1, near.1), radius: near.0 }
    }

    /// The multiple of `direction` that undoes a `change` to first order. It is infinite where rounding could
    /// hide the bisector.
    #[inline(always)]
    fn step(&self, change: f64, direction: Point) -> f64 {
        let slope = dot(self.gradient, direction);
        if slope.abs() > 1e-5 * self.radius { change / slope } else { f64::INFINITY }
    }
}

/// [`on_bisector`] for drawing, where ten digits will do.
pub(super) fn near_bisector(norm: &impl Norm, b: Point, height: f64) -> Point {
    let mut point = along(b.map(|x| x / 2.0), left(b), height);
    for _ in 0..8 {
        let excess = Excess::at(norm, b, point);
        let step = excess.step(excess.value, b);
        point = along(point, b, -step);
        if step.abs() < 1e-6 {
            return point;
        } else if !step.is_finite() {
            break;
        }
    }
    on_bisector(norm, b, height)
}

/// A bound on how far the bisector of the origin and `b` strays from a chord of it. The offset and the slope at
/// three samples judge a chord that is no longer than the bends are wide.
pub(super) fn sagitta(norm: &impl Norm, b: Point, [from, to]: [Point; 2]) -> f64 {
    let span = minus(to, from);
    let is_short = max_norm(span) < 2.0 * max_norm(from).min(max_norm(to));
    if !is_short {
        return f64::INFINITY;
    }
    let (size, mut bound) = (length(span), 1e-10);
    let normal = left(span).map(|x| x / size);
    let mut samples = [0.25, 0.5, 0.75].map(|share| (along(from, span, share), 0.0, 0.0));
    for (point, value, step) in &mut samples {
        let excess = Excess::at(norm, b, *point);
        (*value, *step) = (excess.value, excess.step(excess.value, normal));
        let drift = excess.step(0.25 * dot(excess.gradient, span), normal);
        bound = f64::max(bound, 1.2 * (step.abs() + drift.abs()));
    }
    // Newton's step may fall short, so the bound must be seen to reach the other side.
    let reaches = |&(point, value, step): &(Point, f64, f64)| {
        value * Excess::at(norm, b, along(point, normal, -bound.copysign(step))).value <= 0.0
    };
    if bound < 0.2 * size && samples.iter().all(reaches) { bound } else { f64::INFINITY }
}

/// The bisector of the origin and `b`, and that of `c`, which is on their left, and `d`, which is not.
struct Crossing<'a, N> {
    norm: &'a N,
    sites: [Point; 3],
}

impl<N: Norm> Crossing<'_, N> {
    /// Newton's steps from the Euclidean answer. `is_enough` is told the excess of `b`, `c` and `d` at
    /// each point.
    #[inline]
    fn newton(&self, is_enough: &impl Fn([f64; 3]) -> bool) -> Option<Point> {
        let [b, c, d] = self.sites;
        let solve = |u: Point, v: Point, f: f64, g: f64| {
            [f * v[1] - g * u[1], g * u[0] - f * v[0]].map(|x| x / cross(u, v))
        };
        let mut point = solve(b, minus(c, d), dot(b, b) / 2.0, (dot(c, c) - dot(d, d)) / 2.0);
        let (mut step, mut best) = ([0.0; 2], f64::INFINITY);
        for _ in 0..20 {
            if max_norm(point) > HORIZON || !(point[0] + point[1]).is_finite() {
                break;
            }
            let from = |site| self.norm.length_and_gradient(minus(point, site));
            let (a, b, c) = (from([0.0; 2]), from(b), from(c));
            let d = if d == [0.0; 2] { a } else { from(d) };
            let excesses = if max_norm(point) < 64.0 {
                [b.0 - a.0, c.0 - a.0, d.0 - a.0]
            } else {
                self.excesses(point)
            };
            let [f, g] = [excesses[0], excesses[1] - excesses[2]];
            if is_enough(excesses) {
                return Some(point);
            }
            let (miss, scale) = (f.abs() + g.abs(), max_norm(point).max(1.0));
            if miss > best && max_norm(step) > 1e-11 * scale {
                step = step.map(|x| x / 2.0);
                point = along(point, step, 1.0);
                continue;
            }
            (step, best) = (solve(minus(b.1, a.1), minus(c.1, d.1), f, g), miss);
            if step.iter().all(|x| x.abs() <= 1e-14 * scale) {
                return Some(minus(point, step));
            }
            step = step.map(|x| x * (0.5 * scale / max_norm(step)).min(1.0));
            point = minus(point, step);
        }
        None
    }

    fn excesses(&self, point: Point) -> [f64; 3] {
        self.sites.map(|site| excess(self.norm, point, site))
    }

    /// Moves along the first bisector until it meets the second, or up to the horizon.
    #[cold]
    fn search(&self, is_enough: &impl Fn([f64; 3]) -> bool) -> Point {
        let b = self.sites[0];
        let at = |height: f64| on_bisector(self.norm, b, height);
        let lead = |height: f64| {
            let excesses = self.excesses(at(height));
            if is_enough(excesses) { 0.0 } else { excesses[2] - excesses[1] }
        };
        at(sign_change(0.5 / max_norm(b).max(1e-100), HORIZON / max_norm(b), lead))
    }

    fn find(&self, is_enough: impl Fn([f64; 3]) -> bool) -> Point {
        self.newton(&is_enough).unwrap_or_else(|| self.search(&is_enough))
    }
}

/// Whether two sites are on one nearly flat stretch of the ball about `center`. Their distances then
/// differ by far less than the rounding of any other, and must be compared with each other.
fn are_level(norm: &impl Norm, center: Point, sites: [Point; 2]) -> bool {
    let [u, v] = sites.map(|site| norm.length_and_gradient(minus(center, site)).1);
    max_norm(minus(u, v))
        < 1e-2 * max_norm(u) * max_norm(minus(sites[0], sites[1])) / max_norm(center).max(1.0)
}

/// The centre of the counter-clockwise triangle of the origin, `b` and `c`.
pub(super) fn center(norm: &impl Norm, b: Point, c: Point) -> Point {
    let center = Crossing { norm, sites: [b, c, [0.0; 2]] }.find(|_| false);
    let turned = [[[0.0; 2], b, c], [b, c, [0.0; 2]], [c, [0.0; 2], b]];
    turned.into_iter().find(|&[a, b, _]| are_level(norm, center, [a, b])).map_or(
        center,
        |[a, b, c]| {
            along(
                a,
                Crossing { norm, sites: [minus(b, a), minus(c, a), [0.0; 2]] }.search(&|_| false),
                1.0,
            )
        },
    )
}

/// Looks closer at a tie. Where a ball is flat, four sites can all but fit one that is far from the
/// triangle's own circle.
#[cold]
fn break_tie(norm: &impl Norm, b: Point, c: Point, query: Point) -> Ordering {
    let center = center(norm, b, c);
    let error = 10.0 * RESOLUTION * max_norm(center).max(1.0);
    let margin = excess(norm, center, query);
    if margin.abs() > 100.0 * error * norm.length([1.0, 1.0]) {
        return margin.total_cmp(&0.0);
    }
    let mut level =
        [[0.0; 2], b, c].into_iter().filter(|&corner| are_level(norm, center, [corner, query]));
    let steady_sign = |corner: Point| {
        let signs = [[1.0, 0.0], [-1.0, 0.0], [0.0, 1.0], [0.0, -1.0]].map(|nudge| {
            norm.growth(minus(along(center, nudge, error), corner), minus(corner, query))
                .partial_cmp(&0.0)
        });
        signs[0].filter(|_| signs == [signs[0]; 4])
    };
    level.find_map(steady_sign).unwrap_or(Ordering::Equal)
}

/// Whether `query`, on the right of the side from the origin to `b`, is in the circle of that side
/// and `c`. `None` if that circle is beyond the horizon and nothing nearer tells.
///
/// The four make a convex quadrilateral. Any ball at all that holds the ends of one diagonal, and not
/// those of the other, proves that diagonal to be the Delaunay one. So the first point of the search
/// is mostly the last, and no answer rests on the search having converged.
pub(super) fn in_circle(norm: &impl Norm, b: Point, c: Point, query: Point) -> Option<Ordering> {
    let (answer, slack) = (Cell::new(None), RESOLUTION * norm.length([1.0, 1.0]));
    let end = Crossing { norm, sites: [b, c, query] }.find(|[b, c, query]| {
        if c.min(query) - b.max(0.0) > slack {
            answer.set(Some(Ordering::Greater));
        } else if b.min(0.0) - c.max(query) > slack {
            answer.set(Some(Ordering::Less));
        }
        answer.get().is_some()
    });
    answer.get().or_else(|| (max_norm(end) < HORIZON / 100.0).then(|| break_tie(norm, b, c, query)))
}
