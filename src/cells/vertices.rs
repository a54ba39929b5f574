//! Where each Voronoi vertex is drawn.
//!
//! Neighbouring vertices that are within rounding of each other might swap places, and so make
//! their cells cross themselves. They are merged: all are drawn at the centre of the first.

use std::collections::HashMap;
use std::ops::Range;

use prefetch_index::prefetch_index;

use super::Dual;
use super::stars::{GROUP, StarFilter, VertexGroup};
use crate::mesh::{HalfEdge, Mesh, Role};
use crate::shape::Point;
use crate::shape::vector::{half_span, max_norm};
use crate::support::bits::IndexHasher;
use crate::support::threads;

/// The place of a triangle that is no vertex.
pub(super) const NO_POINT: Point = [f64::NAN; 2];

/// Later cells read later triangles, but too unevenly for the processor to foresee. So each read of a table asks
/// for the entry this much further on.
pub(super) const AHEAD: usize = 128;

/// In [`Vertices::merged`]: a vertex at its own centre, and one at a centre that is not next to it.
const OWN: u8 = 0;
const FAR: u8 = 4;

pub(super) struct Vertices {
    pub(super) roles: Vec<Role>,
    /// By triangle, in the model if that is not the picture, and in the picture. A cheap dual's are not kept, since
    /// they would add half to the diagram's memory.
    centers: Vec<Point>,
    pictures: Vec<Point>,
    /// By triangle: [`OWN`], [`FAR`], or `1 + i` if it is drawn at the centre of the triangle
    /// across its half-edge `i`.
    merged: Vec<u8>,
    /// For each triangle that is marked [`FAR`], the triangle whose centre it is drawn at.
    far: HashMap<u32, u32, IndexHasher>,
}

/// A direct-mapped cache of a cheap dual's vertices, by triangle. Its length is a power of two.
pub(super) struct VertexCache(Vec<(u32, Point)>);

impl VertexCache {
    /// So many triangles have their centres found together. Those then fit the cache.
    pub(super) const CHUNK: usize = 4096;

    pub(super) fn new(triangles: usize) -> Self {
        Self(vec![(u32::MAX, NO_POINT); triangles.clamp(1, 2 * Self::CHUNK).next_power_of_two()])
    }

    #[inline(always)]
    fn slot(&mut self, triangle: u32) -> &mut (u32, Point) {
        let place = triangle as usize & (self.0.len() - 1);
        &mut self.0[place]
    }
}

/// Whether two vertices are within rounding of each other, and much nearer than the `sites` between them are.
fn is_close([one, other]: [Point; 2], [a, b]: [Point; 2]) -> bool {
    let gap = max_norm(half_span(one, other));
    gap <= 4.0 * f64::EPSILON * max_norm(one).max(max_norm(a).min(max_norm(b)))
        && 16.0 * gap < max_norm(half_span(a, b))
}

/// A cheap test that comes before [`is_close`], and that all but a few pairs fail.
#[inline(always)]
fn may_be_close([one, other]: [Point; 2]) -> bool {
    (other[0] - one[0]).abs() + (other[1] - one[1]).abs() <= 1e-11 * max_norm(one).max(1e-3)
}

impl Vertices {
    /// A `filter` is shown each vertex on the way.
    pub(super) fn new(dual: &dyn Dual, filter: Option<&StarFilter<'_>>) -> Self {
        let capacity = dual.mesh().triangle_capacity();
        let roles = threads::generate(capacity, |triangle| dual.role(triangle as u32));
        let kept = if dual.has_cheap_vertices() { 0 } else { capacity };
        let is_vertex = |triangle: usize| roles[triangle] == Role::VERTEX;
        // Adding zero turns −0 into 0.
        let at = |i: usize, point: &dyn Fn() -> Point| {
            if is_vertex(i) { point().map(|x| x + 0.0) } else { NO_POINT }
        };
        let mut centers = threads::generate(kept, |i| at(i, &|| dual.center(i as u32)));
        let is_moved = |i: usize| is_vertex(i) && dual.to_picture(centers[i]) != centers[i];
        let pictures = match threads::blocks(kept, |mut block| block.any(is_moved)).contains(&true)
        {
            true => threads::generate(kept, |i| at(i, &|| dual.to_picture(centers[i]))),
            false => std::mem::take(&mut centers),
        };
        let (merged, far) = (threads::generate(capacity, |_| OWN), HashMap::default());
        let mut vertices = Self { roles, centers, pictures, merged, far };
        let merge_candidates =
            threads::blocks(capacity, |block| vertices.merge_candidates(dual, block, filter));
        vertices.merge(dual, merge_candidates.into_iter().flatten());
        if let Some(filter) = filter {
            threads::blocks(capacity, |block| {
                let moved = block.filter(|&triangle| vertices.merged[triangle] != OWN);
                moved.for_each(|triangle| filter.mark_uncertain(triangle as u32));
            });
        }
        vertices
    }

    /// Whether the centres are kept.
    pub(super) fn are_kept(&self) -> bool {
        !self.pictures.is_empty()
    }

    /// The kept centres, in the model.
    fn kept(&self) -> &[Point] {
        if self.centers.is_empty() { &self.pictures } else { &self.centers }
    }

    /// The centre of a triangle in the model, before any merging.
    fn own_center(&self, dual: &dyn Dual, triangle: u32) -> Point {
        match self.kept().get(triangle as usize) {
            Some(&center) => center,
            None if self.roles[triangle as usize] == Role::VERTEX => dual.center(triangle),
            None => NO_POINT,
        }
    }

    /// Whether the vertex of `half_edge` is to be drawn at that of `first`. Either of the model and the picture may
    /// have lost their order.
    fn is_merged(&self, dual: &dyn Dual, first: u32, half_edge: HalfEdge) -> bool {
        let (ends, sites) = ([first, half_edge.triangle()], || dual.bisected_sites(half_edge));
        let centers = ends.map(|end| self.own_center(dual, end));
        let pictures = || ends.map(|end| self.pictures[end as usize]);
        (may_be_close(centers) && is_close(centers, sites()))
            || (self.are_kept()
                && may_be_close(pictures())
                && is_close(pictures(), sites().map(|site| dual.to_picture(site))))
    }

    /// The vertices in a block that have a later neighbour close by, but not at the very same
    /// point.
    fn merge_candidates(
        &self,
        dual: &dyn Dual,
        block: Range<usize>,
        filter: Option<&StarFilter<'_>>,
    ) -> Vec<u32> {
        let (mesh, first, mut found) = (dual.mesh(), block.start as u32, Vec::new());
        if !self.are_kept() {
            found.resize(block.len(), NO_POINT);
            dual.centers(&Vec::from_iter(first..block.end as u32), &mut found);
        }
        let near = self.kept().get(block.clone()).unwrap_or(&found);
        let center = |triangle: u32| match near.get(triangle.wrapping_sub(first) as usize) {
            Some(&center) if !center[0].is_nan() => center,
            _ => self.own_center(dual, triangle),
        };
        let (mut merge_candidates, mut group, mut cursor) =
            (Vec::new(), VertexGroup::default(), None);
        for triangle in
            (first..block.end as u32).filter(|&i| self.roles[i as usize] == Role::VERTEX)
        {
            let (here, across) = (center(triangle), mesh.twins(triangle));
            let at = |i: usize| center(across[i].triangle());
            let centers = [at(0), at(1), at(2), here];
            let is_near = |i: usize| {
                may_be_close([here, centers[i]])
                    && centers[i] != here
                    && across[i].triangle() > triangle
            };
            if (0..3).any(|i| is_near(i) && self.is_merged(dual, triangle, across[i])) {
                merge_candidates.push(triangle);
            }
            if let Some(filter) = filter {
                (group.triangles[group.len], group.centers[group.len]) = (triangle, centers);
                group.len += 1;
                if group.len == GROUP {
                    filter.scan(&group, &mut cursor);
                    group.len = 0;
                }
            }
        }
        filter.inspect(|filter| filter.scan(&group, &mut cursor));
        merge_candidates
    }

    /// Moves each vertex that is close to an earlier neighbour onto it. All in a cluster are compared with its
    /// first, so none moves by more than a few ulps.
    fn merge(&mut self, dual: &dyn Dual, merge_candidates: impl Iterator<Item = u32>) {
        let (mesh, mut pending) = (dual.mesh(), Vec::new());
        for first in merge_candidates {
            pending.extend(
                mesh.twins(first).into_iter().filter(|_| self.merged[first as usize] == OWN),
            );
            while let Some(half_edge) = pending.pop() {
                let triangle = half_edge.triangle();
                if triangle > first
                    && self.merged[triangle as usize] == OWN
                    && self.roles[triangle as usize] == Role::VERTEX
                    && self.is_merged(dual, first, half_edge)
                {
                    self.merged[triangle as usize] = if mesh.twin(half_edge).triangle() == first {
                        1 + half_edge.index() as u8
                    } else {
                        self.far.insert(triangle, first);
                        FAR
                    };
                    pending.extend([mesh.twin(half_edge.next()), mesh.twin(half_edge.previous())]);
                }
            }
        }
        for triangle in (0..self.pictures.len()).filter(|&i| self.merged[i] != OWN) {
            let first = self.first(mesh, triangle as u32) as usize;
            self.pictures[triangle] = self.pictures[first];
            if let Some(&center) = self.centers.get(first) {
                self.centers[triangle] = center;
            }
        }
    }

    /// The triangle whose centre `triangle` is drawn at.
    #[inline]
    fn first(&self, mesh: &Mesh, triangle: u32) -> u32 {
        match self.merged[triangle as usize] {
            OWN => triangle,
            FAR => self.far[&triangle],
            across => mesh.twins(triangle)[usize::from(across - 1)].triangle(),
        }
    }

    /// Where a triangle's vertex is drawn, or [`NO_POINT`].
    #[inline(always)]
    pub(super) fn picture(&self, dual: &dyn Dual, triangle: u32, cache: &mut VertexCache) -> Point {
        if let Some(&picture) = self.pictures.get(triangle as usize) {
            prefetch_index(&self.pictures, triangle as usize + AHEAD);
            return picture;
        }
        let slot = cache.slot(triangle);
        if slot.0 != triangle {
            *slot = (triangle, self.find(dual, triangle));
        }
        slot.1
    }

    #[inline(never)]
    fn find(&self, dual: &dyn Dual, triangle: u32) -> Point {
        self.own_center(dual, self.first(dual.mesh(), triangle)).map(|x| x + 0.0)
    }

    /// The centre in the model of a triangle that is drawn at `picture`, if it is a vertex.
    #[inline]
    pub(super) fn center(&self, triangle: u32, picture: Point) -> Option<Point> {
        let center = self.centers.get(triangle as usize).copied().unwrap_or(picture);
        (self.roles[triangle as usize] == Role::VERTEX).then_some(center)
    }

    /// Prefetches what is stored of a triangle's vertex.
    #[inline(always)]
    pub(super) fn prefetch(&self, triangle: u32) {
        if self.are_kept() {
            prefetch_index(&self.pictures, triangle as usize);
        } else {
            prefetch_index(&self.merged, triangle as usize);
            prefetch_index(&self.roles, triangle as usize);
        }
    }

    /// Finds a cheap dual's vertices for many `triangles`, which is faster than one by one.
    pub(super) fn prepare(&self, dual: &dyn Dual, triangles: &[u32], cache: &mut VertexCache) {
        let mut centers = [NO_POINT; 512];
        for triangles in triangles.chunks(centers.len()).filter(|_| !self.are_kept()) {
            dual.centers(triangles, &mut centers);
            for (&triangle, center) in triangles.iter().zip(&centers) {
                if !center[0].is_nan() && self.merged[triangle as usize] == OWN {
                    *cache.slot(triangle) = (triangle, center.map(|x| x + 0.0));
                }
            }
        }
    }
}
