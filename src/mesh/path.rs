//! The mesh of vertices that are all on one line.
//!
//! Each step of the path has a triangle with the ghost on either side, so whatever walks the mesh
//! needs no case for it. The two triangles are those that came with the step's first vertex.

use super::{Cavity, GHOST, Mesh, NONE, Side, Territory, Wall};

impl Mesh {
    /// Links `path[step]` to the next vertex, or ends the path there.
    pub(crate) fn link_step(&self, path: &[u32], step: usize) {
        let from = path[step];
        let [left, right] = Self::room_of(from);
        let Some(&to) = path.get(step + 1) else {
            self.release(left);
            self.release(right);
            return;
        };
        let (left_back, right_back) = match step.checked_sub(1).map(|i| Self::room_of(path[i])) {
            Some([left, right]) => (Side::new(left, 1), Side::new(right, 2)),
            None => (Side::new(right, 1), Side::new(left, 2)),
        };
        let (left_on, right_on) = match (step + 2 < path.len()).then(|| Self::room_of(to)) {
            Some([left, right]) => (Side::new(left, 2), Side::new(right, 1)),
            None => (Side::new(right, 2), Side::new(left, 1)),
        };
        self.triangles[left as usize]
            .set([from, to, GHOST], [Side::new(right, 0), left_on, left_back]);
        self.triangles[right as usize]
            .set([to, from, GHOST], [Side::new(left, 0), right_back, right_on]);
        self.spokes[from as usize].set(Side::new(left, 0).0);
        self.spokes[to as usize].set(Side::new(right, 0).0);
        self.spokes[GHOST as usize].set(Side::new(left, 2).0);
    }

    /// Links the steps that change when a vertex has come or gone at `place`.
    pub(crate) fn relink(&self, path: &[u32], place: usize) {
        (place.saturating_sub(2)..path.len().min(place + 2))
            .for_each(|step| self.link_step(path, step));
    }

    /// Takes out a vertex that has been at `place` in a path, which if it is short has been cleared.
    pub(crate) fn unlink(&self, path: &[u32], place: usize, vertex: u32) {
        Self::room_of(vertex).into_iter().for_each(|triangle| self.release(triangle));
        self.spokes[vertex as usize].set(NONE);
        self.relink(path, place);
    }

    /// Replaces a path of two by two triangles with `vertex`, back to back and without the ghost.
    pub(crate) fn close(&self, [from, to]: [u32; 2], vertex: u32) {
        let [left, right] = Self::room_of(from);
        let sides = |triangle| [0, 2, 1].map(|i| Side::new(triangle, i));
        self.triangles[left as usize].set([from, to, vertex], sides(right));
        self.triangles[right as usize].set([to, from, vertex], sides(left));
        self.spokes[vertex as usize].set(Side::new(left, 2).0);
        self.spokes[GHOST as usize].set(NONE);
    }

    pub(super) fn release(&self, triangle: u32) {
        self.triangles[triangle as usize].corners[0].set(NONE);
    }

    /// Joins `vertex`, which is off to one side, to every vertex of a path of two or more.
    pub(crate) fn raise(&self, path: &[u32], vertex: u32, on_the_left: bool, cavity: &mut Cavity) {
        let start = Self::room_of(path[0])[usize::from(!on_the_left)];
        // The guard keeps the cavity to its own side: beyond, every corner is already on it.
        cavity.dig(self, Wall::before(start, vertex), Territory::ALL, |_| true);
        cavity.fill(self);
    }
}
