//! One set of normal distributions under the Fisher metric and under the Kullback–Leibler divergence, side by side.

mod common;

use equidist::{Clip, Fisher, KullbackLeibler, Voronoi};

fn main() -> common::Outcome {
    let models = common::scatter(20, |u, v| [10.0 * u, 0.4 * 8_f64.powf(v)]);
    let (metric, divergence) =
        (Voronoi::new(Fisher, &models)?, Voronoi::new(KullbackLeibler, &models)?);

    // The divergence punishes a model that is too narrow, so wide models win more of the estimates.
    for estimate in [[1.0, 1.0], [3.0, 2.0], [5.0, 0.5], [7.0, 1.5], [9.0, 2.5]] {
        let [nearest, likeliest] = [metric.nearest(estimate)?, divergence.nearest(estimate)?]
            .map(|found| found.map(|(site, _)| models[site.index()]));
        println!(
            "{estimate:?}: nearest {:.2?}, likeliest {:.2?}",
            nearest.unwrap_or_default(),
            likeliest.unwrap_or_default()
        );
    }

    let view = Clip::rectangle([-0.5, 0.0], [10.5, 11.0])?;
    let panels = [
        common::panel("Fisher", &metric, &view)?,
        common::panel("Kullback–Leibler", &divergence, &view)?,
    ];
    common::save_panels("divergence", &panels, 2)
}
