//! Values between the sites, at points or on a grid.

use std::fmt;

use super::locate::Locator;
use crate::diagram::{Erased, Voronoi};
use crate::engine::Place;
use crate::error::Error;
use crate::exact::Scalar;
use crate::ids::SiteId;
use crate::point::Coordinates;
use crate::space::{Euclidean, Site, Space, Surface, admit_all};
use crate::support::threads;

/// How the values at the sites are spread between them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Interpolation {
    /// The value of the nearest site; of several, that of the least id.
    Nearest,
    /// Linear in each Delaunay triangle. On the sphere, it is so in the flat triangle as seen from the centre.
    Linear,
    /// Sibson's natural neighbours, which are smooth but at the sites.
    Natural,
}

/// A function that has a given value at each site of a diagram, in the plane, on a torus or cylinder, or on the sphere.
///
/// It is defined on the sites' convex hull, its border included. On the sphere that is everywhere, unless all sites
/// are in one half of it. A repeated site has the mean of its values.
///
/// ```
/// use equidist::{Euclidean, Grid, Interpolation, Interpolator, Voronoi};
///
/// let wells = Voronoi::new(Euclidean, [[0, 0], [4, 0], [4, 4], [0, 4]])?;
/// let depth = Interpolator::new(&wells, &[0.0, 4.0, 8.0, 4.0], Interpolation::Linear)?;
/// assert_eq!((depth.at([1, 2])?, depth.at([5, 2])?), (Some(3.0), None));
/// assert_eq!(depth.raster(&Grid::new([0.0, 0.0], [4.0, 4.0], 2.0)?)?, [4.0, 6.0, 2.0, 4.0]);
/// # Ok::<(), equidist::Error>(())
/// ```
#[doc(alias("griddata", "LinearNDInterpolator"))]
pub struct Interpolator<'a, T: Scalar = f64> {
    source: Triangles<'a, T>,
    surface: Surface,
    method: Interpolation,
    /// By mesh vertex.
    values: Vec<f64>,
    disagreements: Vec<(SiteId, SiteId)>,
}

enum Triangles<'a, T: Scalar> {
    Borrowed(&'a Erased<'a, T>),
    /// Its triangles are constrained ones, so it serves only linear interpolation.
    Constrained(Box<Voronoi<Euclidean, T>>),
}

impl<'a, T: Scalar> Interpolator<'a, T> {
    /// The function that has `values[i]` at site `i`.
    ///
    /// # Errors
    ///
    /// Unless there is one value for each id that has been given out, and those of the sites are finite; or if the
    /// space is neither flat nor the sphere.
    pub fn new<S: Space<T>>(
        diagram: &'a Voronoi<S, T>,
        values: &[f64],
        method: Interpolation,
    ) -> Result<Self, Error> {
        Self::of(diagram.erased(), values, method)
    }

    fn of(diagram: &'a Erased<'a, T>, given: &[f64], method: Interpolation) -> Result<Self, Error> {
        let allowed = "the Euclidean plane, a torus, a cylinder or the sphere";
        let surface = diagram
            .space
            .surface()
            .ok_or_else(|| Error::parameter("the space", "one without interpolation", allowed))?;
        if given.len() != diagram.id_count() {
            return Err(Error::parameter(
                "the number of values",
                given.len(),
                format!("{}, one for each site", diagram.id_count()),
            ));
        } else if let Some(site) =
            (0..given.len()).find(|&site| !given[site].is_finite() && diagram.cell(site).is_some())
        {
            return Err(Error::parameter(
                "a value",
                format!("{} at site {site}", given[site]),
                "a finite number",
            ));
        }
        let mut repeats: Vec<(SiteId, SiteId)> = diagram.duplicates().collect();
        let disagreements = repeats
            .iter()
            .copied()
            .filter(|(repeat, first)| given[repeat.index()] != given[first.index()])
            .collect();
        let mut means = std::borrow::Cow::Borrowed(given);
        repeats.sort_by_key(|repeat| repeat.1);
        for group in repeats.chunk_by(|a, b| a.1 == b.1) {
            let (first, share) = (group[0].1.index(), 1.0 / (group.len() + 1) as f64);
            means.to_mut()[first] += group
                .iter()
                .map(|repeat| share * given[repeat.0.index()] - share * given[first])
                .sum::<f64>();
        }
        let value =
            |vertex: usize| means.get(diagram.owners[vertex] as usize).copied().unwrap_or(f64::NAN);
        Ok(Self {
            source: Triangles::Borrowed(diagram),
            surface,
            method,
            values: threads::generate(diagram.owners.len(), value),
            disagreements,
        })
    }

    /// The linear function on constrained triangles, with a value for each of the diagram's sites.
    pub(super) fn constrained(
        diagram: Voronoi<Euclidean, T>,
        values: &[f64],
        disagreements: &[(SiteId, SiteId)],
    ) -> Self {
        Self {
            values: diagram
                .owners
                .iter()
                .map(|&site| values.get(site as usize).copied().unwrap_or(f64::NAN))
                .collect(),
            source: Triangles::Constrained(Box::new(diagram)),
            surface: Surface::Plane,
            method: Interpolation::Linear,
            disagreements: disagreements.to_vec(),
        }
    }

    #[inline(always)]
    pub(super) fn diagram(&self) -> &Erased<'_, T> {
        match &self.source {
            Triangles::Borrowed(diagram) => diagram,
            Triangles::Constrained(diagram) => diagram.erased(),
        }
    }

    /// Each repeated site whose value is not that of the first site at its place, with that one.
    pub fn disagreements(&self) -> &[(SiteId, SiteId)] {
        &self.disagreements
    }

    /// The value at `point`, or `None` outside the hull.
    ///
    /// # Errors
    ///
    /// If the point is not finite or not in the space's domain.
    pub fn at(&self, point: impl Coordinates<Scalar = T>) -> Result<Option<f64>, Error> {
        let point = self.diagram().space.admit(Site::new(point)?)?;
        Ok(Some(self.value(&mut Locator::new(self.diagram()), &point))
            .filter(|value| !value.is_nan()))
    }

    /// The value at each of many points, with NaN outside the hull, many times faster and on all threads.
    ///
    /// # Errors
    ///
    /// If a point is not finite or not in the space's domain. The error has its position.
    pub fn at_each<P: Coordinates<Scalar = T>>(
        &self,
        points: impl IntoIterator<Item = P>,
    ) -> Result<Vec<f64>, Error> {
        let points = admit_all(&self.diagram().space, points)?;
        Ok(Locator::each(self.diagram(), points, f64::NAN, |locator, point| {
            self.value(locator, point)
        }))
    }

    #[inline(always)]
    pub(super) fn value(&self, locator: &mut Locator<'_, T>, point: &Site<T>) -> f64 {
        let place = locator.place(point);
        match (self.method, place) {
            (_, Place::Outside) => return f64::NAN,
            (Interpolation::Linear, Place::Triangle(triangle)) => {
                return self.mean(&locator.barycentric(self.surface, point, triangle));
            }
            (Interpolation::Natural, _) => locator.weigh_naturally(self.surface, point, place),
            _ => locator.weigh_linearly(self.surface, point, place),
        }
        if let (Interpolation::Nearest, Some(&(first, _))) = (self.method, locator.weights.first())
        {
            let nearest =
                self.diagram().nearest_vertex(point, Some(self.diagram().canonical(first)));
            return nearest.map_or(f64::NAN, |vertex| self.values[vertex as usize]);
        }
        self.mean(&locator.weights)
    }

    /// The weighted mean of the values at some vertices.
    #[inline(always)]
    fn mean(&self, weights: &[(u32, f64)]) -> f64 {
        let value = |vertex: u32| self.values[vertex as usize];
        // It is taken about one of the values, so that equal ones come back exactly.
        let base = weights.first().map_or(f64::NAN, |first| value(first.0));
        let (mut total, mut sum) = (0.0, 0.0);
        for &(vertex, weight) in weights {
            total += weight;
            sum += weight * (value(vertex) - base);
        }
        if sum.is_finite() {
            return base + sum / total;
        }
        weights.iter().map(|&(vertex, weight)| weight / total * value(vertex)).sum()
    }
}

impl<T: Scalar> fmt::Debug for Interpolator<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Interpolator").field("method", &self.method).finish_non_exhaustive()
    }
}
