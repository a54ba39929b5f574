//! Each space as its textbook defines it, apart from the library's own formulas.

use std::f64::consts::{SQRT_2, TAU};

use equidist::space::{Mapped, Normed};
use equidist::{
    Domain, Euclidean, Fisher, HalfPlane, Klein, L1, LInfinity, Lp, PoincareDisk, Polar,
    Pseudosphere, Space, Sphere, Voronoi,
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

    /// The distance between two points in input coordinates.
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
        self.norm()([a[0] - b[0], a[1] - b[1]])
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
