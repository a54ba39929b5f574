//! Each space against our own Euclidean time, on one thread.

#[path = "../../examples/common/oblique.rs"]
mod oblique;

use equidist::space::{Bregman, models};
use equidist::{
    Cylinder, Euclidean, Fisher, HalfPlane, Klein, KullbackLeibler, L1, LInfinity, Lp,
    PoincareDisk, Polar, Polygonal, Pseudosphere, Sphere, Torus,
};

use crate::planar::built;
use crate::timing::{Implementation, relative};
use crate::{MILLION, inputs};

pub fn spaces() {
    let square: inputs::Points =
        inputs::uniform(MILLION).into_iter().map(|[x, y]| [x, 1.0 - y]).collect();
    let disk = inputs::disk(MILLION);
    let inscribed: inputs::Points =
        square.iter().map(|point| point.map(|x| 1.4 * x - 0.7)).collect();
    let (polar, lattice) = (inputs::polar(MILLION), inputs::grid(MILLION, 1.0, [0.0; 2]));
    let klein: inputs::Points = disk.iter().copied().map(models::disk_to_klein).collect();
    let globe = inputs::globe(MILLION);
    let horn: inputs::Points =
        square.iter().map(|[x, y]| [std::f64::consts::TAU * x, 1.0 / y]).collect();
    let lp = |p: f64, count: usize| built(Lp::new(p).unwrap(), &square[..count], 1);
    let hexagon = Polygonal::new([[2, 0], [1, 2], [-1, 2], [-2, 0], [-1, -2], [1, -2]]).unwrap();
    let kite = Polygonal::new([[5, 0], [2, 2], [-1, 1], [-1, -1], [2, -2]]).unwrap();
    let quartic = Bregman::new(
        |[x, y]| x * x * (1.0 + x * x) + y * y,
        |[x, y]| [2.0 * x + 4.0 * x.powi(3), 2.0 * y],
    );
    let implementations: Vec<Implementation<'_>> = vec![
        ("Euclidean", Box::new(|| built(Euclidean, &square, 1))),
        ("half-plane", Box::new(|| built(HalfPlane, &square, 1))),
        ("disk", Box::new(|| built(PoincareDisk, &inscribed, 1))),
        ("disk, r ≤ 12", Box::new(|| built(PoincareDisk, &disk, 1))),
        ("Fisher", Box::new(|| built(Fisher, &square, 1))),
        ("Klein", Box::new(|| built(Klein, &klein, 1))),
        ("polar", Box::new(|| built(Polar, &polar, 1))),
        ("sphere", Box::new(|| built(Sphere, &globe, 1))),
        ("pseudosphere", Box::new(|| built(Pseudosphere, &horn, 1))),
        ("L1", Box::new(|| built(L1, &square, 1))),
        ("L∞", Box::new(|| built(LInfinity, &square, 1))),
        ("L1, integer grid", Box::new(|| built(L1, &lattice, 1))),
        ("hexagon", Box::new(|| built(&hexagon, &square, 1))),
        ("hexagon, integer grid", Box::new(|| built(&hexagon, &lattice, 1))),
        ("one-way pentagon", Box::new(|| built(&kite, &square, 1))),
        ("torus", Box::new(|| built(Torus::new(1.0, 1.0).unwrap(), &square, 1))),
        ("cylinder", Box::new(|| built(Cylinder::new(1.0).unwrap(), &square, 1))),
        ("Kullback–Leibler", Box::new(|| built(KullbackLeibler, &square, 1))),
        ("a Bregman divergence", Box::new(|| built(&quartic, &square, 1))),
        ("a user's polynomials", Box::new(|| built(oblique::Oblique, &square, 1))),
        ("L1.5", Box::new(|| lp(1.5, MILLION))),
        ("L4", Box::new(|| lp(4.0, MILLION))),
        ("L4, 100k sites", Box::new(|| lp(4.0, MILLION / 10))),
    ];
    relative(&implementations);
}
