//! Seeded inputs.

use std::f64::consts::TAU;

use fastrand::Rng;

pub type Points = Vec<[f64; 2]>;

pub fn drawn<P>(count: usize, mut draw: impl FnMut(&mut Rng) -> P) -> Vec<P> {
    let mut rng = Rng::with_seed(count as u64);
    (0..count).map(|_| draw(&mut rng)).collect()
}

pub fn normal(rng: &mut Rng) -> f64 {
    (-2.0 * (1.0 - rng.f64()).ln()).sqrt() * (TAU * rng.f64()).cos()
}

pub fn uniform(count: usize) -> Points {
    drawn(count, |rng| [rng.f64(), rng.f64()])
}

/// 200 normal clusters with spreads from 1e-6 to 0.03.
pub fn clusters(count: usize) -> Points {
    let clusters = drawn(200, |rng| ([rng.f64(), rng.f64()], 1e-6 * 30_000_f64.powf(rng.f64())));
    drawn(count, |rng| {
        let (center, spread) = clusters[rng.usize(..200)];
        center.map(|x| x + spread * normal(rng))
    })
}

pub fn grid(count: usize, step: f64, origin: [f64; 2]) -> Points {
    let side = count.isqrt();
    (0..side * side)
        .map(|i| [origin[0] + step * (i % side) as f64, origin[1] + step * (i / side) as f64])
        .collect()
}

pub fn from_polar([r, theta]: [f64; 2]) -> [f64; 2] {
    [r * theta.cos(), r * theta.sin()]
}

/// Twenty turns.
pub fn spiral(count: usize) -> Points {
    (1..=count).map(|i| i as f64 / count as f64).map(|t| from_polar([t, 20.0 * TAU * t])).collect()
}

/// (r, θ), uniform by hyperbolic area within r ≤ 12.
pub fn polar(count: usize) -> Points {
    drawn(count, |rng| [(1.0 + rng.f64() * (12_f64.cosh() - 1.0)).acosh(), TAU * rng.f64()])
}

/// The same points in the Poincaré disk.
pub fn disk(count: usize) -> Points {
    polar(count).into_iter().map(|[r, theta]| from_polar([(r / 2.0).tanh(), theta])).collect()
}

/// Longitudes and latitudes, uniform by area.
pub fn globe(count: usize) -> Points {
    drawn(count, |rng| [360.0 * rng.f64() - 180.0, (2.0 * rng.f64() - 1.0).asin().to_degrees()])
}
