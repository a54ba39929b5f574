//! An exact space from three polynomials, in `common/oblique.rs`: the plane in the coordinates of a hexagonal lattice, whose axes meet at 60°.

mod common;
#[path = "common/oblique.rs"]
mod oblique;

use equidist::{Clip, Voronoi, conformance};

fn main() -> common::Outcome {
    // A lattice with some atoms missing. Six sites lie on one circle round each gap.
    let atoms: Vec<[i32; 2]> = (0..25).filter(|i| i % 7 != 5).map(|i| [i % 5, i / 5]).collect();
    conformance::check(&oblique::Oblique, &atoms)?;
    common::show("hexagonal", &Voronoi::new(oblique::Oblique, atoms)?, &Clip::default())
}
