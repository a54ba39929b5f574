//! One thread's share of a round: the sites of one partition, inserted one by one.

use crate::engine::Predicates;
use crate::engine::conflict::QueryPoint;
use crate::exact::Scalar;
use crate::mesh::{Cavity, HalfEdge, Mesh, Partition};
use crate::space::Site;
use crate::support::progress::checkpoint;

/// If two vertices are this close in the spatial order, a walk to the second starts at the first,
/// without a look at its BRIO parent.
const CLOSE: u32 = 4;

/// The insertion of some sites, confined to a partition of the mesh.
pub(super) struct Task<'a, T: Scalar> {
    pub(super) predicates: &'a Predicates<'a, T>,
    pub(super) mesh: &'a Mesh,
    pub(super) sites: &'a [Site<T>],
    pub(super) partition: Partition,
    /// For each vertex, a nearby one that is already in the mesh.
    pub(super) parent: &'a dyn Fn(u32) -> u32,
}

/// What a task writes to, apart from the mesh.
pub(super) struct Scratch<'a> {
    pub(super) cavity: &'a mut Cavity,
    pub(super) deferred: Vec<u32>,
}

/// Sites that are consecutive in the spatial order. Each is located by a walk from the one before.
#[derive(Clone, Copy)]
pub(super) struct Stream<'a> {
    /// The vertices that are yet to be inserted.
    pub(super) rest: &'a [u32],
    /// The previous vertex, unless it was deferred, and one of its new triangles.
    pub(super) last: Option<(u32, u32)>,
    /// How many attempts in a row have left the partition.
    failures: u32,
    /// Rises when a batch fails on this stream, and falls when one succeeds. The higher it is, the
    /// more sites are inserted singly before the next batch is tried.
    pub(super) penalty: u32,
}

impl<'a> Stream<'a> {
    pub(super) fn new(rest: &'a [u32]) -> Self {
        Self { rest, last: None, failures: 0, penalty: 0 }
    }

    /// Moves on after the next vertex has been inserted. `triangle` is one of its new triangles.
    #[inline(always)]
    pub(super) fn advance(&mut self, triangle: u32) {
        if let Some((&vertex, rest)) = self.rest.split_first() {
            (self.rest, self.last, self.failures) = (rest, Some((vertex, triangle)), 0);
        }
    }

    /// Defers the next vertex. Failures come in long runs where sites lie on a curve, so the longer
    /// the run, the more vertices are deferred without an attempt.
    pub(super) fn fail(&mut self, deferred: &mut Vec<u32>) {
        self.failures += 1;
        let count = (1 + (self.failures as usize).pow(2) / 8).min(self.rest.len());
        deferred.extend(&self.rest[..count]);
        (self.rest, self.last) = (&self.rest[count..], None);
    }

    /// The next vertex and a triangle to walk to it from, if the previous vertex is [`CLOSE`].
    #[inline(always)]
    pub(super) fn nearby_start(&self) -> Option<(u32, u32)> {
        let (&vertex, (last, triangle)) = self.rest.first().zip(self.last)?;
        (vertex - last <= CLOSE).then_some((vertex, triangle))
    }
}

impl<T: Scalar> Task<'_, T> {
    /// Inserts or defers up to `count` sites of a stream, one by one.
    #[inline(never)]
    pub(super) fn insert_singly(
        &self,
        stream: &mut Stream<'_>,
        count: usize,
        scratch: &mut Scratch<'_>,
    ) {
        for _ in 0..count {
            let Some(&vertex) = stream.rest.first() else { return };
            checkpoint();
            if let Some(near) = self.start(stream.last, vertex)
                && let Some(triangle) = self.query_point(vertex).insert_within(
                    self.partition,
                    vertex,
                    near,
                    scratch.cavity,
                )
            {
                stream.advance(triangle);
            } else {
                stream.fail(&mut scratch.deferred);
            }
        }
    }

    #[inline(always)]
    pub(super) fn query_point(&self, vertex: u32) -> QueryPoint<'_, T> {
        let Self { predicates, mesh, sites, .. } = *self;
        QueryPoint { predicates, mesh, sites, point: &sites[vertex as usize] }
    }

    /// A triangle in the partition to walk to `vertex` from. It is at the `last` vertex that was
    /// inserted or at the BRIO parent, whichever is closer in the order.
    #[inline(always)]
    pub(super) fn start(&self, last: Option<(u32, u32)>, vertex: u32) -> Option<u32> {
        match last {
            Some((last, triangle))
                if vertex.abs_diff(last) <= CLOSE
                    || vertex.abs_diff(last) <= vertex.abs_diff((self.parent)(vertex)) =>
            {
                Some(triangle)
            }
            _ => self.triangle_at((self.parent)(vertex)),
        }
    }

    /// A triangle at `vertex` whose corners are all in the partition, if one is found quickly.
    fn triangle_at(&self, vertex: u32) -> Option<u32> {
        let Self { mesh, partition, .. } = *self;
        let is_own = |&half_edge: &HalfEdge| {
            partition.admits(mesh.target(half_edge)) && partition.admits(mesh.apex(half_edge))
        };
        partition
            .contains(vertex)
            .then(|| mesh.outgoing_edges(vertex).take(8).find(is_own))
            .flatten()
            .map(HalfEdge::triangle)
    }
}
