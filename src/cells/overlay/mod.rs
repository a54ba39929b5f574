//! The planar overlay of closed chains of segments, by repeated splitting and rounding, with snap
//! rounding as the fallback.
//!
//! A [`sweep`] cuts segments where they cross, and rounds each crossing to floats. That bends the
//! segments, which can make new crossings, so sweeps are repeated until one finds none. Early
//! passes only round. Later ones also snap segments to nearby corners, and then to ever coarser
//! grids. Unlike classical snap rounding there are no hot pixels, so a limit on the passes makes
//! sure that it ends. The last pass changes nothing, and so proves with exact predicates that the
//! result is a planar graph.
//!
//! Read [`overlay()`] first. [`status`] is the sweep line's data structure, [`winding`] holds
//! winding numbers, and [`rings`] joins the result into polygons.

mod rings;
mod status;
mod sweep;
mod winding;

use std::collections::HashMap;

pub(super) use rings::{is_counter_clockwise, polygons, rings_of, simple_loops};
pub(super) use sweep::{Segment, Snapping, Sweep, meeting_point};
pub(super) use winding::{Layer, Winding};

use sweep::Owner;

use crate::error::Error;
use crate::shape::Chord;
use crate::shape::vector::key;

/// Passes that only round crossings to the nearest floats. They nearly always suffice.
const ROUNDING_PASSES: i32 = 2;

/// Up to here, passes also draw segments to corners that they miss by an ulp or two.
const SNAPPING_PASSES: i32 = 8;

/// Later passes snap what still crosses to a grid, twice as coarse each time.
const MAX_PASSES: i32 = 200;

/// Among cells, only a space that answers nonsense, on thousands of sites, makes this many crossings.
const MAX_CROSSINGS: usize = 10_000_000;

/// Cuts closed chains where they meet, and gives each face to `owner` of its winding.
///
/// Returns the sides between faces of different owners, each with the owner on its left, sorted by
/// owner. They meet only at their ends.
pub(super) fn overlay(
    segments: Vec<Segment>,
    owner: &dyn Fn(&Winding) -> Option<Layer>,
) -> Result<Vec<(Layer, Chord)>, Error> {
    planar(segments, Some(owner)).map(borders)
}

/// Cuts numbered chords where they meet. Returns pieces that meet only at their ends, each with the number of a chord
/// that runs along it, and once for each such chord.
pub(crate) fn node(chords: impl Iterator<Item = (Chord, u32)>) -> Result<Vec<(Chord, u32)>, Error> {
    let segments = chords.map(|(chord, number)| Segment::new(chord, Winding::of(Layer(number), 1)));
    let mut pieces = Vec::new();
    for Segment { ends, step, .. } in planar(segments.collect(), None)? {
        // Where rounding has made a chord double back, the two passes cancel.
        pieces.extend(
            step.layers().filter(|(_, count)| count % 2 != 0).map(|(layer, _)| (ends, layer.0)),
        );
    }
    Ok(pieces)
}

/// Without an `owner`, chains need not be closed.
fn planar(mut segments: Vec<Segment>, owner: Option<Owner<'_>>) -> Result<Vec<Segment>, Error> {
    let limit = MAX_CROSSINGS + 2 * segments.len();
    let mut crossings = 0;
    for pass in 0..MAX_PASSES {
        merge_equal(&mut segments);
        // Each edge came from both of its cells, so merging has freed half of the list.
        segments.shrink_to_fit();
        let grid = if pass < SNAPPING_PASSES { 0.0 } else { 2_f64.powi(pass - SNAPPING_PASSES) };
        let distance = if pass < ROUNDING_PASSES { 0.0 } else { 2.0 * grid.max(1.0) };
        // Cells that cross often are better snapped soon, but a user's segments are meant to cross.
        let crossings_left =
            (limit - crossings).min(owner.map_or(usize::MAX, |_| 4 * segments.len() + 1000));
        let sweep = Sweep::run(segments, owner, Snapping { grid, distance }, crossings_left);
        segments = sweep.finished;
        if sweep.crossings == 0 {
            return Ok(segments);
        }
        crossings += sweep.crossings;
        Error::check_limit("crossings between lines", crossings as u64, limit as u64)?;
        move_ends(&mut segments, &sweep.moves);
    }
    Err(Error::TooLarge {
        what: "passes to untangle lines",
        needed: MAX_PASSES as u64 + 1,
        limit: MAX_PASSES as u64,
    })
}

/// Sorts the segments, adds up those with the same ends, and drops those that come to nothing.
pub(super) fn merge_equal(segments: &mut Vec<Segment>) {
    segments.sort_by_cached_key(|segment| segment.ends.map(key));
    segments.dedup_by(|later, kept| {
        let same = later.ends == kept.ends;
        if same {
            kept.step.add(&later.step);
        }
        same
    });
    segments.retain(|segment| !segment.step.is_zero() && segment.ends[0] != segment.ends[1]);
}

/// Moves points in all segments alike, so that chains stay closed.
fn move_ends(segments: &mut [Segment], moves: &[Chord]) {
    if moves.is_empty() {
        return;
    }
    let moves: HashMap<_, _> = moves.iter().map(|&[from, to]| (key(from), to)).collect();
    for segment in segments {
        let ends = segment.ends.map(|end| moves.get(&key(end)).copied().unwrap_or(end));
        *segment = segment.with_ends(ends);
    }
}

fn borders(segments: Vec<Segment>) -> Vec<(Layer, Chord)> {
    let mut borders = Vec::new();
    for Segment { ends: [from, to], owners: [left, right], .. } in segments {
        if left != right {
            borders.extend(left.map(|owner| (owner, [from, to])));
            borders.extend(right.map(|owner| (owner, [to, from])));
        }
    }
    borders.sort_by_key(|border| border.0);
    borders
}

#[cfg(test)]
mod tests {
    use super::{Layer, Segment, Winding, overlay};
    use crate::shape::sides;

    #[test]
    fn sides_along_one_slanted_line_do_not_breed_crossings() {
        const TRIANGLES: u32 = 60;
        for seed in 0..10 {
            let mut rng = fastrand::Rng::with_seed(seed);
            let mut segments = Vec::new();
            for layer in (0..TRIANGLES).map(Layer) {
                let [a, b] = [0.3 + 0.1 * rng.f64(), 0.4 + 0.1 * rng.f64()];
                let triangle = [[a, 0.1 + 0.77 * a], [b, 0.1 + 0.77 * b], [0.4, 1.0]];
                segments
                    .extend(sides(&triangle).map(|side| Segment::new(side, Winding::of(layer, 1))));
            }
            let borders = overlay(segments, &|winding| Some(winding.layers().next()?.0)).unwrap();
            assert!(borders.len() < 20 * TRIANGLES as usize, "seed {seed}: {}", borders.len());
        }
    }
}
