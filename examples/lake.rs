//! A mesh of a lake with two islands, which is finer towards the outlet.

mod common;

use std::f64::consts::TAU;

use equidist::io::Picture;
use equidist::{ConstrainedDelaunay, Euclidean, Figure, Polygon, Refinement};

fn shore(center: [f64; 2], radius: f64, corners: u32) -> Vec<[f64; 2]> {
    let corner = |step| {
        let angle = TAU * f64::from(step) / f64::from(corners);
        let reach = radius * (1.0 + 0.2 * (3.0 * angle).sin() + 0.1 * (5.0 * angle + 1.0).cos());
        // Rounding to centimetres gives every platform the same shore.
        [center[0] + 1.5 * reach * angle.cos(), center[1] + reach * angle.sin()]
            .map(|x| (x * 100.0).round() / 100.0)
    };
    (0..corners).map(corner).collect()
}

fn main() -> common::Outcome {
    let lake = Polygon::new(
        shore([0.0, 0.0], 100.0, 70),
        vec![shore([-55.0, 5.0], 22.0, 20), shore([50.0, 25.0], 12.0, 14)],
    );
    let water = ConstrainedDelaunay::from_figures(Euclidean, &[Figure::polygon(lake.clone())])?;
    println!(
        "{} corners give {} triangles",
        water.segments().len(),
        water.mesh()?.triangles().len()
    );

    let size = |[x, y]: [f64; 2]| 4.0 + ((x - 140.0).powi(2) + y * y) / 150.0;
    let mesh = water.refine(&Refinement::default().min_angle(28.0).size(&size))?;
    let area = |corners: &[u32; 3]| {
        Polygon::new(corners.map(|corner| mesh.points()[corner as usize]).to_vec(), Vec::new())
            .area()
    };
    println!(
        "refined to 28°: {} triangles, of which {} are too thin",
        mesh.triangles().len(),
        mesh.coarse().len()
    );
    println!(
        "they cover {:.2} of {:.2} square metres",
        mesh.triangles().iter().map(area).sum::<f64>(),
        lake.area()
    );
    common::save("lake", &Picture::mesh(&Euclidean, &mesh)?)
}
