//! The plane with a damaged in-circle test, as in §6 of Iri and Sugihara.

use std::cmp::Ordering;
use std::sync::Mutex;

use equidist::{Curve, Euclidean, Site, Space};

/// Computes the paper's determinant in `f32`, and adds a uniform error from `-size` to `size`.
/// A size far above the determinant makes each sign a coin flip.
pub struct Noisy {
    size: f32,
    rng: Mutex<fastrand::Rng>,
}

impl Noisy {
    pub fn new(size: f32, seed: u64) -> Self {
        Self { size, rng: Mutex::new(fastrand::Rng::with_seed(seed)) }
    }
}

impl Space<f32> for Noisy {
    fn is_exact(&self) -> bool {
        false
    }

    fn in_circle(&self, triangle: [&Site<f32>; 3], query: &Site<f32>) -> Ordering {
        let [px, py] = query.to_f64().map(|x| x as f32);
        let [a, b, c] = triangle.map(|site| {
            let [x, y] = site.to_f64().map(|x| x as f32);
            nalgebra::Vector3::new(x - px, y - py, (x * x + y * y - (px * px + py * py)) / 2.0)
        });
        let error = self.size * (2.0 * self.rng.lock().unwrap().f32() - 1.0);
        (error - a.dot(&b.cross(&c))).total_cmp(&0.0)
    }

    fn distance(&self, a: &Site<f32>, b: &Site<f32>) -> f64 {
        Euclidean.distance(a, b)
    }

    fn nearer(&self, a: &Site<f32>, b: &Site<f32>, query: &Site<f32>) -> Ordering {
        Euclidean.nearer(a, b, query)
    }

    fn center(&self, triangle: [&Site<f32>; 3]) -> Option<[f64; 2]> {
        Euclidean.center(triangle)
    }

    fn bisector(&self, a: &Site<f32>, b: &Site<f32>, ends: [Option<[f64; 2]>; 2]) -> Curve {
        Euclidean.bisector(a, b, ends)
    }
}

/// The paper's twenty sites in the unit square.
pub fn in_a_square(seed: u64) -> Vec<[f32; 2]> {
    let mut rng = fastrand::Rng::with_seed(seed);
    (0..20).map(|_| [rng.f32(), rng.f32()]).collect()
}

/// The paper's fifty sites on a circle, each moved along its radius by up to half of `width`.
pub fn on_a_circle(width: f32, seed: u64) -> Vec<[f32; 2]> {
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut site = || {
        let (sin, cos) = (std::f32::consts::TAU * rng.f32()).sin_cos();
        let radius = 1.0 + width * (rng.f32() - 0.5);
        [radius * cos, radius * sin]
    };
    (0..50).map(|_| site()).collect()
}
