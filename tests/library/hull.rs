//! Hulls against their definition.

use std::collections::BTreeSet;

use equidist::{ConvexHull, HullKind, HullMethod, Ratio, Scalar};
use nalgebra::Vector3;

use crate::support::{assert_close, check};

type Whole = [i64; 3];

fn faces<T: Scalar>(hull: &ConvexHull<T>) -> Vec<Vec<usize>> {
    hull.faces().map(|face| face.corners().map(|corner| corner.index()).collect()).collect()
}

fn normal([a, b, c]: [Whole; 3]) -> Vector3<i64> {
    (Vector3::from(b) - Vector3::from(a)).cross(&(Vector3::from(c) - Vector3::from(a)))
}

fn height(plane: [Whole; 3], point: Whole) -> i64 {
    normal(plane).dot(&(Vector3::from(point) - Vector3::from(plane[0])))
}

/// For each supporting plane, the first of each of the points in it.
fn supports(points: &[Whole]) -> BTreeSet<BTreeSet<usize>> {
    let count = points.len();
    let planes = (0..count.pow(3))
        .map(|code| [code % count, code / count % count, code / count / count].map(|i| points[i]));
    let supporting = planes.filter(|&plane| {
        normal(plane) != Vector3::zeros() && points.iter().all(|&point| height(plane, point) <= 0)
    });
    supporting
        .map(|plane| {
            (0..count)
                .filter(|&i| height(plane, points[i]) == 0 && !points[..i].contains(&points[i]))
                .collect()
        })
        .collect()
}

fn verify_polyhedron(hull: &ConvexHull<i32>, points: &[Whole]) {
    let supports = supports(points);
    let is_corner =
        |point: &usize| supports.iter().filter(|plane| plane.contains(point)).count() >= 3;
    let expected: BTreeSet<BTreeSet<usize>> =
        supports.iter().map(|plane| plane.iter().copied().filter(is_corner).collect()).collect();
    let faces = faces(hull);
    assert!(faces.is_sorted());
    assert_eq!(
        faces.iter().map(|face| face.iter().copied().collect()).collect::<BTreeSet<_>>(),
        expected
    );
    for (face, corners) in hull.faces().zip(&faces) {
        for (i, neighbor) in face.neighbors().enumerate() {
            let [a, b, c] = [0, 1, 2].map(|step| corners[(i + step) % corners.len()]);
            assert!(points.iter().all(|&point| height([a, b, c].map(|i| points[i]), point) <= 0));
            assert!(
                neighbor.index() != face.index()
                    && [a, b].iter().all(|end| faces[neighbor.index()].contains(end))
            );
        }
    }
    let triangles: Vec<[Whole; 3]> =
        hull.triangles().map(|corners| corners.map(|corner| points[corner.index()])).collect();
    assert_close(
        hull.volume(),
        triangles.iter().map(|&plane| -height(plane, [0; 3])).sum::<i64>() as f64 / 6.0,
        1e-14,
    );
    assert_close(
        hull.area(),
        triangles.iter().map(|&plane| normal(plane).cast::<f64>().norm() / 2.0).sum(),
        1e-14,
    );
}

#[test]
fn both_methods_give_the_hull_of_any_lattice_points() {
    let property: fn(u64, u64) = |seed, more| {
        let mut rng = fastrand::Rng::with_seed(seed ^ more << 9);
        let (size, count) = (rng.choice([2, 3, 5, 40]).unwrap(), rng.usize(..34));
        let frame = [(); 3].map(|()| Vector3::from_fn(|_, _| rng.i64(-1..2)));
        let is_skew = rng.bool();
        let mut draw = || {
            let steps = Vector3::from_fn(|_, _| rng.i64(0..size));
            if is_skew {
                frame[0] * steps[0] + frame[1] * steps[1] + frame[2] * steps[2]
            } else {
                steps
            }
            .into()
        };
        let points: Vec<Whole> = (0..count).map(|_| draw()).collect();
        let small = || points.iter().map(|point| point.map(|x| x as i32));
        let hull = ConvexHull::new(small()).unwrap();
        let halved = ConvexHull::with_method(small(), HullMethod::DivideAndConquer).unwrap();
        let thirds =
            ConvexHull::new(points.iter().map(|point| point.map(|x| Ratio::new(x, 3)))).unwrap();
        assert_eq!((faces(&halved), halved.vertices()), (faces(&hull), hull.vertices()));
        assert_eq!((faces(&thirds), thirds.vertices()), (faces(&hull), hull.vertices()));
        assert!(small().all(|point| hull.contains(point)));
        // A corner is a point that the others do not surround.
        for corner in hull.vertices().iter().map(|corner| points[corner.index()].map(|x| x as i32))
        {
            assert!(
                !ConvexHull::new(small().filter(|&point| point != corner))
                    .unwrap()
                    .contains(corner)
            );
        }
        if hull.kind() == HullKind::Polyhedron {
            verify_polyhedron(&hull, &points);
        }
    };
    check(400, property);
}

#[test]
fn flat_input_gets_a_typed_answer() {
    let describe = |points: &[[i32; 3]]| {
        let hull = ConvexHull::new(points).unwrap();
        (
            hull.kind(),
            hull.dimension(),
            hull.vertices().iter().map(|corner| corner.index()).collect::<Vec<_>>(),
            hull.area(),
        )
    };
    assert_eq!(describe(&[]), (HullKind::Empty, -1, vec![], 0.0));
    assert_eq!(describe(&[[1, 2, 3]; 2]), (HullKind::Point, 0, vec![0], 0.0));
    assert_eq!(
        describe(&[[0, 0, 1], [0, 0, 5], [0, 0, 0]]),
        (HullKind::Segment, 1, vec![1, 2], 0.0)
    );
    assert_eq!(
        describe(&[[7, 0, 0], [7, 1, 0], [7, 2, 0], [7, 0, 3]]),
        (HullKind::Polygon, 2, vec![0, 2, 3], 3.0)
    );
}

#[test]
fn thin_and_tiny_hulls_have_accurate_volumes() {
    for (size, height) in [(1.0, 1e-300), (1e-90, 1e-90), (1e100, 1e100)] {
        let pyramid = [
            [0.0; 3],
            [size, 0.0, 0.0],
            [size, size, 0.0],
            [0.0, size, 0.0],
            [size / 2.0, size / 2.0, height],
        ];
        let hull = ConvexHull::new(pyramid).unwrap();
        assert_eq!(hull.faces().len(), 5);
        assert_close(hull.volume() / (size * size * height), 1.0 / 3.0, 1e-14);
    }
}

#[cfg(feature = "io")]
#[test]
fn stl_refuses_a_hull_that_its_floats_would_flatten() {
    let write = |offset: f64| {
        let corners = [[0.0; 3], [0.1, 0.0, 0.0], [0.0, 0.1, 0.0], [0.0, 0.0, 0.1]];
        let hull = ConvexHull::new(corners.map(|corner| corner.map(|x| x + offset))).unwrap();
        equidist::io::write_hull(Vec::new(), &hull, equidist::io::HullFormat::Stl)
    };
    assert!(write(100.0).is_ok());
    assert!(write(5_400_000.0).unwrap_err().to_string().contains("write OBJ"));
}
