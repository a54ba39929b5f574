//! The guarded cone: the way in which a vertex joins a hull.
//!
//! Unlike a cavity, the triangles that a new corner of a hull sees may surround old corners, which
//! then go. The guard is that their rim is one simple loop. Only wrong answers can break it, and then
//! the first triangle alone gives way.

use super::{Mesh, Side};

/// Scratch space for one cone after another on the same mesh.
#[derive(Default)]
pub(crate) struct Cone {
    /// By triangle: whether it is among the replaced ones. All are false between cones.
    is_replaced: Vec<bool>,
    pending: Vec<Side>,
    /// Counter-clockwise, seen from outside.
    rim: Vec<Side>,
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
    pub(crate) fn raise(
        &mut self,
        mesh: &mut Mesh,
        start: u32,
        apex: u32,
        visible: impl FnMut(u32, [u32; 3]) -> bool,
    ) {
        self.flood(mesh, start, visible);
        if !self.is_simple(mesh) {
            self.flood(mesh, start, |_, _| false);
        }
        self.replaced.iter().for_each(|&triangle| mesh.release(triangle));
        self.unused.extend(&self.replaced);
        self.added.clear();
        for &outside in &self.rim {
            let corners = [mesh.target(outside), mesh.origin(outside), apex];
            let triangle = self.unused.pop().unwrap_or_else(|| mesh.push(corners));
            mesh.triangles[triangle as usize].set(corners, [outside; 3]);
            mesh.set_twin(outside, Side::new(triangle, 0));
            self.added.push(triangle);
        }
        let mut before = self.added[self.added.len() - 1];
        for &triangle in &self.added {
            mesh.link(Side::new(before, 1), Side::new(triangle, 2));
            before = triangle;
        }
    }

    #[inline]
    fn flood(&mut self, mesh: &Mesh, start: u32, mut visible: impl FnMut(u32, [u32; 3]) -> bool) {
        self.is_replaced.resize(mesh.triangle_room(), false);
        self.rim.clear();
        self.replaced.clear();
        self.replaced.push(start);
        self.is_replaced[start as usize] = true;
        self.pending.extend(mesh.across(start).into_iter().rev());
        while let Some(side) = self.pending.pop() {
            let triangle = side.triangle();
            if self.is_replaced[triangle as usize] {
                continue;
            } else if visible(triangle, mesh.corners(triangle)) {
                self.is_replaced[triangle as usize] = true;
                self.replaced.push(triangle);
                self.pending.extend([mesh.twin(side.previous()), mesh.twin(side.next())]);
            } else {
                self.rim.push(side);
            }
        }
        let is_torn = self.rim.iter().any(|side| self.is_replaced[side.triangle() as usize]);
        self.replaced.iter().for_each(|&triangle| self.is_replaced[triangle as usize] = false);
        if is_torn {
            self.rim.clear();
        }
    }

    #[inline]
    fn is_simple(&mut self, mesh: &Mesh) -> bool {
        let [_, _, .., last] = self.rim[..] else { return false };
        let (mut reached, mut seen, mut may_repeat) = (mesh.origin(last), [false; 256], false);
        self.corners.clear();
        for &side in &self.rim {
            if mesh.target(side) != reached {
                return false;
            }
            reached = mesh.origin(side);
            may_repeat |= std::mem::replace(&mut seen[usize::from(reached as u8)], true);
            self.corners.push(reached);
        }
        if may_repeat {
            self.corners.sort_unstable();
        }
        !may_repeat || self.corners.windows(2).all(|pair| pair[0] != pair[1])
    }
}
