//! Whether rings are simple: exact tests that take about linear time.

use std::cmp::Ordering;
use std::ops::Range;

use crate::exact::Number;
use crate::exact::predicates::orientation;
use crate::shape::vector::{along, is_finite, minus};
use crate::shape::{Point, Rect, sides};

/// Whether a ring goes once round `site`, always counter-clockwise. It is then simple, and holds the site. If
/// there is no site, the mean of the corners stands in.
#[inline]
pub(super) fn is_star_shaped(ring: &[Point], mut site: Point) -> bool {
    let [first, _, .., last] = ring else { return false };
    if site[0].is_nan() {
        let total =
            ring.iter().fold([0.0; 2], |sum, &corner| along(sum, minus(corner, *first), 1.0));
        site = along(*first, total, 1.0 / ring.len() as f64);
    }
    let (mut from, mut is_plainly_left, mut windings) = (*last, true, 0);
    for &to in ring {
        is_plainly_left &= f64::quick_orientation([&site, &from, &to]) == Some(Ordering::Greater);
        windings += u32::from((from[1] <= site[1]) & (site[1] < to[1]));
        from = to;
    }
    let is_left = |[from, to]: [Point; 2]| orientation(&site, &from, &to).is_gt();
    windings == 1 && (is_plainly_left || (is_finite(site) && sides(ring).all(is_left)))
}

/// By x, then by y.
#[inline(always)]
fn precedes(a: Point, b: Point) -> bool {
    (a[0] < b[0]) | ((a[0] == b[0]) & (a[1] < b[1]))
}

/// A longest run of sides along which the corners increase or decrease. It cannot cross itself.
struct Chain {
    /// Its corners, from the least.
    points: Range<usize>,
    /// The ring that it is on, and the places there of its first and last point.
    ring: Range<usize>,
    ends: [usize; 2],
    is_backwards: bool,
    /// Its least and greatest y.
    heights: [f64; 2],
}

impl Chain {
    /// The place among all corners at which the side before its point `i` ends.
    fn side(&self, i: usize) -> usize {
        let steps = if self.is_backwards { self.ring.len() + 1 - i } else { i };
        self.ring.start + (self.ends[0] - self.ring.start + steps) % self.ring.len()
    }
}

/// Finds where rings meet, by cutting them into monotone chains and walking along each pair that overlaps in x.
#[derive(Default)]
pub(super) struct MonotoneChains {
    points: Vec<Point>,
    chains: Vec<Chain>,
    /// The places of the corners at which sides end that cross or touch another.
    pub(super) faults: Vec<usize>,
}

impl MonotoneChains {
    /// Whether no ring touches itself or another. If too many chains overlap to tell quickly, says no, with no fault.
    pub(super) fn are_simple(
        &mut self,
        corners: &[Point],
        rings: impl Iterator<Item = Range<usize>>,
    ) -> bool {
        self.points.clear();
        self.chains.clear();
        self.faults.clear();
        for ring in rings {
            if ring.len() < 3 {
                self.faults.extend(ring);
            } else {
                self.split(corners, ring);
            }
        }
        let Self { points, chains, faults } = self;
        let x = |point: usize| points[point][0];
        chains.sort_unstable_by(|a, b| x(a.points.start).total_cmp(&x(b.points.start)));
        let mut work = 0;
        for (i, one) in chains.iter().enumerate() {
            let overlaps = |other: &&Chain| x(other.points.start) <= x(one.points.end - 1);
            for other in chains[i + 1..].iter().take_while(overlaps) {
                let is_apart =
                    (one.heights[1] < other.heights[0]) | (other.heights[1] < one.heights[0]);
                work += if is_apart { 1 } else { walk_pair(points, [one, other], faults) };
                if work > 64 * corners.len() {
                    return false;
                }
            }
        }
        faults.is_empty()
    }

    fn split(&mut self, corners: &[Point], ring: Range<usize>) {
        let next = |i: usize| if i + 1 == ring.end { ring.start } else { i + 1 };
        let is_backwards = |i: usize| precedes(corners[next(i)], corners[i]);
        let Some(first) =
            ring.clone().find(|&i| is_backwards(i) != is_backwards(next(i))).map(next)
        else {
            return self.faults.extend(ring.clone());
        };
        let mut here = first;
        loop {
            let (from, start, backwards) = (here, self.points.len(), is_backwards(here));
            self.points.push(corners[here]);
            while is_backwards(here) == backwards {
                here = next(here);
                self.points.push(corners[here]);
            }
            if backwards {
                self.points[start..].reverse();
            }
            let ends = if backwards { [here, from] } else { [from, here] };
            let points = start..self.points.len();
            let Rect { min, max } = Rect::around(self.points[start..].iter().copied());
            self.chains.push(Chain {
                points,
                ring: ring.clone(),
                ends,
                is_backwards: backwards,
                heights: [min[1], max[1]],
            });
            if here == first {
                return;
            }
        }
    }
}

/// Two chains are apart if each corner of one is on the same side of the other. Returns the steps taken.
#[inline]
fn walk_pair(points: &[Point], chains: [&Chain; 2], faults: &mut Vec<usize>) -> usize {
    let [a, b] = chains.map(|chain| &points[chain.points.clone()]);
    // The next corner of each. Those before the other's start have nothing to be compared with.
    let (mut i, mut j) =
        (a.partition_point(|&p| precedes(p, b[0])), usize::from(precedes(b[0], a[0])));
    j += b[j..].iter().take_while(|&&p| precedes(p, a[0])).count();
    let (skipped, mut known) = (i + j, Ordering::Equal);
    while i < a.len() && j < b.len() {
        let sides = [i.max(1), j.max(1)];
        let side = if a[i] == b[j] {
            let joins = |end: usize| chains[0].ends[end] == chains[1].ends[end];
            let is_joint = (i + j == 0 && joins(0)) || (i + j + 2 == a.len() + b.len() && joins(1));
            (i, j) = (i + 1, j + 1);
            if is_joint {
                continue;
            }
            Ordering::Equal
        } else if precedes(a[i], b[j]) {
            i += 1;
            orientation(&b[j - 1], &b[j], &a[i - 1])
        } else {
            j += 1;
            orientation(&a[i - 1], &a[i], &b[j - 1]).reverse()
        };
        if side.is_eq() || side == known.reverse() {
            faults.extend([chains[0].side(sides[0]), chains[1].side(sides[1])]);
        }
        known = side;
    }
    1 + i + j - skipped
}
