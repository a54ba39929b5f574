//! Each space as its textbook defines it, apart from the library's own formulas.

use std::f64::consts::{SQRT_2, TAU};

use equidist::space::{Bregman, Mapped, Normed};
use equidist::{
    Cylinder, Domain, Euclidean, Fisher, HalfPlane, Klein, KullbackLeibler, L1, LInfinity, Lp,
    NativePolar, PoincareDisk, Polar, Polygonal, Pseudosphere, Space, Sphere, Torus, Voronoi,
};

use crate::support::Point;

/// Tests take it as a trait object, so that each is compiled once for all spaces.
pub trait Geometry: Space {
    /// The corners of a box in the picture that holds all of [`place`](Self::place).
    fn view(&self) -> [Point; 2] {
        [[-9.0, -9.0], [17.0, 17.0]]
    }

    /// An input site for a point of the unit square. Grids stay grids.
    fn place(&self, [u, v]: Point) -> Point {
        [8.0 * u, 8.0 * v]
    }

    /// The input coordinates of a point of the picture.
    fn unpicture(&self, picture: Point) -> Point {
        picture
    }

    /// The distance from the site `a` to the point `b`, in input coordinates.
    fn metric(&self, a: Point, b: Point) -> f64;
}

pub type Diagram<'a> = Voronoi<&'a dyn Geometry>;

fn gap(a: Point, b: Point) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

impl Geometry for Euclidean {
    fn metric(&self, a: Point, b: Point) -> f64 {
        gap(a, b)
    }
}

impl Geometry for HalfPlane {
    fn view(&self) -> [Point; 2] {
        [[-9.0, 0.1], [17.0, 17.0]]
    }

    fn place(&self, [u, v]: Point) -> Point {
        [8.0 * u, 1.0 + 8.0 * v]
    }

    fn metric(&self, a: Point, b: Point) -> f64 {
        2.0 * (gap(a, b) / gap(a, [b[0], -b[1]])).atanh()
    }
}

impl Geometry for PoincareDisk {
    fn view(&self) -> [Point; 2] {
        [[-0.7, -0.7], [0.7, 0.7]]
    }

    fn place(&self, unit: Point) -> Point {
        unit.map(|x| 1.25 * (x - 0.5))
    }

    fn metric(&self, a: Point, b: Point) -> f64 {
        let product = [a[0] * b[0] + a[1] * b[1], a[0] * b[1] - a[1] * b[0]];
        2.0 * (gap(a, b) / gap([1.0, 0.0], product)).atanh()
    }
}

impl Geometry for L1 {
    fn metric(&self, a: Point, b: Point) -> f64 {
        (a[0] - b[0]).abs() + (a[1] - b[1]).abs()
    }
}

impl Geometry for LInfinity {
    fn metric(&self, a: Point, b: Point) -> f64 {
        (a[0] - b[0]).abs().max((a[1] - b[1]).abs())
    }
}

impl Geometry for Lp {
    fn metric(&self, a: Point, b: Point) -> f64 {
        ((a[0] - b[0]).abs().powf(self.p()) + (a[1] - b[1]).abs().powf(self.p()))
            .powf(1.0 / self.p())
    }
}

impl Geometry for Fisher {
    fn view(&self) -> [Point; 2] {
        HalfPlane.view()
    }

    fn place(&self, unit: Point) -> Point {
        HalfPlane.place(unit)
    }

    fn metric(&self, a: Point, b: Point) -> f64 {
        SQRT_2 * HalfPlane.metric([a[0] / SQRT_2, a[1]], [b[0] / SQRT_2, b[1]])
    }
}

impl Geometry for Klein {
    fn view(&self) -> [Point; 2] {
        PoincareDisk.view()
    }

    fn place(&self, unit: Point) -> Point {
        PoincareDisk.place(unit)
    }

    /// Half the logarithm of the cross ratio with the ends of the chord.
    fn metric(&self, a: Point, b: Point) -> f64 {
        let length = gap(a, b);
        let offset = (a[0] * (b[0] - a[0]) + a[1] * (b[1] - a[1])) / length;
        let half = (1.0 - a[0] * a[0] - a[1] * a[1] + offset * offset).sqrt();
        if length == 0.0 {
            0.0
        } else {
            ((offset + length) / half).atanh() - (offset / half).atanh()
        }
    }
}

impl Geometry for Polar {
    fn view(&self) -> [Point; 2] {
        PoincareDisk.view()
    }

    fn place(&self, [u, v]: Point) -> Point {
        [0.25 + 2.0 * u, 6.0 * v]
    }

    fn unpicture(&self, [x, y]: Point) -> Point {
        [2.0 * x.hypot(y).atanh(), y.atan2(x)]
    }

    /// The law of cosines, in half angles.
    fn metric(&self, [r, s]: Point, [q, t]: Point) -> f64 {
        2.0 * (((r - q) / 2.0).sinh().powi(2) + r.sinh() * q.sinh() * ((s - t) / 2.0).sin().powi(2))
            .sqrt()
            .asinh()
    }
}

impl Geometry for Pseudosphere {
    fn view(&self) -> [Point; 2] {
        [[0.0, 1.0], [TAU, 12.0]]
    }

    fn place(&self, [u, v]: Point) -> Point {
        [TAU * u, 1.0 + 8.0 * v]
    }

    fn metric(&self, a: Point, b: Point) -> f64 {
        [-TAU, 0.0, TAU]
            .map(|shift| HalfPlane.metric(a, [b[0] + shift, b[1]]))
            .into_iter()
            .fold(f64::MAX, f64::min)
    }
}

impl Geometry for Sphere {
    fn view(&self) -> [Point; 2] {
        [[-180.0, -90.0], [180.0, 90.0]]
    }

    /// The south pole is one place, so only one column reaches it.
    fn place(&self, [u, v]: Point) -> Point {
        [360.0 * u - 180.0, if v == 0.0 && u > 0.0 { -89.0 } else { 180.0 * v - 90.0 }]
    }

    fn metric(&self, a: Point, b: Point) -> f64 {
        let [a, b] = [a, b].map(|place| {
            let [lon, lat] = place.map(f64::to_radians);
            nalgebra::Vector3::new(lat.cos() * lon.cos(), lat.cos() * lon.sin(), lat.sin())
        });
        a.cross(&b).norm().atan2(a.dot(&b))
    }
}

/// A user's norm, given by its length alone.
pub fn skewed() -> Normed<fn(Point) -> f64> {
    Normed::new(|[x, y]| x.hypot(y) + (x + y).hypot(0.5 * y))
}

impl Geometry for Normed<fn(Point) -> f64> {
    fn metric(&self, a: Point, b: Point) -> f64 {
        self.norm()([b[0] - a[0], b[1] - a[1]])
    }
}

/// A user's map, under which straight edges bend.
pub fn logarithmic() -> Mapped<Euclidean> {
    let quadrant = Domain::rectangle([0.0; 2], [f64::INFINITY; 2]);
    Mapped::new(Euclidean, |point| point.map(f64::ln))
        .with_inverse(|point| point.map(f64::exp), quadrant)
}

impl Geometry for Mapped<Euclidean> {
    fn view(&self) -> [Point; 2] {
        [[0.1, 0.1], [17.0, 17.0]]
    }

    fn place(&self, unit: Point) -> Point {
        unit.map(|x| 1.0 + 8.0 * x)
    }

    fn metric(&self, a: Point, b: Point) -> f64 {
        (a[0] / b[0]).ln().hypot((a[1] / b[1]).ln())
    }
}

/// The time that a flight takes at the speed 1 in a wind of (0.5, 0.2), by the law of cosines.
pub fn windy() -> Normed<fn(Point) -> f64> {
    Normed::new(|[x, y]| {
        let tail = 0.5 * x + 0.2 * y;
        ((tail * tail + 0.71 * (x * x + y * y)).sqrt() - tail) / 0.71
    })
}

/// The least distance to any of some copies of `b`.
fn wrapped_gap(a: Point, b: Point, periods: [Option<f64>; 2]) -> f64 {
    let [across, up] =
        periods.map(|period| [-1.0, 0.0, 1.0].map(|turns| turns * period.unwrap_or(0.0)));
    across.iter().flat_map(|x| up.map(|y| gap(a, [b[0] + x, b[1] + y]))).fold(f64::MAX, f64::min)
}

impl Geometry for Torus {
    fn view(&self) -> [Point; 2] {
        Space::<f64>::domain(self).bounds()
    }

    fn place(&self, unit: Point) -> Point {
        [0, 1].map(|i| unit[i] * self.view()[1][i])
    }

    fn metric(&self, a: Point, b: Point) -> f64 {
        wrapped_gap(a, b, Space::<f64>::periods(self))
    }
}

impl Geometry for Cylinder {
    fn view(&self) -> [Point; 2] {
        [[0.0, -9.0], [8.0, 17.0]]
    }

    fn metric(&self, a: Point, b: Point) -> f64 {
        wrapped_gap(a, b, [Some(8.0), None])
    }
}

pub const HEXAGON: [[i32; 2]; 6] = [[2, 0], [1, 2], [-1, 2], [-2, 0], [-1, -2], [1, -2]];

/// It is far from symmetric, and the perpendiculars from the origin miss two of its sides.
pub const KITE: [[i32; 2]; 5] = [[6, 0], [4, 2], [-1, 1], [-1, -1], [2, -2]];

impl Geometry for Polygonal {
    /// Between two corners, a vector is a sum of positive multiples of them.
    fn metric(&self, a: Point, b: Point) -> f64 {
        let (corners, way) = (self.corners(), [b[0] - a[0], b[1] - a[1]]);
        let cross = |u: Point, v: Point| u[0] * v[1] - u[1] * v[0];
        let multiples = corners
            .iter()
            .zip(corners.iter().cycle().skip(1))
            .map(|(&p, &q)| [cross(way, q), cross(p, way)].map(|area| area / cross(p, q)));
        multiples.filter(|[s, t]| *s >= 0.0 && *t >= 0.0).map(|[s, t]| s + t).next().unwrap()
    }
}

impl Geometry for KullbackLeibler {
    fn view(&self) -> [Point; 2] {
        HalfPlane.view()
    }

    fn place(&self, unit: Point) -> Point {
        HalfPlane.place(unit)
    }

    fn metric(&self, [mu, sigma]: Point, point: Point) -> f64 {
        (sigma / point[1]).ln()
            + (point[1].powi(2) + (point[0] - mu).powi(2)) / (2.0 * sigma * sigma)
            - 0.5
    }
}

/// The negative entropy of two rates, whose divergence is Kullback and Leibler's of Poisson distributions.
pub fn poisson() -> Bregman {
    Bregman::new(|[x, y]| x * x.ln() + y * y.ln(), |rates| rates.map(|x| x.ln() + 1.0))
        .with_domain(Domain::rectangle([0.0; 2], [f64::INFINITY; 2]))
}

impl Geometry for Bregman {
    fn view(&self) -> [Point; 2] {
        logarithmic().view()
    }

    fn place(&self, unit: Point) -> Point {
        logarithmic().place(unit)
    }

    fn metric(&self, a: Point, b: Point) -> f64 {
        (0..2).map(|i| b[i] * (b[i] / a[i]).ln() - b[i] + a[i]).sum()
    }
}

impl Geometry for NativePolar {
    fn view(&self) -> [Point; 2] {
        [[-7.0, -7.0], [7.0, 7.0]]
    }

    fn place(&self, [u, v]: Point) -> Point {
        [0.25 + 5.0 * u, 6.0 * v]
    }

    fn unpicture(&self, [x, y]: Point) -> Point {
        [x.hypot(y), y.atan2(x)]
    }

    fn metric(&self, a: Point, b: Point) -> f64 {
        Polar.metric(a, b)
    }
}

/// The longitude and latitude of the roots of three probabilities, of which two are given.
pub fn to_octant([p, q]: Point) -> Point {
    [q.sqrt().atan2(p.sqrt()), (1.0 - p - q).sqrt().atan2((p + q).sqrt())].map(f64::to_degrees)
}

/// Distributions over three categories, as an octant of the sphere.
pub fn simplex_in(domain: Domain) -> Mapped<Sphere> {
    let inverse = |place: Point| {
        let [x, y, _] = Sphere::embed(place);
        [x * x, y * y]
    };
    Mapped::new(Sphere, to_octant).with_inverse(inverse, domain).scaled(2.0).unwrap()
}

pub fn simplex() -> Mapped<Sphere> {
    simplex_in(Domain::polygon([[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]]).unwrap())
}

impl Geometry for Mapped<Sphere> {
    fn view(&self) -> [Point; 2] {
        [[0.001, 0.001], [0.499, 0.499]]
    }

    fn place(&self, unit: Point) -> Point {
        unit.map(|x| 0.03125 + 0.4375 * x)
    }

    /// Twice the Bhattacharyya angle, from the Hellinger distance.
    fn metric(&self, a: Point, b: Point) -> f64 {
        let [a, b] = [a, b].map(|[p, q]| [p, q, (1.0 - p - q).max(0.0)].map(f64::sqrt));
        4.0 * ((0..3).map(|i| (a[i] - b[i]).powi(2)).sum::<f64>().sqrt() / 2.0).asin()
    }
}
