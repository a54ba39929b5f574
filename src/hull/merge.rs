//! Merging two hulls in linear time, whatever the oracle answers (Minakawa and Sugihara §2).
//!
//! A band of new triangles is wrapped round both hulls. Each has one edge on one hull, which the
//! paper calls *blue*, and its third corner on the other hull. The edges between the hulls are
//! *bridges*.
//!
//! ```text
//!    first hull     a0------a1------a2       blue edges
//!                   | \     | \     |
//!    band           |   \   |   \   |        bridges
//!                   |     \ |     \ |
//!    second hull    b0------b1------b2       blue edges
//! ```
//!
//! On each hull, the faces that the band hides form a hole. It starts as one face, and grows by a
//! face whenever the wrapping passes over an edge. No blue edge is ever passed over, so the part of
//! the hole's boundary that lies ahead, the paper's green edges, always leads back to the start.
//!
//! The paper leaves three things open, and these rules are added:
//!
//! - an edge that has been passed over from its other end is passed over here too, without a test;
//! - a hull whose hole boundary has come back to the start offers no more edges;
//! - a band that would leave fewer than four vertices is no merge, and the caller keeps one half.

use std::collections::HashMap;

use super::oracle::{Oracle, sees};
use crate::mesh::{HalfEdge, Mesh, NONE};

#[derive(Clone, Copy, PartialEq)]
enum Mark {
    Untouched,
    Passed,
    Blue,
}

/// Where the wrapping has got to on one hull. The two hulls go round in opposite senses.
struct Front<'a> {
    mesh: &'a Mesh,
    is_second: bool,
    /// By half-edge, of which those on the hole's boundary have the hole on their left.
    marks: Vec<Mark>,
    /// The next half-edge of the hole's boundary. It starts at the pivot on the second hull, and
    /// ends there on the first.
    half_edge: HalfEdge,
}

impl<'a> Front<'a> {
    /// Starts the hole at a face of `pivot` that `eye` sees. After wrong answers, any face will do.
    fn new(
        oracle: &dyn Oracle,
        mesh: &'a Mesh,
        is_second: bool,
        [pivot, eye]: [u32; 2],
    ) -> Option<Self> {
        let half_edges = || mesh.triangles().flat_map(HalfEdge::all);
        let mut front = Self {
            mesh,
            is_second,
            marks: vec![Mark::Untouched; 4 * mesh.triangle_capacity()],
            half_edge: half_edges().next()?,
        };
        let start = half_edges().find(|&half_edge| {
            front.ends(half_edge)[0] == pivot
                && sees(oracle, mesh.corners(half_edge.triangle()), eye)
        });
        front.half_edge = start.unwrap_or(front.half_edge);
        Some(front)
    }

    /// The end of `half_edge` that the wrapping comes to first, and the other.
    fn ends(&self, half_edge: HalfEdge) -> [u32; 2] {
        let (origin, target) = (self.mesh.origin(half_edge), self.mesh.target(half_edge));
        if self.is_second { [origin, target] } else { [target, origin] }
    }

    fn pivot(&self) -> u32 {
        self.ends(self.half_edge)[0]
    }

    fn onward(&self, half_edge: HalfEdge) -> HalfEdge {
        if self.is_second { half_edge.next() } else { half_edge.previous() }
    }

    /// Step 2: turns about the pivot past the faces that `eye` sees, and offers the corner where that stops.
    fn candidate(&mut self, oracle: &dyn Oracle, eye: u32) -> Option<u32> {
        while self.marks[self.half_edge.id()] == Mark::Untouched {
            let twin = self.mesh.twin(self.half_edge);
            let mark = self.marks[twin.id()];
            if mark == Mark::Blue
                || (mark == Mark::Untouched
                    && !sees(oracle, self.mesh.corners(twin.triangle()), eye))
            {
                return Some(self.ends(self.half_edge)[1]);
            }
            self.marks[self.half_edge.id()] = Mark::Passed;
            self.half_edge = self.onward(twin);
        }
        None
    }

    /// Makes the candidate's edge blue, and returns it.
    fn advance(&mut self) -> HalfEdge {
        self.marks[self.half_edge.id()] = Mark::Blue;
        let onward = self.onward(self.half_edge);
        std::mem::replace(&mut self.half_edge, onward)
    }
}

/// A triangle of the band.
struct Step {
    hull: usize,
    blue: HalfEdge,
    /// The new edge that the triangle was built on.
    bridge: [u32; 2],
}

/// The hull of both, given the ends of one of its new edges.
pub(super) fn merge(oracle: &dyn Oracle, meshes: [&Mesh; 2], [a, b]: [u32; 2]) -> Option<Mesh> {
    let mut fronts = [
        Front::new(oracle, meshes[0], false, [a, b])?,
        Front::new(oracle, meshes[1], true, [b, a])?,
    ];
    let first = fronts.each_ref().map(Front::pivot);
    let (mut band, mut bridge) = (Vec::<Step>::with_capacity(16), first);
    let mut places = HashMap::with_capacity(16);
    loop {
        // Step 3.
        let hull = match [
            fronts[0].candidate(oracle, bridge[1]),
            fronts[1].candidate(oracle, bridge[0]),
        ] {
            [Some(a), Some(b)] => usize::from(sees(oracle, [bridge[0], bridge[1], a], b)),
            [None, None] => return None,
            [_, second] => usize::from(second.is_some()),
        };
        places.insert(bridge, band.len());
        band.push(Step { hull, blue: fronts[hull].advance(), bridge });
        bridge[hull] = fronts[hull].pivot();
        if bridge == first {
            return Some(join(meshes, &band)).filter(|mesh| mesh.triangle_capacity() >= 4);
        }
        // Step 4: a double edge cuts off a solid, which is thrown away.
        if let Some(&earlier) = places.get(&bridge) {
            for step in band.drain(earlier..) {
                places.remove(&step.bridge);
            }
        }
    }
}

/// The band, with the faces of both hulls that can be reached from it without crossing a blue edge.
fn join(meshes: [&Mesh; 2], band: &[Step]) -> Mesh {
    let mut joined =
        Mesh::with_capacity(meshes[0].triangle_capacity() + meshes[1].triangle_capacity() + 4);
    // For each half-edge of an old hull, the one that replaces it.
    let mut images = meshes.map(|mesh| vec![HalfEdge::new(NONE, 0); 4 * mesh.triangle_capacity()]);
    let mut pending = Vec::with_capacity(band.len() + 16);
    for step in band {
        let mesh = meshes[step.hull];
        let triangle = joined.push([
            mesh.origin(step.blue),
            mesh.target(step.blue),
            step.bridge[1 - step.hull],
        ]);
        images[step.hull][step.blue.id()] = HalfEdge::new(triangle, 0);
        pending.push((step.hull, step.blue));
    }
    for (i, step) in band.iter().enumerate() {
        let next = (i + 1) % band.len();
        joined.link(
            HalfEdge::new(i as u32, 2 - step.hull),
            HalfEdge::new(next as u32, 1 + band[next].hull),
        );
    }
    while let Some((hull, half_edge)) = pending.pop() {
        let (images, twin) = (&mut images[hull], meshes[hull].twin(half_edge));
        if images[twin.id()] == HalfEdge::new(NONE, 0) {
            let triangle = joined.push(meshes[hull].corners(twin.triangle()));
            for half_edge in HalfEdge::all(twin.triangle()) {
                images[half_edge.id()] = HalfEdge::new(triangle, half_edge.index());
            }
            pending.extend([(hull, twin.next()), (hull, twin.previous())]);
        }
        joined.link(images[half_edge.id()], images[twin.id()]);
    }
    joined
}
