//! The ordinary plane: build a diagram, add a site, and read cells, vertices and polygons.

mod common;

use equidist::{Clip, Euclidean, Voronoi};

fn main() -> common::Outcome {
    // The first four are on one circle, and the last repeats the first.
    let wells = [[0, 0], [4, 0], [4, 4], [0, 4], [9, 1], [7, 8], [0, 0]];
    let mut diagram = Voronoi::new(Euclidean, wells)?;
    let newest = diagram.insert([6, 3])?;

    for (repeat, first) in diagram.duplicates() {
        println!("site {repeat} repeats site {first}");
    }
    for vertex in diagram.vertices().filter(|vertex| vertex.sites().len() > 3) {
        println!("{} cells meet at {:?}", vertex.sites().len(), vertex.position());
    }
    let field = Clip::rectangle([-2.0, -2.0], [11.0, 10.0])?;
    let polygons = diagram.tiling(&field)?.polygons(newest);
    println!("site {newest} serves an area of {:.3}", polygons[0].area());
    common::show("euclidean", &diagram, &field)
}
