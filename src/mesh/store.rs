//! Triangles and their half-edges.
//!
//! A triangle lists its corners counter-clockwise. Half-edge `i` runs from corner `i` to the next,
//! and has its triangle on its left. Its *twin* is the same edge in the other direction, in the
//! neighbouring triangle.
//!
//! ```text
//!              apex
//!              /  \
//!    previous /    \ next
//!            /      \
//!      origin ------> target
//!             <------
//!               twin
//! ```
//!
//! Indices are stored as atomics, so that threads can work on separate partitions of one mesh in
//! safe code. Every access is relaxed, which compiles to an ordinary load or store.

use std::ops::Range;
use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;

use prefetch_index::prefetch_index;

use crate::support::threads;

/// The vertex that stands for infinity: Iri and Sugihara's cell 0.
pub(crate) const GHOST: u32 = 0;

/// The index that stands for no vertex, half-edge or triangle.
pub(crate) const NONE: u32 = u32::MAX;

/// A directed edge of a triangle. It is stored as four times the triangle's number, plus its index
/// in that triangle.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct HalfEdge(pub(super) u32);

impl HalfEdge {
    /// The three half-edges of a triangle.
    #[inline(always)]
    pub(crate) fn all(triangle: u32) -> [Self; 3] {
        [Self::new(triangle, 0), Self::new(triangle, 1), Self::new(triangle, 2)]
    }

    #[inline(always)]
    pub(crate) const fn new(triangle: u32, index: usize) -> Self {
        Self(triangle << 2 | index as u32)
    }

    #[inline(always)]
    pub(crate) fn triangle(self) -> u32 {
        self.0 >> 2
    }

    #[inline(always)]
    pub(crate) fn index(self) -> usize {
        self.index_after(0)
    }

    /// The index in the same triangle of the half-edge that is `steps` further round. The table
    /// holds an enum, so that the compiler knows that the result is below 3.
    #[inline(always)]
    pub(super) fn index_after(self, steps: usize) -> usize {
        #[derive(Clone, Copy)]
        enum Index {
            First,
            Second,
            Third,
        }
        use Index::{First, Second, Third};
        const CYCLE: [Index; 6] = [First, Second, Third, First, Second, Third];
        CYCLE[(self.0 & 3) as usize + steps] as usize
    }

    /// An index for the half-edge into a table that has four entries for each triangle.
    #[inline(always)]
    pub(crate) fn id(self) -> usize {
        self.0 as usize
    }

    #[inline(always)]
    pub(crate) fn next(self) -> Self {
        Self(self.0 & !3 | self.index_after(1) as u32)
    }

    #[inline(always)]
    pub(crate) fn previous(self) -> Self {
        Self(self.0 & !3 | self.index_after(2) as u32)
    }
}

/// An index that threads can share, and that can be cloned.
pub(super) struct AtomicIndex(AtomicU32);

impl AtomicIndex {
    pub(super) const fn empty() -> Self {
        Self(AtomicU32::new(NONE))
    }

    #[inline(always)]
    pub(super) fn get(&self) -> u32 {
        self.0.load(Relaxed)
    }

    #[inline(always)]
    pub(super) fn set(&self, value: u32) {
        self.0.store(value, Relaxed);
    }
}

impl Clone for AtomicIndex {
    fn clone(&self) -> Self {
        Self(AtomicU32::new(self.get()))
    }
}

#[derive(Clone)]
pub(super) struct Triangle {
    /// Counter-clockwise. The first is [`NONE`] while the triangle is unused.
    pub(super) corners: [AtomicIndex; 3],
    /// The twin of each half-edge.
    pub(super) twins: [AtomicIndex; 3],
}

impl Triangle {
    pub(super) const fn unused() -> Self {
        Self {
            corners: [const { AtomicIndex::empty() }; 3],
            twins: [const { AtomicIndex::empty() }; 3],
        }
    }

    #[inline(always)]
    pub(super) fn corners(&self) -> [u32; 3] {
        [self.corners[0].get(), self.corners[1].get(), self.corners[2].get()]
    }

    #[inline(always)]
    pub(super) fn set(&self, corners: [u32; 3], twins: [HalfEdge; 3]) {
        for i in 0..3 {
            self.corners[i].set(corners[i]);
            self.twins[i].set(twins[i].0);
        }
    }
}

/// A triangulated sphere. An insertion adds exactly two triangles, so the triangles `2v` and `2v +
/// 1` are reserved for the insertion of vertex `v`, and threads need no allocator.
#[derive(Clone)]
pub(crate) struct Mesh {
    pub(super) triangles: Vec<Triangle>,
    /// For each vertex, one half-edge that starts at it, or [`NONE`].
    pub(super) outgoing: Vec<AtomicIndex>,
}

impl Mesh {
    /// A mesh with the capacity for `vertices` vertices, none of them in use.
    pub(crate) fn new(vertices: usize) -> Self {
        Self {
            triangles: threads::generate(2 * vertices, |_| Triangle::unused()),
            outgoing: threads::generate(vertices, |_| AtomicIndex::empty()),
        }
    }

    /// Adds an unused vertex with its two reserved triangles, and returns it.
    pub(crate) fn add_vertex(&mut self) -> u32 {
        self.triangles.extend([Triangle::unused(), Triangle::unused()]);
        self.outgoing.push(AtomicIndex::empty());
        self.outgoing.len() as u32 - 1
    }

    /// The two triangles that are reserved for the insertion of `vertex`.
    #[inline(always)]
    pub(crate) fn reserved_triangles(vertex: u32) -> [u32; 2] {
        [2 * vertex, 2 * vertex + 1]
    }

    /// For a scan of the triangles: prefetches the entry of a table by vertex that will soon be needed. The corners of
    /// triangle `t` mostly have numbers near `t / 2`, but come too unevenly for the processor to foresee.
    #[inline(always)]
    pub(crate) fn prefetch_corners<A>(table: &[A], triangle: u32) {
        prefetch_index(table, triangle as usize / 2 + 512);
    }

    /// Prefetches the reserved triangles and the outgoing half-edge of `vertex`.
    #[inline(always)]
    pub(crate) fn prefetch(&self, vertex: u32) {
        // The two triangles may end on another cache line than they start on.
        prefetch_index(&self.triangles, 2 * vertex as usize);
        prefetch_index(&self.triangles, 2 * vertex as usize + 2);
        prefetch_index(&self.outgoing, vertex as usize);
    }

    #[inline(always)]
    pub(crate) fn prefetch_triangle(&self, triangle: u32) {
        prefetch_index(&self.triangles, triangle as usize);
    }

    /// Sets the ghost's outgoing half-edge to the least one. Otherwise it would be whichever a
    /// thread happened to write last.
    pub(crate) fn reset_ghost(&self) {
        self.outgoing[GHOST as usize]
            .set(self.outgoing_edges(GHOST).min().map_or(NONE, |half_edge| half_edge.0));
    }

    /// One more than the highest vertex number.
    pub(crate) fn vertex_capacity(&self) -> usize {
        self.outgoing.len()
    }

    /// One more than the highest triangle number.
    pub(crate) fn triangle_capacity(&self) -> usize {
        self.triangles.len()
    }

    /// The triangles in use.
    pub(crate) fn triangles(&self) -> impl Iterator<Item = u32> + Clone {
        (0..self.triangles.len() as u32).filter(|&triangle| self.is_used(triangle))
    }

    /// One half-edge of each edge.
    pub(crate) fn edges(&self) -> impl Iterator<Item = HalfEdge> + Clone {
        let half_edges = self.triangles().flat_map(HalfEdge::all);
        half_edges.filter(|&half_edge| half_edge < self.twin(half_edge))
    }

    /// The [`edges`](Self::edges) in some `triangles`, found without a branch on which half-edge is the lesser.
    pub(crate) fn edges_in(&self, triangles: Range<usize>) -> Vec<HalfEdge> {
        let (mut edges, mut count) = (vec![HalfEdge(NONE); 3 * triangles.len()], 0);
        for (triangle, stored) in (triangles.start as u32..).zip(&self.triangles[triangles]) {
            if stored.corners[0].get() != NONE {
                for (half_edge, twin) in HalfEdge::all(triangle).into_iter().zip(&stored.twins) {
                    edges[count] = half_edge;
                    count += usize::from(half_edge.0 < twin.get());
                }
            }
        }
        edges.truncate(count);
        edges
    }

    #[inline(always)]
    pub(crate) fn is_used(&self, triangle: u32) -> bool {
        self.triangles[triangle as usize].corners[0].get() != NONE
    }

    #[inline(always)]
    pub(crate) fn corners(&self, triangle: u32) -> [u32; 3] {
        self.triangles[triangle as usize].corners()
    }

    /// [`corners`](Self::corners) for a loop, which then need not look up the table each time.
    #[inline(always)]
    pub(crate) fn corner_table(&self) -> impl Fn(u32) -> [u32; 3] + Copy {
        let all = &self.triangles[..];
        move |triangle| all[triangle as usize].corners()
    }

    #[inline(always)]
    pub(crate) fn origin(&self, half_edge: HalfEdge) -> u32 {
        self.triangles[half_edge.triangle() as usize].corners[half_edge.index()].get()
    }

    #[inline(always)]
    pub(crate) fn target(&self, half_edge: HalfEdge) -> u32 {
        self.triangles[half_edge.triangle() as usize].corners[half_edge.index_after(1)].get()
    }

    /// The corner of the triangle that is opposite `half_edge`.
    #[inline(always)]
    pub(crate) fn apex(&self, half_edge: HalfEdge) -> u32 {
        self.triangles[half_edge.triangle() as usize].corners[half_edge.index_after(2)].get()
    }

    #[inline(always)]
    pub(crate) fn twin(&self, half_edge: HalfEdge) -> HalfEdge {
        HalfEdge(self.triangles[half_edge.triangle() as usize].twins[half_edge.index()].get())
    }

    /// The twins of a triangle's three half-edges.
    #[inline(always)]
    pub(crate) fn twins(&self, triangle: u32) -> [HalfEdge; 3] {
        let twins = &self.triangles[triangle as usize].twins;
        [HalfEdge(twins[0].get()), HalfEdge(twins[1].get()), HalfEdge(twins[2].get())]
    }

    #[inline(always)]
    pub(super) fn set_twin(&self, half_edge: HalfEdge, twin: HalfEdge) {
        self.triangles[half_edge.triangle() as usize].twins[half_edge.index()].set(twin.0);
    }

    /// A half-edge that starts at `vertex`, if the vertex is in any triangle.
    #[inline(always)]
    pub(crate) fn outgoing_edge(&self, vertex: u32) -> Option<HalfEdge> {
        let half_edge = self.outgoing[vertex as usize].get();
        (half_edge != NONE).then_some(HalfEdge(half_edge))
    }

    /// The half-edges that start at `vertex`, counter-clockwise.
    #[inline]
    pub(crate) fn outgoing_edges(&self, vertex: u32) -> impl Iterator<Item = HalfEdge> + Clone {
        let (first, triangles) = (self.outgoing_edge(vertex), &self.triangles[..]);
        std::iter::successors(first, move |half_edge| {
            Some(HalfEdge(
                triangles[half_edge.triangle() as usize].twins[half_edge.index_after(2)].get(),
            ))
            .filter(|&next| Some(next) != first)
        })
    }

    /// The vertices next to `vertex`, counter-clockwise, the ghost among them.
    #[inline]
    pub(crate) fn neighbors(&self, vertex: u32) -> impl Iterator<Item = u32> + Clone {
        self.outgoing_edges(vertex).map(|half_edge| self.target(half_edge))
    }
}
