//! The exact circle through a counter-clockwise triangle.
//!
//! Of three sites, the one that is least along a facet's normal *owns* that facet: no other can reach the centre
//! with it. If each site owns some, there is a centre, and exchanging one facet at a time finds it, as in the simplex
//! method. A site that owns none is inside every ball that holds the other two. The three then lie on a corner
//! of an endless ball, which is taken to be rounded off by a hyperbola.

use std::cmp::Ordering;

use smallvec::SmallVec;

use super::facets::{Facet, Sites};
use crate::exact::Scalar;
use crate::shape::Point;

const QUERY: usize = 3;

/// For each facet, the corner that owns it.
type Owners = SmallVec<[u8; 32]>;

fn owners<T: Scalar>(sites: &Sites<'_, T>) -> Owners {
    let owner = |&facet: &Facet| {
        let least = u8::from(sites.level(facet, 1, 0).is_lt());
        if sites.level(facet, 2, least.into()).is_lt() { 2 } else { least }
    };
    sites.facets.all.iter().map(owner).collect()
}

/// The corner that owns no facet, if there is one.
fn middle(owners: &Owners) -> Option<usize> {
    (0..3).find(|&corner| !owners.contains(&(corner as u8)))
}

/// The facet with which each corner reaches the centre.
///
/// A corner's facet is exchanged only when those of the later corners are settled. Each exchange then moves the
/// centre the same way along the later corners' bisector, so none is ever undone.
fn touching<T: Scalar>(sites: &Sites<'_, T>, owners: &Owners) -> [Facet; 3] {
    let all = &sites.facets.all;
    let owned = |corner: usize| {
        all.iter()
            .zip(owners)
            .filter(move |pair| usize::from(*pair.1) == corner)
            .map(|pair| *pair.0)
    };
    let mut touching =
        [0, 1, 2].map(|corner| owned(corner).nth(owned(corner).count() / 2).unwrap_or(all[0]));
    let mut exchange = |corner: usize| {
        let before = touching[corner];
        for facet in owned(corner).filter(|&facet| facet != before) {
            if sites.excess(touching, facet, corner).is_gt() {
                touching[corner] = facet;
            }
        }
        touching[corner] != before
    };
    loop {
        exchange(2);
        if !exchange(1) && !exchange(0) {
            return touching;
        }
    }
}

#[inline(never)]
pub(super) fn in_circle<T: Scalar>(sites: &Sites<'_, T>) -> Ordering {
    let (all, owners) = (&sites.facets.all, owners(sites));
    let Some(middle) = middle(&owners) else {
        let touching = touching(sites, &owners);
        // Only a facet that the query would own can put it on the circle or outside.
        let own = all
            .iter()
            .zip(&owners)
            .filter(|&(&facet, &owner)| sites.level(facet, QUERY, owner.into()).is_le());
        return own
            .map(|(&facet, _)| sites.excess(touching, facet, QUERY))
            .max()
            .unwrap_or(Ordering::Less);
    };
    let (count, after) = (owners.len(), (middle as u8 + 1) % 3);
    let last =
        (0..count).find(|&i| owners[i] != after && owners[(i + 1) % count] == after).unwrap_or(0);
    let asymptotes = [all[last], all[(last + 1) % count]];
    // The hyperbola's other branch is beyond the middle site on both axes.
    if asymptotes.iter().all(|&facet| sites.level(facet, QUERY, middle).is_lt()) {
        return Ordering::Greater;
    }
    sites.in_hyperbola(asymptotes)
}

#[inline(never)]
pub(super) fn open_side<T: Scalar>(sites: &Sites<'_, T>) -> Option<usize> {
    middle(&owners(sites)).map(|middle| (middle + 1) % 3)
}

fn solved<T: Scalar>(sites: &Sites<'_, T>) -> Option<[Facet; 3]> {
    let owners = owners(sites);
    middle(&owners).is_none().then(|| touching(sites, &owners))
}

#[inline(never)]
pub(super) fn center<T: Scalar>(sites: &Sites<'_, T>) -> Option<Point> {
    solved(sites).map(|touching| sites.center(touching))
}

/// `second` is the triangle of the first and last corner of `first`, and its query.
#[inline(never)]
pub(super) fn same_center<T: Scalar>(first: &Sites<'_, T>, second: &Sites<'_, T>) -> bool {
    solved(first).zip(solved(second)).is_some_and(|both| first.same_center(both.into()))
}
