//! Making room for many more vertices among those of a mesh.

use super::{Mesh, Side};
use crate::threads;

impl Mesh {
    /// A copy with room for `vertices` vertices, in which vertex `i` has become `names[i]`.
    pub(crate) fn spread(&self, names: &[u32], vertices: usize) -> Self {
        let copy = Self::new(vertices);
        let place =
            |triangle: u32| Self::room_of(names[triangle as usize / 2])[triangle as usize % 2];
        let moved = |side: Side| Side::new(place(side.triangle()), side.index());
        threads::for_each(names.len(), |vertex| {
            if let Some(&ahead) = names.get(vertex + 16) {
                copy.prefetch(ahead);
            }
            for triangle in Self::room_of(vertex as u32) {
                if self.is_used(triangle) {
                    copy.triangles[place(triangle) as usize].set(
                        self.corners(triangle).map(|corner| names[corner as usize]),
                        self.across(triangle).map(moved),
                    );
                }
            }
            if let Some(spoke) = self.spoke(vertex as u32) {
                copy.spokes[names[vertex] as usize].set(moved(spoke).0);
            }
        });
        copy
    }
}
