//! Minakawa and Sugihara's topology-oriented divide and conquer.
//!
//! Whatever the oracle answers, each part is a triangulated sphere with no double edge, which by
//! Steinitz's theorem is the graph of some convex polyhedron.

use super::merge::merge;
use super::oracle::{Minor, Oracle, X, Y, perturbed, sees};
use crate::mesh::{Cone, Mesh};
use crate::support::threads;

/// The hull of some points, and the lower chain of its projection onto the xy plane.
struct Part {
    mesh: Mesh,
    chain: Vec<u32>,
}

/// The hull of three or more distinct points that are sorted by x, ties by number.
pub(crate) fn divide_and_conquer(oracle: &dyn Oracle, points: &[u32]) -> Mesh {
    conquer(oracle, points).mesh
}

fn conquer(oracle: &dyn Oracle, points: &[u32]) -> Part {
    let turns_left = |corners: [u32; 3]| perturbed(oracle, &corners, &[X, Y]).is_gt();
    // Both halves need four points to be solid.
    if points.len() < 8 {
        let (mut mesh, mut cone) =
            (Mesh::dihedron([points[0], points[1], points[2]]), Cone::default());
        for &point in &points[3..] {
            add_point(&mut mesh, &mut cone, point, |corners| sees(oracle, corners, point));
        }
        return Part { mesh, chain: convex_chain(points.iter().copied(), turns_left) };
    }
    let (early, late) = points.split_at(points.len() / 2);
    let [left, right] =
        threads::join(points.len(), || conquer(oracle, early), || conquer(oracle, late));
    // Step 1: the common tangent of the two projections is the projection of a new edge.
    let (mut ending, mut starting) = (&left.chain[..], &right.chain[..]);
    loop {
        match (ending, starting) {
            (&[.., before, a], &[b, ..]) if !turns_left([before, a, b]) => {
                ending = &ending[..ending.len() - 1]
            }
            (&[.., a], &[b, after, ..]) if !turns_left([a, b, after]) => starting = &starting[1..],
            _ => break,
        }
    }
    let merged = merge(oracle, [&left.mesh, &right.mesh], [ending[ending.len() - 1], starting[0]]);
    match merged {
        Some(mesh) => Part { mesh, chain: [ending, starting].concat() },
        None => left,
    }
}

/// Adds a point that is outside the hull, by the corners of the faces that are `visible` from it.
pub(crate) fn add_point(
    mesh: &mut Mesh,
    cone: &mut Cone,
    point: u32,
    visible: impl Fn([u32; 3]) -> bool,
) {
    let start =
        mesh.triangles().find(|&face| visible(mesh.corners(face))).or(mesh.triangles().next());
    cone.attach(mesh, start.unwrap_or_default(), point, |_, corners| visible(corners));
}

/// Andrew's monotone chain.
fn convex_chain(
    sorted: impl Iterator<Item = u32>,
    turns_left: impl Fn([u32; 3]) -> bool,
) -> Vec<u32> {
    let mut chain = Vec::new();
    for point in sorted {
        while matches!(chain[..], [.., a, b] if !turns_left([a, b, point])) {
            chain.pop();
        }
        chain.push(point);
    }
    chain
}

/// The corners of the 2D convex hull of the points' projection onto two axes, counter-clockwise.
/// The projected points must be distinct and sorted.
pub(crate) fn convex_polygon(oracle: &dyn Oracle, sorted: &[u32], axes: [usize; 2]) -> Vec<u32> {
    let turns_left = |corners| oracle.minor(Minor::Plane(corners, axes)).is_gt();
    let mut corners = convex_chain(sorted.iter().copied(), turns_left);
    if let [_, back @ .., _] = &convex_chain(sorted.iter().rev().copied(), turns_left)[..] {
        corners.extend(back);
    }
    corners
}
