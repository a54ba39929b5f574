//! One suite of properties, run in every space.

use equidist::{
    Cylinder, Euclidean, Fisher, HalfPlane, Klein, KullbackLeibler, L1, LInfinity, Lp, NativePolar,
    PoincareDisk, Polar, Polygonal, Pseudosphere, Sphere, Torus, Voronoi, conformance,
};

use crate::clipping::cells_fill_any_outline;
use crate::editing::edits_equal_a_fresh_build;
use crate::geometries::{
    Diagram, Geometry, HEXAGON, KITE, logarithmic, poisson, simplex, skewed, windy,
};
use crate::oracle;
use crate::queries::queries_agree_with_brute_force;
use crate::shapes::graphs_agree_with_brute_force;
use crate::support::{Layout, Point, Topology, assert_close, check, rotated, scatter, snapshot};
use crate::surfaces::points_are_located_in_the_triangles_that_hold_them;

pub fn build<'a>(space: &'a dyn Geometry, layout: &[Point]) -> (Diagram<'a>, Vec<Point>) {
    let sites: Vec<Point> = layout.iter().map(|&unit| space.place(unit)).collect();
    (Voronoi::new(space, &sites).unwrap(), sites)
}

fn agrees_with_brute_force(space: &dyn Geometry, layout: &[Point]) {
    let (diagram, sites) = build(space, layout);
    assert_eq!(diagram.check_geometry(), Ok(()));
    oracle::verify_vertices(&diagram, &sites);
    oracle::verify_edges(&diagram, &sites);
    oracle::verify_cells(&diagram, &sites);
    oracle::verify_areas(&diagram);
    for pair in diagram.cells().collect::<Vec<_>>().windows(2) {
        let [a, b] = [0, 1].map(|i| sites[pair[i].id().index()]);
        let space = *diagram.space();
        assert_close(space.distance(pair[0].site(), pair[1].site()), space.metric(a, b), 1e-9);
    }
}

fn insertion_equals_bulk(space: &dyn Geometry, layout: &[Point]) {
    let (mut live, _) = build(space, &layout[..layout.len() % 3]);
    for (i, &unit) in layout.iter().enumerate().skip(live.len()) {
        assert_eq!(live.insert(space.place(unit)).unwrap().index(), i);
        assert_eq!(live.check_geometry(), Ok(()));
    }
    let (bulk, _) = build(space, layout);
    assert_eq!(Topology::of(&live), Topology::of(&bulk));
    assert!(live.duplicates().eq(bulk.duplicates()));
}

fn curves_equal_bulk(space: &dyn Geometry, layout: &[Point]) {
    let (bulk, sites) = build(space, layout);
    let along = Voronoi::along_curves(space, sites.chunks(1 + layout.len() % 9)).unwrap();
    assert_eq!(along.check_geometry(), Ok(()));
    assert_eq!(Topology::of(&along), Topology::of(&bulk));
    assert!(along.duplicates().eq(bulk.duplicates()));
}

fn order_does_not_matter(space: &dyn Geometry, layout: &[Point]) {
    let backwards: Vec<Point> = layout.iter().copied().rev().collect();
    let first = |site: usize| layout.iter().position(|&unit| unit == backwards[site]).unwrap();
    let reversed = Topology::renamed(&build(space, &backwards).0, first);
    assert_eq!(reversed, Topology::of(&build(space, layout).0));
}

/// Pairs and triples of sites that are far closer than the tolerance, which is as coarse as it can be.
fn each_site_is_in_its_cell(space: &dyn Geometry, layout: &[Point]) {
    let cluster = |(&[u, v], [turn, decades]): (&Point, Point)| {
        let (sin, cos) = (1.5 * turn).sin_cos();
        let step = 0.01 * 10_f64.powf(-6.0 * decades);
        let site = move |i: i32| {
            [0.9 * u + f64::from(i) * step * cos, 0.05 + 0.9 * v + f64::from(i * i) * step * sin]
        };
        (0..1 + (turn * 1e3) as i32 % 3).map(site)
    };
    let shapes = scatter(layout.len(), layout.len() as u64);
    let (diagram, sites) =
        build(space, &layout.iter().zip(shapes).flat_map(cluster).collect::<Vec<_>>());
    if !sites.is_empty() {
        let tiling = diagram.tiling(&oracle::view(space).with_tolerance(1e3)).unwrap();
        oracle::verify_cover(&tiling);
        oracle::verify_own_cells(&diagram, &tiling);
    }
}

fn no_edge_strays_beyond_its_sagitta(space: &dyn Geometry, layout: &[Point]) {
    let ([min, max], (diagram, _)) = (space.view(), build(space, layout));
    for edge in diagram.edges().filter(|_| space.period().is_none()) {
        let [Some(from), Some(to)] = edge.vertices().map(|end| end.map(|end| end.position()))
        else {
            continue;
        };
        let [a, b] = edge.sites().map(|site| diagram.cell(site).unwrap().site());
        let (bound, length) = (space.sagitta(a, b, [from, to]), Euclidean.metric(from, to));
        for [x, y] in edge.curve().flatten(min, max, 1e-3).unwrap().concat() {
            let area = (to[0] - from[0]) * (y - from[1]) - (to[1] - from[1]) * (x - from[0]);
            assert!(area.abs() <= (bound + 1e-9) * length + 1e-9, "{from:?} to {to:?}: {bound}");
        }
    }
}

fn passes_conformance(space: &dyn Geometry) {
    let lattice = crate::support::grid(4).into_iter().map(|point| point.map(|x| x / 4.0));
    if let Err(violation) =
        conformance::check(&space, lattice.chain(scatter(12, 5)).map(|unit| space.place(unit)))
    {
        panic!("{violation}");
    }
}

/// Ten scattered sites and six on a grid, once brute force has agreed with them.
fn topology_snapshot(name: &str, space: &dyn Geometry) {
    let mut layout = scatter(10, 3);
    layout.extend((0..6).map(|i| [f64::from(1 + i % 3) / 4.0, f64::from(1 + i / 3) / 4.0]));
    agrees_with_brute_force(space, &layout);
    let (diagram, _) = build(space, &layout);
    let lines = diagram.cells().map(|cell| {
        let neighbors: Vec<usize> = cell.neighbors().map(|site| site.index()).collect();
        let extent = if cell.is_bounded() { "" } else { " unbounded" };
        format!("{}: {:?}{extent}\n", cell.id(), rotated(neighbors))
    });
    snapshot(&format!("space-{name}"), &lines.collect::<String>());
}

macro_rules! properties {
    ($space:expr; $($property:ident),+) => {$(
        #[test]
        fn $property() {
            let property: fn(Layout) = |layout| super::$property(&$space, &layout.0);
            check(60, property);
        }
    )+};
}

macro_rules! suites {
    ($($name:ident: $space:expr,)+) => {$(
        mod $name {
            use super::*;

            properties!($space; agrees_with_brute_force, order_does_not_matter);
            properties!($space; insertion_equals_bulk, curves_equal_bulk);
            properties!($space; edits_equal_a_fresh_build, queries_agree_with_brute_force);
            properties!($space; cells_fill_any_outline, each_site_is_in_its_cell);
            properties!($space; points_are_located_in_the_triangles_that_hold_them, graphs_agree_with_brute_force);
            properties!($space; no_edge_strays_beyond_its_sagitta);

            #[test]
            fn conforms() {
                passes_conformance(&$space);
            }

            #[test]
            fn snapshot() {
                topology_snapshot(stringify!($name), &$space);
            }
        }
    )+};
}

suites! {
    euclidean: Euclidean,
    half_plane: HalfPlane,
    disk: PoincareDisk,
    klein: Klein,
    polar: Polar,
    fisher: Fisher,
    pseudosphere: Pseudosphere,
    sphere: Sphere,
    l1: L1,
    l_infinity: LInfinity,
    l_1_5: Lp::new(1.5).unwrap(),
    l_4: Lp::new(4.0).unwrap(),
    own_norm: skewed(),
    own_map: logarithmic(),
    torus: Torus::new(8.0, 5.0).unwrap(),
    cylinder: Cylinder::new(8.0).unwrap(),
    hexagon: Polygonal::new(HEXAGON).unwrap(),
    kite: Polygonal::new(KITE).unwrap(),
    triangle: Polygonal::new([[0.7, -0.3], [0.1, 0.9], [-0.6, -0.3]]).unwrap(),
    wind: windy(),
    kullback_leibler: KullbackLeibler,
    own_divergence: poisson(),
    own_part: simplex(),
    native_polar: NativePolar,
}
