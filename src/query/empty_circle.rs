//! The largest circle with no site inside.
//!
//! Its centre is a vertex of the diagram, or on the region's border. The border is followed from cell
//! to cell with the space's own predicates, so no curve is flattened.

use crate::cells::{Clip, Outline};
use crate::diagram::{Erased, Voronoi};
use crate::error::Error;
use crate::exact::Scalar;
use crate::shape::vector::wrap;
use crate::shape::{Curve, Point, Rect};
use crate::space::{Circle, Site, Space};

/// A curved border may enter one cell twice, so it is followed in this many pieces.
const PIECES: usize = 16;

/// The best circle so far.
struct Search<'a, T: Scalar> {
    diagram: &'a Erased<'a, T>,
    best: Option<Circle>,
    hint: Option<u32>,
}

/// A point on the border: its parameter along the curve, and the vertex of its nearest site.
type Sample = (f64, u32);

impl<T: Scalar> Search<'_, T> {
    fn radius(&self) -> f64 {
        self.best.map_or(f64::NEG_INFINITY, |best| best.radius)
    }

    fn site(&self, picture: Point) -> Option<Site<T>> {
        Site::from_f64(self.diagram.space.to_model(picture)).ok()
    }

    /// Tries a centre, and returns the vertex of its nearest site.
    fn visit(&mut self, center: Point) -> Option<u32> {
        let point = self.site(center)?;
        self.hint = self.diagram.nearest_vertex(&point, self.hint);
        let radius = self.diagram.space.distance(self.diagram.site_at(self.hint?), &point);
        if radius > self.radius() {
            self.best = Some(Circle { center, radius });
        }
        self.hint
    }

    /// Tries the places along a curve where the distance to the nearest site peaks, if `is_allowed` there.
    fn follow(&mut self, curve: &Curve, is_allowed: impl Fn(Point) -> bool) {
        let (path, [low, high]) = curve.parametrized();
        let ends = curve.ends();
        let at = |t: f64| {
            [low, high]
                .iter()
                .position(|&end| end == t)
                .and_then(|end| ends[end])
                .unwrap_or_else(|| path(t))
        };
        let mut stops = Vec::new();
        for piece in 0..=PIECES {
            let t = if piece == PIECES {
                high
            } else {
                low + (high - low) * piece as f64 / PIECES as f64
            };
            stops.extend(
                Some(at(t))
                    .filter(|&point| is_allowed(point))
                    .and_then(|point| self.visit(point))
                    .map(|canonical| (t, canonical)),
            );
        }
        let mut pending: Vec<[Sample; 2]> =
            stops.windows(2).map(|pair| [pair[0], pair[1]]).collect();
        // Each new sample is in a new cell, unless the space's answers make no sense.
        for _ in 0..16 * (self.diagram.len() + PIECES) {
            let Some([from, to]) = pending.pop() else { break };
            let t = if from.1 == to.1 {
                self.peak(&at, [from, to])
            } else {
                self.crossing(&at, [from, to])
            };
            let Some(canonical) =
                Some(at(t)).filter(|&point| is_allowed(point)).and_then(|point| self.visit(point))
            else {
                continue;
            };
            if from.0 < t && t < to.0 && canonical != from.1 && canonical != to.1 {
                pending.extend([[from, (t, canonical)], [(t, canonical), to]]);
            } else if from.1 != to.1 {
                pending.extend([[from, (t, from.1)], [(t, to.1), to]]);
            }
        }
    }

    /// Where the path is equally far from the sites of two samples, by bisection.
    fn crossing(
        &self,
        at: &impl Fn(f64) -> Point,
        [(mut from, a), (mut to, b)]: [Sample; 2],
    ) -> f64 {
        let Voronoi { space, .. } = self.diagram;
        for _ in 0..64 {
            let middle = from.midpoint(to);
            let is_before = self.site(at(middle)).is_some_and(|point| {
                space.nearer(self.diagram.site_at(a), self.diagram.site_at(b), &point).is_lt()
            });
            *(if is_before { &mut from } else { &mut to }) = middle;
        }
        to
    }

    /// Where the path is farthest from the site that two samples share, by ternary search.
    fn peak(
        &self,
        at: &impl Fn(f64) -> Point,
        [(mut from, canonical), (mut to, _)]: [Sample; 2],
    ) -> f64 {
        let distance = |t: f64| {
            self.site(at(t))
                .map(|point| self.diagram.space.distance(self.diagram.site_at(canonical), &point))
        };
        let nudge = 1e-6 * (to - from);
        if distance(from + nudge) <= distance(from) || distance(to - nudge) <= distance(to) {
            return from;
        }
        for _ in 0..60 {
            let third = (to - from) / 3.0;
            if distance(from + third) < distance(to - third) { from += third } else { to -= third }
        }
        from
    }

    /// Tries the vertices for which `is_inside`, given the centre in the model and in the picture.
    fn visit_vertices(&mut self, is_inside: impl Fn(Point, Point) -> bool) {
        for vertex in self.diagram.vertices() {
            if vertex.radius() > self.radius() && is_inside(vertex.center(), vertex.position()) {
                self.best = Some(Circle { center: vertex.position(), radius: vertex.radius() });
            }
        }
    }

    /// Where a space closes up, distance can also peak along an edge or inside a cell.
    fn visit_far_side(&mut self, region: &Outline, bounds: Rect) {
        for edge in self.diagram.edges() {
            if edge
                .vertices()
                .iter()
                .any(|end| end.is_none_or(|end| 2.0 * end.radius() > self.radius()))
            {
                self.follow(&edge.curve(), |point| region.contains(point));
            }
        }
        // A pole on the border is a whole side of the picture, so a search that starts there cannot
        // tell which way to go.
        let mut inner = Search { best: None, ..*self };
        inner.compass_search(region, bounds);
        if inner.radius() > self.radius() {
            self.best = inner.best;
        }
    }

    /// Compass search, from the best of a coarse grid.
    fn compass_search(&mut self, region: &Outline, bounds: Rect) {
        let Rect { min, max } = bounds;
        for i in 0..64 {
            let point = [(0, i % 8), (1, i / 8)].map(|(axis, step)| {
                min[axis] + (max[axis] - min[axis]) * (f64::from(step) + 0.5) / 8.0
            });
            if region.contains(point) {
                self.visit(point);
            }
        }
        for round in 0..400 {
            let Some(Circle { center: [x, y], .. }) = self.best else { return };
            let step = bounds.size() * 0.9_f64.powi(round);
            for point in [[x + step, y], [x - step, y], [x, y + step], [x, y - step]]
                .map(|point| wrap(point, min[0], max[0] - min[0]))
                .into_iter()
                .filter(|&point| region.contains(point))
            {
                self.visit(point);
            }
        }
    }
}

impl<S: Space<T>, T: Scalar> Voronoi<S, T> {
    /// The largest circle that has no site inside and its centre in the sites' convex hull, or anywhere
    /// in a closed space. `None` if there are no sites.
    ///
    /// ```
    /// use equidist::{Euclidean, Voronoi};
    ///
    /// // The triangle is obtuse, so the centre is on its long side.
    /// let circle = Voronoi::new(Euclidean, [[0, 0], [8, 0], [4, 2]])?.largest_empty_circle()?.unwrap();
    /// assert!((circle.radius() - 2.5).abs() < 1e-14 && circle.center()[1] == 0.0);
    /// # Ok::<(), equidist::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the space wraps round, and so has no hull.
    pub fn largest_empty_circle(&self) -> Result<Option<Circle>, Error> {
        self.erased().empty_circle_in_hull()
    }

    /// The same with the centre in the region of `clip`, its border included. The default clip stands
    /// for the convex hull.
    ///
    /// # Errors
    ///
    /// If the region reaches out of the space, where circles grow without bound.
    pub fn largest_empty_circle_in(&self, clip: &Clip) -> Result<Option<Circle>, Error> {
        self.erased().empty_circle_in(clip)
    }
}

impl<T: Scalar> Erased<'_, T> {
    fn empty_circle_in_hull(&self) -> Result<Option<Circle>, Error> {
        if self.space.is_closed() {
            let [min, max] = self.space.domain().bounds();
            return self.empty_circle_in(&Clip::rectangle(min, max)?);
        } else if self.period.is_some() {
            return Err(Error::parameter(
                "the region",
                "the convex hull",
                "a box or polygons in a space that wraps round",
            ));
        }
        let hull: Vec<&Site<T>> = self
            .hull_corners()
            .into_iter()
            .filter_map(|site| Some(self.cell(site)?.site()))
            .collect();
        let mut search = Search { diagram: self, best: None, hint: None };
        search.visit_vertices(|model, _| {
            let Some(point) = Site::from_f64(model).ok().filter(|_| hull.len() > 2) else {
                return false;
            };
            let is_left = |from, to| self.space.turn([from, to, &point]).is_ge();
            let wedge = hull[1..hull.len() - 1].partition_point(|corner| is_left(hull[0], corner));
            wedge > 0
                && is_left(hull[wedge], hull[wedge + 1])
                && is_left(hull[hull.len() - 1], hull[0])
        });
        for (corner, next) in hull.iter().zip(hull.iter().cycle().skip(1)) {
            // No point of a side is further from both ends than half its length.
            if self.space.distance(corner, next) / 2.0 > search.radius() {
                search.follow(&self.space.geodesic(corner, next), |_| true);
            }
        }
        Ok(search.best)
    }

    fn empty_circle_in(&self, clip: &Clip) -> Result<Option<Circle>, Error> {
        let Some(region) = clip.region() else { return self.empty_circle_in_hull() };
        let (bounds, domain) = (region.bounds(), self.space.domain());
        let has_edge = self.space.is_closed() || self.period.is_some();
        let is_in_space = |corner: Point| {
            if has_edge { domain.bounds.contains(corner) } else { domain.contains(corner) }
        };
        if let Some([corner, _]) = region.sides.iter().find(|chord| !is_in_space(chord[0])) {
            return Err(Error::parameter(
                "a corner of the region",
                format!("{corner:?}"),
                "inside the space",
            ));
        }
        let mut search = Search { diagram: self, best: None, hint: None };
        for &[from, to] in &region.sides {
            search.follow(&Curve::segment(from, to), |_| true);
        }
        search.visit_vertices(|_, picture| {
            Rect::DRAWABLE.contains(picture) && region.contains(picture)
        });
        if self.space.is_closed() {
            search.visit_far_side(&region, bounds);
        }
        Ok(search.best)
    }
}
