//! A space that is defined by an isometry into another. [`part`] has what it takes if the image is not all of that.

mod part;

use std::fmt;
use std::sync::{Arc, OnceLock};

use super::forward::forward;
use super::peaks::sampled_peaks;
use super::{Border, Lift, Site, Space};
use crate::error::{DomainError, Error};
use crate::exact::Scalar;
use crate::shape::vector::{along, distance_to_chord, is_finite, midpoint, minus};
use crate::shape::{Curve, Domain, Point, Polygon, Rect, sides};
use part::Part;

type Map = Arc<dyn Fn(Point) -> Point + Send + Sync>;

/// A space whose points map into another space, the base, with their distances kept.
///
/// The map is all that is needed. Each site goes through it once, in floats, and results are drawn
/// in the base's picture; give the [inverse](Self::with_inverse) to have them in your own coordinates.
///
/// ```
/// use equidist::space::Mapped;
/// use equidist::{Domain, Euclidean, Voronoi};
///
/// // Prices, where only ratios count.
/// let ratios = Mapped::new(Euclidean, |point| point.map(f64::ln))
///     .with_inverse(|point| point.map(f64::exp), Domain::rectangle([0.0; 2], [f64::INFINITY; 2]));
/// let diagram = Voronoi::new(ratios, [[1, 1], [4, 1], [1, 9]])?;
/// let [x, y] = diagram.vertices().next().unwrap().position();
/// assert!((x - 2.0).hypot(y - 3.0) < 1e-14);
/// # Ok::<(), equidist::Error>(())
/// ```
#[derive(Clone)]
#[doc(alias = "isometry")]
pub struct Mapped<S> {
    base: S,
    map: Map,
    inverse: Option<(Map, Domain)>,
    scale: f64,
    part: OnceLock<Option<Part>>,
}

impl<S> Mapped<S> {
    /// `map` takes a point to the input coordinates of `base`. A point that it takes to NaN, or out
    /// of the base's domain, is refused.
    pub fn new(base: S, map: impl Fn(Point) -> Point + Send + Sync + 'static) -> Self {
        Self { base, map: Arc::new(map), inverse: None, scale: 1.0, part: OnceLock::new() }
    }

    /// Draws results in the input's coordinates, where the space fills `domain`.
    ///
    /// `inverse` takes a point of the base's picture back. It must be continuous and keep left and
    /// right, and the space must not cross a seam of the base.
    ///
    /// The space may cover only a part of its base, which must be convex there. Give that part's
    /// [polygon](Domain::polygon) as the domain. Edges and cells then end at its border, and no vertex is beyond it. A
    /// rectangle or a disk is taken for such a border too, if `inverse` does not undo the map just outside it.
    #[must_use]
    pub fn with_inverse(
        self,
        inverse: impl Fn(Point) -> Point + Send + Sync + 'static,
        domain: Domain,
    ) -> Self {
        Self { inverse: Some((Arc::new(inverse), domain)), part: OnceLock::new(), ..self }
    }

    /// Makes every distance `factor` times the base's.
    ///
    /// # Errors
    ///
    /// Unless `factor` is finite and positive.
    pub fn scaled(self, factor: f64) -> Result<Self, Error> {
        if factor > 0.0 && factor.is_finite() {
            return Ok(Self { scale: factor, ..self });
        }
        Err(Error::parameter("the scale", factor, "finite and greater than 0"))
    }

    fn drawn(&self, curve: Curve) -> Curve {
        match self.inverse.clone() {
            Some((inverse, _)) => curve.map(move |point| inverse(point)),
            None => curve,
        }
    }

    /// A side that is straight here is bent in the base, so it is halved until it is flat there.
    fn ring_in_base<T: Scalar>(&self, ring: &[Point]) -> Vec<Point>
    where
        S: Space<T>,
    {
        let in_base = |point| self.base.to_picture(Space::<T>::to_model(self, point));
        let tolerance = 1e-7 * Rect::around(ring.iter().copied().map(in_base)).size();
        let mut corners = Vec::new();
        for [from, to] in sides(ring) {
            let mut pending = vec![([from, to], [in_base(from), in_base(to)], 0)];
            let limit = corners.len() + 10_000;
            while let Some(([from, to], [start, end], depth)) = pending.pop() {
                let middle = midpoint(from, to);
                let inner = in_base(middle);
                let is_bent = is_finite(inner)
                    && (depth == 0 || distance_to_chord(inner, start, end) > tolerance);
                if is_bent && depth < 40 && corners.len() < limit {
                    pending.extend([
                        ([middle, to], [inner, end], depth + 1),
                        ([from, middle], [start, inner], depth + 1),
                    ]);
                } else {
                    corners.extend([start, inner]);
                }
            }
        }
        corners
    }

    fn in_model<T: Scalar>(&self, input: Point) -> Result<Site<T>, DomainError>
    where
        S: Space<T>,
    {
        let refuse = |error: DomainError| {
            DomainError::new(input, format!("it maps to {:?}, but {}", error.point(), error.rule()))
        };
        Site::from_f64((self.map)(input)).and_then(|site| self.base.admit(site)).map_err(refuse)
    }

    /// The same, but a point that rounding has put just beyond the border of a part is moved in.
    fn in_part<T: Scalar>(&self, input: Point, part: &Part) -> Result<Site<T>, DomainError>
    where
        S: Space<T>,
    {
        if !part.holds(input) {
            return Err(DomainError::new(
                input,
                "it must be in the domain that was given with the inverse",
            ));
        }
        let inwards =
            |share| self.in_model(along(input, minus(part.domain.middle(), input), share));
        self.in_model(input)
            .or_else(|error| inwards(1e-15).or_else(|_| inwards(1e-8)).map_err(|_| error))
    }
}

impl<S: fmt::Debug> fmt::Debug for Mapped<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Mapped").field("base", &self.base).finish_non_exhaustive()
    }
}

impl<T: Scalar, S: Space<T>> Space<T> for Mapped<S> {
    forward!(T, |this| this.base; triangles, nearer, is_metric, period, periods, farthest_point);

    fn admit(&self, input: Site<T>) -> Result<Site<T>, DomainError> {
        match self.part::<T>() {
            Some(part) => self.in_part(input.to_f64(), part),
            None => self.in_model(input.to_f64()),
        }
    }

    fn check_definition(&self) -> Result<(), Error> {
        self.base.check_definition()?;
        self.part::<T>().and_then(|part| part.fault.clone()).map_or(Ok(()), Err)
    }

    fn center(&self, triangle: [&Site<T>; 3]) -> Option<Point> {
        self.base
            .center(triangle)
            .filter(|&center| self.part::<T>().is_none_or(|part| self.covers::<T>(part, center)))
    }

    fn open_side(&self, triangle: [&Site<T>; 3]) -> Option<usize> {
        self.open_sides(triangle).map(|sides| sides.trailing_zeros() as usize % 3)
    }

    fn open_sides(&self, triangle: [&Site<T>; 3]) -> Option<u8> {
        self.base.open_sides(triangle).or_else(|| self.sides_beyond(self.part::<T>()?, triangle))
    }

    fn domain(&self) -> Domain {
        let given =
            || self.inverse.as_ref().map_or_else(|| self.base.domain(), |inverse| inverse.1);
        self.part::<T>().map_or_else(given, |part| part.domain)
    }

    fn distance(&self, a: &Site<T>, b: &Site<T>) -> f64 {
        self.scale * self.base.distance(a, b)
    }

    fn bisector(&self, a: &Site<T>, b: &Site<T>, ends: [Option<Point>; 2]) -> Curve {
        let ends = self.part::<T>().map_or(ends, |part| self.ends_at_border(part, a, b, ends));
        self.drawn(self.base.bisector(a, b, ends))
    }

    fn sagitta(&self, a: &Site<T>, b: &Site<T>, ends: [Point; 2]) -> f64 {
        if self.inverse.is_none() { self.base.sagitta(a, b, ends) } else { f64::INFINITY }
    }

    fn peaks(&self, site: &Site<T>, side: [Point; 2]) -> Vec<f64> {
        if self.inverse.is_none() {
            self.base.peaks(site, side)
        } else {
            sampled_peaks(self, site, side)
        }
    }

    fn is_straight(&self) -> bool {
        self.inverse.is_none() && self.base.is_straight()
    }

    fn geodesic(&self, a: &Site<T>, b: &Site<T>) -> Curve {
        self.drawn(self.base.geodesic(a, b))
    }

    fn to_picture(&self, model: Point) -> Point {
        let picture = self.base.to_picture(model);
        self.inverse.as_ref().map_or(picture, |inverse| inverse.0(picture))
    }

    fn to_model(&self, picture: Point) -> Point {
        match self.inverse {
            Some(_) => Site::<T>::from_f64(picture)
                .and_then(|site| self.admit(site))
                .map_or([f64::NAN; 2], |site| site.to_f64()),
            None => self.base.to_model(picture),
        }
    }

    fn polygon_area(&self, ring: &[Point]) -> f64 {
        let area = match self.inverse {
            Some(_) => self.base.polygon_area(&self.ring_in_base::<T>(ring)),
            None => self.base.polygon_area(ring),
        };
        self.scale.powi(2) * area
    }

    /// Without the inverse, a centroid has no input coordinates.
    fn centroid(&self, site: &Site<T>, polygons: &[Polygon]) -> Option<Point> {
        let (inverse, _) = self.inverse.as_ref()?;
        let ring = |ring| self.ring_in_base::<T>(ring);
        let in_base =
            |own| Polygon::new(ring(Polygon::exterior(own)), own.holes().map(ring).collect());
        Some(inverse(self.base.centroid(site, &polygons.iter().map(in_base).collect::<Vec<_>>())?))
    }

    fn cell_area(&self, site: &Site<T>, edges: &[Border<'_, T>]) -> Option<f64> {
        let reaches_border =
            || edges.is_empty() || edges.iter().any(|edge| edge.ends.contains(&None));
        let is_cut =
            self.part::<T>().is_some_and(|part| part.domain.has_border) && reaches_border();
        Some(self.scale.powi(2) * self.base.cell_area(site, edges).filter(|_| !is_cut)?)
    }
}

impl<T: Scalar, S: Lift<T>> Lift<T> for Mapped<S> {}
