//! A space from a map alone: Cauchy distributions under their Fisher metric.
//!
//! For the location x and the scale γ that metric is (dx² + dγ²) / (2γ²): the half-plane's, with
//! lengths divided by √2. Here a distribution is given by its quartiles, x − γ and x + γ.

mod common;

use equidist::space::Mapped;
use equidist::{Clip, HalfPlane, Space, Voronoi, conformance};

fn main() -> common::Outcome {
    let cauchy = Mapped::new(HalfPlane, |[low, high]| [(high + low) / 2.0, (high - low) / 2.0])
        .scaled(0.5_f64.sqrt())?;

    let distance = cauchy.distance(&cauchy.site([-1, 1])?, &cauchy.site([-2, 2])?);
    println!("doubling the scale moves a distribution by ln 2 / √2 = {distance:.6}");

    let quartiles = common::scatter(12, |u, v| [6.0 * u, 6.0 * u + 0.5 + 4.0 * v]);
    conformance::check(&cauchy, &quartiles)?;
    common::show("cauchy", &Voronoi::new(cauchy, quartiles)?, &Clip::default())
}
