//! A space written in full with the public interface: L1 on a street grid, and the conformance kit
//! catching a slip in it.
//!
//! Diamonds have flat sides, so ties are broken by adding a tiny multiple of the squared Euclidean
//! distance. Then a site p in the quadrant n about a centre acts as the point p + FAR · n does in
//! the Euclidean plane, and 128-bit integers decide everything for coordinates up to a hundred.

mod common;

use std::cmp::Ordering;

use equidist::{Clip, Curve, L1, Site, Space, Voronoi, conformance};

const FAR: i128 = 1 << 32;
const QUADRANTS: [[i128; 2]; 4] = [[1, 1], [-1, 1], [-1, -1], [1, -1]];

type Point = [f64; 2];
type Lifted = [i128; 3];

/// The site, moved into each quadrant and lifted to the paraboloid.
fn copies(site: &Site<i32>) -> [Lifted; 4] {
    let [x, y] = site.to_f64().map(|x| x as i128);
    QUADRANTS.map(|[i, j]| [x + FAR * i, y + FAR * j, x * x + y * y + 2 * FAR * (i * x + j * y)])
}

/// A circle through one copy of each corner, as the plane through their lifts.
struct Plane {
    origin: Lifted,
    normal: Lifted,
}

impl Plane {
    /// The one that holds all the other copies.
    fn around(triangle: [&Site<i32>; 3]) -> Option<Self> {
        let [a, b, c] = triangle.map(copies);
        let planes = (0..64).map(|choice| {
            let origin = a[choice % 4];
            let [u, v] =
                [b[choice / 4 % 4], c[choice / 16]].map(|to| [0, 1, 2].map(|i| to[i] - origin[i]));
            Self {
                origin,
                normal: [(1, 2), (2, 0), (0, 1)].map(|(i, j)| u[i] * v[j] - u[j] * v[i]),
            }
        });
        planes
            .filter(|plane| plane.normal[2] > 0)
            .find(|plane| triangle.iter().all(|site| plane.side(site).is_le()))
    }

    fn side(&self, site: &Site<i32>) -> Ordering {
        let height = |copy: Lifted| {
            (0..3).map(|i| self.normal[i] * (copy[i] - self.origin[i])).sum::<i128>()
        };
        copies(site).map(height).into_iter().fold(i128::MIN, i128::max).cmp(&0)
    }
}

fn offset(from: &Site<i32>, to: &Site<i32>) -> Point {
    [0, 1].map(|i| to.to_f64()[i] - from.to_f64()[i])
}

struct Taxicab {
    /// A deliberate mistake: the plane's in-circle test.
    has_round_circles: bool,
}

impl Space<i32> for Taxicab {
    fn is_exact(&self) -> bool {
        true
    }

    fn distance(&self, a: &Site<i32>, b: &Site<i32>) -> f64 {
        offset(a, b).map(f64::abs).iter().sum()
    }

    fn nearer(&self, a: &Site<i32>, b: &Site<i32>, query: &Site<i32>) -> Ordering {
        let excess = self.distance(a, query) - self.distance(b, query);
        // A query need not be on the grid, and then the sums are rounded.
        if excess.abs() > 1e-9 {
            excess.total_cmp(&0.0)
        } else {
            equidist::Euclidean.nearer(a, b, query)
        }
    }

    fn in_circle(&self, triangle: [&Site<i32>; 3], query: &Site<i32>) -> Ordering {
        if self.has_round_circles {
            return equidist::Euclidean.in_circle(triangle, query);
        }
        Plane::around(triangle).map_or(Ordering::Greater, |plane| plane.side(query))
    }

    /// A true centre is at multiples of a quarter; the tie-break moves it only slightly.
    fn center(&self, triangle: [&Site<i32>; 3]) -> Option<Point> {
        let [x, y, z] = Plane::around(triangle)?.normal.map(|part| part as f64);
        self.open_side(triangle)
            .is_none()
            .then(|| [x, y].map(|part| (-2.0 * part / z).round() / 4.0))
    }

    /// No diamond passes through three sites if one is between the others along both diagonals.
    fn open_side(&self, triangle: [&Site<i32>; 3]) -> Option<usize> {
        (0..3).find(|side| {
            let [u, v] =
                [0, 1].map(|end| offset(triangle[(side + 2) % 3], triangle[(side + end) % 3]));
            (u[0] + u[1]) * (v[0] + v[1]) < 0.0 && (u[0] - u[1]) * (v[0] - v[1]) < 0.0
        })
    }

    fn same_center(&self, [a, b, c, d]: [&Site<i32>; 4]) -> bool {
        self.center([a, b, c]) == self.center([a, c, d])
    }

    fn bisector(&self, a: &Site<i32>, b: &Site<i32>, ends: [Option<Point>; 2]) -> Curve {
        let ([dx, dy], [x, y]) = (offset(a, b), a.to_f64());
        let (slant, half) = ([-dy.signum(), dx.signum()], dx.abs().min(dy.abs()) / 2.0);
        let corner = |side: f64| {
            [x + dx / 2.0 + side * half * slant[0], y + dy / 2.0 + side * half * slant[1]]
        };
        let outward = match dx.abs().total_cmp(&dy.abs()) {
            Ordering::Greater => [0.0, slant[1]],
            Ordering::Less => [slant[0], 0.0],
            Ordering::Equal => slant,
        };
        Curve::bent_line(corner(-1.0), &[corner(1.0)], [outward; 2], ends)
    }
}

fn main() -> common::Outcome {
    let stands = common::scatter(14, |u, v| [u, v].map(|x| (12.0 * x) as i32));
    let slip = conformance::check(&Taxicab { has_round_circles: true }, &stands);
    println!("with round circles, {}\n", slip.err().ok_or("the slip was not caught")?);

    let taxicab = Taxicab { has_round_circles: false };
    conformance::check(&taxicab, &stands)?;
    let diagram = Voronoi::new(taxicab, &stands)?;
    let is_same = diagram.triangles().eq(Voronoi::new(L1, &stands)?.triangles());
    println!("the triangles are those of the built-in L1: {is_same}");
    common::show("taxicab", &diagram, &Clip::default())
}
