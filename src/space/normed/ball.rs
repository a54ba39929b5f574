//! What samples of a norm's unit ball show of its shape.

use std::f64::consts::TAU;

use super::Norm;
use crate::error::Error;
use crate::shape::Point;
use crate::shape::vector::midpoint;

const DIRECTIONS: usize = 512;

#[derive(Clone, Debug)]
pub(super) struct Shape {
    pub(super) is_symmetric: bool,
    /// Why the ball cannot be served, if it is found so.
    pub(super) fault: Option<Error>,
}

fn direction(i: usize) -> Point {
    let (sin, cos) = (TAU * i as f64 / DIRECTIONS as f64).sin_cos();
    [cos, sin]
}

impl Shape {
    pub(super) fn of(norm: &dyn Norm) -> Self {
        let lengths: Vec<f64> = (0..DIRECTIONS).map(|i| norm.length(direction(i))).collect();
        let is_close = |a: f64, b: f64| (a - b).abs() <= 1e-9 * a;
        let is_even = |i: usize| is_close(lengths[i], norm.length(direction(i).map(|x| -x)));
        // Only a length that grows in proportion says where its ball is.
        let is_proportional =
            is_close(2.0 * lengths[1], norm.length(direction(1).map(|x| 2.0 * x)));
        let fault = match lengths.iter().position(|length| !(length.is_finite() && *length > 0.0)) {
            Some(i) => Some(Error::parameter(
                "a length",
                format!("{} for the vector {:.3?}", lengths[i], direction(i)),
                "finite and greater than 0",
            )),
            None => is_proportional.then(|| fault(norm, &lengths)).flatten(),
        };
        Self { is_symmetric: (0..DIRECTIONS / 2).all(is_even), fault }
    }
}

fn fault(norm: &dyn Norm, lengths: &[f64]) -> Option<Error> {
    let rim = |i: usize| direction(i).map(|x| x / lengths[i % DIRECTIONS]);
    // How far inside the ball the chord is that passes each sample.
    let depths: Vec<f64> = (0..DIRECTIONS)
        .map(|i| 1.0 - norm.length(midpoint(rim(i + DIRECTIONS - 1), rim(i + 1))))
        .collect();
    let refuse = |what: &str, i: usize, allowed: &str| {
        Error::parameter("the unit ball", format!("{what} near {:.3?}", rim(i)), allowed)
    };
    if let Some(i) = depths.iter().position(|&depth| depth < -1e-6) {
        return Some(refuse("not convex", i, "convex, or cells would fall apart"));
    }
    // A smooth ball can be flat to rounding too, but it begins to bend gradually, unless it is very long.
    let (least, most) =
        lengths.iter().fold((f64::MAX, 0_f64), |(least, most), &x| (least.min(x), most.max(x)));
    let depth = |i: usize| depths[i % DIRECTIONS];
    let ends_side = |&i: &usize| {
        (i..i + 3).all(|j| depth(j).abs() < 1e-14) && depth(i + 3).max(depth(i + 4)) > 1e-7
    };
    let flat = (0..DIRECTIONS).find(ends_side).filter(|_| most < 100.0 * least)?;
    Some(refuse(
        "flat",
        flat + 1,
        "strictly convex, or bisectors would have area; use Polygonal for a polygon",
    ))
}
