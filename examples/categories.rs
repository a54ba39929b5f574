//! A space that covers a part of its base: distributions over three categories under the Fisher metric.
//!
//! The roots of the three probabilities are a point of an octant of the sphere. The picture is the usual triangle.

mod common;

use equidist::space::Mapped;
use equidist::{Clip, Domain, Sphere, Voronoi};

const HEIGHT: f64 = 0.866_025_403_784_438_6;

fn drawn([_, second, third]: [f64; 3]) -> [f64; 2] {
    [second + third / 2.0, third * HEIGHT]
}

fn to_sphere([x, y]: [f64; 2]) -> [f64; 2] {
    let third = y / HEIGHT;
    let [a, b, c] = [1.0 - x - third / 2.0, x - third / 2.0, third].map(f64::sqrt);
    [b.atan2(a), c.atan2(a.hypot(b))].map(f64::to_degrees)
}

fn main() -> common::Outcome {
    let triangle = Domain::polygon([[0.0, 0.0], [1.0, 0.0], [0.5, HEIGHT]])?;
    let space = Mapped::new(Sphere, to_sphere)
        .with_inverse(|place| drawn(Sphere::embed(place).map(|root| root * root)), triangle)
        .scaled(2.0)?;
    let polls = common::scatter(12, |u, v| drawn([u.min(v), (u - v).abs(), 1.0 - u.max(v)]));
    let diagram = Voronoi::new(space, polls)?;
    let area: f64 = diagram.cells().map(|cell| cell.area()).sum();
    println!("the cells' areas add up to {:.4}π", area / std::f64::consts::PI);
    common::show("categories", &diagram, &Clip::default())
}
