//! The largest circle with no site inside.
//!
//! Its centre is a local maximum of the distance to the nearest site, so it is one of these candidates:
//!
//! - a vertex of the diagram;
//! - in a closed space, the farthest point of an edge, or of the only site;
//! - a corner of the region;
//! - a crossing of the region's border with an edge;
//! - a peak of the distance along the border, within one cell.
//!
//! The border is followed from cell to cell with the space's own predicates, so no curve is flattened.

use crate::cells::{Clip, Outline};
use crate::diagram::{Erased, Voronoi};
use crate::error::Error;
use crate::exact::Scalar;
use crate::shape::{Chord, Curve, Point, Rect};
use crate::space::{Circle, Site, Space, bisect, domain_of};
use crate::support::progress::checkpoint;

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

    /// Tries the candidates along a curve of the border. `peaks` are those of a piece of it.
    ///
    /// A piece with both ends in one cell may leave that cell in between. But no point of it is farther
    /// from its nearest site than from that cell's, so only the peaks of that distance need be tried.
    fn follow(&mut self, curve: &Curve, peaks: impl Fn(&Site<T>, Chord) -> Vec<f64>) {
        let (Voronoi { space, .. }, (path, range)) = (self.diagram, curve.parametrized());
        let at = |t: f64| {
            let end = range.iter().position(|&end| end == t).and_then(|end| curve.ends()[end]);
            end.unwrap_or_else(|| path(t))
        };
        let [Some(first), Some(last)] = range.map(|t| self.visit(at(t))) else { return };
        let mut pending: Vec<[Sample; 2]> = vec![[(range[0], first), (range[1], last)]];
        // Each new sample is in a new cell, unless the space's answers make no sense.
        for _ in 0..16 * (self.diagram.len() + 16) {
            let Some([from, to]) = pending.pop() else { break };
            let [a, b] = [from.1, to.1].map(|vertex| self.diagram.site_at(vertex));
            if from.1 != to.1 {
                let is_before =
                    |t| self.site(at(t)).is_some_and(|point| space.nearer(a, b, &point).is_lt());
                let t = bisect([from.0, to.0], is_before);
                let third = self
                    .visit(at(t))
                    .filter(|&vertex| vertex != from.1 && vertex != to.1 && from.0 < t && t < to.0);
                pending.extend([
                    [from, (t, third.unwrap_or(from.1))],
                    [(t, third.unwrap_or(to.1)), to],
                ]);
                continue;
            }
            for share in peaks(a, [at(from.0), at(to.0)])
                .into_iter()
                .filter(|share| (0.0..=1.0).contains(share))
            {
                let t = from.0 + share * (to.0 - from.0);
                let nearest = self.visit(at(t)).filter(|&vertex| vertex != from.1);
                // If another site is nearer at the peak, the way there may hold a better centre.
                let may_be_better =
                    |point| space.distance(a, &point) * (1.0 - 1e-14) > self.radius();
                if let Some(vertex) =
                    nearest.filter(|_| self.site(at(t)).is_some_and(may_be_better))
                {
                    pending.extend([[from, (t, vertex)], [(t, vertex), to]]);
                    break;
                }
            }
        }
    }

    /// Tries the vertices for which `is_inside`, given the centre in the model and in the picture.
    fn visit_vertices(&mut self, is_inside: impl Fn(Point, Point) -> bool) {
        for vertex in self.diagram.vertices() {
            checkpoint();
            if vertex.radius() > self.radius() && is_inside(vertex.center(), vertex.position()) {
                self.best = Some(Circle { center: vertex.position(), radius: vertex.radius() });
            }
        }
    }

    /// Tries the farthest point of each edge that has one, and the point opposite a lone site.
    fn visit_farthest_points(&mut self, region: &Outline) {
        let (diagram, space) = (self.diagram, &self.diagram.space);
        for a in diagram.used_vertices() {
            checkpoint();
            let is_alone = diagram.adjacent(a).next().is_none();
            for b in diagram.adjacent(a).filter(|&b| a < b).chain(is_alone.then_some(a)) {
                let farthest = space.farthest_point(diagram.site_at(a), diagram.site_at(b));
                let Some(point) = farthest.and_then(|model| Site::from_f64(model).ok()) else {
                    continue;
                };
                let is_farther = |other| {
                    other == b
                        || space.nearer(diagram.site_at(a), diagram.site_at(other), &point).is_le()
                };
                if diagram.adjacent(a).all(is_farther)
                    && let center = space.to_picture(point.to_f64())
                    && region.contains(center)
                {
                    self.visit(center);
                }
            }
        }
    }
}

impl<S: Space<T>, T: Scalar> Voronoi<S, T> {
    /// The largest circle that has no site inside and its centre in the sites' convex hull, or anywhere
    /// on a sphere or a torus. `None` if there are no sites.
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
    /// If the space wraps round and is endless, as a cylinder is, and so has no hull.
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
        if self.is_closed() || domain_of(&self.space).wraps == [true; 2] {
            let [min, max] = self.space.domain().bounds();
            return self.empty_circle_in(&Clip::rectangle(min, max)?);
        } else if self.is_periodic() {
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
        let is_metric = self.is_metric();
        for (corner, next) in hull.iter().zip(hull.iter().cycle().skip(1)) {
            // In a metric, no point of a side is further from both ends than half its length.
            if !is_metric || self.space.distance(corner, next) / 2.0 > search.radius() {
                search.follow(&self.space.geodesic(corner, next), |_, _| Vec::new());
            }
        }
        Ok(search.best)
    }

    fn empty_circle_in(&self, clip: &Clip) -> Result<Option<Circle>, Error> {
        let domain = domain_of(&self.space);
        let Some(region) =
            clip.bounds.map(|_| clip.within(domain)).transpose()?.and_then(|clip| clip.region())
        else {
            return self.empty_circle_in_hull();
        };
        let has_edge = self.space.is_closed() || self.is_periodic() || !domain.corners().is_empty();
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
            checkpoint();
            search.follow(&Curve::segment(from, to), |site, side| self.space.peaks(site, side));
        }
        search.visit_vertices(|_, picture| {
            Rect::DRAWABLE.contains(picture) && region.contains(picture)
        });
        if self.is_closed() {
            search.visit_farthest_points(&region);
        }
        Ok(search.best)
    }
}
