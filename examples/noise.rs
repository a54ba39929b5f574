//! Iri and Sugihara's experiments: the worse the arithmetic, the further the diagram is from the
//! true one, but it is always a valid subdivision.

mod common;
#[path = "common/noisy.rs"]
mod noisy;

use std::collections::BTreeSet;

use common::Outcome;
use equidist::io::Picture;
use equidist::{Clip, Euclidean, Voronoi};
use noisy::Noisy;

fn experiment(name: &str, sites: &[[f32; 2]], noise: f32, views: &[f64]) -> Outcome {
    let diagram = Voronoi::new(Noisy::new(noise, 1), sites)?;
    diagram.check_topology()?;
    let truth: BTreeSet<_> = Voronoi::new(Euclidean, sites)?.delaunay_edges().collect();
    let right = diagram.delaunay_edges().filter(|edge| truth.contains(edge)).count();
    println!("{name}: valid, with {right} of the {} true edges", truth.len());

    common::save(&format!("noise-{name}"), &Picture::voronoi(&diagram, &Clip::default())?)?;
    for &reach in views {
        let middle = Clip::rectangle([-reach; 2], [reach; 2])?;
        common::save(&format!("noise-{name}-{reach:e}"), &Picture::voronoi(&diagram, &middle)?)?;
    }
    Ok(())
}

fn main() -> Outcome {
    let square = noisy::in_a_square(1);
    experiment("none", &square, 0.0, &[])?;
    experiment("1-in-256", &square, 1.0 / 256.0, &[])?;
    experiment("1-in-128", &square, 1.0 / 128.0, &[])?;
    experiment("coin-flips", &square, 1e30, &[])?;
    experiment("circle", &noisy::on_a_circle(0.0, 1), 0.0, &[1e-2, 1e-4, 1e-5])?;
    experiment("perturbed-circle", &noisy::on_a_circle(1e-4, 1), 0.0, &[1e-2, 1e-3, 1e-4])
}
