//! The diagrams that lifting gives: farthest-site, order-k and power.

mod common;

use equidist::io::{Colors, Ink, Picture};
use equidist::{Clip, Euclidean, PoincareDisk, Regions};

fn show(name: &str, regions: &Regions, sites: &[[f64; 2]]) -> common::Outcome {
    println!("{name}");
    for region in regions.iter() {
        let sites: Vec<usize> = region.sites().map(|site| site.index()).collect();
        let mut neighbors: Vec<usize> = region.neighbors().map(|other| other.index()).collect();
        neighbors.sort_unstable();
        println!("{}: sites {sites:?}, next to {neighbors:?}", region.index());
    }
    let mut picture =
        Picture::of(&regions.tiling(&Clip::rectangle([-1.0; 2], [1.0; 2])?)?, &Colors::default());
    picture.curves(regions.borders(), Ink::Border);
    picture.dots(sites.iter().copied(), Ink::Input);
    common::save(name, &picture)
}

fn main() -> common::Outcome {
    let sites = common::scatter(8, |u, v| [1.2 * u - 0.6, 1.2 * v - 0.6]);
    show("farthest", &Regions::farthest(Euclidean, &sites)?, &sites)?;
    show("farthest-in-the-disk", &Regions::farthest(PoincareDisk, &sites)?, &sites)?;
    show("order-2", &Regions::order(Euclidean, &sites, 2)?, &sites)?;
    show("order-3-in-the-disk", &Regions::order(PoincareDisk, &sites, 3)?, &sites)?;
    let weights = [0.3, 0.0, 0.1, 0.0, 0.2, 0.0, 0.0, 0.1];
    show("power", &Regions::power(sites.iter().zip(weights))?, &sites)
}
