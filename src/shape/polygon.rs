//! Polygons with holes.

use std::cmp::Ordering;

use super::vector::{along, minus};
use super::{Chord, Point, Rect};
use crate::exact::Wide;
use crate::exact::predicates::{cross, orientation};

/// A polygon with any number of holes.
///
/// A ring lists each corner once; the first is not repeated at the end. In the polygons that the
/// library returns, the exterior runs counter-clockwise and holes run clockwise.
#[derive(Clone, Debug, PartialEq)]
pub struct Polygon {
    exterior: Vec<Point>,
    holes: Vec<Vec<Point>>,
}

impl Polygon {
    pub(crate) const EMPTY: Self = Self { exterior: Vec::new(), holes: Vec::new() };

    /// The polygon with this outer ring and these holes.
    pub fn new(exterior: Vec<Point>, holes: Vec<Vec<Point>>) -> Self {
        Self { exterior, holes }
    }

    /// The outer ring.
    pub fn exterior(&self) -> &[Point] {
        &self.exterior
    }

    /// The inner rings.
    pub fn holes(&self) -> impl ExactSizeIterator<Item = &[Point]> {
        self.holes.iter().map(Vec::as_slice)
    }

    /// The outer ring, then the inner ones.
    pub fn rings(&self) -> impl Iterator<Item = &[Point]> {
        [self.exterior()].into_iter().chain(self.holes())
    }

    /// The area in the picture. [`Space::polygon_area`](crate::Space::polygon_area) gives the area
    /// in a space's own measure.
    pub fn area(&self) -> f64 {
        let holes: f64 = self.holes().map(|hole| signed_area(hole).abs()).sum();
        signed_area(&self.exterior).abs() - holes
    }

    /// The centre of gravity in the picture, unless there is no area.
    pub fn centroid(&self) -> Option<Point> {
        centroid(std::slice::from_ref(self))
    }

    /// Whether `point` is inside, exactly. A point on a border that two polygons share is in just
    /// one of them.
    pub fn contains(&self, point: Point) -> bool {
        let inside = |ring| winding_number(sides(ring), point) != 0;
        inside(self.exterior()) && !self.holes().any(inside)
    }

    #[inline]
    pub(crate) fn swap_exterior(&mut self, ring: &mut Vec<Point>) {
        std::mem::swap(&mut self.exterior, ring);
    }

    pub(crate) fn add_hole(&mut self, hole: Vec<Point>) {
        self.holes.push(hole);
    }
}

/// The centre of gravity of polygons that do not overlap, unless they have no area.
pub(crate) fn centroid(polygons: &[Polygon]) -> Option<Point> {
    let bounds = Rect::around(polygons.iter().flat_map(|polygon| polygon.exterior.iter().copied()));
    let (origin, size) = (bounds.center(), bounds.size());
    let (mut weight, mut moment) = (0.0, [0.0; 2]);
    for (i, ring) in polygons.iter().flat_map(|polygon| polygon.rings().enumerate()) {
        let fan = sides(ring).map(|side| side.map(|end| minus(end, origin).map(|x| x / size)));
        let (area, sum) = fan.fold((0.0, [0.0; 2]), |(area, sum), [a, b]| {
            (area + cross(a, b), along(sum, along(a, b, 1.0), cross(a, b)))
        });
        let sign = if (area > 0.0) == (i == 0) { 1.0 } else { -1.0 };
        (weight, moment) = (weight + sign * area, along(moment, sum, sign));
    }
    (weight > 0.0).then(|| bounds.clamp(along(origin, moment.map(|x| x / (3.0 * weight)), size)))
}

/// The sides of a ring, the closing one included.
pub(crate) fn sides(ring: &[Point]) -> impl Iterator<Item = Chord> + Clone {
    ring.iter().zip(ring.iter().cycle().skip(1)).map(|(&from, &to)| [from, to])
}

/// Positive for a counter-clockwise ring. Taken about a corner, so that a map offset costs nothing.
pub(crate) fn signed_area(ring: &[Point]) -> f64 {
    let fan = ring.windows(2).skip(1).map(|pair| [pair[0], pair[1]].map(|end| minus(end, ring[0])));
    let area = 0.5 * fan.clone().map(|[a, b]| cross(a, b)).sum::<f64>();
    if area.is_finite() || !ring.iter().copied().all(|corner| Rect::DRAWABLE.contains(corner)) {
        return area;
    }
    // Products that overflow may yet cancel.
    let wide = fan.map(|[a, b]| cross(a.map(Wide::from), b.map(Wide::from)));
    (wide.fold(Wide::from(0.0), |total, part| total + part) * Wide::from(0.5)).to_f64()
}

/// How often closed chains of chords run counter-clockwise round `point`.
pub(crate) fn winding_number(chords: impl IntoIterator<Item = Chord>, point: Point) -> i32 {
    let crossing = |[from, to]: Chord| match (from[1] <= point[1], to[1] <= point[1]) {
        (true, false) => i32::from(orientation(&from, &to, &point) == Ordering::Greater),
        (false, true) => -i32::from(orientation(&from, &to, &point) == Ordering::Less),
        _ => 0,
    };
    chords.into_iter().map(crossing).sum()
}
