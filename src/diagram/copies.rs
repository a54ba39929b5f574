//! Spaces that wrap round. The mesh holds each site three times, a period apart.
//!
//! The middle copy is the site's home, and the mesh round it is right. Each edge, triangle and
//! vertex is shown once, as the copy whose least site is at home. Without a period, all is at home.

use super::Voronoi;
use crate::error::Error;
use crate::exact::Scalar;
use crate::mesh::{GHOST, Side};
use crate::point::check_count;
use crate::shape::vector::{minus, wrap};
use crate::shape::{Curve, Point};
use crate::space::{Site, Space};

/// How far along x the copies of a site are.
pub(super) fn copy_shifts<T: Scalar>(space: &dyn Space<T>) -> impl Iterator<Item = f64> {
    space.period().into_iter().flat_map(|period| [-period, period])
}

/// Appends all the sites once more for each shift.
pub(super) fn add_copies<T: Scalar>(
    space: &dyn Space<T>,
    sites: &mut Vec<Site<T>>,
) -> Result<(), Error> {
    let count = sites.len();
    for shift in copy_shifts(space) {
        check_count(sites.len() + count)?;
        sites.extend((0..count).map(|input| sites[input].shifted(shift)).collect::<Vec<_>>());
    }
    Ok(())
}

impl<S: Space<T> + ?Sized, T: Scalar> Voronoi<S, T> {
    /// The vertex that `vertex`, which is not the ghost, is a copy of.
    #[inline]
    pub(crate) fn home(&self, vertex: u32) -> u32 {
        if self.period.is_some() { self.homes[self.owner(vertex).index()] } else { vertex }
    }

    /// Whether the thing with these corners is the copy to show.
    #[inline]
    pub(super) fn is_shown(&self, corners: impl IntoIterator<Item = u32>) -> bool {
        self.period.is_none()
            || corners
                .into_iter()
                .min_by_key(|&vertex| self.core.site(vertex))
                .is_some_and(|least| self.home(least) == least)
    }

    /// Whether `side`, which has no ghost, joins two different sites and is the copy to show.
    #[inline]
    pub(super) fn is_shown_side(&self, side: Side) -> bool {
        let ends = [self.core.mesh.origin(side), self.core.mesh.target(side)];
        self.is_shown(ends) && !self.is_seam(side)
    }

    /// Whether `side`, which has no ghost, joins a site to a copy of itself.
    #[inline]
    pub(super) fn is_seam(&self, side: Side) -> bool {
        self.home(self.core.mesh.origin(side)) == self.home(self.core.mesh.target(side))
    }

    /// The copy of `side`, which has no ghost, that starts at home.
    pub(super) fn side_from_home(&self, side: Side) -> Option<Side> {
        let mesh = &self.core.mesh;
        let step = |side: Side| {
            minus(
                self.core.site(mesh.target(side)).to_f64(),
                self.core.site(mesh.origin(side)).to_f64(),
            )
        };
        mesh.spokes(self.home(mesh.origin(side)))
            .find(|&other| mesh.target(other) != GHOST && step(other) == step(side))
    }

    /// The copy of `side`, which has no ghost, that is shown, in either direction.
    pub(super) fn shown_side(&self, side: Side) -> Side {
        let mesh = &self.core.mesh;
        if self.is_shown([mesh.origin(side), mesh.target(side)]) {
            return side;
        }
        let from_least = [side, mesh.twin(side)]
            .into_iter()
            .min_by_key(|&side| self.core.site(mesh.origin(side)));
        from_least.and_then(|side| self.side_from_home(side)).unwrap_or(side)
    }

    pub(super) fn wrapped_point(&self, picture: Point) -> Point {
        self.period.map_or(picture, |period| wrap(picture, 0.0, period))
    }

    pub(super) fn wrapped_curve(&self, curve: Curve) -> Curve {
        match self.period {
            Some(period) => curve.wrapped(0.0, period),
            None => curve,
        }
    }
}
