//! Which of many normal distributions did a sample come from? The one whose cell holds its estimate.

mod common;

use std::f64::consts::TAU;

use equidist::{Clip, Fisher, Voronoi};

fn main() -> common::Outcome {
    let candidates = common::scatter(24, |u, v| [10.0 * u, 0.3 * 10_f64.powf(v)]);
    let diagram = Voronoi::new(Fisher, &candidates)?;
    let view = Clip::rectangle([-1.0, 0.0], [11.0, 5.0])?;
    let cells: Vec<_> = diagram.tiling(&view)?.iter().collect();

    let mut rng = fastrand::Rng::with_seed(1);
    for size in [5, 20, 500] {
        let mut right = 0;
        for (truth, [mu, sigma]) in candidates.iter().enumerate() {
            let mut draw = || mu + sigma * (-2.0 * rng.f64().ln()).sqrt() * (TAU * rng.f64()).cos();
            let sample: Vec<f64> = (0..size).map(|_| draw()).collect();
            let mean = sample.iter().sum::<f64>() / f64::from(size);
            let variance = sample.iter().map(|x| (x - mean).powi(2)).sum::<f64>() / f64::from(size);
            right +=
                usize::from(cells[truth].iter().any(|cell| cell.contains([mean, variance.sqrt()])));
        }
        println!("samples of {size}: {right} of {} are traced to their source", candidates.len());
    }
    common::show("fisher", &diagram, &view)
}
