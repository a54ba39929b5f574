//! The region to tile: a clip, cut to a domain, inside a slightly larger frame.

use std::f64::consts::{PI, TAU};

use super::winding::Layer;
use super::{Clip, Stencil};
use crate::error::Error;
use crate::shape::vector::{along, dot, half_span, length, midpoint, minus, reach};
use crate::shape::{Chord, Domain, Line, Point, Rect, sides};

/// Where a box lies.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Place {
    Inside,
    Outside,
    /// On the region's border, or perhaps so.
    Border,
}

pub(crate) struct Window {
    pub(super) bounds: Rect,
    /// Edges are cut here, where rounding can do the region no harm.
    pub(super) frame: Rect,
    pub(super) tolerance: f64,
    pub(super) domain: Domain,
    outline: Option<Stencil>,
    /// Points spread over the part of the domain that is in bounds; none if there is no such part.
    pub(super) probes: Vec<Point>,
}

/// A margin of `share` of each side, and of enough ulps to be one.
fn with_margin(rect: Rect, share: Point) -> Rect {
    let least =
        |i: usize| 256.0 * f64::EPSILON * reach([rect.min[i], rect.max[i]]).max(f64::MIN_POSITIVE);
    rect.grown([0, 1].map(|i| share[i].max(least(i))))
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
    /// `sites` gives the box round the sites' pictures, if the clip has no region of its own.
    pub(crate) fn new(
        clip: &Clip,
        domain: Domain,
        cells: usize,
        sites: impl FnOnce() -> Rect,
    ) -> Result<Self, Error> {
        let asked = clip.bounds.unwrap_or_else(|| default_bounds(domain.bounds, sites()));
        let cut = asked.intersection(domain.bounds);
        let bounds = if cut.has_area() { cut } else { asked };
        let tolerance = match clip.tolerance {
            Some(tolerance) => bounds.checked_tolerance(tolerance)?.min(bounds.size() / 200.0),
            None => bounds.size() / 1e4,
        };
        let frame = with_margin(bounds, half_span(bounds.min, bounds.max).map(|half| half / 32.0));
        let outline = clip.outline.clone().map(|chords| Stencil::new(chords, cells));
        let mut window = Self { bounds, frame, tolerance, domain, outline, probes: Vec::new() };
        if cut.has_area() {
            window.probes = window.spread_probes();
        }
        Ok(window)
    }

    /// Five points at odd places among the corners of the convex region.
    fn spread_probes(&self) -> Vec<Point> {
        let mut corners = self.bounds.corners().to_vec();
        if self.domain.is_disk {
            corners.retain(|&corner| length(corner) < 1.0);
            corners.extend(
                sides(&self.rim([]))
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
        let probe = |(i, share): (usize, f64)| {
            let edge =
                mix(corners[i * count / 5], corners[(i * count / 5 + count / 3) % count], share);
            mix(middle, edge, share)
        };
        [0.131_7, 0.418_3, 0.592_1, 0.736_9, 0.853_3].into_iter().enumerate().map(probe).collect()
    }

    /// A polygon in the unit circle, through those of `ends` that are on it. Every cell that
    /// reaches the rim then keeps its shape, however small it is.
    fn rim(&self, ends: impl IntoIterator<Item = Point>) -> Vec<Point> {
        // A chord across the angle a strays by a² / 8. Only the part near the frame need be fine.
        let step = (4.0 * self.tolerance).sqrt().min(PI / 16.0);
        let mut corners: Vec<Point> =
            ends.into_iter().filter(|&end| (length(end) - 1.0).abs() < 1e-12).collect();
        let by_angle = |a: &Point, b: &Point| a[1].atan2(a[0]).total_cmp(&b[1].atan2(b[0]));
        corners.sort_by(by_angle);
        let ends = corners.clone();
        // A corner within rounding of an end would only make a sliver.
        let is_near_an_end = |corner: Point| {
            let place = ends.partition_point(|end| by_angle(end, &corner).is_lt()) + ends.len();
            !ends.is_empty()
                && [place - 1, place]
                    .iter()
                    .any(|i| reach(minus(ends[i % ends.len()], corner)) < 1e-14)
        };
        let mut arcs = vec![([1.0, 0.0], [0.0, 1.0]), ([0.0, 1.0], [-1.0, 0.0])];
        arcs.extend([([-1.0, 0.0], [0.0, -1.0]), ([0.0, -1.0], [1.0, 0.0])]);
        while let Some((from, to)) = arcs.pop() {
            let chord = length(minus(to, from));
            if chord > step.max(TAU * f64::EPSILON) && Rect::around([from, to]).meets(self.frame) {
                let middle = midpoint(from, to);
                let middle = middle.map(|x| x / length(middle));
                arcs.extend([(from, middle), (middle, to)]);
            } else if !is_near_an_end(from) {
                corners.push(from);
            }
        }
        corners.sort_by(by_angle);
        corners
    }

    /// The layers that must all wind round a point of the region.
    pub(super) fn layers(&self) -> Vec<Layer> {
        [Layer::BOUNDS]
            .into_iter()
            .chain(self.domain.is_disk.then_some(Layer::RIM))
            .chain(self.outline.as_ref().map(|_| Layer::OUTLINE))
            .collect()
    }

    /// The closed chains of those layers. `ends` are where edges stop short of the frame.
    pub(super) fn borders(&self, ends: Vec<Point>, mut add: impl FnMut(Layer, Chord)) {
        sides(&self.bounds.corners()).for_each(|side| add(Layer::BOUNDS, side));
        self.outline
            .iter()
            .flat_map(|outline| &outline.chords)
            .for_each(|&side| add(Layer::OUTLINE, side));
        if self.domain.is_disk {
            sides(&self.rim(ends)).for_each(|side| add(Layer::RIM, side));
        }
    }

    #[inline]
    pub(crate) fn place(&self, rect: Rect) -> Place {
        let near_rim = || {
            let corner = [0, 1].map(|i| reach([rect.min[i], rect.max[i]]));
            dot(corner, corner) >= 1.0 - 2.0 * self.tolerance - 16.0 * f64::EPSILON
        };
        let in_outline = self.outline.as_ref().map_or(Place::Inside, |outline| outline.place(rect));
        if !self.bounds.meets(rect) || in_outline == Place::Outside {
            Place::Outside
        } else if !self.bounds.surrounds(rect) || (self.domain.is_disk && near_rim()) {
            Place::Border
        } else {
            in_outline
        }
    }
}
