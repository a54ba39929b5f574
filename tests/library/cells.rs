//! Polygons stay valid where rounded vertices lose their order.

use std::f64::consts::TAU;

use equidist::{Clip, Euclidean, PoincareDisk, Voronoi};

use crate::oracle::{judge_cover, unshared_sides};
use crate::support::{Point, assert_close, grid, scatter};

fn assert_tiles(sites: impl IntoIterator<Item = Point>) {
    let diagram = Voronoi::new(Euclidean, sites).unwrap();
    judge_cover(&diagram.tiling(&Clip::default()).unwrap());
}

fn turned([x, y]: Point, angle: f64) -> Point {
    let (sin, cos) = angle.sin_cos();
    [x * cos - y * sin, x * sin + y * cos]
}

#[test]
fn turned_grids_at_map_offsets() {
    for [angle, offset] in scatter(30, 1) {
        let origin = 10_f64.powf(8.0 * offset - 1.0);
        assert_tiles(
            grid(9).into_iter().map(|point| turned(point, angle).map(|x| origin + 0.1 * x)),
        );
    }
}

#[test]
fn nearly_cocircular_sites() {
    for seed in 0..40 {
        let width = 10_f64.powi(-12 - seed as i32 % 6);
        assert_tiles(
            scatter(80, seed).into_iter().map(|[u, v]| turned([1.0 + width * v, 0.0], TAU * u)),
        );
    }
}

#[test]
fn nearly_collinear_sites_and_sites_an_ulp_apart() {
    for seed in 0..30 {
        assert_tiles((0..15).map(|i| turned([f64::from(i), 0.0], seed as f64)));
        assert_tiles(
            scatter(15, seed)
                .into_iter()
                .flat_map(|[x, y]| [[x, y], [x.next_up(), y], [x, y.next_up()]]),
        );
    }
}

#[test]
fn cells_near_the_rim_fill_the_disk() {
    let sites = scatter(300, 2)
        .into_iter()
        .map(|[u, v]| turned([1.0 - 10_f64.powf(-14.0 * v), 0.0], TAU * u));
    let diagram = Voronoi::new(PoincareDisk, sites).unwrap();
    let tiling = diagram.tiling(&Clip::default().with_tolerance(1e-5)).unwrap();
    assert!(unshared_sides(&tiling).as_flattened().iter().all(|[x, y]| x.hypot(*y) > 1.0 - 1e-5));
    assert_close(tiling.area(), TAU / 2.0, 1e-4);
}

#[test]
fn a_tolerance_that_would_fill_the_disk_drive_is_refused() {
    let diagram = Voronoi::new(PoincareDisk, [[0.0, 0.0], [0.5, 0.0]]).unwrap();
    for tolerance in [1e-300, 0.0, -1.0, f64::NAN] {
        assert!(diagram.tiling(&Clip::default().with_tolerance(tolerance)).is_err());
    }
}
