//! What to cut cells to, and how finely to draw them.

use std::sync::Arc;

use super::Outline;
use super::overlay::{self, Layer, Segment, Snapping, Sweep, Winding, merge_equal};
use crate::error::Error;
use crate::shape::{Chord, Point, Polygon, Rect, sides, signed_area};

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
    pub(super) outline: Option<Arc<Outline>>,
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
        let mut segments = Vec::new();
        for (index, polygon) in polygons.into_iter().enumerate() {
            check_polygon(index, &polygon)?;
            segments.extend(segments_of(&polygon));
        }
        if segments.is_empty() {
            return Err(Error::parameter("the number of polygons", 0, "at least 1"));
        }
        let union =
            overlay::overlay(segments, &|winding| (winding.count(INSIDE) > 0).then_some(INSIDE))?;
        let rings = overlay::rings_of(union.into_iter().map(|border| border.1).collect());
        let outline = Outline::new(rings.iter().flat_map(|ring| sides(ring)).collect());
        Ok(Self {
            bounds: Some(outline.bounds()),
            outline: Some(Arc::new(outline)),
            tolerance: None,
        })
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

/// The sides of a polygon with its inside on their left, whichever way its rings are listed.
pub(crate) fn chords_of(polygon: &Polygon) -> impl Iterator<Item = Chord> {
    polygon.rings().enumerate().flat_map(|(i, ring)| {
        let area = signed_area(ring);
        let is_counter_clockwise =
            if area.is_normal() { area > 0.0 } else { overlay::is_counter_clockwise(ring) };
        let sides = sides(ring).filter(|[from, to]| from != to);
        sides.map(
            move |[from, to]| {
                if is_counter_clockwise == (i == 0) { [from, to] } else { [to, from] }
            },
        )
    })
}

const INSIDE: Layer = Layer(0);

fn segments_of(polygon: &Polygon) -> impl Iterator<Item = Segment> {
    chords_of(polygon).map(|chord| Segment::new(chord, Winding::of(INSIDE, 1)))
}

/// Checks that the polygon at `index` has an inside, and that its rings neither cross nor stray.
pub(crate) fn check_polygon(index: usize, polygon: &Polygon) -> Result<(), Error> {
    let fault = |fault, near: Point| Err(Error::Outline { index, near, fault });
    if let Some(&corner) =
        polygon.rings().flatten().find(|&&corner| !Rect::DRAWABLE.contains(corner))
    {
        return fault("has a corner that is NaN or beyond ±1e307", corner);
    }
    let (mut segments, wrong): (Vec<Segment>, _) = (segments_of(polygon).collect(), Layer(1));
    merge_equal(&mut segments);
    let owner = |winding: &Winding| match winding.count(INSIDE) {
        0 => None,
        1 => Some(INSIDE),
        _ => Some(wrong),
    };
    let sweep = Sweep::run(segments, &owner, Snapping::default(), 0);
    if let Some(crossing) = sweep.first_crossing {
        fault("crosses itself", crossing)
    } else if let Some(side) = sweep.finished.iter().find(|side| side.owners.contains(&Some(wrong)))
    {
        fault("overlaps itself, or has a hole outside it,", side.ends[0])
    } else if sweep.finished.iter().all(|side| side.owners == [None; 2]) {
        fault("has no area", polygon.exterior().first().copied().unwrap_or_default())
    } else {
        Ok(())
    }
}
