//! Arcs of circles and of upright ellipses.

use super::vector::{along, half_span, length, midpoint, reach};
use super::{Chord, Line, Point, Rect};

/// No chord stands for more than about 23° of arc, so cells smaller than the tolerance keep their
/// shape and seldom cross their neighbours.
const MAX_BULGE: f64 = 0.1;

/// An arc, given by its ends so that it stays accurate as it straightens out.
#[derive(Clone, Copy, Debug)]
pub(super) struct Arc {
    pub(super) ends: Chord,
    /// The tangent of a quarter of the angle that the arc turns left by.
    pub(super) bulge: f64,
    /// The ellipse's width over its height.
    pub(super) aspect: f64,
}

impl Arc {
    /// Half the chord, in the plane where the ellipse is a circle.
    fn half_chord(&self) -> Point {
        let half = half_span(self.ends[0], self.ends[1]);
        [half[0] / self.aspect, half[1]]
    }

    /// The horizontal and the vertical radius.
    pub(super) fn radii(&self) -> Point {
        let radius = 0.5 * length(self.half_chord()) * (self.bulge + self.bulge.recip()).abs();
        [radius * self.aspect, radius]
    }

    /// The point at `share` of the way from the start, or at `-share` of the way back from the end.
    pub(super) fn point(&self, share: f64) -> Point {
        let half_turn = 2.0 * self.bulge.atan();
        let sign = 1_f64.copysign(share);
        let scale = 2.0 * (share * half_turn).sin() / half_turn.sin();
        let (sin, cos) = ((share - sign) * half_turn).sin_cos();
        let [x, y] = self.half_chord();
        let step = [(cos * x - sin * y) * self.aspect, sin * x + cos * y];
        along(self.ends[usize::from(sign < 0.0)], step, scale)
    }

    /// Halves the arc until it is flat. Each new point errs in proportion to its own piece, so a
    /// huge arc is still accurate near its ends.
    pub(super) fn flatten(&self, frame: Rect, tolerance: f64, chords: &mut Vec<Chord>) {
        let [from, to] = self.ends;
        let [x, y] = self.half_chord().map(|x| x * self.bulge);
        let rise = [y * self.aspect, -x];
        let height = rise[0].abs() + rise[1].abs();
        if !height.is_finite() || !Rect::around(self.ends).grown([2.0 * height; 2]).meets(frame) {
            return;
        }
        let middle = along(midpoint(from, to), rise, 1.0);
        let lost_in_rounding = height <= f64::EPSILON * reach(from).min(reach(to));
        if lost_in_rounding || (length(rise) <= tolerance && self.bulge.abs() <= MAX_BULGE) {
            chords.extend(Line::between(from, to).cut(frame));
            return;
        }
        let bulge = self.bulge / (1.0 + self.bulge.hypot(1.0));
        for ends in [[from, middle], [middle, to]] {
            Self { ends, bulge, ..*self }.flatten(frame, tolerance, chords);
        }
    }
}
