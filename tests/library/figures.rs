//! Regions of figures, the medial axis, and Yamada and Sugihara's results.

use std::f64::consts::{PI, TAU};

use equidist::space::Stable;
use equidist::{
    Clip, Euclidean, Figure, FigureDiagram, Klein, L1, MedialAxis, Polar, Polygon, Pseudosphere,
    Sphere, Voronoi, samples_by_differences,
};

use crate::geometries::Geometry;
use crate::oracle::{distances, verify_cover, verify_owners, view};
use crate::paper;
use crate::support::{Layout, Point, Topology, assert_close, check, scatter};

fn rectangle([x0, y0, x1, y1]: [f64; 4]) -> Vec<Point> {
    vec![[x0, y0], [x1, y0], [x1, y1], [x0, y1]]
}

fn areas(figures: &[Figure], [x0, y0, x1, y1]: [f64; 4]) -> Vec<f64> {
    let diagram = FigureDiagram::new(Euclidean, figures, 0.01).unwrap();
    let tiling =
        diagram.tiling(&Clip::rectangle([x0, y0], [x1, y1]).unwrap().with_tolerance(1e-5)).unwrap();
    verify_cover(&tiling);
    tiling.iter().map(|region| region.iter().map(Polygon::area).sum()).collect()
}

/// Polylines that touch and cross at will, against 400 points on each piece.
fn verify_polylines(space: &dyn Geometry, layout: &Layout) {
    let lines: Vec<Vec<Point>> = layout
        .0
        .chunks(3)
        .take(4)
        .map(|corners| corners.iter().map(|&unit| space.place(unit)).collect())
        .collect();
    let spacing = Euclidean.metric(space.place([0.0; 2]), space.place([0.9; 2])) / 60.0;
    let dense = |line: &Vec<Point>| -> Vec<Point> {
        let pieces = line.windows(2).flat_map(|ends| {
            (0..=400).map(|step| {
                [0, 1].map(|i| ends[0][i] + (ends[1][i] - ends[0][i]) * f64::from(step) / 400.0)
            })
        });
        pieces.chain([line[0]]).collect()
    };
    let points: Vec<Vec<Point>> = lines.iter().map(dense).collect();
    let half_step = |pair: &[Point]| {
        space.metric(pair[0], pair[1]) * spacing / 2.0 / Euclidean.metric(pair[0], pair[1])
    };
    let bound = points
        .iter()
        .flat_map(|points| points[..points.len() - 1].windows(2))
        .map(half_step)
        .fold(1e-7, f64::max);
    let diagram = FigureDiagram::new(
        space,
        &lines.into_iter().map(Figure::polyline).collect::<Vec<_>>(),
        spacing,
    )
    .unwrap();
    let tiling = diagram.tiling(&view(space)).unwrap();
    if !points.is_empty() {
        verify_cover(&tiling);
        verify_owners(&tiling, |figure, point| {
            let gaps: Vec<f64> = points
                .iter()
                .map(|points| distances(space, points, point).into_iter().fold(f64::MAX, f64::min))
                .collect();
            gaps.iter().all(|gap| gaps[figure] <= gap + 1.2 * bound)
        });
    }
}

#[test]
fn each_point_is_within_the_bound_of_its_nearest_figure() {
    let property: fn(Layout) = |layout| {
        verify_polylines(&Euclidean, &layout);
        verify_polylines(&L1, &layout);
        verify_polylines(&Polar, &layout);
        verify_polylines(&Sphere, &layout);
        verify_polylines(&Pseudosphere, &layout);
    };
    check(15, property);
}

#[test]
fn neighbours_keep_their_shared_border_and_nested_figures_their_place() {
    let solid = |corners, holes| Figure::polygon(Polygon::new(rectangle(corners), holes));
    let parcels = [
        solid([0.0, 0.0, 1.0, 2.0], vec![]),
        solid([1.0, 0.0, 4.0, 2.0], vec![]),
        solid([2.0, 0.5, 3.0, 1.0], vec![]),
        Figure::point([0.5; 2]),
    ];
    assert_eq!(areas(&parcels, [0.0, 0.0, 4.0, 2.0]), [2.0, 5.5, 0.5, 0.0]);
    // Four parabolas bound what is nearer to the middle of a square than to its sides.
    let moat = [
        solid([-2.0, -2.0, 2.0, 2.0], vec![rectangle([-1.0, -1.0, 1.0, 1.0])]),
        Figure::point([0.0; 2]),
    ];
    assert_close(
        areas(&moat, [-3.0, -3.0, 3.0, 3.0])[1],
        4.0 * (4.0 * 2_f64.sqrt() - 5.0) / 3.0,
        1e-3,
    );
}

#[test]
fn a_polygon_keeps_its_inside_in_other_pictures() {
    fn assert_kept(space: &dyn Geometry, inner: Point) {
        let corners =
            rectangle([0.1, 0.3, 0.4, 0.7]).into_iter().map(|unit| space.place(unit)).collect();
        let figures = [
            Figure::point(space.place([0.25, 0.5])),
            Figure::polygon(Polygon::new(corners, vec![])),
        ];
        let diagram =
            FigureDiagram::new(space, &figures, Figure::default_spacing(&figures)).unwrap();
        let tiling = diagram.tiling(&view(space)).unwrap();
        assert!(tiling.polygons(0).is_empty() && tiling.polygons(1)[0].contains(inner));
    }
    assert_kept(&Klein, Klein.place([0.25, 0.5]));
    assert_kept(&Sphere, [-90.0, 0.0]);
    assert_kept(&Polar, equidist::space::models::polar_to_disk(Polar.place([0.25, 0.5])));
}

#[test]
fn curves_are_followed_within_the_spacing() {
    assert_close(
        areas(
            &[Figure::arc([0.0; 2], 2.0, [0.0, TAU]), Figure::point([0.0; 2])],
            [-3.0, -3.0, 3.0, 3.0],
        )[1],
        PI,
        1e-4,
    );
    let parabola = [
        Figure::bezier([[0.0, 0.0], [0.5, 0.0], [1.0, 1.0]]),
        Figure::parametric(|t| [t.powi(9), t.powi(18)], [0.0, 1.0]),
    ];
    let diagram = FigureDiagram::new(Euclidean, &parabola, 0.003).unwrap();
    for [from, to] in diagram.outlines().map(|piece| piece.ends().map(Option::unwrap)) {
        assert!(Euclidean.metric(from, to) <= 0.003 && (to[1] - to[0] * to[0]).abs() < 1e-14);
    }
}

#[test]
fn too_fine_a_spacing_is_refused_with_the_number() {
    let road = [Figure::polyline([[0.0, 0.0], [1000.0, 0.0]])];
    let error = FigureDiagram::new(Euclidean, &road, 1.0 / 1_048_576.0).unwrap_err();
    assert_eq!(
        error.to_string(),
        "this needs 1048576001 samples at this spacing, but the limit is 50000000"
    );
    assert!(
        [0.0, -1.0, f64::NAN]
            .iter()
            .all(|&spacing| FigureDiagram::new(Euclidean, &road, spacing).is_err())
    );
}

#[test]
fn the_medial_axis_of_a_bar_and_of_a_ring() {
    let length = |polygon: &Polygon, pruning| {
        let axis = MedialAxis::new(Euclidean, polygon, 0.01, pruning).unwrap();
        axis.edges()
            .iter()
            .map(|edge| edge.curve().ends().map(Option::unwrap))
            .map(|[from, to]| Euclidean.metric(from, to))
            .sum::<f64>()
    };
    let bar = Polygon::new(rectangle([0.0, 0.0, 9.0, 2.0]), vec![]);
    assert_close(length(&bar, 0.0), 7.0 + 4.0 * 2_f64.sqrt(), 0.01);
    assert_close(length(&bar, 2.5), 7.0, 0.01);
    let circle = |radius: f64| {
        (0..500)
            .map(|i| (TAU * f64::from(i) / 500.0).sin_cos())
            .map(|(y, x)| [radius * x, radius * y])
            .collect()
    };
    let ring = Polygon::new(circle(3.0), vec![circle(1.0)]);
    assert_close(length(&ring, 100.0), 2.0 * TAU, 0.01);
    let axis = MedialAxis::new(Euclidean, &ring, 0.01, 1.0).unwrap();
    axis.edges().iter().for_each(|edge| assert_close(edge.radii()[0], 1.0, 1e-3));
}

#[test]
fn the_log_step_order_does_linear_work() {
    let sizes = [1000, 4000, 16_000, 64_000];
    for drawing in 0..3 {
        let work = sizes.map(|size| paper::work(&paper::drawings(size)[drawing].1));
        let exponents = [0, 1, 2].map(|i| paper::exponent(&sizes, work.iter().map(|work| work[i])));
        assert!(
            exponents.iter().all(|&exponent| exponent <= 1.05),
            "drawing {drawing}: {exponents:?}"
        );
    }
}

#[test]
fn formula_5_errs_far_less_than_formula_4() {
    let [old, new] = paper::wrong_signs(1e-6, 5000);
    assert!(old > 50 && 10 * new < old, "{old} and {new}");
    let sites = scatter(500, 1);
    assert_eq!(
        Topology::of(&Voronoi::new(Stable::F64, &sites).unwrap()),
        Topology::of(&Voronoi::new(Euclidean, &sites).unwrap())
    );
}

#[test]
fn samples_that_round_to_one_point_stay_apart() {
    let angles = (0..30).map(|i| 1e-19 * f64::from(i * i));
    let chord = |s: f64, t: f64| {
        [-((s + t) / 2.0).sin(), ((s + t) / 2.0).cos()].map(|x| 2.0 * x * ((t - s) / 2.0).sin())
    };
    let samples = samples_by_differences([2.0, 1.0], angles, chord).unwrap();
    let diagram = Voronoi::along_curves(Euclidean, [samples]).unwrap();
    assert!(
        diagram.cells().all(|cell| cell.position() == [2.0, 1.0] && cell.duplicate_of().is_none())
    );
    // They are still on their circle.
    diagram
        .vertices()
        .for_each(|vertex| assert!(Euclidean.metric(vertex.position(), [1.0, 1.0]) < 1e-9));
}

#[test]
fn a_tie_along_a_shared_stretch_goes_whole_to_the_earlier_figure() {
    // Turned, the corners are on each other's sides only to within rounding.
    for (sin, cos) in [0.0, 0.7, 2.0].map(f64::sin_cos) {
        let turned = |[x, y]: Point| [x * cos - y * sin, x * sin + y * cos];
        let line = |from: f64, to: f64| Figure::polyline([[from, 0.0], [to, 0.0]].map(turned));
        let clip = Clip::polygons([Polygon::new(
            rectangle([0.0, -1.0, 9.0, 1.0]).into_iter().map(turned).collect(),
            vec![],
        )])
        .unwrap();
        let diagram = FigureDiagram::new(
            Euclidean,
            &[line(2.113, 5.0), line(9.0, 0.0), line(4.377, 7.0)],
            0.01,
        )
        .unwrap();
        let regions: Vec<_> = diagram.tiling(&clip).unwrap().iter().collect();
        assert!(regions.iter().map(Vec::len).eq([1, 2, 0]));
        assert_close(regions[0][0].area(), 2.0 * (5.0 - 2.113), 4e-3);
    }
}
