//! When a chord may stand for a piece of a curve.
//!
//! The *sagitta* of a chord is the greatest distance of its piece of the curve from it. A chord
//! will do if that is within the tolerance, and if no site lies between the two:
//!
//! ```text
//!         . - ' - .          curve
//!      '      | sagitta '
//!    from ----+------- to    chord
//! ```

use super::vector::{dot, is_finite, length, minus};
use super::{Chord, Line, Point, Rect};
use crate::exact::predicates::cross;

/// No chord strays by more than this share of its length, so cells that are smaller than the tolerance keep
/// their shape and seldom cross their neighbours.
const MAX_SAGITTA: f64 = 0.1;

/// How closely to flatten a curve.
#[derive(Clone, Copy)]
pub(crate) struct Accuracy {
    /// Chords are cut to this box.
    pub(crate) frame: Rect,
    /// Outside this box, which is in the frame, any chord will do.
    pub(crate) view: Rect,
    pub(crate) tolerance: f64,
    /// The sites on either side, which every chord must leave on their sides. NaN if there are none.
    pub(crate) sites: [Point; 2],
    /// How often to halve each piece after it is flat enough.
    pub(crate) halvings: u8,
}

/// What to do with a piece of a curve.
pub(super) enum Action {
    Chord,
    /// Two chords, whose corner is this share of the way from the chord's middle to the curve.
    Blend(f64),
    /// Each half is judged again, with this many halvings to go.
    Split(u8),
}

impl Accuracy {
    pub(crate) fn new(frame: Rect, tolerance: f64) -> Self {
        Self { frame, view: frame, tolerance, sites: [[f64::NAN; 2]; 2], halvings: 0 }
    }

    /// About how near the next edge may run beside this one.
    fn clearance(&self) -> f64 {
        length(minus(self.sites[0], self.sites[1]))
    }

    /// Whether a chord of this length may be one of many nearly parallel edges that are closer
    /// together than the tolerance, as those between the sites of a dense track are.
    pub(super) fn is_crowded(&self, size: f64) -> bool {
        self.clearance() < self.tolerance.min(size / 32.0)
    }

    /// Whether a site may lie between a chord of this length and its piece of the curve.
    #[inline]
    pub(super) fn cuts_off_site(&self, [from, to]: Chord, size: f64, sagitta: f64) -> bool {
        let inverse = size.recip();
        let unit = minus(to, from).map(|x| x * inverse);
        let is_between = |site: Point| {
            let share = dot(minus(site, from), unit) * inverse;
            let height = cross(unit, minus(site, from)).abs();
            (height < 2.0 * sagitta) & (height < 10.0 * sagitta * share.min(1.0 - share))
        };
        is_between(self.sites[0]) | is_between(self.sites[1])
    }

    /// Whether `chord` will do for a curve that strays from it by at most `sagitta`.
    #[inline]
    pub(crate) fn allows(&self, chord: Chord, sagitta: f64) -> bool {
        sagitta <= 0.0 || matches!(self.choose(chord, sagitta, 0.0, self.halvings), Action::Chord)
    }

    /// A sagitta of up to `slack` counts as flat however short the chord is, unless a site is in the way.
    #[inline]
    pub(super) fn choose(&self, chord: Chord, sagitta: f64, slack: f64, halvings: u8) -> Action {
        let size = length(minus(chord[1], chord[0]));
        let allowed = (0.7 * self.tolerance).min(MAX_SAGITTA * size).max(slack);
        if sagitta <= allowed && !self.cuts_off_site(chord, size, sagitta) {
            // A new corner that stood out by more than the clearance would cross the next edges.
            let would_cross = sagitta > 8.0 * self.clearance();
            let is_halved = halvings > 0 && !would_cross;
            return if is_halved { Action::Split(halvings - 1) } else { Action::Chord };
        }
        // If one of two close curves gained a corner all at once, it would cross the other and many
        // beyond it. So among crowded edges, a new corner moves out from the chord gradually as the
        // sagitta grows.
        let is_blended = sagitta < 1.3 * allowed
            && self.is_crowded(size)
            && !self.cuts_off_site(chord, size, sagitta);
        if is_blended {
            Action::Blend((sagitta / allowed - 1.0) / 0.3)
        } else {
            Action::Split(halvings)
        }
    }

    /// Appends the part of a chord that is in the frame.
    #[inline]
    pub(super) fn add(&self, [from, to]: Chord, chords: &mut Vec<Chord>) {
        if self.frame.contains(from) & self.frame.contains(to) {
            chords.push([from, to]);
        } else if is_finite(from) && is_finite(to) {
            chords.extend(Line::between(from, to).cut(self.frame));
        }
    }
}
