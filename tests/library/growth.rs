//! No input is quadratic: the work for each site stays small, and does not grow with their number.

use std::f64::consts::TAU;

use equidist::{Clip, Euclidean, Voronoi};

use crate::counting::Counting;
use crate::support::{Point, grid, scatter};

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
        // A cell has six centres and six bisectors on average, and is drawn to place it and to measure it.
        assert!(work < 3 * 12, "{name}: {work} questions a site");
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
