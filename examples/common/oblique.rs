//! The plane where the squared length is x² + xy + y². It is exact for floats, integers and rationals.

use std::cmp::Ordering;

use equidist::space::predicate::{Polynomial, Ring, sign, values};
use equidist::{Curve, Scalar, Site, Space};

#[derive(Clone)]
pub struct Oblique;

/// The way from `origin` to `point`, with its squared length.
#[inline(always)]
fn lift<R: Ring>(origin: [R; 2], point: [R; 2]) -> [R; 3] {
    let [x, y] = [point[0] - origin[0], point[1] - origin[1]];
    [x, y, x * x + x * y + y * y]
}

struct Nearer;
impl Polynomial<3> for Nearer {
    fn eval<R: Ring>([a, b, query]: [[R; 2]; 3], _: R) -> [R; 1] {
        [lift(query, a)[2] - lift(query, b)[2]]
    }
}

struct InCircle;
impl Polynomial<4> for InCircle {
    #[inline(always)]
    fn eval<R: Ring>([a, b, c, query]: [[R; 2]; 4], _: R) -> [R; 1] {
        let (a, b, c) = (lift(query, a), lift(query, b), lift(query, c));
        let term = |p: [R; 3], q: [R; 3], r: [R; 3]| p[2] * (q[1] * r[0] - q[0] * r[1]);
        [term(a, b, c) + term(b, c, a) + term(c, a, b)]
    }
}

/// The way from the first site to the centre, in homogeneous coordinates.
struct Center;
impl Polynomial<3, 3> for Center {
    fn eval<R: Ring>([a, b, c]: [[R; 2]; 3], _: R) -> [R; 3] {
        let (b, c) = (lift(a, b), lift(a, c));
        let [u, v, area] =
            [b[2] * c[1] - c[2] * b[1], c[2] * b[0] - b[2] * c[0], b[0] * c[1] - b[1] * c[0]];
        [u.doubled() - v, v.doubled() - u, area.doubled() + area]
    }
}

impl<T: Scalar> Space<T> for Oblique {
    fn is_exact(&self) -> bool {
        true
    }
    fn distance(&self, a: &Site<T>, b: &Site<T>) -> f64 {
        lift(a.to_f64(), b.to_f64())[2].sqrt()
    }
    fn nearer(&self, a: &Site<T>, b: &Site<T>, query: &Site<T>) -> Ordering {
        sign(Nearer, [a, b, query])
    }
    fn in_circle(&self, [a, b, c]: [&Site<T>; 3], query: &Site<T>) -> Ordering {
        sign(InCircle, [a, b, c, query])
    }
    fn center(&self, triangle: [&Site<T>; 3]) -> Option<[f64; 2]> {
        let ([x, y, weight], a) = (values(Center, triangle), triangle[0].to_f64());
        (weight != 0.0).then(|| [a[0] + x / weight, a[1] + y / weight])
    }
    fn bisector(&self, a: &Site<T>, b: &Site<T>, ends: [Option<[f64; 2]>; 2]) -> Curve {
        let ([x, y, _], a) = (lift(a.to_f64(), b.to_f64()), a.to_f64());
        Curve::line([a[0] + x / 2.0, a[1] + y / 2.0], [-x - 2.0 * y, 2.0 * x + y], ends)
    }
}
