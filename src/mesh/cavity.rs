//! The guarded cavity: how a vertex enters the mesh, alone or in a [`Batch`](super::Batch).
//!
//! The cavity is the dual of Iri and Sugihara's tree T. Their properties (11) and (12), and Yamada
//! and Sugihara's `next2`, come to one rule: a triangle joins only across a side of the cavity, and
//! only if its third corner is not yet on the cavity. The cavity is then a disk with every corner
//! on its rim, so filling it with a fan loses no vertex and doubles no edge.

use super::wall::{Lead, Wall};
use super::{GHOST, Mesh, NONE, Territory};

/// Scratch space for one insertion after another.
#[derive(Clone)]
pub(crate) struct Cavity {
    walls: Vec<Wall>,
}

impl Default for Cavity {
    /// With room for most cavities, so that a small diagram does not grow the list step by step.
    fn default() -> Self {
        Self { walls: Vec::with_capacity(32) }
    }
}

impl Cavity {
    /// Grows a cavity from beyond `start`, over the triangles that `conflicts` names by their corners.
    ///
    /// Returns false, with the mesh as it was, if the cavity would leave the territory. Otherwise
    /// [`fill`](Self::fill) or [`abandon`](Self::abandon) must follow: until then the corners on
    /// the cavity are marked by having no spoke.
    #[inline(always)]
    pub(crate) fn dig(
        &mut self,
        mesh: &Mesh,
        start: Wall,
        territory: Territory,
        mut conflicts: impl FnMut([u32; 3]) -> bool,
    ) -> bool {
        let (all, spokes, corners) =
            (&mesh.triangles[..], &mesh.spokes[..], mesh.corners(start.side.triangle()));
        for corner in corners {
            spokes[corner as usize].set(NONE);
        }
        // The ghost's mark is no use, since other threads set it too.
        let mut has_ghost = corners[0].min(corners[1]).min(corners[2]) == GHOST;
        self.walls.clear();
        self.walls.extend(start.around(all));
        let mut tried = 0;
        while let Some(wall) = self.walls.get_mut(tried) {
            if conflicts(wall.beyond(all).corners()) {
                let apex = wall.apex(all);
                let is_new = if territory.holds(apex) && apex != GHOST {
                    spokes[apex as usize].get() != NONE
                } else if apex == GHOST {
                    !std::mem::replace(&mut has_ghost, true)
                } else {
                    self.abandon(mesh);
                    return false;
                };
                if is_new {
                    spokes[apex as usize].set(NONE);
                    let [first, second] = wall.fall(all);
                    *wall = first;
                    crate::pages::push(&mut self.walls, second);
                    continue;
                }
            }
            tried += 1;
        }
        true
    }

    /// Hands back the room of a large cavity.
    pub(crate) fn shrink(&mut self) {
        self.walls.clear();
        self.walls.shrink_to(1024);
    }

    /// Leaves the mesh as it was before the digging.
    #[cold]
    pub(crate) fn abandon(&self, mesh: &Mesh) {
        self.walls.iter().for_each(|wall| wall.abandon(mesh));
    }

    /// The corners on the cavity, in no order.
    pub(crate) fn corners(&self, mesh: &Mesh) -> impl ExactSizeIterator<Item = u32> {
        self.walls.iter().map(|wall| mesh.origin(wall.side))
    }

    /// Replaces the cavity by a fan. Returns the fan's [`Lead`].
    #[inline(always)]
    pub(crate) fn fill(&self, mesh: &Mesh) -> u32 {
        let (all, spokes, mut lead) = (&mesh.triangles[..], &mesh.spokes[..], Lead::NONE);
        for wall in &self.walls {
            wall.build(all, spokes, &mut lead);
        }
        self.walls[0].finish(spokes);
        lead.triangle()
    }
}
