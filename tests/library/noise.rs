//! §6 of Iri and Sugihara: always valid, and right in the limit.

use equidist::{Euclidean, Voronoi};

use crate::noisy::{Noisy, in_a_square, on_a_circle};
use crate::support::Topology;

/// Of 200 runs, all valid, how many give the exact diagram.
fn exact_runs(sites: impl Fn(u64) -> Vec<[f32; 2]>, noise: f32) -> usize {
    let is_exact = |&seed: &u64| {
        let noisy = Voronoi::new(Noisy::new(noise, seed), sites(seed)).unwrap();
        assert_eq!(noisy.check_topology(), Ok(()));
        let exact = Voronoi::new(Euclidean, sites(seed)).unwrap();
        let is_same = Topology::of(&noisy).triangles == Topology::of(&exact).triangles;
        assert_eq!(noisy.check_geometry_in(&Euclidean).is_ok(), is_same);
        is_same
    };
    (0..200).filter(is_exact).count()
}

#[test]
fn the_diagram_converges_as_the_noise_dies_away() {
    let noises = [1e30, 1.0 / 128.0, 1.0 / 256.0, 1e-4, 1e-6, 0.0];
    let exact = noises.map(|noise| exact_runs(in_a_square, noise));
    assert!(exact.is_sorted(), "{exact:?}");
    assert_eq!((exact[0], exact[5]), (0, 200));
}

#[test]
fn single_precision_survives_a_circle_and_does_better_just_off_it() {
    let [on, off] = [0.0, 1e-4].map(|width| exact_runs(|seed| on_a_circle(width, seed), 0.0));
    assert!(on < 20 && off > 100, "{on} and {off} of 200 are exact");
}
