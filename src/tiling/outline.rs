//! Users' polygons as closed chains.

use super::overlay::merge_equal;
use super::sweep::{Segment, Slack, Sweep};
use super::winding::{Layer, Winding};
use crate::error::Error;
use crate::shape::{Chord, Point, Polygon, Rect, sides, signed_area};

/// The sides of a polygon with its inside on their left, whichever way its rings are listed.
pub(crate) fn chords_of(polygon: &Polygon) -> impl Iterator<Item = Chord> {
    polygon.rings().enumerate().flat_map(|(i, ring)| {
        let area = signed_area(ring);
        let is_counter_clockwise =
            if area.is_normal() { area > 0.0 } else { super::rings::is_counter_clockwise(ring) };
        let sides = sides(ring).filter(|[from, to]| from != to);
        sides.map(
            move |[from, to]| {
                if is_counter_clockwise == (i == 0) { [from, to] } else { [to, from] }
            },
        )
    })
}

/// Checks that the polygon at `index` has an inside, and that its rings neither cross nor stray.
pub(crate) fn check(index: usize, polygon: &Polygon) -> Result<(), Error> {
    let fault = |fault, near: Point| Err(Error::Outline { index, near, fault });
    if let Some(&corner) =
        polygon.rings().flatten().find(|&&corner| !Rect::DRAWABLE.contains(corner))
    {
        return fault("has a corner that is NaN or beyond ±1e307", corner);
    }
    let (inside, wrong) = (Layer(0), Layer(1));
    let mut segments: Vec<Segment> =
        chords_of(polygon).map(|chord| Segment::new(chord, Winding::of(inside, 1))).collect();
    merge_equal(&mut segments);
    let owner = |winding: &Winding| match winding.count(inside) {
        0 => None,
        1 => Some(inside),
        _ => Some(wrong),
    };
    let sweep = Sweep::run(segments, &owner, Slack::default(), 0);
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
