//! Takes the fuzzer's bytes as a file, and as points with segments.

#![no_main]

#[allow(dead_code)]
#[path = "../library/mesh_laws.rs"]
mod mesh_laws;

use equidist::io::{ReadOptions, read_breaks, read_constraints};
use equidist::{ConstrainedDelaunay, Error, Euclidean, Refinement, Sphere};
use mesh_laws::{Point, verify_mesh};

fn verify(constrained: &ConstrainedDelaunay, angle: u8) {
    let mesh = constrained.mesh().unwrap();
    verify_mesh(&Euclidean, &mesh);
    assert!(mesh.omitted().is_empty());
    match constrained
        .refine(&Refinement::default().min_angle(f64::from(angle % 34)).max_triangles(500))
    {
        Ok(fine) => verify_mesh(&Euclidean, &fine),
        Err(error) => assert!(matches!(error, Error::TooLarge { .. }), "{error}"),
    }
}

/// A point of a small lattice, which may be turned, scaled, moved far off, or an ulp out of place.
fn place(kind: u8, [cell, nudge]: [u8; 2]) -> Point {
    let [x, y] = [cell % 16, cell / 16].map(f64::from);
    let turned = if kind & 1 == 0 { [x, y] } else { [0.8 * x + 0.6 * y, 0.8 * y - 0.6 * x] };
    let (unit, offset) = [
        (1.0, 0.0),
        (0.1, 5e5),
        (1e-300, 0.0),
        (1e300, 0.0),
        (1.0, -7.3),
        (1.0, 1e15),
        (5e-324, 0.0),
    ][kind as usize / 2 % 7];
    let [x, y] = turned.map(|x| x * unit + offset);
    [[x, y], [x.next_up(), y], [x, y.next_down()], [x, y]][nudge as usize / 64]
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let _ = read_breaks(bytes, &ReadOptions::default());
    if let Ok((constrained, _)) = read_constraints(bytes, &ReadOptions::default(), Euclidean) {
        return verify(&constrained, 20);
    }
    let [kind @ 128..=255, angle, rest @ ..] = bytes else { return };
    let pairs = &rest[..rest.len().min(40)].as_chunks::<2>().0;
    let points: Vec<Point> = pairs.iter().map(|&pair| place(*kind, pair)).collect();
    let segments =
        || pairs.iter().enumerate().map(|(from, pair)| [from, pair[1] as usize % 64 % pairs.len()]);
    verify(&ConstrainedDelaunay::new(Euclidean, &points, segments()).unwrap(), *angle);

    let places = pairs.iter().map(|&[cell, _]| {
        [f64::from(cell % 16) * 22.5 - 180.0, f64::from(cell / 16 % 9) * 22.5 - 90.0]
    });
    let mut globe = ConstrainedDelaunay::new(Sphere, places, []).unwrap();
    segments().for_each(|ends| {
        assert!(matches!(globe.insert_segment(ends), Ok(_) | Err(Error::Crossing { .. })))
    });
    verify_mesh(&Sphere, &globe.mesh().unwrap());
});
