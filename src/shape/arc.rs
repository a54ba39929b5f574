//! Arcs of circles and of upright ellipses.

use super::accuracy::Action;
use super::vector::{along, half_span, length, max_norm, midpoint, minus};
use super::{Accuracy, Chord, Point, Rect};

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

    /// From the middle of the chord to that of the arc.
    #[inline]
    fn rise(&self) -> Point {
        let [x, y] = half_span(self.ends[0], self.ends[1]).map(|x| x * self.bulge);
        [y * self.aspect, if self.aspect == 1.0 { -x } else { -x / self.aspect }]
    }

    /// Appends chords that follow the arc. A [crowded](Accuracy::is_crowded) arc is first cut where
    /// it passes between its two sites. All the arcs beside it then have a corner at about the same
    /// place, and do not cross.
    pub(super) fn flatten(&self, accuracy: &Accuracy, chords: &mut Vec<Chord>) {
        let ([from, to], [a, b]) = (self.ends, accuracy.sites);
        let size = length(minus(to, from));
        if accuracy.is_crowded(size) && accuracy.cuts_off_site(self.ends, size, length(self.rise()))
        {
            let (half_turn, [x, y]) = (2.0 * self.bulge.atan(), half_span(from, midpoint(a, b)));
            let sine = length([x / self.aspect, y]) / length(self.half_chord()) * half_turn.sin();
            let share = sine.asin() / half_turn;
            if 0.0 < share && share < 1.0 {
                let middle = self.point(share);
                for (ends, share) in [([from, middle], share), ([middle, to], 1.0 - share)] {
                    let bulge = (share * half_turn / 2.0).tan();
                    Self { ends, bulge, ..*self }.halve(accuracy, accuracy.halvings, chords);
                }
                return;
            }
        }
        self.halve(accuracy, accuracy.halvings, chords);
    }

    /// Halves the arc until it is flat. Each new point errs in proportion to its own piece, so a
    /// huge arc is still accurate near its ends.
    fn halve(&self, accuracy: &Accuracy, halvings: u8, chords: &mut Vec<Chord>) {
        let ([from, to], rise) = (self.ends, self.rise());
        let height = rise[0].abs() + rise[1].abs();
        let is_lost_in_rounding = height <= f64::EPSILON * max_norm(from).min(max_norm(to));
        let is_in_view = Rect::around(self.ends).grown([2.0 * height; 2]).meets(accuracy.view);
        if !height.is_finite() {
            return;
        } else if is_lost_in_rounding || !is_in_view {
            return accuracy.add(self.ends, chords);
        }
        let middle = |share| along(midpoint(from, to), rise, share);
        match accuracy.choose(self.ends, length(rise), 0.0, halvings) {
            Action::Chord => accuracy.add(self.ends, chords),
            Action::Blend(share) => {
                accuracy.add([from, middle(share)], chords);
                accuracy.add([middle(share), to], chords);
            }
            Action::Split(halvings) => {
                let bulge = self.bulge / (1.0 + length([self.bulge, 1.0]));
                Self { ends: [from, middle(1.0)], bulge, ..*self }
                    .halve(accuracy, halvings, chords);
                Self { ends: [middle(1.0), to], bulge, ..*self }.halve(accuracy, halvings, chords);
            }
        }
    }
}
