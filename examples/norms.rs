//! Pads on a chip's routing grid under L1, L∞ and two norms between them.

mod common;

use equidist::{Clip, L1, LInfinity, Lp, Space, Voronoi};

const PADS: [[i32; 2]; 9] =
    [[1, 1], [5, 2], [9, 1], [3, 4], [7, 4], [11, 6], [1, 8], [6, 9], [9, 9]];

fn show(name: &str, space: impl Space<i32>) -> common::Outcome {
    println!("{name}");
    common::show(name, &Voronoi::new(space, PADS)?, &Clip::rectangle([-1.0; 2], [13.0, 11.0])?)
}

fn main() -> common::Outcome {
    show("l1", L1)?;
    show("l1.5", Lp::new(1.5)?)?;
    show("l4", Lp::new(4.0)?)?;
    show("linf", LInfinity)
}
