//! Distances that differ from one way to the other: which station reaches each place first, in a wind from the west.

mod common;

use equidist::space::Normed;
use equidist::{Clip, Polygonal, Voronoi};

/// As a share of the airspeed.
const WIND: f64 = 0.6;

fn flight_time([x, y]: [f64; 2]) -> f64 {
    ((x * x + (1.0 - WIND * WIND) * y * y).sqrt() - WIND * x) / (1.0 - WIND * WIND)
}

fn main() -> common::Outcome {
    let stations = common::scatter(12, |u, v| [10.0 * u, 10.0 * v]);
    let flying = Voronoi::new(Normed::new(flight_time), &stations)?;
    // A boat makes these ways in an hour on its five best headings, and mixes them for any other.
    let polar_diagram = Polygonal::new([[5, 0], [2, 2], [-1, 1], [-1, -1], [2, -2]])?;
    let sailing = Voronoi::new(polar_diagram, &stations)?;
    common::list(&flying);
    common::list(&sailing);
    let view = Clip::rectangle([-1.0; 2], [11.0; 2])?;
    common::save_panels(
        "wind",
        &[common::panel("flying", &flying, &view)?, common::panel("sailing", &sailing, &view)?],
        2,
    )
}
