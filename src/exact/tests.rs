//! Every stage against plain rational arithmetic, on input that is made to be nearly degenerate.

use std::cmp::Ordering::{Equal, Greater, Less};

use fearless_simd::Level;
use num_bigint::BigInt;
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
fn fractions_of_any_size_and_sign_can_be_mixed() {
    let mut rng = fastrand::Rng::with_seed(6);
    let parts = [1, -1, 3, -7, 1 << 32, (1 << 53) + 1, i64::MAX, i64::MIN].map(BigInt::from);
    let mut part = || match rng.usize(..=parts.len()) {
        0 => BigInt::from(rng.i8(..) | 1) << 64,
        i => parts[i - 1].clone(),
    };
    let mut number = || {
        let (above, below) = (part(), part());
        let number = Rational::new(BigRational::new_raw(above.clone(), below.clone()));
        assert_eq!(number.to_rational(), BigRational::new(above, below));
        number
    };
    for _ in 0..500 {
        check(&[(); 4].map(|()| [number(), number()]));
    }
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

/// Small combinations of two long integer vectors that span a unit area, which floats take for ties.
fn thin_lattice_points(rng: &mut fastrand::Rng) -> [[f64; 2]; 4] {
    let [a, b] = (0..rng.u8(..50)).fold([0.0, 1.0], |[a, b], _| [b, a + b]);
    [(); 4].map(|()| {
        let (i, j) = (f64::from(rng.u8(..3)), f64::from(rng.u8(..3)));
        [i * a + j * b, i * b + j * (a + b)]
    })
}

#[test]
fn the_batch_filter_is_right_where_it_is_sure() {
    let mut rng = fastrand::Rng::with_seed(5);
    let scales = [0, 0, 0, -30, -225, -240, -270, -1060, 245, 255, 520]
        .map(|power| 2_f64.powf(power.into()));
    for round in 0..600 {
        let (scale, doubles_y) = (scales[round % scales.len()], rng.bool());
        let draw = [hard_points, thin_lattice_points][rng.usize(..2)];
        let tests: Vec<_> =
            (0..rng.usize(..=64)).map(|_| draw(&mut rng).map(|p| p.map(|x| x * scale))).collect();
        for level in [Level::baseline(), Level::new()] {
            let found = BatchFilter::Circles { doubles_y }.run_at(level, &tests, |&test| test);
            for (word, claim) in
                [(found.inside, Less), (found.tied, Equal), (found.outside, Greater)]
            {
                for test in crate::support::bits::ones(word).map(|i| tests[i].each_ref()) {
                    let exact = if doubles_y {
                        in_circle::<_, true>(test)
                    } else {
                        in_circle::<_, false>(test)
                    };
                    assert_eq!(claim, exact, "{test:?}");
                }
            }
        }
    }
}

#[test]
fn the_batch_filter_decides_clear_cases_and_ties_but_no_nan() {
    let circle = |query| [[5.0, 0.0], [3.0, 4.0], [-4.0, 3.0], query];
    let rectangle = [[0.1, 0.3], [0.7, 0.3], [0.7, 0.9], [0.1, 0.9]];
    let tests = [
        circle([1.0, 1.0]),
        circle([6.0, 0.0]),
        circle([0.0, -5.0]),
        circle([f64::NAN; 2]),
        rectangle,
    ];
    let found = BatchFilter::Circles { doubles_y: false }.run(&tests, |&test| test);
    assert_eq!([found.inside, found.outside, found.tied], [0b00001, 0b00010, 0b10100]);
}
