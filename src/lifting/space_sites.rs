//! The sites of a space, lifted by its own predicates.

use std::cmp::Ordering;

use super::lifted_sites::{LiftedSites, distinct};
use crate::error::Error;
use crate::exact::{Number, Scalar};
use crate::hull::{Minor, Oracle, X, Y};
use crate::point::Coordinates;
use crate::shape::{Curve, Domain, Point};
use crate::space::{Site, Space, admit_all, center_of};

pub(super) struct SpaceSites<S, T: Scalar> {
    pub(super) space: S,
    pub(super) sites: Vec<Site<T>>,
}

impl<S: Space<T>, T: Scalar> SpaceSites<S, T> {
    /// Also returns the first input of each site, and the site of each input.
    pub(super) fn new<P: Coordinates<Scalar = T>>(
        space: S,
        points: impl IntoIterator<Item = P>,
    ) -> Result<(Self, Vec<u32>, Vec<u32>), Error> {
        let all = admit_all(&space, points)?;
        let (firsts, places) = distinct(
            all.iter().map(|site| site.to_f64()[0]),
            |a, b| all[a].cmp(&all[b]),
            |a, b| all[a] == all[b],
        );
        let sites = firsts.iter().map(|&input| all[input as usize].clone()).collect();
        Ok((Self { space, sites }, firsts, places))
    }

    #[inline(always)]
    fn site(&self, site: u32) -> &Site<T> {
        &self.sites[site as usize]
    }

    #[inline(always)]
    fn triangle(&self, [a, b, c]: [u32; 3]) -> [&Site<T>; 3] {
        [self.site(a), self.site(b), self.site(c)]
    }
}

impl<S: Space<T>, T: Scalar> Oracle for SpaceSites<S, T> {
    fn orientation(&self, [a, b, c, d]: [u32; 4]) -> Ordering {
        self.space.in_circle(self.triangle([a, b, c]), self.site(d)).reverse()
    }

    /// A minor with z is only asked of sites on one line, over which the lift is strictly convex.
    fn minor(&self, minor: Minor) -> Ordering {
        match minor {
            Minor::Line([a, b], axis) => {
                self.site(b).0[axis.min(Y)].compare(&self.site(a).0[axis.min(Y)])
            }
            Minor::Plane(corners, [X, Y]) => self.space.orientation(self.triangle(corners)),
            Minor::Plane([a, b, _], [axis, _]) if self.minor(Minor::Line([a, b], axis)).is_eq() => {
                Ordering::Equal
            }
            Minor::Plane([a, b, c], _) => {
                (a.cmp(&b) as i8 + b.cmp(&c) as i8 + c.cmp(&a) as i8).cmp(&0)
            }
        }
    }
}

impl<S: Space<T> + Send, T: Scalar> LiftedSites for SpaceSites<S, T> {
    fn count(&self) -> u32 {
        self.sites.len() as u32
    }

    fn open_side(&self, triangle: [u32; 3]) -> Option<usize> {
        self.space.open_side(self.triangle(triangle))
    }

    fn center(&self, triangle: [u32; 3]) -> Point {
        center_of(&self.space, self.triangle(triangle))
    }

    fn sagitta(&self, [a, b]: [u32; 2], ends: [Point; 2]) -> f64 {
        self.space.sagitta(self.site(a), self.site(b), ends)
    }

    fn bisector(&self, [a, b]: [u32; 2], ends: [Option<Point>; 2]) -> Curve {
        self.space.bisector(self.site(a), self.site(b), ends)
    }

    fn nearer(&self, [a, b]: [u32; 2], picture: Point) -> Option<Ordering> {
        let point = Site::from_f64(self.space.to_model(picture)).ok()?;
        Some(self.space.nearer(self.site(a), self.site(b), &point))
    }

    fn position(&self, site: u32) -> Point {
        self.site(site).to_f64()
    }

    fn to_picture(&self, model: Point) -> Point {
        self.space.to_picture(model)
    }

    fn domain(&self) -> Domain {
        self.space.domain()
    }

    fn polygon_area(&self, ring: &[Point]) -> f64 {
        self.space.polygon_area(ring)
    }
}
