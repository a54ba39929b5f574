//! Boxes, outlines and figures that run past a seam come back on the other side.

use std::f64::consts::TAU;

use equidist::{Clip, Figure, FigureDiagram, Polygon, Pseudosphere, Sphere, Tiling, Voronoi};

use crate::support::{Point, assert_close, scatter};

fn areas(tiling: &Tiling<'_>) -> Vec<f64> {
    tiling.iter().map(|cell| cell.iter().map(Polygon::area).sum()).collect()
}

fn moved(points: &[Point], east: f64) -> Vec<Point> {
    points.iter().map(|&[x, y]| [x + east, y]).collect()
}

const KITE: [Point; 4] = [[-20.0, 0.0], [1.0, -30.0], [25.0, 5.0], [-3.0, 40.0]];

#[test]
fn turning_the_globe_changes_no_area_and_no_circle() {
    let sites: Vec<Point> =
        scatter(30, 1).into_iter().map(|point| point.map(|x| 80.0 * x - 40.0)).collect();
    let measure = |east: f64| {
        let diagram = Voronoi::new(Sphere, moved(&sites, east)).unwrap();
        let clips = [
            Clip::polygons([Polygon::new(moved(&KITE, east), vec![])]),
            Clip::rectangle([east - 9.0, -20.0], [east + 30.0, 9.0]),
        ];
        let results = clips.map(Result::unwrap).map(|clip| {
            let mut found = areas(&diagram.tiling(&clip.clone().with_tolerance(1e-6)).unwrap());
            found.push(diagram.largest_empty_circle_in(&clip).unwrap().unwrap().radius());
            found
        });
        results.concat()
    };
    for east in [170.0, 180.0, -185.0, 270.0] {
        measure(east)
            .iter()
            .zip(measure(0.0))
            .for_each(|(found, expected)| assert!((found - expected).abs() < 1e-4));
    }
}

#[test]
fn a_figure_across_the_date_line_keeps_its_inside() {
    let regions = |east: f64| {
        let figures = [
            Figure::polygon(Polygon::new(moved(&KITE, east), vec![])),
            Figure::point([east + 9.0, 3.0]),
            Figure::point([east + 40.0, 3.0]),
        ];
        areas(&FigureDiagram::new(Sphere, &figures, 1.0).unwrap().tiling(&Clip::default()).unwrap())
    };
    assert_eq!(regions(178.0)[1], 0.0);
    assert_close(regions(178.0)[0], regions(0.0)[0], 1e-3);
}

#[test]
fn a_box_wraps_round_the_pseudosphere_and_covers_it_once_at_most() {
    let diagram = Voronoi::new(Pseudosphere, [[0.5, 2.0], [3.5, 2.0]]).unwrap();
    let area = |west, east| {
        diagram.tiling(&Clip::rectangle([west, 0.0], [east, 3.0]).unwrap()).unwrap().area()
    };
    assert_close(area(-1.0, 2.0), 6.0, 1e-14);
    assert_close(area(20.0, 21.0), 2.0, 1e-14);
    assert_close(area(-1e9, 1e9), 2.0 * TAU, 1e-14);
    let coil =
        Clip::polygons([Polygon::new(vec![[0.0, 2.0], [1e9, 2.0], [0.0, 3.0]], vec![])]).unwrap();
    assert!(diagram.tiling(&coil).unwrap_err().to_string().contains("8 periods"));
}
