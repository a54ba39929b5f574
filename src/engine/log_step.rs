//! Yamada and Sugihara's log-step order (§3.2), for sites that come in order along curves.
//!
//! The ends of the curves go in first, while cells are still simple, and then their neighbours. Each
//! later round halves the gaps, and starts each search from the neighbour along the curve.

use std::ops::Range;

use super::Predicates;
use super::brio::Brio;
use super::{Sorted, Triangulation};
use crate::exact::Scalar;
use crate::mesh::{GHOST, NONE};
use crate::space::Site;
use crate::support::progress::checkpoint;
use crate::support::{memory, threads};

/// The number of triangles that an insertion may visit on average before this order is given up.
/// Smooth curves need less than half of that.
const MAX_WORK: usize = 16;

/// Calls `insert` with each vertex at least once, and with a vertex near it that has come earlier.
fn in_order<T: Scalar>(
    ends: Vec<(u32, Site<T>)>,
    curves: &[Range<u32>],
    mut insert: impl FnMut(u32, u32),
) {
    let (ends, sites): (Vec<u32>, Vec<Site<T>>) = ends.into_iter().unzip();
    let Sorted { inputs: order, repeats, .. } = Sorted::new(sites);
    let (end, brio) =
        (|place: u32| ends[order[place as usize] as usize], Brio { count: order.len() as u32 - 1 });
    insert(end(brio.first()), GHOST);
    for level in (0..brio.top()).rev() {
        brio.round(level)
            .into_iter()
            .for_each(|place| insert(end(place), end(brio.parent(level, place))));
    }
    repeats.into_iter().for_each(|(repeat, place)| insert(ends[repeat as usize], end(place)));
    for curve in curves.iter().filter(|curve| curve.len() > 2) {
        insert(curve.start + 1, curve.start);
        insert(curve.end - 2, curve.end - 1);
    }
    let longest = curves.iter().map(Range::len).fold(1, usize::max);
    for gap in (0..=longest.ilog2()).rev().map(|power| 1 << power) {
        for curve in curves {
            checkpoint();
            (curve.start + gap..curve.end)
                .step_by(2 * gap as usize)
                .for_each(|vertex| insert(vertex, vertex - gap));
        }
    }
}

impl<T: Scalar> Triangulation<T> {
    /// `sites` follow the ghost's placeholder, and each of the `curves` is a run of one or more of them.
    ///
    /// Also returns, for each site, the vertex that is in the mesh for it. Fails if they are on one line,
    /// or if their order proves to be of little help.
    pub(crate) fn build_along(
        predicates: &Predicates<'_, T>,
        sites: &[Site<T>],
        curves: &[Range<u32>],
    ) -> Option<(Self, Vec<u32>)> {
        let ends = curves
            .iter()
            .flat_map(|curve| [curve.start, curve.end - 1])
            .map(|end| (end, sites[end as usize].clone()))
            .collect();
        // Vertices are numbered as they go in, so that an early round is not spread over all memory.
        let mut vertices = threads::generate(sites.len(), |_| NONE);
        let (mut ordered, mut starts) =
            (memory::with_capacity(sites.len()), memory::with_capacity(sites.len()));
        let mut add = |site: u32, near: u32| {
            if vertices[site as usize] == NONE {
                vertices[site as usize] = ordered.len() as u32;
                ordered.push(sites[site as usize].clone());
                starts.push(vertices[near as usize]);
            }
        };
        add(GHOST, GHOST);
        if !curves.is_empty() {
            in_order(ends, curves, add);
        }
        let mut built = Self::unlinked(ordered);
        let seeds = built.first_triangle(predicates, 1)?;
        (built.path, built.len) = (None, 3);
        // Until a vertex is inserted, its entry is the vertex to start its search from. Afterwards
        // the entry is the vertex that holds its site, which is another one for a repeat.
        let (mut places, mut work) = (starts, 0);
        places[GHOST as usize] = seeds[0];
        for vertex in 1..places.len() as u32 {
            let near = places[places[vertex as usize] as usize];
            let same = if seeds.contains(&vertex) {
                Some(vertex)
            } else {
                built.insert_vertex(predicates, vertex, near, &mut work)
            };
            places[vertex as usize] = same.unwrap_or(vertex);
            built.len += usize::from(same.is_none());
            if work > MAX_WORK * (vertex as usize + places.len() / 8) {
                return None;
            }
        }
        vertices.iter_mut().for_each(|vertex| *vertex = places[*vertex as usize]);
        Some((built, vertices))
    }
}
