//! One pass of a sweep line that cuts segments where they meet.
//!
//! A crossing is rounded to floats, which bends both segments and may make new crossings behind the
//! line. So a pass proves nothing unless it finds no crossing; then the segments are a planar graph
//! (Shamos and Hoey), and the windings that it has carried upwards are right.

use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;

use super::status::Status;
use super::winding::{Layer, Winding};
use crate::exact::Number;
use crate::exact::predicates::{Orientation, orientation};
use crate::shape::vector::{along, compare, distance_to_chord, half_span, key, max_norm};
use crate::shape::{Chord, Point, Rect};
use crate::support::progress::checkpoint;

/// A piece of any number of chains.
#[derive(Clone)]
pub(crate) struct Segment {
    /// The lesser end first.
    pub(crate) ends: Chord,
    /// The winding on the left, less that on the right.
    pub(crate) step: Winding,
    /// Who has the face on the left, and who on the right.
    pub(crate) owners: [Option<Layer>; 2],
    /// Whether it has been cut at a crossing, or is a piece of one that has.
    is_crossed: bool,
}

impl Segment {
    pub(crate) fn new(mut ends: Chord, mut step: Winding) -> Self {
        if compare(ends[0], ends[1]).is_gt() {
            ends.reverse();
            step.negate();
        }
        Self {
            ends: ends.map(|end| end.map(|x| x + 0.0)),
            step,
            owners: [None; 2],
            is_crossed: false,
        }
    }

    /// The same chains between other ends.
    pub(crate) fn with_ends(&self, ends: Chord) -> Self {
        Self { is_crossed: self.is_crossed, ..Self::new(ends, self.step.clone()) }
    }

    /// `Greater` if `point` is above the segment's line.
    fn side(&self, point: Point) -> Ordering {
        if point == self.ends[1] {
            Ordering::Equal
        } else {
            orientation(&self.ends[0], &self.ends[1], &point)
        }
    }
}

/// Where two chords cross at a point inside both, to within a few ulps.
fn crossing(one: Chord, other: Chord) -> Option<Point> {
    let (first, second) = (Rect::around(one), Rect::around(other));
    let straddles = |[a, b]: Chord, [c, d]: Chord| {
        orientation(&a, &b, &c) as i8 * orientation(&a, &b, &d) as i8 == -1
    };
    let share_an_end = one.iter().any(|end| other.contains(end));
    if !first.meets(second) || share_an_end || !straddles(one, other) || !straddles(other, one) {
        return None;
    }
    Some(meeting_point(one, other))
}

/// The same for chords that are known to meet, and not to be on one line.
pub(crate) fn meeting_point(one: Chord, other: Chord) -> Point {
    let (first, second) = (Rect::around(one), Rect::around(other));
    let (mut short, [a, b]) =
        if first.size() < second.size() { (one, other) } else { (other, one) };
    let mut gaps = short
        .map(|p| f64::values(Orientation, [&a[0], &a[1], &b[0], &b[1], &p[0], &p[1]])[0].abs());
    if gaps[0] > gaps[1] {
        gaps.reverse();
        short.reverse();
    }
    let share = (gaps[0] / (gaps[0] + gaps[1])).to_f64();
    // Clamping puts a crossing with an axis-parallel segment exactly on it.
    let point = first.intersection(second).clamp(along(
        short[0],
        half_span(short[0], short[1]),
        2.0 * share,
    ));
    // An end that is as good as the crossing spares the graph a new vertex.
    let is_close = |end: &Point| max_norm(half_span(*end, point)) <= f64::EPSILON * max_norm(point);
    let in_both = |end: &Point| first.contains(*end) && second.contains(*end);
    let is_on = |end: &Point, [a, b]: Chord| in_both(end) && orientation(&a, &b, end).is_eq();
    let touching = one
        .into_iter()
        .find(|end| is_on(end, other))
        .or_else(|| other.into_iter().find(|end| is_on(end, one)));
    touching
        .or_else(|| one.into_iter().chain(other).find(|end| is_close(end) && in_both(end)))
        .unwrap_or(point)
}

/// How far a pass of snap rounding may move segments, in ulps. Zero is not at all.
#[derive(Clone, Copy, Default)]
pub(crate) struct Snapping {
    /// The grid that crossings are rounded to.
    pub(crate) grid: f64,
    /// A segment that has been cut at a crossing is snapped to any corner within this distance.
    pub(crate) distance: f64,
}

fn ulp_at(point: Point) -> f64 {
    max_norm(point).next_up() - max_norm(point)
}

/// Who has a face with this winding.
pub(crate) type Owner<'a> = &'a dyn Fn(&Winding) -> Option<Layer>;

pub(crate) struct Sweep<'a> {
    /// The segments of the input in order, then the pieces that have been cut off them.
    segments: Vec<Segment>,
    /// For each segment on the line, the winding just above it.
    windings: Vec<Winding>,
    status: Status,
    /// Where a segment on the line ends, or where a piece starts.
    events: BinaryHeap<Reverse<([i64; 2], u32)>>,
    here: Point,
    owner: Option<Owner<'a>>,
    snapping: Snapping,
    /// How many more crossings may be cut.
    crossings_left: usize,
    pub(crate) finished: Vec<Segment>,
    pub(crate) crossings: usize,
    pub(crate) first_crossing: Option<Point>,
    /// On a coarse pass: the ends of segments that crossed, and where on the grid they should go.
    pub(crate) moves: Vec<Chord>,
}

impl<'a> Sweep<'a> {
    /// Sweeps over `segments`, which are sorted by their ends and have a length.
    pub(crate) fn run(
        segments: Vec<Segment>,
        owner: Option<Owner<'a>>,
        snapping: Snapping,
        crossings_left: usize,
    ) -> Self {
        let count = segments.len();
        let mut sweep = Self {
            windings: vec![Winding::default(); count],
            finished: Vec::with_capacity(count),
            segments,
            status: Status::new(),
            events: BinaryHeap::new(),
            here: [0.0; 2],
            owner,
            snapping,
            crossings_left,
            crossings: 0,
            first_crossing: None,
            moves: Vec::new(),
        };
        let (mut next, mut starting) = (0, Vec::new());
        loop {
            checkpoint();
            let sorted = sweep.segments[..count].get(next).map(|segment| key(segment.ends[0]));
            let queued = sweep.events.peek().map(|event| event.0.0);
            let Some(place) = sorted.into_iter().chain(queued).min() else { return sweep };
            while next < count && key(sweep.segments[next].ends[0]) == place {
                starting.push(next as u32);
                next += 1;
            }
            sweep.pass(place, &mut starting);
        }
    }

    fn segment(&self, id: u32) -> &Segment {
        &self.segments[id as usize]
    }

    /// Handles all that ends, passes through or starts at one point.
    fn pass(&mut self, place: [i64; 2], starting: &mut Vec<u32>) {
        let mut gap = None;
        while let Some(&Reverse((at, id))) = self.events.peek()
            && at == place
        {
            self.events.pop();
            let ends = self.segment(id).ends;
            if self.status.holds(id) && key(ends[1]) == place {
                self.here = ends[1];
                let below = self.finish(id);
                gap = Some(below);
            } else if !self.status.holds(id) && key(ends[0]) == place {
                starting.push(id);
            }
        }
        match starting.first() {
            Some(&id) => self.here = self.segment(id).ends[0],
            None if gap.is_none() => return,
            None => {}
        }
        let here = self.here;
        let mut below =
            gap.unwrap_or_else(|| self.status.search(|id| self.segment(id).side(here).is_gt()));
        while let Some(id) =
            below.into_iter().chain(self.status.above(below)).find(|&id| self.passes_here(id))
        {
            let rest = self.cut(id, here);
            starting.extend(rest);
            below = self.finish(id);
        }
        let top = self.start(starting, below);
        self.untangle(below);
        if top != below {
            self.untangle(top);
        }
    }

    /// Whether a segment is to be cut at the current event. With snapping, so is one that has been
    /// crossed and misses the event by little. Segments that nearly coincide then merge, where
    /// otherwise they would cross again and again.
    fn passes_here(&mut self, id: u32) -> bool {
        let segment = self.segment(id);
        if segment.side(self.here).is_eq() {
            return true;
        }
        let [from, to] = segment.ends;
        // A level or upright one, such as a side of the bounds, takes every crossing without a bend.
        let is_drawn_in = segment.is_crossed
            && (from[0] != to[0] && from[1] != to[1])
            && self.snapping.distance > 0.0
            && distance_to_chord(self.here, from, to) <= self.snapping.distance * ulp_at(self.here);
        self.crossings += usize::from(is_drawn_in);
        is_drawn_in
    }

    /// Takes a segment off the line, and returns the one that was below it.
    fn finish(&mut self, id: u32) -> Option<u32> {
        self.finished.push(self.segment(id).clone());
        self.status.remove(id)
    }

    /// Ends a segment at `point`, and returns the piece that is left over, if any.
    fn cut(&mut self, id: u32, point: Point) -> Option<u32> {
        let segment = &mut self.segments[id as usize];
        let end = std::mem::replace(&mut segment.ends[1], point);
        let rest = (end != point).then(|| segment.with_ends([point, end]))?;
        self.segments.push(rest);
        self.windings.push(Winding::default());
        Some(self.segments.len() as u32 - 1)
    }

    fn schedule(&mut self, id: u32, end: usize) {
        self.events.push(Reverse((key(self.segment(id).ends[end]), id)));
    }

    /// Puts the segments that start here on the line, and returns the highest.
    fn start(&mut self, starting: &mut Vec<u32>, mut below: Option<u32>) -> Option<u32> {
        starting.sort_unstable_by(|&a, &b| {
            let (a, b) = (self.segment(a), self.segment(b));
            b.side(a.ends[1]).then_with(|| compare(a.ends[1], b.ends[1]))
        });
        let mut ids = starting.drain(..).peekable();
        while let Some(id) = ids.next() {
            // Longer segments that overlap this one are cut at its end, and their first parts are
            // merged into it.
            while let Some(longer) =
                ids.next_if(|&other| self.segment(id).side(self.segment(other).ends[1]).is_eq())
            {
                let step = self.segment(longer).step.clone();
                self.segments[id as usize].step.add(&step);
                if let Some(rest) = self.cut(longer, self.segment(id).ends[1]) {
                    self.schedule(rest, 0);
                }
            }
            let mut winding =
                below.map(|below| self.windings[below as usize].clone()).unwrap_or_default();
            let right = self.owner.and_then(|owner| owner(&winding));
            // After a crossing the windings are void, and could only grow.
            if self.crossings == 0 && self.owner.is_some() {
                winding.add(&self.segment(id).step);
            }
            self.segments[id as usize].owners =
                [self.owner.and_then(|owner| owner(&winding)), right];
            self.windings[id as usize] = winding;
            self.status.insert(id, below);
            self.schedule(id, 1);
            below = Some(id);
        }
        below
    }

    /// Cuts `lowest` and the segment above it where they cross, and likewise any that this makes
    /// neighbours.
    fn untangle(&mut self, lowest: Option<u32>) {
        let mut pending = smallvec::SmallVec::<[u32; 4]>::from_iter(lowest);
        while let Some(lower) = pending.pop() {
            let Some(upper) = self.status.above(Some(lower)) else { continue };
            let chords = [lower, upper].map(|id| self.segment(id).ends);
            let Some(point) = crossing(chords[0], chords[1]) else { continue };
            self.crossings += 1;
            self.first_crossing.get_or_insert(point);
            [lower, upper].into_iter().for_each(|id| self.segments[id as usize].is_crossed = true);
            let point = self.coarsened(point, chords);
            if self.crossings > self.crossings_left {
                return;
            } else if compare(point, self.here).is_gt() {
                for id in [lower, upper] {
                    if let Some(rest) = self.cut(id, point) {
                        self.schedule(id, 1);
                        self.schedule(rest, 0);
                    }
                }
                continue;
            }
            // The crossing has been rounded to behind the line: both go on from there.
            for id in [lower, upper] {
                let segment = &mut self.segments[id as usize];
                let start = std::mem::replace(&mut segment.ends[0], point);
                self.finished.push(segment.with_ends([start, point]));
            }
            if self.segment(lower).side(chords[1][1]).is_lt() {
                let below = self.status.remove(lower);
                self.status.insert(lower, Some(upper));
                pending.extend(below.into_iter().chain([lower]));
            }
        }
    }

    fn coarsened(&mut self, crossing: Point, chords: [Chord; 2]) -> Point {
        if self.snapping.grid == 0.0 {
            return crossing;
        }
        let grid = (ulp_at(crossing) * self.snapping.grid).min(1e300);
        let snap = |point: Point| {
            point.map(|x| if x.abs() < grid * 1e16 { (x / grid).round() * grid + 0.0 } else { x })
        };
        self.moves.extend(chords.as_flattened().iter().map(|&end| [end, snap(end)]));
        snap(crossing)
    }
}
