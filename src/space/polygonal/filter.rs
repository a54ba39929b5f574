//! A polygonal distance in floats: lengths, and the tests that rounding cannot upset.

use std::cmp::Ordering;
use std::hint::select_unpredictable as pick;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f64x8};

use super::balls::{self, ERROR, FLOOR, seek_balls};

use crate::exact::predicates::{Orientation, cross, orientation};
use crate::exact::{CustomFilter, Number, Triangles, Wide};
use crate::shape::vector::{along, dot, greatest, least, length, max_norm, minus};
use crate::shape::{Point, sides};

/// The most steps of Newton's method for one test.
const STEPS: usize = 8;

pub(super) struct Gauge {
    /// The corners, divided by `scale`, which is a power of two near the largest.
    pub(super) corners: Vec<Point>,
    scale: f64,
    /// The normal and the support of each side of those. On a lattice they give results without rounding.
    pub(super) rows: Vec<(Point, f64)>,
    /// Each normal over its support, scaled such that the largest coordinate is 1.
    normals: Vec<Point>,
    /// The same about the polygon's middle. That gives the same balls, and their centres are nearer to the Euclidean ones.
    centered: Vec<Point>,
    /// The middle, as a share of the corners' mean distance from it.
    drift: Point,
}

/// The point where `u · point = f` and `v · point = g`.
#[inline(always)]
fn solve(u: Point, v: Point, f: f64, g: f64) -> Point {
    let inverse = cross(u, v).recip();
    [(f * v[1] - g * u[1]) * inverse, (g * u[0] - f * v[0]) * inverse]
}

/// A size that, unlike a maximum, keeps a NaN.
#[inline(always)]
fn size([x, y]: Point) -> f64 {
    x.abs() + y.abs()
}

impl Gauge {
    pub(super) fn new(given: &[Point]) -> Self {
        let largest = given.iter().copied().map(max_norm).fold(f64::MIN_POSITIVE, f64::max);
        let scale = f64::from_bits(largest.to_bits() >> 52 << 52);
        let rows = |[x, y]: Point| {
            sides(given).map(move |[p, q]| {
                let [support] = f64::values(Orientation, [&x, &y, &p[0], &p[1], &q[0], &q[1]]);
                let [p, q] = [p, q].map(|end| end.map(Wide::from));
                (
                    [q[1] - p[1], p[0] - q[0]].map(|x| x / scale.into()),
                    support / scale.into() / scale.into(),
                )
            })
        };
        let normals = |origin| {
            let normals = rows(origin).map(|(normal, support)| normal.map(|x| x / support));
            let steepest = Wide::largest(normals.clone().flatten());
            normals.map(|normal| normal.map(|x| (x / steepest).to_f64())).collect()
        };
        let share = (given.len() as f64).recip();
        let mean = given.iter().fold([0.0; 2], |sum, &corner| along(sum, corner, share));
        let is_inside =
            |point: &Point| sides(given).all(|[p, q]| orientation(&p, &q, point).is_gt());
        let middle = Some(mean).filter(is_inside).unwrap_or_default();
        let radius: f64 = given.iter().map(|&corner| share * length(minus(corner, middle))).sum();
        Self {
            corners: given.iter().map(|corner| corner.map(|x| x / scale)).collect(),
            scale,
            rows: rows([0.0; 2])
                .map(|(normal, support)| (normal.map(Wide::to_f64), support.to_f64()))
                .collect(),
            normals: normals([0.0; 2]),
            centered: normals(middle),
            drift: middle.map(|x| x / radius),
        }
    }

    /// The side that a vector points at.
    #[inline]
    pub(super) fn side(&self, vector: Point) -> usize {
        let longer = |(best, most): (usize, f64), (side, &normal)| {
            let length = dot(normal, vector);
            (pick(length > most, side, best), greatest(length, most))
        };
        self.normals.iter().enumerate().fold((0, f64::NEG_INFINITY), longer).0
    }

    pub(super) fn length(&self, vector: Point) -> f64 {
        let (normal, support) = self.rows[self.side(vector)];
        let length = dot(normal, vector) / support / self.scale;
        if length.is_nan() { f64::INFINITY } else { length + 0.0 }
    }

    /// The order of two vectors' lengths, if it is sure.
    pub(super) fn compare(&self, u: Point, v: Point) -> Option<Ordering> {
        let [first, second] = [u, v].map(|vector| dot(self.normals[self.side(vector)], vector));
        ((first - second).abs() > ERROR * (size(u) + size(v)) + FLOOR)
            .then(|| first.total_cmp(&second))
    }

    /// For the triangle of the origin, `b` and `c`: a bit for the corner that is sure to own a side, if one is.
    #[inline(always)]
    fn owner(normal: Point, b: Point, c: Point) -> u8 {
        let (margin, b, c) = (ERROR * (size(b) + size(c)) + FLOOR, dot(normal, b), dot(normal, c));
        u8::from(least(b, c) > margin)
            | u8::from(least(c, 0.0) - b > margin) << 1
            | u8::from(least(b, 0.0) - c > margin) << 2
    }

    /// Whether the triangle of the origin, `b` and `c` is sure to have a centre.
    pub(super) fn has_center(&self, b: Point, c: Point) -> bool {
        self.normals.iter().fold(0, |owners, &normal| owners | Self::owner(normal, b, c)) == 0b111
    }

    /// The centre of the triangle of the origin, `b` and `c`, if Newton's method settles on three sides that are
    /// far from parallel.
    pub(super) fn center(&self, b: Point, c: Point) -> Option<Point> {
        let round = solve(b, c, dot(b, b) / 2.0, dot(c, c) / 2.0);
        let (mut center, mut touching, mut is_steady) =
            (along(round, self.drift, length(round)), [0; 3], false);
        for _ in 0..=STEPS {
            let sides =
                [self.side(center), self.side(minus(center, b)), self.side(minus(center, c))];
            let is_owned =
                |corner: usize| Self::owner(self.normals[sides[corner]], b, c) == 1 << corner;
            if sides == touching {
                return (is_steady && (0..3).all(is_owned) && size(center).is_finite())
                    .then_some(center);
            }
            // Each of two sides is as far from its site as the first is from the origin.
            let [(first, support), j, k] = sides.map(|side| self.rows[side]);
            let [(u, f), (v, g)] = [(j, b), (k, c)].map(|((normal, own), site)| {
                (along(normal.map(|x| x * support), first, -own), dot(normal, site) * support)
            });
            let (weight, vector) = (cross(u, v), [f * v[1] - g * u[1], g * u[0] - f * v[0]]);
            if weight != 0.0 {
                center = vector.map(|x| x / weight);
            } else {
                center = center.map(|x| x / 2.0);
            }
            let terms = (size(first) * j.1 + size(j.0) * support)
                * (size(first) * k.1 + size(k.0) * support);
            (touching, is_steady) = (sides, 64.0 * weight.abs() > terms && size(vector) > FLOOR);
        }
        None
    }

    /// Whether the triangles of the origin, `b`, `c` and of the origin, `c`, `d` are sure to have different centres.
    pub(super) fn has_two_centers(&self, b: Point, c: Point, d: Point) -> bool {
        let is_off = |center: Point, site: Point| {
            let [own, other] =
                [center, minus(center, site)].map(|way| dot(self.normals[self.side(way)], way));
            (own - other).abs() > 1e-9 * (size(center) + size(b) + size(c) + size(d)) + FLOOR
        };
        self.center(b, c).is_some_and(|center| is_off(center, d))
            || self.center(c, d).is_some_and(|center| is_off(center, b))
    }

    /// The in-circle test of the origin, if it is sure. The origin is on the right of the side from `a` to `b`.
    pub(super) fn in_circle(&self, [a, b, c]: [Point; 3]) -> Option<Ordering> {
        // A site that owns no side among the four is inside every ball that holds the others.
        let margin = ERROR * (size(a) + size(b) + size(c)) + FLOOR;
        let leads = self.centered.iter().fold([f64::NEG_INFINITY; 4], |leads, &normal| {
            let [a, b, c] = [dot(normal, a), dot(normal, b), dot(normal, c)];
            let (first, second) = (least(a, b), least(c, 0.0));
            let own = [
                least(b, second) - a,
                least(a, second) - b,
                least(first, 0.0) - c,
                least(first, c),
            ];
            [0, 1, 2, 3].map(|i| greatest(leads[i], own[i]))
        });
        let [first, second] = [least(leads[0], leads[1]), least(leads[2], leads[3])];
        if first.abs() > margin && second.abs() > margin && (first > 0.0) != (second > 0.0) {
            return Some(second.total_cmp(&0.0));
        }
        let (inside, outside) = dispatch!(Level::new(), simd => {
            let splat = |[x, y]: Point| [f64x8::splat(simd, x), f64x8::splat(simd, y)];
            // Each lane takes steps of another length.
            let damping = f64x8::load_array(simd, [0.03, 0.1, 0.3, 1.0, 1.6, 2.5, 4.0, 6.0]);
            let [inside, outside] = seek_balls(&self.centered, [splat(a), splat(b), splat(c)], STEPS, damping, 1);
            (inside.to_bitmask(), outside.to_bitmask())
        });
        (inside | outside != 0).then(|| outside.cmp(&inside))
    }
}

impl CustomFilter for Gauge {
    fn depths(&self, offsets: &Triangles, depths: &mut [f64]) {
        dispatch!(Level::new(), simd => balls::depths(simd, &self.centered, offsets, depths))
    }
}
