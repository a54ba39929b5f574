//! The same sites in each model of the hyperbolic plane: the pictures differ, the diagram does not.

mod common;

use equidist::space::models;
use equidist::{Clip, HalfPlane, Klein, PoincareDisk, Polar, Voronoi};

fn main() -> common::Outcome {
    println!("Onishi's three sites, whose bisectors never meet");
    let three = Voronoi::new(HalfPlane, [[20, 70], [10, 30], [100, 10]])?;
    common::show("onishi", &three, &Clip::rectangle([-60.0, 0.0], [160.0, 110.0])?)?;

    let sites = common::scatter(12, |u, v| [4.0 * u - 2.0, 0.2 + 2.0 * v * v]);
    println!("\nhalf-plane");
    let view = Clip::rectangle([-3.0, 0.0], [3.0, 3.0])?;
    common::show("half-plane", &Voronoi::new(HalfPlane, &sites)?, &view)?;

    println!("\nPoincaré disk");
    let disk: Vec<_> = sites.into_iter().map(models::half_plane_to_disk).collect();
    common::show("disk", &Voronoi::new(PoincareDisk, &disk)?, &Clip::default())?;

    println!("\nKlein disk");
    let klein = Voronoi::new(Klein, disk.iter().copied().map(models::disk_to_klein))?;
    common::show("klein", &klein, &Clip::default())?;

    println!("\npolar coordinates");
    let polar = Voronoi::new(Polar, disk.iter().copied().map(models::disk_to_polar))?;
    common::show("polar", &polar, &Clip::default())
}
