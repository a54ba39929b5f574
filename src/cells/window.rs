//! The region to tile: a convex window that edges are cut to, and an outline that cells are then cut to.

use std::sync::Arc;

use super::perimeter::{Perimeter, RIM_WIDTH};
use super::{Clip, Dual, Outline};
use crate::error::Error;
use crate::shape::vector::{along, dot, half_span, length, max_norm, minus};
use crate::shape::{Chord, Domain, Line, Point, Rect, sides};

pub(super) struct Window {
    /// The box round the region.
    pub(super) bounds: Rect,
    /// The window is this box, or the unit disk inside it.
    pub(super) frame: Rect,
    /// Curves need be accurate only here.
    pub(super) view: Rect,
    pub(super) tolerance: f64,
    pub(super) domain: Domain,
    pub(super) perimeter: Perimeter,
    /// The region, unless it is all of the window.
    pub(super) outline: Option<Arc<Outline>>,
    /// Points spread over the part of the domain that is in bounds; none if there is no such part.
    pub(super) sample_points: Vec<Point>,
}

/// Grows `rect` by `margin` along each axis, and by at least 256 ulps.
fn with_margin(rect: Rect, margin: Point) -> Rect {
    let least = |i: usize| {
        256.0 * f64::EPSILON * max_norm([rect.min[i], rect.max[i]]).max(f64::MIN_POSITIVE)
    };
    rect.grown([0, 1].map(|i| margin[i].max(least(i))))
}

/// The domain along each axis where it is bounded, and otherwise the sites with a margin.
fn default_bounds(domain: Rect, sites: Rect) -> Rect {
    let sites = if sites == Rect::EMPTY { Rect::around([domain.clamp([0.0; 2])]) } else { sites };
    let sites = Rect::around([sites.min, sites.max].map(|corner| Rect::DRAWABLE.clamp(corner)));
    let margin = if sites.size() > 0.0 { sites.size() / 10.0 } else { 1.0 };
    let mut bounds = with_margin(sites, [margin; 2]);
    for i in (0..2).filter(|&i| (domain.max[i] - domain.min[i]).is_finite()) {
        (bounds.min[i], bounds.max[i]) = (domain.min[i], domain.max[i]);
    }
    bounds.intersection(Rect::DRAWABLE)
}

impl Window {
    pub(super) fn new(clip: &Clip, dual: &dyn Dual) -> Result<Self, Error> {
        let domain = dual.domain();
        let clip = &clip.within(domain)?;
        let is_bounded = Rect::DRAWABLE.surrounds(domain.bounds);
        let asked = clip.bounds.unwrap_or_else(|| match is_bounded {
            true => domain.bounds,
            false => default_bounds(domain.bounds, dual.site_bounds()),
        });
        let cut = asked.intersection(domain.bounds);
        let bounds = if cut.has_area() { cut } else { asked };
        let tolerance = match clip.tolerance {
            Some(tolerance) => bounds.checked_tolerance(tolerance)?.min(bounds.size() / 200.0),
            None => bounds.size() / 1e4,
        };
        let is_whole_disk = domain.is_disk && bounds == domain.bounds;
        let outline =
            if domain.is_disk && !is_whole_disk { clip.region() } else { clip.outline.clone() };
        // An outline is best kept clear of the window's sides.
        let grown = with_margin(bounds, half_span(bounds.min, bounds.max).map(|half| half / 32.0));
        let view = if outline.is_some() && cut.has_area() {
            if domain.corners().is_empty() { grown.intersection(domain.bounds) } else { grown }
        } else {
            bounds
        };
        let (frame, perimeter) = match domain.is_disk {
            true => (domain.bounds.grown([1.0; 2]), Perimeter::of_disk(view, tolerance)),
            false => (view, Perimeter::of_box(view)),
        };
        let mut window = Self {
            bounds,
            frame,
            view,
            tolerance,
            domain,
            perimeter,
            outline,
            sample_points: Vec::new(),
        };
        if cut.has_area() {
            window.sample_points = window.spread_samples();
        }
        Ok(window)
    }

    /// Whether a point is in the window, and not on a side.
    #[inline(always)]
    pub(super) fn surrounds(&self, [x, y]: Point) -> bool {
        let Rect { min, max } = self.frame;
        (min[0] < x) & (x < max[0]) & (min[1] < y) & (y < max[1])
            && (!self.domain.is_disk || x * x + y * y < 1.0 + RIM_WIDTH)
    }

    /// The part in the window of a chord that is in the frame, unless that is a point or runs along a side.
    #[inline]
    pub(super) fn trimmed(&self, chord: Chord) -> Option<Chord> {
        // Adding zero turns −0 into 0.
        let [from, to] = chord.map(|end| end.map(|x| x + 0.0));
        if self.surrounds(from) && self.surrounds(to) {
            return (from != to).then_some([from, to]);
        }
        let Rect { min, max } = self.frame;
        let is_along = |i: usize| from[i] == to[i] && (from[i] == min[i] || from[i] == max[i]);
        if !self.frame.contains(from)
            || !self.frame.contains(to)
            || from == to
            || is_along(0)
            || is_along(1)
        {
            return None;
        } else if !self.domain.is_disk {
            return Some([from, to]);
        }
        let unit = minus(to, from).map(|x| x / length(minus(to, from)));
        let foot = along(from, unit, -dot(from, unit));
        let half = (1.0 - dot(foot, foot)).sqrt();
        let end = |end: Point, side: f64| match self.surrounds(end) {
            true => Some(end),
            false => {
                (side * dot(end, unit) > 0.0 && half > 0.0).then(|| along(foot, unit, side * half))
            }
        };
        Some([end(from, -1.0)?, end(to, 1.0)?]).filter(|[from, to]| from != to)
    }

    /// A domain that is a polygon is cut out as an outline is. An edge that has its `end` on that polygon goes on
    /// to the frame, straight away from the polygon's middle, so that no two cross.
    pub(super) fn extension(&self, end: Point) -> Option<Chord> {
        let ray = || Line::new(end, minus(end, self.domain.middle()), [Some(end), None]);
        if self.domain.corners().is_empty() { None } else { ray().cut(self.frame) }
    }

    /// A point of the space that is in the same tile as a point of the window.
    pub(super) fn in_space(&self, point: Point) -> Point {
        if self.domain.corners().is_empty() { point } else { self.domain.pulled_in(point) }
    }

    /// A point that is just inside the perimeter.
    pub(super) fn near_perimeter(&self) -> Point {
        let corner = self.perimeter.corners()[0];
        along(corner, half_span(corner, self.frame.center()), 1e-9)
    }

    /// Five points in general position, inside the part of the domain that is in bounds.
    fn spread_samples(&self) -> Vec<Point> {
        let mut corners = self.bounds.corners().to_vec();
        if self.domain.is_disk {
            corners.retain(|&corner| length(corner) < 1.0);
            corners.extend(
                sides(&self.perimeter.corners())
                    .filter_map(|[a, b]| Line::between(a, b).cut(self.bounds))
                    .flatten(),
            );
        }
        let count = corners.len();
        if count < 3 {
            return Vec::new();
        }
        let mix = |a: Point, b: Point, share: f64| along(a, half_span(a, b), 2.0 * share);
        let middle =
            (1..count).fold(corners[0], |mean, i| mix(mean, corners[i], 1.0 / (i + 1) as f64));
        let point = |(i, share): (usize, f64)| {
            let edge =
                mix(corners[i * count / 5], corners[(i * count / 5 + count / 3) % count], share);
            mix(middle, edge, share)
        };
        [0.131_7, 0.418_3, 0.592_1, 0.736_9, 0.853_3].into_iter().enumerate().map(point).collect()
    }
}
