//! Each space against our own Euclidean time, on one thread.

use equidist::{Euclidean, HalfPlane, PoincareDisk};

use crate::clock::{Contestant, duration, race};
use crate::planar::ours;
use crate::{MILLION, inputs};

pub fn spaces() {
    let square: inputs::Points =
        inputs::uniform(MILLION).into_iter().map(|[x, y]| [x, 1.0 - y]).collect();
    let disk = inputs::disk(MILLION);
    let contestants: Vec<Contestant<'_>> = vec![
        ("Euclidean", Box::new(|| ours(Euclidean, &square, 1))),
        ("half-plane", Box::new(|| ours(HalfPlane, &square, 1))),
        ("disk", Box::new(|| ours(PoincareDisk, &disk, 1))),
    ];
    let runs = race(&contestants);
    for ((name, _), run) in contestants.iter().zip(&runs) {
        println!("{name:<22} {:.2}× {}", run.seconds / runs[0].seconds, duration(run.seconds));
    }
}
