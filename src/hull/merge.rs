//! Merging two hulls in linear time, whatever the oracle answers (Minakawa and Sugihara §2).
//!
//! A band of triangles is wrapped round both. On each hull its rim, the *blue* edges, follows the
//! outline of a hole that starts as one face and grows by each edge that is passed over. No blue edge
//! is ever passed, so the outline ahead, the paper's green edges, always leads back to the start.
//!
//! The paper leaves three things open, and these rules are added:
//!
//! - an edge that has been passed from its other end is passed here too, without a test;
//! - a hull whose outline has come back to the start offers no more edges;
//! - a band that would leave fewer than four vertices is no merge, and the caller keeps one half.

use std::collections::HashMap;

use super::oracle::{Oracle, sees};
use crate::mesh::{Mesh, NONE, Side};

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
    /// By side, with the hole on its left.
    marks: Vec<Mark>,
    /// The next side of the outline. It starts at the pivot on the second hull, and ends there on the first.
    side: Side,
}

impl<'a> Front<'a> {
    /// Starts the hole at a face of `pivot` that `eye` sees. After wrong answers, any face will do.
    fn new(
        oracle: &dyn Oracle,
        mesh: &'a Mesh,
        is_second: bool,
        [pivot, eye]: [u32; 2],
    ) -> Option<Self> {
        let sides = || mesh.triangles().flat_map(Side::all);
        let mut front = Self {
            mesh,
            is_second,
            marks: vec![Mark::Untouched; 4 * mesh.triangle_room()],
            side: sides().next()?,
        };
        let start = sides().find(|&side| {
            front.ends(side)[0] == pivot && sees(oracle, mesh.corners(side.triangle()), eye)
        });
        front.side = start.unwrap_or(front.side);
        Some(front)
    }

    /// The end of `side` that the wrapping comes to first, and the other.
    fn ends(&self, side: Side) -> [u32; 2] {
        let (origin, target) = (self.mesh.origin(side), self.mesh.target(side));
        if self.is_second { [origin, target] } else { [target, origin] }
    }

    fn pivot(&self) -> u32 {
        self.ends(self.side)[0]
    }

    fn onward(&self, side: Side) -> Side {
        if self.is_second { side.next() } else { side.previous() }
    }

    /// Step 2: turns about the pivot past the faces that `eye` sees, and offers the corner where that stops.
    fn candidate(&mut self, oracle: &dyn Oracle, eye: u32) -> Option<u32> {
        while self.marks[self.side.place()] == Mark::Untouched {
            let twin = self.mesh.twin(self.side);
            let mark = self.marks[twin.place()];
            if mark == Mark::Blue
                || (mark == Mark::Untouched
                    && !sees(oracle, self.mesh.corners(twin.triangle()), eye))
            {
                return Some(self.ends(self.side)[1]);
            }
            self.marks[self.side.place()] = Mark::Passed;
            self.side = self.onward(twin);
        }
        None
    }

    /// Makes the candidate's edge blue, and returns it.
    fn advance(&mut self) -> Side {
        self.marks[self.side.place()] = Mark::Blue;
        let onward = self.onward(self.side);
        std::mem::replace(&mut self.side, onward)
    }
}

/// A triangle of the band.
struct Step {
    hull: usize,
    blue: Side,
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
            return Some(join(meshes, &band)).filter(|mesh| mesh.triangle_room() >= 4);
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
    let mut joined = Mesh::with_capacity(meshes[0].triangle_room() + meshes[1].triangle_room() + 4);
    // By side of an old hull: the side that takes its place.
    let mut images = meshes.map(|mesh| vec![Side::new(NONE, 0); 4 * mesh.triangle_room()]);
    let mut pending = Vec::with_capacity(band.len() + 16);
    for step in band {
        let mesh = meshes[step.hull];
        let triangle = joined.push([
            mesh.origin(step.blue),
            mesh.target(step.blue),
            step.bridge[1 - step.hull],
        ]);
        images[step.hull][step.blue.place()] = Side::new(triangle, 0);
        pending.push((step.hull, step.blue));
    }
    for (i, step) in band.iter().enumerate() {
        let next = (i + 1) % band.len();
        joined
            .link(Side::new(i as u32, 2 - step.hull), Side::new(next as u32, 1 + band[next].hull));
    }
    while let Some((hull, side)) = pending.pop() {
        let (images, twin) = (&mut images[hull], meshes[hull].twin(side));
        if images[twin.place()] == Side::new(NONE, 0) {
            let triangle = joined.push(meshes[hull].corners(twin.triangle()));
            for side in Side::all(twin.triangle()) {
                images[side.place()] = Side::new(triangle, side.index());
            }
            pending.extend([(hull, twin.next()), (hull, twin.previous())]);
        }
        joined.link(images[side.place()], images[twin.place()]);
    }
    joined
}
