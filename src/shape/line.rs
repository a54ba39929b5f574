//! Segments, rays and whole lines.

use super::vector::{along, half_span, is_finite, max_norm, minus};
use super::{Chord, Point, Rect};

/// A piece of the line through `anchor`. The line is kept apart from the ends, since an end that
/// is far away says little about where the line passes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Line {
    pub(super) ends: [Option<Point>; 2],
    pub(super) anchor: Point,
    /// Scaled so that its larger coordinate is ±1.
    pub(super) direction: Point,
}

impl Line {
    #[inline]
    pub(crate) fn new(anchor: Point, direction: Point, ends: [Option<Point>; 2]) -> Self {
        let size = max_norm(direction);
        let direction = if size > 0.0 { direction.map(|x| x / size) } else { [1.0, 0.0] };
        Self { ends, anchor, direction }
    }

    pub(crate) fn between(from: Point, to: Point) -> Self {
        let span = Some(minus(to, from)).filter(|&span| is_finite(span));
        Self::new(from, span.unwrap_or(half_span(from, to)), [Some(from), Some(to)])
    }

    /// The `t` at which `anchor + t · direction` is level with `point` on the line's main axis.
    pub(super) fn parameter(&self, anchor: Point, point: Point) -> f64 {
        let axis = usize::from(self.direction[1].abs() > self.direction[0].abs());
        (point[axis] - anchor[axis]) * self.direction[axis]
    }

    /// Of the points that are known to be on the line, the one nearest to `target`.
    pub(super) fn anchor_near(&self, target: Point) -> Point {
        let gap = |point: Point| {
            if is_finite(point) { max_norm(half_span(point, target)) } else { f64::NAN }
        };
        let ends = self.ends.into_iter().flatten();
        ends.fold(self.anchor, |best, end| if gap(end) < gap(best) { end } else { best })
    }

    /// The part inside `frame`. Ends inside are kept bit for bit; new ends lie exactly on a side.
    #[inline]
    pub(crate) fn cut(&self, frame: Rect) -> Option<Chord> {
        match self.ends.map(|end| end.filter(|&end| frame.contains(end))) {
            [Some(from), Some(to)] => Some([from, to]),
            inside => self.cut_at_sides(frame, inside),
        }
    }

    fn cut_at_sides(&self, frame: Rect, inside: [Option<Point>; 2]) -> Option<Chord> {
        let known = inside[0].or(inside[1]);
        let anchor = known.unwrap_or_else(|| self.anchor_near(frame.center()));
        if !is_finite(anchor) || !is_finite(self.direction) {
            return None;
        }
        let mut entry = (f64::NEG_INFINITY, anchor);
        let mut exit = (f64::INFINITY, anchor);
        for axis in 0..2 {
            let (step, mut sides) = (self.direction[axis], [frame.min[axis], frame.max[axis]]);
            if step == 0.0 {
                (sides[0]..=sides[1]).contains(&anchor[axis]).then_some(())?;
                continue;
            } else if step < 0.0 {
                sides.reverse();
            }
            let [first, last] = sides.map(|side| {
                let t = (side - anchor[axis]) / step;
                let mut point = frame.clamp(along(anchor, self.direction, t));
                point[axis] = side;
                (t, point)
            });
            if first.0 > entry.0 {
                entry = first;
            }
            if last.0 < exit.0 {
                exit = last;
            }
        }
        let middle = entry.0.midpoint(exit.0);
        let [from, to] = self.ends.map(|end| end.map(|end| self.parameter(anchor, end)));
        let passes =
            entry.0 < exit.0 && from.is_none_or(|t| t < middle) && to.is_none_or(|t| t > middle);
        let chord = [inside[0].unwrap_or(entry.1), inside[1].unwrap_or(exit.1)];
        (known.is_some() || passes).then_some(chord)
    }
}
