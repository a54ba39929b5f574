//! Meshes that are put together triangle by triangle, as hulls are. They get their spokes last.

use super::store::{Slot, Triangle};
use super::{Mesh, NONE, Side};

impl Mesh {
    pub(crate) fn with_capacity(triangles: usize) -> Self {
        Self { triangles: crate::pages::with_capacity(triangles), spokes: Vec::new() }
    }

    /// Two triangles back to back.
    pub(crate) fn pillow([a, b, c]: [u32; 3]) -> Self {
        let mut mesh = Self::with_capacity(12);
        let [front, back] = [[a, b, c], [b, a, c]].map(|corners| mesh.push(corners));
        for (i, j) in [(0, 0), (1, 2), (2, 1)] {
            mesh.link(Side::new(front, i), Side::new(back, j));
        }
        mesh
    }

    /// Adds a triangle whose sides are still to be linked.
    #[inline(always)]
    pub(crate) fn push(&mut self, corners: [u32; 3]) -> u32 {
        let triangle = Triangle::unused();
        triangle.set(corners, [Side(NONE); 3]);
        self.triangles.push(triangle);
        self.triangles.len() as u32 - 1
    }

    #[inline(always)]
    pub(crate) fn link(&self, one: Side, other: Side) {
        self.set_twin(one, other);
        self.set_twin(other, one);
    }

    /// Gives each corner a new number.
    pub(crate) fn rename(&self, name: impl Fn(u32) -> u32) {
        for corner in
            self.triangles().flat_map(|triangle| &self.triangles[triangle as usize].corners)
        {
            corner.set(name(corner.get()));
        }
    }

    /// The same mesh with a spoke for each of its corners, which are all below `vertices`.
    pub(crate) fn with_spokes(mut self, vertices: usize) -> Self {
        self.spokes = vec![Slot::empty(); vertices];
        for side in self.triangles().flat_map(Side::all) {
            self.spokes[self.origin(side) as usize].set(side.0);
        }
        self
    }

    /// A copy with the triangles in use at the given places, and with `mirrored` turned over.
    pub(crate) fn rearranged(
        &self,
        room: usize,
        places: impl Iterator<Item = u32>,
        mirrored: bool,
    ) -> Self {
        let mut place_of = vec![NONE; self.triangles.len()];
        self.triangles()
            .zip(places)
            .for_each(|(triangle, place)| place_of[triangle as usize] = place);
        let copy = Self { triangles: vec![Triangle::unused(); room], spokes: Vec::new() };
        let (corner_order, side_order) =
            if mirrored { ([0, 2, 1], [2, 1, 0]) } else { ([0, 1, 2], [0, 1, 2]) };
        for triangle in self.triangles() {
            let (corners, twins) = (self.corners(triangle), self.across(triangle));
            let moved = |side: Side| {
                Side::new(place_of[side.triangle() as usize], side_order[side.index()])
            };
            copy.triangles[place_of[triangle as usize] as usize]
                .set(corner_order.map(|i| corners[i]), side_order.map(|i| moved(twins[i])));
        }
        copy
    }
}
