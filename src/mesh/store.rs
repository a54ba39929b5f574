//! Triangles, and the sides that join them.
//!
//! The numbers are atomics so that threads can work on separate territories of one mesh in safe
//! code. Every access is relaxed, which compiles to a plain load or store.

use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;

use prefetch_index::prefetch_index;

use crate::threads;

/// The vertex that stands for infinity: Iri and Sugihara's cell 0.
pub(crate) const GHOST: u32 = 0;

/// No vertex, side or triangle.
pub(crate) const NONE: u32 = u32::MAX;

/// A directed side of a triangle, which lies on its left. Side `i` runs from corner `i` to the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Side(pub(super) u32);

impl Side {
    /// The three sides of a triangle.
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
        self.turned(0)
    }

    /// The index of the side `steps` further round. The table's type spares a bounds check.
    #[inline(always)]
    pub(super) fn turned(self, steps: usize) -> usize {
        #[derive(Clone, Copy)]
        enum Index {
            First,
            Second,
            Third,
        }
        use Index::{First, Second, Third};
        const ROUND: [Index; 6] = [First, Second, Third, First, Second, Third];
        ROUND[(self.0 & 3) as usize + steps] as usize
    }

    /// A place for the side in a table with four places for each triangle.
    #[inline(always)]
    pub(crate) fn place(self) -> usize {
        self.0 as usize
    }

    #[inline(always)]
    pub(crate) fn next(self) -> Self {
        Self(self.0 & !3 | self.turned(1) as u32)
    }

    #[inline(always)]
    pub(crate) fn previous(self) -> Self {
        Self(self.0 & !3 | self.turned(2) as u32)
    }
}

/// A number that clones and is shared like a plain one.
pub(super) struct Slot(AtomicU32);

impl Slot {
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

impl Clone for Slot {
    fn clone(&self) -> Self {
        Self(AtomicU32::new(self.get()))
    }
}

#[derive(Clone)]
pub(super) struct Triangle {
    /// Counter-clockwise. The first is [`NONE`] while the triangle is unused.
    pub(super) corners: [Slot; 3],
    /// For each side, the same side in the neighbouring triangle.
    pub(super) twins: [Slot; 3],
}

impl Triangle {
    pub(super) const fn unused() -> Self {
        Self { corners: [const { Slot::empty() }; 3], twins: [const { Slot::empty() }; 3] }
    }

    #[inline(always)]
    pub(super) fn corners(&self) -> [u32; 3] {
        [self.corners[0].get(), self.corners[1].get(), self.corners[2].get()]
    }

    #[inline(always)]
    pub(super) fn set(&self, corners: [u32; 3], twins: [Side; 3]) {
        for i in 0..3 {
            self.corners[i].set(corners[i]);
            self.twins[i].set(twins[i].0);
        }
    }
}

/// Room for two triangles a vertex, which is what each insertion adds.
#[derive(Clone)]
pub(crate) struct Mesh {
    pub(super) triangles: Vec<Triangle>,
    /// For each vertex, a side that starts at it, or [`NONE`].
    pub(super) spokes: Vec<Slot>,
}

impl Mesh {
    /// A mesh with room for `vertices` vertices, none of them in use.
    pub(crate) fn new(vertices: usize) -> Self {
        Self {
            triangles: threads::generate(2 * vertices, |_| Triangle::unused()),
            spokes: threads::generate(vertices, |_| Slot::empty()),
        }
    }

    /// Makes room for one more vertex and returns it.
    pub(crate) fn add_vertex(&mut self) -> u32 {
        self.triangles.extend([Triangle::unused(), Triangle::unused()]);
        self.spokes.push(Slot::empty());
        self.spokes.len() as u32 - 1
    }

    /// The two triangles that came with `vertex`.
    #[inline(always)]
    pub(crate) fn room_of(vertex: u32) -> [u32; 2] {
        [2 * vertex, 2 * vertex + 1]
    }

    /// Asks for what came with `vertex` to be brought into the cache.
    #[inline(always)]
    pub(crate) fn prefetch(&self, vertex: u32) {
        // The two triangles may end on another cache line than they start on.
        prefetch_index(&self.triangles, 2 * vertex as usize);
        prefetch_index(&self.triangles, 2 * vertex as usize + 2);
        prefetch_index(&self.spokes, vertex as usize);
    }

    /// Gives the ghost the least of its spokes, in place of whichever a thread happened to write last.
    pub(crate) fn settle_ghost(&self) {
        self.spokes[GHOST as usize].set(self.spokes(GHOST).min().map_or(NONE, |side| side.0));
    }

    /// One more than the highest vertex number.
    pub(crate) fn vertex_room(&self) -> usize {
        self.spokes.len()
    }

    /// One more than the highest triangle number.
    pub(crate) fn triangle_room(&self) -> usize {
        self.triangles.len()
    }

    /// The triangles in use.
    pub(crate) fn triangles(&self) -> impl Iterator<Item = u32> + Clone {
        (0..self.triangles.len() as u32).filter(|&triangle| self.is_used(triangle))
    }

    /// One side of each edge.
    pub(crate) fn edges(&self) -> impl Iterator<Item = Side> + Clone {
        let sides = self.triangles().flat_map(Side::all);
        sides.filter(|&side| side < self.twin(side))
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
    pub(crate) fn origin(&self, side: Side) -> u32 {
        self.triangles[side.triangle() as usize].corners[side.index()].get()
    }

    #[inline(always)]
    pub(crate) fn target(&self, side: Side) -> u32 {
        self.triangles[side.triangle() as usize].corners[side.turned(1)].get()
    }

    /// The corner that faces `side`.
    #[inline(always)]
    pub(crate) fn apex(&self, side: Side) -> u32 {
        self.triangles[side.triangle() as usize].corners[side.turned(2)].get()
    }

    #[inline(always)]
    pub(crate) fn twin(&self, side: Side) -> Side {
        Side(self.triangles[side.triangle() as usize].twins[side.index()].get())
    }

    /// The sides of the three neighbouring triangles that face `triangle`.
    #[inline(always)]
    pub(crate) fn across(&self, triangle: u32) -> [Side; 3] {
        let twins = &self.triangles[triangle as usize].twins;
        [Side(twins[0].get()), Side(twins[1].get()), Side(twins[2].get())]
    }

    #[inline(always)]
    pub(super) fn set_twin(&self, side: Side, twin: Side) {
        self.triangles[side.triangle() as usize].twins[side.index()].set(twin.0);
    }

    /// A side that starts at `vertex`, if the vertex is in any triangle.
    #[inline(always)]
    pub(crate) fn spoke(&self, vertex: u32) -> Option<Side> {
        let side = self.spokes[vertex as usize].get();
        (side != NONE).then_some(Side(side))
    }

    /// The sides that start at `vertex`, counter-clockwise.
    #[inline]
    pub(crate) fn spokes(&self, vertex: u32) -> impl Iterator<Item = Side> + Clone {
        let (first, triangles) = (self.spoke(vertex), &self.triangles[..]);
        std::iter::successors(first, move |side| {
            Some(Side(triangles[side.triangle() as usize].twins[side.turned(2)].get()))
                .filter(|&next| Some(next) != first)
        })
    }

    /// The vertices next to `vertex`, counter-clockwise, the ghost among them.
    #[inline]
    pub(crate) fn neighbors(&self, vertex: u32) -> impl Iterator<Item = u32> + Clone {
        self.spokes(vertex).map(|side| self.target(side))
    }
}
