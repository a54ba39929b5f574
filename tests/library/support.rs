//! Seeded properties, and diagrams in a form that can be compared.

use std::collections::BTreeSet;
use std::f64::consts::TAU;

use equidist::{Scalar, Space, Voronoi};
use quickcheck::{Arbitrary, Gen, QuickCheck, Testable};

pub type Point = [f64; 2];

pub fn check(cases: u64, property: impl Testable) {
    let seed = std::env::var("SEED").map_or(1, |seed| seed.parse().unwrap());
    QuickCheck::new().rng(Gen::from_size_and_seed(100, seed)).tests(cases).quickcheck(property);
}

/// Up to 24 points in the unit square: scattered, or on a grid so small that ties are everywhere.
#[derive(Clone, Debug)]
pub struct Layout(pub Vec<Point>);

impl Arbitrary for Layout {
    fn arbitrary(source: &mut Gen) -> Self {
        let steps = *source.choose(&[2, 4, 8, 8, 16, 1 << 20, 1 << 20]).unwrap();
        let mut rng =
            fastrand::Rng::with_seed(u64::arbitrary(source) ^ u64::arbitrary(source) << 7);
        let count = rng.usize(..25);
        let mut coordinate = || f64::from(rng.u32(..steps)) / f64::from(steps);
        Self((0..count).map(|_| [coordinate(), coordinate()]).collect())
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        let all = self.0.clone();
        Box::new((0..all.len()).map(move |i| Self([&all[..i], &all[i + 1..]].concat())))
    }
}

pub fn scatter(count: usize, seed: u64) -> Vec<Point> {
    let mut rng = fastrand::Rng::with_seed(seed);
    (0..count).map(|_| [rng.f64(), rng.f64()]).collect()
}

pub fn grid(side: usize) -> Vec<Point> {
    (0..side * side).map(|i| [(i % side) as f64, (i / side) as f64]).collect()
}

/// The (r, θ) of the nodes of a hyperbolic random graph whose degrees have the exponent 2.1.
pub fn network(count: usize, seed: u64) -> Vec<Point> {
    let top = (0.55 * (2.0 * (count as f64).ln() + 20.0)).cosh();
    let place = |[u, v]: Point| [(1.0 + u * (top - 1.0)).acosh() / 0.55, TAU * v];
    scatter(count, seed).into_iter().map(place).collect()
}

/// Longitudes and latitudes, ten metres apart on a winding road.
pub fn track(count: usize, seed: u64) -> Vec<Point> {
    let (mut at, mut heading) = ([13.0, 52.0], 0_f64);
    let step = |[turn, _]: Point| {
        heading += 0.17 * (turn - 0.5);
        at = [at[0] + 1e-4 * heading.cos(), at[1] + 1e-4 * heading.sin()];
        at
    };
    scatter(count, seed).into_iter().map(step).collect()
}

/// The same cycle, starting from its least item.
pub fn rotated<C: AsMut<[usize]>>(mut cycle: C) -> C {
    let items = cycle.as_mut();
    let least =
        (0..items.len()).min_by_key(|&i| (items[i], items[(i + 1) % items.len()])).unwrap_or(0);
    items.rotate_left(least);
    cycle
}

#[derive(Debug, PartialEq)]
pub struct Topology {
    pub triangles: BTreeSet<[usize; 3]>,
    pub edges: BTreeSet<[usize; 2]>,
    pub vertices: usize,
}

impl Topology {
    pub fn of<S: Space<T>, T: Scalar>(diagram: &Voronoi<S, T>) -> Self {
        Self::renamed(diagram, |site| site)
    }

    pub fn renamed<S: Space<T>, T: Scalar>(
        diagram: &Voronoi<S, T>,
        name: impl Fn(usize) -> usize,
    ) -> Self {
        let name = |site: equidist::SiteId| name(site.index());
        Self {
            triangles: diagram.triangles().map(|corners| rotated(corners.map(name))).collect(),
            edges: diagram.delaunay_edges().map(|ends| rotated(ends.map(name))).collect(),
            vertices: diagram.vertices().count(),
        }
    }
}

/// Compares `text` with the file of this name in `snapshots/`.
pub fn snapshot(name: &str, text: &str) {
    insta::with_settings!({
        snapshot_path => "../../snapshots", prepend_module_to_snapshot => false, omit_expression => true
    }, { insta::assert_snapshot!(name, text) });
}

#[track_caller]
pub fn assert_close(found: f64, expected: f64, share: f64) {
    assert!(
        (found - expected).abs() <= share * expected.abs().max(1e-3),
        "{found} is not {expected}"
    );
}
