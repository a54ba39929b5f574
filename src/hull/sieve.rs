//! Throwing out most inner points at one comparison each, by the hull of a sample.

use super::oracle::{X, Y, Z};
use super::quick::{Cloud, Plane, Vector, quickhull};

/// The box of the points is cut into this many columns along y and along z.
const STEPS: usize = 48;

/// For each column, a stretch along x that is surely inside every face of some hull.
struct Sieve {
    low: Vector,
    scale: Vector,
    stretches: Vec<[f64; 2]>,
}

impl Sieve {
    /// All the points are in the box from `low` to `high`. `None` if floats are too coarse there.
    fn new(planes: &[Plane], [low, high]: [Vector; 2]) -> Option<Self> {
        let width = [X, Y, Z].map(|axis| (high[axis] - low[axis]) / STEPS as f64);
        let is_sound = planes.iter().all(|plane| (1e-200..1e200).contains(&plane.doubt))
            && width.iter().all(|&width| width > 1e-100);
        let mut stretches = vec![[f64::NEG_INFINITY, f64::INFINITY]; STEPS * STEPS];
        for Plane { origin, normal, doubt } in is_sound.then_some(planes)? {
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
            for (row, from_y) in stretches.chunks_mut(STEPS).zip(by_y) {
                for (stretch, from_z) in row.iter_mut().zip(by_z) {
                    let reach = start - (from_y + from_z + 8.0 * doubt) * slope;
                    stretch[side] = sign
                        * if reach < sign * stretch[side] { reach } else { sign * stretch[side] };
                }
            }
        }
        Some(Self { low, scale: width.map(f64::recip), stretches })
    }

    #[inline]
    fn is_inside(&self, point: Vector) -> bool {
        let step = |axis: usize| {
            (((point[axis] - self.low[axis]) * self.scale[axis]) as u32 as usize).min(STEPS - 1)
        };
        let [from, to] = self.stretches[step(Y) * STEPS + step(Z)];
        (from < point[X]) & (point[X] < to)
    }
}

/// The points that may be corners of the hull, in order.
pub(super) fn candidates(cloud: &Cloud<'_>, simplex: [u32; 4], bounds: [Vector; 2]) -> Vec<u32> {
    let all = 0..cloud.positions.len() as u32;
    let sieve = (all.len() > 20_000 && cloud.extent.is_finite()).then(|| {
        let sample: Vec<u32> = all.clone().step_by((all.len() / 12_000).max(61)).collect();
        let mesh = quickhull(cloud, simplex, &sample);
        let corners = mesh
            .triangles()
            .map(|face| mesh.corners(face).map(|corner| cloud.positions[corner as usize]));
        let planes: Vec<Plane> = corners.map(|corners| Plane::new(corners, cloud.extent)).collect();
        // Where many of the sample are corners, few of the rest will be inside.
        (planes.len() < sample.len() / 2).then(|| Sieve::new(&planes, bounds)).flatten()
    });
    match sieve.flatten() {
        Some(sieve) => {
            all.filter(|&point| !sieve.is_inside(cloud.positions[point as usize])).collect()
        }
        None => all.collect(),
    }
}
