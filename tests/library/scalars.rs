//! Every number type is exact, over its whole range.

use equidist::{BigInt, BigRational, Euclidean, HalfPlane, Ratio, Scalar, Space, Voronoi};

use crate::support::{Layout, Topology, check};

fn topology<T: Scalar>(
    space: impl Space<T>,
    layout: &Layout,
    number: impl Fn(i32) -> T,
) -> Topology {
    let whole = |x: f64| 1 + (x * f64::from(1 << 20)) as i32;
    let diagram =
        Voronoi::new(space, layout.0.iter().map(|unit| unit.map(whole).map(&number))).unwrap();
    assert_eq!(diagram.check_geometry(), Ok(()));
    Topology::of(&diagram)
}

fn all_types_agree<S>(space: S, layout: &Layout)
where
    S: Copy
        + Space<i32>
        + Space<f32>
        + Space<f64>
        + Space<i64>
        + Space<BigInt>
        + Space<BigRational>
        + Space<Ratio<i32>>,
{
    let huge = BigInt::from(10).pow(60);
    let expected = topology(space, layout, |x| x);
    assert_eq!(topology(space, layout, |x| x as f32), expected);
    assert_eq!(topology(space, layout, |x| f64::from(x) * f64::from_bits(1)), expected);
    assert_eq!(topology(space, layout, |x| f64::from(x) * 2_f64.powi(1000)), expected);
    assert_eq!(topology(space, layout, |x| i64::from(x) * 7_000_000_000_003), expected);
    assert_eq!(topology(space, layout, |x| &huge * x), expected);
    assert_eq!(topology(space, layout, |x| Ratio::new(x, 21)), expected);
    assert_eq!(topology(space, layout, |x| BigRational::new(x.into(), huge.clone())), expected);
}

#[test]
fn scaling_into_any_type_keeps_the_diagram() {
    let property: fn(Layout) = |layout| {
        all_types_agree(Euclidean, &layout);
        all_types_agree(HalfPlane, &layout);
    };
    check(40, property);
}

#[test]
fn rationals_see_what_floats_cannot() {
    let tiny = BigRational::new(1.into(), BigInt::from(10).pow(40));
    let whole = |x: i32| BigRational::from_integer(x.into());
    // The circle through (−1, 1), (1, 1) and (0, 2) touches the axis, so it has no centre.
    let vertices = |top: BigRational| {
        let sites = [[whole(-1), whole(1)], [whole(1), whole(1)], [whole(0), top]];
        Voronoi::new(HalfPlane, sites).unwrap().vertices().count()
    };
    assert_eq!([whole(2) - &tiny, whole(2), whole(2) + &tiny].map(vertices), [0, 0, 1]);
}

#[test]
fn sites_come_as_arrays_tuples_and_nalgebra_points() {
    let arrays = [[0.0, 0.0], [3.0, 0.0], [0.0, 2.0], [4.0, 5.0]];
    let expected = Topology::of(&Voronoi::new(Euclidean, arrays).unwrap());
    let tuples = Voronoi::new(Euclidean, arrays.map(<(f64, f64)>::from)).unwrap();
    let points = Voronoi::new(Euclidean, arrays.map(nalgebra::Point2::from)).unwrap();
    assert_eq!(expected.triangles, [[0, 1, 2], [1, 3, 2]].into());
    assert_eq!(Topology::of(&tuples), expected);
    assert_eq!(Topology::of(&points), expected);
}
