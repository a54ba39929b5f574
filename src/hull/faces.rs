//! From any triangulation of a polyhedron's surface to its true faces, in one canonical order.

use super::oracle::Oracle;
use super::points::{Points, projection_axes};
use crate::exact::Number;
use crate::mesh::{HalfEdge, Mesh, NONE};
use crate::support::groups::Groups;
use crate::support::progress::checkpoint;

/// Polygons, each starting at its least corner, sorted by their corners.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Faces {
    /// Where each face ends in the lists below.
    pub(super) ends: Vec<u32>,
    pub(super) corners: Vec<u32>,
    /// For each corner, the face beyond the edge that starts there.
    pub(super) neighbors: Vec<u32>,
}

/// For each triangle, the first with any area in its plane that it is joined to. A flat triangle
/// along an edge goes to either face.
fn planes<N: Number>(points: &Points<'_, N>, mesh: &Mesh) -> Vec<u32> {
    let (mut planes, mut pending) = (vec![NONE; mesh.triangle_capacity()], Vec::new());
    for first in mesh.triangles() {
        checkpoint();
        let [a, b, c] = mesh.corners(first);
        if planes[first as usize] != NONE
            || projection_axes([points.at(a), points.at(b), points.at(c)]).is_none()
        {
            continue;
        }
        planes[first as usize] = first;
        pending.extend(mesh.twins(first));
        while let Some(half_edge) = pending.pop() {
            let plane = &mut planes[half_edge.triangle() as usize];
            if *plane == NONE && points.orientation([a, b, c, mesh.apex(half_edge)]).is_eq() {
                *plane = first;
                pending.extend([mesh.twin(half_edge.next()), mesh.twin(half_edge.previous())]);
            }
        }
    }
    planes
}

impl Faces {
    /// The mesh's corners are points on the hull; `name` gives the number to list one under.
    pub(super) fn of_polyhedron<N: Number>(
        points: &Points<'_, N>,
        mesh: &Mesh,
        name: impl Fn(u32) -> u32,
    ) -> Self {
        let planes = planes(points, mesh);
        let plane = |half_edge: HalfEdge| planes[half_edge.triangle() as usize];
        let is_edge = |half_edge: HalfEdge| plane(half_edge) != plane(mesh.twin(half_edge));
        // A true corner is one where three or more edges meet.
        let mut degrees = vec![0_u8; points.0.len()];
        for half_edge in
            mesh.triangles().flat_map(HalfEdge::all).filter(|&half_edge| is_edge(half_edge))
        {
            let degree = &mut degrees[mesh.origin(half_edge) as usize];
            *degree = degree.saturating_add(1);
        }
        let leaves_corner = |&half_edge: &HalfEdge| degrees[mesh.origin(half_edge) as usize] > 2;
        let round_the_face = |first: HalfEdge| {
            let next = move |half_edge: &HalfEdge| {
                let mut turning = std::iter::successors(Some(half_edge.next()), |&half_edge| {
                    Some(mesh.twin(half_edge).next())
                });
                turning
                    .find(|&half_edge| is_edge(half_edge))
                    .filter(|&half_edge| half_edge != first)
            };
            std::iter::successors(Some(first), next).filter(leaves_corner)
        };

        // By plane: the edge that leaves its least corner.
        let mut starts: Vec<Option<HalfEdge>> = vec![None; planes.len()];
        for half_edge in mesh
            .triangles()
            .flat_map(HalfEdge::all)
            .filter(|&half_edge| is_edge(half_edge))
            .filter(leaves_corner)
        {
            let start = &mut starts[plane(half_edge) as usize];
            if start.is_none_or(|start| name(mesh.origin(half_edge)) < name(mesh.origin(start))) {
                *start = Some(half_edge);
            }
        }
        let keyed: Vec<(u32, u32, HalfEdge)> = starts
            .into_iter()
            .flatten()
            .map(|start| {
                (
                    name(mesh.origin(start)),
                    round_the_face(start)
                        .nth(1)
                        .map_or(NONE, |half_edge| name(mesh.origin(half_edge))),
                    start,
                )
            })
            .collect();
        let names = keyed.iter().map(|face| face.0 as usize + 1).max().unwrap_or(0);
        let mut order =
            Groups::new(names, (0..).zip(&keyed).map(|(i, face)| (face.0, i))).into_members();
        for same in order.chunk_by_mut(|&a, &b| keyed[a as usize].0 == keyed[b as usize].0) {
            same.sort_unstable_by_key(|&face| keyed[face as usize].1);
        }

        let mut numbers = vec![NONE; planes.len()];
        (0..)
            .zip(&order)
            .for_each(|(number, &face)| numbers[plane(keyed[face as usize].2) as usize] = number);
        let mut faces = Self::default();
        for face in order {
            checkpoint();
            for half_edge in round_the_face(keyed[face as usize].2) {
                faces.corners.push(name(mesh.origin(half_edge)));
                faces.neighbors.push(numbers[plane(mesh.twin(half_edge)) as usize]);
            }
            faces.ends.push(faces.corners.len() as u32);
        }
        faces
    }

    pub(super) fn of_polygon(mut corners: Vec<u32>) -> Self {
        let least = (0..corners.len()).min_by_key(|&i| corners[i]).unwrap_or_default();
        corners.rotate_left(least);
        Self { ends: vec![corners.len() as u32], corners, neighbors: Vec::new() }
    }

    /// Where a face is in the lists.
    pub(super) fn range(&self, face: usize) -> std::ops::Range<usize> {
        face.checked_sub(1).map_or(0, |before| self.ends[before] as usize)..self.ends[face] as usize
    }
}
