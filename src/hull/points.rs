//! Points in space as an exact oracle, and what they span.

use std::cmp::Ordering;

use super::oracle::{Minor, Oracle, X, Y, Z};
use super::quickhull::{Plane, Vector};
use crate::exact::predicates::{Orientation, cross};
use crate::exact::{Number, Ring, formula};

/// Twice the vector area of a triangle.
#[inline(always)]
fn normal<R: Ring>([ax, ay, az, bx, by, bz, cx, cy, cz]: [R; 9]) -> [R; 3] {
    let (u, v) = ([bx - ax, by - ay, bz - az], [cx - ax, cy - ay, cz - az]);
    [
        cross([u[1], u[2]], [v[1], v[2]]),
        cross([u[2], u[0]], [v[2], v[0]]),
        cross([u[0], u[1]], [v[0], v[1]]),
    ]
}

formula! {
    pub(super) Normal[ax, ay, az, bx, by, bz, cx, cy, cz] -> 3 { normal([ax, ay, az, bx, by, bz, cx, cy, cz]) }
}

formula! {
    /// Six times the signed volume of a tetrahedron.
    pub(super) Volume[ax, ay, az, bx, by, bz, cx, cy, cz, dx, dy, dz] -> 1 {
        let [x, y, z] = normal([ax, ay, az, bx, by, bz, cx, cy, cz]);
        [x * (dx - ax) + y * (dy - ay) + z * (dz - az)]
    }
}

/// The coordinates of some points, in a row.
#[inline(always)]
pub(super) fn flat<N, const M: usize, const L: usize>(points: [&[N; 3]; M]) -> [&N; L] {
    std::array::from_fn(|i| &points[i / 3][i % 3])
}

pub(super) fn compare<N: Number>(a: &[N; 3], b: &[N; 3]) -> Ordering {
    a[X].compare(&b[X]).then_with(|| a[Y].compare(&b[Y])).then_with(|| a[Z].compare(&b[Z]))
}

pub(super) fn turn<N: Number>([a, b, c]: [&[N; 3]; 3], [u, v]: [usize; 2]) -> Ordering {
    N::sign(Orientation, [&a[u], &a[v], &b[u], &b[v], &c[u], &c[v]])
}

/// Two axes on which the projection of a triangle has area, if the triangle has any.
pub(super) fn projection_axes<N: Number>(triangle: [&[N; 3]; 3]) -> Option<[usize; 2]> {
    [[X, Y], [X, Z], [Y, Z]].into_iter().find(|&axes| turn(triangle, axes).is_ne())
}

pub(super) struct Points<'a, N>(pub(super) &'a [[N; 3]]);

impl<N: Number> Oracle for Points<'_, N> {
    #[inline]
    fn orientation(&self, [a, b, c, d]: [u32; 4]) -> Ordering {
        let points = [self.at(a), self.at(b), self.at(c), self.at(d)];
        N::sign(Volume, flat(points))
    }

    fn minor(&self, minor: Minor) -> Ordering {
        match minor {
            Minor::Line([a, b], axis) => self.at(b)[axis].compare(&self.at(a)[axis]),
            Minor::Plane([a, b, c], axes) => turn([self.at(a), self.at(b), self.at(c)], axes),
        }
    }
}

impl<'a, N: Number> Points<'a, N> {
    #[inline(always)]
    pub(super) fn at(&self, point: u32) -> &'a [N; 3] {
        &self.0[point as usize]
    }

    /// The first of each set of equal points, sorted by their coordinates.
    pub(super) fn distinct(&self) -> Vec<u32> {
        let mut order: Vec<u32> = (0..self.0.len() as u32).collect();
        order.sort_unstable_by(|&a, &b| compare(self.at(a), self.at(b)).then(a.cmp(&b)));
        order.dedup_by(|a, b| compare(self.at(*a), self.at(*b)).is_eq());
        order
    }

    /// Up to four points that span as much as all do, each the first of its repeats. The `guesses`
    /// are tried first.
    pub(super) fn simplex(&self, guesses: [u32; 4]) -> Vec<u32> {
        let mut simplex: Vec<u32> = Vec::new();
        for guess in guesses.into_iter().filter(|_| !self.0.is_empty()) {
            let adds = |&point: &u32| match simplex[..] {
                [] => true,
                [a] => compare(self.at(a), self.at(point)).is_ne(),
                [a, b] => projection_axes([a, b, point].map(|point| self.at(point))).is_some(),
                [a, b, c, ..] => self.orientation([a, b, c, point]).is_ne(),
            };
            let Some(point) = [guess].into_iter().chain(0..self.0.len() as u32).find(adds) else {
                break;
            };
            simplex.push(point);
        }
        simplex
    }
}

/// The first point with the highest score.
#[inline]
fn best(positions: &[Vector], score: impl Fn(Vector) -> f64) -> u32 {
    let mut best = (f64::NEG_INFINITY, 0);
    for (point, &position) in (0..).zip(positions) {
        if score(position) > best.0 {
            best = (score(position), point);
        }
    }
    best.1
}

/// Four points that are likely to span a large tetrahedron, from among the first few thousand.
pub(super) fn guess_simplex(positions: &[Vector]) -> [u32; 4] {
    let positions = &positions[..positions.len().min(1 << 12)];
    let at = |point: u32| {
        nalgebra::Vector3::from(positions.get(point as usize).copied().unwrap_or_default())
    };
    let farthest = |from: u32| {
        best(positions, |point| (nalgebra::Vector3::from(point) - at(from)).norm_squared())
    };
    let a = farthest(0);
    let b = farthest(a);
    let c = best(positions, |point| {
        (nalgebra::Vector3::from(point) - at(a)).cross(&(at(b) - at(a))).norm_squared()
    });
    let plane = Plane::new([a, b, c].map(|point| at(point).into()), 0.0);
    [a, b, c, best(positions, |point| plane.height(point).abs())]
}

/// The corners of the points' box.
pub(super) fn bounds(positions: &[Vector]) -> [Vector; 2] {
    let (mut low, mut high) = ([f64::INFINITY; 3], [f64::NEG_INFINITY; 3]);
    for position in positions {
        for axis in [X, Y, Z] {
            low[axis] = if position[axis] < low[axis] { position[axis] } else { low[axis] };
            high[axis] = if position[axis] > high[axis] { position[axis] } else { high[axis] };
        }
    }
    [low, high]
}
