//! Delaunay triangulations against CGAL, spade and delaunator.

use equidist::{Euclidean, PoincareDisk, Space, Voronoi};
use spade::Triangulation;

use crate::clock::{Contestant, Run, on_threads, race, report, timed};
use crate::native::Native;
use crate::{MILLION, inputs};

/// The same as `fingerprint` in cgal.cpp.
fn fingerprint([x, y]: [f64; 2]) -> u64 {
    let mixed = x.to_bits().wrapping_mul(0x9e37_79b9_7f4a_7c15).wrapping_add(y.to_bits());
    let mixed = mixed.wrapping_mul(0xbf58_476d_1ce4_e5b9);
    mixed ^ mixed >> 31
}

/// A count and a checksum that do not depend on the order of triangles or of corners.
fn digest(triangles: impl Iterator<Item = [[f64; 2]; 3]>) -> (u64, u64) {
    let product =
        |corners: [[f64; 2]; 3]| corners.map(fingerprint).into_iter().fold(1, u64::wrapping_mul);
    triangles.fold((0, 0), |(count, sum), corners| (count + 1, sum.wrapping_add(product(corners))))
}

pub fn ours(space: impl Space + Clone + Send, points: &[[f64; 2]], threads: usize) -> Run {
    let triangles = |diagram: Voronoi<_>| {
        digest(diagram.triangles().map(|corners| corners.map(|site| points[site.index()])))
    };
    on_threads(threads, move || {
        timed(points.len(), || Voronoi::new(space.clone(), points).unwrap(), triangles)
    })
}

fn spade(points: &[[f64; 2]]) -> Run {
    let build = || {
        spade::DelaunayTriangulation::<spade::Point2<f64>>::bulk_load(
            points.iter().map(|&p| p.into()).collect(),
        )
    };
    timed(points.len(), build, |built| {
        digest(built.unwrap().inner_faces().map(|face| face.positions().map(Into::into)))
    })
}

fn delaunator(points: &[[f64; 2]]) -> Run {
    let own: Vec<_> = points.iter().map(|&[x, y]| delaunator::Point { x, y }).collect();
    let corners = |triangle: &[usize]| [0, 1, 2].map(|i| points[triangle[i]]);
    timed(
        points.len(),
        || delaunator::triangulate(&own),
        |built| digest(built.triangles.chunks(3).map(corners)),
    )
}

/// Races the named peers. Exact ones must give our triangles, or where ties leave a choice, as many.
fn compare(
    input: &str,
    space: impl Space + Copy + Send,
    points: &[[f64; 2]],
    peers: &[&'static str],
    has_ties: bool,
) {
    let cgal = Native::cgal();
    let mut contestants: Vec<Contestant<'_>> = vec![
        ("1 thread", Box::new(|| ours(space, points, 1))),
        ("2 threads", Box::new(|| ours(space, points, 2))),
    ];
    for &peer in peers {
        match (peer, &cgal) {
            ("spade", _) => contestants.push((peer, Box::new(|| spade(points)))),
            ("delaunator", _) => contestants.push((peer, Box::new(|| delaunator(points)))),
            ("CGAL", Some(cgal)) => {
                contestants.push((peer, Box::new(|| cgal.run("delaunay", points))))
            }
            (_, Some(cgal)) => {
                contestants.push((peer, Box::new(|| cgal.run("hyperbolic", points))))
            }
            (_, None) => {}
        }
    }
    let runs = race(&contestants);
    report(input, &contestants, &runs, 2);
    for ((peer, _), run) in contestants.iter().zip(&runs) {
        if run.count != runs[0].count || (run.checksum != runs[0].checksum && !has_ties) {
            // These two decide some signs in plain floats.
            assert!(
                ["delaunator", "CGAL hyperbolic"].contains(peer),
                "{peer} disagrees on {input}"
            );
            println!("    {peer} has other triangles: {} against our {}", run.count, runs[0].count);
        }
    }
}

const ALL: [&str; 3] = ["CGAL", "spade", "delaunator"];

pub fn uniform() {
    compare("uniform", Euclidean, &inputs::uniform(MILLION), &ALL, false);
}

pub fn distributions() {
    compare("clusters", Euclidean, &inputs::clusters(MILLION), &ALL, false);
    compare("integer grid", Euclidean, &inputs::grid(MILLION, 1.0, [0.0; 2]), &ALL[..2], true);
    compare(
        "0.1 m grid, UTM",
        Euclidean,
        &inputs::grid(MILLION, 0.1, [512_345.6, 5_412_345.7]),
        &ALL[..2],
        true,
    );
    compare("spiral", Euclidean, &inputs::spiral(MILLION), &ALL[..1], false);
    // CGAL's hyperbolic triangulation stops with a floating-point exception on some samples.
    let cgal = Native::cgal();
    let survives = |disk: &inputs::Points| {
        cgal.as_ref().is_none_or(|cgal| cgal.run("hyperbolic", disk).count > 0)
    };
    match (0..30).map(|extra| inputs::disk(MILLION + extra)).find(survives) {
        Some(disk) => {
            compare("hyperbolic disk", PoincareDisk, &disk, &["CGAL hyperbolic"], false);
            println!("    CGAL hyperbolic crashed on {} earlier samples", disk.len() - MILLION);
        }
        None => println!("CGAL hyperbolic crashed on all 30 samples"),
    }
}

pub fn small() {
    for count in [10, 100, 1000, 10_000] {
        compare(&format!("{count} sites"), Euclidean, &inputs::uniform(count), &ALL, false);
    }
}
