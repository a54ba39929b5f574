//! The cell of one site.

use super::{Edge, Voronoi};
use crate::exact::Scalar;
use crate::ids::SiteId;
use crate::mesh::{HalfEdge, NONE, Role};
use crate::shape::{Accuracy, Curve, Point, Rect};
use crate::space::{Border, Site, Space, bisector_between};
use crate::support::progress::checkpoint;

/// The points that are nearest to one site. For its polygon, see [`Voronoi::tiling`].
///
/// ```
/// use equidist::{Euclidean, Voronoi};
///
/// let diagram = Voronoi::new(Euclidean, [[0, 0], [2, 0], [0, 2], [-2, 0], [0, -2]])?;
/// let middle = diagram.cell(0).unwrap();
/// assert_eq!((middle.neighbors().count(), middle.area()), (4, 4.0));
/// # Ok::<(), equidist::Error>(())
/// ```
pub struct Cell<'a, S: ?Sized, T: Scalar = f64> {
    diagram: &'a Voronoi<S, T>,
    id: SiteId,
    vertex: u32,
}

/// Implements `Clone` and `Copy` for a borrowed view, whatever its space, and `Debug` by one field.
macro_rules! view {
    ($view:ident, $field:ident) => {
        impl<S: ?Sized, T: Scalar> Clone for $view<'_, S, T> {
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<S: ?Sized, T: Scalar> Copy for $view<'_, S, T> {}

        impl<S: ?Sized, T: Scalar> std::fmt::Debug for $view<'_, S, T> {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.debug_tuple(stringify!($view)).field(&self.$field).finish()
            }
        }
    };
}
pub(super) use view;

view!(Cell, id);

impl<S: Space<T> + ?Sized, T: Scalar> Voronoi<S, T> {
    /// The cell of a site, given by its id or its index, if there is such a site.
    pub fn cell(&self, site: impl Into<SiteId>) -> Option<Cell<'_, S, T>> {
        let id = site.into();
        self.vertex_of.get(id.index()).filter(|&&vertex| vertex != NONE).map(|&vertex| Cell {
            diagram: self,
            id,
            vertex,
        })
    }

    /// The cells, in the order of their sites.
    pub fn cells(&self) -> impl Iterator<Item = Cell<'_, S, T>> {
        (0..self.vertex_of.len()).filter_map(|index| self.cell(index))
    }
}

impl<'a, S: Space<T> + ?Sized, T: Scalar> Cell<'a, S, T> {
    /// The id of the cell's site.
    pub fn id(self) -> SiteId {
        self.id
    }

    /// The site, as the space's predicates take it.
    pub fn site(self) -> &'a Site<T> {
        self.diagram.triangulation.site(self.vertex)
    }

    /// Where the site is in the picture.
    pub fn position(self) -> Point {
        self.diagram.picture_of(self.vertex)
    }

    /// The earlier site at the same place, if there is one. This cell is then empty.
    pub fn duplicate_of(self) -> Option<SiteId> {
        Some(self.diagram.owner(self.vertex)).filter(|&first| first != self.id)
    }

    pub(crate) fn canonical(self) -> u32 {
        self.vertex
    }

    fn outgoing_edges(self) -> impl Iterator<Item = HalfEdge> + 'a {
        let is_first = self.duplicate_of().is_none();
        self.diagram.triangulation.mesh.outgoing_edges(self.vertex).take_while(move |_| is_first)
    }

    /// The edges round the cell, counter-clockwise, each with the cell on its left.
    pub fn edges(self) -> impl Iterator<Item = Edge<'a, S, T>> {
        let diagram = self.diagram;
        self.outgoing_edges()
            .filter(|&half_edge| diagram.is_edge(half_edge))
            .map(|half_edge| Edge { diagram, half_edge })
    }

    /// The sites beyond those edges. Cells that meet only in a vertex are not neighbours.
    pub fn neighbors(self) -> impl Iterator<Item = SiteId> + 'a {
        self.edges().map(|edge| edge.sites()[1])
    }

    /// Whether the cell stops short of infinity.
    pub fn is_bounded(self) -> bool {
        let is_alone = self.diagram.triangulation.mesh.outgoing_edge(self.vertex).is_none()
            && self.duplicate_of().is_none();
        let is_enclosed = || {
            self.outgoing_edges()
                .all(|half_edge| self.diagram.role(half_edge.triangle()) == Role::VERTEX)
        };
        self.diagram.space.is_closed()
            || (!is_alone && is_enclosed())
            || self.diagram.space.domain().is_enclosed()
    }

    /// The area of the whole cell in the space's own measure, which may be infinite.
    ///
    /// Where edges are neither straight nor geodesics, it is good to about six digits.
    pub fn area(self) -> f64 {
        checkpoint();
        self.area_by_formula().unwrap_or_else(|| self.flattened_area())
    }

    pub(super) fn area_by_formula(self) -> Option<f64> {
        match self.duplicate_of() {
            Some(_) => Some(0.0),
            None => self.diagram.space.cell_area(self.site(), &self.borders()),
        }
    }

    fn borders(self) -> Vec<Border<'a, T>> {
        let triangulation = &self.diagram.triangulation;
        let role = |triangle| self.diagram.role(triangle);
        let center = |half_edge: HalfEdge| {
            (role(half_edge.triangle()) == Role::VERTEX)
                .then(|| self.diagram.center(half_edge.triangle()))
        };
        self.outgoing_edges()
            .filter(|&half_edge| self.diagram.triangulation.joins_sites(half_edge, role))
            .map(|half_edge| Border {
                neighbor: triangulation.site(triangulation.mesh.target(half_edge)),
                ends: [triangulation.mesh.twin(half_edge), half_edge].map(center),
            })
            .collect()
    }

    fn flattened_area(self) -> f64 {
        if !self.is_bounded() {
            return f64::INFINITY;
        }
        let (space, borders) = (&self.diagram.space, self.borders());
        let domain = space.domain();
        if borders.is_empty() && domain.is_enclosed() {
            return space.polygon_area(&domain.ring(8192));
        }
        let curves: Vec<Curve> = borders
            .iter()
            .map(|border| bisector_between(space, [self.site(), border.neighbor], border.ends))
            .collect();
        let bounds =
            Rect::around(curves.iter().flat_map(Curve::ends).flatten().chain([self.position()]));
        let frame = bounds.grown([1e3 * bounds.size(); 2]).intersection(Rect::DRAWABLE);
        let (mut ring, mut chords) = (Vec::new(), Vec::new());
        for (i, curve) in curves.iter().enumerate() {
            curve.add_chords(&Accuracy::new(frame, 1e-7 * bounds.size()), &mut chords);
            ring.extend(chords.drain(..).map(|chord| chord[0]));
            // An edge without a vertex at its end has come to the border of the space.
            if let (None, Some(from), Some(to)) =
                (borders[i].ends[1], curve.ends()[1], curves[(i + 1) % curves.len()].ends()[0])
            {
                ring.push(from);
                ring.extend(domain.way_round(from, to));
            }
        }
        space.polygon_area(&ring)
    }
}
