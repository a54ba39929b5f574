//! Polygons stay valid where rounded vertices lose their order.

use std::cmp::Ordering;
use std::f64::consts::TAU;

use equidist::{Clip, Curve, Euclidean, PoincareDisk, Site, Space, Voronoi};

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

/// Large diagrams find their centres and their plain cells in bulk.
#[test]
fn many_cells_are_the_same_in_bulk_and_one_by_one() {
    let mut flawed = scatter(12_000, 1);
    for [x, y] in scatter(30, 2) {
        flawed.extend([[x, y], [x.next_up(), y], [x, y.next_up()]]);
        flawed.extend(
            grid(3).into_iter().map(|p| turned(p, x)).map(|[u, v]| [y + 1e-3 * u, x + 1e-3 * v]),
        );
    }
    let askew = grid(80).into_iter().map(|point| turned(point, 0.3).map(|x| 5e6 + 0.1 * x));
    for sites in [flawed, grid(80), askew.collect()] {
        let diagram = Voronoi::new(Euclidean, sites).unwrap();
        let tiling = diagram.tiling(&Clip::default()).unwrap();
        judge_cover(&tiling);
        tiling.for_each(|cell, polygons| assert_eq!(polygons, tiling.polygons(cell)));
    }
}

/// The plane with about one centre in a thousand a few cells from where it belongs.
struct Astray;

impl Space for Astray {
    fn is_exact(&self) -> bool {
        false
    }

    fn nearer(&self, a: &Site, b: &Site, query: &Site) -> Ordering {
        Euclidean.nearer(a, b, query)
    }

    fn distance(&self, a: &Site, b: &Site) -> f64 {
        Euclidean.distance(a, b)
    }

    fn in_circle(&self, triangle: [&Site; 3], query: &Site) -> Ordering {
        Euclidean.in_circle(triangle, query)
    }

    fn center(&self, triangle: [&Site; 3]) -> Option<Point> {
        let center = Euclidean.center(triangle)?;
        let mut rng = fastrand::Rng::with_seed(center[0].to_bits());
        let reach = if rng.u32(..1000) == 0 { 0.04 } else { 0.0 };
        Some(center.map(|x| x + reach * (rng.f64() - 0.5)))
    }

    fn bisector(&self, a: &Site, b: &Site, ends: [Option<Point>; 2]) -> Curve {
        Euclidean.bisector(a, b, ends)
    }

    fn is_straight(&self) -> bool {
        true
    }
}

#[test]
fn a_few_stray_vertices_among_many_are_found() {
    let diagram = Voronoi::new(Astray, scatter(12_000, 1)).unwrap();
    judge_cover(&diagram.tiling(&Clip::rectangle([0.1; 2], [0.9; 2]).unwrap()).unwrap());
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
