//! The region to tile: a clip, cut to a domain, inside a slightly larger frame.

use std::f64::consts::{PI, TAU};

use super::perimeter::{Perimeter, RIM_WIDTH};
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
    /// The rim of a disk, and otherwise the sides of the bounds.
    pub(super) perimeter: Perimeter,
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

/// A polygon in the unit circle. Only the part near the frame need be fine.
fn rim(frame: Rect, tolerance: f64) -> Perimeter {
    // A chord across the angle a strays by a² / 8.
    let step = (4.0 * tolerance).sqrt().clamp(TAU * f64::EPSILON, PI / 16.0);
    let mut arcs: Vec<Chord> = sides(&[[1.0, 0.0], [0.0, 1.0], [-1.0, 0.0], [0.0, -1.0]]).collect();
    arcs.reverse();
    let mut corners = Vec::new();
    while let Some([from, to]) = arcs.pop() {
        if length(minus(to, from)) > step && Rect::around([from, to]).meets(frame) {
            let middle = midpoint(from, to);
            let middle = middle.map(|x| x / length(middle));
            arcs.extend([[middle, to], [from, middle]]);
        } else {
            corners.push(from);
        }
    }
    Perimeter::Rim(corners)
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
        let perimeter =
            if domain.is_disk { rim(frame, tolerance) } else { Perimeter::of_box(bounds) };
        let mut window =
            Self { bounds, frame, tolerance, domain, perimeter, outline, probes: Vec::new() };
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
                sides(self.perimeter.corners())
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

    /// The layers that must all wind round a point of the region.
    pub(super) fn layers(&self) -> Vec<Layer> {
        [Layer::BOUNDS]
            .into_iter()
            .chain(self.domain.is_disk.then_some(Layer::RIM))
            .chain(self.outline.as_ref().map(|_| Layer::OUTLINE))
            .collect()
    }

    /// The closed chains of those layers, and what closes the chain of the plain cells.
    ///
    /// `ends` are where edges stop. Each counts the plain cells that follow the perimeter from there, less
    /// those that follow it to there, and `laps` counts those at its start.
    pub(super) fn borders(
        &self,
        mut ends: Vec<(Point, i32)>,
        laps: i32,
        mut add: impl FnMut(Layer, Chord, i32),
    ) {
        sides(&self.bounds.corners()).for_each(|side| add(Layer::BOUNDS, side, 1));
        self.outline
            .iter()
            .flat_map(|outline| &outline.chords)
            .for_each(|&side| add(Layer::OUTLINE, side, 1));
        let is_disk = self.domain.is_disk;
        ends.retain(|&(end, count)| (count != 0 || is_disk) && self.perimeter.holds(end));
        for ([from, to], count) in self.perimeter.joining(ends, laps) {
            match (is_disk, count) {
                (false, 0) => {}
                (false, _) => add(Layer::PLAIN, [from, to], count),
                (true, 0) => add(Layer::RIM, [from, to], 1),
                // The plain cells' own corners on the rim are not at hand, so both chains pass outside them.
                (true, _) => {
                    let detour = [from, from.map(|x| 2.0 * x), to.map(|x| 2.0 * x), to];
                    for side in sides(&detour).take(3) {
                        add(Layer::PLAIN, side, count);
                        add(Layer::RIM, side, 1);
                    }
                }
            }
        }
    }

    /// Where a box lies.
    #[inline]
    pub(crate) fn place(&self, rect: Rect) -> Place {
        self.place_by(rect, || {
            let corner = [0, 1].map(|i| reach([rect.min[i], rect.max[i]]));
            dot(corner, corner) >= 1.0
        })
    }

    /// Where a cell's contour lies.
    #[inline]
    pub(super) fn place_contour(&self, ring: &[Point]) -> Place {
        if self.outline.is_none() && !self.domain.is_disk {
            return Place::Inside;
        }
        let passes_rim = || ring.iter().any(|&corner| length(corner) > 1.0 + RIM_WIDTH);
        self.place_by(Rect::around(ring.iter().copied()), passes_rim)
    }

    #[inline]
    fn place_by(&self, rect: Rect, passes_rim: impl Fn() -> bool) -> Place {
        let in_outline = self.outline.as_ref().map_or(Place::Inside, |outline| outline.place(rect));
        if !self.bounds.meets(rect) || in_outline == Place::Outside {
            Place::Outside
        } else if !self.bounds.surrounds(rect) || (self.domain.is_disk && passes_rim()) {
            Place::Border
        } else {
            in_outline
        }
    }
}
