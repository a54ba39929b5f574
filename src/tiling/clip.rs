//! What to cut cells to, and how finely to draw them.

use crate::error::Error;
use crate::shape::{Point, Rect};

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
    pub(super) bounds: Option<Rect>,
    pub(super) tolerance: Option<f64>,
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

    /// Sets how far a flattened curve may stray, in picture coordinates.
    ///
    /// The default is 10⁻⁴ of the region's size. Less than 10⁻⁹ of it is refused when the clip is used.
    #[must_use]
    pub fn tolerance(self, tolerance: f64) -> Self {
        Self { tolerance: Some(tolerance), ..self }
    }
}
