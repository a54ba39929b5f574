//! Threads change nothing but the time.

use equidist::{Clip, Euclidean, L1, Space, Sphere, Voronoi};

use crate::liar::Liar;
use crate::support::{Point, grid, scatter};

fn on_threads<R: Send>(threads: usize, work: impl FnOnce() -> R + Send) -> R {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(work)
}

fn assert_identical(space: impl Space + Copy + Send, sites: &[Point]) {
    let build = move || {
        let diagram = Voronoi::new(space, sites).unwrap();
        assert_eq!(diagram.check_geometry(), Ok(()));
        let area = diagram.tiling(&Clip::rectangle([1.0; 2], [9.0; 2]).unwrap()).unwrap().area();
        (diagram.triangle_indices(), diagram.edge_indices(), area.to_bits())
    };
    assert!(on_threads(1, build) == on_threads(5, build));
}

#[test]
fn any_number_of_threads_gives_the_same_bytes() {
    let sites: Vec<Point> = scatter(40_000, 1)
        .into_iter()
        .map(|[u, v]| [360.0 * u - 180.0, 180.0 * v - 90.0])
        .collect();
    assert_identical(Euclidean, &sites);
    assert_identical(Euclidean, &grid(200));
    // Every site is on the hull, so all threads work at the ghost.
    let parabola: Vec<Point> =
        (0..40_000).map(|i| f64::from(i) / 1e4).map(|x| [x, x * x]).collect();
    assert_identical(Euclidean, &parabola);
    assert_identical(L1, &sites);
    assert_identical(Sphere, &sites);
}

#[test]
fn wrong_answers_on_many_threads_give_a_valid_subdivision() {
    for seed in 0..12 {
        let diagram =
            on_threads(8, || Voronoi::new(Liar::new(seed), scatter(22_000, seed)).unwrap());
        assert_eq!(diagram.check_topology(), Ok(()), "seed {seed}");
    }
}

#[test]
fn wrong_answers_at_the_hull_on_many_threads_give_a_valid_subdivision() {
    let ring: Vec<Point> = (0..22_000).map(|i| f64::from(i).sin_cos().into()).collect();
    for seed in 0..6 {
        let diagram = on_threads(8, || Voronoi::new(Liar::new(seed), &ring).unwrap());
        assert_eq!(diagram.check_topology(), Ok(()), "seed {seed}");
    }
}
