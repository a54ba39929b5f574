//! The experiments of Yamada and Sugihara.

use std::cmp::Ordering;
use std::f64::consts::TAU;

use equidist::space::Stable;
use equidist::{Euclidean, Site, Space, Voronoi};

use crate::counting::Counting;

type Curves = Vec<Vec<[f64; 2]>>;

fn curve(count: usize, path: impl Fn(f64) -> [f64; 2]) -> Vec<[f64; 2]> {
    (0..count).map(|i| path(i as f64 / count as f64)).collect()
}

fn polar(radius: f64, turns: f64) -> [f64; 2] {
    [radius * (TAU * turns).cos(), radius * (TAU * turns).sin()]
}

/// Three drawings of about `count` sites.
pub fn drawings(count: usize) -> [(&'static str, Curves); 3] {
    let wave = |i: u8| {
        curve(count / 4, |t| [t, 0.2 * f64::from(i) + 0.06 * (9.0 * t + 2.0 * f64::from(i)).sin()])
    };
    [
        ("circle and centre", vec![vec![[0.0; 2]], curve(count, |t| polar(1.0, t))]),
        ("open curves", (0..4).map(wave).collect()),
        ("spiral", vec![curve(count, |t| polar(0.2 + t, 3.0 * t))]),
    ]
}

/// The in-circle tests, new edges and search steps of building in log-step order. A new cell has two
/// edges more than the vertices that it takes.
pub fn work(curves: &Curves) -> [f64; 3] {
    let diagram = Voronoi::along_curves(Counting::new(Euclidean), curves).unwrap();
    let [tests, steps, taken, ..] = diagram.space().counts().map(|count| count as f64);
    [tests, taken + 2.0 * diagram.len() as f64, steps]
}

/// The slope of the least-squares line through the logarithms.
pub fn exponent(sizes: &[usize], amounts: impl Iterator<Item = f64>) -> f64 {
    let logs: Vec<f64> = sizes.iter().map(|&size| (size as f64).ln()).collect();
    let mean = logs.iter().sum::<f64>() / logs.len() as f64;
    logs.iter().zip(amounts).map(|(x, amount)| (x - mean) * amount.ln()).sum::<f64>()
        / logs.iter().map(|x| (x - mean).powi(2)).sum::<f64>()
}

/// Formula (4), with the pivot that faces the longest side.
fn formula_4(mut triangle: [[f32; 2]; 3], query: [f32; 2]) -> Ordering {
    let delta = |to: [f32; 2], from: [f32; 2]| {
        let (x, y) = (to[0] - from[0], to[1] - from[1]);
        [x, y, (x * x + y * y) / 2.0]
    };
    let pivot = (0..3)
        .max_by_key(|i| delta(triangle[(i + 1) % 3], triangle[(i + 2) % 3])[2].to_bits())
        .unwrap();
    triangle.rotate_left(pivot);
    let [[x2, y2, r2], [x3, y3, r3], [x4, y4, r4]] =
        [triangle[1], triangle[2], query].map(|point| delta(point, triangle[0]));
    ((y2 * r3 - r2 * y3) * x4 - (x2 * r3 - r2 * x3) * y4 + (x2 * y3 - y2 * x3) * r4)
        .partial_cmp(&0.0)
        .unwrap()
}

/// How many signs formulas (4) and (5) get wrong in `f32`, on two random pairs of sites, each pair
/// within `gap` in a unit square.
pub fn wrong_signs(gap: f32, trials: usize) -> [usize; 2] {
    let (mut rng, mut wrong) = (fastrand::Rng::with_seed(1), [0; 2]);
    for _ in 0..trials {
        let [[a, b], [c, query]] = [(); 2].map(|()| {
            let point = [rng.f32(), rng.f32()];
            [point, point.map(|x| x + gap * (2.0 * rng.f32() - 1.0))]
        });
        let [p, q, r, s] = [a, b, c, query].map(|point| Site::new(point).unwrap());
        let truth = Euclidean.in_circle([&p, &q, &r], &s);
        wrong[0] += usize::from(formula_4([a, b, c], query) != truth);
        wrong[1] += usize::from(Stable::F32.in_circle([&p, &q, &r], &s) != truth);
    }
    wrong
}
