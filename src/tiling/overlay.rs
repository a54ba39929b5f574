//! The planar overlay of closed chains.

use std::collections::HashMap;

use super::sweep::{Segment, Sweep};
use super::winding::{Layer, Winding};
use crate::error::Error;
use crate::shape::Chord;
use crate::shape::vector::key;

/// Passes that round crossings to the nearest floats. Two or three nearly always suffice.
const FINE_PASSES: i32 = 8;

/// Later passes snap what still crosses to a grid, twice as coarse each time.
const MAX_PASSES: i32 = 200;

/// Only a space that answers nonsense, on thousands of sites, makes this many crossings.
const MAX_CROSSINGS: usize = 10_000_000;

/// Cuts closed chains where they meet, and gives each face to `owner` of its winding.
///
/// Returns the sides between faces of different owners, each with the owner on its left, sorted by
/// owner. They meet only at their ends.
pub(super) fn overlay(
    mut segments: Vec<Segment>,
    owner: &dyn Fn(&Winding) -> Option<Layer>,
) -> Result<Vec<(Layer, Chord)>, Error> {
    let limit = MAX_CROSSINGS + 2 * segments.len();
    let mut crossings = 0;
    for pass in 0..MAX_PASSES {
        merge_equal(&mut segments);
        // Each edge came from both of its cells, and the sweep needs the room.
        segments.shrink_to_fit();
        let coarseness = if pass < FINE_PASSES { 0.0 } else { 2_f64.powi(pass - FINE_PASSES) };
        let allowance = (limit - crossings).min(4 * segments.len() + 1000);
        let sweep = Sweep::run(segments, owner, coarseness, allowance);
        segments = sweep.finished;
        if sweep.crossings == 0 {
            return Ok(borders(segments));
        }
        crossings += sweep.crossings;
        Error::check_limit("crossings between cell borders", crossings as u64, limit as u64)?;
        move_ends(&mut segments, &sweep.moves);
    }
    Err(Error::TooLarge {
        what: "passes to untangle cell borders",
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
        *segment = Segment::new(ends, std::mem::take(&mut segment.step));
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
