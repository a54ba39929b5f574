//! Arithmetic on pairs of floats.

use std::cmp::Ordering;

use super::Point;

#[inline]
pub(crate) fn minus(a: Point, b: Point) -> Point {
    [a[0] - b[0], a[1] - b[1]]
}

#[inline]
pub(crate) fn plus(a: Point, b: Point) -> Point {
    [a[0] + b[0], a[1] + b[1]]
}

#[inline]
pub(crate) fn dot(a: Point, b: Point) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}

#[inline]
pub(crate) fn length(a: Point) -> f64 {
    let square = dot(a, a);
    if (1e-290..1e290).contains(&square) { square.sqrt() } else { a[0].hypot(a[1]) }
}

/// One instruction, since unlike `min` and `max` it takes no care of NaN.
#[inline(always)]
pub(crate) fn least(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

#[inline(always)]
pub(crate) fn greatest(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// The larger absolute coordinate: a length that cannot overflow.
#[inline]
pub(crate) fn max_norm(a: Point) -> f64 {
    if a[0].abs() > a[1].abs() { a[0].abs() } else { a[1].abs() }
}

/// `from + t · direction`.
#[inline]
pub(crate) fn along(from: Point, direction: Point, t: f64) -> Point {
    [from[0] + t * direction[0], from[1] + t * direction[1]]
}

#[inline]
pub(crate) fn midpoint(a: Point, b: Point) -> Point {
    [a[0].midpoint(b[0]), a[1].midpoint(b[1])]
}

/// Half the vector from `a` to `b`, which cannot overflow.
#[inline]
pub(crate) fn half_span(a: Point, b: Point) -> Point {
    [0.5 * b[0] - 0.5 * a[0], 0.5 * b[1] - 0.5 * a[1]]
}

/// The tangent of half the angle of a vector that does not point left.
#[inline]
pub(crate) fn half_tangent(a: Point) -> f64 {
    a[1] / (a[0] + length(a))
}

/// A quarter turn to the left.
#[inline]
pub(crate) fn left(a: Point) -> Point {
    [-a[1], a[0]]
}

#[inline]
pub(crate) fn is_finite(a: Point) -> bool {
    a[0].is_finite() && a[1].is_finite()
}

/// The distance from `point` to the segment from `a` to `b`.
pub(crate) fn distance_to_chord(point: Point, a: Point, b: Point) -> f64 {
    let (span, offset) = (minus(b, a), minus(point, a));
    let size = length(span);
    if size == 0.0 {
        return length(offset);
    }
    let unit = span.map(|x| x / size);
    length(along(offset, unit, -dot(offset, unit).min(size).max(0.0)))
}

/// The point of the segment from `a` to `b` that is nearest to `point`.
pub(crate) fn nearest_on_chord(point: Point, a: Point, b: Point) -> Point {
    let size = length(minus(b, a));
    let unit = minus(b, a).map(|x| x / size);
    match dot(minus(point, a), unit) {
        way if way >= size => b,
        way if way > 0.0 => along(a, unit, way),
        _ => a,
    }
}

/// Integers that sort and hash as the point's coordinates do.
#[inline]
pub(crate) fn key(point: Point) -> [i64; 2] {
    point.map(|x| {
        let bits = (x + 0.0).to_bits() as i64;
        bits ^ ((bits >> 63) & i64::MAX)
    })
}

/// By x, then by y.
#[inline]
pub(crate) fn compare(a: Point, b: Point) -> Ordering {
    key(a).cmp(&key(b))
}

/// The copy of `point` that is within a period from `least`, along each axis that has one. One that is there stays put.
pub(crate) fn wrap(point: Point, least: Point, periods: [Option<f64>; 2]) -> Point {
    [0, 1].map(|i| {
        let period =
            periods[i].filter(|period| !(least[i]..=least[i] + period).contains(&point[i]));
        period.map_or(point[i], |period| least[i] + (point[i] - least[i]).rem_euclid(period))
    })
}

/// The shift by whole `periods` that brings `point` nearest to `anchor`.
#[inline]
pub(crate) fn shift_towards(point: Point, anchor: Point, periods: [Option<f64>; 2]) -> Point {
    [0, 1].map(|i| match (periods[i], anchor[i] - point[i]) {
        (Some(period), gap) if 2.0 * gap.abs() > period => period * (gap / period).round(),
        _ => 0.0,
    })
}

/// The places of some of a polyline's corners, both ends among them, that stay within `slack` of it (Douglas and
/// Peucker). Each split is in the middle, which keeps the time to n log n.
pub(crate) fn simplified(corners: &[Point], slack: f64) -> Vec<usize> {
    let (mut kept, mut pending) = (vec![0], vec![(0, corners)]);
    while let Some((start, run)) = pending.pop() {
        let [from, inner @ .., to] = run else { continue };
        let middle = run.len() / 2;
        if inner.iter().all(|&corner| distance_to_chord(corner, *from, *to) <= slack) {
            kept.push(start + run.len() - 1);
        } else {
            pending.extend([(start + middle, &run[middle..]), (start, &run[..=middle])]);
        }
    }
    kept
}
