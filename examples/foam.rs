//! Grains in a periodic box: Lloyd's iteration on a torus, where no cell is at a border.

mod common;

use equidist::io::Picture;
use equidist::{Clip, Torus, Voronoi, relax_in};

fn main() -> common::Outcome {
    let (torus, whole) = (Torus::new(8.0, 6.0)?, Clip::default());
    let mut seeds = common::scatter(48, |u, v| [8.0 * u, 6.0 * v]);
    for steps in [0, 5, 100] {
        seeds = relax_in(torus, seeds, &whole, steps)?;
        let grains = Voronoi::new(torus, &seeds)?;
        let sides: Vec<usize> = grains.cells().map(|cell| cell.neighbors().count()).collect();
        let hexagons = sides.iter().filter(|&&count| count == 6).count();
        // By Euler's formula, the mean is always 6.
        println!(
            "{steps} more steps: {hexagons} hexagons, {} sides on average",
            sides.iter().sum::<usize>() as f64 / 48.0
        );
    }
    common::save("foam", &Picture::voronoi(&Voronoi::new(torus, seeds)?, &whole)?)
}
