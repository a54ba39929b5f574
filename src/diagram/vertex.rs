//! The points where three or more cells meet.

use super::Voronoi;
use super::cell::view;
use crate::exact::Scalar;
use crate::ids::{SiteId, VertexId};
use crate::mesh::{NONE, Role, Side};
use crate::shape::Point;
use crate::space::{Site, Space};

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
    shown: Vec<u32>,
}

impl<S: Space<T> + ?Sized, T: Scalar> Voronoi<S, T> {
    fn numbering(&self) -> &Numbering {
        self.numbering.get_or_init(|| {
            let mesh = &self.core.mesh;
            let (mut firsts, mut shown) = (vec![NONE; mesh.triangle_room()], Vec::new());
            let (mut pending, mut corners) = (Vec::new(), Vec::new());
            for first in mesh.triangles() {
                if firsts[first as usize] != NONE || self.role(first) != Role::VERTEX {
                    continue;
                }
                pending.push(first);
                while let Some(triangle) = pending.pop() {
                    firsts[triangle as usize] = first;
                    corners.extend(mesh.corners(triangle));
                    let across = mesh.across(triangle).into_iter();
                    let same = across.filter(|&side| {
                        firsts[side.triangle() as usize] == NONE && self.is_diagonal(side)
                    });
                    pending.extend(same.map(Side::triangle));
                }
                if self.is_shown(corners.drain(..)) {
                    shown.push(first);
                }
            }
            Numbering { firsts, shown }
        })
    }

    /// The centre that all triangles on the circle of `triangle` share, if it is a vertex.
    pub(super) fn shared_center(&self, triangle: u32) -> Option<Point> {
        Some(self.numbering().firsts[triangle as usize])
            .filter(|&first| first != NONE)
            .map(|first| self.center(first))
    }

    /// The sides round all the triangles that share a circle with `first`, counter-clockwise.
    fn rim(&self, first: u32) -> Vec<Side> {
        let (mesh, firsts) = (&self.core.mesh, &self.numbering().firsts);
        let mut pending: Vec<Side> = [2, 1, 0].map(|i| Side::new(first, i)).to_vec();
        let mut seen = std::collections::BTreeSet::from([first]);
        let mut rim = Vec::new();
        while let Some(side) = pending.pop() {
            let across = mesh.twin(side);
            if firsts[across.triangle() as usize] == first && seen.insert(across.triangle()) {
                pending.extend([across.previous(), across.next()]);
            } else {
                rim.push(side);
            }
        }
        rim
    }

    /// The vertices, in the order of their ids. Sites on one circle give one vertex.
    pub fn vertices(&self) -> impl ExactSizeIterator<Item = Vertex<'_, S, T>> {
        (0..self.numbering().shown.len() as u32)
            .map(|id| Vertex { diagram: self, id: VertexId(id) })
    }

    /// The vertex with this id, if there is one.
    pub fn vertex(&self, id: VertexId) -> Option<Vertex<'_, S, T>> {
        (id.index() < self.numbering().shown.len()).then_some(Vertex { diagram: self, id })
    }

    pub(super) fn vertex_at(&self, triangle: u32) -> Option<Vertex<'_, S, T>> {
        let Numbering { firsts, shown } = self.numbering();
        let first = Some(firsts[triangle as usize]).filter(|&first| first != NONE)?;
        let id = shown.binary_search(&first).ok().or_else(|| {
            let least = self
                .rim(first)
                .into_iter()
                .min_by_key(|&side| self.core.site(self.core.mesh.origin(side)))?;
            shown.binary_search(&firsts[self.side_from_home(least)?.triangle() as usize]).ok()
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
        self.diagram.numbering().shown[self.id.index()]
    }

    pub(crate) fn center(self) -> Point {
        self.diagram.center(self.triangle())
    }

    /// Where the vertex is in the picture. In an exact space this is good to a few ulps however
    /// thin its triangle is; it is infinite if it is beyond the range of floats.
    pub fn position(self) -> Point {
        self.diagram.wrapped_point(self.diagram.space.to_picture(self.center()))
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
        let rim = self.diagram.rim(self.triangle()).into_iter();
        rim.map(|side| self.diagram.owner(self.diagram.core.mesh.origin(side))).collect()
    }
}
