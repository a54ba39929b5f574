//! Cells that are cut or repaired are slow and must be stored, so they must be few.

use std::f64::consts::TAU;

use crate::shape::{Point, Polygon};
use crate::{Clip, Euclidean, PoincareDisk, Space, Sphere, Voronoi};

const COUNT: usize = 20_000;

/// How many cells are stored.
fn stored(space: &dyn Space, clip: &Clip, place: &mut dyn FnMut(usize, f64) -> Point) -> usize {
    let sites = (0..COUNT).map(|i| place(i, i as f64 / COUNT as f64));
    Voronoi::new(space, sites).unwrap().tiling(clip).unwrap().polygons.len()
}

fn polar(radius: f64, turns: f64) -> Point {
    [radius * (TAU * turns).cos(), radius * (TAU * turns).sin()]
}

#[test]
fn cells_that_cross_the_sides_of_a_box_are_not_stored() {
    let curves: [fn(usize, f64) -> Point; 6] = [
        |_, t| [t, 0.0],
        |i, _| [i as f64, 3.0 * i as f64],
        |i, t| [t, (i % 2) as f64],
        |i, t| polar(i.min(1) as f64, t),
        |_, t| [t, t * t],
        |_, t| polar(t, 20.0 * t),
    ];
    for mut curve in curves {
        assert!(stored(&Euclidean, &Clip::default(), &mut curve) < COUNT / 100);
    }
}

#[test]
fn cells_that_reach_the_rim_are_not_stored() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut place = |_, t| polar(1.0 - 1e-4 / (t + 1e-3), rng.f64());
    assert!(stored(&PoincareDisk, &Clip::default(), &mut place) < COUNT / 100);
}

/// A curve that is as long as the region is wide meets about √n of n cells.
#[test]
fn only_cells_on_an_outline_or_on_the_seam_are_stored() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut place = |_, _| [360.0 * rng.f64() - 180.0, 180.0 * rng.f64() - 90.0];
    let ring = (0..500).map(|i| polar(60.0, f64::from(i) / 500.0)).collect();
    for clip in [Clip::default(), Clip::polygons([Polygon::new(ring, vec![])]).unwrap()] {
        assert!(stored(&Sphere, &clip, &mut place) < 4 * COUNT.isqrt());
    }
}
