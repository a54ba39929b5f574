//! One set of normal distributions under the Fisher metric and under the Kullback–Leibler divergence, side by side.

mod common;

use equidist::{Clip, Fisher, KullbackLeibler, Voronoi};

fn main() -> common::Outcome {
    let models = common::scatter(20, |u, v| [10.0 * u, 0.4 * 8_f64.powf(v)]);
    let (metric, divergence) =
        (Voronoi::new(Fisher, &models)?, Voronoi::new(KullbackLeibler, &models)?);

    // The divergence punishes a model that is too narrow, so where the two disagree, it mostly takes the wider.
    for estimate in (0..50).map(|i| [f64::from(i % 10), 0.5 + 0.6 * f64::from(i / 10)]) {
        let [nearest, likeliest] = [metric.nearest(estimate)?, divergence.nearest(estimate)?]
            .map(|found| found.map_or([0.0; 2], |(site, _)| models[site.index()]));
        if nearest != likeliest {
            println!("{estimate:.1?}: nearest {nearest:.2?}, likeliest {likeliest:.2?}");
        }
    }

    let view = Clip::rectangle([-0.5, 0.0], [10.5, 11.0])?;
    let panels = [
        common::panel("Fisher", &metric, &view)?,
        common::panel("Kullback–Leibler", &divergence, &view)?,
    ];
    common::save_panels("divergence", &panels, 2)
}
