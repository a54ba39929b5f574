//! Every stage against plain rational arithmetic, on input that is made to be nearly degenerate.

use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};

use super::predicates::{InCircle, in_circle, orientation};
use super::rational::Rational;
use super::*;

type Exact = [BigRational; 2];

fn area(a: &Exact, b: &Exact, c: &Exact) -> BigRational {
    (&b[0] - &a[0]) * (&c[1] - &a[1]) - (&b[1] - &a[1]) * (&c[0] - &a[0])
}

/// The 4×4 determinant of the definition, expanded along its column of lifts.
fn determinant([a, b, c, p]: &[Exact; 4]) -> BigRational {
    let lift = |q: &Exact| &q[0] * &q[0] + &q[1] * &q[1];
    lift(p) * area(a, b, c)
        - lift(a) * area(p, b, c)
        - lift(b) * area(a, p, c)
        - lift(c) * area(a, b, p)
}

fn check<N: Number>(points: &[[N; 2]; 4]) {
    let exact = points.each_ref().map(|p| p.each_ref().map(N::to_rational));
    let [a, b, c, p] = points;
    let zero = BigRational::zero();
    assert_eq!(
        orientation(a, b, c),
        area(&exact[0], &exact[1], &exact[2]).cmp(&zero),
        "{points:?}"
    );
    let want = determinant(&exact);
    assert_eq!(in_circle::<N, false>([a, b, c, p]), want.cmp(&zero), "{points:?}");
    let [got] = N::values(InCircle::<false>, std::array::from_fn(|i| &points[i / 2][i % 2]));
    let want = want.to_f64().unwrap();
    if want.is_normal() {
        assert!((got.to_f64() / want - 1.0).abs() < 4e-15, "{points:?}");
    }
}

fn hard_points(rng: &mut fastrand::Rng) -> [[f64; 2]; 4] {
    let (kind, offset) = (rng.u8(..5), [0.0, 1.0, 4e6][rng.usize(..3)]);
    let (sin, cos) = rng.f64().sin_cos();
    [(); 4].map(|()| {
        let (i, j, t) = (f64::from(rng.u8(..4)), f64::from(rng.u8(..4)), rng.f64() * 7.0);
        let point = match kind {
            0 => [i, j],
            1 => [0.1 * i, 0.1 * j],
            2 => [cos * i - sin * j, sin * i + cos * j],
            3 => [t.cos(), t.sin()],
            _ => [t * cos, t * sin],
        };
        point.map(|x| x + offset)
    })
}

#[test]
fn floats_are_exact_at_every_scale() {
    let mut rng = fastrand::Rng::with_seed(1);
    for scale in [1.0, 1.0, 1.0, 1e-70, 1e-78, 1e-160, 1e-315, 1e76, 1e154, 1e301] {
        for _ in 0..100 {
            check(&hard_points(&mut rng).map(|p| p.map(|x| x * scale)));
        }
    }
}

#[test]
fn floats_are_exact_with_mixed_exponents() {
    let mut rng = fastrand::Rng::with_seed(2);
    for _ in 0..150 {
        check(&[[0; 2]; 4].map(|p| p.map(|_| (rng.f64() - 0.5) * 10_f64.powi(rng.i32(-320..308)))));
    }
    check(&[[f64::MAX, 0.0], [0.0, f64::MAX], [f64::MIN, 0.0], [5e-324, f64::MIN]]);
}

#[test]
fn rationals_are_exact() {
    let mut rng = fastrand::Rng::with_seed(3);
    for scale in ["1", "1/3", "1/1000000000000000", "1000000000000", "1000000000000000000000000/7"]
    {
        let scale: BigRational = scale.parse().unwrap();
        for _ in 0..200 {
            check(
                &hard_points(&mut rng).map(|p| p.map(|x| Rational::new(x.to_rational() * &scale))),
            );
        }
    }
    let (low, high) = (i64::MIN, i64::MAX);
    check(
        &[[low, low], [high, low], [high, high], [low + 1, high]]
            .map(|p| p.map(Rational::from_integer)),
    );
}

#[test]
fn the_robust_crate_agrees() {
    let mut rng = fastrand::Rng::with_seed(4);
    for _ in 0..50_000 {
        let points = hard_points(&mut rng);
        let [a, b, c, p] = points.map(|[x, y]| robust::Coord { x, y });
        let inside = robust::incircle(a, b, c, p);
        assert_eq!(Some(in_circle::<f64, false>(points.each_ref())), 0.0.partial_cmp(&inside));
        let turn = robust::orient2d(a, b, c);
        assert_eq!(Some(orientation(&points[0], &points[1], &points[2])), turn.partial_cmp(&0.0));
    }
}
