//! Making room for many more vertices among those of a mesh.

use super::{Mesh, Side};
use crate::threads;

impl Mesh {
    /// A copy with room for `vertices` vertices, in which vertex `i` has become `names[i]`.
    pub(crate) fn spread(&self, names: &[u32], vertices: usize) -> Self {
        let copy = Self::new(vertices);
        let name = |vertex: u32| names[vertex as usize];
        let place = |triangle: u32| Self::room_of(name(triangle / 2))[0] + triangle % 2;
        let moved = |side: Side| Side::new(place(side.triangle()), side.index());
        threads::for_each(names.len(), |vertex| {
            if let Some(&ahead) = names.get(vertex + 16) {
                copy.prefetch(ahead);
            }
            for triangle in Self::room_of(vertex as u32) {
                if self.is_used(triangle) {
                    let ([a, b, c], [ab, bc, ca]) = (self.corners(triangle), self.across(triangle));
                    copy.triangles[place(triangle) as usize]
                        .set([name(a), name(b), name(c)], [moved(ab), moved(bc), moved(ca)]);
                }
            }
            if let Some(spoke) = self.spoke(vertex as u32) {
                copy.spokes[names[vertex] as usize].set(moved(spoke).0);
            }
        });
        copy
    }
}
