//! What is particular to each space.

use std::collections::BTreeSet;
use std::f64::consts::{PI, TAU};
use std::sync::Arc;

use equidist::space::{SpaceName, models};
use equidist::{
    Clip, Euclidean, Fisher, HalfPlane, Klein, L1, LInfinity, Lp, PoincareDisk, Polar,
    Pseudosphere, Ratio, Space, Sphere, Voronoi,
};

use crate::geometries::{Diagram, Geometry};
use crate::oracle;
use crate::support::{Layout, Point, Topology, assert_close, check, grid, scatter, snapshot};

#[test]
fn a_grid_has_square_cells_in_l1_and_l_infinity() {
    fn middle(space: impl Space) -> (usize, f64) {
        let diagram = Voronoi::new(space, grid(3)).unwrap();
        assert_eq!(diagram.vertices().count(), 4);
        let cell = diagram.cell(4).unwrap();
        (cell.neighbors().count(), cell.area())
    }
    assert_eq!([middle(L1), middle(LInfinity)], [(4, 1.0); 2]);
}

/// The probes are short binary fractions, so every tie among the distances is exact.
#[test]
fn a_tied_point_goes_to_the_site_that_is_nearer_in_the_plane() {
    fn verify(space: &dyn Geometry, layout: &Layout) {
        let sites: Vec<Point> =
            layout.0.iter().map(|unit| unit.map(|x| (8.0 * x).floor())).collect();
        let diagram = Voronoi::new(space, &sites).unwrap();
        let tiling = diagram.tiling(&oracle::view(space)).unwrap();
        for probe in
            grid(24).into_iter().map(|[x, y]| [x - 8.0 + 19.0 / 256.0, y - 8.0 + 77.0 / 1024.0])
        {
            let rank = |&i: &usize| {
                [space.metric(sites[i], probe), Euclidean.metric(sites[i], probe)].map(f64::to_bits)
            };
            if let Some(best) = (0..sites.len()).min_by_key(rank) {
                assert!(
                    tiling.polygons(best).iter().any(|polygon| polygon.contains(probe)),
                    "{probe:?}"
                );
            }
        }
    }
    let property: fn(Layout) = |layout| {
        verify(&L1, &layout);
        verify(&LInfinity, &layout);
    };
    check(60, property);
}

/// Integers, long floats and rationals take different routes through the predicates.
#[test]
fn l1_is_l_infinity_turned_in_every_number_type() {
    let property: fn(Layout) = |layout| {
        let sites = || layout.0.iter().map(|unit| unit.map(|x| (x * f64::from(1 << 20)) as i64));
        let edges = |diagram: &Voronoi<L1, _>| {
            diagram.edges().map(|edge| BTreeSet::from(edge.sites())).collect::<BTreeSet<_>>()
        };
        let plain = Voronoi::new(L1, sites().map(|site| site.map(|x| x as f64))).unwrap();
        let long =
            Voronoi::new(L1, sites().map(|site| site.map(|x| (x * 4_000_000_007) as f64))).unwrap();
        let thirds = Voronoi::new(L1, sites().map(|site| site.map(|x| Ratio::new(x, 3)))).unwrap();
        assert_eq!(Topology::of(&long), Topology::of(&plain));
        assert_eq!(Topology::of(&thirds), Topology::of(&plain));
        let turned = Voronoi::new(LInfinity, sites().map(|[x, y]| [x - y, x + y])).unwrap();
        assert_eq!(
            turned.edges().map(|edge| BTreeSet::from(edge.sites())).collect::<BTreeSet<_>>(),
            edges(&plain)
        );
    };
    check(60, property);
}

#[test]
fn lp_vertices_are_as_accurate_as_documented() {
    for p in [1.01, 1.2, 2.0, 3.0, 10.0, 60.0] {
        let (space, sites) = (Lp::new(p).unwrap(), scatter(400, 1));
        let diagram = Voronoi::new(&space, &sites).unwrap();
        for vertex in diagram.vertices().filter(|vertex| vertex.radius() < 1e4) {
            let least = sites
                .iter()
                .map(|&site| space.metric(site, vertex.position()))
                .fold(f64::MAX, f64::min);
            assert_close(least, vertex.radius(), 1e-11);
            for site in vertex.sites() {
                assert_close(
                    space.metric(sites[site.index()], vertex.position()),
                    vertex.radius(),
                    1e-12,
                );
            }
        }
    }
}

#[test]
fn polar_sites_stay_apart_at_radius_60() {
    let sites: Vec<Point> =
        scatter(200, 1).into_iter().map(|[u, v]| [40.0 + 20.0 * u, TAU * v]).collect();
    let diagram = Voronoi::new(Polar, &sites).unwrap();
    assert_eq!((diagram.duplicates().count(), diagram.check_geometry()), (0, Ok(())));
    let edges = Topology::of(&diagram).edges;
    for (i, cell) in diagram.cells().enumerate() {
        let distance = |&j: &usize| Polar.metric(sites[i], sites[j]).to_bits();
        let j = (0..sites.len()).filter(|&j| j != i).min_by_key(distance).unwrap();
        assert!(edges.contains(&[i.min(j), i.max(j)]), "the nearest site is a neighbour");
        assert_close(
            Polar.distance(cell.site(), diagram.cell(j).unwrap().site()),
            Polar.metric(sites[i], sites[j]),
            1e-11,
        );
    }
}

#[test]
fn the_models_agree() {
    let assert_same = |a: Point, b: Point| {
        assert!((a[0] - b[0]).hypot(a[1] - b[1]) < 1e-11, "{a:?} is not {b:?}")
    };
    for polar in scatter(50, 1).into_iter().map(|[u, v]| [4.0 * u, TAU * v - PI]) {
        let disk = models::polar_to_disk(polar);
        let [x, y, t] = models::polar_to_hyperboloid(polar);
        assert_same(models::disk_to_klein(disk), [x / t, y / t]);
        assert_same(models::klein_to_disk([x / t, y / t]), disk);
        assert_same(models::hyperboloid_to_disk([x, y, t]), disk);
        assert_same(models::hyperboloid_to_polar(models::disk_to_hyperboloid(disk)), polar);
        assert_same(models::disk_to_polar(disk), polar);
        assert_same(models::half_plane_to_disk(models::polar_to_half_plane(polar)), disk);
        assert_same(models::half_plane_to_polar(models::disk_to_half_plane(disk)), polar);
    }
}

#[test]
fn the_sphere_is_covered_however_the_sites_lie() {
    let town =
        scatter(30, 1).into_iter().map(|[u, v]| [13.4 + 0.01 * u, 52.5 + 0.01 * v]).collect();
    let hemisphere =
        scatter(30, 2).into_iter().map(|[u, v]| [100.0 + 170.0 * u, 170.0 * v - 85.0]).collect();
    let equator = (0..9).map(|i| [40.0 * f64::from(i), 0.0]).collect();
    let meridian =
        (-2..3).flat_map(|i| [[0.0, 45.0 * f64::from(i)], [180.0, 45.0 * f64::from(i)]]).collect();
    let layouts: [Vec<Point>; 6] = [
        town,
        hemisphere,
        equator,
        meridian,
        vec![[0.0, 90.0], [7.0, -90.0]],
        vec![[170.0, 3.0], [-170.0, 3.0]],
    ];
    for sites in layouts {
        let diagram = Diagram::new(&Sphere, &sites).unwrap();
        assert_eq!(diagram.check_geometry(), Ok(()));
        oracle::verify_cells(&diagram, &sites);
        assert_close(diagram.cells().map(|cell| cell.area()).sum(), 4.0 * PI, 1e-11);
    }
}

#[test]
fn a_place_with_two_names_is_one_site() {
    let sphere =
        Voronoi::new(Sphere, [[0, 90], [77, 90], [180, 5], [-180, 5], [1, -90], [2, -90]]).unwrap();
    assert_eq!(sphere.duplicates().count(), 3);
    assert_eq!(
        Voronoi::new(Pseudosphere, [[0.0, 2.0], [TAU, 2.0]]).unwrap().duplicates().count(),
        1
    );
}

#[test]
fn the_pseudosphere_has_the_area_two_pi() {
    for count in [1, 2, 3, 50] {
        let diagram = Voronoi::new(
            Pseudosphere,
            scatter(count, 1).into_iter().map(|unit| Pseudosphere.place(unit)),
        )
        .unwrap();
        assert_close(diagram.cells().map(|cell| cell.area()).sum(), TAU, 1e-11);
        assert!(diagram.tiling(&Clip::default()).unwrap().iter().all(|cell| !cell.is_empty()));
    }
}

#[test]
fn what_makes_no_sense_is_refused() {
    let messages = [
        Lp::new(1.0).unwrap_err(),
        Lp::new(f64::INFINITY).unwrap_err(),
        Voronoi::new(Fisher, [[0, 0]]).unwrap_err(),
        Voronoi::new(Sphere, [[0, 91]]).unwrap_err(),
        Voronoi::new(Polar, [[-1, 0]]).unwrap_err(),
        Voronoi::new(Klein, [[1, 0]]).unwrap_err(),
        Voronoi::new(Pseudosphere, [[1.0, 0.5]]).unwrap_err(),
        Voronoi::new(crate::geometries::logarithmic(), [[0, 1]]).unwrap_err(),
    ];
    snapshot("errors-of-spaces", &messages.map(|error| error.to_string()).join("\n"));
}

#[test]
fn each_name_gives_its_space() {
    let cubic = Lp::new(3.0).unwrap();
    let named: [(&str, &dyn Geometry); 12] = [
        ("euclidean", &Euclidean),
        ("half-plane", &HalfPlane),
        ("disk", &PoincareDisk),
        ("klein", &Klein),
        ("polar", &Polar),
        ("fisher", &Fisher),
        ("pseudosphere", &Pseudosphere),
        ("Sphere", &Sphere),
        ("l1", &L1),
        ("manhattan", &L1),
        ("linf", &LInfinity),
        ("lp:3", &cubic),
    ];
    for (name, geometry) in named {
        let space = name.parse::<SpaceName>().unwrap().space();
        let [a, b] = [[0.2, 0.3], [0.6, 0.8]].map(|unit| geometry.place(unit));
        let tree = Voronoi::new(space, [a, b]).unwrap().spanning_tree();
        assert_close(tree.length(), geometry.metric(a, b), 1e-9);
    }
    for name in ["", "flat", "lp", "lp:1", "lp:x"] {
        assert!(name.parse::<SpaceName>().is_err(), "{name}");
    }
}

#[test]
fn a_pointer_to_a_space_is_that_space() {
    fn cells(space: impl Space) -> Vec<Vec<equidist::Polygon>> {
        let sites = scatter(40, 1).into_iter().map(|unit| Sphere.place(unit));
        Voronoi::new(space, sites).unwrap().tiling(&Clip::default()).unwrap().iter().collect()
    }
    let shared: Arc<dyn Space + Send> = Arc::new(Sphere);
    assert_eq!(cells(Box::new(Sphere)), cells(Sphere));
    assert_eq!(cells(shared), cells(Sphere));
}
