//! A convex hull with merged faces: a house, sampled on a lattice.

mod common;

use equidist::ConvexHull;
use equidist::io::{HullFormat, write_hull};

fn main() -> common::Outcome {
    let lattice = (0..125).map(|i| [i % 5, i / 5 % 5, i / 25]);
    let points: Vec<[i32; 3]> = lattice.filter(|&[x, _, z]| z + i32::abs(x - 2) <= 4).collect();
    let house = ConvexHull::new(&points)?;

    println!(
        "{:?} with {} corners among {} points",
        house.kind(),
        house.vertices().len(),
        points.len()
    );
    println!("volume {}, area {:.4}", house.volume(), house.area());
    for face in house.faces() {
        let corners: Vec<_> = face.corners().map(|corner| points[corner.index()]).collect();
        let neighbors: Vec<_> = face.neighbors().map(|other| other.index()).collect();
        println!("face {}: {corners:?}, next to {neighbors:?}", face.index());
    }
    Ok(write_hull(common::create("house.obj")?, &house, HullFormat::Obj)?)
}
