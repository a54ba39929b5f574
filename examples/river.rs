//! The centre line of a river that has a gorge and an island, and the widest place in it.

mod common;

use equidist::io::{Ink, Picture};
use equidist::{Euclidean, MedialAxis, Polygon};

fn main() -> common::Outcome {
    // The banks are a thousandth apart at x = 6, and far apart round the island at x = 15.
    let bank = |step: i32, side: f64| {
        let x = f64::from(step) / 4.0;
        let half_width = 0.0005
            + 0.6 * (1.0 - (-(x - 6.0).powi(2)).exp())
            + 1.2 * (-(x - 15.0).powi(2) / 6.0).exp();
        [x, 1.5 * (x / 2.5).sin() + side * half_width]
    };
    let banks =
        (0..=80).map(|step| bank(step, -1.0)).chain((0..=80).rev().map(|step| bank(step, 1.0)));
    let river = Polygon::new(
        banks.collect(),
        vec![vec![[14.2, -0.9], [15.0, -0.8], [15.8, 0.1], [14.9, 0.0]]],
    );

    let axis = MedialAxis::centerline(&river, 0.2)?;
    for line in axis.lines() {
        let (points, narrowest) =
            (line.points(), line.radii().iter().copied().fold(f64::MAX, f64::min));
        println!(
            "{:.1?} to {:.1?}, at least {narrowest:.4} from the banks",
            points[0],
            points[points.len() - 1]
        );
    }
    let pool = axis.largest_circle().ok_or("the river has no inside")?;
    println!("the largest circle has the radius {:.2}, at {:.1?}", pool.radius(), pool.center());

    let mut picture = Picture::around(river.exterior().iter().copied());
    picture.areas([&river]);
    picture.outlines([river.clone()], Ink::Border);
    picture.curves(axis.edges().iter().map(|edge| edge.curve().clone()), Ink::Highlight);
    picture.circle::<f64>(&Euclidean, &pool, Ink::Overlay);
    common::save("river", &picture)
}
