//! Sibson's natural-neighbour interpolation.

use std::collections::BTreeMap;

use crate::diagram::Voronoi;
use crate::engine::Predicates;
use crate::error::Error;
use crate::exact::predicates::{cross, difference};
use crate::exact::{Scalar, Wide};
use crate::ids::SiteId;
use crate::mesh::GHOST;
use crate::point::Coordinates;
use crate::shape::Point;
use crate::shape::vector::midpoint;
use crate::space::{Euclidean, Site, Space};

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
        let query = Site::new(point)?;
        let Some(nearest) = self.erased().nearest_vertex(&query, None) else {
            return Ok(Vec::new());
        };
        if *self.site_at(nearest) == query {
            return Ok(vec![(self.owner(nearest), 1.0)]);
        }
        let (triangles, boundary) =
            self.triangulation.conflict_region(&Predicates::new(&self.space), &query, nearest);
        let areas = match triangles.iter().find_map(|&corners| match corners {
            [GHOST, a, b] | [b, GHOST, a] | [a, b, GHOST] => Some([a, b]),
            _ => None,
        }) {
            Some([a, b])
                if self.space.orientation([self.site_at(a), self.site_at(b), &query]).is_ne() =>
            {
                return Ok(Vec::new());
            }
            Some(side) => self.along_side(&query, side),
            None => self.stolen_areas(&query, &triangles, &boundary),
        };
        let total: f64 = areas.values().sum();
        let mut shares: Vec<_> = areas
            .into_iter()
            .map(|(vertex, area)| (self.owner(vertex), area / total))
            .filter(|share| share.1 > 0.0)
            .collect();
        shares.sort_unstable_by_key(|share| share.0);
        Ok(shares)
    }

    /// The mean of `value` over the [`natural_neighbors`](Self::natural_neighbors), or `None` outside
    /// the convex hull. It passes through the sites' values, and reproduces a linear function.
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

    /// On a side of the hull, both areas are infinite, and in the limit the shares are linear.
    fn along_side(&self, query: &Site<T>, [a, b]: [u32; 2]) -> BTreeMap<u32, f64> {
        [(a, b), (b, a)]
            .map(|(end, other)| (end, self.space.distance(self.site_at(other), query)))
            .into()
    }

    /// The shoelace formula, with each side of a stolen polygon split at the midpoint of its two sites.
    /// All is taken about the query, so that a map offset costs no digits.
    fn stolen_areas(
        &self,
        query: &Site<T>,
        triangles: &[[u32; 3]],
        boundary: &[[u32; 2]],
    ) -> BTreeMap<u32, f64> {
        let offset = |vertex: u32| difference(&query.0, &self.site_at(vertex).0);
        let size = Wide::largest(boundary.iter().flat_map(|side| offset(side[0])));
        let local = |vertex: u32| offset(vertex).map(|x| (x / size).to_f64());
        let center = |corners: [Point; 3]| {
            let [a, b, c] = corners.map(Site::<f64>::from_f64);
            Euclidean.center([&a.ok()?, &b.ok()?, &c.ok()?])
        };
        let mut areas = BTreeMap::new();
        let mut add = |vertex: u32, [from, via, to]: [Point; 3]| {
            *areas.entry(vertex).or_insert(0.0) += cross(from, via) + cross(via, to)
        };
        for &corners in triangles {
            let points = corners.map(local);
            let old = center(points).unwrap_or_default();
            (0..3).for_each(|i| {
                add(
                    corners[i],
                    [
                        midpoint(points[i], points[(i + 1) % 3]),
                        old,
                        midpoint(points[i], points[(i + 2) % 3]),
                    ],
                )
            });
        }
        for &[a, b] in boundary {
            let (from, to) = (local(a), local(b));
            // The query can be so near a side that its rounded offsets are on it.
            let Some(new) = center([[0.0; 2], from, to]).filter(|_| cross(from, to) > 0.0) else {
                return self.along_side(query, [a, b]);
            };
            add(a, [midpoint([0.0; 2], from), new, midpoint(from, to)]);
            add(b, [midpoint(from, to), new, midpoint([0.0; 2], to)]);
        }
        areas
    }
}
