//! Both algorithms under an oracle that errs, and the work that they do under one that does not.

use std::cmp::Ordering;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::divide::divide_and_conquer;
use super::oracle::{Minor, Oracle};
use super::points::Points;
use super::quickhull::{Plane, PointSet, quickhull};
use crate::mesh::Mesh;

enum Fault {
    None,
    /// A uniform error of this size in each determinant.
    Noise(f64),
    /// Any answer, with this chance.
    Coin(f64),
    Always(Ordering),
}

struct FaultyOracle<'a> {
    points: &'a [[f64; 3]],
    fault: Fault,
    rng: Mutex<fastrand::Rng>,
    calls: AtomicUsize,
}

impl<'a> FaultyOracle<'a> {
    fn new(points: &'a [[f64; 3]], fault: Fault, seed: u64) -> Self {
        Self {
            points,
            fault,
            rng: Mutex::new(fastrand::Rng::with_seed(seed)),
            calls: AtomicUsize::new(0),
        }
    }

    fn tell(&self, truth: Ordering) -> Ordering {
        self.calls.fetch_add(1, Relaxed);
        let mut rng = self.rng.lock().unwrap();
        match self.fault {
            Fault::Coin(chance) if rng.f64() < chance => rng.i8(-2..3).cmp(&0),
            Fault::Always(answer) => answer,
            _ => truth,
        }
    }

    fn by_halves(&self) -> Mesh {
        divide_and_conquer(self, &(0..self.points.len() as u32).collect::<Vec<_>>())
    }
}

impl Oracle for FaultyOracle<'_> {
    fn orientation(&self, points: [u32; 4]) -> Ordering {
        let Fault::Noise(size) = self.fault else {
            return self.tell(Points(self.points).orientation(points));
        };
        let [a, b, c, d] = points.map(|point| self.points[point as usize]);
        let error = size * (2.0 * self.rng.lock().unwrap().f64() - 1.0);
        (Plane::new([a, b, c], 0.0).height(d) + error).total_cmp(&0.0)
    }

    fn minor(&self, minor: Minor) -> Ordering {
        self.tell(Points(self.points).minor(minor))
    }
}

/// Points on the unit sphere, sorted by x.
fn on_a_sphere(count: usize, seed: u64) -> Vec<[f64; 3]> {
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut draw = || {
        let (x, (sin, cos)) =
            (2.0 * rng.f64() - 1.0, (std::f64::consts::TAU * rng.f64()).sin_cos());
        [x, sin * (1.0 - x * x).sqrt(), cos * (1.0 - x * x).sqrt()]
    };
    let mut points: Vec<[f64; 3]> = (0..count).map(|_| draw()).collect();
    points.sort_by(|a, b| a[0].total_cmp(&b[0]));
    points
}

/// Asserts a 3-connected planar triangulation, and counts its vertices.
fn vertices_of_polyhedron(mesh: Mesh, points: usize) -> usize {
    let mesh = mesh.with_outgoing(points);
    let vertices = (0..points as u32).filter(|&point| mesh.outgoing_edge(point).is_some()).count();
    assert!(vertices >= 4);
    assert_eq!(mesh.check(vertices, false), Ok(()));
    vertices
}

#[test]
fn any_answers_give_a_polyhedron() {
    for seed in 0..6000 {
        let points = on_a_sphere(4 + seed as usize % 97, seed);
        let fault = match seed % 10 {
            0..3 => Fault::Noise(10_f64.powi(-(seed as i32 % 7))),
            3..6 => Fault::Coin(0.5_f64.powi(seed as i32 % 9)),
            6..9 => Fault::Coin(1.0),
            _ => Fault::Always((seed % 3).cmp(&1)),
        };
        let witness = FaultyOracle::new(&points, fault, seed);
        vertices_of_polyhedron(witness.by_halves(), points.len());
        let set = PointSet { oracle: &witness, positions: &points, extent: f64::INFINITY };
        vertices_of_polyhedron(
            quickhull(&set, [0, 1, 2, 3], &(0..points.len() as u32).collect::<Vec<_>>()),
            points.len(),
        );
    }
}

#[test]
fn the_hull_converges_as_the_noise_dies_away() {
    let points = on_a_sphere(300, 1);
    let kept = [1.0, 1e-2, 1e-4, 1e-12].map(|size| {
        vertices_of_polyhedron(FaultyOracle::new(&points, Fault::Noise(size), 1).by_halves(), 300)
    });
    assert!(kept.is_sorted() && kept[3] == 300, "{kept:?}");
}

#[test]
fn quickhull_is_not_quadratic_on_a_cylinder() {
    let [few, many] = [1000, 16_000].map(|count| {
        let rims = (0..count)
            .map(|i| (i, (std::f64::consts::TAU * f64::from(i) / f64::from(count)).sin_cos()));
        let points: Vec<[f64; 3]> =
            rims.map(|(i, (sin, cos))| [cos, sin, f64::from(i % 2)]).collect();
        let (witness, simplex) = (
            FaultyOracle::new(&points, Fault::None, 1),
            [count / 2, 0, count / 4 * 3, count / 4 + 1],
        );
        assert!(witness.orientation(simplex).is_lt());
        let set = PointSet { oracle: &witness, positions: &points, extent: f64::INFINITY };
        vertices_of_polyhedron(
            quickhull(&set, simplex, &(0..count).collect::<Vec<_>>()),
            points.len(),
        );
        witness.calls.load(Relaxed) / points.len()
    });
    assert!(many < 3 * few, "{few} tests a point, and then {many}");
}

#[test]
fn divide_and_conquer_asks_n_log_n_questions() {
    for count in [1 << 8, 1 << 11, 1 << 14] {
        // On this twisted curve every merge rebuilds a large share of both halves.
        let curve =
            (0..count).map(|i| i as f64 / count as f64).map(|t| [t, t * t, t * t * t]).collect();
        for points in [on_a_sphere(count, 1), curve] {
            for fault in [Fault::None, Fault::Coin(0.01), Fault::Coin(1.0)] {
                let witness = FaultyOracle::new(&points, fault, 1);
                vertices_of_polyhedron(witness.by_halves(), count);
                let calls = witness.calls.load(Relaxed);
                assert!(
                    calls <= 6 * count * count.ilog2() as usize,
                    "{calls} calls for {count} points"
                );
            }
        }
    }
}
