//! What every constrained triangulation must be. The fuzzer checks it too.

use std::collections::{BTreeMap, BTreeSet};

use equidist::{Space, TriangleMesh};

pub type Point = [f64; 2];

/// Asserts that the points differ, and that the triangles are counter-clockwise, do not overlap along any edge, and are
/// Delaunay across each edge that is no segment.
pub fn verify_mesh(space: &impl Space, mesh: &TriangleMesh) {
    let sites: Vec<_> = mesh.points().iter().map(|point| space.site(point).unwrap()).collect();
    assert_eq!(sites.iter().collect::<BTreeSet<_>>().len(), sites.len(), "a point is listed twice");
    let (site, segments) =
        (|point: u32| &sites[point as usize], mesh.segments().iter().collect::<BTreeSet<_>>());
    let apexes: BTreeMap<[u32; 2], u32> = mesh
        .triangles()
        .iter()
        .flat_map(|&[a, b, c]| [([a, b], c), ([b, c], a), ([c, a], b)])
        .collect();
    assert_eq!(apexes.len(), 3 * mesh.triangles().len(), "triangles overlap");
    for (&[a, b], &c) in &apexes {
        assert!(space.turn([a, b, c].map(site)).is_gt(), "{a}, {b}, {c} is flat or clockwise");
        if let Some(&d) = apexes.get(&[b, a]).filter(|_| a < b && !segments.contains(&[a, b])) {
            assert!(
                space.in_circle([a, b, c].map(site), site(d)).is_ge(),
                "{a}, {b} is not Delaunay"
            );
        }
    }
}

/// The sine and the cosine at each corner, both times the lengths of its sides.
fn angles(mesh: &TriangleMesh, corners: [u32; 3]) -> [Point; 3] {
    [0, 1, 2].map(|first| {
        let [a, b, c] = [0, 1, 2].map(|step| mesh.points()[corners[(first + step) % 3] as usize]);
        let ([x, y], [u, v]) = ([b[0] - a[0], b[1] - a[1]], [c[0] - a[0], c[1] - a[1]]);
        [x * v - y * u, x * u + y * v]
    })
}

pub fn area(mesh: &TriangleMesh, corners: [u32; 3]) -> f64 {
    angles(mesh, corners)[0][0] / 2.0
}

/// In degrees.
pub fn least_angle(mesh: &TriangleMesh, corners: [u32; 3]) -> f64 {
    angles(mesh, corners)
        .map(|[sin, cos]| sin.atan2(cos).to_degrees())
        .into_iter()
        .fold(60.0, f64::min)
}
