//! A space from a distance function alone: the Mahalanobis distance of correlated measurements.

mod common;

use equidist::space::Normed;
use equidist::{Clip, Voronoi, conformance};
use nalgebra::{Matrix2, Vector2};

fn main() -> common::Outcome {
    let covariance = Matrix2::new(4.0, 1.5, 1.5, 1.0);
    let precision = covariance.try_inverse().ok_or("the covariance is singular")?;
    let space = Normed::new(move |step: [f64; 2]| {
        let step = Vector2::from(step);
        step.dot(&(precision * step)).sqrt()
    });

    let class_means = common::scatter(12, |u, v| [10.0 * u, 6.0 * v]);
    conformance::check(&space, &class_means)?;
    common::show("mahalanobis", &Voronoi::new(space, class_means)?, &Clip::default())
}
