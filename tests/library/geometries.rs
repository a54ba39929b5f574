//! Each space as its textbook defines it, apart from the library's own formulas.

use equidist::{Euclidean, HalfPlane, PoincareDisk, Space};

use crate::support::Point;

pub trait Geometry: Space + Clone {
    /// The corners of a box in the picture that holds all of [`place`](Self::place).
    const VIEW: [Point; 2] = [[-9.0, -9.0], [17.0, 17.0]];

    /// An input site for a point of the unit square. Grids stay grids.
    fn place([u, v]: Point) -> Point {
        [8.0 * u, 8.0 * v]
    }

    /// The input coordinates of a point of the picture.
    fn unpicture(picture: Point) -> Point {
        picture
    }

    /// The distance between two points in input coordinates.
    fn metric(&self, a: Point, b: Point) -> f64;
}

fn gap(a: Point, b: Point) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

impl Geometry for Euclidean {
    fn metric(&self, a: Point, b: Point) -> f64 {
        gap(a, b)
    }
}

impl Geometry for HalfPlane {
    const VIEW: [Point; 2] = [[-9.0, 0.1], [17.0, 17.0]];

    fn place([u, v]: Point) -> Point {
        [8.0 * u, 1.0 + 8.0 * v]
    }

    fn metric(&self, a: Point, b: Point) -> f64 {
        2.0 * (gap(a, b) / gap(a, [b[0], -b[1]])).atanh()
    }
}

impl Geometry for PoincareDisk {
    const VIEW: [Point; 2] = [[-0.7, -0.7], [0.7, 0.7]];

    fn place(unit: Point) -> Point {
        unit.map(|x| 1.25 * (x - 0.5))
    }

    fn metric(&self, a: Point, b: Point) -> f64 {
        let product = [a[0] * b[0] + a[1] * b[1], a[0] * b[1] - a[1] * b[0]];
        2.0 * (gap(a, b) / gap([1.0, 0.0], product)).atanh()
    }
}
