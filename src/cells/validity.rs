//! Checking the polygons that users give, and repairing those that are invalid by a hair.

use super::overlay::{self, Layer, Segment, Snapping, Sweep, Winding, merge_equal};
use crate::error::Error;
use crate::exact::predicates::cross;
use crate::shape::vector::minus;
use crate::shape::{Chord, Point, Polygon, Rect, sides, signed_area};

impl Polygon {
    /// The valid polygons that this one stands for: itself if it is valid, and none if it has no area.
    ///
    /// Published outlines often cross themselves by a hair. What their rings run round backwards is left
    /// out, and what they run round twice counts once.
    ///
    /// ```
    /// let spiked = [[0.0, 0.0], [4.0, 0.0], [4.0, 4.0], [2.0, 4.0], [2.0, 9.0], [2.001, 3.999], [0.0, 4.0]];
    /// let parts = equidist::Polygon::new(spiked.to_vec(), vec![]).repaired()?;
    /// assert!((equidist::Polygon::area(&parts[0]) - 16.0).abs() < 0.01);
    /// # Ok::<(), equidist::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a corner is not finite, or the parts in doubt are over a hundredth of the area, as in a bow tie.
    #[doc(alias = "make_valid")]
    pub fn repaired(&self) -> Result<Vec<Self>, Error> {
        let Err(fault) = check_polygon(0, self) else { return Ok(vec![self.clone()]) };
        if !self.rings().flatten().all(|&corner| Rect::DRAWABLE.contains(corner)) {
            return Err(fault);
        }
        let bounds = Rect::around(self.rings().flatten().copied());
        let sides_of = |is_kept: fn(i32) -> bool| -> Result<Vec<Chord>, Error> {
            let owner = |winding: &Winding| is_kept(winding.count(INSIDE)).then_some(INSIDE);
            let borders = overlay::overlay(segments_of(self).collect(), &owner)?;
            Ok(borders.into_iter().map(|border| border.1).collect())
        };
        // As a share of the square round the polygon.
        let area = |sides: &[Chord]| -> f64 {
            let scaled = |end| minus(end, bounds.center()).map(|x| x / bounds.size());
            sides.iter().map(|&[from, to]| cross(scaled(from), scaled(to)) / 2.0).sum()
        };
        let (inside, doubtful) =
            (sides_of(|count| count > 0)?, sides_of(|count| !(0..=1).contains(&count))?);
        if area(&doubtful) > (area(&inside) / 100.0).max(1e-9) {
            return Err(fault);
        }
        Ok(overlay::polygons(inside))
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

pub(super) const INSIDE: Layer = Layer(0);

pub(super) fn segments_of(polygon: &Polygon) -> impl Iterator<Item = Segment> {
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
    let sweep = Sweep::run(segments, Some(&owner), Snapping::default(), 0);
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

/// The polygons that are on the left of closed chains of sides. Unless those `are_exact`, rounding may have made them cross.
pub(crate) fn polygons_of_sides(
    mut chords: Vec<Chord>,
    are_exact: bool,
) -> Result<Vec<Polygon>, Error> {
    if !are_exact {
        let segments = chords.into_iter().map(|chord| {
            Segment::new(chord.map(|end| Rect::DRAWABLE.clamp(end)), Winding::of(INSIDE, 1))
        });
        let borders = overlay::overlay(segments.collect(), &|winding| {
            (winding.count(INSIDE) > 0).then_some(INSIDE)
        })?;
        chords = borders.into_iter().map(|border| border.1).collect();
    }
    Ok(overlay::polygons(chords))
}
