//! The points where three or more cells meet.

use super::Voronoi;
use super::cell::view;
use crate::exact::Scalar;
use crate::ids::{SiteId, VertexId};
use crate::mesh::{HalfEdge, NONE, Role};
use crate::shape::Point;
use crate::shape::vector::wrap;
use crate::space::{Site, Space};
use crate::support::progress::checkpoint;

/// A point where three or more cells meet: the centre of a circle with no site inside.
pub struct Vertex<'a, S: ?Sized, T: Scalar = f64> {
    diagram: &'a Voronoi<S, T>,
    id: VertexId,
}

view!(Vertex, id);

/// Numbers for the vertices, each of which is one or more triangles on the same circle.
#[derive(Clone)]
pub(super) struct Numbering {
    /// By triangle: the first triangle on its circle, or [`NONE`].
    firsts: Vec<u32>,
    /// By vertex: its first triangle. They increase.
    listed: Vec<u32>,
}

impl<S: Space<T> + ?Sized, T: Scalar> Voronoi<S, T> {
    fn numbering(&self) -> &Numbering {
        self.numbering.get_or_init(|| {
            let mesh = &self.triangulation.mesh;
            let (mut firsts, mut listed) = (vec![NONE; mesh.triangle_capacity()], Vec::new());
            let (mut pending, mut corners) = (Vec::new(), Vec::new());
            for first in mesh.triangles() {
                if firsts[first as usize] != NONE || self.role(first) != Role::VERTEX {
                    continue;
                }
                checkpoint();
                pending.push(first);
                while let Some(triangle) = pending.pop() {
                    firsts[triangle as usize] = first;
                    corners.extend(mesh.corners(triangle));
                    let across = mesh.twins(triangle).into_iter();
                    let same = across.filter(|&half_edge| {
                        firsts[half_edge.triangle() as usize] == NONE && self.is_diagonal(half_edge)
                    });
                    pending.extend(same.map(HalfEdge::triangle));
                }
                if self.is_listed(corners.drain(..)) {
                    listed.push(first);
                }
            }
            Numbering { firsts, listed }
        })
    }

    /// The centre that all triangles on the circle of `triangle` share, if it is a vertex.
    pub(super) fn shared_center(&self, triangle: u32) -> Option<Point> {
        Some(self.numbering().firsts[triangle as usize])
            .filter(|&first| first != NONE)
            .map(|first| self.center(first))
    }

    /// The half-edges round all the triangles that share a circle with `first`, counter-clockwise.
    fn boundary(&self, first: u32) -> Vec<HalfEdge> {
        let (mesh, firsts) = (&self.triangulation.mesh, &self.numbering().firsts);
        let mut pending: Vec<HalfEdge> = [2, 1, 0].map(|i| HalfEdge::new(first, i)).to_vec();
        let mut seen = std::collections::BTreeSet::from([first]);
        let mut boundary = Vec::new();
        while let Some(half_edge) = pending.pop() {
            let across = mesh.twin(half_edge);
            if firsts[across.triangle() as usize] == first && seen.insert(across.triangle()) {
                pending.extend([across.previous(), across.next()]);
            } else {
                boundary.push(half_edge);
            }
        }
        boundary
    }

    /// The vertices, in the order of their ids. Sites on one circle give one vertex.
    pub fn vertices(&self) -> impl ExactSizeIterator<Item = Vertex<'_, S, T>> {
        (0..self.numbering().listed.len() as u32)
            .map(|id| Vertex { diagram: self, id: VertexId(id) })
    }

    /// The vertex with this id, if there is one.
    pub fn vertex(&self, id: VertexId) -> Option<Vertex<'_, S, T>> {
        (id.index() < self.numbering().listed.len()).then_some(Vertex { diagram: self, id })
    }

    pub(super) fn vertex_at(&self, triangle: u32) -> Option<Vertex<'_, S, T>> {
        let Numbering { firsts, listed } = self.numbering();
        let first = Some(firsts[triangle as usize]).filter(|&first| first != NONE)?;
        let id = listed.binary_search(&first).ok().or_else(|| {
            let least = self.boundary(first).into_iter().min_by_key(|&half_edge| {
                self.triangulation.site(self.triangulation.mesh.origin(half_edge))
            })?;
            listed.binary_search(&firsts[self.canonical_half_edge(least)?.triangle() as usize]).ok()
        })?;
        Some(Vertex { diagram: self, id: VertexId(id as u32) })
    }
}

impl<S: Space<T> + ?Sized, T: Scalar> Vertex<'_, S, T> {
    /// The vertex's id.
    pub fn id(self) -> VertexId {
        self.id
    }

    fn triangle(self) -> u32 {
        self.diagram.numbering().listed[self.id.index()]
    }

    pub(crate) fn center(self) -> Point {
        self.diagram.center(self.triangle())
    }

    /// Where the vertex is in the picture. In an exact space this is good to a few ulps however
    /// thin its triangle is; it is infinite if it is beyond the range of floats.
    pub fn position(self) -> Point {
        wrap(self.diagram.space.to_picture(self.center()), [0.0; 2], self.diagram.halo.periods)
    }

    /// The distance from each of its sites to the vertex.
    pub fn radius(self) -> f64 {
        let triangulation = &self.diagram.triangulation;
        let site = triangulation.site(triangulation.mesh.corners(self.triangle())[0]);
        Site::from_f64(self.center())
            .map_or(f64::INFINITY, |center| self.diagram.space.distance(site, &center))
    }

    /// The sites whose cells meet here, counter-clockwise.
    pub fn sites(self) -> Vec<SiteId> {
        let boundary = self.diagram.boundary(self.triangle()).into_iter();
        boundary
            .map(|half_edge| self.diagram.owner(self.diagram.triangulation.mesh.origin(half_edge)))
            .collect()
    }
}
