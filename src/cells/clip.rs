//! What to cut cells to, and how finely to draw them.

use std::sync::Arc;

use super::Outline;
use super::overlay::{self, Layer, Segment, Winding};
use super::validity::{INSIDE, check_polygon, segments_of};
use crate::error::Error;
use crate::shape::vector::plus;
use crate::shape::{Chord, Domain, Point, Polygon, Rect, sides};

const DOMAIN: Layer = Layer(1);

/// The region that cells are cut to, and how closely their curves are followed.
///
/// The region is in picture coordinates and is always cut to the space's domain, after any part
/// that runs past a [seam](Domain) has been brought back. The default is the
/// whole domain where that is bounded, and otherwise the sites' box with a margin.
///
/// ```
/// use equidist::{Clip, Euclidean, Voronoi};
///
/// let diagram = Voronoi::new(Euclidean, [[0.0, 0.0], [2.0, 0.0]])?;
/// let tiling = diagram.tiling(&Clip::rectangle([0.0, 0.0], [4.0, 1.0])?)?;
/// assert_eq!(tiling.polygons(1)[0].area(), 3.0);
/// # Ok::<(), equidist::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Clip {
    pub(crate) bounds: Option<Rect>,
    /// Closed chains with the region on their left, unless it is all of the bounds.
    pub(crate) outline: Option<Arc<Outline>>,
    pub(crate) tolerance: Option<f64>,
}

impl Clip {
    /// Cuts to the box with lower left corner `min` and upper right corner `max`.
    ///
    /// # Errors
    ///
    /// If the box has no area, or a coordinate is NaN or beyond ±10³⁰⁷.
    pub fn rectangle(min: Point, max: Point) -> Result<Self, Error> {
        Ok(Self { bounds: Some(Rect::checked(min, max)?), ..Self::default() })
    }

    /// The same, but along an axis where `domain` wraps round, `min` may be the greater. The box then
    /// runs across the seam, as one from 170 to −170 runs across the date line.
    ///
    /// ```
    /// use equidist::{Clip, Space, Sphere, Voronoi};
    ///
    /// let pacific = Clip::rectangle_in(Space::<f64>::domain(&Sphere), [170.0, 40.0], [-170.0, 50.0])?;
    /// assert_eq!(Voronoi::new(Sphere, [[175, 45]])?.tiling(&pacific)?.area(), 200.0);
    /// # Ok::<(), equidist::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`rectangle`](Self::rectangle).
    pub fn rectangle_in(domain: Domain, min: Point, max: Point) -> Result<Self, Error> {
        let beyond = |i: usize| domain.period(i).filter(|_| min[i] > max[i]).unwrap_or(0.0);
        Self::rectangle(min, plus(max, [0, 1].map(beyond)))
    }

    /// Cuts to the union of `polygons`, which may be concave and have holes. Rings may run either way.
    ///
    /// ```
    /// use equidist::{Clip, Euclidean, Polygon, Voronoi};
    ///
    /// let u = [[0, 0], [3, 0], [3, 4], [2, 4], [2, 1], [1, 1], [1, 4], [0, 4]];
    /// let clip = Clip::polygons([Polygon::new(u.map(|p| p.map(f64::from)).to_vec(), vec![])])?;
    /// let diagram = Voronoi::new(Euclidean, [[1, 0], [1, 4]])?;
    /// assert_eq!(diagram.tiling(&clip)?.polygons(1).len(), 2);
    /// # Ok::<(), equidist::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If there are none, or one has no area, crosses itself, or has a hole that is not inside it.
    /// [`Polygon::repaired`] mends small faults.
    pub fn polygons(polygons: impl IntoIterator<Item = Polygon>) -> Result<Self, Error> {
        let mut segments = Vec::new();
        for (index, polygon) in polygons.into_iter().enumerate() {
            check_polygon(index, &polygon)?;
            segments.extend(segments_of(&polygon));
        }
        if segments.is_empty() {
            return Err(Error::parameter("the number of polygons", 0, "at least 1"));
        }
        Self::of_segments(segments, |winding| winding.count(INSIDE) > 0)
    }

    /// The region of closed chains where their winding `is_inside`.
    fn of_segments(segments: Vec<Segment>, is_inside: fn(&Winding) -> bool) -> Result<Self, Error> {
        let borders = overlay::overlay(segments, &|winding| is_inside(winding).then_some(INSIDE))?;
        let rings = overlay::rings_of(borders.into_iter().map(|border| border.1).collect());
        let outline = Outline::new(rings.iter().flat_map(|ring| sides(ring)).collect());
        Ok(Self {
            bounds: Some(outline.bounds()),
            outline: Some(Arc::new(outline)),
            tolerance: None,
        })
    }

    /// The region, brought back over any seams of the domain, and cut to it if it is a polygon.
    pub(crate) fn within(&self, domain: Domain) -> Result<Self, Error> {
        if domain.corners().is_empty() {
            return self.wrapped(domain);
        }
        let border = self
            .region()
            .map_or_else(|| sides(domain.corners()).collect(), |region| region.sides.clone());
        let cut = Self::intersection(border.into_iter(), domain.corners())?;
        let bounds = cut.bounds.filter(|bounds| bounds.has_area()).or(self.bounds);
        Ok(Self { bounds, tolerance: self.tolerance, ..cut })
    }

    /// What is inside both some closed chains and a `ring`.
    fn intersection(chains: impl Iterator<Item = Chord>, ring: &[Point]) -> Result<Self, Error> {
        let segments =
            chains.map(|side| (side, INSIDE)).chain(sides(ring).map(|side| (side, DOMAIN)));
        let segments = segments.map(|(side, layer)| Segment::new(side, Winding::of(layer, 1)));
        Self::of_segments(segments.collect(), |winding| {
            winding.count(INSIDE) > 0 && winding.count(DOMAIN) > 0
        })
    }

    fn wrapped(&self, domain: Domain) -> Result<Self, Error> {
        let is_inside = |rect: &Rect| domain.bounds.intersection(*rect) == *rect;
        let Some(mut asked) =
            self.bounds.filter(|asked| domain.wraps != [false; 2] && !is_inside(asked))
        else {
            return Ok(self.clone());
        };
        let mut reach = domain.bounds;
        for i in 0..2 {
            if !domain.wraps[i] {
                (reach.min[i], reach.max[i]) =
                    (reach.min[i].max(asked.min[i]), reach.max[i].min(asked.max[i]));
            } else if self.outline.is_none()
                && domain.period(i) <= Some(asked.max[i] - asked.min[i])
            {
                (asked.min[i], asked.max[i]) = (reach.min[i], reach.max[i]);
            }
        }
        if !reach.has_area() {
            return Ok(self.clone());
        }
        let shifts = domain.shifts(asked)?;
        if let (&[shift], None) = (&shifts[..], &self.outline) {
            let shifted = Rect { min: plus(asked.min, shift), max: plus(asked.max, shift) };
            return Ok(Self {
                bounds: Some(shifted.intersection(reach))
                    .filter(|rect| rect.has_area())
                    .or(self.bounds),
                ..self.clone()
            });
        }
        let border = self
            .outline
            .as_ref()
            .map_or_else(|| sides(&asked.corners()).collect(), |outline| outline.sides.clone());
        let copies = shifts
            .iter()
            .flat_map(|&shift| border.iter().map(move |side| side.map(|end| plus(end, shift))));
        let wrapped = Self::intersection(copies, &reach.corners())?;
        let Some(bounds) = wrapped.bounds.filter(|bounds| bounds.has_area()) else {
            return Ok(self.clone());
        };
        // The two parts of a small region are far apart, which must not make its curves coarser.
        let tolerance = (asked.size().min(bounds.size()) / 1e4).max(2e-9 * bounds.size());
        Ok(Self { tolerance: self.tolerance.or(Some(tolerance)), ..wrapped })
    }

    /// The region, unless it is the default.
    pub(crate) fn region(&self) -> Option<Arc<Outline>> {
        let of_box = |bounds: Rect| Arc::new(Outline::new(sides(&bounds.corners()).collect()));
        self.outline.clone().or_else(|| self.bounds.map(of_box))
    }

    /// Sets how far a flattened curve may stray, in picture coordinates.
    ///
    /// The default is 10⁻⁴ of the region's size. Less than 10⁻⁹ of it is refused when the clip is used.
    #[must_use]
    pub fn with_tolerance(self, tolerance: f64) -> Self {
        Self { tolerance: Some(tolerance), ..self }
    }
}
