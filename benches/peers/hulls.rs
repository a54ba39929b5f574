//! Convex hulls against Qhull, CGAL and parry, and the diagrams that lifting gives.

use equidist::{ConvexHull, Euclidean, HullMethod, Regions, Voronoi};

use crate::native::Native;
use crate::timing::{Implementation, best_times, duration, on_threads, report, timed};
use crate::{MILLION, inputs};

fn compare(input: &str, points: &[[f64; 3]]) {
    let ours = |method, threads| {
        let build = move || ConvexHull::with_method(points, method).unwrap();
        on_threads(threads, || timed(points.len(), build, |hull| (hull.vertices().len() as u64, 0)))
    };
    let own: Vec<_> = points.iter().map(|&point| point.into()).collect();
    let parry = || parry3d_f64::transformation::convex_hull(&own);
    let natives = [("Qhull", Native::build("qhull", &["-lqhull_r"])), ("CGAL", Native::cgal())];
    let mut implementations: Vec<Implementation<'_>> = vec![
        ("Quickhull", Box::new(|| ours(HullMethod::Quickhull, 1))),
        ("divide", Box::new(|| ours(HullMethod::DivideAndConquer, 1))),
        ("divide, 2 threads", Box::new(|| ours(HullMethod::DivideAndConquer, 2))),
        ("parry", Box::new(|| timed(points.len(), parry, |hull| (hull.0.len() as u64, 0)))),
    ];
    for (name, native) in &natives {
        implementations.extend(
            native.as_ref().map(|native| (*name, Box::new(|| native.run("hull", points)) as _)),
        );
    }
    let runs = best_times(&implementations);
    report(input, &implementations, &runs, 3);
    for ((peer, _), run) in
        implementations.iter().zip(&runs).filter(|(_, run)| run.count != runs[0].count)
    {
        assert!(["parry", "Qhull"].contains(peer), "{peer} disagrees on {input}");
        println!("    {peer} has {} corners against our {}", run.count, runs[0].count);
    }
}

fn in_a_ball(count: usize, radius: impl Fn(f64) -> f64) -> Vec<[f64; 3]> {
    inputs::drawn(count, |rng| {
        (nalgebra::Vector3::from_fn(|_, _| inputs::normal(rng)).normalize() * radius(rng.f64()))
            .into()
    })
}

pub fn hulls() {
    compare("200k on a sphere", &in_a_ball(200_000, |_| 1.0));
    compare("1M in a ball", &in_a_ball(MILLION, f64::cbrt));
    compare("1M in a cube", &inputs::drawn(MILLION, |rng| [rng.f64(), rng.f64(), rng.f64()]));
}

pub fn lifting() {
    let sites = inputs::uniform(100_000);
    let time = |work: &(dyn Fn() -> usize + Sync)| {
        on_threads(1, || timed(MILLION, work, |count| (count as u64, 0)))
    };
    let implementations: Vec<Implementation<'_>> = vec![
        ("incremental", Box::new(|| time(&|| Voronoi::new(Euclidean, &sites).unwrap().len()))),
        (
            "lower hull",
            Box::new(|| time(&|| Voronoi::by_lifting(Euclidean, &sites).unwrap().len())),
        ),
        ("farthest", Box::new(|| time(&|| Regions::farthest(Euclidean, &sites).unwrap().len()))),
        (
            "power",
            Box::new(|| {
                time(&|| {
                    Regions::power(sites.iter().map(|site| (site, 1e-5 * (1e6 * site[0]).fract())))
                        .unwrap()
                        .len()
                })
            }),
        ),
        ("order 5", Box::new(|| time(&|| Regions::order(Euclidean, &sites, 5).unwrap().len()))),
    ];
    for ((name, _), run) in implementations.iter().zip(best_times(&implementations)) {
        println!("{name:<22} {} for {} regions", duration(run.seconds), run.count);
    }
}
