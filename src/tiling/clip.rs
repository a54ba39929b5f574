//! What to cut cells to, and how finely to draw them.

use super::outline;
use crate::error::Error;
use crate::shape::{Chord, Point, Polygon, Rect, sides};

/// The region that cells are cut to, and how closely their curves are followed.
///
/// The region is in picture coordinates and is always cut to the space's domain. The default is the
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
    pub(super) outline: Option<Vec<Chord>>,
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
    pub fn polygons(polygons: impl IntoIterator<Item = Polygon>) -> Result<Self, Error> {
        let mut chords = Vec::new();
        for (index, polygon) in polygons.into_iter().enumerate() {
            outline::check(index, &polygon)?;
            chords.extend(outline::chords_of(&polygon));
        }
        if chords.is_empty() {
            return Err(Error::parameter("the number of polygons", 0, "at least 1"));
        }
        let bounds = Rect::around(chords.iter().map(|chord| chord[0].map(|x| x + 0.0)));
        Ok(Self { bounds: Some(bounds), outline: Some(chords), tolerance: None })
    }

    /// The border of the region, with the region on its left; nothing for the default.
    pub(crate) fn border(&self) -> Vec<Chord> {
        self.outline
            .clone()
            .or(self.bounds.map(|bounds| sides(&bounds.corners()).collect()))
            .unwrap_or_default()
    }

    /// Sets how far a flattened curve may stray, in picture coordinates.
    ///
    /// The default is 10⁻⁴ of the region's size. Less than 10⁻⁹ of it is refused when the clip is used.
    #[must_use]
    pub fn with_tolerance(self, tolerance: f64) -> Self {
        Self { tolerance: Some(tolerance), ..self }
    }
}
