//! Polygons stay valid where rounded vertices lose their order.

use std::cmp::Ordering;
use std::f64::consts::TAU;

use equidist::{
    Clip, Curve, Euclidean, PoincareDisk, Polar, Polygon, Site, Space, Sphere, Tiling, Voronoi,
};

use crate::oracle::{nearest, unshared_sides, verify_cover, verify_own_cells, verify_owners};
use crate::support::{Layout, Point, assert_close, check, grid, network, scatter, track};

fn assert_tiles(sites: impl IntoIterator<Item = Point>) {
    let diagram = Voronoi::new(Euclidean, sites).unwrap();
    verify_cover(&diagram.tiling(&Clip::default()).unwrap());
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
        verify_cover(&tiling);
        tiling.for_each(|cell, polygons| assert_eq!(polygons, tiling.polygons(cell)));
    }
}

#[test]
fn boxes_through_vertices_and_along_edges() {
    fn property(layout: Layout, seed: u64) {
        let (sites, mut rng) = (layout.0, fastrand::Rng::with_seed(seed));
        let diagram = Voronoi::new(Euclidean, &sites).unwrap();
        let mut marks: Vec<Point> = grid(17).into_iter().map(|p| p.map(|x| x / 16.0)).collect();
        marks.extend(diagram.vertices().flat_map(|vertex| [vertex.position(); 10]));
        let nudges = [f64::next_down, std::convert::identity, std::convert::identity, f64::next_up];
        let [a, b] = [(); 2].map(|()| {
            rng.choice(&marks).unwrap().map(|x| rng.choice(nudges).unwrap()(x + 2.0) - 2.0)
        });
        let (min, max) = ([0, 1].map(|i| a[i].min(b[i])), [0, 1].map(|i| a[i].max(b[i])));
        if let Some(clip) = Clip::rectangle(min, max).ok().filter(|_| !sites.is_empty()) {
            let tiling = diagram.tiling(&clip).unwrap();
            verify_cover(&tiling);
            if (0..2).all(|i| max[i] - min[i] > 1e-9) {
                verify_owners(&tiling, |cell, point| {
                    nearest(&Euclidean, &sites, point).contains(&cell)
                });
            }
        }
    }
    check(1500, property as fn(_, _));
}

#[test]
fn an_area_overflows_only_if_it_is_too_large() {
    let area = |ring: &[Point]| Polygon::new(ring.to_vec(), vec![]).area();
    let (long, step) = (2_f64.powi(520), 2_f64.powi(480));
    assert_eq!(area(&[[0.0; 2], [long; 2], [long, long + step]]), long * step / 2.0);
    assert_eq!(area(&[[0.0; 2], [2e300, 1e300], [1e300, 2e300]]), f64::INFINITY);
}

/// The plane, but for a share of centres that are up to `distance` from where they belong. Its answers never change.
struct DisplacedCenters {
    share: f64,
    distance: f64,
    /// Then no point is nearest to any site.
    is_modest: bool,
}

impl Space for DisplacedCenters {
    fn is_exact(&self) -> bool {
        false
    }

    fn nearer(&self, a: &Site, b: &Site, query: &Site) -> Ordering {
        if self.is_modest { Ordering::Greater } else { Euclidean.nearer(a, b, query) }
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
        let distance = if rng.f64() < self.share { self.distance } else { 0.0 };
        Some(center.map(|x| x + distance * (rng.f64() - 0.5)))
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
    let space = DisplacedCenters { share: 1e-3, distance: 0.04, is_modest: false };
    let diagram = Voronoi::new(space, scatter(12_000, 1)).unwrap();
    verify_cover(&diagram.tiling(&Clip::rectangle([0.1; 2], [0.9; 2]).unwrap()).unwrap());
}

#[test]
fn stray_vertices_at_the_sides_of_a_box_leave_the_cover_exact() {
    fn property(layout: Layout, seed: u64) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let space = DisplacedCenters {
            share: rng.f64(),
            distance: 4.0 * rng.f64().powi(4),
            is_modest: rng.bool(),
        };
        let diagram = Voronoi::new(space, layout.0.into_iter().chain([[0.5; 2]])).unwrap();
        let (min, size) = ([rng.f64(), rng.f64()].map(|x| x - 0.5), 0.01 + 2.0 * rng.f64().powi(2));
        verify_cover(
            &diagram.tiling(&Clip::rectangle(min, min.map(|x| x + size)).unwrap()).unwrap(),
        );
    }
    check(1500, property as fn(_, _));
}

/// If the two ends of the thin cell swap places, it seems to be all but a sliver of the box.
#[test]
fn a_thin_cell_that_is_inside_out_takes_nothing_from_its_neighbours() {
    for [angle, far] in scatter(300, 3) {
        let sites = [[0.0; 2], [-1e-9, 0.0], [1e-9, 0.0], [0.0, -0.1 - far]];
        let space = DisplacedCenters { share: 1.0, distance: 1e-7, is_modest: false };
        let diagram = Voronoi::new(space, sites.map(|site| turned(site, TAU * angle))).unwrap();
        let tiling = diagram.tiling(&Clip::rectangle([-1.0; 2], [1.0; 2]).unwrap()).unwrap();
        verify_cover(&tiling);
        assert!(tiling.polygons(0).iter().map(Polygon::area).sum::<f64>() < 1e-6);
    }
}

/// The sides that are not shared go once round the rim, and stray from it by the tolerance at most.
fn verify_disk(tiling: &Tiling<'_>) {
    let mut total = 0.0;
    for [a, b] in unshared_sides(tiling) {
        assert!([a, b].iter().all(|[x, y]| (x.hypot(*y) - 1.0).abs() < 1e-12), "{a:?} {b:?}");
        let angle = (a[0] * b[1] - a[1] * b[0]).atan2(a[0] * b[0] + a[1] * b[1]);
        assert!(angle > -1e-15 && 1.0 - (angle / 2.0).cos() <= tiling.tolerance(), "{a:?} {b:?}");
        total += angle;
    }
    assert_close(total, TAU, 1e-9);
    assert_close(tiling.area(), TAU / 2.0, 2.0 * tiling.tolerance());
}

#[test]
fn cells_near_the_rim_fill_the_disk() {
    fn property(seed: u64) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let (decades, steps) = (14.0 * rng.f64(), rng.choice([8.0, 64.0, 1e15]).unwrap());
        let place = |[u, v]: Point| {
            turned([1.0 - 10_f64.powf(-decades * v), 0.0], TAU * (u * steps).floor() / steps)
        };
        let sites = scatter(rng.usize(1..300), seed).into_iter().map(place);
        let diagram = Voronoi::new(PoincareDisk, sites).unwrap();
        let tolerance = 10_f64.powi(-rng.i32(2..6));
        let tiling = diagram.tiling(&Clip::default().with_tolerance(tolerance)).unwrap();
        verify_disk(&tiling);
        if decades < 11.0 {
            verify_own_cells(&diagram, &tiling);
        }
    }
    check(100, property as fn(_));
}

#[test]
fn a_tolerance_that_would_fill_the_disk_drive_is_refused() {
    let diagram = Voronoi::new(PoincareDisk, [[0.0, 0.0], [0.5, 0.0]]).unwrap();
    for tolerance in [1e-300, 0.0, -1.0, f64::NAN] {
        assert!(diagram.tiling(&Clip::default().with_tolerance(tolerance)).is_err());
    }
}

#[test]
fn each_node_of_a_network_is_in_its_cell() {
    // Beyond a radius of about 37, the picture of a site is on the rim.
    let sites = network(3000, 1).into_iter().map(|[r, theta]| [r.min(30.0), theta]);
    let diagram = Voronoi::new(Polar, sites).unwrap();
    let tiling = diagram.tiling(&Clip::default()).unwrap();
    verify_disk(&tiling);
    verify_own_cells(&diagram, &tiling);
}

#[test]
fn each_place_on_a_track_is_in_its_cell_on_a_map_of_the_world() {
    for sites in [vec![[10.0, 50.0], [10.02, 50.02]], track(2000, 1)] {
        let diagram = Voronoi::new(Sphere, sites).unwrap();
        let tiling = diagram.tiling(&Clip::default()).unwrap();
        verify_cover(&tiling);
        verify_own_cells(&diagram, &tiling);
    }
}

#[test]
fn a_tiling_can_be_sent_to_another_thread() {
    let diagram = Voronoi::new(Euclidean, grid(3)).unwrap();
    let tiling = diagram.tiling(&Clip::rectangle([0.0; 2], [2.0; 2]).unwrap()).unwrap();
    let middle = std::thread::scope(|scope| scope.spawn(move || tiling.polygons(4)).join());
    assert_eq!(middle.unwrap()[0].area(), 1.0);
}
