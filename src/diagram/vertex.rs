//! The points where three or more cells meet.

use super::cell::view;
use super::dual::Role;
use super::{SiteId, VertexId, Voronoi};
use crate::exact::Scalar;
use crate::mesh::{NONE, Side};
use crate::shape::Point;
use crate::space::{Site, Space};

/// A point where three or more cells meet: the centre of a circle with no site inside.
pub struct Vertex<'a, S, T: Scalar = f64> {
    diagram: &'a Voronoi<S, T>,
    id: VertexId,
}

view!(Vertex, id);

/// Numbers for the vertices, each of which is one or more triangles on the same circle.
#[derive(Clone)]
pub(super) struct Numbering {
    /// By triangle: its vertex, or [`NONE`].
    vertices: Vec<u32>,
    /// By vertex: its first triangle.
    triangles: Vec<u32>,
}

impl<S: Space<T>, T: Scalar> Voronoi<S, T> {
    fn numbering(&self) -> &Numbering {
        self.numbering.get_or_init(|| {
            let mesh = &self.core.mesh;
            let (mut vertices, mut triangles) = (vec![NONE; mesh.triangle_room()], Vec::new());
            let mut pending = Vec::new();
            for first in mesh.triangles() {
                if vertices[first as usize] != NONE || self.role(first) != Role::Vertex {
                    continue;
                }
                pending.push(first);
                while let Some(triangle) = pending.pop() {
                    vertices[triangle as usize] = triangles.len() as u32;
                    let across = [0, 1, 2].map(|i| mesh.twin(Side::new(triangle, i))).into_iter();
                    let same = across.filter(|&side| {
                        vertices[side.triangle() as usize] == NONE && self.is_diagonal(side)
                    });
                    pending.extend(same.map(Side::triangle));
                }
                triangles.push(first);
            }
            Numbering { vertices, triangles }
        })
    }

    /// The vertices, in the order of their ids. Sites on one circle give one vertex.
    pub fn vertices(&self) -> impl ExactSizeIterator<Item = Vertex<'_, S, T>> {
        (0..self.numbering().triangles.len() as u32)
            .map(|id| Vertex { diagram: self, id: VertexId(id) })
    }

    /// The vertex with this id, if there is one.
    pub fn vertex(&self, id: VertexId) -> Option<Vertex<'_, S, T>> {
        (id.index() < self.numbering().triangles.len()).then_some(Vertex { diagram: self, id })
    }

    pub(super) fn vertex_at(&self, triangle: u32) -> Option<Vertex<'_, S, T>> {
        self.vertex(VertexId(self.numbering().vertices[triangle as usize]))
    }
}

impl<S: Space<T>, T: Scalar> Vertex<'_, S, T> {
    /// The vertex's id.
    pub fn id(self) -> VertexId {
        self.id
    }

    fn triangle(self) -> u32 {
        self.diagram.numbering().triangles[self.id.index()]
    }

    pub(super) fn center(self) -> Point {
        self.diagram.center(self.triangle())
    }

    /// Where the vertex is in the picture. In an exact space this is good to a few ulps however
    /// thin its triangle is; it is infinite if it is beyond the range of floats.
    pub fn position(self) -> Point {
        self.diagram.space.to_picture(self.center())
    }

    /// The distance from the vertex to each of its sites.
    pub fn radius(self) -> f64 {
        let core = &self.diagram.core;
        let site = core.site(core.mesh.corners(self.triangle())[0]);
        Site::from_f64(self.center())
            .map_or(f64::INFINITY, |center| self.diagram.space.distance(&center, site))
    }

    /// The sites whose cells meet here, counter-clockwise.
    pub fn sites(self) -> Vec<SiteId> {
        let (mesh, numbers) = (&self.diagram.core.mesh, &self.diagram.numbering().vertices);
        let mut pending: Vec<Side> = [2, 1, 0].map(|i| Side::new(self.triangle(), i)).to_vec();
        let mut seen = std::collections::BTreeSet::from([self.triangle()]);
        let mut sites = Vec::new();
        while let Some(side) = pending.pop() {
            let across = mesh.twin(side);
            if numbers[across.triangle() as usize] == self.id.0 && seen.insert(across.triangle()) {
                pending.extend([across.previous(), across.next()]);
            } else {
                sites.push(self.diagram.owner(mesh.origin(side)));
            }
        }
        sites
    }
}
