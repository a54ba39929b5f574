//! Curves that are known only point by point.

use std::fmt;
use std::sync::Arc;

use super::accuracy::Action;
use super::vector::{
    along, distance_to_chord, half_span, is_finite, max_norm, midpoint, minus, plus, shift_towards,
};
use super::{Accuracy, Chord, Point, Rect};

/// One curve is never asked for more points than this, whatever it answers.
const MAX_SAMPLES: u32 = 1 << 19;

#[derive(Clone)]
pub(super) struct Traced {
    /// Where these are given, they stand in for the path's own ends.
    pub(super) ends: [Option<Point>; 2],
    pub(super) path: Arc<dyn Fn(f64) -> Point + Send + Sync>,
    pub(super) range: [f64; 2],
    /// The width and the height after which the picture repeats, if it does.
    pub(super) periods: [Option<f64>; 2],
}

impl fmt::Debug for Traced {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Traced").field("ends", &self.ends).finish_non_exhaustive()
    }
}

/// A parameter and its point.
type Sample = (f64, Point);

impl Traced {
    pub(super) fn flatten(&self, accuracy: &Accuracy, chords: &mut Vec<Chord>) {
        let mut tracer = Tracer { curve: self, accuracy, chords, samples: 0 };
        let [low, high] = self.range;
        if low.is_nan() || high.is_nan() {
            return;
        }
        let origin = 0_f64.max(low.min(high)).min(low.max(high));
        let mut knots = tracer.knots(origin, 0);
        knots.reverse();
        if origin != low && origin != high {
            knots.push(tracer.sample(origin));
        }
        knots.extend(tracer.knots(origin, 1));
        for pair in knots.windows(2) {
            let middle = tracer.sample(pair[0].0.midpoint(pair[1].0));
            tracer.refine([pair[0], middle, pair[1]], accuracy.halvings);
        }
    }
}

struct Tracer<'a> {
    curve: &'a Traced,
    accuracy: &'a Accuracy,
    chords: &'a mut Vec<Chord>,
    samples: u32,
}

impl Tracer<'_> {
    fn sample(&mut self, t: f64) -> Sample {
        self.samples += 1;
        (t, (self.curve.path)(t))
    }

    /// Samples from `origin` out to one end, ever further apart. An endless curve is followed until
    /// it has left the frame for good or has come to rest.
    fn knots(&mut self, origin: f64, end: usize) -> Vec<Sample> {
        let (limit, known) = (self.curve.range[end], self.curve.ends[end]);
        let mut knots: Vec<Sample> = Vec::new();
        let mut step = origin.abs().max(1.0);
        loop {
            let t = origin + step.copysign(limit - origin);
            if !t.is_finite() || step >= (limit - origin).abs() {
                break;
            }
            let (_, point) = self.sample(t);
            let previous = knots.last().map(|knot| knot.1);
            knots.push((t, point));
            let gap = |point| max_norm(half_span(self.accuracy.frame.center(), point));
            let has_left = |previous| {
                gap(point) > 1.5 * gap(previous) && gap(previous) > 4.0 * self.accuracy.frame.size()
            };
            let rests = step > 1e17 && previous == Some(point);
            if !is_finite(point) || rests || previous.is_some_and(has_left) {
                break;
            }
            step *= if step < 1e18 { 4.0 } else { 1e6 };
        }
        if limit.is_finite() {
            knots.push((limit, known.unwrap_or_else(|| self.sample(limit).1)));
        } else if let (Some(last), Some(known)) = (knots.last(), known) {
            knots.push((last.0, known));
        }
        knots
    }

    /// The copy of `point` that is nearest to `anchor`.
    fn unwrapped(&self, anchor: Point, point: Point) -> Point {
        plus(point, shift_towards(point, anchor, self.curve.periods))
    }

    /// Each piece is tested at three inner samples, since one alone would miss an S-bend.
    fn refine(&mut self, [from, middle, to]: [Sample; 3], mut halvings: u8) {
        if middle.0 == from.0 || middle.0 == to.0 || self.samples > MAX_SAMPLES {
            return self.draw(from.1, to.1);
        }
        let early = self.sample(from.0.midpoint(middle.0));
        let late = self.sample(middle.0.midpoint(to.0));
        let points =
            [from, early, middle, late, to].map(|(_, point)| self.unwrapped(from.1, point));
        let finite = points.into_iter().filter(|&point| is_finite(point));
        let mut bounds = Rect::around(finite.clone());
        if finite.count() == points.len() {
            let [start, inner @ .., end] = points;
            let stray = inner
                .map(|point| distance_to_chord(point, start, end))
                .into_iter()
                .fold(0.0, f64::max);
            let noise = 4.0 * f64::EPSILON * max_norm(start).min(max_norm(end));
            if stray <= noise {
                return self.draw(from.1, to.1);
            }
            // The slack ends the search at a kink.
            let slack = 1e-3 * self.accuracy.tolerance;
            match self.accuracy.choose([start, end], stray, slack, halvings) {
                Action::Chord => return self.draw(from.1, to.1),
                Action::Blend(share) if end == to.1 => {
                    let on_chord = midpoint(start, end);
                    let corner = along(on_chord, minus(inner[1], on_chord), share);
                    self.draw(start, corner);
                    return self.draw(corner, end);
                }
                Action::Blend(_) => {}
                Action::Split(rest) => halvings = rest,
            }
            bounds = bounds.grown([2.0 * stray; 2]);
        }
        let everywhere = self.curve.periods.map(|period| period.map_or(0.0, |_| f64::INFINITY));
        if bounds.grown(everywhere).meets(self.accuracy.view) {
            self.refine([from, early, middle], halvings);
            self.refine([middle, late, to], halvings);
        } else {
            self.draw(from.1, to.1);
        }
    }

    /// A chord across the seam is drawn twice, leaving on one side and arriving on the other.
    fn draw(&mut self, from: Point, to: Point) {
        if !is_finite(from) || !is_finite(to) {
            return;
        }
        let onward = self.unwrapped(from, to);
        self.accuracy.add([from, onward], self.chords);
        if onward[0] != to[0] && onward[1] != to[1] {
            // Across two seams, it passes a third corner of the picture.
            let back = self.unwrapped(to, from);
            self.accuracy.add([[back[0], from[1]], [to[0], onward[1]]], self.chords);
            self.accuracy.add([[from[0], back[1]], [onward[0], to[1]]], self.chords);
        }
        if onward != to {
            self.accuracy.add([self.unwrapped(to, from), to], self.chords);
        }
    }
}
