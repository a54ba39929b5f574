//! Planning gauges in a field with a pond: spread them evenly, edit the plan, clip their cells to the
//! field, and interpolate between their readings.

mod common;

use equidist::io::{Colors, Ink, Picture};
use equidist::{Clip, Euclidean, Polygon, Voronoi, relax};

fn main() -> common::Outcome {
    let fence =
        vec![[0.0, 0.0], [10.0, 0.0], [10.0, 7.0], [6.5, 7.0], [6.0, 3.0], [5.0, 7.0], [0.0, 6.0]];
    let pond = vec![[1.5, 2.0], [3.5, 2.0], [3.0, 4.0]];
    let field = Clip::polygons([Polygon::new(fence, vec![pond])])?;

    let even = relax(common::scatter(10, |u, v| [10.0 * u, 2.0 * v]), &field, 30)?;
    let mut gauges = Voronoi::new(Euclidean, even)?;
    gauges.remove(3);
    gauges.move_site(0, [5.2, 5.0])?;
    gauges.insert([9.5, 0.5])?;

    let tiling = gauges.tiling(&field)?;
    for gauge in gauges.cells() {
        let parts: Vec<f64> = tiling.polygons(gauge.id()).iter().map(Polygon::area).collect();
        println!("gauge {} at {:.2?} serves {parts:.2?}", gauge.id(), gauge.position());
    }

    let rain = |[x, y]: [f64; 2]| 20.0 + x - 2.0 * y;
    let estimate = gauges.interpolate([5.0, 2.5], |gauge| {
        gauges.cell(gauge).map_or(f64::NAN, |cell| rain(cell.position()))
    })?;
    println!("rain at (5, 2.5) is {}, and the estimate {estimate:.9?}", rain([5.0, 2.5]));

    let mut picture = Picture::of(&tiling, &Colors::default());
    picture.outlines(tiling.iter().flatten(), Ink::Border);
    picture.dots(gauges.cells().map(|gauge| gauge.position()), Ink::Input);
    common::save("survey", &picture)
}
