//! The outline of one cell, as chords.

use super::contour::Contour;
use super::perimeter::{Perimeter, loose_ends};
use super::window::Window;
use crate::shape::vector::half_span;
use crate::shape::{Chord, Curve, Line, Point, Rect, winding_number};

/// So many tiles have their corners found together. Those then fit the cache.
pub(super) const STRETCH: usize = 2048;

/// Collects the parts of a cell's edges that are inside the frame.
pub(crate) struct Pen<'w> {
    window: &'w Window,
    pub(super) contour: Contour,
    /// Each with the cell beyond it. They are split where they cross the bounds.
    pub(super) chords: Vec<(u32, Chord)>,
    /// Only the overlay needs more than the contour.
    keeps_chords: bool,
    /// The edge that is being drawn.
    stroke: Vec<Chord>,
    /// Recent vertices by number, since the next cell is mostly a neighbour. Its length is a power of two.
    recent: Vec<(u32, Point)>,
}

impl<'w> Pen<'w> {
    /// A pen for drawing about this many `cells`.
    pub(super) fn new(window: &'w Window, cells: usize) -> Self {
        Self {
            window,
            contour: Contour::default(),
            chords: Vec::new(),
            keeps_chords: false,
            stroke: Vec::new(),
            recent: vec![
                (u32::MAX, [0.0; 2]);
                (2 * cells).clamp(1, 4 * STRETCH).next_power_of_two()
            ],
        }
    }

    pub(super) fn keeping_chords(self) -> Self {
        Self { keeps_chords: true, ..self }
    }

    pub(super) fn clear(&mut self) {
        self.chords.clear();
        self.contour.clear();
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
    /// the loop leaves the bounds.
    #[inline(always)]
    pub(crate) fn trace(
        &mut self,
        numbers: impl Iterator<Item = u32>,
        find: impl Fn(u32) -> Option<Point>,
        to_picture: impl Fn(Point) -> Point,
    ) -> bool {
        let Some(mask) = self.recent.len().checked_sub(1) else { return false };
        let (recent, corners) = (&mut self.recent[..], &mut self.contour.corners);
        let (bounds, mut last) = (self.window.bounds, [f64::NAN; 2]);
        for number in numbers {
            let slot = &mut recent[number as usize & mask];
            if slot.0 != number {
                let Some(vertex) = find(number) else { return false };
                *slot = (number, vertex);
            }
            let corner = to_picture(slot.1).map(|x| x + 0.0);
            if !bounds.surrounds(Rect { min: corner, max: corner }) {
                return false;
            } else if corner != last {
                crate::pages::push(corners, corner);
            }
            last = corner;
        }
        if corners.len() > 1 && corners[0] == last {
            corners.pop();
        }
        !corners.is_empty()
    }

    /// Adds an edge that has the cell on its left, or if `reversed` on its right. The cell `beyond`
    /// must draw the very same curve.
    #[inline]
    pub(crate) fn draw(&mut self, curve: &Curve, reversed: bool, beyond: u32) {
        let Window { bounds, frame, tolerance, ref perimeter, .. } = *self.window;
        self.stroke.clear();
        curve.add_chords(frame, tolerance, &mut self.stroke);
        if reversed {
            self.stroke.reverse();
        }
        for &chord in &self.stroke {
            // Both cells split the chord as it was first drawn, and so round alike. Adding zero turns −0 into 0.
            let mut stops = split(bounds, chord).map(|stop| stop.map(|x| x + 0.0));
            if reversed {
                stops.reverse();
            }
            for piece in (0..3).map(|i| [stops[i], stops[i + 1]]).filter(|[from, to]| from != to) {
                if is_within(bounds, piece) {
                    self.contour.add(piece, perimeter);
                }
                if self.keeps_chords {
                    self.chords.push((beyond, piece));
                }
            }
        }
    }

    /// Chords, each with a multiplicity, that close the outline outside the region.
    ///
    /// Loose ends are led straight out to the frame, away from a point of the convex region, and
    /// joined along it. That fixes the cell up to whole laps of the frame, and those are counted
    /// by a vote among the probes, each of which the cell `contains` or not.
    pub(super) fn closure(&self, contains: impl Fn(Point) -> bool) -> Vec<(Chord, i32)> {
        let (frame, probes) = (self.window.frame, &self.window.probes);
        let (mut closure, mut stops) = (Vec::new(), Vec::new());
        for (end, count) in loose_ends(&self.chords) {
            let outward = Line::new(end, half_span(probes[0], end), [Some(end), None]);
            let inside = frame.surrounds(Rect::around([end]));
            let stop = outward.cut(frame).filter(|_| inside).map_or(end, |chord| chord[1]);
            closure.push(([end, stop], count));
            stops.push((stop, count));
        }
        let first_side = closure.len();
        closure.extend(Perimeter::of_box(frame).joining(stops, 0));
        let missing_laps = |&probe: &Point| {
            let closing =
                closure.iter().map(|&(chord, count)| count * winding_number([chord], probe));
            i32::from(contains(probe))
                - winding_number(self.chords.iter().map(|chord| chord.1), probe)
                - closing.sum::<i32>()
        };
        let mut votes: Vec<i32> = probes.iter().map(missing_laps).collect();
        votes.sort_unstable();
        closure[first_side..].iter_mut().for_each(|side| side.1 += votes[votes.len() / 2]);
        closure.retain(|&([from, to], count)| count != 0 && from != to);
        closure
    }
}

/// A chord's ends, and between them where it enters and leaves the box. Some may be the same.
#[inline]
fn split(rect: Rect, [from, to]: Chord) -> [Point; 4] {
    if rect.contains(from) & rect.contains(to) {
        return [from, from, to, to];
    }
    let [entry, exit] = Line::between(from, to).cut(rect).unwrap_or([from, to]);
    [from, entry, exit, to]
}

/// Whether a chord is in the box, and does not run along a side.
#[inline]
pub(super) fn is_within(rect: Rect, [from, to]: Chord) -> bool {
    let is_along =
        |i: usize| from[i] == to[i] && (from[i] == rect.min[i] || from[i] == rect.max[i]);
    rect.contains(from) && rect.contains(to) && !is_along(0) && !is_along(1)
}
