//! Point location: finding a first triangle that is in conflict with a point.
//!
//! The usual way is a visibility walk, which crosses any edge that has the point on its far side.
//! Wrong answers could lead it round in circles, so it has a [`StepLimit`], and a search by
//! distance takes over where it fails.

use super::conflict::QueryPoint;
use crate::exact::Scalar;
use crate::exact::predicates::cross;
use crate::mesh::{GHOST, HalfEdge, Mesh, Partition};
use crate::shape::vector::minus;
use crate::space::Site;

/// Ends a walk that has entered a cycle (by Brent's method), or has taken more steps than the mesh
/// has triangles.
struct StepLimit {
    checkpoint: u32,
    steps: usize,
    limit: usize,
}

impl StepLimit {
    #[inline(always)]
    fn new(start: u32, mesh: &Mesh) -> Self {
        Self { checkpoint: start, steps: 0, limit: mesh.triangle_capacity() }
    }

    #[inline(always)]
    fn allows(&mut self, place: u32) -> bool {
        self.steps += 1;
        if self.steps < 32 {
            return true;
        }
        let has_cycled = place == self.checkpoint;
        if self.steps.is_power_of_two() {
            self.checkpoint = place;
        }
        !has_cycled && self.steps <= self.limit
    }
}

impl<T: Scalar> QueryPoint<'_, T> {
    /// Whether the point is strictly to the right of the line from one vertex to another.
    #[inline(always)]
    fn is_right_of(&self, from: u32, to: u32) -> bool {
        self.predicates.orientation([self.site(from), self.site(to), self.point]).is_lt()
    }

    /// Walks from `start` towards the point until it meets a triangle in conflict.
    ///
    /// The error is the triangle where the walk stopped. That happens at the border of the
    /// `partition`, at a site that equals the point, and where the space's answers make no sense.
    #[inline(always)]
    pub(super) fn walk(&self, start: u32, partition: Partition) -> Result<u32, u32> {
        self.walk_on(&mut StepLimit::new(start, self.mesh), start, partition)
    }

    /// A [`walk`](Self::walk) through the whole mesh, and the number of its steps.
    #[inline(always)]
    pub(super) fn counted_walk(&self, start: u32) -> (Result<u32, u32>, usize) {
        let mut limit = StepLimit::new(start, self.mesh);
        (self.walk_on(&mut limit, start, Partition::ALL), limit.steps)
    }

    #[inline(always)]
    fn walk_on(&self, limit: &mut StepLimit, start: u32, partition: Partition) -> Result<u32, u32> {
        let mut entry = HalfEdge::new(start, 0);
        let mut corners = self.mesh.corners(start);
        let mut is_first = true;
        loop {
            let here = entry.triangle();
            // An inexact space may report a conflict far from the point, and a cavity from there
            // would spoil the diagram. So in such a space the walk goes on to the triangle that
            // contains the point.
            //
            // The walk came in by the half-edge from a to b, and leaves by b-c or c-a:
            //
            // ```text
            //       c
            //      / \
            //     a---b
            //       ^ entry
            // ```
            if (self.predicates.is_exact || corners.contains(&GHOST)) && self.conflicts(corners) {
                return Ok(here);
            }
            let [a, b, c] = corners;
            let (exit, from, to) = if c == GHOST {
                (entry, a, b)
            } else if a == GHOST || (b != GHOST && self.is_right_of(b, c)) {
                (entry.next(), b, c)
            } else if b == GHOST || self.is_right_of(c, a) {
                (entry.previous(), c, a)
            } else if is_first && self.is_right_of(a, b) {
                (entry, a, b)
            } else if !self.predicates.is_exact && !self.predicates.is_closed {
                return Ok(here);
            } else {
                return Err(here);
            };
            entry = self.mesh.twin(exit);
            let apex = self.mesh.apex(entry);
            if !partition.admits(apex) || !limit.allows(entry.triangle()) {
                return Err(here);
            }
            (corners, is_first) = ([to, from, apex], false);
        }
    }

    /// One step of a walk, without branches, for batches: the index of the half-edge by which to
    /// leave a triangle that is not in conflict. For a triangle with the ghost it is `None`, and a
    /// full [`walk`](Self::walk) must take over.
    #[inline(always)]
    pub(super) fn exit(&self, [a, b, c]: [u32; 3]) -> Option<usize> {
        let (a, b, c) = (self.real_site(a)?, self.real_site(b)?, self.real_site(c)?);
        // The walk only proposes triangles, so plain floats will do.
        let is_right_of =
            |from: &Site<T>, to: &Site<T>| match [from, to, self.point].map(Site::as_f64) {
                [Some(from), Some(to), Some(point)] => {
                    cross(minus(from, point), minus(to, point)) < 0.0
                }
                _ => self.predicates.orientation([from, to, self.point]).is_lt(),
            };
        let (second, third) = (is_right_of(b, c), is_right_of(c, a));
        Some(usize::from(second) | usize::from(third & !second) << 1)
    }

    /// Moves from vertex to vertex, each time to the first neighbour that is nearer to the point,
    /// until there is none or the step limit is reached.
    fn descend(&self, start: u32) -> u32 {
        let mut limit = StepLimit::new(start, self.mesh);
        let mut here = start;
        loop {
            let is_nearer = |&other: &u32| {
                other != GHOST
                    && self
                        .predicates
                        .space
                        .nearer(self.site(other), self.site(here), self.point)
                        .is_lt()
            };
            match self.mesh.neighbors(here).find(is_nearer) {
                Some(nearer) if limit.allows(nearer) => here = nearer,
                _ => return here,
            }
        }
    }

    /// The fallback for a failed walk: finds the nearest site, and then a triangle at it that is in
    /// conflict. These are Iri and Sugihara's steps 2.1 and 2.2, which hold in every metric. After
    /// wrong answers there may be no such triangle, and then any one at that site is returned.
    #[cold]
    pub(super) fn locate_by_distance(&self, near: u32) -> u32 {
        let corners = self.mesh.corners(near);
        let nearest = self.descend(if corners[0] == GHOST { corners[1] } else { corners[0] });
        let around = || self.mesh.outgoing_edges(nearest).map(HalfEdge::triangle);
        let found = around().find(|&triangle| self.conflicts(self.mesh.corners(triangle)));
        found.or(around().next()).unwrap_or(near)
    }
}
