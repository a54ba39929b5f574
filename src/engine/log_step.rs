//! Yamada and Sugihara's log-step order (§3.2), for sites that come in order along curves.
//!
//! The ends of the curves go in first, while cells are still simple, and then their neighbours. Each
//! later round halves the gaps, and starts each search from the neighbour along the curve.

use std::ops::Range;

use super::rounds::Rounds;
use super::{Triangulation, spatial_order};
use crate::exact::Scalar;
use crate::mesh::{GHOST, NONE};
use crate::space::{Site, Space};

/// Calls `insert` with each vertex at least once, and with a vertex near it that has come earlier.
fn in_order<T: Scalar>(
    ends: Vec<(u32, Site<T>)>,
    curves: &[Range<u32>],
    mut insert: impl FnMut(u32, u32),
) {
    let (ends, sites): (Vec<u32>, Vec<Site<T>>) = ends.into_iter().unzip();
    let (order, repeats) = spatial_order(&sites);
    let (end, rounds) = (
        |place: u32| ends[order[place as usize] as usize],
        Rounds { count: order.len() as u32 - 1 },
    );
    insert(end(rounds.first()), GHOST);
    for level in (0..rounds.top()).rev() {
        rounds
            .round(level)
            .into_iter()
            .for_each(|place| insert(end(place), end(rounds.elder(level, place))));
    }
    repeats.into_iter().for_each(|(repeat, place)| insert(ends[repeat as usize], end(place)));
    for curve in curves.iter().filter(|curve| curve.len() > 2) {
        insert(curve.start + 1, curve.start);
        insert(curve.end - 2, curve.end - 1);
    }
    let longest = curves.iter().map(Range::len).fold(1, usize::max);
    for gap in (0..=longest.ilog2()).rev().map(|power| 1 << power) {
        for curve in curves {
            (curve.start + gap..curve.end)
                .step_by(2 * gap as usize)
                .for_each(|vertex| insert(vertex, vertex - gap));
        }
    }
}

impl<T: Scalar> Triangulation<T> {
    /// `sites` follow the ghost's placeholder, and each of the `curves` is a run of one or more vertices.
    ///
    /// Also returns, by vertex, the one that is in the mesh for its site. If the sites are on one line,
    /// gives them back instead.
    pub(crate) fn build_along(
        space: &impl Space<T>,
        sites: Vec<Site<T>>,
        curves: &[Range<u32>],
    ) -> Result<(Self, Vec<u32>), Vec<Site<T>>> {
        let ends = curves
            .iter()
            .flat_map(|curve| [curve.start, curve.end - 1])
            .map(|end| (end, sites[end as usize].clone()))
            .collect();
        let mut built = Self::unlinked(sites);
        let Some(seeds) = built.first_triangle(space, 1) else { return Err(built.sites) };
        (built.path, built.len) = (None, 3);
        let mut places = vec![NONE; built.sites.len()];
        seeds.into_iter().for_each(|seed| places[seed as usize] = seed);
        places[GHOST as usize] = seeds[0];
        in_order(ends, curves, |vertex, near| {
            if places[vertex as usize] == NONE {
                let same = built.link(space, vertex, places[near as usize]);
                places[vertex as usize] = same.unwrap_or(vertex);
                built.len += usize::from(same.is_none());
            }
        });
        Ok((built, places))
    }
}
