//! The Delaunay triangles, by number.

use super::cell::view;
use super::{Vertex, Voronoi};
use crate::exact::Scalar;
use crate::ids::{SiteId, TriangleId};
use crate::mesh::{HalfEdge, NONE, Role};
use crate::point::Coordinates;
use crate::space::{Site, Space, View};
use crate::support::threads;

/// A Delaunay triangle: three sites on a circle that has a centre and no site inside.
///
/// ```
/// use equidist::{Euclidean, Voronoi};
///
/// let diagram = Voronoi::new(Euclidean, [[0, 0], [4, 0], [0, 4], [5, 5]])?;
/// let triangle = diagram.triangle(diagram.locate([1, 1])?.triangle().unwrap()).unwrap();
/// assert_eq!(triangle.vertex().unwrap().position(), [2.0, 2.0]);
/// assert_eq!(triangle.barycentric([1, 1]).unwrap().iter().product::<f64>(), 0.5 * 0.25 * 0.25);
/// assert_eq!(triangle.neighbors().iter().flatten().count(), 1);
/// # Ok::<(), equidist::Error>(())
/// ```
#[doc(alias("simplex", "face"))]
pub struct Triangle<'a, S: ?Sized, T: Scalar = f64> {
    diagram: &'a Voronoi<S, T>,
    id: TriangleId,
}

view!(Triangle, id);

/// The triangles that users see, among those of the mesh.
#[derive(Clone)]
pub(super) struct TriangleIds {
    /// By triangle of the mesh: its id, or [`NONE`].
    ids: Vec<u32>,
    /// By id.
    listed: Vec<u32>,
}

impl<S: Space<T> + ?Sized, T: Scalar> Voronoi<S, T> {
    /// It is built without the thread pool, since other threads may be waiting for it.
    fn triangle_table(&self) -> &TriangleIds {
        self.triangle_ids.get_or_init(|| {
            let mesh = &self.triangulation.mesh;
            let is_listed = |&triangle: &u32| {
                self.role(triangle) == Role::VERTEX && self.is_listed(mesh.corners(triangle))
            };
            let (listed, mut ids): (Vec<u32>, _) = (
                mesh.triangles().filter(is_listed).collect(),
                vec![NONE; mesh.triangle_capacity()],
            );
            listed.iter().zip(0..).for_each(|(&triangle, id)| ids[triangle as usize] = id);
            TriangleIds { ids, listed }
        })
    }

    /// The id of a triangle of the mesh that is in use, or of the copy of it that is listed.
    #[inline]
    pub(crate) fn triangle_id(&self, triangle: u32) -> Option<TriangleId> {
        let id = |triangle: u32| {
            Some(self.triangle_table().ids[triangle as usize])
                .filter(|&id| id != NONE)
                .map(TriangleId)
        };
        id(triangle).or_else(|| {
            (self.is_periodic() && self.role(triangle) == Role::VERTEX).then_some(())?;
            let origin =
                |&half_edge: &HalfEdge| self.site_at(self.triangulation.mesh.origin(half_edge));
            id(self
                .canonical_half_edge(HalfEdge::all(triangle).into_iter().min_by_key(origin)?)?
                .triangle())
        })
    }

    /// The number of [`triangles`](Self::triangles). Their ids are the numbers below it.
    pub fn triangle_count(&self) -> usize {
        self.triangle_table().listed.len()
    }

    /// The triangle with this id or index, if there is one.
    pub fn triangle(&self, id: impl Into<TriangleId>) -> Option<Triangle<'_, S, T>> {
        let id = id.into();
        (id.index() < self.triangle_count()).then_some(Triangle { diagram: self, id })
    }

    /// The [`neighbors`](Triangle::neighbors) of all triangles as one flat array, three ids each, with `u32::MAX`
    /// for none. It goes with [`triangle_indices`](Self::triangle_indices).
    pub fn triangle_neighbor_indices(&self) -> Vec<u32> {
        let neighbors = |id: usize| {
            Triangle { diagram: self, id: id.into() }
                .neighbors()
                .map(|other| other.map_or(u32::MAX, |other| other.id.0))
        };
        threads::generate(self.triangle_count(), neighbors).into_flattened()
    }
}

impl<'a, S: Space<T> + ?Sized, T: Scalar> Triangle<'a, S, T> {
    /// The triangle's id.
    pub fn id(self) -> TriangleId {
        self.id
    }

    fn in_mesh(self) -> u32 {
        self.diagram.triangle_table().listed[self.id.index()]
    }

    /// The sites at the corners, counter-clockwise.
    pub fn corners(self) -> [SiteId; 3] {
        self.diagram
            .triangulation
            .mesh
            .corners(self.in_mesh())
            .map(|vertex| self.diagram.owner(vertex))
    }

    /// The triangle opposite each corner, where there is one.
    pub fn neighbors(self) -> [Option<Self>; 3] {
        let (diagram, mesh) = (self.diagram, &self.diagram.triangulation.mesh);
        // In a periodic space, only the triangles at a canonical vertex are sure to be true ones.
        let own = |side: HalfEdge| {
            diagram
                .is_periodic()
                .then(|| diagram.canonical_half_edge(side))
                .flatten()
                .unwrap_or(side)
        };
        let [first, second, third] = HalfEdge::all(self.in_mesh()).map(|side| mesh.twin(own(side)));
        [second, third, first]
            .map(|across| Some(Self { id: self.diagram.triangle_id(across.triangle())?, ..self }))
    }

    /// The weights of the [`corners`](Self::corners) in linear interpolation at a point of the triangle. They add up to
    /// 1, and are accurate however thin it is. There are none if the space has no [`Interpolator`](crate::Interpolator) or
    /// wraps round, or if the point is not in the space.
    pub fn barycentric(self, point: impl Coordinates<Scalar = T>) -> Option<[f64; 3]> {
        let Voronoi { space, triangulation, .. } = self.diagram;
        let surface = space.surface().filter(|_| !self.diagram.is_periodic())?;
        let point = Site::new(point).and_then(|point| space.admit(point)).ok()?;
        let [a, b, c] = triangulation.triangle(self.in_mesh())?;
        let weights = View::new(surface, &point, [a, b]).barycentric([a, b, c]);
        Some(weights.map(|weight| weight / weights.iter().sum::<f64>()))
    }

    /// The centre of its circle, which triangles on one circle share. Only a space that contradicts itself gives none.
    #[doc(alias("circumcenter", "dual"))]
    pub fn vertex(self) -> Option<Vertex<'a, S, T>> {
        self.diagram.vertex_at(self.in_mesh())
    }
}
