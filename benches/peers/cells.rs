//! Every cell as a polygon, in each space, against voronoice's Euclidean cells.

use std::f64::consts::TAU;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use equidist::space::{SpaceName, models};
use equidist::{Clip, Space, Voronoi};

use crate::timing::{Implementation, Run, best_times, on_threads, report, timed};
use crate::{MILLION, inputs};

/// Builds the diagram and visits each cell. The count is that of the corners.
fn ours(space: &dyn Space, points: &[[f64; 2]], clip: &Clip, threads: usize) -> Run {
    let work = || {
        let (diagram, corners) =
            (Voronoi::new(space, points).unwrap(), [(); 64].map(|()| AtomicU64::new(0)));
        diagram.tiling(clip).unwrap().for_each(|_, polygons| {
            // Each thread counts on a cache line of its own.
            let own = &corners[16 * rayon::current_thread_index().unwrap_or(0) % 64];
            own.store(own.load(Relaxed) + polygons[0].exterior().len() as u64, Relaxed);
        });
        corners.map(AtomicU64::into_inner).iter().sum()
    };
    on_threads(threads, || timed(MILLION, work, |corners| (corners, 0)))
}

fn voronoice(points: &[[f64; 2]]) -> Run {
    let work = || {
        let frame = voronoice::BoundingBox::new(voronoice::Point { x: 0.5, y: 0.5 }, 1.0, 1.0);
        let sites = points.iter().map(|&[x, y]| voronoice::Point { x, y }).collect();
        voronoice::VoronoiBuilder::default()
            .set_sites(sites)
            .set_bounding_box(frame)
            .build()
            .unwrap()
    };
    timed(MILLION, work, |built| (built.cells().iter().map(|cell| cell.len() as u64).sum(), 0))
}

/// One row for each space. The ratios are voronoice's time over ours, on one thread and on two.
pub fn cells() {
    let (square, disk, polar) =
        (inputs::uniform(MILLION), inputs::disk(MILLION), inputs::polar(MILLION));
    let mapped = |points: &inputs::Points, map: fn([f64; 2]) -> [f64; 2]| {
        points.iter().copied().map(map).collect::<Vec<_>>()
    };
    let (upper, horn) = (
        mapped(&square, |[x, y]| [x, y + 0.05]),
        mapped(&square, |[x, y]| [TAU * x, 1.0 + TAU * y]),
    );
    let (klein, globe) = (mapped(&disk, models::disk_to_klein), inputs::globe(MILLION));
    let (unit, whole) = (Clip::rectangle([0.0; 2], [1.0; 2]).unwrap(), Clip::default());
    let rows = [
        ("euclidean", &square, &unit),
        ("l1", &square, &unit),
        ("linf", &square, &unit),
        ("half-plane", &upper, &whole),
        ("fisher", &upper, &whole),
        ("disk", &disk, &whole),
        ("klein", &klein, &whole),
        ("polar", &polar, &whole),
        ("sphere", &globe, &whole),
        ("pseudosphere", &horn, &whole),
        ("lp:3", &square, &unit),
        ("torus:1,1", &square, &whole),
        ("cylinder:1", &square, &unit),
        ("polygon:2,0,1,2,-1,2,-2,0,-1,-2,1,-2", &square, &unit),
        ("kl", &upper, &whole),
        ("polar:native", &polar, &whole),
    ];
    for (name, points, clip) in rows {
        let space = name.parse::<SpaceName>().unwrap().space();
        let implementations: [Implementation<'_>; 3] = [
            ("1 thread", Box::new(|| ours(&*space, points, clip, 1))),
            ("2 threads", Box::new(|| ours(&*space, points, clip, 2))),
            ("voronoice", Box::new(|| voronoice(&square))),
        ];
        let runs = best_times(&implementations);
        report(name, &implementations, &runs, 2);
        println!(
            "    corners: {} and {}; voronoice has {}",
            runs[0].count, runs[1].count, runs[2].count
        );
    }
}
