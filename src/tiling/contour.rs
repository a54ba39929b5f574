//! The part of a cell that is within the bounds, as one ring.

use std::cmp::Ordering;

use super::perimeter::Perimeter;
use super::rings::is_counter_clockwise;
use crate::exact::Number;
use crate::exact::predicates::orientation;
use crate::shape::vector::{along, is_finite, key, minus};
use crate::shape::{Chord, Point, Rect, sides};

/// Up to so many sides, trying all pairs is cheaper than the overlay.
const FEW_SIDES: usize = 256;

/// Chords in a row. Where one stops on the perimeter, the ring follows that to the next.
#[derive(Default)]
pub(super) struct Contour {
    pub(super) corners: Vec<Point>,
    /// Whether a chord stopped or started out of nowhere.
    is_broken: bool,
    follows_perimeter: bool,
    /// Whether it has a corner of the perimeter.
    pub(super) turns: bool,
    /// How often it comes to where a lap of the perimeter starts.
    pub(super) laps: usize,
}

impl Contour {
    #[inline]
    pub(super) fn clear(&mut self) {
        self.corners.clear();
        (self.is_broken, self.follows_perimeter, self.turns, self.laps) = (false, false, false, 0);
    }

    #[inline]
    pub(super) fn add(&mut self, [from, to]: Chord, perimeter: &Perimeter) {
        self.lead_to(from, perimeter);
        crate::pages::push(&mut self.corners, to);
    }

    /// An outer cell starts at its least corner, as those from the overlay do.
    pub(super) fn close(&mut self, perimeter: &Perimeter) {
        if let Some(&first) = self.corners.first() {
            self.lead_to(first, perimeter);
            self.corners.pop();
        }
        if self.follows_perimeter {
            let least = (0..self.corners.len()).min_by_key(|&i| key(self.corners[i]));
            self.corners.rotate_left(least.unwrap_or(0));
        }
    }

    /// Makes `point` the last corner.
    #[inline]
    fn lead_to(&mut self, point: Point, perimeter: &Perimeter) {
        match self.corners.last() {
            Some(&last) if last == point => return,
            Some(&last) => self.follow(perimeter, last, point),
            None => {}
        }
        self.corners.push(point);
    }

    fn follow(&mut self, perimeter: &Perimeter, from: Point, to: Point) {
        self.is_broken |= !perimeter.holds(from) || !perimeter.holds(to);
        if !self.is_broken {
            self.follows_perimeter = true;
            let before = self.corners.len();
            self.corners.extend(perimeter.between(from, to));
            self.turns |= self.corners.len() > before;
            self.laps += usize::from(perimeter.order(from, to).is_gt());
        }
    }

    /// Whether it is known to run counter-clockwise and never to touch itself.
    #[inline]
    pub(super) fn is_simple(&self) -> bool {
        !self.is_broken && (is_star(&self.corners) || has_sides_apart(&self.corners))
    }
}

/// Whether the corners go once round their mean, always counter-clockwise.
#[inline]
fn is_star(ring: &[Point]) -> bool {
    let [first, _, .., last] = ring else { return false };
    let total =
        ring.iter().fold([0.0; 2], |total, &corner| along(total, minus(corner, *first), 1.0));
    let hub = along(*first, total, 1.0 / ring.len() as f64);
    if !is_finite(hub) {
        return false;
    }
    let (mut from, mut is_plainly_left, mut laps) = (*last, true, 0);
    for &to in ring {
        is_plainly_left &= f64::quick_orientation([&hub, &from, &to]) == Some(Ordering::Greater);
        laps += u32::from((from[1] <= hub[1]) & (hub[1] < to[1]));
        from = to;
    }
    let is_left = |[from, to]: Chord| orientation(&hub, &from, &to).is_gt();
    laps == 1 && (is_plainly_left || sides(ring).all(is_left))
}

/// Whether a short ring is counter-clockwise, and only sides that follow each other meet.
fn has_sides_apart(ring: &[Point]) -> bool {
    let count = ring.len();
    let is_apart = |(i, side): (usize, Chord)| {
        let later = (i + 2..count - usize::from(i == 0)).map(|j| [ring[j], ring[(j + 1) % count]]);
        let around = Rect::around(side);
        later
            .filter(|&other| around.meets(Rect::around(other)))
            .all(|other| is_on_one_side(side, other) || is_on_one_side(other, side))
    };
    (3..=FEW_SIDES).contains(&count)
        && is_counter_clockwise(ring)
        && sides(ring).enumerate().all(is_apart)
}

/// Whether `chord` keeps clear of the line through two points.
fn is_on_one_side([a, b]: Chord, chord: Chord) -> bool {
    let [from, to] = chord.map(|end| orientation(&a, &b, &end));
    from == to && from.is_ne()
}
