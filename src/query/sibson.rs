//! The weights of the sites round a point: linear ones, and Sibson's natural neighbours.

use super::locate::Locator;
use crate::diagram::Voronoi;
use crate::engine::Place;
use crate::error::Error;
use crate::exact::Scalar;
use crate::ids::SiteId;
use crate::mesh::{GHOST, HalfEdge};
use crate::point::Coordinates;
use crate::space::{Euclidean, Offset, Site, Surface, View};

impl<T: Scalar> Voronoi<Euclidean, T> {
    /// The sites that a new one at `point` would take area from, each with its share of that area.
    ///
    /// The shares add up to 1, and their mean of the sites is the point. Outside the convex hull there
    /// are none. Of equal sites, the first has the share.
    ///
    /// # Errors
    ///
    /// If the point is not finite.
    pub fn natural_neighbors(
        &self,
        point: impl Coordinates<Scalar = T>,
    ) -> Result<Vec<(SiteId, f64)>, Error> {
        let (point, mut locator) = (Site::new(point)?, Locator::new(self.erased()));
        let place = locator.place(&point);
        locator.weigh_naturally(Surface::Plane, &point, place);
        locator.weights.sort_by_key(|weight| self.owner(weight.0));
        let total: f64 = locator.weights.iter().map(|weight| weight.1).sum();
        let share = |parts: &[(u32, f64)]| {
            (self.owner(parts[0].0), parts.iter().map(|part| part.1).sum::<f64>() / total)
        };
        Ok(locator
            .weights
            .chunk_by(|a, b| a.0 == b.0)
            .map(share)
            .filter(|share| share.1 > 0.0)
            .collect())
    }

    /// The mean of `value` over the [`natural_neighbors`](Self::natural_neighbors), or `None` outside
    /// the convex hull. It passes through the sites' values, and reproduces a linear function.
    /// An [`Interpolator`](crate::Interpolator) has other methods too, and is faster on many points.
    ///
    /// ```
    /// use equidist::{Euclidean, Voronoi};
    ///
    /// let gauges = Voronoi::new(Euclidean, [[0, 0], [4, 0], [4, 4], [0, 4]])?;
    /// let rain = [10.0, 20.0, 30.0, 20.0];
    /// assert_eq!(gauges.interpolate([2, 2], |site| rain[site.index()])?, Some(20.0));
    /// assert_eq!(gauges.interpolate([5, 2], |site| rain[site.index()])?, None);
    /// # Ok::<(), equidist::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the point is not finite.
    pub fn interpolate(
        &self,
        point: impl Coordinates<Scalar = T>,
        mut value: impl FnMut(SiteId) -> f64,
    ) -> Result<Option<f64>, Error> {
        Ok(self
            .natural_neighbors(point)?
            .into_iter()
            .map(|(site, share)| share * value(site))
            .reduce(|sum, part| sum + part))
    }
}

impl<T: Scalar> Locator<'_, T> {
    /// Sets the `weights` to the corners of the point's place, with its barycentric coordinates.
    #[inline(always)]
    pub(super) fn weigh_linearly(&mut self, surface: Surface, point: &Site<T>, place: Place) {
        let (mesh, site) =
            (&self.diagram.triangulation.mesh, |vertex| self.diagram.site_at(vertex));
        self.weights.clear();
        match place {
            Place::Outside => {}
            Place::Vertex(vertex) => self.weights.push((vertex, 1.0)),
            Place::Edge(half_edge) => {
                let ends = [mesh.origin(half_edge), mesh.target(half_edge)];
                self.weights.extend(
                    ends.into_iter()
                        .zip(View::new(surface, point, ends.map(site)).shares(ends.map(site))),
                );
            }
            Place::Triangle(triangle) => {
                self.weights.extend(self.barycentric(surface, point, triangle));
            }
        }
    }

    /// The corners of a triangle that holds the point, each with its weight.
    #[inline(always)]
    pub(super) fn barycentric(
        &self,
        surface: Surface,
        point: &Site<T>,
        triangle: u32,
    ) -> [(u32, f64); 3] {
        let [a, b, c] = self.diagram.triangulation.mesh.corners(triangle);
        let sites = [self.diagram.site_at(a), self.diagram.site_at(b), self.diagram.site_at(c)];
        let weights = View::new(surface, point, [sites[0], sites[1]]).barycentric(sites);
        [(a, weights[0]), (b, weights[1]), (c, weights[2])]
    }

    /// Sets the `weights` to parts of the areas that a site at the point would take from each of its neighbours.
    ///
    /// On a side of the hull those areas are infinite, and in the limit the weights are linear. The same is done where
    /// the point is so near such a side that its rounded offsets are on it.
    pub(super) fn weigh_naturally(&mut self, surface: Surface, point: &Site<T>, place: Place) {
        let mesh = &self.diagram.triangulation.mesh;
        let start = match place {
            Place::Triangle(triangle) => Some(triangle),
            Place::Edge(side) => [side, mesh.twin(side)]
                .iter()
                .all(|&half| mesh.apex(half) != GHOST)
                .then(|| side.triangle()),
            Place::Outside | Place::Vertex(_) => None,
        };
        if start.is_none_or(|start| !self.steal_areas(surface, point, start)) {
            self.weigh_linearly(surface, point, place);
        }
    }

    /// The shoelace formula, with each side of a stolen polygon split at the midpoint of its two sites. Each part then
    /// belongs to one triangle in conflict, or to one new triangle. Says whether the areas make sense.
    fn steal_areas(&mut self, surface: Surface, point: &Site<T>, start: u32) -> bool {
        let Self { diagram, predicates, pending, weights, .. } = self;
        let (triangulation, mesh) = (&diagram.triangulation, &diagram.triangulation.mesh);
        let [a, b, _] = mesh.corners(start);
        let view = View::new(surface, point, [diagram.site_at(a), diagram.site_at(b)]);
        let offset = |vertex: u32| view.offset(diagram.site_at(vertex));
        let add_old = |weights: &mut Vec<_>, [a, b, c]: [u32; 3]| {
            let (p, q, r) = (offset(a), offset(b), offset(c));
            let center = view.center([p, q, r]);
            let (ab, bc, ca) = (
                view.area(view.midpoint(p, q), center),
                view.area(view.midpoint(q, r), center),
                view.area(view.midpoint(r, p), center),
            );
            weights.extend([(a, ab - ca), (b, bc - ab), (c, ca - bc)]);
        };
        weights.clear();
        add_old(weights, mesh.corners(start));
        pending.clear();
        pending.extend(mesh.twins(start));
        // With exact answers the triangles in conflict make a disk with no vertex inside, so none is met twice.
        while let Some(half_edge) = pending.pop() {
            if triangulation.is_in_conflict(predicates, half_edge.triangle(), point) {
                add_old(weights, mesh.corners(half_edge.triangle()));
                pending.extend(
                    [half_edge.next(), half_edge.previous()].map(|side: HalfEdge| mesh.twin(side)),
                );
                continue;
            }
            let (a, b, here) = (mesh.target(half_edge), mesh.origin(half_edge), Offset::zeros());
            let (from, to) = (offset(a), offset(b));
            let center = view.center([here, from, to]);
            let between = view.area(view.midpoint(from, to), center);
            weights.extend([
                (a, view.area(view.midpoint(here, from), center) - between),
                (b, between - view.area(view.midpoint(here, to), center)),
            ]);
        }
        let total: f64 = weights.iter().map(|weight| weight.1).sum();
        total.is_normal()
    }
}
