//! Queries and edits against spade at its best setting, clipping, and figures.

use std::f64::consts::TAU;

use equidist::{Clip, Euclidean, Figure, FigureDiagram, Polygon, Voronoi};
use spade::{HierarchyHintGenerator, Point2, Triangulation};

use crate::planar::built;
use crate::timing::{Implementation, Run, best_times, on_threads, relative, report, timed};
use crate::{MILLION, inputs};

type Spade = spade::DelaunayTriangulation<Point2<f64>, (), (), (), HierarchyHintGenerator<f64>>;

pub fn time(work: impl FnMut() -> u64 + Send) -> Run {
    on_threads(1, || timed(MILLION, work, |checksum| (0, checksum)))
}

pub fn compare(name: &str, ours: impl Fn() -> Run, theirs: impl Fn() -> Run) {
    let implementations: Vec<Implementation<'_>> =
        vec![("1 thread", Box::new(ours)), ("spade", Box::new(theirs))];
    let runs = best_times(&implementations);
    report(name, &implementations, &runs, 1);
    assert_eq!(runs[0].checksum, runs[1].checksum, "spade disagrees on {name}");
}

pub fn queries() {
    let (sites, places) = (inputs::uniform(MILLION), inputs::uniform(500_000));
    let diagram = Voronoi::new(Euclidean, &sites).unwrap();
    // The first query builds our index, as loading builds spade's.
    diagram.nearest([0.5; 2]).unwrap();
    let spade = Spade::bulk_load_stable(sites.iter().map(|&site| site.into()).collect()).unwrap();
    let their_queries = || {
        time(|| {
            places
                .iter()
                .map(|&place| spade.nearest_neighbor(place.into()).unwrap().fix().index() as u64)
                .sum()
        })
    };
    compare(
        "500k nearest, singly",
        || {
            time(|| {
                places
                    .iter()
                    .map(|place| diagram.nearest(place).unwrap().unwrap().0.index() as u64)
                    .sum()
            })
        },
        their_queries,
    );
    compare(
        "500k nearest, batch",
        || {
            time(|| {
                diagram
                    .nearest_each(&places)
                    .unwrap()
                    .iter()
                    .map(|found| found.0.index() as u64)
                    .sum()
            })
        },
        their_queries,
    );

    let edit = |change: &(dyn Fn(&mut Voronoi<Euclidean>, usize) + Sync)| {
        let mut diagram = diagram.clone();
        time(|| {
            (0..200_000).for_each(|i| change(&mut diagram, i));
            diagram.len() as u64
        })
    };
    let their_edit = |change: &(dyn Fn(&mut Spade, usize) + Sync)| {
        let mut spade = spade.clone();
        time(|| {
            (0..200_000).for_each(|i| change(&mut spade, i));
            spade.num_vertices() as u64
        })
    };
    compare(
        "200k insertions",
        || edit(&|diagram, i| assert!(diagram.insert(places[i]).is_ok())),
        || their_edit(&|spade, i| assert!(spade.insert(places[i].into()).is_ok())),
    );
    compare(
        "200k removals",
        || edit(&|diagram, i| assert!(diagram.remove(i))),
        || {
            their_edit(&|spade, i| {
                assert!(spade.remove(spade::handles::FixedVertexHandle::from_index(i)).x >= 0.0)
            })
        },
    );
}

pub fn clipping() {
    let diagram = Voronoi::new(Euclidean, inputs::uniform(MILLION)).unwrap();
    let corner = |i: u32| {
        let angle = TAU * f64::from(i) / 1e4;
        let radius = 0.42
            + 0.05 * (7.0 * angle).sin()
            + 0.015 * (61.0 * angle).sin()
            + 0.002 * (997.0 * angle).sin();
        inputs::from_polar([radius, angle]).map(|x| x + 0.5)
    };
    let cells = |clip: &(dyn Fn() -> Clip + Sync)| {
        time(|| diagram.tiling(&clip()).unwrap().area().to_bits())
    };
    relative(&[
        ("a box", Box::new(|| cells(&|| Clip::rectangle([0.0; 2], [1.0; 2]).unwrap()))),
        (
            "an outline of 10k corners",
            Box::new(|| {
                cells(&|| {
                    Clip::polygons([Polygon::new((0..10_000).map(corner).collect(), vec![])])
                        .unwrap()
                })
            }),
        ),
    ]);
}

pub fn figures() {
    let (uniform, spiral) = (inputs::uniform(MILLION), inputs::spiral(MILLION));
    let wave = |i: u32| {
        (0..10_000)
            .map(|step| f64::from(step) / 1e4)
            .map(|t| [t, f64::from(i) / 100.0 + 0.004 * (40.0 * t + f64::from(i)).sin()])
            .collect()
    };
    let waves: Vec<inputs::Points> = (0..100).map(wave).collect();
    let (figures, flat): (Vec<Figure>, _) =
        (waves.iter().cloned().map(Figure::polyline).collect(), waves.concat());
    let diagram = || FigureDiagram::new(Euclidean, &figures, 2e-4).unwrap();
    relative(&[
        ("uniform sites", Box::new(|| built(Euclidean, &uniform, 1))),
        (
            "spiral, log-step",
            Box::new(|| time(|| Voronoi::along_curves(Euclidean, [&spiral]).unwrap().len() as u64)),
        ),
        ("spiral, sorted", Box::new(|| built(Euclidean, &spiral, 1))),
        ("spiral, sorted, 2 threads", Box::new(|| built(Euclidean, &spiral, 2))),
        (
            "100 waves, log-step",
            Box::new(|| time(|| Voronoi::along_curves(Euclidean, &waves).unwrap().len() as u64)),
        ),
        ("100 waves, sorted", Box::new(|| built(Euclidean, &flat, 1))),
        ("100 waves, sorted, 2 threads", Box::new(|| built(Euclidean, &flat, 2))),
        ("100 waves as figures", Box::new(|| time(|| diagram().len() as u64))),
        (
            "and their regions",
            Box::new(|| time(|| diagram().tiling(&Clip::default()).unwrap().area().to_bits())),
        ),
    ]);
}
