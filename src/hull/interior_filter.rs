//! A filter that discards most interior points before Quickhull, after Akl and Toussaint.
//!
//! It takes the hull of a sample, and tabulates the inside of that hull on a grid of columns. A
//! point is then tested by one look-up.

use super::oracle::{X, Y, Z};
use super::quickhull::{Plane, PointSet, Vector, quickhull};

/// The box of the points is cut into this many columns along y and along z.
const STEPS: usize = 48;

/// For each column, an interval of x that is surely inside every face of some hull.
struct InteriorFilter {
    low: Vector,
    scale: Vector,
    intervals: Vec<[f64; 2]>,
}

impl InteriorFilter {
    /// All the points are in the box from `low` to `high`. `None` if floats are too coarse there.
    fn new(planes: &[Plane], [low, high]: [Vector; 2]) -> Option<Self> {
        let width = [X, Y, Z].map(|axis| (high[axis] - low[axis]) / STEPS as f64);
        let is_sound = planes.iter().all(|plane| (1e-200..1e200).contains(&plane.error))
            && width.iter().all(|&width| width > 1e-100);
        let mut intervals = vec![[f64::NEG_INFINITY, f64::INFINITY]; STEPS * STEPS];
        for Plane { origin, normal, error } in is_sound.then_some(planes)? {
            // Each column is taken 2% too wide, which covers the rounding of a point's column.
            let highest = |axis: usize| -> [f64; STEPS] {
                let middle =
                    |step: usize| (low[axis] - origin[axis]) + (step as f64 + 0.5) * width[axis];
                std::array::from_fn(|step| {
                    normal[axis] * middle(step) + normal[axis].abs() * (0.51 * width[axis])
                })
            };
            let (by_y, by_z, slope) = (highest(Y), highest(Z), normal[X].abs().max(1e-300).recip());
            let (side, start) = if normal[X] > 0.0 { (1, origin[X]) } else { (0, -origin[X]) };
            let (sign, start) = (
                2.0 * side as f64 - 1.0,
                start - 4.0 * f64::EPSILON * (low[X].abs() + high[X].abs()),
            );
            for (row, from_y) in intervals.chunks_mut(STEPS).zip(by_y) {
                for (interval, from_z) in row.iter_mut().zip(by_z) {
                    let limit = start - (from_y + from_z + 8.0 * error) * slope;
                    interval[side] = sign
                        * if limit < sign * interval[side] { limit } else { sign * interval[side] };
                }
            }
        }
        Some(Self { low, scale: width.map(f64::recip), intervals })
    }

    #[inline]
    fn is_inside(&self, point: Vector) -> bool {
        let step = |axis: usize| {
            (((point[axis] - self.low[axis]) * self.scale[axis]) as u32 as usize).min(STEPS - 1)
        };
        let [from, to] = self.intervals[step(Y) * STEPS + step(Z)];
        (from < point[X]) & (point[X] < to)
    }
}

/// The points that may be corners of the hull, in order.
pub(super) fn candidates(set: &PointSet<'_>, simplex: [u32; 4], bounds: [Vector; 2]) -> Vec<u32> {
    let all = 0..set.positions.len() as u32;
    let interior_filter = (all.len() > 20_000 && set.extent.is_finite()).then(|| {
        let sample: Vec<u32> = all.clone().step_by((all.len() / 12_000).max(61)).collect();
        let mesh = quickhull(set, simplex, &sample);
        let corners = mesh
            .triangles()
            .map(|face| mesh.corners(face).map(|corner| set.positions[corner as usize]));
        let planes: Vec<Plane> = corners.map(|corners| Plane::new(corners, set.extent)).collect();
        // Where many of the sample are corners, few of the rest will be inside.
        (planes.len() < sample.len() / 2).then(|| InteriorFilter::new(&planes, bounds)).flatten()
    });
    match interior_filter.flatten() {
        Some(interior_filter) => {
            all.filter(|&point| !interior_filter.is_inside(set.positions[point as usize])).collect()
        }
        None => all.collect(),
    }
}
