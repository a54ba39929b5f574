//! The curves that edges, bisectors and geodesics are drawn as.

use std::sync;

use smallvec::SmallVec;

use super::arc::Arc;
use super::traced::Traced;
use super::vector::{along, dot, half_span, is_finite, length, max_norm, wrap};
use super::{Accuracy, Chord, Line, Point, Rect};
use crate::error::Error;

/// A directed curve in the picture. Either end may be at infinity.
///
/// ```
/// use equidist::{Curve, CurveKind};
///
/// let ray = Curve::line([0.0, 0.0], [1.0, 1.0], [Some([1.0, 1.0]), None]);
/// assert_eq!(ray.kind(), CurveKind::Ray);
/// assert_eq!(ray.flatten([0.0, 0.0], [4.0, 3.0], 0.01)?, [[[1.0, 1.0], [3.0, 3.0]]]);
/// # Ok::<(), equidist::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Curve(Form);

#[derive(Clone, Debug)]
enum Form {
    Line(Line),
    Arc(Arc),
    /// At least two pieces, each starting where the last one ends.
    Chain(Vec<Line>),
    Traced(Traced),
}

/// Up to two corners of a polyline, in order.
///
/// Users cannot name this type, so only the crate's own spaces can offer one.
#[derive(Clone, Copy, Debug)]
pub struct Bends {
    corners: [Point; 2],
    count: usize,
}

impl Bends {
    /// Those of two `corners` that are between the ends of an edge, which never runs backwards along `forward`.
    #[inline]
    pub(crate) fn between([from, to]: Chord, [first, second]: [Point; 2], forward: Point) -> Self {
        let is_before = |a: Point, b: Point| dot(half_span(a, b), forward) > 0.0;
        let is_passed = |corner: Point| is_before(from, corner) & is_before(corner, to);
        let (has_first, has_second) = (is_passed(first), is_passed(second) & (first != second));
        let corners = [[second, first][usize::from(has_first)], second];
        Self { corners, count: usize::from(has_first) + usize::from(has_second) }
    }

    pub(crate) const NONE: Self = Self { corners: [[0.0; 2]; 2], count: 0 };

    #[inline]
    pub(crate) fn corners(&self) -> &[Point] {
        &self.corners[..self.count]
    }
}

/// What a [`Curve`] looks like.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CurveKind {
    /// Straight, with two ends.
    Segment,
    /// Straight, with one end.
    Ray,
    /// Straight, with no end.
    Line,
    /// An arc of a circle or of an upright ellipse.
    Arc,
    /// Several straight pieces.
    Polyline,
    /// Any other curve.
    Traced,
}

impl Curve {
    /// The straight segment from `from` to `to`.
    pub fn segment(from: Point, to: Point) -> Self {
        Self(Form::Line(Line::between(from, to)))
    }

    /// The part between `ends` of the line that runs through `point` in `direction`. An end that is
    /// `None` is at infinity.
    #[inline]
    pub fn line(point: Point, direction: Point, ends: [Option<Point>; 2]) -> Self {
        Self(Form::Line(Line::new(point, direction, ends)))
    }

    /// The circular arc from `from` to `to` that turns left by `turn` radians, less than 2π in size.
    pub fn arc(from: Point, to: Point, turn: f64) -> Self {
        Self::elliptic_arc(from, to, (turn / 4.0).tan(), 1.0)
    }

    /// An arc that is circular once x is divided by `aspect`. `bulge` is the tangent of a quarter of its turn.
    #[inline]
    pub(crate) fn elliptic_arc(from: Point, to: Point, bulge: f64, aspect: f64) -> Self {
        if bulge.is_normal() {
            Self(Form::Arc(Arc { ends: [from, to], bulge, aspect }))
        } else {
            Self::segment(from, to)
        }
    }

    /// The part between `ends` of the polyline that arrives from infinity in `directions[0]`, runs
    /// through `first` and `more` corners, and leaves in `directions[1]`.
    ///
    /// The polyline must never run backwards along the sum of its two directions.
    #[doc(alias = "polyline")]
    pub fn bent_line(
        first: Point,
        more: &[Point],
        directions: [Point; 2],
        ends: [Option<Point>; 2],
    ) -> Self {
        let [entry, exit] = directions;
        let forward = along(entry.map(|x| x / length(entry)), exit, length(exit).recip());
        Self::bent_along(forward, [first].into_iter().chain(more.iter().copied()), directions, ends)
    }

    /// The same for a polyline that never runs backwards along `forward`.
    pub(crate) fn bent_along(
        forward: Point,
        corners: impl Iterator<Item = Point> + Clone,
        [entry, exit]: [Point; 2],
        ends: [Option<Point>; 2],
    ) -> Self {
        let is_before = |a: Point, b: Point| dot(half_span(a, b), forward) > 0.0;
        let mut pieces = SmallVec::<[Line; 3]>::new();
        let (mut last, first) = (None, corners.clone().next().unwrap_or_default());
        // Each piece ends at a corner, or at infinity.
        for next in corners.map(Some).chain([None]) {
            let is_passed =
                ends[0].zip(next).is_some_and(|(from, corner)| !is_before(from, corner));
            if !is_passed && next != last {
                pieces.push(match (last, next) {
                    (Some(from), Some(to)) => Line::between(from, to),
                    (Some(from), None) => Line::new(from, exit, [last, None]),
                    (None, _) => Line::new(first, entry, [None, next]),
                });
                if next.zip(ends[1]).is_some_and(|(corner, to)| !is_before(corner, to)) {
                    break;
                }
            }
            last = next;
        }
        let form =
            if let [only] = pieces[..] { Form::Line(only) } else { Form::Chain(pieces.to_vec()) };
        Self(form).ending_at(ends)
    }

    /// The curve `path(t)` for `t` from `range[0]` to `range[1]`, which may be infinite.
    ///
    /// It is sampled where it bends. The samples start a unit of `t` apart near `t = 0` and thin
    /// out from there, so choose the parameter such that no bend hides between them.
    #[doc(alias = "parametric")]
    pub fn traced(path: impl Fn(f64) -> Point + Send + Sync + 'static, range: [f64; 2]) -> Self {
        let ends = range.map(|t| t.is_finite().then(|| path(t)));
        Self::traced_between(path, range, ends)
    }

    /// The same, where the `ends` are known.
    pub(crate) fn traced_between(
        path: impl Fn(f64) -> Point + Send + Sync + 'static,
        range: [f64; 2],
        ends: [Option<Point>; 2],
    ) -> Self {
        Self(Form::Traced(Traced { ends, path: sync::Arc::new(path), range, periods: [None; 2] }))
    }

    /// The same curve with each given end put in place bit for bit.
    #[inline]
    pub(crate) fn ending_at(mut self, ends: [Option<Point>; 2]) -> Self {
        for (i, end) in ends.into_iter().enumerate() {
            let Some(end) = end else { continue };
            match &mut self.0 {
                Form::Line(line) => line.ends[i] = Some(end),
                Form::Arc(arc) => arc.ends[i] = end,
                Form::Chain(pieces) => {
                    let piece = i * (pieces.len() - 1);
                    pieces[piece].ends[i] = Some(end);
                }
                Form::Traced(traced) => traced.ends[i] = Some(end),
            }
        }
        self
    }

    /// What the curve looks like.
    pub fn kind(&self) -> CurveKind {
        match &self.0 {
            Form::Line(Line { ends: [Some(_), Some(_)], .. }) => CurveKind::Segment,
            Form::Line(Line { ends: [None, None], .. }) => CurveKind::Line,
            Form::Line(_) => CurveKind::Ray,
            Form::Arc(_) => CurveKind::Arc,
            Form::Chain(_) => CurveKind::Polyline,
            Form::Traced(_) => CurveKind::Traced,
        }
    }

    /// Where the curve starts and ends; `None` at infinity. A hyperbolic curve that runs to the
    /// edge of its domain ends there, at its ideal point.
    pub fn ends(&self) -> [Option<Point>; 2] {
        match &self.0 {
            Form::Line(line) => line.ends,
            Form::Arc(arc) => arc.ends.map(Some),
            Form::Chain(pieces) => [pieces[0].ends[0], pieces[pieces.len() - 1].ends[1]],
            Form::Traced(traced) => traced.ends,
        }
    }

    /// For a segment, ray or line: a point on its line, and its direction as a unit vector.
    pub fn as_line(&self) -> Option<(Point, Point)> {
        let Form::Line(line) = &self.0 else { return None };
        Some((line.anchor, line.direction.map(|x| x / length(line.direction))))
    }

    /// For an arc: its horizontal and vertical radius, and the angle that it turns left by.
    pub fn as_arc(&self) -> Option<(Point, f64)> {
        let Form::Arc(arc) = &self.0 else { return None };
        Some((arc.radii(), 4.0 * arc.bulge.atan()))
    }

    /// The parts of the curve inside the box from `min` to `max`, as polylines that stray from it
    /// by at most `tolerance`.
    ///
    /// # Errors
    ///
    /// If the box is empty or not finite, or the tolerance is under 10⁻⁹ of the box's size.
    pub fn flatten(
        &self,
        min: Point,
        max: Point,
        tolerance: f64,
    ) -> Result<Vec<Vec<Point>>, Error> {
        let frame = Rect::checked(min, max)?;
        let mut chords = Vec::new();
        self.add_chords(&Accuracy::new(frame, frame.checked_tolerance(tolerance)?), &mut chords);
        Ok(polylines(&chords).collect())
    }

    /// The same curve as a function of a parameter, with that parameter's range. The parameter is
    /// small where the curve is near the origin, since floats are dense there.
    pub(crate) fn parametrized(&self) -> (sync::Arc<dyn Fn(f64) -> Point + Send + Sync>, [f64; 2]) {
        match self.0.clone() {
            Form::Line(line) => {
                let anchor = line.anchor;
                let [from, to] = line.ends.map(|end| end.map(|end| line.parameter(anchor, end)));
                let range = [from.unwrap_or(f64::NEG_INFINITY), to.unwrap_or(f64::INFINITY)];
                (sync::Arc::new(move |t| along(anchor, line.direction, t)), range)
            }
            Form::Arc(arc) => {
                let range = if max_norm(arc.ends[0]) <= max_norm(arc.ends[1]) {
                    [0.0, 1.0]
                } else {
                    [-1.0, -0.0]
                };
                (sync::Arc::new(move |t: f64| arc.point(t.copysign(range[0]))), range)
            }
            Form::Chain(pieces) => {
                // Piece i takes the parameters from i − 1 to i; an endless one goes on beyond.
                let last = pieces.len() - 1;
                let [from, to] = self.ends();
                let range = [
                    from.map_or(f64::NEG_INFINITY, |_| -1.0),
                    to.map_or(f64::INFINITY, |_| last as f64),
                ];
                let path = move |t: f64| {
                    let index = (t.ceil() as usize).min(last);
                    let (piece, share) = (pieces[index], t + 1.0 - index as f64);
                    match piece.ends {
                        [Some(from), Some(to)] => along(from, half_span(from, to), 2.0 * share),
                        [None, _] => along(piece.anchor, piece.direction, t),
                        [_, None] => along(piece.anchor, piece.direction, share),
                    }
                };
                (sync::Arc::new(path), range)
            }
            Form::Traced(traced) => (traced.path, traced.range),
        }
    }

    /// For an arc, the point halfway along it.
    #[cfg(feature = "io")]
    pub(crate) fn arc_middle(&self) -> Option<Point> {
        let Form::Arc(arc) = &self.0 else { return None };
        Some(arc.point(0.5))
    }

    /// The image of the curve under a continuous map.
    #[must_use]
    pub fn map(&self, map: impl Fn(Point) -> Point + Send + Sync + 'static) -> Self {
        let (path, range) = self.parametrized();
        let ends = self.ends().map(|end| end.map(&map).filter(|&end| is_finite(end)));
        Self(Form::Traced(Traced {
            ends,
            path: sync::Arc::new(move |t| map(path(t))),
            range,
            periods: [None; 2],
        }))
    }

    /// The curve in a picture that repeats along x: whatever leaves the strip that starts at `left`
    /// and is `period` wide comes back on its other side.
    #[must_use]
    pub fn wrapped(&self, left: f64, period: f64) -> Self {
        self.wrapped_from([left, 0.0], [Some(period), None])
    }

    /// The same along each axis that has a period, from the origin. A straight curve that meets no seam stays as it is.
    pub(crate) fn wrapped_round(self, periods: [Option<f64>; 2]) -> Self {
        let stays = |line: &Line, i: usize| {
            let at = |end: Option<Point>| end.or((line.direction[i] == 0.0).then_some(line.anchor));
            let is_between = |period: f64, end: Point| (0.0..=period).contains(&end[i]);
            periods[i].is_none_or(|period| {
                line.ends.into_iter().all(|end| at(end).is_some_and(|end| is_between(period, end)))
            })
        };
        let is_inside = matches!(&self.0, Form::Line(line) if stays(line, 0) && stays(line, 1));
        if is_inside || periods == [None; 2] { self } else { self.wrapped_from([0.0; 2], periods) }
    }

    fn wrapped_from(&self, least: Point, periods: [Option<f64>; 2]) -> Self {
        let mut curve = self.map(move |point| wrap(point, least, periods));
        if let Form::Traced(traced) = &mut curve.0 {
            traced.periods = periods;
        }
        curve
    }

    /// Appends, in order, the chords that stand for the curve inside the frame.
    #[inline]
    pub(crate) fn add_chords(&self, accuracy: &Accuracy, chords: &mut Vec<Chord>) {
        match &self.0 {
            Form::Line(line) => chords.extend(line.cut(accuracy.frame)),
            Form::Arc(arc) => arc.flatten(accuracy, chords),
            Form::Chain(pieces) => {
                chords.extend(pieces.iter().filter_map(|piece| piece.cut(accuracy.frame)))
            }
            Form::Traced(traced) => traced.flatten(accuracy, chords),
        }
    }
}

/// Chords in order, joined into polylines wherever one ends where the next starts.
fn polylines(chords: &[Chord]) -> impl Iterator<Item = Vec<Point>> {
    let runs = chords.chunk_by(|one, next| one[1] == next[0]);
    runs.map(|run| [run[0][0]].into_iter().chain(run.iter().map(|chord| chord[1])).collect())
}
