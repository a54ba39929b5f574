//! A space that is defined by an isometry into another.

use std::fmt;
use std::sync::Arc;

use super::forward::forward;
use super::peaks::sampled_peaks;
use super::{Border, Lift, Site, Space};
use crate::error::{DomainError, Error};
use crate::exact::Scalar;
use crate::shape::{Curve, Domain, Point, sides};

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
}

impl<S> Mapped<S> {
    /// `map` takes a point to the input coordinates of `base`. A point that it takes to NaN, or out
    /// of the base's domain, is refused.
    pub fn new(base: S, map: impl Fn(Point) -> Point + Send + Sync + 'static) -> Self {
        Self { base, map: Arc::new(map), inverse: None, scale: 1.0 }
    }

    /// Draws results in the input's coordinates, where the space fills `domain`.
    ///
    /// `inverse` takes a point of the base's picture back. It must be continuous and keep left and
    /// right, and the base must have no seam.
    #[must_use]
    pub fn with_inverse(
        self,
        inverse: impl Fn(Point) -> Point + Send + Sync + 'static,
        domain: Domain,
    ) -> Self {
        Self { inverse: Some((Arc::new(inverse), domain)), ..self }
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

    fn in_model<T: Scalar>(&self, input: Point) -> Result<Site<T>, DomainError>
    where
        S: Space<T>,
    {
        let refuse = |error: DomainError| {
            DomainError::new(input, format!("it maps to {:?}, but {}", error.point(), error.rule()))
        };
        Site::from_f64((self.map)(input)).and_then(|site| self.base.admit(site)).map_err(refuse)
    }
}

impl<S: fmt::Debug> fmt::Debug for Mapped<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Mapped").field("base", &self.base).finish_non_exhaustive()
    }
}

impl<T: Scalar, S: Space<T>> Space<T> for Mapped<S> {
    forward!(T, |this| this.base; predicates, nearer, period, farthest_point);

    fn admit(&self, input: Site<T>) -> Result<Site<T>, DomainError> {
        self.in_model(input.to_f64())
    }

    fn domain(&self) -> Domain {
        self.inverse.as_ref().map_or_else(|| self.base.domain(), |inverse| inverse.1)
    }

    fn distance(&self, a: &Site<T>, b: &Site<T>) -> f64 {
        self.scale * self.base.distance(a, b)
    }

    fn bisector(&self, a: &Site<T>, b: &Site<T>, ends: [Option<Point>; 2]) -> Curve {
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
            Some(_) => self.in_model::<T>(picture).map_or([f64::NAN; 2], |site| site.to_f64()),
            None => self.base.to_model(picture),
        }
    }

    /// A side that is straight here is bent in the base, so it is followed in 64 steps.
    fn polygon_area(&self, ring: &[Point]) -> f64 {
        let steps = if self.inverse.is_some() { 64 } else { 1 };
        let points = sides(ring).flat_map(|[from, to]| {
            (0..steps).map(move |step| {
                [0, 1].map(|i| from[i] + (to[i] - from[i]) * f64::from(step) / f64::from(steps))
            })
        });
        let in_base =
            |point| if steps > 1 { self.base.to_picture(self.to_model(point)) } else { point };
        self.scale.powi(2) * self.base.polygon_area(&points.map(in_base).collect::<Vec<_>>())
    }

    fn cell_area(&self, site: &Site<T>, edges: &[Border<'_, T>]) -> Option<f64> {
        Some(self.scale.powi(2) * self.base.cell_area(site, edges)?)
    }
}

impl<T: Scalar, S: Lift<T>> Lift<T> for Mapped<S> {}
