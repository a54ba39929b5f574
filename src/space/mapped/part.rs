//! A mapped space that covers only a convex part of its base.
//!
//! The triangulation is that of the base. A triangle whose centre is outside the part is no vertex. Each bisector
//! meets the part in one stretch, which holds the point halfway between its two sites.

use super::Mapped;
use crate::error::Error;
use crate::exact::Scalar;
use crate::shape::vector::{along, max_norm, minus};
use crate::shape::{Domain, Point, Rect};
use crate::space::{Site, Space, bisect};

#[derive(Clone)]
pub(super) struct Part {
    /// It has a border, unless the inverse holds for some way beyond it.
    pub(super) domain: Domain,
    /// A point of the model is covered if it comes back from the picture within this distance. A root near zero
    /// keeps only half of the digits.
    slack: f64,
    pub(super) fault: Option<Error>,
}

impl Part {
    /// Whether a point of the picture is inside the border, or within rounding of it.
    pub(super) fn holds(&self, picture: Point) -> bool {
        !self.domain.has_border
            || self.domain.contains(along(picture, minus(self.domain.middle(), picture), 1e-9))
    }
}

/// Points all round the edge of a domain, wherever that is finite.
fn edge_samples(domain: &Domain) -> Vec<Point> {
    let (middle, Rect { min, max }) = (domain.middle(), domain.bounds);
    let spans = [0, 1].map(|i| {
        Some((middle[i] - min[i]).min(max[i] - middle[i])).filter(|x| x.is_finite()).unwrap_or(1.0)
    });
    let directions = Domain::UNIT_DISK
        .ring(24)
        .into_iter()
        .map(|[x, y]| [(4.0 * x).round() * spans[0], (4.0 * y).round() * spans[1]]);
    directions
        .filter_map(|direction| domain.crossings(middle, direction)[1])
        .chain(domain.corners().iter().copied())
        .collect()
}

impl<S> Mapped<S> {
    pub(super) fn part<T: Scalar>(&self) -> Option<&Part>
    where
        S: Space<T>,
    {
        self.part.get_or_init(|| self.find_part::<T>()).as_ref()
    }

    fn find_part<T: Scalar>(&self) -> Option<Part>
    where
        S: Space<T>,
    {
        let domain = self.inverse.as_ref()?.1;
        let (middle, samples) = (domain.middle(), edge_samples(&domain));
        let inwards = |point: Point, share: f64| {
            self.in_model::<T>(along(point, minus(middle, point), share))
        };
        let inner: Vec<Site<T>> =
            samples.iter().chain([&middle]).flat_map(|&point| inwards(point, 0.01)).collect();
        let images = Rect::around(inner.iter().map(Site::to_f64));
        let slack = 1e-7 * if inner.len() > 1 { images.size() } else { 1.0 };
        let mut part = Part { domain, slack, fault: None };
        let is_undone = |model: Point| {
            self.covers::<T>(&Part { domain: Domain::PLANE, slack, fault: None }, model)
        };
        let folds = |&point: &Point| {
            let Ok([on, inside]) = inwards(point, 0.0)
                .and_then(|on| Ok([on, inwards(point, 1e-3)?].map(|site| site.to_f64())))
            else {
                return false;
            };
            !is_undone(along(on, minus(on, inside), 1.0))
        };
        if domain.has_border || samples.iter().any(folds) {
            part.domain = domain.with_border();
        } else {
            let opposite = self.base.farthest_point(inner.last()?, inner.last()?)?;
            return (!is_undone(opposite)).then_some(part);
        }
        let refuse = |fault: String, allowed| Error::parameter("the domain", fault, allowed);
        let unmapped = samples.iter().find_map(|&point| inwards(point, 0.01).err());
        let edge: Vec<Site<T>> = samples.iter().flat_map(|&point| inwards(point, 1e-6)).collect();
        let pairs = (0..edge.len()).flat_map(|i| edge[..i].iter().map(move |other| (i, other)));
        let outside = pairs
            .map(|(i, other)| self.halfway(&edge[i], other))
            .find(|&halfway| !self.covers::<T>(&part, halfway));
        part.fault = unmapped
            .map(|error| {
                refuse(
                    format!("beyond the map at {:?}", error.point()),
                    "one that the map is defined on, such as a Domain::polygon",
                )
            })
            .or(outside.map(|model| {
                refuse(
                    format!(
                        "left by a shortest path at {:?} of the base",
                        self.base.to_picture(model)
                    ),
                    "convex in the base",
                )
            }));
        Some(part)
    }

    /// Whether a point of the model is in the part.
    pub(super) fn covers<T: Scalar>(&self, part: &Part, model: Point) -> bool
    where
        S: Space<T>,
    {
        let Some((inverse, _)) = &self.inverse else { return true };
        let picture = inverse(self.base.to_picture(model));
        let slack = part.slack.max(1e-9 * max_norm(model));
        let comes_back = |back: Site<T>| max_norm(minus(back.to_f64(), model)) <= slack;
        part.holds(picture)
            && (self.in_model::<T>(picture).is_ok_and(comes_back) || {
                let inside = along(picture, minus(part.domain.middle(), picture), 1e-15);
                self.in_model::<T>(inside).is_ok_and(comes_back)
            })
    }

    /// The point of the model that is halfway along the geodesic.
    fn halfway<T: Scalar>(&self, a: &Site<T>, b: &Site<T>) -> Point
    where
        S: Space<T>,
    {
        let (path, range) = self.base.geodesic(a, b).parametrized();
        let at = |t: f64| self.base.to_model(path(t));
        at(bisect(range, |t| {
            Site::from_f64(at(t)).is_ok_and(|point| self.base.nearer(a, b, &point).is_lt())
        }))
    }

    /// If the centre is outside the part, a bit for each side that has it on the right. The edge dual to such
    /// a side ends before it comes to the part.
    pub(super) fn sides_beyond<T: Scalar>(&self, part: &Part, triangle: [&Site<T>; 3]) -> Option<u8>
    where
        S: Space<T>,
    {
        let center =
            self.base.center(triangle).filter(|&center| !self.covers::<T>(part, center))?;
        let Ok(center) = Site::from_f64(center) else { return Some(0) };
        let is_beyond =
            |&i: &usize| self.base.turn([triangle[i], triangle[(i + 1) % 3], &center]).is_lt();
        Some((0..3).filter(is_beyond).map(|i| 1 << i).sum())
    }

    /// The ends of an edge, with the points where its bisector leaves the part for those that it lacks.
    pub(super) fn ends_at_border<T: Scalar>(
        &self,
        part: &Part,
        a: &Site<T>,
        b: &Site<T>,
        ends: [Option<Point>; 2],
    ) -> [Option<Point>; 2]
    where
        S: Space<T>,
    {
        let start = ends[0].or(ends[1]).unwrap_or_else(|| self.halfway(a, b));
        let exit = |end: usize| {
            let (path, range) = self
                .base
                .bisector(a, b, [0, 1].map(|i| (i != end).then_some(start)))
                .parametrized();
            let (near, far, at) =
                (range[1 - end], range[end], |t: f64| self.base.to_model(path(t)));
            let probe = |step: i32| match far.is_finite() {
                true => far + (near - far) * 0.5_f64.powi(step + 1),
                false => near + (part.slack * 4_f64.powi(step)).copysign(far),
            };
            let beyond = (0..40).map(probe).find(|&t| !self.covers::<T>(part, at(t)))?;
            // From outside inwards, so that the end is covered.
            Some(at(bisect([beyond, near], |t| !self.covers::<T>(part, at(t)))))
        };
        [0, 1].map(|end| ends[end].or_else(|| exit(end)))
    }
}
