//! The outline of one cell, as chords.

use std::cmp::Ordering;

use super::window::Window;
use crate::exact::Number;
use crate::exact::predicates::orientation;
use crate::shape::vector::{along, compare, half_span, is_finite, key, minus};
use crate::shape::{Chord, Curve, Line, Point, Rect, sides, winding_number};

/// So many tiles have their corners found together. Those then fit the cache.
pub(super) const STRETCH: usize = 2048;

/// Collects the parts of a cell's edges that are inside the frame.
pub(crate) struct Pen {
    frame: Rect,
    tolerance: f64,
    pub(super) chords: Vec<Chord>,
    /// Of the outline, if it is one loop.
    pub(super) corners: Vec<Point>,
    /// Of the corners.
    pub(super) bounds: Rect,
    /// For each edge: the cell beyond it, and the number of chords up to its end.
    edges: Vec<(u32, usize)>,
    /// Recent vertices by number, since the next cell is mostly a neighbour. Its length is a power of two.
    recent: Vec<(u32, Point)>,
}

impl Pen {
    /// A pen for drawing about this many `cells`.
    pub(super) fn new(window: &Window, cells: usize) -> Self {
        Self {
            frame: window.frame,
            tolerance: window.tolerance,
            chords: Vec::new(),
            corners: Vec::new(),
            bounds: Rect::EMPTY,
            edges: Vec::new(),
            recent: vec![
                (u32::MAX, [0.0; 2]);
                (2 * cells).clamp(1, 4 * STRETCH).next_power_of_two()
            ],
        }
    }

    pub(super) fn clear(&mut self) {
        self.chords.clear();
        self.corners.clear();
        self.edges.clear();
    }

    /// The vertex with this number, from `find` unless it has been asked for lately.
    #[inline]
    pub(crate) fn remembered(&mut self, number: u32, find: impl FnOnce() -> Point) -> Point {
        let place = number as usize & (self.recent.len() - 1);
        if self.recent[place].0 != number {
            self.recent[place] = (number, find());
        }
        self.recent[place].1
    }

    #[inline]
    pub(crate) fn remember(&mut self, number: u32, vertex: Point) {
        let place = number as usize & (self.recent.len() - 1);
        self.recent[place] = (number, vertex);
    }

    /// Sets the corners of a loop of straight edges from its vertices' numbers. Fails if `find` does, or if
    /// the loop leaves the frame.
    #[inline(always)]
    pub(crate) fn trace(
        &mut self,
        numbers: impl Iterator<Item = u32>,
        find: impl Fn(u32) -> Option<Point>,
        to_picture: impl Fn(Point) -> Point,
    ) -> bool {
        let Some(mask) = self.recent.len().checked_sub(1) else { return false };
        let (recent, corners, mut last) = (&mut self.recent[..], &mut self.corners, [f64::NAN; 2]);
        let mut bounds = Rect::EMPTY;
        for number in numbers {
            let slot = &mut recent[number as usize & mask];
            if slot.0 != number {
                let Some(vertex) = find(number) else { return false };
                *slot = (number, vertex);
            }
            let corner = to_picture(slot.1);
            if corner[0].is_nan() | corner[1].is_nan() {
                return false;
            } else if corner != last {
                corners.push(corner);
            }
            (bounds, last) = (bounds.union(Rect { min: corner, max: corner }), corner);
        }
        if corners.len() > 1 && corners[0] == last {
            corners.pop();
        }
        self.bounds = bounds;
        !corners.is_empty() && self.frame.surrounds(bounds)
    }

    /// Takes the corners from the chords if they form one loop, and else leaves none.
    pub(super) fn join_chords(&mut self) {
        self.corners.clear();
        let next = self.chords.iter().cycle().skip(1);
        if self.chords.iter().zip(next).all(|(chord, next)| chord[1] == next[0]) {
            self.corners.extend(self.chords.iter().map(|chord| chord[0]));
        }
        self.bounds = Rect::around(self.corners.iter().copied());
    }

    /// Adds an edge that has the cell on its left, or if `reversed` on its right. The cell `beyond`
    /// must draw the very same curve.
    #[inline]
    pub(crate) fn draw(&mut self, curve: &Curve, reversed: bool, beyond: u32) {
        let start = self.chords.len();
        curve.add_chords(self.frame, self.tolerance, &mut self.chords);
        if reversed {
            self.chords[start..].as_flattened_mut().reverse();
        }
        let mut kept = start;
        for i in start..self.chords.len() {
            self.chords[kept] = self.chords[i];
            kept += usize::from(self.chords[i][0] != self.chords[i][1]);
        }
        self.chords.truncate(kept);
        self.edges.push((beyond, kept));
    }

    /// Each edge's chords, with the cell beyond them.
    pub(super) fn edges(&self) -> impl Iterator<Item = (u32, &[Chord])> {
        let starts = [0].into_iter().chain(self.edges.iter().map(|edge| edge.1));
        self.edges
            .iter()
            .zip(starts)
            .map(|(&(beyond, end), start)| (beyond, &self.chords[start..end]))
    }

    /// Whether the corners go once round their mean, always counter-clockwise. Such a loop is simple.
    #[inline]
    pub(super) fn is_star(&self) -> bool {
        let [first, _, .., last] = &self.corners[..] else { return false };
        let total = self
            .corners
            .iter()
            .fold([0.0; 2], |total, &corner| along(total, minus(corner, *first), 1.0));
        let hub = along(*first, total, 1.0 / self.corners.len() as f64);
        if !is_finite(hub) {
            return false;
        }
        let (mut from, mut is_plainly_left, mut laps) = (*last, true, 0);
        for &to in &self.corners {
            is_plainly_left &=
                f64::quick_orientation([&hub, &from, &to]) == Some(Ordering::Greater);
            laps += u32::from((from[1] <= hub[1]) & (hub[1] < to[1]));
            from = to;
        }
        let is_left = |[from, to]: Chord| orientation(&hub, &from, &to).is_gt();
        laps == 1 && (is_plainly_left || sides(&self.corners).all(is_left))
    }

    /// The points where the outline stops (+1) or starts (−1) without joining up.
    pub(super) fn loose_ends(&self) -> Vec<(Point, i32)> {
        let mut ends: Vec<(Point, i32)> = Vec::new();
        for run in self.chords.chunk_by(|one, next| one[1] == next[0]) {
            ends.extend([(run[0][0], -1), (run[run.len() - 1][1], 1)]);
        }
        ends.sort_unstable_by_key(|end| key(end.0));
        let totals = ends
            .chunk_by(|a, b| a.0 == b.0)
            .map(|same| (same[0].0, same.iter().map(|end| end.1).sum()));
        totals.filter(|total| total.1 != 0).collect()
    }

    /// Chords, each with a multiplicity, that close the outline outside the region.
    ///
    /// Loose ends are led straight out to the frame, away from a point of the convex region, and
    /// joined along it. That fixes the cell up to whole laps of the frame, and those are counted
    /// by a vote among the probes, each of which the cell `contains` or not.
    pub(super) fn closure(
        &self,
        window: &Window,
        contains: impl Fn(Point) -> bool,
    ) -> Vec<(Chord, i32)> {
        let (frame, origin) = (self.frame, window.probes[0]);
        let mut closure = Vec::new();
        let mut stops: Vec<(Point, i32)> = frame.corners().map(|corner| (corner, 0)).to_vec();
        for (end, count) in self.loose_ends() {
            let outward = Line::new(end, half_span(origin, end), [Some(end), None]);
            let inside = frame.surrounds(Rect::around([end]));
            let stop = outward.cut(frame).filter(|_| inside).map_or(end, |chord| chord[1]);
            closure.push(([end, stop], count));
            stops.push((stop, count));
        }
        stops.sort_by(|a, b| round_the_frame(frame, a.0, b.0));
        let first_side = closure.len();
        let mut count = 0;
        for (i, stop) in stops.iter().enumerate() {
            count += stop.1;
            closure.push(([stop.0, stops[(i + 1) % stops.len()].0], count));
        }
        let missing_laps = |&probe: &Point| {
            let closing =
                closure.iter().map(|&(chord, count)| count * winding_number([chord], probe));
            i32::from(contains(probe))
                - winding_number(self.chords.iter().copied(), probe)
                - closing.sum::<i32>()
        };
        let mut votes: Vec<i32> = window.probes.iter().map(missing_laps).collect();
        votes.sort_unstable();
        closure[first_side..].iter_mut().for_each(|side| side.1 += votes[votes.len() / 2]);
        closure.retain(|&([from, to], count)| count != 0 && from != to);
        closure
    }
}

/// Counter-clockwise from the lower left corner, for points on the frame.
fn round_the_frame(frame: Rect, a: Point, b: Point) -> Ordering {
    let is_late = |point: Point| point[1] != frame.min[1] && point[0] != frame.max[0];
    let order = compare(a, b);
    is_late(a).cmp(&is_late(b)).then(if is_late(a) { order.reverse() } else { order })
}
