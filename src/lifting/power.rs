//! Weighted sites of the Euclidean plane. A weight lowers a site's lift.

use std::cmp::Ordering;

use super::lifted_sites::LiftedSites;
use crate::exact::predicates::{self, cross, difference, lift};
use crate::exact::{Formula, Number, Ring, Wide, formula};
use crate::hull::{Minor, Oracle, X, Y};
use crate::shape::vector::{along, dot, is_finite, left, max_norm, minus};
use crate::shape::{Curve, Domain, Point};

/// Each site's place and weight.
pub(super) struct Weighted<N>(pub(super) Vec<([N; 2], N)>);

/// The second site as seen from the first: its offset, and its height on the lift.
#[inline(always)]
fn relative<R: Ring>([ax, ay, aw]: [R; 3], [x, y, w]: [R; 3], one: R) -> ([R; 2], R) {
    let offset = [x - ax, y - ay];
    (offset, lift::<R, false>(offset) - (w - aw) * one)
}

formula! {
    /// Positive when `d` is below the plane of a counter-clockwise triangle.
    Below[ax, ay, aw, bx, by, bw, cx, cy, cw, dx, dy, dw, one] -> 1 {
        let [a, b, c] = [[ax, ay, aw], [bx, by, bw], [cx, cy, cw]].map(|site| relative([dx, dy, dw], site, one));
        [a.1 * cross(b.0, c.0) + b.1 * cross(c.0, a.0) + c.1 * cross(a.0, b.0)]
    }
}

formula! {
    /// How the downward lift of three sites on a line turns, along y or along x.
    Bend<const UPRIGHT>[ax, ay, aw, bx, by, bw, cx, cy, cw, one] -> 1 {
        let [b, c] = [[bx, by, bw], [cx, cy, cw]].map(|site| relative([ax, ay, aw], site, one));
        [cross([b.1, b.0[usize::from(UPRIGHT)]], [c.1, c.0[usize::from(UPRIGHT)]])]
    }
}

formula! {
    /// The point with one power for three sites, in homogeneous coordinates.
    Center[ax, ay, aw, bx, by, bw, cx, cy, cw, one] -> 3 {
        let [(b, lb), (c, lc)] = [[bx, by, bw], [cx, cy, cw]].map(|site| relative([ax, ay, aw], site, one));
        let weight = cross(b, c).doubled();
        [ax * weight + (lb * c[1] - lc * b[1]), ay * weight + (lc * b[0] - lb * c[0]), weight]
    }
}

formula! {
    /// Where the border crosses the line of the two sites, in homogeneous coordinates.
    Foot[ax, ay, aw, bx, by, bw, one] -> 3 {
        let (b, height) = relative([ax, ay, aw], [bx, by, bw], one);
        let weight = lift::<R, false>(b).doubled();
        [ax * weight + height * b[0], ay * weight + height * b[1], weight]
    }
}

formula! {
    /// The power of `q` for `a`, less that for `b`.
    Excess[ax, ay, aw, bx, by, bw, qx, qy, one] -> 1 {
        let (b, height) = relative([ax, ay, aw], [bx, by, bw], one);
        [(b[0] * (qx - ax) + b[1] * (qy - ay)).doubled() - height]
    }
}

impl<N: Number> Weighted<N> {
    fn place(&self, site: u32) -> &[N; 2] {
        &self.0[site as usize].0
    }

    /// The sites' places and weights, then the `rest`.
    #[inline(always)]
    fn variables<'a, const L: usize>(&'a self, sites: &[u32], rest: &[&'a N]) -> [&'a N; L] {
        let mut variables = [rest[0]; L];
        for (i, &site) in sites.iter().enumerate() {
            let ([x, y], weight) = &self.0[site as usize];
            variables[3 * i..][..3].copy_from_slice(&[x, y, weight]);
        }
        variables[3 * sites.len()..].copy_from_slice(rest);
        variables
    }

    #[inline(always)]
    fn sign<const L: usize>(&self, formula: impl Formula<L>, sites: &[u32]) -> Ordering {
        N::sign(formula, self.variables(sites, &[&N::ONE]))
    }

    /// [`Center`] in plain floats, if a bound on their error shows it to be within a few ulps.
    #[inline]
    fn quick_center(&self, [a, b, c]: [u32; 3]) -> Option<Point> {
        let floats = |site: u32| {
            let ([x, y], weight) = &self.0[site as usize];
            Some(([x.as_f64()?, y.as_f64()?], weight.as_f64()?))
        };
        let (origin, weight) = floats(a)?;
        // A site's offset, its height on the lift, and the size of the terms in that height.
        let relative = |(place, other): (Point, f64)| {
            let offset = minus(place, origin);
            let (square, excess) = (dot(offset, offset), other - weight);
            (offset, square - excess, square + excess.abs())
        };
        let ((b, b_height, b_size), (c, c_height, c_size)) =
            (relative(floats(b)?), relative(floats(c)?));
        let divisor = 2.0 * cross(b, c);
        let offset = [b_height * c[1] - c_height * b[1], c_height * b[0] - b_height * c[0]]
            .map(|x| x / divisor);
        let area_terms = (b[0] * c[1]).abs() + (b[1] * c[0]).abs();
        let terms =
            b_size * max_norm(c) + c_size * max_norm(b) + 2.0 * area_terms * max_norm(offset);
        let (center, size) = (along(origin, offset, 1.0), divisor.abs());
        // These tests rule out underflow, cancellation and overflow.
        (size > 1e-150 && terms / size < max_norm(center) && is_finite(center) && size.is_finite())
            .then_some(center)
    }

    fn point<const L: usize>(&self, formula: impl Formula<L, 3>, sites: &[u32]) -> Point {
        let [x, y, weight] = N::values(formula, self.variables(sites, &[&N::ONE]));
        [x, y].map(|x| (x / weight).to_f64())
    }
}

impl<N: Number> Oracle for Weighted<N> {
    fn orientation(&self, sites: [u32; 4]) -> Ordering {
        self.sign(Below, &sites)
    }

    fn minor(&self, minor: Minor) -> Ordering {
        match minor {
            Minor::Line([a, b], axis) => {
                self.place(b)[axis.min(Y)].compare(&self.place(a)[axis.min(Y)])
            }
            Minor::Plane([a, b, c], [X, Y]) => {
                predicates::orientation(self.place(a), self.place(b), self.place(c))
            }
            Minor::Plane(sites, [X, _]) => self.sign(Bend::<false>, &sites),
            Minor::Plane(sites, _) => self.sign(Bend::<true>, &sites),
        }
    }
}

impl<N: Number> LiftedSites for Weighted<N> {
    fn count(&self) -> u32 {
        self.0.len() as u32
    }

    fn open_side(&self, _: [u32; 3]) -> Option<usize> {
        None
    }

    fn center(&self, triangle: [u32; 3]) -> Point {
        self.quick_center(triangle).unwrap_or_else(|| self.point(Center, &triangle))
    }

    fn sagitta(&self, _: [u32; 2], _: [Point; 2]) -> f64 {
        0.0
    }

    fn bisector(&self, [a, b]: [u32; 2], ends: [Option<Point>; 2]) -> Curve {
        let across = Wide::direction(difference(self.place(a), self.place(b)));
        Curve::line(self.point(Foot, &[a, b]), left(across), ends)
    }

    fn nearer(&self, sites: [u32; 2], picture: Point) -> Option<Ordering> {
        let [x, y] = picture.map(N::from_f64);
        Some(N::sign(Excess, self.variables(&sites, &[&x, &y, &N::ONE])))
    }

    fn position(&self, site: u32) -> Point {
        self.place(site).each_ref().map(N::to_f64)
    }

    fn to_picture(&self, model: Point) -> Point {
        model
    }

    fn domain(&self) -> Domain {
        Domain::PLANE
    }

    fn polygon_area(&self, ring: &[Point]) -> f64 {
        crate::shape::signed_area(ring)
    }
}
