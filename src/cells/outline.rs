//! Polygons with an index, and the cutting of a tile's rings to them.
//!
//! Every test is exact, and is made as if the polygon were translated by (ε, ε²) for an
//! infinitesimal ε. So no corner is ever on a side, and all tiles agree on each crossing.

use std::cmp::Ordering;
use std::ops::Range;

use super::boundary::{Rings, Source};
use super::overlay::meeting_point;
use crate::exact::predicates::{cross, orientation};
use crate::shape::vector::{compare, half_span, max_norm, minus};
use crate::shape::{BoxTree, Chord, Point, Rect};

/// Rings with this many corners get an index.
const LONG_RING: usize = 256;

/// An indexed polygon: the clip's outline, or a polygon among some figures. It is a set of closed
/// chains, and a point is inside if they wind round it counter-clockwise.
#[derive(Debug)]
pub(crate) struct Outline {
    pub(crate) sides: Vec<Chord>,
    tree: BoxTree,
    /// The first side of each ring, and last the number of sides.
    starts: Vec<usize>,
}

/// Whether `point` is on the left of a chord, once it has moved by the infinitesimal or, if not `forwards`, back.
#[inline]
fn is_left([from, to]: Chord, point: Point, forwards: bool) -> bool {
    match orientation(&from, &to, &point) {
        Ordering::Equal => forwards == (to[1] < from[1] || (to[1] == from[1] && to[0] > from[0])),
        turn => turn.is_gt(),
    }
}

/// 1 if `chord` crosses `side` to its left, −1 if to its right, and else 0. One of the two has moved.
#[inline]
fn crossing_sign(chord: Chord, side: Chord, has_side_moved: bool) -> i32 {
    let [from, to] = chord.map(|end| i32::from(is_left(side, end, !has_side_moved)));
    let straddles =
        || is_left(chord, side[0], has_side_moved) != is_left(chord, side[1], has_side_moved);
    if from != to && straddles() { to - from } else { 0 }
}

/// A test for boxes that holds for all that `chord` meets.
#[inline]
pub(crate) fn near(chord: Chord) -> impl Fn(Rect) -> bool {
    let (around, span) = (Rect::around(chord), minus(chord[1], chord[0]));
    let slack = 1e-14 * max_norm(span) * max_norm(chord[0]).max(max_norm(chord[1]));
    move |rect| {
        around.meets(rect) && {
            let [width, height] = half_span(rect.min, rect.max);
            let reach = 1.001 * (span[0].abs() * height + span[1].abs() * width) + slack + 1e-300;
            // After an overflow to NaN, the box counts as near.
            let is_far = cross(span, minus(rect.center(), chord[0])).abs() > reach;
            !is_far
        }
    }
}

/// Where an edge crosses a side of the outline, and 1 if it enters there or −1 if it leaves.
struct Crossing {
    side: usize,
    point: Point,
    sign: i32,
}

/// A point whose winding number is known, and a box round it that no side meets. The next tile is mostly near.
pub(super) struct Cursor {
    point: Point,
    winding: i32,
    clear: Rect,
}

impl Outline {
    /// The sides of each ring must be in a row.
    pub(crate) fn new(sides: Vec<Chord>) -> Self {
        let mut starts = vec![0];
        for (i, side) in sides.iter().enumerate() {
            if side[1] == sides[starts[starts.len() - 1]][0] || i + 1 == sides.len() {
                starts.push(i + 1);
            }
        }
        Self { tree: BoxTree::new(sides.iter().map(|&side| Rect::around(side))), sides, starts }
    }

    pub(crate) fn bounds(&self) -> Rect {
        self.tree.bounds()
    }

    fn crossings(&self, chord: Chord, has_moved: bool, mut visit: impl FnMut(usize, i32)) {
        self.tree.for_each(near(chord), |side| {
            match crossing_sign(chord, self.sides[side as usize], has_moved) {
                0 => {}
                sign => visit(side as usize, sign),
            }
        });
    }

    /// The winding number round a finite point, from the crossings on the way in from the left.
    fn winding(&self, point: Point, has_moved: bool) -> i32 {
        let (mut winding, outside) = (0, self.bounds().min[0].min(point[0]).next_down());
        self.crossings([[outside, point[1]], point], has_moved, |_, sign| winding += sign);
        winding
    }

    /// Whether `point` is inside or on a side, exactly.
    pub(crate) fn contains(&self, point: Point) -> bool {
        let is_on = |side: u32| {
            let [from, to] = self.sides[side as usize];
            orientation(&from, &to, &point).is_eq()
        };
        self.bounds().contains(point)
            && (self.winding(point, true) > 0 || self.tree.any(|rect| rect.contains(point), is_on))
    }

    pub(super) fn cursor(&self) -> Cursor {
        Cursor { point: self.bounds().min.map(f64::next_down), winding: 0, clear: Rect::EMPTY }
    }

    fn move_to(&self, point: Point, cursor: &mut Cursor) {
        self.crossings([cursor.point, point], true, |_, sign| cursor.winding += sign);
        (cursor.point, cursor.clear) = (point, Rect::EMPTY);
    }

    /// Whether the box of some side meets `rect`.
    pub(super) fn comes_near(&self, rect: Rect) -> bool {
        self.tree.any(|other| other.meets(rect), |_| true)
    }

    /// Whether a box is inside, if no side comes near it.
    #[inline]
    pub(super) fn side_of(&self, rect: Rect, cursor: &mut Cursor) -> Option<bool> {
        if !cursor.clear.surrounds(rect) {
            let is_clear = |&around: &Rect| !self.comes_near(around);
            let mut arounds =
                [8.0, 2.0, 0.0].into_iter().map(|times| rect.grown([times * rect.size(); 2]));
            let clear = arounds.find(is_clear)?;
            self.move_to(rect.min, cursor);
            cursor.clear = clear;
        }
        Some(cursor.winding > 0)
    }

    /// Calls `add` with each side of the part of `rings` that is inside, and how many times it counts.
    pub(super) fn cut(
        &self,
        rings: &Rings,
        cursor: &mut Cursor,
        mut add: impl FnMut(Chord, Source, i32),
    ) {
        let mut crossings: Vec<Crossing> = Vec::new();
        let mut add = |[from, to]: Chord, source, count| {
            if count != 0 && from != to {
                add([from, to], source, count)
            }
        };
        for ([from, to], source) in rings.sides() {
            if cursor.point != from {
                self.move_to(from, cursor);
            }
            // Both tiles at an edge take it in the same direction, and so round alike.
            let (first, is_forwards) = (crossings.len(), compare(from, to).is_lt());
            let chord = if is_forwards { [from, to] } else { [to, from] };
            self.crossings(chord, true, |side, sign| {
                let point = meeting_point(chord, self.sides[side]);
                crossings.push(Crossing {
                    side,
                    point,
                    sign: if is_forwards { sign } else { -sign },
                });
            });
            crossings[first..].sort_unstable_by(|a, b| order_along(chord, a.point, b.point));
            if !is_forwards {
                crossings[first..].reverse();
            }
            for Crossing { point, sign, .. } in &crossings[first..] {
                add([std::mem::replace(&mut cursor.point, *point), *point], source, cursor.winding);
                cursor.winding += sign;
            }
            add([std::mem::replace(&mut cursor.point, to), to], source, cursor.winding);
            cursor.clear = Rect::EMPTY;
        }
        crossings.sort_unstable_by(|a, b| {
            a.side.cmp(&b.side).then_with(|| order_along(self.sides[a.side], a.point, b.point))
        });
        self.follow(rings, &crossings, |chord, count| add(chord, Source::Border, count));
    }

    /// Adds the parts of the outline that `rings` wind round. Their `crossings` are in order along it.
    fn follow(&self, rings: &Rings, crossings: &[Crossing], mut add: impl FnMut(Chord, i32)) {
        let winding = winding_of(rings);
        let ring_of = |side: usize| self.starts.partition_point(|&start| start <= side) - 1;
        let span = |ring: usize| -> Range<usize> { self.starts[ring]..self.starts[ring + 1] };
        for crossings in crossings.chunk_by(|a, b| ring_of(a.side) == ring_of(b.side)) {
            let ring = span(ring_of(crossings[0].side));
            let mut count = winding(self.sides[crossings[0].side][0]);
            for (i, Crossing { side, point, sign }) in crossings.iter().enumerate() {
                // Where the edge enters the outline, the outline leaves the tile.
                count -= sign;
                let (mut from, next) = (*point, &crossings[(i + 1) % crossings.len()]);
                let end = next.side + if i + 1 == crossings.len() { ring.len() } else { 0 };
                for side in (*side..end).take_while(|_| count != 0) {
                    let to = self.sides[ring.start + (side - ring.start) % ring.len()][1];
                    add([std::mem::replace(&mut from, to), to], count);
                }
                add([from, next.point], count);
            }
        }
        // Islands and lakes that no edge crosses.
        let bounds = rings.bounds();
        self.tree.for_each(
            |rect| rect.meets(bounds),
            |side| {
                let Ok(ring) = self.starts.binary_search(&(side as usize)).map(span) else {
                    return;
                };
                let next = crossings.partition_point(|crossing| crossing.side < ring.start);
                if crossings.get(next).is_none_or(|crossing| crossing.side >= ring.end) {
                    let count = winding(self.sides[ring.start][0]);
                    self.sides[ring]
                        .iter()
                        .take_while(|_| count != 0)
                        .for_each(|&side| add(side, count));
                }
            },
        );
    }

    /// Whether some area is inside both the outline and `rings`, whose [`winding_of`] is given.
    pub(super) fn overlaps(&self, rings: &Rings, winding: &impl Fn(Point) -> i32) -> bool {
        let bounds = self.bounds();
        let crosses = |chord: Chord| {
            let is_crossed = |side: u32| crossing_sign(chord, self.sides[side as usize], true) != 0;
            Rect::around(chord).meets(bounds) && self.tree.any(near(chord), is_crossed)
        };
        rings.sides().any(|side| crosses(side.0))
            || rings.iter().any(|ring| bounds.contains(ring[0]) && self.winding(ring[0], true) != 0)
            || self.sides.first().is_some_and(|side| winding(side[0]) != 0)
    }
}

/// The order of two points that are within rounding of a chord.
fn order_along([from, to]: Chord, a: Point, b: Point) -> Ordering {
    let span = half_span(from, to);
    let main = usize::from(span[1].abs() > span[0].abs());
    let along =
        |i: usize| if span[i] < 0.0 { b[i].total_cmp(&a[i]) } else { a[i].total_cmp(&b[i]) };
    along(main).then_with(|| along(1 - main))
}

/// How often `rings` wind round a corner of an outline.
pub(super) fn winding_of(rings: &Rings) -> impl Fn(Point) -> i32 {
    let index =
        std::cell::LazyCell::new(|| Outline::new(rings.sides().map(|side| side.0).collect()));
    let crossing = |[from, to]: Chord, point: Point| match (from[1] <= point[1], to[1] <= point[1])
    {
        (true, false) => i32::from(is_left([from, to], point, true)),
        (false, true) => -i32::from(!is_left([from, to], point, true)),
        _ => 0,
    };
    move |point| match rings.corners.len() {
        ..LONG_RING => rings.sides().map(|side| crossing(side.0, point)).sum(),
        _ => index.winding(point, false),
    }
}
