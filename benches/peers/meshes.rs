//! Constrained triangulation and refinement against spade and CGAL, and small polygons against earcut.

use std::f64::consts::TAU;

use equidist::{ConstrainedDelaunay, Euclidean, Figure, Polygon, Refinement};
use spade::{AngleLimit, Point2, RefinementParameters, Triangulation};

use crate::native::Native;
use crate::timing::{Implementation, Run, best_times, on_threads, report, timed};
use crate::{MILLION, inputs};

type Point = [f64; 2];
type Spade = spade::ConstrainedDelaunayTriangulation<Point2<f64>>;

/// A ring whose distance from the origin is rough at every scale.
fn coast(corners: usize) -> Vec<Point> {
    let corner = |step: usize| {
        let angle = TAU * step as f64 / corners as f64;
        let waves = (1..corners.ilog2()).map(|octave| {
            (2_f64.powi(octave as i32) * angle + f64::from(octave * octave)).sin()
                * 0.55_f64.powi(octave as i32)
        });
        let reach = 1.0 + 0.4 * waves.sum::<f64>();
        [reach * angle.cos(), reach * angle.sin()]
    };
    (0..corners).map(corner).collect()
}

fn ring(corners: usize) -> Vec<[usize; 2]> {
    (0..corners).map(|corner| [corner, (corner + 1) % corners]).collect()
}

fn counted(size: usize, work: impl FnMut() -> usize + Send) -> Run {
    on_threads(1, || timed(size, work, |count| (count as u64, 0)))
}

/// With an `angle`, the inside of the segments is refined.
fn compare(name: &str, points: &[Point], segments: &[[usize; 2]], angle: Option<f64>) {
    let ours = || {
        let constrained =
            ConstrainedDelaunay::new(Euclidean, points, segments.iter().copied()).unwrap();
        let mesh = match angle {
            Some(angle) => constrained
                .enclosed([[9.0; 2]; 0])
                .unwrap()
                .refine(&Refinement::default().min_angle(angle)),
            None => constrained.mesh(),
        };
        mesh.unwrap().triangles().len()
    };
    let spade = || {
        let mut built = Spade::bulk_load_cdt(
            points.iter().map(|&point| point.into()).collect(),
            segments.to_vec(),
        )
        .unwrap();
        let Some(angle) = angle else { return built.num_inner_faces() };
        let bounds = RefinementParameters::new()
            .with_angle_limit(AngleLimit::from_deg(angle))
            .with_max_additional_vertices(100 * MILLION);
        let outside = built.refine(bounds.exclude_outer_faces(true)).excluded_faces.len();
        built.num_inner_faces() - outside
    };
    // CGAL reads the number of points and the angle, the points, and then the segments.
    let head = [[points.len() as f64, angle.unwrap_or(0.0)]].into_iter();
    let rows: Vec<Point> = head
        .chain(points.iter().copied())
        .chain(segments.iter().map(|ends| ends.map(|end| end as f64)))
        .collect();
    let mut implementations: Vec<Implementation<'_>> = vec![
        ("1 thread", Box::new(|| counted(MILLION, ours))),
        ("spade", Box::new(|| counted(MILLION, spade))),
    ];
    if let Some(cgal) = Native::build("cgal_mesh", &["-lgmp", "-lmpfr"]) {
        implementations.push(("CGAL", Box::new(move || cgal.run("mesh", &rows))));
    }
    let runs = best_times(&implementations);
    report(name, &implementations, &runs, 1);
    println!("    triangles: {:?}", runs.iter().map(|run| run.count).collect::<Vec<_>>());
    assert!(
        angle.is_some() || runs.iter().all(|run| run.count == runs[0].count),
        "the peers disagree on {name}"
    );
}

pub fn meshes() {
    // One segment in each square of a lattice, so that none cross.
    let (side, mut points) = (317, inputs::uniform(MILLION));
    for (i, point) in points[..200_000].iter_mut().enumerate() {
        let square = [i / 2 % side, i / 2 / side];
        *point = [0, 1].map(|axis| (square[axis] as f64 + point[axis]) / side as f64);
    }
    compare(
        "100k segments",
        &points,
        &(0..100_000).map(|i| [2 * i, 2 * i + 1]).collect::<Vec<_>>(),
        None,
    );
    compare("a coastline", &coast(MILLION), &ring(MILLION), None);

    let inner = inputs::uniform(300_000).into_iter().map(|point| point.map(|x| 0.6 * x - 0.3));
    compare(
        "refined to 20°",
        &coast(20_000).into_iter().chain(inner).collect::<Vec<_>>(),
        &ring(20_000),
        Some(20.0),
    );
    compare("a coast refined to 20°", &coast(400_000), &ring(400_000), Some(20.0));

    for corners in [10, 100, 1000, 10_000] {
        let shore = coast(corners);
        let figure = [Figure::polygon(Polygon::new(shore.clone(), Vec::new()))];
        let ours = || {
            ConstrainedDelaunay::from_figures(Euclidean, &figure)
                .unwrap()
                .mesh()
                .unwrap()
                .triangles()
                .len()
        };
        let earcut = || earcutr::earcut(shore.as_flattened(), &[], 2).unwrap().len() / 3;
        let implementations: Vec<Implementation<'_>> = vec![
            ("1 thread", Box::new(|| counted(corners, ours))),
            ("earcut", Box::new(|| counted(corners, earcut))),
        ];
        report(
            &format!("a polygon of {corners}"),
            &implementations,
            &best_times(&implementations),
            1,
        );
    }
}
