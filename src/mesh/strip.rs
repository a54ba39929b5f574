//! Inserting an edge: the strip of triangles that it crosses is replaced by those of two polygons.
//!
//! ```text
//!       o---o---o              o---o---o
//!      / \ / \ / \            / \  |  / \
//!   from  X   X   to   ->  from-----------to
//!      \ / \ / \ /            \  /   \  /
//!       o---o---o              o---o---o
//! ```
//!
//! Each polygon is visible from the new edge, so each of its convex corners is an ear (Toussaint and Avis). The ears are
//! cut off in a random order, and their corners are then inserted in the opposite order into a small mesh of their own.
//! That is Chew's method, which takes O(k) expected time on a convex polygon of k corners, and O(k²) at worst on any.
//!
//! The guard is that no triangle is crossed twice, and that no new edge is a loop or doubles another. With exact answers it
//! never has to refuse.

use super::{BoundaryEdge, Cavity, GHOST, HalfEdge, Mesh, NONE, Partition};
use crate::support::progress::checkpoint;

/// The place of the corner that the new edge starts at.
const START: u32 = 1;

/// A corner of the polygon round the strip. Its place in the list is its vertex in the small mesh.
#[derive(Clone, Copy)]
struct Corner {
    vertex: u32,
    /// The half-edge in the strip that leads to the next corner, and its twin.
    side: [HalfEdge; 2],
    /// The corners before and after it, among those that have not been cut off.
    neighbors: [u32; 2],
    is_candidate: bool,
}

/// Scratch space for one insertion after another.
#[derive(Clone, Default)]
pub(crate) struct Strip {
    /// Counter-clockwise, after a placeholder for the ghost.
    corners: Vec<Corner>,
    candidates: Vec<u32>,
    ears: Vec<u32>,
    cavity: Cavity,
    triangles: Vec<u32>,
    diagonals: Vec<[u32; 2]>,
}

impl Strip {
    /// Replaces the half-edges that are `crossed`, and says whether the guard allowed it. They are in order, and each runs
    /// from the right of the new edge to its left.
    ///
    /// `is_convex` says whether three vertices turn left, and `conflicts` whether a fourth is inside their circle.
    pub(crate) fn replace(
        &mut self,
        mesh: &Mesh,
        crossed: &[HalfEdge],
        is_convex: impl Fn([u32; 3]) -> bool,
        conflicts: impl Fn([u32; 3], u32) -> bool,
    ) -> bool {
        let (Some(&first), Some(last)) =
            (crossed.first(), crossed.last().map(|&last| mesh.twin(last)))
        else {
            return true;
        };
        let steps = || crossed.windows(2).map(|step| (mesh.twin(step[0]), step[1]));
        let right =
            steps().filter(|&(entry, exit)| exit != entry.next()).map(|(entry, _)| entry.next());
        let left = steps()
            .filter(|&(entry, exit)| exit == entry.next())
            .map(|(entry, _)| entry.previous());
        let corner = |side: HalfEdge| Corner {
            vertex: mesh.origin(side),
            side: [side, mesh.twin(side)],
            neighbors: [NONE; 2],
            is_candidate: false,
        };
        self.corners.clear();
        self.corners.extend(
            [first, first.previous()].into_iter().chain(right).chain([last.next()]).map(corner),
        );
        let end = self.corners.len() as u32;
        self.corners.extend(
            [last.previous()].into_iter().chain(left.rev()).chain([first.next()]).map(corner),
        );
        self.triangles.clear();
        self.triangles.extend(crossed.iter().chain([&last]).map(|half_edge| half_edge.triangle()));
        self.triangles.sort_unstable();

        self.cut_ears(end, is_convex);
        let small = self.insert_ears(end, conflicts);
        let is_allowed =
            self.triangles.is_sorted_by(|a, b| a < b) && self.has_new_diagonals(mesh, &small);
        if is_allowed {
            self.write(mesh, &small);
        }
        is_allowed
    }

    /// Lists all corners as `ears`, but for the new edge's two ends.
    fn cut_ears(&mut self, end: u32, is_convex: impl Fn([u32; 3]) -> bool) {
        let Self { corners, candidates, ears, .. } = self;
        let (last, mut random) = (corners.len() as u32 - 1, 1_u64);
        let cut = |corners: &mut [Corner], ear: u32| {
            let [before, after] = corners[ear as usize].neighbors;
            (corners[before as usize].neighbors[1], corners[after as usize].neighbors[0]) =
                (after, before);
        };
        for (place, corner) in (0..).zip(corners.iter_mut()).skip(1) {
            corner.neighbors = [
                if place == START { last } else { place - 1 },
                if place == last { START } else { place + 1 },
            ];
            corner.is_candidate = true;
        }
        ears.clear();
        candidates.extend((START + 1..=last).filter(|&place| place != end));
        while !candidates.is_empty() {
            random = random.wrapping_mul(0x5851_f42d_4c95_7f2d).wrapping_add(1);
            let place =
                candidates.swap_remove((((random >> 32) * candidates.len() as u64) >> 32) as usize);
            let [before, after] = corners[place as usize].neighbors;
            corners[place as usize].is_candidate = false;
            if is_convex([before, place, after].map(|place| corners[place as usize].vertex)) {
                cut(corners, place);
                ears.push(place);
                let is_new = |place: &u32| {
                    !std::mem::replace(&mut corners[*place as usize].is_candidate, true)
                };
                candidates.extend([before, after].into_iter().filter(is_new));
            }
        }
        // Only wrong answers leave any.
        for (from, to) in [(START, end), (end, START)] {
            while let Some(place) =
                Some(corners[from as usize].neighbors[1]).filter(|&next| next != to)
            {
                cut(corners, place);
                ears.push(place);
            }
        }
    }

    /// The small mesh. Each ear starts its cavity at the ghost's triangle on the side that it was cut from.
    fn insert_ears(&mut self, end: u32, conflicts: impl Fn([u32; 3], u32) -> bool) -> Mesh {
        let (small, vertex) =
            (Mesh::new(self.corners.len()), |place: u32| self.corners[place as usize].vertex);
        small.link_step(&[START, end], 0);
        // By corner: the ghost's triangle on the side to the next.
        let mut outer = vec![NONE; self.corners.len()];
        [outer[end as usize], outer[START as usize]] = Mesh::reserved_triangles(START);
        for &ear in self.ears.iter().rev() {
            checkpoint();
            let [before, after] = self.corners[ear as usize].neighbors;
            self.cavity.grow(
                &small,
                BoundaryEdge::seed(outer[before as usize], ear),
                Partition::ALL,
                |places, side| {
                    let is_new_edge = [small.origin(side), small.target(side)]
                        .iter()
                        .all(|place| [START, end].contains(place));
                    !places.contains(&GHOST)
                        && !is_new_edge
                        && conflicts(places.map(vertex), vertex(ear))
                },
            );
            self.cavity.retriangulate(&small);
            for spoke in small.outgoing_edges(ear) {
                match small.target(spoke) {
                    target if target == before => outer[before as usize] = spoke.triangle(),
                    target if target == after => outer[ear as usize] = small.twin(spoke).triangle(),
                    _ => {}
                }
            }
        }
        small
    }

    fn has_new_diagonals(&mut self, mesh: &Mesh, small: &Mesh) -> bool {
        self.diagonals.clear();
        for half_edge in small.edges().filter(|&half_edge| {
            is_inner(small, half_edge.triangle())
                && is_inner(small, small.twin(half_edge).triangle())
        }) {
            let [a, b] = [small.origin(half_edge), small.target(half_edge)]
                .map(|place| self.corners[place as usize].vertex);
            self.diagonals.push([a.min(b), a.max(b)]);
        }
        self.diagonals.sort_unstable();
        self.diagonals.is_sorted_by(|a, b| a < b)
            && self.diagonals.iter().all(|&[a, b]| a != b && !mesh.are_neighbors(a, b))
    }

    /// Copies the small mesh into the strip's triangles.
    fn write(&self, mesh: &Mesh, small: &Mesh) {
        let inner = || small.triangles().filter(|&triangle| is_inner(small, triangle));
        let mut places = vec![NONE; small.triangle_capacity()];
        inner()
            .zip(&self.triangles)
            .for_each(|(triangle, &place)| places[triangle as usize] = place);
        let moved = |half_edge: HalfEdge| {
            HalfEdge::new(places[half_edge.triangle() as usize], half_edge.index())
        };
        // For each side: its old half-edge, the twin of that, and its new one.
        let mut sides = Vec::with_capacity(self.corners.len());
        for half_edge in inner().flat_map(HalfEdge::all) {
            let (Corner { vertex, side: [old, twin], .. }, new) =
                (self.corners[small.origin(half_edge) as usize], moved(half_edge));
            mesh.triangles[new.triangle() as usize].corners[new.index()].set(vertex);
            mesh.outgoing[vertex as usize].set(new.0);
            match small.twin(half_edge) {
                across if is_inner(small, across.triangle()) => mesh.set_twin(new, moved(across)),
                _ => sides.push([old, twin, new]),
            }
        }
        // Both half-edges of an edge are sides where the strip goes all round a vertex.
        sides.sort_unstable();
        for &[_, twin, new] in &sides {
            mesh.link(
                new,
                sides
                    .binary_search_by_key(&twin, |side| side[0])
                    .map_or(twin, |side| sides[side][2]),
            );
        }
    }
}

fn is_inner(small: &Mesh, triangle: u32) -> bool {
    !small.corners(triangle).contains(&GHOST)
}
