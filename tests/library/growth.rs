//! No input is quadratic: the work for each site stays small, and does not grow with their number.

use std::f64::consts::TAU;

use equidist::{
    Clip, Euclidean, Figure, FigureDiagram, L1, LInfinity, Lp, PoincareDisk, Polar, Polygon,
    Pseudosphere, Space, Sphere, Voronoi,
};

use crate::counting::Counting;
use crate::geometries::Geometry;
use crate::support::{Point, grid, network, scatter, track};

/// Sites for the numbers from 0 to 1.
fn along(count: usize, place: impl Fn(usize, f64) -> Point) -> Vec<Point> {
    (0..count).map(|i| place(i, i as f64 / count as f64)).collect()
}

fn awkward(count: usize) -> Vec<(&'static str, Vec<Point>)> {
    let random = scatter(count, 1);
    let mut sorted = random.clone();
    sorted.sort_by(|a, b| a[0].total_cmp(&b[0]));
    let circle = |t: f64| [(TAU * t).cos(), (TAU * t).sin()];
    vec![
        ("a line", along(count, |i, _| [i as f64, 3.0 * i as f64])),
        (
            "a line and a point",
            along(count, |i, t| if i == count / 2 { [0.5, 0.1] } else { [t, 0.0] }),
        ),
        ("two parallel lines", along(count, |i, t| [t, (i % 2) as f64])),
        ("two crossing lines", along(count, |i, t| if i % 2 == 0 { [t, 0.0] } else { [0.0, t] })),
        ("a circle and its centre", along(count, |i, t| if i == 0 { [0.0; 2] } else { circle(t) })),
        ("a parabola", along(count, |_, t| [t, t * t])),
        ("a spiral", along(count, |_, t| circle(20.0 * t).map(|x| x * t))),
        ("a grid", grid(count.isqrt())),
        ("sorted", sorted),
        ("90% repeats", along(count, |i, _| random[i % (count / 10)])),
        ("a far outlier", along(count, |i, _| if i == 0 { [1e300; 2] } else { random[i] })),
        ("600 decades", along(count, |i, _| random[i].map(|x| 10_f64.powf(600.0 * x - 300.0)))),
    ]
}

#[test]
fn the_work_is_linear_on_awkward_input() {
    let work = |sites: &[Point]| {
        let diagram = Voronoi::new(Counting::new(Euclidean), sites).unwrap();
        assert_eq!(diagram.check_topology(), Ok(()));
        diagram.space().counts()[..2].iter().sum::<u64>() as f64 / sites.len() as f64
    };
    for ((name, few), (_, many)) in awkward(2000).into_iter().zip(awkward(32_000)) {
        let (few, many) = (work(&few), work(&many));
        assert!(
            many < 60.0 && many < 1.5 * few + 5.0,
            "{name}: {few:.1} tests a site, and then {many:.1}"
        );
    }
}

#[test]
fn the_cells_of_awkward_input_take_linear_work() {
    for (name, sites) in awkward(8000) {
        let diagram = Voronoi::new(Counting::new(Euclidean), &sites).unwrap();
        let total = || diagram.space().counts().iter().sum::<u64>();
        let before = total();
        assert!(diagram.tiling(&Clip::default()).unwrap().area() > 0.0, "{name}");
        let work = (total() - before) / sites.len() as u64;
        // A site has two vertices and three edges.
        assert!(work < 2 * (2 + 3), "{name}: {work} questions a site");
    }
}

#[test]
fn sites_in_an_order_that_is_no_help_cost_linear_work_too() {
    for (name, sites) in awkward(16_000) {
        let diagram = Voronoi::along_curves(Counting::new(Euclidean), [&sites]).unwrap();
        let work = diagram.space().counts()[..2].iter().sum::<u64>() / sites.len() as u64;
        // The attempt may visit 18 triangles a site, with three tests each, before the sorted order runs.
        assert!(work < 3 * 18 + 60, "{name}: {work} tests a site");
        assert_eq!(diagram.check_topology(), Ok(()), "{name}");
    }
}

#[test]
fn the_thin_cells_of_a_track_on_the_sphere_gain_no_corners() {
    let corners_a_cell = |count: usize| {
        let track = (0..count).map(|i| [i as f64 / count as f64; 2]);
        let diagram = Voronoi::new(equidist::Sphere, track).unwrap();
        let tiling = diagram.tiling(&Clip::default()).unwrap();
        tiling.iter().flatten().map(|polygon| polygon.exterior().len()).sum::<usize>() / count
    };
    assert!(2 * corners_a_cell(1000) <= 3 * corners_a_cell(30));
}

/// For each site: the centres, the bisectors, and the corners of the cells.
fn work_of_cells(space: &dyn Space, sites: &[Point], clip: &Clip) -> [f64; 3] {
    let diagram = Voronoi::new(Counting::new(space), sites).unwrap();
    let tiling = diagram.tiling(clip).unwrap();
    let corners: usize = tiling.iter().flatten().map(|polygon| polygon.exterior().len()).sum();
    let [.., centers, bisectors] = diagram.space().counts();
    [centers, bisectors, corners as u64].map(|count| count as f64 / sites.len() as f64)
}

/// By Euler's formula, a site has at most two vertices and three edges.
#[test]
fn each_vertex_is_computed_once_and_each_edge_flattened_once() {
    let cubic = Lp::new(3.0).unwrap();
    let spaces: [&dyn Geometry; 7] =
        [&Euclidean, &L1, &LInfinity, &cubic, &PoincareDisk, &Polar, &Sphere];
    for space in spaces {
        let sites: Vec<Point> =
            scatter(3000, 1).into_iter().map(|unit| space.place(unit)).collect();
        let [[x0, y0], [x1, y1]] = space.view();
        let triangle = Polygon::new(vec![[x0, y0], [x1, y0], [x0, y1]], vec![]);
        for clip in [Clip::default(), Clip::polygons([triangle]).unwrap()] {
            let [centers, bisectors, _] = work_of_cells(space, &sites, &clip);
            // A few edges are flattened again, where they have crossed.
            assert!(centers <= 2.0 && bisectors < 3.1, "{centers} and {bisectors}");
        }
    }
}

#[test]
fn thin_curved_cells_take_linear_work() {
    type Sites = fn(usize) -> Vec<Point>;
    let inputs: [(&str, &dyn Space, Sites); 4] = [
        ("a network", &Polar, |count| network(count, 1)),
        ("a track", &Sphere, |count| track(count, 1)),
        ("a town", &Sphere, |count| {
            scatter(count, 1).into_iter().map(|unit| unit.map(|x| 50.0 + 0.2 * x)).collect()
        }),
        ("a horn", &Pseudosphere, |count| {
            scatter(count, 1).into_iter().map(|unit| Pseudosphere.place(unit)).collect()
        }),
    ];
    for (name, space, sites) in inputs {
        let [few, many] =
            [1000, 16_000].map(|count| work_of_cells(space, &sites(count), &Clip::default()));
        assert!((0..3).all(|i| many[i] < 1.3 * few[i]), "{name}: {few:?}, and then {many:?}");
    }
}

/// The tests that a search takes on average, once the first round has built the indexes.
fn work_of_searches(sites: &[Point], k: usize) -> u64 {
    let diagram = Voronoi::new(Counting::new(Euclidean), sites).unwrap();
    let round = || {
        for query in scatter(200, 2).into_iter().map(|unit| unit.map(|x| 0.8 * x - 0.4)) {
            let mut truth: Vec<f64> =
                sites.iter().map(|&site| Euclidean.metric(site, query)).collect();
            let (found, kth) = (
                diagram.k_nearest(query, k).unwrap(),
                *truth.select_nth_unstable_by(k - 1, f64::total_cmp).1,
            );
            assert!((found[k - 1].1 - kth).abs() < 1e-12);
        }
        diagram.space().counts()[..2].iter().sum::<u64>()
    };
    let before = round();
    (round() - before) / 200
}

#[test]
fn a_search_beside_a_site_with_many_neighbours_is_logarithmic() {
    let wheel =
        |count| along(count, |i, t| if i == 0 { [0.0; 2] } else { (TAU * t).sin_cos().into() });
    for k in [1, 5] {
        let [few, many] = [500, 16_000].map(|count| work_of_searches(&wheel(count), k));
        assert!(many < 2 * few && many < 500, "{k} nearest: {few} tests, and then {many}");
    }
}

#[test]
fn a_search_among_many_repeats_lists_only_those_that_it_needs() {
    let mut sites = vec![[0.0; 2]; 20_000];
    sites.extend([[3.0, 0.0], [0.0, 3.0]]);
    assert!(work_of_searches(&sites, 3) < 30);
    let found = Voronoi::new(Euclidean, sites).unwrap().k_nearest([0.1, 0.1], 3).unwrap();
    assert!(found.iter().map(|found| found.0.index()).eq(0..3) && found.capacity() < 100);
}

#[test]
fn the_regions_of_buildings_have_fewer_corners_than_the_buildings_have_samples() {
    let building = |(at, [u, v]): (Point, Point)| {
        let [x, y] = [at[0] + 0.3 * u, at[1] + 0.3 * v];
        Figure::polygon(Polygon::new(
            vec![[x, y], [x + 0.5, y], [x + 0.5, y + 0.4], [x, y + 0.4]],
            vec![],
        ))
    };
    let buildings: Vec<Figure> = grid(20).into_iter().zip(scatter(400, 1)).map(building).collect();
    let diagram = FigureDiagram::new(Euclidean, &buildings, 0.02).unwrap();
    let tiling = diagram.tiling(&Clip::default()).unwrap();
    let corners: usize = tiling.iter().flatten().map(|polygon| polygon.exterior().len()).sum();
    assert!(corners < 400 * 90, "{corners} corners");
}
