//! The part of the picture that a space fills.

use std::f64::consts::TAU;

use super::vector::{along, dot, length, max_norm, minus};
use super::{Point, Rect, convex_corners, sides};
use crate::error::Error;
use crate::exact::predicates::{cross, orientation};

/// A shape may run round a seam this many times.
const MAX_TURNS: f64 = 8.0;

const MAX_CORNERS: usize = 16;

/// The part of the picture that a space fills. Cells are always cut to it.
///
/// Two opposite sides may be one line of the space, a *seam*, as the date line is. A clip or a figure
/// that runs past a seam comes back on the other side.
#[derive(Clone, Copy, Debug)]
pub struct Domain {
    pub(crate) bounds: Rect,
    /// The unit disk, rather than all of `bounds`.
    pub(crate) is_disk: bool,
    /// For each axis, whether the picture wraps round along it.
    pub(crate) wraps: [bool; 2],
    /// Whether the space stops at the edge, which is at a finite distance, as it is not at a rim or a seam.
    pub(crate) has_border: bool,
    /// For a polygon, its corners and their number, and otherwise none.
    corners: ([Point; MAX_CORNERS], usize),
}

/// Domains are equal if they hold the same points.
impl PartialEq for Domain {
    fn eq(&self, other: &Self) -> bool {
        self.bounds == other.bounds
            && self.is_disk == other.is_disk
            && self.corners().len() == other.corners().len()
            && self.corners().iter().all(|corner| other.corners().contains(corner))
    }
}

impl Domain {
    /// The whole plane.
    pub const PLANE: Self = Self::rectangle([f64::NEG_INFINITY; 2], [f64::INFINITY; 2]);

    /// The points above the x axis.
    pub const UPPER_HALF: Self = Self::rectangle([f64::NEG_INFINITY, 0.0], [f64::INFINITY; 2]);

    /// The disk of radius 1 about the origin.
    pub const UNIT_DISK: Self = Self { is_disk: true, ..Self::rectangle([-1.0; 2], [1.0; 2]) };

    /// An axis-parallel rectangle. Its sides may be at infinity.
    pub const fn rectangle(min: Point, max: Point) -> Self {
        Self {
            bounds: Rect { min, max },
            is_disk: false,
            wraps: [false; 2],
            has_border: false,
            corners: ([[0.0; 2]; MAX_CORNERS], 0),
        }
    }

    /// A convex polygon, such as the triangle of distributions over three categories.
    ///
    /// ```
    /// let simplex = equidist::Domain::polygon([[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]])?;
    /// assert!(simplex.contains([0.3, 0.6]) && !simplex.contains([0.5, 0.6]));
    /// # Ok::<(), equidist::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Unless it is convex and counter-clockwise, and has at most 16 corners.
    pub fn polygon(corners: impl IntoIterator<Item = Point>) -> Result<Self, Error> {
        let allowed =
            format!("a convex, counter-clockwise polygon of at most {MAX_CORNERS} corners");
        let refuse = |fault: String| Error::parameter("the domain", fault, &allowed);
        let ring = convex_corners(corners.into_iter().collect()).map_err(refuse)?;
        let mut corners = [[0.0; 2]; MAX_CORNERS];
        corners
            .get_mut(..ring.len())
            .ok_or_else(|| refuse(format!("one of {}", ring.len())))?
            .copy_from_slice(&ring);
        let Rect { min, max } = Rect::around(ring.iter().copied());
        Rect::checked(min, max)?;
        Ok(Self { corners: (corners, ring.len()), ..Self::rectangle(min, max).with_border() })
    }

    /// None, unless the domain is a polygon.
    pub(crate) fn corners(&self) -> &[Point] {
        &self.corners.0[..self.corners.1]
    }

    pub(crate) const fn with_border(self) -> Self {
        Self { has_border: true, ..self }
    }

    /// Whether a border runs all round the space, so that every cell is bounded.
    pub(crate) fn is_enclosed(&self) -> bool {
        self.has_border && Rect::DRAWABLE.surrounds(self.bounds)
    }

    /// The edge, counter-clockwise. That of a disk has `steps` corners.
    pub(crate) fn ring(&self, steps: u32) -> Vec<Point> {
        let on_circle = |i: u32| (TAU * f64::from(i) / f64::from(steps)).sin_cos();
        match self.corners() {
            _ if self.is_disk => (0..steps).map(on_circle).map(|(sin, cos)| [cos, sin]).collect(),
            [] => self.bounds.corners().to_vec(),
            corners => corners.to_vec(),
        }
    }

    /// A point well inside.
    pub(crate) fn middle(&self) -> Point {
        let Rect { min, max } = self.bounds;
        let of_axis = |i: usize| match (min[i].is_finite(), max[i].is_finite()) {
            (true, true) => min[i].midpoint(max[i]),
            (true, false) => min[i] + min[i].abs().max(1.0),
            (false, true) => max[i] - max[i].abs().max(1.0),
            (false, false) => 0.0,
        };
        let share = (self.corners().len() as f64).recip();
        let mean = self.corners().iter().fold([0.0; 2], |sum, &corner| along(sum, corner, share));
        if self.corners().is_empty() { [0, 1].map(of_axis) } else { mean }
    }

    /// Where the line through a point of the domain enters it and leaves it, if it does.
    pub(crate) fn crossings(&self, point: Point, direction: Point) -> [Option<Point>; 2] {
        [-1.0, 1.0].map(|sign| {
            let way = direction.map(|x| sign * x / max_norm(direction));
            let to_side = |[from, to]: [Point; 2]| {
                let approach = cross(way, minus(to, from));
                if approach > 0.0 {
                    cross(minus(from, point), minus(to, from)) / approach
                } else {
                    f64::INFINITY
                }
            };
            let side =
                |i: usize| if way[i] > 0.0 { self.bounds.max[i] } else { self.bounds.min[i] };
            let to_box = [0, 1].map(|i| ((side(i) - point[i]) / way[i]).abs());
            let t = if self.is_disk {
                let (ahead, square) = (dot(point, way), dot(way, way));
                ((ahead * ahead + square * (1.0 - dot(point, point))).sqrt() - ahead) / square
            } else {
                sides(self.corners()).map(to_side).fold(to_box[0].min(to_box[1]), f64::min)
            };
            // An end on the box is exactly on it.
            t.is_finite().then(|| {
                [0, 1].map(|i| if t == to_box[i] { side(i) } else { point[i] + t * way[i] })
            })
        })
    }

    /// The point itself if it is inside, and else one just inside the edge, on the way to the middle.
    pub(crate) fn pulled_in(&self, point: Point) -> Point {
        if self.contains(point) {
            return point;
        }
        let middle = self.middle();
        let edge = self.crossings(middle, minus(point, middle))[1].unwrap_or(point);
        along(edge, minus(middle, edge), 1e-9)
    }

    /// The corners on the way counter-clockwise along the edge between two points on it.
    pub(crate) fn way_round(&self, from: Point, to: Point) -> Vec<Point> {
        let (middle, scale) = (self.middle(), self.bounds.size());
        let unit = |point| minus(point, middle).map(|x| x / scale);
        let angle = |point: Point| {
            cross(unit(from), unit(point)).atan2(dot(unit(from), unit(point))).rem_euclid(TAU)
        };
        // Ends that rounding has swapped are not a whole turn apart.
        let sweep = if length(minus(to, from)) < 1e-6 * scale { 0.0 } else { angle(to) };
        let mut way: Vec<_> = self
            .ring(8192)
            .into_iter()
            .map(|corner| (angle(corner), corner))
            .filter(|corner| corner.0 < sweep)
            .collect();
        way.sort_by(|a, b| a.0.total_cmp(&b.0));
        way.into_iter().map(|corner| corner.1).collect()
    }

    /// The same domain with a seam across each axis that `wraps`.
    pub(crate) const fn wrapping(self, wraps: [bool; 2]) -> Self {
        Self { wraps, ..self }
    }

    /// The width after which the picture repeats along an axis, if it does.
    pub(crate) fn period(&self, axis: usize) -> Option<f64> {
        self.wraps[axis].then(|| self.bounds.max[axis] - self.bounds.min[axis])
    }

    /// The shifts by whole periods that bring some of a box between the seams. A part that is only
    /// as wide as a rounding error does not count.
    pub(crate) fn shifts(&self, shape: Rect) -> Result<Vec<Point>, Error> {
        let along = |axis: usize| {
            let Some(period) = self.period(axis) else { return Ok(vec![0.0]) };
            let ends = [shape.min[axis], shape.max[axis]];
            let [low, high] = ends.map(|end| (end - self.bounds.min[axis]) / period);
            let first = (low + 1e-12).floor();
            let count = ((high - 1e-12).ceil() - first).max(1.0);
            if count > MAX_TURNS {
                let allowed = format!("at most {MAX_TURNS} periods, which are {period} each");
                return Err(Error::parameter(
                    "the extent of a shape",
                    format!("{ends:?}"),
                    allowed,
                ));
            }
            Ok((0..count as u8).map(|turn| 0.0 - (first + f64::from(turn)) * period).collect())
        };
        let (across, up): (Vec<f64>, Vec<f64>) = (along(0)?, along(1)?);
        Ok(across.iter().flat_map(|&x| up.iter().map(move |&y| [x, y])).collect())
    }

    /// Whether a point of the picture is inside the domain, and not on its edge.
    pub fn contains(&self, point: Point) -> bool {
        self.bounds.surrounds(Rect { min: point, max: point })
            && (!self.is_disk || point[0].hypot(point[1]) < 1.0)
            && sides(self.corners()).all(|[from, to]| orientation(&from, &to, &point).is_gt())
    }

    /// The least and the greatest coordinates, which may be infinite.
    pub fn bounds(&self) -> [Point; 2] {
        [self.bounds.min, self.bounds.max]
    }
}
