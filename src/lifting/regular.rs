//! The regular triangulation: the hull of lifted sites and of a site at infinity, straight down.

use super::lifted_sites::LiftedSites;
use crate::engine::Sorted;
use crate::hull::{Minor, Oracle, X, Y, add_point, divide_and_conquer, perturbed, sees};
use crate::mesh::{Cone, HalfEdge, Mesh, NONE};
use crate::shape::Rect;
use crate::space::Site;
use crate::support::groups::Groups;
use crate::support::progress::checkpoint;

/// The site at infinity. No region that has it is a part of the diagram.
pub(super) const INFINITY: u32 = NONE - 1;

/// Insertion may visit so many triangles for each site. Evenly spread sites take about ten.
const STEPS_PER_SITE: usize = 64;

#[inline]
fn turns_left(oracle: &dyn Oracle, corners: [u32; 3]) -> bool {
    oracle
        .minor(Minor::Plane(corners, [X, Y]))
        .then_with(|| perturbed(oracle, &corners, &[X, Y]))
        .is_gt()
}

/// [`sees`], where any one of the four may be at infinity, straight down.
#[inline]
pub(super) fn is_inside(oracle: &dyn Oracle, triangle: [u32; 3], site: u32) -> bool {
    match triangle {
        // Only wrong answers put a site into one polygon twice.
        [a, b, c] if a == b || b == c || c == a || triangle.contains(&site) => false,
        [INFINITY, a, b] | [b, INFINITY, a] | [a, b, INFINITY] => turns_left(oracle, [a, b, site]),
        _ if site == INFINITY => !turns_left(oracle, triangle),
        _ => sees(oracle, triangle, site),
    }
}

/// The hull of sorted sites, of which the last may be infinity. It is empty if they are under three.
pub(super) fn hull(oracle: &dyn Oracle, sites: &[u32]) -> Mesh {
    match *sites {
        [] | [_] | [_, _] => Mesh::with_capacity(0),
        [a, b, c] => Mesh::dihedron([a, b, c]),
        [ref finite @ .., INFINITY] => {
            let mut mesh = divide_and_conquer(oracle, finite);
            add_point(&mut mesh, &mut Cone::default(), INFINITY, |corners| {
                is_inside(oracle, corners, INFINITY)
            });
            mesh
        }
        _ => divide_and_conquer(oracle, sites),
    }
}

/// The sites in rounds of growing size, each in Hilbert order. It is like a BRIO, but takes every
/// eighth site in place of a random sample.
fn insertion_order(along_curve: &[u32]) -> Vec<u32> {
    let round = |stride: usize| {
        let places = (stride..=along_curve.len()).step_by(stride);
        places
            .filter(move |place| !(place / stride).is_multiple_of(8))
            .map(|place| along_curve[place - 1])
    };
    (0..10).rev().flat_map(|power| round(8_usize.pow(power))).collect()
}

fn along_hilbert_curve(lifted_sites: &dyn LiftedSites) -> Vec<u32> {
    let position = |site| Site::<f64>::from_f64(Rect::DRAWABLE.clamp(lifted_sites.position(site)));
    let Sorted { inputs, repeats, .. } =
        Sorted::new((0..lifted_sites.count()).flat_map(position).collect());
    // The repeats are distinct sites that round to the same floats as others.
    inputs[1..].iter().copied().chain(repeats.iter().map(|repeat| repeat.0)).collect()
}

/// The same mesh with its triangles in the order of some of their corners, so that neighbours are close in memory.
fn in_order(mesh: &Mesh, sites: &[u32]) -> Mesh {
    let mut ranks = vec![0; sites.len()];
    (0..).zip(sites).for_each(|(rank, &site)| ranks[site as usize] = rank);
    let rank = |triangle| ranks.get(mesh.corners(triangle)[2] as usize).copied().unwrap_or(0);
    let order = Groups::new(sites.len(), mesh.triangles().map(rank).zip(0..)).into_members();
    let mut places = vec![0; order.len()];
    (0..).zip(&order).for_each(|(place, &triangle)| places[triangle as usize] = place);
    mesh.rearranged(places.len(), places.into_iter(), false)
}

/// The same [`hull`] of all sites, by inserting one after another. That is several times faster, but has no bound on
/// its time, so it gives up after a linear number of steps.
pub(super) fn incremental(lifted_sites: &dyn LiftedSites) -> Option<Mesh> {
    let along_curve = along_hilbert_curve(lifted_sites);
    let order = insertion_order(&along_curve);
    let [a, b, ref rest @ ..] = order[..] else { return None };
    let (mut mesh, mut cone) = (Mesh::dihedron([a, b, INFINITY]), Cone::default());
    let (mut triangle, mut steps) = (0, STEPS_PER_SITE * order.len());
    for &site in rest {
        checkpoint();
        triangle = locate(lifted_sites, &mesh, triangle, site, &mut steps)?;
        // Otherwise the site is hidden.
        if is_inside(lifted_sites, mesh.corners(triangle), site) {
            cone.attach(&mut mesh, triangle, site, |_, corners| {
                is_inside(lifted_sites, corners, site)
            });
            steps = steps.checked_sub(cone.replaced.len())?;
            triangle = cone.added[0];
        }
    }
    Some(in_order(&mesh, &along_curve))
}

/// Walks to the triangle that holds `site`, or to one at infinity that it sees.
fn locate(
    oracle: &dyn Oracle,
    mesh: &Mesh,
    start: u32,
    site: u32,
    steps: &mut usize,
) -> Option<u32> {
    let (mut triangle, mut entry) = (start, None);
    loop {
        *steps = steps.checked_sub(1)?;
        let (corners, half_edges) = (mesh.corners(triangle), HalfEdge::all(triangle));
        let is_beyond = |&half_edge: &HalfEdge| {
            Some(half_edge) != entry
                && !turns_left(oracle, [mesh.origin(half_edge), mesh.target(half_edge), site])
        };
        let exit = match corners.iter().position(|&corner| corner == INFINITY) {
            Some(i) => Some(half_edges[i].next()).filter(is_beyond),
            None => half_edges.into_iter().find(is_beyond),
        };
        let Some(exit) = exit else { return Some(triangle) };
        entry = Some(mesh.twin(exit));
        triangle = mesh.twin(exit).triangle();
    }
}
