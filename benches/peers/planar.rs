//! Delaunay triangulations against CGAL, spade and delaunator, from an array of points to an array of indices.

use equidist::{Euclidean, PoincareDisk, Ratio, Space, Voronoi};
use spade::Triangulation;

use crate::native::Native;
use crate::timing::{Implementation, Run, best_times, duration, on_threads, report, timed};
use crate::{MILLION, inputs};

/// The same as `fingerprint` in cgal.cpp.
fn fingerprint(index: usize) -> u64 {
    let mixed = (index as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    mixed ^ mixed >> 31 | 1
}

/// For three indices a triangle: a count and a checksum that do not depend on the order of triangles or of corners.
fn digest<I: Copy + TryInto<usize>>(indices: &[I]) -> (u64, u64) {
    let mixed = |&index: &I| index.try_into().map_or(0, fingerprint);
    let products =
        indices.chunks(3).map(|corners| corners.iter().map(mixed).fold(1, u64::wrapping_mul));
    (indices.len() as u64 / 3, products.fold(0, u64::wrapping_add))
}

/// Times the construction alone.
pub fn built(space: impl Space + Clone + Send, points: &[[f64; 2]], threads: usize) -> Run {
    on_threads(threads, move || {
        let build = || Voronoi::new(space.clone(), points).unwrap();
        timed(points.len(), build, |diagram| digest(&diagram.triangle_indices()))
    })
}

fn ours(space: impl Space + Copy + Send, points: &[[f64; 2]], threads: usize) -> Run {
    let work = move || {
        let diagram = Voronoi::new(space, points).unwrap();
        (diagram.triangle_indices(), diagram)
    };
    on_threads(threads, move || timed(points.len(), work, |(indices, _)| digest(&indices)))
}

/// spade reorders its vertices, so each carries its index.
struct NumberedPoint([f64; 2], u32);

impl spade::HasPosition for NumberedPoint {
    type Scalar = f64;

    fn position(&self) -> spade::Point2<f64> {
        self.0.into()
    }
}

fn spade(points: &[[f64; 2]]) -> Run {
    let work = || {
        let vertices = points.iter().zip(0..).map(|(&point, index)| NumberedPoint(point, index));
        let built =
            spade::DelaunayTriangulation::<NumberedPoint>::bulk_load(vertices.collect()).unwrap();
        let triangles =
            built.inner_faces().map(|face| face.vertices().map(|vertex| vertex.data().1));
        (triangles.collect::<Vec<_>>(), built)
    };
    timed(points.len(), work, |(triangles, _)| digest(triangles.as_flattened()))
}

fn delaunator(points: &[[f64; 2]]) -> Run {
    let own: Vec<_> = points.iter().map(|&[x, y]| delaunator::Point { x, y }).collect();
    timed(points.len(), || delaunator::triangulate(&own), |built| digest(&built.triangles))
}

/// Times the named peers. Exact ones must give our triangles, or where ties leave a choice, as
/// many.
fn compare(
    input: &str,
    space: impl Space + Copy + Send,
    points: &[[f64; 2]],
    peers: &[&'static str],
    has_ties: bool,
) {
    let cgal = Native::cgal();
    let mut implementations: Vec<Implementation<'_>> = vec![
        ("1 thread", Box::new(|| ours(space, points, 1))),
        ("2 threads", Box::new(|| ours(space, points, 2))),
    ];
    for &peer in peers {
        match (peer, &cgal) {
            ("spade", _) => implementations.push((peer, Box::new(|| spade(points)))),
            ("delaunator", _) => implementations.push((peer, Box::new(|| delaunator(points)))),
            (_, Some(cgal)) => {
                implementations.push((peer, Box::new(|| cgal.run("delaunay", points))))
            }
            (_, None) => {}
        }
    }
    let runs = best_times(&implementations);
    report(input, &implementations, &runs, 2);
    for ((peer, _), run) in implementations.iter().zip(&runs) {
        if run.count != runs[0].count || (run.checksum != runs[0].checksum && !has_ties) {
            // It decides its signs in plain floats.
            assert_eq!(*peer, "delaunator", "{peer} disagrees on {input}");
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
}

/// CGAL's Euclidean triangulation of the same points shows how much of its time is hyperbolic.
pub fn hyperbolic() {
    let (disk, Some(cgal)) = (inputs::disk(MILLION), Native::cgal()) else { return };
    for (peer, job) in [("CGAL hyperbolic", "hyperbolic"), ("CGAL Euclidean", "delaunay")] {
        let implementations: Vec<Implementation<'_>> = vec![
            ("1 thread", Box::new(|| ours(PoincareDisk, &disk, 1))),
            ("2 threads", Box::new(|| ours(PoincareDisk, &disk, 2))),
            (peer, Box::new(|| cgal.run(job, &disk))),
        ];
        let runs = best_times(&implementations);
        report("hyperbolic disk", &implementations, &runs, 2);
        // It decides in plain floats which triangles have a centre.
        if job == "hyperbolic" && runs[2].count != runs[0].count {
            println!("    {peer} has {} triangles against our {}", runs[2].count, runs[0].count);
        }
    }
}

pub fn small() {
    for count in [10, 100, 1000, 10_000] {
        compare(&format!("{count} sites"), Euclidean, &inputs::uniform(count), &ALL, false);
    }
}

/// Time against size, as a multiple of the time for a million sites. Each size is built until ten
/// million sites have gone in, so that all are equally exposed to slowdowns of the machine. Those
/// last longer than one turn through all sizes, so times are compared within each turn, and the
/// median turn counts.
pub fn scaling() {
    const TURNS: usize = 11;
    let inputs =
        [MILLION / 1000, MILLION / 100, MILLION / 10, MILLION, 10 * MILLION].map(inputs::uniform);
    let mean = |points: &inputs::Points| {
        let build = || timed(MILLION, || Voronoi::new(Euclidean, points).unwrap(), |_| (0, 0));
        // A virtual machine gives idle memory back to its host, and the first build has to regain it.
        build();
        let builds = 10 * MILLION / points.len();
        (0..builds).map(|_| build().seconds).sum::<f64>() / builds as f64
    };
    let quartiles = |mut values: [f64; TURNS]| {
        values.sort_by(f64::total_cmp);
        [1, 2, 3].map(|quarter| values[quarter * TURNS / 4])
    };
    for threads in [1, 2] {
        let turns = [(); TURNS].map(|()| on_threads(threads, || inputs.each_ref().map(mean)));
        for (i, sites) in inputs.iter().map(Vec::len).enumerate() {
            let [low, share, high] = quartiles(turns.map(|turn| turn[i] / turn[3]));
            let time = duration(quartiles(turns.map(|turn| turn[i]))[1]);
            println!(
                "{sites:>9} sites, {threads} threads {time:>10} {share:>8.4}× (quartiles {low:.4}, {high:.4})"
            );
        }
    }
}

/// Rationals with 32-bit numerators and denominators, against their nearest floats.
pub fn rationals() {
    let exact = inputs::drawn(MILLION, |rng| {
        [(); 2].map(|()| rng.i32(1 << 30..)).map(|below| Ratio::new_raw(rng.i32(0..below), below))
    });
    let floats: inputs::Points = exact
        .iter()
        .map(|point| point.map(|x| f64::from(*x.numer()) / f64::from(*x.denom())))
        .collect();
    let count = |diagram: Voronoi<_, _>| (diagram.triangles().count() as u64, 0);
    let implementations: Vec<Implementation<'_>> = vec![
        ("f64", Box::new(|| built(Euclidean, &floats, 1))),
        (
            "Ratio<i32>",
            Box::new(|| {
                on_threads(1, || timed(MILLION, || Voronoi::new(Euclidean, &exact).unwrap(), count))
            }),
        ),
    ];
    let runs = best_times(&implementations);
    assert_eq!(runs[0].count, runs[1].count);
    println!(
        "Ratio<i32> takes {:.2}× the time of f64: {}",
        runs[1].seconds / runs[0].seconds,
        duration(runs[1].seconds)
    );
}
