//! The sphere and the pseudosphere, each as a flat map and as a surface in three dimensions.

mod common;

use std::f64::consts::TAU;

use equidist::io::write_surface;
use equidist::{Clip, Pseudosphere, Sphere, Voronoi};

fn main() -> common::Outcome {
    println!("sphere");
    let places =
        common::scatter(12, |u, v| [360.0 * u - 180.0, (2.0 * v - 1.0).asin().to_degrees()]);
    let globe = Voronoi::new(Sphere, places)?;
    common::show("sphere", &globe, &Clip::default())?;
    write_surface(common::create("sphere.obj")?, &globe.tiling(&Clip::default())?, Sphere::embed)?;
    println!("area: {:.6}", globe.cells().map(|cell| cell.area()).sum::<f64>());

    println!("\npseudosphere");
    let horn = Voronoi::new(Pseudosphere, common::scatter(12, |u, v| [TAU * u, 5_f64.powf(v)]))?;
    let view = Clip::rectangle([0.0, 1.0], [TAU, 8.0])?;
    common::show("pseudosphere", &horn, &view)?;
    write_surface(common::create("pseudosphere.obj")?, &horn.tiling(&view)?, Pseudosphere::embed)?;
    println!("area: {:.6}", horn.cells().map(|cell| cell.area()).sum::<f64>());
    Ok(())
}
