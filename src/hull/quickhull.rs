//! Barber, Dobkin and Huhdanpaa's Quickhull, made topology-oriented.
//!
//! Each face has an *outside set* of points that see it. A step takes the farthest point of one
//! such set, replaces the faces that it sees by a [`Cone`], and shares out their outside sets among
//! the new faces.
//!
//! Floats choose the next point, and decide a side only beyond a proven error bound; the oracle
//! does the rest. Each step uses up one point and attaches one guarded cone, so the result is a
//! triangulated sphere whatever the oracle answers.

use std::collections::HashMap;

use super::oracle::{Minor, Oracle};
use crate::mesh::{Cone, Mesh};
use crate::support::progress::checkpoint;

/// Each pass lowers the size of the outside sets that it works on by this factor.
const REFINEMENT: usize = 32;

pub(super) type Vector = [f64; 3];

#[inline(always)]
fn minus(a: Vector, b: Vector) -> Vector {
    [a[0] - b[0], a[1] - b[1], a[2] - b[2]]
}

/// A face's plane in floats.
#[derive(Clone, Copy, Default)]
pub(super) struct Plane {
    pub(super) origin: Vector,
    pub(super) normal: Vector,
    /// A bound on the rounding error of a height.
    pub(super) error: f64,
}

impl Plane {
    /// No coordinate of any two points differs by more than `extent`.
    #[inline(always)]
    pub(super) fn new([a, b, c]: [Vector; 3], extent: f64) -> Self {
        let (u, v) = (minus(b, a), minus(c, a));
        let (plus, less) =
            ([u[1] * v[2], u[2] * v[0], u[0] * v[1]], [u[2] * v[1], u[0] * v[2], u[1] * v[0]]);
        let terms = (plus[0].abs() + less[0].abs())
            + (plus[1].abs() + less[1].abs())
            + (plus[2].abs() + less[2].abs());
        // Shewchuk's bound is 7 units of the permanent. The constant terms cover underflow.
        Self {
            origin: a,
            normal: minus(plus, less),
            error: (terms * (4.0 * f64::EPSILON) + 1e-300) * extent + 1e-300,
        }
    }

    #[inline(always)]
    pub(super) fn height(&self, point: Vector) -> f64 {
        let offset = minus(point, self.origin);
        self.normal[0] * offset[0] + self.normal[1] * offset[1] + self.normal[2] * offset[2]
    }

    /// Whether `point` is strictly outside, if floats can tell.
    #[inline(always)]
    fn is_visible_from(&self, point: Vector) -> Option<bool> {
        let height = self.height(point);
        (height.abs() > self.error).then_some(height > 0.0)
    }
}

#[derive(Clone, Copy)]
struct OutsidePoint {
    position: Vector,
    point: u32,
}

/// The points, both as an oracle and as floats.
pub(super) struct PointSet<'a> {
    pub(super) oracle: &'a dyn Oracle,
    pub(super) positions: &'a [Vector],
    /// The longest side of the points' box; infinite if the positions are not exact.
    pub(super) extent: f64,
}

struct Quickhull<'a> {
    set: &'a PointSet<'a>,
    mesh: Mesh,
    cone: Cone,
    /// By face.
    planes: Vec<Plane>,
    /// By face: points that see it. Each point is in one set at most.
    outside_sets: Vec<Vec<OutsidePoint>>,
    /// Emptied lists, kept for their memory.
    spare: Vec<Vec<OutsidePoint>>,
    /// The faces of this pass, and those left for the next.
    faces: Vec<u32>,
    later: Vec<u32>,
    /// A face belongs to this pass if its outside set is larger than this.
    threshold: usize,
    /// Corners that repeat an earlier point, with the first such point.
    firsts: HashMap<u32, u32>,
}

/// The hull of `points` and a simplex. `simplex` is four points, the last inside the face of the others.
///
/// No triangle is flat, but a corner may lie in an edge or a face of the hull.
pub(super) fn quickhull(set: &PointSet<'_>, [a, b, c, d]: [u32; 4], points: &[u32]) -> Mesh {
    let mut hull = Quickhull {
        set,
        mesh: Mesh::dihedron([a, b, c]),
        cone: Cone::default(),
        planes: Vec::new(),
        outside_sets: Vec::new(),
        spare: Vec::new(),
        faces: Vec::new(),
        later: Vec::new(),
        threshold: REFINEMENT.pow(points.len().max(1).ilog(REFINEMENT)),
        firsts: HashMap::new(),
    };
    hull.cone.attach(&mut hull.mesh, 1, d, |_, _| false);
    hull.cone.added.push(0);
    hull.compute_planes();
    let all =
        points.iter().map(|&point| OutsidePoint { position: set.positions[point as usize], point });
    hull.distribute(all.filter(|outside| ![a, b, c].contains(&outside.point)), d);
    hull.schedule();
    let mut orphans = Vec::new();
    while let Some(face) = hull.next_face() {
        checkpoint();
        let Some(apex) = hull.farthest(face) else { continue };
        hull.attach(face, apex);
        orphans.extend(
            hull.cone
                .replaced
                .iter()
                .map(|&face| std::mem::take(&mut hull.outside_sets[face as usize]))
                .filter(|list| list.capacity() > 0),
        );
        hull.compute_planes();
        for mut list in orphans.drain(..) {
            hull.distribute(list.iter().copied(), apex.point);
            list.clear();
            hull.spare.push(list);
        }
        hull.schedule();
    }
    if !hull.firsts.is_empty() {
        hull.mesh.rename(|corner| hull.firsts.get(&corner).copied().unwrap_or(corner));
    }
    hull.mesh
}

impl Quickhull<'_> {
    /// The next face to work on. The newest is in the cache, so it goes first. But if one part of
    /// the hull gets much finer than the part opposite, as the two rims of a cylinder can, cones
    /// grow large and the time quadratic. So the whole hull is refined in passes, and each leaves
    /// faces with small outside sets to the next.
    #[inline]
    fn next_face(&mut self) -> Option<u32> {
        loop {
            match self.faces.pop() {
                Some(face) => match self.outside_sets[face as usize].len() {
                    0 => {}
                    count if count > self.threshold => return Some(face),
                    _ => self.later.push(face),
                },
                None if self.later.is_empty() => return None,
                None => {
                    std::mem::swap(&mut self.faces, &mut self.later);
                    self.threshold =
                        if self.threshold > REFINEMENT { self.threshold / REFINEMENT } else { 0 };
                }
            }
        }
    }

    #[inline]
    fn farthest(&self, face: u32) -> Option<OutsidePoint> {
        let (plane, list) = (&self.planes[face as usize], &self.outside_sets[face as usize]);
        let mut best = (f64::NEG_INFINITY, list.first()?);
        for outside in list {
            let height = plane.height(outside.position);
            if height > best.0 {
                best = (height, outside);
            }
        }
        Some(*best.1)
    }

    #[inline]
    fn attach(&mut self, face: u32, apex: OutsidePoint) {
        let (planes, oracle) = (&self.planes, self.set.oracle);
        self.cone.attach(&mut self.mesh, face, apex.point, |face, [a, b, c]| {
            planes[face as usize]
                .is_visible_from(apex.position)
                .unwrap_or_else(|| oracle.orientation([a, b, c, apex.point]).is_gt())
        });
    }

    /// Finds the planes of the new faces.
    #[inline]
    fn compute_planes(&mut self) {
        self.planes.resize(self.mesh.triangle_capacity(), Plane::default());
        self.outside_sets.resize_with(self.mesh.triangle_capacity(), Vec::new);
        for &face in &self.cone.added {
            let [a, b, c] = self.mesh.corners(face);
            let at = |corner: u32| self.set.positions[corner as usize];
            self.planes[face as usize] = Plane::new([at(a), at(b), at(c)], self.set.extent);
        }
    }

    #[inline]
    fn schedule(&mut self) {
        self.faces.extend(
            self.cone.added.iter().filter(|&&face| !self.outside_sets[face as usize].is_empty()),
        );
    }

    /// Puts each point in the outside set of a new face that it sees. A point that sees none is
    /// inside the hull, and is dropped.
    #[inline]
    fn distribute(&mut self, points: impl Iterator<Item = OutsidePoint>, apex: u32) {
        'points: for outside in points.filter(|outside| outside.point != apex) {
            for i in 0..self.cone.added.len() {
                let face = self.cone.added[i];
                let answer = self.planes[face as usize].is_visible_from(outside.position);
                if answer.unwrap_or_else(|| self.is_visible_exactly(face, outside, apex)) {
                    let list = &mut self.outside_sets[face as usize];
                    if list.capacity() == 0 {
                        *list = self.spare.pop().unwrap_or_default();
                    }
                    list.push(outside);
                    continue 'points;
                }
            }
        }
    }

    /// Whether a point sees a new face, by the oracle. Every repeat of the apex comes here, since it is in
    /// the face's plane, and is recorded in `firsts`.
    #[inline(never)]
    fn is_visible_exactly(
        &mut self,
        face: u32,
        OutsidePoint { position, point }: OutsidePoint,
        apex: u32,
    ) -> bool {
        let PointSet { oracle, positions, .. } = self.set;
        if position == positions[apex as usize]
            && (0..3).all(|axis| oracle.minor(Minor::Line([point, apex], axis)).is_eq())
        {
            let first = self.firsts.entry(apex).or_insert(apex);
            *first = point.min(*first);
            return false;
        }
        let [a, b, c] = self.mesh.corners(face);
        oracle.orientation([a, b, c, point]).is_gt()
    }
}
