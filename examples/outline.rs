//! The range of a species from sightings round a lake: alpha shapes, from the convex hull down to crumbs.

mod common;

use equidist::io::{Ink, Picture};
use equidist::{Euclidean, Polygon, Voronoi};

fn main() -> common::Outcome {
    let mut sightings = common::scatter(900, |u, v| [10.0 * u, 8.0 * v]);
    sightings.retain(|[x, y]| (x - 3.5).hypot(y - 4.0) > 1.8 && (x - 10.0).hypot(y - 4.0) > 2.5);
    let diagram = Voronoi::new(Euclidean, &sightings)?;
    for radius in [Some(f64::INFINITY), Some(1.0), None, Some(0.2)] {
        let shape = diagram.outline(radius)?;
        let (polygons, radius) = (shape.polygons(), shape.radius());
        let holes: usize = polygons.iter().map(|polygon| polygon.holes().len()).sum();
        let area: f64 = polygons.iter().map(Polygon::area).sum();
        println!("radius {radius:.3}: {} pieces, {holes} holes, area {area:.2}", polygons.len());
    }
    let (range, mut picture) = (diagram.outline(None)?, Picture::around(sightings.iter().copied()));
    picture.areas(range.polygons());
    picture.outlines(range.polygons().iter().cloned(), Ink::Highlight);
    picture.dots(sightings, Ink::Input);
    common::save("outline", &picture)
}
