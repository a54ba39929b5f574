//! Adding a vertex to a 3D convex hull.
//!
//! The faces that are visible from the new vertex are replaced by a cone from their boundary, the
//! *horizon*, to that vertex. Unlike a cavity, they may surround old vertices, which then leave the
//! hull. The guard is that the horizon is one simple loop. Only wrong answers can break that, and
//! then just the first face is replaced.

use super::{HalfEdge, Mesh};

/// Scratch space for one cone after another on the same mesh.
#[derive(Default)]
pub(crate) struct Cone {
    /// By triangle: whether it is among the replaced ones. All are false between cones.
    is_replaced: Vec<bool>,
    pending: Vec<HalfEdge>,
    /// The half-edges just outside the visible faces, counter-clockwise as seen from outside.
    horizon: Vec<HalfEdge>,
    corners: Vec<u32>,
    unused: Vec<u32>,
    /// The triangles that the last cone replaced. Their numbers may have been used again.
    pub(crate) replaced: Vec<u32>,
    /// The triangles of the last cone, in order round it, each with the apex as its last corner.
    pub(crate) added: Vec<u32>,
}

impl Cone {
    /// Replaces `start`, and the triangles round it that are `visible`, by a cone to `apex`.
    #[inline]
    pub(crate) fn attach(
        &mut self,
        mesh: &mut Mesh,
        start: u32,
        apex: u32,
        visible: impl FnMut(u32, [u32; 3]) -> bool,
    ) {
        self.find_horizon(mesh, start, visible);
        if !self.is_simple(mesh) {
            self.find_horizon(mesh, start, |_, _| false);
        }
        self.replaced.iter().for_each(|&triangle| mesh.release(triangle));
        self.unused.extend(&self.replaced);
        self.added.clear();
        for &outside in &self.horizon {
            let corners = [mesh.target(outside), mesh.origin(outside), apex];
            let triangle = self.unused.pop().unwrap_or_else(|| mesh.push(corners));
            mesh.triangles[triangle as usize].set(corners, [outside; 3]);
            mesh.set_twin(outside, HalfEdge::new(triangle, 0));
            self.added.push(triangle);
        }
        let mut before = self.added[self.added.len() - 1];
        for &triangle in &self.added {
            mesh.link(HalfEdge::new(before, 1), HalfEdge::new(triangle, 2));
            before = triangle;
        }
    }

    /// Searches depth first from `start` over the visible faces, which meets the horizon in order.
    #[inline]
    fn find_horizon(
        &mut self,
        mesh: &Mesh,
        start: u32,
        mut visible: impl FnMut(u32, [u32; 3]) -> bool,
    ) {
        self.is_replaced.resize(mesh.triangle_capacity(), false);
        self.horizon.clear();
        self.replaced.clear();
        self.replaced.push(start);
        self.is_replaced[start as usize] = true;
        self.pending.extend(mesh.twins(start).into_iter().rev());
        while let Some(half_edge) = self.pending.pop() {
            let triangle = half_edge.triangle();
            if self.is_replaced[triangle as usize] {
                continue;
            } else if visible(triangle, mesh.corners(triangle)) {
                self.is_replaced[triangle as usize] = true;
                self.replaced.push(triangle);
                self.pending.extend([mesh.twin(half_edge.previous()), mesh.twin(half_edge.next())]);
            } else {
                self.horizon.push(half_edge);
            }
        }
        let is_torn =
            self.horizon.iter().any(|half_edge| self.is_replaced[half_edge.triangle() as usize]);
        self.replaced.iter().for_each(|&triangle| self.is_replaced[triangle as usize] = false);
        if is_torn {
            self.horizon.clear();
        }
    }

    #[inline]
    fn is_simple(&mut self, mesh: &Mesh) -> bool {
        let [_, _, .., last] = self.horizon[..] else { return false };
        let (mut reached, mut seen, mut may_repeat) = (mesh.origin(last), [false; 256], false);
        self.corners.clear();
        for &half_edge in &self.horizon {
            if mesh.target(half_edge) != reached {
                return false;
            }
            reached = mesh.origin(half_edge);
            may_repeat |= std::mem::replace(&mut seen[usize::from(reached as u8)], true);
            self.corners.push(reached);
        }
        if may_repeat {
            self.corners.sort_unstable();
        }
        !may_repeat || self.corners.windows(2).all(|pair| pair[0] != pair[1])
    }
}
